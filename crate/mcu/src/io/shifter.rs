//! One byte of SPI as a master clocks it, for the SPI unit and for the USART in its SPI mode.

use crate::NEVER;

#[derive(Clone, Copy, Debug, Default)]
pub struct Format {
    pub half_period: u64,
    /// CPHA: data is sampled on the trailing edge.
    pub samples_late: bool,
    pub is_lsb_first: bool,
}

#[derive(Clone, Debug)]
pub struct Shifter {
    format: Format,
    /// Bits leave at the top and come in at the bottom.
    bits: u8,
    edges: u8,
    pub data: bool,
    pub due: u64,
}

impl Default for Shifter {
    fn default() -> Self {
        Self { format: Format::default(), bits: 0, edges: 0, data: false, due: NEVER }
    }
}

impl Shifter {
    pub fn is_busy(&self) -> bool {
        self.due != NEVER
    }

    /// Whether the clock is away from its idle level.
    pub fn is_clock_active(&self) -> bool {
        self.edges % 2 == 1
    }

    pub fn samples_next(&self) -> bool {
        self.is_clock_active() == self.format.samples_late
    }

    pub fn start(&mut self, byte: u8, format: Format, now: u64) {
        (self.format, self.edges, self.due) = (format, 0, now + format.half_period);
        self.bits = self.in_order(byte);
        if !format.samples_late {
            self.data = self.bits & 0x80 != 0;
        }
    }

    pub fn abort(&mut self) {
        (self.edges, self.due) = (0, NEVER);
    }

    /// Makes the edge that is due. After the last, gives the byte that came in.
    pub fn act(&mut self, input: bool) -> Option<u8> {
        let is_last = self.edges == 15;
        if self.samples_next() {
            self.bits = self.bits << 1 | u8::from(input);
        } else if !is_last {
            self.data = self.bits & 0x80 != 0;
        }
        self.edges += 1;
        self.due = if is_last { NEVER } else { self.due + self.format.half_period };
        is_last.then(|| self.in_order(self.bits))
    }

    fn in_order(&self, byte: u8) -> u8 {
        if self.format.is_lsb_first { byte.reverse_bits() } else { byte }
    }
}
