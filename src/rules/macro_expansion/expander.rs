//! Replaces the invocations of the example's macros by their tokens, [cpp.replace].

use std::collections::BTreeSet;
use std::rc::Rc;

use super::definition::{Definition, Token};
use super::questions::Answers;
use super::replacement::Arguments;
use super::table::{Reading, Table};
use crate::rulekit::Context;
use crate::syntax::lexer::TokenKind;
use crate::syntax::{Run, TokenId};

/// The tokens that one invocation may come to, and that it and the whole example may pass through on the way.
const MOST_TOKENS: usize = 4_000;
pub const MOST_STEPS: usize = 200_000;
const MOST_STEPS_IN_ALL: usize = 4_000_000;
const MOST_DEPTH: usize = 100;

const TOO_LARGE: &str = "Its expansion is too large or too deeply nested to show.";

pub const COUNTER: &str = "__COUNTER__";
pub const LINE: &str = "__LINE__";

/// A macro's name in the example, with all that its expansion takes from the text after it.
pub struct Invocation {
    pub run: Run,
    pub tokens: Result<Vec<Token>, String>,
    pub trace: Trace,
}

/// What happened during an expansion.
#[derive(Default)]
pub struct Trace {
    /// The macros that were replaced, built-in ones too.
    pub used: BTreeSet<Rc<str>>,
    /// The macros whose names are left in the result, where a second reading would replace them.
    pub left: BTreeSet<Rc<str>>,
    /// The names whose spelling mattered, so that the result is right only if they are no macros.
    pub spelled: BTreeSet<Rc<str>>,
    /// The tokens of the example that went into a string.
    pub stringized: BTreeSet<TokenId>,
    pub string: Option<Rc<str>>,
    pub pasted: Option<Rc<str>>,
    /// A macro's name that `#` or `##` took as it is written, with that operator.
    pub unexpanded: Option<(Rc<str>, &'static str)>,
    /// Whether `#` or `##` took what another macro had made of an argument.
    pub takes_expansion: bool,
    pub is_assumed: bool,
}

impl Invocation {
    pub fn name<'a>(&self, cx: &Context<'a>) -> &'a str {
        cx.syntax.word(self.run.start)
    }
}

pub fn invocations(cx: &Context<'_>) -> Vec<Invocation> {
    let (syntax, mut found) = (cx.syntax, Vec::new());
    let (answers, table, trace) = (Answers(cx), Table::default(), Trace::default());
    let mut expander =
        Expander { cx, answers, table, trace, rest: syntax.all(), last: None, counter: 0, steps: 0, last_step: 0 };
    let mut directives = syntax.directives().peekable();
    while let Some(start) = expander.rest.iter().next() {
        while let Some(line) = directives.next_if(|line| line.span.start < syntax.offset(start)) {
            expander.table.follow(line, expander.answers);
        }
        let name = syntax.word(start);
        let is_called = |definition: &Definition| {
            definition.parameters.is_none() || syntax.called_name(Run::one(start).end).is_some()
        };
        let is_invoked = expander.table.get(name).is_some_and(|entry| is_called(&entry.definition));
        if expander.table.reading() != Reading::Skipped && (is_invoked || name == COUNTER || name == LINE) {
            found.push(expander.invocation());
        } else {
            expander.rest = expander.rest.after(Run::one(start));
        }
    }
    found
}

pub struct Expander<'a> {
    cx: &'a Context<'a>,
    answers: Answers<'a>,
    pub table: Table,
    pub trace: Trace,
    /// The tokens of the example that are not yet read, and the last that is.
    rest: Run,
    last: Option<TokenId>,
    counter: usize,
    steps: usize,
    last_step: usize,
}

impl Expander<'_> {
    fn invocation(&mut self) -> Invocation {
        let (syntax, start) = (self.cx.syntax, self.rest.start);
        self.last_step = (self.steps + MOST_STEPS).min(MOST_STEPS_IN_ALL);
        let name = self.read().into_iter().collect();
        let mut tokens = self.scan(name, 0);
        if let Some(list) = syntax.parentheses_after(start).filter(|_| tokens.is_err()) {
            self.rest = self.rest.after(list);
        }
        let run = Run::new(start, self.rest.start);
        if syntax.trivia_in(syntax.span(run)).iter().any(|trivia| trivia.kind != TokenKind::Comment) {
            tokens = Err("Its arguments hold a directive, or dots that stand for code left out.".into());
        }
        tokens = tokens.and_then(|tokens| if tokens.len() > MOST_TOKENS { Err(TOO_LARGE.into()) } else { Ok(tokens) });
        let (result, mut is_torn) = (tokens.as_deref().unwrap_or_default(), false);
        for (index, token) in result.iter().enumerate() {
            is_torn |= token.source.is_none() && token.text.contains('\n');
            let next = result.get(index + 1).map_or(syntax.word(run.end), |next| &next.text);
            if self.table.get(&token.text).is_some_and(|entry| entry.definition.parameters.is_none() || next == "(") {
                self.trace.left.insert(token.text.clone());
            }
        }
        if is_torn {
            tokens = Err("Its raw string has several lines, which indenting would change.".into());
        }
        if let Some(name) = self.trace.spelled.iter().find(|name| self.answers.may_be_macro(name)) {
            tokens = Err(format!("The result depends on the text of `{name}`, which the example does not define."));
        }
        Invocation { run, tokens, trace: std::mem::take(&mut self.trace) }
    }

    fn read(&mut self) -> Option<Token> {
        let syntax = self.cx.syntax;
        let at = self.rest.iter().next()?;
        self.rest = self.rest.after(Run::one(at));
        self.last = Some(at);
        let follows_space = !syntax.gap_before(at).is_empty();
        Some(Token { source: Some(at), ..Token::new(syntax.word(at), follows_space) })
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), String> {
        self.steps += steps;
        if self.steps > self.last_step { Err(TOO_LARGE.into()) } else { Ok(()) }
    }

    /// [cpp.rescan]. At depth 0 a macro may take its arguments from the rest of the example.
    pub fn scan(&mut self, mut pending: Vec<Token>, depth: usize) -> Result<Vec<Token>, String> {
        self.spend(if depth > MOST_DEPTH { MOST_STEPS } else { pending.len() })?;
        pending.reverse();
        let (mut done, mut owes_space) = (Vec::new(), false);
        while let Some(mut token) = pending.pop() {
            token.follows_space |= std::mem::take(&mut owes_space);
            let is_called = match pending.last() {
                Some(next) => next.is("("),
                None => depth == 0 && self.cx.syntax.word(self.rest.start) == "(",
            };
            let entry = self.table.get(&token.text).filter(|_| !token.hidden.contains(&token.text));
            let Some(entry) = entry.filter(|entry| is_called || entry.definition.parameters.is_none()).cloned() else {
                done.push(self.plain(token)?);
                continue;
            };
            let (definition, name) = (&*entry.definition, &token.text);
            self.trace.used.insert(name.clone());
            self.trace.is_assumed |= entry.reading == Reading::Assumed;
            if entry.reading == Reading::Unknown {
                return Err(format!("Only a compiler can tell which definition of `{name}` holds here."));
            }
            let (mut hidden, mut written) = (token.hidden.to_vec(), Vec::new());
            if definition.parameters.is_some() {
                let close;
                (written, close) = self.arguments(definition, &mut pending, depth)?;
                hidden.retain(|outer| close.hidden.contains(outer));
            }
            hidden.push(name.clone());
            let mut arguments = Arguments { expanded: vec![None; written.len()], written, depth };
            let mut replacement = self.substitute(definition, &definition.body, &mut arguments)?;
            replacement.retain(|token| !token.text.is_empty());
            self.spend(if hidden.len() > MOST_DEPTH { MOST_STEPS } else { 1 + replacement.len() })?;
            match replacement.first_mut() {
                Some(first) => first.follows_space = token.follows_space,
                None => owes_space = token.follows_space,
            }
            let hidden = Rc::new(hidden);
            for mut part in replacement.into_iter().rev() {
                let more = || part.hidden.iter().filter(|name| !hidden.contains(name));
                part.hidden = match more().next() {
                    None => Rc::clone(&hidden),
                    Some(_) => Rc::new(hidden.iter().chain(more()).cloned().collect()),
                };
                pending.push(part);
            }
        }
        Ok(done)
    }

    /// A token that invokes none of the example's macros.
    fn plain(&mut self, token: Token) -> Result<Token, String> {
        let value = match &*token.text {
            COUNTER => {
                self.counter += 1;
                self.counter - 1
            }
            LINE if self.table.renumbers_lines => return Err("A `#line` directive decides its value.".into()),
            LINE => self.cx.line(self.cx.syntax.offset(token.source.or(self.last).unwrap_or(self.rest.start))),
            _ => return Ok(Token { is_scanned: true, ..token }),
        };
        self.trace.used.insert(token.text);
        Ok(Token::new(&value.to_string(), token.follows_space))
    }

    /// One argument for each parameter, and the closing parenthesis.
    fn arguments(
        &mut self,
        definition: &Definition,
        pending: &mut Vec<Token>,
        depth: usize,
    ) -> Result<(Vec<Vec<Token>>, Token), String> {
        let count = definition.parameters.as_ref().map_or(0, Vec::len);
        let mismatch = || format!("The arguments do not match the parameters of `{}`.", definition.name);
        let (mut all, mut current, mut open) = (Vec::new(), Vec::new(), 0);
        let close = loop {
            self.spend(1)?;
            let token = pending.pop().or_else(|| (depth == 0).then(|| self.read()).flatten()).ok_or_else(mismatch)?;
            open += i32::from(token.is("(")) - i32::from(token.is(")"));
            match (&*token.text, open) {
                (_, 0) => break token,
                ("(", 1) => {}
                (",", 1) if !definition.is_variadic || all.len() + 1 < count => all.push(std::mem::take(&mut current)),
                _ => current.push(token),
            }
        };
        all.extend((count > 0 || !current.is_empty()).then_some(current));
        all.extend((definition.is_variadic && all.len() + 1 == count).then(Vec::new));
        if all.len() == count { Ok((all, close)) } else { Err(mismatch()) }
    }
}
