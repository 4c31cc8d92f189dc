//! What `{{#desugar-index}}` stands for, and the panel ids that it links to.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use crate::base::rule_name::{RuleName, RuleSet};

/// How an example is linked to.
#[derive(Clone)]
pub struct Address {
    /// The chapter's path as it is rendered.
    pub page: PathBuf,
    pub id: String,
    pub label: String,
}

/// Gives out ids made of the chapter and the heading above the example. They survive edits to the example,
/// and examples added under other headings.
#[derive(Default)]
pub struct Addresses {
    given: HashMap<String, usize>,
}

impl Addresses {
    pub fn next(&mut self, page: &Path, chapter: &str, heading: Option<&str>) -> Address {
        let heading = heading.filter(|&heading| heading != chapter);
        let words = format!("desugar {} {}", page.with_extension("").display(), heading.unwrap_or_default());
        let words = words.to_lowercase();
        let stem: Vec<_> = words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let stem = stem.join("-");

        // Every id ends in its number, so that a heading which ends in one cannot clash with it.
        let number = *self.given.entry(stem.clone()).and_modify(|count| *count += 1).or_insert(1);
        let mut label = heading.map_or_else(|| chapter.to_owned(), |heading| format!("{chapter} › {heading}"));
        if number > 1 {
            label += &format!(" ({number})");
        }
        Address { page: page.to_owned(), id: format!("{stem}-{number}"), label }
    }
}

#[derive(Default)]
pub struct Index {
    uses: HashMap<RuleName, Vec<Address>>,
}

impl Index {
    pub fn add(&mut self, address: &Address, rules: &[RuleName]) {
        for &rule in rules {
            self.uses.entry(rule).or_default().push(address.clone());
        }
    }

    /// With headings of `level`, and links that work from the chapter at `page`.
    pub fn markdown(&self, rules: RuleSet, level: usize, page: &Path) -> String {
        let mut used: Vec<_> = rules.iter().filter_map(|rule| Some((rule, self.uses.get(&rule)?))).collect();
        if used.is_empty() {
            return "No example in this book uses these rules.".to_owned();
        }
        used.sort_by_key(|(rule, _)| rule.name());
        let section = |(rule, addresses): (RuleName, &Vec<Address>)| {
            let links: String = addresses.iter().map(|address| format!("- {}\n", link(address, page))).collect();
            format!("{} `{rule}`\n\n{links}", "#".repeat(level))
        };
        used.into_iter().map(section).collect::<Vec<_>>().join("\n")
    }
}

fn link(address: &Address, from: &Path) -> String {
    let names = |path: &Path| -> Vec<String> {
        let parts = path.components().filter(|part| *part != Component::CurDir);
        parts.map(|part| part.as_os_str().to_string_lossy().into_owned()).collect()
    };
    let target = "../".repeat(names(from).len().saturating_sub(1)) + &names(&address.page).join("/");
    let target: String = target.chars().map(percent_encoded).collect();
    let label: String = address.label.chars().map(escaped).collect();
    format!("[{label}]({target}#{})", address.id)
}

fn percent_encoded(c: char) -> String {
    if c.is_ascii() && !c.is_alphanumeric() && !"/.-_+".contains(c) { format!("%{:02X}", c as u8) } else { c.into() }
}

fn escaped(c: char) -> String {
    if "\\`*_[]<>&~{$".contains(c) { format!("\\{c}") } else { c.into() }
}
