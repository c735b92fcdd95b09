//! Bus decoders: from levels and times to bytes, checking every limit on the way.

pub(crate) mod backpack;
pub(crate) mod i2c;
mod limit_checker;
pub(crate) mod parallel;
mod reset;
pub(crate) mod spi;
mod strangers;

pub(crate) use limit_checker::{LimitChecker, Tally, Timestamp};
pub(crate) use reset::ResetPin;
