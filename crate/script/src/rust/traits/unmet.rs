//! What to say of a goal that does not hold.

use super::Goal;
use crate::rust::ast::Operator;
use crate::rust::syntax::derive;
use crate::rust::types::{AdtId, Head};
use crate::rust::{Compiler, unsupported};
use crate::{Error, Span};

impl Compiler<'_> {
    pub(in crate::rust) fn unmet(&self, goal: &Goal, span: Span) -> Error {
        let (subject, name) = (self.show(goal.subject()), self.items.library_name(goal.trait_id));
        let first = goal.arguments.get(1).map_or(String::new(), |&argument| self.show(argument));
        let error = |message: String| Error::new("trait", span, message);
        let lacks = error(format!("`{subject}` does not implement `{}`", self.show_trait(goal)));
        let (head, adt) = (self.types.head(goal.subject()), self.adt_of(goal.subject()));
        let own = adt.filter(|&adt| !self.items.is_library(self.items.adts[adt].scope));
        let are_scalars =
            goal.arguments.iter().all(|&ty| self.types.is_scalar(self.types.peeled(ty)));
        match name {
            _ if matches!(head, Head::Param(_)) => {
                lacks.help(format!("add the bound `{subject}: {}`", self.show_trait(goal)))
            }
            "Display" if own.is_some() => error(format!("`{subject}` cannot be printed with `{{}}`"))
                .help("use `{:?}`, or implement `core::fmt::Display` for it"),
            "Display" => error(format!("`{subject}` cannot be printed with `{{}}`")).help("use `{:?}`"),
            "LowerHex" | "UpperHex" | "Binary" | "Octal" => {
                error(format!("`{subject}` cannot be printed in hex, binary or octal"))
                    .help("only integers can; for an array of them, use `{:02X?}`")
            }
            "Neg" if are_scalars => error(format!("a `{subject}` cannot be negated"))
                .help("use a signed type, or `wrapping_neg`"),
            "Not" if own.is_none() => error(format!("`!` takes a `bool` or an integer, and this is a `{subject}`")),
            "From" if are_scalars => error(format!("there is no lossless conversion from `{first}` to `{subject}`"))
                .help("convert with `as`, or with `try_from`"),
            "From" => error(format!("there is no conversion from `{first}` to `{subject}`"))
                .help(format!("write `impl From<{first}> for {subject}`, or convert it by hand; before a `?`, `map_err` does that")),
            "Sized" => error(format!("the size of a `{subject}` is not known when compiling"))
                .help("pass a reference to it, or add the bound `?Sized`"),
            "Fn" | "FnMut" | "FnOnce" => error(format!("expected a function or an `{name}` closure that takes `{first}`, found `{subject}`")),
            "Iterator" | "IntoIterator" => error(format!("`{subject}` is not an iterator"))
                .help("to count, use a range such as `0..n`; for text, `.chars()` or `.bytes()`"),
            "FromIterator" => unsupported(span, &format!("collecting into `{subject}`"))
                .help("there is no heap; fill an array, or use `core::array::from_fn`"),
            "Pattern" => *unsupported(span, &format!("`{subject}` as a `{name}` here")),
            "Short" | "Countable" => error(format!("the length of this range of `{subject}` is not known"))
                .help("use `a..b` in place of `a..=b`, with a type of at most 32 bits or `usize`"),
            "Step" => error(format!("a range of `{subject}` cannot be iterated")),
            "SliceIndex" => error(format!("an index is a `usize` or a range of them, and this is a `{subject}`"))
                .help("convert it with `as usize`"),
            "Try" => error(format!("`?` needs an `Option` or a `Result`, and this is a `{subject}`")),
            "FromResidual" => error(format!("`?` cannot return this failure from a function that returns `{subject}`"))
                .help("handle it here, with `.unwrap()`, `match` or `let _ = …`"),
            _ => match (own, Operator::of_trait(name)) {
                (Some(adt), _) if derive::names().any(|it| it == name) => self.with_derive(lacks, adt, name),
                (Some(_), Some(_)) => lacks.help(format!("implement `core::ops::{name}` for it")),
                (None, _) if name == "Debug" && adt.is_some() => *unsupported(span, &format!("`{name}` for `{subject}`")),
                _ => lacks,
            },
        }
    }

    /// Adds the advice to derive `name`, with what that needs and the type lacks.
    fn with_derive(&self, error: Error, adt: AdtId, name: &str) -> Error {
        let adt = &self.items.adts[adt];
        let needs: &[&str] = match name {
            "Copy" => &["Clone"],
            "Eq" | "PartialOrd" => &["PartialEq"],
            "Ord" => &["PartialEq", "Eq", "PartialOrd"],
            _ => &[],
        };
        let list: Vec<_> =
            needs.iter().copied().filter(|it| !adt.derives(it)).chain([name]).collect();
        let start = self.source[..adt.syntax.name.span.start].rfind('\n').map_or(0, |at| at + 1);
        let line = &self.source[start..];
        let at = Span::at(start + line.len() - line.trim_start().len());
        let derive = format!("#[derive({})]", list.join(", "));
        error
            .help(format!("put `{derive}` before its definition"))
            .fix(at, format!("{derive}\n{}", &self.source[start..at.start]))
    }
}
