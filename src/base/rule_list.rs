//! Rule lists as authors write them: `sugar+auto`, `explain`, `all`, `none`.

use crate::base::rule_name::{RuleName, RuleSet};
use crate::base::suggest::Mistake;

pub fn parse(list: &str) -> Result<RuleSet, Mistake> {
    let mut rules = Vec::new();
    let mut explains = false;
    for word in list.split(['+', ',']).map(str::trim) {
        match word.to_lowercase().as_str() {
            "" | "none" => {}
            "explain" => explains = true,
            "sugar" => rules.extend(RuleSet::sugar().iter()),
            "all" => rules.extend(RuleName::all()),
            name => {
                rules.push(RuleName::find(name).ok_or_else(|| unknown(word, &["sugar", "explain", "all", "none"]))?)
            }
        }
    }
    Ok(RuleSet::from_iter(rules).with_explain(explains))
}

/// `groups` are the other words that could stand where `word` does.
pub fn unknown(word: &str, groups: &[&'static str]) -> Mistake {
    let known: Vec<_> = RuleName::all().map(RuleName::name).chain(groups.iter().copied()).collect();
    Mistake::unknown("rule", word, &known)
}

pub fn join(rules: impl IntoIterator<Item = RuleName>) -> String {
    rules.into_iter().map(RuleName::name).collect::<Vec<_>>().join("+")
}
