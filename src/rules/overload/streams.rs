//! Which `operator<<` of a standard stream prints a value, where that is not the one that the type suggests.
//!
//! ```cpp
//! std::cout << level;  // prints level as a character
//! ```

use crate::facts::{Call, CastKind, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{Argument, Sort, Types, with_article};
use crate::types::Type;

pub fn insertion<'a>(cx: &'a Context<'a>, call: Call<'a>) -> Option<Remark> {
    let types = Types { facts: cx.facts, near: call.node };
    let is_narrow_stream = |ty: Type| {
        ty.is_from_library() && matches!(ty.name(), "ostream" | "ostringstream" | "stringstream" | "ofstream")
    };
    call.node.ty().filter(|ty| {
        call.name() == "operator<<" && call.is_operator() && is_narrow_stream(types.canonical(ty.clone()))
    })?;
    let converted = call.node.arguments().last()?;
    let value = Argument::of(cx, converted);
    let (given, taken) = (value.node.ty()?, converted.ty()?.unqualified());
    let text = cx.quote(value.node).unwrap_or("the value");
    let typed = format!("`{text}` is {}", with_article(&cx.name_type(&given.clone().unqualified(), value.node)));
    let becomes_bool = converted.casts(CastKind::PointerToBoolean) || converted.casts(CastKind::MemberPointerToBoolean);
    let points_to_char =
        |ty: &Type| ty.pointee().is_some_and(|to| matches!(to.name(), "char" | "signed char" | "unsigned char"));
    let (what, why) = match (types.sort(&given), taken.name()) {
        (Sort::Function, _) if becomes_bool => (
            "as a bool",
            format!(
                "`{text}` is not called. It decays to a pointer to function, which only `operator<<(bool)` accepts."
            ),
        ),
        (Sort::Pointer | Sort::MemberPointer | Sort::Array, _) if becomes_bool => (
            "as a bool",
            format!("{typed}, which does not convert to `const void*`. Only `operator<<(bool)` accepts it."),
        ),
        (Sort::Arithmetic, "signed char" | "unsigned char") => (
            "as a character",
            format!("{typed}, for which `operator<<` writes the character with that code, and not the number."),
        ),
        (Sort::Arithmetic, _) if matches!(given.name(), "wchar_t" | "char16_t" | "char32_t") => (
            "as a number",
            format!("{typed}. A narrow stream has no `operator<<` for that, so it is promoted to `{taken}`."),
        ),
        (Sort::Pointer, _) if points_to_char(&taken) && is_address_of_one(value.node) => (
            "as a C string",
            format!("{typed}, for which `operator<<` writes characters up to the first zero, and not the address."),
        ),
        (Sort::Array, _) if taken.pointee().is_some_and(|to| types.sort(to) == Sort::Void) => {
            ("as an address", format!("{typed}. It decays to a pointer, which `operator<<(const void*)` takes."))
        }
        _ => return None,
    };
    let note = if cx.quote(value.node).is_some() { why } else { why.replacen("`the value`", "The value", 1) };
    let remark = Remark::new(value.node.spelled_span()?, Rank::Surprising).comment(format!("prints {text} {what}"));
    Some(remark.note(note, "ostream.inserters").about(Decision::Conversion).making_point(what))
}

/// Whether a pointer is written as an address, or was initialized with one, so that a reader expects to see that.
fn is_address_of_one(pointer: Node<'_>) -> bool {
    let takes_address = |node: Node<'_>| node.bare().is(Kind::UnaryOperator) && node.bare().operator() == "&";
    takes_address(pointer) || pointer.bare().target().and_then(Node::initializer).is_some_and(takes_address)
}
