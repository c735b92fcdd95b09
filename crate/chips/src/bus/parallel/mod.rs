//! The 6800 and 8080 buses.
//!
//! ```text
//!           ┆AddressSetup┆  Width  ┆AddressHold┆
//! address ══╳════════════╪═════════╪═══════════╳══
//! strobe  _______________╱‾‾‾‾‾‾‾‾‾╲______________╱‾‾   (E; inverted for WR and RD)
//! data    ═══════════════════╳═════╪════════╳═════
//!                            ┆Setup┆DataHold┆
//! ```
//!
//! A strobe is active while its pin and the chip select both are, so either may be the one that
//! pulses. Changes at one instant are one event: the end of a strobe latches the levels from before it.
//!
//! `edge.rs` takes an edge through the figure, limit by limit. `within_limits.rs` is a quick path
//! for the edges that have nothing to report.

mod controls;
mod edge;
mod ignored_pulses;
mod recorded_read;
mod sample;
mod within_limits;

pub(crate) use within_limits::IdleBus;

use super::{LimitChecker, Timestamp};
use crate::finding::{Common, Explain};
use crate::{Bus, Config, Fate, Kind, Line, Nanos, Observer, Pins, Selects, Source, Transfer};
use controls::{Controls, Decoder, Phase, REGISTER, WRITE, select_lines};
use ignored_pulses::IgnoredPulses;
use recorded_read::RecordedRead;

/// The levels of some lines, among the bits of [`Pins`].
const fn level_bits(lines: u16) -> u32 {
    Pins::new(lines, !0).to_bits() ^ Pins::new(lines, 0).to_bits()
}

/// Hosts that raise the strobe first put the byte on the bus within this time.
const LONGEST_DATA_DELAY: Nanos = Nanos::from_micros(200);

/// One finished strobe.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cycle {
    /// [`Timestamp::NEVER`] if the strobe was already active when the run began.
    pub start: Timestamp,
    pub end: Nanos,
    /// The host's pins as they were latched. For a read, what a recording says was read.
    pins: Pins,
    pub kind: Kind,
    chips: u8,
    /// Whether it broke a limit, in the worst corner.
    spoiled: bool,
}

impl Cycle {
    /// Taken, unless it was spoiled. The byte of a read is the recording's.
    #[inline(always)]
    pub fn transfer(&self) -> Transfer {
        let fate = if self.spoiled { Fate::Spoiled } else { Fate::Taken };
        let transfer =
            Transfer::new(self.start.or_zero(), self.end, self.kind, self.pins.levels(!0) as u8);
        Transfer { fate, chips: self.chips, ..transfer }
    }

    /// The data lines that had a definite level.
    #[inline(always)]
    pub fn driven(&self) -> u8 {
        self.pins.driven() as u8
    }
}

/// What an edge means to the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Nothing,
    /// What it drives, or when it next acts, may have changed.
    Changed,
    /// [`Parallel::cycle`] is complete.
    Cycle,
}

/// When some lines last changed, and which.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Change {
    at: Timestamp,
    lines: u16,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parallel {
    pub checker: LimitChecker,
    /// The data lines that the controller is using.
    pub data_lines: u16,
    /// The byte that the last read ended with, which lingers on the lines.
    pub last_answer: u8,
    /// The last strobe that is complete.
    pub cycle: Cycle,
    /// The status bits that can change while they are being read.
    changing_status: u8,
    decoder: Decoder,
    intel: bool,
    /// The data lines that the host is wired to.
    wired: u16,
    address_lines: u16,
    /// The strobes and selects.
    trigger_lines: u16,
    /// The levels of the strobes, among the bits of [`Pins`].
    strobe_levels: u32,
    /// False where every edge needs more thought: in the worst corner, in a recording, and behind a
    /// backpack, which wakes in the middle of a strobe.
    has_quick_path: bool,
    /// Behind a backpack, drivers knowingly change RS as E rises.
    tolerate_address_setup: bool,
    pins: Pins,
    controls: Controls,
    phase: Phase,
    last_phase: Phase,
    start: Timestamp,
    end: Timestamp,
    address: Change,
    data: Change,
    deselected: Timestamp,
    spoiled: bool,
    contended: bool,
    recorded_read: RecordedRead,
    /// A cycle that is waiting out its hold times.
    pending: Option<Cycle>,
    pending_due: Nanos,
    ignored_pulses: IgnoredPulses,
}

impl Parallel {
    pub fn new(config: &Config, source: Source, pins: Pins) -> Self {
        Self::with_enable(config, source, Line::ENABLE, pins)
    }

    /// The bus as a chip sees it whose E is on another line.
    pub fn with_enable(config: &Config, source: Source, enable: Line, pins: Pins) -> Self {
        let (description, selects) = (config.description(), select_lines(config));
        let (intel, decoder) = (config.bus == Bus::Intel, Decoder::new(config, enable.mask()));
        let mut checker = LimitChecker::new(config, source);
        checker.enable = enable;
        let (controls, never) = (decoder.decode(pins), Change { at: Timestamp::NEVER, lines: 0 });
        let strobes = enable.mask() | if intel { WRITE } else { 0 };
        Self {
            has_quick_path: !(checker.strict || checker.recorded || config.has_backpack()),
            checker,
            data_lines: Line::DATA_MASK,
            last_answer: 0xFF,
            cycle: Cycle {
                start: Timestamp::NEVER,
                end: Nanos::ZERO,
                pins,
                kind: controls.kind,
                chips: controls.chips,
                spoiled: false,
            },
            changing_status: description.status.changing,
            decoder,
            intel,
            wired: if config.has_backpack() { 0xF0 } else { config.data_lines() },
            address_lines: REGISTER
                | if intel { 0 } else { WRITE }
                | if description.selects == Selects::EachChip { selects } else { 0 },
            trigger_lines: strobes | selects,
            strobe_levels: level_bits(strobes),
            tolerate_address_setup: config.has_backpack(),
            pins,
            controls,
            phase: controls.phase,
            last_phase: Phase::Idle,
            start: Timestamp::NEVER,
            end: Timestamp::NEVER,
            address: never,
            data: never,
            deselected: Timestamp::NEVER,
            spoiled: false,
            contended: false,
            recorded_read: RecordedRead::default(),
            pending: None,
            pending_due: Nanos::NEVER,
            ignored_pulses: IgnoredPulses::default(),
        }
    }

    /// Takes the host's pins.
    #[inline(always)]
    pub fn tick<O: Observer>(&mut self, now: Nanos, pins: Pins, out: &mut O) -> Outcome {
        if self.has_quick_path
            && !O::MEASURES
            && let Some(outcome) = self.tick_if_within_limits(now, pins)
        {
            return outcome;
        }
        self.edge(now, pins, out)
    }

    /// When a held-back cycle is due.
    #[inline(always)]
    pub fn next_change(&self) -> Nanos {
        self.pending_due
    }

    /// What the host is reading, while it is: [`Kind::Status`] or [`Kind::Read`].
    #[inline(always)]
    pub fn reading(&self) -> Option<Kind> {
        (self.phase == Phase::Read).then_some(self.controls.kind)
    }

    /// How long ago the last strobe ended; `None` while one is active.
    pub fn idle_for(&self, now: Nanos) -> Option<Nanos> {
        (self.phase == Phase::Idle).then(|| self.end.age(now))
    }

    /// The selected chips: bit n for the nth chip select.
    #[inline(always)]
    pub fn chips(&self) -> u8 {
        self.controls.chips
    }

    /// Reports a write strobe that is still active and was plainly meant to have ended, and tells
    /// whether there is one. `is_first` where nothing has got through before it.
    pub fn explain_open_strobe(&self, is_first: bool, out: &mut impl Observer) -> bool {
        let start = self.start.or_zero();
        let data_moved = self.data.at.get().is_some_and(|at| at - start > LONGEST_DATA_DELAY);
        let is_stuck =
            self.phase == Phase::Write && (data_moved || is_first && self.start.get().is_some());
        if is_stuck {
            let lines = self.strobe_line(Phase::Write);
            out.finding(Common::StrobeNeverEnded { lines, data_moved }.at(start));
        }
        is_stuck
    }

    /// In a recording in which nothing got through, says where the pulses went.
    pub fn explain_silence(&self, out: &mut impl Observer) {
        self.ignored_pulses.explain_silence(out);
    }

    /// The lines that the end of a strobe needs driven, and that are not.
    #[inline(always)]
    fn undriven(&self, phase: Phase) -> u16 {
        (self.address_lines | if phase == Phase::Write { self.data_lines & self.wired } else { 0 })
            & !self.pins.driven()
    }

    #[inline(always)]
    fn begin(&mut self, start: Timestamp, phase: Phase) {
        (self.phase, self.start, self.spoiled, self.contended) = (phase, start, false, false);
        self.ignored_pulses.transfer_began();
    }

    #[inline(always)]
    fn end(&mut self, end: Timestamp, now: Nanos, latched: Pins) -> Cycle {
        (self.last_phase, self.phase, self.end) = (self.phase, Phase::Idle, end);
        Cycle {
            start: self.start,
            end: now,
            pins: latched,
            kind: self.controls.kind,
            chips: self.controls.chips,
            spoiled: self.spoiled,
        }
    }
}
