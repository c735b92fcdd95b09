//! The driver as firmware and tests use it: lent, misconfigured, pulled up, and on modules with several chips.

use busyflag_driver::hal::{Board, WiringError};
use busyflag_driver::{Bus, Controller, Error, Feature, Half, Lcd, Port, Rom, Setting};
use busyflag_testkit::{Config, Emulator, Hertz, Nanos, Pin, Pin::*};
use embedded_hal::i2c::I2c;
use std::fmt::Write;

#[test]
fn a_lent_bus_serves_a_plain_lcd_and_is_then_used_again() {
    fn report(out: &mut impl Write, also: fn(&mut dyn Write)) {
        write!(out, "{} rpm", 880).unwrap();
        also(out);
    }
    let display = Emulator::new(&[("module", "lcd1602"), ("bus", "i2c")]);
    let (config, mut i2c, mut delay) =
        (display.config(), display.i2c(Hertz(100_000)), display.delay());
    {
        let port = Board::new(&mut delay).into_i2c_port(&config, &mut i2c).unwrap();
        let lcd: &mut Lcd<dyn Port + '_> = &mut Lcd::new(&config, port);
        let start: fn(&mut Lcd) = |lcd| (lcd.init(), lcd.print("\n"), lcd.reset()).0;
        lcd.lend(|lcd| start(lcd));
        assert_eq!(lcd.take_error(), Some(Error::Unsupported(Feature::Reset)));
        // The row is remembered from one loan to the next.
        lcd.lend(|lcd| report(lcd, |out| out.write_str("\rX").unwrap()));
    }
    assert!(i2c.read(0x27, &mut [0]).is_ok());
    let (mut i2c, _) = Board::new(delay).into_i2c_port(&config, i2c).unwrap().release();
    assert!(i2c.read(0x27, &mut [0]).is_ok());
    display.assert_text(&["", "X80 rpm"]);
    display.assert_no_errors();
}

#[test]
fn a_spin_on_the_clock_ends_close_to_its_time() {
    let display = Emulator::new(&[]);
    let mut lcd = display.lcd();
    lcd.lend(|lcd| while lcd.micros() < 500_000 {});
    assert!((500_000..500_100).contains(&(display.now().0 / 1_000)));
    while lcd.poll_micros() < 500_130 {}
    assert_eq!(display.now(), Nanos::from_micros(500_130));
}

#[test]
fn nonsense_in_a_config_is_an_error_that_names_the_setting() {
    type Spoil = fn(&mut Config);
    let cases: [(&str, Spoil, Setting); 7] = [
        ("lcd1602", |config| config.clock = Hertz(0), Setting::Clock),
        ("lcd1602", |config| config.bus = Bus::Spi, Setting::Bus),
        ("lcd1602", |config| config.controller = Controller::Ssd1306, Setting::Chip),
        ("wg12864e", |config| config.rom = Some(Rom::A00), Setting::Rom),
        ("wg128128a", |config| config.ram = 0, Setting::Ram),
        ("ssd1306", |config| config.offset = 200, Setting::Offset),
        ("ssd1306", |config| config.address = 0xFF, Setting::Address),
    ];
    for (module, spoil, setting) in cases {
        let display = Emulator::new(&[("module", module)]);
        let mut config = display.config();
        spoil(&mut config);
        let fault = Emulator::try_with_config(&config).err().unwrap();
        assert_eq!(fault.setting, setting);
        let wired = Board::new(display.delay()).into_pin_port(&config);
        assert_eq!(wired.err(), Some(WiringError::Config(fault)));

        let mut lcd = Lcd::new(&config, display.lcd().into_port());
        for _ in 0..2 {
            lcd.init();
            lcd.print("a\n");
            assert_eq!(lcd.take_error(), Some(Error::Config(fault)));
        }
        assert_eq!(display.now(), Nanos::ZERO);
    }
}

/// Writes and reads back through open-drain data lines.
macro_rules! open_drain {
    ($settings:expr, [$($control:ident)*], [$($data:ident)*]) => {{
        let display = Emulator::new(&$settings);
        display.set_pin_time(Nanos(1));
        let board = Board::new(display.delay())
            $(.output($control, display.pin($control)))*
            $(.open_drain($data, display.open_drain_pin($data)))*;
        let mut lcd = Lcd::new(&display.config(), board.into_pin_port(&display.config()).unwrap());
        lcd.init();
        lcd.print("Hello");
        lcd.wait_ready();
        let status = lcd.status();
        assert_eq!(lcd.error(), None);
        display.assert_text(&["Hello"]);
        display.assert_reports(&[]);
        status
    }};
}

#[test]
fn open_drain_data_lines_are_pulled_up() {
    let nibbles = [("module", "lcd1602"), ("bus", "6800-4bit")];
    assert_eq!(open_drain!(nibbles, [RS RW E], [DB4 DB5 DB6 DB7]), 5);
    let intel = [("module", "glcd24064")];
    assert_eq!(open_drain!(intel, [WR RD CE CD RESET], [DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7]) & 3, 3);
}

#[test]
fn text_on_a_40x4_goes_from_chip_to_chip_and_round() {
    let display = Emulator::new(&[("module", "lcd4004"), ("corner", "worst")]);
    let mut lcd = display.lcd();
    lcd.init();
    lcd.print("1\n2\n3\n4\nOne");
    lcd.select(Half::Both);
    lcd.command(0xC4);
    lcd.print("both");
    lcd.select_chips(0b10);
    lcd.print("!\rFour");
    display.assert_text(&["One", "2   both", "3", "Fourboth!"]);
    display.assert_reports(&[]);
}

#[test]
fn text_on_three_chips_crosses_both_seams_and_wraps() {
    let display = Emulator::new(&[("module", "glcd19264")]);
    let mut lcd = display.lcd();
    lcd.init();
    lcd.print(&"-".repeat(33));
    display.assert_dots_at(0, 3, &["#####.".repeat(32)]);
    display.assert_dots_at(0, 11, &["#####......."]);
    lcd.set(Pin::CS3, false);
    assert_eq!(lcd.error(), None);
    lcd.set(Pin::E2, false);
    assert_eq!(lcd.error(), Some(Error::NoSuchOtherPin(Pin::E2)));
    display.assert_reports(&[]);
}

#[test]
fn rows_wrap_at_the_bottom_of_each_glass() {
    for (module, rows) in
        [("ssd1306-72x40", 5), ("ssd1306-64x48", 6), ("glcd24064", 8), ("glcd240128", 16)]
    {
        let display = Emulator::new(&[("module", module)]);
        let mut lcd = display.lcd();
        lcd.init();
        lcd.print(&format!("{}-\n-", "\n".repeat(rows - 1)));
        let picture = format!("{:?}", display.frame());
        let lit: Vec<_> =
            picture.lines().enumerate().filter(|(_, row)| row.contains('#')).collect();
        assert_eq!(lit.iter().map(|(y, _)| y / 8).collect::<Vec<_>>(), [0, rows - 1], "{module}");
        display.assert_reports(&[]);
    }
}
