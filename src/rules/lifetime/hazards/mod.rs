//! Lives that end sooner or later than the text suggests, and what is used after its object has gone.

mod escapes;
mod heap;
mod invalidation;
mod moved;
mod owners;
mod referents;

use super::destructors::Destructors;
use crate::facts::{Call, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::instances;

/// A variable with more uses is not followed, which keeps the work linear.
const MOST_USES: usize = 200;

pub fn remarks<'a>(destructors: &Destructors<'a>) -> Vec<Remark> {
    let finders = [
        escapes::returned,
        escapes::initialized,
        escapes::stored,
        heap::deletion,
        heap::use_after_deletion,
        heap::leak,
        invalidation::element_reference,
        invalidation::changed_range,
        moved::use_after_move,
        owners::unnamed_object,
        owners::release,
        owners::cycle,
        owners::explicit_destruction,
    ];
    instances::remarks(destructors.cx, |node| {
        let mut found: Vec<_> = finders.into_iter().filter_map(|find| find(destructors, node)).collect();
        found.retain(|_| {
            !node
                .ancestors()
                .any(|outer| matches!(outer.kind(), Kind::UnaryExprOrTypeTraitExpr | Kind::CXXNoexceptExpr))
        });
        found
    })
}

fn on(node: Node<'_>, rank: Rank) -> Option<Remark> {
    Some(Remark::new(instances::subject(node)?, rank).about(Decision::Lifetime))
}

fn line_of(destructors: &Destructors<'_>, node: Node<'_>) -> Option<usize> {
    Some(destructors.cx.line(node.start()?))
}

fn quote(destructors: &Destructors<'_>, node: Node<'_>) -> Option<String> {
    Some(destructors.cx.syntax.quote(instances::subject(node)?))
}

/// The variable of the same function that an expression merely names.
fn local_named(expression: Node<'_>) -> Option<Node<'_>> {
    let name = Some(expression.bare()).filter(|name| name.is(Kind::DeclRefExpr))?;
    name.target().filter(|variable| variable.is_automatic() && variable.function() == name.function())
}

/// None if there are too many to follow.
fn uses(variable: Node<'_>) -> Option<Vec<Node<'_>>> {
    let names: Vec<_> = variable.uses().filter(|name| !name.is_non_odr_use()).take(MOST_USES).collect();
    (names.len() < MOST_USES).then_some(names)
}

/// The first use of a variable in the text after a node.
fn use_after<'a>(variable: Node<'a>, node: Node<'a>) -> Option<Node<'a>> {
    uses(variable)?.into_iter().find(|&name| node.precedes(name) && !node.holds(name))
}

/// The statement of a block that an expression is part of.
fn statement_around(node: Node<'_>) -> Option<Node<'_>> {
    let mut outwards = std::iter::once(node).chain(node.ancestors());
    outwards.find(|inner| inner.parent().is_some_and(|block| block.is(Kind::CompoundStmt)))
}

/// Whether control that reaches `later` has always passed through `earlier`.
fn dominates(earlier: Node<'_>, later: Node<'_>) -> bool {
    let Some(statement) = statement_around(earlier) else { return false };
    let mut within = earlier.ancestors().take_while(|&outer| statement.holds(outer));
    let is_unconditional = within.all(|outer| {
        let branches = outer.is(Kind::ConditionalOperator) || matches!(outer.operator(), "&&" | "||");
        !branches && (outer.is_expression() || matches!(outer.kind(), Kind::VarDecl | Kind::DeclStmt))
    });
    let mut following = std::iter::successors(statement.next_sibling(), |next| next.next_sibling());
    let reached = following.find(|next| next.holds(later) || next.unlabeled() != *next);
    is_unconditional && earlier.function() == later.function() && reached.is_some_and(|next| next.unlabeled() == next)
}

/// The member function that is called on a name, or the operator of which it is the first operand.
fn call_on(name: Node<'_>) -> Option<Call<'_>> {
    let (user, operand) = name.user()?;
    match user.is(Kind::MemberExpr) {
        true => Call::of(user.user()?.0).filter(|call| call.callee == user),
        false => Call::of(user).filter(|call| call.is_operator() && user.arguments().next() == Some(operand)),
    }
}

fn is_assigned_to(name: Node<'_>) -> bool {
    name.parent().is_some_and(|user| user.operator() == "=" && user.operand() == Some(name))
        || call_on(name).is_some_and(|call| call.name() == "operator=")
}
