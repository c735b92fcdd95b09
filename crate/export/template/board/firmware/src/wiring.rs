//! Joins the board to the driver.

use crate::board::Chip;
use driver::hal::TriState;
use driver::{Error, Nanos, Op, Port};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// Defines `wire`, which gives a `hal::Board` with these pins, and `Lines`, which is their type.
macro_rules! wiring {
    ($($name:ident: $kind:ident $pin:ident,)*) => {
        pub type Lines = wiring!(@type (); $($kind $pin,)*);

        #[inline(always)]
        #[allow(unused_variables)]
        fn wire(chip: &mut board::Chip) -> hal::Board<board::Delay, Lines> {
            hal::Board::new(board::Delay)$(.$kind(Pin::$name, wiring!(@pin $kind chip.pin::<{ board::$pin }>())))*
        }
    };
    (@pin open_drain $pin:expr) => { wiring::LetsGo($pin) };
    (@pin $kind:ident $pin:expr) => { $pin };
    (@type $list:ty;) => { $list };
    (@type $list:ty; $kind:ident $pin:ident, $($rest:tt)*) => {
        wiring!(@type hal::With<$list, wiring!(@$kind board::Gpio<{ board::$pin }>)>; $($rest)*)
    };
    (@output $pin:ty) => { hal::Output<$pin> };
    (@open_drain $pin:ty) => { hal::OpenDrain<wiring::LetsGo<$pin>> };
    (@tri_state $pin:ty) => { hal::Flexible<$pin> };
}

/// A pin that is open-drain: for high, it only lets go.
#[allow(dead_code)]
pub struct LetsGo<P>(pub P);

impl<P: TriState> ErrorType for LetsGo<P> {
    type Error = P::Error;
}

impl<P: TriState> OutputPin for LetsGo<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.release()
    }
}

impl<P: TriState> InputPin for LetsGo<P> {
    fn is_high(&mut self) -> Result<bool, P::Error> {
        self.0.is_high()
    }

    fn is_low(&mut self) -> Result<bool, P::Error> {
        self.0.is_low()
    }
}

/// A port with the board's timer, so that `lcd.micros()` tells the real time.
pub struct Clocked<P>(pub P, pub Chip);

impl<P: Port> Port for Clocked<P> {
    #[inline(always)]
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.0.execute(op)
    }

    #[inline(always)]
    fn now(&self) -> Nanos {
        self.0.now()
    }

    #[inline(always)]
    fn can_read(&self) -> bool {
        self.0.can_read()
    }

    #[inline(always)]
    fn use_strobes(&mut self, lines: u16) -> Result<(), Error> {
        self.0.use_strobes(lines)
    }

    fn real_micros(&self) -> Option<u64> {
        Some(self.1.micros())
    }
}
