//! Against the rules of STK500 version 1, and the memory map of an Uno and a Nano.

use crate::device::outcome;
use busyflag_adapter::{Connection, Image, Job, Request};
use busyflag_chips::Nanos;
use std::collections::VecDeque;

/// An image whose last byte is at `address`.
fn image_up_to(address: u16) -> Image {
    let [high, low] = address.to_be_bytes();
    let checksum = 1u8.wrapping_add(high).wrapping_add(low).wrapping_neg();
    Image::from_hex(&format!(":01{address:04X}0000{checksum:02X}\n:00000001FF")).unwrap()
}

#[test]
fn an_image_that_reaches_into_a_nanos_boot_loader_is_not_sent() {
    let flash =
        |last| outcome(&mut Connection::new(), Job::Flash(image_up_to(last)), |_, _| vec![]);
    assert!(flash(0x77FF).message.starts_with("No boot loader"));
    assert!(flash(0x7800).message.contains("30720 bytes"));
}

#[test]
fn a_late_answer_to_the_first_sync_is_not_taken_for_the_signature() {
    enters_programming(0x0F);
}

#[test]
fn an_atmega328pb_is_accepted() {
    enters_programming(0x16);
}

/// `last` ends the chip's signature.
fn enters_programming(last: u8) {
    let signature = [0x14, 0x1E, 0x95, last, 0x10];
    let mut connection = Connection::new();
    connection.start(Job::Flash(image_up_to(0)));
    let (mut now, mut free_at, mut replies) = (Nanos::ZERO, Nanos::ZERO, VecDeque::new());
    loop {
        match connection.poll(now) {
            // This loader is slow to start, and then answers every request, in order.
            Request::Signal(true) => free_at = now + Nanos::from_millis(800),
            Request::Write(request) => {
                let reply: &[u8] = match request[..] {
                    [0x30, 0x20] => &[0x14, 0x10],
                    [0x75, 0x20] => &signature,
                    _ => return assert_eq!(request, [0x50, 0x20]),
                };
                free_at = free_at.max(now) + Nanos::from_millis(16);
                replies.push_back((free_at, reply));
            }
            Request::Wait(until) => match replies.pop_front_if(|(due, _)| *due <= until) {
                Some((due, reply)) => {
                    now = now.max(due);
                    connection.receive(reply);
                }
                None => now = now.max(until),
            },
            Request::Idle => panic!("{:?}", connection.status().outcome),
            _ => {}
        }
    }
}
