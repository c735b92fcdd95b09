//! Prints an exercise as its file.

use super::{Exercise, FIRST_LINE, Fence, SECTIONS, section_of};
use busyflag_script::Language;
use std::fmt;

impl fmt::Display for Exercise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [starter, hints, checks, goal] = SECTIONS;
        let title: Vec<&str> = self.title.split_whitespace().collect();
        writeln!(f, "{FIRST_LINE}\n# {}\n", title.join(" "))?;
        write_prose(f, self.task.trim(), "")?;

        writeln!(f, "\n## {starter}")?;
        write_block(
            f,
            if self.language == Language::Rust { "rust" } else { "lcd" },
            &self.starter,
        )?;
        if !self.hints.is_empty() {
            writeln!(f, "\n## {hints}\n")?;
        }
        for hint in &self.hints {
            f.write_str("- ")?;
            write_prose(f, hint.trim(), "  ")?;
        }
        writeln!(f, "\n## {checks}\n")?;
        self.checks.iter().try_for_each(|check| writeln!(f, "- {check}"))?;
        if self.allows_firmware {
            writeln!(f, "- {}", Self::ALLOWS_FIRMWARE)?;
        }

        if self.goal.text.is_some() || self.goal.dots.is_some() {
            writeln!(f, "\n## {goal}")?;
        }
        if let Some(rows) = &self.goal.text {
            // The bars keep editors from trimming the blanks at the end of a row.
            write_block(
                f,
                "text",
                &rows.iter().map(|row| format!("|{row}|\n")).collect::<String>(),
            )?;
        }
        self.goal.dots.iter().try_for_each(|dots| write_block(f, "dots", &dots.to_string()))
    }
}

/// Markdown, changed only where it would be read back as the end of its section.
fn write_prose(f: &mut fmt::Formatter<'_>, text: &str, indent: &str) -> fmt::Result {
    let mut fence = Fence::default();
    for (index, line) in text.split('\n').enumerate() {
        // A hint's first line follows its dash, where no fence can open.
        let follows_dash = index == 0 && !indent.is_empty();
        let is_code = !follows_dash && (fence.turns_at(line) || fence.open.is_some());
        let indent = if index == 0 || line.is_empty() { "" } else { indent };
        match section_of(line) {
            Some(_) if !is_code => writeln!(f, "{indent}#{}", line.trim())?,
            _ => writeln!(f, "{indent}{}", line.trim_end_matches('\r'))?,
        }
    }
    fence.open.into_iter().try_for_each(|length| writeln!(f, "{indent}{}", "`".repeat(length)))
}

fn write_block(f: &mut fmt::Formatter<'_>, label: &str, text: &str) -> fmt::Result {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    writeln!(f, "\n{fence}{label}")?;
    text.lines().try_for_each(|line| writeln!(f, "{line}"))?;
    writeln!(f, "{fence}")
}
