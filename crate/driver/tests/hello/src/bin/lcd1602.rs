#![no_std]
#![no_main]

use busyflag_driver::{Config, Lcd, Pin::*, hal::Board, module};
use hello::{Delay, Gpio, halt};

module!(Display = Config::constant(&[("module", "lcd1602"), ("bus", "6800-4bit")]));

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let board = Board::new(Delay).output(RS, Gpio::<0>).output(E, Gpio::<1>);
    let board = board.output(DB4, Gpio::<2>).output(DB5, Gpio::<3>).output(DB6, Gpio::<4>).output(DB7, Gpio::<5>);
    let mut lcd = Lcd::named(Display, board.into_named_pin_port(Display).unwrap());
    lcd.init();
    lcd.print("Hello");
    halt()
}
