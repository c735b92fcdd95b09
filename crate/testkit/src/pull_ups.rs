//! Pull-up resistors on the host's side.
//!
//! The module knows only lines that are driven and lines that float. So a pulled-up line is shown
//! to it as driven high, except while the module may be driving that line itself.

use busyflag_chips::{Bus, Config, Interval, Level, Line, Nanos, Pins};

pub(crate) struct PullUps {
    /// The mask of the lines that have one.
    lines: u16,
    bus: Bus,
    /// How long the module takes to let go of the data lines after a read.
    release_time: Nanos,
    /// When it will have done so; never, while it is being read.
    released_at: Nanos,
}

impl PullUps {
    pub fn new(config: &Config) -> Self {
        let release_time = config.limit_time(Interval::Release);
        Self { lines: 0, bus: config.bus, release_time, released_at: Nanos::ZERO }
    }

    pub fn add(&mut self, line: Line) {
        self.lines |= line.mask();
    }

    /// What the module sees from `now` on, when the devices do `host`.
    pub fn apply(&mut self, host: Pins, now: Nanos) -> Pins {
        let raised = self.lines & !host.driven();
        let is_read = match self.bus {
            Bus::Intel => host.level(Line::ENABLE) == Level::Low,
            Bus::Motorola | Bus::MotorolaNibbles => host.drive(raised, !0).is_high(Line::WRITE),
            Bus::Spi | Bus::I2c => false,
        };
        if is_read {
            self.released_at = Nanos::NEVER;
        } else if self.released_at == Nanos::NEVER {
            self.released_at = now + self.release_time;
        }
        host.drive(if now < self.released_at { raised & !Line::DATA_MASK } else { raised }, !0)
    }

    /// When lines will rise with no device doing anything.
    pub fn next_rise(&self, now: Nanos) -> Option<Nanos> {
        Some(self.released_at).filter(|&rise| self.lines != 0 && rise > now)
    }
}
