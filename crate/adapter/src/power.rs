//! Keeps the board from feeding an unpowered OLED through its signal pins.

use crate::pin_map::supply_lines;
use busyflag_chips::{Bus, Config, Level, Line, Nanos, Pins, Power};
use busyflag_driver::Op;

/// For a load switch to bring VDD up.
const RAMP: Nanos = Nanos::from_millis(1);

/// While VDD is off, holds every signal low and remembers what the program has asked of it.
#[derive(Default)]
pub(crate) struct SignalGuard {
    /// The mask of the lines to hold; none unless the board switches an OLED's supply.
    signals: u16,
    wanted: Pins,
}

impl SignalGuard {
    /// For a module whose supplies are off.
    pub fn new(config: &Config) -> Self {
        let is_needed = config.power == Power::Manual && config.emits_light();
        let lines = config.all_pins().fold(0, |lines, pin| lines | pin.line().mask());
        // The board never drives these high.
        let open_drain = if config.bus == Bus::I2c { Line::DATA_MASK } else { 0 };
        let signals = if is_needed { lines & !supply_lines(config) & !open_drain } else { 0 };
        Self { signals, wanted: config.idle().with(Line::VDD, Level::Low) }
    }

    /// Whether the signals are being held low.
    pub fn is_holding(&self) -> bool {
        self.signals != 0 && !self.wanted.is_high(Line::VDD)
    }

    /// Whether the board has switched an OLED on.
    pub fn is_powering(&self) -> bool {
        self.signals != 0 && !self.is_holding()
    }

    /// The ops to send in place of `op`, or `None` if it goes as it is.
    pub fn replace(&mut self, op: Op<'_>) -> Option<Vec<Op<'static>>> {
        if self.signals == 0 {
            return None;
        }
        let was_on = self.wanted.is_high(Line::VDD);
        if let Op::Set(line, level) = op {
            self.wanted = self.wanted.with(line, level);
        }
        match (op, was_on, self.wanted.is_high(Line::VDD)) {
            (_, false, true) => {
                let restore = self.in_order().map(|line| Op::Set(line, self.wanted.level(line)));
                Some(
                    [Op::Set(Line::VDD, Level::High), Op::Wait(RAMP)]
                        .into_iter()
                        .chain(restore)
                        .collect(),
                )
            }
            (_, true, false) => Some(self.switch_off()),
            (_, true, true) | (Op::Wait(_) | Op::Sample, ..) => None,
            (Op::Set(line, _), ..) if self.signals & line.mask() == 0 => None,
            // The twin reports a transfer to an unpowered module.
            _ => Some(Vec::new()),
        }
    }

    /// The ops that bring the signals low and then VDD.
    pub fn switch_off(&self) -> Vec<Op<'static>> {
        let lines = self.in_order().rev().chain([Line::VDD]);
        lines.map(|line| Op::Set(line, Level::Low)).collect()
    }

    /// The order of coming up. The controller stays in reset until the rest are as they should be.
    fn in_order(&self) -> impl DoubleEndedIterator<Item = Line> + use<> {
        let mut lines: Vec<_> = Line::each(self.signals).collect();
        lines.sort_by_key(|&line| (line == Line::RESET, line != Line::SELECT));
        lines.into_iter()
    }
}
