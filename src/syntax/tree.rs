//! tree-sitter's tree of the text, parsed when first needed.

use super::Syntax;
use crate::base::span::Span;

impl Syntax {
    pub(super) fn tree(&self) -> Option<&tree_sitter::Tree> {
        let parse = || {
            let mut parser = tree_sitter::Parser::new();
            parser.set_language(&tree_sitter_cpp::LANGUAGE.into()).ok()?;
            // The semicolon finishes a last statement that has none.
            let mut text = (self.compilable() + "\n;").into_bytes();
            self.beyond_the_grammar().into_iter().for_each(|span| text[span.start..span.end].fill(b' '));
            for digraph in self.alternative_tokens().filter(|token| token.is_digraph()) {
                text[digraph.span.start..digraph.span.end].copy_from_slice(format!("{} ", digraph.primary).as_bytes());
            }
            parser.parse(text, None)
        };
        self.tree.get_or_init(parse).as_ref()
    }

    /// Calls `visit` on every node of tree-sitter's tree, with its ancestors from the root down.
    pub(super) fn walk_tree<'t>(&'t self, mut visit: impl FnMut(tree_sitter::Node<'t>, &[tree_sitter::Node<'t>])) {
        let Some(tree) = self.tree() else { return };
        let (mut cursor, mut ancestors) = (tree.walk(), Vec::new());
        loop {
            let node = cursor.node();
            visit(node, &ancestors);
            if cursor.goto_first_child() {
                ancestors.push(node);
                continue;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return;
                }
                ancestors.pop();
            }
        }
    }

    pub(super) fn node_span(&self, node: tree_sitter::Node<'_>) -> Span {
        Span::new(node.start_byte().min(self.text.len()), node.end_byte().min(self.text.len()))
    }
}
