//! Chooses which notable findings `explain` shows.

use std::cmp::Reverse;

use super::remarks::{Finding, drop_repeated_notes};
use crate::base::rule_name::RuleName;
use crate::rulekit::Decision;

const MOST_NOTES: usize = 10;
/// Comments that repeat a point, or need no note.
const MOST_BARE_COMMENTS: usize = 10;

/// Of equally surprising answers to one question, that of the earliest rule here is the most specific.
const SPECIFIC_FIRST: [RuleName; 9] = [
    RuleName::Declaration,
    RuleName::Exception,
    RuleName::Virtual,
    RuleName::Layout,
    RuleName::DefaultArgument,
    RuleName::Lookup,
    RuleName::Static,
    RuleName::Construction,
    RuleName::Overload,
];

/// `shown` is what the rules that are named in full say already.
pub(super) fn choose(mut notable: Vec<Finding>, shown: &[Finding]) -> Vec<Finding> {
    let generality = |rule: RuleName| SPECIFIC_FIRST.iter().position(|&other| other == rule).unwrap_or(usize::MAX);
    notable.sort_by_key(|(rule, remark)| (Reverse(remark.rank), generality(*rule), remark.subject.start));
    let mut distinct: Vec<Finding> = Vec::new();
    for finding in notable {
        if !shown.iter().chain(&distinct).any(|other| is_same_fact(&finding, other)) {
            distinct.push(finding);
        }
    }
    distinct.sort_by_key(|(_, remark)| (Reverse(remark.rank), remark.subject.start));
    drop_repeated_notes(&mut distinct);
    let (noted, bare): (Vec<_>, Vec<_>) = distinct.into_iter().partition(|(_, remark)| remark.note.is_some());
    let least_rank = noted.get(MOST_NOTES).map(|(_, first_cut)| first_cut.rank);
    let bare = bare.into_iter().filter(|(_, remark)| Some(remark.rank) > least_rank).take(MOST_BARE_COMMENTS);
    let mut chosen: Vec<_> = noted.into_iter().take(MOST_NOTES).chain(bare).collect();
    chosen.sort_by_key(|(rule, remark)| (*rule, remark.subject.start));
    chosen
}

fn is_same_fact((rule, remark): &Finding, (other_rule, other): &Finding) -> bool {
    let is_same_construct = match remark.decision {
        None => false,
        // A call holds the calls in its arguments, which are other decisions.
        Some(Decision::Callee) => remark.subject == other.subject,
        Some(_) => remark.subject.contains(other.subject) || other.subject.contains(remark.subject),
    };
    rule != other_rule && remark.decision == other.decision && is_same_construct
}
