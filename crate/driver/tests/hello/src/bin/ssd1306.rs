#![no_std]
#![no_main]

use busyflag_driver::{Config, Lcd, hal::Board, module};
use hello::{Delay, I2c, halt};

module!(Display = Config::constant(&[("module", "ssd1306"), ("bus", "i2c")]));

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut lcd = Lcd::named(Display, Board::new(Delay).into_named_i2c_port(Display, I2c).unwrap());
    lcd.init();
    lcd.print("Hello");
    halt()
}
