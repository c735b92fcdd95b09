//! From text to the [`ast`](super::ast): a scan for what `syn` cannot bear or words badly, `syn`
//! itself, and then the translation of its tree, which refuses all that is outside the subset.

mod arduino;
mod attribute;
mod control;
mod depth;
pub mod derive;
mod expr;
mod format;
pub mod fragment;
mod item;
mod macros;
mod member;
mod nest;
mod pattern;
mod preprocess;
mod scan;
mod types;

pub use preprocess::explain_expansion;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

pub use nest::as_module;

use super::ast::{Deferred, Path, Root, Type, TypeKind, Visibility};
use super::ast::{Expr, ExprKind, Function, Generics, Item, Name, Pattern, Scope, ScopeId};
use crate::error::excerpt;
use crate::source::BOM;
use crate::{Error, Span};

type Lowered<T> = Result<T, Box<Error>>;

/// A parsed script, or the library.
pub struct File {
    /// The file's own scope comes first.
    pub scopes: Vec<Scope>,
    /// The lints that an attribute turns off.
    pub allowed: Vec<String>,
}

/// Translates `syn`'s tree.
struct Lowering<'a> {
    source: &'a str,
    /// Where the text that `syn` saw starts in `source`.
    offset: usize,
    is_library: bool,
    first_scope: ScopeId,
    scopes: Vec<Scope>,
    scope: ScopeId,
    allowed: Vec<String>,
    errors: Vec<Error>,
}

/// Parses a script, whose scopes are numbered from `first_scope`. A body is wrapped in a `main`.
pub fn parse_script(source: &str, first_scope: ScopeId) -> Result<File, Vec<Error>> {
    scan::check(source).map_err(|error| vec![arduino::explain(source, error)])?;
    Lowering::new(source, first_scope, false).file()
}

/// Whether a script defines `fn main`, as against being its body.
pub fn defines_main(source: &str) -> bool {
    scan::check(source).is_ok()
        && with_tokens(source, |tokens| {
            let tokens: Vec<_> = tokens.into_iter().flatten().collect();
            tokens.windows(2).any(|pair| is_word(&pair[0], "fn") && is_word(&pair[1], "main"))
        })
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The lexer keeps every source that it has seen until it is told to forget them.
fn with_tokens<T>(text: &str, work: impl FnOnce(syn::Result<TokenStream>) -> T) -> T {
    let result = work(text.trim_start_matches(BOM).parse().map_err(syn::Error::from));
    proc_macro2::extra::invalidate_current_thread_spans();
    result
}

impl<'a> Lowering<'a> {
    fn new(source: &'a str, first_scope: ScopeId, is_library: bool) -> Self {
        Self {
            source,
            offset: source.len() - source.trim_start_matches(BOM).len(),
            is_library,
            first_scope,
            scopes: vec![Scope::default()],
            scope: first_scope,
            allowed: Vec::new(),
            errors: Vec::new(),
        }
    }

    fn file(mut self) -> Result<File, Vec<Error>> {
        let result = with_tokens(self.source, |tokens| self.top_level(tokens));
        self.finish(result).map(|((), file)| file)
    }

    fn finish<T>(mut self, result: Lowered<T>) -> Result<(T, File), Vec<Error>> {
        match result.map_err(|error| self.errors.push(*error)) {
            Ok(value) if self.errors.is_empty() => {
                Ok((value, File { scopes: self.scopes, allowed: self.allowed }))
            }
            _ => Err(self.errors),
        }
    }

    fn top_level(&mut self, tokens: syn::Result<TokenStream>) -> Lowered<()> {
        let end = Span::at(self.source.trim_end().len());
        let tokens = tokens.map_err(|error| self.syntax_error(&error, end))?;
        let tokens = if self.is_library { tokens } else { self.preprocess(tokens)? };
        let body = |input: ParseStream| {
            input.call(syn::Attribute::parse_inner)?;
            input.call(syn::Block::parse_within)
        };
        let statements = self.parse(tokens, end, body)?;
        let is_main = |statement: &syn::Stmt| matches!(statement, syn::Stmt::Item(syn::Item::Fn(function)) if function.sig.ident == "main");
        let whole = Span::new(self.offset, end.end.max(self.offset));
        if !self.is_library && !statements.iter().any(is_main) {
            let body = self.statements(&statements, None, whole);
            self.add(Item::Function(Deferred::ready(
                Name::new("main", Span::at(whole.start)),
                Visibility::Private,
                implicit_main(body),
            )));
            return Ok(());
        }
        for statement in &statements {
            let syn::Stmt::Item(item) = statement else {
                let span = self.first_span(statement)?;
                return Err(Error::new("syntax", span, "this statement is outside any function")
                    .help("the script defines `fn main`, so move the statement into it")
                    .into());
            };
            self.item(item);
        }
        Ok(())
    }

    fn first_span(&mut self, statement: &syn::Stmt) -> Lowered<Span> {
        Ok(match statement {
            syn::Stmt::Local(local) => self.span(local.let_token.span),
            syn::Stmt::Expr(expr, _) => self.expr(expr)?.span,
            syn::Stmt::Macro(statement) => self.macro_span(&statement.mac),
            syn::Stmt::Item(_) => Span::default(),
        })
    }

    /// Runs one of `syn`'s parsers. Input that ends too soon is reported at `end`.
    fn parse<T>(
        &self,
        tokens: TokenStream,
        end: Span,
        parser: impl FnOnce(ParseStream) -> syn::Result<T>,
    ) -> Lowered<T> {
        parser.parse2(tokens).map_err(|error| self.syntax_error(&error, end))
    }

    fn syntax_error(&self, error: &syn::Error, end: Span) -> Box<Error> {
        let is_nowhere = error.span().byte_range().is_empty() && error.span().byte_range().end == 0;
        let span = if is_nowhere { end } else { self.span(error.span()) };
        let text = error.to_string();
        let expected = text.find("expected `").or(text.find(", expected").map(|at| at + 2));
        let expected = match expected.map_or(text.as_str(), |at| &text[at..]) {
            _ if text.contains("cannot parse string") => "this is not a valid token",
            list if list.contains("one of: `for`") => "expected a type",
            list if list.contains("one of: identifier") => "expected a pattern",
            one => one,
        };
        let found = excerpt(self.source.get(span.range()).unwrap_or_default());
        let error = if found.starts_with("//!") {
            Error::new("syntax", span, "a `//!` line must come before all code")
                .help("move settings to the top; an ordinary comment starts with `//`")
        } else if expected == "expected `;`" {
            let after = Span::at(scan::end_of_code_before(self.source, span.start));
            Error::new("syntax", after, "expected `;` after this statement").fix(after, ";")
        } else if !expected.starts_with("expected")
            || expected.contains("found")
            || found.is_empty()
        {
            Error::new("syntax", span, expected)
        } else {
            Error::new("syntax", span, format!("{expected}, found `{found}`"))
        };
        Box::new(arduino::explain(self.source, error))
    }

    fn span(&self, span: proc_macro2::Span) -> Span {
        let range = span.byte_range();
        Span::new(range.start + self.offset, range.end + self.offset)
    }

    fn name(&self, ident: &syn::Ident) -> Lowered<Name> {
        let (text, span) = (ident.to_string(), self.span(ident.span()));
        if text == "gen" {
            let message = "`gen` is a reserved word in Rust, so it cannot be a name";
            return Err(Error::new("syntax", span, message).suggest(Some("generation")).into());
        }
        Ok(Name::marked(text.trim_start_matches("r#"), span))
    }

    fn lifetime(&self, lifetime: &syn::Lifetime) -> Name {
        let span = self.span(lifetime.apostrophe).to(self.span(lifetime.ident.span()));
        Name::marked(&lifetime.to_string(), span)
    }

    fn add(&mut self, item: Item) {
        self.scopes[self.scope - self.first_scope].items.push(item);
    }

    /// Runs `work` in a new scope inside the present one.
    fn in_new_scope<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (ScopeId, T) {
        let (outer, inner) = (self.scope, self.first_scope + self.scopes.len());
        self.scopes.push(Scope { parent: Some(outer), ..Scope::default() });
        self.scope = inner;
        let result = work(self);
        self.scope = outer;
        (inner, result)
    }
}

/// `fn main(lcd: &mut Lcd)` around a body.
fn implicit_main(body: Expr) -> Function {
    let span = Span::at(body.span.start);
    let lcd =
        Type { kind: TypeKind::Path(Path::single(Root::Library, Name::new("Lcd", span))), span };
    let kind = TypeKind::Reference { lifetime: None, mutable: true, target: Box::new(lcd) };
    Function {
        name: Name::new("main", span),
        generics: Generics::default(),
        parameters: vec![(Pattern::binding(Name::new("lcd", span), false), Type { kind, span })],
        result: None,
        body,
        has_self: false,
        is_const: false,
        has_body: true,
        is_outlined: false,
        is_intrinsic: false,
    }
}

/// A variable of an expansion. Its name is one that no script can spell.
fn hidden(name: &str, span: Span) -> (Pattern, Expr) {
    let name = Name::new(&format!("#{name}"), span);
    (
        Pattern::binding(name.clone(), false),
        Expr::new(ExprKind::Path(Path::single(Root::Here, name)), span),
    )
}

fn library_path(name: &str, span: Span) -> Path {
    Path::single(Root::Library, Name::new(name, span))
}

fn library_call(name: &str, arguments: Vec<Expr>, span: Span) -> Expr {
    let function = Expr::new(ExprKind::Path(library_path(name, span)), span);
    Expr::new(ExprKind::Call(function, arguments), span)
}
