//! A `decltype` that gives a reference where none is written, or no `const` where one seems due, [dcl.type.decltype].
//!
//! ```cpp
//! decltype((count)) other = count;  // decltype((count)) is int&
//! ```

use super::super::decltype::{self, Specifier};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::syntax::Run;
use crate::types::Type;

/// Each costs the compiler a declaration.
const MOST_ASKED: usize = 40;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let candidates = decltype::specifiers(cx).into_iter().filter(|found| may_surprise(cx, found.written.operand));
    remarks.extend(candidates.take(MOST_ASKED).filter_map(|specifier| describe(cx, specifier)));
}

/// The declared type of a name is no surprise, unless it is a reference.
fn may_surprise(cx: &Context<'_>, operand: Run) -> bool {
    let declared = || cx.facts.declared_at(cx.syntax.lookup(operand.start)?.name.start).find(|node| !node.in_pattern());
    operand.len() > 1 || declared().and_then(|node| node.ty()).is_some_and(|ty| ty.is_reference())
}

fn describe(cx: &Context<'_>, specifier: Specifier<'_>) -> Option<Remark> {
    let syntax = cx.syntax;
    let written = specifier.written;
    let span = syntax.span(written.run);
    let mut types =
        specifier.ask(cx).into_iter().map(|alias| decltype::spellings(cx, alias, span.start).into_iter().next());
    let ty = types.next()??;
    if !types.all(|other| other.as_ref() == Some(&ty)) {
        return None;
    }
    let operand = syntax.quote(syntax.span(written.operand));
    let is_parenthesized_name = written.parenthesized.is_some_and(|inner| syntax.is_name_or_member(inner));
    let (rank, point, reason) = match &ty {
        Type::Reference { .. } if is_parenthesized_name => (
            Rank::Surprising,
            "parentheses",
            format!(
                "The parentheses make {operand} an expression and not a name, and its value category adds the reference"
            ),
        ),
        Type::Reference { .. } if syntax.is_name_or_member(written.operand) => (
            Rank::Selecting,
            "declared",
            format!("Unlike `auto`, `decltype` gives {operand} exactly as it is declared, with its reference"),
        ),
        // A member of a template or of a temporary is a name too, and its reference may be declared.
        _ if written
            .operand
            .iter()
            .next_back()
            .is_some_and(|last| syntax.is_name(last) && syntax.is_selected(last))
            && ty.is_reference() =>
        {
            return None;
        }
        Type::Reference { rvalue: false, .. } => {
            (Rank::Surprising, "lvalue", format!("{operand} is an lvalue and no plain name, which adds `&`"))
        }
        Type::Reference { rvalue: true, .. } => {
            (Rank::Selecting, "xvalue", format!("{operand} is an xvalue and no plain name, which adds `&&`"))
        }
        _ if is_member_of_constant(cx, written.operand) && !ty.cv().constant => (
            Rank::Surprising,
            "member",
            format!("For a member such as {operand} the declared type counts, and not the `const` of the object"),
        ),
        _ => return None,
    };
    let quoted = syntax.quote(span);
    let comment = format!("{} is {ty}", quoted.trim_matches('`'));
    let note = format!("{reason}: {quoted} is `{ty}`.");
    Some(Remark::new(span, rank).comment(comment).note(note, "dcl.type.decltype").making_point(point))
}

fn is_member_of_constant(cx: &Context<'_>, operand: Run) -> bool {
    let object =
        cx.named_type(Run::one(operand.start)).filter(|_| operand.len() > 1 && cx.syntax.is_name_or_member(operand));
    object.is_some_and(|object| object.pointee().unwrap_or(&object).cv().constant)
}
