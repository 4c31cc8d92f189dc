//! mdBook as a library, with our part run in this process whatever book.toml's `command` says.

use std::fs;
use std::io;
use std::path::Path;

use anyhow::{Context as _, Result, ensure};
use mdbook_driver::MDBook;
use mdbook_preprocessor::book::Book;
use mdbook_preprocessor::config::Config;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};
use serde_json::Value;
use toml_edit::DocumentMut;

use crate::book::{self, Context};

/// Keys of mdBook 0.4 that 0.5 refuses. `mdbook init` wrote the first into every book.
const RETIRED_KEYS: [(&[&str], &str); 4] = [
    (&["book"], "multilingual"),
    (&["output", "html"], "copy-fonts"),
    (&["output", "html"], "curly-quotes"),
    (&["output", "html"], "google-analytics"),
];

/// Loads the book, with `step` in our preprocessor's place. It comes last if book.toml has no table for it.
pub fn load(root: &Path, step: impl Fn(Context, &mut Value) -> Result<()> + 'static) -> Result<MDBook> {
    let logger = tracing_subscriber::fmt().without_time().with_target(false).with_writer(io::stderr);
    let _ = logger.with_max_level(tracing_subscriber::filter::LevelFilter::WARN).try_init();

    let root = std::path::absolute(root)?;
    ensure_book(&root)?;
    let mut config = read_config(&root.join("book.toml")).context("cannot read book.toml")?;
    config.update_from_env()?;
    let mut book = MDBook::load_with_config(root, config)?;
    book.with_preprocessor(InProcess(step));
    Ok(book)
}

pub fn ensure_book(root: &Path) -> Result<()> {
    let found = root.join("book.toml").is_file() || root.join("src/SUMMARY.md").is_file();
    ensure!(found, "there is no book in {}: it has neither book.toml nor src/SUMMARY.md", root.display());
    Ok(())
}

fn read_config(file: &Path) -> Result<Config> {
    if !file.exists() {
        return Ok(Config::default());
    }
    let mut document: DocumentMut = fs::read_to_string(file)?.parse()?;
    for (path, key) in RETIRED_KEYS {
        let table = path.iter().try_fold(document.as_item_mut(), |item, name| item.as_table_like_mut()?.get_mut(name));
        table.and_then(|table| table.as_table_like_mut()?.remove(key));
    }
    document.to_string().parse()
}

struct InProcess<F>(F);

impl<F: Fn(Context, &mut Value) -> Result<()>> Preprocessor for InProcess<F> {
    fn name(&self) -> &str {
        book::NAME
    }

    fn run(&self, context: &PreprocessorContext, book: Book) -> Result<Book> {
        let mut book = serde_json::to_value(book)?;
        self.0(serde_json::from_value(serde_json::to_value(context)?)?, &mut book)?;
        Ok(serde_json::from_value(book)?)
    }
}
