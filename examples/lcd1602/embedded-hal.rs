// A portable driver, on embedded-hal
//! module: lcd1602
//! bus: 6800-4bit

/// This module knows nothing of Busyflag. It works on any board that has an embedded-hal.
mod hd44780 {
    use core::fmt;
    use embedded_hal::delay::DelayNs;
    use embedded_hal::digital::OutputPin;

    pub struct Display<P, D> {
        pub rs: P,
        pub e: P,
        /// DB4 to DB7.
        pub data: [P; 4],
        pub delay: D,
    }

    impl<P: OutputPin, D: DelayNs> Display<P, D> {
        pub fn start(&mut self) -> Result<(), P::Error> {
            self.e.set_low()?;
            self.rs.set_low()?;
            self.delay.delay_ms(50);
            for (nibble, micros) in [(3, 4100), (3, 100), (3, 100), (2, 100)] {
                self.strobe(nibble)?;
                self.delay.delay_us(micros);
            }
            [0x28, 0x0C, 0x06, 0x01].into_iter().try_for_each(|byte| self.send(false, byte))?;
            self.delay.delay_ms(3);
            Ok(())
        }

        pub fn go_to(&mut self, row: u8, column: u8) -> Result<(), P::Error> {
            self.send(false, 0x80 | row << 6 | column)
        }

        fn send(&mut self, is_data: bool, byte: u8) -> Result<(), P::Error> {
            self.rs.set_state(is_data.into())?;
            self.strobe(byte >> 4)?;
            self.strobe(byte)?;
            self.delay.delay_us(60);
            Ok(())
        }

        fn strobe(&mut self, nibble: u8) -> Result<(), P::Error> {
            for (bit, pin) in self.data.iter_mut().enumerate() {
                pin.set_state((nibble >> bit & 1 == 1).into())?;
            }
            self.e.set_high()?;
            self.delay.delay_us(1);
            self.e.set_low()
        }
    }

    impl<P: OutputPin, D: DelayNs> fmt::Write for Display<P, D> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.bytes().try_for_each(|byte| self.send(true, byte)).map_err(|_| fmt::Error)
        }
    }
}

fn main(lcd: &mut Lcd) {
    // This driver never reads, as if RW were wired to ground.
    lcd.set(Pin::RW, false);
    let parts = lcd.parts();
    let mut display = hd44780::Display {
        rs: parts.pin(Pin::RS),
        e: parts.pin(Pin::E),
        data: [Pin::DB4, Pin::DB5, Pin::DB6, Pin::DB7].map(|pin| parts.pin(pin)),
        delay: parts.delay(),
    };
    display.start().unwrap();
    write!(display, "embedded-hal {}.{}", 1, 0).unwrap();
    display.go_to(1, 0).unwrap();
    write!(display, "{:^16}", "on any board").unwrap();
}
