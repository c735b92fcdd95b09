//! The codes of findings. `docs/diagnostics.md` has an entry for each.

macro_rules! codes {
    ($($variant:ident $name:literal $summary:literal,)*) => {
        /// The kind of a finding.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $summary] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The code as reports spell it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Busy "busy" "A transfer to a busy controller.",
    Timing "timing" "A broken bus limit.",
    Contention "contention" "Two outputs drove one line.",
    Floating "floating" "An input that nothing drove was used.",
    Strobes "strobes" "The strobes of an 8080 bus make no transfer.",
    NotSelected "not-selected" "A strobe reached no chip.",
    Reset "reset" "A transfer during reset, or no reset at all.",
    Power "power" "A supply is off, or was switched out of order.",
    Blank "blank" "Why nothing is showing.",
    UnwrittenRam "unwritten-ram" "The glass shows RAM that was never written.",
    OffGlass "off-glass" "Data went to RAM that the glass does not show.",
    Undefined "undefined" "An opcode or an operand that the datasheet does not define.",
    Operands "operands" "An instruction did not get its operands.",
    StaleRead "stale-read" "A read returned an old latch, not RAM.",
    Address "address" "An address that does not exist, or not the one meant.",
    Encoding "encoding" "Text in a code that the ROM does not use.",
    NibbleOrder "nibble-order" "A 4-bit bus is half a byte out of step.",
    FunctionSet "function-set" "Function set does not match the wiring or the glass, or came late.",
    GlyphRam "glyph-ram" "A misuse of CGRAM.",
    Halves "halves" "A module's chips are out of step.",
    Unpolled "unpolled" "A status that must be checked was not.",
    AutoMode "auto-mode" "A transfer that auto mode refuses.",
    Layout "layout" "The layout registers do not match the glass.",
    ScreenRead "screen-read" "Screen peek or screen copy failed.",
    I2cAddress "i2c-address" "No device answered an I2C address.",
    I2cControl "i2c-control" "A bad I2C control byte.",
    ShortTransfer "short-transfer" "A transfer ended early.",
    AddressingMode "addressing-mode" "An instruction of another addressing mode.",
    Scrolling "scrolling" "Something that is forbidden while scrolling.",
    Locked "locked" "A transfer that the command lock refuses.",
    Remap "remap" "Segment remap changed with no redraw.",
    EarlyPoll "early-poll" "The busy flag was read sooner than later datasheets allow.",
    Flicker "flicker" "The display is cleared so often that it flickers.",
    Probe "probe" "A library is finding out how the module is wired.",
    PartNumber "part-number" "A part number has letters whose meaning is unknown.",
}
