//! Tables of bytes that an analyser has already decoded from an I2C or SPI bus. They hold no
//! edges, so the bytes are laid out again as a slow waveform that breaks no limit.

use super::cells::{level, number};
use super::clock::words;
use crate::error::quote;
use crate::quantity::{Femtos, NANOSECOND};
use crate::reader::Tap;
use crate::survey::Channel;
use crate::timeline::{Sink, Timeline};

/// The wires that are made up, as the items of their channels. The table's own columns follow.
const CLOCK: usize = 0;
const DATA: usize = 1;
const SELECT: usize = 2;
const FIRST_COLUMN: usize = 3;

/// Half a clock period: I2C's standard mode, and 1 MHz.
const I2C_HALF: Femtos = 5_000 * NANOSECOND;
const SPI_HALF: Femtos = 500 * NANOSECOND;

/// Which column holds what.
#[derive(Clone)]
pub(super) struct Table {
    data: usize,
    /// `None` on an SPI bus.
    address: Option<usize>,
    /// The number of the transfer, or else a word for each row: `start`, `stop`, `enable`, `disable`.
    packet: Option<usize>,
    kind: Option<usize>,
    direction: Option<usize>,
    acknowledge: Option<usize>,
    /// A level that lasts the byte: D/C, which is often recorded by wiring it to MISO.
    side: Option<(usize, String)>,
    radix: u32,
    /// Whether some address is one that a display has in seven bits. If none is, they have eight.
    has_short_address: bool,
    is_nine_bits: bool,
}

impl Table {
    /// `None` if these are not the names of such a table.
    pub(super) fn named(names: &[String]) -> Option<Self> {
        let find = |wanted: &[&str]| {
            let is =
                |word| names.iter().position(|name| words(&name.to_lowercase()).concat() == word);
            wanted.iter().copied().find_map(is)
        };
        let (address, mosi) = (find(&["address", "addr"]), find(&["mosi", "copi", "sdin"]));
        let has_clock = find(&["sck", "sclk", "clk", "clock", "scl", "e", "wr"]).is_some();
        let (packet, kind) = (find(&["packetid", "packet"]), find(&["type"]));
        let side = find(&["dc", "cd", "a0", "rs", "miso", "cipo"]).filter(|_| address.is_none());
        let is_spi = packet.or(kind).is_some() || (side.is_some() && names.len() <= 4);
        Some(Self {
            data: address
                .map_or(mosi.filter(|_| is_spi), |_| find(&["data"]))
                .filter(|_| !has_clock)?,
            address,
            packet,
            kind,
            direction: find(&["readwrite", "read", "rw"]),
            acknowledge: find(&["acknak", "acknack", "ack"]),
            side: side.map(|column| (column, names[column].clone())),
            radix: 10,
            has_short_address: false,
            is_nine_bits: false,
        })
    }

    pub(super) fn see(&mut self, cells: &[&[u8]]) {
        for cell in [Some(self.data), self.address].map(|column| cell(cells, column)) {
            let is_padded = matches!(cell, [b'0', b'0'..=b'9']);
            if is_padded || (value(cell, 10).is_none() && value(cell, 16).is_some()) {
                self.radix = 16;
            }
        }
        let address = value(cell(cells, self.address), self.radix);
        self.has_short_address |= address.is_some_and(|address| (0x20..0x40).contains(&address));
        let data = value(cell(cells, Some(self.data)), self.radix);
        self.is_nine_bits |= self.address.is_none() && data.is_some_and(|data| data > 0xFF);
    }

    pub(super) fn channels(&self) -> Vec<Channel> {
        let names: &[&str] =
            if self.address.is_some() { &["SCL", "SDA"] } else { &["SCLK", "MOSI", "CS"] };
        let made_up = names.iter().enumerate().map(|(item, &name)| Channel::new(name, item, 0));
        let side =
            self.side.iter().map(|(column, name)| Channel::new(name, FIRST_COLUMN + column, 0));
        made_up.chain(side).collect()
    }
}

fn cell<'a>(cells: &[&'a [u8]], column: Option<usize>) -> &'a [u8] {
    column.and_then(|column| cells.get(column).copied()).unwrap_or_default()
}

/// Saleae Logic may write a byte as a character with its code after it: `A (0x41)`.
fn value(cell: &[u8], radix: u32) -> Option<u32> {
    let code = cell.strip_suffix(b")").and_then(|cell| cell.rsplit(|&byte| byte == b'(').next());
    number(code.unwrap_or(cell), radix)
}

/// Turns rows into edges.
pub(super) struct Player {
    table: Table,
    taps: Vec<Tap>,
    /// How far the waveform has fallen behind the table. No pause is ever shortened to catch up.
    lag: Femtos,
    /// The packet and address cells of the transfer that is under way.
    open: Option<Vec<u8>>,
    has_begun: bool,
}

impl Player {
    pub(super) fn new(table: &Table, taps: &[Tap]) -> Self {
        Self { table: table.clone(), taps: taps.to_vec(), lag: 0, open: None, has_begun: false }
    }

    pub(super) fn row(
        &mut self,
        time: Femtos,
        cells: &[&[u8]],
        timeline: &mut Timeline,
        sink: &mut impl Sink,
    ) -> Result<(), String> {
        let table = &self.table;
        let byte = |column: Option<usize>| match cell(cells, column) {
            b"" => Ok(None),
            text => value(text, table.radix)
                .filter(|&value| value < 0x100 << u8::from(table.is_nine_bits))
                .map(Some)
                .ok_or_else(|| format!("{} is not a byte.", quote(text))),
        };
        let (address, data) = (byte(table.address)?, byte(Some(table.data))?);
        let says = |column, words: &[&str]| {
            words.iter().any(|word| cell(cells, column).eq_ignore_ascii_case(word.as_bytes()))
        };
        let is_boundary = says(table.kind, &["start", "stop", "enable", "disable"]);
        let is_refused = says(table.acknowledge, &["nak", "nack", "false", "missing ack/nak"]);
        let reads = u32::from(says(table.direction, &["read", "r", "true", "1"]));
        let transfer = [table.packet, table.address].map(|column| cell(cells, column)).join(&b',');
        let is_another = self.open.as_ref().is_some_and(|open| *open != transfer);
        let is_i2c = table.address.is_some();

        let mut wires = Wires { taps: &self.taps, timeline, sink, is_i2c };
        if !std::mem::replace(&mut self.has_begun, true) {
            wires.step(&[(CLOCK, is_i2c), (DATA, is_i2c), (SELECT, true)])?;
        }
        // Where rows have a type, only the first of a transfer repeats its address.
        if (is_boundary || (is_another && table.kind.is_none())) && self.open.take().is_some() {
            wires.close()?;
        }
        self.lag = self.lag.max(wires.timeline.now().saturating_sub(time));
        wires.timeline.advance(time.saturating_add(self.lag), wires.sink)?;
        if self.open.is_none() && (address.is_some() || (!is_i2c && data.is_some())) {
            self.open = Some(transfer);
            wires.open()?;
            if let Some(address) = address {
                let address = if table.has_short_address { address << 1 } else { address & !1 };
                wires.bits((address | reads) << 1 | u32::from(is_refused && data.is_none()), 9)?;
            }
        }
        if let Some((column, _)) = table.side {
            let text = cell(cells, Some(column));
            let is_high = level(text).map(|level| level == true.into());
            if let Some(is_high) = is_high.or(value(text, table.radix).map(|byte| byte & 1 == 1)) {
                wires.step(&[(FIRST_COLUMN + column, is_high)])?;
            }
        }
        match data.filter(|_| self.open.is_some()) {
            Some(data) if is_i2c => wires.bits(data << 1 | u32::from(is_refused), 9),
            Some(data) => wires.bits(data, 8 + u32::from(table.is_nine_bits)),
            None => Ok(()),
        }
    }

    pub(super) fn finish(
        self,
        timeline: &mut Timeline,
        sink: &mut impl Sink,
    ) -> Result<(), String> {
        let is_i2c = self.table.address.is_some();
        self.open.map_or(Ok(()), |_| Wires { taps: &self.taps, timeline, sink, is_i2c }.close())
    }
}

struct Wires<'a, S> {
    taps: &'a [Tap],
    timeline: &'a mut Timeline,
    sink: &'a mut S,
    is_i2c: bool,
}

impl<S: Sink> Wires<'_, S> {
    /// Sets some wires, and holds them for half a clock period.
    fn step(&mut self, levels: &[(usize, bool)]) -> Result<(), String> {
        self.hold(levels, 2)
    }

    fn hold(&mut self, levels: &[(usize, bool)], quarters: Femtos) -> Result<(), String> {
        for &(item, is_high) in levels {
            for tap in self.taps.iter().filter(|tap| tap.item == item) {
                self.timeline.set(tap.lines, is_high.into());
            }
        }
        let half = if self.is_i2c { I2C_HALF } else { SPI_HALF };
        self.timeline.advance(self.timeline.now() + half * quarters / 2, self.sink)
    }

    fn open(&mut self) -> Result<(), String> {
        self.step(&[(if self.is_i2c { DATA } else { SELECT }, false)])?;
        self.hold(&[(CLOCK, false)], 1)
    }

    fn bits(&mut self, bits: u32, count: u32) -> Result<(), String> {
        (0..count).rev().try_for_each(|bit| {
            self.hold(&[(DATA, bits >> bit & 1 == 1)], 1)?;
            self.step(&[(CLOCK, true)])?;
            self.hold(&[(CLOCK, false)], 1)
        })
    }

    fn close(&mut self) -> Result<(), String> {
        if self.is_i2c {
            self.hold(&[(DATA, false)], 1)?;
            self.step(&[(CLOCK, true)])?;
        }
        self.step(&[(if self.is_i2c { DATA } else { SELECT }, true)])
    }
}
