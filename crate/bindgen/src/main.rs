//! `busyflag-bindgen INPUT.wasm OUT_DIR`: what `wasm-bindgen --target web` does, and then the same
//! module cut into pieces, so that a page can show a picture before it has them all.
//!
//! As a workspace member it needs no download, and Cargo.lock keeps it at the version that the wasm was built with.

mod cut;
mod marked;
mod plan;
#[cfg(test)]
mod tests;

use std::{env, error::Error, fs, path::Path};

use wasm_bindgen_cli_support::Bindgen;

/// Added to the bindings, which have no other way to take imports or to show their instance.
const LINKING: (&str, &str) = (
    "
export function linkPieces(late) {
    const own = __wbg_get_imports;
    __wbg_get_imports = () => ({ ...own(), late });
    return () => wasm;
}
",
    "
/** Gives the core its imports from the other pieces. The result gives the core's exports. */
export function linkPieces(late: WebAssembly.ModuleImports): () => WebAssembly.Exports;
",
);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [input, out_dir] = arguments.as_slice() else {
        return Err("usage: busyflag-bindgen INPUT.wasm OUT_DIR".into());
    };
    Bindgen::new()
        .input_path(input)
        .out_name("busyflag")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .reset_state_function(true) // Lets the page start afresh after a crash.
        .generate(out_dir)?;

    let out_dir = Path::new(out_dir);
    for (file, addition) in [("busyflag.js", LINKING.0), ("busyflag.d.ts", LINKING.1)] {
        fs::write(out_dir.join(file), fs::read_to_string(out_dir.join(file))? + addition)?;
    }
    let whole = out_dir.join("busyflag_bg.wasm");
    for (piece, wasm) in cut::cut(&fs::read(&whole)?)? {
        fs::write(out_dir.join(format!("{}.wasm", piece.name())), wasm)?;
    }
    // So that no test can run anything but what is shipped.
    Ok(fs::remove_file(whole)?)
}
