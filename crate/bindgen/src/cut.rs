//! Cuts one module into pieces that share its memory, globals and tables.
//!
//! The core owns all of those, and every constant: nothing in compiled code tells an address from a
//! number, so none can safely come later unless its source has [marked](crate::marked) it.
//! A late piece imports what it needs of the core from `core`.
//! Any piece imports a late piece's function from `late`, as `PIECE.INDEX`, and JavaScript forwards the call.

use std::collections::HashSet;

use walrus::ir::Value;
use walrus::{
    ConstExpr, ElementItems, ElementKind, ExportItem, FunctionKind, GlobalKind, ImportedFunction,
    Module, Result,
};

use crate::marked::{put_marked, take_marked};
use crate::plan::{Piece, Plan};

pub fn cut(wasm: &[u8]) -> Result<Vec<(Piece, Vec<u8>)>> {
    let mut core = Module::from_buffer(wasm)?;
    let plan = Plan::new(&core);
    let marked = take_marked(&mut core);
    let (mut pieces, mut wanted) = (Vec::new(), HashSet::new());
    for piece in Piece::LATE {
        let mut module = Module::from_buffer(wasm)?;
        make_late(&mut module, piece, &plan, if piece == Piece::Rust { &marked } else { &[] });
        let from_core = module.imports.iter().filter(|import| import.module == "core");
        wanted.extend(from_core.map(|import| import.name.clone()));
        pieces.push((piece, module.emit_wasm()));
    }
    for item in items(&core).into_iter().filter(|&item| wanted.contains(&name(item))) {
        core.exports.add(&name(item), item);
    }
    import_others(&mut core, Piece::Core, &plan);
    walrus::passes::gc::run(&mut core);
    pieces.push((Piece::Core, core.emit_wasm()));
    Ok(pieces)
}

fn items(module: &Module) -> Vec<ExportItem> {
    let functions = module.funcs.iter().map(|function| function.id().into());
    let globals = module.globals.iter().map(|global| global.id().into());
    let tables = module.tables.iter().map(|table| table.id().into());
    let memories = module.memories.iter().map(|memory| memory.id().into());
    functions.chain(globals).chain(tables).chain(memories).collect()
}

/// What the core exports an item as.
fn name(item: ExportItem) -> String {
    match item {
        ExportItem::Function(id) => id.index().to_string(),
        ExportItem::Global(id) => format!("g{}", id.index()),
        ExportItem::Table(id) => format!("t{}", id.index()),
        ExportItem::Memory(id) => format!("m{}", id.index()),
        ExportItem::Tag(id) => format!("e{}", id.index()),
    }
}

/// Turns each function that is not in `piece` into an import.
fn import_others(module: &mut Module, piece: Piece, plan: &Plan) {
    for function in module.funcs.iter_mut().filter(|function| !plan.has(piece, function.id())) {
        let (id, ty) = (function.id(), function.ty());
        let import = match plan.exporter(id) {
            Some(late) => {
                module.imports.add("late", &format!("{}.{}", late.name(), id.index()), id)
            }
            None => module.imports.add("core", &name(id.into()), id),
        };
        function.kind = FunctionKind::Import(ImportedFunction { import, ty });
    }
}

fn make_late(module: &mut Module, piece: Piece, plan: &Plan, texts: &[(i32, Vec<u8>)]) {
    module.start = None;
    for id in module.imports.iter().map(|import| import.id()).collect::<Vec<_>>() {
        module.imports.delete(id);
    }
    for id in module.exports.iter().map(|export| export.id()).collect::<Vec<_>>() {
        module.exports.delete(id);
    }
    import_state(module);
    put_marked(module, texts);
    import_others(module, piece, plan);
    take_table_slots(module, piece, plan);
    for function in module.funcs.iter().filter(|one| plan.exporter(one.id()) == Some(piece)) {
        module.exports.add(&name(function.id().into()), function.id());
    }
    walrus::passes::gc::run(module);
}

fn import_state(module: &mut Module) {
    for memory in module.memories.iter_mut() {
        memory.import = Some(module.imports.add("core", &name(memory.id().into()), memory.id()));
        memory.data_segments.drain().for_each(|segment| module.data.delete(segment));
    }
    for table in module.tables.iter_mut() {
        table.import = Some(module.imports.add("core", &name(table.id().into()), table.id()));
        table.elem_segments.clear();
    }
    for id in module.globals.iter().map(|global| global.id()).collect::<Vec<_>>() {
        module.globals.get_mut(id).kind =
            GlobalKind::Import(module.imports.add("core", &name(id.into()), id));
    }
}

/// Once loaded, a piece puts its functions in the table itself, so that calls skip JavaScript.
fn take_table_slots(module: &mut Module, piece: Piece, plan: &Plan) {
    let mut slots = Vec::new();
    for id in module.elements.iter().map(|element| element.id()).collect::<Vec<_>>() {
        let element = module.elements.get(id);
        if let ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(first)) } =
            element.kind
            && let ElementItems::Functions(functions) = &element.items
        {
            slots.extend((first..).zip(functions).map(|(slot, &function)| (table, slot, function)));
        }
        module.elements.delete(id);
    }
    for (table, slot, function) in slots {
        if plan.exporter(function) == Some(piece) {
            let kind = ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(slot)) };
            let element = module.elements.add(kind, ElementItems::Functions(vec![function]));
            module.tables.get_mut(table).elem_segments.insert(element);
        }
    }
}
