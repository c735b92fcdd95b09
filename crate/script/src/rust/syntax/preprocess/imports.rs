//! Macros that are reached by a path: `#[macro_export]`, and `use`.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::builtin;
use super::expand::definition;
use super::token::{Token, attribute, list};
use crate::rust::syntax::macros::LOWERED;

/// What is defined anywhere in a file.
#[derive(Default)]
pub(super) struct Index {
    macros: HashMap<Rc<str>, Definition>,
    /// Functions and modules, which may share a name with a macro.
    items: HashSet<Rc<str>>,
}

pub(super) struct Definition {
    pub name: Token,
    pub body: Token,
    /// Whether it is exported or imported, and so can be used outside its textual scope.
    pub is_public: bool,
}

impl Index {
    pub fn of(file: &[Token]) -> Self {
        let mut index = Self::default();
        index.gather(file);
        index
    }

    fn gather(&mut self, tokens: &[Token]) {
        let mut is_exported = false;
        for (at, token) in tokens.iter().enumerate() {
            let rest = &tokens[at..];
            if let Some((_, [name, ..])) = attribute(rest) {
                is_exported |= name.is("macro_export");
            } else if let Some((name, ..)) = definition(rest) {
                let is_public = std::mem::take(&mut is_exported);
                let found = Definition { name: name.clone(), body: rest[3].clone(), is_public };
                self.macros.insert(Rc::clone(&name.text), found);
            } else if let [keyword, name, ..] = rest {
                if keyword.is_any(&["fn", "mod"]) {
                    self.items.insert(Rc::clone(&name.text));
                } else if let (true, Some(found)) =
                    (keyword.is("use"), self.macros.get_mut(&name.text))
                {
                    found.is_public = true;
                }
            }
            self.gather(token.group().unwrap_or_default());
        }
    }

    pub fn definition(&self, name: &str) -> Option<&Definition> {
        self.macros.get(name)
    }

    /// Adds the `use` that `tokens` start with to `output`, less its macros. Returns its length.
    pub fn import(&self, tokens: &[Token], output: &mut Vec<Token>) -> Option<usize> {
        if !tokens[0].is("use") || tokens.get(1)?.is("<") {
            return None;
        }
        let end = tokens.iter().position(|token| token.is(";"))?;
        let nothing = Token::braces(tokens[0].span);
        output.push(tokens[0].clone());
        output.extend(self.without_macros(&tokens[1..end], false).unwrap_or(vec![nothing]));
        Some(end)
    }

    /// `None` if all of `tree` is a macro's path.
    fn without_macros(&self, tree: &[Token], is_in_core: bool) -> Option<Vec<Token>> {
        let Some((last, path)) = tree.split_last() else { return Some(Vec::new()) };
        let parent = path.iter().rfind(|token| token.is_word());
        let is_in_core = parent.map_or(is_in_core, |parent| parent.is_any(&["core", "std"]));
        let Some(branches) = last.group() else {
            let is_standard = last.is_any(&LOWERED) || last.is_any(&builtin::NAMES);
            let is_own = self.macros.contains_key(&last.text) && !self.items.contains(&last.text);
            return (!(is_own || is_in_core && is_standard)).then(|| tree.to_vec());
        };
        let kept = list(branches).filter_map(|branch| self.without_macros(branch, is_in_core));
        let kept = kept.collect::<Vec<_>>().join(&Token::symbol(",", last.span));
        Some([path, &[last.holding(kept)]].concat())
    }
}
