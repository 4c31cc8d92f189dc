//! A book's other preprocessors and renderers, which may speak the protocol of mdBook 0.4 or of 0.5.
//!
//! Nothing tells which, so each is sent a book that both can read.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use mdbook_driver::builtin_preprocessors::CmdPreprocessor;
use mdbook_preprocessor::book::Book;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};
use mdbook_renderer::{RenderContext, Renderer};
use serde_json::{Value, json};

use crate::toolchain::process::{self, End, Job};

/// mdBook sets no limit, and a renderer of PDF may well take minutes.
const MOST_TIME: Duration = Duration::from_secs(24 * 60 * 60);

pub struct Plugin {
    name: String,
    command: String,
    root: PathBuf,
    is_optional: bool,
}

impl Plugin {
    pub fn new(name: &str, table: &Value, root: &Path) -> Plugin {
        Plugin {
            name: name.to_owned(),
            command: table["command"].as_str().map_or_else(|| format!("mdbook-{name}"), str::to_owned),
            root: root.to_owned(),
            is_optional: table["optional"] == true,
        }
    }

    /// What it prints; none if it is optional and not installed.
    fn call(&self, input: &Value, directory: &Path) -> Result<Option<Vec<u8>>> {
        let words = shlex::split(&self.command).unwrap_or_default();
        let Some((program, arguments)) = words.split_first() else {
            bail!("the command of `{}` cannot be read", self.name)
        };
        let is_on_path = Path::new(program).components().count() == 1;
        let job = Job {
            program: &if is_on_path { program.into() } else { self.root.join(program) },
            arguments: arguments.iter().map(OsString::from).collect(),
            environment: &[],
            input: Some(&serde_json::to_vec(input)?),
            directory: Some(directory),
            time: MOST_TIME,
            memory_bytes: process::UNLIMITED_MEMORY,
            output_bytes: usize::MAX,
        };
        let finished = match process::run(&job) {
            Err(error) if error.kind() == io::ErrorKind::NotFound && self.is_optional => return Ok(None),
            ran => ran.with_context(|| format!("cannot run `{}`", self.command))?,
        };
        io::stderr().write_all(&finished.stderr)?;
        ensure!(finished.end == End::Exit(0), "`{}` failed", self.command);
        Ok(Some(finished.stdout))
    }
}

impl Preprocessor for Plugin {
    fn name(&self) -> &str {
        &self.name
    }

    fn supports_renderer(&self, renderer: &str) -> Result<bool> {
        CmdPreprocessor::new(self.name.clone(), self.command.clone(), self.root.clone(), self.is_optional)
            .supports_renderer(renderer)
    }

    fn run(&self, context: &PreprocessorContext, book: Book) -> Result<Book> {
        let mut context = serde_json::to_value(context)?;
        drop_nulls(&mut context["config"]);
        let sent = for_both_versions(&book)?;
        let Some(output) = self.call(&json!([context, sent]), &self.root)? else { return Ok(book) };
        let unreadable = || format!("cannot read the book that `{}` gives", self.name);
        let mut answer: Value = serde_json::from_slice(&output).with_context(unreadable)?;
        let is_edited = |key: &&str| answer.get(key).is_some_and(|items| *items != sent["items"]);
        let key = ["items", "sections"].into_iter().find(is_edited);
        let Some(key) = key else { return Ok(book) };
        serde_json::from_value(json!({ "items": answer[key].take() })).with_context(unreadable)
    }
}

impl Renderer for Plugin {
    fn name(&self) -> &str {
        &self.name
    }

    fn render(&self, context: &RenderContext) -> Result<()> {
        let mut sent = serde_json::to_value(context)?;
        drop_nulls(&mut sent["config"]);
        sent["book"] = for_both_versions(&context.book)?;
        std::fs::create_dir_all(&context.destination)?;
        let printed = self.call(&sent, &context.destination)?;
        Ok(io::stdout().write_all(printed.as_deref().unwrap_or(&[]))?)
    }
}

fn for_both_versions(book: &Book) -> Result<Value> {
    let items = serde_json::to_value(&book.items)?;
    Ok(json!({ "items": items, "sections": items, "__non_exhaustive": null }))
}

/// mdBook 0.4 reads its configuration as TOML, which has no null.
fn drop_nulls(config: &mut Value) {
    if let Value::Object(table) = config {
        table.retain(|_, value| !value.is_null());
        table.values_mut().for_each(drop_nulls);
    }
}
