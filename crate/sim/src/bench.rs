//! A module with a logic analyser on its pins.

use crate::findings::Findings;
use crate::{CallStack, Diagnostic, Edge, Incident, LineMark, Report, Trace, text_rows};
use busyflag_chips::{
    Code, Config, Finding, Frame, Module, Nanos, Observer, Pins, Pulse, Response, Severity, Source,
    Transfer,
};
use busyflag_driver::{Error, Wires, pulse_edge_by_edge};
use std::sync::Arc;

/// A module, with a trace of its pins and a list of what went wrong.
///
/// A driver uses it as [`Wires`]; a recording is fed to [`Bench::edge`].
#[derive(Clone, Debug)]
pub struct Bench {
    module: Module,
    recorder: Recorder,
    deadline: Nanos,
    /// Whether the host has tried to go on past the deadline.
    is_cut_off: bool,
    /// The first instant that no line of source has acted in yet.
    unclaimed: Nanos,
    /// When the host stopped, once it has.
    finished_at: Option<Nanos>,
}

#[derive(Clone, Debug)]
struct Recorder {
    trace: Trace,
    findings: Findings,
    /// Whether the bytes come from text through the ROM's map, and so cannot be in a wrong encoding.
    is_printing: bool,
}

impl Recorder {
    #[inline(never)]
    fn tick(&mut self, module: &mut Module, time: Nanos, host: Pins) {
        let edge = Edge { time, host, module: module.tick(time, host, self) };
        self.trace.push_edges([edge], module);
    }

    /// Gives what was read, or `None` if the module wants the edges one by one.
    #[inline(never)]
    fn tick_pulse<const READS: bool>(
        &mut self,
        module: &mut Module,
        pins: Pins,
        end: Nanos,
    ) -> Option<u8> {
        let (start, rest) = (self.trace.end, module.host());
        let Response { outputs: [during, after], sampled } =
            module.tick_pulse(Pulse { start, end, pins, reads: READS }, self)?;
        let first = Edge { time: start, host: pins, module: during };
        self.trace.push_edges([first, Edge { time: end, host: rest, module: after }], module);
        self.trace.end = end;
        Some(sampled)
    }
}

impl Observer for Recorder {
    #[cold]
    fn finding(&mut self, finding: Finding) {
        let (rule, breach) = (finding.rule(self.trace.config()), finding.breach());
        if rule.code == Code::Encoding && self.is_printing {
            return;
        }
        if rule.severity == Severity::Error || breach.is_some() || rule.code == Code::Busy {
            self.trace.push_incident(Incident { time: finding.at, code: rule.code, breach });
        }
        self.findings.add(finding, rule, &self.trace);
    }

    #[inline(always)]
    fn transfer(&mut self, transfer: Transfer) {
        self.trace.push_transfer(transfer);
    }
}

impl Bench {
    /// The latest instant that can be simulated: about 104 days, up to which JavaScript's numbers are exact.
    pub const END_OF_TIME: Nanos = Nanos(1 << 53);

    /// A bench for a host that drives the pins itself, starting from [`Config::idle`].
    ///
    /// Settings that fail [`Config::check`] give an error among the diagnostics, and the module as it comes.
    pub fn new(config: &Config) -> Self {
        Self::with_source(config, Source::Host)
    }

    /// A bench for a recording whose times are good to `resolution`; zero means exact.
    pub fn replaying(config: &Config, resolution: Nanos) -> Self {
        Self::with_source(config, Source::Recording { resolution })
    }

    fn with_source(config: &Config, source: Source) -> Self {
        let module = Module::new(&config.or_default(), source);
        let mut bench = Self {
            recorder: Recorder {
                trace: Trace::new(&module, source),
                findings: Findings::default(),
                is_printing: false,
            },
            deadline: Self::END_OF_TIME,
            is_cut_off: false,
            unclaimed: Nanos::ZERO,
            finished_at: None,
            module,
        };
        if let Err(error) = config.check() {
            bench.add_diagnostic(Diagnostic::new("setting", Severity::Error, error.to_string()));
        }
        bench
    }

    /// Stops the clock at `deadline`: whatever the host does later never happens.
    pub fn set_deadline(&mut self, deadline: Nanos) {
        self.deadline = deadline.clamp(self.now(), Self::END_OF_TIME);
    }

    /// Keeps fewer edges than [`Trace::KEPT_EDGES`], where nobody will look back.
    pub fn keep_edges(&mut self, edges: u64) {
        self.recorder.trace.kept_edges = edges.clamp(1, Trace::KEPT_EDGES);
    }

    /// Whether the host has tried to go on past the deadline.
    pub fn is_cut_off(&self) -> bool {
        self.is_cut_off
    }

    /// The host's pins become `pins` at `time`, or now if that has passed. The first levels of a
    /// recording count as having been there from the start.
    #[inline(always)]
    pub fn edge(&mut self, time: Nanos, pins: Pins) {
        if self.unclaimed != Nanos::ZERO || !self.trace().is_recording() {
            self.advance_to(time);
        }
        self.set_pins(pins);
    }

    /// The host's pins become `pins`, now.
    #[inline(always)]
    pub fn set_pins(&mut self, pins: Pins) {
        self.unclaimed = Nanos(self.now().0 + 1);
        if pins != self.module.host() && !self.is_cut_off {
            self.tick(self.now(), pins);
        }
    }

    /// Lets time pass until `time`.
    #[inline(always)]
    pub fn advance_to(&mut self, time: Nanos) {
        self.wait(time - self.now());
    }

    /// The host reads the data lines, now. On a serial bus the clock is bit 0 and the data bit 1.
    #[inline(never)]
    pub fn read_lines(&mut self) -> u8 {
        self.unclaimed = Nanos(self.now().0 + 1);
        if self.is_cut_off { 0 } else { self.module.sample(self.now(), &mut self.recorder) }
    }

    /// What the host does next comes from this line of its source.
    #[inline]
    pub fn begin_line(&mut self, line: u32) {
        let (time, began) = (self.now().max(self.unclaimed), self.now());
        self.recorder.trace.push_line_mark(LineMark { time, began, line });
    }

    /// As [`Bench::begin_line`], for a host that also knows the calls that it is in.
    pub fn begin_calls(&mut self, stack: Arc<CallStack>) {
        stack.places.first().into_iter().for_each(|&place| self.begin_line(place));
        self.recorder.findings.calls.push(self.now().max(self.unclaimed), stack);
    }

    /// Starts or stops keeping each finding by itself, for [`Bench::take_heard`].
    pub fn listen(&mut self, listens: bool) {
        self.recorder.findings.heard = listens.then(Vec::new);
    }

    /// Each finding since the last call, with no repeats folded.
    pub fn take_heard(&mut self) -> Vec<Diagnostic> {
        self.recorder.findings.heard.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// Names the files that the host's [places](crate::Place) are in.
    pub fn name_files(&mut self, files: Vec<String>) {
        self.recorder.findings.files = files;
    }

    /// The names that were given to [`Bench::name_files`].
    pub fn files(&self) -> &[String] {
        &self.recorder.findings.files
    }

    /// A copy that goes on as this one would, but whose trace starts now.
    #[cfg(feature = "script")]
    pub(crate) fn without_history(&self) -> Self {
        let Recorder { trace, findings, is_printing } = &self.recorder;
        let (trace, findings) = (trace.without_history(&self.module), findings.clone());
        let recorder = Recorder { trace, findings, is_printing: *is_printing };
        Self { module: self.module.clone(), recorder, ..*self }
    }

    #[cfg(feature = "script")]
    pub(crate) fn set_printing(&mut self, is_printing: bool) {
        self.recorder.is_printing = is_printing;
    }

    /// Adds a diagnostic that does not come from the module.
    pub fn add_diagnostic(&mut self, diagnostic: Diagnostic) {
        self.recorder.findings.add_other(diagnostic);
    }

    /// The host has stopped: time passes until the controller is not busy and the panel is lit.
    pub fn settle(&mut self) {
        self.finished_at = self.finished_at.or(Some(self.now()));
        // A byte that is waiting out its hold time has yet to start its busy time.
        loop {
            let next = Some(self.module.next_change()).filter(|&next| next != Nanos::NEVER);
            let settled = next.unwrap_or(self.module.settled_at()).min(self.deadline);
            if settled <= self.now() {
                return;
            }
            self.advance_to(settled);
        }
    }

    /// The module's settings.
    pub fn config(&self) -> &Config {
        self.module.config()
    }

    /// The simulated time.
    #[inline]
    pub fn now(&self) -> Nanos {
        self.recorder.trace.end
    }

    /// The module as it is now.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The picture as it is now.
    pub fn frame(&self) -> Frame {
        self.module.frame(self.now())
    }

    /// The record of the run.
    #[inline]
    pub fn trace(&self) -> &Trace {
        &self.recorder.trace
    }

    /// What has gone wrong so far, in order of time.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.recorder.findings.diagnostics(self.config())
    }

    /// As [`Bench::diagnostics`], with what can only be judged of a finished picture, such as why
    /// nothing is showing.
    pub fn reviewed_diagnostics(&self) -> Vec<Diagnostic> {
        /// A host that moved a pin this recently was still at work when the run was cut off.
        const AT_WORK: Nanos = Nanos::from_millis(5);
        struct Reviewer<'a> {
            findings: Findings,
            trace: &'a Trace,
            was_interrupted: bool,
        }
        impl Observer for Reviewer<'_> {
            fn finding(&mut self, finding: Finding) {
                let rule = finding.rule(self.trace.config());
                if !(rule.is_loose_end && self.was_interrupted) {
                    self.findings.add(finding, rule, self.trace);
                }
            }
        }
        let trace = self.trace();
        let was_interrupted = self.is_cut_off && self.now() - trace.last_edge().time < AT_WORK;
        let mut reviewer =
            Reviewer { findings: self.recorder.findings.clone(), trace, was_interrupted };
        self.module.review(self.now(), &mut reviewer);
        reviewer.findings.diagnostics(self.config())
    }

    /// The result of the run, as it stands.
    pub fn report(&self) -> Report {
        Report {
            elapsed_ns: self.finished_at.unwrap_or(self.now()).0,
            text: text_rows(&self.module, self.now()),
            ..Report::new(self.reviewed_diagnostics())
        }
    }

    #[inline(always)]
    fn tick(&mut self, time: Nanos, host: Pins) {
        self.recorder.tick(&mut self.module, time, host);
    }

    #[cold]
    fn cut_off(&mut self) -> Nanos {
        self.is_cut_off = true;
        self.deadline
    }
}

impl Wires for Bench {
    #[inline(always)]
    fn drive(&mut self, pins: Pins) -> Result<(), Error> {
        self.set_pins(pins);
        Ok(())
    }

    #[inline(always)]
    fn wait(&mut self, time: Nanos) {
        let Nanos(now) = self.now();
        // The deadline is never behind us, so neither can overflow.
        let until =
            if time.0 > self.deadline.0 - now { self.cut_off() } else { Nanos(now + time.0) };
        while self.module.next_change() <= until {
            self.tick(self.module.next_change(), self.module.host());
        }
        self.recorder.trace.end = until;
    }

    /// Past the deadline this fails, which ends a poll at once.
    #[inline]
    fn sample(&mut self) -> Result<u8, Error> {
        if self.is_cut_off { Err(Error::Port) } else { Ok(self.read_lines()) }
    }

    #[inline(always)]
    fn pulse(&mut self, [active, rest]: [Pins; 2], width: Nanos, reads: bool) -> Result<u8, Error> {
        let end = Nanos(self.now().0.wrapping_add(width.0));
        let tick = if reads { Recorder::tick_pulse::<true> } else { Recorder::tick_pulse::<false> };
        if width.0 < self.deadline.0 - self.now().0
            && !self.is_cut_off
            && rest == self.module.host()
            && let Some(sampled) = tick(&mut self.recorder, &mut self.module, active, end)
        {
            self.unclaimed = Nanos(end.0 + 1);
            return Ok(sampled);
        }
        pulse_edge_by_edge(self, [active, rest], width, reads)
    }
}
