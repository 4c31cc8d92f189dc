//! What mdBook sends a preprocessor. It stays JSON, so that what we do not know passes through untouched
//! and one binary serves 0.4 and 0.5.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::Value;

use super::NAME;

#[derive(Deserialize)]
pub struct Context {
    pub root: PathBuf,
    config: Value,
    renderer: String,
    #[serde(default)]
    mdbook_version: String,
}

/// Our table in book.toml: `desugar`, or else one whose command runs this program.
pub fn table_name(config: &Value) -> &str {
    let runs_us = |table: &Value| {
        let words = table["command"].as_str().and_then(shlex::split).unwrap_or_default();
        words.iter().any(|word| Path::new(word).file_stem().is_some_and(|stem| stem == env!("CARGO_PKG_NAME")))
    };
    let tables = config["preprocessor"].as_object().filter(|tables| !tables.contains_key(NAME));
    tables.into_iter().flatten().find(|(_, table)| runs_us(table)).map_or(NAME, |(name, _)| name)
}

impl Context {
    pub fn table_name(&self) -> &str {
        table_name(&self.config)
    }

    pub fn is_old_mdbook(&self) -> bool {
        self.mdbook_version.starts_with("0.4.")
    }

    /// A value of book.toml, by a path such as `book/src`.
    pub fn setting(&self, path: &str) -> Option<&Value> {
        self.config.pointer(&format!("/{path}")).filter(|value| !value.is_null())
    }

    pub fn list(&self, path: &str) -> impl Iterator<Item = &str> + use<'_> {
        self.setting(path).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
    }

    /// The chapters' folder, from the root.
    pub fn sources(&self) -> &Path {
        Path::new(self.setting("book/src").and_then(Value::as_str).unwrap_or("src"))
    }

    pub fn renders_html(&self) -> bool {
        self.renderer == "html"
    }

    pub fn has_definition_lists(&self) -> bool {
        let turned_off = self.setting("output/html/definition-lists") == Some(&Value::Bool(false));
        !turned_off && !self.is_old_mdbook()
    }
}

pub struct Chapter<'a> {
    pub name: String,
    /// Where it is rendered and where it was read, from the chapters' folder.
    pub path: PathBuf,
    pub source_path: PathBuf,
    pub content: &'a mut String,
}

/// In reading order. Drafts have no page and are left out.
pub fn chapters(book: &mut Value) -> Vec<Chapter<'_>> {
    let mut chapters = Vec::new();
    for (key, items) in book.as_object_mut().into_iter().flatten() {
        if key == "items" || key == "sections" {
            gather(items, &mut chapters);
        }
    }
    chapters
}

fn gather<'a>(items: &'a mut Value, chapters: &mut Vec<Chapter<'a>>) {
    let items = items.as_array_mut().into_iter().flatten();
    for fields in items.filter_map(|item| item.get_mut("Chapter")?.as_object_mut()) {
        let text = |key| fields.get(key).and_then(Value::as_str).map(str::to_owned);
        let (name, path, source_path) = (text("name").unwrap_or_default(), text("path"), text("source_path"));
        let (mut content, mut sub_items) = (None, None);
        for (key, value) in fields {
            match (key.as_str(), value) {
                ("content", Value::String(text)) => content = Some(text),
                ("sub_items", value) => sub_items = Some(value),
                _ => {}
            }
        }
        if let (Some(path), Some(content)) = (path, content) {
            let source_path = source_path.as_ref().unwrap_or(&path).into();
            chapters.push(Chapter { name, path: path.into(), source_path, content });
        }
        if let Some(sub_items) = sub_items {
            gather(sub_items, chapters);
        }
    }
}
