//! Conversions that change a number: `unsigned char level = 300;  // 300 becomes 44`.

use super::selects_a_function;
use crate::base::standard::Standard;
use crate::facts::{Binary, CastKind, Kind, Node, Number, NumberFamily, Update};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::known_value::{Evaluator, Value, for_some_call};
use crate::rules::helpers::survey::{quoted, remark_on, type_name};

/// Below this, a value is taken to have been meant as the next integer.
const ROUNDING_ERROR: f64 = 1e-4;

fn on_conversion(node: Node<'_>, rank: Rank) -> Option<Remark> {
    Some(remark_on(node, rank)?.about(Decision::Conversion))
}

/// "`n` is 300, which", or only "`300`" where that says it all.
fn introduced(cx: &Context<'_>, operand: Node<'_>, value: Value) -> Option<String> {
    let quoted = quoted(cx, operand)?;
    Some(if quoted.trim_matches('`') == value.to_string() { quoted } else { format!("{quoted} is {value}, which") })
}

/// How a value that does not fit is brought into the range of a type.
fn wrapping(cx: &Context<'_>, target: Number, result: Value) -> String {
    let caveat = match target.family {
        NumberFamily::Char => " Whether `char` is signed depends on the platform.",
        _ if target.is_signed && cx.standard < Standard::Cxx20 => " Before C++20 the implementation defines this.",
        _ => "",
    };
    format!("It wraps around modulo 2^{}, to {result}.{caveat}", target.bits)
}

pub fn changed_integer<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let operand = node.operand().filter(|_| node.casts(CastKind::IntegralCast))?;
    // A mask is meant as bits, which the conversion keeps.
    let target = node.number().filter(|_| operand.bare().operator() != "~")?;
    for_some_call(cx, node, |known| {
        let before = known.value(operand)?;
        let after = before.converted(target).filter(|&after| after != before)?;
        let to = type_name(cx, node)?;
        let remark = on_conversion(node, Rank::Surprising)?.comment(format!("{before} becomes {after} as {to}"));
        Some(match meeting(cx, known, node) {
            Some((meeting, outcome)) => {
                remark.note(format!("{meeting}: {before} becomes {after}{outcome}."), "expr.arith.conv")
            }
            None => {
                let introduced = introduced(cx, operand, before)?;
                let wrapping = wrapping(cx, target, after);
                remark.note(format!("{introduced} does not fit in `{to}`. {wrapping}"), "conv.integral")
            }
        })
    })
}

/// For a signed operand that meets an unsigned one: why it is converted, and what comes of that.
fn meeting<'a>(cx: &Context<'a>, known: &Evaluator<'a, '_>, node: Node<'a>) -> Option<(String, String)> {
    let user = node.parent().filter(|_| node.is_implicit_conversion())?;
    let (from, to) = (type_name(cx, node.as_written())?, type_name(cx, node)?);
    let operand = quoted(cx, node)?;
    if user.is(Kind::ConditionalOperator) {
        let reason = format!("Both branches of `?:` get one type, here `{to}`, although {operand} has type `{from}`");
        return Some((reason, String::new()));
    }
    let binary = Binary::of(user).filter(|binary| binary.is_comparison() || binary.is_arithmetic())?;
    let other = quoted(cx, binary.other_operand(node))?;
    let outcome = known.value(user).zip(quoted(cx, user)).map(|(result, whole)| match binary.is_comparison() {
        true => format!(", so {whole} is {}", !result.is_zero()),
        false => format!(", so {whole} is {result}"),
    });
    let reason = format!("{other} is unsigned, so {operand} is converted from `{from}` to `{to}`");
    Some((reason, outcome.unwrap_or_default()))
}

pub fn truncated<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let operand = node.operand().filter(|_| node.casts(CastKind::FloatingToIntegral))?;
    let (target, to) = (node.number()?, type_name(cx, node)?);
    let with_value = for_some_call(cx, node, |known| {
        let before = known.value(operand)?;
        let introduced = introduced(cx, operand, before)?;
        let Some(after) = before.converted(target) else {
            let note =
                format!("{introduced} is outside the range of `{to}`, so the conversion is undefined behaviour.");
            let remark = on_conversion(node, Rank::Hazard)?.comment(format!("undefined: out of range for {to}"));
            return Some(remark.note(note, "conv.fpint"));
        };
        // Who writes a cast expects the fraction to go, but perhaps not in which direction.
        let is_unexpected = before.is_negative() || before.real().fract() > 1.0 - ROUNDING_ERROR;
        let note = format!("{introduced} becomes {after} as `{to}`: the fraction is dropped, and nothing is rounded.");
        let remark = on_conversion(node, Rank::Surprising)?.comment(format!("{before} is truncated to {after}"));
        (!after.equals(before) && (node.is_implicit_conversion() || is_unexpected))
            .then(|| remark.note(note, "conv.fpint").making_point("truncation"))
    });
    with_value.or_else(|| {
        let callee = operand.bare().callee().filter(|callee| callee.target().is_none());
        let is_whole =
            callee.is_some_and(|callee| matches!(callee.target_name(), "round" | "floor" | "ceil" | "trunc"));
        if !node.is_implicit_conversion() || is_whole || Evaluator::new(cx).value(operand).is_some() {
            return None;
        }
        let from = type_name(cx, operand)?;
        let note = format!("{} is converted from `{from}` to `{to}`, which drops any fraction.", quoted(cx, operand)?);
        let remark = on_conversion(node, Rank::Selecting)?.comment(format!("truncated to {to}"));
        Some(remark.note(note, "conv.fpint").making_point("truncation"))
    })
}

pub fn rounded<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let operand = node.operand().filter(|_| node.casts(CastKind::IntegralToFloating))?;
    let before = Evaluator::new(cx).value(operand)?;
    let after = before.converted(node.number()?).filter(|after| !after.equals(before))?;
    let (introduced, to) = (introduced(cx, operand, before)?, type_name(cx, node)?);
    let after = after.real() as i128;
    let note = format!("{introduced} has more digits than `{to}` can hold, and is rounded to {after}.");
    Some(on_conversion(node, Rank::Surprising)?.comment(format!("rounded to {after} as {to}")).note(note, "conv.fpint"))
}

/// A test of a pointer or number is plain to see, unless it cannot fail. Its use as a `bool` value is not.
pub fn to_bool<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    use CastKind::*;
    let is_pointer = match node.cast_kind().filter(|_| node.is_implicit_conversion())? {
        PointerToBoolean | MemberPointerToBoolean => true,
        IntegralToBoolean | FloatingToBoolean => false,
        _ => return None,
    };
    let (operand, (user, _)) = (node.operand()?, node.user()?);
    let is_value = user.is_call() || user.is_construction() || user.is(Kind::VarDecl) || user.operator() == "=";
    if selects_a_function(cx, node) || node.as_printed().is_some() {
        return None;
    }
    let remark = on_conversion(node, Rank::Surprising)?;
    if is_pointer {
        let is_function = operand.casts(FunctionToPointerDecay);
        let is_never_null = is_function || operand.casts(ArrayToPointerDecay);
        // `assert(ok && "reason")` is an idiom.
        if !is_never_null || user.operator() == "&&" && !is_function {
            return None;
        }
        let what = if is_function { "is not called: it decays" } else { "decays" };
        let note = format!("{} {what} to a pointer that is not null, and so converts to `true`.", quoted(cx, operand)?);
        return Some(remark.comment("a non-null pointer, so true").note(note, "conv.bool"));
    }
    let value = Evaluator::new(cx).value(operand).filter(|value| !value.is_zero() && value.real() != 1.0)?;
    if matches!(user.operator(), "||" | "&&") && !operand.casts(LValueToRValue) && Binary::of(operand.bare()).is_none()
    {
        let (operand, operator) = (quoted(cx, operand)?, user.operator());
        let note =
            format!("Each side of `{operator}` is a condition of its own. {operand} is not zero, and so is `true`.");
        return Some(remark.comment(format!("{value} by itself is true")).note(note, "conv.bool"));
    }
    let is_fraction = value.real().abs() < 1.0;
    let note = format!(
        "{} becomes `true`, like every value but zero. As a number it is 1 from then on.",
        introduced(cx, operand, value)?
    );
    (is_value || user.is(Kind::ReturnStmt) || is_fraction)
        .then(|| remark.comment(format!("{value} becomes true")).note(note, "conv.bool"))
}

/// `a op= b` is `a = a op b`, with the conversions of both steps.
pub fn update<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let update = Update::of(node)?;
    let (computed_as, place) = (update.computation_type()?, update.place.number()?);
    let computation = Number::of(&computed_as).filter(|&computation| computation != place)?;
    let (whole, to) = (quoted(cx, node)?, type_name(cx, update.place)?);
    let with_value = for_some_call(cx, node, |known| {
        let (before, stored) = (known.value(update.place)?, known.stored(update)?);
        let remark = on_conversion(node, Rank::Surprising)?;
        let converted = before.converted(computation)?;
        if converted.integer().is_some() && converted != before && matches!(update.operation, "/" | "%") {
            let note =
                format!("{whole} computes in `{computed_as}`, where {before} becomes {converted}. It stores {stored}.");
            return Some(
                remark.comment(format!("computed as unsigned: stores {stored}")).note(note, "expr.arith.conv"),
            );
        }
        let result = known.exact_update(update)?.as_result(computation)?;
        let how = match () {
            () if stored.equals(result) || place.is_real() || converted.integer().is_some() && converted != before => {
                return None;
            }
            () if place.is_bool() => "As a `bool` that is `true`, or 1.".to_owned(),
            () if computation.is_real() => format!("Storing it in `{to}` drops the fraction, which leaves {stored}."),
            () => format!("That does not fit in `{to}`. {}", wrapping(cx, place, stored)),
        };
        let note = format!("{whole} computes {result} as `{computed_as}`. {how}");
        Some(remark.comment(format!("{result} is stored as {stored}")).note(note, "expr.arith.conv"))
    });
    with_value.or_else(|| {
        let is_unknown = Evaluator::new(cx).stored(update).is_none();
        let note = format!("{whole} computes in `{computed_as}`, and storing the result in `{to}` drops its fraction.");
        let remark = on_conversion(node, Rank::Surprising)?.comment(format!("truncated to {to} each time"));
        (is_unknown && computation.is_real() && !place.is_real() && !place.is_bool())
            .then(|| remark.note(note, "conv.fpint"))
    })
}
