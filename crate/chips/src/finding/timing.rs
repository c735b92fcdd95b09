//! A broken timing limit, in words.

use super::{Code, Context, Explain, Rule};
use crate::{Bus, Config, Interval, Interval::*, Line, Nanos};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Breach {
    pub interval: Interval,
    /// The lines that changed, or else the strobe.
    pub lines: u16,
    /// The E of the chip concerned, on a 6800 bus.
    pub enable: Line,
    pub consequence: Consequence,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Consequence {
    /// Against the datasheet, but working drivers do it on purpose.
    Tolerated,
    Latched,
    Lost,
}

impl Explain for Breach {
    fn rule(self, _: &Config) -> Rule {
        let code = match self.interval {
            VccAfterReset | VddAfterVcc | PowerOff => Code::Power,
            Release => Code::Contention,
            _ => Code::Timing,
        };
        match self.consequence {
            Consequence::Tolerated => Rule::warning(code),
            _ => Rule::error(code).topic(0x80 | self.interval as u8),
        }
    }

    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let config = context.config;
        let Some(limit) = config.limit(self.interval) else { return Ok(()) };
        let is_serial = (ClockPeriod as u8..=BusIdle as u8).contains(&(self.interval as u8));
        let chip =
            if is_serial && config.has_backpack() { "PCF8574" } else { config.controller.name() };
        let (figure, symbol) = (limit.time, limit.symbol);

        self.tell_what_happened(context, f)?;
        match self.interval {
            Access => write!(f, "; the {chip} takes up to {figure} to put it out ({symbol}). ")?,
            ReadHold => write!(f, "; the {chip} holds it for only {figure} ({symbol}). ")?,
            Release => {
                write!(f, "; the {chip} drives them for {figure} after a read ({symbol}). ")?
            }
            _ => write!(f, "; the {chip} needs {figure} ({symbol}). ")?,
        }
        f.write_str(match (self.interval, self.consequence) {
            (_, Consequence::Tolerated) => {
                "Common libraries do this and most parts cope, but nothing guarantees it. "
            }
            (Access | ReadHold, Consequence::Lost) => "The value read is rubbish. ",
            (Access | ReadHold, _) => {
                "The value was right this time, but may not be on a real part. "
            }
            (Release, _) => "The two outputs fought. ",
            (ResetWidth, _) => "A real part may not be fully reset. ",
            (PowerOff, _) => "A real part may start in an unknown state. ",
            (VccAfterReset | VddAfterVcc, _) => "That can damage the panel. ",
            (StopSetup, _) => "A real part may miss the STOP. ",
            (_, Consequence::Lost) => "The byte was lost. ",
            (_, Consequence::Latched) => {
                "The byte got through this time, but a slower part would lose it. "
            }
        })?;
        self.tell_the_fix(context, (figure - context.elapsed).rounded_up(), f)
    }
}

impl Breach {
    fn tell_what_happened(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let (pins, there) = (context.pins(self.lines), context.there);
        let time = fmt::from_fn(|f| write!(f, "{:#}", context.elapsed));
        let is_intel = context.config.bus == Bus::Intel;
        let (active, inactive) = if is_intel { ("low", "high") } else { ("high", "low") };
        let strobe = fmt::from_fn(|f| {
            if is_intel {
                f.write_str("the strobe")
            } else {
                write!(f, "{}", context.pin(self.enable))
            }
        });
        let (began, ended) = if is_intel { ("fell", "rose") } else { ("rose", "fell") };
        let clock = context.pin(Line::CLOCK);
        let clock_edge = if context.config.bus == Bus::I2c { "fell" } else { "rose" };
        match self.interval {
            Cycle => write!(f, "This {pins} pulse began {time} after the last one did{there}"),
            WriteWidth | ReadWidth => write!(f, "{pins} was {active} for {time}"),
            Inactive => write!(f, "{pins} was {inactive} for {time} between two pulses"),
            AddressSetup => write!(f, "{pins} changed{there} {time} before {strobe} {began}"),
            AddressSetupToEnd | DataSetup => {
                write!(f, "{pins} changed{there} {time} before {strobe} {ended}")
            }
            AddressHold | DataHold => {
                write!(f, "{pins} changed {time} after {strobe} {ended}{there}")
            }
            Access => write!(f, "The data was sampled {time} after {strobe} {began}{there}"),
            ReadHold => write!(f, "The data was sampled {time} after {strobe} {ended}{there}"),
            Release => write!(f, "The host drove {pins} {time} after {strobe} {ended}{there}"),
            SelectGap => write!(f, "WR fell {time} after CS rose{there}"),
            ClockPeriod => write!(f, "{clock} rose {time} after its last rise"),
            ClockHigh => write!(f, "{clock} was high for {time}"),
            ClockLow => write!(f, "{clock} was low for {time}"),
            SerialSetup | SelectSetup => {
                write!(f, "{pins} changed{there} {time} before {clock} rose")
            }
            SerialHold | SelectHold => {
                write!(f, "{pins} changed {time} after {clock} {clock_edge}{there}")
            }
            RegisterSetup => {
                write!(f, "DC changed{there} {time} before the eighth rise of {clock}")
            }
            RegisterHold => write!(f, "DC changed {time} after the eighth rise of {clock}{there}"),
            StartHold => write!(f, "SCL fell {time} after the START{there}"),
            StartSetup => write!(f, "The repeated START came {time} after SCL rose{there}"),
            StopSetup => write!(f, "The STOP came {time} after SCL rose{there}"),
            BusIdle => write!(f, "This START came {time} after the last STOP{there}"),
            ResetWidth => write!(f, "{pins} was low for {time}"),
            ResetRecovery => {
                write!(f, "This transfer came {time} after the end of the reset{there}")
            }
            VccAfterReset => write!(f, "VCC came on {time} after RES fell{there}"),
            VddAfterVcc => write!(f, "VDD went off {time} after VCC{there}"),
            PowerOff => write!(f, "VDD was off for {time}"),
            // No trace shows the rest, so they are never broken.
            _ => Ok(()),
        }
    }

    fn tell_the_fix(
        self,
        context: &Context,
        missing: Nanos,
        f: &mut fmt::Formatter,
    ) -> fmt::Result {
        let pins = context.pins(self.lines);
        match self.interval {
            ReadHold => f.write_str("Sample before the strobe ends."),
            Access => write!(f, "Wait {missing} longer before sampling."),
            ClockPeriod | ClockHigh | ClockLow => f.write_str("Slow the clock down."),
            WriteWidth | ReadWidth | ResetWidth => write!(f, "Make the pulse {missing} longer."),
            AddressSetup | AddressSetupToEnd | DataSetup | SerialSetup | RegisterSetup
            | SelectSetup => {
                write!(f, "Set {pins} {missing} earlier.")
            }
            AddressHold | DataHold | SerialHold | RegisterHold | SelectHold => {
                write!(f, "Keep {pins} steady {missing} longer.")
            }
            _ => write!(f, "Wait {missing} longer."),
        }
    }
}
