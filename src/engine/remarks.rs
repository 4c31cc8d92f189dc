//! Runs the rules that remark on the example as written.

use std::collections::HashSet;

use super::{Job, explain, pictures, warnings};
use crate::base::picture::Picture;
use crate::base::report::Note;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::rulekit::{Context, Draft, Rank, Remark, Remarks};
use crate::rules::Catalogue;

pub(super) type Finding = (RuleName, Remark);

pub(super) struct Findings {
    pub shown: Vec<Finding>,
    pub kept: Vec<Note>,
    pub pictures: Vec<Picture>,
}

pub(super) fn of(cx: &Context<'_>, remarker: Option<fn(&Context<'_>, &mut Remarks)>) -> Remarks {
    let mut remarks = Remarks::default();
    remarker.inspect(|remarker| remarker(cx, &mut remarks));
    remarks.found.retain(|remark| cx.is_in_focus(remark.subject));
    remarks.found.sort_by_key(|remark| remark.subject.start);
    remarks
}

pub(super) fn gather(job: &Job<'_>, original: &Draft) -> Findings {
    // With `warnings`, the panel lists all of them as the compiler's.
    let adds_warnings = job.request.rules.explains() && !job.request.warnings;
    let mut inquiry = job.inquire(original, |cx| drop(find(cx, false)));
    pictures::fetch_vtables(job, original, &mut inquiry);
    find(&Context::new(original, &job.setting, &inquiry), adds_warnings)
}

fn find(cx: &Context<'_>, adds_warnings: bool) -> Findings {
    let mut findings = Findings { shown: Vec::new(), kept: Vec::new(), pictures: Vec::new() };
    let mut notable = Vec::new();
    let mut drawn = Vec::new();
    for rule in RuleName::all() {
        let action = &rule.rule().action;
        if cx.rules.has(rule) {
            let remarks = of(cx, action.remarks);
            drawn.extend(remarks.pictures.into_iter().map(|picture| (rule, picture)));
            findings.shown.extend(remarks.found.into_iter().map(|remark| (rule, remark)));
            let kept = remarks.kept.into_iter().map(|(span, reason)| note(cx.line(span.start), rule, span, reason));
            findings.kept.extend(kept);
        } else if cx.rules.explains() {
            let mut remarks = of(cx, action.remarks);
            drawn.extend(remarks.pictures.drain(..).map(|picture| (rule, picture)));
            let found = remarks.found.into_iter().chain(of(cx, action.in_brief).found);
            notable.extend(found.filter(|remark| remark.rank > Rank::Routine).map(|remark| (rule, remark)));
        }
    }
    if adds_warnings {
        let said: Vec<_> = findings.shown.iter().chain(&notable).collect();
        notable.extend(warnings::notable(cx, &said));
    }
    let chosen = explain::choose(notable, &findings.shown);
    drop_repeated_notes(&mut findings.shown);
    findings.shown.extend(chosen);
    findings.pictures = pictures::choose(cx, drawn, &findings.shown);
    findings
}

/// A point that holds for many places is made at the first. The others keep their comments.
pub(super) fn drop_repeated_notes(findings: &mut [Finding]) {
    let mut made = HashSet::new();
    for (rule, remark) in findings {
        let Some(note) = &remark.note else { continue };
        let is_new = made.insert((*rule, remark.point.as_ref().unwrap_or(note).clone()));
        if !is_new {
            remark.note = None;
        }
    }
}

impl Findings {
    pub fn notes(&self, original: &Draft) -> Vec<Note> {
        let noted = |(rule, remark): &Finding| {
            let line = original.source_lines.line_of(remark.subject.start);
            let clause = remark.clause.filter(|&clause| clause != rule.rule().clause).map(str::to_owned);
            Some(Note {
                clause,
                assumption: remark.assumption,
                ..note(line, *rule, remark.subject, remark.note.clone()?)
            })
        };
        self.shown.iter().filter_map(noted).collect()
    }
}

fn note(line: usize, rule: RuleName, source: Span, text: String) -> Note {
    Note { rule: Some(rule), line, text, source, clause: None, assumption: false }
}
