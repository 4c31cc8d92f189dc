//! Every test that runs the real binary, in one program. A test is named `SUITE::NAME`.

mod awkward_books;
mod book;
mod browser;
mod cache;
mod check;
mod command_line;
mod existing_book;
mod install;
mod layers;
mod lowering;
mod mdbook;
mod memory;
mod mutated_chapters;
mod overload_traces;
mod preprocessor;
mod serve;
mod support;
mod traced_calls;
mod traced_order;
mod tracing;

fn main() -> std::process::ExitCode {
    support::run_suites(&[
        ("awkward_books", awkward_books::trials),
        ("book", book::trials),
        ("browser", browser::trials),
        ("cache", cache::trials),
        ("check", check::trials),
        ("command_line", command_line::trials),
        ("existing_book", existing_book::trials),
        ("install", install::trials),
        ("layers", layers::trials),
        ("lowering", lowering::trials),
        ("mdbook", mdbook::trials),
        ("memory", memory::trials),
        ("mutated_chapters", mutated_chapters::trials),
        ("overload_traces", overload_traces::trials),
        ("preprocessor", preprocessor::trials),
        ("serve", serve::trials),
        ("traced_calls", traced_calls::trials),
        ("traced_order", traced_order::trials),
        ("tracing", tracing::trials),
    ])
}
