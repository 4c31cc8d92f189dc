//! The lowerings themselves, through the real binary. `DESUGAR_TEST_CLANG` chooses the compiler.

mod arithmetic;
mod cases;
mod conformance;
mod coroutines;
mod fragments;
pub mod generated;
mod mutated;
pub mod programs;
mod puzzles;
mod types;

use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    let suites = [
        arithmetic::trials(),
        cases::trials(),
        conformance::trials(),
        coroutines::trials(),
        fragments::trials(),
        generated::trials(),
        mutated::trials(),
        puzzles::trials(),
        types::trials(),
    ];
    suites.into_iter().flatten().collect()
}
