//! Code as programs wrote it against version 0.1. It has no `_` arm, so a new variant breaks it.

use busyflag_datasheet::catalogue::{Look, Model};
use busyflag_datasheet::rom::Rom;
use busyflag_datasheet::{
    Bus, Config, Controller, Corner, Feature, Half, Hertz, Level, Pin, Pins, Power, Start,
};

fn is_data(pin: Pin) -> bool {
    use Pin::*;
    match pin {
        RS | DI | CD | DC | RW | E | WR | RD | CS | CE | CS1 | CS2 | FS | RST | RESET | RES => {
            false
        }
        SCLK | SDIN | SCL | SDA | VDD | VCC => false,
        DB0 | DB1 | DB2 | DB3 | DB4 | DB5 | DB6 | DB7 | D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7 => {
            true
        }
    }
}

#[test]
fn pins_are_listed_numbered_and_matched_as_they_were() {
    let config = Config::resolve(&[("module", "lcd1602"), ("bus", "6800-4bit")]).unwrap();
    let data: Vec<Pin> = config.pins().filter(|&pin| is_data(pin)).collect();
    assert_eq!(data, [Pin::DB4, Pin::DB5, Pin::DB6, Pin::DB7]);
    assert!(config.has_pin(Pin::D4) && !config.has_pin(Pin::DB3));
    assert_eq!((Pin::ALL.len(), Pin::D7 as usize, Pin::from_name("cs2")), (38, 37, Some(Pin::CS2)));
    let (mask, bits): (u16, u32) = (Pin::E.line().mask(), Pins::new(1, 1).to_bits());
    assert_eq!((mask, bits), (0x0400, 0x0001_0001));
}

#[test]
fn the_exhaustive_enums_have_not_grown() {
    let config = Config::default();
    let (Bus::Motorola | Bus::MotorolaNibbles | Bus::Intel | Bus::Spi | Bus::I2c) = config.bus;
    let (Corner::Typical | Corner::Worst) = config.corner;
    let (Power::Auto | Power::Manual) = config.power;
    let (Start::Cold | Start::Powered | Start::Ready) = config.start;
    let (Level::Low | Level::High | Level::Floating | Level::Unknown) = Level::from(true);
    let (Half::None | Half::Left | Half::Right | Half::Both) = Half::Left;
    use Feature::*;
    let (Status | Read | Nibble | Select | Reset | I2c | DataBus) = Status;
}

#[test]
fn the_fields_of_a_config_can_be_read_and_set() {
    let mut config = Config::resolve(&[("module", "ssd1306")]).unwrap();
    let Config { model, look, controller, rom, selects_low, ram, low_voltage, .. } = config;
    let _: (&'static Model, Look, Controller, Option<Rom>, bool, u16, bool) =
        (model, look, controller, rom, selects_low, ram, low_voltage);
    (config.bus, config.corner, config.clock) = (Bus::Spi, Corner::Worst, Hertz::from_khz(333));
    (config.offset, config.address, config.power, config.start) =
        (0u8, 0x3Du8, Power::Manual, Start::Ready);
    let settings = [
        ("module", "ssd1306"),
        ("bus", "spi"),
        ("corner", "worst"),
        ("address", "3D"),
        ("power", "manual"),
        ("start", "ready"),
    ];
    assert_eq!(Ok(config), Config::resolve(&settings));
}
