//! Type traits, concepts and other constants that a template works out: [meta.rqmts], [temp.names].

use std::collections::BTreeMap;

use super::asking::{Question, is_asserted, is_integral, literal, stating};
use super::trait_notes;
use crate::base::wording;
use crate::facts::{Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::comments;
use crate::rules::helpers::program::{Program, rank_if};
use crate::syntax::Run;
use crate::types::Type;

/// How many instantiations of one expression get their value shown.
const MOST_INSTANTIATIONS: usize = 4;

pub fn remarks<'a>(program: &Program<'_, 'a>) -> Vec<Remark> {
    let mut by_place = BTreeMap::<_, Vec<Node<'a>>>::new();
    for node in program.nodes().filter(|&node| is_worked_out(node) && is_in_code(node)) {
        by_place.entry(node.spelled_span()).or_default().push(node);
    }
    // A recursive template has an instantiation for each step, and those are not what the example asks.
    let asked = by_place.values().filter(|nodes| nodes.len() <= MOST_INSTANTIATIONS);
    asked.flat_map(|nodes| nodes.iter().filter_map(|&node| remark(program, node, nodes.len()))).collect()
}

pub fn of_requirements(node: Node<'_>) -> Option<Remark> {
    let (value, verb) = if node.is_satisfied() { ("true", "would all") } else { ("false", "would not all") };
    let note = format!(
        "A `requires` expression evaluates nothing. It is {value} because its requirements {verb} compile and hold."
    );
    let remark = Remark::new(node.cover()?, rank_if(!is_asserted(node), Rank::Selecting))
        .comment(format!("requires … is {value}"));
    is_in_code(node).then(|| remark.note(note, "expr.prim.req").making_point("requires"))
}

fn is_worked_out(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::ConceptSpecializationExpr => true,
        // `std::is_const<T>{}` converts to its value.
        Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr => {
            node.ty().is_some_and(|ty| ty.is_from_library() && ty.name().starts_with("is_"))
        }
        Kind::DeclRefExpr => match node.target_kind() {
            Kind::VarTemplateSpecializationDecl => node.ty().is_some_and(|ty| ty.cv().constant) && is_integral(node),
            Kind::VarDecl => {
                node.is_non_odr_use() && is_integral(node) && node.target().is_none_or(is_of_specialization)
            }
            Kind::EnumConstantDecl => node.target().is_some_and(is_of_specialization),
            _ => false,
        },
        _ => false,
    }
}

fn is_of_specialization(member: Node<'_>) -> bool {
    member.owner().is_some_and(|owner| owner.is(Kind::ClassTemplateSpecializationDecl))
}

/// Constraints, and the initializers by which one template builds on another, are left alone.
fn is_in_code(node: Node<'_>) -> bool {
    let Some(holder) = node.ancestors().find(|outer| !outer.is_expression()) else { return false };
    let is_in_body = node.ancestors().any(|outer| outer.is(Kind::CompoundStmt));
    let is_at_top = matches!(holder.kind(), Kind::VarDecl | Kind::StaticAssertDecl) && !node.in_instance();
    is_in_body && !holder.is_function() || is_at_top
}

fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>, instantiations: usize) -> Option<Remark> {
    let cx = program.cx;
    let syntax = cx.syntax;
    let rank = rank_if(!is_asserted(node), Rank::Selecting);
    let labelled = |comment: String| match instantiations {
        1 => comment,
        _ => format!("in {}: {comment}", comments::instantiations(cx, &[node]).replace('`', "")),
    };
    let run = syntax.run(node.spelled_span()?);
    let (name, list) =
        run.iter().find_map(|at| Some((at, syntax.template_arguments(at).filter(|_| syntax.is_name(at))?)))?;
    let name = syntax.spelling(Run::one(name));
    let question = Question::about(cx, node, rank)?;
    let written = syntax.spelled_arguments(list);
    let types: Vec<Option<Type>> = written.iter().map(|argument| question.real_type(argument)).collect();
    let value = question.value()?;
    let real =
        |(written, ty): (&String, &Option<Type>)| ty.as_ref().map_or(written.clone(), |ty| cx.name_type(ty, node));
    let arguments: Vec<_> = written.iter().zip(&types).map(real).collect();
    let member = if node.is(Kind::DeclRefExpr) && node.target_name() != name {
        format!("::{}", node.target_name())
    } else {
        String::new()
    };
    let is_library = node.target().is_none() && cx.syntax.declarations_of(&name).is_empty();
    let known: Vec<Type> = types.iter().flatten().cloned().collect();
    let target = trait_notes::depends_on_target(&name, &written, &known).then(|| format!(" on {}", cx.facts.target()));
    let value_text =
        if is_integral(node) || node.is(Kind::DeclRefExpr) { literal(value, node) } else { (value != 0).to_string() };
    let shown = value_text + &target.unwrap_or_default();
    let expression = format!("{name}<{}>{member}", arguments.join(", "));
    let is_spelled_out = types.iter().all(Option::is_some);
    let comment = stating(&expression, &shown);
    let remark = Remark::new(node.cover()?, rank).comment(if is_spelled_out { comment } else { labelled(comment) });
    let remark = remark.about(Decision::Value);
    let is_resolved = |(written, real): &(&String, &String)| written.replace(' ', "") != real.replace(' ', "");
    let resolved =
        written.iter().zip(&arguments).filter(is_resolved).map(|(written, real)| format!("`{written}` is `{real}`"));
    let resolved: Vec<_> = resolved.collect();
    let lead = (!resolved.is_empty()).then(|| format!("Here {}.", wording::listed(&resolved)));
    let surprise = (is_library && is_spelled_out)
        .then(|| trait_notes::surprise(program, node, &name, &known, value != 0))
        .flatten();
    Some(match (lead, surprise) {
        (lead, Some((why, clause))) => {
            let rank = rank_if(rank > Rank::Routine, Rank::Surprising);
            let note = lead.map_or(why.clone(), |lead| format!("{lead} {why}"));
            Remark { rank, ..remark }.note(note, clause)
        }
        (Some(lead), None) if !node.in_instance() => remark.note(lead, "temp.arg.type"),
        _ => remark,
    })
}
