//! Types as messages print them.

use crate::rust::Compiler;
use crate::rust::hir::CallKind;
use crate::rust::traits::Goal;
use crate::rust::types::{Class, Head, PRIMITIVES, Ty};

impl<'a> Compiler<'a> {
    /// A type as Rust spells it.
    pub(in crate::rust) fn show(&self, ty: Ty) -> String {
        let mut text = String::new();
        self.spell(ty, &mut text);
        text
    }

    fn spell(&self, ty: Ty, text: &mut String) {
        const LONGEST: usize = 120;
        let (head, arguments) = (self.types.head(ty), self.types.arguments(ty));
        let (open, between, close) = match head {
            _ if text.len() > LONGEST => return text.push('…'),
            Head::Tuple => ("(", ", ", if arguments.len() == 1 { ",)" } else { ")" }),
            Head::Array | Head::Slice => ("[", "; ", "]"),
            Head::Ref { mutable } => (if mutable { "&mut " } else { "&" }, "", ""),
            Head::Adt(adt) => {
                text.push_str(&self.items.adts[adt].syntax.name.text);
                if arguments.is_empty() { ("", "", "") } else { ("<", ", ", ">") }
            }
            Head::Length(length) => return text.push_str(&length.to_string()),
            Head::Closure(_) => return text.push_str("{closure}"),
            Head::Param(index) => {
                return text
                    .push_str(self.context.names.get(index).map_or("_", |name| name.trim_end()));
            }
            Head::FnPointer => return self.spell_call("fn", &arguments, text),
            Head::Dyn(id) => {
                let name = format!("dyn {}", self.items.traits[id].syntax.name.text);
                if CallKind::of_trait(self.items.library_name(id)).is_some() {
                    return self.spell_call(&name, &arguments, text);
                }
                text.push_str(&name);
                if arguments.is_empty() { ("", "", "") } else { ("<", ", ", ">") }
            }
            Head::Opaque(id) => {
                let first = self.items.opaques[id].bounds.first();
                let name = first
                    .map_or("Sized", |goal| &self.items.traits[goal.trait_id].syntax.name.text);
                return text.extend(["impl ", name]);
            }
            Head::Projection(id) => {
                self.spell(arguments[0], text);
                return text.extend(["::", &self.items.associated[id].syntax.name.text]);
            }
            _ if self.types.class(ty) == Some(Class::Int) => ("{integer}", "", ""),
            _ if self.types.class(ty) == Some(Class::Float) => ("{float}", "", ""),
            _ => (PRIMITIVES.iter().find(|row| row.1 == head).map_or("_", |row| row.0), "", ""),
        };
        text.push_str(open);
        for (index, &argument) in arguments.iter().enumerate().take(LONGEST) {
            text.push_str(if index == 0 { "" } else { between });
            self.spell(argument, text);
        }
        text.push_str(close);
    }

    fn spell_call(&self, name: &str, signature: &[Ty], text: &mut String) {
        let parameters: Vec<_> =
            self.types.arguments(signature[0]).iter().map(|&ty| self.show(ty)).collect();
        text.extend([name, "(", &parameters.join(", "), ")"]);
        if self.types.shallow(signature[1]) != Ty::UNIT {
            text.push_str(" -> ");
            self.spell(signature[1], text);
        }
    }

    /// The trait of a goal, with those of its arguments that say something.
    pub(in crate::rust) fn show_trait(&self, goal: &Goal) -> String {
        let name = &self.items.traits[goal.trait_id].syntax.name.text;
        let is_telling = |&&ty: &&Ty| {
            !self.types.is_unknown(ty)
                && self.types.shallow(ty) != self.types.shallow(goal.subject())
        };
        let shown: Vec<_> =
            goal.arguments[1..].iter().filter(is_telling).map(|&ty| self.show(ty)).collect();
        if shown.is_empty() { name.clone() } else { format!("{name}<{}>", shown.join(", ")) }
    }

    /// What tells a type from most others, by which `impl`s are filed. It is empty if nothing does.
    pub(in crate::rust) fn key(&self, ty: Ty) -> &'a str {
        const TUPLES: [&str; 13] =
            ["(0", "(1", "(2", "(3", "(4", "(5", "(6", "(7", "(8", "(9", "(10", "(11", "(12"];
        match self.types.head(ty) {
            Head::Adt(adt) => &self.items.adts[adt].syntax.name.text,
            Head::Ref { .. } => "&",
            Head::Array | Head::Slice => "[",
            Head::Tuple => TUPLES.get(self.types.arguments(ty).len()).unwrap_or(&"("),
            Head::Var(_) => "",
            head => PRIMITIVES.iter().find(|row| row.1 == head).map_or("?", |row| row.0),
        }
    }
}
