//! Conversions between numbers, [conv.prom] to [conv.fpint].

use super::{Shown, cast};
use crate::base::span::Span;
use crate::facts::CastKind;
use crate::facts::{Effects, Kind, Node};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::types::Type;

/// An implicit cast from one arithmetic or enumeration type to another.
pub fn operand(cx: &Context<'_>, node: Node<'_>, span: Span) -> Shown {
    let (operand, (user, _)) = (node.child(0)?, node.user()?);
    let spell = |node: Node<'_>, is_size: bool| match is_size {
        true => Some(Type::named("std::size_t")),
        false => cx.spell(node, span.start).map(Type::unqualified),
    };
    let meets_size = user.is(Kind::BinaryOperator)
        && user.operator() != "="
        && user.children().any(|side| side.bare().is_size() && side.ty() == node.ty());
    let (from, to) = (spell(operand, operand.bare().is_size())?, spell(node, meets_size)?);
    if from == to || is_noise(node, operand, user, &to) {
        return None;
    }
    let note = explain(operand, node, &cx.syntax.quote(span), &from, &to);
    Some((cast(cx, &to, span), note))
}

fn is_noise(node: Node<'_>, operand: Node<'_>, user: Node<'_>, to: &Type) -> bool {
    let (source, target, bare) = (Number::of(operand), Number::of(node), operand.bare());
    let small = bare
        .value()
        .filter(|_| matches!(bare.kind(), Kind::IntegerLiteral | Kind::CharacterLiteral | Kind::FloatingLiteral));
    let limit = 2f64.powi(if target.is_real { 24 } else { i32::from(target.bits) - i32::from(target.is_signed) }) - 1.0;
    let is_exact = small.and_then(|value| value.parse::<f64>().ok()).is_some_and(|value| {
        value <= limit && (value.fract() == 0.0 || target.is_real && (value * 256.0).fract() == 0.0)
    });
    let compares_alike = matches!(user.operator(), "==" | "!=" | "<" | ">" | "<=" | ">=")
        && user.children().all(|side| side.bare().ty().map(Type::unqualified) == bare.ty().map(Type::unqualified));
    let is_unnamed_step = node.parent().is_some_and(|outer| {
        outer.is(Kind::ImplicitCastExpr)
            && matches!(
                outer.cast_kind(),
                Some(CastKind::IntegralCast | CastKind::IntegralToBoolean | CastKind::IntegralToFloating)
            )
    }) && target.bits == 32
        && source.bits < 32;
    let is_index =
        user.callee().is_some_and(|callee| callee.target_name() == "operator[]" && callee.target().is_none())
            && to.name() == "size_t"
            && !source.is_real;
    let is_bound = user.is(Kind::CXXNewExpr) && user.is_array_new() && !source.is_real;
    let is_printed_truth =
        source.bits == 1 && user.callee().is_some_and(|callee| callee.target_name().ends_with("printf"));
    is_exact
        || is_index
        || is_bound
        || is_printed_truth
        || compares_alike
        || is_unnamed_step
        || user.is(Kind::SwitchStmt)
}

fn explain(operand: Node<'_>, result: Node<'_>, quoted: &str, from: &Type, to: &Type) -> String {
    let (source, target, bare) = (Number::of(operand), Number::of(result), operand.bare());
    let operator = if bare.is(Kind::BinaryOperator) { bare.operator() } else { "" };
    let is_widened = !source.is_real && (target.bits > source.bits || target.is_real);
    let (is_known, are_whole) = (source.is_known && target.is_known, !source.is_real && !target.is_real);
    let wraps = is_known && are_whole && source.is_signed && !target.is_signed;
    let is_to_int = result.ty().is_some_and(|ty| ty.name() == "int");
    let is_bit_field = bare.is(Kind::MemberExpr) && bare.target().is_some_and(Node::is_bit_field);
    match () {
        () if operator == "/" && !source.is_real && target.is_real => {
            format!("{quoted} is divided as `{from}`, which drops the remainder, and only then becomes `{to}`.")
        }
        () if matches!(operator, "+" | "-" | "*" | "<<") && is_widened && !(wraps && operator == "-") => {
            let risk = if source.is_signed { "overflow" } else { "wrap around" };
            format!("{quoted} is computed as `{from}`, where it can {risk}, and only the result is widened to `{to}`.")
        }
        () if source.is_real && !target.is_real => {
            format!("{quoted} loses its fraction on the way from `{from}` to `{to}`.")
        }
        () if is_bit_field && is_to_int && source.bits <= 32 => {
            format!("The bit-field {quoted} is taken as `{to}`, although it is declared `{from}`.")
        }
        () if !is_known => format!("{quoted} is converted from `{from}` to `{to}`."),
        () if target.bits < source.bits && source.is_real == target.is_real => {
            format!("{quoted} is narrowed from `{from}` to `{to}`, which may not hold it.")
        }
        () if wraps => {
            format!("{quoted} goes from `{from}` to `{to}`, so a negative value wraps around to a large one.")
        }
        () if are_whole && !source.is_signed && target.is_signed && source.bits == target.bits => {
            format!("{quoted} goes from `{from}` to `{to}`, so a large value turns negative.")
        }
        () if is_to_int && source.bits < 32 || source.is_real && source.bits == 32 && target.bits == 64 => {
            format!("{quoted} is promoted from `{from}` to `{to}`.")
        }
        () => format!("{quoted} is converted from `{from}` to `{to}`."),
    }
}

/// `total += 0.5` for an integer, which computes with the fraction and then drops it, [expr.ass].
pub fn compound(cx: &Context<'_>, plan: &mut Plan<'_>, node: Node<'_>, span: Span) -> Option<()> {
    let (left, right) = (node.child(0)?, node.child(1)?);
    let (place, value) = (cx.editable(left)?, cx.editable(right.as_written())?);
    let (whole, real) = (cx.spell(left, span.start)?, cx.spell(right, span.start)?.unqualified());
    if Number::of(left).is_real || !Number::of(right).is_real || whole.name() == "bool" {
        return None;
    }
    let note =
        format!("{} computes in `{real}`, and the result loses its fraction as `{whole}`.", cx.syntax.quote(span));
    // Written twice, the left operand must be a mere name, and one whose value the right cannot change.
    let is_member = left.is(Kind::MemberExpr) && left.child(0).is_some_and(|this| this.bare().is(Kind::CXXThisExpr));
    let is_name = (left.is(Kind::DeclRefExpr) || is_member) && !whole.cv().volatile;
    if !is_name
        || Effects::of(right).changes_something()
        || !cx.syntax.trivia_in(Span::new(place.end, value.start)).is_empty()
    {
        plan.note(span, note);
        return None;
    }
    let (operator, name) = (node.operator().trim_end_matches('='), cx.syntax.spelling(cx.syntax.run(place)));
    let value = code![value].parenthesized_if(!right.is_postfix());
    let computed = code![format!("static_cast<{real}>({name}) {operator} "), value];
    plan.add(Rewrite::of(span, code![place, format!(" = static_cast<{whole}>("), computed, ")"], note)).then_some(())
}

/// Enough of an arithmetic type to word a note, with the sizes of the common 64-bit platforms.
struct Number {
    bits: u8,
    is_signed: bool,
    is_real: bool,
    /// Not so for an enumeration or `wchar_t`, whose range the name does not tell.
    is_known: bool,
}

impl Number {
    fn of(node: Node<'_>) -> Number {
        let ty = node.ty().filter(Type::is_fundamental);
        let name = ty.as_ref().map_or("unsigned short", Type::name);
        let sizes = [
            ("long double", 128),
            ("int128", 128),
            ("double", 64),
            ("long", 64),
            ("char32", 32),
            ("wchar", 32),
            ("char16", 16),
            ("short", 16),
            ("char", 8),
            ("bool", 1),
        ];
        Number {
            bits: sizes.iter().find(|size| name.contains(size.0)).map_or(32, |size| size.1),
            is_signed: !name.contains("unsigned") && name != "bool" && !name.ends_with("_t"),
            is_real: name.contains("double") || name == "float",
            is_known: ty.is_some() && name != "wchar_t",
        }
    }
}
