//! The VM's state, and the instructions that reach beyond the current frame.

use std::ops::Range;

use super::execute::Exit;
use super::format::{Options, Printer};
use super::request::Request;
use super::{Failure, Outcome};
use crate::bytecode::{Image, Instruction, Slot, WORD, Word};
use crate::{Method, Site, limits};

/// Copying or formatting this many bytes counts as a step.
const BYTES_A_STEP: usize = 32;

/// What a caller needs to go on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Caller {
    pub pc: usize,
    pub frame: usize,
    pub to: Slot,
}

/// Everything that changes while a program runs.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub memory: Vec<Word>,
    pub(super) pc: usize,
    /// The index of the word that is slot 0.
    pub(super) frame: usize,
    pub(super) callers: Vec<Caller>,
    pub(super) request: Request,
    /// The text being formatted.
    pub(super) text: String,
    pub(super) output: String,
    pub(super) is_output_cut: bool,
    pub(super) steps: u64,
    has_failed: bool,
    /// Each different error of the driver's, which a script knows by its index; and the one that is kept.
    errors: Vec<busyflag_driver::Error>,
    kept_error: Option<usize>,
}

/// What stops a program for good.
#[derive(Clone, Copy, Debug)]
pub(super) enum Trap {
    Panic(&'static str),
    Limit(&'static str),
    Bounds {
        index: u64,
        length: u64,
    },
    /// A panic with the formatted text.
    Formatted,
}

/// Scripts are not borrow-checked, so one that rustc refuses can follow a stale reference.
pub(super) const DANGLING: Trap = Trap::Panic("a reference outlived the value that it pointed to");

impl Machine {
    pub fn new(image: &Image) -> Self {
        Self::resume(image.data.clone(), 0)
    }

    /// A machine whose stack starts above `data`, about to run instruction `pc`.
    pub fn resume(data: Vec<Word>, pc: u32) -> Self {
        Self {
            frame: data.len(),
            memory: data,
            pc: pc as usize,
            callers: Vec::new(),
            request: Request::default(),
            text: String::new(),
            output: String::new(),
            is_output_cut: false,
            steps: 0,
            has_failed: false,
            errors: Vec::new(),
            kept_error: None,
        }
    }

    #[inline]
    pub fn run(&mut self, image: &Image, fuel: &mut u64) -> Outcome {
        if self.has_failed {
            return Outcome::Finished;
        }
        while !self.request.is_open {
            let before = *fuel;
            let exit = self.execute(image, fuel);
            self.steps += before - *fuel;
            let result = match exit {
                Exit::OutOfFuel => return Outcome::OutOfFuel,
                Exit::Trap(trap) => Err(trap),
                Exit::Special => self.special(image, fuel),
            };
            match result {
                Ok(None) => {}
                Ok(Some(outcome)) => return outcome,
                Err(trap) => return self.fail(image, trap),
            }
        }
        Outcome::Request(self.site_of(image, self.pc - 1))
    }

    pub(super) fn note_error(&mut self, error: busyflag_driver::Error) {
        if self.kept_error.is_none() {
            let index = self.errors.iter().take_while(|&&known| known != error).count();
            self.errors.extend((index == self.errors.len()).then_some(error));
            self.kept_error = Some(index);
        }
    }

    /// The place in the script that an instruction is put down to.
    #[inline]
    pub(super) fn site_of(&self, image: &Image, pc: usize) -> Site {
        let own = image.sites[pc];
        if own.line > 0 {
            own
        } else {
            self.call_sites(image).next().unwrap_or(Site { line: 1, ..own })
        }
    }

    /// The script's calls that are in progress, innermost first.
    pub(super) fn call_sites(&self, image: &Image) -> impl Iterator<Item = Site> {
        let sites = self.callers.iter().skip(1).rev().map(|caller| image.sites[caller.pc - 1]);
        sites.filter(|site| site.line > 0)
    }

    /// Does the instruction that the inner loop has fetched and left.
    #[inline]
    fn special(&mut self, image: &Image, fuel: &mut u64) -> Result<Option<Outcome>, Trap> {
        let mut bytes = 0;
        match image.code[self.pc - 1] {
            Instruction::Request { method, a, b, to } => {
                self.open_request(method, [self.get(a), self.get(b)], to)?;
            }
            Instruction::Finish => {
                // The end is no step, so that running on changes nothing.
                (self.pc, self.steps, *fuel) = (self.pc - 1, self.steps - 1, *fuel + 1);
                return Ok(Some(Outcome::Finished));
            }
            Instruction::Expect { a, value, mask } => {
                return Ok(expectation(self.get(a) as u8, value, mask).map(|message| {
                    let site = image.sites[self.pc - 1];
                    Outcome::Failed(Failure { code: "expect", message, site, fatal: false }.into())
                }));
            }
            Instruction::Call { function, arguments, to } => {
                bytes = self.grow_and_call(image, function, arguments, to)?;
            }
            Instruction::CallIndirect { function, arguments, to } => {
                let function = self.get(function) as u32;
                image
                    .functions
                    .get(function as usize)
                    .filter(|it| it.entry != 0)
                    .ok_or(DANGLING)?;
                bytes = self.grow_and_call(image, function, arguments, to)?;
            }
            Instruction::Select { to, table, index } => {
                let found = image
                    .tables
                    .get(table as usize)
                    .and_then(|it| it.get(self.get(index) as usize));
                self.set(to, (*found.ok_or(DANGLING)?).into());
            }
            Instruction::KeptError { to, forgets } => {
                self.set(to, self.kept_error.is_some().into());
                self.set(to + 1, self.kept_error.unwrap_or(0) as u64);
                self.kept_error.take_if(|_| forgets);
            }
            Instruction::Return { a, words } => {
                self.leave(a, words as usize);
                bytes = words as usize * WORD;
            }
            Instruction::MoveMany { to, a, words } => {
                let (from, to) = (self.index(a), self.index(to));
                self.memory.copy_within(from..from + words as usize, to);
                bytes = words as usize * WORD;
            }
            Instruction::Copy { target, source, count, stride } => {
                let length = self.get(count).saturating_mul(stride.into());
                let source = self.range(self.get(source), length)?;
                let target = self.range(self.get(target), length)?;
                bytes = source.len();
                self.memory.as_flattened_mut().copy_within(source, target.start);
            }
            Instruction::Fill { address, count, stride } => {
                let length = self.get(count).saturating_mul(stride.into());
                let all = self.range(self.get(address), length)?;
                bytes = all.len();
                repeat_start(&mut self.memory.as_flattened_mut()[all], stride as usize);
            }
            instruction => bytes = self.text_instruction(image, instruction)?,
        }
        let extra = (bytes / BYTES_A_STEP) as u64;
        self.steps += extra;
        *fuel = fuel.saturating_sub(extra);
        Ok(None)
    }

    /// Returns the work done, as a count of bytes copied.
    fn text_instruction(&mut self, image: &Image, instruction: Instruction) -> Result<usize, Trap> {
        let before = self.text.len();
        match instruction {
            Instruction::Text { address, length } => {
                let range = self.range(address.into(), length.into())?;
                let text = str::from_utf8(&self.memory.as_flattened()[range]);
                self.text.push_str(text.map_err(|_| DANGLING)?);
            }
            Instruction::Format { a, shape, spec, width, precision } => {
                let spec = image.specs[spec as usize];
                let options = Options::new(spec, self.get(width), self.get(precision))?;
                let address = (self.index(a) * WORD) as u64;
                let memory = self.memory.as_flattened();
                Printer::new(&image.shapes, memory, options, &mut self.text, limits::MEMORY_BYTES)
                    .print(shape, address)?;
                return Ok((self.text.len() - before + 8) * BYTES_A_STEP);
            }
            Instruction::OutputText => {
                let room =
                    if self.is_output_cut { 0 } else { limits::OUTPUT_BYTES - self.output.len() };
                self.output.push_str(&self.text[..self.text.floor_char_boundary(room)]);
                self.is_output_cut |= self.text.len() > room;
                self.text.clear();
            }
            Instruction::DescribeError { a, debug } => {
                let error = *self.errors.get(self.get(a) as usize).ok_or(DANGLING)?;
                self.text += &if debug { format!("{error:?}") } else { error.to_string() };
            }
            Instruction::TakeText { to, address, capacity } => {
                if before as u64 > self.get(capacity) {
                    return Err(Trap::Limit("this formatted number is too long"));
                }
                let range = self.range(self.get(address), before as u64)?;
                self.memory.as_flattened_mut()[range].copy_from_slice(self.text.as_bytes());
                self.text.clear();
                self.set(to, before as u64);
            }
            Instruction::PrintText => self.open_text_request(Method::Print),
            _ => return Err(Trap::Formatted),
        }
        Ok(before.abs_diff(self.text.len()))
    }

    /// Makes a call that the inner loop has left because it is large, or because it may not be made.
    fn grow_and_call(
        &mut self,
        image: &Image,
        function: u32,
        arguments: Slot,
        to: Slot,
    ) -> Result<usize, Trap> {
        let callee = &image.functions[function as usize];
        // The first caller is the entry point, which is no function of the script's.
        if self.callers.len() > limits::CALL_DEPTH {
            return Err(Trap::Limit("calls are nested more than 256 deep, which is the limit"));
        }
        let source = self.index(arguments);
        let constants = source + callee.argument_words;
        let frame = constants + callee.constants.len();
        // One spare word, so that slot 0 can always be read.
        let end = frame + callee.frame_words + 1;
        if end > limits::MEMORY_BYTES / WORD {
            return Err(Trap::Limit(
                "the script needs more than 16 MB of memory, which is the limit",
            ));
        }
        if end > self.memory.len() {
            self.memory.resize(end, Word::default());
        }
        self.memory[constants..frame].copy_from_slice(&callee.constants);
        self.memory.copy_within(source..constants, frame);
        self.callers.push(Caller { pc: self.pc, frame: self.frame, to });
        (self.pc, self.frame) = (callee.entry as usize, frame);
        Ok((frame - source) * WORD)
    }

    fn leave(&mut self, result: Slot, words: usize) {
        let from = self.index(result);
        if let Some(caller) = self.callers.pop() {
            (self.pc, self.frame) = (caller.pc, caller.frame);
            let to = self.index(caller.to);
            self.memory.copy_within(from..from + words, to);
        }
    }

    fn fail(&mut self, image: &Image, trap: Trap) -> Outcome {
        self.has_failed = true;
        let (code, message) = match trap {
            Trap::Panic(message) => ("panic", message.to_owned()),
            Trap::Limit(message) => ("limit", message.to_owned()),
            Trap::Formatted => ("panic", std::mem::take(&mut self.text)),
            Trap::Bounds { index, length } => (
                "panic",
                format!("index out of bounds: the len is {length} but the index is {index}"),
            ),
        };
        let site = self.site_of(image, self.pc - 1);
        Outcome::Failed(Failure { code, message, site, fatal: true }.into())
    }

    /// The instruction that is in progress, or else the next.
    pub(super) fn current(&self) -> usize {
        self.pc - usize::from(self.request.is_open || self.has_failed)
    }

    /// The statement that the next step would begin.
    pub(super) fn next_statement(&self, image: &Image) -> Option<Site> {
        if self.current() != self.pc || !image.stops[self.pc] {
            return None;
        }
        let index = image.statements.partition_point(|&(start, _)| (start as usize) < self.pc);
        Some(image.statements[index].1)
    }

    #[inline]
    pub(super) fn index(&self, slot: Slot) -> usize {
        self.frame.wrapping_add_signed(slot as isize)
    }

    #[inline]
    fn get(&self, slot: Slot) -> u64 {
        u64::from_le_bytes(self.memory[self.index(slot)])
    }

    fn set(&mut self, slot: Slot, value: u64) {
        let index = self.index(slot);
        self.memory[index] = value.to_le_bytes();
    }

    /// These bytes of memory, if there are such.
    #[inline]
    pub(super) fn range(&self, address: u64, length: u64) -> Result<Range<usize>, Trap> {
        let end = address.saturating_add(length);
        let is_inside = end <= (self.memory.len() * WORD) as u64;
        is_inside.then_some(address as usize..end as usize).ok_or(DANGLING)
    }
}

/// Fills `bytes` with copies of its first `period` bytes.
fn repeat_start(bytes: &mut [u8], period: usize) {
    let mut done = period;
    while done < bytes.len() {
        let next = done.min(bytes.len() - done);
        bytes.copy_within(..next, done);
        done += next;
    }
}

/// The complaint, if `read` is not as expected.
fn expectation(read: u8, value: u8, mask: u8) -> Option<String> {
    (read & mask != value & mask).then(|| match mask {
        0xFF => format!("expected {value:02X}h, but read {read:02X}h"),
        _ => format!(
            "expected {:02X}h under mask {mask:02X}h, but read {read:02X}h, which gives {:02X}h",
            value & mask,
            read & mask
        ),
    })
}
