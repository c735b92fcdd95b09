//! Puts a capture on the bench: what to replay it as, and what to say of it afterwards.

use crate::causes::{Explanation, explain_recording};
use crate::identify::{Given, identify};
use crate::opening::Opening;
use crate::run::UNTIMED;
use busyflag_capture::{Capture, ChannelMap, Source, Summary, pin_named};
use busyflag_chips::catalogue::Model;
use busyflag_chips::{AnyPin, Config, Nanos, Pins, Setting, Severity};
use busyflag_sim::{Bench, Diagnostic};

/// How a capture's times are taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Timing {
    /// As they are.
    #[default]
    Recorded,
    /// Multiplied by this.
    Stretched(u64),
    /// As no more than an order: no limit is checked, and the controller is never busy.
    Untimed,
}

/// What the user has said of a capture. It wins over all that is worked out.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// Settings, as `key` and `value`.
    pub settings: Vec<(String, String)>,
    /// Pins, by name, with their sources.
    pub pins: Vec<(String, Source)>,
    /// How its times are taken.
    pub timing: Timing,
    /// The module to choose where the traffic suits several.
    pub preferred: Option<&'static Model>,
}

impl Choices {
    /// The channels that it gives to pins.
    pub fn channels(&self) -> Vec<usize> {
        let channel = |(_, source): &(String, Source)| {
            if let Source::Channel(number) = source { Some(*number) } else { None }
        };
        self.pins.iter().filter_map(channel).collect()
    }
}

/// Who is told what was assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// They are told the flags that would say the same.
    CommandLine,
    /// They have seen the channels in a dialog, and are told in words.
    Page,
}

/// What a capture is to be replayed as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The module.
    pub config: Config,
    /// Its pins' channels. Some may be [missing](ChannelMap::missing).
    pub wiring: ChannelMap,
    /// Whether the channels' names or their traffic are those of a display.
    pub is_recognised: bool,
    /// The settings that were worked out, as `key` and `value`.
    pub assumed: Vec<(&'static str, String)>,
    /// The pins that the traffic put elsewhere than their names would.
    traced: Vec<(AnyPin, Source)>,
    timing: Timing,
    resolution: Nanos,
    may_be_test_bench: bool,
}

impl Plan {
    /// Works out all that `choices` leave open. It fails if their settings are wrong.
    pub fn new(capture: &Capture, opening: &Opening, choices: &Choices) -> Result<Self, String> {
        let timing = if capture.is_decoded() { Timing::Untimed } else { choices.timing };
        let exported = exported_settings(capture, choices);
        let heard = |&(ref pin, source): &(String, Source)| match source {
            Source::Channel(number) => {
                Some((pin.clone(), Source::Channel(opening.numbers.binary_search(&number).ok()?)))
            }
            _ => Some((pin.clone(), source)),
        };
        let given = Given {
            settings: [exported.clone(), choices.settings.clone()].concat(),
            pins: choices.pins.iter().filter_map(heard).collect(),
            uses_names: true,
            starts_at_power_on: capture.exported_settings().is_some(),
            preferred: choices.preferred,
        };
        let (resolution, stretch) = match timing {
            Timing::Recorded => (capture.resolution(), 1),
            Timing::Stretched(factor) => (capture.resolution() * factor, factor),
            Timing::Untimed => (UNTIMED, 1),
        };
        // Our own export says what it is of, and its channels are its pins.
        let is_stated = exported.iter().any(|(key, _)| key == "module")
            && !choices.settings.iter().any(|(key, _)| key == "bus");
        let recording = || opening.recording.stretched(stretch, resolution);
        let best =
            if is_stated { None } else { identify(&recording(), &given)?.into_iter().next() };
        let config = best
            .as_ref()
            .map_or_else(|| by_names_alone(capture, &given), |best| Ok(best.config))?;

        let mut wiring = ChannelMap::guess(&config, capture);
        let chosen = choices
            .pins
            .iter()
            .filter_map(|(name, source)| Some((pin_named(config.all_pins(), name)?, *source)));
        let chosen: Vec<_> = chosen.collect();
        chosen.iter().for_each(|&(pin, source)| wiring.connect(pin, source));
        let found = best.iter().flat_map(|best| &best.pins).map(|&(pin, source)| match source {
            Source::Channel(channel) => (pin, Source::Channel(opening.numbers[channel])),
            _ => (pin, source),
        });
        let is_open =
            |connection: &(AnyPin, Source)| !chosen.iter().any(|(pin, _)| *pin == connection.0);
        let traced: Vec<_> =
            found.filter(|one| is_open(one) && !wiring.connections().contains(one)).collect();
        traced.iter().for_each(|&(pin, source)| wiring.connect(pin, source));

        let usual = Config::of(config.model);
        let is_chosen = |setting: &Setting| {
            choices.settings.iter().any(|(key, _)| Setting::from_key(key.trim()) == Some(*setting))
        };
        let is_worked_out = |setting: &Setting| {
            let is_found =
                best.iter().flat_map(|best| best.settings()).any(|(key, _)| key == setting.key());
            let is_usual =
                *setting != Setting::Module && setting.value(&config) == setting.value(&usual);
            !is_chosen(setting)
                && !is_usual
                && (is_found
                    || exported.iter().any(|(key, _)| key == setting.key())
                    || *setting == Setting::Bus)
        };
        let assumed = Setting::ALL.iter().filter(|setting| is_worked_out(setting));
        Ok(Self {
            config,
            wiring,
            is_recognised: best.is_some() || is_stated,
            assumed: assumed
                .map(|setting| (setting.key(), setting.value(&config).to_string()))
                .collect(),
            traced,
            timing,
            resolution,
            may_be_test_bench: timing == Timing::Recorded
                && resolution == Nanos::ZERO
                && !given.starts_at_power_on,
        })
    }

    /// A bench for the capture's events, with hints of what is assumed.
    pub fn begin(&self, capture: &Capture, audience: Audience) -> Bench {
        let mut bench = Bench::replaying(&self.config, self.resolution);
        let timing = match self.timing {
            _ if capture.is_decoded() => None,
            Timing::Recorded => None,
            Timing::Stretched(factor) => {
                Some(format!("Every time in the capture is multiplied by {factor}."))
            }
            Timing::Untimed => {
                Some("The replay is untimed: no timing limit or busy time is checked.".to_owned())
            }
        };
        let notes = [
            ("assumed", self.assumptions(capture, audience)),
            (
                "channels",
                self.wiring.guesses(capture).filter(|_| audience == Audience::CommandLine),
            ),
            ("unrecorded", self.wiring.assumptions()),
            ("capture-time", timing),
        ];
        for (code, note) in notes.into_iter().filter_map(|(code, note)| Some((code, note?))) {
            bench.add_diagnostic(Diagnostic::new(code, Severity::Hint, note));
        }
        bench
    }

    /// Gives the bench one of the capture's events.
    #[inline]
    pub fn feed(&self, bench: &mut Bench, time: Nanos, pins: Pins) {
        bench.edge(self.stretched(time), pins);
    }

    /// Runs on to `until`, or else to the capture's end, lets the module settle, and adds the reader's warnings.
    pub fn end(&self, bench: &mut Bench, summary: Summary, until: Option<Nanos>) {
        bench.advance_to(until.unwrap_or(self.stretched(summary.end)));
        bench.settle();
        for warning in summary.warnings {
            bench.add_diagnostic(Diagnostic::new(warning.code, Severity::Warning, warning.message));
        }
    }

    /// The diagnostics of a replay that has ended, with their cause.
    pub fn explain(&self, bench: &Bench) -> Explanation {
        explain_recording(bench, bench.reviewed_diagnostics(), self.may_be_test_bench)
    }

    #[inline]
    fn stretched(&self, time: Nanos) -> Nanos {
        if let Timing::Stretched(factor) = self.timing { time * factor } else { time }
    }

    fn assumptions(&self, capture: &Capture, audience: Audience) -> Option<String> {
        let settings = self.assumed.iter().map(|&(key, ref value)| match (audience, key) {
            (Audience::Page, _) => format!("{key} {value}"),
            (_, "module" | "bus") => format!("--{key} {value}"),
            _ => format!("--set {key}={value}"),
        });
        let pins = self.traced.iter().filter_map(|&(pin, source)| {
            let source = match source {
                Source::Channel(number) => capture.channels()[number].path(),
                Source::Tied(high) => if high { "high" } else { "low" }.to_owned(),
                Source::Unrecorded => return None,
            };
            Some(match audience {
                Audience::Page => format!("{pin} from “{source}”"),
                Audience::CommandLine => {
                    format!("--pin {}", shell_word(&format!("{pin}={source}")))
                }
            })
        });
        let all: Vec<String> = settings.chain(pins).collect();
        let (list, correction) = match audience {
            Audience::Page => (all.join(", "), "Correct any of it under “Module and channels”."),
            Audience::CommandLine => (format!("`{}`", all.join(" ")), "A flag of your own wins."),
        };
        let start = match self
            .assumed
            .iter()
            .find(|(key, _)| *key == "start")
            .map(|(_, value)| value.as_str())
        {
            Some("powered") if capture.exported_settings().is_none() => {
                " The traffic begins too early for time 0 to be power-on; if it is, set start=cold to check the first wait."
            }
            _ => "",
        };
        (!all.is_empty())
            .then(|| format!("Worked out from the capture: {list}. {correction}{start}"))
    }
}

/// The settings that our own export states, as far as they go with the user's.
fn exported_settings(capture: &Capture, choices: &Choices) -> Vec<(String, String)> {
    let resolve = |pairs: &[(String, String)]| {
        Config::resolve(
            &pairs.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect::<Vec<_>>(),
        )
        .ok()
    };
    let mut stated = capture.exported_settings().unwrap_or_default().to_vec();
    let Some(own) = resolve(&stated) else { return Vec::new() };
    // What merely follows from other settings must follow from the user's too.
    stated.retain(|(key, value)| {
        let mut usual = Config::of(own.model);
        usual.clock =
            if own.corner == usual.corner { usual.clock } else { own.controller.slowest_clock() };
        Setting::from_key(key).is_some_and(|setting| {
            setting == Setting::Module || setting.value(&usual).to_string() != *value
        })
    });
    let together = resolve(&[stated.clone(), choices.settings.clone()].concat());
    if together.is_none_or(|together| together.model != own.model) {
        stated.retain(|(key, _)| matches!(key.as_str(), "start" | "corner" | "power"));
    }
    stated
}

/// Where the traffic says nothing: the module as it is given, on the first bus that has its channels.
fn by_names_alone(capture: &Capture, given: &Given) -> Result<Config, String> {
    let preferred =
        given.preferred.filter(|_| !given.has("module")).map(|model| ("module", model.name));
    let pairs = given.settings.iter().map(|(key, value)| (key.as_str(), value.as_str()));
    let config = Config::resolve(&preferred.into_iter().chain(pairs).collect::<Vec<_>>())
        .map_err(|error| error.to_string())?;
    let is_open = !given.has("bus") && capture.exported_settings().is_none();
    let mut buses = config.on_each_bus().filter(|_| is_open);
    Ok(buses.find(|other| ChannelMap::guess(other, capture).missing().is_empty()).unwrap_or(config))
}

/// `word`, quoted if a shell would make anything of it.
fn shell_word(word: &str) -> String {
    let is_plain =
        word.chars().all(|letter| letter.is_ascii_alphanumeric() || "=_.-/".contains(letter));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
