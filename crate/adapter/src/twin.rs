//! The emulated module that runs the same ops as the real one.

use crate::step::Step;
use busyflag_chips::{Config, Nanos};
use busyflag_driver::{Error, Lcd, Op, PinPort, Port, Wires};
use busyflag_sim::Bench;
use std::cell::RefCell;
use std::rc::Rc;

pub(crate) type Twin = Rc<RefCell<PinPort<Bench>>>;

/// A bench whose past nobody will look at.
pub(crate) fn forgetful_bench(config: &Config) -> Bench {
    let mut bench = Bench::new(config);
    bench.keep_edges(1 << 12);
    bench
}

/// A driver whose ops run on the twin at once, and are queued for the board.
pub(crate) struct Recorder(Lcd<Tee>);

struct Tee {
    twin: Twin,
    steps: Vec<Step>,
}

impl Recorder {
    pub fn new(config: &Config) -> Self {
        let twin = Rc::new(RefCell::new(PinPort::new(config, forgetful_bench(config))));
        Self(Lcd::new(&config.with_slowest_clock(), Tee { twin, steps: Vec::new() }))
    }

    pub fn lcd(&mut self) -> &mut Lcd {
        &mut self.0
    }

    pub fn twin(&self) -> &Twin {
        &self.0.port().twin
    }

    /// Lets a round trip pass for the twin too. Without it, a program that polls the real module by
    /// hand would go on while the twin is still busy. The driver's clock does not count this time.
    pub fn idle(&self, time: Nanos) {
        self.twin().borrow_mut().wires_mut().wait(time);
    }

    /// The ops since this was last called.
    pub fn take_steps(&mut self) -> Vec<Step> {
        std::mem::take(&mut self.0.port_mut().steps)
    }
}

impl Port for Tee {
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error> {
        self.steps.push(Step::new(op));
        match self.twin.borrow_mut().execute(op) {
            // The real bus may have such a device, and says so itself if not.
            Err(Error::NoAcknowledge(_)) => Ok(0xFF),
            result => result,
        }
    }

    fn use_strobes(&mut self, lines: u16) -> Result<(), Error> {
        self.steps.push(Step::Strobes(lines));
        self.twin.borrow_mut().use_strobes(lines)
    }

    /// The twin works at the datasheet's limits, so the board is never ahead of this.
    fn now(&self) -> Nanos {
        self.twin.borrow().now()
    }
}
