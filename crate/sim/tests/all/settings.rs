//! Modules, part numbers and settings.

use crate::bench_note::config;
use busyflag_chips::catalogue::{Colour, Glass, Lighting, Look, MODELS};
use busyflag_chips::{Config, Hertz, Setting, rom::Rom};

fn refusal(settings: &[(&str, &str)]) -> String {
    Config::resolve(settings).unwrap_err().to_string()
}

#[test]
fn a_part_number_picks_backlight_glass_and_polariser() {
    let blue = config(&[("module", "WH1604A-TMI-CT#")]);
    let Look::Lcd { backlight, mode, polariser } = blue.look else { panic!("not an LCD") };
    assert_eq!((blue.model.name, blue.rom), ("wh1604a", Some(Rom::Ct)));
    assert_eq!(
        (backlight.colour, mode.negative, mode.tint),
        (Some(Colour::White), true, Some(Colour::Blue))
    );
    assert_eq!(
        (polariser.lighting, polariser.wide_temperature, polariser.view),
        (Lighting::Transmissive, true, 6)
    );
    let Look::Oled { emitter, .. } = config(&[("module", "weg012864cgpp3n00000")]).look else {
        panic!("not an OLED")
    };
    assert_eq!(emitter.colour, Colour::Green);
}

#[test]
fn each_datasheet_s_own_part_number_is_its_module_as_it_comes() {
    for model in MODELS {
        assert_eq!(
            config(&[("module", model.part_number.unwrap_or(model.name))]),
            Config::of(model)
        );
    }
}

#[test]
fn the_geometry_adds_up_to_the_datasheets_active_areas() {
    for (name, width, height) in [
        ("wh1604a", 56.2, 20.8),
        ("wg12864e", 40.92, 26.92),
        ("wg128128a", 55.01, 55.01),
        ("weg012864c", 61.41, 30.69),
    ] {
        let model = config(&[("module", name)]).model;
        let geometry = model.geometry;
        let span = |count: u8, pitch: f32| f32::from(count - 1) * pitch;
        let (across, down) = match (model.glass, geometry.cell_pitch) {
            (Glass::Cells(cells), Some(cell)) => (
                span(cells.columns, cell.width) + span(5, geometry.dot_pitch.width),
                span(cells.rows, cell.height) + span(8, geometry.dot_pitch.height),
            ),
            (Glass::Matrix { width, height, .. }, _) => {
                (span(width, geometry.dot_pitch.width), span(height, geometry.dot_pitch.height))
            }
            _ => panic!("cells without a pitch"),
        };
        assert!((across + geometry.dot.width - width).abs() < 0.005, "{name}");
        assert!(
            (down + geometry.dot.height + geometry.icon_strip - height).abs() < 0.005,
            "{name}"
        );
    }
}

#[test]
fn every_offered_choice_is_accepted_and_reads_back() {
    for model in MODELS {
        let base = Config::of(model);
        for &setting in Setting::ALL.iter().filter(|setting| setting.applies_to(&base)) {
            setting.choices(&base, |choice| {
                let chosen =
                    config(&[("module", model.name), (setting.key(), &choice.to_string())]);
                assert_eq!(setting.value(&chosen), choice);
            });
        }
    }
}

#[test]
fn clocks_and_addresses_are_read_as_people_write_them() {
    for clock in ["190kHz", "190 KHZ", "190k", "0.19MHz", "190000"] {
        assert_eq!(config(&[("clock", clock), ("corner", "worst")]).clock, Hertz::from_khz(190));
    }
    for address in ["3f", "0x3F", "3Fh", "$3F"] {
        assert_eq!(config(&[("address", address)]).address, 0x3F);
    }
    assert_eq!(config(&[("clock", "300k"), ("corner", "worst")]).clock, Hertz::from_khz(300));
}

#[test]
fn a_refusal_names_its_cause_and_the_choices() {
    assert_eq!(
        refusal(&[("bus", "spi")]),
        "The wh1604a has no bus `spi`. Choose from 6800, 6800-4bit, i2c."
    );
    assert!(refusal(&[("module", "wh1604")]).contains("The modules are wh1604a, wg12864e"));
    assert!(refusal(&[("module", "WH1604A-TQI-CT")]).contains("`Q` is no glass letter"));
    assert!(refusal(&[("module", "WH1604A-T")]).contains("looks like WH1604A-YYH-CT#"));
    assert!(refusal(&[("offset", "2")]).starts_with("The wh1604a has no `offset` setting"));
    assert!(refusal(&[("module", "ssd1306"), ("address", "78")]).contains("it means 3C"));
    assert!(refusal(&[("clock", "0")]).contains("10 kHz to 20 MHz"));
    assert!(refusal(&[("colour", "red")]).starts_with("There is no setting `colour`"));
}

#[test]
fn fields_that_were_set_to_nonsense_give_an_error_that_names_them() {
    use busyflag_chips::{Bus, Controller, Hertz};
    type Spoil = fn(&mut Config);
    let cases: [(&str, &str, Spoil); 11] = [
        ("lcd1602", "clock", |config| config.clock = Hertz(0)),
        ("ssd1306", "clock", |config| config.clock = Hertz(u32::MAX)),
        ("lcd1602", "rom", |config| config.rom = None),
        ("lcd1602", "bus", |config| config.bus = Bus::Spi),
        ("ssd1306", "bus", |config| config.three_wire = true),
        ("ssd1306", "controller", |config| config.controller = Controller::Hd44780u),
        ("lcd1602", "controller", |config| {
            config.model = Config::constant(&[("module", "ssd1306")]).model
        }),
        ("ssd1306", "offset", |config| config.offset = 1),
        ("ssd1306", "address", |config| config.address = 0x80),
        ("wg128128a", "ram", |config| config.ram = 0),
        ("lcd1602", "backpack", |config| config.backpack.e = 0x01),
    ];
    for (module, field, spoil) in cases {
        let mut config = Config::resolve(&[("module", module)]).unwrap();
        spoil(&mut config);
        let report = busyflag_sim::Bench::new(&config).report();
        let error = report.diagnostics.iter().find(|one| one.is_error()).unwrap();
        assert!(error.message.contains(&format!("`{field}`")), "{error}");
    }
}

#[test]
fn every_row_passes_the_check_on_every_bus_and_is_the_same_as_a_constant() {
    for config in MODELS.iter().flat_map(|model| Config::of(model).on_each_bus()) {
        let pairs = [("bus", config.bus_name()), ("module", config.model.name)];
        assert_eq!((config.check(), Config::constant(&pairs)), (Ok(()), config));
    }
}
