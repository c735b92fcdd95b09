use crate::run;
use busyflag_chips::catalogue::MODELS;
use busyflag_chips::{Config, Nanos};
use busyflag_render::{Framing, Knobs, Picture, Region, View};
use busyflag_sim::Bench;

fn show(
    picture: &mut Picture,
    bench: &Bench,
    knobs: &Knobs,
    elapsed: Option<Nanos>,
) -> [Region; 2] {
    let edge = bench.trace().last_edge();
    picture.update(
        View { frame: &bench.frame(), host: edge.host, module: edge.module },
        knobs,
        elapsed,
    )
}

fn picture_with(source: &str, knobs: Knobs) -> Picture {
    let session = run(source);
    let mut picture = Picture::new(session.bench().config(), Framing::Module, 700, 600);
    show(&mut picture, session.bench(), &knobs, None);
    picture
}

fn picture(source: &str) -> Picture {
    picture_with(source, Knobs::default())
}

/// The colour in the middle of a dot.
fn colour(picture: &Picture, column: usize, row: usize) -> [i32; 3] {
    let [x, y, width, height] = picture.dot_bounds(column, row).unwrap();
    let pixel = (y + height * 0.4) as usize * picture.size().0 + (x + width * 0.4) as usize;
    std::array::from_fn(|channel| picture.rgba()[pixel * 4 + channel].into())
}

fn light(picture: &Picture, column: usize, row: usize) -> i32 {
    colour(picture, column, row).iter().sum::<i32>() / 3
}

/// How much darker the block that [`BLOCK`] writes is than the blank cell after it.
fn contrast(picture: &Picture) -> i32 {
    light(picture, 7, 3) - light(picture, 2, 3)
}

const BLOCK: &str = "init\ndata FF";

#[test]
fn the_wh1604a_has_dark_dots_on_yellow_green() {
    let picture = picture(BLOCK);
    let [red, green, blue] = colour(&picture, 40, 12);
    assert!(green > red && red > 3 * blue && green > 150, "{red} {green} {blue}");
    assert!(light(&picture, 2, 3) < 50);
}

#[test]
fn a_part_number_gives_white_on_blue() {
    let picture = picture(&format!("module WH1604A-TMI-CT\n{BLOCK}"));
    let [red, green, blue] = colour(&picture, 40, 12);
    assert!(blue > 2 * red && blue > 2 * green);
    assert!(light(&picture, 2, 3) > 180);
}

#[test]
fn dots_and_cells_have_the_datasheets_proportions() {
    let picture = picture("init");
    let [origin, top, pitch, _] = picture.dot_bounds(0, 0).unwrap();
    let [left, bottom, ..] = picture.dot_bounds(75, 24).unwrap();
    let millimetres = |pixels: f32| pixels / pitch * 0.60;
    assert!((millimetres(left - origin) - 15.0 * 3.55).abs() < 0.15);
    assert!((millimetres(bottom - top) - 3.0 * 5.35).abs() < 0.15);
    assert!((pitch - pitch.round()).abs() < 0.001, "a whole number of pixels to a dot");

    let [.., width, height] = self::picture("module wg12864e").dot_bounds(0, 0).unwrap();
    assert!((height / width - 0.39 / 0.32).abs() < 0.001);
}

#[test]
fn an_uninitialised_module_has_a_dark_first_row() {
    let picture = picture("module lcd1602\nwait 100ms");
    assert!(light(&picture, 2, 3) < light(&picture, 2, 11) - 40);
    assert!(light(&self::picture("module lcd1602\ninit"), 2, 3) > light(&picture, 2, 11) - 20);
}

#[test]
fn the_right_contrast_follows_the_datasheets_table() {
    let config = Config::default();
    let right = |celsius| Knobs { celsius, ..Knobs::default() }.contrast(&config).unwrap().right;
    for (celsius, volts) in [(-20.0, 5.2), (25.0, 4.35), (70.0, 3.9)] {
        assert!((right(celsius) - volts).abs() < 0.001);
    }
}

#[test]
fn knobs_that_hide_the_picture_say_so() {
    let config = Config::default();
    let cold = Knobs { celsius: -20.0, ..Knobs::default() };
    let cases = [(cold, "too low"), (Knobs { volts: Some(6.0), ..Knobs::default() }, "too high")];
    let usual = contrast(&picture(BLOCK));
    for (knobs, advice) in cases {
        assert!(contrast(&picture_with(BLOCK, knobs)) < usual / 2);
        assert!(knobs.advice(&config).unwrap().contains(advice));
    }
    assert!(cold.advice(&config).unwrap().ends_with("At -20 °C this glass needs 5.20 V."));
    let corrected = Knobs { volts: Some(5.2), ..cold };
    assert_eq!(
        (contrast(&picture_with(BLOCK, corrected)), corrected.advice(&config)),
        (usual, None)
    );
}

#[test]
fn only_transmissive_glass_needs_its_backlight() {
    let unlit = Knobs { backlight: false, ..Knobs::default() };
    for (module, is_readable) in [("WH1604A-YYH-CT", true), ("WH1604A-TMI-CT", false)] {
        let source = format!("module {module}\n{BLOCK}");
        assert_eq!(contrast(&picture_with(&source, unlit)).abs() > 40, is_readable);
        assert_eq!(unlit.advice(run(&source).bench().config()).is_none(), is_readable);
    }
}

#[test]
fn dots_rise_and_fall_in_the_datasheets_times() {
    let blank = run("module wg12864e\ninit");
    let inked = run("module wg12864e\ninit\ndata FF*8");
    let mut picture = Picture::new(blank.bench().config(), Framing::Glass, 700, 600);
    for (before, after, response) in [(&blank, &inked, 135), (&inked, &blank, 265)] {
        let mut shade = |bench, elapsed| {
            show(&mut picture, bench, &Knobs::default(), elapsed);
            (light(&picture, 4, 4) as f32, picture.is_moving())
        };
        let (start, _) = shade(before.bench(), None);
        let (part, is_moving) = shade(after.bench(), Some(Nanos::from_millis(response)));
        let (end, is_still_moving) = shade(after.bench(), Some(Nanos::from_secs(2)));
        // From 10 % to 90 % leaves a ninth of the way.
        assert!(((part - end) / (start - end) - 1.0 / 9.0).abs() < 0.025, "{start} {part} {end}");
        assert!(is_moving && !is_still_moving);
    }
    show(&mut picture, inked.bench(), &Knobs { smear: false, ..Knobs::default() }, Some(Nanos(1)));
    assert!(!picture.is_moving());
}

#[test]
fn an_oleds_contrast_is_its_brightness() {
    let at = |contrast| {
        light(&picture(&format!("module weg012864c\ninit\ncmd 81 {contrast}\ndata FF*8")), 4, 4)
    };
    let unlit = light(&picture("module weg012864c\ninit"), 4, 4);
    assert!(unlit + 15 < at("00") && at("00") + 15 < at("20") && at("20") + 15 < at("FF"));
}

#[test]
fn an_oleds_four_pulse_widths_are_four_shades() {
    let picture = picture(
        "module weg012864c\ninit\ndata FF*64\ncmd 82 FF 91 3F 1F 29 34 92 00 55 AA FF D8 30\ndata FF*64",
    );
    let shades = [10, 42, 74, 106].map(|column| light(&picture, column, 4));
    assert!(shades.is_sorted_by(|a, b| a + 8 < *b), "{shades:?}");
}

#[test]
fn repainting_what_changed_equals_painting_afresh() {
    for module in ["wh1604a", "wg12864e", "wg128128a", "ssd1306"] {
        let first = format!("module {module}\ninit\nprint \"Hi\"");
        let second = format!("{first}\nprint \"!\"");
        let (mut updated, session) = (picture(&first), run(&second));
        let [glass, _] = show(&mut updated, session.bench(), &Knobs::default(), None);
        assert!(updated.rgba() == picture(&second).rgba(), "{module}");
        assert!(!glass.is_empty() && glass.x.len() < updated.size().0 / 8, "{module}: {glass:?}");
        assert!(
            show(&mut updated, session.bench(), &Knobs::default(), None)
                .iter()
                .all(Region::is_empty)
        );
    }
}

#[test]
fn a_pins_tag_follows_its_level() {
    let mut picture = picture("wait 1s\npin RS 0");
    let [glass, pins] =
        show(&mut picture, run("wait 1s\npin RS 1").bench(), &Knobs::default(), None);
    assert!(glass.is_empty() && !pins.is_empty());
    assert!(pins.x.len() < picture.size().0 / 20, "one tag");
}

#[test]
fn pin_names_are_readable_on_a_laptop_and_the_picture_fills_its_room() {
    let room = busyflag_render::Room { width: 720, height: 330, lettering: 9.0 };
    for model in MODELS {
        let config = Config::resolve(&[("module", model.name)]).unwrap();
        let framing = Framing::suited(&config, room);
        let picture = Picture::in_room(&config, framing, room);
        let (width, height) = picture.size();
        assert_ne!(framing, Framing::Glass, "{}", model.name);
        assert!(picture.lettering() > 8.8, "{}: {}", model.name, picture.lettering());
        assert!(width <= room.width && height <= room.height, "{}", model.name);
        assert!(width * 10 > room.width * 8 || height * 10 > room.height * 8, "{}", model.name);
    }
}

#[test]
fn every_module_fits_any_box_and_finds_its_dots() {
    for (model, &bus) in
        MODELS.iter().flat_map(|model| model.buses.iter().map(move |bus| (model, bus)))
    {
        let config = Config::resolve(&[("module", model.name), ("bus", bus.name())]).unwrap();
        let (columns, rows) = model.glass.dots();
        for (framing, width, height) in
            [(Framing::Module, 0, 0), (Framing::Glass, 7, 900), (Framing::Module, 240, 160)]
        {
            let mut picture = Picture::new(&config, framing, width, height);
            show(&mut picture, &Bench::new(&config), &Knobs::default(), None);
            assert!(picture.size().0 <= width.max(1) && picture.size().1 <= height.max(1));
            let [x, y, dot_width, dot_height] = picture.dot_bounds(columns - 1, rows - 1).unwrap();
            assert_eq!(
                picture.dot_at(x + dot_width / 2.0, y + dot_height / 2.0),
                Some((columns - 1, rows - 1))
            );
        }
    }
}
