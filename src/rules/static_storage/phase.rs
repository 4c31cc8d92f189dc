//! Zero, constant and dynamic initialization, [basic.start.static].

use super::locals;
use crate::base::wording;
use crate::facts::{CastKind, Construction, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};
use crate::rules::helpers::unset::{MemberUses, is_read, unset_members};

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Zero,
    Constant,
    Dynamic,
}

/// None where only evaluating the initializer would tell.
pub fn of<'a>(program: &Program<'_, 'a>, variable: Node<'a>) -> Option<Phase> {
    let Some(value) = variable.initializer() else {
        return (!is_initialized_elsewhere(program, variable)).then_some(Phase::Zero);
    };
    let is_plain = |part: Node<'a>| {
        !part.is_call() && !part.is_construction() && !part.is(Kind::CXXNewExpr) && !reads_variable(part)
    };
    if variable.is_constexpr() || value.evaluated().all(is_plain) {
        return Some(Phase::Constant);
    }
    let may_skip_a_part = |part: Node<'a>| part.is(Kind::ConditionalOperator) || matches!(part.operator(), "&&" | "||");
    let needs_run_time = |part: Node<'a>| match program.calls.callee(part) {
        Some(callee) => {
            !callee.node.is_constexpr() && !callee.node.has_default_body()
                || program.is_noticeable(callee) && callee.node.has_default_body()
        }
        None => part.is(Kind::CXXNewExpr) || reads_variable(part) && read_variable(part).is_some_and(is_mutable),
    };
    (!value.evaluated().any(may_skip_a_part) && value.evaluated().any(needs_run_time)).then_some(Phase::Dynamic)
}

/// Whether the initializer is in the class's declaration of it, or in a template and not instantiated.
fn is_initialized_elsewhere<'a>(program: &Program<'_, 'a>, variable: Node<'a>) -> bool {
    let earlier = std::iter::successors(variable.previous_declaration(), |later| later.previous_declaration());
    let namesakes = variable.name_offset().into_iter().flat_map(|name| program.cx.facts.declared_at(name));
    earlier.chain(namesakes).any(|other| other.initializer().is_some())
}

/// Whether it loads a value that the compiler has not replaced by a constant.
fn reads_variable(part: Node<'_>) -> bool {
    let changes = matches!(part.operator(), "=" | "++" | "--") || part.is(Kind::CompoundAssignOperator);
    (part.casts(CastKind::LValueToRValue) || changes)
        && part.operand().is_some_and(|place| !place.bare().is_non_odr_use())
}

pub fn read_variable(part: Node<'_>) -> Option<Node<'_>> {
    part.operand().filter(|_| reads_variable(part))?.bare().target()
}

fn is_mutable(variable: Node<'_>) -> bool {
    variable.is(Kind::ParmVarDecl)
        || variable.is(Kind::VarDecl) && variable.ty().is_some_and(|ty| !ty.cv().constant && !ty.is_reference())
}

/// The names that refer to a variable, through this declaration or an earlier one.
pub fn uses(variable: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(variable), |later| later.previous_declaration()).flat_map(Node::uses)
}

/// What is zero only because of its static storage.
pub fn zeroed<'a>(program: &Program<'_, 'a>, members: &MemberUses, variable: Node<'a>) -> Option<Remark> {
    let name = variable.name();
    let storage = if variable.is_thread_local() { "thread" } else { "static" };
    let (matters, comment, note) = match variable.initializer() {
        None if is_initialized_elsewhere(program, variable) || locals::is_counter(variable) => return None,
        None => {
            let ty = variable.ty().filter(|ty| !ty.is_reference())?;
            let zero = if ty.pointee().is_some() { "null" } else { "0" };
            let is_only_read = uses(variable).next().is_some() && uses(variable).all(is_read);
            let note = format!(
                "`{name}` has {storage} storage, so without an initializer it is {zero}, and not indeterminate as a local would be."
            );
            (is_only_read, format!("zero-initialized: starts as {zero}"), note)
        }
        Some(value) => {
            let unset = unset_members(program, Construction::of(value.unwrapped())?);
            let needed = unset.iter().find(|&&member| members.depends_on_initial_value(member));
            let member = needed.or(unset.first())?.name();
            let names: Vec<_> = unset.iter().take(3).map(|member| member.name()).collect();
            let note = format!(
                "`{name}` has {storage} storage, so it is zeroed before any constructor runs. No constructor sets {}, and the zero stays.",
                wording::quoted(&names)
            );
            (needed.is_some(), format!("zero-initialized first: {member} is 0"), note)
        }
    };
    let remark = Remark::new(variable.cover()?, rank_if(matters, Rank::Selecting)).comment(comment);
    Some(remark.note(note, "basic.start.static").making_point("zero").about(Decision::Value))
}
