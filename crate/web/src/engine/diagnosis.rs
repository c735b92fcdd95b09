//! The cause of a run's problems, and the picture that it would give without it.

use busyflag_diagnose::{Alternative, Explanation, explain};
use busyflag_render::{Framing, Knobs, Picture, View};
use busyflag_sim::Bench;
use busyflag_sim::debug::Debugger;
use serde::Serialize;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::Engine;
use super::problems::{Problem, problem};
use crate::capture::CaptureFile;
use crate::convert::to_js;

#[derive(Serialize)]
struct Offer<'a> {
    label: &'a str,
    settings: &'a [(&'static str, String)],
    moves: Vec<[&'static str; 2]>,
    stretch: f64,
}

/// What a rerun of a run's start has shown. It takes a while, so it is not made at each keystroke.
#[wasm_bindgen]
pub struct Diagnosis {
    problems: JsValue,
    alternative: Option<Alternative>,
    /// The run that the alternative has taken the place of.
    displaced: Option<Engine>,
}

impl Diagnosis {
    fn of(Explanation { diagnostics, alternative, .. }: Explanation, engine: &Engine) -> Self {
        let mut problems: Vec<Problem> = Vec::new();
        for mut diagnostic in diagnostics {
            diagnostic.locate(engine.bench().files());
            // What follows from a cause comes straight after it.
            let cause = problems.last_mut().filter(|_| diagnostic.because.is_some());
            let problem = problem(diagnostic, &engine.source);
            match cause {
                Some(cause) => cause.follows.push(problem),
                None => problems.push(problem),
            }
        }
        Self { problems: to_js(&problems), alternative, displaced: None }
    }
}

#[wasm_bindgen]
impl Diagnosis {
    /// Seeks the cause of what has gone wrong so far.
    #[wasm_bindgen(constructor)]
    pub fn new(engine: &mut Engine) -> Self {
        let diagnostics = engine.debugger.diagnostics();
        Self::of(explain(engine.bench(), diagnostics), engine)
    }

    /// The same for the replay of `file`, which may also be of a test bench.
    #[wasm_bindgen(js_name = ofCapture)]
    pub fn of_capture(engine: &mut Engine, file: &CaptureFile) -> Self {
        match file.last_plan() {
            Some(plan) => Self::of(plan.explain(engine.bench()), engine),
            None => Self::new(engine),
        }
    }

    /// The run's problems, the cause first, with what follows from it inside it.
    #[wasm_bindgen(getter, unchecked_return_type = "Problem[]")]
    pub fn problems(&self) -> JsValue {
        self.problems.clone()
    }

    /// The assumption that makes sense of the run, if one does.
    #[wasm_bindgen(getter, unchecked_return_type = "Offer | undefined")]
    pub fn offer(&self) -> JsValue {
        to_js(&self.alternative.as_ref().map(|alternative| Offer {
            label: &alternative.label,
            settings: &alternative.settings,
            moves: alternative.moves.iter().map(|pins| pins.map(|pin| pin.name())).collect(),
            stretch: alternative.stretch as f64,
        }))
    }

    /// The glass under that assumption, no larger than this.
    pub fn picture(&self, width: usize, height: usize) -> Option<ImageData> {
        let bench = &self.alternative.as_ref()?.bench;
        let (frame, pins) = (&bench.frame(), bench.trace().last_edge());
        let mut picture = Picture::new(bench.config(), Framing::Glass, width, height);
        picture.update(
            View { frame, host: pins.host, module: pins.module },
            &Knobs::default(),
            None,
        );
        ImageData::new_with_u8_clamped_array(Clamped(picture.rgba()), picture.size().0 as u32).ok()
    }

    /// Puts the rerun in the engine, in place of the run; or if it is there, puts the run back.
    pub fn swap(&mut self, engine: &mut Engine) {
        if let Some(run) = self.displaced.take() {
            *engine = run;
        } else if let Some(Alternative { bench, .. }) = &self.alternative {
            let rerun = Engine::of(Debugger::replaying(Bench::clone(bench)), "");
            self.displaced = Some(std::mem::replace(engine, rerun));
        }
    }
}
