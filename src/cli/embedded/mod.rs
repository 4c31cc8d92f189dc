//! mdBook as a library, with our part run in this process whatever book.toml's `command` says.

mod old_config;
mod plugin;

use std::io;
use std::path::Path;

use anyhow::{Context as _, Result, ensure};
use mdbook_driver::MDBook;
use mdbook_preprocessor::book::Book;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};
use serde_json::Value;
use tempfile::TempDir;

use crate::book::{self, Context};
use plugin::Plugin;

pub struct Embedded {
    pub mdbook: MDBook,
    /// The name of our table in book.toml.
    pub table: String,
    _theme: Option<TempDir>,
}

/// Loads the book, with `step` in our preprocessor's place. It comes last if book.toml has no table for it.
pub fn load(root: &Path, step: impl Fn(Context, &mut Value) -> Result<()> + 'static) -> Result<Embedded> {
    let logger = tracing_subscriber::fmt().without_time().with_target(false).with_writer(io::stderr);
    let _ = logger.with_max_level(tracing_subscriber::filter::LevelFilter::WARN).try_init();

    let root = std::path::absolute(root)?;
    ensure_book(&root)?;
    let mut config = old_config::read(&root.join("book.toml")).context("cannot read book.toml")?;
    config.update_from_env()?;
    let theme = old_config::replace_old_template(&root, &mut config)?;
    let settings = serde_json::to_value(&config)?;
    let table = book::table_name(&settings).to_owned();
    let plugins = |kind: &str, built_in: &[&str]| -> Vec<Plugin> {
        let tables = settings[kind].as_object().into_iter().flatten();
        tables
            .filter(|(name, _)| !built_in.contains(&name.as_str()))
            .map(|(name, table)| Plugin::new(name, table, &root))
            .collect()
    };

    let mut mdbook = MDBook::load_with_config(&root, config)?;
    for preprocessor in plugins("preprocessor", &["index", "links", &table]) {
        mdbook.with_preprocessor(preprocessor);
    }
    for renderer in plugins("output", &["html", "markdown"]) {
        mdbook.with_renderer(renderer);
    }
    mdbook.with_preprocessor(InProcess { name: table.clone(), step });
    Ok(Embedded { mdbook, table, _theme: theme })
}

pub fn ensure_book(root: &Path) -> Result<()> {
    let found = root.join("book.toml").is_file() || root.join("src/SUMMARY.md").is_file();
    ensure!(found, "there is no book in {}: it has neither book.toml nor src/SUMMARY.md", root.display());
    Ok(())
}

struct InProcess<F> {
    name: String,
    step: F,
}

impl<F: Fn(Context, &mut Value) -> Result<()>> Preprocessor for InProcess<F> {
    fn name(&self) -> &str {
        &self.name
    }

    fn run(&self, context: &PreprocessorContext, book: Book) -> Result<Book> {
        let mut book = serde_json::to_value(book)?;
        (self.step)(serde_json::from_value(serde_json::to_value(context)?)?, &mut book)?;
        Ok(serde_json::from_value(book)?)
    }
}
