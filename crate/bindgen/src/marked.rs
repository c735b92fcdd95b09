//! Texts that their own source marks as the Rust compiler's alone: its library, which is large.
//!
//! Such a text lies between `\0rust{` and `}\0`, and only code in that piece may read it.

use walrus::ir::Value;
use walrus::{ConstExpr, DataKind, Module};

const OPENING: &[u8] = b"\0rust{";
const CLOSING: &[u8] = b"}\0";

/// Blanks each marked text, which then compresses to nothing, and gives it with its address.
pub fn take_marked(module: &mut Module) -> Vec<(i32, Vec<u8>)> {
    let find = |bytes: &[u8], mark: &[u8]| bytes.windows(mark.len()).position(|one| one == mark);
    let mut texts = Vec::new();
    for id in module.data.iter().map(|segment| segment.id()).collect::<Vec<_>>() {
        let segment = module.data.get_mut(id);
        let DataKind::Active { offset: ConstExpr::Value(Value::I32(address)), .. } = segment.kind
        else {
            continue;
        };
        let mut start = 0;
        while let Some(opening) = find(&segment.value[start..], OPENING) {
            start += opening + OPENING.len();
            let rest = &mut segment.value[start..];
            // A mark that is never closed before the next zero byte only looks like one.
            let length = rest.iter().position(|&byte| byte == 0).unwrap_or(0).saturating_sub(1);
            if rest[length..].starts_with(CLOSING) {
                texts.push((address + start as i32, rest[..length].to_vec()));
                rest[..length].fill(b' ');
            }
        }
    }
    texts
}

/// Has a piece write the texts into the memory when it is loaded.
pub fn put_marked(module: &mut Module, texts: &[(i32, Vec<u8>)]) {
    let Some(memory) = module.memories.iter().next().map(|memory| memory.id()) else { return };
    for (address, text) in texts {
        let offset = ConstExpr::Value(Value::I32(*address));
        let segment = module.data.add(DataKind::Active { memory, offset }, text.clone());
        module.memories.get_mut(memory).data_segments.insert(segment);
    }
}
