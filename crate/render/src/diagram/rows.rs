//! Which rows the diagram has, and in what order.

use busyflag_chips::{AnyPin, Bus, Config, Feature, Line};
use busyflag_sim::Trace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    Pin(AnyPin),
    /// The parallel data lines, as a number.
    Bus,
    Transfers(Stream),
    Busy {
        chip: usize,
        name: &'static str,
    },
    /// The levels of the pins that never move, in words.
    Steady,
}

/// The transfers that share a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// Every byte on a serial bus.
    Bytes,
    /// Instructions and data.
    Decoded,
    Status,
}

impl Row {
    /// The rows for a trace, from the top. A short box shows only the first few, so those that say
    /// most come first. `every_pin` gives a row to each data line, and to the pins that never move.
    pub fn all(trace: &Trace, every_pin: bool) -> Vec<Self> {
        let config = trace.config();
        let steady = if every_pin { Vec::new() } else { steady_pins(trace) };
        let pins = |group: Group| {
            let is_shown = |pin: &AnyPin| Group::of(config, *pin) == group && !steady.contains(pin);
            all_pins(config).filter(is_shown).map(Self::Pin).collect::<Vec<_>>()
        };
        let mut rows = vec![Self::Transfers(Stream::Decoded)];
        let flags = crate::busy_flags(config);
        rows.extend(flags.iter().enumerate().map(|(chip, name)| Self::Busy { chip, name }));
        rows.extend(pins(Group::Control));
        rows.extend((config.data_lines() == 0).then_some(Self::Transfers(Stream::Bytes)));
        rows.extend(pins(Group::BehindBackpack));
        rows.extend((data_lines(config) != 0).then_some(Self::Bus));
        rows.extend(pins(Group::Data).into_iter().filter(|_| every_pin));
        rows.extend(pins(Group::Select));
        rows.extend(may_have_status_reads(trace).then_some(Self::Transfers(Stream::Status)));
        rows.extend(pins(Group::StartUp));
        rows.extend((!steady.is_empty()).then_some(Self::Steady));
        rows
    }

    /// Whether it stays in sight while the other rows scroll.
    pub fn is_pinned(self) -> bool {
        matches!(self, Self::Transfers(Stream::Decoded) | Self::Busy { .. })
    }

    pub fn name(self, config: &Config) -> &'static str {
        match self {
            Self::Pin(pin) => pin.name(),
            Self::Bus if config.description().data_pins[0] == AnyPin::D0 => "D7-0",
            Self::Bus if data_lines(config) == Line::DATA_MASK => "DB7-0",
            Self::Bus => "DB7-4",
            Self::Transfers(Stream::Bytes) if config.bus == Bus::I2c => "I2C",
            Self::Transfers(Stream::Bytes) => "SPI",
            Self::Transfers(Stream::Decoded) => "Decoded",
            Self::Transfers(Stream::Status) => "Status",
            Self::Busy { name, .. } => name,
            Self::Steady => "Steady",
        }
    }
}

/// Pins whose rows stand together.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Control,
    BehindBackpack,
    Data,
    /// The chip selects of a parallel bus.
    Select,
    /// Reset and the supplies.
    StartUp,
}

impl Group {
    fn of(config: &Config, pin: AnyPin) -> Self {
        let is_select = pin.name().starts_with("CS") || pin == AnyPin::CE;
        match pin.line() {
            line if line.mask() & data_lines(config) != 0 => Self::Data,
            _ if config.backpack_pins().iter().any(|behind| pin == *behind) => Self::BehindBackpack,
            _ if is_select && config.data_lines() != 0 => Self::Select,
            Line::RESET | Line::VDD | Line::VCC => Self::StartUp,
            _ => Self::Control,
        }
    }
}

fn all_pins(config: &Config) -> impl Iterator<Item = AnyPin> {
    config.all_pins().chain(config.backpack_pins().iter().map(|pin| pin.any()))
}

/// The pins, other than data lines, that hold one level from the start of the trace to its end.
/// Until a first byte has crossed the bus there are none, so that a new run shows what it can move.
pub fn steady_pins(trace: &Trace) -> Vec<AnyPin> {
    let config = trace.config();
    if trace.transfers().is_empty() {
        return Vec::new();
    }
    let (host, module) = trace.changed(trace.edge_at(trace.start()) + 1..trace.edges().end);
    let is_steady = |pin: &AnyPin| match Group::of(config, *pin) {
        Group::Data => false,
        Group::BehindBackpack => module & pin.line().mask() == 0,
        _ => host & pin.line().mask() == 0,
    };
    all_pins(config).filter(is_steady).collect()
}

/// False where the bus cannot read, or where the module has never answered on its data lines.
fn may_have_status_reads(trace: &Trace) -> bool {
    let (config, (_, module)) = (trace.config(), trace.changed(trace.edges()));
    let lines = config.data_lines();
    config.supports(Feature::Status) && (lines == 0 || module & lines != 0)
}

/// The controller's parallel data lines, behind a backpack too.
pub fn data_lines(config: &Config) -> u16 {
    if config.has_backpack() { 0x00F0 } else { config.data_lines() }
}
