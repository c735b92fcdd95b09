//! Works out the module, its bus and its wiring from what a firmware does to its pins.
//!
//! The firmware is run for a while and its pins are recorded; `diagnose` then treats them as it
//! would a capture with nameless channels. A driver that waits for answers gets no further with
//! nothing attached, so it may take several trials, each with other answers.

use crate::board::Board;
use crate::{BoardPin, Error, Firmware, Run, Setup, Wire, Wiring};
use busyflag_capture::Source;
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{AnyPin, Bus, Config, Kind, Level, Nanos};
use busyflag_diagnose::{Given, Recording, identify};
use busyflag_mcu::{Circuit, Drive, Levels, Moment, Outputs, Restart, Sample, Source as Unit};
use busyflag_sim::{Host, Stop};

/// A trial runs for the first time, and for the second if no display has shown by then.
const TRIAL_TIMES: [Nanos; 2] = [Nanos::from_secs(5), Run::DEFAULT_DURATION];
/// How often a trial looks whether it can end early.
const STRETCH: Nanos = Nanos::from_millis(250);
/// Where backpacks and OLEDs can answer on I2C.
const DISPLAY_ADDRESSES: [std::ops::RangeInclusive<u8>; 2] = [0x20..=0x27, 0x38..=0x3F];
const TWI: [(AnyPin, Wire); 2] =
    [(AnyPin::SDA, Wire::Board(BoardPin::SDA)), (AnyPin::SCL, Wire::Board(BoardPin::SCL))];

/// What a search has found.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// The module and its wires.
    pub wiring: Wiring,
    /// The free pins that the firmware reads, each with whether it measures a voltage there.
    pub inputs: Vec<(String, bool)>,
}

/// What the inputs read in a trial, other than those of the I2C unit and those that are held.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answers {
    /// 0 where they have been outputs, as a data bus has: most controllers say "ready" so.
    TurnedLow,
    /// 1, which is "ready" for the others, and what an idle I2C bus reads.
    High,
    Low,
    /// What the module that is attached gives.
    Module,
}

/// A search, a slice at a time.
pub struct Search {
    firmware: Firmware,
    setup: Setup,
    given: Vec<(AnyPin, Wire)>,
    trial: Trial,
    /// The answers that are yet to be tried, the next last.
    untried: Vec<Answers>,
    /// The best so far.
    wiring: Wiring,
}

struct Trial {
    run: Run,
    tap: Tap,
    /// An index of [`TRIAL_TIMES`].
    round: usize,
}

/// A logic analyser on the board's pins.
struct Tap {
    recording: Recording,
    answers: Answers,
    outputs: Outputs,
    were_outputs: u32,
    /// Whether the firmware has read a pin that got a made-up answer.
    has_asked: bool,
}

impl Search {
    /// Begins a search for whatever `setup` leaves out.
    pub fn new(firmware: &Firmware, setup: &Setup) -> Result<Self, Error> {
        let given = setup.wires()?;
        let wiring = Wiring { config: some_config(setup, &given)?, wires: Vec::new() };
        let listener = on_twi(setup, None).unwrap_or_else(|| wiring.clone());
        Ok(Self {
            firmware: firmware.clone(),
            setup: setup.clone(),
            trial: Trial::new(firmware, &listener, setup, Answers::TurnedLow)?,
            untried: vec![Answers::Low, Answers::High],
            given,
            wiring,
        })
    }

    /// Searches to the end.
    pub fn finish(mut self) -> Result<Found, Error> {
        loop {
            if let Some(found) = self.run(u64::MAX)? {
                return Ok(found);
            }
        }
    }

    /// Works for about `fuel` units, as [`Host::run`] counts them, and gives the result once it is known.
    pub fn run(&mut self, mut fuel: u64) -> Result<Option<Found>, Error> {
        let Trial { run, tap, round } = &mut self.trial;
        let until = Nanos((run.now().0 + 1).next_multiple_of(STRETCH.0));
        let stop = run.run_with(until, &mut fuel, |machine, cycle, board| {
            machine.run(cycle, &mut Tapped { board, tap })
        });
        if stop == Stop::OutOfFuel {
            return Ok(None);
        }
        let is_over = stop == Stop::Finished || tap.recording.is_full();
        let (answers, has_asked, attached) = (tap.answers, tap.has_asked, run.board.wiring.clone());
        let address = wanted_address(run);
        // An I2C driver gets no further than its address until something answers there.
        if let Some(listener) = address.and_then(|address| on_twi(&self.setup, Some(address)))
            && answers != Answers::Module
        {
            self.wiring = listener.clone();
            if listener != attached {
                return self.begin(&listener, Answers::Module);
            }
        }
        if !is_over && run.now() < TRIAL_TIMES[*round] {
            return Ok(None);
        }
        if let Some(wiring) = self.identify()? {
            self.wiring = wiring;
            let was_heard =
                answers == Answers::Module || !has_asked || self.wiring.wires == attached.wires;
            if !was_heard && (answers != Answers::TurnedLow || self.wiring.config.bus == Bus::I2c) {
                return self.begin(&self.wiring.clone(), Answers::Module);
            }
        } else if has_asked
            && answers != Answers::Module
            && let Some(answers) = self.untried.pop()
        {
            return self.begin(&attached, answers);
        } else if !is_over && self.trial.round + 1 < TRIAL_TIMES.len() {
            self.trial.round += 1;
            return Ok(None);
        } else if !self.given.is_empty() && self.wiring.wires.is_empty() {
            self.wiring = Wiring::new(self.wiring.config, &self.given);
        }
        let inputs = self.trial.run.inputs_read(&self.wiring);
        Ok(Some(Found { wiring: self.wiring.clone(), inputs }))
    }

    fn begin(&mut self, wiring: &Wiring, answers: Answers) -> Result<Option<Found>, Error> {
        self.trial = Trial::new(&self.firmware, wiring, &self.setup, answers)?;
        Ok(None)
    }

    fn identify(&mut self) -> Result<Option<Wiring>, Error> {
        let source = |wire| match wire {
            Wire::Board(BoardPin(number)) => Source::Channel(number.into()),
            Wire::Tied(high) => Source::Tied(high),
            Wire::Open => Source::Unrecorded,
        };
        let given = Given {
            settings: self.setup.settings.clone(),
            pins: self.given.iter().map(|&(pin, wire)| (pin.to_string(), source(wire))).collect(),
            uses_names: false,
            starts_at_power_on: true,
            ..Given::default()
        };
        let Trial { run, tap, .. } = &mut self.trial;
        tap.recording.end_at(run.now());
        let candidates = identify(&tap.recording, &given).map_err(Error::new)?;
        Ok(candidates.first().map(|best| {
            let wires = best.connections().into_iter().map(|(pin, source)| match source {
                Source::Channel(number) => (pin, Wire::Board(BoardPin(number as u8))),
                Source::Tied(high) => (pin, Wire::Tied(high)),
                Source::Unrecorded => (pin, Wire::Open),
            });
            Wiring::new(best.config, &wires.chain(self.given.iter().copied()).collect::<Vec<_>>())
        }))
    }
}

/// Every module and bus that the settings allow, in the catalogue's order.
fn configs(setup: &Setup) -> impl Iterator<Item = Config> {
    let each = MODELS.iter().flat_map(|model| Config::of(model).on_each_bus());
    each.filter_map(move |config| {
        let own = [("module", config.model.name), ("bus", config.bus_name())];
        let unsaid = own.into_iter().filter(|(key, _)| setup.setting(key).is_none());
        Config::resolve(&unsaid.chain(setup.pairs()).collect::<Vec<_>>()).ok()
    })
}

/// A module that has the settings and the pins that were given, or else why there is none.
fn some_config(setup: &Setup, given: &[(AnyPin, Wire)]) -> Result<Config, Error> {
    let lacks =
        |config: &Config| given.iter().map(|&(pin, _)| pin).find(|&pin| !config.has_pin(pin));
    if let Some(config) = configs(setup).find(|config| lacks(config).is_none()) {
        return Ok(config);
    }
    let config = match configs(setup).next() {
        Some(config) => config,
        None => Config::resolve(&setup.pairs()).map_err(|error| Error::new(error.to_string()))?,
    };
    let pins: Vec<_> = config.all_pins().map(AnyPin::name).collect();
    lacks(&config).map_or(Ok(config), |pin| {
        let (name, bus, pins) = (config.model.name, config.bus_name(), pins.join(", "));
        Err(Error::new(format!(
            "The {name} has no pin {pin} on the {bus} bus. Its pins are {pins}."
        )))
    })
}

/// A module on the I2C unit's pins: of those that the settings allow, the one that is most at home at `address`.
fn on_twi(setup: &Setup, address: Option<u8>) -> Option<Wiring> {
    let distance = |config: &Config| {
        let usual = config.description().i2c_addresses.into_iter();
        (
            usual.map(|usual| usual.abs_diff(address.unwrap_or(usual))).min(),
            config.model.buses[0] != Bus::I2c && config.emits_light(),
        )
    };
    let mut config = configs(setup).filter(|config| config.bus == Bus::I2c).min_by_key(distance)?;
    if let Some(address) = address.filter(|_| setup.setting("address").is_none()) {
        config.address = address;
    }
    Some(Wiring::new(config, &TWI))
}

/// The display's address that is called most. A scan calls each once, and then the listener's own wins.
fn wanted_address(run: &Run) -> Option<u8> {
    let (trace, mut counts) = (run.bench().trace(), [0_u32; 128]);
    for transfer in trace.transfers().map(|index| trace.transfer(index)) {
        counts[usize::from(transfer.byte >> 1)] += u32::from(transfer.kind == Kind::Address);
    }
    let rank = |&address: &u8| (counts[usize::from(address)], address == trace.config().address);
    DISPLAY_ADDRESSES.into_iter().flatten().max_by_key(rank).filter(|address| rank(address).0 > 0)
}

impl Trial {
    fn new(
        firmware: &Firmware,
        wiring: &Wiring,
        setup: &Setup,
        answers: Answers,
    ) -> Result<Self, Error> {
        let names: Vec<String> = BoardPin::all().map(|pin| pin.to_string()).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let mut recording = Recording::new(&names, Nanos::ZERO);
        (0..names.len()).for_each(|channel| recording.set(Nanos::ZERO, channel, Level::Floating));
        let tap = Tap {
            recording,
            answers,
            outputs: Outputs::default(),
            were_outputs: 0,
            has_asked: false,
        };
        Ok(Self { run: Run::new(firmware, wiring, setup)?, tap, round: 0 })
    }
}

struct Tapped<'a> {
    board: &'a mut Board,
    tap: &'a mut Tap,
}

impl Circuit for Tapped<'_> {
    fn drive(&mut self, at: &Moment, outputs: Outputs) {
        self.board.drive(at, outputs);
        let Tap { recording, outputs: before, were_outputs, .. } = self.tap;
        let level = |outputs: Outputs, pin| match outputs.of(pin) {
            Drive::Low => Level::Low,
            Drive::High => Level::High,
            Drive::PullUp | Drive::Floating => Level::Floating,
        };
        // The serial port and a dimmed backlight are busy, and are never a display's bus.
        let is_of_bus =
            |pin| at.source != Unit::Timer && (at.source != Unit::Usart || pin != BoardPin::TXD);
        for pin in BoardPin::all()
            .filter(|&pin| level(outputs, pin) != level(*before, pin) && is_of_bus(pin))
        {
            recording.set(self.board.time_of(at.cycle), pin.0.into(), level(outputs, pin));
        }
        (*before, *were_outputs) = (outputs, *were_outputs | outputs.driven);
    }

    fn sample(&mut self, at: &Moment, sample: Sample) -> Levels {
        let real = self.board.sample(at, sample);
        if self.tap.answers == Answers::Module || at.source == Unit::Twi {
            return real;
        }
        let held = self.board.held();
        self.tap.has_asked |= sample.examined & !held != 0;
        let (low, high) = match self.tap.answers {
            Answers::High => (0, !0),
            Answers::Low => (!0, 0),
            _ => (self.tap.were_outputs, 0),
        };
        Levels { low: real.low & held | low & !held, high: real.high & held | high & !held }
    }

    fn millivolts(&mut self, at: &Moment, channel: u8) -> u32 {
        self.board.millivolts(at, channel)
    }

    fn restart(&mut self, at: &Moment, cause: Restart) {
        self.board.restart(at, cause);
    }
}
