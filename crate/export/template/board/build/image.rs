//! What a linked program puts into flash memory.

/// The flash memory's contents, from its first byte.
pub struct Image {
    pub bytes: Vec<u8>,
    /// The RAM that is taken before the stack has any.
    pub variables: usize,
}

impl Image {
    pub fn from_elf(elf: &[u8]) -> Option<Self> {
        const LOAD: usize = 1;
        const WRITABLE: usize = 2;
        let word = |at: usize| Some(u32::from_le_bytes(*elf.get(at..)?.first_chunk()?) as usize);
        let (table, count) = (word(28)?, word(44)? & 0xFFFF);
        let mut image = Self { bytes: Vec::new(), variables: 0 };
        for header in (table..).step_by(32).take(count) {
            let [kind, offset, _, address, stored, size, flags] =
                [0, 4, 8, 12, 16, 20, 24].map(|field| word(header + field));
            if kind? == LOAD && flags? & WRITABLE != 0 {
                image.variables += size?;
            }
            if kind? == LOAD && stored? > 0 {
                let start = address?.checked_sub(crate::target::FLASH_START)?;
                let end = start + stored?;
                image.bytes.resize(image.bytes.len().max(end), 0xFF);
                image.bytes[start..end].copy_from_slice(elf.get(offset?..offset? + stored?)?);
            }
        }
        Some(image)
    }
}
