//! Which functions go into which piece.
//!
//! A poor choice here costs time and never correctness: a call into a piece that has not been
//! loaded waits for it. The page's size test notices if the first picture needs one too many.

use std::collections::{HashMap, HashSet};

use walrus::ir::{Visitor, dfs_in_order};
use walrus::{ElementItems, ExportItem, FunctionId, FunctionKind, Module};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    /// Runs a sequence, and paints the display.
    Core,
    /// The timing diagram, and what else the playground shows at first.
    Diagram,
    /// The debugger, the panels and the editor's help.
    Panels,
    /// The compiler of Rust scripts.
    Rust,
    /// All the rest: captures, firmware, hardware, exercises and exports.
    Tools,
}

impl Piece {
    pub const LATE: [Self; 4] = [Self::Diagram, Self::Panels, Self::Rust, Self::Tools];

    pub fn name(self) -> &'static str {
        match self {
            Self::Core => "core",
            Self::Diagram => "diagram",
            Self::Panels => "panels",
            Self::Rust => "rust",
            Self::Tools => "tools",
        }
    }
}

/// Exports, by how their names start. The first row that matches counts, and the rest are tools.
const EXPORTS: &[(Piece, &[&str])] = &[
    (Piece::Diagram, &["pinbench_log"]),
    (Piece::Tools, &["diagrampainter_svg", "diagrampainter_vcd", "diagrampainter_waveJson"]),
    (Piece::Core, &["__", "start", "displaypainter_", "pinbench_", "readLink"]),
    (Piece::Core, &["engine_new", "engine_load", "engine_restart", "engine_problems"]),
    (Piece::Core, &["engine_advance", "engine_seek", "engine_time", "engine_linger"]),
    (Piece::Core, &["engine_untilPictureChanges", "engine_keepEdges"]),
    (Piece::Diagram, &["diagrampainter_", "formatTime", "pickers", "engine_notes", "engine_line"]),
    (Piece::Diagram, &["engine_end", "engine_hasEnded", "engine_setStops", "engine_switches"]),
    (Piece::Diagram, &["glassOf"]),
    (Piece::Panels, &["engine_", "reference", "vocabulary", "withSetting"]),
];

/// The one call from the core into the Rust compiler.
const RUST_COMPILER: &str = "busyflag_script::rust::compile";

/// Nothing shows who calls a function in the table, so it goes by the paths in its name. If
/// that is a generic one, such as `FnOnce::call_once`, it goes by those in the names of its callees.
const TABLE: &[(Piece, &[&str])] = &[
    (Piece::Rust, &["syn::", "proc_macro2::", "busyflag_script::rust::"]),
    (Piece::Diagram, &["busyflag_render::diagram::"]),
    (Piece::Tools, &["busyflag_firmware::"]),
    (Piece::Panels, &["Host>::variables", "Host>::run_to_line"]),
    (Piece::Tools, &["Host>::report", "Fault as core::fmt::Debug>"]),
    (Piece::Tools, &["busyflag_adapter::", "busyflag_capture::", "busyflag_web::hardware::"]),
    (Piece::Tools, &["busyflag_diagnose::", "busyflag_mcu::", "gimli::", "object::read::"]),
];

/// LLVM merges functions that come out the same, so a small one's name says little of its callers.
const SMALL: u64 = 100;

/// Functions are known by their indices, which are the same in each parse of a module.
pub struct Plan {
    /// The piece through which each function that is called from outside it is reached.
    entries: HashMap<usize, Piece>,
    members: HashMap<Piece, HashSet<usize>>,
}

impl Plan {
    pub fn new(module: &Module) -> Self {
        let calls: HashMap<_, _> =
            module.funcs.iter().map(|function| (function.id(), callees(&function.kind))).collect();
        let mut entries = entries(module, &calls);
        let reach = |entries: &HashMap<FunctionId, Piece>, piece, known: &HashSet<FunctionId>| {
            let mut due: Vec<_> =
                entries.keys().copied().filter(|id| entries[id] == piece).collect();
            let mut members = HashSet::new();
            while let Some(id) = due.pop() {
                let is_elsewhere = entries.get(&id).is_some_and(|&home| home != piece);
                if !is_elsewhere && !known.contains(&id) && members.insert(id) {
                    due.extend(&calls[&id]);
                }
            }
            members
        };

        let mut core = reach(&entries, Piece::Core, &HashSet::new());
        for (id, function) in module.funcs.iter_local() {
            let is_cheap = function.size() < SMALL && calls[&id].iter().all(|id| core.contains(id));
            if is_cheap && entries.remove(&id).is_some() {
                core.insert(id);
            }
        }
        let late = Piece::LATE.map(|piece| (piece, reach(&entries, piece, &core)));
        let indices = |ids: HashSet<FunctionId>| ids.iter().map(FunctionId::index).collect();
        let members = late.into_iter().chain([(Piece::Core, core)]);
        Self {
            members: members.map(|(piece, ids)| (piece, indices(ids))).collect(),
            entries: entries.into_iter().map(|(id, piece)| (id.index(), piece)).collect(),
        }
    }

    /// A function that two late pieces need, and the core does not, is in both.
    pub fn has(&self, piece: Piece, function: FunctionId) -> bool {
        self.members[&piece].contains(&function.index())
    }

    /// The late piece that exports `function`, if one does.
    pub fn exporter(&self, function: FunctionId) -> Option<Piece> {
        self.entries.get(&function.index()).copied().filter(|&piece| piece != Piece::Core)
    }
}

/// The functions in the table, the exports, the imports and the Rust compiler, each with its piece.
fn entries(
    module: &Module,
    calls: &HashMap<FunctionId, Vec<FunctionId>>,
) -> HashMap<FunctionId, Piece> {
    let name = |id| module.funcs.get(id).name.as_deref().unwrap_or("");
    let first_match = |rows: &[(Piece, &[&str])], matches: &dyn Fn(&str) -> bool| {
        rows.iter().find(|(_, words)| words.iter().any(|word| matches(word))).map(|row| row.0)
    };
    let mut entries = HashMap::new();
    for element in module.elements.iter() {
        let ElementItems::Functions(functions) = &element.items else { continue };
        for &id in functions {
            let by_name = |id| first_match(TABLE, &|path| name(id).contains(path));
            let is_generic = !name(id).contains("busyflag_");
            let by_callee = || calls[&id].iter().copied().find_map(by_name).filter(|_| is_generic);
            let piece = by_name(id).or_else(by_callee);
            entries.insert(id, piece.unwrap_or(Piece::Core));
        }
    }
    let mut exported = HashSet::new();
    for export in module.exports.iter() {
        let ExportItem::Function(id) = export.item else { continue };
        let piece = first_match(EXPORTS, &|start| export.name.starts_with(start));
        // Two exports may be one function.
        let piece = if exported.insert(id) { piece.unwrap_or(Piece::Tools) } else { Piece::Core };
        entries.insert(id, piece);
    }
    for function in module.funcs.iter() {
        let path = name(function.id()).strip_prefix(RUST_COMPILER);
        if path.is_some_and(|rest| rest.is_empty() || rest.starts_with("::h")) {
            entries.insert(function.id(), Piece::Rust);
        } else if matches!(function.kind, FunctionKind::Import(_)) {
            entries.insert(function.id(), Piece::Core);
        }
    }
    entries.extend(module.start.map(|id| (id, Piece::Core)));
    entries
}

fn callees(function: &FunctionKind) -> Vec<FunctionId> {
    struct Callees(Vec<FunctionId>);
    impl Visitor<'_> for Callees {
        fn visit_function_id(&mut self, id: &FunctionId) {
            self.0.push(*id);
        }
    }
    let mut callees = Callees(Vec::new());
    if let FunctionKind::Local(local) = function {
        dfs_in_order(&mut callees, local, local.entry_block());
    }
    callees.0
}
