//! A module that `module!` has named does just what the same `Config` does at run time.

use busyflag_driver::{Config, Error, Half, Lcd, Module, Nanos, Op, Pace, Port, module};

#[derive(Default)]
struct Log(Vec<String>, Nanos);

impl Port for Log {
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.0.push(format!("{op:?}"));
        self.1 += if let Op::Wait(time) = op { time } else { Nanos(700) };
        Ok(0)
    }

    fn now(&self) -> Nanos {
        self.1
    }

    fn use_strobes(&mut self, lines: u16) -> Result<(), Error> {
        self.0.push(format!("strobes {lines}"));
        Ok(())
    }
}

const LISTED: &str = "°µЖЗИяéアｱ→😀";

fn ops(mut lcd: Lcd<Log, impl Module>) -> Vec<String> {
    lcd.init();
    lcd.pace(Pace::Timed);
    lcd.select(Half::Right);
    // Operands that look like Set page, and an RA6963's other font.
    lcd.commands(&[0x81, 0xB5, 0x22, 0x03, 0xB7]);
    for font in [2, 3] {
        lcd.write(&[font, 0]);
        lcd.command(0x70);
        for character in ('\0'..='\x7F').chain('①'..='⑨').chain(LISTED.chars()) {
            lcd.print(character.encode_utf8(&mut [0; 4]));
            let error = lcd.take_error();
            lcd.port_mut().0.push(format!("{error:?}"));
        }
    }
    lcd.into_port().0
}

macro_rules! agree {
    ($($test:ident: $settings:expr;)*) => {$(
        #[test]
        fn $test() {
            module!(Named = Config::constant(&$settings), characters = LISTED);
            let chosen = Lcd::new(&Config::resolve(&$settings).unwrap(), Log::default());
            assert_eq!(ops(Lcd::named(Named, Log::default())), ops(chosen));
        }
    )*};
}

agree! {
    cyrillic: [("module", "wh1604a"), ("corner", "worst")];
    two_strobes: [("module", "lcd4004"), ("bus", "6800-4bit"), ("rom", "a02")];
    three_selects: [("module", "glcd19264")];
    two_fonts: [("module", "wg128128a"), ("power", "manual")];
    small_oled: [("module", "ssd1306-72x40")];
    three_wires: [("module", "sh1106"), ("bus", "spi3")];
}

#[test]
fn a_character_that_is_not_listed_is_an_error() {
    module!(Plain = Config::constant(&[("module", "ssd1306")]));
    let mut lcd = Lcd::named(Plain, Log::default());
    lcd.print("é");
    assert_eq!(lcd.error(), Some(Error::Unprintable('é')));
}
