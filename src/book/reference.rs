//! What `{{#desugar-rules}}` stands for: Markdown made from the rules themselves.

use crate::base::rule_name::{RuleName, RuleSet};
use crate::base::standard::Standard;
use crate::rules::{Catalogue, TOPICS};

/// No line of C++ starts with it. The book's own prefix may be `~`, which would hide a destructor.
const NO_LINE: &str = "@";

/// `level` is that of the headings.
pub fn markdown(rules: RuleSet, level: usize) -> String {
    let is_whole = RuleName::all().all(|name| rules.has(name));
    let mut parts = Vec::new();
    if is_whole {
        let rows = TOPICS.iter().map(|topic| format!("| {} | {} |\n", topic.question, links_to(topic.rules)));
        parts.push(format!("| Question | Rules |\n| --- | --- |\n{}", rows.collect::<String>()));
    }
    for topic in &TOPICS {
        parts.extend(is_whole.then(|| format!("{} {}\n", "#".repeat(level), topic.question)));
        let level = (level + usize::from(is_whole)).min(6);
        parts.extend(topic.rules.iter().filter(|&&name| rules.has(name)).map(|&name| entry(name, level)));
    }
    parts.join("\n")
}

fn links_to(rules: &[RuleName]) -> String {
    rules.iter().map(|name| format!("[`{name}`](#{name})")).collect::<Vec<_>>().join(", ")
}

fn entry(name: RuleName, level: usize) -> String {
    let rule = name.rule();
    let heading = "#".repeat(level);
    let choice = if name.is_sugar() { "Part of `sugar`, the default." } else { "Not applied by default." };
    let since = rule.since.map_or("C++98".to_owned(), |standard| standard.to_string());
    let standard = rule.since.unwrap_or_default().max(Standard::default()).name();
    format!(
        "{heading} `{name}`\n\n\
         {summary}.\n\n\
         {explanation}\n\n\
         - **Since:** {since}\n\
         - **Clause:** [\\[{clause}\\]](https://eel.is/c++draft/{clause})\n\
         - **On a fence:** `desugar={name}`. {choice}\n\n\
         ```cpp,desugar={name},std={standard},open,hidelines={NO_LINE}\n{example}\n```\n\n\
         **Limits.** {limits}\n",
        summary = rule.summary.trim_end_matches('.'),
        explanation = rule.explanation.trim(),
        clause = rule.clause,
        example = rule.example.trim_matches('\n'),
        limits = rule.limits.trim(),
    )
}
