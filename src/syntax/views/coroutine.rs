//! Coroutines, known by their keywords, and what moving a variable to a frame needs to know of its text.

use crate::base::span::Span;
use crate::syntax::{Form, Run, Statement, Syntax, TokenId};

const KEYWORDS: [&str; 3] = ["co_await", "co_yield", "co_return"];

pub struct CoroutineSyntax<'a> {
    /// The block of the function or lambda.
    pub body: &'a Statement,
    /// Each `co_await` and `co_yield` that is its own.
    pub suspensions: Vec<Span>,
}

/// What follows a declarator.
#[derive(Clone, Copy)]
pub enum InitializerSyntax {
    /// The text after the `=`.
    Equals(Span),
    /// The text between the parentheses.
    Parentheses(Span),
    /// With its braces, and without any `=`.
    List(Span),
    Absent,
}

impl Syntax {
    /// The keywords of coroutines in a run, without the names of operator functions.
    fn coroutine_keywords(&self, run: Run) -> impl Iterator<Item = TokenId> {
        let all = KEYWORDS.into_iter().flat_map(move |keyword| self.occurrences(keyword, run));
        all.filter(|&at| self.before(at) != "operator")
    }

    /// The blocks of the functions and lambdas around a token, innermost first.
    fn bodies_around(&self, at: TokenId) -> impl Iterator<Item = &Statement> {
        self.around(at).filter(|block| {
            let is_of_function =
                block.parent.is_some_and(|id| matches!(self.statements[id].form, Form::Function { .. }));
            block.form == Form::Block && (is_of_function || self.lambda_with_body(block.run.start).is_some())
        })
    }

    pub fn coroutines(&self) -> Vec<CoroutineSyntax<'_>> {
        let owned = |at: TokenId| Some((self.bodies_around(at).next()?.id, at));
        let mut keywords: Vec<_> = self.coroutine_keywords(self.all()).filter_map(owned).collect();
        // The handlers of a function try block belong to its body.
        for (body, _) in &mut keywords {
            let function = self.statements[*body].parent.map(|id| &self.statements[id]);
            let is_lambda = self.lambda_with_body(self.statements[*body].run.start).is_some();
            *body = function
                .and_then(|function| self.body_of(function))
                .filter(|_| !is_lambda)
                .map_or(*body, |first| first.id);
        }
        keywords.sort();
        let of_one_body = keywords.chunk_by(|a, b| a.0 == b.0).map(|own| {
            let suspensions = own.iter().filter(|&&(_, at)| self.word(at) != "co_return");
            let suspensions = suspensions.map(|&(_, at)| self.token_span(at)).collect();
            CoroutineSyntax { body: &self.statements[own[0].0], suspensions }
        });
        of_one_body.collect()
    }

    /// Whether an offset is in a coroutine's body, or starts a lambda that is a coroutine.
    pub fn is_part_of_coroutine(&self, offset: usize) -> bool {
        let at = self.token_at(offset);
        let starting = self.lambdas.iter().filter(|lambda| lambda.introducer.start == at).map(|lambda| lambda.body);
        let mut bodies = self.bodies_around(at).map(|body| body.run).chain(starting);
        bodies.any(|body| {
            let mut owners = self.coroutine_keywords(body).filter_map(|keyword| self.bodies_around(keyword).next());
            owners.any(|owner| owner.run == body)
        })
    }

    pub fn is_function_try_block(&self, body: &Statement) -> bool {
        self.before(body.run.start) == "try"
    }

    /// The return type of the function or lambda that has a body.
    pub fn written_result(&self, body: &Statement) -> Option<Run> {
        if let Some(lambda) = self.lambda_with_body(body.run.start) {
            return lambda.return_type;
        }
        let function = self.function_defined_by(&self.statements[body.parent?])?;
        let after_heads = self.template_heads(function.lead.start).1;
        let is_specifier = |at: &TokenId| matches!(self.word(*at), "static" | "inline" | "virtual" | "friend");
        let start = (after_heads..function.lead.end).find(|at| !is_specifier(at))?;
        let end = self.qualifier_of(&self.statements[body.parent?]).map_or(function.lead.end, |scope| scope.start);
        function.trailing_return.or(Some(Run::new(start, end.min(function.lead.end))).filter(|run| !run.is_empty()))
    }

    /// The initializer of the variable whose name is at an offset, and whose declarator ends at `end`.
    pub fn initializer_of(&self, name: usize, end: usize) -> InitializerSyntax {
        let mut at = self.token_at(name) + 1;
        loop {
            at = match self.word(at) {
                "[" => self.skip(at),
                // The parameters of a pointer to a function.
                ")" if self.word(at + 1) == "(" && self.offset(at) < end => self.skip(at + 1),
                ")" if self.offset(at) < end => at + 1,
                _ => break,
            };
        }
        let value = at + usize::from(self.word(at) == "=");
        match (self.word(at), self.group(value)) {
            (_, Some(list)) if self.word(value) == "{" => InitializerSyntax::List(self.span(list)),
            ("(", Some(group)) => InitializerSyntax::Parentheses(self.span(group.inside())),
            ("=", _) => InitializerSyntax::Equals(Span::new(self.offset(value), end)),
            _ => InitializerSyntax::Absent,
        }
    }

    /// A name with the `.` that follows it.
    pub fn with_member_dot(&self, name: Span) -> Option<Span> {
        let next = self.token_at(name.end);
        (self.word(next) == ".").then(|| name.to(self.token_span(next)))
    }

    /// Whether a `*` put before a name would apply to that name alone, and start no comment.
    pub fn takes_star(&self, name: Span) -> bool {
        let is_postfix = matches!(self.word(self.token_at(name.end)), "(" | "[" | "++" | "--" | "->" | ".");
        !is_postfix && !self.text[..name.start].ends_with('/')
    }

    /// A statement's text with the white space up to the next line's, so that taking it out leaves no empty line.
    pub fn with_line_break(&self, statement: Span) -> Span {
        let rest = &self.text[statement.end..];
        let gap = &rest[..rest.len() - rest.trim_start().len()];
        let is_last = rest.trim_start().starts_with('}');
        if gap.contains('\n') && !is_last { Span::new(statement.start, statement.end + gap.len()) } else { statement }
    }
}
