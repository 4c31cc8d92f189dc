//! Class template arguments that are deduced otherwise than they look, [over.match.class.deduct].
//!
//! ```cpp
//! std::vector copy{numbers};  // std::vector<int>: a copy
//! ```

use super::super::class_arguments::{Deduction, deductions};
use super::named;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::types::Type;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remarks.extend(deductions(cx).iter().filter_map(|deduction| describe(cx, deduction)));
}

fn describe(cx: &Context<'_>, deduction: &Deduction<'_>) -> Option<Remark> {
    let real = deduction.node.ty()?.unqualified();
    let spellings = cx.speller(deduction.whole.start).spellings(None, Some(real.clone()));
    let ty = spellings.into_iter().find(|ty| !ty.has_closure())?;
    let arguments = written_arguments(deduction.node)?;
    let is_same_class = |value: &Node<'_>| {
        value.ty().is_some_and(|other| {
            other.name() == real.name() && cx.name_type(&other.unqualified(), *value) == ty.to_string()
        })
    };
    let is_text = |argument: &Type| argument.pointee().is_some_and(|to| to.name() == "char");
    let is_iterator = |argument: &Type| argument.is_from_library() && argument.name().ends_with("iterator");
    let is_type_of_a_value = |argument: &Type| {
        arguments
            .iter()
            .any(|value| value.ty().is_some_and(|own| cx.name_type(&own.unqualified(), *value) == argument.to_string()))
    };
    let literal = arguments.iter().find(|value| value.is(Kind::StringLiteral));
    let (rank, reason) = match &arguments[..] {
        [only] if is_same_class(only) => (
            Rank::Surprising,
            format!("From the one argument {}, copying is preferred to wrapping it", named(cx, *only)),
        ),
        _ if has_guide(cx, real.name()) && !ty.arguments().iter().all(is_type_of_a_value) => (
            Rank::Selecting,
            format!("The deduction guides of `{}` take part beside its constructors, and win a tie", real.name()),
        ),
        _ if literal.is_some() && ty.arguments().iter().any(is_text) => (
            Rank::Surprising,
            format!("{} decays to a pointer, and nothing makes a `std::string` of it", named(cx, *literal?)),
        ),
        [_, _] if ty.arguments().first().is_some_and(is_iterator) && takes_list(deduction.node) => (
            Rank::Surprising,
            "Braces prefer the `std::initializer_list` constructor, so the two iterators are the elements".to_owned(),
        ),
        _ => return None,
    };
    let remark = Remark::new(cx.syntax.token_span(deduction.name), rank).comment(format!("deduces {ty}"));
    Some(remark.note(format!("{reason}: the type is `{ty}`."), "over.match.class.deduct"))
}

/// What is between the parentheses or braces.
fn written_arguments(deduced: Node<'_>) -> Option<Vec<Node<'_>>> {
    let mut value = if deduced.is(Kind::CXXTemporaryObjectExpr) { deduced } else { deduced.initializer()?.bare() };
    if takes_list(deduced) {
        value = value.subtree().find(|part| part.is(Kind::InitListExpr))?;
    }
    let has_arguments =
        value.is_construction() || matches!(value.kind(), Kind::InitListExpr | Kind::CXXParenListInitExpr);
    let written = value.children().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr));
    has_arguments.then(|| written.map(Node::as_written_bare).collect())
}

fn takes_list(deduced: Node<'_>) -> bool {
    let construction = deduced.subtree().find(|part| part.is_construction());
    construction
        .and_then(|found| found.arguments().next())
        .is_some_and(|first| first.bare().is(Kind::CXXStdInitializerListExpr))
}

fn has_guide(cx: &Context<'_>, template: &str) -> bool {
    let guides =
        cx.syntax.occurrences(template, cx.syntax.all()).flat_map(|name| cx.facts.declared_at(cx.syntax.offset(name)));
    guides.into_iter().any(|node| node.is(Kind::CXXDeductionGuideDecl) && !node.is_implicit())
}
