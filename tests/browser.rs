//! Builds the book in tests/browser/book with a real mdBook, and runs the tests of tests/browser on it.

use std::path::Path;
use std::process::Command;

use libtest_mimic::Trial;

use crate::support::{Book, Tool, run, trial};

pub fn trials() -> Vec<Trial> {
    let cases = [
        ("inline_assets_on_mdbook_0_4", Tool::Mdbook04, "inline"),
        ("inline_assets_on_mdbook_0_5", Tool::Mdbook05, "inline"),
        ("asset_files_on_mdbook_0_4", Tool::Mdbook04, "files"),
        ("asset_files_on_mdbook_0_5", Tool::Mdbook05, "files"),
    ];
    Vec::from_iter(cases.map(|(name, mdbook, assets)| {
        let needs = [Tool::Clang, mdbook, Tool::Chromium, Tool::Node, Tool::BrowserPackages];
        trial(name, &needs, move || browse(mdbook, assets))
    }))
}

fn browse(mdbook: Tool, assets: &str) {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/browser");
    let book = Book::new("", "");
    book.copy(&tests.join("book"), ".");
    book.desugar(&["install", "--assets", assets]).exits(0);
    // mdBook 0.5 parses our HTML, and warns of what it cannot read.
    book.build_with(mdbook).never_says("WARN");

    // The pictures depend on the theme, but not on where the assets are.
    let pictures = (assets == "inline").then_some("pictures.test.js");
    for file in std::iter::once("panel.test.js").chain(pictures) {
        let mut node = Command::new(Tool::Node.path());
        node.current_dir(&tests).args(["--test-reporter=spec", file]);
        node.env("CHROMIUM", Tool::Chromium.path()).env("SITE", book.path("book")).env("ASSETS", assets);
        run(&mut node).exits(0);
    }
}
