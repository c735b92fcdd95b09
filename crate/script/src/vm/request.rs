//! Requests to the display, of which a long one is issued a part at a time.

use std::ops::Range;

use super::Machine;
use super::machine::Trap;
use crate::bytecode::Slot;
use crate::call::NO_ANSWER;
use crate::{Call, Method, limits};

#[derive(Clone, Debug)]
pub(super) struct Request {
    pub is_open: bool,
    method: Method,
    words: [u64; 2],
    /// The bytes still to be sent: a range of memory, or of the formatted text.
    bytes: Range<usize>,
    is_formatted: bool,
    to: Slot,
}

impl Default for Request {
    fn default() -> Self {
        let method = Method::Micros;
        Self { is_open: false, method, words: [0; 2], bytes: 0..0, is_formatted: false, to: 0 }
    }
}

impl Machine {
    #[inline]
    pub(super) fn open_request(
        &mut self,
        method: Method,
        words: [u64; 2],
        to: Slot,
    ) -> Result<(), Trap> {
        let bytes = if method.takes_bytes() { self.range(words[0], words[1])? } else { 0..0 };
        if method.is_transfer() && bytes.len() > limits::I2C_BYTES {
            return Err(Trap::Limit("this I2C transfer is longer than the limit of 65536 bytes"));
        }
        self.request = Request { is_open: true, method, words, bytes, is_formatted: false, to };
        Ok(())
    }

    pub(super) fn open_text_request(&mut self, method: Method) {
        let bytes = 0..self.text.len();
        let is_open = !bytes.is_empty();
        self.request = Request { is_open, method, bytes, is_formatted: true, ..Request::default() };
    }

    /// The bytes of the present part.
    #[inline]
    fn part(&self) -> &[u8] {
        let Request { method, ref bytes, is_formatted, .. } = self.request;
        let all = if is_formatted { self.text.as_bytes() } else { self.memory.as_flattened() };
        let rest = all.get(bytes.clone()).unwrap_or_default();
        if rest.len() <= limits::REQUEST_BYTES || method.is_transfer() {
            return rest;
        }
        let continues_character = |at: &usize| method == Method::Print && rest[*at] & 0xC0 == 0x80;
        let end = (1..=limits::REQUEST_BYTES).rfind(|at| !continues_character(at));
        &rest[..end.unwrap_or(limits::REQUEST_BYTES)]
    }

    #[inline]
    pub(super) fn call(&self) -> Call<'_> {
        Call::from_words(self.request.method, self.request.words, self.part())
    }

    #[inline]
    pub(super) fn reply(&mut self, value: u64) {
        if !self.request.is_open {
            return;
        }
        let Request { method, to, .. } = self.request;
        if method.replies() {
            let value = if method == Method::Micros { value } else { value & 0xFF };
            let to = self.index(to);
            self.memory[to] = value.to_le_bytes();
        } else if method == Method::TryI2c {
            let to = self.index(to);
            self.memory[to..to + 2].copy_from_slice(
                &[(value != NO_ANSWER).into(), value & 0xFF].map(u64::to_le_bytes),
            );
        }
        if method.takes_bytes() {
            self.request.bytes.start += self.part().len();
        }
        self.request.is_open = !self.request.bytes.is_empty();
        if self.request.is_formatted && !self.request.is_open {
            self.text.clear();
        }
    }
}
