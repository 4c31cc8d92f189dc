//! The panels' style and script as files, for sites that forbid inline code.

use std::fs;
use std::path::Path;

use super::config;
use super::protocol::Context;
use crate::messages::message::{Level, Message};
use crate::panel;

pub struct Asset {
    /// The list in `[output.html]` that must name it.
    pub key: &'static str,
    pub file: &'static str,
    pub content: &'static str,
}

pub const ASSETS: [Asset; 2] = [
    Asset { key: "additional-css", file: "desugar.css", content: panel::STYLE },
    Asset { key: "additional-js", file: "desugar.js", content: panel::SCRIPT },
];

impl Asset {
    /// The author may have moved it to another folder.
    pub fn is_at(&self, path: &str) -> bool {
        Path::new(path).ends_with(self.file)
    }
}

/// Says so if the files are not in the book, or come from another version.
pub fn complaint(context: &Context) -> Option<Message> {
    let installed = |asset: &Asset| {
        let listed = context.list(&format!("output/html/{}", asset.key)).find(|path| asset.is_at(path));
        let content = listed.and_then(|path| fs::read_to_string(context.root.join(path)).ok());
        content.is_some_and(|content| content.lines().eq(asset.content.lines()))
    };
    let asset = ASSETS.iter().find(|asset| !installed(asset))?;
    let message = Message::new(Level::Fault, format!("{} is missing or out of date", asset.file));
    Some(config::at_key(message.help("run `mdbook-desugar install`"), "assets", context))
}
