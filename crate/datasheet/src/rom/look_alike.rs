//! Characters that a ROM shows with another character's glyph.

use super::Rom;

/// Each character of the first string may borrow the glyph of the one at its place in the second.
const BORROWINGS: [(&str, &str); 6] = [
    ("АВЕКМНОРСТХЬаеорсухІіЇїЁёГФ", "ABEKMHOPCTXbaeopcyxIiÏïËëΓØ"),
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοΓΠΦφ", "ABEZHIKMNOPTYXoГПØø"),
    // Micro sign and mu, ohm sign and omega, summation and sigma.
    ("\u{B5}\u{3BC}\u{2126}\u{2211}", "\u{3BC}\u{B5}\u{3A9}\u{3A3}"),
    ("°°·ß’\u{A0}\u{2212}¦", "ﾟ○･β' -|"),
    (
        "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ",
        "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    ),
    (
        "タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜",
        "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    ),
];

/// Each borrower with its lender.
const PAIRS: &[[char; 2]] = {
    const ALL: ([[char; 2]; 256], usize) = {
        let (mut pairs, mut count) = ([['\0'; 2]; 256], 0);
        const_for!(row in &BORROWINGS => {
            let (mut borrowers, mut lenders) = *row;
            while let Some(borrower) = take_char(&mut borrowers) {
                pairs[count] = [borrower, take_char(&mut lenders).expect("a borrower has no lender")];
                count += 1;
            }
            assert!(lenders.is_empty(), "a lender has no borrower");
        });
        (pairs, count)
    };
    ALL.0.first_chunk::<{ ALL.1 }>().unwrap()
};

/// The first of `roms` that has `wanted` and its code there, or else the same for the best
/// character whose glyph will do for it.
pub const fn find(roms: &[Rom], wanted: char) -> Option<(Rom, u8)> {
    let mut found = find_exactly(roms, wanted);
    let mut pairs = PAIRS;
    while let (None, [[borrower, lender], later @ ..]) = (found, pairs) {
        if *borrower == wanted {
            found = find_exactly(roms, *lender);
        }
        pairs = later;
    }
    found
}

const fn find_exactly(roms: &[Rom], wanted: char) -> Option<(Rom, u8)> {
    const_for!(rom in roms => {
        if let Some(code) = rom.find(wanted) {
            return Some((*rom, code));
        }
    });
    None
}

/// Takes the first character off `text`, as `chars` cannot in a `const`.
pub const fn take_char(text: &mut &str) -> Option<char> {
    let Some(lead) = text.as_bytes().first() else { return None };
    if lead.is_ascii() {
        *text = text.split_at(1).1;
        return Some(*lead as char);
    }
    let length = lead.leading_ones() as usize;
    let (taken, rest) = text.split_at(length);
    let mut scalar = (*lead & (0x7F >> length)) as u32;
    const_for!(byte in taken.as_bytes().split_at(1).1 => {
        scalar = scalar << 6 | (*byte & 0x3F) as u32;
    });
    *text = rest;
    char::from_u32(scalar)
}
