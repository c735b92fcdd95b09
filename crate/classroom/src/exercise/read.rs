//! Reads an exercise file.

use super::{Check, Dots, Exercise, ExerciseError, FIRST_LINE, Fence, Goal, SECTIONS, section_of};
use busyflag_chips::{Config, catalogue::Glass};
use busyflag_script::{Language, limits};

/// A line with its number.
type Line<'a> = (usize, &'a str);

impl Exercise {
    /// Whether `text` calls itself an exercise, of any version.
    pub fn is_one(text: &str) -> bool {
        version(text).is_some()
    }

    /// Reads an exercise that is ready to be set.
    pub fn parse(text: &str) -> Result<Self, ExerciseError> {
        let exercise = Self::parse_draft(text)?;
        exercise.check_goal()?;
        Ok(exercise)
    }

    /// Reads an exercise whose goal may be missing or out of date, for [`Self::with_goal_of`].
    pub fn parse_draft(text: &str) -> Result<Self, ExerciseError> {
        if text.len() > limits::SOURCE_BYTES {
            return Err(ExerciseError::new("The exercise is over the limit of 1 MB."));
        }
        match version(text) {
            Some(1) => {}
            Some(other) => {
                return Err(ExerciseError::at(
                    1,
                    format!("This Busyflag reads exercises of version 1, not {other}. Update it."),
                ));
            }
            None => {
                return Err(ExerciseError::at(
                    1,
                    format!("An exercise starts with the line `{FIRST_LINE}`."),
                ));
            }
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let (top, [starter, hints, checks, goal]) = sections(&text)?;
        let (title, task) = title_and_task(&top)?;
        let (starter, language) = read_starter(&starter)?;
        let hints = items(&hints)?.into_iter().map(|(_, hint)| hint).collect();
        let is_allowance = |(_, item): &(usize, String)| {
            item.trim_matches(['`', '.']).eq_ignore_ascii_case(Self::ALLOWS_FIRMWARE)
        };
        let (allowances, checks): (Vec<_>, Vec<_>) =
            items(&checks)?.into_iter().partition(is_allowance);
        let checks = checks.into_iter().map(|(line, check)| {
            check.parse().map_err(|error| ExerciseError { line: Some(line), ..error })
        });
        Ok(Self {
            title,
            task,
            starter,
            language,
            hints,
            checks: checks.collect::<Result<_, _>>()?,
            allows_firmware: !allowances.is_empty(),
            goal: read_goal(&goal)?,
        })
    }

    /// The module and settings that every answer runs with: the starter's.
    pub fn config(&self) -> Result<Config, ExerciseError> {
        busyflag_script::config(&self.starter, self.language, &[]).map_err(|errors| {
            ExerciseError::new(format!("The starter's settings are wrong: {}", errors[0].message))
        })
    }

    /// Refuses an exercise that everything, or nothing, would pass.
    pub(crate) fn check_goal(&self) -> Result<(), ExerciseError> {
        let config = self.config()?;
        let glass = config.model.glass;
        let (width, height) = glass.dots();
        let has_text = config.has_text();
        let fault = match (&self.goal.dots, &self.goal.text, glass) {
            _ if self.checks.is_empty() => {
                "The exercise has no checks. List them under `## Checks`.".into()
            }
            _ if self.allows_firmware && self.checks.iter().any(Check::is_about_code) => {
                "`without` and `using` are about code, so they cannot be checked of a firmware."
                    .into()
            }
            _ if self.checks.contains(&Check::Text) && !has_text => {
                format!("The {} has no text to check. Check its `picture`.", config.model.name)
            }
            (None, ..) if self.checks.contains(&Check::Picture) => missing_block("picture", "dots"),
            (_, None, _) if self.checks.contains(&Check::Text) => missing_block("text", "text"),
            (Some(dots), ..) if (dots.width(), dots.height()) != (width, height) => {
                format!(
                    "The goal has {}x{} dots, but the module has {width}x{height}.",
                    dots.width(),
                    dots.height()
                )
            }
            (_, Some(rows), Glass::Cells(cells)) if rows.len() > cells.rows.into() => {
                format!(
                    "The goal has {} rows of text, but the module has {}.",
                    rows.len(),
                    cells.rows
                )
            }
            _ => return Ok(()),
        };
        Err(ExerciseError::new(fault))
    }
}

fn missing_block(check: &str, label: &str) -> String {
    format!(
        "The check `{check}` needs a `{label}` block under `## Goal`. Make the goal from a solution."
    )
}

fn version(text: &str) -> Option<u32> {
    let first = text.trim_start_matches('\u{FEFF}').trim_start().split(['\n', '\r']).next()?;
    let mut words = first.trim_end().strip_prefix("<!--")?.strip_suffix("-->")?.split_whitespace();
    let named = ["busyflag", "exercise"]
        .iter()
        .all(|name| words.next().is_some_and(|word| word.eq_ignore_ascii_case(name)));
    words.next().filter(|_| named)?.parse().ok()
}

/// The lines between the version line and the first section, and those of each section.
fn sections(text: &str) -> Result<(Vec<Line<'_>>, [Vec<Line<'_>>; 4]), ExerciseError> {
    let (mut top, mut sections) = (Vec::new(), [const { None::<Vec<Line>> }; 4]);
    let (mut fence, mut fence_line) = (Fence::default(), 0);
    let mut current = None;
    for (number, line) in
        (1..).zip(text.lines()).skip_while(|(_, line)| !line.contains("<!--")).skip(1)
    {
        if fence.turns_at(line) {
            fence_line = number;
        }
        match section_of(line).filter(|_| fence.open.is_none()) {
            Some(index) if sections[index].is_some() => {
                return Err(ExerciseError::at(
                    number,
                    format!("There is a section `{}` already.", SECTIONS[index]),
                ));
            }
            Some(index) => (current, sections[index]) = (Some(index), Some(Vec::new())),
            None => current
                .and_then(|index: usize| sections[index].as_mut())
                .unwrap_or(&mut top)
                .push((number, line)),
        }
    }
    if fence.open.is_some() {
        return Err(ExerciseError::at(
            fence_line,
            "This code block is never closed. Is the file cut short?",
        ));
    }
    Ok((top, sections.map(Option::unwrap_or_default)))
}

fn joined(lines: &[Line]) -> String {
    lines.iter().flat_map(|(_, line)| [line, "\n"]).collect()
}

fn title_and_task(top: &[Line]) -> Result<(String, String), ExerciseError> {
    let start = top.iter().position(|(_, line)| !line.trim().is_empty()).unwrap_or(top.len());
    match &top[start..] {
        [(_, title), task @ ..] if let Some(title) = title.trim().strip_prefix('#') => {
            Ok((title.trim().to_owned(), joined(task).trim().to_owned()))
        }
        rest => Err(ExerciseError::at(
            rest.first().map_or(2, |line| line.0),
            "The title comes next, as `# My exercise`.",
        )),
    }
}

/// Each fenced block: its opening line with only the label left, and its contents.
fn blocks<'a>(lines: &'a [Line<'a>]) -> Vec<(Line<'a>, &'a [Line<'a>])> {
    let mut fence = Fence::default();
    let turns: Vec<usize> =
        (0..lines.len()).filter(|&index| fence.turns_at(lines[index].1)).collect();
    let block = |&[open, close]: &[usize; 2]| {
        let (number, line) = lines[open];
        ((number, line.trim().trim_start_matches('`').trim()), &lines[open + 1..close])
    };
    turns.as_chunks().0.iter().map(block).collect()
}

fn read_starter(lines: &[Line]) -> Result<(String, Language), ExerciseError> {
    let [((number, label), code)] = blocks(lines)[..] else {
        return Err(ExerciseError::new(
            "The exercise needs one code block under `## Starter`, with at least its `module` line.",
        ));
    };
    match label.to_ascii_lowercase().as_str() {
        "lcd" => Ok((joined(code), Language::Sequence)),
        "rust" | "rs" => Ok((joined(code), Language::Rust)),
        _ => Err(ExerciseError::at(number, "Label the starter's block `lcd` or `rust`.")),
    }
}

/// The items of a list, each with its first line's number.
fn items(lines: &[Line]) -> Result<Vec<(usize, String)>, ExerciseError> {
    let mut items: Vec<(usize, String)> = Vec::new();
    let mut fence = Fence::default();
    for &(number, line) in lines {
        let is_code = fence.turns_at(line) || fence.open.is_some();
        let (marker, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let is_numbered =
            marker.strip_suffix(['.', ')']).is_some_and(|count| count.parse::<u8>().is_ok());
        match items.last_mut() {
            _ if !is_code && (is_numbered || matches!(marker, "-" | "*" | "+" | "–" | "•")) => {
                items.push((number, rest.to_owned()))
            }
            Some((_, item)) => item.extend(["\n", line.strip_prefix("  ").unwrap_or(line)]),
            None if line.trim().is_empty() => {}
            None => {
                return Err(ExerciseError::at(
                    number,
                    "Start each item of this section with `- `.",
                ));
            }
        }
    }
    Ok(items.into_iter().map(|(number, item)| (number, item.trim().to_owned())).collect())
}

fn read_goal(lines: &[Line]) -> Result<Goal, ExerciseError> {
    let mut goal = Goal::default();
    for ((number, label), rows) in blocks(lines) {
        let rows = rows.iter().filter(|(_, row)| !row.trim().is_empty());
        match label.to_ascii_lowercase().as_str() {
            "text" => goal.text = Some(rows.map(text_row).collect::<Result<_, _>>()?),
            "dots" => goal.dots = dots(rows)?,
            _ => return Err(ExerciseError::at(number, "Label a goal's block `text` or `dots`.")),
        }
    }
    Ok(goal)
}

fn text_row(&(number, row): &Line) -> Result<String, ExerciseError> {
    let inner = row.trim().strip_prefix('|').and_then(|row| row.strip_suffix('|'));
    let inner = inner.ok_or_else(|| {
        ExerciseError::at(number, "Put each row of text between bars, as `|Hello|`.")
    })?;
    Ok(inner.replace('\u{A0}', " "))
}

fn dots<'a>(rows: impl Iterator<Item = &'a Line<'a>>) -> Result<Option<Dots>, ExerciseError> {
    let mut dots = None;
    for &(number, row) in rows {
        let row = row.trim();
        let Dots { width, on } = dots.get_or_insert(Dots { width: row.len(), on: Vec::new() });
        if row.len() != *width || row.contains(|c| c != '#' && c != '.') {
            return Err(ExerciseError::at(
                number,
                "Each row of dots must be as long as the first, and hold only `#` and `.`.",
            ));
        }
        on.extend(row.chars().map(|c| c == '#'));
    }
    Ok(dots)
}
