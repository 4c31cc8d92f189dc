//! One use of an overloaded operator: its parts in the text, and the call that they make.

use super::Progress;
use crate::base::span::Span;
use crate::facts::{Kind, Node, OverloadedOperator};
use crate::rulekit::{Code, Context, Piece, code};
use crate::syntax::{OperatorSyntax, Run, TokenId};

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
    pub token: TokenId,
    /// The first operand of the call, which in a reversed comparison is written second.
    pub first: Operand<'a>,
    pub second: Option<Operand<'a>>,
    /// What a rewritten comparison does with the result: negates it, or compares it with zero.
    pub outer: Option<Node<'a>>,
    pub is_reversed: bool,
    /// How many calls of `operator->` an arrow makes.
    pub arrow_count: usize,
}

#[derive(Clone, Copy)]
pub struct Operand<'a> {
    /// Converted to the type of the parameter.
    pub node: Node<'a>,
    pub run: Run,
}

impl<'a> Call<'a> {
    pub fn read(cx: &Context<'_>, whole: Node<'a>, span: Span) -> Option<Call<'a>> {
        let (syntax, operator) = (cx.syntax, OverloadedOperator::of(whole)?);
        let OverloadedOperator { node, callee, first, second, outer, .. } = operator;
        let call = |form, written: OperatorSyntax<'_>, first, second| Call {
            whole,
            node,
            callee,
            span,
            form,
            token: written.token,
            first,
            second,
            outer,
            is_reversed: operator.is_reversed(),
            arrow_count: operator.arrows().count(),
        };
        let left = |written: OperatorSyntax<'_>, node| Operand { node, run: written.left };
        let right = |written: OperatorSyntax<'_>, node| Operand { node, run: written.right };
        if operator.symbol() == "->" {
            let object = operator.arrows().last()?.arguments().next()?;
            let object_span = cx.editable(object.as_written())?;
            let written = Some(syntax.operator_after(object_span)).filter(|written| written.symbol == "->")?;
            let span = object_span.to(syntax.token_span(written.token));
            return Some(Call { span, ..call(Form::Arrow, written, left(written, object), None) });
        }
        if matches!(operator.symbol(), "()" | "[]") {
            let written = syntax.last_brackets(span)?;
            let is_written = syntax.operator_after(first.as_written().spelled_span()?).token == written.token;
            let inside = second.map(|second| right(written, second));
            return is_written.then(|| call(Form::Brackets, written, left(written, first), inside));
        }
        let written = syntax.operator_in(span, callee.spelled_span()?.start)?;
        let is_spelled = written.symbol == operator.symbol()
            || operator.is_rewritten() && matches!(written.symbol, "!=" | "<" | ">" | "<=" | ">=");
        is_spelled.then(|| match second {
            None => call(Form::Prefix, written, right(written, first), None),
            Some(_) if operator.is_postfix_update() => call(Form::Postfix, written, left(written, first), None),
            Some(second) if operator.is_reversed() => {
                call(Form::Binary, written, right(written, first), Some(left(written, second)))
            }
            Some(second) => call(Form::Binary, written, left(written, first), Some(right(written, second))),
        })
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

    /// Whether what it becomes ends in a call, and has no built-in operator around that.
    pub fn is_postfix(&self) -> bool {
        self.outer.is_none_or(|outer| outer.is(Kind::CXXOperatorCallExpr))
    }

    /// Where the link before this one would be, in a chain of `<<` or `>>`.
    pub fn previous_link(&self, cx: &Context<'_>) -> Option<Span> {
        self.is_shift().then(|| cx.syntax.span(cx.unparenthesized(self.first.run)))
    }

    /// Whether a directive such as `#if` stands between the operator and an operand.
    pub fn is_conditional(&self, cx: &Context<'_>) -> bool {
        cx.syntax.has_directive_at(self.token, self.span)
    }

    /// Whether it is a stage of a pipeline, to which the author gave a line of its own.
    pub fn starts_line(&self, cx: &Context<'_>) -> bool {
        let is_binary = self.form == Form::Binary && self.outer.is_none();
        is_binary && self.symbol() == "|" && cx.syntax.starts_line(cx.syntax.offset(self.token))
    }
}

impl Progress<'_, '_> {
    /// The object or first argument, and the other arguments.
    pub fn operands(&self, call: &Call<'_>) -> (Code, Code) {
        let syntax = self.cx.syntax;
        let first = if call.is_member() { self.object(call.first) } else { self.argument(call.first) };
        let closing_bracket = syntax.token_span(syntax.partner(call.token).unwrap_or(call.token));
        let rest = match (call.form, call.second) {
            (Form::Postfix, _) => code!["0"],
            (Form::Brackets, Some(only)) if call.symbol() == "[]" && call.node.arguments().count() == 2 => {
                self.argument(only)
            }
            (Form::Brackets, _) => code![Span::new(syntax.token_span(call.token).end, closing_bracket.start)],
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
        let is_comma = node.operator() == "," || node.calls_operator(",") && !self.lowered.contains_key(&span);
        code![span].parenthesized_if(is_comma)
    }

    pub fn write(&self, call: &Call<'_>, name: &Names, (first, rest): (Code, Code)) -> Code {
        let invocation = match call.form {
            Form::Arrow => code![first, ".operator->()".repeat(call.arrow_count), "->"],
            _ if call.starts_line(self.cx) && !call.is_member() => {
                code![format!("{}(", name.own), first, ",", Piece::Indent, "\n", rest, Piece::Dedent, ")"]
            }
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
