//! Reads a book.toml that mdBook 0.4 accepts into what the embedded 0.5 does.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use mdbook_preprocessor::config::{Config, HtmlConfig};
use tempfile::TempDir;
use toml_edit::{DocumentMut, Item, TableLike, value};

use crate::messages::message::{self, Level, Message};

/// Font Awesome 4 had one family of icons. These are now in that of brands.
const BRANDS: [&str; 6] = ["github", "gitlab", "bitbucket", "git", "gitee", "codeberg"];

/// What a theme of mdBook 0.4 may use, and 0.5 no longer has.
const RETIRED_HELPERS: [&str; 3] = ["{{#previous", "{{#next", "theme_option"];

pub fn read(file: &Path) -> Result<Config> {
    if !file.exists() {
        return Ok(Config::default());
    }
    let mut document: DocumentMut = fs::read_to_string(file)?.parse()?;
    let html =
        document.get_mut("output").and_then(|output| output.as_table_like_mut()?.get_mut("html")?.as_table_like_mut());
    html.into_iter().for_each(rename_html_settings);
    drop_unknown_keys(document.as_table_mut(), &[]);
    document.to_string().parse()
}

fn rename_html_settings(html: &mut dyn TableLike) {
    if let Some(quotes) = html.remove("curly-quotes") {
        html.entry("smart-punctuation").or_insert(quotes);
    }
    let Some(icon) = html.get("git-repository-icon").and_then(|icon| icon.as_str()?.strip_prefix("fa-")) else {
        return;
    };
    let stem = icon.split('-').next().unwrap_or(icon);
    let renamed = if BRANDS.contains(&stem) {
        format!("fab-{}", stem.replace("gitee", "git").replace("codeberg", "git"))
    } else {
        format!("fas-{icon}")
    };
    html.insert("git-repository-icon", value(renamed));
}

/// mdBook 0.4 passes over the keys that it does not know, and 0.5 refuses them.
fn drop_unknown_keys(table: &mut dyn TableLike, path: &[&str]) {
    let keys: Vec<String> = table.iter().map(|(key, _)| key.to_owned()).collect();
    for key in &keys {
        let path = [path, &[key.as_str()]].concat();
        let is_open_to_any = matches!(path[..], ["preprocessor"] | [_, _, "redirect"])
            || matches!(path[..], ["output", name] if name != "html");
        if is_unknown(&path) {
            table.remove(key);
        } else if let Some(inner) = table.get_mut(key).and_then(Item::as_table_like_mut).filter(|_| !is_open_to_any) {
            drop_unknown_keys(inner, &path);
        }
    }
}

/// Asks mdBook, with a file that has only this key.
fn is_unknown(path: &[&str]) -> bool {
    let keys: Vec<_> = path.iter().map(|&key| toml_edit::Key::new(key).to_string()).collect();
    let read = format!("{} = {{}}", keys.join("."))
        .parse::<Config>()
        .and_then(|config| config.get::<HtmlConfig>("output.html"));
    read.is_err_and(|error| format!("{error:#}").contains("unknown field"))
}

/// Gives the book a copy of its theme without the parts that only mdBook 0.4 can render. It lasts as the result does.
pub fn replace_old_template(root: &Path, config: &mut Config) -> Result<Option<TempDir>> {
    let theme = root.join(config.get::<String>("output.html.theme")?.as_deref().unwrap_or("theme"));
    let template = theme.join("index.hbs");
    let text = if template.is_file() { fs::read(&template)? } else { return Ok(None) };
    if !RETIRED_HELPERS.iter().any(|helper| String::from_utf8_lossy(&text).contains(helper)) {
        return Ok(None);
    }
    let copy = TempDir::new().context("cannot make a temporary folder")?;
    for name in ["head.hbs", "header.hbs", "favicon.svg", "favicon.png", "highlight.js", "highlight.css"] {
        if theme.join(name).is_file() {
            fs::copy(theme.join(name), copy.path().join(name))?;
        }
    }
    config.set("output.html.theme", copy.path())?;
    let message =
        Message::new(Level::Warning, "the theme is written for mdBook 0.4, so this build uses the default one");
    message::print(&[message.help("run `mdbook build` with mdBook 0.4 to keep the theme")], false);
    Ok(Some(copy))
}
