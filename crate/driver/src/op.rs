//! The few operations that every call is lowered to.

use crate::Error;
use busyflag_datasheet::{Feature, Level, Line, Nanos};

/// Which of a controller's two registers a transfer is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    /// Instructions when writing, the status when reading.
    Command,
    /// Data.
    Data,
}

/// One step on the bus.
///
/// Transfers keep every bus limit, whatever came before, but never wait for a busy controller.
/// They leave the strobes at rest, RW low and the chip select as they found it. The raw ops (`Set`,
/// `Put`, `Release`, `Sample`) take no time; two in a row are 1 ns apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op<'a> {
    /// Writes bytes back to back; on a serial bus, as one transfer. There are at most 256.
    Write(Register, &'a [u8]),
    /// Reads one byte, which is the op's value.
    Read(Register),
    /// One instruction strobe, with the low four bits of the value on DB7..DB4.
    Nibble(u8),
    /// Reads the status until `status & mask == ready`, or gives [`Error::Timeout`].
    Poll {
        /// The bits that matter.
        mask: u8,
        /// Their values when the controller is ready.
        ready: u8,
        /// How long to go on for.
        timeout: Nanos,
    },
    /// Waits at least this long.
    Wait(Nanos),
    /// Brings strobes, clocks and an active-low chip select to rest, whatever raw ops left behind.
    Rest,
    /// Drives one line, or lets it float.
    Set(Line, Level),
    /// Drives the data lines that are wired.
    Put(u8),
    /// Lets the data lines float.
    Release,
    /// Reads the data lines, which is the op's value.
    Sample,
    /// One raw I2C transfer, address byte first. After a read address, as many bytes are read as follow it, at least one.
    I2c(&'a [u8]),
}

/// Something that carries out [`Op`]s.
///
/// An [`Lcd`](crate::Lcd) never looks at a value except to return it from `status`, `read` or
/// `sample`, so a port may also queue ops and run them later.
pub trait Port {
    /// Carries out one op, and gives its value, or 0 if it has none.
    fn execute(&mut self, op: Op<'_>) -> Result<u8, Error>;

    /// The time that the ops so far have taken. It may be too little, but never too much.
    fn now(&self) -> Nanos;

    /// False where the module is wired for writing only.
    fn can_read(&self) -> bool {
        true
    }

    /// On a module with a strobe for each chip, such as a 40x4: makes the transfers that follow
    /// pulse this mask of lines. They begin by pulsing E alone.
    fn use_strobes(&mut self, _lines: u16) -> Result<(), Error> {
        Err(Error::Unsupported(Feature::Select))
    }

    /// The time by the board's own timer, if the port has one, for [`Lcd::micros`](crate::Lcd::micros).
    fn real_micros(&self) -> Option<u64> {
        None
    }
}

/// [`Op::Poll`], for a port that has no quicker way than repeating [`Op::Read`].
pub fn poll_by_reading(
    port: &mut impl Port,
    mask: u8,
    ready: u8,
    timeout: Nanos,
) -> Result<u8, Error> {
    let start = port.now();
    loop {
        let status = port.execute(Op::Read(Register::Command))?;
        if status & mask == ready {
            return Ok(0);
        }
        if port.now() - start >= timeout {
            return Err(Error::Timeout { waited: timeout, status });
        }
        // So that time passes even on a port that cannot tell how long a read takes.
        port.execute(Op::Wait(Nanos::from_micros(1)))?;
    }
}
