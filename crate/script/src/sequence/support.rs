//! Refuses what the module, on its bus, cannot do.

use busyflag_chips::{AnyPin, Config, Feature, Setting};

use super::Action;
use super::lex::Token;
use crate::error::excerpt;
use crate::suggest::closest;
use crate::{Call, Error, Span};

pub(super) fn check(config: &Config, action: &Action, span: Span) -> Result<(), Error> {
    let (feature, lacks, help) = match action {
        Action::Call(Call::Status) => {
            (Feature::Status, "cannot be read", "wait instead, or choose a parallel bus")
        }
        Action::Read(_) => (Feature::Read, "cannot read its RAM back", "choose a parallel bus"),
        Action::Call(Call::Nibble(_)) => {
            (Feature::Nibble, "takes no nibbles", "`nibble` is for character modules; use `cmd`")
        }
        Action::Call(Call::Select(_) | Call::SelectChips(_)) => (
            Feature::Select,
            "has no halves to select",
            "`select` is for modules with more than one chip",
        ),
        Action::Call(Call::Reset) => {
            (Feature::Reset, "has no reset pin", "`init` starts it up again from any state")
        }
        Action::I2c(_) => (Feature::I2c, "takes no I2C transfers", "`i2c` needs `bus i2c`"),
        Action::Call(Call::Put(_) | Call::Release | Call::Sample) => {
            (Feature::DataBus, "has no parallel data bus", "drive its serial pins with `pin`")
        }
        _ => return Ok(()),
    };
    if config.supports(feature) {
        return Ok(());
    }
    Err(Error::new("unsupported", span, format!("{} {lacks}", wired(config))).help(help))
}

fn wired(config: &Config) -> String {
    format!("the {} on the {} bus", config.model.name, config.bus_name())
}

/// The pin that `name` names, if the module has it.
pub(super) fn pin(config: Option<&Config>, name: Token) -> Result<AnyPin, Error> {
    let (named, text) = (AnyPin::from_name(name.text), excerpt(name.text));
    let Some(config) = config else {
        return named.ok_or_else(|| Error::new("pin", name.span, format!("`{text}` is not a pin")));
    };
    named.filter(|&pin| config.has_pin(pin)).ok_or_else(|| {
        let names: Vec<_> = config.all_pins().map(AnyPin::name).collect();
        let error = Error::new("pin", name.span, format!("{} has no pin `{text}`", wired(config)));
        let same_job =
            config.all_pins().find(|own| named.is_some_and(|pin| pin.line() == own.line()));
        let meant = match named {
            Some(AnyPin::VDD | AnyPin::VCC) if !config.has_pin(AnyPin::VDD) => {
                return error.help("the supplies are pins only with `set power manual`");
            }
            Some(_) => same_job.map(AnyPin::name),
            None => closest(name.text, names.iter().copied()),
        };
        error.suggest(meant).help(format!("its pins are {}", names.join(" ")))
    })
}

/// The error for a character that `data` or `print` cannot send.
pub(super) fn missing_character(config: &Config, character: char, span: Span) -> Error {
    let shown = format!("`{}` (U+{:04X})", character.escape_debug(), u32::from(character));
    let error = |message: String| Error::new("character", span, message);
    let Some(rom) = config.rom else {
        return match config.can_print(character) {
            true => error(format!("the {} has no ROM to give {shown} a code", config.model.name))
                .help("`print` draws text on any module"),
            false => error(format!("the built-in 5x8 font has no {shown}"))
                .help("send its columns of dots with `data`"),
        };
    };
    let mut roms = Vec::new();
    Setting::Rom.choices(config, |choice| roms.push(choice.to_string()));
    let has_it = |rom: &&String| {
        let other = Config::resolve(&[("module", config.model.name), ("rom", rom)]);
        other.is_ok_and(|other| other.encode(character).is_some())
    };
    let help = match roms.iter().find(has_it) {
        Some(other) => format!("another ROM has it: `set rom {other}`"),
        None if character.is_control() => "to go to another row, set the address with `cmd`".into(),
        None => "draw it as a custom glyph, and send that glyph's code".into(),
    };
    error(format!("the {} character ROM has no {shown}", rom.name().to_ascii_uppercase()))
        .help(help)
}
