//! Comparisons of numbers that do not ask what they seem to: `count >= 0  // always true`.

use crate::facts::{Binary, CastKind, Kind, Node, NumberFamily};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::known_value::{Evaluator, Value};
use crate::rules::helpers::survey::{quoted, remark_on, type_name};

/// Two reals that differ by less than this part were probably meant to be equal.
const NEARLY_EQUAL: f64 = 1e-6;

/// How much of an expression or declaration is searched for a negative literal.
const MOST_SEARCHED: usize = 100;

fn comparison(node: Node<'_>) -> Option<Binary<'_>> {
    Binary::of(node).filter(|binary| binary.is_comparison())
}

/// Every value of one operand's type gives the same answer.
pub fn settled_by_type<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    // Generic code has to make such tests for the sake of other types.
    let binary = comparison(node).filter(|_| !node.in_instance())?;
    [binary.left, binary.right].into_iter().find_map(|side| {
        let written = side.as_written();
        let number = written.number().filter(|number| !number.is_real())?;
        let common = side.number()?;
        let (lowest, highest) = number.range().into_inner();
        let keeps_values = !common.is_real() && common.range().contains(&lowest);
        // A chain of comparisons is a matter of precedence, and a `char` may have another range elsewhere.
        let is_portable = number.family != NumberFamily::Char || binary.is_equality();
        let is_literal =
            matches!(written.bare().kind(), Kind::IntegerLiteral | Kind::CharacterLiteral | Kind::CXXBoolLiteralExpr);
        if !keeps_values || !is_portable || is_literal || comparison(written).is_some() {
            return None;
        }
        let known = Evaluator::new(cx);
        let other = binary.other_operand(side);
        let bound = known.value(other)?;
        let answer = |value: i128| match side == binary.left {
            true => Value::Integer(value).combined(node.operator(), bound, common),
            false => bound.combined(node.operator(), Value::Integer(value), common),
        };
        let is_constant = !other.subtree().any(|part| part.casts(CastKind::LValueToRValue) && !is_read_only(part));
        let is_settled = match binary.is_equality() {
            true => !number.range().contains(&bound.integer()?),
            false => answer(lowest) == answer(highest),
        };
        // If the conversion changes the other operand, that is the finding.
        let is_unchanged = known.value(other.as_written()).is_some_and(|written| written.equals(bound));
        if !is_settled || !is_constant || !is_unchanged {
            return None;
        }
        let truth = !answer(lowest)?.is_zero();
        let range = match () {
            () if bound.is_zero() && !number.is_signed => "is never negative".to_owned(),
            () if number.is_bool() => "counts as 0 or 1".to_owned(),
            () if number.family == NumberFamily::Char => format!("holds {lowest} to {highest} on this platform"),
            () => format!("holds only {lowest} to {highest}"),
        };
        let operand = quoted(cx, written)?;
        let ty = type_name(cx, written)?;
        let whole = quoted(cx, node)?;
        let note = format!("{operand} has type `{ty}`, which {range}, so {whole} is always {truth}.");
        let remark = remark_on(node, Rank::Surprising)?.comment(format!("always {truth} for {ty}"));
        Some(remark.note(note, "basic.fundamental").about(Decision::Value))
    })
}

fn is_read_only(reading: Node<'_>) -> bool {
    reading.operand().is_some_and(Node::has_const_type)
}

/// A signed operand of unknown value that meets an unsigned one, where the example shows that it can be negative.
pub fn as_unsigned<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let operand = node.operand().filter(|_| node.is_implicit_conversion() && node.casts(CastKind::IntegralCast))?;
    let binary = Binary::of(node.parent()?)?;
    let is_sensitive = matches!(binary.node.operator(), "<" | ">" | "<=" | ">=" | "/" | "%");
    let loses_sign = operand.number()?.is_signed && !node.number()?.is_signed;
    if !is_sensitive || !loses_sign || !can_be_negative(operand) || Evaluator::new(cx).value(operand).is_some() {
        return None;
    }
    let signed = quoted(cx, operand)?;
    let other = quoted(cx, binary.other_operand(node))?;
    let to = type_name(cx, node)?;
    let note =
        format!("{other} is unsigned, so {signed} is converted to `{to}`, where a negative value is a very large one.");
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("converted to {to}"));
    Some(remark.note(note, "expr.arith.conv").about(Decision::Conversion))
}

/// Whether a negative literal stands in the declaration of something that an expression names.
fn can_be_negative(expression: Node<'_>) -> bool {
    let is_negative = |part: Node<'_>| {
        part.is(Kind::UnaryOperator)
            && part.operator() == "-"
            && part.operand().is_some_and(|digits| digits.is(Kind::IntegerLiteral))
    };
    let mut named = expression.subtree().take(MOST_SEARCHED).filter_map(Node::target);
    named.any(|declared| declared.subtree().take(MOST_SEARCHED).any(is_negative))
}

/// `a - b > 0`, which for unsigned numbers is not `a > b`.
pub fn unsigned_difference<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = comparison(node).filter(|_| matches!(node.operator(), ">" | "<="))?;
    let difference = Binary::of(binary.left.bare()).filter(|difference| difference.node.operator() == "-")?.node;
    difference.number().filter(|number| !number.is_signed)?;
    let known = Evaluator::new(cx);
    if !known.value(binary.right)?.is_zero() || known.value(difference).is_some() {
        return None;
    }
    let note = format!(
        "{} has the unsigned type `{}`. Where it would be negative it wraps around to a large number, which is above 0.",
        quoted(cx, difference)?,
        type_name(cx, difference)?
    );
    let remark = remark_on(node, Rank::Surprising)?.comment("the difference is never negative");
    Some(remark.note(note, "basic.fundamental").about(Decision::Value))
}

pub fn with_true<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = comparison(node).filter(|binary| binary.is_equality())?;
    let is_true = |side: &Node<'_>| {
        side.bare().is(Kind::CXXBoolLiteralExpr) && side.bare().value().is_some_and(|value| value == "true")
    };
    let truth = [binary.left, binary.right].into_iter().find(is_true)?;
    let other = binary.other_operand(truth);
    other.as_written().number().filter(|number| !number.is_bool())?;
    let (operand, to) = (quoted(cx, other)?, type_name(cx, truth)?);
    let note = format!("{operand} does not become a `bool`. `true` becomes the `{to}` 1, which no other value equals.");
    let remark = remark_on(node, Rank::Surprising)?.comment("compares with 1, not with non-zero");
    Some(remark.note(note, "expr.arith.conv").about(Decision::Conversion))
}

pub fn of_reals<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = comparison(node).filter(|binary| binary.left.number().is_some_and(|number| number.is_real()))?;
    let known = Evaluator::new(cx);
    let (left, right) = (known.value(binary.left)?, known.value(binary.right)?);
    if left == right || (left.real() - right.real()).abs() > NEARLY_EQUAL * left.real().abs() {
        return None;
    }
    let truth = !known.value(node)?.is_zero();
    let reason = match [binary.left, binary.right].into_iter().find(|side| side.casts(CastKind::FloatingCast)) {
        Some(widened) => {
            format!("{} was rounded to `float`, and widening it to `double` does not undo that", quoted(cx, widened)?)
        }
        None => "Binary floating point rounds most decimal fractions".to_owned(),
    };
    let note = format!("{reason}: {} compares {left} with {right}.", quoted(cx, node)?);
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("{truth}: the two are not exactly equal"));
    Some(remark.note(note, "basic.fundamental").about(Decision::Value))
}
