//! Finds the operands that a reader could give to another operator.

use std::collections::HashSet;

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::Kind;
use crate::rulekit::Context;
use crate::syntax::lexer::primary_token;
use crate::syntax::{Expression, Operation, Role, Shape, StatementId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Product,
    Sum,
    Shift,
    Comparison,
    Bitwise,
    Logical,
}

pub fn level(operator: &str) -> Level {
    match primary_token(operator) {
        "*" | "/" | "%" => Level::Product,
        "+" | "-" => Level::Sum,
        "<<" | ">>" => Level::Shift,
        "&" | "^" | "|" => Level::Bitwise,
        "&&" | "||" => Level::Logical,
        _ => Level::Comparison,
    }
}

pub struct Grouping<'a> {
    pub operand: Operation<'a>,
    pub parent: Operation<'a>,
    pub is_first: bool,
    /// The rule of the grammar, as the start of a sentence.
    pub reason: String,
    /// Whether it follows from how the text is cut into tokens.
    pub is_lexical: bool,
}

pub struct Reading<'a> {
    cx: &'a Context<'a>,
    /// The expressions in the compiler's tree.
    known: HashSet<Span>,
    /// The operands of overloaded operators.
    passed: HashSet<Span>,
    /// The statements whose grouping the grammar alone cannot settle.
    doubtful: HashSet<StatementId>,
    /// Where a postfix `++` or `--` starts that runs into the next operator.
    munched: HashSet<usize>,
}

fn tighter(inner: &str, outer: &str) -> Option<String> {
    Some(format!("{inner} binds tighter than {outer}"))
}

fn named(operator: &str) -> String {
    format!("`{operator}`")
}

impl<'a> Reading<'a> {
    pub fn new(cx: &'a Context<'a>) -> Reading<'a> {
        let expressions = || cx.facts.written().filter(|node| node.is_expression() && !node.repeats_macro_argument());
        let operators = expressions().filter(|node| node.is(Kind::CXXOperatorCallExpr));
        let syntax = cx.syntax;
        let is_clean = cx.facts.is_clean();
        let doubts = syntax.all().iter().filter(|&at| !is_clean && syntax.is_grouping_ambiguous(at));
        Reading {
            cx,
            known: expressions().filter_map(|node| node.spelled_span()).collect(),
            passed: operators.flat_map(|call| call.arguments()).filter_map(|node| node.spelled_span()).collect(),
            doubtful: doubts.filter_map(|at| Some(syntax.statement_at(at)?.id)).collect(),
            munched: syntax.operator_pairs().map(|pair| pair.span.start).collect(),
        }
    }

    pub fn groupings(&self) -> Vec<Grouping<'a>> {
        self.cx.syntax.expressions().iter().filter_map(|expression| self.grouping(expression)).collect()
    }

    fn grouping(&self, expression: &Expression<'a>) -> Option<Grouping<'a>> {
        let (cx, operand, parent) = (self.cx, expression.own, expression.parent()?);
        let is_first = matches!(expression.role, Role::First(_));
        let is_lexical = matches!(operand.shape, Shape::Postfix(_)) && self.munched.contains(&operand.operator.start);
        let reason = match is_lexical {
            true => format!("The longest token comes first, here `{}`", operand.operator.of(&cx.syntax.text)),
            false => self.why(expression, parent, is_first)?,
        };
        let last_byte = operand.span.end.checked_sub(1)?;
        let is_generated = [parent.operator.start, operand.span.start, last_byte].iter().any(|&at| cx.is_generated(at));
        (!is_generated && self.is_sure(operand.span) && !cx.is_stringized(operand.span)).then_some(Grouping {
            operand,
            parent,
            is_first,
            reason,
            is_lexical,
        })
    }

    /// The compiler's word counts where it has one, because tree-sitter knows neither types nor macros.
    pub fn is_sure(&self, span: Span) -> bool {
        let first = self.cx.syntax.token_at(span.start);
        let is_plain = |id: StatementId| !self.doubtful.contains(&id) && !self.cx.is_macro_argument(first);
        match self.cx.facts.is_clean() {
            true => self.known.contains(&span),
            false => self.cx.syntax.statement_at(first).is_some_and(|statement| is_plain(statement.id)),
        }
    }

    /// The rule of the grammar that a reader could get wrong here, if there is one.
    fn why(&self, expression: &Expression<'_>, parent: Operation<'_>, is_first: bool) -> Option<String> {
        let operand = expression.own;
        match (operand.shape, parent.shape) {
            (Shape::Postfix(postfix), Shape::Prefix(_) | Shape::Cast) => {
                let mark = match postfix {
                    "(" => expression.member_access?,
                    "[" => "[]",
                    other => other,
                };
                self.under_prefix(mark, parent.shape)
            }
            (Shape::Prefix(not @ ("!" | "not")), Shape::Binary(binary))
                if is_first && level(binary) != Level::Logical =>
            {
                tighter(&named(not), &named(binary))
            }
            (Shape::Prefix("*"), Shape::Binary(sum @ ("+" | "-")))
                if is_first && self.starts_with_number(parent.last) =>
            {
                tighter("Prefix `*`", &named(sum))
            }
            (Shape::SizeOf, Shape::Binary(binary))
                if is_first && matches!(level(binary), Level::Sum | Level::Shift) =>
            {
                tighter("`sizeof`", &named(binary))
            }
            (Shape::Cast, Shape::Binary(binary))
                if is_first
                    && matches!(level(binary), Level::Product | Level::Sum | Level::Shift)
                    && !self.casts_are_named() =>
            {
                tighter("A cast", &named(binary))
            }
            (Shape::Binary(inner), Shape::Binary(outer)) => self.between_binaries(inner, outer, operand.span),
            (Shape::Binary(inner), Shape::Conditional)
                if is_first && matches!(level(inner), Level::Sum | Level::Shift | Level::Bitwise) =>
            {
                tighter(&named(inner), "`?:`")
            }
            (Shape::Binary(inner), Shape::Assignment(_))
                if !is_first && level(inner) == Level::Comparison && !expression.ends_statement =>
            {
                tighter(&named(inner), "assignment")
            }
            (Shape::Conditional, Shape::Conditional) if !is_first => Some("`?:` groups from the right".to_owned()),
            (Shape::Assignment(_), Shape::Conditional) if !is_first => {
                Some("`?:` and assignment group from the right".to_owned())
            }
            (Shape::Assignment(_), Shape::Assignment(_)) if !is_first => {
                Some("Assignment groups from the right".to_owned())
            }
            // In `i = 0, j = 0` and `i += 2, ++j` nobody looks for one value.
            (Shape::Assignment(_), Shape::Comma) if is_first && !is_change(parent.last_shape) => {
                tighter("Assignment", "the comma")
            }
            (Shape::Prefix("delete"), Shape::Comma) if is_first && parent.last_shape != Some(operand.shape) => {
                tighter("`delete`", "the comma")
            }
            (Shape::Conditional, Shape::Comma) if is_first => tighter("`?:`", "the comma"),
            (Shape::Binary("<<"), Shape::Comma) if is_first && parent.last_shape != Some(Shape::Binary("<<")) => {
                tighter("`<<`", "the comma")
            }
            _ => None,
        }
    }

    fn under_prefix(&self, mark: &str, outer: Shape<'_>) -> Option<String> {
        match (outer, mark) {
            (Shape::Prefix("*"), "++" | "--") => tighter(&format!("Postfix `{mark}`"), "`*`"),
            (Shape::Prefix(prefix @ "*"), _)
            | (Shape::Prefix(prefix @ ("++" | "--")), "." | "->")
            | (Shape::Prefix(prefix @ "&"), "->") => tighter(&named(mark), &format!("prefix `{prefix}`")),
            (Shape::Cast, "." | "->") if !self.casts_are_named() => tighter(&named(mark), "a cast"),
            _ => None,
        }
    }

    fn between_binaries(&self, inner: &str, outer: &str, span: Span) -> Option<String> {
        use Level::*;
        let (ours, theirs) = (primary_token(inner), primary_token(outer));
        let from_left = || match ours == theirs {
            true => Some(format!("`{inner}` groups from the left")),
            false => Some(format!("`{inner}` and `{outer}` group from the left")),
        };
        let is_equality = |operator: &str| matches!(operator, "==" | "!=");
        let is_mistakable = match (level(inner), level(outer)) {
            (Product, Product) => return from_left().filter(|_| ours != "*" || theirs == "%"),
            (Comparison, Comparison)
                if is_equality(ours) == is_equality(theirs) && (ours == "<=>") == (theirs == "<=>") =>
            {
                return from_left();
            }
            // Nobody misreads `out << a + b`.
            (Product | Sum, Shift) => !self.passed.contains(&span) && !self.cx.syntax.looks_printed(span),
            (Shift, Logical) => ours == "<<" && self.cx.syntax.looks_printed(span),
            (Bitwise, Bitwise) | (Logical, Logical) => ours != theirs,
            (Shift | Comparison, Comparison) | (_, Bitwise) => true,
            _ => false,
        };
        tighter(&named(inner), &named(outer)).filter(|_| is_mistakable)
    }

    fn starts_with_number(&self, span: Span) -> bool {
        span.of(&self.cx.syntax.text).starts_with(|first: char| first.is_ascii_digit())
    }

    /// A named cast brings its own parentheses.
    fn casts_are_named(&self) -> bool {
        self.cx.rules.has(RuleName::Cast) && self.cx.facts.is_clean()
    }
}

fn is_change(shape: Option<Shape<'_>>) -> bool {
    matches!(shape, Some(Shape::Assignment(_) | Shape::Prefix("++" | "--") | Shape::Postfix("++" | "--")))
}
