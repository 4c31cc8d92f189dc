//! Finds the invocations that stand between a requested sugar and its rule.

use super::definition::Token;
use super::expander::Invocation;
use crate::base::rule_name::RuleName;
use crate::rulekit::Context;
use crate::syntax::{Form, Run, Syntax, TokenId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sugar {
    Lambda,
    RangeFor,
    Binding,
    InitStatement,
}

impl Sugar {
    /// Its rule, and what a note calls it.
    fn names(self) -> (RuleName, &'static str) {
        match self {
            Sugar::Lambda => (RuleName::Lambda, "lambda"),
            Sugar::RangeFor => (RuleName::RangeFor, "range-based `for`"),
            Sugar::Binding => (RuleName::StructuredBinding, "structured binding"),
            Sugar::InitStatement => (RuleName::InitStatement, "init-statement"),
        }
    }
}

/// Whether tokens are worth reading for sugar.
pub fn may_hold_sugar(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| matches!(&*token.text, "[" | "for" | "if" | "switch"))
}

/// The requested sugar in tokens that `next` follows, each with its first token.
fn sugar_in(cx: &Context<'_>, tokens: &[&str], next: &str) -> Vec<(Sugar, usize)> {
    let syntax = Syntax::new(&format!("{} {next}", tokens.join(" ")));
    let mut found: Vec<_> = syntax.lambdas.iter().map(|lambda| (Sugar::Lambda, lambda.introducer.start)).collect();
    found.extend(syntax.binding_lists().map(|list| (Sugar::Binding, list.start)));
    for statement in &syntax.statements {
        let Form::Control { keyword, header, init, .. } = statement.form else { continue };
        let sugar = match syntax.word(keyword) {
            "for" => syntax.range_colon(syntax.condition(header, init)).map(|_| Sugar::RangeFor),
            _ => init.map(|_| Sugar::InitStatement),
        };
        found.extend(sugar.map(|sugar| (sugar, keyword)));
    }
    found.retain(|(sugar, _)| cx.rules.has(sugar.names().0));
    found
}

fn texts(tokens: &[Token]) -> Vec<&str> {
    tokens.iter().map(|token| &*token.text).collect()
}

/// Why an invocation must be expanded although nobody asked.
pub fn reason(cx: &Context<'_>, invocation: &Invocation) -> Option<String> {
    let (syntax, run) = (cx.syntax, invocation.run);
    let tokens = invocation.tokens.as_ref().ok()?;
    let because = |sugar: Sugar, what: &str| {
        Some(format!("`{}` is expanded first, because {}.", invocation.name(cx), what.replace('%', sugar.names().1)))
    };
    let arguments = run.after(Run::one(run.start));
    let words: Vec<&str> = arguments.iter().map(|at| syntax.word(at)).collect();
    let found = if words.contains(&"{") { sugar_in(cx, &words, "") } else { Vec::new() };
    let in_example = |(sugar, position): (Sugar, usize)| Some((sugar, arguments.iter().nth(position)?));
    let written: Vec<(Sugar, TokenId)> = found.into_iter().filter_map(in_example).collect();
    let copies = |at: TokenId| tokens.iter().filter(|token| token.source == Some(at)).count();
    let has_statements = tokens.iter().any(|token| token.source.is_none() && matches!(&*token.text, "{" | ";" | "for"));
    for &(sugar, at) in &written {
        match copies(at) {
            _ if invocation.trace.stringized.contains(&at) => {
                return because(sugar, "it makes a string of the % as written");
            }
            0 => return because(sugar, "it drops the % in its argument"),
            2.. => return because(sugar, "it repeats the % in its argument"),
            _ if has_statements || sugar == Sugar::Binding => {
                return because(sugar, "the plain form of the % does not fit in its argument");
            }
            _ => {}
        }
    }
    let result = may_hold_sugar(tokens).then(|| sugar_in(cx, &texts(tokens), syntax.word(run.end)))?;
    let is_written = |sugar: Sugar, at: TokenId| written.contains(&(sugar, at));
    let (sugar, _) = result.into_iter().find(|&(sugar, at)| {
        tokens.get(at).is_some_and(|first| !first.source.is_some_and(|at| is_written(sugar, at)))
    })?;
    because(sugar, "it holds the % that is lowered here")
}
