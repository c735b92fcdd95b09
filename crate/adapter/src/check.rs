//! The wiring check: writes patterns, reads them back, and names the data line that is at fault.
//!
//! A bad line spoils instructions too, so nothing read can be trusted to come from the right
//! address. But a line that is open reads 1 whatever the module sends, and a good one reads 0 sooner or later.

use crate::fault::Fault;
use crate::link::Link;
use crate::pin_map::PinMap;
use crate::status::Outcome;
use crate::step::Step;
use crate::twin::Recorder;
use busyflag_chips::{Addressing, Bus, Config, Feature, Level, Line, Nanos, Power, Start};
use busyflag_driver::{Lcd, Op, Register};

const PATTERNS: [u8; 10] = [0x00, 0xFF, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80];
/// For the board's weak pull-ups to raise a line.
const RISE_TIME: Nanos = Nanos::from_micros(50);

struct Check<'a, 'port> {
    link: &'a mut Link<'port>,
    config: Config,
    recorder: Recorder,
    /// The bits that have been 1 in every read.
    always_high: u8,
    is_right: bool,
}

pub(crate) async fn check(link: &mut Link<'_>, config: &Config) -> Result<Outcome, Fault> {
    if !config.supports(Feature::Status) {
        let reason = if config.has_backpack() {
            "This backpack ties RW low"
        } else {
            "SPI has no line to read on"
        };
        return Ok(Outcome::good(format!(
            "{reason}, so its wiring cannot be checked. Run an example, and look at the glass."
        )));
    }
    let mut config = *config;
    config.start = Start::Cold;
    link.begin(&config).await?;
    let mut check =
        Check { link, config, recorder: Recorder::new(&config), always_high: !0, is_right: true };
    let outcome = check.judge().await?;
    check.link.finish().await?;
    Ok(outcome)
}

impl Check<'_, '_> {
    async fn judge(&mut self) -> Result<Outcome, Fault> {
        let (config, lcd) = (self.config, self.recorder.lcd());
        if !config.supports(Feature::Reset) || config.power == Power::Manual {
            lcd.init();
        } else {
            lcd.wait(Nanos::from_millis(1));
            lcd.reset();
        }
        self.read(Lcd::status).await?;
        if !config.supports(Feature::Read) {
            let address = config.address;
            return Ok(Outcome::good(format!(
                "The module answers at address {address:02X}. Its RAM cannot be read over I2C, so no patterns were tried."
            )));
        }
        self.try_patterns().await?;
        for (index, pair) in config.chips().windows(2).enumerate() {
            if !self.is_right {
                break;
            }
            self.recorder.lcd().select_chips(2 << index);
            self.try_patterns().await?;
            if !self.is_right {
                let part = if config.chips().len() == 2 { "half" } else { "third" };
                let [good, bad] = [pair[0], pair[1]].map(|chip| chip.name.to_lowercase());
                return Ok(Outcome::bad(format!(
                    "The {good} {part} works, but the {bad} {part} does not answer. Check {}.",
                    pair[1].select
                )));
            }
        }
        Ok(match self.is_right {
            true => {
                Outcome::good("The wiring is good: every pattern was read back as it was written.")
            }
            false => Outcome::bad(self.diagnose().await?),
        })
    }

    async fn try_patterns(&mut self) -> Result<(), Fault> {
        let addressing = self.config.description().addressing;
        for pattern in PATTERNS {
            write_and_point_back(self.recorder.lcd(), addressing, pattern);
            self.is_right &= self.read(Lcd::read).await? == pattern;
            self.read(Lcd::status).await?;
        }
        if !self.is_right && matches!(addressing, Addressing::Pointer { .. }) {
            // Auto mode's instructions survive the faults that those of single bytes do not.
            let lcd = self.recorder.lcd();
            point(lcd, addressing);
            lcd.command(0xB0);
            lcd.write(&[0; 2]);
            lcd.command(0xB2);
            point(lcd, addressing);
            lcd.command(0xB1);
            self.read(Lcd::read).await?;
            self.recorder.lcd().command(0xB2);
            self.read(Lcd::status).await?;
        }
        Ok(())
    }

    /// Carries out the calls so far, and then `read`. Polls become waits, since the busy flag's line may be the bad one.
    async fn read(&mut self, read: fn(&mut Lcd) -> u8) -> Result<u8, Fault> {
        read(self.recorder.lcd());
        let longest =
            Step::Other(Op::Wait(self.config.with_slowest_clock().execution_time(Some(0x01))));
        let mut steps = Vec::new();
        for step in self.recorder.take_steps() {
            match step {
                Step::Other(Op::Poll { .. }) if self.config.description().status.must_be_read => {
                    steps.extend([longest.clone(), Step::Other(Op::Read(Register::Command))]);
                }
                Step::Other(Op::Poll { .. }) => steps.push(longest.clone()),
                step => steps.push(step),
            }
        }
        let byte = self.link.fetch(&steps, 0).await?;
        // On four lines, each of them has carried two bits.
        self.always_high &= if self.lines() == 0xFF { byte } else { byte & byte << 4 };
        Ok(byte)
    }

    async fn diagnose(&mut self) -> Result<String, Fault> {
        if self.config.bus != Bus::I2c {
            let low = self.sample_low(None).await?;
            if low != 0 {
                return Ok(format!(
                    "{} stuck low. Look for a short circuit to ground.",
                    self.subject(low)
                ));
            }
            for line in Line::each(self.lines().into()) {
                let joined = self.sample_low(Some(line)).await? | line.mask() as u8;
                if joined.count_ones() > 1 {
                    return Ok(format!(
                        "{} joined together. Look for wires that touch, or a bridge of solder.",
                        self.subject(joined)
                    ));
                }
            }
        }
        // These bits of the status are 0 even if no instruction has ever got through.
        let zeros = if self.config.description().status.ready != 0 { 0x5C } else { 0xFF };
        let open = self.always_high & self.lines();
        Ok(match (open, open & zeros) {
            (0, _) => "The patterns came back wrong, but no one line is stuck. Check that the data lines are in order, and then the control lines.".to_owned(),
            _ if open == self.lines() => "The module does not answer at all. Check its supply and ground, and then the control lines.".to_owned(),
            (lines, 0) | (_, lines) => format!("{} open or stuck high: a 0 never came back. Check for a loose wire.", self.subject(lines)),
        })
    }

    /// The lines that read 0 while all but `held` are only pulled up.
    async fn sample_low(&mut self, held: Option<Line>) -> Result<u8, Fault> {
        let hold = held.map(|line| Op::Set(line, Level::Low));
        let ops = [Op::Release].into_iter().chain(hold).chain([Op::Wait(RISE_TIME), Op::Sample]);
        let levels = self.link.fetch(&ops.map(Step::Other).collect::<Vec<_>>(), 0).await?;
        self.link.send(Op::Release, 0).await?;
        Ok(!levels & self.lines())
    }

    /// The controller's data lines that are in use.
    fn lines(&self) -> u8 {
        if self.config.has_backpack() || self.config.bus == Bus::MotorolaNibbles {
            0xF0
        } else {
            0xFF
        }
    }

    /// `DB3 (on D5) is`, or `DB3 (on D5) and DB4 (on D6) are`.
    fn subject(&self, lines: u8) -> String {
        let map = PinMap::new(&self.config);
        let prefix = if self.config.emits_light() { "The module's D" } else { "DB" };
        let name = |line: Line| match map.pin(line).filter(|_| self.config.bus != Bus::I2c) {
            Some(pin) => format!("{prefix}{} (on {pin})", line.index()),
            None => format!("{prefix}{}", line.index()),
        };
        let names: Vec<_> = Line::each(lines.into()).map(name).collect();
        names.join(" and ").replace(" and The", " and the")
            + if names.len() == 1 { " is" } else { " are" }
    }
}

/// Sets the address to a byte that every module has.
fn point(lcd: &mut Lcd, addressing: Addressing) {
    match addressing {
        Addressing::Counter { text, .. } => lcd.command(text),
        Addressing::Paged { page, column, high_column } => {
            lcd.commands(&[page, column].into_iter().chain(high_column).collect::<Vec<_>>());
        }
        Addressing::Pointer { set, .. } => {
            lcd.write(&[0, 0]);
            lcd.command(set);
        }
        _ => {}
    }
}

/// Leaves the module so that the next read gives the byte.
fn write_and_point_back(lcd: &mut Lcd, addressing: Addressing, byte: u8) {
    point(lcd, addressing);
    lcd.data(byte);
    if let Addressing::Pointer { stores, .. } = addressing {
        lcd.command(stores[0]);
    }
    point(lcd, addressing);
    match addressing {
        // The instruction that fetches is the one after that which stores.
        Addressing::Pointer { stores, .. } => lcd.command(stores[0] + 1),
        // The dummy read.
        Addressing::Paged { .. } => _ = lcd.read(),
        _ => {}
    }
}
