//! Links, exercise files, grading, and the built-in course.

mod course;
mod exercise;
mod grade;
mod link;
mod redrawn_glyphs;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
