//! Operator expressions as tree-sitter groups them, for use where the compiler has no tree.

use tree_sitter::Node;

use super::Syntax;
use crate::base::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape<'a> {
    Prefix(&'a str),
    /// By the token that follows the operand: `++`, `--`, `.`, `->`, `(` or `[`.
    Postfix(&'a str),
    Binary(&'a str),
    Assignment,
    Conditional,
    Cast,
}

#[derive(Clone, Copy, Debug)]
pub struct Expression<'a> {
    pub span: Span,
    pub shape: Shape<'a>,
    /// The expression that it is an operand of, and whether it is the first.
    pub parent: Option<(Shape<'a>, bool)>,
}

impl Syntax {
    /// The operator expressions that parsed without error, each before its operands.
    pub fn expressions(&self) -> Vec<Expression<'_>> {
        let mut found = Vec::new();
        self.walk_tree(|node, ancestors| {
            let Some(shape) = self.shape(node).filter(|_| !node.has_error()) else { return };
            let parent = ancestors
                .last()
                .filter(|parent| !parent.has_error())
                .and_then(|&parent| Some((self.shape(parent)?, parent.named_child(0) == Some(node))));
            found.push(Expression { span: self.node_span(node), shape, parent });
        });
        found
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
            "assignment_expression" => Shape::Assignment,
            "conditional_expression" => Shape::Conditional,
            "cast_expression" => Shape::Cast,
            _ => return None,
        })
    }
}
