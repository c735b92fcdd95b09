//! The datasheet's tables of waveform generation modes and clock sources.

use crate::Pin;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Normal mode, and clear on compare match.
    Plain,
    FastPwm,
    /// Counts up and down, and takes new compare values at the top.
    PhaseCorrect,
    /// Counts up and down, and takes new compare values at the bottom.
    FrequencyCorrect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Top {
    Fixed(u16),
    CompareA,
    Capture,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClockSource {
    Stopped,
    /// The processor's clock, divided by 2 to this power.
    Divided(u8),
    Falling(Pin),
    Rising(Pin),
}

/// How one timer differs from the others.
#[derive(Debug)]
pub struct Design {
    pub max: u16,
    /// By the WGM bits.
    pub modes: &'static [(Shape, Top)],
    /// By the CS bits.
    pub clocks: [ClockSource; 8],
    /// OCnA and OCnB.
    pub pins: [Pin; 2],
}

use ClockSource::{Divided, Falling, Rising, Stopped};
use Shape::{FastPwm, FrequencyCorrect, PhaseCorrect, Plain};
use Top::{Capture, CompareA, Fixed};

const NARROW_MODES: &[(Shape, Top)] = &[
    (Plain, Fixed(0xFF)),
    (PhaseCorrect, Fixed(0xFF)),
    (Plain, CompareA),
    (FastPwm, Fixed(0xFF)),
    (Plain, Fixed(0xFF)), // reserved
    (PhaseCorrect, CompareA),
    (Plain, Fixed(0xFF)), // reserved
    (FastPwm, CompareA),
];

const WIDE_MODES: &[(Shape, Top)] = &[
    (Plain, Fixed(0xFFFF)),
    (PhaseCorrect, Fixed(0xFF)),
    (PhaseCorrect, Fixed(0x1FF)),
    (PhaseCorrect, Fixed(0x3FF)),
    (Plain, CompareA),
    (FastPwm, Fixed(0xFF)),
    (FastPwm, Fixed(0x1FF)),
    (FastPwm, Fixed(0x3FF)),
    (FrequencyCorrect, Capture),
    (FrequencyCorrect, CompareA),
    (PhaseCorrect, Capture),
    (PhaseCorrect, CompareA),
    (Plain, Capture),
    (Plain, Fixed(0xFFFF)), // reserved
    (FastPwm, Capture),
    (FastPwm, CompareA),
];

const fn clocks_with(pin: Pin) -> [ClockSource; 8] {
    [
        Stopped,
        Divided(0),
        Divided(3),
        Divided(6),
        Divided(8),
        Divided(10),
        Falling(pin),
        Rising(pin),
    ]
}

const TIMER2_CLOCKS: [ClockSource; 8] =
    [Stopped, Divided(0), Divided(3), Divided(5), Divided(6), Divided(7), Divided(8), Divided(10)];

pub static DESIGNS: [Design; 3] = [
    Design { max: 0xFF, modes: NARROW_MODES, clocks: clocks_with(Pin(4)), pins: [Pin(6), Pin(5)] },
    Design { max: 0xFFFF, modes: WIDE_MODES, clocks: clocks_with(Pin(5)), pins: [Pin(9), Pin(10)] },
    Design { max: 0xFF, modes: NARROW_MODES, clocks: TIMER2_CLOCKS, pins: [Pin(11), Pin(3)] },
];
