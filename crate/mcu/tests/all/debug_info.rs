use busyflag_mcu::debug::DebugInfo;

use crate::support::{Rig, build};

const SKETCH: &str = "C:/Users/me/Arduino/blink/blink.ino";

fn sketch(options: &[&str]) -> (DebugInfo, Rig) {
    let options = [&["-ffunction-sections", "-Wl,--gc-sections"], options].concat();
    let elf = build::compile("c++", include_str!("../programs/sketch.cpp"), &options);
    (DebugInfo::from_elf(&elf), Rig::new(&elf).finish())
}

/// The frames of one change of the pins, out to `main`.
fn trace((info, rig): &(DebugInfo, Rig), change: usize) -> String {
    let stack = &rig.probe.stacks[change];
    let frames = stack[..stack.len() - 1].iter().flat_map(|&address| info.frames(address));
    let frames = frames.map(|frame| {
        let file = frame.file.and_then(|path| path.rsplit('/').next()).unwrap_or("");
        format!("{} {file}:{}", frame.function.unwrap_or("?"), frame.line)
    });
    frames.collect::<Vec<_>>().join(", ")
}

#[test]
fn a_pin_leads_to_its_line_through_inlining_tail_calls_and_interrupts() {
    for options in
        [&["-gdwarf-2"][..], &["-gdwarf-4"], &["-gdwarf-2", "-mrelax"], &["-gdwarf-2", "-flto"]]
    {
        let sketch = sketch(options);
        // Link-time optimisation forgets the classes.
        let frames = |change| trace(&sketch, change).replace("Lamp::", "");
        let lamp = "toggle Lamp.h:5, flash Lamp.h:10";
        assert_eq!(
            frames(1),
            format!("{lamp}, setup blink.ino:15, main main.cpp:2"),
            "{options:?}"
        );
        let interrupt = "__vector_16 blink.ino:10, loop blink.ino:21, main main.cpp:3";
        assert_eq!(frames(2), format!("{lamp}, {interrupt}"), "{options:?}");
        assert_eq!(["setup", "loop"].map(|name| sketch.0.file_of(name)), [Some(SKETCH); 2]);
    }
}

#[test]
fn names_have_their_classes_and_paths_are_tidied() {
    let (info, rig) = sketch(&["-gdwarf-2"]);
    let frame = info.frames(rig.probe.stacks[1][0])[0];
    assert_eq!(frame.function, Some("Lamp::toggle"));
    assert_eq!(frame.file, Some("C:/Users/me/Arduino/libraries/Lamp/Lamp.h"));
}

#[test]
fn code_that_the_linker_dropped_has_no_lines() {
    let (info, _) = sketch(&["-gdwarf-2"]);
    assert_eq!((info.frames(0), info.frames(2), info.file_of("dropped")), (vec![], vec![], None));
    assert!(info.lines().is_sorted_by_key(|row| row.address) && info.lines()[0].address >= 104);
    assert!(
        info.lines()
            .iter()
            .any(|row| info.files()[row.file] == SKETCH && row.line == 14 && row.is_stmt)
    );
}

#[test]
fn stabs_give_lines_and_symbols_give_names() {
    let (stabs, symbols) = (sketch(&["-gstabs+"]), sketch(&[]));
    assert_eq!(trace(&stabs, 1), "Lamp::flash Lamp.h:5, setup blink.ino:15, main main.cpp:2");
    assert_eq!(trace(&symbols, 1), "Lamp::flash :0, setup :0, main :0");
    assert_eq!((stabs.0.file_of("setup"), symbols.0.file_of("setup")), (Some(SKETCH), None));
    let total = symbols.0.variables().iter().find(|variable| variable.name == "total").unwrap();
    assert_eq!(total.value(symbols.1.machine.ram()), "90 EE FE FF");
    assert!(symbols.0.variables().iter().any(|variable| variable.name == "loop::has_run"));
}

#[test]
fn variables_are_shown_by_their_types() {
    let (info, rig) = sketch(&["-gdwarf-2"]);
    let find = |name| info.variables().iter().find(|variable| variable.name == name).expect(name);
    let address = format!("{:#06X}", find("greeting").address);
    let expected = [
        ("lamp", "Lamp", "{mask = 32, flashes = 2}"),
        ("total", "long int", "-70000"),
        ("ratio", "float", "1.5"),
        ("mood", "Mood", "CROSS"),
        ("greeting", "char[8]", r#""Hi\n""#),
        ("grid", "uint8_t[2][2]", "{{1, 2}, {3, 4}}"),
        ("cursor", "char*", &address),
        ("loop::has_run", "bool", "true"),
    ];
    assert_eq!(info.variables().len(), expected.len() + 1, "and the bell");
    for (name, type_name, value) in expected {
        let variable = find(name);
        assert_eq!(variable.type_name.as_deref(), Some(type_name));
        assert_eq!(variable.value(rig.machine.ram()), value);
        assert_eq!(info.files()[variable.file.unwrap()], SKETCH);
    }
}

#[test]
fn damaged_debug_information_is_left_out() {
    let elf = build::compile("c++", include_str!("../programs/sketch.cpp"), &["-gdwarf-2"]);
    let (ram, mut random) = ([0xAA; 0x900], fastrand::Rng::with_seed(1));
    let whole = DebugInfo::from_elf(&elf).lines().len();
    let mut lost_lines = 0;
    for _ in 0..1000 {
        let mut damaged = elf.clone();
        (0..20).for_each(|_| damaged[random.usize(52..elf.len())] = random.u8(..));
        let info = DebugInfo::from_elf(&damaged);
        assert!(info.lines().iter().all(|row| info.frames(row.address).len() < 300));
        assert!(info.variables().iter().all(|variable| !variable.value(&ram).is_empty()));
        lost_lines += usize::from(info.lines().len() < whole);
    }
    assert!((1..1000).contains(&lost_lines));
}

#[test]
fn constructors_and_clones_have_the_names_in_the_source() {
    for options in
        [&["-gdwarf-2"][..], &["-gdwarf-2", "-flto", "-O3"], &["-gdwarf-2", "-flto"], &["-flto"]]
    {
        let (info, _) = sketch(options);
        let frames = (0..0x400).flat_map(|address| info.frames(address));
        let mut names: Vec<_> = frames.filter_map(|frame| frame.function).collect();
        names.retain(|name| name.contains("Bell") || name.contains("ring"));
        names.sort();
        names.dedup();
        assert_eq!(names, ["Bell::Bell", "Bell::ring"], "{options:?}");
    }
}

#[test]
fn an_enumerator_that_has_lost_its_name_shows_as_its_number() {
    let mut elf = build::compile("c++", include_str!("../programs/sketch.cpp"), &["-gdwarf-2"]);
    let name = elf.windows(6).position(|bytes| bytes == b"CROSS\0").unwrap();
    elf[name] = 0;
    let (info, rig) = (DebugInfo::from_elf(&elf), Rig::new(&elf).finish());
    let mood = info.variables().iter().find(|variable| variable.name == "mood").unwrap();
    assert_eq!(mood.value(rig.machine.ram()), "5");
}
