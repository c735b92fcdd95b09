//! A whole module, seen from its connector.

use crate::bus::{LimitChecker, Timestamp};
use crate::chip::Chip;
use crate::each_family::{AnyChip, with_chip};
use crate::finding::{Common, Explain};
use crate::inspect::{DotSource, Frame, Memory, Register};
use crate::{
    Bus, Config, Interval, Line, Nanos, Observer, Pins, Power, Pulse, Selects, Source, Start,
};

/// What a module did with a [`Pulse`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Response {
    /// What it drove from each edge on.
    pub outputs: [Pins; 2],
    /// What the host read, or 0.
    pub sampled: u8,
}

/// A display module. It takes the host's pins and the time, and gives what it drives.
///
/// Times must never go backwards. Nothing happens between calls: busy time, blinking and scrolling
/// are worked out from timestamps.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    config: Config,
    source: Source,
    host: Pins,
    /// What it has driven since the last tick, and until when at least.
    output: Pins,
    next_change: Nanos,
    /// The bits of the lines that need more than the bus decoder.
    static_bits: u32,
    powered: bool,
    switched_off: Timestamp,
    chips: AnyChip,
}

impl Module {
    /// The module at time 0, with the host's pins at [`Config::idle`].
    pub fn new(config: &Config, source: Source) -> Self {
        let host = config.idle();
        let description = config.description();
        let supplies = description.supplies.iter().map(|supply| supply.line().mask());
        let static_lines = supplies.fold(description.static_lines, |lines, supply| lines | supply);
        let mut module = Self {
            config: *config,
            source,
            host,
            output: Pins::FLOATING,
            next_change: Nanos::NEVER,
            static_bits: Pins::new(static_lines, !0).to_bits(),
            powered: config.power == Power::Auto || host.is_high(Line::VDD),
            switched_off: Timestamp::NEVER,
            chips: AnyChip::new(config, source, Nanos::ZERO, host),
        };
        module.refresh(Nanos::ZERO);
        module
    }

    /// Its settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// The host's pins, as of the last tick.
    pub fn host(&self) -> Pins {
        self.host
    }

    /// The host's pins become `host` at `now`. Gives what the module then drives.
    #[inline(always)]
    pub fn tick(&mut self, now: Nanos, host: Pins, out: &mut impl Observer) -> Pins {
        if (host.to_bits() ^ self.host.to_bits()) & self.static_bits != 0 || !self.powered {
            self.tick_with_static_lines(now, host, out);
        } else {
            self.host = host;
            with_chip!(&mut self.chips, chip => {
                if chip.tick(now, host, out) || now >= self.next_change {
                    (self.output, self.next_change) = (chip.output(now), chip.next_change(now));
                }
            });
        }
        self.output
    }

    /// Does just what a [`tick`](Self::tick) for each edge and a [`sample`](Self::sample) would, if the
    /// pulse is a strobe that keeps every limit and during which nothing else happens. If it is not,
    /// nothing is done, and the edges must be ticked one by one.
    #[inline(always)]
    pub fn tick_pulse<O: Observer>(&mut self, pulse: Pulse, out: &mut O) -> Option<Response> {
        let Pulse { start, end, reads, .. } = pulse;
        if O::MEASURES || !self.powered || self.next_change <= end {
            return None;
        }
        with_chip!(&mut self.chips, chip => {
            let idle = chip.begin_pulse(pulse)?;
            let during = chip.output(start);
            let sampled = if reads { chip.sample(end, during, out) } else { 0 };
            chip.end_pulse(end, idle, out);
            (self.output, self.next_change) = (chip.output(end), chip.next_change(end));
            Some(Response { outputs: [during, self.output], sampled })
        })
    }

    /// The next instant after the last tick at which the module acts by itself, as when its busy
    /// flag drops; [`Nanos::NEVER`] if there is none. Tick it then, with the pins unchanged.
    #[inline(always)]
    pub fn next_change(&self) -> Nanos {
        self.next_change
    }

    /// What the module drives at `now`, and which of its chips are busy.
    #[inline(never)]
    pub fn output(&self, now: Nanos) -> Pins {
        if self.powered {
            with_chip!(&self.chips, chip => chip.output(now))
        } else {
            Pins::FLOATING
        }
    }

    /// The host reads the data lines at `now`, which is checked against the read limits. On a
    /// serial bus, the clock is bit 0 and the data line bit 1.
    #[inline(always)]
    pub fn sample(&self, now: Nanos, out: &mut impl Observer) -> u8 {
        if !self.powered {
            let wired = if self.config.data_lines() == 0 { 0b11 } else { self.config.data_lines() };
            return (self.host.levels(!0) & wired) as u8;
        }
        let output = if now < self.next_change { self.output } else { self.output(now) };
        with_chip!(&self.chips, chip => chip.sample(now, output, out))
    }

    /// When the controller is no longer busy and the panel is lit, if the host does nothing more.
    pub fn settled_at(&self) -> Nanos {
        if self.powered { with_chip!(&self.chips, chip => chip.settled_at()) } else { Nanos::ZERO }
    }

    /// Whether the picture goes on changing by itself: something blinks or scrolls.
    pub fn is_animated(&self) -> bool {
        self.powered && with_chip!(&self.chips, chip => chip.is_animated())
    }

    /// The picture at `now`, which is not before the last tick.
    pub fn frame(&self, now: Nanos) -> Frame {
        let mut frame = Frame::blank(self.config.model.glass);
        (frame.powered, frame.backlight) = (self.powered, self.powered);
        if self.powered {
            with_chip!(&self.chips, chip => chip.draw(now, &mut frame));
        }
        frame
    }

    /// The columns and rows of a character glass, or of a graphic module's text layer.
    pub fn text_size(&self) -> Option<(usize, usize)> {
        with_chip!(&self.chips, chip => chip.text_size())
    }

    /// The character that a cell shows, the cursor left out. CGRAM glyph n is U+2460 + n.
    pub fn character_at(&self, now: Nanos, column: usize, row: usize) -> char {
        if self.powered {
            with_chip!(&self.chips, chip => chip.character_at(now, column, row))
        } else {
            ' '
        }
    }

    /// Visits the registers, under their datasheet names.
    pub fn registers(&self, now: Nanos, mut visit: impl FnMut(Register)) {
        with_chip!(&self.chips, chip => chip.registers(now, &mut visit));
    }

    /// The RAMs.
    pub fn memories(&self) -> impl Iterator<Item = Memory<'_>> {
        (0..).map_while(|index| with_chip!(&self.chips, chip => chip.memory(index)))
    }

    /// The bytes of RAM that decide dot (x, y) at `now`, the most telling first.
    pub fn dot_sources(
        &self,
        now: Nanos,
        x: usize,
        y: usize,
    ) -> impl Iterator<Item = DotSource> + use<> {
        let (width, height) = self.config.model.glass.dots();
        let on_glass = x < width && y < height;
        on_glass
            .then(|| with_chip!(&self.chips, chip => chip.dot_sources(now, x, y)))
            .into_iter()
            .flatten()
            .flatten()
    }

    /// Reports what can only be judged of a finished picture, such as why it is blank.
    pub fn review(&self, now: Nanos, out: &mut impl Observer) {
        if self.config.suffixes().any(|(_, meaning)| meaning.is_none()) {
            out.finding(Common::UnknownLetters.at(Nanos::ZERO));
        }
        if self.powered {
            with_chip!(&self.chips, chip => chip.review(now, &self.frame(now), out));
        } else if !self.was_shut_down() {
            out.finding(Common::BlankUnpowered.at(self.switched_off.or_zero()));
        }
    }

    /// Whether VDD went off in good order, once the host had darkened the display itself.
    fn was_shut_down(&self) -> bool {
        self.switched_off.get().is_some_and(|at| {
            let mut frame = Frame::blank(self.config.model.glass);
            with_chip!(&self.chips, chip => chip.draw(at, &mut frame));
            frame.is_blank()
        })
    }

    #[cold]
    fn tick_with_static_lines(&mut self, now: Nanos, host: Pins, out: &mut impl Observer) {
        if self.config.power == Power::Manual {
            self.tick_supply(now, host, out);
        }
        self.host = host;
        if self.powered {
            with_chip!(&mut self.chips, chip => {
                chip.tick(now, host, out);
                chip.tick_static_lines(now, host, out);
            });
        }
        self.refresh(now);
    }

    fn refresh(&mut self, now: Nanos) {
        self.output = self.output(now);
        self.next_change = if self.powered {
            with_chip!(&self.chips, chip => chip.next_change(now))
        } else {
            Nanos::NEVER
        };
    }

    fn tick_supply(&mut self, now: Nanos, host: Pins, out: &mut impl Observer) {
        let checker = LimitChecker::new(&self.config, self.source);
        match (self.powered, host.is_high(Line::VDD)) {
            (true, false) => {
                with_chip!(&self.chips, chip => chip.power_off(now, out));
                (self.powered, self.switched_off) = (false, checker.stamp(now));
            }
            (false, true) => {
                checker.check(Interval::PowerOff, self.switched_off, now, Line::VDD.mask(), out);
                let mut cold = self.config;
                cold.start = Start::Cold;
                (self.powered, self.chips) =
                    (true, AnyChip::new(&cold, self.source, now, self.host));
            }
            (false, false) => {
                if self.ends_a_strobe(host) {
                    out.finding(Common::Unpowered.at(now));
                }
                with_chip!(&self.chips, chip => chip.tick_unpowered(now, [self.host, host], out));
            }
            (true, true) => {}
        }
    }

    fn ends_a_strobe(&self, host: Pins) -> bool {
        let (rose, fell) = (host.high() & !self.host.high(), self.host.high() & !host.high());
        match self.config.bus {
            Bus::Motorola | Bus::MotorolaNibbles
                if self.config.description().selects == Selects::ByStrobe =>
            {
                self.config.chips().iter().any(|chip| fell & chip.select.line().mask() != 0)
            }
            Bus::Motorola | Bus::MotorolaNibbles => fell & Line::ENABLE.mask() != 0,
            Bus::Intel => rose & (Line::ENABLE.mask() | Line::WRITE.mask()) != 0,
            Bus::Spi | Bus::I2c => rose & Line::CLOCK.mask() != 0,
        }
    }
}
