//! The repository's own book. Its examples are tested by `check`, which needs a newer Clang than the tests do.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use libtest_mimic::Trial;
use regex::Regex;

use crate::support::{Page, Tool, desugar, run, trials};

pub fn trials() -> Vec<Trial> {
    trials![needs &[Tool::Clang] =>
        the_chapters_have_140_panels,
        every_rule_is_applied_in_a_chapter,
        every_rule_and_explain_is_asked_for_in_a_chapter,
        no_link_is_broken,
    ]
}

/// Builds the book once, and holds the pages that its summary lists, by their canonical paths.
static PAGES: LazyLock<BTreeMap<PathBuf, Page>> = LazyLock::new(|| {
    let site = Path::new(env!("CARGO_TARGET_TMPDIR")).join("book");
    let mut build = desugar();
    build.env("MDBOOK_BUILD__BUILD_DIR", &site).env("MDBOOK_PREPROCESSOR__DESUGAR__CLANG", Tool::Clang.path());
    run(build.arg("build").arg(root())).exits(0);

    let pages = chapter_names().into_iter().map(|name| {
        let path = site.join(format!("{name}.html")).canonicalize().unwrap();
        let page = Page::new(&fs::read_to_string(&path).unwrap());
        (path, page)
    });
    pages.collect()
});

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Their paths in `book/`, without the extension.
fn chapter_names() -> Vec<String> {
    let summary = fs::read_to_string(root().join("book/SUMMARY.md")).unwrap();
    captures(r"\]\((.+)\.md\)", &summary).into_iter().map(str::to_owned).collect()
}

fn captures<'a>(pattern: &str, text: &'a str) -> Vec<&'a str> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|found| found.get(1).unwrap().as_str()).collect()
}

/// Leaves out the generated reference, which has a panel for each rule whatever the chapters do.
fn panels_in_chapters() -> impl Iterator<Item = &'static String> {
    PAGES.iter().filter(|(path, _)| !path.ends_with("rules.html")).flat_map(|(_, page)| &page.panels)
}

fn the_chapters_have_140_panels() {
    let count = panels_in_chapters().count();
    assert!(count >= 140, "there are only {count}");
}

fn every_rule_is_applied_in_a_chapter() {
    let lists = panels_in_chapters().flat_map(|panel| captures(r#"class="desugar-rules">([^<]*)"#, panel));
    let applied: Vec<_> = lists.flat_map(|list| list.split(',')).map(str::trim).collect();
    let missing: Vec<_> = rule_names().into_iter().filter(|rule| !applied.contains(&rule.as_str())).collect();
    assert!(missing.is_empty(), "no chapter applies {missing:?}");
}

/// By name, since a rule that only turns up under `sugar` or `explain` has no example that is about it.
fn every_rule_and_explain_is_asked_for_in_a_chapter() {
    let read = |name| fs::read_to_string(root().join(format!("book/{name}.md"))).unwrap();
    let text: String = chapter_names().into_iter().map(read).collect();
    let lists = captures(r"(?m)^```cpp,desugar=([a-z+-]+)", &text);
    let asked: Vec<_> = lists.into_iter().flat_map(|list| list.split('+')).collect();
    let wanted = rule_names().into_iter().chain(["explain".to_owned()]);
    let missing: Vec<_> = wanted.filter(|name| !asked.contains(&name.as_str())).collect();
    assert!(missing.is_empty(), "no chapter asks for {missing:?}");
}

fn rule_names() -> Vec<String> {
    let listing = run(desugar().arg("rules")).exits(0).stdout;
    let names = captures(r"(?m)^  ([a-z-]+) ", &listing);
    assert!(!names.is_empty(), "{listing}");
    names.into_iter().map(str::to_owned).collect()
}

fn no_link_is_broken() {
    let mut broken = Vec::new();
    for (path, page) in PAGES.iter() {
        for link in captures(r#"<a [^>]*href="([^"]*)""#, &page.html) {
            if !link.starts_with("https://") && !leads_somewhere(path, link) {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

fn leads_somewhere(from: &Path, link: &str) -> bool {
    let (file, id) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { from.to_owned() } else { from.with_file_name(file) };
    let page = target.canonicalize().ok().and_then(|target| PAGES.get(&target));
    page.is_some_and(|page| id.is_empty() || page.html.contains(&format!(" id=\"{id}\"")))
}
