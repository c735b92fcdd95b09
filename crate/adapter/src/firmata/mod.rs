//! A board that runs StandardFirmata.

mod channel;
mod gpio;

mod message;

use crate::fault::{BusFault, Fault};
use crate::lower::{Action, Lowering};
use crate::pin_map::supply_lines;
use crate::serial::Serial;
use busyflag_chips::{Bus, Config, Line, Nanos, Pins, Selects};
use busyflag_driver::{Op, Register};
use channel::Channel;
use gpio::Gpio;

/// The time of one port write.
pub(crate) const SHORTEST_WAIT: Nanos = Nanos(3 * channel::BYTE_TIME.0);

/// More would be corrupted in the firmware's buffer.
const LONGEST_I2C: usize = 30;
/// A byte and its acknowledge at 100 kHz, with the firmware's share.
const I2C_BYTE_TIME: Nanos = Nanos::from_micros(110);

pub(crate) struct Firmata<'a> {
    channel: Channel<'a>,
    gpio: Gpio,
    /// With the slowest oscillator.
    config: Config,
    lowering: Lowering,
    /// How much longer the controller can be busy, if we can tell.
    busy_for: Option<Nanos>,
    /// Whether the module has been seen to acknowledge its I2C address.
    has_answered: bool,
    /// How long the board may still be working on the last I2C transfer.
    backlog: Nanos,
}

impl<'a> Firmata<'a> {
    /// Restarts the board, and gives the link and the version if it runs Firmata.
    pub async fn find(serial: &'a Serial) -> Result<Option<(Self, (u8, u8))>, Fault> {
        Ok(Channel::find(serial).await?.map(|(channel, version)| {
            let config = Config::default();
            let (gpio, lowering) = (Gpio::default(), Lowering::new(&config));
            (
                Self {
                    channel,
                    gpio,
                    config,
                    lowering,
                    busy_for: None,
                    has_answered: false,
                    backlog: Nanos::ZERO,
                },
                version,
            )
        }))
    }

    pub async fn configure(&mut self, config: &Config) -> Result<(), Fault> {
        // The port hands over what came between jobs only during a wait.
        self.channel.serial.sleep(Nanos::ZERO).await?;
        self.recover().await?;
        (self.config, self.lowering) = (config.with_slowest_clock(), Lowering::new(config));
        (self.busy_for, self.has_answered) = (None, false);
        self.gpio.rewire(&mut self.channel, config);
        Ok(())
    }

    pub fn use_strobes(&mut self, lines: u16) {
        self.lowering.use_strobes(lines);
    }

    async fn recover(&mut self) -> Result<(), Fault> {
        if self.channel.recover().await? {
            self.gpio.forget();
        }
        Ok(())
    }

    /// Carries out an op. Its value is only fetched if it `is_wanted`, since that takes a round trip.
    pub async fn execute(&mut self, op: Op<'_>, line: u32, is_wanted: bool) -> Result<u8, Fault> {
        let is_i2c = self.config.bus == Bus::I2c;
        // Firmata only reports a missing device on a read.
        if is_i2c && !self.has_answered && matches!(op, Op::Write(..) | Op::Nibble(_)) {
            let probe = [self.config.address << 1 | 1];
            self.play(
                if self.config.has_backpack() {
                    Op::I2c(&probe)
                } else {
                    Op::Read(Register::Command)
                },
                line,
                true,
            )
            .await?;
            self.has_answered = true;
        }
        match op {
            Op::Poll { mask, ready, timeout } => {
                self.poll(mask, ready, timeout, line).await.map(|()| 0)
            }
            Op::Write(register, bytes) => {
                // Short pieces, so that a stop need not wait for a long one.
                for piece in bytes.chunks(if is_i2c { LONGEST_I2C - 1 } else { 2 }) {
                    self.play(Op::Write(register, piece), line, false).await?;
                }
                Ok(0)
            }
            Op::Set(Line::CLOCK | Line::SERIAL, _) | Op::Sample if is_i2c => Err(Fault::Bus(
                BusFault::BeyondFirmata("set or sample the I2C lines by hand"),
                line,
            )),
            Op::Set(which, level) => {
                // The lowering takes the lines to be at rest from the start, and so leaves out the ops that put them there.
                self.gpio.drive(&mut self.channel, Pins::FLOATING.with(which, level), which.mask());
                self.lowering.actions(op);
                self.note(op);
                self.channel.keep_up().await.map(|()| 0)
            }
            _ => self.play(op, line, is_wanted).await,
        }
    }

    pub async fn flush(&mut self) -> Result<(), Fault> {
        self.channel.flush().await
    }

    pub async fn finish(&mut self) -> Result<(), Fault> {
        self.channel.finish().await
    }

    pub async fn stop(&mut self, is_powered: bool) -> Result<(), Fault> {
        self.recover().await?;
        self.channel.forget_waits();
        let select =
            if crate::pin_map::is_framed_by_select(&self.config) { Line::SELECT.mask() } else { 0 };
        let strobes = match self.config.bus {
            Bus::Intel => Line::ENABLE.mask() | Line::WRITE.mask(),
            Bus::Spi => Line::CLOCK.mask(),
            _ if self.config.description().selects == Selects::ByStrobe => self.chip_lines(),
            _ => Line::ENABLE.mask(),
        };
        // A high level would feed a module whose supply is off.
        let lines = if is_powered { [strobes, select] } else { [0; 2] };
        for lines in lines {
            self.gpio.drive(&mut self.channel, self.config.idle(), lines);
        }
        self.channel.finish().await
    }

    /// A status read takes some 20 ms, so wherever the datasheet bounds the busy time, that is waited instead.
    async fn poll(&mut self, mask: u8, ready: u8, timeout: Nanos, line: u32) -> Result<(), Fault> {
        if let Some(time) = self.busy_for {
            return self.play(Op::Wait(time), line, false).await.map(drop);
        }
        self.finish().await?;
        let deadline = self.channel.serial.after(timeout);
        loop {
            let is_late = self.channel.serial.now.get() >= deadline;
            let status = self.play(Op::Read(Register::Command), line, true).await?;
            if status & mask == ready {
                self.busy_for = Some(Nanos::ZERO);
                return Ok(());
            } else if is_late {
                return Err(Fault::Bus(BusFault::NeverReady { status }, line));
            }
        }
    }

    async fn play(&mut self, op: Op<'_>, line: u32, is_wanted: bool) -> Result<u8, Fault> {
        let mut value = None;
        for action in self.lowering.actions(op) {
            let read = match action {
                Action::Sample if is_wanted => self.gpio.sample(&mut self.channel).await?,
                Action::I2cRead { address, count }
                    if self.config.has_backpack() && matches!(op, Op::Read(_)) =>
                {
                    let port = self.read_i2c(address, count, line).await?;
                    self.config.backpack.nibble(port) << 4
                }
                Action::I2cRead { address, count } => self.read_i2c(address, count, line).await?,
                other => {
                    self.queue(other, line)?;
                    continue;
                }
            };
            // Two reads in one op are the nibbles of a byte.
            value = Some(value.map_or(read, |high: u8| high & 0xF0 | read >> 4));
        }
        self.note(op);
        self.channel.keep_up().await?;
        Ok(value.unwrap_or(0))
    }

    fn queue(&mut self, action: Action, line: u32) -> Result<(), Fault> {
        match action {
            Action::Drive(pins) => {
                self.gpio.drive(&mut self.channel, pins, !supply_lines(&self.config))
            }
            Action::Wait(time) => self.channel.delay(std::mem::take(&mut self.backlog) + time),
            Action::I2cWrite { address, bytes } => {
                fits_i2c(bytes.len(), line)?;
                self.channel.push(&message::i2c_write(address, &bytes));
                self.backlog = I2C_BYTE_TIME * (bytes.len() as u64 + 2);
            }
            Action::Sample | Action::I2cRead { .. } => {}
        }
        Ok(())
    }

    async fn read_i2c(&mut self, address: u8, count: usize, line: u32) -> Result<u8, Fault> {
        fits_i2c(count, line)?;
        self.channel.heard = Default::default();
        self.channel.push(&message::i2c_read(address, count as u8));
        self.channel.finish().await?;
        if self.channel.heard.complaint {
            return Err(Fault::Bus(BusFault::NoAcknowledge { address }, line));
        }
        self.channel.heard.i2c.ok_or(Fault::Noisy)
    }

    /// The mask of the lines that pick the module's chips.
    fn chip_lines(&self) -> u16 {
        self.config.chips().iter().fold(0, |lines, chip| lines | chip.select.line().mask())
    }

    /// Keeps track of how long the controller can be busy after `op`.
    fn note(&mut self, op: Op<'_>) {
        let takes = |opcode| self.config.execution_time(opcode);
        self.busy_for = match op {
            Op::Write(Register::Command, bytes) => {
                self.busy_for.map(|_| takes(bytes.last().copied()))
            }
            Op::Write(Register::Data, _) | Op::Read(Register::Data) => {
                self.busy_for.map(|_| takes(None))
            }
            Op::Wait(time) => self.busy_for.map(|busy_for| busy_for - time),
            Op::Read(Register::Command) => self.busy_for,
            Op::Set(line, _)
                if self.config.description().selects == Selects::EachChip
                    && self.chip_lines() & line.mask() != 0 =>
            {
                self.busy_for
            }
            _ => None,
        };
    }
}

fn fits_i2c(count: usize, line: u32) -> Result<(), Fault> {
    let fault = BusFault::BeyondFirmata("move more than 30 bytes in one I2C transfer");
    if count <= LONGEST_I2C { Ok(()) } else { Err(Fault::Bus(fault, line)) }
}
