//! Characters that a ROM shows with another character's glyph.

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

/// `wanted` itself, and then the characters whose glyphs will do for it, best first.
pub fn candidates(wanted: char) -> impl Iterator<Item = char> {
    let pairs =
        BORROWINGS.iter().flat_map(|(borrowers, lenders)| borrowers.chars().zip(lenders.chars()));
    let lenders =
        pairs.filter_map(move |(borrower, lender)| (borrower == wanted).then_some(lender));
    core::iter::once(wanted).chain(lenders)
}

#[test]
fn every_borrower_has_a_lender() {
    for (borrowers, lenders) in BORROWINGS {
        assert_eq!(borrowers.chars().count(), lenders.chars().count(), "{borrowers}");
    }
}
