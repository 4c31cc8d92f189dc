//! Conversions that the library's classes invite: `label += 65;  // one character, not digits`.

use crate::facts::{Call, CastKind, Class, Kind, Node, Number, NumberFamily, conversion_call};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::known_value::Evaluator;
use crate::rules::helpers::survey::{quoted, remark_on, type_name};
use crate::types::Type;

/// The library's class that an operator or member function is called on.
fn library_object(call: Call<'_>) -> Option<Type> {
    call.object()?.ty().filter(|ty| ty.is_from_library() && call.function().is_none())
}

/// The `[]` of a map, where it seems only to look, or where it runs a constructor of the example's.
pub fn inserting_subscript<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let call = Call::of(node).filter(|_| node.calls_operator("[]"))?;
    library_object(call).filter(|ty| matches!(ty.name(), "map" | "unordered_map"))?;
    let class = Class::of_type(&node.ty()?, node);
    let constructor = class.into_iter().flat_map(Class::constructors).find(|constructor| {
        constructor.parameters().all(|parameter| parameter.initializer().is_some())
            && constructor.node.body().is_some_and(|body| body.children().next().is_some())
    });
    let (user, operand) = node.user_past_parentheses()?;
    let is_tested =
        matches!(user.kind(), Kind::IfStmt | Kind::CompoundStmt) || matches!(user.operator(), "==" | "!=" | "!");
    let key = call.arguments().next()?.as_written();
    let is_read = operand.casts(CastKind::LValueToRValue) || node.as_printed().is_some();
    let is_new_key = is_read && key.span().is_some_and(|key| cx.syntax.is_unique_literal(key));
    let (comment, value) = match constructor.map(|constructor| cx.name_function(constructor)) {
        Some(name) => (format!("a new key first calls {name}"), format!("a value made by `{name}`")),
        None if is_tested || is_new_key => {
            ("inserts the key if it is missing".to_owned(), format!("a value-initialized `{}`", type_name(cx, node)?))
        }
        None => return None,
    };
    let note =
        format!("If the key is missing, {} inserts it with {value}, and then refers to that.", quoted(cx, node)?);
    Some(remark_on(node, Rank::Selecting)?.comment(comment).note(note, "map.access").making_point(value))
}

pub fn number_as_character<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    node.number().filter(|number| node.is_implicit_conversion() && number.family == NumberFamily::Char)?;
    let call = Call::of(node.parent()?).filter(|call| matches!(call.name(), "operator=" | "operator+="))?;
    library_object(call).filter(|ty| matches!(ty.name(), "basic_string" | "string"))?;
    let written = node.as_written();
    let is_from_character = written.subtree().any(|part| part.number().is_some_and(Number::is_byte));
    let code = Evaluator::new(cx).value(node).map_or("that code".to_owned(), |code| format!("the code {code}"));
    let note = format!(
        "A string's `{}` takes no number, so {} becomes the one `char` with {code}.",
        call.name(),
        quoted(cx, written)?
    );
    let remark = remark_on(node, Rank::Surprising)?.comment("one character, not digits");
    (!is_from_character).then(|| remark.note(note, "conv.integral").about(Decision::Conversion))
}

pub fn optional_as_condition<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let call = conversion_call(node)?;
    let optional = library_object(call).filter(|ty| ty.name() == "optional")?;
    Number::of(optional.arguments().first()?).filter(|number| number.is_bool())?;
    let note = format!(
        "{} converts to `true` whenever it holds a value, even if that is `false`.",
        quoted(cx, call.object()?)?
    );
    let remark = remark_on(node, Rank::Surprising)?.comment("tests whether it has a value");
    Some(remark.note(note, "optional.observe").about(Decision::Conversion))
}
