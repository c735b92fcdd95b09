//! Writes small zip archives (PKWARE's APPNOTE, section 4.3), and takes apart those that it wrote.

use std::borrow::Cow;

const LOCAL_HEADER: usize = 30;
const VERSION: u16 = 20;
const DEFLATED: u16 = 8;
/// 1 January 1980, the earliest date, so that the same files make the same archive.
const DATE: u16 = 0x21;

pub(crate) struct Member<'a> {
    pub path: &'a str,
    pub stored: Cow<'a, [u8]>,
    /// The checksum and the length of the contents, if what is stored is them deflated.
    pub original: Option<[usize; 2]>,
}

impl<'a> Member<'a> {
    pub fn new(path: &'a str, contents: &'a [u8]) -> Self {
        Self { path, stored: contents.into(), original: None }
    }

    pub fn deflated(path: &'a str, contents: &[u8]) -> Self {
        let stored = miniz_oxide::deflate::compress_to_vec(contents, 9).into();
        Self { path, stored, original: Some(summary(contents)) }
    }
}

fn summary(contents: &[u8]) -> [usize; 2] {
    [crc32fast::hash(contents) as usize, contents.len()]
}

fn halves(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn words(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_le_bytes()).collect()
}

/// `None` unless every member is whole.
pub(crate) fn read(mut archive: &[u8]) -> Option<Vec<Member<'_>>> {
    let mut members = Vec::new();
    while archive.starts_with(b"PK\x03\x04") {
        let (header, rest) = archive.split_first_chunk::<LOCAL_HEADER>()?;
        let half = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let word = |at: usize| usize::from(half(at)) | usize::from(half(at + 2)) << 16;
        let (path, rest) = rest.split_at_checked(half(26).into())?;
        let (stored, rest) = rest.split_at_checked(word(18))?;
        let original = (half(8) == DEFLATED).then(|| [word(14), word(22)]);
        members.push(Member { path: str::from_utf8(path).ok()?, stored: stored.into(), original });
        archive = rest;
    }
    archive.starts_with(b"PK\x01\x02").then_some(members)
}

/// Each path is put after `folder`.
pub(crate) fn write(folder: &str, members: &[Member]) -> Vec<u8> {
    let (mut body, mut directory) = (Vec::new(), Vec::new());
    for Member { path, stored, original } in members {
        let path = [folder.as_bytes(), path.as_bytes()].concat();
        let [checksum, length] = original.unwrap_or_else(|| summary(stored));
        let shared = [
            halves(&[VERSION, 0, if original.is_some() { DEFLATED } else { 0 }, 0, DATE]),
            words(&[checksum, stored.len(), length]),
            halves(&[path.len() as u16, 0]),
        ]
        .concat();
        let offset = words(&[body.len()]);
        directory.extend(
            [b"PK\x01\x02", &halves(&[VERSION])[..], &shared, &[0; 10], &offset, &path].concat(),
        );
        body.extend([b"PK\x03\x04", &shared[..], &path, stored].concat());
    }
    let counts = halves(&[0, 0, members.len() as u16, members.len() as u16]);
    let place = words(&[directory.len(), body.len()]);
    [&body[..], &directory, b"PK\x05\x06", &counts, &place, &[0; 2]].concat()
}
