//! Pointers that are taken for what they point to: `name == "Ada"  // compares addresses`.

use crate::facts::{Binary, CastKind, Function, Kind, Node, Number, NumberFamily};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::known_value::calls_of;
use crate::rules::helpers::survey::{quoted, remark_on, type_name};
use crate::types::Type;

fn is_array(node: Node<'_>) -> bool {
    matches!(node.ty(), Some(Type::Array { .. }))
}

fn points_to_text(node: Node<'_>) -> bool {
    let pointee = node.ty().and_then(|ty| Number::of(ty.pointee()?));
    pointee.is_some_and(|number| number.family == NumberFamily::Char)
}

/// The array or literal that an expression names, or that the variable it names is first given.
fn first_array(node: Node<'_>) -> Option<Node<'_>> {
    let written = node.bare();
    if is_array(written) {
        return Some(written);
    }
    let variable = written.target().filter(|_| written.is(Kind::DeclRefExpr))?;
    if variable.is(Kind::VarDecl) {
        return variable.initializer().map(Node::bare).filter(|&value| is_array(value));
    }
    let function = Function::of(variable.function()?)?;
    let position = function.parameters().position(|parameter| parameter == variable)?;
    calls_of(function).filter_map(|call| call.arguments().nth(position)).map(Node::bare).find(|&value| is_array(value))
}

pub fn compared_for_contents<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = Binary::of(node).filter(|binary| binary.is_comparison())?;
    binary.left.ty()?.pointee()?;
    let sides = [binary.left, binary.right];
    let is_literal = |side: Node<'_>| side.is(Kind::StringLiteral);
    let is_text = points_to_text(binary.left);
    let arrays = first_array(binary.left).zip(first_array(binary.right));
    // Two pointers into one array are compared for their places.
    let are_separate = arrays.is_some_and(|(left, right)| left.target().is_none() || left.target() != right.target());
    let are_arrays = sides.iter().all(|side| is_array(side.bare()));
    if !(sides.iter().any(|side| is_literal(side.bare())) || are_separate && (is_text || are_arrays)) {
        return None;
    }
    let contents = if is_text { "characters" } else { "elements" };
    let caveat = match arrays {
        Some((left, right)) if is_literal(left) && is_literal(right) && left.value() == right.value() => {
            " Whether equal string literals share an address is unspecified."
        }
        _ => "",
    };
    let operands = if sides.iter().any(|side| is_array(side.bare())) {
        "An array decays to a pointer"
    } else {
        "Both operands are pointers"
    };
    let note =
        format!("{operands}, so {} compares two addresses and not the {contents} there.{caveat}", quoted(cx, node)?);
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("compares addresses, not {contents}"));
    Some(remark.note(note, if binary.is_equality() { "expr.eq" } else { "expr.rel" }).about(Decision::Value))
}

/// The pointer and the number of a built-in `+` or `-` that moves one by the other.
fn moved_pointer(node: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    let binary = Binary::of(node).filter(|_| matches!(node.operator(), "+" | "-"))?;
    node.ty()?.pointee()?;
    Some(if binary.left.number().is_some() { (binary.right, binary.left) } else { (binary.left, binary.right) })
}

pub fn added_to_literal<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let (pointer, distance) = moved_pointer(node)?;
    let is_character = distance.bare().number().is_some_and(|number| number.family == NumberFamily::Char);
    if !(pointer.bare().is(Kind::StringLiteral)
        || points_to_text(pointer) && (is_character || node.as_printed().is_some()))
    {
        return None;
    }
    let (text, distance) = (quoted(cx, pointer)?, quoted(cx, distance)?);
    let by = if is_character { format!("the character code of {distance}") } else { distance };
    let note = format!(
        "{text} is no `std::string` but gives a pointer, which `{}` moves by {by}. Nothing is appended.",
        node.operator()
    );
    let remark = remark_on(node, Rank::Surprising)?.comment("pointer arithmetic, not concatenation");
    Some(remark.note(note, "expr.add").about(Decision::Value))
}

/// Pointer arithmetic counts elements, which matters where they are arrays or where bytes are looked at.
pub fn step<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let (pointer, _) = moved_pointer(node).or_else(|| {
        let difference = Binary::of(node).filter(|_| node.operator() == "-" && node.as_printed().is_some())?;
        Some((difference.left, difference.right))
    })?;
    let element = pointer.ty()?.pointee()?.clone().unqualified();
    let (user, _) = node.user_past_parentheses()?;
    let is_reinterpreted = matches!(user.kind(), Kind::CStyleCastExpr | Kind::CXXReinterpretCastExpr);
    let is_of_arrays = matches!(element, Type::Array { .. });
    let is_byte = Number::of(&element).is_some_and(Number::is_byte);
    if !is_of_arrays && (is_byte || !is_reinterpreted && node.as_printed().is_none()) {
        return None;
    }
    let (element, smaller) = (cx.name_type(&element, node), if is_of_arrays { "its elements" } else { "bytes" });
    let note = format!(
        "{} points to `{element}`, so {} counts in whole `{element}`s, not in {smaller}.",
        quoted(cx, pointer)?,
        quoted(cx, node)?
    );
    let rank = if is_of_arrays { Rank::Surprising } else { Rank::Selecting };
    let remark = remark_on(node, rank)?.comment(format!("in steps of one {element}"));
    Some(remark.note(note, "expr.add").about(Decision::Value).making_point(format!("step {element}")))
}

/// An array that becomes a pointer where its size seems to be meant.
pub fn decay<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let array = node.operand().filter(|_| node.casts(CastKind::ArrayToPointerDecay))?;
    let (user, _) = node.user_past_parentheses()?;
    let is_measured = matches!(user.operator(), "+" | "-")
        && user.has_pointer_type()
        && user.user_past_parentheses().is_some_and(|(outer, _)| outer.is(Kind::UnaryExprOrTypeTraitExpr));
    let pointer = type_name(cx, node).filter(|_| is_measured)?;
    let note = format!("In arithmetic the array {} decays, so `sizeof` measures a pointer.", quoted(cx, array)?);
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("the array decays to {pointer}"));
    Some(remark.note(note, "conv.array").about(Decision::Conversion))
}

pub fn array_of_derived<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let source = node.operand().filter(|_| node.casts(CastKind::DerivedToBase))?;
    let is_new_array = source.bare().is(Kind::CXXNewExpr) && source.bare().is_array_new();
    if !is_new_array && !is_array(source.bare()) || node.user()?.0.is(Kind::MemberExpr) {
        return None;
    }
    let class = |pointer: Node<'_>| Some(cx.name_type(&pointer.ty()?.pointee()?.clone().unqualified(), node));
    let (derived, base) = (class(source)?, class(node)?);
    let note = format!(
        "{} gives an array of `{derived}`, but a `{base}*` steps by the size of `{base}`. Using it to reach any element \
         but the first is undefined behaviour.",
        quoted(cx, source)?
    );
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("not an array of {base}"));
    Some(remark.note(note, "expr.add").about(Decision::Conversion))
}
