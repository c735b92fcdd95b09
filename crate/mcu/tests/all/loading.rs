use busyflag_mcu::{Chip, LoadError, Program};

use crate::support::{Rig, build};

const SOURCE: &str = "volatile char a = 5, b; int main(void) { b = a; }";

fn message(file: &[u8]) -> String {
    Program::load(file).unwrap_err().to_string()
}

#[test]
fn a_hex_file_and_its_elf_hold_the_same_program() {
    for (option, chip) in
        [("-mmcu=atmega328p", Chip::ATMEGA328P), ("-mmcu=atmega168", Chip::ATMEGA168)]
    {
        let elf = build::c(SOURCE, &[option]);
        let image = build::converted(&elf, &["-O", "binary"]);
        for file in [build::hex(&elf), build::converted(&elf, &["--strip-all"]), elf] {
            let program = Program::load(&file).unwrap();
            assert!(Program::is_firmware(&file));
            assert_eq!((program.flash(), program.chip()), (&image[..], &chip));
            assert_eq!(Rig::new(&file).finish().machine.ram()[0x102], 5);
        }
    }
}

#[test]
fn other_chips_are_refused_by_name() {
    let chips = ["ATmega2560", "ATmega32U4", "ATtiny85", "ATmega32", "ATmega8", "ATmega88"];
    for name in chips {
        let elf = build::c(SOURCE, &[&format!("-mmcu={}", name.to_lowercase())]);
        assert!(message(&elf).contains(&format!("built for the {name}.")), "{}", message(&elf));
        assert!(message(&build::hex(&elf)).contains(name), "{}", message(&build::hex(&elf)));
    }
}

#[test]
fn hex_files_may_be_untidy() {
    let text = "\u{FEFF}\r\n:020000020010ec  \r\n\r\n:02000000ffcf30\r\n:0400000300000000F9\r\n:00000001FF\r\n\x1A";
    let program = Program::from_hex(text).unwrap();
    assert_eq!(program.flash(), [&[0xFF; 0x100][..], &[0xFF, 0xCF]].concat());
}

#[test]
fn each_flaw_in_a_hex_file_is_named() {
    let cases = [
        (":02000000FFCF31\n:00000001FF", "line 1: its checksum is wrong"),
        (":02000000FFCF30\n:03000000FFCF30\n:00000001FF", "line 2: it is not as long as it says"),
        (
            ":02000000FFCF30\n\n:02000000FGCF30\n",
            "line 3: it has a character that is not a hex digit",
        ),
        (":02000000FFCF30\n02000000FFCF30\n", "line 2: it does not start with a colon"),
        (":00000007F9\n", "line 1: its record is of no known type"),
        (":02000000FFCF30\n", "cut short"),
        (":02000000FFCF30\n:0200020", "cut short"),
        (":00000001FF", "empty"),
        (" \n", "empty"),
        (
            ":02800000FFCFB0\n:00000001FF",
            "needs 32770 bytes of flash, and the ATmega328P has 32768",
        ),
        (":020000040800F2\n:02000000FFCF30\n:00000001FF", "address 0x08000000, such as an ARM"),
    ];
    for (text, words) in cases {
        assert!(message(text.as_bytes()).contains(words), "{text}: {}", message(text.as_bytes()));
    }
}

#[test]
fn foreign_files_are_recognised() {
    let mut arm = build::c(SOURCE, &[]);
    arm[18] = 40;
    let cases: [(&[u8], _); 6] = [
        (&arm, "an ARM processor"),
        (&build::c(SOURCE, &["-c"]), "not been linked"),
        (b"UF2\nWQ]", "Raspberry Pi Pico"),
        (b"#include <LiquidCrystal.h>", "source code"),
        (b"\n<!DOCTYPE html>", "a web page"),
        (b"\x01\x02", "neither an Intel HEX file nor an ELF file"),
    ];
    for (file, words) in cases {
        assert!(message(file).contains(words), "{}", message(file));
    }
}

#[test]
fn an_elf_file_that_is_cut_short_is_damaged() {
    let elf = build::c(SOURCE, &[]);
    for length in [4, 19, 51, 200, elf.len() / 2] {
        assert_eq!(Program::load(&elf[..length]), Err(LoadError::DamagedElf), "{length}");
    }
}
