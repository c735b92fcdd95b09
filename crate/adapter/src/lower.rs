//! Ops as pin changes and I2C transfers. The driver does the lowering; this only writes it down.

use busyflag_chips::{Bus, Config, Nanos, Pins};
use busyflag_driver::{Error, I2cBus, I2cFraming, Op, PinPort, Port, Wires};

pub(crate) enum Action {
    Drive(Pins),
    Wait(Nanos),
    Sample,
    I2cWrite { address: u8, bytes: Vec<u8> },
    I2cRead { address: u8, count: usize },
}

#[derive(Default)]
struct Actions(Vec<Action>);

impl Wires for Actions {
    fn drive(&mut self, pins: Pins) -> Result<(), Error> {
        self.0.push(Action::Drive(pins));
        Ok(())
    }

    fn wait(&mut self, time: Nanos) {
        self.0.push(Action::Wait(time));
    }

    fn sample(&mut self) -> Result<u8, Error> {
        self.0.push(Action::Sample);
        Ok(0)
    }
}

impl I2cBus for Actions {
    fn write(&mut self, address: u8, head: &[u8], body: &[u8]) -> Result<(), Error> {
        self.0.push(Action::I2cWrite { address, bytes: [head, body].concat() });
        Ok(())
    }

    fn read(&mut self, address: u8, count: usize) -> Result<u8, Error> {
        self.0.push(Action::I2cRead { address, count });
        Ok(0)
    }
}

pub(crate) struct Lowering {
    pins: PinPort<Actions>,
    framing: Option<I2cFraming>,
}

impl Lowering {
    pub fn new(config: &Config) -> Self {
        let framing = (config.bus == Bus::I2c).then(|| I2cFraming::new(config));
        Self { pins: PinPort::new(config, Actions::default()), framing }
    }

    pub fn use_strobes(&mut self, lines: u16) {
        _ = self.pins.use_strobes(lines);
    }

    /// `op` is no poll, which would need the values read.
    pub fn actions(&mut self, op: Op<'_>) -> Vec<Action> {
        let mut actions = Actions::default();
        // The twin has already refused whatever this bus cannot do.
        _ = match (op, self.framing) {
            (Op::Write(register, bytes), Some(framing)) => {
                framing.write(&mut actions, register, bytes)
            }
            (Op::Read(register), Some(framing)) => framing.read(&mut actions, register).map(drop),
            (Op::Nibble(nibble), Some(framing)) => framing.nibble(&mut actions, nibble),
            (Op::I2c(bytes), Some(framing)) => framing.raw(&mut actions, bytes).map(drop),
            // The board's I2C unit never leaves a transfer open.
            (Op::Rest, Some(_)) => Ok(()),
            _ => {
                let result = self.pins.execute(op).map(drop);
                actions = std::mem::take(self.pins.wires_mut());
                result
            }
        };
        actions.0
    }
}
