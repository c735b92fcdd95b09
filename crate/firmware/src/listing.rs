//! From addresses to the user's own lines.

use crate::ownership::{Owner, is_platform, owner};
use busyflag_mcu::debug::DebugInfo;
use busyflag_sim::{Call, CallStack, Place};
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// One of the user's own files.
pub(crate) struct File {
    /// As much of the end of its path as tells it from the others.
    pub name: String,
    pub path: String,
}

/// A function that is running at an address. Where calls were inlined, an address has several.
struct Frame {
    owner: Owner,
    /// The number of its [`Place`], if it is the user's.
    place: Option<u32>,
    call: Call,
}

pub(crate) struct Listing {
    pub debug: DebugInfo,
    /// The sketch is the first.
    pub files: Vec<File>,
    frames: RefCell<HashMap<u32, Rc<[Frame]>>>,
    statements: OnceCell<BTreeMap<u32, u32>>,
}

impl Listing {
    pub fn new(file: &[u8]) -> Self {
        let debug = DebugInfo::from_elf(file);
        let files = own_files(&debug);
        Self { debug, files, frames: RefCell::default(), statements: OnceCell::new() }
    }

    /// The calls at these addresses, innermost first, and whom to blame for them.
    ///
    /// Where a library drives the display, that is the line that called the library. Where the
    /// user's own code does, every edge comes from the same few lines of it, so it is the line
    /// of the sketch that called that driver. With no source, it is the call that `main` made.
    pub fn blame(&self, addresses: impl Iterator<Item = u32>) -> CallStack {
        let frames: Vec<_> = addresses.map(|address| self.frames(address)).collect();
        let frames: Vec<&Frame> = frames.iter().flat_map(|frames| frames.iter()).collect();
        let own: Vec<(usize, u32)> =
            frames.iter().enumerate().filter_map(|(at, frame)| Some((at, frame.place?))).collect();
        let calls = |count| frames.iter().take(count).map(|frame| frame.call.clone()).collect();
        let Some(&(innermost, place)) = own.first() else {
            // The outermost call is the start-up code's, of `main`.
            let inner = frames.iter().take((frames.len().max(2)) - 1).rev();
            let places = inner.map(|frame| Place::Address(frame.call.address).number());
            return CallStack { places: places.collect(), calls: calls(frames.len()) };
        };
        let is_in_sketch = |place: u32| place >> Place::LINE_BITS == 0;
        let blamed = if frames[..innermost].iter().any(|frame| frame.owner == Owner::Library) {
            0
        } else {
            let caller = own.iter().position(|&(_, other)| is_in_sketch(other));
            caller.filter(|_| !is_in_sketch(place)).unwrap_or(own.len() - 1)
        };
        let places = own[..=blamed].iter().rev().map(|&(_, place)| place).collect();
        CallStack { places, calls: calls(own[blamed].0 + 1) }
    }

    /// The innermost of the user's lines at these addresses.
    pub fn own_line(&self, mut addresses: impl Iterator<Item = u32>) -> Option<u32> {
        addresses.find_map(|address| self.frames(address).iter().find_map(|frame| frame.place))
    }

    /// Whether the instruction at an address belongs to a place, or was inlined there.
    pub fn is_within(&self, address: u32, place: u32) -> bool {
        self.frames(address).iter().any(|frame| frame.place == Some(place))
    }

    /// The address at which each of the user's statements starts, with its place. An optimiser
    /// scatters a line's instructions, so only the first counts in each copy of its function; and it
    /// lifts the loading of constants out of loops, so that does not count.
    pub fn statements(&self, flash: &[u8]) -> &BTreeMap<u32, u32> {
        self.statements.get_or_init(|| {
            let mut first: HashMap<Vec<u32>, u32> = HashMap::new();
            for rows in self.debug.lines().windows(2) {
                let own: Vec<u32> =
                    self.frames(rows[0].address).iter().filter_map(|frame| frame.place).collect();
                let mut addresses = (rows[0].address..rows[1].address).step_by(2);
                let start = addresses.find(|&address| !only_sets_a_register(flash, address));
                if let Some(start) = start.filter(|_| !own.is_empty()) {
                    first.entry(own).or_insert(start);
                }
            }
            first.into_iter().map(|(own, address)| (address, own[0])).collect()
        })
    }

    fn frames(&self, address: u32) -> Rc<[Frame]> {
        self.frames.borrow_mut().entry(address).or_insert_with(|| self.look_up(address)).clone()
    }

    fn look_up(&self, address: u32) -> Rc<[Frame]> {
        let sketch = self.files.first().map_or("", |file| &file.path);
        let frame = |function: Option<&str>, path: Option<&str>, line: u32| {
            let own = self.files.iter().position(|file| Some(file.path.as_str()) == path);
            let line = Some(line).filter(|&line| line > 0);
            let name =
                path.map(|path| own.map_or(last_parts(path, 1), |own| &self.files[own].name));
            Frame {
                owner: path.map_or(Owner::Platform, |path| owner(path, sketch)),
                place: own
                    .zip(line)
                    .map(|(file, line)| Place::Line { file: file as u8, line }.number()),
                call: Call {
                    function: function.map(str::to_owned),
                    file: name.map(str::to_owned),
                    line,
                    address,
                },
            }
        };
        match &self.debug.frames(address)[..] {
            [] => [frame(None, None, 0)].into(),
            known => {
                known.iter().map(|known| frame(known.function, known.file, known.line)).collect()
            }
        }
    }
}

fn only_sets_a_register(flash: &[u8], address: u32) -> bool {
    let Some(&[low, high]) = flash.get(address as usize..).and_then(<[u8]>::first_chunk) else {
        return false;
    };
    match u16::from_le_bytes([low, high]) {
        0xE000..=0xEFFF | 0x2C00..=0x2FFF | 0x0100..=0x01FF => true, // LDI, MOV, MOVW
        0x2400..=0x27FF | 0x9468 | 0xF800..=0xF9FF => true,          // CLR, and SET with BLD
        word => word & 0xFE0F == 0x9403 || word & 0xFE0F == 0x940A,  // INC or DEC, after CLR
    }
}

fn own_files(debug: &DebugInfo) -> Vec<File> {
    let paths = || debug.files().iter().map(String::as_str);
    let entry = ["setup", "loop", "main"].iter().filter_map(|name| debug.file_of(name));
    let sketches = entry.chain(paths().filter(|path| path.ends_with(".ino")));
    let Some(sketch) = sketches.into_iter().find(|path| !is_platform(path)) else {
        return Vec::new();
    };
    let mut own = vec![sketch];
    for path in paths().filter(|path| owner(path, sketch) == Owner::User && !path.contains('<')) {
        if !own.contains(&path) && own.len() < Place::MOST_FILES {
            own.push(path);
        }
    }
    let file = |&path: &&str| {
        let is_unique = |name: &&str| {
            own.iter().filter(|other| last_parts(other, name.split('/').count()) == *name).count()
                == 1
        };
        let name =
            (1..=path.split('/').count()).map(|count| last_parts(path, count)).find(is_unique);
        File { name: name.unwrap_or(path).to_owned(), path: path.to_owned() }
    };
    own.iter().map(file).collect()
}

fn last_parts(path: &str, count: usize) -> &str {
    path.rmatch_indices('/').nth(count - 1).map_or(path, |(at, _)| &path[at + 1..])
}
