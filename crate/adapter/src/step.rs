//! An op that owns its bytes, so that it can wait in a queue.

use busyflag_driver::{Op, Register};

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Write(Register, Vec<u8>),
    I2c(Vec<u8>),
    /// `Port::use_strobes`.
    Strobes(u16),
    Other(Op<'static>),
}

impl Step {
    pub fn new(op: Op<'_>) -> Self {
        Self::Other(match op {
            Op::Write(register, bytes) => return Self::Write(register, bytes.to_vec()),
            Op::I2c(bytes) => return Self::I2c(bytes.to_vec()),
            Op::Read(register) => Op::Read(register),
            Op::Nibble(nibble) => Op::Nibble(nibble),
            Op::Poll { mask, ready, timeout } => Op::Poll { mask, ready, timeout },
            Op::Wait(time) => Op::Wait(time),
            Op::Rest => Op::Rest,
            Op::Set(line, level) => Op::Set(line, level),
            Op::Put(byte) => Op::Put(byte),
            Op::Release => Op::Release,
            Op::Sample => Op::Sample,
        })
    }

    pub fn op(&self) -> Option<Op<'_>> {
        match self {
            Self::Write(register, bytes) => Some(Op::Write(*register, bytes)),
            Self::I2c(bytes) => Some(Op::I2c(bytes)),
            Self::Strobes(_) => None,
            Self::Other(op) => Some(*op),
        }
    }
}
