// Iterators over strings.

pub type Bytes<'a> = Copied<Iter<'a, u8>>;

#[derive(Clone)]
pub struct Chars<'a> {
    pub(crate) bytes: Iter<'a, u8>,
}

impl<'a> Iterator for Chars<'a> {
    type Item = char;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(&first) = self.bytes.next() else { return None };
        let mut code = first as u32;
        if first >= 0x80 {
            code &= 0x7F >> first.leading_ones();
            for _ in 1..first.leading_ones() {
                code = code << 6 | *self.bytes.next()? as u32 & 0x3F;
            }
        }
        Some(transmute(code))
    }

    fn size_hint(&self) -> Hint {
        (self.bytes.len().div_ceil(4), Some(self.bytes.len()))
    }
}

impl<'a> DoubleEndedIterator for Chars<'a> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let mut last = self.clone();
        while *self.bytes.next_back()? & 0xC0 == 0x80 {}
        last.bytes.index = self.bytes.end;
        last.next()
    }
}

impl<'a> Chars<'a> {
    pub fn as_str(&self) -> &'a str {
        transmute(self.bytes.as_slice())
    }
}

#[derive(Clone)]
pub struct CharIndices<'a> {
    pub(crate) chars: Chars<'a>,
}

impl<'a> Iterator for CharIndices<'a> {
    type Item = (usize, char);

    fn next(&mut self) -> Option<Self::Item> {
        Some((self.chars.bytes.index, self.chars.next()?))
    }

    fn size_hint(&self) -> Hint {
        self.chars.size_hint()
    }
}

impl<'a> DoubleEndedIterator for CharIndices<'a> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let character = self.chars.next_back()?;
        Some((self.chars.bytes.end, character))
    }
}

#[derive(Clone)]
pub struct MatchIndices<'a, P> {
    pub(crate) text: &'a str,
    pub(crate) from: usize,
    pub(crate) pattern: P,
}

impl<'a, P: Pattern> Iterator for MatchIndices<'a, P> {
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        let (start, end) = self.text.search(&mut self.pattern, self.from)?;
        self.from = end.max(start + 1);
        Some((start, self.text.part(start, end)))
    }
}

#[derive(Clone)]
pub struct Matches<'a, P>(pub(crate) MatchIndices<'a, P>);

impl<'a, P: Pattern> Iterator for Matches<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.1)
    }
}

/// It gives at most `count` more pieces, of the text from `start` on.
#[derive(Clone)]
pub struct Split<'a, P> {
    pub(crate) matches: MatchIndices<'a, P>,
    pub(crate) start: usize,
    pub(crate) count: usize,
    pub(crate) keeps_empty_end: bool,
    pub(crate) keeps_separator: bool,
}

impl<'a, P: Pattern> Iterator for Split<'a, P> {
    type Item = &'a str;

    fn next(&mut self) -> Option<Self::Item> {
        self.count = self.count.checked_sub(1)?;
        let (text, start) = (self.matches.text, self.start);
        if self.count > 0
            && let Some((at, found)) = self.matches.next()
        {
            self.start = at + found.len();
            return Some(text.part(start, if self.keeps_separator { self.start } else { at }));
        }
        self.count = 0;
        (self.keeps_empty_end || start < text.len()).then_some(text.part(start, text.len()))
    }
}

impl<'a, P: Pattern> DoubleEndedIterator for Split<'a, P> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.count = self.count.checked_sub(1)?;
        let rest = self.matches.text.part(self.start, self.matches.text.len());
        let found = if self.count > 0 { rest.search_back(&mut self.matches.pattern) } else { None };
        let is_plain = self.keeps_empty_end && found.is_none_or(|(start, end)| start < end);
        assert!(is_plain, "scripts do not support this split from the end");
        let Some((start, end)) = found else {
            self.count = 0;
            return Some(rest);
        };
        self.matches.text = self.matches.text.part(0, self.start + start);
        Some(rest.part(end, rest.len()))
    }
}

#[derive(Clone)]
pub struct Lines<'a> {
    pub(crate) rest: &'a str,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<Self::Item> {
        let Some((line, rest)) = self.rest.split_once('\n') else {
            return (!self.rest.is_empty()).then_some(replace(&mut self.rest, ""));
        };
        self.rest = rest;
        Some(line.strip_suffix('\r').unwrap_or(line))
    }
}

impl<'a> DoubleEndedIterator for Lines<'a> {
    fn next_back(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let ended = self.rest.strip_suffix('\n');
        let (rest, line) =
            self.rest.split_at(ended.unwrap_or(self.rest).rfind('\n').map_or(0, |at| at + 1));
        self.rest = rest;
        Lines { rest: line }.next()
    }
}

#[derive(Clone)]
pub struct SplitWhitespace<'a> {
    pub(crate) rest: &'a str,
    pub(crate) is_ascii: bool,
}

impl<'a> Iterator for SplitWhitespace<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<Self::Item> {
        let text = self.rest.trim_start_matches(|it| self.is_space(it));
        let (word, rest) = text.split_at(text.find(|it| self.is_space(it)).unwrap_or(text.len()));
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }
}

impl<'a> DoubleEndedIterator for SplitWhitespace<'a> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let text = self.rest.trim_end_matches(|it| self.is_space(it));
        let (rest, word) = text.split_at(text.trim_end_matches(|it| !self.is_space(it)).len());
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }
}

impl SplitWhitespace<'_> {
    fn is_space(&self, character: char) -> bool {
        if self.is_ascii { character.is_ascii_whitespace() } else { character.is_whitespace() }
    }
}
