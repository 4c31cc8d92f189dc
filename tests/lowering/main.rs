//! The lowerings themselves, through the real binary. `DESUGAR_TEST_CLANG` chooses the compiler.

mod cases;
mod conformance;
mod fragments;
mod generated;
mod mutated;
mod programs;
#[path = "../support/mod.rs"]
mod support;

fn main() -> std::process::ExitCode {
    let all = [cases::trials(), conformance::trials(), fragments::trials(), generated::trials(), mutated::trials()];
    support::run_trials(all.into_iter().flatten())
}
