//! The settings of a source, as menus that edit it.

use busyflag_chips::catalogue::{Glass, MODELS, Model};
use busyflag_chips::{Config, Setting};
use busyflag_script::{change_setting, lenient_config};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{self, to_js};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Picker {
    key: &'static str,
    doc: &'static str,
    value: String,
    is_free: bool,
    choices: Vec<Choice>,
}

#[derive(Serialize)]
struct Choice {
    value: String,
    label: String,
    group: Option<String>,
}

/// What a program that suits any module needs to know of one.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct GlassFacts {
    kind: GlassKind,
    /// In characters on a character module, and in dots on the others.
    width: usize,
    height: usize,
    rom: Option<&'static str>,
    cell_height: u8,
    is_split: bool,
}

/// How a picture gets onto the glass.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum GlassKind {
    /// As the codes of characters.
    Characters,
    /// As columns of eight dots.
    Pages,
    /// As a layer of codes and a layer of rows of dots.
    Layers,
}

fn kind_of(model: &Model) -> GlassKind {
    match (model.glass, model.rom) {
        (Glass::Cells(_), _) => GlassKind::Characters,
        (_, None) => GlassKind::Pages,
        (_, Some(_)) => GlassKind::Layers,
    }
}

/// What shops call such a module.
fn category(model: &Model) -> &'static str {
    match kind_of(model) {
        _ if model.crystal.is_none() => "OLED",
        GlassKind::Characters => "Character LCD",
        GlassKind::Pages => "Graphic LCD",
        GlassKind::Layers => "Text and graphic LCD",
    }
}

/// The heading that a module is listed under: its category, and the controllers in that.
fn group(model: &Model) -> String {
    let mut controllers: Vec<String> = Vec::new();
    for kin in MODELS.iter().filter(|kin| category(kin) == category(model)) {
        let name = kin.controller.to_string();
        if !controllers.contains(&name) {
            controllers.push(name);
        }
    }
    format!("{}: {}", category(model), controllers.join(", "))
}

/// The name that a module is sold under comes first.
fn label(model: &Model) -> String {
    let name = model.name.split('-').next().unwrap_or(model.name).to_ascii_uppercase();
    match model.title.split_once(&format!("{name}, ")) {
        Some(("", _)) => model.title.to_owned(),
        Some((maker, glass)) => format!("{name}, {glass} ({})", maker.trim()),
        None => format!("{name}, {}", model.title),
    }
}

fn picker(setting: Setting, config: &Config) -> Picker {
    let mut choices = Vec::new();
    setting.choices(config, |choice| {
        let value = choice.to_string();
        let model = MODELS.iter().find(|model| setting == Setting::Module && model.name == value);
        let label = model.map_or_else(|| value.clone(), label);
        choices.push(Choice { value, label, group: model.map(group) });
    });
    Picker {
        key: setting.key(),
        doc: setting.summary(),
        value: setting.value(config).to_string(),
        is_free: matches!(setting, Setting::Clock | Setting::Offset | Setting::Address),
        choices,
    }
}

/// The settings that the source's module has: `module`, `bus`, and then the rest.
#[wasm_bindgen(unchecked_return_type = "Picker[]")]
pub fn pickers(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
) -> JsValue {
    let config = lenient_config(source, convert::language(language));
    let applicable = Setting::ALL.iter().filter(|setting| setting.applies_to(&config));
    to_js(&applicable.map(|&setting| picker(setting, &config)).collect::<Vec<_>>())
}

/// The glass of the module that a source names.
#[wasm_bindgen(js_name = glassOf, unchecked_return_type = "GlassFacts")]
pub fn glass_of(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
) -> JsValue {
    let config = lenient_config(source, convert::language(language));
    let ((width, height), cell_height, is_split) = match config.model.glass {
        Glass::Cells(cells) => {
            ((cells.columns.into(), cells.rows.into()), cells.cell_height, cells.split)
        }
        glass => (glass.dots(), 8, false),
    };
    let rom = config.rom.map(|rom| rom.name());
    to_js(&GlassFacts { kind: kind_of(config.model), width, height, rom, cell_height, is_split })
}

/// The source with the setting `key` changed.
#[wasm_bindgen(js_name = withSetting)]
pub fn with_setting_changed(
    source: &str,
    #[wasm_bindgen(unchecked_param_type = "Language")] language: &str,
    key: &str,
    value: &str,
) -> String {
    match Setting::from_key(key) {
        Some(setting) => change_setting(source, convert::language(language), setting, value),
        None => source.to_owned(),
    }
}
