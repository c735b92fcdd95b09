//! The SPI and I2C decoders, edge by edge, in the waveforms of `decoders.rs`.

use crate::decoders::{Notes, RECORDED, play};
use busyflag_chips::Source;

const SPI: &str = "module=ssd1306 bus=spi";
const WORST_SPI: &str = "module=ssd1306 bus=spi corner=worst";
const I2C: &str = "module=ssd1306 bus=i2c";
const WORST_I2C: &str = "module=ssd1306 bus=i2c corner=worst";

fn host(settings: &str, waveform: &str) -> Notes {
    play(settings, Source::Host, waveform)
}

/// A bit every 1000 ns from `start`: SDIN is set, SCLK rises at 300 and falls at 700.
fn spi(start: usize, bits: &str) -> String {
    let bit = |(at, bit): (usize, char)| {
        format!("{at} SDIN={bit}; {} SCLK=1; {} SCLK=0;", at + 300, at + 700)
    };
    (start..).step_by(1000).zip(bits.chars()).map(bit).collect()
}

/// A bit every 10000 ns from `start`: SCL falls, SDA is set at 2000, SCL rises at 5000, and both are sampled at 7000.
fn i2c(start: usize, bits: &str) -> String {
    let bit = |(at, bit): (usize, char)| {
        format!("{at} SCL=0; {} SDA={bit}; {} SCL=1; {} ?;", at + 2000, at + 5000, at + 7000)
    };
    (start..).step_by(10000).zip(bits.chars().filter(|&bit| bit != ' ')).map(bit).collect()
}

/// A START at 5000, and bits from 10000 on.
fn started(bits: &str) -> String {
    format!("5000 SDA=0; {}", i2c(10000, bits))
}

/// The level of SDA at each sample.
fn sda(notes: &Notes) -> String {
    notes
        .samples
        .iter()
        .map(|sample| {
            if sample == &0b11 {
                '1'
            } else if sample == &0b01 {
                '0'
            } else {
                '?'
            }
        })
        .collect()
}

#[test]
fn spi_is_measured_from_cs_falling_to_cs_rising() {
    let notes = host(
        SPI,
        &format!(
            "500 CS=0 DC=1; {} 8800 DC=0; 8850 DC=1; 8900 SDIN=0; 8950 SDIN=1; 9000 CS=1",
            spi(1000, "10000001")
        ),
    );
    let first = [
        "SelectSetup 500..1300 CS",
        "SerialSetup 1000..1300 SDIN",
        "ClockHigh 1300..1700 SCLK",
        "SerialHold 1300..2000 SDIN",
        "ClockPeriod 1300..2300 SCLK",
        "ClockLow 1700..2300 SCLK",
    ];
    let last = [
        "RegisterSetup 500..8300 DC",
        "ClockHigh 8300..8700 SCLK",
        "RegisterHold 8300..8800 DC",
        "SerialHold 8300..8900 SDIN",
        "SelectHold 8300..9000 CS",
    ];
    assert_eq!(notes.measured[..6], first);
    assert_eq!(notes.measured[notes.measured.len() - 5..], last);
    notes.assert_transfers(&["Data 81 1300..8300 Taken"]).assert_findings(&[]);
}

#[test]
fn spi_names_a_floating_sdin_at_every_bit_and_dc_at_the_eighth() {
    host(SPI, &format!("500 CS=0; {}", spi(1000, "1z100011")))
        .assert_findings(&["floating 2300"])
        .assert_transfers(&["Command E3 1300..8300 Taken"]);
    host(SPI, &format!("500 CS=0 DC=z; {}", spi(1000, "00000000")))
        .assert_findings(&["floating 8300"])
        .assert_says("DC is floating")
        .assert_transfers(&["Data 00 1300..8300 Taken"]);
    host("module=ssd1306 bus=spi3", &format!("500 CS=0; {}", spi(1000, "011100011")))
        .assert_findings(&[])
        .assert_transfers(&["Command E3 1300..9300 Taken"]);
    assert_eq!(
        host(SPI, "1 ?; 2 SDIN=1; 3 ?; 4 SCLK=1 SDIN=0; 5 ?; 6 SCLK=z SDIN=z; 7 ?").samples,
        [0, 2, 1, 2]
    );
}

#[test]
fn in_the_worst_corner_a_breach_loses_the_spi_byte_that_it_belongs_to() {
    let fates = |between: &str| {
        let waveform = format!(
            "500 CS=0 DC=1; {} 8000 SDIN=1; 8300 SCLK=1; {between}; {} 20000",
            spi(1000, "0000000"),
            spi(10000, "00000000")
        );
        let notes = host(WORST_SPI, &waveform);
        notes.transfers.iter().map(|transfer| transfer.ends_with("Taken")).collect::<Vec<_>>()
    };
    assert_eq!(fates("8700 SCLK=0"), [true, true]);
    assert_eq!(fates("8310 SCLK=0"), [false, true]);
    assert_eq!(fates("8305 SDIN=0; 8700 SCLK=0"), [false, true]);
    assert_eq!(fates("8305 DC=0; 8700 SCLK=0; 8800 DC=1"), [false, true]);
    assert_eq!(fates("8700 SCLK=0; 9000 SCLK=1; 9010 SCLK=0")[..2], [true, false]);
    assert_eq!(fates("8700 SCLK=0; 9000 SCLK=1; 9005 SDIN=0; 9400 SCLK=0")[..2], [true, false]);
    // Two breaches of one byte: CS, and then SDIN and DC, too late.
    let late = format!(
        "1290 CS=0; {} 8290 SDIN=1 DC=1; 8300 SCLK=1; 9000",
        spi(1000, "0000000").replacen("1000 SDIN=0;", "", 1)
    );
    host(WORST_SPI, &late).assert_transfers(&["Data 01 1300..8300 Spoiled"]);
    let late = format!("500 CS=0; {} 8290 SDIN=1 DC=1; 8300 SCLK=1; 9000", spi(1000, "0000000"));
    host(WORST_SPI, &late).assert_transfers(&["Data 01 1300..8300 Spoiled"]);
}

#[test]
fn an_spi_clock_without_cs_is_reported_a_byte_at_a_time() {
    host(SPI, &spi(1000, "0000000000000000"))
        .assert_findings(&["not-selected 8300", "not-selected 16300"]);
    host(SPI, &format!("{} 5000 CS=0; 5500 CS=1; {}", spi(1000, "0000"), spi(6000, "0000")))
        .assert_findings(&[]);
    let recorded = play(
        &format!("{SPI} start=powered"),
        RECORDED,
        &format!("{} 9000 CS=0; 9500 CS=1; {}", spi(1000, "00000000"), spi(10000, "0")),
    );
    assert_eq!(recorded.assert_findings(&[]).assert_says("9 times").review, ["not-selected 1300"]);
    assert_eq!(play(&format!("{SPI} start=powered"), RECORDED, "100 DC=1").review, [""; 0]);
    host(SPI, "1000 CS=0 SCLK=1").assert_findings(&["timing 1000"]);
}

#[test]
fn cs_rising_after_two_bits_is_a_short_transfer_and_after_one_a_clock_coming_to_rest() {
    host(SPI, &format!("500 CS=0; {} 5000 CS=1", spi(1000, "0"))).assert_findings(&[]);
    host(SPI, &format!("500 CS=0; {} 5000 CS=1", spi(1000, "00")))
        .assert_findings(&["short-transfer 5000"])
        .assert_says("after 2 of");
    host(SPI, &format!("500 CS=0 DC=1; {} 15000 CS=1", spi(1000, "0000000000")))
        .assert_findings(&["short-transfer 15000"]);
    // A reset throws the bits away too.
    host(
        SPI,
        &format!(
            "500 CS=0; {} 4000 RES=0; 8000 RES=1; {}",
            spi(1000, "000"),
            spi(9000, "11100011")
        ),
    )
    .assert_transfers(&["Command E3 9300..16300 Taken"]);
}

#[test]
fn an_i2c_target_acknowledges_its_own_address_and_what_is_written_to_it() {
    let notes = host(I2C, &started("01111000 1 00000000 1 11100011 1"));
    assert_eq!(sda(&notes), "011110000000000000111000110");
    notes.assert_findings(&[]).assert_transfers(&[
        "Address 78 15000..95000 Taken",
        "Control 00 105000..185000 Taken",
        "Command E3 195000..275000 Taken",
    ]);
    let other = host(I2C, &started("01111010 1 11111111 1"));
    assert_eq!(
        sda(other.assert_transfers(&["Address 7A 15000..95000 Ignored"])),
        "011110101111111111"
    );
    let in_reset = host(I2C, &format!("100 RES=0; {}", started("01111000 1")));
    assert_eq!(sda(in_reset.assert_transfers(&["Address 78 15000..95000 Ignored"])), "011110001");
}

#[test]
fn an_i2c_target_sends_until_the_host_does_not_acknowledge() {
    // A backpack wakes with FF on its port, which reads the data register: DB7..DB4 are low.
    let notes = host(
        "bus=i2c backpack=lcm1602 start=powered",
        &started("01001111 1 11111111 0 11111111 1 11111111 1"),
    );
    assert_eq!(sda(&notes), "010011110000011110000011111111111111");
    notes.assert_transfers(&[
        "Address 4F 15000..95000 Taken",
        "PortRead 0F 105000..185000 Taken",
        "PortRead 0F 195000..275000 Taken",
    ]);
    let recorded = play("bus=i2c", RECORDED, &started("01001111 0 10100101 1"));
    assert_eq!(recorded.transfers[1], "PortRead A5 105000..185000 Taken");
}

#[test]
fn i2c_is_measured_from_start_to_stop() {
    let waveform =
        format!("{} 38000 SDA=0; {} 68000 SDA=1; 80000 SDA=0", started("101"), i2c(50000, "10"));
    let notes = host("bus=i2c", &waveform);
    let first = [
        "StartHold 5000..10000 SCL",
        "ClockLow 10000..15000 SCL",
        "SerialSetup 12000..15000 SDA",
        "ClockHigh 15000..20000 SCL",
        "ClockPeriod 15000..25000 SCL",
    ];
    assert_eq!(notes.measured[..5], first);
    for line in [
        "StartSetup 35000..38000 SDA!",
        "StartHold 38000..50000 SCL",
        "StopSetup 65000..68000 SDA!",
        "BusIdle 68000..80000 SDA",
    ] {
        assert!(
            notes.measured.iter().any(|measured| measured == line),
            "{line}: {:?}",
            notes.measured
        );
    }
    assert_eq!(host("bus=i2c", "100 SCL=0; 101 SDA=0; 102 SCL=1; 103 SDA=1").measured, [""; 0]);
}

#[test]
fn a_stop_within_a_byte_is_a_short_transfer_but_cannot_happen_while_the_target_holds_sda() {
    let stopped =
        |bits: &str| host(I2C, &format!("{} 900000 SDA=1", started(&format!("01111000 1 {bits}"))));
    stopped("0").assert_findings(&[]);
    stopped("000").assert_findings(&["short-transfer 900000"]).assert_says("after 2 of");
    host(I2C, &format!("{} 900000 SDA=1", started("0110"))).assert_findings(&[]);
    let waveform = format!("{} 98000 SDA=1; {}", started("01111000 0"), i2c(100000, "00000000 1"));
    assert_eq!(host(I2C, &waveform).transfers.len(), 2);
    assert_eq!(play(I2C, RECORDED, &waveform).transfers.len(), 1);
}

#[test]
fn sda_needs_its_hold_time_unless_a_recording_may_show_the_target_moving_it() {
    // SDA moves 100 ns after the fall of SCL that begins the bit, and again 100 ns later.
    let early = |source, before: &str| {
        let at = 10000 + 10000 * before.replace(' ', "").len();
        let [first, second] = if before.ends_with('0') { [1, 0] } else { [0, 1] };
        let waveform = format!(
            "{} {at} SCL=0; {} SDA={first}; {} SDA={second}",
            started(before),
            at + 100,
            at + 200
        );
        play(I2C, source, &waveform).findings.len()
    };
    let places = ["011", "01111000", "01111000 0", "01111001 0 00"];
    assert_eq!(places.map(|before| early(Source::Host, before)), [1, 1, 1, 1]);
    assert_eq!(places.map(|before| early(RECORDED, before)), [1, 0, 0, 0]);
    host(I2C, &format!("{} 20000 SCL=0; 25000 SCL=1 SDA=1", started("0")))
        .assert_findings(&["timing 25000"])
        .assert_says("(tSD)");
}

#[test]
fn in_the_worst_corner_a_spoiled_address_is_not_acknowledged() {
    let rest = i2c(30000, "111000 1");
    for hurried in [
        "20000 SCL=0; 20100 SDA=1; 25000 SCL=1",
        "15500 SCL=0; 16450 SDA=1; 16500 SCL=1",
        "20000 SCL=0; 20100 SDA=1; 20150 SCL=1",
    ] {
        let notes =
            host(WORST_I2C, &format!("{} {hurried}; {rest}", started("0").replace("17000 ?;", "")));
        assert!(sda(notes.assert_transfers(&["Address 78 15000..95000 Spoiled"])).ends_with('1'));
    }
    // A backpack has limits on each phase of the clock too.
    for hurried in
        ["16000 SCL=0; 16500 SDA=1; 17000 SCL=1", "19500 SCL=0; 21900 SDA=1; 22000 SCL=1"]
    {
        let waveform = format!(
            "{} {hurried}; {}",
            started("0").replace("17000 ?;", ""),
            i2c(30000, "001110 1")
        );
        host("bus=i2c corner=worst", &waveform)
            .assert_transfers(&["Address 4E 15000..95000 Spoiled"]);
    }
}

#[test]
fn open_i2c_lines_are_high_and_an_idle_bus_is_not_measured() {
    assert_eq!(host(I2C, "100 SDA=z; 200 SCL=z; 300 ?").samples, [0b11]);
    assert_eq!(host("bus=i2c", "100 SCL=0; 200 SCL=1; 300 SCL=0").measured, [""; 0]);
}

#[test]
fn a_reset_ends_the_i2c_transfer_in_progress() {
    let waveform = format!(
        "{} 100000 RES=0; 110000 RES=1; {}",
        started("01111000 1"),
        i2c(120000, "00000000 1")
    );
    host(I2C, &waveform).assert_transfers(&["Address 78 15000..95000 Taken"]);
}

#[test]
fn only_some_controllers_cope_with_twice_their_spi_clock() {
    let high_for = |settings, time: u64| {
        host(settings, &format!("100 CS=0; 1000 SCLK=1; {} SCLK=0", 1000 + time))
    };
    high_for("module=weg012864c bus=spi", 50).assert_says("most parts cope");
    high_for("module=weg012864c bus=spi", 49).assert_says("a slower part would lose it");
    high_for(SPI, 15).assert_says("a slower part would lose it");
}

#[test]
fn a_window_that_is_left_short_is_not_judged_within_an_i2c_transfer() {
    let transfer = |start: usize, bytes: &[u8]| {
        let bits: String = bytes.iter().map(|byte| format!("{byte:08b}z")).collect();
        let end = start + 5000 + 10000 * bits.len();
        let stop = format!(
            "{end} SCL=0; {} SDA=0; {} SCL=1; {} SDA=1;",
            end + 2000,
            end + 5000,
            end + 9000
        );
        format!("{start} SDA=0; {} {stop}", i2c(start + 5000, &bits))
    };
    // A window of 128 bytes gets only the 31 that fit Arduino's buffer beside the control byte.
    let window = transfer(5000, &[0x78, 0x00, 0x20, 0x00, 0x21, 0x00, 0x7F, 0x22, 0x00, 0x00]);
    let data = transfer(1_000_000, &[&[0x78, 0x40][..], &[0xFF; 31]].concat());
    let is_short = |last: &str| {
        let notes = host(I2C, &format!("{window} {data} {last}"));
        notes.review.iter().any(|finding| finding.contains("short-transfer"))
    };
    assert_eq!(["5000000", "5000000 SDA=0"].map(is_short), [true, false]);
}

#[test]
fn a_backpacks_data_pins_read_as_they_were_written_while_e_is_low() {
    // A2 is written. After a repeated START, the port is read.
    let write = started("01001110z 10100010z");
    let restart = "190000 SCL=0; 192000 SDA=1; 195000 SCL=1; 200000 SDA=0;";
    let waveform = format!("{write} {restart} {}", i2c(205000, "01001111z zzzzzzzz"));
    assert!(sda(&host("module=lcd1602 bus=i2c", &waveform)).ends_with("10100010"));
}

#[test]
fn on_three_wires_only_up_to_seven_zeros_after_a_whole_word_are_padding() {
    let is_short = |bits: &str| {
        let waveform = format!("500 CS=0; {} 30000 CS=1", spi(1000, bits));
        let notes = host("module=ssd1306 bus=spi3", &waveform);
        notes.findings.iter().any(|finding| finding.starts_with("short-transfer"))
    };
    let after_a_word = |spare: &str| is_short(&format!("011100011{spare}"));
    assert_eq!(["0000", "0000000"].map(after_a_word), [false; 2]);
    assert_eq!(["0100", "00000000"].map(after_a_word), [true; 2]);
    assert!(is_short("0000"));
}
