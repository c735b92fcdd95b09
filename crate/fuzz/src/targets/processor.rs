//! Any instructions, and any writes to the peripherals. Time never goes back, and a run in slices
//! does just what a whole one does.

use crate::dice::Dice;
use busyflag_mcu::{Chip, Circuit, Levels, Machine, Moment, Outputs, Program, Sample, Setup, Stop};
use std::time::Duration;

const CYCLES: u64 = 40_000;
const VECTORS: usize = 26;
const JMP: u16 = 0x940C;
const RETI: u16 = 0x9518;

/// Notes all that happens, and answers with noise.
#[derive(Debug, Default, PartialEq)]
struct Witness(Vec<(u64, u64, u32)>);

impl Witness {
    fn note(&mut self, at: &Moment, what: u32) -> u32 {
        assert!(self.0.last().is_none_or(|last| last.0 <= at.cycle), "time went back");
        self.0.push((at.cycle, at.id(), what));
        (at.cycle.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }
}

impl Circuit for Witness {
    fn drive(&mut self, at: &Moment, outputs: Outputs) {
        self.note(at, outputs.driven.rotate_left(11) ^ outputs.high);
    }

    fn sample(&mut self, at: &Moment, sample: Sample) -> Levels {
        let noise = self.note(at, sample.pins);
        Levels { low: noise & noise >> 7, high: !noise }
    }

    fn millivolts(&mut self, at: &Moment, channel: u8) -> u32 {
        self.note(at, channel.into())
    }

    fn transmit(&mut self, at: &Moment, byte: u8) {
        self.note(at, byte.into());
    }
}

/// Handlers that only return, and then a loop of whatever the dice say.
fn program(dice: &mut Dice) -> Program {
    let start = VECTORS as u16 * 2;
    let mut words = [[JMP, start].as_slice(), &[RETI, 0].repeat(VECTORS - 1)].concat();
    while !dice.is_spent() && words.len() < 2000 {
        // The peripherals' registers are from 0x23 to 0xC6.
        let (choice, register) = (dice.byte() % 32, 0x23 + u16::from(dice.byte() % 0xA4));
        let ldi = |value: u8| 0xE000 | u16::from(value >> 4) << 8 | u16::from(value & 15);
        match choice {
            0 => words.push(dice.word()),
            1 => words.push(dice.pick(&[0x9478, 0x9478, 0x94F8, 0x9588, 0x95A8])), // sei, cli, sleep, wdr
            2 => words.push(0x9800 | dice.word() & 0x3FF), // cbi, sbic, sbi, sbis
            3 | 4 => words.extend([ldi(dice.byte()), 0x950A, 0xF7F1]), // dec r16; brne .-4
            5..10 => words.extend([0x9100, register]),     // lds r16
            // Two writes in a row, as a protected register needs.
            10 => words.extend([
                ldi(dice.byte()),
                0x9300,
                register,
                ldi(dice.byte()),
                0x9300,
                register,
            ]),
            _ => words.extend([ldi(dice.byte()), 0x9300, register]), // sts r16
        }
    }
    words.extend([JMP, start]);
    let bytes: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    Program::from_flash(&bytes, &Chip::ALL[bytes.len() / 2 % Chip::ALL.len()]).unwrap()
}

pub fn run(input: &[u8]) {
    let mut dice = Dice(input);
    let (slice, fed) = (1 + u64::from(dice.byte()), dice.bytes(8));
    // At a low frequency, the watchdog and the EEPROM get to act within the run.
    let clock_hz = dice.pick(&[16_000_000, 100_000]);
    let mut fresh =
        Machine::new(&program(&mut dice), Setup { clock_hz, start_up: Duration::from_micros(20) });
    fresh.feed(fed);
    let [whole, sliced] = [CYCLES, slice].map(|slice| {
        let (mut machine, mut witness) = (fresh.clone(), Witness::default());
        while machine.cycle() < CYCLES {
            if let Stop::Fault(fault) =
                machine.run(CYCLES.min(machine.cycle() + slice), &mut witness)
            {
                assert!(fault.to_string().ends_with('.'));
                break;
            }
        }
        (witness, machine.cycle(), machine.address(), machine.ram().to_vec(), machine.fault())
    });
    assert!(whole == sliced, "slices of {slice} cycles changed the run");
}

pub fn seeds() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(1);
    (1..=100).map(|length| (0..length * 12).map(|_| random.u8(..)).collect()).collect()
}
