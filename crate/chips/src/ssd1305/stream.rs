//! The data that follows one setting of the address, and whether it fits where it went.

use super::Fault;
use super::instruction::Addressing;
use super::picture::Glass;
use super::registers::Registers;
use crate::finding::Explain;
use crate::{Finding, Nanos};

/// Drivers that suit several chips send a few columns more than a page has.
const SPARE_COLUMNS: u32 = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Stream {
    bytes: u32,
    began: Nanos,
    /// Its bytes, ORed together.
    dots: u8,
}

impl Stream {
    #[inline(always)]
    pub fn push(&mut self, now: Nanos, byte: u8) {
        if self.bytes == 0 {
            self.began = now;
        }
        (self.bytes, self.dots) = (self.bytes.saturating_add(1), self.dots | byte);
    }

    /// `registers` are those that it was written under; `has_window` is whether a window set its address.
    pub fn misfit(&self, registers: &Registers, glass: Glass, has_window: bool) -> Option<Finding> {
        let span =
            |(first, last): (u8, u8)| last.checked_sub(first).map(|more| u32::from(more) + 1);
        let (window, bytes, row) =
            (span(registers.column_window)?, self.bytes, u32::from(glass.width));
        let fault = match registers.addressing {
            Addressing::Page if bytes > window + SPARE_COLUMNS => {
                Fault::PageOverrun { bytes, page: registers.page, width: window as u8, has_window }
            }
            Addressing::Horizontal if self.dots != 0 && window != row => {
                let heights = [span(registers.page_window)?, u32::from(glass.height) / 8];
                let fills_its_window = bytes.is_multiple_of(window * heights[0]);
                let is_a_frame =
                    |&pages: &u32| pages > 1 && bytes == row * pages && !fills_its_window;
                heights
                    .iter()
                    .any(is_a_frame)
                    .then_some(Fault::RowsOfAnotherWidth { window: window as u16 })?
            }
            _ => return None,
        };
        Some(fault.at(self.began))
    }
}
