//! SPI, TWI and the USART, read from their pins as a logic analyser would.

use busyflag_mcu::Drive::{self, *};
use busyflag_mcu::Levels;

use crate::support::{Rig, held};

fn bits(rig: &Rig, data: &str, edges: &[u64]) -> String {
    edges.iter().map(|&edge| if rig.is_high_before(data, edge) { '1' } else { '0' }).collect()
}

fn levels(pin: &str, bits: &str) -> impl Iterator<Item = Levels> {
    bits.chars().map(move |bit| held(pin, bit == '1'))
}

const SPI_WAIT: &str = "1: in r17, IO(SPSR); sbrs r17, SPIF; rjmp 1b";

#[test]
fn spi_in_each_mode_and_order() {
    for (mode, sampling) in [(0, High), (1, Low), (2, Low), (3, High)] {
        for (order, sent, received) in [(0, "11000101", 0x2C), (0x20, "10100011", 0x34)] {
            let mut rig = Rig::assembly(&format!(
                "put SPCR, 0x51 + {order} + {mode} * 4; put DDRB, 0x2C; put SPDR, 0xC5; {SPI_WAIT}
                 get r20, SPDR; get r21, SPSR"
            ));
            rig.probe.replies.extend(levels("D12", "00101100"));
            let rig = rig.finish();
            let mut edges = rig.times("D13", sampling);
            edges.retain(|&edge| edge > 9);
            let first = if mode % 2 == 0 { 9 + 8 } else { 9 + 16 };
            assert_eq!(edges, (0..8).map(|bit| first + 16 * bit).collect::<Vec<_>>());
            assert_eq!((&*bits(&rig, "D11", &edges), rig.r(20), rig.r(21)), (sent, received, 0));
            assert_eq!(rig.history("D13").last().unwrap().1, if mode < 2 { Low } else { High });
        }
    }
}

#[test]
fn spi_at_each_rate() {
    for (rate, period) in [4, 16, 64, 128, 2, 8, 32, 64].into_iter().enumerate() {
        let source = format!(
            "put DDRB, 0x2C; put SPCR, 0x50 + {rate} % 4; put SPSR, {rate} / 4; put SPDR, 0"
        );
        assert_eq!(Rig::assembly(&source).finish().pulse("D13"), (period, period / 2));
    }
}

#[test]
fn a_byte_written_during_a_transfer_is_a_collision() {
    let rig = Rig::assembly(&format!(
        "put DDRB, 0x2C; put SPCR, 0x50; put SPDR, 0; put SPDR, 255; {SPI_WAIT}"
    ));
    let rig = rig.finish();
    assert_eq!(
        (rig.r(17), rig.times("D13", High).len(), rig.times("D11", High).len()),
        (0xC0, 8, 0)
    );
}

#[test]
fn a_low_input_on_ss_ends_master_mode() {
    let mut rig = Rig::assembly("put DDRB, 0x28; put SPCR, 0x50; put SPDR, 1; get r20, SPCR");
    rig.probe.levels = held("D10", false);
    assert_eq!(rig.finish().r(20), 0x40);
}

/// `twi CONTROL` does one step, and keeps its status code from address 0x100 on.
const TWI: &str = ".macro twi control; put TWCR, 0x84 + \\control
    1: get r17, TWCR; sbrs r17, TWINT; rjmp 1b; get r17, TWSR; andi r17, 0xF8; st X+, r17; .endm
    ldi r27, 1; put TWBR, 72";

/// The bus as text: S and P for start and stop, and the bit of each clock pulse.
fn decode_twi(rig: &Rig) -> String {
    let (mut text, mut last, mut bit) = (String::new(), (true, true), None);
    for (_, outputs) in &rig.probe.changes {
        assert_eq!(outputs.driven & outputs.high, 0, "the pins are open-drain");
        let now = (outputs.driven & 1 << 19 == 0, outputs.driven & 1 << 18 == 0);
        match (last, now) {
            ((true, _), (true, sda)) => (bit, _) = (None, text.push(if sda { 'P' } else { 'S' })),
            ((false, _), (true, sda)) => bit = Some(if sda { '1' } else { '0' }),
            ((true, _), (false, _)) => text.extend(bit.take()),
            _ => {}
        }
        last = now;
    }
    text
}

#[test]
fn twi_writes_and_reads() {
    let mut rig = Rig::assembly(&format!(
        "{TWI}; twi 0x20; put TWDR, 0x4E; twi 0; put TWDR, 0xA5; twi 0
         twi 0x20; put TWDR, 0x4F; twi 0; twi 0x40; get r20, TWDR; twi 0; get r21, TWDR
         put TWCR, 0x94; 1: get r17, TWCR; sbrc r17, TWSTO; rjmp 1b; get r22, TWSR"
    ));
    rig.probe.replies.extend(levels("A4", "0000011110010000001"));
    let rig = rig.finish();
    assert_eq!(rig.machine.ram()[0x100..0x107], [0x08, 0x18, 0x28, 0x10, 0x40, 0x50, 0x58]);
    assert_eq!(rig.machine.registers()[20..23], [0x3C, 0x81, 0xF8]);
    assert_eq!(decode_twi(&rig), "S010011101101001011S010011111111111110111111111P");
    let clocks = rig.times("A5", Floating);
    assert_eq!(clocks[8] - clocks[0], 8 * 160, "100 kHz");
}

#[test]
fn twi_finds_that_nobody_answers() {
    let rig = Rig::assembly(&format!(
        "{TWI}; put TWSR, 1; twi 0x20; put TWDR, 0x4E; twi 0; twi 0x30; put TWDR, 0x4F; twi 0"
    ));
    let rig = rig.finish();
    assert_eq!(rig.machine.ram()[0x100..0x104], [0x08, 0x20, 0x08, 0x48]);
    assert_eq!(decode_twi(&rig), "S010011101PS010011111");
    let clocks = rig.times("A5", Floating);
    assert_eq!(clocks[1] - clocks[0], 16 + 2 * 72 * 4);
}

#[test]
fn a_transfer_keeps_the_stack_of_the_instruction_that_started_it() {
    let rig = Rig::assembly(
        "put DDRB, 0x2C; put SPCR, 0x53; rcall 1f; rjmp .-2; 1: out IO(SPDR), r1; ret",
    );
    assert_eq!(rig.finish().probe.stacks[1..], vec![vec![16, 12]; 16]);
}

#[test]
fn the_usart_sends_frames_back_to_back() {
    for (format, frame) in [(0x06, "0100000101"), (0x2C, "01000001011"), (0x36, "01000001011")] {
        let rig = Rig::assembly(&format!(
            "put UBRR0L, 103; put UCSR0C, {format}; put UCSR0B, _BV(TXEN0); put UDR0, 'A'
             get r20, UCSR0A; put UDR0, 'B'; get r21, UCSR0A; wait 40000; get r22, UCSR0A"
        ))
        .finish();
        let (start, bit) = (rig.times("D1", Low)[0], 16 * 104);
        let middles: Vec<_> = (0..frame.len() as u64).map(|n| start + n * bit + bit / 2).collect();
        assert_eq!(bits(&rig, "D1", &middles), frame);
        let length = frame.len() as u64 * bit;
        assert_eq!(rig.probe.sent, [(start + length, b'A'), (start + 2 * length, b'B')]);
        assert_eq!(rig.machine.registers()[20..23], [0x20, 0x00, 0x60]);
    }
}

const ECHO: &str = "put UBRR0L, 103; put UCSR0B, 0x18
    1: get r17, UCSR0A; sbrs r17, RXC0; rjmp 1b; get r18, UDR0; sts UDR0, r18; or r20, r17; rjmp 1b";

#[test]
fn fed_bytes_wait_for_the_receiver() {
    let mut rig = Rig::assembly(&format!("wait 60000; {ECHO}"));
    rig.machine.feed(b"Hello");
    assert_eq!(rig.until(200_000).text(), "Hello");
}

#[test]
fn a_terminal_at_the_wrong_speed_makes_frame_errors() {
    for (baud, is_right) in [(9600, true), (4800, false)] {
        let mut rig = Rig::assembly(ECHO);
        rig.machine.set_baud(baud);
        rig.machine.feed(b"ab");
        let rig = rig.until(200_000);
        assert_eq!((rig.text() == "ab", rig.r(20) & 0x10 == 0), (is_right, is_right));
    }
}

#[test]
fn the_receiver_holds_three_bytes() {
    let mut rig = Rig::assembly(
        "put UCSR0B, 0x10; wait 2000; get r20, UDR0; get r21, UDR0; get r22, UCSR0A; get r23, UDR0; get r24, UCSR0A",
    );
    rig.machine.feed(&[1, 2, 3, 4, 5]);
    assert_eq!(rig.finish().machine.registers()[20..25], [1, 2, 0xA8, 5, 0x20]);
}

#[test]
fn the_usart_is_an_spi_master_too() {
    let rig = Rig::assembly(
        "sbi IO(DDRD), 4; put UCSR0C, 0xC0; put UCSR0B, _BV(TXEN0); put UBRR0L, 3; put UDR0, 0xC5; put UDR0, 0x0F",
    )
    .finish();
    let edges = rig.times("D4", Drive::High);
    assert_eq!((&*bits(&rig, "D1", &edges), edges[15] - edges[0]), ("1100010100001111", 15 * 8));
}
