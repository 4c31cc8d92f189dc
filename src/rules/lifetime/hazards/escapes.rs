//! References, pointers, views and closures that outlive their object.
//!
//! ```cpp
//! const int& twice(int n) { return 2 * n; }  // the result dangles
//! ```

use super::referents::{self, Owner, Referent, Referents};
use super::{is_assigned_to, line_of, local_named, on, quote, use_after, uses};
use crate::base::standard::Standard;
use crate::facts::{Call, Category, Kind, Lambda, Node, RangeFor};
use crate::rulekit::{Rank, Remark};
use crate::rules::lifetime::destructors::Destructors;

/// The first referent that dies, and whether one does whichever way control goes.
fn dying<'a>(referents: &Referents<'a>, dies: impl Fn(Owner<'a>) -> bool) -> Option<(Referent<'a>, bool)> {
    let first = referents.iter().find(|referent| dies(referent.owner))?;
    Some((*first, referents.iter().all(|referent| dies(referent.owner))))
}

fn verb(is_certain: bool) -> &'static str {
    if is_certain { "dangles" } else { "may dangle" }
}

fn name(destructors: &Destructors<'_>, owner: Owner<'_>) -> Option<String> {
    match owner {
        Owner::Local(variable) if variable.is(Kind::ParmVarDecl) => {
            Some(format!("the parameter `{}`", variable.name()))
        }
        Owner::Local(variable) if variable.ty()?.is_reference() => {
            Some(format!("the temporary bound to `{}`", variable.name()))
        }
        Owner::Local(variable) => Some(format!("the local `{}`", variable.name())),
        Owner::Temporary(temporary)
            if matches!(temporary.bare().kind(), Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr) =>
        {
            Some(format!("the temporary {}", quote(destructors, temporary)?))
        }
        Owner::Temporary(temporary) => Some(format!("a temporary made from {}", quote(destructors, temporary)?)),
        _ => None,
    }
}

/// What a `[&]` adds to the story.
fn capture_aside(referent: Referent<'_>) -> &'static str {
    match referent.through.and_then(Lambda::of) {
        Some(lambda) if lambda.captures().any(|capture| capture.is_by_reference()) => {
            " A capture by reference keeps nothing alive."
        }
        _ => "",
    }
}

pub fn returned<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let value = node.operand().filter(|_| node.is(Kind::ReturnStmt))?;
    let (referent, is_certain) =
        dying(&referents::of(value), |owner| matches!(owner, Owner::Local(_) | Owner::Temporary(_)))?;
    let (cause, clause) = match referent.owner {
        Owner::Local(variable) => (format!("{} is gone", variable.name()), "basic.life"),
        _ => ("the temporary is gone".to_owned(), "class.temporary"),
    };
    let note = format!(
        "The result {} to {}, which is destroyed when the function returns.{} Using it is undefined behaviour.",
        if is_certain { "refers" } else { "may refer" },
        name(destructors, referent.owner)?,
        capture_aside(referent)
    );
    Some(on(node, Rank::Hazard)?.comment(format!("the result {}: {cause}", verb(is_certain))).note(note, clause))
}

/// A variable that is left referring to a temporary of its own initializer.
pub fn initialized<'a>(destructors: &Destructors<'a>, variable: Node<'a>) -> Option<Remark> {
    let value = variable.initializer().filter(|_| variable.is(Kind::VarDecl))?;
    let (referent, is_certain) = dying(&referents::of(value), |owner| matches!(owner, Owner::Temporary(_)))?;
    let temporary = name(destructors, referent.owner)?;
    let verb = verb(is_certain);
    let around = variable.parent().and_then(Node::parent).and_then(RangeFor::of);
    if around.is_some_and(|repeated| repeated.range_variable() == Some(variable)) {
        let note = format!(
            "The range {} part of {temporary}. Before C++23 only the range's own result lives on, so that is \
            destroyed before the first pass, and the loop's behaviour is undefined.",
            if is_certain { "is" } else { "may be" }
        );
        let remark = on(value, Rank::Hazard).filter(|_| destructors.cx.standard < Standard::Cxx23)?;
        return Some(remark.comment(format!("the range {verb}")).note(note, "stmt.ranged"));
    }
    let why = match referent.through {
        Some(node) if node.is_construction() => " A constructor's parameter or member does not extend its life.",
        Some(node) if node.is_call() && value.category() != Some(Category::Prvalue) => {
            " Only binding a reference directly extends a temporary's life, not passing it through a call."
        }
        Some(node) if node.is(Kind::CXXParenListInitExpr) => " Unlike braces, parentheses do not extend its life.",
        _ => "",
    };
    let note = format!(
        "`{}` {} to {temporary}, which is destroyed at the semicolon.{why} Using it later is undefined behaviour.",
        variable.name(),
        if is_certain { "refers" } else { "may refer" }
    );
    let comment = format!("{} {verb} after the ;", variable.name());
    Some(on(variable, Rank::Hazard)?.comment(comment).note(note, "class.temporary"))
}

/// An assignment or `push_back` that gives a variable something that dies before the variable's next use.
pub fn stored<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let call = Call::of(node).filter(|call| call.is_to_library());
    let (target, value) = match call {
        Some(call) if matches!(call.name(), "operator=" | "push_back" | "emplace_back") => {
            let class = call.object_type()?;
            let held = if call.is_operator() { &class } else { class.arguments().first()? };
            (referents::is_view(held) || held.pointee().is_some())
                .then_some((call.object()?, call.arguments().next()?))?
        }
        _ if node.operator() == "=" => (node.operand()?, node.children().next_back()?),
        _ => return None,
    };
    let holder = local_named(target)?;
    let (referent, true) =
        dying(&referents::held_by(value), |owner| matches!(owner, Owner::Local(_) | Owner::Temporary(_)))?
    else {
        return None;
    };
    let (end, comment, when) = match referent.owner {
        Owner::Local(variable) => {
            let scope = variable.parent()?.parent().filter(|_| variable.is(Kind::VarDecl))?;
            (scope, format!("outlives {}", variable.name()), "when its scope ends")
        }
        _ => (super::statement_around(node)?, "outlives the temporary".to_owned(), "at the semicolon"),
    };
    let later = use_after(holder, end).filter(|&later| !is_assigned_to(later))?;
    let is_used_meanwhile =
        |name: Node<'a>| node.precedes(name) && !node.holds(name) && end.holds(name) && !is_only_read(name);
    if uses(holder)?.into_iter().any(is_used_meanwhile) {
        return None;
    }
    let note = format!(
        "`{}` is given a reference to {}, which is destroyed {when}.{} By line {} it dangles.",
        holder.name(),
        name(destructors, referent.owner)?,
        capture_aside(referent),
        line_of(destructors, later)?
    );
    Some(on(node, Rank::Hazard)?.comment(format!("{} {comment}", holder.name())).note(note, "basic.life"))
}

fn is_only_read(name: Node<'_>) -> bool {
    name.parent().is_some_and(|user| user.is(Kind::ImplicitCastExpr))
}
