use crate::support::*;
use busyflag_capture::{Capture, ChannelMap, Source};
use busyflag_chips::Pin;

fn table(names: &str) -> String {
    format!("Time [s],{names}\n0{}\n", ",1".repeat(names.split(',').count()))
}

/// `PIN=channel` for each pin that has a channel, in alphabetical order.
fn show(wiring: &ChannelMap, capture: &Capture) -> String {
    let pairs = wiring.connections().iter().filter_map(|&(pin, source)| match source {
        Source::Channel(number) => Some(format!("{pin}={}", capture.channels()[number].name)),
        Source::Tied(high) => Some(format!("{pin}={}", u8::from(high))),
        Source::Unrecorded => None,
    });
    let mut pairs: Vec<String> = pairs.collect();
    pairs.sort();
    pairs.join(" ")
}

fn guess(module: &str, bus: &str, names: &str) -> String {
    let capture = open(table(names)).unwrap();
    show(&ChannelMap::guess(&config(module, bus), &capture), &capture)
}

#[test]
fn usual_names_are_recognised() {
    assert_eq!(
        guess("lcd1602", "6800-4bit", "ir,rs,R/W,EN,d4,LCD_D5,DB6,data7"),
        "DB4=d4 DB5=LCD_D5 DB6=DB6 DB7=data7 E=EN RS=rs RW=R/W"
    );
    assert_eq!(
        guess("ssd1306", "spi", "MISO,MOSI,CLK,CS#,A0,nRST"),
        "CS=CS# DC=A0 RES=nRST SCLK=CLK SDIN=MOSI"
    );
    assert_eq!(
        guess("ssd1306", "spi", "D0,D1,oled_cs_n,D/C,RSTB"),
        "CS=oled_cs_n DC=D/C RES=RSTB SCLK=D0 SDIN=D1"
    );
    assert_eq!(
        guess("wg128128a", "8080", "/WR,~RD,CS,C/D,/RESET,FS"),
        "CD=C/D CE=CS FS=FS RD=~RD RESET=/RESET WR=/WR"
    );
    assert_eq!(guess("ssd1306", "i2c", "D0,D1,PB6 (SCL),PB7_SDA"), "SCL=PB6 (SCL) SDA=PB7_SDA");
}

#[test]
fn captures_that_count_from_zero_are_recognised() {
    assert_eq!(guess("wg12864e", "6800", "CS1,CS0"), "CS1=CS0 CS2=CS1");
    assert_eq!(
        guess("lcd1602", "6800-4bit", "d[0],d[1],d[2],d[3]"),
        "DB4=d[0] DB5=d[1] DB6=d[2] DB7=d[3]"
    );
}

#[test]
fn the_displays_own_clock_wins_over_the_systems() {
    assert_eq!(
        guess("ssd1306", "spi", "clk,reset,oled_clk,oled_rst_n"),
        "RES=oled_rst_n SCLK=oled_clk"
    );
}

#[test]
fn an_override_takes_its_channel_from_a_guess() {
    let capture = open(table("D0,D1,D2")).unwrap();
    let mut wiring = ChannelMap::guess(&config("ssd1306", "spi"), &capture);
    for (pin, source) in [("a0", "d0"), ("SCLK", "D2"), ("CS", "0")] {
        wiring.connect_by_name(&capture, pin, source).unwrap();
    }
    assert_eq!(show(&wiring, &capture), "CS=0 DC=D0 SCLK=D2 SDIN=D1");
    assert!(
        wiring.connect_by_name(&capture, "FS", "0").unwrap_err().message.contains("no pin `FS`")
    );
    assert!(
        wiring
            .connect_by_name(&capture, "CS", "D9")
            .unwrap_err()
            .message
            .contains("`D0`, `D1` and `D2`")
    );
}

#[test]
fn unrecorded_pins_take_harmless_levels_and_the_report_says_so() {
    let (config, file) = (config("ssd1306", "spi"), table("SCK,MOSI,DC"));
    assert_eq!(read_as(&config, &file).unwrap().show(&[Pin::CS, Pin::RES]), "0:01");
    let said = ChannelMap::guess(&config, &open(file).unwrap()).assumptions().unwrap();
    assert!(said.contains("CS as 0; RES as 1"), "{said}");
}

#[test]
fn a_character_modules_low_data_lines_may_float() {
    let read = read_as(&config("lcd1602", "6800"), table("RS,E,D4,D5,D6,D7")).unwrap();
    assert_eq!(read.show(&[Pin::RW, Pin::DB4, Pin::DB3]), "0:01z");
}

#[test]
fn a_missing_strobe_is_an_error_that_lists_the_channels() {
    assert_refused(
        table("Channel 0,SDA"),
        None,
        "No channel was found for SCL. The capture has `Channel 0` and `SDA`.",
    );
}
