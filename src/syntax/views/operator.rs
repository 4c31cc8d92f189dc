//! The tokens of an operator or cast whose extent the compiler has given.

use crate::base::span::Span;
use crate::syntax::lexer::{TokenKind, primary_token};
use crate::syntax::{Run, Syntax, TokenId};

/// An operator with the tokens on both sides of it. A unary one has none on one side.
#[derive(Clone, Copy)]
pub struct OperatorSyntax<'a> {
    /// The operator, or its opening bracket.
    pub token: TokenId,
    /// Such as `&&`, also where it is written `and`.
    pub symbol: &'a str,
    pub left: Run,
    /// For brackets, what is between them.
    pub right: Run,
}

/// `(type)operand` or `type(operand)`
#[derive(Clone, Copy)]
pub struct CastSyntax {
    pub ty: Run,
    pub operand: Run,
    /// The first token of the whole cast.
    pub start: TokenId,
}

impl Syntax {
    /// An expression, split at the operator that is at an offset.
    pub fn operator_in(&self, whole: Span, offset: usize) -> Option<OperatorSyntax<'_>> {
        let (run, token) = (self.run(whole), self.token_at(offset));
        let (left, right) = (Run::new(run.start, token), Run::new(token + 1, run.end));
        run.has(token).then(|| OperatorSyntax { token, symbol: primary_token(self.word(token)), left, right })
    }

    /// The operator that follows an operand.
    pub fn operator_after(&self, operand: Span) -> OperatorSyntax<'_> {
        let left = self.run(operand);
        let right = Run::new(left.end + 1, left.end + 1);
        OperatorSyntax { token: left.end, symbol: primary_token(self.word(left.end)), left, right }
    }

    /// A call or subscript, split at the brackets that end it.
    pub fn last_brackets(&self, whole: Span) -> Option<OperatorSyntax<'_>> {
        let run = self.run(whole);
        let close = run.end.checked_sub(1)?;
        let open = self.partner(close).filter(|&open| open > run.start && open < close)?;
        let (left, right) = (Run::new(run.start, open), Run::new(open + 1, close));
        Some(OperatorSyntax { token: open, symbol: self.word(open), left, right })
    }

    /// Whether a directive such as `#if` stands between an operator and an operand.
    pub fn has_directive_at(&self, operator: TokenId, whole: Span) -> bool {
        let around = self.span(Run::new(operator.saturating_sub(1), operator + 2));
        self.trivia_in(around).iter().any(|token| token.kind == TokenKind::Directive && whole.contains(token.span))
    }

    /// The parts of what the compiler takes for a cast in either notation. None for `T{x}` and `auto(x)`.
    pub fn cast(&self, whole: Span, is_c_style: bool) -> Option<CastSyntax> {
        let run = self.run(whole);
        let cast = |ty, operand| Some(CastSyntax { ty, operand, start: run.start });
        if !is_c_style {
            let call = self.last_brackets(whole).filter(|call| call.symbol == "(" && !call.right.is_empty())?;
            return cast(call.left, call.right).filter(|_| self.word(run.start) != "auto");
        }
        if let Some(node) = self.grammar_of(run, "cast_expression") {
            let part = |name: &str| node.child_by_field_name(name).map(|part| self.tokens_of(part));
            return cast(part("type")?, part("value")?);
        }
        // The grammar cannot know that the `T` of `(T)-x` or `(T)(x)` is a type.
        let ty = self.group(run.start).filter(|ty| self.word(run.start) == "(" && ty.end < run.end)?;
        cast(ty.inside(), Run::new(ty.end, run.end))
    }

    /// An expression with the parentheses that enclose just it, and whether a `return` stands before them, if the
    /// two are all of a statement.
    pub fn as_whole_statement(&self, expression: Span) -> Option<(Span, bool)> {
        let mut run = self.run(expression);
        let statement = self.statement_at(run.start)?.run;
        while run.start > statement.start
            && self.before(run.start) == "("
            && self.partner(run.start - 1) == Some(run.end)
        {
            run = Run::new(run.start - 1, run.end + 1);
        }
        let is_returned = self.before(run.start) == "return";
        let whole = Run::new(run.start - usize::from(is_returned), run.end + usize::from(self.word(run.end) == ";"));
        (whole == statement).then(|| (self.span(run), is_returned))
    }

    /// The bracket with which a span starts, if it is `(` or `{`.
    pub fn opening_bracket(&self, span: Span) -> Option<&str> {
        Some(self.word(self.token_at(span.start))).filter(|word| matches!(*word, "(" | "{"))
    }

    /// Whether `T(x)` in the place of an expression could be read as a parameter's declaration.
    pub fn could_declare_parameter(&self, expression: Span) -> bool {
        let first = self.token_at(expression.start);
        self.is_word(first) && self.opener(first).is_some_and(|open| self.word(open) == "(")
    }

    pub fn overloads_comma(&self) -> bool {
        self.occurrences("operator", self.all()).any(|at| self.word(at + 1) == ",")
    }

    /// Whether the variable with its name at an offset is declared `auto`, without `*`.
    pub fn is_declared_auto(&self, name: usize) -> bool {
        let name = self.token_at(name);
        let deduced = self.statement_at(name).and_then(|statement| self.deduced_variable(statement.run.start, name));
        deduced.is_some_and(|deduced| !self.has_word(deduced.marks, "*"))
    }
}
