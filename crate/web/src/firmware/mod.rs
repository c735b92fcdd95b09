//! A firmware that the user has brought, and the corrections that they make to its board.

mod facts;

use busyflag_chips::Nanos;
use busyflag_firmware::{Bundle, Firmware, Found, Hold, Holds, Run, Search, Setup};
use busyflag_sim::Bench;
use busyflag_sim::debug::Debugger;
use wasm_bindgen::prelude::*;

use crate::convert::to_js;
use crate::engine::{Engine, slice};
use facts::Facts;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// The work between two looks at the clock.
const PIECE: u64 = 20_000;
/// The debugger's copy of a run may be this far ahead of it, and must see a pin change too.
const LOOK_AHEAD: Nanos = Nanos::from_millis(25);

/// A firmware. After each change, call `search` until it is done.
#[wasm_bindgen]
pub struct FirmwareFile {
    bundle: Bundle,
    firmware: Firmware,
    search: Option<Search>,
    found: Option<Found>,
    /// Those of the run that an engine was last given.
    holds: Holds,
}

fn put(pairs: &mut Vec<(String, String)>, key: &str, value: &str) {
    pairs.retain(|(known, _)| !known.eq_ignore_ascii_case(key));
    pairs.push((key.to_owned(), value.to_owned()));
}

#[wasm_bindgen]
impl FirmwareFile {
    /// Reads an ELF, a hex, or what `text` gave. Throws if it cannot be run.
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, file: &[u8]) -> Result<Self, JsError> {
        let bundle = Bundle::read(name, file)?;
        let firmware = Firmware::load(&bundle.program)?;
        let search = Some(Search::new(&firmware, &bundle.setup)?);
        Ok(Self { bundle, firmware, search, found: None, holds: Holds::default() })
    }

    /// Keeps the sources and the corrections of an earlier build.
    pub fn follow(&mut self, earlier: &Self) -> Result<(), JsError> {
        self.bundle.sources.clone_from(&earlier.bundle.sources);
        self.correct(|setup| setup.clone_from(&earlier.bundle.setup))
    }

    /// Works out the wiring for a slice of time, and says whether that is done.
    pub fn search(&mut self) -> Result<bool, JsError> {
        let mut may_go_on = slice();
        while let Some(search) = self.search.as_mut().filter(|_| may_go_on()) {
            if let Some(found) = search.run(PIECE)? {
                (self.search, self.found) = (None, Some(found));
            }
        }
        Ok(self.search.is_none())
    }

    /// What is known of it, once it has been searched.
    #[wasm_bindgen(unchecked_return_type = "FirmwareFacts | undefined")]
    pub fn facts(&self) -> JsValue {
        to_js(&self.found.as_ref().map(|found| Facts::new(&self.bundle, &self.firmware, found)))
    }

    /// All of it as text, for a link or an answer.
    pub fn text(&self) -> String {
        self.bundle.to_string()
    }

    /// Takes a source file, and says whether the firmware was built from one of that name.
    #[wasm_bindgen(js_name = addSource)]
    pub fn add_source(&mut self, path: &str, text: &str) -> bool {
        let name = self.firmware.file_named(path);
        name.inspect(|name| put(&mut self.bundle.sources, name, text)).is_some()
    }

    /// Fixes one of the module's settings. Another module or bus has other pins, so those are forgotten.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), JsError> {
        let module = self.found.as_ref().map(|found| found.wiring.config.model.name);
        self.correct(|setup| {
            match (key, module) {
                ("module", _) => setup.settings.clear(),
                (_, Some(module)) => put(&mut setup.settings, "module", module),
                _ => {}
            }
            if matches!(key, "module" | "bus") {
                setup.pins.clear();
            }
            put(&mut setup.settings, key, value);
        })
    }

    /// Moves one wire, and leaves the module and the others as they are.
    pub fn wire(&mut self, pin: &str, to: &str) -> Result<(), JsError> {
        let Some(Found { wiring, .. }) = self.found.clone() else { return Ok(()) };
        self.correct(|setup| {
            wiring.settings().iter().for_each(|(key, value)| put(&mut setup.settings, key, value));
            for (pin, wire) in &wiring.wires {
                if setup.pins.iter().all(|(chosen, _)| !chosen.eq_ignore_ascii_case(pin.name())) {
                    setup.pins.push((pin.to_string(), wire.to_string()));
                }
            }
            put(&mut setup.pins, pin, to);
        })
    }

    /// Sets the processor's clock.
    #[wasm_bindgen(js_name = setClock)]
    pub fn set_clock(&mut self, clock: String) -> Result<(), JsError> {
        self.correct(|setup| setup.clock = Some(clock))
    }

    /// Forgets what the user has said of the module and its wires.
    #[wasm_bindgen(js_name = forgetCorrections)]
    pub fn forget_corrections(&mut self) -> Result<(), JsError> {
        self.correct(|setup| (setup.settings, setup.pins) = Default::default())
    }

    /// Holds a free pin: in `engine`'s run from now on, and in later runs from their start.
    pub fn hold(&mut self, pin: &str, value: &str, engine: &Engine) -> Result<(), JsError> {
        self.holds.add(Hold::parse(pin, value)?, engine.bench().now() + LOOK_AHEAD);
        put(&mut self.bundle.setup.held, pin, value);
        // It may have been waiting for this pin before it starts its display.
        let has_display = self.found.as_ref().is_some_and(|found| !found.wiring.wires.is_empty());
        if has_display { Ok(()) } else { self.correct(|_| {}) }
    }

    /// Starts a run in `engine`, at power-on, or puts up a bare module while none is known. It follows `hold`.
    pub fn run(&mut self, engine: &mut Engine) -> Result<(), JsError> {
        self.holds = self.start(engine)?;
        Ok(())
    }

    /// Starts a run that does not.
    #[wasm_bindgen(js_name = runApart)]
    pub fn run_apart(&self, engine: &mut Engine) -> Result<(), JsError> {
        self.start(engine).map(drop)
    }

    fn start(&self, engine: &mut Engine) -> Result<Holds, JsError> {
        let Some(found) = &self.found else {
            engine.replace(Debugger::replaying(Bench::new(engine.bench().config())), "");
            return Ok(Holds::default());
        };
        let run = Run::new(&self.firmware, &found.wiring, &self.bundle.setup)?;
        let holds = run.holds();
        engine.replace(Debugger::of(Box::new(run)), "");
        Ok(holds)
    }

    /// A change that is refused leaves everything as it was.
    fn correct(&mut self, change: impl FnOnce(&mut Setup)) -> Result<(), JsError> {
        let mut setup = self.bundle.setup.clone();
        change(&mut setup);
        self.search = Some(Search::new(&self.firmware, &setup)?);
        self.bundle.setup = setup;
        Ok(())
    }
}
