//! Sends transfers no sooner than the controller can take them.

use crate::plan::{Short, Times};
use crate::protocol::{self, Shadows, Transfer};
use crate::spin::Spin;
use crate::{Error, Module, Op, Plan, Port, Register};
use busyflag_datasheet::{Feature, Level, Line, Nanos, Selects};

/// The most bytes in one [`Op::Write`].
const LONGEST_BURST: usize = 256;

/// What happens before each instruction, data write and data read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// Poll the status; where the bus cannot be read, as `Timed`. This is the default.
    Poll,
    /// Wait the datasheet's time, and make the status reads that an RA6963 demands.
    Timed,
    /// Nothing: the timing is yours.
    None,
}

/// After a failure its methods do nothing, until [`Pacer::begin_call`]. So a start-up reads as a
/// plain list of steps, and firmware has no error to pass up from each.
#[derive(Clone)]
pub(crate) struct Pacer<P: ?Sized, M> {
    pub state: State,
    pub module: M,
    pub port: P,
}

#[derive(Clone, Copy)]
pub(crate) struct State {
    pub pace: Pace,
    /// The mask of the chips that are selected.
    pub chips: u8,
    /// Whether the present call has failed.
    pub has_failed: bool,
    /// Whether `error` is fatal, so that every call fails.
    is_stopped: bool,
    /// Whether waits must suit the slowest legal part.
    is_careful: bool,
    sent_zero_nibble: bool,
    /// The mask of the lines that were last set high by hand, or were high at time 0.
    high_lines: u16,
    /// When the last transfer ended, and how long the datasheet gives it from then.
    busy_since: Short,
    busy_for: Short,
    pub shadows: Shadows,
    pub error: Option<Error>,
    pub spin: Spin,
}

impl<P: Port, M: Module> Pacer<P, M> {
    #[inline(always)]
    pub fn new(module: M, port: P) -> Self {
        let plan = module.plan();
        let state = State {
            pace: Pace::Poll,
            chips: 1,
            has_failed: false,
            is_stopped: plan.fault.is_some(),
            is_careful: false,
            sent_zero_nibble: false,
            high_lines: plan.idle.high(),
            busy_since: 0,
            busy_for: plan.first_busy,
            shadows: Shadows::default(),
            error: plan.fault.map(Error::Config),
            spin: Spin::default(),
        };
        Self { state, module, port }
    }
}

impl<P: Port + ?Sized, M: Module> Pacer<P, M> {
    #[inline(always)]
    pub fn plan(&self) -> &Plan {
        self.module.plan()
    }

    #[inline(always)]
    pub fn times(&self) -> Times {
        let (usual, slowest) = (self.plan().usual, self.plan().slowest);
        // Field by field, or firmware would carry the whole plan to choose between two addresses in it.
        let choose =
            |usual: Short, slowest: Short| if self.state.is_careful { slowest } else { usual };
        Times {
            data: choose(usual.data, slowest.data),
            command: choose(usual.command, slowest.command),
            long_command: choose(usual.long_command, slowest.long_command),
            address_update: choose(usual.address_update, slowest.address_update),
        }
    }

    #[inline(always)]
    pub fn begin_call(&mut self) -> &mut Self {
        self.state.has_failed = self.state.is_stopped;
        self
    }

    /// Ends the present call. The first error is kept, or else the one that stops the driver.
    pub fn fail(&mut self, error: Error) {
        let state = &mut self.state;
        if !core::mem::replace(&mut state.has_failed, true) {
            state.is_stopped = error.is_fatal();
            if state.error.is_none() || state.is_stopped {
                state.error = Some(error);
            }
        }
    }

    /// Bad settings stay bad, so that error is never forgotten.
    pub fn take_error(&mut self) -> Option<Error> {
        let lasting = self.plan().fault.map(Error::Config);
        self.state.is_stopped = lasting.is_some();
        core::mem::replace(&mut self.state.error, lasting)
    }

    /// Inlined, as the ports' `execute` is, so that firmware links only the ops that it uses.
    #[inline(always)]
    pub fn execute(&mut self, op: Op<'_>) -> u8 {
        if self.state.has_failed {
            return 0;
        }
        match self.port.execute(op) {
            Ok(value) => value,
            Err(error) => {
                self.fail(error);
                0
            }
        }
    }

    #[inline(always)]
    pub fn require(&mut self, feature: Feature) {
        let reads = matches!(feature, Feature::Status | Feature::Read);
        if !self.plan().supports(feature) || reads && !self.can_read() {
            self.fail(Error::Unsupported(feature));
        }
    }

    #[inline(always)]
    fn can_read(&self) -> bool {
        self.plan().supports(Feature::Status) && self.port.can_read()
    }

    #[inline(always)]
    fn is_never_busy(&self) -> bool {
        self.plan().ready_mask == 0
    }

    #[inline(always)]
    pub fn commands(&mut self, bytes: &[u8]) {
        self.write(Register::Command, bytes);
    }

    #[inline(always)]
    pub fn data(&mut self, bytes: &[u8]) {
        self.write(Register::Data, bytes);
    }

    fn write(&mut self, register: Register, mut bytes: &[u8]) {
        while let [first, ..] = *bytes {
            let length = if self.is_never_busy() { LONGEST_BURST } else { 1 };
            let burst;
            (burst, bytes) = bytes.split_at(length.min(bytes.len()));
            self.before_transfer();
            self.execute(Op::Write(register, burst));
            if self.state.has_failed {
                return;
            }
            match register {
                Register::Command => {
                    self.is_busy_for(protocol::duration(self, first));
                    burst.iter().for_each(|&byte| protocol::note(self, Transfer::Command(byte)));
                }
                Register::Data => {
                    self.is_busy_for(self.times().data);
                    burst.iter().for_each(|&byte| protocol::note(self, Transfer::Data(byte)));
                }
            }
        }
    }

    pub fn status(&mut self) -> u8 {
        self.require(Feature::Status);
        self.execute(Op::Read(Register::Command))
    }

    pub fn read(&mut self) -> u8 {
        self.require(Feature::Read);
        self.before_transfer();
        let byte = self.execute(Op::Read(Register::Data));
        if !self.state.has_failed {
            self.is_busy_for(self.times().data);
            protocol::note(self, Transfer::Read);
        }
        byte
    }

    pub fn nibble(&mut self, nibble: u8) {
        self.require(Feature::Nibble);
        self.execute(Op::Nibble(nibble & 0x0F));
        if self.state.has_failed {
            return;
        }
        // It may be the low half of Clear display or Return home.
        let follows_zero = core::mem::replace(&mut self.state.sent_zero_nibble, nibble & 0x0F == 0);
        let is_long = follows_zero && matches!(nibble & 0x0F, 1..=3);
        self.is_busy_for(if is_long { self.times().long_command } else { self.times().command });
    }

    /// Returns once the controller is ready and its status is up to date.
    pub fn wait_ready(&mut self) {
        let usual = core::mem::replace(&mut self.state.pace, Pace::Poll);
        self.before_transfer();
        self.state.pace = usual;
        self.pause(self.times().address_update);
    }

    pub fn pause(&mut self, time: Short) {
        if time != 0 {
            self.execute(Op::Wait(Nanos(time.into())));
        }
    }

    pub fn wait(&mut self, time: Nanos) {
        if time != Nanos::ZERO {
            self.execute(Op::Wait(time));
        }
        // Before the short clock can come round again.
        if time.0 >= self.state.busy_for.max(self.plan().protocol.poll_delay()).into() {
            self.state.busy_for = 0;
        }
    }

    #[inline(always)]
    pub fn is_high(&self, line: Line) -> bool {
        self.state.high_lines & line.mask() != 0
    }

    pub fn set(&mut self, line: Line, level: Level) {
        self.execute(Op::Set(line, level));
        if self.state.has_failed {
            return;
        }
        let (plan, was_high) = (self.module.plan(), self.is_high(line));
        self.state.high_lines &= !line.mask();
        self.state.high_lines |= if level == Level::High { line.mask() } else { 0 };
        if plan.selects == Selects::EachChip {
            let (chip, selects) = (plan.chip_on(line), level == Level::from(!plan.selects_low));
            self.state.chips = self.state.chips & !chip | if selects { chip } else { 0 };
        }
        let powers_on =
            plan.switches_supplies && (line, level) == (Line::VDD, Level::High) && !was_high;
        if powers_on {
            self.is_busy_for(plan.power_on);
        }
        if powers_on || (line, level) == (Line::RESET, Level::Low) {
            protocol::note(self, Transfer::Reset);
        }
    }

    /// Selects a mask of chips. On a module with one, it does nothing.
    pub fn select(&mut self, chips: u8) {
        if self.plan().chip_count == 1 || self.state.has_failed {
            return;
        }
        let chips = chips & self.plan().all_chips();
        if self.plan().selects == Selects::ByStrobe {
            match self.port.use_strobes(self.plan().lines_of(chips)) {
                Ok(()) => self.state.chips = chips,
                Err(error) => self.fail(error),
            }
            return;
        }
        for chip in (0..self.plan().chip_count).map(|index| 1 << index) {
            let is_high = (chips & chip != 0) != self.plan().selects_low;
            let line = Line::each(self.plan().lines_of(chip)).next().unwrap_or(Line::SELECT);
            if (chips ^ self.state.chips) & chip != 0 || is_high != self.is_high(line) {
                self.set(line, is_high.into());
            }
        }
    }

    pub fn reset(&mut self) {
        self.require(Feature::Reset);
        for level in [Level::Low, Level::High] {
            self.set(Line::RESET, level);
            self.pause(self.plan().reset_pulse);
        }
    }

    /// Runs `steps` by polling, or else with waits that suit the slowest legal part.
    #[inline(always)]
    pub fn carefully(&mut self, steps: impl FnOnce(&mut Self)) {
        let usual = core::mem::replace(&mut self.state.pace, Pace::Poll);
        self.state.is_careful = true;
        steps(self);
        self.wait_ready();
        (self.state.pace, self.state.is_careful) = (usual, false);
    }

    /// The low bits of the port's clock, which are enough to time an instruction.
    #[inline(always)]
    fn now(&self) -> Short {
        self.port.now().0 as Short
    }

    /// What is left of `time`, counted from the last transfer.
    #[inline(always)]
    fn left_of(&self, time: Short) -> Short {
        time.saturating_sub(self.now().wrapping_sub(self.state.busy_since))
    }

    #[inline(always)]
    fn is_busy_for(&mut self, time: Short) {
        if self.is_never_busy() {
            return;
        }
        // Another chip may be busy for longer.
        let has_others = self.plan().selects == Selects::ByStrobe && self.plan().chip_count > 1;
        let others = if has_others { self.left_of(self.state.busy_for) } else { 0 };
        (self.state.busy_since, self.state.busy_for) = (self.now(), time.max(others));
    }

    fn before_transfer(&mut self) {
        if self.is_never_busy() || self.state.pace == Pace::None {
            return;
        }
        if self.state.pace == Pace::Poll && self.can_read() {
            return self.poll_each_chip();
        }
        self.pause(self.left_of(self.state.busy_for));
        if self.plan().demands_status_reads && self.can_read() {
            self.execute(Op::Read(Register::Command));
        }
    }

    /// Two chips must not answer at once.
    #[inline(always)]
    fn poll_each_chip(&mut self) {
        let selected = self.state.chips;
        if self.plan().chip_count == 1 || selected.is_power_of_two() {
            return self.poll();
        }
        for chip in (0..self.plan().chip_count).map(|index| 1 << index) {
            if selected & chip != 0 {
                self.select(chip);
                self.poll();
            }
        }
        self.select(selected);
    }

    fn poll(&mut self) {
        if self.plan().protocol.poll_delay() != 0 && self.state.busy_for != 0 {
            self.pause(self.left_of(self.plan().protocol.poll_delay()));
        }
        let (mask, ready) = protocol::readiness(self);
        self.execute(Op::Poll { mask, ready, timeout: self.plan().timeout });
        if !self.state.has_failed {
            self.is_busy_for(0);
        }
    }
}
