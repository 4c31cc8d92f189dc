//! Applies some rules to a draft, and withdraws the rewrites that the compiler refuses.

use super::budget::{Budget, Care};
use super::layout::Layout;
use super::render::{Rendering, render};
use super::{Job, net, schedule};
use crate::base::limits;
use crate::base::report::{Note, Step};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::rulekit::Annotation;
use crate::rulekit::Draft;
use crate::rulekit::Faults;
use crate::rulekit::{Context, Difference, Objection, Plan};
use crate::rules::Catalogue;

#[derive(Default)]
pub(super) struct Outcome {
    /// None if the text is unchanged.
    pub draft: Option<Draft>,
    pub steps: Vec<Step>,
    pub notes: Vec<Note>,
    pub kept: Vec<Note>,
}

struct Trial {
    rendering: Rendering,
    draft: Draft,
    objections: Vec<Difference>,
}

struct Pass<'a> {
    job: &'a Job<'a>,
    draft: &'a Draft,
    cx: Context<'a>,
    rules: &'a [RuleName],
    budget: Budget,
}

pub(super) fn run(job: &Job<'_>, draft: &Draft, rules: &[RuleName]) -> Outcome {
    let inquiry = job.inquire(draft, |cx| drop(schedule::plan(cx, rules, &Faults::default())));
    let cx = Context::new(draft, &job.setting, &inquiry);
    let (pass, mut faults) = (Pass { job, draft, cx, rules, budget: Budget::default() }, Faults::default());
    loop {
        let plan = schedule::plan(&pass.cx, rules, &faults);
        let trial = (!plan.rewrites.is_empty()).then(|| pass.try_out(&plan));
        let Some(failed) = trial.as_ref().filter(|trial| !trial.objections.is_empty()) else {
            return pass.conclude(&plan, trial, &faults);
        };
        let is_final = pass.budget.care() >= Care::EverySuspect;
        let mut more = faults.clone();
        for (index, objection) in pass.blame(&plan, failed, &faults) {
            more.refuse(plan.rewrites[index].0, &plan.rewrites[index].1, objection, is_final);
        }
        drop(plan);
        faults = more;
    }
}

impl Pass<'_> {
    fn render(&self, plan: &Plan<'_>) -> (Rendering, bool) {
        let layout = Layout::new(&self.cx, plan, self.job.shows_includes(self.cx.syntax));
        (render(&self.cx, plan, &layout), layout.adds_includes)
    }

    fn try_out(&self, plan: &Plan<'_>) -> Trial {
        self.budget.spend_compile();
        let (rendering, adds_includes) = self.render(plan);
        let mut draft = self.draft.next(rendering.listing.clone(), adds_includes);
        let general = |text: &str| vec![(None, Objection::Limit(text.to_owned()))];
        if draft.listing.code.len() > limits::LOWERED_BYTES || draft.syntax.too_deep.is_some() {
            self.budget.forfeit();
            return Trial {
                rendering,
                draft,
                objections: general("it would be too large or too deeply nested to compile"),
            };
        }
        let is_checked = self.draft.facts.is_clean();
        draft.has_proofs = is_checked && !rendering.proofs.is_empty();
        let asked = self.job.ask(&draft, if is_checked { &rendering.proofs } else { &[] }, &[]);
        let keeps_calls = self.rules.iter().all(|rule| rule.rule().action.keeps_calls);
        let objections = match &asked {
            _ if !is_checked => Vec::new(),
            Err(reason) => {
                self.budget.forfeit();
                general(reason)
            }
            Ok(facts) if facts.is_clean() && keeps_calls && facts.calls() != self.draft.facts.calls() => {
                vec![(None, Objection::OtherCalls)]
            }
            Ok(facts) if facts.is_clean() => {
                let comparisons = self.rules.iter().filter_map(|rule| rule.rule().action.differences);
                let found = comparisons.flat_map(|differences| differences(&self.draft.facts, facts));
                found.chain(net::differences(&self.draft.facts, facts, &rendering.listing)).collect()
            }
            Ok(facts) => {
                facts.errors().map(|error| (Some(error.span.start), Objection::Error(error.complaint()))).collect()
            }
        };
        draft.facts = asked.unwrap_or_default();
        Trial { rendering, draft, objections }
    }

    /// The rewrites at fault, by index, each with the objection to it. There is at least one.
    fn blame(&self, plan: &Plan<'_>, failed: &Trial, faults: &Faults) -> Vec<(usize, Objection)> {
        let owner_in = |parts: &[(Span, usize)], (at, objection): &Difference| {
            let at = (*at)?;
            let part = parts
                .iter()
                .find(|part| part.0 == Span::empty(at))
                .or_else(|| parts.iter().find(|part| part.0.has(at)));
            Some((part?.1, objection.clone()))
        };
        let first = &failed.objections[0];
        let care = self.budget.care();
        if care == Care::Exhausted {
            return (0..plan.rewrites.len()).map(|index| (index, first.1.clone())).collect();
        }
        // Where rules work together, later errors often follow from the first.
        let considered = if self.rules.len() == 1 || care > Care::FirstObjection { failed.objections.len() } else { 1 };
        let parts = if care == Care::EverySuspect { &failed.rendering.replaced } else { &failed.rendering.generated };
        let mut blamed: Vec<_> =
            failed.objections[..considered].iter().filter_map(|objection| owner_in(parts, objection)).collect();
        blamed.sort_by_key(|found| found.0);
        blamed.dedup_by_key(|found| found.0);
        if blamed.is_empty() {
            let hint = owner_in(&failed.rendering.replaced, first).map(|found| found.0);
            blamed.push(self.bisect(plan, faults, hint, &first.1));
        }
        blamed
    }

    /// The first rewrite that, with those before it, is refused.
    fn bisect(
        &self,
        plan: &Plan<'_>,
        faults: &Faults,
        hint: Option<usize>,
        objection: &Objection,
    ) -> (usize, Objection) {
        let (mut accepted, mut refused, mut objection) = (0, plan.rewrites.len(), objection.to_owned());
        while refused - accepted > 1 {
            let mut hinted = hint.into_iter().flat_map(|hint| [hint + 1, hint]);
            let count =
                hinted.find(|&count| accepted < count && count < refused).unwrap_or(usize::midpoint(accepted, refused));
            let mut faults = faults.clone();
            faults.suspended = plan.rewrites[count..].iter().map(|(rule, rewrite)| (*rule, rewrite.site)).collect();
            match self.try_out(&schedule::plan(&self.cx, self.rules, &faults)).objections.into_iter().next() {
                Some(first) => (refused, objection) = (count, first.1),
                None => accepted = count,
            }
        }
        (accepted, objection)
    }

    fn conclude(&self, plan: &Plan<'_>, trial: Option<Trial>, faults: &Faults) -> Outcome {
        let note = |rule: RuleName, said: &Annotation| {
            let source = self.draft.listing.origin_span(said.span);
            let line = self.draft.source_lines.line_of(source.start);
            Note {
                rule: Some(rule),
                line,
                text: said.text.clone(),
                source,
                assumption: said.assumption,
                clause: said.clause.map(str::to_owned),
            }
        };
        let notes = |notes: &[(RuleName, Annotation)]| notes.iter().map(|(rule, said)| note(*rule, said)).collect();
        let mut outcome = Outcome { notes: notes(&plan.notes), kept: notes(&plan.kept), ..Outcome::default() };
        let Some(trial) = trial else { return outcome };
        let mut applied = Vec::new();
        for ((rule, rewrite), &shown) in plan.rewrites.iter().zip(&trial.rendering.shown) {
            if shown {
                outcome.notes.extend(rewrite.notes.iter().map(|said| note(*rule, said)));
                applied.push(*rule);
            } else if rule.is_sugar() {
                let text = "Another rewrite takes this text apart.".to_owned();
                outcome
                    .kept
                    .push(note(*rule, &Annotation { span: rewrite.site, text, assumption: false, clause: None }));
            }
        }
        applied.dedup();
        for (index, &rule) in applied.iter().enumerate() {
            let listing = match index + 1 == applied.len() {
                true => trial.draft.listing.clone(),
                false => self
                    .render(&schedule::plan(&self.cx, &applied[..=index], faults))
                    .0
                    .listing
                    .after(&self.draft.listing),
            };
            outcome.steps.push(Step { rule, listing });
        }
        Outcome { draft: Some(trial.draft), ..outcome }
    }
}
