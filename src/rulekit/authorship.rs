//! Tells the author's expressions from those that earlier rules made up.

use super::Context;
use crate::base::span::Span;
use crate::facts::Node;

/// How much of an expression is searched for generated text.
const MOST_TOKENS: usize = 200;

impl Context<'_> {
    /// Whether an expression is the author's, or is what an earlier rule made of one of the author's.
    pub fn is_authors(&self, expression: Span) -> bool {
        let ends = [expression.start, expression.end.saturating_sub(1)];
        !ends.iter().any(|&offset| self.is_generated(offset)) || self.original_expression(expression).is_some()
    }

    /// Whether a node is generated text in a function that an earlier rule added.
    pub fn is_in_helper(&self, node: Node<'_>) -> bool {
        let is_generated = |offset: Option<usize>| offset.is_some_and(|offset| self.is_generated(offset));
        is_generated(node.function().and_then(Node::name_offset))
            && !node.span().is_some_and(|span| self.is_authors(span))
    }

    /// An expression between backticks, as the author wrote it.
    pub fn quote_original(&self, expression: Span) -> String {
        let offsets = || self.syntax.run(expression).iter().take(MOST_TOKENS).map(|at| self.syntax.offset(at));
        let is_rewritten = offsets().any(|offset| self.is_generated(offset));
        // A default argument stands for the whole call, and the text of an instantiation for the whole template.
        let stands_for_more = self.is_filled_in(expression) || offsets().any(|offset| self.is_instantiated(offset));
        match self.original_expression(expression).filter(|_| is_rewritten && !stands_for_more) {
            Some(original) => self.original().syntax.quote(original),
            None => self.syntax.quote(expression),
        }
    }

    fn original_expression(&self, expression: Span) -> Option<Span> {
        let all = self.original_expressions.get_or_init(|| {
            let written = self.original().facts.written().filter(|node| node.is_expression());
            written.filter_map(Node::spelled_span).collect()
        });
        all.get(&self.origin_span(expression)).copied()
    }
}
