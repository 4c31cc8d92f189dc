//! `mdbook-desugar install`

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};
use toml_edit::{Array, DocumentMut, Item, Table, TableLike, value};

use super::embedded;
use crate::book::{ASSETS, Asset, Assets, table_name};

/// Follows the header of a new table.
const SUGGESTIONS: &str = "
# Only blocks tagged `cpp,desugar` get a panel. To add panels to a book as it stands:
# every-block = true       # try every C++ block
# rules = \"sugar+explain\"  # write the sugar out, and explain what would surprise a reader
# context = \"chapter\"      # take undeclared names from the chapter's earlier blocks";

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

    let name = table_name(&commands(&document)).to_owned();
    let is_new = document.get("preprocessor").and_then(|tables| tables.get(&name)).is_none();
    table(&mut document, ["preprocessor", &name])?;
    if let Some(new) = document["preprocessor"][&name].as_table_mut().filter(|_| is_new) {
        new.decor_mut().set_suffix(SUGGESTIONS);
    }
    let ours = table(&mut document, ["preprocessor", &name])?;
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

/// The preprocessors' commands, as mdBook would send them.
fn commands(document: &DocumentMut) -> serde_json::Value {
    let tables = document.get("preprocessor").and_then(Item::as_table_like).into_iter().flat_map(TableLike::iter);
    let command = |table: &Item| serde_json::json!({ "command": table.get("command").and_then(Item::as_str) });
    let commands: serde_json::Map<_, _> = tables.map(|(name, table)| (name.to_owned(), command(table))).collect();
    serde_json::json!({ "preprocessor": commands })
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
