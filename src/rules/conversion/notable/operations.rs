//! Integer arithmetic that differs from the school's: `double half = 1 / 2;  // integer division: 0`.

use crate::base::standard::Standard;
use crate::facts::{Binary, CastKind, Kind, Node, Number, Update};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::known_value::{Evaluator, Value, for_some_call};
use crate::rules::helpers::survey::{quoted, remark_on, type_name};

fn integer_type(node: Node<'_>) -> Option<Number> {
    node.number().filter(|number| !number.is_real() && !number.is_bool())
}

/// A shift too far, or a division by zero.
pub fn undefined<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = Binary::of(node).filter(|_| matches!(node.operator(), "<<" | ">>" | "/" | "%"))?;
    let bits = integer_type(node).filter(|_| !node.is_unevaluated())?.bits;
    let right = Evaluator::new(cx).value(binary.right)?.integer()?;
    let (comment, reason, clause) = match node.operator() {
        "/" | "%" if right == 0 => {
            ("by zero: undefined if evaluated", "divides an integer by zero".to_owned(), "expr.mul")
        }
        "<<" | ">>" if !(0..i128::from(bits)).contains(&right) => {
            let reason = format!("shifts by {right}, but its type `{}` has {bits} bits", type_name(cx, node)?);
            ("undefined: shift count out of range", reason, "expr.shift")
        }
        _ => return None,
    };
    let note = format!("{} {reason}. Evaluating it is undefined behaviour.", quoted(cx, node)?);
    Some(remark_on(node, Rank::Hazard)?.comment(comment).note(note, clause).about(Decision::Value))
}

/// A result that the type of its operator cannot hold.
pub fn wrap_around<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let update = Update::of(node);
    let operation = update.map_or(node.operator(), |update| update.operation);
    let number = integer_type(Some(node).filter(|_| matches!(operation, "+" | "-" | "*"))?)?;
    if update.is_some_and(|update| update.computation_type().as_ref().and_then(Number::of) != Some(number)) {
        return None;
    }
    for_some_call(cx, node, |known| {
        let exact = update.map_or_else(|| known.exact(node), |update| known.exact_update(update))?;
        let wrapped = exact.converted(number).filter(|&wrapped| wrapped != exact)?;
        // The conversion of a negative operand is the finding then.
        let was_negative = |operand: Node<'a>| known.value(operand.as_written()).is_some_and(Value::is_negative);
        if !number.is_signed && node.children().any(was_negative) || node.is_unevaluated() {
            return None;
        }
        let (whole, ty) = (quoted(cx, node)?, type_name(cx, node)?);
        if number.is_signed {
            let widened = node.parent().filter(|outer| {
                outer.is_implicit_conversion() && outer.number().is_some_and(|to| to.bits > number.bits)
            });
            let too_late = widened.and_then(|outer| type_name(cx, outer));
            let too_late = too_late.map_or(String::new(), |wide| format!(" Only the result is converted to `{wide}`."));
            let is_promoted = |operand: Node<'_>| operand.as_written().number().is_some_and(Number::is_promoted);
            let promotion =
                if node.children().all(is_promoted) { ", to which its operands are promoted and" } else { "," };
            let note = format!(
                "{whole} is computed as `{ty}`{promotion} which cannot hold {exact}: undefined behaviour.{too_late}"
            );
            let remark = remark_on(node, Rank::Hazard)?.comment(format!("undefined: overflows {ty}"));
            return Some(remark.note(note, "expr.pre").about(Decision::Value));
        }
        let note = format!(
            "{whole} has the unsigned type `{ty}`, whose arithmetic is modulo 2^{}: it gives {wrapped}, not {exact}.",
            number.bits
        );
        let remark = remark_on(node, Rank::Surprising)?.comment(format!("unsigned: wraps to {wrapped}"));
        Some(remark.note(note, "basic.fundamental").about(Decision::Value))
    })
}

pub fn division<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = Binary::of(node).filter(|_| matches!(node.operator(), "/" | "%"))?;
    integer_type(node).filter(|_| !node.is_size())?;
    let is_negative =
        |known: &Evaluator<'a, '_>| node.children().any(|side| known.value(side).is_some_and(Value::is_negative));
    // Of the arguments of a function, only a negative one makes its division surprising.
    let for_negative = for_some_call(cx, node, |known| is_negative(known).then(|| inexact(cx, known, binary))?);
    for_negative.or_else(|| inexact(cx, &Evaluator::new(cx), binary))
}

fn inexact<'a>(cx: &Context<'a>, known: &Evaluator<'a, '_>, binary: Binary<'a>) -> Option<Remark> {
    let node = binary.node;
    let operand = |side: Node<'a>| known.value(side)?.integer();
    let operands = operand(binary.left).zip(operand(binary.right));
    if operands.is_some_and(|(left, right)| right == 0 || left % right == 0) {
        return None;
    }
    let (whole, remark) = (quoted(cx, node)?, remark_on(node, Rank::Surprising)?.about(Decision::Value));
    let has_negative = operands.is_some_and(|(left, right)| left < 0 || right < 0);
    let result = known.value(node);
    if node.operator() == "%" {
        let result = result.filter(|_| has_negative)?;
        let note = format!(
            "{whole} is {result}: division truncates towards zero, so a remainder has the sign of the left operand."
        );
        return Some(remark.comment(format!("the remainder is {result}")).note(note, "expr.mul"));
    }
    let mut around = node.ancestors().take_while(|outer| outer.is(Kind::ParenExpr) || outer.cast_kind().is_some());
    let real = around.find(|outer| outer.casts(CastKind::IntegralToFloating));
    let is_multiplied = node.user_past_parentheses().is_some_and(|(user, _)| user.operator() == "*");
    let is_of_literals = node.children().all(|side| side.bare().is(Kind::IntegerLiteral));
    // Who also takes a remainder knows that the division leaves one.
    let is_printed_alone = node.as_printed().is_some() && !cx.syntax.text.contains('%');
    let is_telling =
        is_printed_alone || has_negative || is_multiplied || is_of_literals || result.is_some_and(Value::is_zero);
    if real.is_none() && !(result.is_some() && is_telling) {
        return None;
    }
    let direction = if has_negative { "truncates towards zero" } else { "drops the remainder" };
    let gives = result.map_or(String::new(), |result| format!(" and gives {result}"));
    let too_late = real.and_then(|real| type_name(cx, real));
    let too_late = too_late.map_or(String::new(), |real| format!(" Only then is it converted to `{real}`."));
    let comment = result.map_or("integer division".to_owned(), |result| format!("integer division: {result}"));
    let note = format!("Both operands of {whole} are integers, so it {direction}{gives}.{too_late}");
    Some(remark.comment(comment).note(note, "expr.mul"))
}

pub fn negative_shifted<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = Binary::of(node).filter(|_| node.operator() == ">>")?;
    let known = Evaluator::new(cx);
    let value = known.value(binary.left).filter(|value| value.is_negative())?;
    let (whole, result) = (quoted(cx, node)?, known.value(node)?);
    let caveat = if cx.standard < Standard::Cxx20 { " Before C++20 the implementation defines this." } else { "" };
    let note =
        format!("{whole} shifts the negative {value}. That keeps the sign and rounds down, to {result}.{caveat}");
    let remark = remark_on(node, Rank::Selecting)?.comment(format!("the shift keeps the sign: {result}"));
    Some(remark.note(note, "expr.shift").about(Decision::Value))
}

/// An assignment of more than a bit-field holds.
pub fn bit_field<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let assignment = Binary::of(node).filter(|_| node.operator() == "=")?;
    let field = assignment.left.bare().target().filter(|field| field.is_bit_field())?;
    let (known, declared) = (Evaluator::new(cx), integer_type(field)?);
    // The width comes before any default member initializer.
    let width = u32::try_from(known.value(field.initializer()?)?.integer()?).ok();
    let bits = width.filter(|width| (1..declared.bits).contains(width))?;
    let value = known.value(assignment.right)?;
    let number = Number { bits, ..declared };
    let stored = value.converted(number).filter(|&stored| stored != value)?;
    let (lowest, highest) = number.range().into_inner();
    let note =
        format!("The bit-field `{}` holds {lowest} to {highest}, so {value} wraps around to {stored}.", field.name());
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("{value} is stored as {stored}"));
    Some(remark.note(note, "class.bit").about(Decision::Conversion))
}
