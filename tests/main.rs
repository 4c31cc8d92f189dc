//! Every test that runs the real binary, in one program. A test is named `SUITE::NAME`.

mod book;
mod browser;
mod cache;
mod check;
mod command_line;
mod install;
mod layers;
mod lowering;
mod mdbook;
mod mutated_chapters;
mod preprocessor;
mod serve;
mod support;
mod traced_calls;
mod tracing;

fn main() -> std::process::ExitCode {
    support::run_suites(&[
        ("book", book::trials),
        ("browser", browser::trials),
        ("cache", cache::trials),
        ("check", check::trials),
        ("command_line", command_line::trials),
        ("install", install::trials),
        ("layers", layers::trials),
        ("lowering", lowering::trials),
        ("mdbook", mdbook::trials),
        ("mutated_chapters", mutated_chapters::trials),
        ("preprocessor", preprocessor::trials),
        ("serve", serve::trials),
        ("traced_calls", traced_calls::trials),
        ("tracing", tracing::trials),
    ])
}
