//! Chip selects that are swapped, so that the parts of a picture trade places.

use super::{Case, Cause, Mended};
use crate::strokes::{Stroke, Strokes};
use busyflag_chips::{Selects, Severity};

pub(super) fn swapped(case: &Case) -> Option<Cause> {
    let config = &case.run.config;
    let chips = config.chips();
    if config.description().selects != Selects::EachChip {
        return None;
    }
    // A row of dots that ends at one chip's last column goes on at the first of the chip to its right.
    let last_column = (config.model.glass.dots().0 / chips.len() - 1) as u8;
    let is_crossing = |pair: &&[Stroke]| {
        let (from, to) = (pair[0], pair[1]);
        let are_apart =
            from.chips != to.chips && from.chips.is_power_of_two() && to.chips.is_power_of_two();
        are_apart
            && from.last as u8 == last_column
            && to.column() == 0
            && from.last >> 8 == to.first >> 8
    };
    let Strokes(strokes) = case.trial.strokes();
    let crossings: Vec<_> = strokes.windows(2).filter(is_crossing).collect();
    let first = crossings.iter().find(|pair| !pair[0].is_blank || !pair[1].is_blank)?;
    if crossings.len() < 2 && first[0].column() == 0 {
        return None;
    }
    // For each place on the glass, the chip that got its data.
    let steps = || {
        crossings
            .iter()
            .map(|pair| [pair[0], pair[1]].map(|one| one.chips.trailing_zeros() as usize))
    };
    let orders: &[&[usize]] = match chips.len() {
        2 => &[&[0, 1], &[1, 0]],
        _ => &[&[0, 1, 2], &[2, 1, 0], &[1, 0, 2], &[0, 2, 1], &[1, 2, 0], &[2, 0, 1]],
    };
    let order = orders
        .iter()
        .find(|order| steps().all(|step| order.windows(2).any(|pair| pair == step)))?;
    let moved: Vec<_> = order.iter().enumerate().filter(|(place, chip)| place != *chip).collect();
    let moves: Vec<_> = moved
        .iter()
        .map(|&(place, &chip)| (chips[place].select.line(), chips[chip].select.line()))
        .collect();
    let trial = (!moves.is_empty()).then(|| case.run.rewired(&moves).forgiving_trial())?;
    if trial.bench.frame() == case.trial.bench.frame() {
        return None;
    }
    let names: Vec<_> = moved.iter().map(|&(place, _)| chips[place].select.name()).collect();
    let (last, others) = names.split_last()?;
    let polarity = format!(
        ", or check whether the driver takes them to be active {}",
        if config.selects_low { "high" } else { "low" }
    );
    let message = format!(
        "The selects {} and {last} seem to be swapped: rows of dots run off one chip's last column and go on in a chip \
         that is not to its right, so parts of the picture have traded places. Swap those wires{}.",
        others.join(", "),
        if chips.len() == 2 { &polarity } else { "" }
    );
    let mended = Some(Mended { moves, ..Mended::new("with the selects in order", trial) });
    Some(Cause { mended, ..Cause::new("wiring", Severity::Warning, first[1].start, message) })
}
