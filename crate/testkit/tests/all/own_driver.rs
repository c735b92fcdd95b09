//! Our own driver through embedded-hal, on every module and bus.

use busyflag_chips::{Bus, Family, catalogue::MODELS};
use busyflag_driver::hal::{Board, WiringError};
use busyflag_driver::{Error, Lcd, Op, Port};
use busyflag_testkit::AnyPin::{CS3, E2};
use busyflag_testkit::{Config, Emulator, Hertz, Nanos, Pin::*};
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use std::cell::Cell;

/// A board with the pins of each list added by that list's method.
macro_rules! board {
    ($display:expr $(, $method:ident [$($pin:ident)*])*) => {
        Board::new($display.delay()) $($(.$method($pin, $display.pin($pin)))*)*
    };
}

fn pins(display: &Emulator, readable: bool) -> Box<Lcd> {
    let config = display.config();
    macro_rules! lcd {
        ($($lists:tt)*) => { Box::new(Lcd::new(&config, board!(display, $($lists)*).into_pin_port(&config).unwrap())) };
    }
    macro_rules! parallel {
        ([$($control:ident)*], $direction:ident, [$($data:ident)*]) => {
            if readable { lcd!(output [$($control)* $direction], tri_state [$($data)*]) } else { lcd!(output [$($control)* $($data)*]) }
        };
    }
    match (config.family(), config.bus) {
        (_, Bus::I2c) => lcd!(open_drain [SCL SDA]),
        (_, Bus::Spi) if config.three_wire => lcd!(output [CS RES SCLK SDIN]),
        (_, Bus::Spi) => lcd!(output [CS DC RES SCLK SDIN]),
        (_, Bus::MotorolaNibbles) if config.has_pin(E2) => {
            parallel!([RS E E2], RW, [DB4 DB5 DB6 DB7])
        }
        _ if config.has_pin(E2) => parallel!([RS E E2], RW, [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7]),
        _ if config.has_pin(CS3) => {
            parallel!([DI E CS1 CS2 CS3 RST], RW, [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7])
        }
        (_, Bus::MotorolaNibbles) => parallel!([RS E], RW, [DB4 DB5 DB6 DB7]),
        (Family::Character, _) => parallel!([RS E], RW, [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7]),
        (Family::Ks0108, _) => parallel!([DI E CS1 CS2 RST], RW, [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7]),
        (Family::Ra6963, _) => parallel!([WR CE CD RESET], RD, [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7]),
        (Family::Oled, Bus::Intel) => parallel!([CS DC RES WR], RD, [D0 D1 D2 D3 D4 D5 D6 D7]),
        (Family::Oled, _) => parallel!([DC RES E], RW, [D0 D1 D2 D3 D4 D5 D6 D7]),
    }
}

fn peripheral(display: &Emulator) -> Box<Lcd> {
    let config = display.config();
    if config.three_wire {
        let device = display.spi_device(Hertz::from_khz(4_000));
        Box::new(Lcd::new(&config, board!(display).into_spi_port(&config, device).unwrap()))
    } else if config.bus == Bus::Spi {
        let device = display.spi_device(Hertz::from_khz(4_000));
        Box::new(Lcd::new(
            &config,
            board!(display, output [DC RES]).into_spi_port(&config, device).unwrap(),
        ))
    } else {
        let bus = display.i2c(Hertz::from_khz(if config.has_backpack() { 100 } else { 400 }));
        Box::new(Lcd::new(&config, board!(display).into_i2c_port(&config, bus).unwrap()))
    }
}

fn assert_greets(config: &Config, connect: impl Fn(&Emulator) -> Box<Lcd>) {
    println!("{} on {}", config.model.name, config.bus_name());
    let display = Emulator::with_config(config);
    display.set_pin_time(Nanos(1));
    let mut lcd = connect(&display);
    lcd.init();
    lcd.print("Hi");
    assert_eq!(lcd.error(), None);
    if display.text().is_some() {
        display.assert_text(&["Hi"]);
    } else {
        display.assert_dots_at(
            0,
            0,
            &["#...#.", "#...#.", "#...#.", "#####.", "#...#.", "#...#.", "#...#.", "......"],
        );
    }
    display.assert_no_errors();
}

fn every_module_and_bus() -> impl Iterator<Item = Config> {
    let config =
        |pairs: [_; 2]| Config::resolve(&[pairs[0], pairs[1], ("corner", "worst")]).unwrap();
    let usual = MODELS.iter().flat_map(|model| Config::of(model).on_each_bus());
    let usual = usual.map(move |one| config([("module", one.model.name), ("bus", one.bus_name())]));
    let backpacks = ["mjkdz", "lcdxio", "db7,e,db5,rw,rs,db4,-,db6"];
    usual.chain(backpacks.map(|backpack| {
        Config::resolve(&[("module", "lcd2004"), ("bus", "i2c"), ("backpack", backpack)]).unwrap()
    }))
}

fn is_serial(config: &Config) -> bool {
    matches!(config.bus, Bus::Spi | Bus::I2c)
}

#[test]
fn on_pins() {
    every_module_and_bus().for_each(|config| assert_greets(&config, |display| pins(display, true)));
}

#[test]
fn on_pins_that_only_write() {
    // An RA6963 demands status reads.
    let configs = every_module_and_bus()
        .filter(|config| !is_serial(config) && config.family() != Family::Ra6963);
    configs.for_each(|config| assert_greets(&config, |display| pins(display, false)));
}

#[test]
fn on_spi_and_i2c_peripherals() {
    every_module_and_bus().filter(is_serial).for_each(|config| assert_greets(&config, peripheral));
}

#[test]
fn ram_is_read_back_where_the_wiring_allows() {
    let read_back = |bus, connect: &dyn Fn(&Emulator) -> Box<Lcd>| {
        let mut lcd = connect(&Emulator::new(&[("bus", bus)]));
        lcd.init();
        lcd.data(0x5A);
        lcd.command(0x80);
        let byte = lcd.read();
        lcd.error().map_or(Ok(byte), Err)
    };
    assert_eq!(read_back("6800-4bit", &|display| pins(display, true)), Ok(0x5A));
    assert_eq!(read_back("i2c", &peripheral), Ok(0x5A));
    assert!(matches!(
        read_back("6800", &|display| pins(display, false)),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn a_missing_display_is_an_error_and_no_hang() {
    let display = Emulator::new(&[("module", "wh1604a"), ("power", "manual")]);
    let _never_switched_on = display.pin(VDD);
    let config = Config::resolve(&[("module", "wh1604a")]).unwrap();
    let board = board!(display, output [RS RW E], tri_state [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7]);
    let mut lcd = Lcd::new(&config, board.into_pin_port(&config).unwrap());
    lcd.init();
    assert!(matches!(lcd.error(), Some(Error::Timeout { .. })));

    let display = Emulator::new(&[("module", "ssd1306"), ("address", "3D")]);
    let config = Config::resolve(&[("module", "ssd1306")]).unwrap();
    let mut lcd = Lcd::new(
        &config,
        board!(display).into_i2c_port(&config, display.i2c(Hertz::from_khz(400))).unwrap(),
    );
    lcd.init();
    assert_eq!(lcd.error(), Some(Error::NoAcknowledge(0x3C)));
}

#[test]
fn a_raw_i2c_read_that_is_too_long_for_the_port_says_so() {
    let display = Emulator::new(&[("module", "sh1106"), ("start", "ready")]);
    let (config, bus) = (display.config(), display.i2c(Hertz::from_khz(400)));
    let mut lcd = Lcd::new(&config, board!(display).into_i2c_port(&config, bus).unwrap());
    lcd.i2c(&[0x79; 300]);
    assert!(matches!(lcd.error(), Some(Error::TooLong(256..299))));
}

/// A pin on something that can fail, such as a port expander.
struct Fallible<'a> {
    is_high: &'a Cell<bool>,
    fails: &'a Cell<bool>,
}

impl Fallible<'_> {
    fn set(&self, is_high: bool) -> Result<(), ErrorKind> {
        if self.fails.get() {
            return Err(ErrorKind::Other);
        }
        self.is_high.set(is_high);
        Ok(())
    }
}

impl ErrorType for Fallible<'_> {
    type Error = ErrorKind;
}

impl OutputPin for Fallible<'_> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}

#[test]
fn after_a_pin_fails_the_others_are_not_left_behind() {
    let display = Emulator::new(&[("bus", "6800-4bit")]);
    let [db4, db5, fails, never] = [false; 4].map(Cell::new);
    let board = board!(display, output [RS E DB6 DB7])
        .output(DB4, Fallible { is_high: &db4, fails: &never })
        .output(DB5, Fallible { is_high: &db5, fails: &fails });
    let mut port = board.into_pin_port(&display.config()).unwrap();
    port.execute(Op::Put(0x00)).unwrap();
    fails.set(true);
    assert_eq!(port.execute(Op::Put(0x30)), Err(Error::Port));
    fails.set(false);
    port.execute(Op::Put(0x20)).unwrap();
    assert_eq!([db4.get(), db5.get()], [false, true]);
}

#[test]
fn wrong_wiring_is_named() {
    fn fault(port: Result<impl Port, WiringError>) -> Option<WiringError> {
        port.err()
    }
    let (lcd, oled) =
        (Emulator::new(&[("bus", "6800-4bit")]), Emulator::new(&[("module", "ssd1306")]));
    assert_eq!(
        fault(board!(lcd, output [RS DB4 DB5 DB6 DB7]).into_pin_port(&lcd.config())),
        Some(WiringError::Missing(E))
    );
    assert_eq!(
        fault(board!(lcd, output [RS RS]).into_pin_port(&lcd.config())),
        Some(WiringError::Surplus(RS))
    );
    assert_eq!(
        fault(board!(lcd, output[E]).into_pin_port(&oled.config())),
        Some(WiringError::Surplus(E))
    );
    assert_eq!(
        fault(board!(oled, output [SCL SDA]).into_pin_port(&oled.config())),
        Some(WiringError::NotOpenDrain(SCL))
    );
    let i2c = oled.i2c(Hertz::from_khz(100));
    assert_eq!(
        fault(board!(oled).into_i2c_port(&lcd.config(), i2c)),
        Some(WiringError::OtherBus(Bus::MotorolaNibbles))
    );
}
