//! Three-wire SPI for a peripheral that sends only whole bytes.

use crate::Register;

/// Packs bytes as nine-bit words, DC first, and gives `send` each eight of them as one transfer.
/// The last is filled with zeros, which the controller drops as CS rises.
pub fn pack_three_wire<E>(
    register: Register,
    bytes: &[u8],
    mut send: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let flag = u16::from(register == Register::Data) << 15;
    bytes.chunks(8).try_for_each(|words| {
        let mut packed = [0; 9];
        for (index, &byte) in words.iter().enumerate() {
            let [high, low] = ((flag | u16::from(byte) << 7) >> index).to_be_bytes();
            packed[index] |= high;
            packed[index + 1] = low;
        }
        send(&packed[..=words.len()])
    })
}
