//! When mdBook's own preprocessors run, which it does not tell us.

use std::collections::BTreeSet;

use serde_json::Value;

use super::protocol::Context;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    BeforeUs,
    AfterUs,
    Never,
}

/// mdBook runs preprocessors in rounds: all that wait for no other, by name, and then the next round.
pub fn turn_of(other: &str, context: &Context) -> Turn {
    let tables = context.setting("preprocessor").and_then(Value::as_object);
    let mut waiting: BTreeSet<&str> = tables.into_iter().flat_map(|tables| tables.keys().map(String::as_str)).collect();
    if context.setting("build/use-default-preprocessors") != Some(&Value::Bool(false)) {
        waiting.extend(["index", "links"]);
    }
    if !waiting.contains(other) {
        return Turn::Never;
    }
    let lists = |name: &str, key: &str, listed: &str| {
        context.list(&format!("preprocessor/{name}/{key}")).any(|entry| entry == listed)
    };
    let waits_for = |name: &str, earlier: &str| lists(name, "after", earlier) || lists(earlier, "before", name);
    let ours = context.table_name();
    loop {
        let ready = |name: &&str| !waiting.iter().any(|earlier| waits_for(name, earlier));
        let round: Vec<&str> = waiting.iter().copied().filter(ready).collect();
        match round.iter().find(|&&name| name == ours || name == other) {
            Some(&name) if name == ours => return Turn::AfterUs,
            None if !round.is_empty() => waiting.retain(|name| !round.contains(name)),
            _ => return Turn::BeforeUs,
        }
    }
}
