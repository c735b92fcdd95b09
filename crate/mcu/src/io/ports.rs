//! Ports B, C and D, as the registers that the firmware writes and as masks of pins.

use super::registers::PINB;
use crate::Outputs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    B,
    C,
    D,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PortRegister {
    Pin,
    Ddr,
    Port,
}

impl Port {
    pub const ALL: [Self; 3] = [Self::B, Self::C, Self::D];

    /// The register at one of the addresses from PINB to PORTD.
    pub fn at(address: u8) -> (Self, PortRegister) {
        let index = usize::from(address - PINB);
        (
            Self::ALL[index / 3],
            [PortRegister::Pin, PortRegister::Ddr, PortRegister::Port][index % 3],
        )
    }

    /// The pins of these bits of the port. PC6 is the reset pin, and has no number.
    pub fn pins(self, bits: u8) -> u32 {
        let bits = u32::from(bits);
        match self {
            Self::B => (bits & 0x3F) << 8 | (bits & 0xC0) << 14,
            Self::C => (bits & 0x3F) << 14,
            Self::D => bits,
        }
    }

    pub fn bits(self, pins: u32) -> u8 {
        (match self {
            Self::B => pins >> 8 & 0x3F | pins >> 14 & 0xC0,
            Self::C => pins >> 14 & 0x3F,
            Self::D => pins,
        }) as u8
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ports {
    /// The DDR and PORT registers: what the pins would do if no peripheral took any over.
    pub registers: Outputs,
    /// What the pins do.
    pub outputs: Outputs,
    /// What they did before the cycle `changed_at`.
    earlier: Outputs,
    changed_at: u64,
}

impl Ports {
    pub fn write(&mut self, port: Port, register: PortRegister, value: u8) {
        let (all, pins) = (port.pins(0xFF), port.pins(value));
        let Outputs { driven, high } = &mut self.registers;
        match register {
            PortRegister::Pin => *high ^= pins,
            PortRegister::Ddr => *driven = *driven & !all | pins,
            PortRegister::Port => *high = *high & !all | pins,
        }
    }

    /// Says whether this is a change.
    pub fn set_outputs(&mut self, outputs: Outputs, now: u64) -> bool {
        let changes = outputs != self.outputs;
        if changes {
            (self.earlier, self.outputs, self.changed_at) = (self.outputs, outputs, now);
        }
        changes
    }

    /// The outputs as the PIN registers see them, through a synchroniser that takes a cycle.
    pub fn synchronised(&self, now: u64) -> Outputs {
        if now > self.changed_at { self.outputs } else { self.earlier }
    }
}
