//! An expression as the author wrote it, under what the compiler has put around it.

use std::collections::HashSet;

use super::{Kind, Node};

/// How much of a macro's expansion is searched for a repeated argument.
const MOST_EXPANDED: usize = 400;

impl<'a> Node<'a> {
    /// Without implicit conversions, be they by a constructor or a conversion function.
    pub fn as_written(self) -> Node<'a> {
        let ends = |node: Node<'_>| self.facts.nodes[node.index].ends;
        let converts = matches!(self.kind(), Kind::CXXConstructExpr | Kind::CXXMemberCallExpr)
            || self.is(Kind::MemberExpr) && self.name().starts_with("operator ");
        let is_added = |inner: &Node<'a>| self.is_wrapper() || converts && ends(*inner) == ends(self);
        self.child(0).filter(is_added).map_or(self, Node::as_written)
    }

    /// The same, and out of its parentheses.
    pub fn as_written_bare(self) -> Node<'a> {
        let written = self.as_written();
        written.child(0).filter(|_| written.is(Kind::ParenExpr)).map_or(written, Node::as_written_bare)
    }

    /// Whether `.member` can follow it without parentheses.
    pub fn is_postfix(self) -> bool {
        use Kind::*;
        let written = self.as_written();
        let starts_with_operand = || written.arguments().next().is_some_and(|first| first.start() == written.start());
        match written.kind() {
            CXXOperatorCallExpr => match written.callee().map_or("", Node::target_name) {
                "operator()" | "operator[]" | "operator->" => true,
                "operator++" | "operator--" => starts_with_operand(),
                _ => false,
            },
            // A dot after `10ms` would be part of the number.
            UserDefinedLiteral => written.arguments().count() == 2,
            kind => matches!(
                kind,
                DeclRefExpr
                    | MemberExpr
                    | CXXThisExpr
                    | LambdaExpr
                    | ParenExpr
                    | ArraySubscriptExpr
                    | CallExpr
                    | CXXMemberCallExpr
                    | CXXTemporaryObjectExpr
                    | CXXFunctionalCastExpr
                    | CXXStaticCastExpr
                    | CXXConstCastExpr
                    | CXXReinterpretCastExpr
                    | CXXDynamicCastExpr
                    | CXXTypeidExpr
            ),
        }
    }

    /// Whether it holds one token of a macro's argument twice, as `a + b * a + b` from `SQUARE(a + b)` does.
    /// Its ends are then in the argument although it is not.
    pub fn repeats_macro_argument(self) -> bool {
        let is_leaf = |node: &Node<'_>| {
            node.is(Kind::DeclRefExpr) && !node.target_name().starts_with("operator")
                || matches!(node.kind(), Kind::FloatingLiteral | Kind::CharacterLiteral | Kind::StringLiteral)
                || node.is(Kind::IntegerLiteral)
        };
        let mut seen = HashSet::new();
        let leaves = self.subtree().take(MOST_EXPANDED).filter(|node| is_leaf(node) && !node.is_synthetic());
        self.in_macro()
            && leaves.filter_map(|leaf| Some((leaf.kind(), leaf.spelled_span()?))).any(|leaf| !seen.insert(leaf))
    }
}
