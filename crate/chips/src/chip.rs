//! What every controller's folder provides.

use crate::bus::parallel::IdleBus;
use crate::inspect::{DotSource, Frame, Memory, Register};
use crate::{Config, Controller, Nanos, Observer, Pins};
use core::fmt;

/// Where a module's pin levels come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A host that says which lines it drives, at exact times.
    Host,
    /// A recording of the wires, which holds a real module's answers too. Its levels at time 0
    /// are no edges, a breach is reported only where it is certain, and a status read that says
    /// "ready" ends the busy time.
    Recording {
        /// The sample period; zero for exact times.
        resolution: Nanos,
    },
}

/// Two edges: the host's pins become `pins` at `start`, and go back at `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pulse {
    /// The time of the first edge.
    pub start: Nanos,
    /// The time of the second.
    pub end: Nanos,
    /// The pins between them.
    pub pins: Pins,
    /// Whether the host reads the data lines just before the second edge.
    pub reads: bool,
}

/// See [`Module`](crate::Module) for the meanings.
pub(crate) trait Chip {
    /// The controller as power reaches it at `now`, with the host's pins at `pins`.
    fn new(config: &Config, source: Source, now: Nanos, pins: Pins) -> Self;
    /// Writes what follows an instruction's name in its label. It has all of its operands, in bus order.
    fn write_details(
        controller: Controller,
        opcode: u8,
        operands: &[u8],
        f: &mut fmt::Formatter,
    ) -> fmt::Result;
    /// Follows the bus, and tells whether `output` or `next_change` may have changed by it.
    fn tick<O: Observer>(&mut self, now: Nanos, pins: Pins, out: &mut O) -> bool;
    /// Takes a pulse's first edge, if the pulse is a strobe of a parallel bus that keeps every limit.
    fn begin_pulse(&mut self, pulse: Pulse) -> Option<IdleBus>;
    /// Takes its second edge.
    fn end_pulse(&mut self, now: Nanos, idle: IdleBus, out: &mut impl Observer);
    /// Follows the lines that rarely move, after `tick`: reset, FS and VCC.
    fn tick_static_lines(&mut self, _now: Nanos, _pins: Pins, _out: &mut impl Observer) {}
    fn output(&self, now: Nanos) -> Pins;
    fn next_change(&self, now: Nanos) -> Nanos;
    fn sample(&self, now: Nanos, output: Pins, out: &mut impl Observer) -> u8;
    fn settled_at(&self) -> Nanos;
    fn is_animated(&self) -> bool;
    fn draw(&self, now: Nanos, frame: &mut Frame);
    fn registers(&self, now: Nanos, visit: &mut dyn FnMut(Register));
    fn memory(&self, index: usize) -> Option<Memory<'_>>;
    fn dot_sources(&self, now: Nanos, x: usize, y: usize) -> [Option<DotSource>; 3];
    /// `frame` is the picture at `now`.
    fn review(&self, now: Nanos, frame: &Frame, out: &mut impl Observer);

    fn text_size(&self) -> Option<(usize, usize)> {
        None
    }

    fn character_at(&self, _now: Nanos, _column: usize, _row: usize) -> char {
        ' '
    }

    /// The pins change from the first to the second while VDD is off.
    fn tick_unpowered(&self, _now: Nanos, _pins: [Pins; 2], _out: &mut impl Observer) {}

    /// VDD is about to go off.
    fn power_off(&self, _now: Nanos, _out: &mut impl Observer) {}
}
