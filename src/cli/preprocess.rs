//! `mdbook-desugar`, as mdBook calls it.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use serde_json::Value;

use crate::book::{self, Context};

pub fn run() -> Result<ExitCode> {
    const HINT: &str = "without a command this is mdBook's preprocessor; `mdbook-desugar --help` lists the commands";

    ensure!(!io::stdin().is_terminal(), "{HINT}");
    let input = io::read_to_string(io::stdin()).context("cannot read stdin")?;
    let (mut context, mut book): (Context, Value) = serde_json::from_str(&input)
        .map_err(|error| anyhow::anyhow!("stdin is not mdBook's [context, book]: {error}\n{HINT}"))?;
    drop(input);
    context.root = std::path::absolute(context.root.join("."))?;
    book::preprocess(&context, &mut book)?;
    super::print_with(|stdout| Ok(serde_json::to_writer(stdout, &book)?))?;
    Ok(ExitCode::SUCCESS)
}
