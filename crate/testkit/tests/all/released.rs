//! Programs written against version 0.1.0, with only what it exported. Never edit them to suit a
//! change: if one stops compiling, so do users' programs.

use busyflag_driver::hal::{Board, I2cPort, Lines, SpiPort, TriState, WiringError};
use busyflag_driver::prelude::*;
use busyflag_driver::{Config, Error, Nanos, Op, PinPort, Port, Register};
use busyflag_testkit::{
    Bench, Delay, Diagnostic, Emulator, Frame, Hertz, VirtualI2c, VirtualPin, VirtualSpiDevice,
};

fn is_data_line(pin: Pin) -> bool {
    use Pin::*;
    match pin {
        RS | DI | CD | DC | RW | E | WR | RD | CS | CE | CS1 | CS2 | FS => false,
        RST | RESET | RES | SCLK | SDIN | SCL | SDA | VDD | VCC => false,
        DB0 | DB1 | DB2 | DB3 | DB4 | DB5 | DB6 | DB7 => true,
        D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7 => true,
    }
}

fn chips(half: Half) -> u8 {
    match half {
        Half::None => 0,
        Half::Left | Half::Right => 1,
        Half::Both => 2,
    }
}

fn waits(pace: Pace) -> bool {
    match pace {
        Pace::Poll | Pace::Timed => true,
        Pace::None => false,
    }
}

/// A user's own port, with only the methods that the trait then had.
#[derive(Default)]
struct Log {
    lines: Vec<String>,
    now: Nanos,
}

impl Port for Log {
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.lines.push(match op {
            Op::Write(Register::Command, bytes) => format!("command {bytes:02X?}"),
            Op::Write(Register::Data, bytes) => format!("data {bytes:02X?}"),
            Op::Read(register) => format!("read {register:?}"),
            Op::Nibble(nibble) => format!("nibble {nibble}"),
            Op::Poll { mask, ready, timeout } => format!("poll {mask:02X} {ready:02X} {timeout}"),
            Op::Wait(time) => {
                self.now += time;
                format!("wait {time}")
            }
            Op::Rest => "rest".into(),
            Op::Set(line, level) => format!("set {} {level:?}", line.index()),
            Op::Put(byte) => format!("put {byte:02X}"),
            Op::Release => "release".into(),
            Op::Sample => "sample".into(),
            Op::I2c(bytes) => format!("i2c {bytes:02X?}"),
        });
        Ok(0)
    }

    fn now(&self) -> Nanos {
        self.now
    }

    fn can_read(&self) -> bool {
        true
    }
}

#[test]
fn the_enums_are_matched_without_a_wildcard() {
    let pins: Vec<Pin> = Config::default().pins().collect();
    assert_eq!(pins.into_iter().filter(|&pin| is_data_line(pin)).count(), 8);
    assert_eq!(Pin::ALL.len(), 38);
    assert_eq!(Pin::from_name("cs2"), Some(Pin::CS2));
    assert_eq!(chips(Half::Both), 2);
    assert!(waits(Pace::Timed));
}

#[test]
fn a_port_of_ones_own_is_given_the_same_ops() {
    let config = Config::resolve(&[("module", "wg12864e")]).unwrap();
    let mut lcd: Lcd<Log> = Lcd::new(&config, Log::default());
    lcd.select(Half::Right);
    lcd.command(0x3F);
    lcd.pace(Pace::Timed);
    lcd.data(0x55);
    lcd.set(Pin::E, true);
    lcd.float(Pin::DB0);
    assert_eq!((lcd.micros(), lcd.micros()), (12, 12));
    // A KS0108 is busy for at most six periods of its 500 kHz oscillator.
    let expected = [
        "set 11 Low",
        "set 12 High",
        "poll 90 00 100 ms",
        "command [3F]",
        "wait 12 µs",
        "data [55]",
        "set 10 High",
        "set 0 Floating",
    ];
    assert_eq!(lcd.into_port().lines, expected);
}

#[test]
fn every_field_of_a_config_is_read_and_written() {
    let other = Config::resolve(&[("module", "lcd2004"), ("bus", "i2c"), ("rom", "a02")]).unwrap();
    let Config { model, look, controller, bus, corner, clock, rom, offset, .. } = other;
    let mut config = Config::default();
    (config.model, config.look, config.controller, config.bus) = (model, look, controller, bus);
    (config.corner, config.clock, config.rom, config.offset) = (corner, clock, rom, offset);
    (config.power, config.start) = (other.power, other.start);
    (config.address, config.ram) = (0x27_u8, 0x8000_u16);
    (config.selects_low, config.low_voltage) = (false, false);
    assert_eq!(config, other);

    (config.address, config.clock) = (0x3F, Hertz::from_khz(250));
    let display = Emulator::with_config(&config);
    let mut lcd = display.lcd();
    lcd.init();
    write!(lcd, "{} at {:X}", config.model.name, config.address).unwrap();
    display.assert_text(&["lcd2004 at 3F"]);
    assert!(config.has_pin(Pin::SDA) && config.has_backpack() && config.can_print('é'));
}

struct Screen<'a> {
    lcd: &'a mut Lcd,
}

fn greet(lcd: &mut Lcd<impl Port + ?Sized>) {
    lcd.init();
    lcd.print("Hi");
}

fn on_pins(display: &Emulator) -> Result<PinPort<Board<Delay, impl Lines + use<>>>, WiringError> {
    let pin = |name: Pin| -> VirtualPin { display.pin(name) };
    let mut db7 = pin(Pin::DB7);
    TriState::release(&mut db7).unwrap();
    let board =
        Board::new(display.delay()).output(Pin::RS, pin(Pin::RS)).output(Pin::E, pin(Pin::E));
    let board = board.output(Pin::DB4, pin(Pin::DB4)).output(Pin::DB5, pin(Pin::DB5));
    board.output(Pin::DB6, pin(Pin::DB6)).tri_state(Pin::DB7, db7).into_pin_port(&display.config())
}

#[test]
fn any_display_is_passed_boxed_and_stored_as_the_plain_type() {
    let display = Emulator::new(&[("module", "lcd1602"), ("bus", "6800-4bit")]);
    let config = &display.config();
    #[allow(clippy::needless_borrow)]
    let mut boxed: Box<Lcd> = Box::new(Lcd::new(&config, on_pins(&display).unwrap()));
    let screen = Screen { lcd: &mut boxed };
    greet(screen.lcd);
    let spelt_out: &mut Lcd<dyn Port> = screen.lcd;
    assert!(spelt_out.port().now() > Nanos::from_millis(40));
    spelt_out.reset();
    assert!(matches!(spelt_out.take_error(), Some(Error::Unsupported(_))));
    spelt_out.set(Pin::CS, true);
    assert_eq!(spelt_out.error(), Some(Error::NoSuchPin(Pin::CS)));

    display.assert_text(&["Hi"]);
    let (_, _, diagnostics): (Frame, Bench, Vec<Diagnostic>) =
        (display.frame(), display.settled(), display.diagnostics());
    assert!(!diagnostics.iter().any(Diagnostic::is_error));
}

#[test]
fn the_ports_on_peripherals_are_named_with_three_parameters_and_can_cross_threads() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<Lcd<Log>>();

    let oled = Emulator::new(&[("module", "ssd1306")]);
    let port: I2cPort<VirtualI2c, Delay, ()> =
        Board::new(oled.delay()).into_i2c_port(&oled.config(), oled.i2c(Hertz(400_000))).unwrap();
    greet(&mut Lcd::new(&oled.config(), port));
    oled.assert_dots_at(0, 3, &["#####."]);

    let oled = Emulator::new(&[("module", "ssd1306"), ("bus", "spi")]);
    let port: Result<SpiPort<VirtualSpiDevice, Delay, ()>, _> =
        Board::new(oled.delay()).into_spi_port(&oled.config(), oled.spi_device(Hertz(1_000_000)));
    assert_eq!(port.err(), Some(WiringError::Missing(Pin::DC)));
}
