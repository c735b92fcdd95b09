//! An `Lcd` of one plain type, whatever its port is and whatever that borrows.

use crate::pacer::{Pacer, State};
use crate::spin::Spin;
use crate::{Error, Lcd, Module, Op, Port};
use busyflag_datasheet::Nanos;
use core::cell::Cell;
use core::ptr::NonNull;

/// The port of the `Lcd` that [`Lcd::lend`] hands out: it passes each op on to the lender's.
pub struct Lent {
    /// Borrowed for as long as the call of `lend` that made it, which no `Lent` outlives.
    port: NonNull<dyn Port>,
    spin: Cell<Spin>,
}

impl<P: Port + ?Sized, M: Module> Lcd<P, M> {
    /// Gives `user` this display as an `Lcd<Lent>`, which is `Sized` and has no lifetime.
    ///
    /// So a function that takes `&mut Lcd` can run on a port that only borrows its bus, and a
    /// `&mut Lcd` can be passed as `impl Write`. A loop that spins on [`Lcd::micros`] ends, too.
    ///
    /// ```
    /// use busyflag_driver::{Config, Lcd, hal::Board};
    /// use embedded_hal::{delay::DelayNs, i2c::I2c};
    ///
    /// fn draw(lcd: &mut Lcd) {
    ///     lcd.print("Hello");
    /// }
    ///
    /// fn show(config: &Config, i2c: &mut impl I2c, delay: impl DelayNs) {
    ///     let port = Board::new(delay).into_i2c_port(config, i2c).unwrap();
    ///     Lcd::new(config, port).lend(|lcd| draw(lcd));
    /// }
    /// ```
    ///
    /// # Aborts
    /// If `user` leaves the lent port swapped with that of another loan.
    pub fn lend<T>(&mut self, user: impl FnOnce(&mut Lcd<Lent, M>) -> T) -> T {
        let Pacer { state, module, port } = &mut self.pacer;
        let mut borrowed = Borrowed(port);
        let port = NonNull::from(&mut borrowed as &mut (dyn Port + '_));
        // SAFETY: only the lifetime changes. The `Lent` is given out by reference and cannot be
        // cloned, and `Loan` makes sure that it is this very one that is dropped before `borrowed`.
        let port =
            unsafe { core::mem::transmute::<NonNull<dyn Port + '_>, NonNull<dyn Port>>(port) };
        let lent = Lent { port, spin: Cell::default() };
        let lcd = Lcd { pacer: Pacer { state: *state, module: module.clone(), port: lent } };
        user(&mut Loan { lcd, port, lenders_state: state }.lcd)
    }
}

/// Hands the driver's state back, even if the user panics.
struct Loan<'a, M: Module> {
    lcd: Lcd<Lent, M>,
    port: NonNull<dyn Port>,
    lenders_state: &'a mut State,
}

impl<M: Module> Drop for Loan<'_, M> {
    fn drop(&mut self) {
        /// A panic cannot unwind out of this, so nothing can go on to use the stray pointer.
        extern "C" fn abort() -> ! {
            panic!("a lent port was swapped for another");
        }
        if !core::ptr::addr_eq(self.lcd.pacer.port.port.as_ptr(), self.port.as_ptr()) {
            abort();
        }
        *self.lenders_state = self.lcd.pacer.state;
    }
}

impl Lent {
    fn with<T>(&self, call: impl FnOnce(&mut dyn Port) -> T) -> T {
        // SAFETY: the port is alive and ours alone. No reference to it outlasts this call, a `Lent`
        // stays on its thread, and the port was made before this `Lent` and is never given it.
        call(unsafe { &mut *self.port.as_ptr() })
    }
}

impl Port for Lent {
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.with(|port| port.execute(op))
    }

    fn now(&self) -> Nanos {
        self.with(|port| port.now())
    }

    fn can_read(&self) -> bool {
        self.with(|port| port.can_read())
    }

    fn use_strobes(&mut self, lines: u16) -> Result<(), Error> {
        self.with(|port| port.use_strobes(lines))
    }

    fn real_micros(&self) -> Option<u64> {
        self.with(|port| port.real_micros()).or_else(|| {
            let mut spin = self.spin.get();
            let pause = spin.pause(self.now());
            self.spin.set(spin);
            if pause != Nanos::ZERO {
                // A port that fails here will fail again at the next call, which can report it.
                _ = self.with(|port| port.execute(Op::Wait(pause)));
            }
            None
        })
    }
}

/// A `Sized` stand-in for a port that may not be.
struct Borrowed<'a, P: ?Sized>(&'a mut P);

impl<P: Port + ?Sized> Port for Borrowed<'_, P> {
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.0.execute(op)
    }

    fn now(&self) -> Nanos {
        self.0.now()
    }

    fn can_read(&self) -> bool {
        self.0.can_read()
    }

    fn use_strobes(&mut self, lines: u16) -> Result<(), Error> {
        self.0.use_strobes(lines)
    }

    fn real_micros(&self) -> Option<u64> {
        self.0.real_micros()
    }
}
