//! Exercises that version 0.1.0 made, whose goals have its drawing of the Cyrillic ROM.

use busyflag_classroom::Exercise;
use busyflag_script::Language::Sequence;

const ON_CHARACTERS: &str = include_str!("../released/cyrillic-rom.md");
const ON_DOTS: &str = include_str!("../released/cyrillic-font.md");
const SOLUTION: &str = "init\ndata \"Дом №7 w\" D0 \" Б\"\ncmd 10 0E";

#[test]
fn their_solutions_still_pass() {
    for (file, solution) in [(ON_CHARACTERS, SOLUTION), (ON_DOTS, "init\nprint \"Дом №7 Б\"")]
    {
        let grade = Exercise::parse(file).unwrap().grade(solution, Sequence);
        assert_eq!(grade.first_failure(), None);
    }
}

#[test]
fn another_glyph_or_no_cursor_still_fails_and_only_there() {
    let exercise = Exercise::parse(ON_CHARACTERS).unwrap();
    for (wrong, cell) in [(SOLUTION.replace('Д', "Ц"), 0), (SOLUTION.replace("0E", "0C"), 10)] {
        let grade = exercise.grade(&wrong, Sequence);
        assert!(grade.marks[0].failure.is_some());
        assert!(grade.differing_dots.iter().all(|&(x, y)| x / 5 == cell && y < 8));
    }
}
