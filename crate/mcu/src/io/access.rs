//! Reads and writes of the I/O registers, handed to the peripheral that each belongs to.

use super::ports::{Port, PortRegister};
use super::registers::*;
use super::{Context, Io, timer};
use crate::{Pin, Sample, Source};

impl Io {
    /// `examined` has the bits that the firmware is going to look at.
    pub fn read(&mut self, address: u8, examined: u8, now: u64, cx: &mut Context) -> u8 {
        self.catch_up(now, cx);
        match address {
            PINB..=PORTD => {
                let (port, register) = Port::at(address);
                port.bits(match register {
                    PortRegister::Ddr => self.ports.registers.driven,
                    PortRegister::Port => self.ports.registers.high,
                    PortRegister::Pin => {
                        let sample =
                            Sample { pins: port.pins(0xFF), examined: port.pins(examined) };
                        let own = self.ports.synchronised(now);
                        self.levels(own, sample, now, Source::Instruction, cx)
                    }
                })
            }
            PCIFR..=EIMSK | PCICR | EICRA | PCMSK0..=PCMSK2 => self.pin_interrupts.read(address),
            EECR..=EEARH => self.eeprom.read(address, now),
            SPCR | SPSR => self.spi.read(address),
            UCSR0A..UDR0 => self.usart.read(address),
            SPDR | UDR0 => {
                let value =
                    if address == SPDR { self.spi.read(address) } else { self.usart.read(address) };
                self.review(now);
                value
            }
            MCUSR | WDTCSR => self.watchdog.read(address),
            SPMCSR => self.self_programming.read(now),
            CLKPR => self.clock.read(),
            ADCL..=ADMUX => self.adc.read(address),
            TWBR | TWSR | TWDR | TWCR => self.twi.read(address),
            _ => match timer::register_at(address) {
                Some((number, register)) => self.timers[number].read(register, now),
                None => self.plain[usize::from(address)],
            },
        }
    }

    /// Gives the cycles for which the processor is held up.
    pub fn write(&mut self, address: u8, value: u8, now: u64, cx: &mut Context) -> u64 {
        self.catch_up(now, cx);
        let mut held = 0;
        match address {
            PINB..=PORTD => {
                self.write_port(address, 0xFF, value, now, cx);
                return 0;
            }
            PCIFR..=EIMSK | PCICR | EICRA | PCMSK0..=PCMSK2 => {
                self.pin_interrupts.write(address, value);
            }
            EECR..=EEARH => held = self.eeprom.write(address, value, now, &self.clock),
            SPCR..=SPDR => self.write_spi(address, value, now, cx),
            UCSR0A..=UDR0 => {
                self.usart.write(address, value, now);
                self.usart.carry(now, self.clock.processor_hz());
            }
            MCUSR | WDTCSR => self.watchdog.write(address, value, now, &self.clock),
            SPMCSR => self.self_programming.write(value, now),
            CLKPR => self.clock.write(value, now),
            ADCL..=ADMUX => self.adc.write(address, value, now),
            TWBR | TWSR | TWDR | TWCR => {
                if self.twi.write(address, value, now) {
                    self.twi_origin.set(cx);
                }
            }
            GTCCR => self.reset_prescalers(value, now),
            PRR | ASSR => {
                // ASSR's low bits say that an update is under way, and none ever is.
                self.plain[usize::from(address)] =
                    if address == ASSR { value & 0x60 } else { value };
                self.clock_timers(None, now);
            }
            _ => match timer::register_at(address) {
                Some((number, register)) => self.timers[number].write(register, value, now),
                None => self.plain[usize::from(address)] = value,
            },
        }
        self.update_pins(now, Source::Instruction, cx);
        if self.pins_to_watch() != self.watched {
            self.watch_pins(now, cx);
        }
        self.review(now);
        held
    }

    /// `SBI` and `CBI` touch one bit alone, even where writing a 1 toggles a pin or clears a flag.
    pub fn write_bit(
        &mut self,
        address: u8,
        mask: u8,
        set: bool,
        now: u64,
        cx: &mut Context,
    ) -> u64 {
        let others = match address {
            PINB..=PORTD => {
                self.catch_up(now, cx);
                self.write_port(address, mask, if set { mask } else { 0 }, now, cx);
                return 0;
            }
            TIFR0..=TIFR2 | PCIFR | EIFR => 0,
            _ => self.read(address, 0, now - 1, cx) & !mask,
        };
        self.write(address, if set { others | mask } else { others }, now, cx)
    }

    /// No peripheral changes with a port, so none is asked anything.
    fn write_port(&mut self, address: u8, bits: u8, value: u8, now: u64, cx: &mut Context) {
        self.ports.write(address, bits, value);
        self.drive_pins(now, Source::Instruction, cx);
    }

    fn write_spi(&mut self, address: u8, value: u8, now: u64, cx: &mut Context) {
        if self.spi.write(address, value, now) {
            self.spi_origin.set(cx);
            if self.is_held_low(Pin::SS, now, Source::Spi, cx) {
                self.spi.yield_bus();
            }
        }
    }

    /// Bit 0 is for the prescaler of timers 0 and 1, and bit 1 for timer 2's. Bit 7 holds them.
    fn reset_prescalers(&mut self, value: u8, now: u64) {
        let kept = if value & 0x80 == 0 { 0 } else { value & 0x83 };
        let held = std::mem::replace(&mut self.plain[usize::from(GTCCR)], kept);
        for (timer, bit) in self.timers.iter_mut().zip([1, 1, 2]) {
            if (value | held) & bit != 0 {
                timer.reset_prescaler(now);
            }
        }
        self.clock_timers(None, now);
    }
}
