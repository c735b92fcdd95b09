//! `const uint8_t name[2][8] = { … }`, with short rows filled with zeros, as in C.

use super::expression::Reader;
use crate::sequence::lex::{Kind, Token};
use crate::sequence::parse::Parser;
use crate::{Error, Span, limits};

/// The length of each dimension, outermost first, where it is given and can be worked out.
type Dimensions<'d> = &'d [Option<usize>];

struct Table<'p, 't, 'a> {
    parser: &'p Parser<'a>,
    reader: Reader<'t, 'a>,
    bytes: Vec<u8>,
}

impl<'a> Parser<'a> {
    /// The bytes of the table whose declaration, of `length` tokens, comes next.
    pub(in crate::sequence) fn table(&mut self, length: usize) -> Result<Vec<u8>, Error> {
        let at = self.peek().span.start;
        let head = super::tokens(&self.rest()[..length], self.source);
        let dimension = |part: &[Token<'a>]| {
            let inside = part.split(|token| token.text == "]").next()?;
            let value =
                Reader::new(&self.directives.expand(inside, at).ok()?, Span::at(at)).all().ok()?;
            usize::try_from(value).ok().filter(|&value| value > 0)
        };
        let mut dimensions: Vec<_> =
            head.split(|token| token.text == "[").skip(1).map(dimension).collect();
        if dimensions.is_empty() || head.iter().any(|token| token.text == "*") {
            dimensions.push(None);
        }
        self.position += length;
        self.skip_line_ends();
        let start = self.position;
        self.skip_braces()?;
        let tokens = self
            .directives
            .expand(&super::tokens(&self.tokens[start..self.position], self.source), at)?;
        let mut table = Table {
            parser: self,
            reader: Reader::new(&tokens, self.previous()),
            bytes: Vec::new(),
        };
        table.array(&dimensions, true).map(|()| table.bytes)
    }

    fn skip_braces(&mut self) -> Result<(), Error> {
        let (open, mut depth) = (self.peek(), 0);
        let mut last = open.span;
        if open.kind != Kind::Mark('{') {
            return Err(self.unexpected("`{`"));
        }
        loop {
            let token = self.peek();
            let is_statement = self.tokens[self.position - 1].kind == Kind::LineEnd
                && crate::KEYWORDS.iter().any(|keyword| token.text == keyword.name);
            match token.kind {
                _ if is_statement || token.kind == Kind::FileEnd => {
                    return Err(self.never_closed(open.span, Span::at(last.end)));
                }
                Kind::OpenQuote | Kind::OpenComment => return Err(self.unexpected("a value")),
                Kind::Mark('{') => depth += 1,
                Kind::Mark('}') => depth -= 1,
                _ => {}
            }
            last = if self.advance().kind == Kind::LineEnd { last } else { token.span };
            if depth > limits::NESTING {
                return Err(Error::new(
                    "limit",
                    last,
                    "braces are nested more than 128 deep, which is the limit",
                ));
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }
}

impl Table<'_, '_, '_> {
    /// Reads an array. One without braces of its own takes as many values as it holds.
    fn array(&mut self, dimensions: Dimensions, is_outermost: bool) -> Result<(), Error> {
        let Some((&length, inner)) = dimensions.split_first() else { return self.element() };
        let (start, has_braces) = (self.bytes.len(), self.reader.eat("{"));
        let mut rows = 0;
        if inner.is_empty() && self.is_at_string() {
            self.string()?;
            // The zero that ends a string is in an array that takes its length from it.
            self.bytes
                .extend((is_outermost && length.is_none() && self.reader.is_at("}")).then_some(0));
            rows = self.bytes.len() - start;
            if has_braces {
                self.reader.eat(",");
            }
        }
        let is_string = rows > 0 && !has_braces;
        while !(is_string
            || self.reader.is_at("}")
            || !has_braces && length.is_some_and(|it| rows >= it))
        {
            self.array(inner, false)?;
            rows = if inner.is_empty() { self.bytes.len() - start } else { rows + 1 };
            self.reader.eat(",");
        }
        if has_braces {
            self.reader.advance()?;
        }
        if length.is_some_and(|length| rows > length) {
            return Err(self
                .reader
                .error("this holds more values than its declaration has room for"));
        }
        let row =
            inner.iter().try_fold(1, |size: usize, length| Some(size.saturating_mul((*length)?)));
        match length.zip(row).map(|(length, row)| length.saturating_mul(row).saturating_add(start))
        {
            Some(end) if end > limits::SOURCE_BYTES => {
                return Err(Error::new(
                    "limit",
                    self.reader.last,
                    "this table is larger than 1 MB, which is the limit",
                ));
            }
            Some(end) => self.bytes.resize(end, 0),
            None => {}
        }
        Ok(())
    }

    fn is_at_string(&self) -> bool {
        self.reader
            .rest
            .first()
            .is_some_and(|it| it.kind == Kind::Quoted && it.text.starts_with(['"', '“']))
    }

    fn string(&mut self) -> Result<(), Error> {
        while self.is_at_string() {
            self.bytes.extend(self.parser.item_bytes(self.reader.advance()?)?);
        }
        Ok(())
    }

    fn element(&mut self) -> Result<(), Error> {
        if let [character, next, ..] = self.reader.rest
            && character.kind == Kind::Quoted
            && matches!(next.text, "," | "}")
        {
            self.bytes.extend(self.parser.item_bytes(self.reader.advance()?)?);
            return Ok(());
        }
        // Braces for which the declaration has no dimension only group.
        if self.reader.is_at("{") {
            return self.array(&[None], false);
        }
        let value = self.reader.number()?;
        if !(-256..=255).contains(&value) {
            return Err(Error::new(
                "range",
                self.reader.last,
                format!("this comes to {value}, which does not fit in a byte"),
            ));
        }
        self.bytes.push(value as u8);
        Ok(())
    }
}
