//! RAM, the read latch and scrolling, around the registers.

use super::facts::{FADE_STEPS, LIGHT_UP_TIME, status_signature};
use super::instruction::{Instruction, Panel, ScrollSetup};
use super::registers::{Registers, glass_rows, is_valid};
use crate::ram::Ram;
use crate::{Cell, Config, Controller, Hertz, Nanos, Observer, Start};

pub(super) const PAGES: usize = 8;

/// A scroll that is running. RAM really rotates, but only when something needs it to have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scroll {
    /// When 2Fh came.
    pub started: Nanos,
    /// The last step that has been applied to RAM.
    counted_from: Nanos,
    step_time: Nanos,
    /// How far the rows had moved by then.
    rows_moved: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct State {
    pub controller: Controller,
    pub clock: Hertz,
    pub columns: usize,
    pub registers: Registers,
    /// Page by page, in the order of the column addresses under the present remap.
    pub ram: Ram<1056, 132>,
    /// What the next read returns.
    pub latch: u8,
    /// The low nibble of the status.
    pub signature: u8,
    /// When 23h last came.
    pub fade_began: Nanos,
    pub scroll: Option<Scroll>,
    /// When the panel lights, or lit, if it is on.
    pub lights_at: Nanos,
}

impl State {
    pub fn new(config: &Config) -> Self {
        let (ready, columns) =
            (config.start == Start::Ready, config.controller.facts().ram_columns.into());
        let mut ram = Ram::noise(1305);
        if ready {
            ram.clear(0..columns * PAGES);
        }
        Self {
            controller: config.controller,
            clock: config.clock,
            columns,
            registers: if ready {
                Registers::after_init(config)
            } else {
                Registers::after_reset(config.controller)
            },
            latch: ram.bytes[0],
            ram,
            signature: status_signature(config.controller, glass_rows(config.model.glass)),
            fade_began: Nanos::ZERO,
            scroll: None,
            lights_at: Nanos::ZERO,
        }
    }

    pub fn reset(&mut self, now: Nanos, out: &mut impl Observer) {
        self.execute(now, Instruction::Scroll(false), out);
        self.execute(now, Instruction::Remap(false), out);
        self.registers = Registers::after_reset(self.controller);
    }

    pub fn execute(&mut self, now: Nanos, instruction: Instruction, out: &mut impl Observer) {
        use Instruction::*;
        self.catch_up(now, out);
        let before = self.registers;
        self.registers.execute(self.controller, instruction);
        match instruction {
            Fade(fade) if fade != before.fade => self.fade_began = now,
            // Solomon's chips mirror as they write, so what is stored stays on its segment.
            Remap(on) if on != before.remap && self.controller != Controller::Sh1106 => {
                self.move_columns(now, 0..=7, |column, columns| columns - 1 - column, out);
            }
            Panel(_) if before.panel == self::Panel::Off => self.lights_at = now + LIGHT_UP_TIME,
            Scroll(true) if self.scroll.is_none() => {
                self.scroll = Some(self::Scroll {
                    started: now,
                    counted_from: now,
                    step_time: Nanos::NEVER,
                    rows_moved: 0,
                });
            }
            Scroll(false) => self.scroll = None,
            ScrollOnce(setup) if is_valid(self.controller, instruction) => {
                let span = setup.span(self.columns).len() as isize;
                self.rotate(now, setup, isize::from(setup.columns).rem_euclid(span) as usize, out);
            }
            _ => {}
        }
        if let Some(scroll) = &mut self.scroll {
            let frames = self.registers.scroll.frames;
            scroll.step_time = if frames == 0 {
                Nanos::NEVER
            } else {
                self.registers.frame_time(self.controller, self.clock) * frames.into()
            };
        }
    }

    /// Where the pointer is in RAM, unless it is past the last column.
    #[inline(always)]
    pub fn index(&self) -> Option<usize> {
        let (column, page) = (usize::from(self.registers.column), usize::from(self.registers.page));
        (column < self.columns).then(|| page * self.columns + column)
    }

    #[inline(always)]
    pub fn write(&mut self, now: Nanos, byte: u8, out: &mut impl Observer) {
        self.catch_up(now, out);
        if let Some(index) = self.index() {
            self.ram.write(index, byte);
            out.stored(now, Cell::new(0, index));
        }
        self.latch = byte;
        self.registers.step(self.controller);
    }

    /// The latch has been read: it is reloaded, and the pointer moves on.
    pub fn finish_read(&mut self, now: Nanos, out: &mut impl Observer) {
        self.catch_up(now, out);
        self.latch = self.index().map_or(0, |index| self.ram.bytes[index]);
        if self.registers.noted_pointer.is_none() {
            self.registers.step(self.controller);
        }
    }

    /// How far the scroll has gone at `now`: the columns that RAM has yet to be rotated by, towards
    /// higher addresses, and the rows in all.
    pub fn scrolled(&self, now: Nanos) -> (usize, u64) {
        let Some(scroll) = self.scroll else { return (0, 0) };
        let (steps, setup) = (scroll.steps_since_counted(now), self.registers.scroll);
        let span = setup.span(self.columns).len();
        let columns = (steps % span as u64) as isize * isize::from(setup.columns);
        (
            columns.rem_euclid(span as isize) as usize,
            scroll.rows_moved + steps * u64::from(setup.rows),
        )
    }

    /// How much of the light a fade has left at `now`, out of [`FADE_STEPS`].
    pub fn light_left(&self, now: Nanos) -> u32 {
        let Some(fade) = self.registers.fade else { return FADE_STEPS };
        let step_time = self.registers.frame_time(self.controller, self.clock) * fade.frames.into();
        let (steps, full) = ((now - self.fade_began).0 / step_time.0, u64::from(FADE_STEPS));
        (if fade.blinks { (steps % (2 * full)).abs_diff(full) } else { full.saturating_sub(steps) })
            as u32
    }

    /// Applies the scroll steps that are due to RAM.
    #[inline(always)]
    fn catch_up(&mut self, now: Nanos, out: &mut impl Observer) {
        if let Some(scroll) = self.scroll {
            self.apply_steps(scroll, now, out);
        }
    }

    #[cold]
    fn apply_steps(&mut self, scroll: Scroll, now: Nanos, out: &mut impl Observer) {
        let ((rotation, rows_moved), setup) = (self.scrolled(now), self.registers.scroll);
        let counted_from = scroll.counted_from + scroll.step_time * scroll.steps_since_counted(now);
        self.scroll = Some(Scroll { counted_from, rows_moved, ..scroll });
        self.rotate(now, setup, rotation, out);
    }

    fn rotate(&mut self, now: Nanos, setup: ScrollSetup, rotation: usize, out: &mut impl Observer) {
        if rotation != 0 {
            let pages = setup.first_page.into()..=setup.last_page.into();
            self.move_columns(
                now,
                pages,
                |column, columns| setup.source(column, rotation, columns),
                out,
            );
        }
    }

    #[cold]
    fn move_columns(
        &mut self,
        now: Nanos,
        pages: core::ops::RangeInclusive<usize>,
        source: impl Fn(usize, usize) -> usize,
        out: &mut impl Observer,
    ) {
        let columns = self.columns;
        let moves = |index: usize| pages.contains(&(index / columns));
        self.ram.permute(|index| {
            if moves(index) {
                index - index % columns + source(index % columns, columns)
            } else {
                index
            }
        });
        let moved =
            (0..columns * PAGES).filter(|&index| moves(index) && self.ram.is_written(index));
        moved.for_each(|index| out.stored(now, Cell::new(0, index)));
    }
}

impl Scroll {
    fn steps_since_counted(&self, now: Nanos) -> u64 {
        (now - self.counted_from).0 / self.step_time.0
    }
}
