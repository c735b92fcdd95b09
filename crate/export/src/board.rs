//! What a project for a board says of its wiring.

use busyflag_adapter::{Host, Lead, Net, Wiring};
use busyflag_datasheet::{AnyPin, Bus, Config, Line};
use std::fmt::Write;

/// A board that a project can be firmware for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// An Arduino Uno or classic Nano.
    Uno,
    /// A Raspberry Pi Pico.
    Pico,
}

/// A script that has none of these words never reads the module.
const READING: &[&str] = &["status", "read", "sample", "release", "float", "RW", "RD"];
/// One that has none of these leaves the I2C lines to the driver.
const I2C_BY_HAND: &[&str] = &["SCL", "SDA", "sample"];

impl Board {
    /// Every board.
    pub const ALL: &[Self] = &[Self::Uno, Self::Pico];

    /// The value of `--board`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Uno => "uno",
            Self::Pico => "pico",
        }
    }

    /// The board of this name, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|board| board.name().eq_ignore_ascii_case(name))
    }

    /// The file that its project builds.
    pub const fn file(self) -> &'static str {
        match self {
            Self::Uno => "display.hex",
            Self::Pico => "display.uf2",
        }
    }

    const fn host(self) -> Host {
        match self {
            Self::Uno => Host::Uno,
            Self::Pico => Host::Pico,
        }
    }

    /// How to wire the script's module to this board.
    fn wiring(self, script: &str, config: &Config) -> Wiring {
        Wiring::on(config, self.host(), tied_lines(script, config))
    }

    /// The pin table for a terminal: a line for each pin that is wired, and then any danger.
    pub fn pin_summary(self, script: &str, config: &Config) -> String {
        let wiring = self.wiring(script, config);
        let wired = wiring.leads.iter().filter(|lead| lead.net != Net::Open);
        let rows: String =
            wired.map(|lead| format!("  {:6} {}\n", lead.label, destination(lead))).collect();
        rows + &wiring.danger.map_or(String::new(), |danger| format!("\n{danger}\n"))
    }

    pub(crate) fn blanks(self, script: &str, config: &Config) -> Vec<(&'static str, String)> {
        let title = match self {
            Self::Uno => "an Arduino Uno or Nano",
            Self::Pico => "a Raspberry Pi Pico",
        };
        // A Pico is quick enough to make I2C by moving pins.
        let has_i2c_unit =
            self == Self::Uno && config.bus == Bus::I2c && !mentions(script, I2C_BY_HAND);
        let (port_type, port) = if has_i2c_unit {
            (
                "hal::I2cPort<board::I2c, board::Delay, Lines, Display>",
                "into_named_i2c_port(Display, chip.i2c::<I2C_PERIOD>())",
            )
        } else {
            ("PinPort<hal::Board<board::Delay, Lines>, Display>", "into_named_pin_port(Display)")
        };
        let period = config.limit_time(busyflag_datasheet::Interval::ClockPeriod).0;
        let wiring = self.wiring(script, config);
        vec![
            ("default features", String::new()),
            ("package", format!("display-{}", self.name())),
            ("board", title.to_owned()),
            ("file", self.file().to_owned()),
            ("pin table", pin_table(&wiring)),
            ("module", wiring.title),
            ("wiring", self.wiring_code(script, config, has_i2c_unit)),
            ("port type", port_type.to_owned()),
            ("port", port.replace("I2C_PERIOD", &period.to_string())),
        ]
    }

    /// The rows of the firmware's `wiring!`.
    fn wiring_code(self, script: &str, config: &Config, has_i2c_unit: bool) -> String {
        let tied = tied_lines(script, config);
        let mut code = String::new();
        for pin in config.all_pins().filter(|pin| tied & pin.line().mask() == 0) {
            let Some(place) = self.host().pin(config, pin.line()) else { continue };
            let _ = match pin {
                AnyPin::SCL | AnyPin::SDA if has_i2c_unit => {
                    writeln!(code, "    // {pin} is {place}, where the I2C unit has it.")
                }
                AnyPin::SCL | AnyPin::SDA => writeln!(code, "    {pin}: open_drain {place},"),
                _ if tied == 0 && config.data_lines() & pin.line().mask() != 0 => {
                    writeln!(code, "    {pin}: tri_state {place},")
                }
                _ => writeln!(code, "    {pin}: output {place},"),
            };
        }
        code
    }
}

/// A module that is never read needs one wire fewer and less code, and cannot put 5 V on a 3.3 V board.
fn tied_lines(script: &str, config: &Config) -> u16 {
    match config.bus {
        _ if config.description().status.must_be_read || mentions(script, READING) => 0,
        Bus::Motorola | Bus::MotorolaNibbles => Line::WRITE.mask(),
        Bus::Intel => Line::ENABLE.mask(),
        Bus::Spi | Bus::I2c => 0,
    }
}

/// Lines that are only a comment do not count.
fn mentions(script: &str, words: &[&str]) -> bool {
    let code = script.lines().filter(|line| !line.trim_start().starts_with("//"));
    let mut found =
        code.flat_map(|line| line.split(|one: char| !one.is_alphanumeric() && one != '_'));
    found.any(|word| words.contains(&word))
}

fn destination(lead: &Lead) -> String {
    match &lead.resistor {
        _ if lead.net == Net::Open => "Nothing".to_owned(),
        Some(resistor) => format!("{}, {resistor}", lead.to),
        None => lead.to.clone(),
    }
}

fn pin_table(wiring: &Wiring) -> String {
    let mut text = wiring.danger.map_or(String::new(), |danger| format!("**{danger}**\n\n"));
    text += "| Module's pin | Goes to | Purpose |\n|---|---|---|\n";
    for (number, lead) in (1..).zip(&wiring.leads) {
        let _ =
            writeln!(text, "| {number} {} | {} | {} |", lead.label, destination(lead), lead.note);
    }
    text + "\n" + &wiring.advice.iter().map(|advice| format!("- {advice}\n")).collect::<String>()
}
