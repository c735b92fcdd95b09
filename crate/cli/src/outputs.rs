//! What `run` and `replay` print and write.

use crate::arguments::{FrameFile, Outputs};
use crate::problem::{self, Refusal};
use crate::{Verdict, files, terminal};
use busyflag_chips::{Config, Severity};
use busyflag_diagnose::{Explanation, explain, write_vcd};
use busyflag_render::View;
use busyflag_sim::{Bench, Diagnostic, Report, Trace};
use std::io::{self, Write};
use std::path::Path;

impl Outputs {
    /// Refuses, before any work is done, what could not be given afterwards.
    pub fn check(&self, config: &Config, input: &Path) -> Result<(), Refusal> {
        if self.text && !self.json && !config.has_text() {
            let message = format!(
                "The {} has no text, only dots. Use `--frame`, or no output flag.",
                config.model.name
            );
            return Err(Refusal::new("usage", message));
        }
        self.paths().try_for_each(|path| files::check_distinct(input, path))
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.frames.iter().map(|frame| frame.path.as_path()).chain(self.vcd.as_deref())
    }

    /// `sources` has the name and the text of each file that a diagnostic may be in.
    pub fn give(
        &self,
        bench: &Bench,
        mut report: Report,
        sources: &[(&str, &str)],
    ) -> Result<Verdict, Refusal> {
        let explanation = explain(bench, std::mem::take(&mut report.diagnostics));
        self.give_explained(bench, report, explanation, sources)
    }

    /// As [`Outputs::give`], where the cause has been sought already.
    pub fn give_explained(
        &self,
        bench: &Bench,
        mut report: Report,
        explanation: Explanation,
        sources: &[(&str, &str)],
    ) -> Result<Verdict, Refusal> {
        report.diagnostics = explanation.diagnostics;
        report.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.locate(bench.files()));
        if self.vcd.is_some() && bench.trace().was_cut() {
            let message = format!(
                "The VCD starts at {:#}, because only the newest {} million edges are kept. Use `--for` to stop sooner.",
                bench.trace().start(),
                Trace::KEPT_EDGES / 1_000_000
            );
            report.diagnostics.push(Diagnostic::new("limit", Severity::Warning, message));
        }
        self.frames.iter().try_for_each(|frame| {
            files::write(&frame.path, |out| write_frame(out, bench, frame))
        })?;
        self.vcd
            .iter()
            .try_for_each(|path| files::write(path, |out| write_vcd(out, bench.trace())))?;

        if self.json {
            terminal::print_json(&report)?;
        } else {
            self.print_plainly(bench, &report)?;
            if !self.stack {
                report.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.stack.clear());
            }
            problem::show(&report.diagnostics, sources);
            if !self.text && self.paths().next().is_none() {
                explanation.alternative.inspect(problem::show_alternative);
            }
        }
        Ok(Verdict::failed_if(report.has_errors()))
    }

    fn print_plainly(&self, bench: &Bench, report: &Report) -> Result<(), Refusal> {
        let mut output = terminal::neutral(&report.output);
        if !output.is_empty() && !output.ends_with('\n') {
            output.push('\n');
        }
        if self.text {
            // Standard output is for the rows alone.
            let _ = io::stderr().write_all(output.as_bytes());
            return terminal::print(
                &report.text.iter().flatten().flat_map(|row| [row, "\n"]).collect::<String>(),
            );
        }
        if self.paths().next().is_none() {
            output +=
                &busyflag_render::terminal(bench.config(), &bench.frame(), terminal::columns());
        }
        terminal::print(&output)
    }
}

fn write_frame(out: &mut dyn Write, bench: &Bench, file: &FrameFile) -> io::Result<()> {
    let (frame, pins) = (&bench.frame(), bench.trace().last_edge());
    if file.is_png {
        out.write_all(&busyflag_render::png(
            bench.config(),
            View { frame, host: pins.host, module: pins.module },
        )?)
    } else {
        out.write_all(busyflag_render::pbm(frame).as_bytes())
    }
}
