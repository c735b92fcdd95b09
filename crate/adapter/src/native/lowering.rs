//! The modules that protocol 1 has no shape for. The host makes their transfers out of the ops that
//! it does have, so every board that was ever flashed can drive them.

use super::Native;
use super::batch::Code;
use crate::fault::Fault;
use crate::lower::{Action, Lowering};
use busyflag_chips::{Backpack, Line, Nanos};
use busyflag_driver::{Op, Register, pack_three_wire};

/// The strobes of a module that has one for each chip.
const STROBES: [Line; 2] = [Line::ENABLE, Line::EXTRA];

impl Native<'_> {
    /// Sends any op, in whatever way its module needs.
    pub async fn send(&mut self, op: Op<'_>, line: u32) -> Result<(), Fault> {
        let is_transfer =
            matches!(op, Op::Write(..) | Op::Read(_) | Op::Nibble(_) | Op::Poll { .. });
        let config = self.config;
        self.fetched = None;
        match op {
            Op::Write(register, bytes) if config.three_wire => {
                self.send_packed(register, bytes, line).await
            }
            _ if config.has_backpack() && config.backpack != Backpack::USUAL => {
                self.send_through_backpack(op, is_transfer, line).await
            }
            _ if !self.has_two_strobes() => self.send_as_is(op, line).await,
            _ if is_transfer => self.send_to_each_chip(op, line).await,
            Op::Set(strobe @ (Line::ENABLE | Line::EXTRA), level) => {
                let routed = STROBES[usize::from(strobe != self.routed)];
                self.send_as_is(Op::Set(routed, level), line).await
            }
            Op::Rest => {
                self.send_as_is(Op::Set(Line::EXTRA, false.into()), line).await?;
                self.send_as_is(op, line).await
            }
            _ => self.send_as_is(op, line).await,
        }
    }

    pub(super) fn has_two_strobes(&self) -> bool {
        self.config.has_pin(busyflag_chips::AnyPin::E2)
    }

    /// Each piece must be one transfer, or its nine-bit words would be cut.
    async fn send_packed(
        &mut self,
        register: Register,
        bytes: &[u8],
        line: u32,
    ) -> Result<(), Fault> {
        let mut pieces = Vec::new();
        let Ok(()) = pack_three_wire::<std::convert::Infallible>(register, bytes, |piece| {
            pieces.push(piece.to_vec());
            Ok(())
        });
        for piece in pieces {
            self.with_room_for_long_op(line).await?.push_with_bytes(Code::Write, &[0], &piece);
        }
        Ok(())
    }

    /// The adapter pulses one line, so the two strobes take turns at being that line.
    async fn send_to_each_chip(&mut self, op: Op<'_>, line: u32) -> Result<(), Fault> {
        for strobe in [self.routed, STROBES[usize::from(self.routed == Line::ENABLE)]] {
            if self.strobes & strobe.mask() == 0 {
                continue;
            }
            if strobe != self.routed {
                self.routed = strobe;
                let config = self.config;
                self.with_room_for_long_op(line).await?.push_configuration(&config, strobe);
            }
            self.send_as_is(op, line).await?;
        }
        Ok(())
    }

    /// As raw I2C. A poll would take two round trips, so the datasheet's longest time is waited instead.
    async fn send_through_backpack(
        &mut self,
        op: Op<'_>,
        is_transfer: bool,
        line: u32,
    ) -> Result<(), Fault> {
        let slowest = self.config.with_slowest_clock();
        let takes = |opcode| slowest.execution_time(opcode);
        let busy_for = self.busy_for;
        self.busy_for = match op {
            Op::Poll { .. } => Nanos::ZERO,
            Op::Wait(time) => busy_for - time,
            Op::Read(Register::Command) => busy_for,
            Op::Write(Register::Command, bytes) => takes(bytes.last().copied()),
            Op::Write(..) | Op::Read(_) => takes(None),
            // By hand, anything may have been sent.
            _ => takes(Some(0x01)),
        };
        match op {
            Op::Poll { .. } => return self.send_as_is(Op::Wait(busy_for), line).await,
            _ if !is_transfer => return self.send_as_is(op, line).await,
            _ => {}
        }
        let mut value = 0;
        for action in Lowering::new(&self.config).actions(op) {
            match action {
                Action::I2cWrite { address, bytes } => {
                    self.send_as_is(Op::I2c(&[&[address << 1], &bytes[..]].concat()), line).await?;
                }
                Action::I2cRead { address, .. } => {
                    self.send_as_is(Op::I2c(&[address << 1 | 1]), line).await?;
                    let port = self.finish().await?;
                    value = value << 4 | self.config.backpack.nibble(port);
                }
                Action::Drive(_) | Action::Wait(_) | Action::Sample => {}
            }
        }
        self.fetched = matches!(op, Op::Read(_)).then_some(value);
        Ok(())
    }
}
