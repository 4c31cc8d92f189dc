//! The names that an item of a block declares, and those that it needs.

use std::collections::BTreeSet;

use crate::base::span::Span;
use crate::scaffold::layout;
use crate::syntax::{Form, Run, Statement, Syntax, TokenId};

/// What an item that is found through a class, and not by its name, adds to that class.
#[derive(Clone, PartialEq)]
pub(super) struct Completed {
    pub classes: BTreeSet<String>,
    member: String,
}

/// The items of a block, with the statements of its `main` in that function's place.
pub(super) fn lendable(syntax: &Syntax) -> impl Iterator<Item = &Statement> {
    let opened = |item| match syntax.body_of(item).filter(|_| layout::is_main(syntax, item)) {
        Some(body) => body.children.iter().map(|&id| &syntax.statements[id]).collect(),
        None => vec![item],
    };
    syntax.items().flat_map(opened).filter(|item| !layout::is_statement(syntax, item))
}

/// The names that an item declares for what follows it.
pub(super) fn declared_names<'a>(syntax: &'a Syntax, item: &Statement) -> Vec<&'a str> {
    let span = syntax.span(item.run);
    let declares = |&at: &TokenId| {
        let found = syntax.lookup(at).filter(|found| found.name == syntax.token_span(at));
        found.is_some_and(|found| found.scope.end > span.end)
    };
    let names = item.run.iter().filter(|&at| syntax.is_free_name(at)).filter(declares);
    names.map(|at| syntax.word(at)).filter(|&name| name != "main").collect()
}

/// The names in a run that are not declared within a span.
pub(super) fn outside_names(syntax: &Syntax, run: Run, span: Span) -> impl Iterator<Item = &str> {
    let is_outside = move |&at: &TokenId| syntax.lookup(at).is_none_or(|found| !span.contains(found.name));
    run.iter().filter(|&at| syntax.is_free_name(at)).filter(is_outside).map(|at| syntax.word(at))
}

pub(super) fn undeclared_names(syntax: &Syntax) -> impl Iterator<Item = &str> {
    outside_names(syntax, syntax.all(), Span::new(0, syntax.text.len()))
}

/// What a member's definition or a free operator adds to a class.
pub(super) fn completed(syntax: &Syntax, item: &Statement) -> Option<Completed> {
    if let Some((class, member)) = layout::member_defined(syntax, item) {
        let member = syntax.spelling(Run::new(class + 2, member + 2));
        return Some(Completed { classes: [syntax.word(class).to_owned()].into(), member });
    }
    let Form::Function { parameters } = item.form else { return None };
    let keyword = syntax.find(Run::new(item.run.start, parameters.start), "operator")?;
    let classes = outside_names(syntax, parameters, syntax.span(item.run)).filter(|&name| name != "std");
    Some(Completed {
        classes: classes.map(str::to_owned).collect(),
        member: syntax.spelling(Run::new(keyword, parameters.start)),
    })
}

/// What tells a member function from its overloads, whatever its parameters are called: the signs and keywords from its
/// name to the end of its parameters. None if no parameters follow the name.
pub(super) fn signature(syntax: &Syntax, name: TokenId) -> Option<Vec<&str>> {
    // An operator's own signs come first, and may be parentheses.
    let earliest = if syntax.word(name) == "operator" { name + 2 } else { name + 1 };
    let latest = if syntax.word(name) == "operator" { earliest + 3 } else { earliest };
    let open = (earliest..=latest).find(|&at| syntax.word(at) == "(")?;
    let first = if syntax.before(name) == "~" { name - 1 } else { name };
    let mut words: Vec<_> = (first..open).map(|at| syntax.word(at)).collect();
    for parameter in syntax.split_commas(syntax.group(open)?.inside()) {
        let end = syntax.find(parameter, "=").unwrap_or(parameter.end);
        let signs = (parameter.start..end).filter(|&at| !syntax.is_name(at) && syntax.word(at) != "::");
        words.extend(signs.map(|at| syntax.word(at)).chain([","]));
    }
    Some(words)
}
