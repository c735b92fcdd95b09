//! What a program asks of the display.

use busyflag_chips::AnyPin;
use busyflag_driver::{Half, Lcd, Pace, Port};

use crate::Method;

/// The variants of `Pace` and `Half`, in the order in which the VM numbers them.
pub(crate) const PACES: [Pace; 3] = [Pace::Poll, Pace::Timed, Pace::None];
pub(crate) const HALVES: [Half; 4] = [Half::Left, Half::Right, Half::Both, Half::None];

/// The reply that stands for `None`.
pub(crate) const NO_ANSWER: u64 = 0x100;

/// One call of a [`Method`], with its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)] // `Method` documents each.
pub enum Call<'a> {
    Init,
    Command(u8),
    Commands(&'a [u8]),
    Data(u8),
    Write(&'a [u8]),
    Print(&'a str),
    Status,
    Read,
    Pace(Pace),
    WaitReady,
    DelayNs(u32),
    DelayUs(u32),
    DelayMs(u32),
    Micros,
    Nibble(u8),
    Select(Half),
    SelectChips(u8),
    Reset,
    I2c(&'a [u8]),
    TryI2c(&'a [u8]),
    Set(AnyPin, bool),
    Float(AnyPin),
    Put(u8),
    Release,
    Sample,
}

impl<'a> Call<'a> {
    /// Makes the call, and returns what to give to [`Vm::reply`](crate::Vm::reply).
    pub fn apply(&self, lcd: &mut Lcd<impl Port + ?Sized>) -> u64 {
        match *self {
            Self::Status => return lcd.status().into(),
            Self::Read => return lcd.read().into(),
            Self::Sample => return lcd.sample().into(),
            Self::Micros => return lcd.poll_micros(),
            Self::TryI2c(bytes) => return lcd.try_i2c(bytes).map_or(NO_ANSWER, u64::from),
            Self::Init => lcd.init(),
            Self::Command(byte) => lcd.command(byte),
            Self::Commands(bytes) => lcd.commands(bytes),
            Self::Data(byte) => lcd.data(byte),
            Self::Write(bytes) => lcd.write(bytes),
            Self::Print(text) => lcd.print(text),
            Self::Pace(pace) => lcd.pace(pace),
            Self::WaitReady => lcd.wait_ready(),
            Self::DelayNs(ns) => lcd.delay_ns(ns),
            Self::DelayUs(us) => lcd.delay_us(us),
            Self::DelayMs(ms) => lcd.delay_ms(ms),
            Self::Nibble(nibble) => lcd.nibble(nibble),
            Self::Select(half) => lcd.select(half),
            Self::SelectChips(chips) => lcd.select_chips(chips),
            Self::Reset => lcd.reset(),
            Self::I2c(bytes) => lcd.i2c(bytes),
            Self::Set(pin, high) => lcd.set(pin, high),
            Self::Float(pin) => lcd.float(pin),
            Self::Put(byte) => lcd.put(byte),
            Self::Release => lcd.release(),
        }
        0
    }

    /// Whether its reply is a byte that comes from the module.
    pub fn is_read(&self) -> bool {
        matches!(self, Self::Status | Self::Read | Self::Sample)
            || matches!(self, Self::TryI2c([address, ..]) if address & 1 == 1)
    }

    /// The method that is called.
    pub(crate) fn method(&self) -> Method {
        self.to_words().0
    }

    /// The method, and the arguments that are not bytes or text, as the VM holds them.
    pub(crate) fn to_words(self) -> (Method, [u64; 2]) {
        fn index<T: PartialEq>(all: &[T], one: T) -> u64 {
            all.iter().take_while(|&other| *other != one).count() as u64
        }
        let (method, first) = match self {
            Self::Set(pin, high) => return (Method::Set, [index(AnyPin::ALL, pin), high.into()]),
            Self::Init => (Method::Init, 0),
            Self::Command(byte) => (Method::Command, byte.into()),
            Self::Commands(_) => (Method::Commands, 0),
            Self::Data(byte) => (Method::Data, byte.into()),
            Self::Write(_) => (Method::Write, 0),
            Self::Print(_) => (Method::Print, 0),
            Self::Status => (Method::Status, 0),
            Self::Read => (Method::Read, 0),
            Self::Pace(pace) => (Method::Pace, index(&PACES, pace)),
            Self::WaitReady => (Method::WaitReady, 0),
            Self::DelayNs(ns) => (Method::DelayNs, ns.into()),
            Self::DelayUs(us) => (Method::DelayUs, us.into()),
            Self::DelayMs(ms) => (Method::DelayMs, ms.into()),
            Self::Micros => (Method::Micros, 0),
            Self::Nibble(nibble) => (Method::Nibble, nibble.into()),
            Self::Select(half) => (Method::Select, index(&HALVES, half)),
            Self::SelectChips(chips) => (Method::SelectChips, chips.into()),
            Self::Reset => (Method::Reset, 0),
            Self::I2c(_) => (Method::I2c, 0),
            Self::TryI2c(_) => (Method::TryI2c, 0),
            Self::Float(pin) => (Method::Float, index(AnyPin::ALL, pin)),
            Self::Put(byte) => (Method::Put, byte.into()),
            Self::Release => (Method::Release, 0),
            Self::Sample => (Method::Sample, 0),
        };
        (method, [first, 0])
    }

    /// The reverse of [`Self::to_words`].
    #[inline]
    pub(crate) fn from_words(method: Method, [first, second]: [u64; 2], bytes: &'a [u8]) -> Self {
        fn variant<T: Copy>(all: &[T], index: u64) -> T {
            *all.get(index as usize).unwrap_or(&all[0])
        }
        match method {
            Method::Init => Self::Init,
            Method::Command => Self::Command(first as u8),
            Method::Commands => Self::Commands(bytes),
            Method::Data => Self::Data(first as u8),
            Method::Write => Self::Write(bytes),
            Method::Print => Self::Print(str::from_utf8(bytes).unwrap_or_default()),
            Method::Status => Self::Status,
            Method::Read => Self::Read,
            Method::Pace => Self::Pace(variant(&PACES, first)),
            Method::WaitReady => Self::WaitReady,
            Method::DelayNs => Self::DelayNs(first as u32),
            Method::DelayUs => Self::DelayUs(first as u32),
            Method::DelayMs => Self::DelayMs(first as u32),
            Method::Micros => Self::Micros,
            Method::Nibble => Self::Nibble(first as u8),
            Method::Select => Self::Select(variant(&HALVES, first)),
            Method::SelectChips => Self::SelectChips(first as u8),
            Method::Reset => Self::Reset,
            Method::I2c => Self::I2c(bytes),
            Method::TryI2c => Self::TryI2c(bytes),
            Method::Set => Self::Set(variant(AnyPin::ALL, first), second != 0),
            Method::Float => Self::Float(variant(AnyPin::ALL, first)),
            Method::Put => Self::Put(first as u8),
            Method::Release => Self::Release,
            Method::Sample => Self::Sample,
        }
    }
}
