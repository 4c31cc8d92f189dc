//! Names of rules, and sets of them.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{RULES, Rule};

/// One of the rules. They order as they are applied.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleName(u8);

impl RuleName {
    pub fn all() -> impl Iterator<Item = RuleName> {
        (0..RULES.len() as u8).map(RuleName)
    }

    pub fn find(name: &str) -> Option<RuleName> {
        RuleName::all().find(|rule| rule.name() == name)
    }

    pub fn rule(self) -> &'static Rule {
        RULES[usize::from(self.0)]
    }

    pub fn name(self) -> &'static str {
        self.rule().name
    }
}

impl fmt::Display for RuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for RuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Serialize for RuleName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for RuleName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<RuleName, D::Error> {
        let name = String::deserialize(deserializer)?;
        RuleName::find(&name).ok_or_else(|| serde::de::Error::custom(format!("unknown rule `{name}`")))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleSet(u64);

impl RuleSet {
    pub const NONE: RuleSet = RuleSet(0);

    pub fn all() -> RuleSet {
        RuleName::all().collect()
    }

    pub fn sugar() -> RuleSet {
        RuleName::all().filter(|name| name.rule().sugar).collect()
    }

    pub fn has(self, rule: RuleName) -> bool {
        self.0 & (1 << rule.0) != 0
    }

    pub fn iter(self) -> impl Iterator<Item = RuleName> {
        RuleName::all().filter(move |&rule| self.has(rule))
    }
}

impl Default for RuleSet {
    fn default() -> RuleSet {
        RuleSet::sugar()
    }
}

impl FromIterator<RuleName> for RuleSet {
    fn from_iter<I: IntoIterator<Item = RuleName>>(rules: I) -> RuleSet {
        RuleSet(rules.into_iter().fold(0, |bits, rule| bits | (1 << rule.0)))
    }
}
