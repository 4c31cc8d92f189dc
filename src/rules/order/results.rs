//! A function's result is initialized before its locals are destroyed, [stmt.return].
//!
//! ```cpp
//! Reset guard(count);
//! return count;  // the result is taken before ~Reset runs
//! ```

use super::Scene;
use crate::facts::{Category, Class, Kind, Node, Place, Root, Special};
use crate::rulekit::{Rank, Remark};

/// The `return` statements whose value the destructor of a variable goes on to change.
pub fn remarks<'a>(scene: &Scene<'a>, variable: Node<'a>) -> Vec<Remark> {
    let changed = changed_by_destructor(scene, variable).unwrap_or_default();
    let Some(scope) = variable.parent().and_then(Node::parent).filter(|_| !changed.is_empty()) else {
        return Vec::new();
    };
    let returns = scope.evaluated().filter(|node| node.is(Kind::ReturnStmt) && variable.precedes(*node));
    let remark = |statement: Node<'a>| {
        let value = statement.operand().filter(|value| value.category() == Some(Category::Prvalue))?;
        let footprint = scene.footprints.of(value);
        let mut read = footprint.iter().filter(|access| access.is_direct()).map(|access| &access.place);
        let place = read.find(|place| changed.iter().any(|other| other.overlaps(place)))?;
        let name = variable.name();
        let note = format!(
            "The result is initialized from `{place}` before the locals are destroyed. What the destructor of `{name}` \
            then does to `{place}` does not reach it."
        );
        let remark = scene.remark_on(statement, Rank::Surprising)?;
        Some(remark.comment(format!("taken before {name} is destroyed")).note(note, "stmt.return"))
    };
    returns.filter_map(remark).collect()
}

fn changed_by_destructor<'a>(scene: &Scene<'a>, variable: Node<'a>) -> Option<Vec<Place<'a>>> {
    if !variable.is(Kind::VarDecl) || !variable.is_automatic() || variable.ty()?.is_reference() {
        return None;
    }
    let destructor = Class::of_object(variable)?.special_member(Special::Destructor)?;
    let footprint = scene.footprints.of_function(destructor.node);
    let changes = footprint.iter().filter(|access| access.changes() && !access.prints());
    let (own, mut others): (Vec<_>, Vec<_>) =
        changes.map(|access| access.place.clone()).partition(|place| place.root == Root::This);
    // What it changes through a member may be what it was given by reference or by address.
    let given =
        variable.initializer().filter(|_| !own.is_empty()).into_iter().flat_map(|value| value.bare().children());
    let is_changeable = |argument: &Node<'_>| argument.ty().is_some_and(|ty| !ty.cv().constant);
    let lent = |argument: Node<'a>| match argument.operator() {
        "&" => Place::pointee_of(argument),
        _ => Place::of(argument),
    };
    others.extend(given.filter(is_changeable).filter_map(lent));
    Some(others)
}
