//! Small modules are cut, and their pieces run as the page runs them: each is loaded at its first call.

use std::collections::HashMap;

use wasmi::{Caller, Engine, Extern, ExternType, Func, Instance, Module, Store, StoreContextMut};

use crate::cut::cut;

#[derive(Default)]
struct Pieces {
    modules: HashMap<&'static str, Module>,
    /// In the order in which they were loaded.
    instances: Vec<(String, Instance)>,
    forwarded_calls: usize,
}

fn instance(mut store: StoreContextMut<Pieces>, piece: &str) -> Instance {
    if let Some((_, instance)) = store.data().instances.iter().find(|(name, _)| name == piece) {
        return *instance;
    }
    let module = store.data().modules[piece].clone();
    let imports = module.imports().map(|import| match (import.module(), import.ty()) {
        ("core", _) => store.data().instances[0].1.get_export(&store, import.name()).unwrap(),
        ("late", ExternType::Func(ty)) => {
            let name = import.name().to_owned();
            Extern::from(Func::new(&mut store, ty.clone(), move |mut caller, values, results| {
                let (piece, index) = name.split_once('.').unwrap();
                caller.data_mut().forwarded_calls += 1;
                let late = instance((&mut caller).into(), piece);
                late.get_func(&caller, index).unwrap().call(&mut caller, values, results)
            }))
        }
        ("host", _) if piece == "core" => Func::wrap(&mut store, |_: Caller<_>| 100).into(),
        _ => panic!("{piece} imports {import:?}"),
    });
    let imports: Vec<_> = imports.collect();
    let instance = Instance::new(&mut store, &module, &imports).unwrap();
    store.data_mut().instances.push((piece.to_owned(), instance));
    instance
}

struct Page(Store<Pieces>);

impl Page {
    /// `HEAVY` stands for enough code to keep a function from being too small to move.
    fn new(text: &str) -> Self {
        let text = text.replace("HEAVY", &"(drop (i32.const 0))".repeat(60));
        let engine = Engine::default();
        let mut pieces = Pieces::default();
        for (piece, wasm) in cut(&wat::parse_str(text).unwrap()).unwrap() {
            pieces.modules.insert(piece.name(), Module::new(&engine, wasm).unwrap());
        }
        let mut store = Store::new(&engine, pieces);
        instance((&mut store).into(), "core");
        Self(store)
    }

    fn call(&mut self, export: &str, argument: i32) -> i32 {
        let core = self.0.data().instances[0].1;
        let function = core.get_typed_func::<i32, i32>(&self.0, export).unwrap();
        function.call(&mut self.0, argument).unwrap()
    }

    fn loaded(&self) -> Vec<&str> {
        self.0.data().instances.iter().map(|(name, _)| name.as_str()).collect()
    }
}

#[test]
fn a_constant_is_there_although_the_core_holds_no_address_within_it() {
    // `TABLE[code - 0x400]`, with the subtraction folded into the address.
    let mut page = Page::new(&format!(
        r#"(module (memory 1)
            (data $.rodata.TABLE (i32.const 0x2000) "\0c{}")
            (func (export "engine_time") (param i32) (result i32)
                (i32.load8_u offset=0x1C00 (local.get 0)))
            (func (export "tool") (param i32) (result i32)
                HEAVY (i32.load8_u offset=0x2000 (local.get 0))))"#,
        "x".repeat(2000)
    ));
    assert_eq!(page.call("engine_time", 0x400), 12);
    assert_eq!(page.loaded(), ["core"]);
    assert_eq!(page.call("tool", 1), i32::from(b'x'));
}

#[test]
fn a_late_piece_shares_the_state_of_the_core_and_does_not_start_it_again() {
    let mut page = Page::new(
        r#"(module (import "host" "hundred" (func $hundred (result i32)))
            (memory 1) (data (i32.const 8) "\01")
            (global $count (mut i32) (i32.const 0))
            (func $count (global.set $count (i32.add (global.get $count) (i32.const 1000))))
            (start $count)
            (func (export "engine_seek") (param i32) (result i32)
                (i32.store8 (i32.const 8) (local.get 0)) (global.get $count))
            (func (export "tool") (param i32) (result i32)
                HEAVY (call $count) (i32.add (call $hundred) (i32.load8_u (i32.const 8)))))"#,
    );
    assert_eq!(page.call("engine_seek", 7), 1000);
    assert_eq!(page.call("tool", 0), 107);
    assert_eq!(page.loaded(), ["core", "tools"]);
    assert_eq!(page.call("engine_seek", 0), 2000);
}

#[test]
fn each_export_loads_its_own_piece_and_a_helper_goes_with_all_that_call_it() {
    let mut page = Page::new(
        r#"(module
            (func $double (param i32) (result i32) HEAVY (i32.shl (local.get 0) (i32.const 1)))
            (func (export "formatTime") (param i32) (result i32) (call $double (local.get 0)))
            (func (export "vocabulary") (param i32) (result i32)
                (call $double (call $double (local.get 0))))
            (func (export "small_tool") (param i32) (result i32) (local.get 0)))"#,
    );
    assert_eq!(page.call("small_tool", 3), 3);
    assert_eq!(page.loaded(), ["core"]);
    assert_eq!(page.call("vocabulary", 3), 12);
    assert_eq!(page.loaded(), ["core", "panels"]);
    assert_eq!(page.call("formatTime", 3), 6);
    assert_eq!(page.loaded(), ["core", "panels", "diagram"]);
}

#[test]
fn the_compiler_is_loaded_only_when_the_core_calls_it() {
    let mut page = Page::new(
        r#"(module
            (func $busyflag_script::rust::compile::h01 (result i32) HEAVY (i32.const 42))
            (func (export "engine_load") (param i32) (result i32)
                (if (result i32) (local.get 0)
                    (then (call $busyflag_script::rust::compile::h01)) (else (i32.const 1)))))"#,
    );
    assert_eq!(page.call("engine_load", 0), 1);
    assert_eq!(page.loaded(), ["core"]);
    assert_eq!(page.call("engine_load", 1), 42);
    assert_eq!(page.loaded(), ["core", "rust"]);
}

#[test]
fn a_function_in_the_table_is_forwarded_once_and_then_called_directly() {
    let mut page = Page::new(
        r#"(module (table 3 funcref) (elem (i32.const 1) $own $busyflag_capture::read)
            (func $own (result i32) HEAVY (i32.const 10))
            (func $busyflag_capture::read (result i32) HEAVY (i32.const 20))
            (func (export "engine_advance") (param i32) (result i32)
                (call_indirect (result i32) (local.get 0))))"#,
    );
    assert_eq!(page.call("engine_advance", 1), 10);
    assert_eq!(page.loaded(), ["core"]);
    assert_eq!([2, 2, 1].map(|slot| page.call("engine_advance", slot)), [20, 20, 10]);
    assert_eq!(page.loaded(), ["core", "tools"]);
    assert_eq!(page.0.data().forwarded_calls, 1);
}

#[test]
fn a_marked_text_comes_with_the_compiler_and_its_neighbours_with_the_core() {
    let mut page = Page::new(
        r#"(module (memory 1)
            (data (i32.const 0) "\00rust{ab}\00c\00rust{d\00")
            (func $busyflag_script::rust::compile (param i32) (result i32)
                HEAVY (i32.load8_u (local.get 0)))
            (func (export "engine_load") (param i32) (result i32)
                (call $busyflag_script::rust::compile (local.get 0)))
            (func (export "engine_time") (param i32) (result i32) (i32.load8_u (local.get 0))))"#,
    );
    assert_eq!([6, 10, 17].map(|address| page.call("engine_time", address) as u8), *b" cd");
    assert_eq!([6, 7].map(|address| page.call("engine_load", address) as u8), *b"ab");
    assert_eq!(page.loaded(), ["core", "rust"]);
}
