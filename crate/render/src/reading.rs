//! The text on the glass, spelt for a screen reader.

use busyflag_chips::rom::Rom;

fn is_cyrillic(letter: char) -> bool {
    ('\u{400}'..='\u{4FF}').contains(&letter)
}

/// `text` with Cyrillic letters wherever a Cyrillic word has a look-alike from another alphabet.
///
/// A ROM has one glyph for a Latin P and a Cyrillic Р, and calls it Latin. A word that is made of
/// such glyphs alone goes with the rest of its row.
pub fn as_read(text: &str, rom: Option<Rom>) -> String {
    let Some(rom) = rom.filter(|_| text.contains(is_cyrillic)) else { return text.to_owned() };
    let shown_as = |letter| Some((rom.decode(rom.encode(letter)?), letter));
    let twins: Vec<_> = ('А'..='я').chain(['Ё', 'ё']).filter_map(shown_as).collect();
    let twin = |shown: char| twins.iter().find(|pair| pair.0 == shown).map(|pair| pair.1);
    let is_foreign = |letter: char| letter.is_alphabetic() && twin(letter).is_none();

    let mut read = String::new();
    for row in text.split_inclusive('\n') {
        let row_is_cyrillic = row.contains(is_cyrillic) && !row.contains(is_foreign);
        for word in row.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
            // `25 °C` and `10A` are figures with their units.
            let is_figure = read.ends_with('°') || word.starts_with(|c: char| c.is_ascii_digit());
            let is_sure = word.contains(is_cyrillic) && !word.contains(is_foreign);
            if is_sure || (row_is_cyrillic && !is_figure) {
                read.extend(word.chars().map(|shown| twin(shown).unwrap_or(shown)));
            } else {
                read.push_str(word);
            }
        }
    }
    read
}

#[test]
fn what_was_written_is_what_is_read() {
    for written in ["Привет, мир!\nHello, ACE", "Это сон, а то нет", "Ток 10A", "Мир and peace"]
    {
        let shown = |letter| Rom::Ct.encode(letter).map_or(letter, |code| Rom::Ct.decode(code));
        let glass: String = written.chars().map(shown).collect();
        assert_ne!(glass, written);
        assert_eq!(as_read(&glass, Some(Rom::Ct)), written);
    }
}
