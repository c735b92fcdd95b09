//! Pins of any mix of types, as one list that needs no allocator.

use super::wiring::GivenPins;
use busyflag_datasheet::{AnyPin, Line};
use embedded_hal::digital::{InputPin, OutputPin};

/// A pin that can stop driving, so that the module can answer on it. embedded-hal has no trait for
/// this, so implement it on a wrapper of your HAL's flexible pin.
pub trait TriState: OutputPin + InputPin {
    /// Makes the pin an input, until the next `set_high` or `set_low`.
    fn release(&mut self) -> Result<(), Self::Error>;
}

/// The pins of a [`Board`](super::Board). Only its methods make such a list.
pub trait Lines: List {}
impl<L: List> Lines for L {}

/// Each method gives `None` if a pin fails.
pub trait List {
    /// Whether any pin can be read. Without one, firmware links no code for reading.
    const HAS_INPUTS: bool;

    fn wiring(&self) -> GivenPins;

    /// Sets the lines of the mask `changed`: those of `driven` to their bits of `high`, and the rest afloat.
    fn set(&mut self, changed: u16, driven: u16, high: u16) -> Option<()>;

    /// The mask of the data lines that read high.
    fn get(&mut self) -> Option<u8>;
}

impl List for () {
    const HAS_INPUTS: bool = false;

    #[inline(always)]
    fn wiring(&self) -> GivenPins {
        GivenPins::NONE
    }

    fn set(&mut self, _: u16, _: u16, _: u16) -> Option<()> {
        Some(())
    }

    fn get(&mut self) -> Option<u8> {
        Some(0)
    }
}

pub trait Gpio {
    const IS_INPUT: bool;
    const IS_OPEN_DRAIN: bool = false;

    fn set(&mut self, is_driven: bool, is_high: bool) -> Option<()>;

    fn is_high(&mut self) -> Option<bool>;
}

/// The [`Lines`] `L` with one more pin, which is an [`Output`], [`OpenDrain`] or [`Flexible`].
pub struct With<L, G> {
    pub(super) others: L,
    pub(super) name: AnyPin,
    pub(super) mask: u16,
    pub(super) gpio: G,
}

impl<L: List, G: Gpio> List for With<L, G> {
    const HAS_INPUTS: bool = L::HAS_INPUTS || G::IS_INPUT;

    #[inline(always)]
    fn wiring(&self) -> GivenPins {
        let mut wiring = self.others.wiring();
        wiring.add(self.name);
        wiring.readable |= if G::IS_INPUT { self.mask } else { 0 };
        wiring.open_drain |= if G::IS_OPEN_DRAIN { self.mask } else { 0 };
        wiring
    }

    #[inline(always)]
    fn set(&mut self, changed: u16, driven: u16, high: u16) -> Option<()> {
        self.others.set(changed, driven, high)?;
        if changed & self.mask == 0 {
            return Some(());
        }
        self.gpio.set(driven & self.mask != 0, high & self.mask != 0)
    }

    #[inline(always)]
    fn get(&mut self) -> Option<u8> {
        let (others, mask) = (self.others.get()?, (self.mask & Line::DATA_MASK) as u8);
        if !G::IS_INPUT || mask == 0 {
            return Some(others);
        }
        Some(others | (mask & u8::from(self.gpio.is_high()?).wrapping_neg()))
    }
}

/// A pin that was given to [`Board::output`](super::Board::output).
pub struct Output<P>(pub P);
/// A pin that was given to [`Board::open_drain`](super::Board::open_drain).
pub struct OpenDrain<P>(pub P);
/// A pin that was given to [`Board::tri_state`](super::Board::tri_state).
pub struct Flexible<P>(pub P);

impl<P: OutputPin> Gpio for Output<P> {
    const IS_INPUT: bool = false;

    #[inline]
    fn set(&mut self, is_driven: bool, is_high: bool) -> Option<()> {
        // It cannot let go, so it keeps its level.
        if is_driven { self.0.set_state(is_high.into()).ok() } else { Some(()) }
    }

    fn is_high(&mut self) -> Option<bool> {
        Some(false)
    }
}

impl<P: OutputPin + InputPin> Gpio for OpenDrain<P> {
    const IS_INPUT: bool = true;
    const IS_OPEN_DRAIN: bool = true;

    #[inline]
    fn set(&mut self, is_driven: bool, is_high: bool) -> Option<()> {
        self.0.set_state((is_high || !is_driven).into()).ok()
    }

    fn is_high(&mut self) -> Option<bool> {
        self.0.is_high().ok()
    }
}

impl<P: TriState> Gpio for Flexible<P> {
    const IS_INPUT: bool = true;

    #[inline]
    fn set(&mut self, is_driven: bool, is_high: bool) -> Option<()> {
        if is_driven { self.0.set_state(is_high.into()).ok() } else { self.0.release().ok() }
    }

    fn is_high(&mut self) -> Option<bool> {
        self.0.is_high().ok()
    }
}
