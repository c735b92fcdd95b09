//! The Sitronix ST7066U and the Hitachi HD44780U, bare or behind an I2C backpack.
//!
//! ```text
//!        ┌─────────┐
//!  RS ──▶│         │◀─▶ DB7..DB4
//!  RW ──▶│ ST7066U │◀─▶ DB3..DB0 (open on a 4-bit bus, where they read 1)
//!   E ──▶│         │
//!        └─────────┘
//! ```
//!
//! A 40x4 module has two, which share every pin but E.
//!
//! Sources: Winstar's WH1604A specification, and the Sitronix and Hitachi datasheets.
//!
//! Left out: the scan of the glass within a frame, a failed power-on reset after a slow supply
//! rise, and whatever a write during busy may do beyond being lost.

mod advice;
mod encoding;
mod fault;
mod instruction;
mod interface;
mod lower_chip;
mod picture;
mod registers;
mod state;

pub(crate) use busyflag_datasheet::families::st7066u::facts;
use core::fmt;
use fault::Fault;
use instruction::Instruction;

use crate::bus::backpack::Expander;
use crate::bus::parallel::IdleBus;
use crate::catalogue::{Cells, ChipPlace, Glass};
use crate::chip::Chip;
use crate::finding::{Common, Explain};
use crate::{
    Cell, Config, Controller, DotSource, Frame, Line, Memory, Nanos, Observer, Pins, Pulse,
    Register, Source, Transfer, rom::Rom,
};
use interface::Interface;
use lower_chip::OfLowerChip;
use picture::Picture;
use state::{CGRAM, DDRAM, MEMORIES};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Character {
    backpack: Option<Expander>,
    interface: Interface,
    /// The chip on E2.
    lower: Option<Interface>,
    places: &'static [ChipPlace],
    /// The part of the glass that each chip drives.
    cells: Cells,
    rom: Rom,
    powered_on: Nanos,
    blink_half_period: Nanos,
}

impl Character {
    fn interfaces(&self) -> impl Iterator<Item = &Interface> {
        core::iter::once(&self.interface).chain(&self.lower)
    }

    fn picture<'a>(&self, interface: &'a Interface) -> Picture<'a> {
        Picture { state: &interface.state, cells: self.cells, rom: self.rom }
    }

    /// The dot rows that each chip drives.
    fn chip_height(&self) -> usize {
        (self.cells.rows * self.cells.cell_height).into()
    }

    #[inline(never)]
    fn tick_both(&mut self, now: Nanos, pins: Pins, out: &mut impl Observer) {
        let Some(lower) = &mut self.lower else { return };
        let were_both_read = self.interface.is_being_read() && lower.is_being_read();
        self.interface.tick(now, pins, out);
        lower.tick(now, pins, &mut OfLowerChip(out));
        if self.interface.is_being_read() && lower.is_being_read() && !were_both_read {
            out.finding(Fault::BothRead.at(now));
        }
    }
}

impl Chip for Character {
    fn new(config: &Config, source: Source, now: Nanos, pins: Pins) -> Self {
        let (Glass::Cells(cells), Some(rom)) = (config.model.glass, config.rom) else {
            unreachable!("the catalogue gives every character controller cells and a ROM")
        };
        let (cells, places) = (cells.of_one_chip(), config.chips());
        let backpack = config.has_backpack().then(|| Expander::new(config, source));
        let pins = backpack.as_ref().map_or(pins, |backpack| backpack.pins);
        let interface = |place: &ChipPlace| {
            Interface::new(config, source, now, pins, place.select.line(), cells, rom)
        };
        Self {
            interface: interface(&places[0]),
            lower: places.get(1).map(interface),
            backpack,
            places,
            cells,
            rom,
            powered_on: now,
            blink_half_period: Nanos::from_clocks(facts::BLINK_CLOCKS, config.clock),
        }
    }

    fn write_details(_: Controller, opcode: u8, _: &[u8], f: &mut fmt::Formatter) -> fmt::Result {
        Instruction::decode(opcode).write_details(f)
    }

    #[inline(always)]
    fn tick<O: Observer>(&mut self, now: Nanos, pins: Pins, out: &mut O) -> bool {
        match (&mut self.backpack, &self.lower) {
            (None, None) => return self.interface.tick(now, pins, out),
            (None, Some(_)) => self.tick_both(now, pins, out),
            (Some(backpack), _) => {
                if !O::MEASURES && backpack.i2c.tick_if_within_limits(now, pins) {
                    return false;
                }
                tick_through_backpack(backpack, &mut self.interface, now, pins, out);
            }
        }
        true
    }

    #[inline(always)]
    fn begin_pulse(&mut self, pulse: Pulse) -> Option<IdleBus> {
        self.interface.begin_pulse(pulse)
    }

    #[inline(always)]
    fn end_pulse(&mut self, now: Nanos, idle: IdleBus, out: &mut impl Observer) {
        self.interface.end_pulse(now, idle, out);
    }

    #[inline(always)]
    fn output(&self, now: Nanos) -> Pins {
        let own = self.interface.output(now);
        match (&self.backpack, &self.lower) {
            (None, None) => own,
            (None, Some(lower)) => {
                // Where both answer, 0 wins.
                let other = lower.output(now);
                own.drive(other.driven() & Line::DATA_MASK, own.levels(!0) & other.high())
                    .with(Pins::BUSY[1], other.is_busy(0).into())
            }
            (Some(backpack), _) => {
                // DB3..DB0 are open, and their positions are SCL's and SDA's.
                let (own, sda) = (own.release(0x000F), backpack.i2c.output());
                backpack.pins.drive(own.driven(), own.high()).drive(sda.driven(), sda.high())
            }
        }
    }

    #[inline(always)]
    fn next_change(&self, now: Nanos) -> Nanos {
        let next = self.interface.next_change(now);
        self.lower.as_ref().map_or(next, |lower| lower.next_change(now).min(next))
    }

    #[inline(always)]
    fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8 {
        match (&self.backpack, &self.lower) {
            (Some(backpack), _) => backpack.i2c.sample(),
            (_, Some(lower)) if lower.was_strobed_after(&self.interface, now) => {
                lower.sample(now, output, out)
            }
            _ => self.interface.sample(now, output, out),
        }
    }

    fn settled_at(&self) -> Nanos {
        self.interfaces().map(Interface::settled_at).fold(Nanos::ZERO, Nanos::max)
    }

    fn is_animated(&self) -> bool {
        self.interfaces().any(|interface| interface.state.display && interface.state.blink)
    }

    fn draw(&self, now: Nanos, frame: &mut Frame) {
        frame.backlight =
            self.backpack.as_ref().is_none_or(|backpack| backpack.pins.is_high(Line::EXTRA));
        let blink_phase = (now - self.powered_on).0 / self.blink_half_period.0 % 2 == 1;
        for (chip, interface) in self.interfaces().enumerate() {
            self.picture(interface).draw(blink_phase, chip * self.chip_height(), frame);
        }
    }

    fn text_size(&self) -> Option<(usize, usize)> {
        Some((self.cells.columns.into(), usize::from(self.cells.rows) * self.places.len()))
    }

    fn character_at(&self, _: Nanos, column: usize, row: usize) -> char {
        let rows = usize::from(self.cells.rows);
        let interface =
            self.interfaces().nth(row / rows).filter(|_| column < self.cells.columns.into());
        interface
            .map_or(' ', |chip| self.picture(chip).character_at(column as u8, (row % rows) as u8))
    }

    fn registers(&self, now: Nanos, visit: &mut dyn FnMut(Register)) {
        for (interface, place) in self.interfaces().zip(self.places) {
            interface.registers(now, place.name, visit);
        }
        if let Some(backpack) = &self.backpack {
            let port = Register::new("P7..P0", "The backpack's port", backpack.port, 8);
            visit(Register { chip: "PCF8574", ..port });
        }
    }

    fn memory(&self, index: usize) -> Option<Memory<'_>> {
        let state = &self.interfaces().nth(index / MEMORIES)?.state;
        let (cell, own) = (state.cell(), index % MEMORIES);
        let pointer = (usize::from(cell.memory) == own).then_some(cell.index.into());
        let name = match self.lower {
            None => ["DDRAM", "CGRAM"][index],
            Some(_) => ["Top DDRAM", "Top CGRAM", "Bottom DDRAM", "Bottom CGRAM"][index],
        };
        let (bytes, row_length, row_stride): (&[u8], _, _) = match own {
            DDRAM => (&state.ddram, 40, if state.function.two_lines { 0x40 } else { 40 }),
            CGRAM => (&state.cgram.bytes, 8, 8),
            _ => return None,
        };
        Some(Memory { name, bytes, row_length, row_stride, pointer })
    }

    fn dot_sources(&self, _: Nanos, x: usize, y: usize) -> [Option<DotSource>; 3] {
        let (chip, y) = (y / self.chip_height(), y % self.chip_height());
        let Some(interface) = self.interfaces().nth(chip) else { return [None; 3] };
        let renumber = |source: DotSource| {
            let memory = source.cell.memory + (chip * MEMORIES) as u8;
            DotSource { cell: Cell { memory, ..source.cell }, ..source }
        };
        self.picture(interface).dot_sources(x, y).map(|source| source.map(renumber))
    }

    fn review(&self, now: Nanos, frame: &Frame, out: &mut impl Observer) {
        if let Some(backpack) = &self.backpack
            && !backpack.wiring.is_lit(backpack.port)
        {
            // One that lights when low is dark from power-on, which matters once something is sent.
            let switched = backpack.backlight_switched != Nanos::ZERO;
            if switched || self.interface.advice.has_heard_anything() {
                let at = if switched { backpack.backlight_switched } else { now };
                out.finding(Fault::BacklightOff { switched }.at(at));
            }
        }
        let is_half_lit = self
            .lower
            .as_ref()
            .is_some_and(|lower| lower.state.display != self.interface.state.display);
        for (chip, interface) in self.interfaces().enumerate() {
            if let Some(at) = interface.lone_nibble() {
                out.finding(Fault::HalfAByteLeft.at(at));
            }
            let was_strobed = interface.advice.has_heard_anything();
            if is_half_lit && !interface.state.display {
                out.finding(Fault::OneChipOff { chip, was_strobed }.at(now));
            } else if was_strobed {
                interface.advice.review(now, &self.picture(interface), frame, out);
            }
        }
        let is_stuck = self.interfaces().any(|interface| interface.explain_open_strobe(out));
        if frame.is_blank()
            && !is_stuck
            && !self.interfaces().any(|chip| chip.advice.has_heard_anything())
        {
            self.backpack.iter().for_each(|backpack| backpack.i2c.explain_silence(out));
            out.finding(Common::BlankNothingSent.at(now));
        }
    }
}

#[inline(never)]
fn tick_through_backpack(
    backpack: &mut Expander,
    interface: &mut Interface,
    now: Nanos,
    host: Pins,
    out: &mut impl Observer,
) {
    let before = backpack.pins;
    if let Some(lines) = backpack.tick(now, host, interface.output(now), out) {
        interface.heard_through_backpack(now, lines);
    }
    if backpack.pins == before && now < interface.next_change(now) {
        return;
    }
    let reads_data = |pins: Pins| {
        [Line::REGISTER, Line::WRITE, Line::ENABLE].iter().all(|&line| pins.is_high(line))
    };
    if interface.advice.expects_a_probe() && (reads_data(before) || reads_data(backpack.pins)) {
        if !reads_data(before) {
            out.finding(Fault::BackpackProbe.at(now));
        }
        interface.tick(now, backpack.pins, &mut WithoutFindings(out));
    } else {
        interface.tick(now, backpack.pins, out);
    }
}

/// A probe moves every pin at once, which breaks limits that matter to no transfer.
struct WithoutFindings<'a, O>(&'a mut O);

impl<O: Observer> Observer for WithoutFindings<'_, O> {
    fn transfer(&mut self, transfer: Transfer) {
        self.0.transfer(transfer);
    }
}
