//! A program running on the real module and on its twin.

use crate::fault::Fault;
use crate::link::Link;
use crate::serial::Serial;
use crate::status::{Outcome, Status};
use crate::twin::Recorder;
use busyflag_chips::{Config, Nanos, Power, Severity, Start};
use busyflag_driver::Error;
use busyflag_script::{self as script, Call, Pace, Vm, limits};
use busyflag_sim::Diagnostic;
use std::cell::RefCell;

/// VM steps and ops between two chances for the caller to do other work.
const SLICE: u64 = 200_000;
/// What one op counts for, since the twin takes longer over it than the VM over a step.
const FUEL_FOR_AN_OP: u64 = 100;
/// How much of the program's output is shown.
const SHOWN_OUTPUT: usize = 1 << 12;

struct Run<'a, 'port> {
    serial: &'a Serial,
    link: &'a mut Link<'port>,
    status: &'a RefCell<Status>,
    vm: Vm,
    recorder: Recorder,
    started: Nanos,
    /// When the status was last brought up to date.
    published: Nanos,
    /// Whether the user has been told that the board stretches short timings.
    has_warned: bool,
}

/// Runs `vm` to its end. `recorder` is a new one, for the program's module.
pub(crate) async fn run(
    serial: &Serial,
    link: &mut Link<'_>,
    status: &RefCell<Status>,
    vm: Vm,
    recorder: Recorder,
) -> Result<Outcome, Fault> {
    prepare(link, vm.program().config()).await?;
    let started = serial.now.get();
    let mut run =
        Run { serial, link, status, vm, recorder, started, published: started, has_warned: false };
    let result = run.execute().await;
    run.publish(result.is_ok());
    run.recorder.twin().borrow_mut().wires_mut().settle();
    result?;
    let taken = serial.now.get() - started;
    Ok(if status.borrow().notes.iter().any(Diagnostic::is_error) {
        Outcome::bad(format!("The run ended after {taken}, with errors."))
    } else {
        Outcome::good(format!("Finished in {taken}."))
    })
}

impl Run<'_, '_> {
    async fn execute(&mut self) -> Result<(), Fault> {
        let (mut fuel, mut steps_at_last_wait) = (SLICE, 0);
        loop {
            match self.vm.run(&mut fuel) {
                script::Outcome::Request(site) => {
                    let before = self.asked();
                    let Some(ops) = self.serve(site.line).await? else { break };
                    fuel = fuel.saturating_sub(ops * FUEL_FOR_AN_OP);
                    if self.asked() != before {
                        steps_at_last_wait = self.vm.steps();
                    }
                }
                script::Outcome::Failed(failure) => {
                    self.fail(failure.code, failure.site.line, failure.message)
                }
                script::Outcome::Finished => break,
                script::Outcome::AtLine(_) | script::Outcome::OutOfFuel => {
                    if self.vm.steps() - steps_at_last_wait >= limits::IDLE_STEPS {
                        let message =
                            "The program took 50 million steps without a wait or a transfer.";
                        self.fail("limit", self.vm.line(), message.to_owned());
                        break;
                    }
                    fuel = SLICE;
                    self.link.flush().await?;
                    self.serial.sleep(Nanos::ZERO).await?;
                }
            }
        }
        self.link.finish().await
    }

    /// Makes the VM's call. Gives the number of ops that it took, or `None` if the run cannot go on.
    async fn serve(&mut self, line: u32) -> Result<Option<u64>, Fault> {
        if self.serial.now.get() != self.published {
            self.publish(true);
        }
        self.warn_if_too_quick(line);
        let call = self.vm.call();
        let (is_read, may_be_status) = (call.is_read(), call != Call::Read);
        let mut value = call.apply(self.recorder.lcd());
        let (steps, error) = (self.recorder.take_steps(), self.recorder.lcd().take_error());
        if is_read && error.is_none() {
            let sent = self.serial.now.get();
            let real = self.link.fetch(&steps, line).await?;
            self.recorder.idle(self.serial.now.get() - sent);
            self.compare(real, value as u8, may_be_status, line);
            value = real.into();
        } else {
            self.link.send_all(&steps, line).await?;
        }
        self.vm.reply(value);
        error.into_iter().for_each(|error| self.vm.note_error(error));
        match error {
            Some(Error::Timeout { .. }) => {
                // If the real module does not get ready either, that is the thing to report.
                self.link.finish().await?;
                let message = "The real module got ready here, but its twin never did, so the two have parted ways.";
                self.fail("timeout", line, message.to_owned());
                return Ok(None);
            }
            Some(error @ Error::Unprintable(_)) => self.fail("character", line, error.to_string()),
            Some(error) => self.fail("unsupported", line, error.to_string()),
            None => {}
        }
        Ok(Some(steps.len() as u64))
    }

    fn compare(&self, real: u8, twin: u8, may_be_status: bool, line: u32) {
        let mut status = self.status.borrow_mut();
        status.note_read(real);
        if real != twin {
            let reason = if may_be_status {
                "The board is slower than the twin, so a busy bit may well differ; for other bits, check the wiring."
            } else {
                "That is to be expected of RAM that was never written, and of a dummy read; otherwise, check the wiring."
            };
            let message = || {
                format!("The real module gave {real:02X} where its twin gave {twin:02X}. {reason}")
            };
            status.note("differs", Severity::Warning, line, message);
        }
    }

    fn warn_if_too_quick(&mut self, line: u32) {
        let shortest = self.link.shortest_wait();
        let asked = match self.vm.call() {
            Call::DelayNs(nanos) => Nanos(nanos.into()),
            Call::DelayUs(micros) => Nanos::from_micros(micros.into()),
            Call::Pace(Pace::None) | Call::Set(..) => Nanos::ZERO,
            _ => return,
        };
        if asked < shortest && !std::mem::replace(&mut self.has_warned, true) {
            self.status.borrow_mut().note("slow", Severity::Hint, line, || {
                format!(
                    "The board cannot be as quick as this code asks: its shortest wait is about {shortest}. \
                     Code that is too fast for the twin may still work on the real module."
                )
            });
        }
    }

    /// Brings the output up to date, and the note on the overall pace if every call so far has been sent.
    fn publish(&mut self, is_abreast: bool) {
        self.published = self.serial.now.get();
        let (asked, taken) = (self.asked(), self.published - self.started);
        let mut status = self.status.borrow_mut();
        let output = self.vm.output();
        let shown = &output[output.ceil_char_boundary(output.len().saturating_sub(SHOWN_OUTPUT))..];
        if status.output != shown {
            shown.clone_into(&mut status.output);
        }
        if !is_abreast {
            return;
        }
        status.notes.retain(|note| note.line.is_some());
        // The margin covers round trips, and the ops that are still on their way.
        if taken > asked + Nanos(asked.0 / 4) + Nanos::from_millis(100) {
            let message = format!(
                "The board cannot keep up: it took {taken} over what the code asks for in {asked}."
            );
            status.notes.push(Diagnostic::new("slow", Severity::Hint, message));
        }
    }

    /// The time that the calls so far take on the twin.
    fn asked(&mut self) -> Nanos {
        self.recorder.lcd().port().now()
    }

    fn fail(&self, code: &'static str, line: u32, message: String) {
        self.status.borrow_mut().note(code, Severity::Error, line, || message);
    }
}

/// Brings the real module to the state that the twin starts in, as nearly as can be done.
async fn prepare(link: &mut Link<'_>, config: &Config) -> Result<(), Fault> {
    let mut cold = *config;
    cold.start = Start::Cold;
    link.begin(&cold).await?;
    // `init` is also the one safe way to switch the supplies on.
    if config.start == Start::Ready
        || (config.start == Start::Powered && config.power == Power::Manual)
    {
        let mut recorder = Recorder::new(&cold);
        recorder.lcd().init();
        link.send_all(&recorder.take_steps(), 0).await?;
    }
    link.finish().await
}
