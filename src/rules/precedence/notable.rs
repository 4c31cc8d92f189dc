//! Comments on what the grammar reads otherwise than the eye: `if (n = 0)  // assigns, and tests the result`.

use super::grouping::{Grouping, Level, Reading, level};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::base::wording::listed;
use crate::facts::{Binary, CastKind, Kind, Loop, Node, Selection};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::known_value::Evaluator;
use crate::rules::helpers::survey::{quoted, remark_on, survey};
use crate::syntax::lexer::primary_token;
use crate::syntax::{DanglingElse, Expression, OperatorPair, Respelling, Role, Shape};

/// A longer expression is not repeated in a comment.
const LONGEST_READING: usize = 34;

/// What parentheses would not show.
pub fn remarks(cx: &Context<'_>, remarks: &mut Remarks) {
    let (syntax, reading) = (cx.syntax, Reading::new(cx));
    let expressions = syntax.expressions();
    let sure = expressions.iter().filter(|expression| reading.is_sure(expression.own.span));
    remarks.extend(sure.filter_map(|expression| assigning_condition(cx, expression)));
    remarks.extend(syntax.dangling_elses().into_iter().filter_map(|found| dangling_else(cx, &found)));
    remarks.extend(syntax.operator_pairs().filter_map(signs));
    remarks.extend(syntax.alternative_tokens().filter(|token| !token.is_digraph()).filter_map(word_operator));
    remarks.extend(syntax.trigraphs().filter(|_| cx.standard < Standard::Cxx17).map(trigraph));
    remarks.extend(syntax.spliced_comments().map(|comment| {
        let note = "The backslash joins the next line to this comment, so that line is not compiled.";
        Remark::new(comment, Rank::Hazard).note(note, "lex.phases")
    }));
    survey(cx, remarks, &[discarding_comma, power]);
}

pub fn in_brief(cx: &Context<'_>, remarks: &mut Remarks) {
    let reading = Reading::new(cx);
    remarks.extend(reading.groupings().iter().filter_map(|grouping| regrouped(cx, grouping)));
    survey(cx, remarks, &[chained_comparison]);
    let mut digraphs: Vec<_> = Vec::new();
    for digraph in cx.syntax.alternative_tokens().filter(|token| token.is_digraph()) {
        if digraphs.iter().all(|seen: &Respelling<'_>| seen.written != digraph.written) {
            digraphs.push(digraph);
        }
    }
    let meanings: Vec<_> = digraphs.iter().map(|token| format!("`{}` is `{}`", token.written, token.primary)).collect();
    let note = format!("Digraphs are other spellings of brackets: {}.", listed(&meanings));
    remarks.extend(digraphs.iter().map(|token| respelled(token).note(note.clone(), "lex.digraph")));
}

fn respelled(token: &Respelling<'_>) -> Remark {
    Remark::new(token.span, Rank::Surprising).comment(format!("{} is {}", token.written, token.primary))
}

fn word_operator(token: Respelling<'_>) -> Option<Remark> {
    let note = format!("`{}` is the token `{}` in another spelling, wherever it stands.", token.written, token.primary);
    (!matches!(token.written, "and" | "or" | "not")).then(|| respelled(&token).note(note, "lex.digraph"))
}

/// It has no comment, which would hold a trigraph itself.
fn trigraph(found: Respelling<'_>) -> Remark {
    let note = format!(
        "Until C++17 `{}` is a trigraph: it is replaced by `{}` before all else, in strings and comments too.",
        found.written, found.primary
    );
    Remark::new(found.span, Rank::Surprising).note(note, "lex.phases")
}

fn signs(pair: OperatorPair<'_>) -> Option<Remark> {
    let OperatorPair { span, first, second } = pair;
    let (comment, note) = match first {
        "=" => (
            format!("= and then a unary {second}"),
            format!("`={second}` is no operator: it is `=`, and a unary `{second}` on the value."),
        ),
        "+" | "-" => (
            format!("two signs, not {first}{second}"),
            format!("With the space, `{first} {second}` is two unary operators. No variable changes."),
        ),
        _ => return None,
    };
    Some(Remark::new(span, Rank::Surprising).comment(comment).note(note, "lex.pptoken"))
}

fn assigning_condition(cx: &Context<'_>, expression: &Expression<'_>) -> Option<Remark> {
    let own = expression.own;
    let is_test = own.shape == Shape::Assignment("=") && matches!(expression.role, Role::Condition);
    let note = || {
        format!(
            "{} is an assignment, not `==`. The condition tests the value that was just assigned.",
            cx.syntax.quote(own.span)
        )
    };
    is_test
        .then(|| Remark::new(own.span, Rank::Hazard).comment("assigns, and tests the result").note(note(), "expr.ass"))
}

fn dangling_else(cx: &Context<'_>, found: &DanglingElse) -> Option<Remark> {
    let syntax = cx.syntax;
    let column = |keyword: Span| keyword.start - syntax.line_start(keyword.start);
    let (inner, outer) = (cx.line(found.inner.start), cx.line(found.outer.start));
    let is_misleading = inner == outer || column(found.keyword) < column(found.inner);
    let which = if inner == outer { "the inner if".to_owned() } else { format!("the if of line {inner}") };
    let note = "An `else` belongs to the nearest `if` that has none, whatever the indentation. If the outer condition \
        is false, neither branch runs.";
    is_misleading
        .then(|| Remark::new(found.keyword, Rank::Surprising).comment(format!("else of {which}")).note(note, "stmt.if"))
}

/// The value of a built-in comma is used.
fn discarding_comma<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let comma = Binary::of(node).filter(|_| node.operator() == "," && !node.in_instance())?;
    let (user, child) = node.user_past_parentheses()?;
    let condition = Loop::of(user).map_or_else(|| Selection::of(user)?.condition, |a_loop| a_loop.condition);
    let is_tested = condition == Some(child);
    let is_used =
        user.is_expression() && user.operator() != "," || matches!(user.kind(), Kind::VarDecl | Kind::ReturnStmt);
    if !is_used && !is_tested || user.casts(CastKind::ToVoid) {
        return None;
    }
    let (left, right) = (quoted(cx, comma.left)?, quoted(cx, comma.right)?);
    let note = format!("This comma is an operator: it evaluates {left}, discards that value, and gives {right}.");
    let comment = cx.quote(comma.right).map_or("its right side".to_owned(), str::to_owned);
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("the comma gives only {comment}"));
    Some(remark.note(note, "expr.comma").about(Decision::Value))
}

fn power<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let binary = Binary::of(node).filter(|_| node.operator() == "^")?;
    let is_decimal = |side: Node<'_>| cx.quote(side).is_some_and(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
    let value = Evaluator::new(cx).value(node).filter(|_| is_decimal(binary.left) && is_decimal(binary.right))?;
    let note = format!("`^` is the bitwise exclusive or, and no power: {} is {value}.", quoted(cx, node)?);
    Some(remark_on(node, Rank::Surprising)?.comment(format!("exclusive or: {value}")).note(note, "expr.xor"))
}

fn chained_comparison<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let outer = Binary::of(node).filter(|outer| outer.is_comparison())?;
    let inner = Binary::of(outer.left.as_written())
        .filter(|inner| inner.is_comparison() && inner.is_equality() == outer.is_equality())?;
    let (first, last) = (quoted(cx, inner.node)?, quoted(cx, outer.right)?);
    let known = Evaluator::new(cx);
    let number = known.value(inner.node).map_or("0 or 1".to_owned(), |value| value.to_string());
    let outcome = known.value(node).map_or(String::new(), |value| format!(", which gives `{}`", !value.is_zero()));
    let note = format!(
        "Comparisons do not chain. {first} gives a `bool`, and it is that {number} which is compared with {last}{outcome}."
    );
    let remark = remark_on(node, Rank::Hazard)?.comment(reads_as(cx, inner.node.spelled_span()?, node.spelled_span()?));
    Some(remark.note(note, if outer.is_equality() { "expr.eq" } else { "expr.rel" }))
}

fn reads_as(cx: &Context<'_>, operand: Span, whole: Span) -> String {
    let text = &cx.syntax.text;
    let (before, after) = (Span::new(whole.start, operand.start), Span::new(operand.end, whole.end));
    let fits = |span: Span| span.len() <= LONGEST_READING && cx.syntax.on_one_line(span);
    match () {
        () if fits(whole) => format!("reads as {}({}){}", before.of(text), operand.of(text), after.of(text)),
        () if fits(operand) => format!("({}) is one operand", operand.of(text)),
        () => "groups otherwise than it looks".to_owned(),
    }
}

fn regrouped(cx: &Context<'_>, grouping: &Grouping<'_>) -> Option<Remark> {
    let (operand, whole) = (grouping.operand.span, grouping.parent.span);
    let text = |span: Span| span.of(&cx.syntax.text);
    let comment = match grouping.is_lexical && grouping.is_first && whole.len() <= LONGEST_READING {
        true => {
            let (operator, last) = (text(grouping.parent.operator), text(grouping.parent.last));
            format!("reads as ({}) {operator} {last}", text(operand).replace(' ', ""))
        }
        false => reads_as(cx, operand, whole),
    };
    let remark = Remark::new(operand, rank(cx, grouping)?).comment(comment);
    let consequence = match (grouping.operand.shape, grouping.parent.shape) {
        (Shape::Postfix("++" | "--"), Shape::Prefix("*")) => {
            " What steps is the pointer or iterator, and `*` applies to its old value."
        }
        (Shape::Assignment(_), Shape::Conditional) => " The assignment happens only if the condition is false.",
        (Shape::Assignment(_), Shape::Comma) => " What follows the comma is evaluated, but not assigned.",
        (Shape::Conditional, Shape::Comma) => " What follows the comma is evaluated in either case.",
        (Shape::Binary("<<"), Shape::Conditional) => {
            " Its result is the condition, and the branches are no operands of `<<`."
        }
        _ => "",
    };
    let note = format!("{}, so {} is one operand.{consequence}", grouping.reason, cx.syntax.quote(operand));
    let clause = if grouping.is_lexical { "lex.pptoken" } else { "expr.pre" };
    Some(remark.note(note, clause).making_point(grouping.reason.clone()))
}

/// None for a grouping that is idiomatic, or that is written as it is read.
fn rank(cx: &Context<'_>, grouping: &Grouping<'_>) -> Option<Rank> {
    use Level::*;
    let text = &cx.syntax.text;
    let is_spaced = |operator: Span| text.get(operator.end..).is_some_and(|rest| rest.starts_with(char::is_whitespace));
    let is_surprising = match (grouping.operand.shape, grouping.parent.shape) {
        _ if grouping.is_lexical => true,
        (Shape::Postfix("++" | "--"), Shape::Prefix("*")) => return Some(Rank::Selecting),
        (Shape::Binary(inner), Shape::Binary(outer)) => match (level(inner), level(outer)) {
            // `chained_comparison` has the compiler's word for these.
            (Comparison, Comparison) => !grouping.is_first,
            (Product, Product) => is_spaced(grouping.operand.operator) && !is_spaced(grouping.parent.operator),
            (Logical, Logical) => return (!grouping.is_first).then_some(Rank::Selecting),
            (Shift, Bitwise | Comparison | Logical) => cx.syntax.looks_printed(grouping.operand.span),
            (Product, Shift | Bitwise) => false,
            _ => true,
        },
        (Shape::Binary(inner), Shape::Conditional) => primary_token(inner) != "&",
        (Shape::Prefix("!" | "not") | Shape::SizeOf, _) | (Shape::Binary(_), Shape::Assignment(_)) => true,
        (Shape::Assignment(_), Shape::Conditional) | (_, Shape::Comma) => true,
        _ => false,
    };
    is_surprising.then_some(Rank::Surprising)
}
