//! Why a job ended early, with the next step to take.

use busyflag_chips::Line;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The user asked for it.
    Stopped,
    NotConnected,
    UnknownFirmware,
    /// Our firmware, but with this version of the protocol.
    OtherVersion(u8),
    OldFirmata(u8, u8),
    OtherFirmataBoard,
    Silent,
    Noisy,
    Restarted,
    Refused,
    /// Something went wrong between the board and the module, in this line of source (0 for none).
    Bus(BusFault, u32),
    ImageTooLarge,
    NoBootLoader,
    OtherChip([u8; 3]),
    FlashFailed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BusFault {
    NeverReady {
        status: u8,
    },
    NoAcknowledge {
        address: u8,
    },
    HeldLow(Line),
    /// Completes "Firmata cannot …".
    BeyondFirmata(&'static str),
}

impl Fault {
    /// Whether the board can still be talked to.
    pub fn keeps_link(self) -> bool {
        matches!(self, Self::Stopped | Self::Bus(..) | Self::Restarted | Self::Refused)
    }

    pub fn line(self) -> Option<u32> {
        if let Self::Bus(_, line @ 1..) = self { Some(line) } else { None }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const FLASH: &str = "Flash the adapter firmware";
        match *self {
            Self::Stopped => f.write_str("Stopped."),
            Self::NotConnected => f.write_str("No firmware has answered on this port yet. Reconnect first."),
            Self::UnknownFirmware => write!(
                f,
                "Neither the adapter firmware nor StandardFirmata answers on this port. {FLASH} if the \
                 board is an Uno or a classic Nano, or else choose another port."
            ),
            Self::OtherVersion(version) => write!(
                f,
                "The board speaks version {version} of the adapter protocol, and this page version {}. {FLASH} to match.",
                crate::native::VERSION
            ),
            Self::OldFirmata(major, minor) => {
                write!(f, "The board runs Firmata {major}.{minor}, and reads need 2.4 or later. {FLASH} instead.")
            }
            Self::OtherFirmataBoard => f.write_str(
                "The board runs Firmata, but its pins are not those of an Uno or a classic Nano. Use one of those.",
            ),
            Self::Silent => f.write_str("The board has stopped answering. Check its USB cable, and reconnect."),
            Self::Noisy => f.write_str(
                "Too much is being damaged on the way to or from the board. Take any wires off pins D0 and D1, \
                 try another USB cable, and reconnect.",
            ),
            Self::Restarted => f.write_str(
                "The board restarted in mid-run, as it does when its supply dips. Look for a short circuit, or a \
                 backlight with no resistor, and run again.",
            ),
            Self::Refused => write!(f, "The board did not understand a batch. {FLASH} again."),
            Self::Bus(fault, _) => fault.fmt(f),
            Self::ImageTooLarge => write!(
                f,
                "The firmware is over {} bytes and would reach into the boot loader, so nothing was written.",
                crate::stk500::PROGRAM_BYTES
            ),
            Self::NoBootLoader => f.write_str(
                "No boot loader answered, so nothing was written. Check that the board is an Uno or a classic Nano \
                 and that nothing is wired to pins D0 and D1. If it has no auto-reset, press its reset button as you click.",
            ),
            Self::OtherChip([a, b, c]) => write!(
                f,
                "The board's chip has the signature {a:02X} {b:02X} {c:02X}, so it is no ATmega328P or 328PB, and nothing was \
                 written. Use an Uno or a classic Nano."
            ),
            Self::FlashFailed => f.write_str(
                "The firmware could not be written and read back intact, so the board has no working program now. \
                 Try another USB cable, and flash again.",
            ),
        }
    }
}

impl fmt::Display for BusFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NeverReady { status } => write!(
                f,
                "The busy flag never cleared: the module's status stayed at {status:02X}. Check its supply and \
                 its wires, RW and the strobes first; the wiring check can name a bad data line."
            ),
            Self::NoAcknowledge { address } => write!(
                f,
                "No I2C device answered at address {address:02X}. Check the supply and that SDA and SCL are not \
                 swapped, or set another address: backpacks are usually at 27 or 3F, and OLEDs at 3C or 3D."
            ),
            Self::HeldLow(line) => write!(
                f,
                "{} stays low. Check that the module is powered and that both I2C lines have pull-up resistors.",
                if line == Line::CLOCK { "SCL" } else { "SDA" }
            ),
            Self::BeyondFirmata(what) => {
                write!(f, "Firmata cannot {what}. Flash the adapter firmware, which can.")
            }
        }
    }
}
