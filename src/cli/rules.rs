//! `mdbook-desugar rules`

use std::process::ExitCode;

use anyhow::Result;

use crate::base::rule_name::RuleName;
use crate::rules::Catalogue;

pub fn run() -> Result<ExitCode> {
    let width = RuleName::all().map(|name| name.name().len()).max().unwrap_or(0);
    let group = |sugar: bool| -> String {
        let names = RuleName::all().filter(|name| name.is_sugar() == sugar);
        names.map(|name| format!("  {name:width$}  {}\n", name.rule().summary)).collect()
    };
    super::print(&format!(
        "The default rules, which `sugar` names:\n{}\nThe others, which `all` adds:\n{}",
        group(true),
        group(false)
    ))?;
    Ok(ExitCode::SUCCESS)
}
