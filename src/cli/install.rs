//! `mdbook-desugar install`

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};
use toml_edit::{Array, DocumentMut, Item, Table, TableLike, value};

use super::embedded;
use crate::book::{ASSETS, Asset, Assets, NAME};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    book: super::Book,
    /// Where the panels' style and script go [default: as book.toml says, or else inline]
    #[arg(long, value_enum)]
    assets: Option<Assets>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let root = &arguments.book.root;
    embedded::ensure_book(root)?;
    let file = root.join("book.toml");
    let before = match fs::read_to_string(&file) {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        read => read.with_context(|| format!("cannot read {}", file.display()))?,
    };
    let mut document: DocumentMut = before.parse().with_context(|| format!("cannot read {}", file.display()))?;
    let unedited = document.to_string();

    let ours = table(&mut document, ["preprocessor", NAME])?;
    let assets = |table: &dyn TableLike| table.get("assets").and_then(Item::as_str).unwrap_or("inline").to_owned();
    let chosen = arguments.assets.map(|assets| if assets == Assets::Files { "files" } else { "inline" });
    if let Some(chosen) = chosen.filter(|&chosen| chosen != assets(ours)) {
        ours.insert("assets", value(chosen));
    }
    let mut changed = false;
    if assets(ours) == "files" {
        for asset in &ASSETS {
            let path = list(asset, table(&mut document, ["output", "html"])?)?;
            changed |= write(&root.join(path), asset.content)?;
        }
    }
    if document.to_string() != unedited {
        changed |= write(&file, &in_the_manner_of(&before, &document.to_string()))?;
    }
    if !changed {
        super::print("Already installed; nothing changed\n")?;
    }
    Ok(ExitCode::SUCCESS)
}

/// The table `[outer.inner]`, made if it is missing.
fn table<'a>(document: &'a mut DocumentMut, [outer, inner]: [&str; 2]) -> Result<&'a mut dyn TableLike> {
    let mut without_header = Table::new();
    without_header.set_implicit(true);
    let parent = document.entry(outer).or_insert(Item::Table(without_header));
    let new = if parent.is_inline_table() { value(toml_edit::InlineTable::new()) } else { toml_edit::table() };
    let table = parent.as_table_like_mut().and_then(|parent| parent.entry(inner).or_insert(new).as_table_like_mut());
    table.with_context(|| format!("`{outer}.{inner}` in book.toml is not a table"))
}

/// Makes sure that `[output.html]` names the asset, and gives its path.
fn list(asset: &Asset, html: &mut dyn TableLike) -> Result<String> {
    let paths = html.entry(asset.key).or_insert(value(Array::new())).as_array_mut();
    let paths = paths.with_context(|| format!("`output.html.{}` in book.toml is not a list", asset.key))?;
    if let Some(path) = paths.iter().filter_map(|path| path.as_str()).find(|path| asset.is_at(path)) {
        return Ok(path.to_owned());
    }
    paths.push(asset.file);
    Ok(asset.file.to_owned())
}

/// toml_edit keeps comments and layout, but neither CRLF nor a byte-order mark.
fn in_the_manner_of(before: &str, after: &str) -> String {
    let mark = if before.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    let line_break = if before.contains("\r\n") { "\r\n" } else { "\n" };
    mark.to_owned() + &after.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\n', line_break)
}

/// Whether the file had to change.
fn write(file: &Path, content: &str) -> Result<bool> {
    if fs::read(file).is_ok_and(|old| old == content.as_bytes()) {
        return Ok(false);
    }
    fs::write(file, content).with_context(|| format!("cannot write {}", file.display()))?;
    super::print(&format!("Wrote {}\n", file.display()))?;
    Ok(true)
}
