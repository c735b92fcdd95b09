//! Reads statements, and carries on at the next line after a bad one.

use busyflag_chips::{AnyPin, Config};

use super::bytes::check_styles;
use super::c::Directives;
use super::font::FontChoice;
use super::keyword::{PACE_NAMES, synonym};
use super::lex::{Kind, Token, lex};
use super::{Action, KEYWORDS, Statement, foreign, number, support};
use crate::call::PACES;
use crate::error::excerpt;
use crate::source::LineIndex;
use crate::suggest::closest;
use crate::{Call, Error, Setting, Site, Span, limits};

/// All that can be made of a source.
pub(super) struct Parsed {
    /// `None` when the settings have an error.
    pub config: Option<Config>,
    pub statements: Vec<Statement>,
    pub errors: Vec<Error>,
}

pub(super) struct Parser<'a> {
    pub source: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub position: usize,
    pub config: Option<Config>,
    pub font: FontChoice,
    /// The opening brace of each block that is open.
    pub blocks: Vec<Span>,
    has_read: bool,
    pub directives: Directives<'a>,
    /// Whether a pasted C function has begun, and not ended.
    pub is_in_function: bool,
}

pub(super) fn parse(source: &str, overrides: &[(&str, &str)]) -> Parsed {
    let mut parser = Parser::new(source);
    let mut errors = std::mem::take(&mut parser.directives.errors);
    let resolved = crate::settings::resolve(&parser.settings(), overrides);
    parser.config = resolved.map_err(|error| errors.push(error)).ok();

    let lines = LineIndex::new(source);
    let (mut statements, mut calls) = (Vec::new(), Vec::new());
    loop {
        parser.skip_line_ends();
        let start = parser.position;
        let first = parser.peek();
        let call = parser.function_bracket().or_else(|| parser.foreign_call());
        if let Some(call) = call.clone().filter(|call| call.fix.is_some()) {
            while parser.peek().span.start < call.span.end {
                parser.advance();
            }
            if call.code != foreign::FUNCTION {
                parser.finish_statement();
            }
            calls.push(call);
            continue;
        }
        errors.extend(foreign::gather(std::mem::take(&mut calls), source));
        if first.kind == Kind::FileEnd {
            break;
        }
        match call.map_or_else(|| parser.statement(), Err) {
            Ok(None) => {}
            Ok(Some(action)) => {
                let span = first.span.to(parser.previous());
                statements
                    .push(Statement { site: Site { span, line: lines.line(span.start) }, action });
            }
            Err(error) => {
                let is_hopeless = parser.blocks.len() > limits::NESTING;
                errors.push(error);
                if is_hopeless || errors.len() >= limits::ERRORS {
                    return Parsed { config: parser.config, statements, errors };
                }
                parser.recover(start);
            }
        }
    }
    if let (Some(&brace), true) = (parser.blocks.last(), errors.is_empty()) {
        let error = parser.never_closed(brace, brace);
        let text = if source.ends_with('\n') { "}\n" } else { "\n}" };
        errors.push(error.fix(Span::at(source.len()), text));
    }
    Parsed { config: parser.config, statements, errors }
}

pub(crate) fn settings(source: &str) -> Vec<Setting> {
    Parser::new(source).settings()
}

impl<'a> Parser<'a> {
    fn new(source: &'a str) -> Self {
        let mut tokens = lex(source);
        let directives = Directives::apply(&mut tokens, source);
        tokens.retain(|token| token.kind != Kind::Comment);
        Self {
            source,
            tokens,
            position: 0,
            config: None,
            font: FontChoice::default(),
            blocks: Vec::new(),
            has_read: false,
            directives,
            is_in_function: false,
        }
    }

    /// Settings hold for the whole file, so they are gathered before any statement is read.
    fn settings(&mut self) -> Vec<Setting> {
        let mut settings = Vec::new();
        while self.peek().kind != Kind::FileEnd {
            if self.at_setting() && self.foreign_call().is_none() {
                settings.extend(self.setting());
            }
            while !matches!(self.advance().kind, Kind::LineEnd | Kind::FileEnd) {}
        }
        self.position = 0;
        settings
    }

    /// `set` may be left out: `corner worst`.
    pub(super) fn at_setting(&self) -> bool {
        self.peek().is_word("set") || busyflag_chips::Setting::from_key(self.peek().text).is_some()
    }

    fn setting(&mut self) -> Result<Setting, Error> {
        let first = self.advance();
        let key = if first.is_word("set") { self.word("the name of a setting")? } else { first };
        if AnyPin::from_name(key.text).is_some()
            && busyflag_chips::Setting::from_key(key.text).is_none()
        {
            return Err(Error::new("syntax", first.span, "`set` changes a setting, not a pin")
                .suggest(Some("pin")));
        }
        let _ = self.eat('=') || self.eat(':') || self.eat(',');
        if self.peek().is_end() {
            return Err(self.unexpected("a value"));
        }
        let value_span = self.finish_statement();
        let value = self.source[value_span.range()].trim_matches(['"', '“', '”']);
        let value = value.split_whitespace().collect::<String>().replace(['‐', '‑', '–', '−'], "-");
        let span = first.span.to(value_span);
        Ok(Setting {
            key: key.text.to_ascii_lowercase(),
            value,
            span,
            key_span: key.span,
            value_span,
        })
    }

    /// Goes past the bad statement at token `start`, keeping count of its braces.
    fn recover(&mut self, start: usize) {
        let (failed_at, first) = (self.position, self.tokens[start]);
        let is_list = ["cmd", "data", "i2c"].iter().any(|keyword| first.is_word(keyword));
        self.position = start;
        let is_list = is_list || self.declaration_length().is_some();
        let mut depth = 0;
        loop {
            let token = self.peek();
            let ends_array = KEYWORDS.iter().any(|keyword| token.is_word(keyword.name));
            let is_past = self.position > start && self.position >= failed_at;
            match token.kind {
                Kind::FileEnd => return,
                Kind::LineEnd | Kind::Mark('}') if is_past && depth == 0 => return,
                Kind::Word if is_past && depth > 0 && ends_array => return,
                Kind::Mark('{') if is_list => depth += 1,
                Kind::Mark('}') if depth > 0 => depth -= 1,
                Kind::Mark('{') => {
                    self.blocks.push(token.span);
                    self.advance();
                    return;
                }
                _ => {}
            }
            self.advance();
        }
    }

    /// The next statement, or `None` for a setting.
    fn statement(&mut self) -> Result<Option<Action>, Error> {
        if self.at_setting() {
            let setting = self.setting()?;
            return match self.blocks.is_empty() {
                true => Ok(None),
                false => {
                    Err(Error::new("syntax", setting.span, "a setting cannot stand in a block")
                        .help("it holds for the whole file, so move it to the top"))
                }
            };
        }
        if self.eat('}') {
            let brace = self.previous();
            let stray = || Error::new("syntax", brace, "this `}` closes nothing").fix(brace, "");
            return self.blocks.pop().map(|_| Some(Action::End)).ok_or_else(stray);
        }
        let keyword = self.peek();
        let action = self.action()?;
        if !matches!(action, Action::Repeat(_) | Action::Loop) {
            self.eat(',');
            self.end_of_statement()?;
            self.check_semicolon()?;
        }
        if let Some(config) = &self.config {
            support::check(config, &action, keyword.span.to(self.previous()))?;
            self.font.follow(config, &action);
        }
        Ok(Some(action))
    }

    fn action(&mut self) -> Result<Action, Error> {
        let name = self.peek().text.to_ascii_lowercase();
        if !KEYWORDS.iter().any(|keyword| keyword.name == name) {
            return Err(self.unknown_statement(&name));
        }
        let keyword = self.advance();
        self.has_read |= matches!(name.as_str(), "status" | "read" | "sample");
        Ok(Action::Call(match name.as_str() {
            "cmd" => return self.pieces(keyword).map(Action::Commands),
            "data" => return self.pieces(keyword).map(Action::Data),
            "i2c" => return self.pieces(keyword).map(Action::I2c),
            "print" => return self.printed_text().map(Action::Print),
            "wait" => return self.wait(),
            "read" if self.peek().is_end() => return Ok(Action::Read(1)),
            "read" => return self.count("a count").map(Action::Read),
            "expect" => return self.expect(keyword),
            "repeat" => {
                return self.count("a count").and_then(|count| self.block(Action::Repeat(count)));
            }
            "loop" => return self.block(Action::Loop),
            "init" => Call::Init,
            "status" => Call::Status,
            "pace" => Call::Pace(PACES[self.choice(PACE_NAMES)?]),
            "poll" => Call::WaitReady,
            "nibble" => Call::Nibble(self.nibble()?),
            "select" => self.select()?,
            "reset" => Call::Reset,
            "pin" => self.pin()?,
            "put" => Call::Put(self.byte()?),
            "release" => Call::Release,
            _ => Call::Sample,
        }))
    }

    fn unknown_statement(&self, name: &str) -> Error {
        let token = self.peek();
        if token.kind != Kind::Word && token.kind != Kind::Quoted {
            return self.unexpected("a statement");
        }
        let message = format!("`{}` is not a statement", excerpt(token.text));
        let error = Error::new("syntax", token.span, message);
        let is_bytes = matches!(number::byte_value(name), Some((..=0xFF, _)));
        let meant = synonym(name).filter(|_| self.declaration_length().is_none());
        let meant = meant.or_else(|| closest(name, KEYWORDS.iter().map(|keyword| keyword.name)));
        if name.starts_with("lcd.") || ["let", "fn"].contains(&name) {
            error.help("this looks like Rust, which belongs in a script (a `.rs` file)")
        } else if is_bytes || token.kind == Kind::Quoted || self.declaration_length().is_some() {
            error
                .help("put `cmd` or `data` before the bytes")
                .fix(Span::at(token.span.start), "data ")
        } else if meant.is_some() {
            error.suggest(meant)
        } else {
            error.help("the usual statements are `init`, `cmd`, `data`, `print` and `wait`")
        }
    }

    fn end_of_statement(&self) -> Result<(), Error> {
        let token = self.peek();
        if token.is_end() {
            return Ok(());
        }
        let error = self.unexpected("the end of the line");
        Err(match KEYWORDS.iter().any(|keyword| token.is_word(keyword.name)) {
            true => error
                .help("put each statement on a line of its own")
                .fix(Span::at(token.span.start), "\n"),
            false if token.kind == Kind::Word => error.help("a comment starts with `#`"),
            false => error,
        })
    }

    /// Refuses `data 41; data 42`, whose second half would be a comment.
    fn check_semicolon(&self) -> Result<(), Error> {
        let end = self.previous().end;
        let Some(rest) = self.source[end..self.peek().span.start].strip_prefix(';') else {
            return Ok(());
        };
        let code = rest.trim_start();
        let mut inner = Parser::new(code);
        let has_operands =
            ["cmd", "data", "print", "wait"].iter().any(|it| inner.peek().is_word(it));
        if !(has_operands && inner.action().is_ok() && inner.peek().is_end()) {
            return Ok(());
        }
        let span = Span::new(end, Span::of(code, self.source).start);
        Err(Error::new(
            "syntax",
            span,
            "`;` starts a comment, so the statement after it would not run",
        )
        .help("put each statement on a line of its own; before a comment, put a space")
        .fix(span, "\n"))
    }

    fn block(&mut self, action: Action) -> Result<Action, Error> {
        let after_head = self.position;
        self.skip_line_ends();
        if !self.eat('{') {
            self.position = after_head;
            let error =
                self.unexpected("`{`").help("the statements to repeat go between `{` and `}`");
            return Err(error);
        }
        self.blocks.push(self.previous());
        if self.blocks.len() > limits::NESTING {
            let message = "blocks are nested more than 128 deep, which is the limit";
            return Err(Error::new("limit", self.previous(), message));
        }
        Ok(action)
    }

    fn wait(&mut self) -> Result<Action, Error> {
        if self.peek().is_end() {
            return Err(self.unexpected("a time, such as `40us`"));
        }
        let span = self.finish_statement();
        number::time(self.source[span.range()].trim_end_matches(','), span).map(Action::Wait)
    }

    fn expect(&mut self, keyword: Token) -> Result<Action, Error> {
        check_styles(self.rest().iter().copied().take_while(|token| !token.is_end()), false)?;
        let value = self.byte()?;
        self.eat(',');
        let mask = match self.peek().is_end() {
            true => 0xFF,
            false => self.choice(&["mask"]).and_then(|_| self.byte())?,
        };
        if !self.has_read {
            return Err(Error::new(
                "syntax",
                keyword.span,
                "nothing has been read for `expect` to check",
            )
            .help("put `status`, `read` or `sample` before it"));
        }
        Ok(Action::Expect { value, mask })
    }

    fn nibble(&mut self) -> Result<u8, Error> {
        let (byte, span) = (self.byte()?, self.previous());
        let error = || Error::new("range", span, "a nibble is one hex digit, 0 to F");
        match byte {
            0..=0x0F => Ok(byte),
            _ if byte & 0x0F != 0 => Err(error()),
            _ => Err(error().suggest(Some(&format!("{:X}", byte >> 4)))),
        }
    }

    fn pin(&mut self) -> Result<Call<'static>, Error> {
        let name = self.word("the name of a pin")?;
        let pin = support::pin(self.config.as_ref(), name)?;
        let _ = self.eat(',') || self.eat('=');
        let word = self.peek();
        let spelt_out =
            [("low", "0"), ("high", "1")].into_iter().find(|(name, _)| word.is_word(name));
        let level = self.choice(&["0", "1", "z"]);
        Ok(match level.map_err(|error| error.suggest(spelt_out.map(|(_, digit)| digit)))? {
            2 => Call::Float(pin),
            level => Call::Set(pin, level == 1),
        })
    }
}
