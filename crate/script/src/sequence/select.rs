//! The operands of `select`.

use busyflag_chips::Half;

use super::keyword::HALF_NAMES;
use super::parse::Parser;
use crate::call::HALVES;
use crate::{Call, Error};

impl Parser<'_> {
    /// One of the words that `Half` has, `all`, or the names of some of the module's chips.
    pub(super) fn select(&mut self) -> Result<Call<'static>, Error> {
        let names: Vec<String> = match self.config.map(|config| config.chips()) {
            Some(chips @ [_, _, ..]) => chips.iter().map(|chip| chip.name.to_lowercase()).collect(),
            // The statement is refused in any case, for a better reason.
            _ => ["left", "middle", "right", "top", "bottom"].map(String::from).into(),
        };
        let others = HALF_NAMES.iter().copied().chain(["all"]);
        let mut words: Vec<&str> = names.iter().map(String::as_str).collect();
        words.extend(others.filter(|word| !names.iter().any(|name| name == word)));

        let first = self.choice(&words)?;
        let mut chips = 1 << first;
        while first < names.len()
            && let Some(next) = names.iter().position(|name| self.peek().is_word(name))
        {
            chips |= 1 << next;
            self.advance();
        }
        Ok(match HALF_NAMES.iter().position(|&name| name == words[first]) {
            Some(half) if chips == 1 << first => Call::Select(HALVES[half]),
            _ if words[first] == "all" => Call::Select(Half::Both),
            _ => Call::SelectChips(chips as u8),
        })
    }
}
