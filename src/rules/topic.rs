//! The rules, grouped by what a reader is asking.

use crate::base::rule_name::RuleName::{self, *};

pub struct Topic {
    pub question: &'static str,
    pub rules: &'static [RuleName],
}

pub const TOPICS: [Topic; 7] = [
    Topic {
        question: "What does this sugar stand for?",
        rules: &[Subscript, RangeFor, StructuredBinding, InitStatement, Lambda],
    },
    Topic {
        question: "What is this short for?",
        rules: &[For, Coroutine, Operator, Arrow, This, DefaultArgument, Literal, Macro],
    },
    Topic { question: "Which function is called?", rules: &[Overload, Lookup, Virtual, Template] },
    Topic { question: "What type or value is this?", rules: &[Auto, Declaration, Constant, Conversion, Cast] },
    Topic { question: "Is it copied, moved or neither?", rules: &[Construction, SpecialMembers] },
    Topic { question: "In what order does it happen?", rules: &[Precedence, Order, Lifetime, Static, Exception] },
    Topic { question: "Where is it in memory?", rules: &[Layout] },
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_has_one_topic() {
        let mut listed: Vec<_> = TOPICS.iter().flat_map(|topic| topic.rules).copied().collect();
        listed.sort();
        assert_eq!(listed, RuleName::all().collect::<Vec<_>>());
    }
}
