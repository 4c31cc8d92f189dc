//! Finds what a requested rule covers and has left in place without a word.

use crate::base::report::Note;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{Kind, Loop, Node};
use crate::rulekit::Context;

/// `cx` is of the last draft, and `said` holds the notes and reasons so far.
pub(super) fn find(cx: &Context<'_>, said: &[&Note]) -> Vec<Note> {
    let mut found: Vec<Note> = Vec::new();
    for node in cx.facts.written().filter(|node| !node.is_invalid()) {
        let Some(rule) = covering_rule(node).filter(|&rule| cx.rules.has(rule)) else { continue };
        let Some(cover) = node.cover().filter(|cover| !cx.is_generated(cover.start)) else { continue };
        if is_made_of_range_for(cx, node) {
            continue;
        }
        let source = cx.origin_span(cover);
        let overlaps = |other: Span| other.start <= source.end && source.start <= other.end;
        let is_explained =
            said.iter().copied().chain(&found).any(|note| note.rule == Some(rule) && overlaps(note.source));
        // An instantiation restates what earlier rules generated, too.
        let is_authors = cx.original().facts.at(node.kind(), cx.origin(cover.start)).next().is_some();
        if is_authors && !is_explained && cx.is_in_focus(cover) {
            let text = reason(cx, node, cover).to_owned();
            found.push(Note {
                rule: Some(rule),
                line: cx.line(cover.start),
                text,
                source,
                clause: None,
                assumption: false,
            });
        }
    }
    found
}

/// In the text of an instantiation, only its iterators tell such a loop from one of the author's.
fn is_made_of_range_for(cx: &Context<'_>, node: Node<'_>) -> bool {
    let step = Loop::of(node).and_then(|found| found.increment);
    step.is_some_and(|step| step.subtree().any(|part| cx.is_helper_name(part.target_name())))
}

fn covering_rule(node: Node<'_>) -> Option<RuleName> {
    Some(match node.kind() {
        Kind::CXXForRangeStmt => RuleName::RangeFor,
        Kind::IfStmt | Kind::SwitchStmt if node.has_init_statement() => RuleName::InitStatement,
        Kind::DecompositionDecl => RuleName::StructuredBinding,
        Kind::LambdaExpr => RuleName::Lambda,
        Kind::CoroutineBodyStmt => RuleName::Coroutine,
        Kind::ForStmt if !node.in_macro() => RuleName::For,
        Kind::ArraySubscriptExpr if !node.in_macro() && !node.in_pattern() => RuleName::Subscript,
        Kind::CStyleCastExpr if !node.in_macro() && !node.in_pattern() && node.type_text() != "void" => RuleName::Cast,
        Kind::UserDefinedLiteral if !node.in_macro() && !node.in_pattern() => RuleName::Literal,
        _ => return None,
    })
}

fn reason(cx: &Context<'_>, node: Node<'_>, cover: Span) -> &'static str {
    let is_template_parameter =
        |outer: Node<'_>| matches!(outer.kind(), Kind::TemplateTypeParmDecl | Kind::NonTypeTemplateParmDecl);
    if cx.is_stringized(cover) {
        "A macro makes a string of this text, so rewriting it would change what the program prints."
    } else if node.in_macro() {
        "It is put together by a macro, whose text is not rewritten."
    } else if node.ancestors().any(is_template_parameter) {
        "It is part of a template's head, where no plain form can stand."
    } else if cx.facts.errors().any(|error| cx.line(error.span.start) == cx.line(cover.start)) {
        "The compiler cannot tell what it means, because of an error on this line."
    } else {
        "This rule has no plain form for it in this place."
    }
}
