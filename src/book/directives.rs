//! Finds `{{#desugar-rules}}` and `{{#desugar-index}}`.

use std::sync::LazyLock;

use regex::Regex;

use crate::base::rule_list;
use crate::base::rule_name::RuleSet;
use crate::base::span::Span;
use crate::base::suggest::Mistake;

pub struct Mention<'a> {
    /// Without the backslash.
    pub span: Span,
    pub escaped: bool,
    name: &'a str,
    argument: &'a str,
}

pub enum Directive {
    Rules(RuleSet),
    Index(RuleSet),
}

pub fn mentions(text: &str) -> impl Iterator<Item = Mention<'_>> {
    static MENTION: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\{\{[ \t]*#(desugar[\w-]*)([^{}\n]*)\}\}").expect("a valid pattern"));
    MENTION.captures_iter(text).filter_map(|found| {
        let whole = found.get(0)?;
        Some(Mention {
            span: Span::new(whole.start(), whole.end()),
            escaped: text[..whole.start()].ends_with('\\'),
            name: found.get(1)?.as_str(),
            argument: found.get(2)?.as_str().trim(),
        })
    })
}

impl Mention<'_> {
    pub fn directive(&self) -> Result<Directive, Mistake> {
        let rules = || match self.argument {
            "" => Ok(RuleSet::all()),
            list => rule_list::parse(&list.replace(' ', "+")),
        };
        match self.name {
            "desugar-rules" => rules().map(Directive::Rules),
            "desugar-index" => rules().map(Directive::Index),
            other => Err(Mistake::unknown("directive", other, &["desugar-rules", "desugar-index"])),
        }
    }

    /// Whether `links` will take this mention's backslash away. It takes only the first on a line.
    pub fn is_unescaped_by_links(&self, text: &str) -> bool {
        let line = text[..self.span.start].rsplit('\n').next().unwrap_or_default();
        self.span.of(text).starts_with("{{#") && !line.contains("\\{{#")
    }
}
