//! Which channel of a capture is which pin of the module.

mod guess;
mod names;

pub use guess::channels_by_name;

use crate::error::{Error, quote};
use crate::reader::Tap;
use crate::survey::{Capture, Channel};
use busyflag_chips::{AnyPin, Bus, Config, Level, Pins};

const CHANNELS_LISTED: usize = 40;

/// Where a pin's level comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The channel at this index of [`Capture::channels`].
    Channel(usize),
    /// A constant: `true` is 1.
    Tied(bool),
    /// Nothing. The pin takes its harmless level, if it has one.
    Unrecorded,
}

/// A [`Source`] for each pin of a module.
#[derive(Clone, Debug)]
pub struct ChannelMap {
    connections: Vec<(AnyPin, Source)>,
    config: Config,
    /// The lines whose source was chosen by the user.
    chosen: u16,
}

impl ChannelMap {
    /// Matches channels to pins by their usual names, in any letter case.
    pub fn guess(config: &Config, capture: &Capture) -> Self {
        let pins: Vec<AnyPin> = config.all_pins().collect();
        let channels = channels_by_name(&pins, capture.channels());
        let sources =
            channels.into_iter().map(|found| found.map_or(Source::Unrecorded, Source::Channel));
        Self { connections: pins.into_iter().zip(sources).collect(), config: *config, chosen: 0 }
    }

    /// Each pin of the module, with its source.
    pub fn connections(&self) -> &[(AnyPin, Source)] {
        &self.connections
    }

    /// Overrides the guess for one pin. Another pin that was only guessed to be on that channel
    /// becomes unrecorded.
    pub fn connect(&mut self, pin: AnyPin, source: Source) {
        self.chosen |= pin.line().mask();
        for (other, connected) in &mut self.connections {
            if other.line() == pin.line() {
                *connected = source;
            } else if *connected == source && self.chosen & other.line().mask() == 0 {
                *connected = Source::Unrecorded;
            }
        }
    }

    /// [`connect`](Self::connect) by names. `source` is a channel, with or without its scopes, or
    /// else `0`, `1`, `low` or `high`.
    pub fn connect_by_name(
        &mut self,
        capture: &Capture,
        pin: &str,
        source: &str,
    ) -> Result<(), Error> {
        let pin = self.pin_named(pin)?;
        let source = capture.source_named(source)?;
        self.connect(pin, source);
        Ok(())
    }

    fn pin_named(&self, name: &str) -> Result<AnyPin, Error> {
        let pins = || self.connections.iter().map(|&(pin, _)| pin);
        pin_named(pins(), name).ok_or_else(|| {
            let (name, pins) = (quote(name.as_bytes()), list(pins()));
            Error::new(format!("The module has no pin {name} on this bus. Its pins are {pins}."))
        })
    }

    fn unrecorded(&self) -> impl Iterator<Item = AnyPin> {
        self.connections
            .iter()
            .filter(|(_, source)| *source == Source::Unrecorded)
            .map(|&(pin, _)| pin)
    }

    /// The unrecorded pins that a replay cannot do without: strobes, register select and data.
    pub fn missing(&self) -> Vec<AnyPin> {
        self.unrecorded().filter(|&pin| harmless_level(&self.config, pin).is_none()).collect()
    }

    /// A sentence for the report on the levels that unrecorded pins were given, if any were.
    pub fn assumptions(&self) -> Option<String> {
        let groups = [(Level::Low, "0"), (Level::High, "1"), (Level::Floating, "open")];
        let groups = groups.into_iter().filter_map(|(level, word)| {
            let pins = list(
                self.unrecorded().filter(|&pin| harmless_level(&self.config, pin) == Some(level)),
            );
            (!pins.is_empty()).then(|| format!("{pins} as {word}"))
        });
        let groups: Vec<String> = groups.collect();
        (!groups.is_empty()).then(|| {
            format!("Some pins were not recorded, so the replay takes {}.", groups.join("; "))
        })
    }

    /// A sentence for the report on the channels that were guessed from another name than the
    /// pin's, if any were.
    pub fn guesses(&self, capture: &Capture) -> Option<String> {
        let guessed =
            self.connections.iter().filter(|(pin, _)| self.chosen & pin.line().mask() == 0);
        let renamed = guessed.filter_map(|&(pin, source)| {
            let Source::Channel(number) = source else { return None };
            let path = capture.channels().get(number)?.path();
            (!path.eq_ignore_ascii_case(pin.name()))
                .then(|| format!("{} as {pin}", quote(path.as_bytes())))
        });
        Some(list(renamed))
            .filter(|list| !list.is_empty())
            .map(|list| format!("The replay reads {list}."))
    }

    /// The levels before the file sets any.
    pub(crate) fn resting_pins(&self) -> Pins {
        self.connections.iter().fold(self.config.idle(), |pins, &(pin, source)| match source {
            Source::Channel(_) => pins,
            Source::Tied(high) => pins.with(pin.line(), high.into()),
            Source::Unrecorded => {
                pins.with(pin.line(), harmless_level(&self.config, pin).unwrap_or(Level::Floating))
            }
        })
    }

    pub(crate) fn taps(&self, capture: &Capture) -> Result<Vec<Tap>, Error> {
        let missing = self.missing();
        if !missing.is_empty() {
            let (pins, channels) = (list(missing.into_iter()), list_channels(capture));
            return Err(Error::new(format!("No channel was found for {pins}. {channels}")));
        }
        let wired = self.connections.iter().filter_map(|&(pin, source)| match source {
            Source::Channel(number) => Some((pin, capture.channels().get(number))),
            _ => None,
        });
        let tap = |(pin, channel): (AnyPin, Option<&Channel>)| {
            let (item, bit) = channel
                .ok_or_else(|| Error::new(format!("The capture lacks the channel for {pin}.")))?
                .place;
            Ok(Tap { item, bit, lines: pin.line().mask() })
        };
        wired.map(tap).collect()
    }
}

/// The level for a pin that was not recorded, unless nothing can be made of the bus without it.
pub fn harmless_level(config: &Config, pin: AnyPin) -> Option<Level> {
    use AnyPin::*;
    let is_optional = match pin {
        RW | RD | CS | CE | CS1 | CS2 | CS3 | E2 | FS | RST | RESET | RES | VDD | VCC => true,
        DC => config.bus == Bus::I2c,
        DB0 | DB1 | DB2 | DB3 => config.model.buses.contains(&Bus::MotorolaNibbles),
        _ => false,
    };
    is_optional.then(|| config.harmless().level(pin.line()))
}

impl Channel {
    /// A channel that is in no file, for [`channels_by_name`].
    pub fn named(name: &str) -> Self {
        Self::new(name, 0, 0)
    }
}

impl Capture {
    /// The source that `name` stands for: a channel, with or without its scopes, or else `0`, `1`,
    /// `low` or `high`.
    pub fn source_named(&self, name: &str) -> Result<Source, Error> {
        source_named(self, name.trim())
    }
}

/// The one of `pins` that goes by `name`, or by another usual name for it.
pub fn pin_named(pins: impl Iterator<Item = AnyPin>, name: &str) -> Option<AnyPin> {
    let (_, plain) = &names::readings(name)[0];
    let rank = |&pin: &AnyPin| names::names(pin).iter().position(|usual| usual == plain);
    pins.filter(|pin| rank(pin).is_some()).min_by_key(rank)
}

fn source_named(capture: &Capture, name: &str) -> Result<Source, Error> {
    let folded = |name: &str| name.to_lowercase().replace([' ', '[', ']'], "");
    let (wanted, channels) = (folded(name), capture.channels());
    let paths = || channels.iter().map(Channel::path);
    let exact = paths()
        .position(|path| path == name)
        .or_else(|| paths().position(|path| folded(&path) == wanted));
    if let Some(number) = exact {
        return Ok(Source::Channel(number));
    }
    let suffix = format!(".{wanted}");
    let within: Vec<usize> = (0..)
        .zip(paths())
        .filter(|(_, path)| folded(path).ends_with(&suffix))
        .map(|(number, _)| number)
        .collect();
    match (within.as_slice(), wanted.as_str()) {
        ([first, others @ ..], _)
            if others.iter().all(|&other| channels[other].place == channels[*first].place) =>
        {
            Ok(Source::Channel(*first))
        }
        ([], "0" | "low") => Ok(Source::Tied(false)),
        ([], "1" | "high") => Ok(Source::Tied(true)),
        ([], _) => Err(Error::new(format!(
            "There is no channel {}. {}",
            quote(name.as_bytes()),
            list_channels(capture)
        ))),
        (several, _) => {
            let paths = list(
                several
                    .iter()
                    .take(CHANNELS_LISTED)
                    .map(|&number| quote(channels[number].path().as_bytes())),
            );
            Err(Error::new(format!(
                "Several channels have that name. Give its scope too: {paths}."
            )))
        }
    }
}

fn list_channels(capture: &Capture) -> String {
    let channels = capture.channels();
    let names =
        channels.iter().take(CHANNELS_LISTED).map(|channel| quote(channel.path().as_bytes()));
    let more = (channels.len() > CHANNELS_LISTED)
        .then(|| format!("{} more", channels.len() - CHANNELS_LISTED));
    format!("The capture has {}.", list(names.chain(more)))
}

/// `A, B and C`.
fn list(items: impl Iterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
