//! The way from tokens to the nodes of tree-sitter's tree, and back.

use tree_sitter::Node;

use crate::base::span::Span;
use crate::syntax::{Run, Syntax, TokenId};

impl Syntax {
    /// The nodes that hold a token, innermost first.
    pub(super) fn grammar_around(&self, at: TokenId) -> impl Iterator<Item = Node<'_>> {
        let span = self.token_span(at);
        let leaf = self.tree().and_then(|tree| tree.root_node().descendant_for_byte_range(span.start, span.end));
        std::iter::successors(leaf, Node::parent)
    }

    /// The node of a kind that is exactly a run, if it has no error.
    pub(super) fn grammar_of(&self, run: Run, kind: &str) -> Option<Node<'_>> {
        let span = self.span(run);
        let mut within = self.grammar_around(run.start).take_while(|&node| span.contains(self.node_span(node)));
        within.find(|&node| node.kind() == kind && self.node_span(node) == span && !node.has_error())
    }

    pub(super) fn tokens_of(&self, node: Node<'_>) -> Run {
        self.run(self.node_span(node))
    }

    /// What the grammar is too old for, and is not shown: the `this` of an explicit object parameter, and the index
    /// of a pack.
    pub(in crate::syntax) fn beyond_the_grammar(&self) -> Vec<Span> {
        let objects = self.occurrences("this", self.all()).filter(|&at| self.is_object_parameter(at)).map(Run::one);
        let indices = self.pack_indices(self.all()).map(|found| Run::new(found.pack + 1, found.run.end));
        objects.chain(indices).map(|run| self.span(run)).collect()
    }

    /// Whether a token is the `this` that starts a parameter, [dcl.fct].
    pub fn is_object_parameter(&self, at: TokenId) -> bool {
        let starts_type =
            self.is_word(at + 1) && crate::syntax::lexer::primary_token(self.word(at + 1)) == self.word(at + 1);
        self.word(at) == "this" && self.before(at) == "(" && starts_type
    }
}

pub(super) fn child_of_kind<'t>(node: Node<'t>, kind: &str) -> Option<Node<'t>> {
    node.children(&mut node.walk()).find(|child| child.kind() == kind)
}

/// A declarator and those inside it, down to the name if there is one.
pub(super) fn declarators(outermost: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(outermost), |outer| match outer.kind() {
        "qualified_identifier" | "template_function" | "template_method" => outer.child_by_field_name("name"),
        "reference_declarator"
        | "abstract_reference_declarator"
        | "parenthesized_declarator"
        | "variadic_declarator"
        | "attributed_declarator" => outer.named_child(0),
        _ => outer.child_by_field_name("declarator"),
    })
}
