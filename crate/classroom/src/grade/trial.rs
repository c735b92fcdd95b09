//! One run of an answer, within its budget.

use super::Grading;
use super::firmware::FirmwareTrial;
use crate::Exercise;
use busyflag_chips::{Config, Frame, Nanos, Setting};
use busyflag_firmware::Bundle;
use busyflag_script::{Language, Program, compile, settings};
use busyflag_sim::{Diagnostic, Report, Session, Stop};

/// Nobody looks back at the trace, but diagnostics find their lines in it.
pub(super) const KEPT_EDGES: u64 = 1 << 20;

pub(super) enum Trial {
    Code(CodeTrial),
    Firmware(Box<FirmwareTrial>),
}

pub(super) struct CodeTrial {
    session: Box<Session>,
    budget: u64,
}

/// How a run that ended by itself left the display.
pub(super) struct Outcome {
    pub report: Report,
    pub frame: Frame,
}

/// A diagnostic as a sentence.
pub(super) fn describe(diagnostic: &Diagnostic) -> String {
    let line = diagnostic.file.as_ref().map_or("Line".to_owned(), |file| format!("{file} line"));
    let place = diagnostic.line.map(|number| format!("{line} {number}: ")).unwrap_or_default();
    place + &diagnostic.message
}

impl Trial {
    pub fn new(
        exercise: &Exercise,
        answer: &str,
        language: Language,
        worst_corner: bool,
    ) -> Result<Self, String> {
        if Bundle::is_one(answer.as_bytes()) {
            Ok(Self::Firmware(Box::new(FirmwareTrial::new(exercise, answer, worst_corner)?)))
        } else {
            CodeTrial::new(exercise, answer, language, worst_corner).map(Self::Code)
        }
    }

    /// The answer's statements, unless it is a firmware.
    pub fn program(&self) -> Option<&Program> {
        match self {
            Self::Code(trial) => Some(trial.session.vm().program()),
            Self::Firmware(_) => None,
        }
    }

    /// `None` if `fuel` ran out first.
    pub fn run(&mut self, fuel: &mut u64) -> Option<Result<Outcome, String>> {
        match self {
            Self::Code(trial) => trial.run(fuel),
            Self::Firmware(trial) => trial.run(fuel),
        }
    }
}

impl CodeTrial {
    fn new(
        exercise: &Exercise,
        answer: &str,
        language: Language,
        worst_corner: bool,
    ) -> Result<Self, String> {
        let config = exercise.config().map_err(|error| error.message)?;
        check_settings(exercise, &config, answer, language)?;
        // Every setting is spelt out, so that none comes from the answer. The clock follows the corner.
        let names_clock =
            settings(&exercise.starter, exercise.language).iter().any(|one| one.key == "clock");
        let values =
            Setting::ALL.iter().filter(|setting| setting.applies_to(&config)).map(|&setting| {
                match setting {
                    Setting::Corner if worst_corner => (setting.key(), "worst".to_owned()),
                    Setting::Clock if worst_corner && !names_clock => {
                        (setting.key(), format!("{}Hz", config.controller.slowest_clock().0))
                    }
                    _ => (setting.key(), setting.value(&config).to_string()),
                }
            });
        let values: Vec<(&str, String)> = values.collect();
        let overrides: Vec<(&str, &str)> =
            values.iter().map(|(key, value)| (*key, value.as_str())).collect();
        let program = compile(answer, language, &overrides)
            .map_err(|errors| describe(&(&errors[0]).into()))?;

        let mut session = Box::new(Session::new(program.into()));
        session.bench_mut().set_deadline(Session::DEFAULT_DURATION);
        session.bench_mut().keep_edges(KEPT_EDGES);
        Ok(Self { session, budget: Grading::BUDGET })
    }

    fn run(&mut self, fuel: &mut u64) -> Option<Result<Outcome, String>> {
        let given = self.budget.min(*fuel);
        let mut left = given;
        let stop = self.session.run(Nanos::NEVER, &mut left);
        *fuel -= given - left;
        self.budget -= given - left;
        match stop {
            Stop::Finished => Some(self.outcome()),
            _ if self.budget > 0 => None,
            _ => Some(Err(format!(
                "It was stopped after {} million steps, which is all that an answer may take.",
                Grading::BUDGET / 1_000_000
            ))),
        }
    }

    fn outcome(&self) -> Result<Outcome, String> {
        if self.session.bench().is_cut_off() {
            return Err(format!(
                "It had not ended after {} of simulated time.",
                Session::DEFAULT_DURATION
            ));
        }
        let report = self.session.report();
        match report
            .diagnostics
            .iter()
            .find(|one| one.is_error() && matches!(one.code, "panic" | "limit"))
        {
            Some(fatal) => Err(describe(fatal)),
            None => Ok(Outcome { report, frame: self.session.bench().frame() }),
        }
    }
}

/// An answer that was written for other settings would fail for reasons that its author never saw.
/// It may name any corner, to try it.
fn check_settings(
    exercise: &Exercise,
    config: &Config,
    answer: &str,
    language: Language,
) -> Result<(), String> {
    let own = settings(answer, language);
    let all = settings(&exercise.starter, exercise.language)
        .into_iter()
        .chain(own.into_iter().filter(|one| one.key != "corner"));
    let all: Vec<_> = all.collect();
    let pairs: Vec<(&str, &str)> =
        all.iter().map(|one| (one.key.as_str(), one.value.as_str())).collect();
    let asked = Config::resolve(&pairs).map_err(|error| error.to_string())?;
    match Setting::ALL.iter().find(|setting| setting.value(&asked) != setting.value(config)) {
        Some(setting) => Err(format!(
            "The exercise has {} `{}`, but the answer sets `{}`.",
            setting.key(),
            setting.value(config),
            setting.value(&asked)
        )),
        None => Ok(()),
    }
}
