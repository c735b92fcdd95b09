//! The words that the editor completes, from the tables of the languages and the controllers.

use busyflag_script::{KEYWORDS, Method, lenient_config};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert;

#[derive(Serialize)]
struct Word {
    label: String,
    detail: &'static str,
    doc: &'static str,
}

#[derive(Serialize)]
struct Vocabulary {
    statements: Vec<Word>,
    methods: Vec<Word>,
    operands: Vec<(&'static str, Vec<Word>)>,
    instructions: Vec<Word>,
}

fn word(label: impl Into<String>, detail: &'static str, doc: &'static str) -> Word {
    Word { label: label.into(), detail, doc }
}

/// How Rust spells the variant that a sequence spells as `choice`.
fn variant(choice: &str) -> String {
    choice[..1].to_uppercase() + &choice[1..]
}

/// What can be written for the module that `source` names.
#[wasm_bindgen(unchecked_return_type = "Vocabulary")]
pub fn vocabulary(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
) -> JsValue {
    let config = lenient_config(source, convert::language(language));
    let pins = || config.all_pins().map(|pin| word(pin.name(), "", "")).collect();
    let mut operands = vec![("pin", pins()), ("Pin", pins())];
    for keyword in KEYWORDS.iter().filter(|keyword| !keyword.choices.is_empty()) {
        let choices = |spell: fn(&str) -> String| {
            keyword.choices.iter().map(|choice| word(spell(choice), "", "")).collect()
        };
        let chips = config.chips().iter().map(|chip| chip.name.to_lowercase());
        let selections =
            chips.chain(["both", "none"].map(String::from)).filter(|name| !name.is_empty());
        operands.push(match keyword.name {
            "select" => (keyword.name, selections.map(|name| word(name, "", "")).collect()),
            _ => (keyword.name, choices(str::to_owned)),
        });
        operands.push((if keyword.name == "pace" { "Pace" } else { "Half" }, choices(variant)));
    }
    convert::to_js(&Vocabulary {
        statements: KEYWORDS
            .iter()
            .map(|keyword| word(keyword.name, keyword.signature, keyword.doc))
            .collect(),
        methods: Method::ALL
            .iter()
            .map(|method| word(method.name(), method.signature(), method.doc()))
            .collect(),
        operands,
        instructions: config
            .controller
            .instructions()
            .map(|row| word(format!("{:02X}", row.first), row.name, row.effect))
            .collect(),
    })
}
