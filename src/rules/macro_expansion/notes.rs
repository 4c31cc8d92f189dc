//! Says what is worth noticing in an expansion.

use super::definition::Token;
use super::expander::{COUNTER, Invocation, LINE};
use crate::rulekit::Context;
use crate::syntax::{Container, Run, Syntax};

const LOOSE_OPERATORS: [&str; 17] =
    ["+", "-", "/", "%", "<<", "==", "!=", "<=", ">=", "&&", "||", "|", "^", "?", "=", "*", "&"];

/// `is_first` tells the first use of a macro, which gets a note even if nothing in it is remarkable.
pub fn note(cx: &Context<'_>, invocation: &Invocation, tokens: &[Token], is_first: bool) -> Option<String> {
    let (syntax, trace) = (cx.syntax, &invocation.trace);
    let name = syntax.word(invocation.run.start);
    let pitfall = escaped_statement(syntax, invocation, tokens)
        .or_else(|| repeated_effect(syntax, invocation, tokens))
        .or_else(|| regrouped(syntax, invocation, tokens));
    let is_shown = |text: &&std::rc::Rc<str>| text.len() < 60 && tokens.iter().any(|token| token.text == **text);
    pitfall.or_else(|| {
        is_first.then(|| match (trace.string.as_ref().filter(is_shown), trace.pasted.as_ref().filter(is_shown)) {
            _ if name == LINE => format!("`{LINE}` is the number of the line as it was written."),
            _ if name == COUNTER => format!("`{COUNTER}` counts its own uses, from 0."),
            (Some(string), _) => format!("In `{name}`, `#` turns the spelling of an argument into `{string}`."),
            (_, Some(pasted)) => format!("In `{name}`, `##` pastes tokens together into `{pasted}`."),
            _ if tokens.is_empty() => format!("`{name}` is replaced by nothing."),
            _ => format!("`{name}` is replaced by its tokens before the compiler looks at types or scopes."),
        })
    })
}

fn outside_brackets(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut open = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        open += i32::from(matches!(&*token.text, "(" | "[" | "{")) - i32::from(matches!(&*token.text, ")" | "]" | "}"));
        open == 0
    })
}

fn escaped_statement(syntax: &Syntax, invocation: &Invocation, tokens: &[Token]) -> Option<String> {
    let start = invocation.run.start;
    let statement = syntax.statement_at(start).filter(|s| s.run.start == start && s.container == Container::Body)?;
    outside_brackets(tokens).find(|(at, token)| {
        token.is(";") && tokens.get(at + 1).is_some_and(|next| !next.is("else") && !next.is("while"))
    })?;
    let keyword = syntax.word(syntax.statements[statement.parent?].run.start);
    Some(format!("Only the first statement of `{}` belongs to the `{keyword}`.", syntax.word(start)))
}

fn arguments(syntax: &Syntax, invocation: &Invocation) -> Vec<Run> {
    let list = syntax.group(invocation.run.start + 1).filter(|_| invocation.run.len() > 1);
    list.map_or(Vec::new(), |list| syntax.split_commas(list.inside()))
}

fn repeated_effect(syntax: &Syntax, invocation: &Invocation, tokens: &[Token]) -> Option<String> {
    arguments(syntax, invocation).into_iter().find_map(|argument| {
        let acts = |&at: &usize| {
            matches!(syntax.word(at), "++" | "--" | "+=" | "-=") || syntax.word(at) == "(" && syntax.is_name(at - 1)
        };
        let effect = argument.iter().skip(usize::from(syntax.word(argument.start) == "(")).find(acts)?;
        let count = tokens.iter().filter(|token| token.source == Some(effect)).count();
        let (quoted, name) = (syntax.quote(syntax.span(argument)), syntax.word(invocation.run.start));
        (count > 1).then(|| format!("`{name}` writes {quoted} {count} times, so it can be evaluated more than once."))
    })
}

/// A sum that lands beside a product, without parentheses.
fn regrouped(syntax: &Syntax, invocation: &Invocation, tokens: &[Token]) -> Option<String> {
    let (run, name) = (invocation.run, syntax.word(invocation.run.start));
    let binds = |word: &str| matches!(word, "*" | "/" | "%");
    let is_loose = |word: &str| LOOSE_OPERATORS.contains(&word) && !binds(word) && word != "&";
    let is_sum = outside_brackets(tokens).any(|(at, token)| at > 0 && is_loose(&token.text));
    if is_sum && (binds(syntax.before(run.start)) || binds(syntax.word(run.end))) {
        return Some(format!("`{name}` brings no parentheses, so the operator beside it takes only a part of it."));
    }
    let is_torn = |argument: &Run| {
        syntax.top_level(*argument).skip(1).any(|at| is_loose(syntax.word(at)))
            && tokens.windows(2).any(|pair| {
                pair[0].source == Some(argument.end - 1) && binds(&pair[1].text)
                    || pair[1].source == Some(argument.start) && binds(&pair[0].text)
            })
    };
    let torn = syntax.quote(syntax.span(arguments(syntax, invocation).into_iter().find(is_torn)?));
    Some(format!("`{name}` puts no parentheses around {torn}, so the operator beside it takes only a part of it."))
}
