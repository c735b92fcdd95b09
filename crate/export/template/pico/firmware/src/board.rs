//! A Raspberry Pi Pico at 125 MHz.

#![allow(dead_code)]

use core::convert::Infallible;
use driver::hal::TriState;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use rp2040_hal::gpio::{self, DynBankId, DynPinId, FunctionSioOutput, OutputEnableOverride, PullUp};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};

macro_rules! pins {
    ($($name:ident $number:literal)*) => { $(pub const $name: u8 = $number;)* };
}

pins! {
    GP0 0 GP1 1 GP2 2 GP3 3 GP4 4 GP5 5 GP6 6 GP7 7 GP8 8 GP9 9 GP10 10 GP11 11 GP12 12 GP13 13 GP14 14
    GP15 15 GP16 16 GP17 17 GP18 18 GP19 19 GP20 20 GP21 21 GP22 22 LED 25 GP26 26 GP27 27 GP28 28
}

const CRYSTAL_HZ: u32 = 12_000_000;

#[unsafe(link_section = ".boot2")]
#[used]
static SECOND_STAGE: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pac = pac::Peripherals::take().unwrap();
    let resets = &mut pac.RESETS;
    // This takes the pins out of reset.
    gpio::Pins::new(pac.IO_BANK0, pac.PADS_BANK0, Sio::new(pac.SIO).gpio_bank0, resets);
    let watchdog = &mut Watchdog::new(pac.WATCHDOG);
    let (xosc, system, usb) = (pac.XOSC, pac.PLL_SYS, pac.PLL_USB);
    let Ok(clocks) =
        clocks::init_clocks_and_plls(CRYSTAL_HZ, xosc, pac.CLOCKS, system, usb, resets, watchdog)
    else {
        blink()
    };
    // A Pico starts sooner than a module on the same supply does.
    Delay.delay_ms(100);
    if !crate::run(Chip(Timer::new(pac.TIMER, resets, &clocks))) {
        blink();
    }
    loop {
        cortex_m::asm::wfi();
    }
}

pub fn blink() -> ! {
    let mut led = Gpio::<LED>::new();
    loop {
        for is_on in [true, false] {
            _ = led.set_state(is_on.into());
            Delay.delay_ms(200);
        }
    }
}

pub struct Chip(Timer);

impl Chip {
    pub fn pin<const NUMBER: u8>(&mut self) -> Gpio<NUMBER> {
        Gpio::new()
    }

    pub fn micros(&self) -> u64 {
        self.0.get_counter().ticks()
    }
}

/// A pin that is an input, with a weak pull-up, until it is set.
pub struct Gpio<const NUMBER: u8>(gpio::Pin<DynPinId, FunctionSioOutput, PullUp>);

impl<const NUMBER: u8> Gpio<NUMBER> {
    fn new() -> Self {
        // SAFETY: `wiring!` names each pin once, and nothing else holds any.
        let pin = unsafe { gpio::new_pin(DynPinId { bank: DynBankId::Bank0, num: NUMBER }) };
        let mut pin = pin.into_pull_type();
        pin.set_output_enable_override(OutputEnableOverride::Disable);
        Self(pin.try_into_function().ok().unwrap())
    }

    fn drive(&mut self, is_high: bool) -> Result<(), Infallible> {
        self.0.set_state(is_high.into())?;
        self.0.set_output_enable_override(OutputEnableOverride::Enable);
        Ok(())
    }
}

impl<const NUMBER: u8> ErrorType for Gpio<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u8> OutputPin for Gpio<NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

impl<const NUMBER: u8> InputPin for Gpio<NUMBER> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.0.as_input().is_high()
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.0.as_input().is_low()
    }
}

impl<const NUMBER: u8> TriState for Gpio<NUMBER> {
    fn release(&mut self) -> Result<(), Infallible> {
        self.0.set_output_enable_override(OutputEnableOverride::Disable);
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        // A cycle takes 8 ns.
        cortex_m::asm::delay(nanos / 8 + 1);
    }
}
