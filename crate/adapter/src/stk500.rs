//! Flashing through an Arduino's boot loader, which speaks STK500 version 1 (Atmel's AVR061).

use crate::fault::Fault;
use crate::hex::Image;
use crate::serial::Serial;
use busyflag_chips::Nanos;

/// Optiboot, on an Uno or a newer Nano; then the old Nano's loader.
const BAUD_RATES: [u32; 2] = [115_200, 57_600];
/// After a reset, a loader blinks its LED for this long without reading.
const BLINKING: Nanos = Nanos::from_millis(450);
const PATIENCE: Nanos = Nanos::from_millis(300);
/// Well over the time between two replies that a loader sends back to back, through any bridge.
const STRAGGLING: Nanos = Nanos::from_millis(50);
const ATTEMPTS: usize = 3;

const ATMEGA328P: [u8; 3] = [0x1E, 0x95, 0x0F];
/// On many Nano clones. It runs an ATmega328P's programs unchanged.
const ATMEGA328PB: [u8; 3] = [0x1E, 0x95, 0x16];
const PAGE_BYTES: usize = 128;
/// A Nano keeps the last 2 KB for its loader, which overwrites itself if asked to and not locked.
pub(crate) const PROGRAM_BYTES: usize = 0x7800;

const GET_SYNC: u8 = 0x30;
const ENTER_PROGRAMMING: u8 = 0x50;
const LEAVE_PROGRAMMING: u8 = 0x51;
const LOAD_ADDRESS: u8 = 0x55;
const PROGRAM_PAGE: u8 = 0x64;
const READ_PAGE: u8 = 0x74;
const READ_SIGNATURE: u8 = 0x75;
/// The length of a page, big-endian, and the kind of memory.
const FLASH_PAGE: [u8; 3] = [0, PAGE_BYTES as u8, b'F'];
const END_OF_REQUEST: u8 = 0x20;
const IN_SYNC: u8 = 0x14;
const OK: u8 = 0x10;

/// Writes `image` and reads it back. `progress` is told how much is done, in per cent.
pub(crate) async fn flash(
    serial: &Serial,
    image: &Image,
    progress: &dyn Fn(u8),
) -> Result<(), Fault> {
    if image.bytes().len() > PROGRAM_BYTES {
        return Err(Fault::ImageTooLarge);
    }
    let mut fault = Fault::NoBootLoader;
    // The protocol has no checksum and cannot get back in step, so any mishap means a fresh start.
    for _ in 0..ATTEMPTS {
        progress(0);
        let result = match enter(serial).await {
            Ok(()) => {
                fault = Fault::FlashFailed;
                transfer(serial, image, progress).await
            }
            Err(other @ Fault::OtherChip(_)) if fault != Fault::FlashFailed => {
                fault = other;
                continue;
            }
            Err(other) => Err(other),
        };
        if result.is_ok() {
            return result;
        }
    }
    Err(fault)
}

async fn enter(serial: &Serial) -> Result<(), Fault> {
    for baud in BAUD_RATES {
        serial.restart(baud).await?;
        serial.sleep(BLINKING).await?;
        if synchronise(serial).await.is_ok() {
            let reply = exchange(serial, &[READ_SIGNATURE], 3).await?;
            return match [reply[0], reply[1], reply[2]] {
                ATMEGA328P | ATMEGA328PB => {
                    exchange(serial, &[ENTER_PROGRAMMING], 0).await.map(drop)
                }
                other => Err(Fault::OtherChip(other)),
            };
        }
    }
    Err(Fault::NoBootLoader)
}

async fn synchronise(serial: &Serial) -> Result<(), Fault> {
    if exchange(serial, &[GET_SYNC], 0).await.is_err() {
        exchange(serial, &[GET_SYNC], 0).await?;
        // That may have been a late reply to the first request, with another to come.
        serial.discard_after(STRAGGLING).await?;
    }
    Ok(())
}

async fn transfer(serial: &Serial, image: &Image, progress: &dyn Fn(u8)) -> Result<(), Fault> {
    let mut bytes = image.bytes().to_vec();
    bytes.resize(bytes.len().next_multiple_of(PAGE_BYTES), 0xFF);
    // All is written before any is read, since a damaged address could overwrite a page already checked.
    for (pass, opcode) in [PROGRAM_PAGE, READ_PAGE].into_iter().enumerate() {
        for (index, page) in bytes.chunks(PAGE_BYTES).enumerate() {
            let start = index * PAGE_BYTES;
            let [low, high] = (start as u16 / 2).to_le_bytes();
            exchange(serial, &[LOAD_ADDRESS, low, high], 0).await?;
            let (sent, expected) =
                if opcode == PROGRAM_PAGE { (page, &[][..]) } else { (&[][..], page) };
            let request = [&[opcode][..], &FLASH_PAGE, sent].concat();
            if exchange(serial, &request, expected.len()).await? != expected {
                return Err(Fault::FlashFailed);
            }
            progress((50 * (pass * bytes.len() + start + PAGE_BYTES) / bytes.len()) as u8);
        }
    }
    // A loader that misses this starts the program by itself.
    _ = exchange(serial, &[LEAVE_PROGRAMMING], 0).await;
    Ok(())
}

/// Sends a request, and gives the `length` bytes of its reply.
async fn exchange(serial: &Serial, request: &[u8], length: usize) -> Result<Vec<u8>, Fault> {
    serial.discard_input();
    serial.write([request, &[END_OF_REQUEST]].concat()).await;
    let mut reply = Vec::new();
    while reply.len() < length + 2 {
        reply.push(serial.read(serial.after(PATIENCE)).await?.ok_or(Fault::Silent)?);
    }
    match reply[..] {
        [IN_SYNC, ref data @ .., OK] => Ok(data.to_vec()),
        _ => Err(Fault::Noisy),
    }
}
