pub mod build;
pub mod random;

use std::time::Duration;

use busyflag_mcu::*;

/// A circuit that notes all that happens to it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Probe {
    pub changes: Vec<(u64, Outputs)>,
    /// The addresses of each change, innermost first.
    pub stacks: Vec<Vec<u32>>,
    pub samples: Vec<(u64, Sample)>,
    pub sent: Vec<(u64, u8)>,
    pub restarts: Vec<(u64, Restart)>,
    pub levels: Levels,
    /// Levels for the next samples, which come before `levels`.
    pub replies: std::collections::VecDeque<Levels>,
    pub millivolts: [u32; 8],
}

impl Circuit for Probe {
    fn drive(&mut self, at: &Moment, outputs: Outputs) {
        assert!(self.changes.last().is_none_or(|last| last.0 <= at.cycle && last.1 != outputs));
        self.changes.push((at.cycle, outputs));
        self.stacks.push(at.addresses().collect());
    }

    fn sample(&mut self, at: &Moment, sample: Sample) -> Levels {
        self.samples.push((at.cycle, sample));
        self.replies.pop_front().unwrap_or(self.levels)
    }

    fn millivolts(&mut self, _: &Moment, channel: u8) -> u32 {
        self.millivolts[usize::from(channel)]
    }

    fn transmit(&mut self, at: &Moment, byte: u8) {
        self.sent.push((at.cycle, byte));
    }

    fn restart(&mut self, at: &Moment, cause: Restart) {
        self.restarts.push((at.cycle, cause));
    }
}

pub fn pin(name: &str) -> Pin {
    Pin::parse(name).unwrap()
}

pub fn held(name: &str, is_high: bool) -> Levels {
    let mask = pin(name).mask();
    if is_high { Levels { low: 0, high: mask } } else { Levels { low: mask, high: 0 } }
}

/// A machine that starts at cycle 0, on a probe.
#[derive(Clone)]
pub struct Rig {
    pub machine: Machine,
    pub probe: Probe,
}

impl Rig {
    pub fn new(file: &[u8]) -> Self {
        let setup = Setup { start_up: Duration::ZERO, ..Setup::default() };
        Self {
            machine: Machine::new(&Program::load(file).unwrap(), setup),
            probe: Probe::default(),
        }
    }

    /// See [`build::assembly`].
    pub fn assembly(source: &str) -> Self {
        Self::new(&build::assembly(source))
    }

    pub fn c(source: &str) -> Self {
        Self::new(&build::c(source, &[]))
    }

    pub fn run(&mut self, until: u64) -> Stop {
        self.machine.run(until, &mut self.probe)
    }

    /// Lets time pass, whether or not the program halts.
    pub fn until(mut self, until: u64) -> Self {
        while self.machine.cycle() < until {
            assert!(matches!(self.run(until), Stop::Time | Stop::Halted(_)));
        }
        self
    }

    pub fn finish(mut self) -> Self {
        assert_eq!(self.run(160_000_000), Stop::Halted(Halt::Loop));
        self
    }

    pub fn hold(&mut self, name: &str, is_high: bool) {
        self.probe.levels = held(name, is_high);
        self.machine.notice_inputs(&mut self.probe);
    }

    pub fn r(&self, number: usize) -> u8 {
        self.machine.registers()[number]
    }

    pub fn pair(&self, low: usize) -> u16 {
        u16::from_le_bytes([self.r(low), self.r(low + 1)])
    }

    pub fn text(&self) -> String {
        self.probe.sent.iter().map(|&(_, byte)| char::from(byte)).collect()
    }

    /// Each change of one pin.
    pub fn history(&self, name: &str) -> Vec<(u64, Drive)> {
        let mut last = Drive::Floating;
        let changes = self.probe.changes.iter().map(|(at, outputs)| (*at, outputs.of(pin(name))));
        changes.filter(|&(_, drive)| std::mem::replace(&mut last, drive) != drive).collect()
    }

    pub fn times(&self, name: &str, drive: Drive) -> Vec<u64> {
        self.history(name)
            .iter()
            .filter(|change| change.1 == drive)
            .map(|change| change.0)
            .collect()
    }

    /// Whether a pin is other than low just before a cycle.
    pub fn is_high_before(&self, name: &str, cycle: u64) -> bool {
        self.history(name).iter().rfind(|change| change.0 < cycle).unwrap().1 != Drive::Low
    }

    /// The period and the high time of a pin's last whole pulse.
    pub fn pulse(&self, name: &str) -> (u64, u64) {
        let [.., rise, next] = self.times(name, Drive::High)[..] else { panic!("no pulses") };
        let fall = self.times(name, Drive::Low).into_iter().find(|&fall| fall > rise).unwrap();
        (next - rise, fall - rise)
    }
}
