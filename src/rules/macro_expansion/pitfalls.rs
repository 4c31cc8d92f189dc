//! The ways in which an expansion does not behave like the call or constant that it looks like.

use std::collections::BTreeSet;

use super::definition::Token;
use super::expander::{Invocation, Trace};
use super::grouping::{is_torn, outside_brackets, stretches};
use crate::rulekit::Context;
use crate::syntax::lexer::is_shouted;
use crate::syntax::{Container, Run, TokenId};

/// How many of the macros inside one expansion are looked at.
const MOST_NESTED: usize = 20;

pub struct Pitfall {
    pub kind: PitfallKind,
    pub note: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PitfallKind {
    EscapedStatement,
    StolenElse,
    /// With the token that has the effect, and how often it is written.
    Repeated(TokenId, usize),
    Dropped(TokenId),
    Regrouped,
    FirstDeclaratorOnly,
}

struct Expansion<'a> {
    cx: &'a Context<'a>,
    run: Run,
    name: &'a str,
    tokens: &'a [Token],
    arguments: Vec<Run>,
    trace: &'a Trace,
}

pub fn find(cx: &Context<'_>, invocation: &Invocation, tokens: &[Token]) -> Option<Pitfall> {
    let run = invocation.run;
    let list = cx.syntax.parentheses_after(run.start).filter(|_| run.len() > 1);
    let arguments = list.map_or(Vec::new(), |list| cx.syntax.split_commas(list.inside()));

    let expansion = Expansion { cx, run, name: invocation.name(cx), tokens, arguments, trace: &invocation.trace };
    expansion
        .escaped_statement()
        .or_else(|| expansion.miscounted_effect())
        .or_else(|| expansion.regrouped())
        .or_else(|| expansion.first_declarator_only())
}

impl Expansion<'_> {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().map(|token| &*token.text)
    }

    fn escaped_statement(&self) -> Option<Pitfall> {
        let syntax = self.cx.syntax;
        let name = self.name;
        let statement = syntax.statement_at(self.run.start)?;
        let parent = &syntax.statements[statement.parent?];
        if statement.run.start != self.run.start || statement.container != Container::Body || !parent.is_control() {
            return None;
        }
        let keyword = syntax.word(parent.run.start);
        let outer: Vec<_> = outside_brackets(self.words()).collect();
        let goes_on = |at: usize| {
            self.tokens.get(at + 1).is_some_and(|next| !next.is("else") && !next.is("while") && !next.is(";"))
        };
        if outer.iter().any(|&(at, word)| word == ";" && goes_on(at)) {
            let note = format!("Only the first statement of `{name}` belongs to the `{keyword}`.");
            return Some(Pitfall { kind: PitfallKind::EscapedStatement, note });
        }
        let count = |wanted: &str| outer.iter().filter(|(_, word)| *word == wanted).count();
        let has_else = parent.run.has(statement.run.end) && syntax.word(statement.run.end) == "else";
        let note = format!(
            "`{name}` ends in an `if` of its own, and an `else` belongs to the nearest `if`, however it is indented."
        );
        (has_else && count("if") > count("else")).then_some(Pitfall { kind: PitfallKind::StolenElse, note })
    }

    /// `#define TEXT char*` is no alias: in `TEXT a, b;` the `*` goes with `a`.
    fn first_declarator_only(&self) -> Option<Pitfall> {
        let syntax = self.cx.syntax;
        let mark = self.words().last().filter(|last| matches!(*last, "*" | "&"))?;
        let statement = syntax.statement_at(self.run.start)?;
        let [first, second, ..] = syntax.split_commas(statement.run)[..] else { return None };
        let is_declared = |at: TokenId| self.cx.facts.declared_at(syntax.offset(at)).next().is_some();
        let note = format!(
            "`{}` is only tokens and no alias, so its `{mark}` goes with `{}` and not with `{}`.",
            self.name,
            syntax.identifier(self.run.end),
            syntax.identifier(second.start)
        );
        let applies = first.has(self.run.end) && is_declared(self.run.end) && is_declared(second.start);
        applies.then_some(Pitfall { kind: PitfallKind::FirstDeclaratorOnly, note })
    }

    fn miscounted_effect(&self) -> Option<Pitfall> {
        let name = self.name;
        let evaluated = self.evaluated_sources();
        self.arguments.iter().find_map(|&argument| {
            let effect = self.cx.syntax.first_effect(argument)?;
            let quoted = self.cx.syntax.quote(self.cx.syntax.span(argument));
            let is_invocation = self
                .cx
                .syntax
                .called_name(effect)
                .is_some_and(|called| self.trace.used.contains(called) || is_shouted(called));
            let is_written = self.tokens.iter().any(|token| token.source == Some(effect));
            match evaluated.iter().filter(|&&source| source == effect).count() {
                0 if !is_written && !is_invocation && !self.trace.stringized.contains(&effect) => Some(Pitfall {
                    kind: PitfallKind::Dropped(effect),
                    note: format!("`{name}` leaves {quoted} out of its expansion, so it is never evaluated."),
                }),
                0 | 1 => None,
                count => Some(Pitfall {
                    kind: PitfallKind::Repeated(effect, count),
                    note: format!("`{name}` writes {quoted} {count} times, so it can be evaluated more than once."),
                }),
            }
        })
    }

    /// The tokens of the example in the expansion, but for those under `sizeof` and its like.
    fn evaluated_sources(&self) -> Vec<TokenId> {
        let mut found = Vec::new();
        let mut unevaluated = Vec::new();
        let mut previous = "";
        for token in self.tokens {
            let is_inside = unevaluated.last() == Some(&true);
            match &*token.text {
                "(" => unevaluated.push(
                    is_inside || matches!(previous, "sizeof" | "decltype" | "noexcept" | "typeof" | "__typeof__"),
                ),
                ")" => drop(unevaluated.pop()),
                _ => {}
            }
            found.extend(token.source.filter(|_| !is_inside));
            previous = &token.text;
        }
        found
    }

    fn regrouped(&self) -> Option<Pitfall> {
        let syntax = self.cx.syntax;
        let name = self.name;
        let (before, after) = syntax.neighbours(self.run);
        let words: Vec<&str> = before.into_iter().chain(self.words()).chain([after]).collect();
        let has_torn = |is_part: &dyn Fn(&Token) -> bool| {
            let mut parts = stretches(self.tokens, is_part).into_iter();
            parts.any(|part| is_torn(&words, part.start + before.len()..part.end + before.len()))
        };
        let torn_argument = || {
            let is_whole =
                |argument: &&Run| argument.iter().all(|at| self.tokens.iter().any(|token| token.source == Some(at)));
            let mut plain = self.arguments.iter().filter(|argument| argument.len() < 100).filter(is_whole);
            let argument = plain.find(|argument| has_torn(&|token| token.source.is_some_and(|at| argument.has(at))))?;
            Some(format!("`{name}` puts no parentheses around {}", syntax.quote(syntax.span(*argument))))
        };
        let torn_macro = || {
            let nested: BTreeSet<_> = self.tokens.iter().flat_map(|token| token.hidden.iter()).collect();
            let inner =
                nested.into_iter().take(MOST_NESTED).find(|inner| has_torn(&|token| token.hidden.contains(inner)))?;
            Some(format!("`{inner}` brings no parentheses"))
        };
        let whole = has_torn(&|_| true).then(|| format!("`{name}` brings no parentheses"));
        let cause = whole.or_else(torn_argument).or_else(torn_macro)?;
        Some(Pitfall {
            kind: PitfallKind::Regrouped,
            note: format!("{cause}, so the operator beside it takes only a part of it."),
        })
    }
}
