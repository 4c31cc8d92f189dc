//! What is destroyed when a constructor throws, [except.ctor].

use super::flight::Flights;
use crate::facts::{Class, Function, Initializer, Node, Special, Subobject};
use crate::rulekit::{Decision, Rank, Remark, Side};
use crate::rules::helpers::program::{Program, in_turn, rank_if};

/// How many ways to fail a constructor's comment lists.
const MOST_LINES: usize = 5;
const FINISHED_PARTS: &str = "finished parts";
const NO_DESTRUCTOR: &str = "no destructor";

pub fn remarks<'a>(program: &Program<'_, 'a>, flights: &Flights<'a>) -> Vec<Remark> {
    let interrupted = flights.interrupted.values();
    let mut remarks: Vec<_> =
        interrupted.filter_map(|(constructor, sites)| remark(program, *constructor, sites)).collect();
    // The point is best made where something is destroyed.
    let makes = |remark: &Remark, point| remark.point.as_deref() == Some(point);
    if remarks.iter().any(|remark| makes(remark, FINISHED_PARTS)) {
        remarks.iter_mut().filter(|remark| makes(remark, NO_DESTRUCTOR)).for_each(|remark| remark.note = None);
    }
    remarks
}

fn remark<'a>(program: &Program<'_, 'a>, constructor: Function<'a>, sites: &[Node<'a>]) -> Option<Remark> {
    let class = constructor.class()?;
    let name = class.name();
    let steps: Vec<_> = Initializer::all_of(constructor).collect();
    let failing_step = |site: &Node<'a>| steps.iter().position(|step| step.node.holds(*site)).unwrap_or(steps.len());
    let mut failures: Vec<_> = sites.iter().map(failing_step).collect();
    failures.sort_unstable();
    failures.dedup();
    let destructor_shows =
        |class: Class<'a>| class.special_member(Special::Destructor).is_some_and(|found| program.is_noticeable(found));
    let syntax = program.cx.syntax;
    let subject = syntax.token_span(syntax.token_at(constructor.node.name_offset()?));
    let last_failure = *failures.last()?;
    if steps.first().is_some_and(|first| first.subobject == Subobject::Whole) {
        let note = format!(
            "The object counts as constructed once the constructor that it delegates to has finished. So if this body throws, `~{name}()` does run."
        );
        let remark = Remark::new(subject, rank_if(destructor_shows(class), Rank::Surprising));
        let remark = remark.comment(format!("if the body throws: ~{name}() runs"));
        return (last_failure > 0).then(|| remark.note(note, "except.ctor").about(Decision::Lifetime));
    }
    let part_name = |step: &Initializer<'a>| match &step.subobject {
        Subobject::Base { ty, .. } => program.cx.name_type(ty, constructor.node),
        _ => step.member().map_or("", Node::name).to_owned(),
    };
    let line = |&failure: &usize| {
        let finished: Vec<_> =
            steps[..failure].iter().rev().filter(|step| needs_destruction(step)).map(part_name).collect();
        let culprit = steps.get(failure).map_or("the body".to_owned(), part_name);
        match finished.is_empty() {
            true => format!("if {culprit} throws: ~{name}() does not run"),
            false => format!("if {culprit} throws: destroys only {}", in_turn(&finished)),
        }
    };
    let part_shows = steps[..last_failure].iter().filter_map(class_of).any(destructor_shows);
    let note = format!(
        "An object whose constructor throws never existed, so `~{name}()` does not run. Only the bases and members that \
         are finished are destroyed, in reverse order."
    );
    let remark = Remark::new(subject, rank_if(destructor_shows(class) || part_shows, Rank::Surprising));
    let remark = remark.lines(Side::Beside, failures.iter().take(MOST_LINES).map(line).collect());
    let point = if part_shows { FINISHED_PARTS } else { NO_DESTRUCTOR };
    Some(remark.note(note, "except.ctor").making_point(point).about(Decision::Lifetime))
}

fn class_of<'a>(step: &Initializer<'a>) -> Option<Class<'a>> {
    match step.subobject {
        Subobject::Member(member) if member.ty()?.is_reference() => None,
        Subobject::Member(member) => Class::of_object(member),
        Subobject::Base { class, .. } => class,
        Subobject::Whole => None,
    }
}

fn needs_destruction(step: &Initializer<'_>) -> bool {
    match class_of(step) {
        Some(class) => class.node.summary(Special::Destructor).is_some_and(|destructor| destructor.non_trivial),
        None => step.member().is_none_or(|member| member.ty().is_some_and(|ty| ty.is_from_library())),
    }
}
