//! Working the pins by hand: the lines of a sequence that each switch and button stands for.
//!
//! A hand is slow, so the lines wait wherever the datasheet would need them to.

use busyflag_chips::{AnyPin, Bus, Config, Level, Line, Nanos, Pins};

/// The pin that clocks a write in, and its level while active.
pub fn strobe_pin(config: &Config) -> (AnyPin, Level) {
    match config.bus {
        Bus::Motorola | Bus::MotorolaNibbles => (AnyPin::E, Level::High),
        Bus::Intel => (AnyPin::WR, Level::Low),
        Bus::Spi => (AnyPin::SCLK, Level::High),
        Bus::I2c => (AnyPin::SCL, Level::High),
    }
}

/// The statements that start a lesson: the wait for power-on, or else `init`.
pub fn lesson(config: &Config, initialised: bool) -> String {
    let start = match initialised {
        true => format!("init\n{}", wait(longest_instruction(config))),
        false => power_on_wait(config),
    };
    let write = if config.has_pin(AnyPin::RW) { "pin RW 0\n" } else { "" };
    let data = if config.data_lines() == 0 { "" } else { "put 00\n" };
    [&start, write, data].concat()
}

/// The wait that must come between `source` and a hand, if `source` does not end in one already.
/// `is_fresh` says that it has sent the module nothing.
pub fn lead_in(config: &Config, source: &str, is_fresh: bool) -> String {
    let needed = if is_fresh { power_on_wait(config) } else { wait(longest_instruction(config)) };
    let strobe = format!("pin {} ", strobe_pin(config).0);
    let starts_nothing = |line: &str| {
        ["pin ", "put ", "release"].iter().any(|word| line.starts_with(word))
            && !line.starts_with(&strobe)
    };
    let last =
        source.lines().map(str::trim).rfind(|line| !line.is_empty() && !starts_nothing(line));
    let has_waited = if is_fresh { source.contains(&needed) } else { last == Some(needed.trim()) };
    if has_waited { String::new() } else { needed }
}

/// The statements without which a strobe would come to nothing: they select the chip, unless
/// `source` works that pin itself, and drive a data bus that floats.
pub fn before_strobe(config: &Config, source: &str, pins: Pins) -> String {
    let is_off = |pin: &AnyPin| {
        config.has_pin(*pin) && pins.is_high(pin.line()) && !source.contains(&format!("pin {pin} "))
    };
    let select = [AnyPin::CS, AnyPin::CE].into_iter().find(is_off).map(|pin| set(pin, false));
    let is_read = config.has_pin(AnyPin::RW) && pins.is_high(AnyPin::RW.line());
    let floats = config.data_lines() != 0 && pins.driven() & config.data_lines() == 0 && !is_read;
    select.unwrap_or_default() + if floats { "put 00\n" } else { "" }
}

/// The statements that flip a pin from what it is in `pins`.
pub fn flip(config: &Config, pins: Pins, pin: AnyPin) -> String {
    let (line, data) = (pin.line(), config.data_lines());
    let high = !pins.is_high(line);
    let set = set(pin, high);
    match pin {
        _ if data & line.mask() != 0 && pins.driven() & data != data => {
            format!("put {:02X}\n", (pins.high() ^ line.mask()) & data)
        }
        AnyPin::RW if high => set + "release\n",
        _ if data & line.mask() != 0
            || line == Line::REGISTER
            || matches!(pin, AnyPin::RW | AnyPin::SDIN) =>
        {
            set
        }
        _ => [wait(gap(config)), set, wait(longest_instruction(config))].concat(),
    }
}

/// The statements of one pulse of the strobe, or of its end if it is active already.
pub fn strobe(config: &Config, pins: Pins) -> String {
    let ((pin, active), gap) = (strobe_pin(config), wait(gap(config)));
    let high = active == Level::High;
    let begin = if pins.level(pin.line()) == active {
        String::new()
    } else {
        gap.clone() + &set(pin, high)
    };
    let sample = if pin == AnyPin::E && pins.is_high(Line::WRITE) { "sample\n" } else { "" };
    [begin, gap, sample.to_owned(), set(pin, !high), wait(longest_instruction(config))].concat()
}

fn set(pin: AnyPin, high: bool) -> String {
    format!("pin {pin} {}\n", u8::from(high))
}

fn wait(time: Nanos) -> String {
    match time.0.div_ceil(1_000) {
        micros @ ..1_000 => format!("wait {micros}us\n"),
        micros => format!("wait {}ms\n", micros.div_ceil(1_000)),
    }
}

fn power_on_wait(config: &Config) -> String {
    wait(config.power_on_time().max(Nanos::from_millis(1)))
}

/// Longer than every set-up time and pulse width of the bus.
fn gap(config: &Config) -> Nanos {
    Nanos::from_micros(if config.bus == Bus::I2c { 5 } else { 1 })
}

fn longest_instruction(config: &Config) -> Nanos {
    (0..=u8::MAX).map(|opcode| config.execution_time(Some(opcode))).fold(gap(config), Nanos::max)
}
