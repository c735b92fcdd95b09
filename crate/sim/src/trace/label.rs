//! Transfers in words.

use super::Trace;
use busyflag_chips::{Fate, Kind, Label, Layout, Operands, Transfer};

/// How far from an opcode its operands are looked for: each may have an I2C transfer of its own.
const REACH: usize = 24;

impl Trace {
    /// What a transfer meant, as `Set DDRAM address 40` or `Write “H” at 00`.
    pub fn label(&self, index: u64) -> String {
        let transfer = self.transfer(index);
        let (byte, port) = (transfer.byte, self.config.backpack);
        let text = match transfer.kind {
            _ if transfer.half => format!("Nibble {:X}", byte >> 4),
            Kind::Command => self.instruction(index).to_string(),
            Kind::Operand => format!("Operand {byte:02X}"),
            Kind::Data => format!("Write {}", self.ram_access(transfer, "at")),
            Kind::Read => format!("Read {}", self.ram_access(transfer, "with the pointer at")),
            Kind::Status => format!("Status: {}", self.status(byte)),
            Kind::Address => format!(
                "Address {:02X}, {}",
                byte >> 1,
                if byte & 1 == 1 { "read" } else { "write" }
            ),
            Kind::Control => {
                let labels = ["commands follow", "data follows", "one command", "one data byte"];
                format!("Control: {}", labels[usize::from(byte >> 6)])
            }
            Kind::PortWrite => {
                let bit = |mask| u8::from(byte & mask != 0);
                format!(
                    "Port: DB {:X}, E {}, RW {}, RS {}",
                    port.nibble(byte),
                    bit(port.e),
                    bit(port.rw),
                    bit(port.rs)
                )
            }
            Kind::PortRead => format!("Port read: DB {:X}", port.nibble(byte)),
        };
        let fate = match transfer.fate {
            Fate::Taken => "",
            Fate::Busy => " (lost: busy)",
            Fate::Spoiled => " (lost: broke a limit)",
            Fate::Ignored if transfer.kind == Kind::Address => " (no answer)",
            Fate::Ignored => " (ignored)",
        };
        self.chips(transfer.chips) + &text + fate
    }

    /// The instruction whose opcode is a transfer, with its operands.
    pub fn instruction(&self, index: u64) -> Label {
        let operands = |indexes: &mut dyn Iterator<Item = u64>| -> Vec<u8> {
            let neighbours = indexes.take(REACH).map(|index| self.transfer(index));
            let taken = neighbours.filter(|transfer| {
                !transfer.is_lost() && matches!(transfer.kind, Kind::Command | Kind::Operand)
            });
            taken
                .take_while(|transfer| transfer.kind == Kind::Operand)
                .map(|transfer| transfer.byte)
                .collect()
        };
        let all = self.transfers();
        let operands = match self.config.description().operands {
            Operands::After => operands(&mut (index + 1..all.end)),
            Operands::Before => {
                // Polling sits between them, however long it took.
                let earlier = |&index: &u64| {
                    self.polling_burst(index).map_or(index, |burst| burst.start).checked_sub(1)
                };
                let mut indexes = std::iter::successors(index.checked_sub(1), earlier)
                    .take_while(|index| all.contains(index));
                operands(&mut indexes).into_iter().rev().collect()
            }
            _ => Vec::new(),
        };
        Label::new(self.config.controller, self.transfer(index).byte, &operands)
    }

    /// Which of several chips a transfer reached, as `Left: `.
    fn chips(&self, mask: u8) -> String {
        let all = self.config.chips();
        let reached = all.iter().enumerate().filter(|(chip, _)| mask >> chip & 1 == 1);
        let names: Vec<_> = reached.map(|(_, chip)| chip.name).collect();
        match (all.len(), names.len()) {
            (1, _) => String::new(),
            (2, 2) => "Both: ".into(),
            (3, 3) => "All: ".into(),
            _ => format!("{}: ", names.join(", ")),
        }
    }

    fn ram_access(&self, transfer: Transfer, at: &str) -> String {
        let Transfer { byte, address, .. } = transfer;
        let [page, column] = address.to_be_bytes();
        let value = match self.config.rom.filter(|_| transfer.is_of_text(&self.config)) {
            Some(rom) if rom.is_known(byte) => format!("“{}”", rom.decode(byte)),
            _ => format!("{byte:02X}"),
        };
        match self.config.description().layout {
            _ if transfer.is_lost() => value,
            _ if transfer.is_of_glyphs(&self.config) => format!("{value} {at} CGRAM {address:02X}"),
            Layout::Cells => format!("{value} {at} {address:02X}"),
            Layout::Pages => format!("{value} {at} page {page}, column {column}"),
            _ => format!("{value} {at} {address:04X}"),
        }
    }

    fn status(&self, word: u8) -> String {
        let status = &self.config.description().status;
        let flags = status
            .flags
            .iter()
            .map(|bits| if word & bits.mask != 0 { bits.set } else { bits.clear });
        match (flags.collect(), status.address_mask) {
            (words, 0) => words,
            (words, mask) => format!("{words}, address {:02X}", word & mask),
        }
    }
}
