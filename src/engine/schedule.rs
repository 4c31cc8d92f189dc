//! Which rules run together, and which others would have something to show.

use std::cell::OnceCell;

use super::job::Job;
use super::remarks;
use crate::base::rule_name::{RuleName, RuleSet};
use crate::rulekit::{Context, Draft, Faults, Plan, Setting};
use crate::rules::Catalogue;
use crate::syntax::Syntax;

/// The sugars share one pass, and so one query of the compiler. Each other rule has its own.
pub(super) fn passes(rules: RuleSet, syntax: &Syntax) -> Vec<Vec<RuleName>> {
    let has_sugar = rules.iter().any(|rule| rule.is_sugar());
    let makes_frames = rules.has(RuleName::Coroutine) && !syntax.coroutines().is_empty();
    let is_needed =
        |rule: RuleName| has_sugar && rule.rule().action.serves_sugar || makes_frames && rule.declares_variables();
    let run: Vec<_> = RuleName::all()
        .filter(|&rule| rules.has(rule) || is_needed(rule))
        .filter(|rule| rule.rule().action.rewrites.is_some())
        .collect();
    run.chunk_by(|a, b| a.is_sugar() && b.is_sugar()).map(<[_]>::to_vec).collect()
}

pub(super) fn plan<'a>(cx: &'a Context<'a>, rules: &[RuleName], faults: &'a Faults) -> Plan<'a> {
    let mut plan = Plan::new(cx, faults);
    for &rule in rules {
        plan.turn_to(rule);
        rule.rule().action.rewrites.inspect(|rewrite| rewrite(cx, &mut plan));
    }
    plan
}

impl Job<'_> {
    pub(super) fn would_apply(&self, original: &Draft) -> Vec<RuleName> {
        let others = || RuleName::all().filter(|&rule| !self.request.rules.has(rule));
        let everything = Job {
            request: self.request,
            setting: Setting { rules: RuleSet::all(), ..self.setting.clone() },
            trouble: OnceCell::new(),
        };
        let applies = |cx: &Context<'_>, rule: RuleName| {
            !plan(cx, &[rule], &Faults::default()).rewrites.is_empty()
                || !remarks::of(cx, rule.rule().action.remarks).found.is_empty()
        };
        let applying = |cx: &Context<'_>| others().filter(|&rule| applies(cx, rule)).collect::<Vec<_>>();
        let inquiry = everything.inquire(original, |cx| drop(applying(cx)));
        applying(&Context::new(original, &everything.setting, &inquiry))
    }
}
