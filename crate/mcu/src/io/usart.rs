//! The serial port. What it sends is a waveform on TXD and also a byte for the circuit; what it
//! receives comes as whole bytes from a [`Terminal`]. It can be an SPI master too.

use std::collections::VecDeque;

use super::ports::Overrides;
use super::registers::{UBRR0H, UBRR0L, UCSR0A, UCSR0B, UCSR0C, UDR0};
use super::shifter::{Format, Shifter};
use crate::{NEVER, Pin};

/// The flags in UCSR0A, which are also their interrupts' enable bits in UCSR0B.
pub const RECEIVED: u8 = 0x80;
pub const SENT: u8 = 0x40;
pub const EMPTY: u8 = 0x20;
const FRAME_ERROR: u8 = 0x10;
const OVERRUN: u8 = 0x08;
const DOUBLE_SPEED: u8 = 0x02;

const RECEIVER_ON: u8 = 0x10;
const TRANSMITTER_ON: u8 = 0x08;
const NINE_BITS: u8 = 0x04;

/// Two bytes of buffer, and the shift register.
const RECEIVE_DEPTH: usize = 3;

/// The other end of the line, which a reset leaves alone.
#[derive(Clone, Debug, Default)]
pub struct Terminal {
    /// With none, it follows the USART.
    pub baud: Option<u32>,
    pub unsent: VecDeque<u8>,
}

#[derive(Clone, Debug)]
pub struct Usart {
    status: u8,
    pub control: u8,
    format: u8,
    divisor: u16,
    /// The baud rate generator starts again when UBRR0L is written.
    generator_origin: u64,
    waiting: Option<u8>,
    /// The byte that is going out, and the bits of its frame that are still to come, under a 1.
    sending: u8,
    frame: u16,
    txd: bool,
    pub bit_due: u64,
    pub shifter: Shifter,
    /// Each byte, with its error flags.
    received: VecDeque<(u8, u8)>,
    pub terminal: Terminal,
    pub arrival_due: u64,
}

/// What a receiver makes of a byte whose bits are `sent` long, if it expects them to be `expected`
/// long, and whether it finds the stop bit.
fn resample(byte: u8, sent: u64, expected: u64) -> (u8, bool) {
    let frame = u32::from(byte) << 1 | !0 << 9;
    let level = |bit: u64| frame >> ((2 * bit + 3) * expected / (2 * sent)).min(31) & 1;
    ((0..8).fold(0, |byte, bit| byte | (level(bit) as u8) << bit), level(8) == 1)
}

impl Usart {
    pub fn new(terminal: Terminal) -> Self {
        Self {
            status: 0,
            control: 0,
            format: 0x06,
            divisor: 0,
            generator_origin: 0,
            waiting: None,
            sending: 0,
            frame: 1,
            txd: true,
            bit_due: NEVER,
            shifter: Shifter::default(),
            received: VecDeque::new(),
            terminal,
            arrival_due: NEVER,
        }
    }

    pub fn read(&mut self, address: u8) -> u8 {
        match address {
            UCSR0A => self.flags(),
            UCSR0B => self.control,
            UCSR0C => self.format,
            UBRR0L => self.divisor as u8,
            UBRR0H => (self.divisor >> 8) as u8,
            UDR0 => self.received.pop_front().map_or(0, |(byte, _)| byte),
            _ => 0,
        }
    }

    pub fn write(&mut self, address: u8, value: u8, now: u64) {
        match address {
            UCSR0A => self.status = self.status & SENT & !value | value & 0x03,
            UCSR0B => {
                self.control = value & !0x02;
                if value & RECEIVER_ON == 0 {
                    self.received.clear();
                }
            }
            UCSR0C => self.format = value,
            UBRR0L => {
                (self.divisor, self.generator_origin) =
                    (self.divisor & 0xF00 | u16::from(value), now);
            }
            UBRR0H => self.divisor = self.divisor & 0xFF | u16::from(value & 0x0F) << 8,
            UDR0 if self.waiting.is_none() => self.waiting = Some(value),
            _ => {}
        }
        if !self.is_sending() && self.control & TRANSMITTER_ON != 0 {
            let next_bit = (now + 1 - self.generator_origin).next_multiple_of(self.bit_cycles());
            self.send_next(now, self.generator_origin + next_bit);
        }
    }

    pub fn flags(&self) -> u8 {
        let received = self.received.front().map_or(0, |(_, errors)| RECEIVED | errors);
        self.status | received | if self.waiting.is_none() { EMPTY } else { 0 }
    }

    pub fn acknowledge_sent(&mut self) {
        self.status &= !SENT;
    }

    pub fn is_sending(&self) -> bool {
        self.bit_due != NEVER || self.shifter.is_busy()
    }

    pub fn is_receiver_on(&self) -> bool {
        self.control & RECEIVER_ON != 0
    }

    /// Sends the bit that is due. At the end of a frame, gives the byte as the terminal reads it.
    pub fn send_bit(&mut self, hz: u64) -> Option<u8> {
        let now = self.bit_due;
        let ended = (self.frame == 1).then_some(self.sending);
        if ended.is_some() {
            self.bit_due = NEVER;
            self.complete(now);
        }
        if self.bit_due != NEVER {
            (self.txd, self.frame) = (self.frame & 1 != 0, self.frame >> 1);
            self.bit_due = now + self.bit_cycles();
        }
        ended.map(|byte| match self.terminal.baud {
            Some(baud) => resample(byte, self.bit_cycles() * u64::from(baud), hz).0,
            None => byte,
        })
    }

    /// Makes the SPI edge that is due.
    pub fn shift(&mut self, rxd: bool) {
        let now = self.shifter.due;
        if let Some(byte) = self.shifter.act(rxd) {
            self.receive(byte, 0);
            self.complete(now);
        }
    }

    /// Puts the terminal's next byte on the wire, if the wire is free.
    pub fn carry(&mut self, now: u64, hz: u64) {
        if self.arrival_due == NEVER && !self.terminal.unsent.is_empty() {
            self.arrival_due = match self.terminal.baud {
                Some(baud) => now + (10 * hz).div_ceil(baud.into()),
                None if self.is_receiver_on() => now + 10 * self.bit_cycles(),
                None => NEVER,
            };
        }
    }

    /// Takes the byte that is due from the wire.
    pub fn arrive(&mut self, hz: u64) {
        let now = std::mem::replace(&mut self.arrival_due, NEVER);
        if let Some(byte) = self.terminal.unsent.pop_front() {
            let (byte, has_stop_bit) = match self.terminal.baud {
                Some(baud) => resample(byte, hz, self.bit_cycles() * u64::from(baud)),
                None => (byte, true),
            };
            self.receive(byte, if has_stop_bit { 0 } else { FRAME_ERROR });
        }
        self.carry(now, hz);
    }

    pub fn override_pins(&self, pins: &mut Overrides) {
        if self.is_receiver_on() {
            pins.release(Pin::RXD);
        }
        if self.control & TRANSMITTER_ON != 0 || self.is_sending() {
            pins.force(Pin::TXD, if self.is_spi() { self.shifter.data } else { self.txd });
        }
        if self.is_spi() {
            pins.set_level(Pin::XCK, self.shifter.is_clock_active() != (self.format & 1 != 0));
        }
    }

    fn is_spi(&self) -> bool {
        self.format >> 6 == 3
    }

    fn bit_cycles(&self) -> u64 {
        let is_synchronous = self.format & 0x40 != 0;
        let samples = if self.status & DOUBLE_SPEED != 0 { 8 } else { 16 };
        (u64::from(self.divisor) + 1) * if is_synchronous { 2 } else { samples }
    }

    fn receive(&mut self, byte: u8, errors: u8) {
        if self.received.len() == RECEIVE_DEPTH {
            // The byte in the shift register is the one that is lost.
            self.received[RECEIVE_DEPTH - 1] = (byte, errors | OVERRUN);
        } else if self.is_receiver_on() {
            self.received.push_back((byte, errors));
        }
    }

    fn complete(&mut self, now: u64) {
        if self.waiting.is_none() {
            self.status |= SENT;
        }
        self.send_next(now, now);
    }

    /// Moves the waiting byte to the shift register. Its start bit begins at `first_bit`.
    fn send_next(&mut self, now: u64, first_bit: u64) {
        let Some(byte) = self.waiting.take() else { return };
        if self.is_spi() {
            let format = Format {
                half_period: self.bit_cycles() / 2,
                samples_late: self.format & 0x02 != 0,
                is_lsb_first: self.format & 0x04 != 0,
            };
            return self.shifter.start(byte, format, now);
        }
        let mut length = if self.control & NINE_BITS != 0 { 9 } else { 5 + (self.format >> 1 & 3) };
        let mut bits = (u16::from(self.control & 1) << 8 | u16::from(byte)) & ((1 << length) - 1);
        (self.sending, self.bit_due) = (bits as u8, first_bit);
        if self.format & 0x20 != 0 {
            let is_odd = u16::from(self.format >> 4 & 1);
            bits |= (bits.count_ones() as u16 & 1 ^ is_odd) << length;
            length += 1;
        }
        let stop_bits_and_end = if self.format & 0x08 != 0 { 0b111 } else { 0b11 };
        self.frame = (bits | stop_bits_and_end << length) << 1;
    }
}
