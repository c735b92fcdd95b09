//! What the page shows of a firmware.

use busyflag_adapter::{Net, Wiring as Picture};
use busyflag_chips::Line;
use busyflag_firmware::{BoardPin, Bundle, Firmware, Found, Hold, Wire, Wiring};
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Facts<'a> {
    name: &'a str,
    chip: &'static str,
    clock: &'a str,
    files: Vec<File<'a>>,
    advice: Option<&'static str>,
    wires: Vec<Lead>,
    picture: Picture,
    is_corrected: bool,
    free_pins: Vec<FreePin<'a>>,
}

#[derive(Serialize)]
struct File<'a> {
    name: &'a str,
    text: Option<&'a str>,
}

#[derive(Serialize)]
struct Lead {
    pin: &'static str,
    to: String,
}

#[derive(Serialize)]
struct FreePin<'a> {
    name: String,
    r#use: Option<&'static str>,
    held: &'a str,
}

impl<'a> Facts<'a> {
    pub(super) fn new(bundle: &'a Bundle, firmware: &'a Firmware, found: &Found) -> Self {
        let (setup, wires) = (&bundle.setup, &found.wiring.wires);
        let is_wired = |name: &String| wires.iter().any(|(_, wire)| wire.to_string() == *name);
        let free_pin = |name: String| {
            let read = found.inputs.iter().find(|(input, _)| *input == name);
            let held = setup.held.iter().rfind(|(pin, _)| pin.eq_ignore_ascii_case(&name));
            FreePin {
                r#use: read.map(|&(_, is_voltage)| if is_voltage { "voltage" } else { "level" }),
                held: held.map_or("open", |(_, value)| value),
                name,
            }
        };
        // PB6 and PB7 are the crystal's.
        let on_headers =
            BoardPin::all().map(|pin| pin.to_string()).filter(|name| !name.starts_with('P'));
        let names = on_headers.chain(Hold::ANALOGUE_ONLY.map(str::to_owned));
        Self {
            name: &bundle.name,
            chip: firmware.chip(),
            clock: setup.clock.as_deref().unwrap_or("16MHz"),
            files: firmware
                .files()
                .map(|(name, _)| File { name, text: bundle.source(name) })
                .collect(),
            advice: firmware.advice_on_lines(),
            wires: (wires.iter())
                .map(|(pin, wire)| Lead { pin: pin.name(), to: wire.to_string() })
                .collect(),
            picture: picture(&found.wiring),
            is_corrected: !setup.pins.is_empty() || !setup.settings.is_empty(),
            free_pins: names.filter(|name| !is_wired(name)).map(free_pin).collect(),
        }
    }
}

/// The adapter's picture of this module, with the signals where the firmware has them.
fn picture(Wiring { config, wires }: &Wiring) -> Picture {
    let mut picture = Picture { is_shifted: false, ..Picture::new(config) };
    for (lead, terminal) in picture.leads.iter_mut().zip(config.connector()) {
        let Some(&(pin, wire)) = wires.iter().find(|(pin, _)| Some(pin.line()) == terminal.line)
        else {
            continue;
        };
        let is_data = pin.line().mask() & Line::DATA_MASK != 0;
        (lead.net, lead.to) = match wire {
            Wire::Board(_) => (if is_data { Net::Data } else { Net::Control }, wire.to_string()),
            Wire::Tied(high) => (if high { Net::Supply } else { Net::Ground }, wire.to_string()),
            Wire::Open => (Net::Open, String::new()),
        };
    }
    picture
}
