//! What becomes of `if constexpr`, folds and pack expansions in each instantiation.
//!
//! ```cpp
//! return (n - ...);  // right fold: (n0 - (n1 - n2))
//! ```

use std::collections::{BTreeMap, HashMap};

use super::super::branches::verdict;
use super::super::instance::is_instantiation;
use super::super::packs::Folded;
use super::super::specialization::Instance;
use super::{MOST_READ, some_of};
use crate::facts::{Call, Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::syntax::lexer::primary_token;
use crate::syntax::{Expansion, ExpansionShape, TokenId};

/// A longer expansion is left to the note, and one twice as long is not shown.
const LONGEST_IN_COMMENT: usize = 44;

pub fn remark<'a>(cx: &'a Context<'a>, instances: &[Instance<'a>], remarks: &mut Remarks) {
    // What is said of "every" instantiation needs them all.
    if instances.len() < MOST_READ {
        branches(cx, instances, remarks);
    }
    // The first instantiation that makes a point about an expansion speaks for it.
    let mut found = BTreeMap::<(TokenId, Option<&str>), Remark>::new();
    for instance in instances.iter().filter(|one| cx.syntax.has_word(one.pattern.run, "...")) {
        let mut writer = instance.substitution(cx);
        let expansions: Vec<Expansion> = writer.expansions.values().copied().collect();
        for &expansion in expansions.iter().filter(|found| is_instantiated(cx, instance, found)) {
            let remark = match expansion.shape {
                ExpansionShape::Fold(fold) => {
                    writer.fold(expansion.dots, fold).and_then(|folded| of_fold(cx, instance, expansion, &folded))
                }
                ExpansionShape::List { pattern, declares: None } => {
                    let is_inner = |other: &Expansion| {
                        pattern.has(other.dots) && matches!(other.shape, ExpansionShape::List { .. })
                    };
                    let text = expansions.iter().any(is_inner).then(|| writer.expand(expansion)).flatten();
                    text.and_then(|text| of_nested(cx, instance, expansion, &text))
                }
                _ => None,
            };
            if let Some(remark) = remark.filter(|_| writer.failure.is_none() && !writer.has_unknown_index) {
                found.entry((expansion.dots, remark.clause)).or_insert(remark);
            }
        }
    }
    remarks.extend(found.into_values());
}

/// Whether an instantiation has made something of the statement that holds an expansion, and has not discarded it.
fn is_instantiated(cx: &Context<'_>, instance: &Instance<'_>, expansion: &Expansion) -> bool {
    let Some(statement) = cx.syntax.statement_at(expansion.dots) else { return false };
    let span = cx.syntax.span(statement.run);
    let mut made = instance.node.subtree().filter(|node| node.is_expression() && !node.in_pattern());
    made.any(|node| node.start().is_some_and(|start| span.has(start)))
}

fn branches(cx: &Context<'_>, instances: &[Instance<'_>], remarks: &mut Remarks) {
    let by_node: HashMap<usize, &Instance<'_>> = instances.iter().map(|one| (one.node.key(), one)).collect();
    // For each `if`, the instantiations in which its condition is true, and those in which it is false.
    let mut verdicts = BTreeMap::<usize, (Vec<String>, Vec<String>)>::new();
    for node in cx.facts.nodes().filter(|node| node.is(Kind::IfStmt) && node.is_constexpr() && !node.in_pattern()) {
        let instance =
            node.ancestors().find(|&outer| is_instantiation(outer)).and_then(|outer| by_node.get(&outer.key()));
        let (Some(instance), Some(holds), Some(span)) = (instance, verdict(node), node.own_span()) else { continue };
        let (when_true, when_false) = verdicts.entry(span.start).or_default();
        let titles = if holds { when_true } else { when_false };
        titles.extend(Some(instance.title()).filter(|title| !titles.contains(title)));
    }
    for (start, (when_true, when_false)) in verdicts {
        let syntax = cx.syntax;
        let statement = syntax.statement_at(syntax.token_at(start));
        let Some(branching) = statement.and_then(|statement| syntax.constexpr_if(statement)) else { continue };
        let sides = [("true", &when_true), ("false", &when_false)].into_iter().filter(|(_, titles)| !titles.is_empty());
        let sides: Vec<_> = sides.map(|(value, titles)| format!("{value} in {}", some_of(titles))).collect();
        let condition = syntax.span(branching.condition);
        let note = format!(
            "{} is {}. The branch that is not taken is discarded, and is not instantiated.",
            syntax.quote(condition),
            sides.join(", and ")
        );
        let whole = sides.join("; ").replace('`', "");
        let is_whole = whole.len() <= LONGEST_IN_COMMENT;
        let comment = match (&when_true[..], &when_false[..]) {
            _ if is_whole => whole,
            (_, []) => "true in every instantiation".to_owned(),
            ([], _) => "false in every instantiation".to_owned(),
            ([only], _) => format!("true only in {only}"),
            (_, [only]) => format!("false only in {only}"),
            _ => "decided in each instantiation".to_owned(),
        };
        let remark = Remark::new(condition, Rank::Selecting).comment(comment);
        let remark = remark.note(note, "stmt.if");
        remarks.add(if is_whole { remark.making_point("if constexpr") } else { remark });
    }
}

fn of_fold(cx: &Context<'_>, instance: &Instance<'_>, expansion: Expansion, folded: &Folded) -> Option<Remark> {
    let span = cx.syntax.span(expansion.run);
    let title = instance.title();
    let Folded { grouped: text, operator, .. } = folded;
    let operator = primary_token(operator);
    if folded.operands == 0 {
        let value = text.trim_matches(['(', ')']);
        let note = format!("The pack is empty in `{title}`, and an empty fold over `{operator}` is `{value}`.");
        let remark = Remark::new(span, Rank::Surprising).comment(format!("{value} for an empty pack"));
        return (operator != ",").then(|| remark.note(note, "temp.variadic"));
    }
    let is_inside = |node: &Node<'_>| node.start().is_some_and(|start| span.has(start)) && !node.in_pattern();
    let calls = || instance.node.subtree().filter(is_inside).filter_map(Call::of);
    let is_overloaded = calls().any(|call| {
        call.is_operator() && call.function().is_some() && call.name().strip_prefix("operator") == Some(operator)
    });
    let is_streamed = matches!(operator, "<<" | ">>") && calls().any(Call::is_operator);
    let shown = Some(text).filter(|text| text.len() <= 2 * LONGEST_IN_COMMENT && !text.contains('\n'))?;
    if matches!(operator, "&&" | "||") && !is_overloaded {
        let runs_own_code = calls().any(|call| call.function().is_some_and(|function| !function.node.is_constexpr()));
        let stop = if operator == "&&" { "false" } else { "true" };
        let note = format!(
            "In `{title}` the fold is `{shown}`, so the operands after the first that is {stop} are not evaluated."
        );
        let remark = Remark::new(span, Rank::Selecting).comment(format!("stops at the first {stop}"));
        return (runs_own_code && folded.operands > 1).then(|| remark.note(note, "expr.prim.fold"));
    }
    let is_associative = matches!(operator, "+" | "*" | "&" | "|" | "^" | ",") || is_streamed;
    if folded.operands < 3 || is_associative && !is_overloaded {
        return None;
    }
    let (side, first) = if folded.from_right { ("right", "last") } else { ("left", "first") };
    let note = format!(
        "The dots are to the {side} of the pack, so the {first} two operands are combined first: in `{title}` it is `{shown}`."
    );
    let comment =
        if shown.len() > LONGEST_IN_COMMENT { format!("{side} fold") } else { format!("{side} fold: {shown}") };
    Some(Remark::new(span, Rank::Surprising).comment(comment).note(note, "expr.prim.fold"))
}

fn of_nested(cx: &Context<'_>, instance: &Instance<'_>, expansion: Expansion, text: &str) -> Option<Remark> {
    let span = cx.syntax.span(expansion.run);
    let note = format!(
        "The inner pack is expanded first, and whole in each element: in `{}`, {} is `{text}`.",
        instance.title(),
        cx.syntax.quote(span)
    );
    let is_readable = !text.is_empty() && text.len() <= 3 * LONGEST_IN_COMMENT && !text.contains('\n');
    is_readable.then(|| Remark::new(span, Rank::Surprising).comment("nested expansion").note(note, "temp.variadic"))
}
