//! Judges what the runs left behind.

use super::trial::{Outcome, describe};
use super::{Grade, Mark};
use crate::{Check, Exercise};
use busyflag_chips::{Nanos, Severity};
use busyflag_script::Program;

pub(super) fn grade(
    exercise: &Exercise,
    program: Option<&Program>,
    usual: &Outcome,
    worst: Option<Result<Outcome, String>>,
) -> Grade {
    let uses = |name: &String| program.is_some_and(|program| program.uses(name));
    let failure = |check: &Check| match check {
        Check::Picture | Check::Text => mismatch(exercise, check, usual),
        Check::NoErrors => first_problem(usual, Severity::Error),
        Check::NoWarnings => first_problem(usual, Severity::Error)
            .or_else(|| first_problem(usual, Severity::Warning)),
        Check::Within(budget) => {
            let taken = Nanos(usual.report.elapsed_ns);
            (taken > *budget)
                .then(|| format!("It took {}, and may take {budget:#}.", taken.rounded_up()))
        }
        Check::WorstCorner => match worst.as_ref()? {
            Ok(outcome) => first_problem(outcome, Severity::Error).or_else(|| {
                exercise.checks.iter().find_map(|check| mismatch(exercise, check, outcome))
            }),
            Err(fault) => Some(fault.clone()),
        }
        .map(|why| format!("With `corner worst`: {why}")),
        Check::Without(names) => {
            names.iter().find(|name| uses(name)).map(|name| format!("It uses `{name}`."))
        }
        Check::Using(names) => (!names.iter().any(uses))
            .then(|| format!("It does not use `{}`.", names.join("` or `"))),
    };
    let marks: Vec<Mark> = exercise
        .checks
        .iter()
        .map(|check| Mark { check: check.clone(), failure: failure(check) })
        .collect();
    let looks_wrong = marks
        .iter()
        .any(|mark| matches!(mark.check, Check::Picture | Check::Text) && mark.failure.is_some());
    let differing_dots = exercise
        .goal
        .dots
        .as_ref()
        .filter(|_| looks_wrong)
        .map(|dots| dots.differences(&usual.frame));
    Grade { fault: None, marks, differing_dots: differing_dots.unwrap_or_default() }
}

fn first_problem(outcome: &Outcome, severity: Severity) -> Option<String> {
    outcome.report.diagnostics.iter().find(|one| one.severity == severity).map(describe)
}

/// How the display differs from the goal, if `check` is about that.
fn mismatch(exercise: &Exercise, check: &Check, outcome: &Outcome) -> Option<String> {
    let no_goal = || Some("The exercise has no goal to compare with.".to_owned());
    match check {
        Check::Picture => match exercise
            .goal
            .dots
            .as_ref()
            .map(|dots| dots.differences(&outcome.frame))
            .as_deref()
        {
            None => no_goal(),
            Some([]) => None,
            Some([(x, y)]) => Some(format!("One dot differs from the goal, at x {x}, y {y}.")),
            Some(all @ [(x, y), ..]) => {
                Some(format!("{} dots differ from the goal, the first at x {x}, y {y}.", all.len()))
            }
        },
        Check::Text => {
            let (Some(goal), Some(shown)) = (&exercise.goal.text, &outcome.report.text) else {
                return no_goal();
            };
            (0..goal.len().max(shown.len())).find_map(|index| {
                let [goal, shown] =
                    [goal, shown].map(|rows| rows.get(index).map_or("", |row| row.trim_end()));
                let name = |row: &str| {
                    if row.is_empty() { "nothing".to_owned() } else { format!("“{row}”") }
                };
                (goal != shown).then(|| {
                    format!("Row {} shows {} instead of {}.", index + 1, name(shown), name(goal))
                })
            })
        }
        _ => None,
    }
}
