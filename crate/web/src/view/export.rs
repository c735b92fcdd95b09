//! A trace as a file for JavaScript to save.

use busyflag_sim::Trace;
use js_sys::{Array, Uint8Array};
use std::io::{self, BufWriter, Write};
use wasm_bindgen::prelude::*;

const PART_SIZE: usize = 1 << 20;

/// Hands each write to JavaScript, so that a long run's file never sits in wasm memory.
struct Parts(Array);

impl Write for Parts {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.push(&Uint8Array::from(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The whole trace as VCD, in parts for a `Blob`.
pub fn vcd(trace: &Trace) -> Result<Array, JsError> {
    let mut file = BufWriter::with_capacity(PART_SIZE, Parts(Array::new()));
    busyflag_diagnose::write_vcd(&mut file, trace)?;
    file.flush()?;
    Ok(file.get_ref().0.clone())
}
