//! From RAM to the glass: which byte each dot shows, and how brightly.

use super::facts::{ALL_DOTS_MICROAMPS, DARK_MICROAMPS, FADE_STEPS};
use super::instruction::Panel;
use super::state::State;
use crate::{Config, Controller, Frame, Nanos};
use busyflag_datasheet::families::ssd1305::needs_internal_iref;

/// How much dimmer a panel is with no reference current.
const UNREFERENCED: u32 = 16;
/// On a pump-fed panel, this many more clocks of pre-charge would double the light.
const PRECHARGE_SCALE: u32 = 32;

/// How a module's glass is bonded to the controller.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Glass {
    pub width: u8,
    pub height: u8,
    /// The first RAM column on the glass when upright.
    pub offset: u8,
    needs_internal_iref: bool,
}

impl Glass {
    pub fn of(config: &Config) -> Self {
        let (width, height) = config.model.glass.dots();
        let needs_internal_iref = needs_internal_iref(config.model);
        Self {
            width: width as u8,
            height: height as u8,
            offset: config.offset,
            needs_internal_iref,
        }
    }
}

/// The state, seen through one module's glass at one instant.
pub(super) struct Picture<'a> {
    state: &'a State,
    glass: Glass,
    /// The RAM row that each row of the glass shows; `None` where the scan does not reach.
    rows: [Option<u8>; 64],
    rotation: usize,
    /// Out of [`FADE_STEPS`].
    light_left: u32,
}

impl<'a> Picture<'a> {
    pub fn new(state: &'a State, glass: Glass, now: Nanos) -> Self {
        let (registers, height) = (&state.registers, glass.height);
        let (rotation, rows_moved) = state.scrolled(now);
        let (fixed, moving) = registers.scroll_area;
        let is_moving = |row: u8| {
            state.scroll.is_some()
                && registers.scroll.rows > 0
                && (fixed..fixed + moving).contains(&row)
        };
        let mut rows = [None; 64];
        for row in 0..registers.rows {
            let shown = if registers.zoom && registers.com_alternating { row / 2 } else { row };
            let ram_row = if is_moving(shown) {
                fixed
                    + ((u64::from(shown - fixed + registers.start_line) + rows_moved)
                        % u64::from(moving)) as u8
            } else {
                shown + registers.start_line
            };
            let common = if registers.scan_downwards {
                registers.rows - 1 - row + registers.offset
            } else {
                row + 64 - registers.offset
            } % 64;
            let pad =
                if registers.com_alternating { common / 2 + 32 * (common % 2) } else { common };
            let pad = if registers.com_swapped { pad ^ 32 } else { pad };
            // Glass of over 32 rows takes its lines from the two banks of pads in turn; of 32, from one.
            let line = if height > 32 { pad % 32 * 2 + pad / 32 } else { pad };
            if line < height {
                rows[usize::from(height - 1 - line)] = Some(ram_row % 64);
            }
        }
        Self { state, glass, rows, rotation, light_left: state.light_left(now) }
    }

    /// The first and the last RAM column on the glass.
    pub fn columns(&self) -> (u8, u8) {
        let (left, right) =
            (self.column(0) as u8, self.column(usize::from(self.glass.width) - 1) as u8);
        (left.min(right), left.max(right))
    }

    /// Whether the segments have no reference current, from a resistor or from within.
    pub fn lacks_reference(&self) -> bool {
        self.glass.needs_internal_iref && !self.state.registers.internal_iref
    }

    /// The column address that dot column `x` shows.
    pub fn column(&self, x: usize) -> usize {
        if self.state.registers.remap {
            usize::from(self.glass.offset) + x
        } else {
            self.state.columns - 1 - usize::from(self.glass.offset) - x
        }
    }

    /// The byte and the bit that a dot shows, unless its row is not scanned.
    pub fn source(&self, x: usize, y: usize) -> Option<(usize, u8)> {
        let (row, columns, setup) =
            (self.rows[y]?, self.state.columns, self.state.registers.scroll);
        let rotation = if (setup.first_page..=setup.last_page).contains(&(row / 8)) {
            self.rotation
        } else {
            0
        };
        Some((
            usize::from(row / 8) * columns + setup.source(self.column(x), rotation, columns),
            row % 8,
        ))
    }

    /// Every dot that is scanned, with its byte and bit.
    pub fn sources(&self) -> impl Iterator<Item = (usize, usize, usize, u8)> {
        let dots = (0..self.glass.height.into())
            .flat_map(|y| (0..self.glass.width.into()).map(move |x| (x, y)));
        dots.filter_map(|(x, y)| self.source(x, y).map(|(index, bit)| (x, y, index, bit)))
    }

    pub fn draw(&self, frame: &mut Frame) {
        if self.light_left == 0 {
            return;
        }
        let registers = &self.state.registers;
        let (contrast, brightness) = registers.currents[usize::from(registers.panel == Panel::Dim)];
        let [bank0, a, b, c] = registers.pulse_widths;
        let (plain, colours) =
            (self.level(contrast, bank0), [a, b, c, 64].map(|width| self.level(brightness, width)));
        for (x, y, index, bit) in self.sources() {
            if registers.all_on
                || (self.state.ram.bytes[index] >> bit & 1 == 1) != registers.inverse
            {
                // Banks are 8 columns wide, but the last of a page has 12.
                let bank = (self.column(x) / 8).min(15);
                let banks = registers
                    .bank_colours
                    .get(index / self.state.columns)
                    .filter(|_| registers.area_colour);
                frame.set(
                    x,
                    y,
                    banks.map_or(plain, |banks| colours[(banks >> (2 * bank) & 3) as usize]),
                );
            }
        }
    }

    /// Light goes with the current and with the share of each frame for which it flows.
    fn level(&self, current: u8, pulse_width: u8) -> u8 {
        let registers = &self.state.registers;
        let gains = [
            Frame::ON.into(),
            current.into(),
            pulse_width.into(),
            self.glass.height.into(),
            self.light_left,
            self.precharge_gain(),
        ];
        let losses = [
            256,
            registers.row_clocks(),
            registers.rows.into(),
            FADE_STEPS,
            PRECHARGE_SCALE,
            if self.lacks_reference() { UNREFERENCED } else { 1 },
        ];
        let [gain, loss] =
            [gains, losses].map(|all| all.into_iter().map(u64::from).product::<u64>());
        (gain / loss).clamp(1, Frame::ON.into()) as u8
    }

    /// Out of [`PRECHARGE_SCALE`], which it is at the 2 clocks of a reset. A charge pump's low voltage
    /// leaves a dot part charged when its pulse begins, so users find a longer pre-charge brighter.
    fn precharge_gain(&self) -> u32 {
        let clocks = match (self.state.controller, self.state.registers.phases) {
            (Controller::Ssd1306, (_, clocks)) | (Controller::Sh1106, (clocks, _)) => clocks,
            _ => 2,
        };
        PRECHARGE_SCALE + u32::from(clocks) - 2
    }
}

/// Takes the datasheet's figures to be at full contrast, where 128 segments of 320 µA explain them.
pub(super) fn panel_current(frame: &Frame) -> u32 {
    const FULL_CONTRAST: u64 = 235;
    let light: u64 = frame.levels().iter().map(|&level| u64::from(level)).sum();
    DARK_MICROAMPS
        + (u64::from(ALL_DOTS_MICROAMPS) * light / (FULL_CONTRAST * frame.levels().len() as u64))
            as u32
}
