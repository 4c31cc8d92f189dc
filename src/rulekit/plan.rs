//! Collects what the rules of one pass want to do, less what the compiler has refused.

use std::collections::{HashMap, HashSet};

use super::rewrite::{Annotation, Edit};
use super::{Context, Objection, Rewrite};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::Node;
use crate::syntax::StatementId;

pub type Site = (RuleName, Span);

/// How often a rule may offer another form for one site.
const MOST_ATTEMPTS: usize = 4;

/// The compiler's objections to earlier plans for the same text.
#[derive(Clone, Default)]
pub struct Faults {
    refused: HashMap<Site, Refusals>,
    /// Left out for the moment, to find which rewrite is at fault.
    pub suspended: HashSet<Site>,
}

#[derive(Clone, Default)]
struct Refusals {
    objections: Vec<Objection>,
    forms: Vec<Vec<Edit>>,
    is_final: bool,
}

impl Faults {
    pub fn refuse(&mut self, rule: RuleName, rewrite: &Rewrite, objection: Objection, is_final: bool) {
        let refusals = self.refused.entry((rule, rewrite.site)).or_default();
        refusals.objections.push(objection);
        refusals.forms.push(rewrite.edits.clone());
        refusals.is_final = is_final || refusals.objections.len() >= MOST_ATTEMPTS;
    }
}

pub struct Plan<'a> {
    faults: &'a Faults,
    is_in_focus: Box<dyn Fn(Span) -> bool + 'a>,
    is_asked_for: Box<dyn Fn(RuleName, Span) -> bool + 'a>,
    rule: RuleName,
    pub rewrites: Vec<(RuleName, Rewrite)>,
    pub notes: Vec<(RuleName, Annotation)>,
    pub kept: Vec<(RuleName, Annotation)>,
    opened: HashSet<StatementId>,
    body_starts: HashSet<StatementId>,
    visited: HashSet<(RuleName, usize)>,
}

/// Whether a rule has any business with a site.
fn is_asked_for(cx: &Context<'_>, rule: RuleName, site: Span) -> bool {
    match rule {
        // It runs for the sake of `coroutine`, whose frame holds the variables that it hides.
        _ if rule.is_sugar() && !cx.rules.has(rule) => cx.syntax.is_part_of_coroutine(site.start),
        // These take whole statements or functions of the author's, whatever has become of their insides.
        RuleName::For | RuleName::Template => !cx.touches_frame(Span::new(site.start, site.start + 1)),
        _ => !cx.touches_frame(site),
    }
}

impl<'a> Plan<'a> {
    pub fn new(cx: &'a Context<'a>, faults: &'a Faults) -> Plan<'a> {
        Plan {
            faults,
            is_in_focus: Box::new(|span| cx.is_in_focus(span)),
            is_asked_for: Box::new(|rule, span| is_asked_for(cx, rule, span)),
            rule: RuleName::Macro,
            rewrites: Vec::new(),
            notes: Vec::new(),
            kept: Vec::new(),
            opened: HashSet::new(),
            body_starts: HashSet::new(),
            visited: HashSet::new(),
        }
    }

    /// What is added from now on belongs to this rule.
    pub fn turn_to(&mut self, rule: RuleName) {
        self.rule = rule;
    }

    /// The compiler's errors in the earlier forms of a rewrite. A rule that offers the same form again is withdrawn.
    pub fn objections(&self, site: Span) -> &'a [Objection] {
        self.faults.refused.get(&(self.rule, site)).map_or(&[], |refusals| &refusals.objections)
    }

    /// Why [`Plan::add`] would not accept a rewrite.
    pub fn refusal(&self, rewrite: &Rewrite) -> Option<String> {
        let site = (self.rule, rewrite.site);
        let refusals = self
            .faults
            .refused
            .get(&site)
            .filter(|refusals| refusals.is_final || refusals.forms.contains(&rewrite.edits));
        let refused = refusals.map(|refusals| refusals.objections[0].reason());
        let is_wanted = (self.is_in_focus)(rewrite.site) && (self.is_asked_for)(self.rule, rewrite.site);
        refused.or_else(|| (self.faults.suspended.contains(&site) || !is_wanted).then(String::new))
    }

    /// Whether a rewrite is accepted. If not, its sugar is reported as kept.
    pub fn add(&mut self, rewrite: Rewrite) -> bool {
        if let Some(reason) = self.refusal(&rewrite) {
            self.keep(rewrite.site, reason);
            return false;
        }
        self.visited.insert((self.rule, rewrite.site.start));
        self.opened.extend(&rewrite.opened);
        self.body_starts.extend(rewrite.edits.iter().flat_map(|edit| edit.code.body_starts()));
        self.rewrites.push((self.rule, rewrite));
        true
    }

    /// Adds a rewrite, or keeps its site for the reason given.
    pub fn add_or_keep(&mut self, site: Span, rewrite: Result<Rewrite, String>) -> bool {
        rewrite.map_err(|reason| self.keep(site, reason)).is_ok_and(|rewrite| self.add(rewrite))
    }

    /// Leaves sugar in place, and says why.
    pub fn keep(&mut self, span: Span, reason: impl Into<String>) {
        self.visited.insert((self.rule, span.start));
        if (self.is_asked_for)(self.rule, span) {
            self.kept.push((self.rule, Annotation { span, text: reason.into(), assumption: false, clause: None }));
        }
    }

    /// A note that goes with no rewrite.
    pub fn note(&mut self, span: Span, text: impl Into<String>) {
        if (self.is_asked_for)(self.rule, span) {
            self.notes.push((self.rule, Annotation { span, text: text.into(), assumption: false, clause: None }));
        }
    }

    /// Says, if there is no compiler, what a rule cannot tell without one.
    pub fn needs_compiler(&mut self, cx: &Context<'_>, question: &str) {
        if cx.facts.is_empty() {
            self.note(cx.syntax.token_span(0), format!("Only a compiler can tell {question}."));
        }
    }

    /// Reports the sugar that the compiler sees and the rule has not, because a macro hides its shape.
    pub fn keep_unseen<'f>(&mut self, cx: &Context<'_>, sugar: impl Iterator<Item = Node<'f>>) {
        for node in sugar {
            let Some((start, cover)) = node.name_offset().or(node.start()).zip(node.cover()) else { continue };
            if !self.visited.contains(&(self.rule, start)) {
                let name = cx.syntax.word(cx.syntax.token_at(cover.start));
                self.keep(cover, format!("It is put together by a macro, at `{name}`, whose text is not rewritten."));
            }
        }
    }

    /// Whether an earlier rewrite has left room for [`Rewrite::start_body`] in a loop.
    pub fn has_body_start(&self, of_loop: StatementId) -> bool {
        self.body_starts.contains(&of_loop)
    }

    /// Whether an earlier rewrite has put an init-statement or an unbraced body directly in a block.
    pub fn is_opened(&self, statement: StatementId) -> bool {
        self.opened.contains(&statement)
    }
}
