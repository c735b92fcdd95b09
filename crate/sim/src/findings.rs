//! Folds repeated findings into one entry each, and puts the entries into words.

use crate::sources::RecentCalls;
use crate::{CallStack, Diagnostic, Place, Trace};
use busyflag_chips::{Config, Finding, Rule, Severity};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most entries that are kept. A run with more has one problem many times over.
const MOST_ENTRIES: usize = 500;

#[derive(Clone, Debug)]
struct Entry {
    rule: Rule,
    first: Finding,
    line: Option<u32>,
    since_line: Option<u32>,
    stack: Option<Arc<CallStack>>,
    count: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    entries: Vec<Entry>,
    /// The position in `entries`, by rule and, unless it is a habit, line.
    positions: BTreeMap<(Rule, Option<u32>), usize>,
    /// Diagnostics that come from elsewhere than the module, by code and line.
    others: BTreeMap<(&'static str, Option<u32>, String), Diagnostic>,
    /// The worst severity among those that found no room, and their number.
    overflow: Option<(Severity, u64)>,
    /// The names of the host's source files, if it is a firmware.
    pub files: Vec<String>,
    pub calls: RecentCalls,
    /// While somebody listens: each finding since they last looked, with its own words.
    pub heard: Option<Vec<Diagnostic>>,
}

impl Findings {
    pub fn add(&mut self, finding: Finding, rule: Rule, trace: &Trace) {
        let parting = finding.since.and_then(|since| self.calls.parting(since, finding.at));
        let line = parting.map(|(_, later)| later).or_else(|| trace.line_at(finding.at));
        let entry = |calls: &RecentCalls| {
            let since_line = parting.map(|(earlier, _)| earlier);
            let since_line = since_line.or_else(|| trace.line_at(finding.since?));
            // The last pin may have been moved by an earlier line than the one that is blamed.
            let is_its = |stack: &&Arc<CallStack>| {
                stack.places.is_empty() || line.is_some_and(|line| stack.places.contains(&line))
            };
            let stack = calls.at(finding.at).filter(is_its).cloned();
            Entry { rule, first: finding, line, since_line, stack, count: 1 }
        };
        if let Some(heard) = &mut self.heard {
            heard.push(entry(&self.calls).diagnostic(trace.config(), &self.files));
        }
        let key = (rule, line.filter(|_| !rule.habit));
        if let Some(&position) = self.positions.get(&key) {
            self.entries[position].count += 1;
        } else if self.has_room(rule.severity) {
            self.positions.insert(key, self.entries.len());
            self.entries.push(entry(&self.calls));
        }
    }

    pub fn add_other(&mut self, diagnostic: Diagnostic) {
        // Without a line, only its words tell one problem from another.
        let words =
            if diagnostic.line.is_none() { diagnostic.message.clone() } else { String::new() };
        let key = (diagnostic.code, diagnostic.line, words);
        if let Some(first) = self.others.get_mut(&key) {
            first.count += diagnostic.count;
        } else if self.others.is_empty() || self.has_room(diagnostic.severity) {
            self.others.insert(key, diagnostic);
        }
    }

    /// In order of time.
    pub fn diagnostics(&self, config: &Config) -> Vec<Diagnostic> {
        let mut all: Vec<_> =
            self.entries.iter().map(|entry| entry.diagnostic(config, &self.files)).collect();
        all.extend(self.others.values().cloned());
        all.iter_mut().for_each(|diagnostic| diagnostic.locate(&self.files));
        all.sort_by_key(|diagnostic| (diagnostic.time, diagnostic.severity));
        all.extend(self.overflow.map(|(severity, count)| {
            let message = format!("Only the first {MOST_ENTRIES} kinds and places of problem are listed. Mend those first.");
            Diagnostic { count, ..Diagnostic::new("limit", severity, message) }
        }));
        all
    }

    fn has_room(&mut self, severity: Severity) -> bool {
        let has_room = self.entries.len() + self.others.len() < MOST_ENTRIES;
        if !has_room {
            let (worst, count) = self.overflow.unwrap_or((severity, 0));
            self.overflow = Some((worst.min(severity), count + 1));
        }
        has_room
    }
}

impl Entry {
    fn diagnostic(&self, config: &Config, files: &[String]) -> Diagnostic {
        let there = match self.since_line.filter(|_| self.since_line != self.line) {
            Some(line) => {
                let here = self.line.map(Place::from_number);
                format!(" ({})", Place::from_number(line).seen_from(here, files))
            }
            None => String::new(),
        };
        let message = self.first.message(config, &there).to_string();
        Diagnostic {
            line: self.line,
            time: Some(self.first.at),
            count: self.count,
            since: self.first.since,
            stack: self.stack.as_ref().map(|stack| stack.calls.clone()).unwrap_or_default(),
            ..Diagnostic::new(self.rule.code.name(), self.rule.severity, message)
        }
    }
}
