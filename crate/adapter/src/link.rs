//! A board that carries out ops, whichever firmware it has.

use crate::fault::Fault;
use crate::firmata::{self, Firmata};
use crate::native::{self, Native};
use crate::pin_map::{PinMap, supply_lines};
use crate::power::SignalGuard;
use crate::serial::Serial;
use crate::status::Firmware;
use crate::step::Step;
use busyflag_chips::{Bus, Config, Interval, Level, Line, Nanos, Pin, Power};
use busyflag_driver::{Op, Register};

/// An OLED's Display off.
const PANEL_OFF: u8 = 0xAE;

pub(crate) struct Link<'a> {
    protocol: Protocol<'a>,
    guard: SignalGuard,
}

enum Protocol<'a> {
    Native(Box<Native<'a>>),
    Firmata(Box<Firmata<'a>>),
}

impl<'a> Link<'a> {
    /// Finds out what the board runs, by listening at each firmware's baud rate in turn.
    pub async fn identify(serial: &'a Serial) -> Result<(Self, Firmware), Fault> {
        let link = |protocol| Self { protocol, guard: SignalGuard::default() };
        if let Some(native) = Native::find(serial).await? {
            return Ok((link(Protocol::Native(Box::new(native))), Firmware::Adapter));
        }
        let (firmata, (major, minor)) =
            Firmata::find(serial).await?.ok_or(Fault::UnknownFirmware)?;
        Ok((link(Protocol::Firmata(Box::new(firmata))), Firmware::Firmata { major, minor }))
    }

    /// About the least time between two pin changes with a wait between them.
    pub fn shortest_wait(&self) -> Nanos {
        match self.protocol {
            Protocol::Native(_) => native::SHORTEST_WAIT,
            Protocol::Firmata(_) => firmata::SHORTEST_WAIT,
        }
    }

    /// Sets the board up for a module, with its lines at rest and any switched supplies off.
    pub async fn begin(&mut self, config: &Config) -> Result<(), Fault> {
        match &mut self.protocol {
            Protocol::Native(native) => native.configure(config).await?,
            Protocol::Firmata(firmata) => firmata.configure(config).await?,
        }
        // The last run may have left the supplies on, and they must go off in the datasheet's order.
        let was_lit = std::mem::take(&mut self.guard).is_powering();
        let guard = SignalGuard::new(config);
        if !guard.is_holding() || was_lit {
            self.rest_lines(config).await?;
        }
        if config.power == Power::Manual {
            if was_lit {
                self.send(Op::Write(Register::Command, &[PANEL_OFF]), 0).await?;
            }
            let mut ops = Vec::new();
            if config.has_pin(Pin::VCC) {
                let wait = config.limit_time(Interval::VddAfterVcc);
                ops.extend([Op::Set(Line::VCC, Level::Low), Op::Wait(wait)]);
            }
            ops.extend(guard.switch_off());
            ops.push(Op::Wait(config.limit_time(Interval::PowerOff)));
            for op in ops {
                self.send(op, 0).await?;
            }
        }
        self.guard = guard;
        Ok(())
    }

    async fn rest_lines(&mut self, config: &Config) -> Result<(), Fault> {
        let (map, idle) = (PinMap::new(config), config.idle());
        // Every firmware leaves the I2C lines high by itself.
        let data = if config.bus == Bus::I2c { 0 } else { Line::DATA_MASK };
        let controls = !Line::DATA_MASK & !supply_lines(config);
        // The module must have let go of the data lines, which Firmata starts by driving low. Only on
        // 8080 do those come first, since Firmata drives RD low for a moment as it takes that pin.
        let strobes =
            if config.bus == Bus::Intel { 0 } else { Line::ENABLE.mask() | Line::EXTRA.mask() };
        for line in [strobes, data, controls & !strobes].into_iter().flat_map(Line::each) {
            if map.pin(line).is_some() {
                self.send(Op::Set(line, idle.level(line)), 0).await?;
            }
        }
        Ok(())
    }

    /// Queues an op that comes from `line` of the source, waiting if the board is behind.
    pub async fn send(&mut self, op: Op<'_>, line: u32) -> Result<(), Fault> {
        for op in self.guard.replace(op).unwrap_or_else(|| vec![op]) {
            match &mut self.protocol {
                Protocol::Native(native) => native.send(op, line).await?,
                Protocol::Firmata(firmata) => _ = firmata.execute(op, line, false).await?,
            }
        }
        Ok(())
    }

    pub async fn send_all(&mut self, steps: &[Step], line: u32) -> Result<(), Fault> {
        for step in steps {
            match (step, &mut self.protocol) {
                (&Step::Strobes(lines), Protocol::Native(native)) => native.use_strobes(lines),
                (&Step::Strobes(lines), Protocol::Firmata(firmata)) => firmata.use_strobes(lines),
                _ => {}
            }
            if let Some(op) = step.op() {
                self.send(op, line).await?;
            }
        }
        Ok(())
    }

    /// Carries out ops, and gives the value of the last.
    pub async fn fetch(&mut self, steps: &[Step], line: u32) -> Result<u8, Fault> {
        let Some((last, others)) = steps.split_last() else { return Ok(0) };
        self.send_all(others, line).await?;
        let Some(last) = last.op().filter(|&op| self.guard.replace(op).is_none()) else {
            return Ok(0xFF);
        };
        match &mut self.protocol {
            Protocol::Native(native) => {
                native.send(last, line).await?;
                native.finish().await
            }
            Protocol::Firmata(firmata) => firmata.execute(last, line, true).await,
        }
    }

    /// Sends what is queued.
    pub async fn flush(&mut self) -> Result<(), Fault> {
        match &mut self.protocol {
            Protocol::Native(native) => native.flush().await,
            Protocol::Firmata(firmata) => firmata.flush().await,
        }
    }

    /// Waits until every op has been carried out.
    pub async fn finish(&mut self) -> Result<(), Fault> {
        match &mut self.protocol {
            Protocol::Native(native) => native.finish().await.map(drop),
            Protocol::Firmata(firmata) => firmata.finish().await,
        }
    }

    /// Drops what is queued, and brings the strobes to rest.
    pub async fn stop(&mut self) -> Result<(), Fault> {
        let is_held = self.guard.is_holding();
        match &mut self.protocol {
            Protocol::Native(native) => native.stop().await,
            Protocol::Firmata(firmata) => firmata.stop(!is_held).await,
        }
    }
}
