//! The standard library's macros that work on tokens.

use proc_macro2::Literal;

use super::expand::{Call, Expander};
use super::render;
use super::token::{Kind, Token, list, read, unwrapped};
use crate::rust::syntax::Lowered;
use crate::rust::unsupported;

pub(super) const NAMES: [&str; 16] = [
    "cfg",
    "column",
    "compile_error",
    "concat",
    "dbg",
    "env",
    "eprint",
    "eprintln",
    "file",
    "include",
    "include_bytes",
    "include_str",
    "line",
    "module_path",
    "option_env",
    "stringify",
];

/// The rules of those that can be written as any macro is. A script has one stream of output.
fn rules(name: &str) -> Option<&'static str> {
    Some(match name {
        "eprint" => "($($all:tt)*) => { std::print!($($all)*) }",
        "eprintln" => "($($all:tt)*) => { std::println!($($all)*) }",
        "option_env" => "($name:expr $(,)?) => { None::<&'static str> }",
        "dbg" => {
            r#"() => { std::println!("[{}:{}:{}]", file!(), line!(), column!()) };
            ($value:expr $(,)?) => {
                match $value {
                    value => {
                        std::println!("[{}:{}:{}] {} = {:#?}", file!(), line!(), column!(), stringify!($value), &value);
                        value
                    }
                }
            };
            ($($value:expr),+ $(,)?) => { ($(dbg!($value)),+) }"#
        }
        _ => return None,
    })
}

impl Expander<'_, '_> {
    pub(super) fn builtin(&mut self, call: &Call) -> Lowered<Vec<Token>> {
        let (name, span) = (&*call.name.text, call.span());
        if let Some(rules) = rules(name) {
            let definition =
                self.lowering.define(call.name, &read(rules.parse().unwrap_or_default()))?;
            return self.apply(&definition, call);
        }
        let start = self.call.start();
        let literal = match name {
            "cfg" => {
                let holds =
                    self.lowering.holds(list(call.arguments).next().unwrap_or_default(), span)?;
                return Ok(vec![Token::new(Kind::Word, &holds.to_string(), span)]);
            }
            "line" => Literal::u32_suffixed(start.line as u32),
            "column" => Literal::u32_suffixed(start.column as u32 + 1),
            "file" => Literal::string("script.rs"),
            "module_path" => Literal::string("script"),
            "stringify" => Literal::string(&render::text(call.arguments)),
            "concat" => Literal::string(&self.concatenation(call)?),
            "compile_error" => {
                let message = self.concatenation(call)?;
                return Err(self.lowering.fault(self.call, message).into());
            }
            _ => {
                let error = unsupported(self.lowering.span(span), &format!("the macro `{name}!`"));
                let help = "a script has no files and no environment; write the value into it";
                return Err(error.help(help).into());
            }
        };
        let token = Token::literal(literal, span);
        self.spend(token.text.len())?;
        Ok(vec![token])
    }

    fn concatenation(&mut self, call: &Call) -> Lowered<String> {
        let mut text = String::new();
        for argument in list(&self.walk(call.arguments, false)?) {
            let (sign, value) = match unwrapped(argument) {
                [minus, value] if minus.is("-") => ("-", Some(value)),
                [value] => ("", Some(value)),
                _ => ("", None),
            };
            text += sign;
            text += &value.and_then(spelling).ok_or_else(|| {
                let error = self.lowering.fault(argument[0].span, "this macro takes only literals");
                error.help("to print a variable or a constant, use `write!(lcd, \"{}\", value)`")
            })?;
        }
        Ok(text)
    }

    /// A call of `println!` or its kin, with the macros in its arguments expanded.
    pub(super) fn formatting_call(&mut self, call: &Call) -> Lowered<Vec<Token>> {
        let mut arguments = self.walk(&self.lowering.configure(call.arguments)?, false)?;
        let name = call.name.text.trim_start_matches("debug_");
        let parts: Vec<_> = list(&arguments).collect();
        let comma = Token::symbol(",", call.span());
        let mut added = Vec::new();
        if name == "assert" && parts.len() == 1 && self.calls_open > 0 {
            // The source at the condition's span is not the condition.
            let message = format!("assertion failed: {}", render::text(parts[0]));
            let message = message.replace('{', "{{").replace('}', "}}");
            added.push(vec![Token::literal(Literal::string(&message), call.span())]);
        }
        let leading = match name {
            "assert_eq" | "assert_ne" => 2,
            "assert" | "write" | "writeln" => 1,
            _ => 0,
        };
        let template = parts.iter().skip(leading).find_map(|part| match unwrapped(part) {
            [only] => Some((only, only.string()?)),
            _ => None,
        });
        // `{name}` means what `name` would where the string was written.
        if let Some((literal, text)) = template.filter(|(literal, _)| !literal.marks.is_empty()) {
            let mut names = captured_names(&text);
            names.retain(|name| !parts.iter().any(|part| is_named(part) && part[0].is(name)));
            added.extend(names.into_iter().map(|name| {
                let name = Token::new(Kind::Word, name, literal.span);
                let value = Token { marks: literal.marks.clone(), ..name.clone() };
                vec![name, Token::symbol("=", literal.span), value]
            }));
        }
        if !added.is_empty() {
            arguments = parts
                .into_iter()
                .map(<[Token]>::to_vec)
                .chain(added)
                .collect::<Vec<_>>()
                .join(&comma);
        }
        for at in 0..arguments.len() {
            if (at == 0 || arguments[at - 1].is(",")) && is_named(&arguments[at..]) {
                arguments[at].marks.clear();
            }
        }
        let (path, group) = call.tokens.split_at(call.tokens.len() - 1);
        Ok([path, &[group[0].holding(arguments)]].concat())
    }
}

fn is_named(argument: &[Token]) -> bool {
    matches!(argument, [name, equals, ..] if name.is_word() && equals.is("="))
}

/// The names in a format string's `{name}` and `{:name$}`.
fn captured_names(template: &str) -> Vec<&str> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut names = Vec::new();
    for text in template.split("{{") {
        for (placeholder, _) in text.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
            let (name, format) = placeholder.split_once(':').unwrap_or((placeholder, ""));
            let counts =
                format.rsplit('$').skip(1).filter_map(|it| it.rsplit(|c| !is_in_name(c)).next());
            names.extend(counts.map(|count| count.trim_start_matches('0')).chain([name.trim()]));
        }
    }
    names.retain(|name| {
        name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(is_in_name)
    });
    names.sort_unstable();
    names.dedup();
    names
}

/// A literal as `concat!` spells it.
fn spelling(token: &Token) -> Option<String> {
    let Kind::Literal(literal) = &token.kind else {
        return token.is_any(&["true", "false"]).then(|| token.text.to_string());
    };
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(it) => Some(it.value()),
        syn::Lit::Char(it) => Some(it.value().to_string()),
        syn::Lit::Int(it) => Some(it.base10_digits().to_owned()),
        syn::Lit::Float(it) => Some(it.base10_digits().to_owned()),
        _ => None,
    }
}
