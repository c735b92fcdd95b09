//! Every limit of every controller on every bus: at its figure, and 1 ns short of it.

use crate::bench_note::{Run, attempt};
use busyflag_chips::{Bus, Fate, Interval, Interval::*, Nanos};

/// Runs a waveform in which `{t}` waits for the interval, `{t-5}` for 5 ns less, and `{..}` for
/// longer than any limit.
fn run_with(settings: &str, waveform: &str, nanos: u64) -> Run {
    let (before, marked) = waveform.split_once("{t").unwrap();
    let (less, after) = marked.split_once('}').unwrap();
    let wait = nanos.saturating_add_signed(less.parse().unwrap_or(0));
    let waveform = format!("{before} wait {wait}ns {after}").replace("{..}", "wait 20us");
    attempt(&format!("{settings} | set start ready | {waveform} | wait 20us"))
}

fn breaches(run: &Run) -> Vec<Interval> {
    let trace = run.session.bench().trace();
    let mut intervals: Vec<_> = trace
        .incidents()
        .filter_map(|index| Some(trace.incident(index).breach?.interval))
        .collect();
    intervals.dedup();
    intervals
}

/// Checks each figure, and that the datasheet has no others that a trace could show.
fn check(settings: &str, figures: &[(Interval, u64)], waveform: impl Fn(Interval, u64) -> String) {
    for &(interval, figure) in figures {
        let waveform = waveform(interval, figure);
        let beyond = if interval == ReadHold { figure + 1 } else { figure - 1 };
        for corner in ["typical", "worst"] {
            // The RA6963's reset is counted in clocks, which the corner would slow.
            let settings = format!("{settings} | set corner {corner} | set clock 500kHz");
            let (legal, illegal) =
                (run_with(&settings, &waveform, figure), run_with(&settings, &waveform, beyond));
            assert_eq!(breaches(&legal), [], "{interval:?}{}", legal.story());
            assert_eq!(breaches(&illegal), [interval], "{}", illegal.story());

            let code = match interval {
                Release => "contention",
                PowerOff | VccAfterReset | VddAfterVcc => "power",
                _ => "timing",
            };
            let message = &illegal.diagnostic(code).message;
            for time in [figure, beyond] {
                assert!(message.contains(&format!("{:#}", Nanos(time))), "{message}");
            }
            let trace = illegal.session.bench().trace();
            let has_lost_byte =
                trace.transfers().any(|index| trace.transfer(index).fate == Fate::Spoiled);
            let spares_the_byte =
                matches!(interval, Access | ReadHold | Release | ResetWidth | StopSetup)
                    || code == "power";
            assert_eq!(
                has_lost_byte,
                corner == "worst" && !spares_the_byte,
                "{interval:?}{}",
                illegal.story()
            );
        }
    }
    let config = *run_with(settings, "{t}", 1).session.bench().config();
    for limit in
        config.limits().filter(|limit| limit.time != Nanos::ZERO && limit.interval != EdgeTime)
    {
        let is_tested = figures.iter().any(|&(interval, _)| interval == limit.interval);
        // I2C is too slow to get near these at all.
        let is_out_of_reach = config.bus == Bus::I2c
            && ((limit.interval as u8) < ClockPeriod as u8 || limit.interval == ResetRecovery);
        assert!(is_tested || is_out_of_reach, "{settings}: {limit:?} is not tested");
    }
}

/// The waveforms of reset and power, given the reset pin's name and one transfer.
fn supply_waveform(interval: Interval, reset: &str, transfer: &str) -> String {
    match interval {
        ResetWidth => format!("pin {reset} 0 | {{t}} | pin {reset} 1"),
        ResetRecovery => format!("pin RES 0 | {{..}} | {transfer}"),
        PowerOff => "set power manual | pin VDD 0 | {t} | pin VDD 1".to_owned(),
        VccAfterReset => "set power manual | cmd AE | pin VCC 0 | {..} | pin RES 0 | {t} | pin VCC 1 | {..} | pin RES 1".to_owned(),
        VddAfterVcc => "set power manual | cmd AE | pin VCC 0 | {t} | pin VDD 0".to_owned(),
        _ => panic!("no waveform for {interval:?}"),
    }
}

/// Takes the register select pin, the statement that selects the chip, and the reset pin.
fn check_parallel(
    settings: &str,
    [register, select, reset]: [&str; 3],
    figures: &[(Interval, u64)],
) {
    let intel = settings.contains("8080");
    let (write, written) = if intel { ("pin WR 0", "pin WR 1") } else { ("pin E 1", "pin E 0") };
    let (read, was_read, to_read) =
        if intel { ("pin RD 0", "pin RD 1", "") } else { ("pin E 1", "pin E 0", "pin RW 1") };
    let (writing, reading) =
        (format!("{select} | put C0 | {{..}}"), format!("{select} | {to_read} | {{..}}"));
    // On a 4-bit bus a byte is two strobes, and it is the second that is put to the test.
    let twice = |start, end| {
        if settings.contains("4bit") {
            format!("{start} | {{..}} | {end} | {{..}}")
        } else {
            String::new()
        }
    };
    let (writing, reading) = (
        format!("{writing} | {}", twice(write, written)),
        format!("{reading} | {}", twice(read, was_read)),
    );
    let status = if register == "CD" { "pin CD 1" } else { "" };
    check(settings, figures, |interval, figure| match interval {
        Cycle => {
            let half = figure / 2;
            format!(
                "{reading} | {read} | wait {half}ns | {was_read} | {{t-{half}}} | {read} | {{..}} | {was_read} | {{..}} | {}",
                twice(read, was_read)
            )
        }
        WriteWidth => format!("{writing} | {write} | {{t}} | {written}"),
        ReadWidth => format!("{status} | {reading} | {read} | {{t}} | {was_read}"),
        Inactive => format!(
            "{reading} | {read} | {{..}} | {was_read} | {{t}} | {read} | {{..}} | {was_read}"
        ),
        AddressSetup => format!(
            "{writing} | pin {register} 1 | {{..}} | pin {register} 0 | {{t}} | {write} | {{..}} | {written}"
        ),
        AddressSetupToEnd => format!("{writing} | {write} | {{..}} | pin CD 1 | {{t}} | {written}"),
        AddressHold => {
            format!("{writing} | {write} | {{..}} | {written} | {{t}} | pin {register} 1")
        }
        DataSetup => format!("{writing} | {write} | {{..}} | put 40 | {{t}} | {written}"),
        DataHold => format!("{writing} | {write} | {{..}} | {written} | {{t}} | release"),
        Access => format!("{status} | {reading} | {read} | {{t}} | sample | {{..}} | {was_read}"),
        ReadHold => format!("{status} | {reading} | {read} | {{..}} | {was_read} | {{t}} | sample"),
        Release => format!("{status} | {reading} | {read} | {{..}} | {was_read} | {{t}} | put 00"),
        SelectGap => format!(
            "cmd E3 | {writing} | pin CS 1 | wait 5ns | pin CS 0 | {{t-5}} | {write} | {{..}} | {written}"
        ),
        _ => supply_waveform(
            interval,
            reset,
            &format!("{writing} | pin RES 1 | {{t}} | {write} | {{..}} | {written}"),
        ),
    });
}

#[test]
fn character_controllers() {
    let intervals = [
        Cycle,
        WriteWidth,
        ReadWidth,
        AddressSetup,
        AddressHold,
        DataSetup,
        DataHold,
        Access,
        ReadHold,
        Release,
        PowerOff,
    ];
    for (module, figures) in [
        ("wh1604a", [1200, 140, 140, 0, 10, 40, 10, 100, 10, 10, 1_000_000]),
        ("lcd1602", [500, 230, 230, 40, 10, 80, 10, 160, 5, 5, 1_000_000]),
        ("lcd1602 | set vdd 3.3V", [1000, 450, 450, 60, 20, 195, 10, 360, 5, 5, 1_000_000]),
    ] {
        let figures: Vec<_> =
            intervals.into_iter().zip(figures).filter(|&(_, figure)| figure > 0).collect();
        for bus in ["6800", "6800-4bit"] {
            check_parallel(&format!("module {module} | bus {bus}"), ["RS", "", ""], &figures);
        }
    }
}

#[test]
fn ks0108() {
    let figures = [
        (Cycle, 1000),
        (WriteWidth, 450),
        (ReadWidth, 450),
        (Inactive, 450),
        (AddressSetup, 140),
        (AddressHold, 10),
        (DataSetup, 200),
        (DataHold, 10),
        (Access, 320),
        (ReadHold, 20),
        (Release, 20),
        (ResetWidth, 1000),
    ];
    check_parallel("module wg12864e", ["DI", "", "RST"], &figures);
    let select = "put C0 | pin CS1 0 | {..} | pin CS2 1 | {t} | pin E 1 | {..} | pin E 0";
    assert_eq!(
        [140, 139].map(|nanos| breaches(&run_with("module wg12864e", select, nanos)).len()),
        [0, 1]
    );
}

#[test]
fn ra6963() {
    let figures = [
        (WriteWidth, 80),
        (ReadWidth, 80),
        (AddressSetupToEnd, 100),
        (AddressHold, 10),
        (DataSetup, 80),
        (DataHold, 40),
        (Access, 150),
        (ReadHold, 10),
        (Release, 50),
        (ResetWidth, 10_000),
    ];
    check_parallel("module wg128128a | bus 8080", ["CD", "pin CE 0", "RESET"], &figures);
}

/// The limits of each OLED's reset and supplies.
fn oled_supplies(module: &str) -> &'static [(Interval, u64)] {
    match module {
        "weg012864c" => &[(ResetWidth, 3000), (VccAfterReset, 3000), (VddAfterVcc, 80_000_000)],
        "ssd1306" => &[(ResetWidth, 3000), (VccAfterReset, 3000)],
        _ => &[(ResetWidth, 5000), (ResetRecovery, 1000), (VccAfterReset, 3000)],
    }
}

#[test]
fn oleds_on_parallel_buses() {
    for module in ["weg012864c", "ssd1306", "sh1106"] {
        for bus in ["8080", "6800"] {
            let mut figures =
                vec![(Cycle, 300), (ReadWidth, 120), (DataSetup, 40), (Access, 140), (Release, 70)];
            figures.extend(match module {
                "sh1106" => [(WriteWidth, 100), (Inactive, 100), (DataHold, 15), (ReadHold, 10)],
                _ => [(WriteWidth, 60), (Inactive, 60), (DataHold, 7), (ReadHold, 20)],
            });
            if module != "sh1106" && bus == "8080" {
                figures.extend([(AddressSetup, 10), (SelectGap, 20)]);
            }
            figures.extend(oled_supplies(module));
            check_parallel(
                &format!("module {module} | bus {bus}"),
                ["DC", "pin CS 0", "RES"],
                &figures,
            );
        }
    }
}

#[test]
fn oleds_on_spi() {
    let intervals = [
        ClockPeriod,
        ClockHigh,
        ClockLow,
        RegisterSetup,
        RegisterHold,
        SerialSetup,
        SerialHold,
        SelectSetup,
        SelectHold,
    ];
    for (module, figures) in [
        ("weg012864c", [250, 100, 100, 150, 150, 50, 15, 120, 60]),
        ("ssd1306", [100, 20, 20, 15, 15, 15, 15, 20, 10]),
        ("sh1106", [250, 100, 100, 150, 150, 100, 100, 120, 60]),
    ] {
        let figures: Vec<_> = intervals
            .into_iter()
            .zip(figures)
            .chain(oled_supplies(module).iter().copied())
            .collect();
        let bits = |count| "pin SCLK 1 | {..} | pin SCLK 0 | {..} |".repeat(count);
        let (six, seven) = (
            format!("pin CS 0 | {{..}} | {}", bits(6)),
            format!("pin CS 0 | {{..}} | {}", bits(7)),
        );
        check(&format!("module {module} | bus spi"), &figures, |interval, figure| match interval {
            ClockPeriod => format!(
                "{six} pin SCLK 1 | wait {0}ns | pin SCLK 0 | {{t-{0}}} | pin SCLK 1",
                figure / 2
            ),
            ClockHigh => format!("{seven} pin SCLK 1 | {{t}} | pin SCLK 0"),
            ClockLow => format!("{six} pin SCLK 1 | {{..}} | pin SCLK 0 | {{t}} | pin SCLK 1"),
            RegisterSetup => format!("{seven} pin DC 1 | {{t}} | pin SCLK 1"),
            RegisterHold => format!("{seven} pin SCLK 1 | {{t}} | pin DC 1"),
            SerialSetup => format!("{seven} pin SDIN 1 | {{t}} | pin SCLK 1"),
            SerialHold => format!("{seven} pin SCLK 1 | {{t}} | pin SDIN 1"),
            SelectSetup => format!("pin CS 0 | {{t}} | {}", bits(8)),
            SelectHold => format!("{seven} pin SCLK 1 | {{t}} | pin CS 1"),
            _ => supply_waveform(
                interval,
                "RES",
                &format!("pin CS 0 | {{..}} | pin RES 1 | {{t}} | {}", bits(8)),
            ),
        });
    }
}

/// `address` is the write byte, whose first two bits are 0 and 1.
fn check_i2c(settings: &str, address: u8, figures: &[(Interval, u64)]) {
    let bit =
        |level: u8| format!("pin SDA {level} | {{..}} | pin SCL 1 | {{..}} | pin SCL 0 | {{..}} |");
    let from = |first: u8| {
        (first..8).map(|index| bit(address >> (7 - index) & 1)).collect::<String>() + &bit(1)
    };
    let (started, stop) =
        ("{..} | pin SDA 0 | {..} | pin SCL 0 | {..} |", "pin SDA 0 | {..} | pin SCL 1");
    let first_bit_high = format!("{started} pin SCL 1 |");
    let after_start = format!("{{..}} | pin SCL 0 | {{..}} | {}", from(0));
    check(settings, figures, |interval, figure| match interval {
        ClockPeriod => {
            let high = figure * 9 / 20;
            let second_bit =
                format!("pin SCL 0 | wait 400ns | pin SDA 1 | {{t-{}}} | pin SCL 1", high + 400);
            format!(
                "{first_bit_high} wait {}ns | {second_bit} | {{..}} | pin SCL 0 | {{..}} | {}",
                high,
                from(2)
            )
        }
        ClockHigh => format!("{first_bit_high} {{t}} | pin SCL 0 | {{..}} | {}", from(1)),
        ClockLow => format!(
            "{{..}} | pin SDA 0 | {{..}} | pin SCL 0 | {{t}} | pin SCL 1 | {{..}} | pin SCL 0 | {{..}} | {}",
            from(1)
        ),
        StartHold => format!("{{..}} | pin SDA 0 | {{t}} | pin SCL 0 | {{..}} | {}", from(0)),
        StartSetup => {
            format!("{started} {} pin SCL 1 | {{t}} | pin SDA 0 | {after_start}", from(0))
        }
        StopSetup => format!("{started} {} {stop} | {{t}} | pin SDA 1", from(0)),
        BusIdle => format!(
            "{started} {} {stop} | {{..}} | pin SDA 1 | {{t}} | pin SDA 0 | {after_start}",
            from(0)
        ),
        SerialSetup => format!(
            "{started} {} pin SDA 1 | {{t}} | pin SCL 1 | {{..}} | pin SCL 0 | {{..}} | {}",
            bit(0),
            from(2)
        ),
        SerialHold => format!("{first_bit_high} {{..}} | pin SCL 0 | {{t}} | {}", from(1)),
        _ => supply_waveform(interval, "RES", ""),
    });
}

#[test]
fn oleds_on_i2c() {
    for module in ["weg012864c", "ssd1306", "sh1106"] {
        let bus = [
            (ClockPeriod, 2500),
            (StartHold, 600),
            (StartSetup, 600),
            (StopSetup, 600),
            (SerialSetup, 100),
            (BusIdle, 1300),
        ];
        let own: &[_] = match module {
            "sh1106" => &[(ClockLow, 1300), (ClockHigh, 600)],
            _ => &[(SerialHold, 300)],
        };
        let supplies = oled_supplies(module).iter().filter(|figure| figure.0 != ResetRecovery);
        check_i2c(
            &format!("module {module} | bus i2c"),
            0x78,
            &bus.iter().chain(own).chain(supplies).copied().collect::<Vec<_>>(),
        );
    }
}

#[test]
fn backpack() {
    let figures = [
        (ClockPeriod, 10_000),
        (ClockHigh, 4000),
        (ClockLow, 4700),
        (StartHold, 4000),
        (StartSetup, 4700),
        (StopSetup, 4000),
        (SerialSetup, 250),
        (BusIdle, 4700),
        (PowerOff, 1_000_000),
    ];
    check_i2c("module wh1604a | bus i2c", 0x4E, &figures);
}
