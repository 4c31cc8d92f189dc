//! Operator expressions as tree-sitter groups them, for what the compiler's tree lacks or where there is none.

use tree_sitter::Node;

use crate::base::span::Span;
use crate::syntax::{Run, Syntax, TokenId, lexer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape<'a> {
    Prefix(&'a str),
    /// By the token that follows the operand: `++`, `--`, `.`, `->`, `(` or `[`.
    Postfix(&'a str),
    Binary(&'a str),
    Assignment(&'a str),
    Conditional,
    Cast,
    /// `sizeof` before an operand without parentheses.
    SizeOf,
    Comma,
}

#[derive(Clone, Copy, Debug)]
pub struct Operation<'a> {
    pub span: Span,
    pub shape: Shape<'a>,
    /// Its first token that is no part of an operand.
    pub operator: Span,
    /// Its last operand, and the shape of that. Of `a, b, c` it is `b`.
    pub last: Span,
    pub last_shape: Option<Shape<'a>>,
}

/// Where an expression stands.
#[derive(Clone, Copy, Debug)]
pub enum Role<'a> {
    First(Operation<'a>),
    /// The last operand of several, or the only one of a prefix operator or cast.
    Last(Operation<'a>),
    /// All of the condition of an `if` or a loop.
    Condition,
    Statement,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Expression<'a> {
    pub own: Operation<'a>,
    pub role: Role<'a>,
    /// In a chain of postfix operators, the first `.` or `->`.
    pub member_access: Option<&'a str>,
    /// Whether the operation around it is all of a statement or an initializer.
    pub ends_statement: bool,
}

/// `name->`, where the name is not itself a member.
pub struct NamedArrow<'a> {
    pub name: &'a str,
    pub operand: Run,
    pub arrow: Span,
}

/// A name that is all of an array's bound or of a template argument. The compiler's tree has only its value.
pub struct ConstantOperand<'a> {
    pub name: TokenId,
    /// The template, and which of its arguments this is.
    pub argument_of: Option<(&'a str, usize)>,
}

/// An `else` after two `if`s, of which only the inner one gets it.
pub struct DanglingElse {
    pub keyword: Span,
    pub inner: Span,
    pub outer: Span,
}

impl<'a> Expression<'a> {
    pub fn parent(&self) -> Option<Operation<'a>> {
        match self.role {
            Role::First(parent) | Role::Last(parent) => Some(parent),
            _ => None,
        }
    }
}

impl Syntax {
    /// The operator expressions that parsed without error, each before its operands.
    pub fn expressions(&self) -> Vec<Expression<'_>> {
        let mut found = Vec::new();
        self.walk_tree(|node, ancestors| {
            let Some(own) = self.operation(node) else { return };
            let ends_statement = self.word(self.run(own.span).end) == ";";
            let member_access = self.member_access(node);
            found.push(Expression { own, role: self.role(node, ancestors), member_access, ends_statement });
        });
        found
    }

    /// Whether an expression can follow a `+` without parentheses. Not so where the grammar cannot read it.
    pub fn binds_tighter_than_addition(&self, run: Run) -> bool {
        let span = self.span(run);
        let within = self.grammar_around(run.start).take_while(|&node| span.contains(self.node_span(node)));
        let whole = within.filter(|&node| self.node_span(node) == span && !node.has_error()).last();
        run.len() == 1
            || whole.is_some_and(|whole| match self.shape(whole) {
                Some(Shape::Binary(operator)) => matches!(operator, "*" | "/" | "%"),
                Some(Shape::Assignment(_) | Shape::Conditional | Shape::Comma) => false,
                _ => true,
            })
    }

    pub fn named_arrows(&self) -> Vec<NamedArrow<'_>> {
        let mut found = Vec::new();
        self.walk_tree(|node, _| {
            let Some(arrow) = self.operation(node).filter(|found| found.shape == Shape::Postfix("->")) else { return };
            let operand = node.named_child(0).filter(|operand| matches!(operand.kind(), "identifier" | "this"));
            found.extend(operand.map(|operand| NamedArrow {
                name: self.node_span(operand).of(&self.text),
                operand: self.tokens_of(operand),
                arrow: arrow.operator,
            }));
        });
        found
    }

    pub fn constant_operands(&self) -> Vec<ConstantOperand<'_>> {
        let mut found = Vec::new();
        self.walk_tree(|node, ancestors| {
            let name = |operand: Node<'_>| {
                Some(self.tokens_of(operand))
                    .filter(|run| run.len() == 1 && self.is_name(run.start))
                    .map(|run| run.start)
            };
            match node.kind() {
                _ if node.has_error() => {}
                "array_declarator" => {
                    let bound = node.child_by_field_name("size").and_then(name);
                    found.extend(bound.map(|name| ConstantOperand { name, argument_of: None }));
                }
                "template_argument_list" => {
                    let Some(template) = ancestors.last().and_then(|id| id.child_by_field_name("name")) else { return };
                    let template = self.node_span(template).of(&self.text);
                    for (position, argument) in operands(node).into_iter().enumerate() {
                        let argument_of = Some((template, position));
                        found.extend(name(argument).map(|name| ConstantOperand { name, argument_of }));
                    }
                }
                _ => {}
            }
        });
        found
    }

    pub fn dangling_elses(&self) -> Vec<DanglingElse> {
        let mut found = Vec::new();
        self.walk_tree(|node, ancestors| {
            let [.., inner] = ancestors else { return };
            if node.kind() != "else_clause" || inner.has_error() {
                return;
            }
            let is_loop =
                |outer: &&Node<'_>| matches!(outer.kind(), "for_statement" | "for_range_loop" | "while_statement");
            let outer = ancestors.iter().rev().skip(1).find(|outer| !is_loop(outer));
            let lacks_else = |outer: &&Node<'_>| {
                outer.kind() == "if_statement" && outer.child_by_field_name("alternative").is_none()
            };
            let keyword = |node: Node<'_>| self.token_span(self.tokens_of(node).start);
            found.extend(outer.filter(lacks_else).map(|&outer| DanglingElse {
                keyword: keyword(node),
                inner: keyword(*inner),
                outer: keyword(outer),
            }));
        });
        found
    }

    /// Whether the grouping at a token depends on what a name is: `(a) - b` may be a cast, `a < b > (c)` a template,
    /// and a macro anything. Tree-sitter also takes `.*` for a postfix operator.
    pub fn is_grouping_ambiguous(&self, at: TokenId) -> bool {
        match self.word(at) {
            ")" => {
                self.is_name(at.wrapping_sub(1))
                    && matches!(self.word(at + 1), "*" | "&" | "+" | "-" | "(" | "&&")
                    && self.partner(at).is_some_and(|open| {
                        !self.ends_operand(open.wrapping_sub(1))
                            && (open + 1..at).all(|inner| self.is_name(inner) || self.word(inner) == "::")
                    })
            }
            "<" => self.is_name(at.wrapping_sub(1)) && self.skip_angles(at).is_some_and(|end| !self.is_name(end)),
            ".*" | "->*" => true,
            name => lexer::is_shouted(name) && self.directives().any(|line| line.defined_name() == Some(name)),
        }
    }

    /// Whether an expression is an operand at the top of a statement that looks as if it prints.
    pub fn looks_printed(&self, span: Span) -> bool {
        const MOST_TOKENS: usize = 64;
        let run = self.run(span);
        let is_text = |at: TokenId| {
            self.kind(at) == Some(lexer::TokenKind::Quoted) || matches!(self.word(at), "cout" | "cerr" | "endl")
        };
        let statement = self.statement_at(run.start).map_or(run, |statement| statement.run);
        self.opener(run.start) == self.opener(statement.start)
            && self.top_level(statement).take(MOST_TOKENS).any(is_text)
    }

    fn role(&self, node: Node<'_>, ancestors: &[Node<'_>]) -> Role<'_> {
        let Some(&parent) = ancestors.last() else { return Role::Other };
        let is_condition_of = |statement: Node<'_>, part: Node<'_>| {
            statement.kind() != "switch_statement" && statement.child_by_field_name("condition") == Some(part)
        };
        if let Some(operation) = self.operation(parent) {
            let operands = operands(parent);
            return match operation.shape {
                Shape::Prefix(_) | Shape::Cast | Shape::SizeOf => Role::Last(operation),
                _ if operands.first() == Some(&node) => Role::First(operation),
                _ if operands.last() == Some(&node) => Role::Last(operation),
                _ => Role::Other,
            };
        }
        match (parent.kind(), ancestors) {
            ("expression_statement", _) => Role::Statement,
            ("for_statement", _) if is_condition_of(parent, node) => Role::Condition,
            ("condition_clause" | "parenthesized_expression", [.., statement, _])
                if statement.kind().ends_with("_statement") && is_condition_of(*statement, parent) =>
            {
                Role::Condition
            }
            _ => Role::Other,
        }
    }

    fn operation(&self, node: Node<'_>) -> Option<Operation<'_>> {
        let shape = self.shape(node).filter(|_| !node.has_error())?;
        let operator = node.children(&mut node.walk()).find(|child| !child.is_named());
        let mut last = *operands(node).last()?;
        if shape == Shape::Comma && last.kind() == node.kind() {
            last = *operands(last).first()?;
        }
        let operator = self.token_span(self.tokens_of(operator.unwrap_or(last)).start);
        Some(Operation {
            span: self.node_span(node),
            shape,
            operator,
            last: self.node_span(last),
            last_shape: self.shape(last),
        })
    }

    fn member_access(&self, node: Node<'_>) -> Option<&str> {
        const MOST_LINKS: usize = 64;
        let postfix = |link: &Node<'_>| match self.shape(*link)? {
            Shape::Postfix(mark) => Some(mark),
            _ => None,
        };
        let chain = std::iter::successors(Some(node), |link| link.named_child(0)).take(MOST_LINKS);
        chain.map_while(|link| postfix(&link)).filter(|mark| matches!(*mark, "." | "->")).last()
    }

    fn shape(&self, node: Node<'_>) -> Option<Shape<'_>> {
        let operator = || node.child_by_field_name("operator").map(|token| self.node_span(token));
        let spelled = || operator().map(|span| span.of(&self.text));
        Some(match node.kind() {
            "update_expression" if operator()?.start > node.start_byte() => Shape::Postfix(spelled()?),
            "unary_expression" | "pointer_expression" | "update_expression" => Shape::Prefix(spelled()?),
            "field_expression" => Shape::Postfix(spelled()?),
            "call_expression" => Shape::Postfix("("),
            "subscript_expression" => Shape::Postfix("["),
            "binary_expression" => Shape::Binary(spelled()?),
            "assignment_expression" => Shape::Assignment(spelled()?),
            "conditional_expression" => Shape::Conditional,
            "cast_expression" => Shape::Cast,
            "delete_expression" => Shape::Prefix("delete"),
            "comma_expression" => Shape::Comma,
            "sizeof_expression" if node.child_by_field_name("value")?.kind() != "parenthesized_expression" => {
                Shape::SizeOf
            }
            _ => return None,
        })
    }
}

fn operands(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}
