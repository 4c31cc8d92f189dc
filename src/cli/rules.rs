//! `mdbook-desugar rules`

use std::process::ExitCode;

use anyhow::Result;

use crate::base::rule_name::RuleName;
use crate::rules::{Catalogue, TOPICS};

pub fn run() -> Result<ExitCode> {
    let width = RuleName::all().map(|name| name.name().len()).max().unwrap_or(0);
    let line = |name: &RuleName| format!("  {name:width$}  {}\n", name.rule().summary);
    let topics = TOPICS
        .iter()
        .map(|topic| format!("{}\n{}\n", topic.question, topic.rules.iter().map(line).collect::<String>()));
    let groups = "`sugar`, the default, names the first five rules, and `all` every rule.\n`explain` shows the notable findings of every rule, and rewrites nothing.\n";
    super::print(&(topics.collect::<String>() + groups))?;
    Ok(ExitCode::SUCCESS)
}
