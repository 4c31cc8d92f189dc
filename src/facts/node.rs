//! One node of the compiler's tree: where it is, and its type.

use super::dump::Raw;
use super::{Category, Data, Facts, Kind};
use crate::base::span::Span;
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
    pub(super) fn data(self) -> &'a Data {
        &self.facts.nodes[self.index]
    }

    pub(super) fn raw(self) -> &'a Raw {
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

    pub fn next_sibling(self) -> Option<Node<'a>> {
        self.parent()?.data().children.get(self.position() + 1).map(|&index| self.facts.node(index))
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

    /// Tells the instantiation that it is in from the others of the same text, also across runs of the compiler.
    pub fn instantiation(self) -> Vec<(&'a str, Option<String>)> {
        let scopes = std::iter::once(self).chain(self.ancestors());
        let arguments = scopes.flat_map(|scope| scope.children_of(Kind::TemplateArgument)).flat_map(Node::subtree);
        let own = arguments.filter(|part| part.is(Kind::TemplateArgument));
        own.map(|argument| (argument.type_text(), argument.value())).collect()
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

    pub fn has_reference_type(self) -> bool {
        self.ty().as_ref().is_some_and(Type::is_reference)
    }

    pub fn has_pointer_type(self) -> bool {
        self.ty().is_some_and(|declared| declared.pointee().is_some())
    }

    /// Whether Clang has only a stand-in for its type, as for a bound member function or a dependent name.
    pub fn has_placeholder_type(self) -> bool {
        self.type_text().starts_with('<')
    }

    pub fn has_const_type(self) -> bool {
        self.ty().is_some_and(|declared| declared.cv().constant)
    }

    /// The same, and also under the reference of a variable, where Clang leaves aliases but its initializer does not.
    pub fn resolved_type(self) -> Option<Type> {
        if let Some(aliased) = self.aliased_type() {
            return Some(aliased);
        }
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
