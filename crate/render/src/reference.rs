//! A module's reference tables, worded from the rows that the emulator itself runs on.

use busyflag_chips::catalogue::{Glass, Look, Size};
use busyflag_chips::{Config, InstructionRow, Interval, Nanos, Operands};

/// One table of a module's reference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// Its heading.
    pub title: &'static str,
    /// What the reader needs to know first; it may be empty.
    pub note: String,
    /// The columns' headings.
    pub columns: Vec<&'static str>,
    /// How many of the first columns hold codes or symbols, and not prose.
    pub code_columns: usize,
    /// The cells, row by row.
    pub rows: Vec<Vec<String>>,
}

/// The tables of a module with its settings: instructions, pins, timing, ratings and the rest.
pub fn reference(config: &Config) -> Vec<Table> {
    let tables = [
        instructions(config),
        addresses(config),
        pins(config),
        timing(config),
        ratings(config),
        part_number(config),
    ];
    tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
}

fn instructions(config: &Config) -> Table {
    let (controller, timed) = (config.controller, config.busy_flags() > 0);
    let operands = controller.instructions().any(|row| row.operands > 0);
    let cells = |row: &InstructionRow| {
        let last = if row.first == row.last { String::new() } else { format!("-{:02X}", row.last) };
        let times = (row.first..=row.last).map(|opcode| config.execution_time(Some(opcode)));
        [
            Some(format!("{:02X}{last}", row.first)),
            Some(row.bits.to_owned()),
            operands.then(|| row.operands.to_string()),
            timed.then(|| times.max().unwrap_or_default().to_string()),
            Some(row.name.to_owned()),
            Some(row.effect.to_owned()),
        ]
    };
    let columns = [
        Some("Code"),
        Some("Bits"),
        operands.then_some("Operands"),
        timed.then_some("Busy"),
        Some("Name"),
        Some("Effect"),
    ];
    let columns: Vec<_> = columns.into_iter().flatten().collect();
    let data = config.execution_time(None);
    let times = format!("Times are the longest at {}; a byte of data takes {data}.", config.clock);
    Table {
        title: "Instructions",
        note: match config.description().operands {
            Operands::After => format!(
                "The {controller} is never busy. Operands follow their opcode, and are sent as commands."
            ),
            Operands::Before => format!(
                "The {controller} takes operands before their opcode, sent as data. {times}"
            ),
            _ => times,
        },
        code_columns: columns.len() - 2,
        columns,
        rows: controller
            .instructions()
            .map(|row| cells(row).into_iter().flatten().collect())
            .collect(),
    }
}

fn addresses(config: &Config) -> Table {
    let mut rows = Vec::new();
    if let Glass::Cells(cells) = config.model.glass {
        let run = if cells.split { cells.columns / 2 } else { cells.columns };
        for (column, row) in cells.each().filter(|(column, _)| column % run == 0) {
            let first = cells.address(column, row);
            rows.push(vec![
                (row + 1).to_string(),
                format!("{}-{}", column + 1, column + run),
                format!("{first:02X}-{:02X}", first + run - 1),
                match config.chips()[usize::from(cells.chip(row))].name {
                    "" => format!("cmd {:02X}", 0x80 | first),
                    chip => format!("select {}, cmd {:02X}", chip.to_lowercase(), 0x80 | first),
                },
            ]);
        }
    }
    let note =
        "Where each row of the glass is in DDRAM, while the display is not shifted.".to_owned();
    Table {
        title: "Addresses",
        note,
        columns: vec!["Row", "Columns", "DDRAM", "To go there"],
        code_columns: 4,
        rows,
    }
}

fn pins(config: &Config) -> Table {
    let terminals = config.connector().iter().zip(1..);
    Table {
        title: "Pins",
        note: String::new(),
        columns: vec!["Pin", "Name", "Role"],
        code_columns: 2,
        rows: terminals
            .map(|(pin, number): (_, u8)| {
                vec![number.to_string(), pin.label.into(), pin.role.into()]
            })
            .collect(),
    }
}

fn timing(config: &Config) -> Table {
    let rows = config.limits().map(|limit| {
        let unchecked = if limit.interval == Interval::EdgeTime {
            " (a digital trace cannot show this)"
        } else {
            ""
        };
        vec![
            limit.symbol.into(),
            bound(limit.interval, limit.time),
            format!("{}{unchecked}", limit.name),
        ]
    });
    Table {
        title: "Timing",
        note: format!(
            "The {}'s limits on the {} bus, as the host must keep them.",
            config.controller,
            config.bus_name()
        ),
        columns: vec!["Symbol", "Limit", "Interval"],
        code_columns: 2,
        rows: rows.collect(),
    }
}

/// A limit's figure with its sense: `≥ 140 ns`.
pub(crate) fn bound(interval: Interval, time: Nanos) -> String {
    format!("{} {time}", if interval.is_maximum() { '≤' } else { '≥' })
}

fn ratings(config: &Config) -> Table {
    let (model, geometry) = (config.model, config.model.geometry);
    let sizes = [
        ("Board", Some(geometry.board)),
        // An OLED has no bezel, and its datasheet no viewing area.
        ("Viewing area", (!config.emits_light()).then_some(geometry.window)),
        ("Active area", Some(model.active_area())),
        ("Character", model.cell_size()),
        ("Character pitch", geometry.cell_pitch),
        ("Dot", Some(geometry.dot)),
        ("Dot pitch", Some(geometry.dot_pitch)),
    ];
    let sizes =
        sizes.into_iter().filter_map(|(name, size)| Some(vec![name.into(), millimetres(size?)]));
    let ratings = config.ratings().map(|rating| vec![rating.name.into(), rating.value.into()]);
    let note = match model.part_number {
        Some(number) if config.ratings().count() < model.ratings.len() => format!(
            "The datasheet describes {number}. Figures for the parts in which this module differs from it are left out."
        ),
        Some(_) => String::new(),
        None => "Many makers sell this module, so these figures are typical ones.".to_owned(),
    };
    Table {
        title: "Ratings",
        note,
        columns: vec!["Item", "Figure"],
        code_columns: 0,
        rows: ratings.chain(sizes).collect(),
    }
}

fn millimetres(size: Size) -> String {
    let [width, height] = [size.width, size.height].map(|length| {
        let microns = (length * 1000.0).round() as u32;
        format!("{}.{:03}", microns / 1000, microns % 1000)
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned()
    });
    format!("{width} × {height} mm")
}

fn part_number(config: &Config) -> Table {
    let name = config.model.name.to_ascii_uppercase();
    let row = |letters: &str, position: &str, meaning: &str| {
        vec![letters.to_owned(), position.to_owned(), meaning.to_owned()]
    };
    let letter =
        |letter: char, position: &str, meaning: &str| row(&letter.to_string(), position, meaning);
    let mut rows = vec![row(&name, "Series", config.model.title)];
    match config.look {
        Look::Lcd { backlight, mode, polariser } => rows.extend([
            letter(backlight.letter, "Backlight", backlight.meaning),
            letter(mode.letter, "Glass", mode.meaning),
            letter(polariser.letter, "Polariser", &polariser.to_string()),
        ]),
        Look::Oled { emitter, polarised } => rows.extend([
            letter(emitter.letter, "Colour", emitter.meaning),
            if polarised { row("P", "Polariser", "Fitted") } else { row("N", "Polariser", "None") },
        ]),
    }
    rows.extend(config.suffixes().map(|(letters, suffix)| match suffix {
        Some(suffix) => row(letters, suffix.position, suffix.meaning),
        None => row(letters, "Special code", "Unknown"),
    }));
    Table {
        title: "Part number",
        note: config.model.part_number.map_or_else(String::new, |number| {
            format!("The datasheet describes {number}. Give a full part number as the module to see other letters' colours.")
        }),
        columns: vec!["Letters", "Stand for", "Here"],
        code_columns: 1,
        rows: if config.model.part_number.is_some() { rows } else { Vec::new() },
    }
}
