//! Any activity on any module's pins. Whole transfers are mixed in, to reach deep states.

use crate::checks;
use crate::dice::{Dice, config_seeds};
use busyflag_chips::{AnyPin, Config, Level, Nanos, Pins};
use busyflag_driver::{Lcd, Op, Pace, PinPort, Port, Register};
use busyflag_sim::Bench;

const MOST_EDGES: u64 = 20_000;

pub fn run(input: &[u8]) {
    let mut dice = Dice(input);
    let config = dice.config();
    let bench = match dice.pick(&[None, None, Some(0), Some(42), Some(5_000)]) {
        None => Bench::new(&config),
        Some(resolution) => Bench::replaying(&config, Nanos(resolution)),
    };
    let mut lcd = Lcd::new(&config, PinPort::new(&config, bench));
    // Polling a module that is held in reset would take all the time.
    lcd.pace(Pace::Timed);
    if dice.byte() & 1 == 1 {
        lcd.port_mut().wires_mut().keep_edges(1);
    }
    while !dice.is_spent() && lcd.port().wires().trace().edges().end < MOST_EDGES {
        match dice.byte() % 16 {
            0 => lcd.commands(dice.bytes(4)),
            1 => lcd.write(dice.bytes(8)),
            2 => drop(lcd.read()),
            3 => drop(lcd.status()),
            4 => drop(lcd.port_mut().execute(Op::Write(Register::Command, dice.bytes(3)))),
            5 => lcd.i2c(dice.bytes(6)),
            kind => disturb(lcd.port_mut().wires_mut(), &config, kind, &mut dice),
        }
        lcd.take_error();
    }
    let bench = lcd.port_mut().wires_mut();
    bench.settle();
    checks::inspect(bench);
}

fn disturb(bench: &mut Bench, config: &Config, kind: u8, dice: &mut Dice) {
    let wired: Vec<_> = config.all_pins().map(AnyPin::line).collect();
    let (host, mask) =
        (bench.module().host(), wired.iter().fold(0, |mask, line| mask | line.mask()));
    let pins = match kind {
        6 => {
            bench.read_lines();
            return;
        }
        7 => {
            let (digits, scale) = (u64::from(dice.byte()), dice.byte() % 48);
            return bench.advance_to(bench.now() + Nanos(digits << scale));
        }
        8 => host.drive(mask, dice.word()),
        9 => host.drive(mask & config.data_lines(), dice.word()),
        10 => host.release(mask & dice.word()),
        11 => host.with(dice.pick(&wired), Level::Unknown),
        12 => config.idle(),
        _ => toggled(host, dice.pick(&wired)),
    };
    bench.edge(bench.now() + Nanos(u64::from(dice.byte()) * 4), pins);
}

fn toggled(pins: Pins, line: busyflag_chips::Line) -> Pins {
    pins.with(line, (!pins.is_high(line)).into())
}

pub fn seeds() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(2);
    let with_noise = |mut seed: Vec<u8>| {
        seed.extend(std::iter::repeat_with(|| random.u8(..)).take(300));
        seed
    };
    config_seeds().into_iter().map(with_noise).collect()
}
