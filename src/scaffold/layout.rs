//! Decides which parts of a fragment stay at file scope, and which need a function around them.

use std::collections::HashMap;

use crate::base::span::Span;
use crate::syntax::{Declared, Form, Run, Statement, StatementId, Syntax, TokenId};

pub fn has_main(syntax: &Syntax) -> bool {
    syntax.items().any(|item| is_main(syntax, item))
}

pub fn is_main(syntax: &Syntax, item: &Statement) -> bool {
    matches!(item.form, Form::Function { parameters } if syntax.before(parameters.start) == "main")
}

/// The class and the member that an item defines outside that class, as `void Shape::draw() {}` does.
pub fn member_defined(syntax: &Syntax, item: &Statement) -> Option<(TokenId, TokenId)> {
    let head = match item.form {
        Form::Function { parameters } => Run::new(item.run.start, parameters.start),
        Form::Simple => Some(head_of(syntax, item)).filter(|&head| defines_member(syntax, head))?,
        _ => return None,
    };
    let end = syntax.find(head, "operator").map_or(head.end, |keyword| keyword + 1);
    let name = end.checked_sub(1)?;
    let colons = if syntax.before(name) == "~" { name.checked_sub(2)? } else { name.checked_sub(1)? };
    (syntax.word(colons) == "::" && syntax.is_name(colons.checked_sub(1)?)).then(|| (colons - 1, name))
}

/// A simple statement as far as its first `=` or bracket.
fn head_of(syntax: &Syntax, item: &Statement) -> Run {
    let end = syntax.top_level(item.run).find(|&at| matches!(syntax.word(at), "=" | "(" | "{" | ";"));
    Run::new(item.run.start, end.unwrap_or(item.run.end - 1))
}

/// Whether an item could only stand in a function.
pub fn is_statement(syntax: &Syntax, item: &Statement) -> bool {
    match item.form {
        Form::Function { .. } | Form::Class { .. } | Form::Namespace => false,
        Form::Simple => {
            let declares = |at: usize| {
                syntax.is_name(at) && syntax.lookup(at).is_some_and(|found| found.name == syntax.token_span(at))
            };
            let outside_lambdas = |at: &usize| syntax.statement_at(*at).is_some_and(|owner| owner.id == item.id);
            let is_declaration = matches!(syntax.word(item.run.start), "using" | "static_assert" | "auto" | ";")
                || must_stay_outside(syntax, item)
                || syntax.word(item.run.start) != "[" && item.run.iter().filter(outside_lambdas).take(40).any(declares);
            !is_declaration
        }
        _ => true,
    }
}

/// The spans of the items that go in a function. A declaration does, unless something outside refers to it.
pub fn loose_items(syntax: &Syntax) -> Vec<Span> {
    let is_program = has_main(syntax);
    let may_be_loose = |item: &&Statement| match item.form {
        Form::Simple => !is_program && !must_stay_outside(syntax, item),
        _ => is_statement(syntax, item),
    };
    let mut loose: HashMap<StatementId, &Statement> =
        syntax.items().filter(may_be_loose).map(|item| (item.id, item)).collect();
    let mut outside: Vec<&Statement> = syntax.items().filter(|item| !loose.contains_key(&item.id)).collect();
    while let Some(item) = outside.pop() {
        for at in item.run.iter().filter(|&at| syntax.is_name(at) && !matches!(syntax.before(at), "." | "->")) {
            let Some(found) = syntax.lookup(at).filter(|found| found.scope.end > syntax.text.len()) else { continue };
            let owner = syntax.around(syntax.token_at(found.name.start)).last();
            outside.extend(owner.and_then(|owner| loose.remove(&owner.id)));
        }
    }
    let mut spans: Vec<Span> = loose.values().map(|item| syntax.span(item.run)).collect();
    spans.sort();
    spans
}

pub fn must_stay_outside(syntax: &Syntax, item: &Statement) -> bool {
    let (start, last) = (item.run.start, item.run.end - 1);
    let names_variable =
        |at: usize| syntax.lookup(at).is_some_and(|found| matches!(found.what, Declared::Variable { .. }));
    let head = head_of(syntax, item);
    match syntax.word(start) {
        "template" | "import" | "extern" | "inline" | "namespace" | "enum" | "export" | "virtual" | "friend" => true,
        "struct" | "class" if item.run.len() == 3 => true,
        "using" | "typedef" => !item.run.iter().any(|at| syntax.is_free_name(at) && names_variable(at)),
        word if syntax.word(last) == ")"
            && crate::syntax::lexer::is_shouted(word)
            && last + 1 < syntax.tokens.len() =>
        {
            true
        }
        "return" | "throw" | "delete" | "co_return" | "co_yield" => false,
        _ => {
            declares_function(syntax, head)
                || defines_member(syntax, head)
                || syntax.before(syntax.skip(head.end) + 1) == "->" && is_deduction_guide(syntax, head)
        }
    }
}

fn declares_function(syntax: &Syntax, head: Run) -> bool {
    let name = head.end.wrapping_sub(1);
    syntax.has_word(head, "operator") && !syntax.has_word(head, ".")
        || syntax.word(head.end) == "("
            && syntax
                .lookup(name)
                .is_some_and(|found| found.what == Declared::Function && found.name == syntax.token_span(name))
}

/// As in `int Counter::made = 0;`.
fn defines_member(syntax: &Syntax, head: Run) -> bool {
    let Some(class) = head.end.checked_sub(3).filter(|&class| class > head.start) else { return false };
    let ends_type = |at: usize| syntax.kind(at) == syntax.kind(class) || matches!(syntax.word(at), ">" | "*" | "&");
    syntax.word(class + 1) == "::" && ends_type(class - 1) && syntax.word(class) != "std"
}

fn is_deduction_guide(syntax: &Syntax, head: Run) -> bool {
    head.len() == 1 && syntax.word(syntax.skip(head.end) + 1) == syntax.word(head.start)
}
