//! Questions about one node of the compiler's tree.

use super::dump::Raw;
use super::{Category, Data, Facts, Kind};
use crate::span::Span;
use crate::types::Type;

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) facts: &'a Facts,
    pub(super) index: usize,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

/// Its place in the tree.
impl<'a> Node<'a> {
    fn data(self) -> &'a Data {
        &self.facts.nodes[self.index]
    }

    fn raw(self) -> &'a Raw {
        &self.data().raw
    }

    /// Tells it from the other nodes of the same facts.
    pub fn key(self) -> usize {
        self.index
    }

    pub fn kind(self) -> Kind {
        self.raw().kind
    }

    pub fn is(self, kind: Kind) -> bool {
        self.kind() == kind
    }

    pub fn parent(self) -> Option<Node<'a>> {
        self.data().parent.map(|index| self.facts.node(index))
    }

    /// Which child of its parent it is.
    pub fn position(self) -> usize {
        self.data().position
    }

    pub fn ancestors(self) -> impl Iterator<Item = Node<'a>> {
        std::iter::successors(self.parent(), |node| node.parent())
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + Clone {
        self.data().children.iter().map(move |&index| self.facts.node(index))
    }

    pub fn children_of(self, kind: Kind) -> impl Iterator<Item = Node<'a>> {
        self.children().filter(move |child| child.is(kind))
    }

    pub fn child(self, position: usize) -> Option<Node<'a>> {
        self.children().nth(position)
    }

    /// Itself and everything inside it.
    pub fn subtree(self) -> impl Iterator<Item = Node<'a>> {
        (self.index..self.data().end).map(move |index| self.facts.node(index))
    }

    pub fn holds(self, other: Node<'_>) -> bool {
        (self.index..self.data().end).contains(&other.index)
    }

    pub fn precedes(self, other: Node<'_>) -> bool {
        self.index < other.index
    }

    /// What a label shares with each `goto` that leads to it.
    pub fn label(self) -> &'a str {
        if self.is(Kind::GotoStmt) { &self.raw().target_label_decl_id } else { &self.raw().decl_id }
    }

    /// Its subtree without the bodies of lambdas and classes, which do not run with it.
    pub fn evaluated(self) -> impl Iterator<Item = Node<'a>> {
        let after = move |node: &Node<'a>| {
            let skipped =
                matches!(node.kind(), Kind::CXXRecordDecl | Kind::UnaryExprOrTypeTraitExpr | Kind::CXXNoexceptExpr);
            let next = if skipped { node.data().end } else { node.index + 1 };
            (next < self.data().end).then(|| self.facts.node(next))
        };
        std::iter::successors(Some(self), after)
    }

    pub fn in_pattern(self) -> bool {
        self.data().setting.pattern
    }

    pub fn in_instance(self) -> bool {
        self.data().setting.instance
    }

    pub fn is_synthetic(self) -> bool {
        self.data().setting.synthetic
    }

    /// The innermost function, or lambda's call operator, around it.
    pub fn function(self) -> Option<Node<'a>> {
        self.ancestors().find(|node| node.is_function())
    }
}

/// Its place in the text.
impl Node<'_> {
    /// Its first token. In a macro's argument, where that is spelled.
    pub fn start(self) -> Option<usize> {
        self.data().start
    }

    /// Where a declaration's name is.
    pub fn name_offset(self) -> Option<usize> {
        self.data().name
    }

    /// Text that is exactly this node, which may be a whole macro invocation.
    pub fn span(self) -> Option<Span> {
        self.data().cover.filter(|_| self.data().cut == (false, false))
    }

    /// The same, if it is not wholly the work of one macro, so that its own tokens are in the text.
    pub fn own_span(self) -> Option<Span> {
        self.span().filter(|_| !self.in_macro())
    }

    /// Its own tokens, also within a macro's argument.
    pub fn spelled_span(self) -> Option<Span> {
        if self.in_macro() { self.data().spelled } else { self.span() }
    }

    /// The text it comes from, widened to whole macro invocations.
    pub fn cover(self) -> Option<Span> {
        self.data().cover
    }

    pub fn in_macro(self) -> bool {
        self.data().in_macro
    }
}

/// Types.
impl<'a> Node<'a> {
    /// Its type with the aliases that the source used.
    pub fn written_type(self) -> Option<Type> {
        Type::parse(self.type_text()).and_then(|ty| self.mended(ty))
    }

    /// Its type with the outermost aliases resolved.
    pub fn ty(self) -> Option<Type> {
        let ty = self.raw().ty.as_ref()?;
        Type::parse(ty.desugared_qual_type.as_ref().unwrap_or(&ty.qual_type)).and_then(|ty| self.mended(ty))
    }

    /// Clang prints a deduced `int (&)[2]` or `int (*)(char)` without its parentheses.
    fn mended(self, ty: Type) -> Option<Type> {
        let (Type::Array { of: inner, .. } | Type::Function { returns: inner, .. }) = &ty else { return Some(ty) };
        let mut inner = &**inner;
        while let Type::Array { of, .. } = inner {
            inner = of;
        }
        let value = self
            .initializer()
            .filter(|_| matches!(self.kind(), Kind::VarDecl | Kind::DecompositionDecl))
            .and_then(Node::ty);
        match (inner, value) {
            (Type::Reference { rvalue, to }, Some(value)) => Some(value.qualified(to.cv()).reference(*rvalue)),
            (Type::Pointer { .. }, Some(value @ Type::Pointer { .. })) => Some(value),
            _ => Some(ty),
        }
    }

    /// The same, and also under the reference of a variable, where Clang leaves aliases but its initializer does not.
    pub fn resolved_type(self) -> Option<Type> {
        let Some(Type::Reference { to, rvalue }) = self.ty() else { return self.ty() };
        let bound = self.initializer().filter(|value| !value.is(Kind::InitListExpr)).and_then(Node::ty);
        Some(bound.map_or(*to.clone(), |bound| bound.qualified(to.cv())).reference(rvalue))
    }

    pub fn type_text(self) -> &'a str {
        self.raw().ty.as_ref().map_or("", |ty| &ty.qual_type)
    }

    /// The type of the constructor that it calls, or of the declaration that it names.
    pub fn signature(self) -> &'a str {
        let named = self.raw().referenced_decl.as_ref().and_then(|target| target.ty.as_ref());
        self.raw().ctor_type.as_deref().or(named).map_or("", |ty| &ty.qual_type)
    }

    pub fn category(self) -> Option<Category> {
        self.raw().value_category
    }

    pub fn is_expression(self) -> bool {
        self.category().is_some()
    }
}

/// Expressions.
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

    /// Clang's name for what a cast does, such as `IntegralCast`.
    pub fn cast_kind(self) -> &'a str {
        &self.raw().cast_kind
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

/// Declarations.
impl<'a> Node<'a> {
    pub fn name(self) -> &'a str {
        &self.raw().name
    }

    /// What the linker calls it; empty in a template as written.
    pub fn symbol(self) -> &'a str {
        &self.raw().mangled_name
    }

    pub fn is_invalid(self) -> bool {
        self.raw().is_invalid
    }

    pub fn is_used(self) -> bool {
        self.raw().is_used || self.raw().is_referenced
    }

    /// The names that refer to it.
    pub fn uses(self) -> impl Iterator<Item = Node<'a>> {
        self.facts.uses.get(&self.raw().id).into_iter().flatten().map(move |&index| self.facts.node(index))
    }

    pub fn is_function(self) -> bool {
        use Kind::*;
        matches!(self.kind(), FunctionDecl | CXXMethodDecl | CXXConstructorDecl | CXXDestructorDecl | CXXConversionDecl)
    }

    pub fn is_class(self) -> bool {
        use Kind::*;
        matches!(self.kind(), CXXRecordDecl | ClassTemplateSpecializationDecl | ClassTemplatePartialSpecializationDecl)
    }

    pub fn is_defined_class(self) -> bool {
        self.raw().definition_data.is_some()
    }

    pub fn is_closure(self) -> bool {
        self.raw().definition_data.as_ref().is_some_and(|definition| definition.is_lambda)
    }

    pub fn is_constexpr(self) -> bool {
        self.raw().constexpr || self.raw().is_constexpr
    }

    pub fn is_static(self) -> bool {
        !self.raw().storage_class.is_empty() && &*self.raw().storage_class != "register" || !self.raw().tls.is_empty()
    }

    pub fn is_thread_local(self) -> bool {
        !self.raw().tls.is_empty()
    }

    pub fn is_extern(self) -> bool {
        &*self.raw().storage_class == "extern"
    }

    /// Whether it is a variable of a function's frame.
    pub fn is_automatic(self) -> bool {
        match self.kind() {
            Kind::BindingDecl => self.parent().is_some_and(Node::is_automatic),
            Kind::VarDecl | Kind::DecompositionDecl => {
                !self.is_static()
                    && self.parent().is_some_and(|p| matches!(p.kind(), Kind::DeclStmt | Kind::CXXCatchStmt))
            }
            kind => kind == Kind::ParmVarDecl,
        }
    }

    pub fn is_virtual(self) -> bool {
        self.raw().r#virtual
    }

    pub fn previous_declaration(self) -> Option<Node<'a>> {
        self.facts.declaration(&self.raw().previous_decl)
    }

    pub fn is_bit_field(self) -> bool {
        self.raw().is_bitfield
    }

    pub fn is_pack(self) -> bool {
        self.raw().is_pack
    }

    /// Whether a variable may be built in the place of the function's result.
    pub fn is_returned_in_place(self) -> bool {
        self.raw().nrvo
    }

    pub fn is_defined_as_deleted(self) -> bool {
        &*self.raw().explicitly_defaulted == "deleted"
    }

    pub fn initializer(self) -> Option<Node<'a>> {
        self.children().find(|child| child.is_expression())
    }

    pub fn body(self) -> Option<Node<'a>> {
        self.children_of(Kind::CompoundStmt).next()
    }

    /// The class, namespace or function that a declaration belongs to, wherever it is written.
    pub fn owner(self) -> Option<Node<'a>> {
        let is_scope = |node: &Node<'_>| node.is_class() || node.is_function() || node.is(Kind::NamespaceDecl);
        self.facts
            .declaration(&self.raw().parent_decl_context_id)
            .filter(is_scope)
            .or_else(|| self.ancestors().find(is_scope))
    }

    /// Its name as seen from outside every class and namespace; none if it is local or a friend defined in a class.
    pub fn qualified_name(self) -> Option<String> {
        if self.ancestors().take(2).any(|node| node.is(Kind::FriendDecl)) {
            return None;
        }
        match self.owner() {
            None => Some(format!("::{}", self.name())),
            Some(owner) if owner.is_function() || owner.is(Kind::ClassTemplateSpecializationDecl) => None,
            Some(owner) => {
                let outer = owner.qualified_name()?;
                let outer = outer.trim_matches(':');
                Some(format!("{outer}::{}", self.name()))
            }
        }
    }
}
