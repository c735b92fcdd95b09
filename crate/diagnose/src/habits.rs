//! What drivers usually send to a controller, as a measure of how much sense some bytes make.
//!
//! Evidence is in bits: how much likelier the bytes are from a driver than from chance. What is
//! usual is learnt from the instruction table, the ROM and our own driver, so no table is kept here.

use busyflag_chips::catalogue::MODELS;
use busyflag_chips::rom::font_columns;
use busyflag_chips::{
    Bus, Config, Controller, Feature, Kind, Layout, Operands, Transfer, rom::Rom,
};
use busyflag_driver::{Lcd, PinPort};
use busyflag_sim::Bench;
use std::cell::RefCell;
use std::rc::Rc;

/// Later instructions add little, and a stream of junk would add without bound.
const MOST_OPCODES: u32 = 48;
/// So many different opcodes are enough to tell a start-up by.
const START_UP: u32 = 10;
/// Data is the user's own, so all of it counts for no more than so many characters or bytes of dots.
const MOST_TEXT: f32 = 32.0;
const MOST_DOTS: f32 = 12.0;
/// The nibbles 3, 3, 3, 2 that begin a 4-bit start-up, read in pairs.
const PAIRED_START: [u8; 2] = [0x33, 0x32];
const LETTERS_BY_FREQUENCY: [&str; 2] =
    ["etaoinsrlhdcumpfgwybvkxjqz", "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъ"];

/// A byte that a host wrote, and how often in a row or in all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Word {
    pub is_data: bool,
    pub byte: u8,
    pub count: u32,
}

impl Word {
    /// The first instructions in order, then each byte of data with its count.
    pub fn condensed(words: &[Self]) -> Vec<Self> {
        let mut counts = [0; 256];
        words
            .iter()
            .filter(|word| word.is_data)
            .for_each(|word| counts[usize::from(word.byte)] += word.count);
        let data = (0..=255).zip(counts).map(|(byte, count)| Self { is_data: true, byte, count });
        let instructions = words.iter().copied().filter(|word| !word.is_data).take(1_000);
        instructions.chain(data.filter(|word| word.count > 0)).collect()
    }
}

#[derive(Clone, Copy, Default)]
struct Opcode {
    /// Its row of the instruction table, if it has one.
    row: Option<u8>,
    /// How many operands follow it on the instruction side of the register select.
    operands: u8,
    evidence: f32,
    is_usual: bool,
    usual_operand: Option<u8>,
}

pub(crate) struct Habits {
    opcodes: [Opcode; 256],
    /// A bit for each row that starting up uses, and for each that writing to the glass uses.
    start_up_rows: u128,
    everyday_rows: u128,
    operands_follow: bool,
    is_text_only: bool,
    data_evidence: [f32; 256],
    /// The chance of each byte, as an instruction or its operand and as data.
    pub chances: [[f32; 256]; 2],
}

impl Habits {
    /// Those of a module's controller. They are worked out once.
    pub fn of(config: &Config) -> Rc<Self> {
        type Key = (Controller, Option<Rom>);
        thread_local!(static KNOWN: RefCell<Vec<(Key, Rc<Habits>)>> = RefCell::default());
        let key = (config.controller, config.rom);
        KNOWN.with_borrow_mut(|known| {
            let position = known.iter().position(|(other, _)| *other == key).unwrap_or_else(|| {
                known.push((key, Rc::new(Self::learn(config))));
                known.len() - 1
            });
            known[position].1.clone()
        })
    }

    fn learn(config: &Config) -> Self {
        let mut opcodes = [Opcode::default(); 256];
        let mut chances = [0.02 / 256.0; 256];
        let rows = config.controller.instructions().count() as f32;
        let operands_follow = config.description().operands == Operands::After;
        for (number, row) in config.controller.instructions().enumerate() {
            for code in (row.first..=row.last).map(usize::from) {
                opcodes[code].row = Some(number as u8 % 128);
                opcodes[code].operands = if operands_follow { row.operands } else { 0 };
                chances[code] += 0.3 / rows / (f32::from(row.last - row.first) + 1.0);
            }
            chances[usize::from(row.first)] += 0.13 / rows;
        }

        let [start_up, everyday] = own_traffic(config);
        let rows_of = |transfers: &[Transfer]| {
            let commands = transfers.iter().filter(|transfer| transfer.kind == Kind::Command);
            let rows = commands.filter_map(|command| opcodes[usize::from(command.byte)].row);
            rows.fold(0u128, |set, row| set | 1 << row)
        };
        let (start_up_rows, everyday_rows) = (rows_of(&start_up), rows_of(&everyday));
        let own = [start_up, everyday].concat();
        for (at, command) in own.iter().enumerate().filter(|(_, one)| one.kind == Kind::Command) {
            let opcode = &mut opcodes[usize::from(command.byte)];
            opcode.is_usual = true;
            opcode.usual_operand = own.get(at + 1).map(|operand| operand.byte);
        }
        if config.supports(Feature::Nibble) {
            PAIRED_START.iter().for_each(|&code| opcodes[usize::from(code)].is_usual = true);
        }
        let usual = opcodes.iter().filter(|opcode| opcode.is_usual).count() as f32;
        for (opcode, chance) in opcodes.iter_mut().zip(&mut chances) {
            *chance += if opcode.is_usual { 0.55 / usual } else { 0.0 };
            opcode.evidence = (*chance * 256.0).log2();
        }
        if operands_follow {
            chances = chances.map(|chance| 0.7 * chance + 0.15 / 256.0);
            let operands = || own.iter().filter(|transfer| transfer.kind == Kind::Operand);
            let share = 0.15 / operands().count() as f32;
            operands().for_each(|operand| chances[usize::from(operand.byte)] += share);
        }

        let data = data_chances(config);
        Self {
            opcodes,
            start_up_rows,
            everyday_rows,
            operands_follow,
            is_text_only: is_text_only(config),
            data_evidence: data.map(|chance| (chance * 256.0).log2()),
            chances: [chances, data],
        }
    }

    /// The word that a transfer was, if the host wrote it to the controller.
    pub fn word(&self, transfer: &Transfer) -> Option<Word> {
        let is_data = match transfer.kind {
            _ if transfer.half => return None,
            Kind::Command => false,
            Kind::Operand => !self.operands_follow,
            Kind::Data => true,
            _ => return None,
        };
        Some(Word { is_data, byte: transfer.byte, count: 1 })
    }

    /// How much sense the words make.
    pub fn evidence(&self, words: impl Iterator<Item = Word> + Clone) -> f32 {
        let instructions = words.clone().filter(|word| !word.is_data).map(|word| word.byte);
        let (instructions, data) =
            (self.of_instructions(instructions), self.of_data(words.filter(|word| word.is_data)));
        // Any slow signals pass for dots, so those count only beside instructions that make sense.
        let trust = if self.is_text_only || data < 0.0 {
            1.0
        } else {
            (instructions / 25.0).clamp(0.3, 1.0)
        };
        instructions + trust * data
    }

    /// Each opcode counts once, since a loop repeats nonsense as readily as sense.
    pub fn of_instructions(&self, mut bytes: impl Iterator<Item = u8>) -> f32 {
        let (mut is_seen, mut last_of_row) = ([false; 256], [None; 128]);
        let (mut evidence, mut distinct, mut counted) = (0.0, 0, 0);
        while let Some(byte) = bytes.next().filter(|_| distinct < MOST_OPCODES) {
            let opcode = &self.opcodes[usize::from(byte)];
            let first_operand = (opcode.operands > 0).then(|| bytes.next());
            (1..opcode.operands).for_each(|_| _ = bytes.next());
            let last = opcode.row.and_then(|row| last_of_row[usize::from(row)].replace(byte));
            if std::mem::replace(&mut is_seen[usize::from(byte)], true) {
                continue;
            }
            distinct += 1;
            let is_everyday = opcode.row.is_some_and(|row| self.everyday_rows >> row & 1 == 1);
            // A start-up comes first. Later on, chance too would hit on its instructions.
            let weight = if distinct <= START_UP {
                1.25
            } else if opcode.evidence > 0.0 {
                0.6
            } else {
                1.0
            };
            evidence += weight
                * match last {
                    Some(_) if !opcode.is_usual && is_everyday => -0.3,
                    Some(_) if !opcode.is_usual => -1.0,
                    _ => opcode.evidence,
                };
            // Drivers count through their eight pages.
            if is_everyday && last.is_some_and(|last| last.abs_diff(byte) == 1) && counted < 7 {
                (evidence, counted) = (evidence + 2.5, counted + 1);
            }
            if opcode.is_usual && [last, Some(byte)] == PAIRED_START.map(Some) {
                evidence += 5.0;
            }
            evidence += if first_operand == Some(opcode.usual_operand) { 4.0 } else { 0.0 };
        }
        evidence
    }

    pub fn of_data(&self, words: impl Iterator<Item = Word>) -> f32 {
        let mut counts = [0; 256];
        words.for_each(|word| counts[usize::from(word.byte)] += word.count);
        let (mut evidence, mut weights) = (0.0, 0.0);
        for (count, each) in counts.into_iter().zip(self.data_evidence).filter(|row| row.0 > 0) {
            evidence += data_weight(count) * each;
            weights += data_weight(count);
        }
        evidence * self.data_scale(weights)
    }

    /// What data whose weights add up to `weights` is scaled by.
    pub fn data_scale(&self, weights: f32) -> f32 {
        (if self.is_text_only { MOST_TEXT } else { MOST_DOTS } / weights).min(1.0)
    }

    /// The share of the kinds of instruction that only a start-up needs which are among `opcodes`.
    pub fn share_of_start_up(&self, opcodes: impl Iterator<Item = u8>) -> f32 {
        let rows = opcodes.filter_map(|byte| self.opcodes[usize::from(byte)].row);
        let (seen, own) =
            (rows.fold(0u128, |set, row| set | 1 << row), self.start_up_rows & !self.everyday_rows);
        (seen & own).count_ones() as f32 / own.count_ones().max(1) as f32
    }

    pub fn is_defined(&self, opcode: u8) -> bool {
        self.opcodes[usize::from(opcode)].row.is_some()
    }
}

/// A byte that came a thousand times is no better a sign than one that came ten times.
pub(crate) fn data_weight(count: u32) -> f32 {
    (count as f32).sqrt().min(3.0)
}

fn is_text_only(config: &Config) -> bool {
    config.description().layout == Layout::Cells
}

/// What our own driver sends to start up and then to print, on each width of parallel bus.
fn own_traffic(config: &Config) -> [Vec<Transfer>; 2] {
    let mut traffic = [Vec::new(), Vec::new()];
    let buses = config.model.buses.iter();
    let wide = buses.clone().find(|bus| matches!(bus, Bus::Motorola | Bus::Intel));
    for &bus in wide.into_iter().chain(buses.filter(|&&bus| bus == Bus::MotorolaNibbles)) {
        // The first module with this controller stands for all, so that none is favoured.
        let first = MODELS.iter().find(|model| model.controller == config.controller);
        let mut plain = Config::of(first.unwrap_or(config.model));
        (plain.controller, plain.bus) = (config.controller, bus);
        let mut lcd = Lcd::new(&plain, PinPort::new(&plain, Bench::new(&plain)));
        lcd.init();
        let started = lcd.port().wires().trace().transfers().end;
        lcd.print("a\nb\rc");
        let trace = lcd.port().wires().trace();
        for index in trace.transfers() {
            let transfer = trace.transfer(index);
            if matches!(transfer.kind, Kind::Command | Kind::Operand) {
                traffic[usize::from(index >= started)].push(transfer);
            }
        }
    }
    traffic
}

/// Text in the ROM's codes with the rows of custom glyphs; dots, whose neighbours tend to be alike; or both.
fn data_chances(config: &Config) -> [f32; 256] {
    let (text, dots, anything) = match config.rom {
        _ if is_text_only(config) => (0.82, 0.0, 0.06),
        Some(_) => (0.3, 0.45, 0.25),
        None => (0.2, 0.6, 0.2),
    };
    let mut chances: [f32; 256] = std::array::from_fn(|byte| {
        let steps = ((byte ^ byte >> 1) & 0x7F).count_ones() as i32;
        let glyph_row =
            if byte < 32 { (1.0f32 - text - dots - anything).max(0.0) / 32.0 } else { 0.0 };
        anything / 256.0 + glyph_row + dots * 0.5 * 0.2f32.powi(steps) * 0.8f32.powi(7 - steps)
    });
    let mut add = |character: char, share: f32| {
        if config.rom.is_none() {
            // Most drivers carry much the same font of 5x7 dots.
            let columns = font_columns(character).into_iter().flatten();
            columns.for_each(|column| chances[usize::from(column)] += text * share / 5.0);
        } else if let Some(code) = config.encode(character) {
            chances[usize::from(code)] += text * share;
        }
    };
    add(' ', 0.12);
    ('0'..='9').for_each(|digit| add(digit, 0.012));
    ".,:!-%/=".chars().for_each(|sign| add(sign, 0.006));
    for (letters, share) in LETTERS_BY_FREQUENCY.into_iter().zip([0.6, 0.2]) {
        for (rank, letter) in letters.chars().enumerate() {
            let share = share * 0.11 * 0.9f32.powi(rank as i32);
            add(letter, 0.55 * share);
            letter.to_uppercase().for_each(|capital| add(capital, 0.45 * share));
        }
    }
    chances
}
