//! One use of an overloaded operator: its parts in the text, and the call that they make.

use super::Progress;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Code, Context, code};
use crate::syntax::Run;
use crate::syntax::lexer::{TokenKind, primary_token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Prefix,
    Postfix,
    Binary,
    /// `()` or `[]`.
    Brackets,
    Arrow,
}

pub struct Call<'a> {
    /// All that the operator stands for: `node`, or the rewritten comparison around it.
    pub whole: Node<'a>,
    pub node: Node<'a>,
    pub callee: Node<'a>,
    /// For `->`, up to the arrow.
    pub span: Span,
    pub form: Form,
    /// The operator, or its opening bracket.
    pub token: usize,
    /// The first operand of the call, which in a reversed comparison is written second.
    pub first: Operand<'a>,
    pub second: Option<Operand<'a>>,
    /// What a rewritten comparison does with the result: negates it, or compares it with zero.
    pub outer: Option<Node<'a>>,
}

#[derive(Clone, Copy)]
pub struct Operand<'a> {
    /// Converted to the type of the parameter.
    pub node: Node<'a>,
    pub run: Run,
}

fn calls(node: Node<'_>, name: &str) -> bool {
    node.is(Kind::CXXOperatorCallExpr) && node.callee().is_some_and(|callee| callee.target_name() == name)
}

/// The call that a rewritten comparison makes with the written operands, and what is done with its result.
fn rewritten(whole: Node<'_>) -> Option<(Node<'_>, Option<Node<'_>>)> {
    let top = whole.child(0)?.unwrapped();
    if calls(top, "operator==") {
        return Some((top, None));
    }
    let inner = top.children().map(Node::as_written).find(|&n| calls(n, "operator==") || calls(n, "operator<=>"))?;
    Some((inner, Some(top)))
}

/// Whether a call has no operator of its own in the text, but continues what the one around it stands for.
fn is_part_of_another(node: Node<'_>) -> bool {
    let comparison = node.ancestors().take(12).find(|outer| outer.is(Kind::CXXRewrittenBinaryOperator));
    comparison.and_then(rewritten).is_some_and(|(inner, outer)| inner == node || outer == Some(node))
        || calls(node, "operator->") && node.user().is_some_and(|(user, _)| calls(user, "operator->"))
}

impl<'a> Call<'a> {
    pub fn read(cx: &Context<'_>, whole: Node<'a>, span: Span) -> Option<Call<'a>> {
        let (node, outer) = match whole.kind() {
            Kind::CXXRewrittenBinaryOperator => rewritten(whole)?,
            Kind::CXXOperatorCallExpr if !is_part_of_another(whole) => (whole, None),
            _ => return None,
        };
        let (syntax, run) = (cx.syntax, cx.syntax.run(span));
        let callee = node.callee().filter(|callee| callee.is(Kind::DeclRefExpr))?;
        let operator = callee.target_name().strip_prefix("operator")?;
        let (first, second) = (node.child(1)?, node.child(2));
        let call =
            |form, token, first, second| Some(Call { whole, node, callee, span, form, token, first, second, outer });
        let operand = |node, start, end| Operand { node, run: Run::new(start, end) };
        if operator == "->" {
            let object = arrows(node).last()?.child(1)?;
            let object_run = syntax.run(cx.editable(object.as_written())?);
            let span = syntax.span(Run::new(object_run.start, object_run.end + 1));
            let found = call(Form::Arrow, object_run.end, Operand { node: object, run: object_run }, None)?;
            return (syntax.word(object_run.end) == "->").then_some(Call { span, ..found });
        }
        if matches!(operator, "()" | "[]") {
            let close = run.end.checked_sub(1)?;
            let open = syntax.partner(close).filter(|&open| open > run.start && open < close)?;
            let is_written = syntax.run(first.as_written().spelled_span()?).end == open;
            let inside = second.map(|second| operand(second, open + 1, close));
            return call(Form::Brackets, open, operand(first, run.start, open), inside).filter(|_| is_written);
        }
        let token = syntax.token_at(callee.spelled_span()?.start);
        let written = primary_token(syntax.word(token));
        let is_spelled = written == operator || whole != node && matches!(written, "!=" | "<" | ">" | "<=" | ">=");
        let (left, right) = (|node| operand(node, run.start, token), |node| operand(node, token + 1, run.end));
        match second {
            _ if !is_spelled || !run.has(token) => None,
            None => call(Form::Prefix, token, right(first), None),
            Some(_) if matches!(operator, "++" | "--") => call(Form::Postfix, token, left(first), None),
            Some(second) if first.as_written().start()? > syntax.offset(token) => {
                call(Form::Binary, token, right(first), Some(left(second)))
            }
            Some(second) => call(Form::Binary, token, left(first), Some(right(second))),
        }
    }

    /// Such as `operator+`.
    pub fn function(&self) -> &'a str {
        self.callee.target_name()
    }

    pub fn symbol(&self) -> &'a str {
        self.function().trim_start_matches("operator")
    }

    pub fn is_member(&self) -> bool {
        self.callee.target_kind() == Kind::CXXMethodDecl
    }

    pub fn is_shift(&self) -> bool {
        matches!(self.symbol(), "<<" | ">>")
    }

    pub fn is_reversed(&self) -> bool {
        self.form == Form::Binary && self.first.run.start > self.token
    }

    /// Whether what it becomes ends in a call, and has no built-in operator around that.
    pub fn is_postfix(&self) -> bool {
        self.outer.is_none_or(|outer| outer.is(Kind::CXXOperatorCallExpr))
    }

    /// Where the link before this one would be, in a chain of `<<` or `>>`.
    pub fn previous_link(&self, cx: &Context<'_>) -> Option<Span> {
        self.is_shift().then(|| cx.syntax.span(self.first.run))
    }

    /// Whether a directive such as `#if` stands between the operator and an operand.
    pub fn is_conditional(&self, cx: &Context<'_>) -> bool {
        let syntax = cx.syntax;
        let around = syntax.span(Run::new(self.token.saturating_sub(1), self.token + 2));
        let mut trivia = syntax.trivia_in(around).iter().filter(|token| self.span.contains(token.span));
        trivia.any(|token| token.kind == TokenKind::Directive)
    }

    pub fn arrow_count(&self) -> usize {
        arrows(self.node).count()
    }
}

/// The calls of `operator->` that one arrow makes, last first.
fn arrows(last: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(last), |call| call.child(1).map(Node::unwrapped).filter(|&n| calls(n, "operator->")))
}

impl Progress<'_, '_> {
    /// The object or first argument, and the other arguments.
    pub fn operands(&self, call: &Call<'_>) -> (Code, Code) {
        let syntax = self.cx.syntax;
        let first = if call.is_member() { self.object(call.first) } else { self.argument(call.first) };
        let rest = match (call.form, call.second) {
            (Form::Postfix, _) => code!["0"],
            (Form::Brackets, Some(only)) if call.symbol() == "[]" && call.node.arguments().count() == 2 => {
                self.argument(only)
            }
            (Form::Brackets, _) => code![Span::new(syntax.token_span(call.token).end, call.span.end - 1)],
            (_, second) => code![second.map(|second| self.argument(second))],
        };
        let Some(second) = call.second.filter(|_| call.form == Form::Binary) else { return (first, rest) };
        (self.with_comments(call, call.first, first), self.with_comments(call, second, rest))
    }

    /// An operand with the `/* */` comments between it and the operator, which are about it.
    fn with_comments(&self, call: &Call<'_>, operand: Operand<'_>, code: Code) -> Code {
        let syntax = self.cx.syntax;
        let (written, operator) = (syntax.span(operand.run), syntax.token_span(call.token));
        let is_left = written.start < operator.start;
        let gap = if is_left { Span::new(written.end, operator.start) } else { Span::new(operator.end, written.start) };
        let comments = syntax.trivia_in(gap);
        match comments.first().zip(comments.last()).filter(|_| !gap.of(&syntax.text).contains('\n')) {
            Some((first, last)) if is_left => code![code, " ", first.span.to(last.span)],
            Some((first, last)) => code![first.span.to(last.span), " ", code],
            None => code,
        }
    }

    fn object(&self, operand: Operand<'_>) -> Code {
        let bare = self.cx.unparenthesized(operand.run);
        let span = self.cx.syntax.span(bare);
        let node = if bare == operand.run { operand.node } else { operand.node.as_written_bare() };
        // An arrow's span ends at the arrow, so it is never that of an operand.
        code![span].parenthesized_if(!self.lowered.get(&span).copied().unwrap_or_else(|| node.is_postfix()))
    }

    pub fn argument(&self, operand: Operand<'_>) -> Code {
        let (span, node) = (self.cx.syntax.span(self.cx.unparenthesized(operand.run)), operand.node.as_written_bare());
        let is_comma = node.operator() == "," || calls(node, "operator,") && !self.lowered.contains_key(&span);
        code![span].parenthesized_if(is_comma)
    }

    pub fn write(&self, call: &Call<'_>, name: &Names, (first, rest): (Code, Code)) -> Code {
        let invocation = match call.form {
            Form::Arrow => code![first, ".operator->()".repeat(call.arrow_count()), "->"],
            _ => invoke(&name.own, call.is_member(), first, rest),
        };
        let Some(outer) = call.outer else { return invocation };
        let zero_first = outer.arguments().next().is_some_and(|first| first.as_written() != call.node);
        let (left, right) = if zero_first { (code!["0"], invocation) } else { (invocation, code!["0"]) };
        match outer.callee() {
            Some(callee) => invoke(&name.outer, callee.target_kind() == Kind::CXXMethodDecl, left, right),
            None if outer.is(Kind::UnaryOperator) => code!["!", left],
            None => code![left, format!(" {} ", outer.operator()), right],
        }
    }
}

/// The functions as the call names them: the operator's own, and the one that compares its result with zero.
pub struct Names {
    pub own: String,
    pub outer: String,
}

fn invoke(name: &str, is_member: bool, first: Code, rest: Code) -> Code {
    match is_member {
        true => code![first, format!(".{name}("), rest, ")"],
        false => code![format!("{name}("), Code::join([first, rest], ", "), ")"],
    }
}
