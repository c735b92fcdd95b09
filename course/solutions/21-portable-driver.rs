//! module: lcd1602
//! bus: i2c
//! start: ready

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

const RS: u8 = 0x01;
const E: u8 = 0x04;
const LIGHT: u8 = 0x08;

struct Backpack<B, D> {
    bus: B,
    delay: D,
}

impl<B: I2c, D: DelayNs> Backpack<B, D> {
    fn send(&mut self, register: u8, byte: u8) -> Result<(), B::Error> {
        for nibble in [byte & 0xF0, byte << 4] {
            let pins = nibble | LIGHT | register;
            self.bus.write(0x27, &[pins, pins | E, pins])?;
        }
        Ok(())
    }

    fn clear(&mut self) -> Result<(), B::Error> {
        self.send(0, 0x01)?;
        self.delay.delay_ms(3);
        Ok(())
    }

    fn print(&mut self, text: &str) -> Result<(), B::Error> {
        text.bytes().try_for_each(|byte| self.send(RS, byte))
    }
}

fn main(lcd: &mut Lcd) {
    let parts = lcd.parts();
    let mut display = Backpack { bus: parts.i2c(), delay: parts.delay() };
    display.print("Starting").unwrap();
    display.clear().unwrap();
    display.print("Hi!").unwrap();
}
