//! Deduced return types that drop a reference, or make one, [dcl.spec.auto].
//!
//! ```cpp
//! decltype(auto) count() { return (total); }  // returns int&
//! ```

use super::super::returns;
use super::{is_declared_reference, named, source};
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::types::Type;

pub fn remark(cx: &Context<'_>, function: Node<'_>) -> Option<Remark> {
    let subject = returns::deduced_at(cx, function)?;
    let written = cx.syntax.run(subject);
    let ty = returns::spellings(cx, function, subject.start).into_iter().next()?;
    let returned = returns::returned(function)?;
    let is_lambda = function.owner().is_some_and(Node::is_closure);
    let callee = if is_lambda { "the lambda".to_owned() } else { format!("`{}`", function.name()) };
    let (comment, note) = if cx.syntax.is_decltype_auto(written) {
        let value = returned.as_written();
        let reason = match value.kind() {
            Kind::ParenExpr if ty.is_reference() && value.bare().target().is_some() => {
                "the parentheses make an expression of the name, which gives a reference"
            }
            _ if ty.is_reference() => "unlike `auto` it keeps a reference",
            Kind::DeclRefExpr | Kind::MemberExpr if !value.target()?.is_automatic() => {
                "for a bare name that is the declared type, so a copy is returned"
            }
            _ => return None,
        };
        let note = format!(
            "`decltype(auto)` is the `decltype` of {}, so {callee} returns `{ty}`: {reason}.",
            named(cx, value)
        );
        (format!("returns {ty}"), note)
    } else {
        let value = source(returned);
        let is_modifiable = value
            .ty()
            .is_some_and(|from| !from.cv().constant && !matches!(from, Type::Array { .. } | Type::Function { .. }));
        // An element of a library's container is usually meant to be read.
        let is_own = value.callee().is_none_or(|callee| callee.target().is_some());
        if ty.is_reference()
            || cx.syntax.has_word(written, "decltype")
            || !is_declared_reference(value)
            || !is_modifiable
            || !is_own
        {
            return None;
        }
        let verb = if value.is_call() { "returns" } else { "is" };
        let note = format!(
            "{} {verb} a reference, but a return type that is deduced as `auto` drops it, so {callee} returns a new `{ty}`.",
            named(cx, value)
        );
        (format!("returns {ty}: a copy"), note)
    };
    let remark = Remark::new(subject, Rank::Surprising).comment(comment).note(note, "dcl.type.auto.deduct");
    // The lambda rule remarks on the same copy, at the returned value.
    let copied = returned.span().filter(|_| is_lambda && !ty.is_reference());
    Some(copied.map_or(remark.clone(), |subject| Remark { subject, ..remark }.about(Decision::Copy)))
}
