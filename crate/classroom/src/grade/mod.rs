//! Marks an answer against an exercise.

mod firmware;
pub mod gradebook;
mod marking;
mod trial;

use crate::{Check, Exercise, ExerciseError, Goal};
use busyflag_script::Language;
use trial::Trial;

/// How an answer did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grade {
    /// Why it could not be marked: it does not compile, changes the settings, panics or never ends.
    /// It then fails every check.
    pub fault: Option<String>,
    /// One for each of the exercise's checks, in their order.
    pub marks: Vec<Mark>,
    /// The `(x, y)` of each dot that differs from the goal's, if the picture or the text is wrong.
    pub differing_dots: Vec<(usize, usize)>,
}

/// The result of one check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// What was asked.
    pub check: Check,
    /// Why it failed, if it did.
    pub failure: Option<String>,
}

impl Grade {
    /// The grade of an answer that cannot be marked, for the reason `fault`.
    pub fn unmarked(exercise: &Exercise, fault: String) -> Self {
        let marks = exercise
            .checks
            .iter()
            .map(|check| Mark { check: check.clone(), failure: Some(fault.clone()) });
        Self { marks: marks.collect(), fault: Some(fault), differing_dots: Vec::new() }
    }

    /// Whether it passes every check.
    pub fn passed(&self) -> bool {
        self.first_failure().is_none()
    }

    /// How many checks it passes.
    pub fn score(&self) -> usize {
        self.marks.iter().filter(|mark| mark.failure.is_none()).count()
    }

    /// The first thing that is wrong with it.
    pub fn first_failure(&self) -> Option<&str> {
        self.fault.as_deref().or_else(|| self.marks.iter().find_map(|mark| mark.failure.as_deref()))
    }
}

/// An answer being marked, a slice at a time, so that a page stays responsive.
pub struct Grading {
    exercise: Exercise,
    /// The run with the exercise's settings, and the run in the worst corner if that is checked.
    trials: Result<(Trial, Option<Trial>), String>,
}

impl Grading {
    /// The most VM steps and bus edges that one run of an answer may take.
    pub(crate) const BUDGET: u64 = 20_000_000;

    /// Compiles an answer, or loads it if it is a firmware.
    /// It runs with the starter's settings, and may not name others.
    pub fn new(exercise: &Exercise, answer: &str, language: Language) -> Self {
        let trials = Trial::new(exercise, answer, language, false).and_then(|usual| {
            let worst = exercise
                .checks
                .contains(&Check::WorstCorner)
                .then(|| Trial::new(exercise, answer, language, true));
            Ok((usual, worst.transpose()?))
        });
        Self { exercise: exercise.clone(), trials }
    }

    /// Runs for about `fuel` steps and edges, and gives the grade once it is known.
    pub fn run(&mut self, mut fuel: u64) -> Option<Grade> {
        let (usual, worst) = match &mut self.trials {
            Ok(trials) => trials,
            Err(fault) => return Some(Grade::unmarked(&self.exercise, fault.clone())),
        };
        let outcome = match usual.run(&mut fuel)? {
            Ok(outcome) => outcome,
            Err(fault) => return Some(Grade::unmarked(&self.exercise, fault)),
        };
        let worst = match worst {
            Some(trial) => Some(trial.run(&mut fuel)?),
            None => None,
        };
        Some(marking::grade(&self.exercise, usual.program(), &outcome, worst))
    }
}

impl Exercise {
    /// Marks an answer in one go.
    pub fn grade(&self, answer: &str, language: Language) -> Grade {
        let mut grading = Grading::new(self, answer, language);
        until_done(|| grading.run(u64::MAX))
    }

    /// This exercise with the goal that `solution` reaches, which must pass every check. Nothing else
    /// of the solution is kept.
    pub fn with_goal_of(self, solution: &str, language: Language) -> Result<Self, ExerciseError> {
        let refuse = |why: &str| ExerciseError::new(format!("The solution does not pass. {why}"));
        let mut trial =
            Trial::new(&self, solution, language, false).map_err(|fault| refuse(&fault))?;
        let outcome =
            until_done(|| trial.run(&mut { u64::MAX })).map_err(|fault| refuse(&fault))?;
        // A graphic module's text layer is kept only where it is checked.
        let shows_cells =
            matches!(self.config()?.model.glass, busyflag_chips::catalogue::Glass::Cells(_));
        let text =
            outcome.report.text.filter(|_| shows_cells || self.checks.contains(&Check::Text));
        let exercise = Self { goal: Goal { text, dots: Some((&outcome.frame).into()) }, ..self };
        exercise.check_goal()?;
        exercise
            .grade(solution, language)
            .first_failure()
            .map_or(Ok(exercise), |why| Err(refuse(why)))
    }
}

fn until_done<T>(mut slice: impl FnMut() -> Option<T>) -> T {
    loop {
        if let Some(result) = slice() {
            return result;
        }
    }
}
