//! How to wire a module to a board.

use crate::backlight;
use crate::pin_map::{BoardPin, PinMap, supply_lines};
use busyflag_chips::catalogue::Terminal;
use busyflag_chips::{Bus, Config, Line, Power};
use serde::Serialize;

/// What a pin of the module is joined to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Net {
    /// A pin of the board that carries data.
    Data,
    /// A pin of the board that carries a control signal or a clock.
    Control,
    /// A supply pin of the board.
    Supply,
    /// A supply pin of the board, through a resistor.
    Backlight,
    /// The board's ground.
    Ground,
    /// The wiper of the contrast potentiometer.
    Wiper,
    /// The end of that potentiometer that is not at 5 V.
    Negative,
    /// Something that is not on the board.
    Other,
    /// Nothing.
    Open,
}

/// One pin of the module's connector, and where it goes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Lead {
    /// The label on the module.
    pub label: &'static str,
    /// The kind of thing that it is joined to.
    pub net: Net,
    /// The pin of the board, by its label there, or else the thing in words.
    pub to: String,
    /// A resistor in the lead, as `via 18 Ω`, or from it to a supply, as `10 kΩ to GND`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resistor: Option<String>,
    /// What it is for, or how to join it.
    pub note: &'static str,
}

/// The wires between a module and a board.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Wiring {
    /// The module and its bus.
    pub title: String,
    /// The connector, from pin 1 up.
    pub leads: Vec<Lead>,
    /// Whether the signals go through a level shifter.
    pub is_shifted: bool,
    /// What would destroy the module.
    pub danger: Option<&'static str>,
    /// What else to know.
    pub advice: Vec<&'static str>,
}

/// The board that a module is wired to. Each uses the same pin numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Host {
    /// An Uno or a Nano that the page drives, through either firmware.
    Adapter,
    /// An Uno or a Nano with a program of its own.
    Uno,
    /// A Raspberry Pi Pico with a program of its own.
    Pico,
}

impl Host {
    /// The label of the pin that `line` is wired to, if the module's connector has that line.
    pub fn pin(self, config: &Config, line: Line) -> Option<String> {
        let pin @ BoardPin(number) = PinMap::new(config).pin(line)?;
        Some(if self == Self::Pico { format!("GP{number}") } else { pin.to_string() })
    }
}

/// A module on a board.
struct Circuit<'a> {
    config: &'a Config,
    host: Host,
    /// The mask of the lines that are tied to their resting level.
    tied: u16,
}

impl Wiring {
    /// The wiring for a module on its bus, to the adapter.
    pub fn new(config: &Config) -> Self {
        Self::on(config, Host::Adapter, 0)
    }

    /// The wiring to any board. The lines of the mask `tied` go to a supply, and not to a pin.
    pub fn on(config: &Config, host: Host, tied: u16) -> Self {
        let circuit = Circuit { config, host, tied };
        Self {
            title: format!("{} on {}", config.model.name, config.bus_name()),
            leads: config.connector().iter().map(|terminal| circuit.lead(terminal)).collect(),
            is_shifted: circuit.danger().is_some(),
            danger: circuit.danger(),
            advice: circuit.advice(),
        }
    }
}

impl Circuit<'_> {
    /// An OLED's controller is made for 3.3 V, and the others for 5 V.
    fn is_low_voltage(&self) -> bool {
        self.config.emits_light()
    }

    fn supply(&self) -> &'static str {
        match (self.is_low_voltage(), self.host) {
            (true, Host::Pico) => "3V3",
            (true, _) => "3.3V",
            (false, Host::Pico) => "VBUS",
            (false, _) => "5V",
        }
    }

    /// Whether the module or its pull-ups ever drive a line.
    fn answers(&self) -> bool {
        let asks = if self.config.bus == Bus::Intel { Line::ENABLE } else { Line::WRITE };
        self.config.bus != Bus::Spi && self.tied & asks.mask() == 0
    }

    fn has(&self, label: &str) -> bool {
        self.config.connector().iter().any(|terminal| terminal.label == label)
    }

    fn danger(&self) -> Option<&'static str> {
        match (self.is_low_voltage(), self.host) {
            (true, Host::Adapter | Host::Uno) => Some(
                "This OLED does not survive 5 V, and the board's pins drive 5 V. Supply it with 3.3 V, and put a \
                 level shifter in every signal line. Only a breakout that has its own regulator and level shifters can do without.",
            ),
            (false, Host::Pico) if self.answers() => Some(
                "A Pico's pins do not survive 5 V, and this module answers with 5 V. Put a level shifter in every signal line.",
            ),
            _ => None,
        }
    }

    fn advice(&self) -> Vec<&'static str> {
        let Self { config, host, .. } = *self;
        let (is_i2c, is_shifted) = (config.bus == Bus::I2c, self.danger().is_some());
        let is_parallel = config.data_lines() != 0;
        let advice = [
            (
                true,
                "Unplug the board while you wire it. Go by the labels on your module, since the order of pins varies between makers.",
            ),
            (
                is_shifted && is_i2c,
                "The level shifter must be two-way and open-drain: the common boards with a BSS138 in each line are.",
            ),
            (
                is_shifted && is_parallel && self.answers(),
                "The data lines are read too, so their level shifter must be two-way, such as a TXS0108E. A one-way buffer, \
                 such as a 74LVC245, serves only for the lines that the board alone drives.",
            ),
            (
                is_shifted && !self.answers(),
                "Nothing is read, so a one-way buffer that runs on 3.3 V will do as the level shifter, such as a 74LVC245.",
            ),
            (
                host == Host::Pico && !self.is_low_voltage() && !is_shifted,
                "The module runs on 5 V and is never read, so it cannot harm the Pico. An HD44780U takes 3.3 V as high; \
                 other controllers may need a 74HCT245 in between.",
            ),
            (
                self.has("VO") && !self.has("VEE"),
                "Contrast: a 10 kΩ potentiometer between 5 V and GND, with its wiper to VO. Turn it until the cells just show.",
            ),
            (
                self.has("VEE"),
                "Contrast: a 10 to 20 kΩ potentiometer between 5 V and VEE, with its wiper to VO. VEE is a negative voltage: keep it away from the board.",
            ),
            (
                config.has_backpack(),
                "Contrast: turn the small potentiometer on the backpack until the cells just show.",
            ),
            (
                is_i2c && self.is_low_voltage(),
                "SDA and SCL need pull-ups to the module's own 3.3 V supply, which most breakouts have.",
            ),
            (
                is_i2c && self.is_low_voltage() && host == Host::Adapter,
                "The adapter firmware only ever pulls SDA and SCL low, but Firmata turns on weak pull-ups to 5 V.",
            ),
            (
                is_parallel && self.answers(),
                "The board's pins float while it starts, and Firmata drives the data lines low meanwhile. The resistor \
                 on the strobe keeps the module from driving them too.",
            ),
            (
                config.power == Power::Manual,
                "With “power manual”, a pin of the board only switches a supply: use a load switch that is on while the pin is high. \
                 Its pull-down is needed: the pin floats whenever the board is plugged in, connected or flashed.",
            ),
        ];
        advice.into_iter().filter_map(|(applies, text)| applies.then_some(text)).collect()
    }

    /// The resistor that keeps a line harmless while the board's pin floats.
    fn pull(&self, line: Line) -> Option<String> {
        let is_strobe = match self.config.bus {
            Bus::Intel => line == Line::ENABLE,
            Bus::Spi | Bus::I2c => false,
            _ => {
                line == Line::ENABLE || self.config.pin_on(line) == Some(busyflag_chips::AnyPin::E2)
            }
        };
        let rail = match self.config.bus {
            _ if supply_lines(self.config) & line.mask() != 0 => "GND",
            _ if !is_strobe || !self.answers() => return None,
            Bus::Intel => "VDD",
            _ => "GND",
        };
        Some(format!("10 kΩ to {rail}"))
    }

    fn lead(&self, &Terminal { label, line, role }: &Terminal) -> Lead {
        let (config, supply) = (self.config, self.supply());
        let wired = line.filter(|line| self.tied & line.mask() == 0);
        if let Some((line, pin)) = wired.and_then(|line| Some((line, self.host.pin(config, line)?)))
        {
            let is_supply = supply_lines(config) & line.mask() != 0;
            let (net, to) = match line {
                Line::VDD => (Net::Other, format!("{supply}, switched by {pin}")),
                Line::VCC if is_supply => (Net::Other, format!("15 V, switched by {pin}")),
                Line::CLOCK if config.data_lines() == 0 => (Net::Control, pin),
                _ if line.mask() & Line::DATA_MASK != 0 => (Net::Data, pin),
                _ => (Net::Control, pin),
            };
            return Lead { label, net, to, resistor: self.pull(line), note: role };
        }
        let strap = |is_high, note| {
            if is_high { (Net::Supply, supply, note) } else { (Net::Ground, "GND", note) }
        };
        let mut resistor = None;
        let (net, to, note) = match (line, label) {
            (Some(line), _) if wired.is_none() => {
                strap(config.idle().is_high(line), "The module is only written to")
            }
            (Some(Line::VDD), _) => (Net::Supply, supply, "Logic supply"),
            (Some(Line::VCC), _) => (
                Net::Other,
                "15 V supply",
                "Panel supply: on after the board is plugged in, and off before it is unplugged",
            ),
            (Some(_), "D2") if config.bus == Bus::I2c => (Net::Other, "The module's D1", "SDA out"),
            (Some(_), _) if config.emits_light() && label != "D2" => {
                strap(false, "Not used on this bus")
            }
            (Some(_), _) => (Net::Open, "", "Not used on this bus"),
            (_, "VSS" | "GND" | "FGND" | "K" | "DC") => strap(false, role),
            (_, "BS1") => strap(matches!(config.bus, Bus::Intel | Bus::I2c), role),
            (_, "BS2") => strap(config.data_lines() != 0, role),
            (_, "A") => {
                let (ohms, note) = backlight::resistor(config);
                resistor = ohms.map(|ohms| format!("via {ohms} Ω"));
                if ohms.is_some() { (Net::Backlight, supply, note) } else { (Net::Open, "", note) }
            }
            (_, "VO") => (Net::Wiper, "Potentiometer, wiper", role),
            (_, "VEE") => (Net::Negative, "Potentiometer, one end", role),
            (_, "VCOMH") => (
                Net::Other,
                "Capacitor to GND",
                "COM voltage output. The module's datasheet gives no value; 4.7 µF, rated for 25 V, is usual",
            ),
            (_, "IREF") => (
                Net::Other,
                "Resistor to GND",
                "Must draw 10 µA. The module's datasheet gives no value; with 15 V on VCC, start from 1.5 MΩ and measure",
            ),
            _ => (Net::Open, "", role),
        };
        Lead { label, net, to: to.to_owned(), resistor, note }
    }
}
