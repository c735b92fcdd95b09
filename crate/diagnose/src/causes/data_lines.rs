//! Data lines that are reversed, swapped, stuck or bridged.

use super::{Case, Cause, Mended};
use crate::habits::{Habits, Word, data_weight};
use crate::identify::{best_order, latched};
use busyflag_chips::{Config, Line};

/// What a fault must gain, in bits, beyond the cost of saying which it is.
const LEAST_GAIN: f32 = 5.0;
/// What more it must gain in a run that has no symptom but its picture.
const WITHOUT_SYMPTOMS: f32 = 7.0;
/// So many orders are run.
const MOST_TRIED: usize = 4;

/// The bus, as the bytes that were latched from it.
struct DataBus<'a> {
    config: &'a Config,
    habits: &'a Habits,
    lines: Vec<Line>,
    words: Vec<Word>,
}

pub(super) fn miswired(case: &Case) -> Option<Cause> {
    let config = &case.run.config;
    // Text in another code page is odd too, and the controller has said which it is.
    let is_only_encoded = case.trial.warns_of("encoding") && !case.has_symptoms();
    if config.data_lines() == 0 || is_only_encoded {
        return None;
    }
    let (habits, lines) = (&Habits::of(config), Line::each(config.data_lines()).collect());
    let mut words = latched(&case.run);
    // A table of the character set is no text, and that it counts up shows the lines to be sound.
    let data: Vec<u8> = words.iter().filter(|word| word.is_data).map(|word| word.byte).collect();
    if data.windows(2).filter(|pair| pair[1] == pair[0].wrapping_add(1)).count() * 2 > data.len() {
        words.retain(|word| !word.is_data);
    }
    let bus = DataBus { config, habits, lines, words: Word::condensed(&words) };
    let least = LEAST_GAIN + if case.has_symptoms() { 0.0 } else { WITHOUT_SYMPTOMS };
    // A line that floats has a diagnostic of its own.
    let lossy = bus
        .stuck_or_bridged(case)
        .filter(|cause| cause.gain >= least && !case.trial.warns_of("floating"));
    // Both are weighed by the bytes alone here, since only an order can be run again.
    let is_likelier = |&(evidence, _): &(f32, Cause)| {
        lossy.as_ref().is_none_or(|lossy| evidence + 2.0 >= lossy.gain)
    };
    let reordered = bus.reordered(case, least).filter(is_likelier);
    reordered.map(|(_, cause)| cause).or(lossy)
}

impl DataBus<'_> {
    fn name(&self, bit: usize) -> &'static str {
        self.config.pin_on(self.lines[bit]).map_or("", |pin| pin.name())
    }

    /// The bits of a byte that a line carries: two, on a 4-bit bus.
    fn mask(&self, bit: usize) -> u8 {
        if self.lines.len() == 4 { 0x11 << bit } else { 1 << bit }
    }

    /// The byte that was meant. `order` has, for each of its bits, the line on which that arrived.
    fn sorted(&self, byte: u8, order: &[usize]) -> u8 {
        order
            .iter()
            .enumerate()
            .fold(0, |sorted, (bit, &line)| sorted | (byte & self.mask(line)) >> line << bit)
    }

    fn evidence(&self, order: &[usize]) -> f32 {
        let sort = |byte| self.sorted(byte, order);
        let words: Vec<_> =
            self.words.iter().map(|word| Word { byte: sort(word.byte), ..*word }).collect();
        self.habits.evidence(words.iter().copied())
    }

    /// The orders that people get by mistake, each with what it costs to say so, and in words.
    fn orders(&self, case: &Case) -> Vec<(Vec<usize>, f32, String)> {
        let width = self.lines.len();
        let (first, last) = (self.name(0), self.name(width - 1));
        let reversed = format!(
            "The data lines are reversed: what is meant for {first} arrives on {last}, and so on"
        );
        let mut orders = vec![((0..width).rev().collect::<Vec<_>>(), 1.0, reversed)];
        for (low, high) in (0..width).flat_map(|high| (0..high).map(move |low| (low, high))) {
            let mut order: Vec<_> = (0..width).collect();
            order.swap(low, high);
            let words =
                format!("The data lines {} and {} are swapped", self.name(low), self.name(high));
            orders.push((order, width as f32 / 2.0, words));
        }
        let rotations =
            (1..width).map(|by| ((0..width).map(|bit| (bit + by) % width).collect(), 5.0));
        let any = best_order(&case.run).map(|order| (order, 2.0 * width as f32));
        for (order, cost) in rotations.chain(any) {
            let moves = order.iter().enumerate().filter(|(bit, line)| bit != *line);
            let moves: Vec<_> = moves
                .map(|(bit, &line)| format!("{} on {}", self.name(bit), self.name(line)))
                .collect();
            if !moves.is_empty() && !orders.iter().any(|known| known.0 == order) {
                orders.push((
                    order,
                    cost,
                    format!(
                        "The data lines are swapped about: the bits arrive with {}",
                        moves.join(", ")
                    ),
                ));
            }
        }
        orders
    }

    /// The cause, and what the bytes alone gain by it.
    fn reordered(&self, case: &Case, least: f32) -> Option<(f32, Cause)> {
        let as_wired = self.evidence(&(0..self.lines.len()).collect::<Vec<_>>());
        let orders = self.orders(case).into_iter();
        let mut orders: Vec<_> = orders
            .map(|(order, cost, words)| {
                (self.evidence(&order) - as_wired - cost, order, cost, words)
            })
            .collect();
        orders.sort_by(|a, b| b.0.total_cmp(&a.0));
        let promising = orders.into_iter().take(MOST_TRIED).filter(|order| order.0 > 0.0);
        let tried = promising.filter_map(|(evidence, order, cost, words)| {
            let moves: Vec<_> = order
                .iter()
                .enumerate()
                .map(|(bit, &line)| (self.lines[bit], self.lines[line]))
                .collect();
            let trial = case.run.rewired(&moves).forgiving_trial();
            let gain = trial.sense() - case.sense - cost;
            let has_started =
                self.habits.share_of_start_up(trial.opcodes()) > 0.0 || evidence >= 4.0 * least;
            let is_sound = trial.trouble() < 4.0 || trial.trouble() <= case.trial.trouble();
            if gain < least
                || evidence < least / 2.0
                || !has_started
                || !is_sound
                || trial.bench.frame().is_blank()
            {
                return None;
            }
            let message = format!(
                "{words}. {}Check those wires, and the order of the pins in the code.",
                self.example(&order)
            );
            let mended =
                Some(Mended { moves, ..Mended::new("with the data lines in order", trial) });
            Some((evidence, Cause { gain, mended, ..Cause::wiring(case, message) }))
        });
        tried.max_by(|a, b| a.1.gain.total_cmp(&b.1.gain))
    }

    /// A sentence on the first bytes that the order changes.
    fn example(&self, order: &[usize]) -> String {
        let sort = |byte| self.sorted(byte, order);
        let mut bytes: Vec<u8> =
            self.words.iter().map(|word| word.byte).filter(|&byte| sort(byte) != byte).collect();
        bytes.dedup();
        let list = |change: &dyn Fn(u8) -> u8| {
            bytes
                .iter()
                .take(3)
                .map(|&byte| format!("{:02X}", change(byte)))
                .collect::<Vec<_>>()
                .join(" ")
        };
        format!(
            "The {} got {} where {} makes sense. ",
            self.config.controller,
            list(&|byte| byte),
            list(&sort)
        )
    }

    fn stuck_or_bridged(&self, case: &Case) -> Option<Cause> {
        let (width, mut faults) = (self.lines.len(), Vec::new());
        for (bit, mask) in (0..width).map(|bit| (bit, self.mask(bit))) {
            let name = self.name(bit);
            for (level, word, rail) in [(0, "low", "ground"), (mask, "high", "the supply")] {
                let gain = self.gain_if(|byte| byte & !mask | level);
                faults.extend(gain.map(|gain| (gain, format!(
                    "{name} is stuck {word}: it never moves, though the bytes make sense only if it does. Look for a \
                     broken wire, a short to {rail}, or a pin that is no output."
                ))));
            }
            for low in 0..bit {
                let (low_mask, shift) = (self.mask(low), bit - low);
                for join in [|a, b| a & b, |a, b| a | b] {
                    let gain = self.gain_if(|byte| {
                        let both: u8 = join((byte & mask) >> shift, byte & low_mask);
                        byte & !mask & !low_mask | both | both << shift
                    });
                    faults.extend(gain.map(|gain| (gain - 2.0, format!(
                        "{} and {name} are bridged: they always have the same level, though the bytes make sense only \
                         if they differ. Look for solder or a wire between them, or one pin given twice in the code.",
                        self.name(low)
                    ))));
                }
            }
        }
        let (gain, message) = faults.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Cause { gain, ..Cause::wiring(case, message) })
    }

    /// How much likelier the words are if each has been through `fault`, unless one cannot have been.
    fn gain_if(&self, fault: impl Fn(u8) -> u8) -> Option<f32> {
        if self.words.iter().any(|word| fault(word.byte) != word.byte) {
            return None;
        }
        let mut distinct: Vec<Word> = Vec::new();
        for word in &self.words {
            if !distinct
                .iter()
                .any(|known| (known.is_data, known.byte) == (word.is_data, word.byte))
            {
                distinct.push(*word);
            }
        }
        let data = distinct.iter().filter(|word| word.is_data);
        let scale = self.habits.data_scale(data.map(|word| data_weight(word.count)).sum());
        let (mut gain, mut sense) = (0.0, 0.0);
        for word in &distinct {
            let chances = &self.habits.chances[usize::from(word.is_data)];
            let sources = || {
                (0..=255)
                    .filter(|&byte| fault(byte) == word.byte)
                    .map(|byte| chances[usize::from(byte)])
            };
            // One that is as likely as any of its sources needs no explaining.
            let likeliest = sources().fold(0.0, f32::max);
            let weight = if word.is_data { scale * data_weight(word.count) } else { 1.0 };
            gain += weight * (likeliest / chances[usize::from(word.byte)]).log2();
            sense += if word.is_data { 0.0 } else { (likeliest * 256.0).log2() };
        }
        (distinct.len() >= 6 && sense >= 8.0).then_some(gain - 2.0)
    }
}
