//! A capture file on its way to the bench. JavaScript reads the bytes that it asks for.

use busyflag_capture::{Capture, Reader, Source, Survey};
use busyflag_chips::{AnyPin, Config, Nanos, Setting};
use busyflag_diagnose::{Audience, Choices, Opening, Plan, Timing};
use busyflag_script::{Language, lenient_config, settings_lines};
use busyflag_sim::Bench;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{self, to_js};

/// The rate at which a file without times is heard, until the user gives the true one.
const PROVISIONAL_RATE: &str = "1 MHz";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Form {
    summary: String,
    channels: Vec<String>,
    connections: Vec<PinSource>,
    needs_sample_rate: bool,
    is_recognised: bool,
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
    /// The start of the file is read along with the survey, to hear what it is of.
    opening: Option<Opening>,
    /// What the file seems to be of, before any correction.
    suggestion: Option<Plan>,
    plan: Option<Plan>,
    timing: Timing,
    /// The user's corrections of the wiring, oldest first.
    corrections: Vec<(AnyPin, Source)>,
    reader: Option<Reader>,
    bench: Option<Bench>,
}

fn not_read() -> JsError {
    JsError::new("The capture has not been read.")
}

impl CaptureFile {
    pub(crate) fn take_replay(&mut self) -> Option<Bench> {
        self.bench.take()
    }

    /// What it was last replayed as.
    pub(crate) fn last_plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    fn capture(&self) -> Result<&Capture, JsError> {
        self.capture.as_ref().ok_or_else(not_read)
    }

    fn end_survey(&mut self) -> Result<(), JsError> {
        let Some(survey) = self.survey.take() else { return Ok(()) };
        let capture = self.capture.insert(survey.finish()?);
        self.needs_sample_rate = capture.needs_sample_rate();
        if self.needs_sample_rate {
            capture.set_sample_rate(PROVISIONAL_RATE.parse()?);
        }
        self.opening = Some(Opening::new(capture, &[])?);
        Ok(())
    }

    fn work_out(&self, choices: &Choices) -> Result<Plan, JsError> {
        let opening = self.opening.as_ref().ok_or_else(not_read)?;
        Plan::new(self.capture()?, opening, choices).map_err(|error| JsError::new(&error))
    }

    /// The plan for a module that the user has seen every setting of.
    fn plan_for(&self, config: &Config) -> Result<Plan, JsError> {
        let is_untouched = self.corrections.is_empty()
            && self.timing == Timing::Recorded
            && !self.needs_sample_rate;
        if let Some(plan) =
            self.suggestion.as_ref().filter(|plan| is_untouched && plan.config == *config)
        {
            return Ok(plan.clone());
        }
        let settings = Setting::ALL.iter().filter(|setting| setting.applies_to(config));
        let pins = self.corrections.iter().filter(|(pin, _)| config.has_pin(*pin));
        let mut plan = self.work_out(&Choices {
            settings: settings
                .map(|one| (one.key().to_owned(), one.value(config).to_string()))
                .collect(),
            pins: pins.map(|(pin, source)| (pin.name().to_owned(), *source)).collect(),
            timing: self.timing,
            preferred: None,
        })?;
        // A part number's colours are in no setting's value.
        plan.config = *config;
        let is_kept = |(key, value): &&(&str, String)| {
            Setting::from_key(key).is_some_and(|one| one.value(config).to_string() == *value)
        };
        plan.assumed = self
            .suggestion
            .iter()
            .flat_map(|plan| &plan.assumed)
            .filter(is_kept)
            .cloned()
            .collect();
        Ok(plan)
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
            opening: None,
            suggestion: None,
            plan: None,
            timing: Timing::Recorded,
            corrections: Vec::new(),
            reader: None,
            bench: None,
        })
    }

    /// The bytes to `feed` next, or nothing when it is time to `finish`.
    #[wasm_bindgen(unchecked_return_type = "[start: number, end: number] | undefined")]
    pub fn wanted(&self) -> JsValue {
        let wanted = match (&self.survey, &self.reader) {
            (Some(survey), _) => survey.wanted(),
            (_, Some(reader)) => reader.wanted(),
            _ => self.opening.as_ref().and_then(Opening::wanted),
        };
        to_js(&wanted.map(|range| [range.start as f64, range.end as f64]))
    }

    /// Takes the bytes that were `wanted`.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), JsError> {
        match (&mut self.survey, &mut self.reader, &mut self.bench, &self.plan) {
            (Some(survey), ..) => survey.feed(bytes)?,
            (_, Some(reader), Some(bench), Some(plan)) => {
                reader.feed(bytes, |time, pins| plan.feed(bench, time, pins))?
            }
            _ => self.opening.iter_mut().for_each(|opening| opening.feed(bytes)),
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
        if let (Some(reader), Some(bench), Some(plan)) =
            (self.reader.take(), &mut self.bench, &self.plan)
        {
            let summary = reader.finish(|time, pins| plan.feed(bench, time, pins))?;
            plan.end(bench, summary, None);
        }
        Ok(())
    }

    /// The settings, as a sequence, that make most sense of the file. The module of `source` wins a tie.
    #[wasm_bindgen(js_name = suggestSettings)]
    pub fn suggest_settings(
        &mut self,
        source: &str,
        #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
    ) -> Result<String, JsError> {
        let current = lenient_config(source, convert::language(language));
        let plan =
            self.work_out(&Choices { preferred: Some(current.model), ..Choices::default() })?;
        Ok(settings_lines(&self.suggestion.insert(plan).config, Language::Sequence))
    }

    /// Chooses the module by the lines of a sequence, and tells how the channels would be read.
    #[wasm_bindgen(unchecked_return_type = "Plan")]
    pub fn plan(&mut self, settings: &str) -> Result<JsValue, JsError> {
        let refusal = |errors: Vec<busyflag_script::Error>| {
            JsError::new(errors.first().map_or("", |error| &error.message))
        };
        let config = busyflag_script::config(settings, Language::Sequence, &[]).map_err(refusal)?;
        let plan = self.plan_for(&config)?;
        let (wiring, is_recognised) = (plan.wiring.clone(), plan.is_recognised);
        self.plan = Some(plan);
        let capture = self.capture()?;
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
        let sampled = if period > Nanos(1) && !self.needs_sample_rate {
            format!(", sampled every {period}")
        } else {
            String::new()
        };
        Ok(to_js(&Form {
            summary: format!(
                "{} with {} channels{sampled}.",
                capture.format(),
                capture.channels().len()
            ),
            channels: capture.channels().iter().map(|channel| channel.path()).collect(),
            connections: wiring.connections().iter().map(connection).collect(),
            needs_sample_rate: self.needs_sample_rate,
            is_recognised,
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

    /// Multiplies every time by `factor`; 0 makes the replay untimed.
    pub fn stretch(&mut self, factor: u32) {
        self.timing = match factor {
            0 => Timing::Untimed,
            1 => Timing::Recorded,
            factor => Timing::Stretched(factor.into()),
        };
    }

    /// Begins a replay, as last planned.
    pub fn begin(&mut self) -> Result<(), JsError> {
        let mut plan = self.plan.clone().ok_or_else(not_read)?;
        if self.needs_sample_rate {
            plan = self.plan_for(&plan.config)?;
        }
        let capture = self.capture()?;
        let (reader, bench) = (capture.reader(&plan.wiring)?, plan.begin(capture, Audience::Page));
        (self.reader, self.bench, self.plan) = (Some(reader), Some(bench), Some(plan));
        Ok(())
    }

    /// Gives up a replay, and its memory.
    pub fn cancel(&mut self) {
        (self.reader, self.bench) = (None, None);
    }
}
