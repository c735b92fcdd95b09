//! The KS0108's own faults, in words.

use crate::finding::{Context, Explain, Rule};
use crate::{Code, Config};
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    BothRead,
    DummyReadOnly,
    ColumnWrapped,
    /// Since the transfer before, which no status read has followed.
    MayBeBusy,
    /// Which of the two were set.
    AddressNotSet {
        page: bool,
        column: bool,
    },
    OneHalfOff {
        side: usize,
        never_selected: bool,
    },
    HalvesRepeat,
    BlankDisplayOff {
        switched: bool,
    },
}

impl Explain for Fault {
    fn rule(self, _: &Config) -> Rule {
        match self {
            Self::BothRead => Rule::warning(Code::Contention),
            Self::DummyReadOnly => Rule::warning(Code::StaleRead).loose_end(),
            Self::MayBeBusy => Rule::warning(Code::Busy),
            Self::AddressNotSet { .. } => Rule::warning(Code::Address),
            Self::ColumnWrapped => Rule::hint(Code::Address),
            Self::OneHalfOff { .. } => Rule::warning(Code::Halves),
            Self::HalvesRepeat => Rule::hint(Code::Halves),
            Self::BlankDisplayOff { switched: true } => Rule::hint(Code::Blank),
            Self::BlankDisplayOff { switched: false } => Rule::warning(Code::Blank),
        }
    }

    fn explain(self, context: &Context, f: &mut fmt::Formatter) -> fmt::Result {
        let polarity = if context.config.selects_low { "low" } else { "high" };
        let chips = context.config.chips();
        let (has_halves, part) = if chips.len() == 2 { (true, "half") } else { (false, "third") };
        match self {
            Self::BothRead if !has_halves => f.write_str(
                "Several chips were selected during this read, so they all drove the bus and any bit on which they \
                 differ is undefined. Select one at a time to read.",
            ),
            Self::BothRead => f.write_str(
                "Both halves were selected during this read, so both drove the bus and any bit on which they differ \
                 is undefined. Select one half at a time to read.",
            ),
            Self::DummyReadOnly => f.write_str(
                "The first read after setting an address or writing returns the old contents of the output register, \
                 not RAM, and no second read followed this one. Read twice, and use the second value.",
            ),
            Self::MayBeBusy => {
                let longest = context.config.execution_time(None);
                write!(
                    f,
                    "This transfer came {} after the last{}. It was taken here, but at this clock the datasheet lets a \
                     KS0108 stay busy for up to {longest}, so a real one may lose it. Poll the busy flag, or wait {} longer.",
                    context.elapsed,
                    context.there,
                    (longest - context.elapsed).rounded_up()
                )
            }
            Self::AddressNotSet { page, column } => write!(
                f,
                "This data was written with no {} set since power-on or reset. The datasheet promises only that a reset \
                 switches the display off and sets start line 0, not the address. It counts from 0 here; send {} first.",
                match (page, column) {
                    (false, false) => "page or column",
                    (false, true) => "page",
                    _ => "column",
                },
                match (page, column) {
                    (false, false) => "B8 and 40",
                    (false, true) => "B8",
                    _ => "40",
                }
            ),
            Self::ColumnWrapped => write!(
                f,
                "Y wrapped from column 63 to column 0 of the same page and the same {part}, so this byte landed there. \
                 To go on, select the {} {part} or set the next page.",
                if has_halves { "other" } else { "next" }
            ),
            Self::OneHalfOff { side, never_selected } => write!(
                f,
                "The {} {part} is blank because {}. Each {part} is a chip of its own, with its own 3F; CS{} selects this \
                 one, and is active {polarity} on this module.",
                if side + 1 == chips.len() { "right" } else { ["left", "middle"][side] },
                if never_selected { "it was never selected" } else { "its display is off" },
                side + 1
            ),
            Self::HalvesRepeat if !has_halves => write!(
                f,
                "This data went to several chips at once, so they show the same. To draw on one, select it alone; \
                 CS1, CS2 and CS3 are active {polarity} on this module."
            ),
            Self::HalvesRepeat => write!(
                f,
                "This data went to both halves at once, so the right half repeats the left. To draw on one, select \
                 it alone; CS1 and CS2 are active {polarity} on this module."
            ),
            Self::BlankDisplayOff { switched } => write!(
                f,
                "Nothing is showing because the display {}. Send 3F to each {part}.",
                if switched { "was switched off here, by 3E or a reset" } else { "was never switched on" }
            ),
        }
    }
}
