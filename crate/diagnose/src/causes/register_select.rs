//! A register select (RS, DI, CD or DC) that never tells data from instructions.

use super::{Case, Cause};
use crate::habits::{Habits, Word};
use crate::identify::latched;
use busyflag_chips::{Bus, Layout, Level, Line};

/// How much sense, in bits, the bytes must make as the other kind.
const LEAST_GAIN: f32 = 10.0;

pub(super) fn never_moves(case: &Case) -> Option<Cause> {
    let config = &case.run.config;
    let pin = config.pin_on(Line::REGISTER).filter(|_| config.bus != Bus::I2c)?;
    let words = if config.bus == Bus::Spi { case.trial.words() } else { latched(&case.run) };
    let is_data = words.first()?.is_data;
    if !case.has_symptoms() || words.iter().any(|word| word.is_data != is_data) {
        return None;
    }
    let habits = Habits::of(config);
    let gain =
        if is_data { start_up_among(&habits, &words) } else { data_among(case, &habits, &words) };
    if gain < LEAST_GAIN {
        return None;
    }
    let at_first_write = case.run.edges.iter().rfind(|edge| edge.0 < case.first_write())?.1;
    let state = match at_first_write.level(Line::REGISTER) {
        Level::High => "stays high for every byte",
        Level::Low => "stays low for every byte",
        _ => "is never driven",
    };
    let [for_commands, for_data] =
        if config.data_level() { ["low", "high"] } else { ["high", "low"] };
    let effect = if is_data { "its start-up as data" } else { "the data as instructions" };
    let message = format!(
        "{pin} {state}, so the {} took {effect}. Check that {pin} is wired to the pin that the code drives, and \
         that this is an output: it must be {for_commands} for instructions and {for_data} for data.",
        config.controller
    );
    Some(Cause { gain, ..Cause::wiring(case, message) })
}

/// How much more sense the first words make as a start-up than as data.
fn start_up_among(habits: &Habits, words: &[Word]) -> f32 {
    let heads = (3..=words.len().min(32)).map(|length| &words[..length]);
    let bytes = |head: &[Word]| head.iter().map(|word| word.byte).collect::<Vec<_>>().into_iter();
    let gains = heads.filter(|head| habits.share_of_start_up(bytes(head)) >= 0.25).map(|head| {
        habits.of_instructions(bytes(head)) - habits.of_data(head.iter().copied()).max(0.0) / 2.0
    });
    gains.fold(0.0, f32::max)
}

/// How much more sense the words after a start-up make as data than as instructions.
fn data_among(case: &Case, habits: &Habits, words: &[Word]) -> f32 {
    let as_instructions =
        |words: &[Word]| habits.of_instructions(words.iter().map(|word| word.byte));
    if habits.share_of_start_up(words.iter().take(32).map(|word| word.byte)) < 0.25 {
        return 0.0;
    }
    if case.run.config.description().layout == Layout::Cells {
        let (words, all) =
            (&words[..words.len().min(64)], as_instructions(&words[..words.len().min(64)]));
        let gain = |at: usize| {
            as_instructions(&words[..at]) + habits.of_data(words[at..].iter().copied()) - all
        };
        return (2..words.len().saturating_sub(1).min(24)).map(gain).fold(0.0, f32::max);
    }
    // Any byte may be dots. But no driver sends one instruction over and over, or every one there is.
    let repeats = words.windows(2).filter(|pair| pair[0] == pair[1]).count();
    let mut opcodes: Vec<u8> = case.trial.opcodes().collect();
    opcodes.sort_unstable();
    opcodes.dedup();
    if repeats >= 48 && repeats * 4 >= words.len() || opcodes.len() >= 100 {
        4.0 * LEAST_GAIN
    } else {
        0.0
    }
}
