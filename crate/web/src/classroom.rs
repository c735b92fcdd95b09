//! Exercises: reading one, marking an answer, and making one from a solution.

use busyflag_chips::catalogue::{Cells, Glass};
use busyflag_classroom::{Check, Exercise, Goal, Grading};
use busyflag_script::{lenient_config, settings_lines};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{self, extension, to_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** Its texts are Markdown from whoever wrote it. */
export interface Exercise {
  title: string;
  task: string;
  starter: { source: string; language: Language };
  hints: string[];
  checks: string[];
  allowsFirmware: boolean;
  goal: Goal;
}

export interface Goal {
  text?: string[];
  /** Row by row, with character cells packed. */
  dots?: boolean[];
  width: number;
  /** The dots across and down a character cell. */
  cell?: [width: number, height: number];
}

export interface Grade {
  /** Why the answer could not be marked. */
  fault?: string;
  /** For each check, why it failed. */
  failures: (string | undefined)[];
  differingDots: Dot[];
  passed: boolean;
}";

/// The VM steps and bus edges in one slice of marking: a few milliseconds.
const SLICE: u64 = 100_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Shown<'a> {
    title: &'a str,
    task: &'a str,
    starter: Code<'a>,
    hints: &'a [String],
    checks: Vec<String>,
    allows_firmware: bool,
    goal: ShownGoal<'a>,
}

#[derive(Serialize)]
struct Code<'a> {
    source: &'a str,
    language: &'static str,
}

#[derive(Serialize)]
struct ShownGoal<'a> {
    text: Option<&'a [String]>,
    dots: Option<&'a [bool]>,
    width: usize,
    cell: Option<[usize; 2]>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Grade {
    passed: bool,
    fault: Option<String>,
    failures: Vec<Option<String>>,
    differing_dots: Vec<Dot>,
}

#[derive(Serialize)]
struct Dot {
    x: usize,
    y: usize,
}

/// Reads an exercise file. Throws if it is faulty.
#[wasm_bindgen(js_name = readExercise, unchecked_return_type = "Exercise")]
pub fn read_exercise(file: &str) -> Result<JsValue, JsError> {
    let exercise = Exercise::parse(file)?;
    let glass = exercise.config()?.model.glass;
    Ok(to_js(&Shown {
        title: &exercise.title,
        task: &exercise.task,
        starter: Code { source: &exercise.starter, language: extension(exercise.language) },
        hints: &exercise.hints,
        checks: exercise.checks.iter().map(Check::title).collect(),
        allows_firmware: exercise.allows_firmware,
        goal: ShownGoal {
            text: exercise.goal.text.as_deref(),
            dots: exercise.goal.dots.as_ref().map(|dots| dots.on()),
            width: glass.dots().0,
            cell: match glass {
                Glass::Cells(cells) => Some([Cells::CELL_WIDTH, cells.cell_height.into()]),
                Glass::Matrix { .. } => None,
            },
        },
    }))
}

/// The settings lines of `source`, which are all that a starter needs.
#[wasm_bindgen(js_name = bareStarter)]
pub fn bare_starter(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
) -> String {
    let language = convert::language(language);
    settings_lines(&lenient_config(source, language), language)
}

/// The file of an exercise whose goal is what `solution` shows. Each check is its line in that file,
/// and the last may allow firmware. Throws unless the solution passes.
#[wasm_bindgen(js_name = makeExercise)]
pub fn make_exercise(
    title: String,
    task: String,
    hints: Vec<String>,
    mut checks: Vec<String>,
    starter: String,
    solution: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
) -> Result<String, JsError> {
    let language = convert::language(language);
    let allows_firmware = checks.pop_if(|last| last == Exercise::ALLOWS_FIRMWARE).is_some();
    let checks = checks.iter().map(|check| check.parse()).collect::<Result<_, _>>()?;
    let draft = Exercise {
        title,
        task,
        starter,
        language,
        hints,
        checks,
        allows_firmware,
        goal: Goal::default(),
    };
    Ok(draft.with_goal_of(solution, language)?.to_string())
}

/// An answer being marked.
#[wasm_bindgen]
pub struct Marker(Grading);

#[wasm_bindgen]
impl Marker {
    /// Starts to mark an answer to the exercise in `file`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        file: &str,
        answer: &str,
        #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
    ) -> Result<Self, JsError> {
        Ok(Self(Grading::new(&Exercise::parse(file)?, answer, convert::language(language))))
    }

    /// Works for a slice, and gives the grade once it is known.
    #[wasm_bindgen(unchecked_return_type = "Grade | undefined")]
    pub fn run(&mut self) -> JsValue {
        to_js(&self.0.run(SLICE).map(|grade| Grade {
            passed: grade.passed(),
            fault: grade.fault,
            failures: grade.marks.into_iter().map(|mark| mark.failure).collect(),
            differing_dots: grade.differing_dots.into_iter().map(|(x, y)| Dot { x, y }).collect(),
        }))
    }
}
