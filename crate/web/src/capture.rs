//! A capture file on its way to the bench. JavaScript reads the bytes that it asks for.

use busyflag_capture::{Capture, Reader, Source, Survey, Wiring};
use busyflag_chips::{AnyPin, Config, Nanos};
use busyflag_diagnose::{self as replay, Matches, guess};
use busyflag_script::{Language, lenient_config, settings_lines};
use busyflag_sim::Bench;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{self, to_js};

const MOST_PARTS_HEARD: u8 = 16;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Plan {
    summary: String,
    channels: Vec<String>,
    connections: Vec<PinSource>,
    needs_sample_rate: bool,
}

#[derive(Serialize)]
struct PinSource {
    pin: &'static str,
    source: String,
    missing: bool,
}

/// A file that is first surveyed, and then replayed any number of times.
#[wasm_bindgen]
pub struct CaptureFile {
    survey: Option<Survey>,
    capture: Option<Capture>,
    needs_sample_rate: bool,
    /// The start of an I2C recording is replayed during the survey, to hear whom it addresses.
    parts_to_hear: u8,
    address: Option<u8>,
    config: Config,
    /// The user's corrections of the guessed wiring, oldest first.
    corrections: Vec<(AnyPin, Source)>,
    reader: Option<Reader>,
    bench: Option<Bench>,
}

impl CaptureFile {
    pub(crate) fn take_replay(&mut self) -> Option<Bench> {
        self.bench.take()
    }

    fn capture(&self) -> Result<&Capture, JsError> {
        self.capture.as_ref().ok_or_else(|| JsError::new("The capture has not been read."))
    }

    fn end_survey(&mut self) -> Result<(), JsError> {
        let Some(survey) = self.survey.take() else { return Ok(()) };
        self.needs_sample_rate = self.capture.insert(survey.finish()?).needs_sample_rate();
        self.config = guess::i2c_listener();
        if self.begin().is_ok() {
            self.parts_to_hear = MOST_PARTS_HEARD;
        }
        Ok(())
    }

    /// A fault in the file only ends this. The replay will meet it again, and report it.
    fn hear(&mut self, is_readable: bool) {
        self.address = self.bench.as_ref().and_then(|bench| guess::address(bench.trace()));
        self.parts_to_hear -= 1;
        let is_at_end = self.reader.as_ref().and_then(Reader::wanted).is_none();
        if self.address.is_some() || self.parts_to_hear == 0 || is_at_end || !is_readable {
            self.cancel();
        }
    }

    fn wiring(&self) -> Result<Wiring, JsError> {
        let mut wiring = Wiring::guess(&self.config, self.capture()?);
        for &(pin, source) in self.corrections.iter().filter(|(pin, _)| self.config.has_pin(*pin)) {
            wiring.connect(pin, source);
        }
        Ok(wiring)
    }
}

#[wasm_bindgen]
impl CaptureFile {
    /// Begins the survey of a file of `size` bytes.
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64) -> Result<Self, JsError> {
        Ok(Self {
            survey: Some(Survey::new(size as u64)?),
            capture: None,
            needs_sample_rate: false,
            parts_to_hear: 0,
            address: None,
            config: Config::default(),
            corrections: Vec::new(),
            reader: None,
            bench: None,
        })
    }

    /// The bytes to `feed` next, or nothing when it is time to `finish`.
    #[wasm_bindgen(unchecked_return_type = "[start: number, end: number] | undefined")]
    pub fn wanted(&self) -> JsValue {
        let wanted =
            self.survey.as_ref().map_or_else(|| self.reader.as_ref()?.wanted(), Survey::wanted);
        to_js(&wanted.map(|range| [range.start as f64, range.end as f64]))
    }

    /// Takes the bytes that were `wanted`.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), JsError> {
        let fed = match (&mut self.survey, &mut self.reader, &mut self.bench) {
            (Some(survey), ..) => survey.feed(bytes),
            (_, Some(reader), Some(bench)) => {
                reader.feed(bytes, |time, pins| bench.edge(time, pins))
            }
            _ => Ok(()),
        };
        if self.parts_to_hear > 0 {
            self.hear(fed.is_ok());
        } else {
            fed?;
        }
        if self.survey.as_ref().is_some_and(|survey| survey.wanted().is_none()) {
            self.end_survey()?;
        }
        Ok(())
    }

    /// How much of the replay has been read, from 0 to 1.
    #[wasm_bindgen(getter)]
    pub fn progress(&self) -> f64 {
        self.reader.as_ref().map_or(0.0, Reader::progress)
    }

    /// Ends the replay, if there is one.
    pub fn finish(&mut self) -> Result<(), JsError> {
        if let (Some(reader), Some(bench)) = (self.reader.take(), &mut self.bench) {
            let summary = reader.finish(|time, pins| bench.edge(time, pins))?;
            replay::end(bench, summary, None);
        }
        Ok(())
    }

    /// The settings, as a sequence, of the module and bus that fit the channels best. Those of
    /// `source` win a tie.
    #[wasm_bindgen(js_name = suggestSettings)]
    pub fn suggest_settings(
        &self,
        source: &str,
        #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
    ) -> Result<String, JsError> {
        let current = lenient_config(source, convert::language(language));
        let best = guess::module(self.capture()?, current, self.address);
        Ok(settings_lines(&best, Language::Sequence))
    }

    /// Chooses the module by the lines of a sequence, and tells how the channels would be read.
    #[wasm_bindgen(unchecked_return_type = "Plan")]
    pub fn plan(&mut self, settings: &str) -> Result<JsValue, JsError> {
        let refusal = |errors: Vec<busyflag_script::Error>| {
            JsError::new(errors.first().map_or("", |error| &error.message))
        };
        self.config =
            busyflag_script::config(settings, Language::Sequence, &[]).map_err(refusal)?;
        let (capture, wiring) = (self.capture()?, self.wiring()?);
        let missing = wiring.missing();
        let connection = |&(pin, source): &(AnyPin, Source)| PinSource {
            pin: pin.name(),
            source: match source {
                Source::Channel(number) => number.to_string(),
                Source::Tied(high) => if high { "high" } else { "low" }.to_owned(),
                Source::Unrecorded => "none".to_owned(),
            },
            missing: missing.contains(&pin),
        };
        let period = capture.resolution();
        let sampled =
            if period > Nanos(1) { format!(", sampled every {period}") } else { String::new() };
        Ok(to_js(&Plan {
            summary: format!(
                "{} with {} channels{sampled}.",
                capture.format(),
                capture.channels().len()
            ),
            channels: capture.channels().iter().map(|channel| channel.path()).collect(),
            connections: wiring.connections().iter().map(connection).collect(),
            needs_sample_rate: self.needs_sample_rate,
        }))
    }

    /// Corrects where a pin comes from: a channel's number, `low`, `high` or `none`.
    pub fn connect(&mut self, pin: &str, source: &str) {
        let source = match source {
            "low" => Source::Tied(false),
            "high" => Source::Tied(true),
            number => number.parse().map_or(Source::Unrecorded, Source::Channel),
        };
        self.corrections.extend(AnyPin::from_name(pin).map(|pin| (pin, source)));
    }

    /// Gives the rate of a file that has no times, as `24 MHz`.
    #[wasm_bindgen(js_name = setSampleRate)]
    pub fn set_sample_rate(&mut self, rate: &str) -> Result<(), JsError> {
        let rate = rate.parse()?;
        self.capture.iter_mut().for_each(|capture| capture.set_sample_rate(rate));
        Ok(())
    }

    /// Begins a replay, as last planned.
    pub fn begin(&mut self) -> Result<(), JsError> {
        let (capture, wiring) = (self.capture()?, self.wiring()?);
        let bench = replay::begin(&self.config, capture, &wiring, Matches::Confirmed);
        (self.reader, self.bench) = (Some(capture.reader(&wiring)?), Some(bench));
        Ok(())
    }

    /// Gives up a replay, and its memory.
    pub fn cancel(&mut self) {
        (self.reader, self.bench, self.parts_to_hear) = (None, None, 0);
    }
}
