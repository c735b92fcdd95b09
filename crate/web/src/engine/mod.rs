//! One run and its time cursor.

mod by_hand;
mod diagnosis;
mod log;
mod memory;
mod problems;

use std::mem;

use busyflag_chips::Config;
use busyflag_script::{Language, compile, lenient_config, settings_lines};
use busyflag_sim::debug::{Debugger, Direction, Log, Notes, Progress, Stops, Unit};
use busyflag_sim::{Bench, Playhead};
use wasm_bindgen::prelude::*;

use crate::capture::CaptureFile;
use crate::convert::{self, nanos, number};

/// How long a call may work before it returns `working`, in milliseconds.
const SLICE: f64 = 10.0;

/// Says whether there is time left in a slice that begins now.
pub(crate) fn slice() -> impl FnMut() -> bool {
    let began = js_sys::Date::now();
    // The clock may be set back meanwhile.
    move || (0.0..SLICE).contains(&(js_sys::Date::now() - began))
}

fn name(progress: Progress) -> String {
    match progress {
        Progress::Working => "working",
        Progress::Reached => "reached",
        Progress::Finished => "finished",
        Progress::Breakpoint => "breakpoint",
        Progress::Error => "error",
    }
    .to_owned()
}

/// A program or a capture on a module, and a time cursor. Times are in nanoseconds.
#[wasm_bindgen]
pub struct Engine {
    debugger: Debugger,
    /// What the program was compiled from.
    source: String,
    /// Whether the run is of code from the editor.
    has_program: bool,
    log: Log,
    notes: Notes,
}

impl Default for Engine {
    fn default() -> Self {
        Self::of(Debugger::replaying(Bench::new(&Config::default())), "")
    }
}

impl Engine {
    fn of(debugger: Debugger, source: &str) -> Self {
        Self {
            debugger,
            source: source.to_owned(),
            has_program: false,
            log: Log::default(),
            notes: Notes::default(),
        }
    }

    pub(crate) fn replace(&mut self, mut debugger: Debugger, source: &str) {
        debugger.stops = mem::take(&mut self.debugger.stops);
        *self = Self::of(debugger, source);
    }

    /// The run, as far as it has got.
    pub(crate) fn bench(&self) -> &Bench {
        self.debugger.bench()
    }

    /// The module at the cursor. After the run's end its time goes on, so that it blinks.
    pub(crate) fn playhead(&self) -> &Playhead {
        self.debugger.playhead()
    }
}

#[wasm_bindgen]
impl Engine {
    /// A module with nothing connected to it.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts a new run at time 0, or gives the compile errors and keeps the program that it has.
    #[wasm_bindgen(unchecked_return_type = "Problem[]")]
    pub fn load(
        &mut self,
        source: &str,
        #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
    ) -> JsValue {
        let language = convert::language(language);
        let errors = match compile(source, language, &[]) {
            Ok(program) => {
                self.replace(Debugger::new(program.into()), source);
                self.has_program = true;
                Vec::new()
            }
            Err(errors) => errors,
        };
        if !self.has_program {
            self.replace(Debugger::replaying(Bench::new(&lenient_config(source, language))), "");
        }
        problems::of_compiling(&errors, source)
    }

    /// Takes the replay that a file has finished.
    #[wasm_bindgen(js_name = loadCapture)]
    pub fn load_capture(&mut self, file: &mut CaptureFile) {
        if let Some(bench) = file.take_replay() {
            self.replace(Debugger::replaying(bench), "");
        }
    }

    /// Goes back to time 0. A program is run afresh.
    pub fn restart(&mut self) {
        self.debugger.restart();
        (self.log, self.notes) = Default::default();
    }

    /// The instant that the cursor is at.
    #[wasm_bindgen(getter)]
    pub fn time(&self) -> f64 {
        number(self.debugger.time())
    }

    /// How far the run has got. During a long wait, that is ahead of the cursor.
    #[wasm_bindgen(getter)]
    pub fn end(&self) -> f64 {
        number(self.bench().trace().end())
    }

    /// Whether the run will get no further.
    #[wasm_bindgen(getter, js_name = hasEnded)]
    pub fn has_ended(&self) -> bool {
        self.debugger.has_ended()
    }

    /// The line that the cursor is on.
    #[wasm_bindgen(getter)]
    pub fn line(&self) -> Option<u32> {
        self.debugger.line()
    }

    /// The run's settings, as the lines of a sequence.
    pub fn settings(&self) -> String {
        settings_lines(self.bench().config(), Language::Sequence)
    }

    /// Keeps only the newest `edges` of this run.
    #[wasm_bindgen(js_name = keepEdges)]
    pub fn keep_edges(&mut self, edges: u32) {
        self.debugger.keep_edges(edges.into());
    }

    /// Sets the lines that have breakpoints, and whether errors stop `advance` too.
    #[wasm_bindgen(js_name = setStops)]
    pub fn set_stops(&mut self, lines: &[u32], errors: bool) {
        self.debugger.stops = Stops { lines: lines.iter().copied().collect(), errors };
    }

    /// Moves the cursor to an instant of the run so far.
    pub fn seek(&mut self, time: f64) {
        self.debugger.seek(nanos(time));
    }

    /// Moves the cursor on to `until`, running the program as needed.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(&mut self, until: f64) -> String {
        name(self.debugger.advance(nanos(until), slice()))
    }

    /// As `advance`, to the next edge.
    #[wasm_bindgen(js_name = advanceEdge, unchecked_return_type = "Progress")]
    pub fn advance_edge(&mut self) -> String {
        name(self.debugger.advance_edge(slice()))
    }

    /// Takes one step.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn step(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "StepUnit")] unit: &str,
        forwards: bool,
    ) -> String {
        let unit = match unit {
            "line" => Unit::Line,
            "cycle" => Unit::Cycle,
            _ => Unit::Edge,
        };
        let direction = if forwards { Direction::Forwards } else { Direction::Backwards };
        name(self.debugger.step(unit, direction, slice()))
    }

    /// Lets time pass for the module after the run's end.
    pub fn linger(&mut self, time: f64) {
        self.debugger.linger(nanos(time));
    }

    /// How long to linger before drawing again, unless the picture is still.
    #[wasm_bindgen(js_name = untilPictureChanges)]
    pub fn until_picture_changes(&self) -> Option<f64> {
        self.debugger.until_picture_changes().map(number)
    }

    /// Gets ready for `variables`.
    #[wasm_bindgen(js_name = findVariables, unchecked_return_type = "Progress")]
    pub fn find_variables(&mut self) -> String {
        name(self.debugger.find_variables(slice()))
    }
}
