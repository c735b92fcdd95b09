//! Reads code, a firmware or an exercise from a file, a link or standard input.

use crate::problem::Refusal;
use busyflag_classroom::{Exercise, ExerciseError, Link, LinkError, guess_language};
use busyflag_firmware::Bundle;
use busyflag_script::{Language, limits};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// UTF-16 takes up to twice the bytes, and a link made by hand up to three times.
const MOST_BYTES: u64 = 4 * limits::SOURCE_BYTES as u64;

/// The `--encoding` flag.
pub type CodePage = Option<&'static Encoding>;

pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
    pub language: Language,
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Refusal {
    let cause = if error.kind() == io::ErrorKind::NotFound {
        "there is no such file".into()
    } else {
        error.kind().to_string()
    };
    Refusal::new("file", format!("Cannot read {}: {cause}.", path.display()))
}

impl Source {
    pub fn load(path: &Path, code_page: CodePage) -> Result<Self, Refusal> {
        let name = path.to_string_lossy().into_owned();
        if !path.exists()
            && let Some(source) = Self::from_link("link", &name)
        {
            return source;
        }
        let mut bytes = Vec::new();
        let mut read = |input: &mut dyn Read| {
            input.take(Bundle::LARGEST_PROGRAM as u64 + 1).read_to_end(&mut bytes)
        };
        let result = if is_standard_input(path) {
            read(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| read(&mut file))
        };
        let length = result.map_err(|error| cannot_read(path, &error))?;
        let extension = path.extension().map(|extension| extension.to_ascii_lowercase());
        let is_named =
            |wanted: &&str| extension.as_ref().is_some_and(|extension| extension == *wanted);
        if Bundle::is_one(&bytes) || ["elf", "hex", "bin", "uf2"].iter().any(is_named) {
            let own_name = path.file_name().unwrap_or_default().to_string_lossy();
            let bundle = Bundle::read(&own_name, &bytes)
                .map_err(|error| Refusal::new("firmware", error.to_string()))?;
            return Ok(Self { name, text: bundle.to_string(), language: Language::Sequence });
        }
        if length as u64 > MOST_BYTES {
            return Err(Refusal::new("limit", format!("{name} is over the limit of 1 MB.")));
        }
        let text = decode(&bytes, code_page).map_err(|refusal| refusal.in_file(&name))?;
        if holds_only_a_link(&text)
            && let Some(source) = Self::from_link(&name, &text)
        {
            return source;
        }
        let language = match extension {
            Some(extension) if extension == "rs" => Language::Rust,
            Some(extension) if extension == "lcd" => Language::Sequence,
            _ => guess_language(&text),
        };
        Ok(Self { name, text, language })
    }

    /// Whether its text is a [`Bundle`]'s.
    pub fn is_firmware(&self) -> bool {
        Bundle::is_one(self.text.as_bytes())
    }

    /// As [`Source::load`], for what must be code or a firmware.
    pub fn load_code(path: &Path, code_page: CodePage) -> Result<Self, Refusal> {
        let source = Self::load(path, code_page)?;
        if Exercise::is_one(&source.text) {
            return Err(Refusal::new(
                "exercise",
                format!("{} is an exercise, not code.", source.name),
            ));
        }
        Ok(source)
    }

    /// A fault that was found in this exercise.
    pub fn refuse(&self, error: ExerciseError) -> Refusal {
        Refusal::new("exercise", error.message).on_line(error.line).in_source(self)
    }

    fn from_link(name: &str, address: &str) -> Option<Result<Self, Refusal>> {
        match Link::parse(address) {
            Ok(Link { text, language, .. }) => {
                Some(Ok(Self { name: name.to_owned(), text, language }))
            }
            Err(LinkError::NotALink) => None,
            Err(error) => Some(Err(Refusal::new("link", error.to_string()))),
        }
    }
}

/// `#v1.…` alone could also be a sequence's comment, but then it is the whole file.
fn holds_only_a_link(text: &str) -> bool {
    let text = text.trim().trim_start_matches('<');
    ["http://", "https://", "file://"].iter().any(|scheme| text.starts_with(scheme))
        || (text.starts_with('#') && !text.contains(char::is_whitespace))
}

/// A byte-order mark decides; then UTF-8, if the bytes are that; and only then the code page, so that
/// one flag serves a class's mixed files.
fn decode(bytes: &[u8], code_page: CodePage) -> Result<String, Refusal> {
    let (encoding, mark) = match (Encoding::for_bom(bytes), bytes) {
        (Some(marked), _) => marked,
        (None, [1..=127, 0, 1..=127, 0, ..]) => (UTF_16LE, 0),
        (None, [0, 1..=127, 0, 1..=127, ..]) => (UTF_16BE, 0),
        _ if bytes.contains(&0) => return Err(Refusal::new("binary", "This is not a text file.")),
        _ => (code_page.filter(|_| str::from_utf8(bytes).is_err()).unwrap_or(UTF_8), 0),
    };
    let mut text = String::with_capacity(bytes.len() * 3 + 4);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    if decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true).0
        == DecoderResult::InputEmpty
    {
        return Ok(text);
    }
    let message = format!(
        "This line is not {} text. Save the file as UTF-8, or name its code page, as in `--encoding windows-1251`.",
        encoding.name()
    );
    Err(Refusal::new("encoding", message).on_line(Some(text.matches('\n').count() + 1)))
}
