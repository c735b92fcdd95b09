//! Faults that any controller can report, in words.

use super::{Code, Context, Explain, Rule};
use crate::{Bus, Config, Kind, Line, Nanos, Operands, Selects};
use core::fmt;

/// What a controller is busy with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Activity {
    PowerOn,
    Instruction(u8),
    Write,
    Read,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Common {
    /// Since the start of `after`. Some controllers cope, in the typical corner.
    Busy {
        kind: Kind,
        after: Activity,
        takes: Nanos,
        lost: bool,
    },
    /// Address lines moved while the strobe was active, which it has been since.
    Unsteady {
        lines: u16,
        lost: bool,
    },
    Contention {
        lines: u16,
    },
    FloatingInput {
        lines: u16,
    },
    FloatingStrobe {
        lines: u16,
    },
    NothingToSample {
        lines: u16,
    },
    BothStrobes,
    /// A write strobe began here, and was still active at the end.
    StrobeNeverEnded {
        lines: u16,
        data_moved: bool,
    },
    UnknownLetters,
    /// `count` is of a whole recording in which nothing else got through, or 1.
    Deselected {
        count: u32,
    },
    SelectWithoutStrobe {
        count: u32,
    },
    /// Since reset began. Recordings often hold such strobes from the host's own start-up.
    InReset {
        recorded: bool,
    },
    NeverReset,
    Unpowered,
    UndefinedOpcode(u8),
    Unwritten {
        bytes: u16,
    },
    /// `shared` where it may well be another device's address, or a step of a scan.
    NoAnswer {
        byte: u8,
        own: u8,
        shared: bool,
    },
    PartialByte {
        bits: u8,
    },
    /// The reasons for a blank glass that all controllers share.
    BlankUnpowered,
    BlankInReset,
    BlankNothingSent,
    BlankNothingWritten,
}

impl Explain for Common {
    fn rule(self, _: &Config) -> Rule {
        match self {
            Self::Busy { lost: true, .. } => Rule::error(Code::Busy),
            Self::Busy { lost: false, .. } => Rule::warning(Code::Busy),
            Self::Unsteady { .. } => Rule::error(Code::Timing),
            Self::Contention { .. } => Rule::error(Code::Contention),
            Self::FloatingInput { lines } => Rule::error(Code::Floating).topic((lines >> 8) as u8),
            Self::FloatingStrobe { .. } => Rule::warning(Code::Floating),
            Self::NothingToSample { .. } => Rule::warning(Code::Floating).topic(1),
            Self::BothStrobes => Rule::warning(Code::Strobes),
            Self::SelectWithoutStrobe { .. } => Rule::warning(Code::Strobes).topic(1),
            Self::StrobeNeverEnded { data_moved: true, .. } => {
                Rule::warning(Code::Strobes).topic(2)
            }
            Self::StrobeNeverEnded { .. } => Rule::warning(Code::Strobes).topic(2).loose_end(),
            Self::UnknownLetters => Rule::hint(Code::PartNumber),
            Self::Deselected { .. } => Rule::warning(Code::NotSelected),
            Self::InReset { recorded: false } => Rule::error(Code::Reset).once(),
            Self::InReset { recorded: true } => Rule::warning(Code::Reset),
            Self::NeverReset => Rule::hint(Code::Reset),
            Self::Unpowered => Rule::error(Code::Power).once(),
            Self::UndefinedOpcode(_) => Rule::warning(Code::Undefined),
            Self::Unwritten { .. } => Rule::warning(Code::UnwrittenRam),
            Self::NoAnswer { shared: false, .. } => Rule::error(Code::I2cAddress).once(),
            Self::NoAnswer { shared: true, .. } => Rule::hint(Code::I2cAddress),
            Self::PartialByte { .. } => Rule::warning(Code::ShortTransfer),
            Self::BlankUnpowered | Self::BlankInReset => Rule::warning(Code::Blank),
            Self::BlankNothingSent | Self::BlankNothingWritten => Rule::hint(Code::Blank),
        }
    }

    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let Context { config, there, .. } = *context;
        let chip = config.controller;
        let (select, reset) = (context.pin(Line::SELECT), context.pin(Line::RESET));
        let times = |count| {
            fmt::from_fn(move |f| if count == 1 { Ok(()) } else { write!(f, " {count} times") })
        };
        match self {
            Self::Busy { kind, after, takes, lost } => explain_busy(context, kind, after, takes, lost, f),
            Self::Unsteady { lines, lost } => write!(
                f,
                "{} changed {} into the strobe{there}; the {chip} needs it steady for the whole pulse. {} Set it \
                 before the strobe starts.",
                context.pins(lines),
                context.elapsed,
                if lost { "The byte was lost." } else { "The later level counted here, but a real part may take either." }
            ),
            Self::Contention { lines } => {
                write!(f, "The host drove {} during a read, while the {chip} drove them too. ", context.pins(lines))?;
                f.write_str("The outputs fought, which spoils the value and can harm both. ")?;
                f.write_str("Release the data lines for the whole read")?;
                f.write_str(if config.bus == Bus::Intel { "." } else { "; if a write was meant, set RW low first." })
            }
            Self::FloatingInput { lines } if lines & !Line::DATA_MASK == 0 && config.bus != Bus::Spi => write!(
                f,
                "Nothing drove {} during this write, so they were taken as 1. Put a byte on the bus first; after a \
                 read, make the pins outputs again.",
                context.pins(lines)
            ),
            Self::FloatingInput { lines } => write!(
                f,
                "{} is floating at this strobe. It was taken as 1 here; on a real board it could be either. Drive \
                 it, or tie it to a supply.",
                context.pins(lines)
            ),
            Self::FloatingStrobe { lines } => write!(
                f,
                "{} is left floating, so on a real board noise can trigger it. Keep it driven to its inactive level.",
                context.pins(lines)
            ),
            Self::NothingToSample { lines } => write!(
                f,
                "Nothing drove {} when they were sampled, so the value means nothing. The {chip} drives them only \
                 during a read strobe.",
                context.pins(lines)
            ),
            Self::BothStrobes => write!(
                f,
                "RD and WR were low together with {select} low, which the {chip} does not define. It was ignored \
                 here; a real part may take a stray byte. Set both high before making them outputs."
            ),
            Self::StrobeNeverEnded { lines, data_moved } => {
                let (went, back, ends) = if config.bus == Bus::Intel { ("low", "rose", "rises") } else { ("high", "fell", "falls") };
                write!(
                    f,
                    "{pin} went {went} here and never {back}{}, so nothing was written: a byte is latched as {pin} {ends}. \
                     Pulse {pin} once for each byte.",
                    if data_moved { " while the data changed" } else { "" },
                    pin = context.pins(lines)
                )
            }
            Self::UnknownLetters => {
                f.write_str("The part number has letters that are unknown, and were ignored: `")?;
                let mut unknown = config.suffixes().filter(|(_, meaning)| meaning.is_none());
                unknown.try_for_each(|(letters, _)| f.write_str(letters))?;
                f.write_str("`. The module is simulated as the letters before them describe it.")
            }
            Self::Deselected { count } if config.description().selects == Selects::EachChip => write!(
                f,
                "E was pulsed{} with {}; on this module they are active {}.",
                times(count),
                match config.chips() {
                    [_, _] => "neither half selected, so both ignored it, and nothing answered if it was a read. CS1 selects the left half and CS2 the right",
                    _ => "no chip selected, so all ignored it, and nothing answered if it was a read. CS1, CS2 and CS3 select them from left to right",
                },
                if config.selects_low { "low" } else { "high" }
            ),
            Self::Deselected { count } => write!(
                f,
                "The {} was pulsed{} with {select} high, so the {chip} ignored it. {select} is active low: hold it \
                 low during the transfer.",
                if config.bus == Bus::Spi { "clock" } else { "strobe" },
                times(count)
            ),
            Self::SelectWithoutStrobe { count } => write!(
                f,
                "{select} was pulsed{}, but neither WR nor RD moved, so nothing was transferred. A write needs WR \
                 pulsed low, with RD high, while {select} is low.",
                times(count)
            ),
            Self::InReset { .. } => write!(
                f,
                "{reset} is still low{there}, so the {chip} is in reset and ignored this transfer. Drive {reset} high \
                 first."
            ),
            Self::NeverReset => write!(
                f,
                "The {chip} has had no reset pulse since power-on, so a real part's registers may hold anything. \
                 Pulse {reset} low first, unless the board does so itself."
            ),
            Self::Unpowered => write!(f, "VDD is off, so the {chip} ignored this transfer. Set VDD high first."),
            Self::UndefinedOpcode(opcode) => {
                write!(f, "{opcode:02X} is no instruction of the {chip}, and was ignored here. ")?;
                f.write_str(if config.description().operands == Operands::After {
                    "If it is another controller's, its operands run as instructions of their own."
                } else {
                    "If it was meant as data, check the register select line."
                })
            }
            Self::Unwritten { bytes } => write!(
                f,
                "The display is on, but {bytes} of the bytes that it shows were never written, so they are the noise \
                 that RAM holds at power-up. No instruction clears it: write zeros before switching the display on."
            ),
            Self::NoAnswer { byte, own, shared } => {
                write!(f, "No device answered address {:02X} (byte {byte:02X}), so the transfer was lost. ", byte >> 1)?;
                write!(f, "This one is at {own:02X}, which is {:02X} as a write byte", own << 1)?;
                f.write_str(match byte {
                    _ if shared => ". That is no fault in a scan of the bus, or if the address is another device's.",
                    _ if byte == own => ": shift the address left by one bit.",
                    _ if byte == own << 2 => ": the address was shifted twice.",
                    _ => ".",
                })
            }
            Self::PartialByte { bits } if config.three_wire => write!(
                f,
                "The transfer ended after {bits} of a word's 9 bits, and they were thrown away. On 3-wire SPI, send \
                 the D/C bit before each byte; if the host has a DC wire, choose the bus spi."
            ),
            Self::PartialByte { bits } => write!(
                f,
                "The transfer ended after {bits} of a byte's 8 bits, and they were thrown away. Send whole bytes."
            ),
            Self::BlankUnpowered => f.write_str("Nothing is showing because VDD is off. Set VDD high."),
            Self::BlankInReset => write!(
                f,
                "Nothing is showing because {reset} is low or floating, which holds the {chip} in reset. Drive it high."
            ),
            Self::BlankNothingSent => write!(
                f,
                "Nothing is showing because the {chip} has taken no instruction yet, and starts with its display \
                 off. Begin with `init`, or with the datasheet's start-up."
            ),
            Self::BlankNothingWritten => f.write_str(
                "Nothing is showing because the display is on but its RAM is blank. Write some data, or `print` some text.",
            ),
        }
    }
}

fn explain_busy(
    context: &Context,
    kind: Kind,
    after: Activity,
    takes: Nanos,
    lost: bool,
    f: &mut fmt::Formatter,
) -> fmt::Result {
    let Context { config, elapsed, there } = *context;
    let chip = config.controller;
    let transfer = if kind.is_read() { "read" } else { "write" };
    // Rounded, a near miss would read as no miss at all.
    if elapsed.rounded_up() >= takes {
        write!(f, "This {transfer} came {elapsed:#} after ")?;
    } else {
        write!(f, "This {transfer} came {elapsed} after ")?;
    }
    match after {
        Activity::PowerOn => write!(f, "power-on, whose reset takes {takes}")?,
        Activity::Write => write!(f, "the last write{there}, which takes {takes}")?,
        Activity::Read => write!(f, "the last read{there}, which takes {takes}")?,
        Activity::Instruction(opcode) => {
            let name = chip.instruction(opcode).map_or("an instruction", |row| row.name);
            write!(f, "{name}{there}, which takes {takes}")?;
        }
    }
    let missing = (takes - elapsed).rounded_up();
    if !lost {
        write!(
            f,
            ". Most {chip} boards cope, but a slow one drops the byte. Check the status before every transfer."
        )
    } else if after == Activity::PowerOn {
        write!(f, ", so the {chip} ignored it. Wait {missing} longer.")
    } else if config.description().status.must_be_read {
        write!(f, ", so the {chip} ignored it. Check the status before every transfer.")
    } else {
        write!(f, ", so the {chip} ignored it. Poll the busy flag, or wait {missing} longer.")
    }
}
