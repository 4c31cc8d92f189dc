//! Questions about an expression.

use super::{CastKind, Kind, Node};

impl<'a> Node<'a> {
    /// Whether it has no token of its own and only wraps an expression.
    pub fn is_wrapper(self) -> bool {
        use Kind::*;
        matches!(
            self.kind(),
            ImplicitCastExpr
                | ExprWithCleanups
                | CXXBindTemporaryExpr
                | MaterializeTemporaryExpr
                | ConstantExpr
                | OpaqueValueExpr
        ) || self.is_elidable()
    }

    pub fn unwrapped(self) -> Node<'a> {
        self.child(0).filter(|_| self.is_wrapper()).map_or(self, Node::unwrapped)
    }

    /// Itself and what it wraps, down to the first node that is no wrapper.
    pub fn unwrappings(self) -> impl Iterator<Item = Node<'a>> {
        std::iter::successors(Some(self), |outer| outer.operand().filter(|_| outer.is_wrapper()))
    }

    /// Unwrapped, and out of its parentheses.
    pub fn bare(self) -> Node<'a> {
        let inner = self.unwrapped();
        inner.child(0).filter(|_| inner.is(Kind::ParenExpr)).map_or(inner, Node::bare)
    }

    /// The nearest ancestor that is no wrapper, and its child on the way here.
    pub fn user(self) -> Option<(Node<'a>, Node<'a>)> {
        let parent = self.parent()?;
        if parent.is_wrapper() { parent.user() } else { Some((parent, self)) }
    }

    pub fn is_call(self) -> bool {
        matches!(
            self.kind(),
            Kind::CallExpr | Kind::CXXMemberCallExpr | Kind::CXXOperatorCallExpr | Kind::UserDefinedLiteral
        )
    }

    pub fn is_construction(self) -> bool {
        matches!(self.kind(), Kind::CXXConstructExpr | Kind::CXXTemporaryObjectExpr)
    }

    /// The expression that names the function of a call.
    pub fn callee(self) -> Option<Node<'a>> {
        self.child(0).filter(|_| self.is_call()).map(Node::bare)
    }

    /// The arguments of a call or construction. An operator's object is its first.
    pub fn arguments(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.children().skip(usize::from(self.is_call()))
    }

    /// The declaration that a name or member access refers to, if the example makes it.
    pub fn target(self) -> Option<Node<'a>> {
        self.facts.declaration(self.target_id())
    }

    pub(super) fn target_id(self) -> &'a str {
        self.raw().referenced_decl.as_ref().map_or(&self.raw().referenced_member_decl, |target| &target.id)
    }

    pub fn target_name(self) -> &'a str {
        self.raw().referenced_decl.as_ref().map_or(self.name(), |target| &target.name)
    }

    pub fn target_kind(self) -> Kind {
        self.raw().referenced_decl.as_ref().map_or(Kind::Absent, |target| target.kind)
    }

    /// Whether a name stands for a constant's value or is not evaluated, and so needs no capture.
    pub fn is_non_odr_use(self) -> bool {
        !self.raw().non_odr_use_reason.is_empty()
    }

    pub fn operator(self) -> &'a str {
        &self.raw().opcode
    }

    /// None for what is no cast.
    pub fn cast_kind(self) -> Option<CastKind> {
        self.raw().cast_kind
    }

    pub fn casts(self, kind: CastKind) -> bool {
        self.cast_kind() == Some(kind)
    }

    pub fn is_part_of_explicit_cast(self) -> bool {
        self.raw().is_part_of_explicit_cast
    }

    /// The value of a literal, a constant expression or a template argument.
    pub fn value(self) -> Option<String> {
        let value = self.raw().value.as_ref()?;
        Some(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
    }

    /// Whether it is a `sizeof` or `alignof`, or arithmetic that takes its type from one.
    pub fn is_size(self) -> bool {
        let is_source = |side: Node<'_>| side.type_text() == self.type_text() && side.bare().is_size();
        self.is(Kind::UnaryExprOrTypeTraitExpr) || self.is(Kind::BinaryOperator) && self.children().any(is_source)
    }

    pub fn is_array_new(self) -> bool {
        self.raw().is_array
    }

    pub fn is_arrow(self) -> bool {
        self.raw().is_arrow
    }

    /// A copy that every compiler leaves out, as C++17 requires.
    pub fn is_elidable(self) -> bool {
        self.raw().elidable
    }

    pub fn is_list_initialization(self) -> bool {
        self.raw().list
    }

    /// Whether a temporary lives as long as the reference bound to it.
    pub fn is_extended(self) -> bool {
        self.is(Kind::MaterializeTemporaryExpr) && &*self.raw().storage_duration != "full expression"
    }

    pub fn is_implicit(self) -> bool {
        self.raw().is_implicit || self.raw().implicit
    }

    pub fn has_init_statement(self) -> bool {
        self.raw().has_init
    }

    /// The condition of an `if` or `switch`.
    pub fn condition(self) -> Option<Node<'a>> {
        self.child(usize::from(self.raw().has_init) + usize::from(self.raw().has_var))
    }
}
