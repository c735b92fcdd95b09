//! The chips that can be run. They share their pins and peripherals, and differ in their memories.

/// Where RAM starts, after the registers.
pub(crate) const RAM_START: u16 = 0x100;

/// One processor.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chip {
    /// As the datasheet spells it.
    pub name: &'static str,
    /// What `-mmcu` calls it and its variants.
    targets: &'static [&'static str],
    /// The size of the program memory.
    pub flash_bytes: usize,
    /// The size of the RAM.
    pub ram_bytes: u16,
    /// The size of the EEPROM.
    pub eeprom_bytes: usize,
    /// The size of the largest boot section, from which alone `SPM` works.
    pub(crate) boot_bytes: usize,
}

impl Chip {
    /// The chip of the Uno and the Nano.
    pub const ATMEGA328P: Self = Self {
        name: "ATmega328P",
        targets: &["atmega328p", "atmega328"],
        flash_bytes: 32 * 1024,
        ram_bytes: 2048,
        eeprom_bytes: 1024,
        boot_bytes: 4096,
    };

    /// The chip of the Diecimila and of early Nanos.
    pub const ATMEGA168: Self = Self {
        name: "ATmega168",
        targets: &["atmega168", "atmega168a", "atmega168p", "atmega168pa"],
        flash_bytes: 16 * 1024,
        ram_bytes: 1024,
        eeprom_bytes: 512,
        boot_bytes: 2048,
    };

    /// Every chip.
    pub const ALL: &[Self] = &[Self::ATMEGA328P, Self::ATMEGA168];

    pub(crate) fn for_target(target: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|chip| chip.targets.contains(&target))
    }

    /// The last address of the RAM, where the stack starts.
    pub const fn ram_end(&self) -> u16 {
        RAM_START + self.ram_bytes - 1
    }
}

/// The interrupts, by vector, as avr-libc names them without the `_vect`.
#[rustfmt::skip]
pub(crate) const VECTORS: [&str; 26] = [
    "RESET", "INT0", "INT1", "PCINT0", "PCINT1", "PCINT2", "WDT",
    "TIMER2_COMPA", "TIMER2_COMPB", "TIMER2_OVF",
    "TIMER1_CAPT", "TIMER1_COMPA", "TIMER1_COMPB", "TIMER1_OVF",
    "TIMER0_COMPA", "TIMER0_COMPB", "TIMER0_OVF",
    "SPI_STC", "USART_RX", "USART_UDRE", "USART_TX", "ADC", "EE_READY", "ANALOG_COMP", "TWI", "SPM_READY",
];
