// Strings.

/// `text[range]`.
pub fn cut_text<R: Bounds>(range: R, text: &str) -> &str {
    let (start, end, inclusive) = range.bounds(text.len());
    let end = end.saturating_add(inclusive as usize);
    if start > end || !text.is_char_boundary(start) || !text.is_char_boundary(end) {
        bad_cut(text, start, end);
    }
    text.part(start, end)
}

#[inline(never)]
fn bad_cut(text: &str, start: usize, end: usize) {
    let shown = text.part(0, text.floor_char_boundary(256));
    let more = if shown.len() < text.len() { "[...]" } else { "" };
    let ends = [("start", start), ("end", end)];
    for (which, index) in ends {
        assert!(
            index <= text.len(),
            "{which} byte index {index} is out of bounds of `{shown}`{more}"
        );
    }
    assert!(start <= end, "begin > end ({start} > {end}) when slicing `{shown}`{more}");
    let (which, index) = ends[text.is_char_boundary(start) as usize];
    let first = text.floor_char_boundary(index);
    let character = text.part(first, text.len()).chars().next().unwrap();
    let past = first + character.len_utf8();
    panic!(
        "{which} byte index {index} is not a char boundary; it is inside {character:?} (bytes {first}..{past}) of `{shown}`{more}"
    );
}

/// What strings are searched for.
pub trait Pattern {
    /// The length of a match at the start of `text`.
    fn at_start(&mut self, text: &str) -> Option<usize>;
    fn at_end(&mut self, text: &str) -> Option<usize>;
}

impl Pattern for &str {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        text.as_bytes().starts_with(self.as_bytes()).then_some(self.len())
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        text.as_bytes().ends_with(self.as_bytes()).then_some(self.len())
    }
}

impl Pattern for &&str {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        { **self }.at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        { **self }.at_end(text)
    }
}

impl<F: FnMut(char) -> bool> Pattern for F {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        text.chars().next().filter(|&it| self(it)).map(char::len_utf8)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        text.chars().next_back().filter(|&it| self(it)).map(char::len_utf8)
    }
}

impl Pattern for char {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        (|it: char| it == *self).at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        (|it: char| it == *self).at_end(text)
    }
}

impl Pattern for &[char] {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        (|it: char| self.contains(&it)).at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        (|it: char| self.contains(&it)).at_end(text)
    }
}

impl<const N: usize> Pattern for [char; N] {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_end(text)
    }
}

impl<const N: usize> Pattern for &[char; N] {
    fn at_start(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_start(text)
    }
    fn at_end(&mut self, text: &str) -> Option<usize> {
        self.as_slice().at_end(text)
    }
}

impl str {
    pub const fn len(&self) -> usize {
        built_in!()
    }

    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub const fn as_bytes(&self) -> &[u8] {
        transmute(self)
    }

    pub fn bytes(&self) -> Bytes<'_> {
        self.as_bytes().iter().copied()
    }

    pub fn chars(&self) -> Chars<'_> {
        Chars { bytes: self.as_bytes().iter() }
    }

    pub fn char_indices(&self) -> CharIndices<'_> {
        CharIndices { chars: self.chars() }
    }

    pub const fn is_ascii(&self) -> bool {
        for byte in self.as_bytes() {
            if !byte.is_ascii() {
                return false;
            }
        }
        true
    }

    pub const fn is_char_boundary(&self, index: usize) -> bool {
        index == self.len() || index < self.len() && self.as_bytes()[index] & 0xC0 != 0x80
    }

    pub const fn floor_char_boundary(&self, index: usize) -> usize {
        let mut index = index.min(self.len());
        while !self.is_char_boundary(index) {
            index -= 1;
        }
        index
    }

    pub(crate) fn part(&self, start: usize, end: usize) -> &str {
        transmute(part(self.as_bytes(), start, end - start))
    }

    pub fn get<R: Bounds>(&self, range: R) -> Option<&str> {
        let (start, end) = within(range, self.len())?;
        (self.is_char_boundary(start) && self.is_char_boundary(end)).then(|| self.part(start, end))
    }

    pub const fn split_at(&self, mid: usize) -> (&str, &str) {
        (cut_text(..mid, self), self.part(mid, self.len()))
    }

    pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
        from_utf8(bytes)
    }

    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> {
        F::from_str(self)
    }

    pub fn eq_ignore_ascii_case(&self, other: &str) -> bool {
        self.as_bytes().eq_ignore_ascii_case(other.as_bytes())
    }

    pub const fn make_ascii_uppercase(&mut self) {
        transmute::<&mut str, &mut [u8]>(self).make_ascii_uppercase()
    }

    pub const fn make_ascii_lowercase(&mut self) {
        transmute::<&mut str, &mut [u8]>(self).make_ascii_lowercase()
    }

    pub const fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)> {
        if self.is_char_boundary(mid) { Some(self.split_at(mid)) } else { None }
    }

    /// Where the first match that starts at `from` or later starts and ends.
    pub(crate) fn search<P: Pattern>(
        &self,
        pattern: &mut P,
        from: usize,
    ) -> Option<(usize, usize)> {
        for start in from..self.len() + 1 {
            if self.is_char_boundary(start)
                && let Some(length) = pattern.at_start(self.part(start, self.len()))
            {
                return Some((start, start + length));
            }
        }
        None
    }

    pub(crate) fn search_back<P: Pattern>(&self, pattern: &mut P) -> Option<(usize, usize)> {
        for end in (0..self.len() + 1).rev() {
            if self.is_char_boundary(end)
                && let Some(length) = pattern.at_end(self.part(0, end))
            {
                return Some((end - length, end));
            }
        }
        None
    }

    pub fn starts_with<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.at_start(self).is_some()
    }

    pub fn ends_with<P: Pattern>(&self, mut pattern: P) -> bool {
        pattern.at_end(self).is_some()
    }

    pub fn strip_prefix<P: Pattern>(&self, mut pattern: P) -> Option<&str> {
        Some(self.part(pattern.at_start(self)?, self.len()))
    }

    pub fn strip_suffix<P: Pattern>(&self, mut pattern: P) -> Option<&str> {
        Some(self.part(0, self.len() - pattern.at_end(self)?))
    }

    pub fn find<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        Some(self.search(&mut pattern, 0)?.0)
    }

    pub fn rfind<P: Pattern>(&self, mut pattern: P) -> Option<usize> {
        Some(self.search_back(&mut pattern)?.0)
    }

    pub fn contains<P: Pattern>(&self, pattern: P) -> bool {
        self.find(pattern).is_some()
    }

    pub fn split_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        let (start, end) = self.search(&mut pattern, 0)?;
        Some((self.part(0, start), self.part(end, self.len())))
    }

    pub fn rsplit_once<P: Pattern>(&self, mut pattern: P) -> Option<(&str, &str)> {
        let (start, end) = self.search_back(&mut pattern)?;
        Some((self.part(0, start), self.part(end, self.len())))
    }

    pub fn match_indices<P: Pattern>(&self, pattern: P) -> MatchIndices<'_, P> {
        MatchIndices { text: self, from: 0, pattern }
    }

    pub fn matches<P: Pattern>(&self, pattern: P) -> Matches<'_, P> {
        Matches(self.match_indices(pattern))
    }

    pub fn split<P: Pattern>(&self, pattern: P) -> Split<'_, P> {
        self.splitn(usize::MAX, pattern)
    }

    pub fn splitn<P: Pattern>(&self, count: usize, pattern: P) -> Split<'_, P> {
        Split {
            matches: self.match_indices(pattern),
            start: 0,
            count,
            keeps_empty_end: true,
            keeps_separator: false,
        }
    }

    pub fn split_terminator<P: Pattern>(&self, pattern: P) -> Split<'_, P> {
        Split { keeps_empty_end: false, ..self.split(pattern) }
    }

    pub fn split_inclusive<P: Pattern>(&self, pattern: P) -> Split<'_, P> {
        Split { keeps_separator: true, ..self.split_terminator(pattern) }
    }

    pub fn rsplit<P: Pattern>(&self, pattern: P) -> Rev<Split<'_, P>> {
        self.split(pattern).rev()
    }

    pub fn rsplitn<P: Pattern>(&self, count: usize, pattern: P) -> Rev<Split<'_, P>> {
        self.splitn(count, pattern).rev()
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines { rest: self }
    }

    pub fn split_whitespace(&self) -> SplitWhitespace<'_> {
        SplitWhitespace { rest: self, is_ascii: false }
    }

    pub fn split_ascii_whitespace(&self) -> SplitWhitespace<'_> {
        SplitWhitespace { rest: self, is_ascii: true }
    }

    fn trimmed_start<P: Pattern>(mut self: &Self, pattern: &mut P) -> &str {
        while let Some(length @ 1..) = pattern.at_start(self) {
            self = self.part(length, self.len());
        }
        self
    }

    pub fn trim_start_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        self.trimmed_start(&mut pattern)
    }

    pub fn trim_end_matches<P: Pattern>(mut self: &Self, mut pattern: P) -> &str {
        while let Some(length @ 1..) = pattern.at_end(self) {
            self = self.part(0, self.len() - length);
        }
        self
    }

    pub fn trim_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        self.trimmed_start(&mut pattern).trim_end_matches(pattern)
    }

    pub fn trim_start(&self) -> &str {
        self.trim_start_matches(char::is_whitespace)
    }

    pub fn trim_end(&self) -> &str {
        self.trim_end_matches(char::is_whitespace)
    }

    pub fn trim(&self) -> &str {
        self.trim_start().trim_end()
    }

    pub const fn trim_ascii(&self) -> &str {
        transmute(self.as_bytes().trim_ascii())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf8Error {
    valid_up_to: usize,
    error_len: Option<u8>,
}

pub const fn from_utf8(bytes: &[u8]) -> Result<&str, Utf8Error> {
    let mut valid_up_to = 0;
    while valid_up_to < bytes.len() {
        // The length of the character, and the range of its second byte.
        let (length, mut next): (u8, RangeInclusive<u8>) = match bytes[valid_up_to] {
            0x00..=0x7F => (1, 0..=0),
            0xC2..=0xDF => (2, 0x80..=0xBF),
            0xE0 => (3, 0xA0..=0xBF),
            0xED => (3, 0x80..=0x9F),
            0xE1..=0xEF => (3, 0x80..=0xBF),
            0xF0 => (4, 0x90..=0xBF),
            0xF1..=0xF3 => (4, 0x80..=0xBF),
            0xF4 => (4, 0x80..=0x8F),
            _ => return Err(Utf8Error { valid_up_to, error_len: Some(1) }),
        };
        for index in 1..length {
            match bytes.get(valid_up_to + index as usize) {
                Some(byte) if next.contains(byte) => next = 0x80..=0xBF,
                found => return Err(Utf8Error { valid_up_to, error_len: found.and(Some(index)) }),
            }
        }
        valid_up_to += length as usize;
    }
    Ok(transmute(bytes))
}

impl Utf8Error {
    pub const fn valid_up_to(&self) -> usize {
        self.valid_up_to
    }
}

pub fn from_utf8_mut(bytes: &mut [u8]) -> Result<&mut str, Utf8Error> {
    from_utf8(bytes)?;
    Ok(transmute(bytes))
}
