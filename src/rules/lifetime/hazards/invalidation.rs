//! References into a vector that outlive the vector's storage, [vector.modifiers].
//!
//! ```cpp
//! int& first = numbers[0];
//! numbers.push_back(4);  // may invalidate first
//! use(first);
//! ```

use super::referents::{self, Owner};
use super::{call_on, dominates, line_of, local_named, on, statement_around, use_after, uses};
use crate::facts::{Call, Kind, Node, RangeFor};
use crate::rulekit::{Rank, Remark};
use crate::rules::lifetime::destructors::Destructors;

/// The calls that add or remove elements of a vector variable. None if it reserves room, which may make them safe.
fn resizings(vector: Node<'_>) -> Option<Vec<Call<'_>>> {
    if !vector.ty()?.without_reference().is_library_class("vector") {
        return None;
    }
    let calls: Vec<_> = uses(vector)?.into_iter().filter_map(call_on).collect();
    let resizes =
        |call: &Call<'_>| matches!(call.name(), "push_back" | "emplace_back" | "insert" | "resize" | "erase" | "clear");
    calls.iter().all(|call| call.name() != "reserve").then(|| calls.into_iter().filter(resizes).collect())
}

fn effect(call: Call<'_>) -> &'static str {
    match call.name() {
        "clear" => "destroys all the elements",
        "erase" => "invalidates what refers to the erased element or a later one",
        _ => "moves all the elements to new storage if it needs more room",
    }
}

pub fn element_reference<'a>(destructors: &Destructors<'a>, variable: Node<'a>) -> Option<Remark> {
    let value = variable.initializer().filter(|_| variable.is(Kind::VarDecl) && !variable.is_implicit())?;
    let [referent] = referents::of(value)[..] else { return None };
    let (Owner::Local(vector) | Owner::Argument(vector)) = referent.owner else { return None };
    let access = Call::of(referent.through?).filter(|access| access.is_to_library() && !access.is_reference_cast())?;
    if local_named(access.object()?) != Some(vector)
        || !variable.ty()?.is_reference() && !referents::is_never_reseated(variable)
    {
        return None;
    }
    let outliving = |call: Call<'a>| {
        // A loop that grows the vector counts as a whole.
        let is_apart = |outer: &Node<'a>| outer.is_loop() && !outer.holds(variable);
        let whole = call.node.ancestors().filter(is_apart).last();
        let later = use_after(variable, whole.unwrap_or(call.node))?;
        let is_between = variable.precedes(call.node) && (whole.is_some() || dominates(call.node, later));
        // Whether an `erase` reaches the element is seen only when it is given the iterator itself.
        let is_affected = call.name() != "erase" || call.node.subtree().any(|part| part.target() == Some(variable));
        (is_between && is_affected).then_some((call, later))
    };
    let (call, later) = resizings(vector)?.into_iter().find_map(outliving)?;
    let name = variable.name();
    let note = format!(
        "`{name}` refers into `{}`, and `{}` {}. Using it on line {} is then undefined behaviour.",
        vector.name(),
        call.name(),
        effect(call),
        line_of(destructors, later)?
    );
    Some(on(call.node, Rank::Hazard)?.comment(format!("may invalidate {name}")).note(note, "vector.modifiers"))
}

pub fn changed_range<'a>(_: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let repeated = RangeFor::of(node)?;
    let vector = local_named(repeated.range()?)?;
    let body = repeated.body()?;
    let goes_on = |call: &Call<'a>| {
        let rest = std::iter::successors(statement_around(call.node), |statement| statement.next_sibling());
        let mut parts = rest.filter(|&statement| body.holds(statement)).flat_map(Node::evaluated);
        !parts
            .any(|part| matches!(part.kind(), Kind::BreakStmt | Kind::ReturnStmt | Kind::GotoStmt | Kind::CXXThrowExpr))
    };
    let is_in_body = |call: &Call<'a>| body.holds(call.node) && call.node.function() == node.function();
    let call = resizings(vector)?.into_iter().filter(is_in_body).find(goes_on)?;
    let note = format!(
        "The loop took its iterators from `{}` once, before the first pass. `{}` invalidates at least the one for the \
        end, so going on is undefined behaviour.",
        vector.name(),
        call.name()
    );
    Some(on(call.node, Rank::Hazard)?.comment("invalidates the loop's iterators").note(note, "vector.modifiers"))
}
