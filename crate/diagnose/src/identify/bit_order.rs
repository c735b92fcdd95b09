//! Which channel is which bit of a parallel bus.
//!
//! A beam search places the bits from the top down, by how usual each byte's leading bits are. Its
//! best orders are then polished by the full evidence, which also knows operands and counting.

use crate::habits::{Habits, Word, data_weight};
use crate::recording::{Channels, Recording, each};

/// How many partial orders are kept: to size a wiring up, and to search it.
const NARROW_BEAM: usize = 8;
const WIDE_BEAM: usize = 48;
/// How many different instructions, and bytes of data, the beam search looks at.
const BEAM_WORDS: usize = 24;
/// Instructions are kept in order up to the first number, and up to the second if they are new.
const INSTRUCTIONS: [usize; 2] = [80, 140];
const MOST_DATA: usize = 96;
/// What it costs, in bits, to say that a data line was never high.
const IDLE_LINE: f32 = 3.0;

/// The channel of each bit, lowest first; `None` for a bit that is always 0.
pub(crate) type Order = Vec<Option<usize>>;

/// A byte whose bits are on unknown channels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unsorted {
    pub is_data: bool,
    /// The channels that were high: at its only strobe or its second, and at the first of two.
    pub levels: [Channels; 2],
    pub count: u32,
}

impl Unsorted {
    /// What a channel adds to the byte if it is bit `bit`.
    fn bits(&self, channel: Option<usize>, bit: usize) -> u8 {
        let Some(at) = channel else { return 0 };
        ((self.levels[0] >> at & 1 | (self.levels[1] >> at & 1) << 4) << bit) as u8
    }

    pub fn sorted(&self, order: &Order) -> Word {
        let byte = order.iter().enumerate().fold(0, |byte, (bit, &at)| byte | self.bits(at, bit));
        Word { is_data: self.is_data, byte, count: self.count }
    }
}

/// The first instructions in order, and the first different bytes of data with their counts.
pub(crate) fn condense(words: Vec<Unsorted>) -> Vec<Unsorted> {
    let (mut instructions, mut data) = (Vec::<Unsorted>::new(), Vec::<Unsorted>::new());
    for word in words {
        if !word.is_data {
            let is_loop = instructions.last_chunk::<8>().is_some_and(|last| *last == [word; 8]);
            let most = INSTRUCTIONS[usize::from(
                instructions.len() >= INSTRUCTIONS[0] && !instructions.contains(&word),
            )];
            if instructions.len() < most && !is_loop {
                instructions.push(word);
            }
        } else if let Some(known) = data.iter_mut().find(|known| known.levels == word.levels) {
            known.count += 1;
        } else if data.len() < MOST_DATA {
            data.push(word);
        }
    }
    [instructions, data].concat()
}

/// A search for one controller and width of bus.
pub(crate) struct Search<'a> {
    habits: &'a Habits,
    /// The channels that the user has given, by bit.
    fixed: Order,
    /// What it counts for to explain each channel: those that move most with the bus count most.
    worth: [f32; Recording::MOST_CHANNELS],
    /// For each bit, and for instructions and data: the evidence of the bits from it upwards.
    leading: Vec<[[f32; 256]; 2]>,
}

impl<'a> Search<'a> {
    /// `fixed` has a place for each of the bus's 4 or 8 lines.
    pub fn new(habits: &'a Habits, fixed: Order, worth: [f32; Recording::MOST_CHANNELS]) -> Self {
        let leading = |bit: usize| {
            let mask: usize =
                if fixed.len() == 4 { (0xF << bit & 0xF) * 0x11 } else { 0xFF << bit & 0xFF };
            habits.chances.map(|chances| {
                let mut sums = [0.0f32; 256];
                chances.iter().enumerate().for_each(|(byte, chance)| sums[byte & mask] += chance);
                sums.map(|sum| sum.log2() + mask.count_ones() as f32)
            })
        };
        Self { habits, worth, leading: (0..fixed.len()).map(leading).collect(), fixed }
    }

    /// Roughly how much sense the words make in the best order of `channels`.
    pub fn promise(&self, words: &[Unsorted], channels: Channels) -> f32 {
        let best = self.beam(words, channels, NARROW_BEAM).into_iter().take(1);
        let orders = best.chain(self.tidy_orders(channels));
        orders.map(|order| self.evidence(words, &order)).fold(f32::MIN, f32::max)
    }

    /// The best order of `channels`, with its evidence.
    pub fn best(&self, words: &[Unsorted], channels: Channels) -> Option<(f32, Order)> {
        let orders =
            self.beam(words, channels, WIDE_BEAM).into_iter().chain(self.tidy_orders(channels));
        let mut ranked: Vec<_> =
            orders.map(|order| (self.evidence(words, &order), order)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let polished = ranked.into_iter().take(2).map(|best| self.polish(words, channels, best));
        polished.max_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn beam(&self, words: &[Unsorted], channels: Channels, width: usize) -> Vec<Order> {
        let telling = self.telling(words);
        let open = self.fixed.iter().filter(|channel| channel.is_none()).count();
        let most_idle = open.saturating_sub(channels.count_ones() as usize) + 1;
        // Each holds its evidence, its channels from the top bit down, and the words so far.
        let mut beam = vec![(0.0, Order::new(), vec![0u8; telling.len()])];
        for bit in (0..self.fixed.len()).rev() {
            let mut steps = Vec::new();
            for (from, (_, order, bytes)) in beam.iter().enumerate() {
                let idle = order.iter().filter(|channel| channel.is_none()).count();
                let free = each(channels).map(Some).filter(|channel| !order.contains(channel));
                let choices: Vec<_> = match self.fixed[bit] {
                    None => free.chain((idle < most_idle).then_some(None)).collect(),
                    fixed => vec![fixed],
                };
                for channel in choices {
                    let mut evidence =
                        order.iter().chain([&channel]).map(|&one| self.worth_of(one)).sum::<f32>();
                    for ((word, weight), byte) in telling.iter().zip(bytes) {
                        let table = &self.leading[bit][usize::from(word.is_data)];
                        evidence += weight * table[usize::from(byte | word.bits(channel, bit))];
                    }
                    steps.push((evidence, from, channel));
                }
            }
            steps.sort_by(|a, b| b.0.total_cmp(&a.0));
            let step = |&(evidence, from, channel): &(f32, usize, Option<usize>)| {
                let (_, order, bytes) = &beam[from];
                let bytes = telling.iter().zip(bytes);
                let bytes = bytes.map(|((word, _), byte)| byte | word.bits(channel, bit));
                (evidence, [&order[..], &[channel]].concat(), bytes.collect())
            };
            beam = steps.iter().take(width).map(step).collect();
        }
        beam.into_iter().map(|(_, order, _)| order.into_iter().rev().collect()).collect()
    }

    /// Swaps lines, with each other or for unused ones, while that makes more sense.
    fn polish(
        &self,
        words: &[Unsorted],
        channels: Channels,
        mut best: (f32, Order),
    ) -> (f32, Order) {
        loop {
            let before = best.0;
            for bit in (0..self.fixed.len()).filter(|&bit| self.fixed[bit].is_none()) {
                for channel in each(channels).map(Some) {
                    let mut order = best.1.clone();
                    match order.iter().position(|&other| other == channel) {
                        Some(other) if other <= bit => continue,
                        Some(other) => order.swap(bit, other),
                        None => order[bit] = channel,
                    }
                    let evidence = self.evidence(words, &order);
                    if evidence > best.0 {
                        best = (evidence, order);
                    }
                }
            }
            if best.0 <= before {
                return best;
            }
        }
    }

    fn evidence(&self, words: &[Unsorted], order: &Order) -> f32 {
        let sorted: Vec<Word> = words.iter().map(|word| word.sorted(order)).collect();
        let worth: f32 = order.iter().map(|&channel| self.worth_of(channel)).sum();
        self.habits.evidence(sorted.iter().copied()) + tidiness(order) + worth
    }

    fn worth_of(&self, channel: Option<usize>) -> f32 {
        channel.map_or(-IDLE_LINE, |channel| self.worth[channel])
    }

    /// The first different words of each kind, with their weights.
    fn telling(&self, words: &[Unsorted]) -> Vec<(Unsorted, f32)> {
        let mut telling: Vec<(Unsorted, f32)> = Vec::new();
        for word in words.iter().filter(|word| !word.is_data) {
            if telling.len() < BEAM_WORDS && !telling.iter().any(|(known, _)| known == word) {
                telling.push((*word, 1.0));
            }
        }
        let data = words.iter().filter(|word| word.is_data).take(BEAM_WORDS);
        let scale = self.habits.data_scale(data.clone().map(|word| data_weight(word.count)).sum());
        telling.extend(data.map(|word| (*word, scale * data_weight(word.count))));
        telling
    }

    /// Runs of neighbouring channels, up and down.
    fn tidy_orders(&self, channels: Channels) -> Vec<Order> {
        let all: Order = each(channels).map(Some).collect();
        let runs = all.windows(self.fixed.len()).filter(|_| self.fixed.iter().all(Option::is_none));
        runs.flat_map(|run| [run.to_vec(), run.iter().rev().copied().collect()]).collect()
    }
}

/// People mostly wire a bus in order, which settles what the traffic leaves open.
fn tidiness(order: &Order) -> f32 {
    let steps = order.windows(2).filter_map(|pair| Some(pair[1]? as isize - pair[0]? as isize));
    let neighbours = steps.clone().filter(|step| step.abs() == 1).count();
    let is_in_order = steps.clone().all(|step| step > 0) || steps.clone().all(|step| step < 0);
    0.02 * neighbours as f32 + if is_in_order { 0.6 * neighbours as f32 } else { 0.0 }
}
