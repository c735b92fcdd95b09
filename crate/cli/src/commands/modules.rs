//! `busyflag modules`.

use crate::{Verdict, arguments::Modules, problem::Refusal, terminal};
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{AnyPin, Config, Setting};
use serde_json::{Map, Value, json};

pub fn modules(arguments: &Modules) -> Result<Verdict, Refusal> {
    let resolve = |name| {
        Config::resolve(&[("module", name)])
            .map_err(|error| Refusal::new("setting", error.to_string()))
    };
    let configs: Vec<Config> = match &arguments.module {
        Some(name) => vec![resolve(name)?],
        None => MODELS.iter().map(Config::of).collect(),
    };
    if arguments.json {
        terminal::print_json(
            &json!({"version": 1, "modules": configs.iter().map(as_json).collect::<Vec<_>>()}),
        )?;
    } else {
        terminal::print(&overview(&configs))?;
        configs
            .iter()
            .filter(|_| arguments.module.is_some())
            .try_for_each(|config| terminal::print(&details(config)))?;
    }
    Ok(Verdict::Passed)
}

fn choices(setting: Setting, config: &Config) -> Vec<String> {
    let mut choices = Vec::new();
    setting.choices(config, |choice| choices.push(choice.to_string()));
    choices
}

/// All but `module` and `bus`.
fn settings(config: &Config) -> impl Iterator<Item = Setting> {
    let is_listed = |setting: &Setting| {
        !matches!(setting, Setting::Module | Setting::Bus) && setting.applies_to(config)
    };
    Setting::ALL.iter().copied().filter(is_listed)
}

/// Each bus with its pins.
fn buses(config: &Config) -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    config
        .on_each_bus()
        .map(|config| (config.bus_name(), config.all_pins().map(AnyPin::name).collect()))
}

fn overview(configs: &[Config]) -> String {
    let rows = configs.iter().map(|config| {
        let buses = choices(Setting::Bus, config).join(", ");
        [config.model.name, config.controller.name(), &buses, config.model.title]
            .map(String::from)
            .into()
    });
    let header = ["MODULE", "CONTROLLER", "BUSES", "GLASS"].map(String::from).into();
    terminal::table(&[header].into_iter().chain(rows).collect::<Vec<_>>())
}

fn details(config: &Config) -> String {
    let mut pins = vec![vec!["BUS".into(), "PINS".into()]];
    pins.extend(buses(config).map(|(bus, pins)| vec![bus.into(), pins.join(" ")]));
    let mut table = vec![["SETTING", "DEFAULT", "VALUES", "MEANING"].map(String::from).into()];
    table.extend(settings(config).map(|setting| {
        vec![
            setting.key().into(),
            setting.value(config).to_string(),
            choices(setting, config).join(", "),
            setting.summary().into(),
        ]
    }));
    format!("\n{}\n{}", terminal::table(&pins), terminal::table(&table))
}

fn as_json(config: &Config) -> Value {
    let describe = |setting: Setting| json!({"default": setting.value(config).to_string(), "values": choices(setting, config)});
    let (width, height) = config.model.glass.dots();
    json!({
        "name": config.model.name,
        "title": config.model.title,
        "controller": config.controller.name(),
        "width": width,
        "height": height,
        "buses": choices(Setting::Bus, config),
        "pins": buses(config).map(|(bus, pins)| (bus.to_owned(), json!(pins))).collect::<Map<_, _>>(),
        "settings": settings(config).map(|setting| (setting.key().to_owned(), describe(setting))).collect::<Map<_, _>>(),
    })
}
