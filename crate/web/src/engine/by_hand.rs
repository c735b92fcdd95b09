//! The switches of by-hand mode. They stand at the end of the run, wherever the cursor is.

use busyflag_chips::{AnyPin, Level};
use busyflag_sim::debug::by_hand;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::Engine;
use crate::convert::to_js;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Switch {
    pin: &'static str,
    level: &'static str,
    is_data: bool,
}

impl Engine {
    /// `lines`, after a wait for whatever the code left the module doing.
    fn once_ready(&self, lines: &str) -> String {
        let is_fresh = self.bench().trace().transfers().is_empty();
        by_hand::lead_in(self.bench().config(), &self.source, is_fresh) + lines
    }
}

#[wasm_bindgen]
impl Engine {
    /// The host's pins.
    #[wasm_bindgen(unchecked_return_type = "Switch[]")]
    pub fn switches(&self) -> JsValue {
        let (config, pins) = (self.bench().config(), self.bench().module().host());
        let switch = |pin: AnyPin| Switch {
            pin: pin.name(),
            level: match pins.level(pin.line()) {
                Level::Low => "0",
                Level::High => "1",
                Level::Floating => "z",
                Level::Unknown => "x",
            },
            is_data: config.data_lines() & pin.line().mask() != 0,
        };
        to_js(&config.all_pins().map(switch).collect::<Vec<_>>())
    }

    /// The pin that `strobe` pulses.
    #[wasm_bindgen(getter, js_name = strobePin)]
    pub fn strobe_pin(&self) -> String {
        by_hand::strobe_pin(self.bench().config()).0.to_string()
    }

    /// The lines that flip a pin.
    pub fn flip(&self, pin: &str) -> String {
        let flip = |pin| by_hand::flip(self.bench().config(), self.bench().module().host(), pin);
        AnyPin::from_name(pin).map(|pin| self.once_ready(&flip(pin))).unwrap_or_default()
    }

    /// The lines of one strobe.
    pub fn strobe(&self) -> String {
        let (config, pins) = (self.bench().config(), self.bench().module().host());
        let before = by_hand::before_strobe(config, &self.source, pins);
        self.once_ready(&(before + &by_hand::strobe(config, pins)))
    }

    /// A sequence to start a lesson on this module with.
    pub fn lesson(&self, initialised: bool) -> String {
        format!(
            "# By hand\n{}{}",
            self.settings(),
            by_hand::lesson(self.bench().config(), initialised)
        )
    }
}
