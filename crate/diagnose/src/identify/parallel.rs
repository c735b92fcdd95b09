//! Finds the strobe, the register select, the direction and the data lines of a parallel bus.

use super::bit_order::{Order, Search, Unsorted, condense};
use super::hookup::Hookup;
use super::signals::{Latches, busiest, varying};
use crate::habits::{Habits, Word};
use crate::recording::{Channels, Recording, Sample, each};
use crate::run::Run;
use busyflag_capture::Source;
use busyflag_chips::{Bus, Config, Line, Selects};

/// So many writes hold a start-up and a frame.
const MOST_WRITES: usize = 12_000;
/// More lines than this that vary from write to write are not all a display's.
const MOST_LINES: usize = 16;
/// For so many choices of register select and direction, the data lines are sought in earnest.
const MOST_SEARCHED: usize = 4;

/// The line whose pulses are writes, and its level during them.
pub(crate) fn strobe_of(config: &Config) -> (Line, bool) {
    match config.bus {
        Bus::Intel => (Line::WRITE, false),
        Bus::Motorola | Bus::MotorolaNibbles => (Line::ENABLE, true),
        Bus::Spi | Bus::I2c => (Line::CLOCK, false),
    }
}

/// The best ways to fill in `fixed` around one strobe, each with its evidence.
pub(crate) fn hookups(config: &Config, latches: &Latches, fixed: &Hookup) -> Vec<(f32, Hookup)> {
    let habits = Habits::of(config);
    let lines: Vec<Line> = Line::each(config.data_lines()).collect();
    let search = Search::new(
        &habits,
        lines.iter().map(|&line| fixed.channel(line)).collect(),
        latches.worth,
    );
    let fixed = fixed.with(strobe_of(config).0, Source::Channel(latches.strobe));
    let steps = latches.steps();
    let mut readings = Vec::new();
    for direction in directions(config, latches, &fixed) {
        let is_write = |word: &&Sample| direction.is_none_or(|line| word.low >> line & 1 == 1);
        let writes: Vec<&Sample> =
            latches.words.iter().filter(is_write).take(MOST_WRITES).collect();
        let spare = varying(writes.iter().copied()) & !fixed.channels();
        let spare: Channels =
            busiest(spare, &steps, MOST_LINES).iter().fold(0, |set, one| set | 1 << one);

        // In a short stretch of text, the register select moves once, before the first strobe.
        let raised =
            writes.iter().fold(latches.moved, |set, word| set & word.at_level(config.data_level()));
        let is_bus_full = spare.count_ones() as usize > lines.len();
        let unseen =
            if is_bus_full { 0 } else { raised & !fixed.channels() & !(1 << latches.strobe) };

        for register in registers(config, &fixed, spare | unseen) {
            let data =
                if let Source::Channel(one) = register { spare & !(1 << one) } else { spare };
            let words =
                condense(words(config, &writes, register, data | fixed.channels_on(&lines)));
            let hookup = fixed.with(Line::REGISTER, register);
            let hookup =
                direction.map_or(hookup, |one| hookup.with(Line::WRITE, Source::Channel(one)));
            readings.push((search.promise(&words, data), hookup, data, words));
        }
    }
    readings.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut found = Vec::new();
    for (_, hookup, data, words) in readings.into_iter().take(MOST_SEARCHED) {
        let Some(best) = search.best(&words, data) else { continue };
        // A select can pass for a data line, but it moves less. Only a rerun tells them apart.
        let quietest = best.1.iter().flatten().min_by_key(|&&channel| steps[channel]);
        let others = quietest.map(|channel| data & !(1 << channel));
        let others = others.filter(|others| others.count_ones() as usize >= lines.len());
        for (evidence, order) in
            others.and_then(|others| search.best(&words, others)).into_iter().chain([best])
        {
            let hookup = with_data(hookup, &lines, &order, latches);
            // Buses of either width are compared by this, so it is less what the lines are worth.
            let worth: f32 = order.iter().flatten().map(|&channel| latches.worth[channel]).sum();
            found.push((evidence - 0.8 * worth, hookup));
        }
    }
    found
}

/// What a run's strobes wrote, where each line is the channel of its own index.
fn written(run: &Run) -> Vec<Unsorted> {
    let (config, (strobe, active)) = (&run.config, strobe_of(&run.config));
    let latches = Latches::of(&Recording::of_run(run), strobe.index(), active);
    let reads = if config.bus == Bus::Intel { 0 } else { Line::WRITE.mask() };
    let deselects =
        if config.description().selects == Selects::Framing { Line::SELECT.mask() } else { 0 };
    let writes =
        latches.words.iter().filter(|word| word.high & Channels::from(reads | deselects) == 0);
    let register = Source::Channel(Line::REGISTER.index());
    words(
        config,
        &writes.take(MOST_WRITES).collect::<Vec<_>>(),
        register,
        config.data_lines().into(),
    )
}

/// The bytes on a run's parallel bus, as its host framed them and whatever the controller made of them.
pub(crate) fn latched(run: &Run) -> Vec<Word> {
    let as_wired: Order =
        Line::each(run.config.data_lines()).map(|line| Some(line.index())).collect();
    written(run).iter().map(|word| word.sorted(&as_wired)).collect()
}

/// For each bit of a run's parallel bus, the place among its data lines that makes most sense.
pub(crate) fn best_order(run: &Run) -> Option<Vec<usize>> {
    let (habits, lines) = (Habits::of(&run.config), run.config.data_lines());
    let (search, words) = (
        Search::new(&habits, vec![None; lines.count_ones() as usize], [0.0; _]),
        condense(written(run)),
    );
    let places = search.best(&words, lines.into())?.1.into_iter();
    places.map(|line| Some(line? - lines.trailing_zeros() as usize)).collect()
}

/// The channels that may be RW, and `None` for a bus that is only written.
fn directions(config: &Config, latches: &Latches, fixed: &Hookup) -> Vec<Option<usize>> {
    if config.bus == Bus::Intel {
        return vec![None];
    }
    if fixed.source(Line::WRITE) != Source::Unrecorded {
        return vec![fixed.channel(Line::WRITE)];
    }
    let (words, spare) = (&latches.words, latches.varying() & !fixed.channels());
    // A host that polls reads before every byte, and what it reads hardly changes meanwhile.
    let strobes_a_byte = 8 / config.data_lines().count_ones() as usize;
    let polls = |&channel: &usize| {
        let runs = words.chunk_by(|a, b| (a.high ^ b.high) >> channel & 1 == 0);
        let (reads, writes): (Vec<_>, Vec<_>) =
            runs.partition(|run| run[0].high >> channel & 1 == 1);
        let unpolled = writes.iter().filter(|run| run.len() > strobes_a_byte).count();
        let answers = reads.iter().flat_map(|run| run.windows(strobes_a_byte + 1));
        let changes = answers.filter(|run| run[0].high != run[strobes_a_byte].high).count();
        writes.len() >= 4 && unpolled * 8 <= writes.len() + 4 && changes <= 4 * reads.len()
    };
    // Where floating lines can be seen, a host lets go of the data lines while RW is high.
    let is_released = |word: &Sample| (spare & !word.high & !word.low).count_ones() >= 4;
    let releases = each(spare).filter(|&channel| {
        words.iter().all(|word| is_released(word) == (word.high >> channel & 1 == 1))
    });
    let polling = each(spare).filter(polls).fold(0, |set, channel| set | 1 << channel);
    let mut found = vec![None];
    for channel in releases.chain(busiest(polling, &latches.steps(), 3)).map(Some) {
        if !found.contains(&channel) {
            found.push(channel);
        }
    }
    found
}

fn registers(config: &Config, fixed: &Hookup, spare: Channels) -> Vec<Source> {
    match fixed.source(Line::REGISTER) {
        Source::Unrecorded => {
            each(spare).map(Source::Channel).chain([Source::Tied(!config.data_level())]).collect()
        }
        source => vec![source],
    }
}

/// The bytes that the writes make, if `register` tells data from instructions.
fn words(config: &Config, writes: &[&Sample], register: Source, data: Channels) -> Vec<Unsorted> {
    let is_data = |word: &Sample| {
        config.data_level()
            == match register {
                Source::Channel(channel) => word.high >> channel & 1 == 1,
                other => other == Source::Tied(true),
            }
    };
    let byte = |last: &Sample, first: Channels| Unsorted {
        is_data: is_data(last),
        levels: [last.high & data, first & data],
        count: 1,
    };
    if config.bus != Bus::MotorolaNibbles {
        return writes.iter().map(|word| byte(word, 0)).collect();
    }
    // A start-up has single nibbles, so pairs are counted back from where the register select changes.
    let runs = writes.chunk_by(|a, b| is_data(a) == is_data(b));
    let pairs = runs.flat_map(|run| run[run.len() % 2..].chunks_exact(2));
    pairs.map(|pair| byte(pair[1], pair[0].high)).collect()
}

/// A bit that was never high goes to the idle channel that would continue the bus, if there is one.
fn with_data(mut hookup: Hookup, lines: &[Line], order: &Order, latches: &Latches) -> Hookup {
    let placed = order.iter().enumerate().filter_map(|(bit, channel)| Some((bit, (*channel)?)));
    for (bit, channel) in placed.clone() {
        hookup = hookup.with(lines[bit], Source::Channel(channel));
    }
    let places = || placed.clone().map(|(bit, channel)| (bit as isize, channel as isize));
    let step = if places().map(|(_, channel)| channel).is_sorted() { 1 } else { -1 };
    for (bit, &line) in lines.iter().enumerate() {
        if hookup.source(line) == Source::Unrecorded {
            let next = places().min_by_key(|(other, _)| other.abs_diff(bit as isize));
            let next = next.map(|(other, channel)| channel + step * (bit as isize - other));
            let mut idle = each(latches.steady_at(false) & !hookup.channels());
            let channel = idle.find(|&channel| Some(channel as isize) == next);
            hookup = hookup.with(line, channel.map_or(Source::Tied(false), Source::Channel));
        }
    }
    hookup
}
