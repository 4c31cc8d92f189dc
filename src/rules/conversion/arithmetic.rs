//! Conversions between numbers, [conv.prom] to [conv.fpint].

use super::{Shown, cast};
use crate::base::span::Span;
use crate::facts::{CastKind, Effects, Kind, Node, Number, Update};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::rules::helpers::known_value::{Evaluator, Value};
use crate::types::Type;

/// An implicit cast from one arithmetic or enumeration type to another.
pub fn operand(cx: &Context<'_>, node: Node<'_>, span: Span) -> Shown {
    let (operand, (user, _)) = (node.operand()?, node.user()?);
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
    let quoted = cx.quote_original(span);
    let note = match fits(cx, operand, node, span) {
        true => format!("{quoted} is converted from `{from}` to `{to}`, which holds this constant."),
        false => explain(operand, node, &quoted, &from, &to),
    };
    Some((cast(cx, &to, span), note))
}

/// Whether a conversion that could change a value is of a constant that it does not change.
fn fits(cx: &Context<'_>, operand: Node<'_>, result: Node<'_>, span: Span) -> bool {
    let Some((source, target)) = operand.number().zip(result.number()) else { return false };
    let is_constant = |part: Node<'_>| match part.kind() {
        Kind::DeclRefExpr if matches!(part.target_kind(), Kind::EnumConstantDecl) => true,
        Kind::DeclRefExpr => part.target().is_some_and(|declared| {
            let is_earlier =
                declared.name_offset().is_some_and(|name| cx.spot_before(name) != cx.spot_before(span.start));
            is_earlier && (declared.is_constexpr() || declared.is(Kind::VarDecl) && part.is_non_odr_use())
        }),
        kind => !matches!(kind, Kind::CXXThisExpr | Kind::LambdaExpr),
    };
    if !could_change(source, target) || !operand.evaluated().all(is_constant) {
        return false;
    }
    let asked = || {
        let text = format!("({})", cx.syntax.spelling(cx.syntax.run(span)));
        let value = (!source.is_real()).then(|| cx.ask_value(cx.spot_before(span.start), &text, operand))??;
        Some(Value::Integer(value))
    };
    let value = Evaluator::new(cx).value(operand).or_else(asked);
    value.is_some_and(|value| value.converted(target).is_some_and(|converted| converted.equals(value)))
}

fn could_change(source: Number, target: Number) -> bool {
    match (source.is_real(), target.is_real()) {
        (false, false) => {
            !target.range().contains(source.range().start()) || !target.range().contains(source.range().end())
        }
        (true, true) => target.bits < source.bits,
        (is_from_real, _) => is_from_real,
    }
}

/// For wording only: an enumeration or `wchar_t` is taken for a small unsigned type.
fn size_of(node: Node<'_>) -> Number {
    node.number().unwrap_or(Number { bits: 16, is_signed: false, ..Number::INT })
}

fn is_noise(node: Node<'_>, operand: Node<'_>, user: Node<'_>, to: &Type) -> bool {
    let source = size_of(operand);
    let target = size_of(node);
    let bare = operand.bare();
    let small = bare
        .value()
        .filter(|_| matches!(bare.kind(), Kind::IntegerLiteral | Kind::CharacterLiteral | Kind::FloatingLiteral));
    let limit = if target.is_real() { 2f64.powi(24) - 1.0 } else { *target.range().end() as f64 };
    let is_exact = small.and_then(|value| value.parse::<f64>().ok()).is_some_and(|value| {
        value <= limit && (value.fract() == 0.0 || target.is_real() && (value * 256.0).fract() == 0.0)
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
            && !source.is_real();
    let is_bound = user.is(Kind::CXXNewExpr) && user.is_array_new() && !source.is_real();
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
    let source = size_of(operand);
    let target = size_of(result);
    let bare = operand.bare();
    let operator = if bare.is(Kind::BinaryOperator) { bare.operator() } else { "" };
    let is_widened = !source.is_real() && (target.bits > source.bits || target.is_real());
    let (is_known, are_whole) =
        (operand.number().is_some() && result.number().is_some(), !source.is_real() && !target.is_real());
    let wraps = is_known && are_whole && source.is_signed && !target.is_signed;
    let is_to_int = result.ty().is_some_and(|ty| ty.name() == "int");
    let is_bit_field = bare.is(Kind::MemberExpr) && bare.target().is_some_and(Node::is_bit_field);
    match () {
        () if operator == "/" && !source.is_real() && target.is_real() => {
            format!("{quoted} is divided as `{from}`, which drops the remainder, and only then becomes `{to}`.")
        }
        () if matches!(operator, "+" | "-" | "*" | "<<") && is_widened && !(wraps && operator == "-") => {
            let risk = if source.is_signed { "overflow" } else { "wrap around" };
            format!("{quoted} is computed as `{from}`, where it can {risk}, and only the result is widened to `{to}`.")
        }
        () if source.is_real() && !target.is_real() => {
            format!("{quoted} loses its fraction on the way from `{from}` to `{to}`.")
        }
        () if is_bit_field && is_to_int && source.bits <= 32 => {
            format!("The bit-field {quoted} is taken as `{to}`, although it is declared `{from}`.")
        }
        () if !is_known => format!("{quoted} is converted from `{from}` to `{to}`."),
        () if target.bits < source.bits && source.is_real() == target.is_real() => {
            format!("{quoted} is narrowed from `{from}` to `{to}`, which may not hold it.")
        }
        () if wraps => {
            format!("{quoted} goes from `{from}` to `{to}`, so a negative value wraps around to a large one.")
        }
        () if are_whole && !source.is_signed && target.is_signed && source.bits == target.bits => {
            format!("{quoted} goes from `{from}` to `{to}`, so a large value turns negative.")
        }
        () if is_to_int && source.bits < 32 || source.is_real() && source.bits == 32 && target.bits == 64 => {
            format!("{quoted} is promoted from `{from}` to `{to}`.")
        }
        () => format!("{quoted} is converted from `{from}` to `{to}`."),
    }
}

/// `total += 0.5` or `small += 10`, which computes in another type and converts the result back, [expr.ass].
pub fn compound(cx: &Context<'_>, plan: &mut Plan<'_>, node: Node<'_>, span: Span) -> Option<()> {
    let update = Update::of(node)?;
    let (left, right) = (update.place, update.amount?);
    let (place, value) = (cx.editable(left)?, cx.editable(right.as_written())?);
    let computation_type = update.computation_type()?;
    let (stored, computation) = (left.number()?, Number::of(&computation_type)?);
    // The bits of a flag or a small mask come back unchanged.
    let is_masking = matches!(update.operation, "&" | "|" | "^" | ">>") && computation == Number::INT;
    if !could_change(computation, stored) || is_masking {
        return None;
    }
    let whole = cx.spell(left, span.start)?;
    let wide = cx.spell(right, span.start).filter(|_| right.number() == Some(computation));
    let wide = wide.unwrap_or(computation_type).unqualified();
    let outcome = match () {
        () if stored.is_bool() => "becomes a `bool` again, which tells only whether it is zero".to_owned(),
        () if computation.is_real() && !stored.is_real() => format!("loses its fraction as `{whole}`"),
        () if stored.bits < computation.bits => format!("is narrowed to `{whole}`, which may not hold it"),
        () => format!("is converted back to `{whole}`"),
    };
    let wraps = stored.is_signed && !computation.is_signed;
    let wrapping = if wraps { ", where a negative value wraps around to a large one" } else { "" };
    let note = format!("{} computes in `{wide}`{wrapping}, and the result {outcome}.", cx.quote_original(span));
    // Written twice, the left operand must be a mere name, and one whose value the right cannot change.
    let is_member = left.is(Kind::MemberExpr) && left.operand().is_some_and(|this| this.bare().is(Kind::CXXThisExpr));
    let is_name = (left.is(Kind::DeclRefExpr) || is_member) && !whole.cv().volatile;
    if !is_name
        || Effects::of(right).changes_something()
        || !cx.syntax.trivia_in(Span::new(place.end, value.start)).is_empty()
    {
        plan.note(span, note);
        return None;
    }
    let name = cx.syntax.spelling(cx.syntax.run(place));
    let is_literal =
        matches!(right.as_written().kind(), Kind::IntegerLiteral | Kind::FloatingLiteral | Kind::CharacterLiteral);
    let value = code![value].parenthesized_if(!right.is_postfix() && !is_literal);
    let computed = code![format!("static_cast<{wide}>({name}) {} ", update.operation), value];
    plan.add(Rewrite::of(span, code![place, format!(" = static_cast<{whole}>("), computed, ")"], note)).then_some(())
}
