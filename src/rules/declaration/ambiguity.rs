//! Text that reads as an expression or an initializer, and is a declaration; and the reverse, [stmt.ambig].
//!
//! ```cpp
//! Lock(mutex);  // declares a variable named mutex
//! ```

use super::Written;
use crate::base::span::Span;
use crate::facts::{Function, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::program::has_main;
use crate::rules::helpers::resolution::with_article;
use crate::types::Type;

pub fn function(written: Written<'_>) -> Option<Remark> {
    let Written { cx, node, .. } = written;
    let function = Function::of(node)
        .filter(|_| node.is(Kind::FunctionDecl) && node.definition().is_none() && !node.is_extern())?;
    let result = function.result_type().filter(|result| *result != Type::named("void"))?;
    let has_parentheses = |parameter: Node<'_>| {
        parameter
            .name_offset()
            .is_some_and(|name| cx.syntax.name_at(name).reads_as_expression(!parameter.name().is_empty()))
    };
    // Clang recovers from `timer.start()` by reading it as `timer().start()`, so a rejected use may look like a call.
    let is_rejected = |used: Node<'_>| cx.facts.errors().any(|error| Some(error.span.start) == used.start());
    let is_misused = node.uses().any(is_rejected) && !result.is_scalar();
    let is_callee = |used: Node<'_>| used.user().is_some_and(|(call, _)| call.callee() == Some(used));
    let is_called = !is_misused && node.uses().any(is_callee);
    let is_local = node.parent()?.is(Kind::DeclStmt);

    let is_forgotten = has_main(cx) && !node.is_used() && !result.is_scalar() && !node.parent()?.is(Kind::FriendDecl);
    let first = function.parameters().next();
    let looks_like_an_object = is_local || first.is_some() || is_forgotten || is_misused;
    if is_called || !function.parameters().all(has_parentheses) || !looks_like_an_object {
        return None;
    }
    let (name, result) = (node.name(), written.spell(&result));
    let takes = match first {
        None => "takes nothing".to_owned(),
        Some(parameter) if parameter.name().is_empty() => {
            format!("takes {}", with_article(&written.spell(&parameter.ty()?)))
        }
        Some(parameter) => {
            format!("takes {} named `{}`", with_article(&written.spell(&parameter.ty()?)), parameter.name())
        }
    };
    let more = if function.parameters().count() > 1 { " and more," } else { "" };
    let note = format!(
        "What can be read as a declaration of a function is one: `{name}` {takes}{more} and returns {}. \
             No object is created; braces would make one.",
        with_article(&result)
    );
    Some(written.remark(Rank::Surprising, "declares a function, not an object", note, "dcl.ambig.res"))
}

pub fn parenthesized_name(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    if !node.is(Kind::VarDecl) || !written.spelled.is_parenthesized() {
        return None;
    }
    let (name, ty) = (node.name(), written.spell(&node.written_type()?));
    let is_default = node.initializer().is_some_and(|value| {
        value.unwrapped().is_construction()
            && value.unwrapped().arguments().all(|argument| argument.is(Kind::CXXDefaultArgExpr))
    });
    let how = if is_default { ", default-constructed" } else { "" };
    let hides = if node.look_up(name).is_empty() {
        String::new()
    } else {
        format!(" The outer `{name}` is not passed to it, but hidden.")
    };
    let note = format!(
        "Parentheses around a declared name mean nothing, so this is `{ty} {name}`: a new variable{how}, \
             and no temporary.{hides}"
    );
    Some(written.remark(Rank::Surprising, format!("declares a variable named {name}"), note, "stmt.ambig"))
}

/// A statement such as `Lock{mutex};`.
pub fn temporary<'a>(cx: &'a Context<'a>, statement: Node<'a>, span: Span) -> Option<Remark> {
    let made = statement.unwrapped();
    let is_statement = statement.parent()?.is(Kind::CompoundStmt);
    let class = made.ty().filter(|ty| {
        is_statement
            && !ty.is_scalar()
            && matches!(made.kind(), Kind::CXXTemporaryObjectExpr | Kind::CXXFunctionalCastExpr)
    })?;
    let is_in_own_constructor =
        statement.function().is_some_and(|around| around.is(Kind::CXXConstructorDecl) && around.name() == class.name());
    let delegation = if is_in_own_constructor { " It does not run another constructor on this object." } else { "" };
    let note = format!(
        "This declares nothing: it makes an unnamed `{}`, which is destroyed at the semicolon.{delegation}",
        cx.name_type(&class, made)
    );
    let remark = Remark::new(span, Rank::Surprising).comment("a temporary, gone at the semicolon");
    Some(remark.note(note, "class.temporary").about(Decision::Lifetime))
}
