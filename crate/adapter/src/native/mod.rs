//! The host's side of our own firmware's protocol, which `docs/adapter-protocol.md` describes.

mod batch;
mod channel;
mod frame;
mod lowering;

use crate::fault::Fault;
use crate::serial::Serial;
use batch::{Batch, Code};
use busyflag_chips::{Config, Level, Line, Nanos};
use busyflag_driver::Op;
use channel::Channel;
use frame::{Kind, Reply};

pub(crate) const VERSION: u8 = 1;
/// About the least time between two pin changes with a wait between them.
pub(crate) const SHORTEST_WAIT: Nanos = Nanos::from_micros(25);

const BAUD_RATE: u32 = 115_200;
/// By then, either boot loader has started the firmware; earlier bytes could be taken for its commands.
const BOOTING: Nanos = Nanos::from_millis(2_000);
/// The most waiting in one batch. With the window, it keeps the twin close behind the glass.
const LONGEST_WAIT: Nanos = Nanos::from_millis(20);

pub(crate) struct Native<'a> {
    channel: Channel<'a>,
    batch: Batch,
    config: Config,
    /// The mask of the strobes that transfers are for, and the one that the adapter now takes for E.
    strobes: u16,
    routed: Line,
    /// How much longer a controller that is not polled can be busy.
    busy_for: Nanos,
    /// The value of the last op, if the host has had to put it together.
    fetched: Option<u8>,
}

impl<'a> Native<'a> {
    /// Restarts the board, and gives the link if it runs our firmware.
    pub async fn find(serial: &'a Serial) -> Result<Option<Self>, Fault> {
        serial.restart(BAUD_RATE).await?;
        let mut channel = Channel::new(serial);
        // A board with no auto-reset greets only when asked.
        for patience in [BOOTING].into_iter().chain([Nanos::from_millis(150); 4]) {
            if patience != BOOTING {
                serial.write(frame::encode(Kind::Hello, 0, &[])).await;
            }
            let deadline = serial.after(patience);
            while let Some(reply) = channel.reply(deadline).await? {
                match reply {
                    Reply::Greeting { version: VERSION } => {
                        channel.synchronise().await?;
                        return Ok(Some(Self {
                            channel,
                            batch: Batch::default(),
                            config: Config::default(),
                            strobes: 0,
                            routed: Line::ENABLE,
                            busy_for: Nanos::ZERO,
                            fetched: None,
                        }));
                    }
                    Reply::Greeting { version } => return Err(Fault::OtherVersion(version)),
                    Reply::Status(_) => {}
                }
            }
        }
        Ok(None)
    }

    pub async fn configure(&mut self, config: &Config) -> Result<(), Fault> {
        self.batch = Batch::default();
        self.channel.stop().await?;
        (self.config, self.strobes, self.routed) = (*config, Line::ENABLE.mask(), Line::ENABLE);
        self.batch.push_configuration(config, self.routed);
        Ok(())
    }

    pub fn use_strobes(&mut self, lines: u16) {
        self.strobes = lines;
    }

    async fn send_as_is(&mut self, op: Op<'_>, line: u32) -> Result<(), Fault> {
        let batch = self.with_room(line).await?;
        match op {
            Op::Write(register, &[byte]) => {
                batch.push_write(register, byte);
                if batch.is_nearly_full() {
                    self.flush().await?;
                }
            }
            Op::Write(register, bytes) => {
                self.send_bytes(Code::Write, &[register as u8], bytes, line).await?
            }
            Op::Read(register) => batch.push(Code::Read, &[register as u8]),
            Op::Nibble(nibble) => batch.push(Code::Nibble, &[nibble]),
            Op::Poll { mask, ready, timeout } => {
                batch.push_with_number(
                    Code::Poll,
                    &[mask, ready],
                    timeout.0.div_ceil(1_000_000) as u32,
                );
            }
            Op::Wait(time) => self.wait(time, line).await?,
            Op::Rest => batch.push(Code::Rest, &[]),
            Op::Set(line, level) => batch.push_set(line, level),
            Op::Put(byte) => batch.push(Code::Put, &[byte]),
            Op::Release => batch.push(Code::Release, &[]),
            Op::Sample => batch.push(Code::Sample, &[]),
            Op::I2c([]) => {}
            Op::I2c(&[address, ref rest @ ..]) => {
                batch.push(Code::I2cStart, &[address]);
                if address & 1 == 1 {
                    self.with_room(line).await?.push_with_number(
                        Code::I2cReceive,
                        &[],
                        rest.len() as u32,
                    );
                } else {
                    self.send_bytes(Code::I2cSend, &[], rest, line).await?;
                }
                self.with_room(line).await?.push(Code::I2cStop, &[]);
            }
        }
        Ok(())
    }

    pub async fn flush(&mut self) -> Result<(), Fault> {
        let batch = std::mem::take(&mut self.batch);
        if batch.bytes.is_empty() { Ok(()) } else { self.channel.send(batch).await }
    }

    /// Waits until every op has been run, and gives the last byte read.
    pub async fn finish(&mut self) -> Result<u8, Fault> {
        self.flush().await?;
        let value = self.channel.drain().await?;
        Ok(self.fetched.unwrap_or(value))
    }

    pub async fn stop(&mut self) -> Result<(), Fault> {
        self.batch = Batch::default();
        self.channel.stop().await?;
        // The adapter has brought only one of them to rest.
        if self.has_two_strobes() {
            self.batch.push_configuration(&self.config, self.routed);
            self.batch.push_set(Line::EXTRA, Level::Low);
            self.finish().await?;
        }
        Ok(())
    }

    async fn with_room_for_long_op(&mut self, line: u32) -> Result<&mut Batch, Fault> {
        if self.batch.is_nearly_full() {
            self.flush().await?;
        }
        self.with_room(line).await
    }

    async fn with_room(&mut self, line: u32) -> Result<&mut Batch, Fault> {
        if self.batch.is_full() || self.batch.waiting >= LONGEST_WAIT {
            self.flush().await?;
        }
        self.batch.mark(line);
        Ok(&mut self.batch)
    }

    async fn send_bytes(
        &mut self,
        code: Code,
        operands: &[u8],
        mut bytes: &[u8],
        line: u32,
    ) -> Result<(), Fault> {
        while !bytes.is_empty() {
            bytes = self.with_room(line).await?.push_with_bytes(code, operands, bytes);
        }
        Ok(())
    }

    async fn wait(&mut self, mut time: Nanos, line: u32) -> Result<(), Fault> {
        while time != Nanos::ZERO {
            let piece = time.min(LONGEST_WAIT);
            let batch = self.with_room(line).await?;
            // An Uno's ceramic resonator may run half a per cent fast.
            batch.push_with_number(
                Code::Wait,
                &[],
                (piece.0 + piece.0 / 128).div_ceil(1_000) as u32,
            );
            batch.waiting += piece;
            time = time - piece;
        }
        Ok(())
    }
}
