//! Each target takes its seeds, and seeded mutations of them.

use busyflag_fuzz::Target;
use fastrand::Rng;

fn mutate(seeds: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let mut input = random.choice(seeds).unwrap().clone();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=input.len());
        let end = input.len().min(start + random.usize(..8));
        let other = random.choice(seeds).unwrap();
        let graft = match random.u8(..6) {
            0 => Vec::new(),
            1 => vec![random.u8(..)],
            2 => random.choice(["Ж", "\r", "\u{A0}", "99999999999999999999"]).unwrap().into(),
            // As long as what it replaces, so that a binary file's offsets stay right.
            3 | 4 => (start..end).map(|_| random.u8(..)).collect(),
            _ => other[random.usize(..=other.len())..].iter().copied().take(12).collect(),
        };
        input.splice(start..end, graft);
    }
    input
}

fn survives(name: &str, mutations: usize) {
    let target = Target::named(name).unwrap();
    let (seeds, mut random) = ((target.seeds)(), Rng::with_seed(1));
    assert!(seeds.len() >= 10, "the seeds are missing");
    let mutants = std::iter::repeat_with(|| mutate(&seeds, &mut random)).take(mutations);
    for input in seeds.iter().cloned().chain(mutants) {
        let outcome = std::panic::catch_unwind(|| (target.run)(&input));
        assert!(outcome.is_ok(), "the input was b\"{}\"", input.escape_ascii());
    }
}

macro_rules! targets {
    ($($name:ident: $mutations:literal),*) => {
        $(#[test]
        fn $name() {
            survives(stringify!($name), $mutations);
        })*

        #[test]
        fn no_target_is_left_out() {
            assert_eq!(Target::ALL.map(|target| target.name), [$(stringify!($name)),*]);
        }
    };
}

targets!(sequence: 400, script: 400, capture: 1000, link: 1000, exercise: 200, adapter: 1000, pins: 600, firmware: 1000, processor: 500);
