//! Ports B, C and D, as the registers that the firmware writes and as masks of pins.

use super::registers::PINB;
use crate::{Outputs, Pin};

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
        use {Port::*, PortRegister as R};
        #[rustfmt::skip]
        const REGISTERS: [(Port, PortRegister); 9] = [
            (B, R::Pin), (B, R::Ddr), (B, R::Port),
            (C, R::Pin), (C, R::Ddr), (C, R::Port),
            (D, R::Pin), (D, R::Ddr), (D, R::Port),
        ];
        REGISTERS[usize::from(address - PINB)]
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

/// What the peripherals make of the pins that they take over, as masks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    outputs: u32,
    inputs: u32,
    /// The pins whose levels they give, and those levels.
    taken: u32,
    high: u32,
    pub has_no_pull_ups: bool,
}

impl Overrides {
    /// Gives the level of a pin, for whenever it is an output.
    pub fn set_level(&mut self, pin: Pin, is_high: bool) {
        self.taken |= pin.mask();
        self.high = self.high & !pin.mask() | u32::from(is_high) << pin.0;
    }

    /// Drives a pin, whatever the port says.
    pub fn force(&mut self, pin: Pin, is_high: bool) {
        self.outputs |= pin.mask();
        self.set_level(pin, is_high);
    }

    /// Makes a pin an input. The port still gives the pull-up.
    pub fn release(&mut self, pin: Pin) {
        self.inputs |= pin.mask();
    }

    fn applied_to(self, registers: Outputs) -> Outputs {
        let driven = (registers.driven | self.outputs) & !self.inputs;
        let taken = self.taken & driven;
        let high = registers.high & !taken | self.high & taken;
        Outputs { driven, high: if self.has_no_pull_ups { high & driven } else { high } }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ports {
    /// The DDR and PORT registers: what the pins would do if no peripheral took any over.
    pub registers: Outputs,
    pub overrides: Overrides,
    /// What the pins do.
    pub outputs: Outputs,
    /// What they did before the cycle `changed_at`.
    earlier: Outputs,
    changed_at: u64,
}

impl Ports {
    /// Writes some bits of a register.
    pub fn write(&mut self, address: u8, bits: u8, value: u8) {
        let (port, register) = Port::at(address);
        let (written, pins) = (port.pins(bits), port.pins(bits & value));
        let Outputs { driven, high } = &mut self.registers;
        match register {
            PortRegister::Pin => *high ^= pins,
            PortRegister::Ddr => *driven = *driven & !written | pins,
            PortRegister::Port => *high = *high & !written | pins,
        }
    }

    /// Works out the outputs again, and says whether they have changed.
    pub fn update(&mut self, now: u64) -> bool {
        let outputs = self.overrides.applied_to(self.registers);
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
