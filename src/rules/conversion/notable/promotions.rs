//! Operators whose result has another type than their operands: `std::cout << 'a' + 1;  // an int: 98`.

use std::collections::HashSet;

use super::{deduced_variable, selects_a_function};
use crate::base::span::Span;
use crate::facts::{Binary, Conditional, Kind, Node, Number};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::known_value::Evaluator;
use crate::rules::helpers::survey::{quoted, remark_on, type_name};
use crate::syntax::{Operation, Shape};

/// What depends on the very type of an expression, as the end of a sentence.
fn consequence<'a>(cx: &Context<'a>, node: Node<'a>, has_character: bool) -> Option<String> {
    let (user, _) = node.user_past_parentheses()?;
    match deduced_variable(cx, node) {
        Some(variable) => Some(format!(", and `{}` gets that type", variable.name())),
        None if user.is(Kind::UnaryExprOrTypeTraitExpr) => Some(format!(", which is what `{}` measures", user.name())),
        None if has_character && node.as_printed().is_some() => Some(", and is printed as a number".to_owned()),
        None => selects_a_function(cx, node).then(|| ", and the call goes by that type".to_owned()),
    }
}

pub fn promoted<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let is_operator = match Binary::of(node) {
        Some(binary) => binary.is_arithmetic() || matches!(node.operator(), "<<" | ">>"),
        None => node.is(Kind::UnaryOperator) && matches!(node.operator(), "+" | "-" | "~"),
    };
    Some(node).filter(|_| is_operator)?.number().filter(|&number| number == Number::INT)?;
    let operands: Vec<_> = node.children().map(Node::as_written).collect();
    let is_narrow = |operand: &Node<'_>| operand.number().is_some_and(Number::is_promoted);
    let narrow = operands.iter().copied().find(is_narrow)?;
    let number = narrow.number()?;
    let are_all_narrow = operands.iter().all(|operand| is_narrow(operand) || operand.bare().is(Kind::IntegerLiteral));
    // The distance between two characters is meant as a number, and so is `+byte`.
    let is_distance = node.operator() == "-" && operands.len() == 2 && operands.iter().all(is_narrow);
    let has_character = number.is_byte() && !is_distance && (node.operator() == "+" || node.operator() == "-");
    let value = Evaluator::new(cx).value(node);
    let is_narrowed_again = node
        .ancestors()
        .find(|outer| !outer.is(Kind::ParenExpr))
        .is_some_and(|outer| outer.cast_kind().is_some() && outer.number().is_some_and(Number::is_promoted));
    let exceeds = value.and_then(|value| value.integer()).is_some_and(|value| !number.range().contains(&value));
    let from = type_name(cx, narrow)?;
    let consequence = match consequence(cx, node, has_character) {
        _ if is_narrowed_again => return None,
        Some(consequence) if are_all_narrow || has_character => consequence,
        _ if exceeds && are_all_narrow => format!(", which `{from}` could not hold"),
        _ => return None,
    };
    let result = value.map_or("an `int`".to_owned(), |value| format!("the `int` {value}"));
    let (operand, whole) = (quoted(cx, narrow)?, quoted(cx, node)?);
    let note = format!("{operand} is promoted from `{from}` to `int` first, so {whole} is {result}{consequence}.");
    let comment = value.map_or("promoted to int".to_owned(), |value| format!("promoted to int: {value}"));
    Some(remark_on(node, Rank::Surprising)?.comment(comment).note(note, "conv.prom").about(Decision::Conversion))
}

/// The compiler's tree has the type that a `decltype` gives, but not its operand.
pub fn in_decltype(cx: &Context<'_>, remarks: &mut Remarks) {
    let operands: HashSet<Span> = cx.syntax.decltypes().map(|found| cx.syntax.span(found.operand)).collect();
    if operands.is_empty() || !cx.facts.is_clean() {
        return;
    }
    let expressions = cx.syntax.expressions().into_iter().map(|expression| expression.own);
    remarks.extend(expressions.filter(|own| operands.contains(&own.span)).filter_map(|own| promoted_names(cx, own)));
}

fn promoted_names(cx: &Context<'_>, operation: Operation<'_>) -> Option<Remark> {
    let operands = match operation.shape {
        Shape::Prefix("+" | "-" | "~") => vec![operation.last],
        Shape::Binary("+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>") => {
            vec![Span::new(operation.span.start, operation.operator.start), operation.last]
        }
        _ => return None,
    };
    let is_narrow_variable = |operand: Span| {
        let name = Some(cx.syntax.run(operand)).filter(|run| run.len() == 1)?;
        let declared = cx.facts.declared_at(cx.syntax.lookup(name.start)?.name.start).next()?;
        Some(!declared.in_pattern() && declared.number()?.is_promoted())
    };
    let whole = cx.syntax.quote(operation.span);
    let note = format!("Arithmetic first promotes every type narrower than `int`, so {whole} has type `int`.");
    let remark = Remark::new(operation.span, Rank::Surprising).comment("promoted to int");
    let are_narrow = operands.into_iter().all(|operand| is_narrow_variable(operand) == Some(true));
    are_narrow.then(|| remark.note(note, "conv.prom").about(Decision::Conversion))
}

pub fn common_type<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let choice = Conditional::of(node)?;
    let common = node.number()?;
    let differs = |branch: &Node<'_>| branch.number().is_some_and(|number| number != common);
    let converted = [choice.if_true, choice.if_false].into_iter().map(Node::as_written).find(differs)?;
    let number = converted.number()?;
    let is_divided = node.user_past_parentheses().is_some_and(|(user, _)| user.operator() == "/");
    let consequence = match consequence(cx, node, number.is_byte() && !common.is_byte()) {
        None if is_divided && common.is_real() && !number.is_real() => ", and is divided as such".to_owned(),
        other => other?,
    };
    let from = type_name(cx, converted)?;
    let to = type_name(cx, node)?;
    let branch = quoted(cx, converted)?;
    let note = format!(
        "`?:` has one type, whichever branch is taken. {branch} is converted from `{from}`, so the result has type \
         `{to}`{consequence}."
    );
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("both branches become {to}"));
    Some(remark.note(note, "expr.cond").about(Decision::Conversion))
}
