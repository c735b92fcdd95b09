//! The byte lists of `cmd`, `data` and `i2c`, and the text of `print`.

use super::Piece;
use super::lex::{Kind, Token};
use super::number::{self, Style};
use super::parse::Parser;
use super::text::{Letter, letters, typewritten};
use crate::{Error, Span, limits};

/// The most tokens that a C declaration has before its `=`.
const LONGEST_DECLARATION: usize = 24;

impl<'a> Parser<'a> {
    /// Bytes up to the end of the statement. A pasted C array may run over many lines.
    pub(super) fn pieces(&mut self, keyword: Token) -> Result<Vec<Piece>, Error> {
        if let Some(length) = self.declaration_length() {
            let pieces = [Piece { bytes: self.table(length)?, times: 1 }];
            return self
                .within_limit(pieces.into_iter().filter(|it| it.length() > 0).collect(), keyword);
        }
        let mut items = Vec::new();
        let is_array = self.items(&mut items)?;
        let words = items.iter().map(|&(item, _)| item);
        check_styles(words, is_array)?;

        let mut pieces: Vec<Piece> = Vec::new();
        for (item, times) in items {
            let bytes = self.item_bytes(item)?;
            match (pieces.last_mut(), times) {
                _ if bytes.is_empty() || times == 0 => {}
                (Some(last @ Piece { times: 1, .. }), 1) => last.bytes.extend(bytes),
                _ => pieces.push(Piece { bytes, times }),
            }
        }
        self.within_limit(pieces, keyword)
    }

    fn within_limit(&self, pieces: Vec<Piece>, keyword: Token) -> Result<Vec<Piece>, Error> {
        let length = pieces.iter().map(Piece::length).fold(0, usize::saturating_add);
        let limit = if keyword.is_word("i2c") { limits::I2C_BYTES } else { limits::MEMORY_BYTES };
        if length > limit {
            let message =
                format!("this sends more than {limit} bytes, the limit for one statement");
            return Err(Error::new("limit", keyword.span.to(self.previous()), message));
        }
        Ok(pieces)
    }

    /// Whether `const uint8_t glyph[8] = {` comes next, and if so the tokens before its brace.
    pub(super) fn declaration_length(&self) -> Option<usize> {
        let line = self.rest().iter().take(LONGEST_DECLARATION).take_while(|token| !token.is_end());
        let before = line.take_while(|token| token.kind != Kind::Mark('{')).count();
        let last = self.rest()[..before].last()?;
        (before > 1 && last.kind == Kind::Mark('=')).then_some(before)
    }

    /// Collects each byte or text with its count. Returns whether they were in brackets.
    fn items(&mut self, items: &mut Vec<(Token<'a>, u32)>) -> Result<bool, Error> {
        let (mut is_array, mut open) = (false, Vec::new());
        loop {
            let token = self.peek();
            match token.kind {
                Kind::Word | Kind::Quoted => {
                    self.advance();
                    let times = if self.eat('*') { self.count("a count after `*`")? } else { 1 };
                    items.push((token, times));
                    continue;
                }
                Kind::Mark(',') => {}
                Kind::Mark('{' | '[') => {
                    is_array = true;
                    open.push(token.span);
                }
                Kind::Mark('}' | ']') if open.pop().is_some() => {}
                Kind::LineEnd if self.list_goes_on(!open.is_empty(), items.is_empty()) => {}
                _ if !token.is_end() => return Err(self.unexpected("a byte")),
                _ if items.is_empty() && !is_array => return Err(self.unexpected("a byte")),
                _ => {
                    return match open.pop() {
                        Some(bracket) => {
                            Err(self.never_closed(bracket, Span::at(self.previous().end)))
                        }
                        None => Ok(is_array),
                    };
                }
            }
            self.advance();
        }
    }

    /// At the end of a line: a list goes on inside brackets, or after a comma if a byte follows.
    fn list_goes_on(&self, in_brackets: bool, is_empty: bool) -> bool {
        let next = self.rest()[1];
        let is_byte = next.kind == Kind::Word && number::byte_value(next.text).is_some();
        let after_comma = self.tokens[self.position - 1].kind == Kind::Mark(',');
        match in_brackets {
            true => !super::KEYWORDS.iter().any(|keyword| next.is_word(keyword.name)),
            false => after_comma && is_byte || is_empty && next.kind == Kind::Mark('{'),
        }
    }

    pub(super) fn item_bytes(&self, item: Token) -> Result<Vec<u8>, Error> {
        if item.kind == Kind::Quoted {
            return letters(item)?
                .into_iter()
                .map(|(letter, span)| self.code(letter, span))
                .collect();
        }
        Ok(vec![number::byte(item)?])
    }

    /// One byte, as a number or as a character in quotes.
    pub(super) fn byte(&mut self) -> Result<u8, Error> {
        let token = self.peek();
        if !matches!(token.kind, Kind::Word | Kind::Quoted) {
            return Err(self.unexpected("a byte"));
        }
        self.advance();
        match self.item_bytes(token)?[..] {
            [byte] => Ok(byte),
            _ => Err(Error::new("syntax", token.span, "this must be just one character")),
        }
    }

    fn code(&self, letter: Letter, span: Span) -> Result<u8, Error> {
        let (character, config) = match (letter, self.config) {
            (Letter::Code(code), _) => return Ok(code),
            // The settings' own error is reported, and the ROM is unknown.
            (Letter::Char(character), None) => return Ok(character as u8),
            (Letter::Char(character), Some(config)) => (character, &self.font.apply(config)),
        };
        (config.encode(character).or_else(|| config.encode(typewritten(character))))
            .ok_or_else(|| super::support::missing_character(config, character, span))
    }

    /// The quoted text of `print`.
    pub(super) fn printed_text(&mut self) -> Result<String, Error> {
        if self.peek().kind != Kind::Quoted {
            let (error, span) = (self.unexpected("text in quotes"), self.rest_of_statement());
            let quoted = format!("\"{}\"", &self.source[span.range()]);
            return Err(if self.peek().kind == Kind::Word {
                error.fix(span, quoted)
            } else {
                error
            });
        }
        let mut text = String::new();
        while self.peek().kind == Kind::Quoted {
            for (letter, span) in letters(self.advance())? {
                text.push(self.printable(letter, span)?);
            }
            self.eat(',');
        }
        Ok(text)
    }

    fn printable(&self, letter: Letter, span: Span) -> Result<char, Error> {
        let character = match letter {
            Letter::Char(character) => character,
            Letter::Code(code) if code.is_ascii() => code.into(),
            Letter::Code(_) => {
                return Err(Error::new("syntax", span, "`print` takes characters, not ROM codes")
                    .help("send a code with `data`"));
            }
        };
        let Some(config) = self.config else { return Ok(character) };
        let config = &self.font.apply(config);
        [character, typewritten(character)]
            .into_iter()
            .find(|&candidate| config.can_print(candidate))
            .ok_or_else(|| super::support::missing_character(config, character, span))
    }
}

/// Refuses a bare number above 9 among `0x` bytes, or in what looks like a C array.
pub(super) fn check_styles<'a>(
    tokens: impl Iterator<Item = Token<'a>> + Clone,
    looks_like_c: bool,
) -> Result<(), Error> {
    let style = |token: &Token| number::byte_value(token.text).map(|(_, style)| style);
    let mut words = tokens.filter(|token| token.kind == Kind::Word);
    let is_binary = |word: &Token| {
        word.text.strip_prefix('B').and_then(|bits| number::digits(bits, 2)).is_some()
    };
    if let Some(short) = words.clone().find(|word| is_binary(word) && word.text.len() == 2)
        && looks_like_c
        && words.clone().any(|word| is_binary(&word) && word.text.len() > 2)
    {
        let message =
            format!("`{}` is ambiguous here: it could be hex, or Arduino's binary", short.text);
        return Err(Error::new("ambiguous", short.span, message).suggest(Some(&short.text[1..])));
    }
    let doubtful = words.clone().find(|word| style(word) == Some(Style::Doubtful));
    match doubtful {
        Some(word) if looks_like_c || words.any(|word| style(&word) == Some(Style::C)) => {
            Err(number::ambiguous(word))
        }
        _ => Ok(()),
    }
}
