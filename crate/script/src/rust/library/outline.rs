//! Finds the library's items by their indentation, and leaves each to be parsed when it is needed.
//!
//! A macro's one rule has only plain parameters, so that expanding it is replacing text.

use std::sync::Arc;

use crate::Span;
use crate::rust::ast::{
    Deferred, Item, Members, Name, Path, Root, Scope, ScopeId, Segment, Visibility,
};
use crate::rust::syntax::{derive, fragment};

type Text = &'static str;

struct Outline<'f> {
    scopes: Vec<Scope>,
    /// The name, the parameters and the body of each macro.
    macros: Vec<(Text, Vec<Text>, Text)>,
    file: &'f dyn Fn(&str) -> Text,
}

/// One item's text.
#[derive(Clone, Copy)]
struct Piece {
    attributes: Text,
    visibility: Visibility,
    /// All that follows the visibility.
    rest: Text,
}

pub fn scopes(root: Text, file: &dyn Fn(&str) -> Text) -> Vec<Scope> {
    let mut outline = Outline { scopes: Vec::new(), macros: Vec::new(), file };
    outline.module(root, None);
    outline.scopes[0].items.extend(derive::for_tuples());
    outline.scopes
}

impl Outline<'_> {
    fn module(&mut self, text: Text, parent: Option<ScopeId>) -> ScopeId {
        self.scopes.push(Scope { parent, is_module: true, items: Vec::new() });
        let scope = self.scopes.len() - 1;
        self.items(text, scope);
        scope
    }

    fn items(&mut self, text: Text, scope: ScopeId) {
        for piece in pieces(text) {
            let item = self.item(piece, scope);
            self.scopes[scope].items.extend(item);
        }
    }

    fn item(&mut self, piece: Piece, scope: ScopeId) -> Option<Item> {
        let Piece { visibility, rest, .. } = piece;
        Some(match word(rest) {
            "mod" => {
                let name = piece.name();
                let text =
                    if rest.ends_with(';') { (self.file)(&name.text) } else { split(rest).1 };
                Item::Module(visibility, name, self.module(text, Some(scope)))
            }
            "use" => {
                self.scopes[scope].items.extend(imports(piece));
                return None;
            }
            "struct" | "enum" => self.adt(piece, scope),
            "trait" => {
                let (header, body) = split(rest);
                let parse = move || fragment::trait_header(&format!("{header} {{}}"));
                Item::Trait(Deferred::new(piece.name(), visibility, parse), members(body))
            }
            "impl" => {
                let (header, body) = split(rest);
                let (implements, subject) = impl_keys(header);
                let parse = move || fragment::impl_header(&format!("{header} {{}}"));
                Item::Impl(
                    Deferred::new(name(subject), visibility, parse),
                    implements,
                    members(body),
                )
            }
            "type" => Item::Alias(piece.deferred(fragment::alias)),
            _ if piece.is_function() => Item::Function(piece.deferred(fragment::function)),
            "const" => Item::Constant(piece.deferred(fragment::constant)),
            "macro_rules" => {
                let (rule, body) = split(split(rest).1);
                let parameters = rule.split('$').skip(1).map(word).collect();
                self.macros.push((word(&rest["macro_rules! ".len()..]), parameters, body));
                return None;
            }
            _ => {
                self.expand(rest.trim_end_matches(';'), scope);
                return None;
            }
        })
    }

    fn adt(&mut self, piece: Piece, scope: ScopeId) -> Item {
        let parse =
            if word(piece.rest) == "enum" { fragment::enumeration } else { fragment::structure };
        let adt = Arc::new(piece.deferred(parse));
        let listed =
            piece.attributes.split_once("derive(").and_then(|(_, rest)| rest.split_once(')'));
        let derives = listed.into_iter().flat_map(|(list, _)| list.split(", "));
        self.scopes[scope].items.extend(derives.filter_map(|it| derive::for_adt(&adt, &name(it))));
        Item::Adt(adt)
    }

    fn expand(&mut self, call: Text, scope: ScopeId) {
        let found = self.macros.iter().find(|row| row.0 == word(call));
        let Some((called, parameters, body)) = found else { unreachable!("`{call}` is no item") };
        let arguments: Vec<_> = call[called.len() + 2..call.len() - 1].split(", ").collect();
        let mut parts = body.split('$');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let used = word(part);
            let at = parameters.iter().position(|&parameter| parameter == used);
            text.extend([at.map_or("$", |at| arguments[at]), &part[used.len()..]]);
        }
        // The library is read once, and lasts as long as the program.
        self.items(text.leak(), scope);
    }
}

impl Piece {
    fn is_function(self) -> bool {
        self.rest.starts_with("fn ") || self.rest.starts_with("const fn ")
    }

    fn name(self) -> Name {
        let declared = self.rest.strip_prefix("const fn ");
        name(word(declared.unwrap_or_else(|| &self.rest[word(self.rest).len() + 1..])))
    }

    fn deferred<T: Send + 'static>(self, parse: fn(&str) -> T) -> Deferred<T> {
        Deferred::new(self.name(), self.visibility, move || {
            parse(&[self.attributes, self.rest].concat())
        })
    }
}

fn name(text: &str) -> Name {
    Name::new(text, Span::default())
}

fn word(text: Text) -> Text {
    &text[..text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()]
}

/// An item goes on for as long as its lines are indented further, or close what it has opened.
fn pieces(text: Text) -> Vec<Piece> {
    let (mut pieces, mut spans) = (Vec::new(), Vec::<(usize, usize, usize)>::new());
    let (mut end, mut indent, mut attributes) = (0, usize::MAX, None);
    for line in text.split_inclusive('\n') {
        let code = line.trim_ascii();
        let (depth, start) = (line.len() - line.trim_ascii_start().len(), end);
        end += line.len();
        if code.is_empty() || code.starts_with("//") || code.starts_with("#!") {
            continue;
        }
        indent = indent.min(depth);
        let (first, last) = (start + depth, start + depth + code.len());
        let goes_on = depth > indent || code.starts_with(['{', '}', ')', ']']) || code == "where";
        match spans.last_mut() {
            Some(open) if goes_on => open.2 = last,
            _ if code.starts_with('#') => attributes = attributes.or(Some(first)),
            _ => spans.push((attributes.take().unwrap_or(first), first, last)),
        }
    }
    for (attributes, first, last) in spans {
        let (attributes, all) = (&text[attributes..first], &text[first..last]);
        let (visibility, rest) = match (all.strip_prefix("pub "), all.strip_prefix("pub(crate) ")) {
            (Some(rest), _) => (Visibility::Public, rest),
            (_, Some(rest)) => (Visibility::Crate, rest),
            _ => (Visibility::Private, all),
        };
        // What is switched off here is for rustc alone.
        if !attributes.contains("#[cfg(") {
            pieces.push(Piece { attributes, visibility, rest });
        }
    }
    pieces
}

/// What comes before an item's braces, and the lines between them.
fn split(item: Text) -> (Text, Text) {
    let (header, rest) = item.split_once('{').unwrap_or((item, ""));
    (header, &rest[..rest.rfind('}').unwrap_or(0)])
}

fn members(body: Text) -> Members {
    let mut members = Members::default();
    for piece in pieces(body) {
        match word(piece.rest) {
            _ if piece.is_function() => members.functions.push(piece.deferred(fragment::function)),
            "type" => members.types.push(piece.deferred(fragment::alias)),
            _ => members.constants.push(piece.deferred(fragment::constant)),
        }
    }
    members
}

/// The name of an `impl`'s trait, and what tells its subject from most others: a name, `&`, `[`,
/// or nothing if it may be any type.
fn impl_keys(header: Text) -> (Text, Text) {
    let last_name = |path: Text| {
        let end = path.find(['<', ' ', '\n']).unwrap_or(path.len());
        path[..end].rsplit(':').next().unwrap_or_default()
    };
    let (mut depth, mut previous) = (0, b' ');
    let generics = header["impl".len()..].bytes().take_while(|&byte| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>' && previous != b'-');
        previous = byte;
        depth > 0 || byte == b'>'
    });
    let rest = header["impl".len() + generics.count()..].trim_ascii();
    let (implements, subject) = rest.split_once(" for ").unwrap_or(("", rest));
    let key = match last_name(subject) {
        _ if subject.starts_with(['&', '[']) => &subject[..1],
        parameter if parameter.len() == 1 || subject.starts_with('(') || parameter == "dyn" => "",
        named => named,
    };
    (last_name(implements), key)
}

/// `use a::b::{C, D as E};`, with at most one pair of braces.
fn imports(piece: Piece) -> impl Iterator<Item = Item> {
    let tree = piece.rest["use ".len()..].trim_end_matches([';', '}']);
    let (prefix, list) = tree.split_once('{').unwrap_or(("", tree));
    list.split(',').map(str::trim).filter(|leaf| !leaf.is_empty()).map(move |leaf| {
        let (leaf, alias) = leaf.split_once(" as ").map_or((leaf, None), |(a, b)| (a, Some(b)));
        let names = prefix.split_terminator("::").chain(leaf.split("::"));
        let segments: Vec<_> = names
            .filter(|&text| text != "*")
            .map(|text| Segment { name: name(text), ..Segment::default() })
            .collect();
        let bound = alias.or(leaf.rsplit(':').next()).filter(|&last| last != "*");
        let path = Path { root: Root::Here, segments, span: Span::default() };
        Item::Use(piece.visibility, path, bound.map(name))
    })
}
