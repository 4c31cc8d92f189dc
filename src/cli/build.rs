//! `mdbook-desugar build`

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

use super::embedded;
use crate::book;
use crate::messages::message;

pub fn run(root: &Path) -> Result<ExitCode> {
    let embedded = embedded::load(root, |context, chapters| Ok(book::preprocess(&context, chapters)?))?;
    let mdbook = &embedded.mdbook;
    mdbook.build()?;
    let front_page = mdbook.build_dir_for("html").join("index.html");
    let output = if front_page.is_file() { front_page } else { mdbook.root.join(&mdbook.config.build.build_dir) };
    super::print(&format!("The book is at {}\n", message::tidy(&output).display()))?;
    Ok(ExitCode::SUCCESS)
}
