//! Everything that a reset restores.

use super::facts::OSCILLATOR_STEPS;
use super::instruction::{Addressing, Fade, Instruction, Panel, ScrollSetup, column_mask};
use crate::{Config, Controller, Hertz, Nanos, catalogue::Glass};
use busyflag_datasheet::families::ssd1305::needs_internal_iref;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Registers {
    pub column: u8,
    pub page: u8,
    pub addressing: Addressing,
    pub column_window: (u8, u8),
    pub page_window: (u8, u8),
    /// Where E0h found the pointer, until EEh.
    pub noted_pointer: Option<(u8, u8)>,
    pub panel: Panel,
    pub start_line: u8,
    pub offset: u8,
    pub rows: u8,
    pub remap: bool,
    pub scan_downwards: bool,
    pub com_alternating: bool,
    pub com_swapped: bool,
    pub all_on: bool,
    pub inverse: bool,
    /// Contrast and bank brightness; then the same for dim mode.
    pub currents: [(u8, u8); 2],
    /// In clocks: BANK0, then colours A, B and C.
    pub pulse_widths: [u8; 4],
    pub bank_colours: [u32; 2],
    pub area_colour: bool,
    pub low_power: bool,
    pub oscillator_step: u8,
    pub divider: u8,
    pub phases: (u8, u8),
    pub vcomh: u8,
    pub pump: bool,
    pub pump_voltage: u8,
    pub internal_iref: bool,
    pub fade: Option<Fade>,
    pub zoom: bool,
    pub scroll: ScrollSetup,
    /// Fixed rows, then moving rows.
    pub scroll_area: (u8, u8),
}

impl Registers {
    pub fn after_reset(controller: Controller) -> Self {
        let (contrast, oscillator_step, vcomh) = match controller {
            Controller::Ssd1306 => (0x7F, 8, 0x20),
            Controller::Ssd1309 => (0x7F, 7, 0x34),
            Controller::Sh1106 => (0x80, 5, 0x35),
            _ => (0x80, 7, 0x34),
        };
        Self {
            column: 0,
            page: 0,
            addressing: Addressing::Page,
            column_window: (0, controller.facts().ram_columns - 1),
            page_window: (0, 7),
            noted_pointer: None,
            panel: Panel::Off,
            start_line: 0,
            offset: 0,
            rows: 64,
            remap: false,
            scan_downwards: false,
            com_alternating: true,
            com_swapped: false,
            all_on: false,
            inverse: false,
            // The datasheet gives dim mode no reset values; these make it a quarter as bright.
            currents: [(contrast, 0x80), (0x20, 0x20)],
            pulse_widths: [if controller == Controller::Ssd1309 { 65 } else { 50 }, 64, 64, 64],
            bank_colours: [0; 2],
            area_colour: false,
            low_power: false,
            oscillator_step,
            divider: 1,
            phases: (2, 2),
            vcomh,
            pump: controller == Controller::Sh1106,
            pump_voltage: 2,
            internal_iref: false,
            fade: None,
            zoom: false,
            scroll: ScrollSetup::default(),
            scroll_area: (0, 64),
        }
    }

    /// As `init` leaves them.
    pub fn after_init(config: &Config) -> Self {
        let rows = glass_rows(config.model.glass);
        Self {
            column: config.offset,
            panel: Panel::On,
            rows,
            remap: true,
            scan_downwards: true,
            com_alternating: rows > 32,
            pump: config.controller.facts().has_charge_pump,
            internal_iref: needs_internal_iref(config.model),
            ..Self::after_reset(config.controller)
        }
    }

    /// An invalid operand leaves the old value.
    pub fn execute(&mut self, controller: Controller, instruction: Instruction) {
        use Instruction::*;
        match instruction {
            LowColumn(low) => self.column = self.column & 0xF0 | low,
            HighColumn(high) => self.column = self.column & 0x0F | high,
            Page(page) => self.page = page,
            Addressing(mode) => self.addressing = mode.unwrap_or(self.addressing),
            ColumnWindow(first, last) => (self.column_window, self.column) = ((first, last), first),
            PageWindow(first, last) => (self.page_window, self.page) = ((first, last), first),
            ReadModifyWrite(true) => self.noted_pointer = Some((self.column, self.page)),
            ReadModifyWrite(false) => {
                (self.column, self.page) =
                    self.noted_pointer.take().unwrap_or((self.column, self.page))
            }
            _ if !is_valid(controller, instruction) => {}
            SetUpScroll(setup) => self.scroll = setup,
            ScrollArea { fixed, moving } => self.scroll_area = (fixed, moving),
            StartLine(line) => self.start_line = line,
            Contrast(contrast) => self.currents[0].0 = contrast,
            Brightness(brightness) => self.currents[0].1 = brightness,
            DimLevels { contrast, brightness } => self.currents[1] = (contrast, brightness),
            PulseWidths(widths) => self.pulse_widths = widths,
            BankColours { page, colours } => self.bank_colours[usize::from(page)] = colours,
            AreaColour { on, low_power } => (self.area_colour, self.low_power) = (on, low_power),
            Remap(on) => self.remap = on,
            AllOn(on) => self.all_on = on,
            Inverse(on) => self.inverse = on,
            Rows(rows) => self.rows = rows,
            Panel(panel) => self.panel = panel,
            ScanDownwards(down) => self.scan_downwards = down,
            Offset(offset) => self.offset = offset,
            Clock { step, divider } => (self.oscillator_step, self.divider) = (step, divider),
            Phases(first, second) => self.phases = (first, second),
            ComPins { alternating, swapped } => {
                (self.com_alternating, self.com_swapped) = (alternating, swapped)
            }
            Vcomh(level) => self.vcomh = level,
            Pump(on) => self.pump = on,
            PumpVoltage(choice) => self.pump_voltage = choice,
            InternalIref(on) => self.internal_iref = on,
            Fade(fade) => self.fade = fade,
            Zoom(on) => self.zoom = on,
            Scroll(_) | ScrollOnce(_) | Lock(_) | Nothing => {}
        }
    }

    /// Moves the pointer past a byte. It wraps only on meeting the end of its window.
    #[inline(always)]
    pub fn step(&mut self, controller: Controller) {
        if controller == Controller::Sh1106 {
            self.column = self.column.saturating_add(1);
            return;
        }
        let advance = |value: &mut u8, (first, last): (u8, u8), mask: u8| {
            let wraps = *value == last;
            *value = if wraps { first } else { value.wrapping_add(1) & mask };
            wraps
        };
        let column_mask = column_mask(controller);
        if self.addressing == Addressing::Vertical {
            if advance(&mut self.page, self.page_window, 7) {
                advance(&mut self.column, self.column_window, column_mask);
            }
        } else if advance(&mut self.column, self.column_window, column_mask)
            && self.addressing == Addressing::Horizontal
        {
            advance(&mut self.page, self.page_window, 7);
        }
    }

    /// K: the clocks that one row takes.
    pub fn row_clocks(&self) -> u32 {
        u32::from(
            self.phases.0
                + self.phases.1
                + if self.area_colour { 64 } else { self.pulse_widths[0] },
        )
    }

    /// D × K × N clocks. `clock` is the oscillator at the step that reset selects.
    pub fn frame_time(&self, controller: Controller, clock: Hertz) -> Nanos {
        let speed = |step: u8| match controller {
            Controller::Sh1106 => 75 + 5 * u64::from(step),
            _ => OSCILLATOR_STEPS[usize::from(step)].into(),
        };
        let hertz = u64::from(clock.0) * speed(self.oscillator_step)
            / speed(Self::after_reset(controller).oscillator_step);
        let clocks = u32::from(self.divider) * self.row_clocks() * u32::from(self.rows);
        Nanos::from_clocks(clocks.into(), Hertz(hertz as u32))
    }
}

pub(super) fn glass_rows(glass: Glass) -> u8 {
    glass.dots().1 as u8
}

/// Whether the datasheet allows an instruction's operands, once undefined bits are dropped.
pub(super) fn is_valid(controller: Controller, instruction: Instruction) -> bool {
    match instruction {
        Instruction::Addressing(mode) => mode.is_some(),
        Instruction::Rows(rows) => rows >= 16 || controller == Controller::Sh1106,
        Instruction::Phases(first, second) => first > 0 && second > 0,
        Instruction::PulseWidths(widths) => widths.iter().all(|&width| width >= 32),
        Instruction::SetUpScroll(setup) | Instruction::ScrollOnce(setup) => {
            setup.window.is_none_or(|(first, last)| first <= last)
                && setup.frames > 0
                && setup.columns.abs() <= 4
                && setup.first_page <= setup.last_page
        }
        _ => true,
    }
}
