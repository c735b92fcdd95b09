//! A driver for another controller that fits the same glass and bus.

use super::{Case, Cause, Mended};
use crate::habits::Habits;
use crate::strokes::first_column_shown;
use crate::trial::Trial;
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{Config, Setting, Severity};

/// The settings that say how a module is connected, and not what it is.
const KEPT: [Setting; 5] =
    [Setting::Bus, Setting::Corner, Setting::Address, Setting::Power, Setting::Start];

pub(super) fn another(case: &Case) -> Option<Cause> {
    let (own, trial) = (&case.run.config, &case.trial);
    let misplaced = trial.strokes().misplaced_row(&trial.bench);
    let strange = undefined(trial);
    if !Setting::Offset.applies_to(own) || misplaced.is_none() && strange.len() < 2 {
        return None;
    }
    let (width, shown) = (own.model.glass.dots().0, first_column_shown(&trial.bench)?);
    let ram_width = trial.bench.module().memories().next()?.row_length;
    // No driver for this controller would start a whole row where it cannot end.
    let wraps = misplaced
        .is_some_and(|row| usize::from(row.column()) + width > ram_width && row.length == width);
    let suits = |other: &Trial| {
        let is_placed = other.strokes().misplaced_row(&other.bench).is_none();
        let fewer = strange.len() as isize - undefined(other).len() as isize;
        is_placed
            && match misplaced {
                Some(_) => wraps || fewer >= 0,
                None => fewer >= 2 && other.trouble() < trial.trouble() - 4.0,
            }
    };
    let others = siblings(own).map(|config| case.run.on(&config).forgiving_trial()).filter(suits);
    let other = others.min_by_key(|other| (undefined(other).len(), other.trouble() as u32))?;

    let (chip, meant) = (own.controller, other.config().controller);
    let lacking: Vec<_> = other
        .opcodes()
        .filter(|code| strange.contains(code) && Habits::of(other.config()).is_defined(*code))
        .collect();
    let mut signs = Vec::new();
    if !lacking.is_empty() {
        let codes =
            strange.iter().filter(|code| lacking.contains(code)).map(|code| format!("{code:02X}"));
        signs.push(format!(
            "It sends {}, which the {chip} lacks.",
            codes.collect::<Vec<_>>().join(", ")
        ));
    }
    match misplaced {
        Some(row) if row.length > width => signs.push(format!(
            "It sends the picture in one run, but the {chip} has page addressing only, so all of that lands in one page."
        )),
        Some(row) => signs.push(format!(
            "Each page starts at column {}, where this glass starts at {shown}, so the picture is {} dots off{}.",
            row.column(),
            row.column().abs_diff(shown),
            if wraps { " and wraps round" } else { " and leaves noise at one edge" }
        )),
        None => {}
    }
    let module = other.config().model.name;
    let message = format!(
        "This looks like an {meant} driver, but the module has an {chip}. {} Use an {chip} driver, or if your module is \
         the other kind, choose `{module}`.",
        signs.join(" ")
    );
    let first_lacking =
        trial.writes.iter().find(|one| lacking.contains(&one.byte)).map(|one| one.end);
    let time = first_lacking.or(misplaced.map(|row| row.start))?;
    let severity = if trial.trouble() >= 4.0 { Severity::Warning } else { Severity::Hint };
    let mut settings = vec![("module", module.to_owned())];
    settings.push(("bus", own.bus_name().to_owned()));
    let mended = Some(Mended { settings, ..Mended::new(format!("on an {meant}"), other) });
    Some(Cause { mended, ..Cause::new("wrong-controller", severity, time, message) })
}

/// The modules with as many dots and the same pins, but another controller.
fn siblings(own: &Config) -> impl Iterator<Item = Config> {
    let is_alike = |config: &Config| config.all_pins().eq(own.all_pins());
    let models = MODELS.iter().filter(|model| {
        model.controller != own.controller && model.glass.dots() == own.model.glass.dots()
    });
    let configs = models.filter_map(|model| {
        let values = KEPT.map(|setting| setting.value(own).to_string());
        let kept = KEPT.iter().zip(&values).map(|(setting, value)| (setting.key(), value.as_str()));
        Config::resolve(&kept.chain([("module", model.name)]).collect::<Vec<_>>()).ok()
    });
    configs.filter(is_alike)
}

/// The different opcodes of a trial that its controller does not have, in the order in which they came.
fn undefined(trial: &Trial) -> Vec<u8> {
    let (habits, mut codes) = (Habits::of(trial.config()), Vec::new());
    for code in trial.opcodes().filter(|&code| !habits.is_defined(code)) {
        if !codes.contains(&code) {
            codes.push(code);
        }
    }
    codes
}
