//! A structured binding declaration: its hidden object and its names, [dcl.struct.bind].

use super::Call;
use crate::facts::{CastKind, Kind, Node};
use crate::types::Type;

/// The hidden object.
#[derive(Clone, Copy, PartialEq)]
pub struct Decomposition<'a> {
    pub node: Node<'a>,
}

/// One of the names.
#[derive(Clone, Copy, PartialEq)]
pub struct Binding<'a> {
    pub node: Node<'a>,
}

/// What a name refers to.
#[derive(Clone, Copy)]
pub enum Referent<'a> {
    Element,
    Member {
        access: Node<'a>,
        /// The conversion to the base that has the member.
        to_base: Option<Node<'a>>,
    },
    /// The result of `get`. Older versions of Clang do not show the call.
    Got(Option<Call<'a>>),
}

impl<'a> Decomposition<'a> {
    pub fn of(node: Node<'a>) -> Option<Decomposition<'a>> {
        node.is(Kind::DecompositionDecl).then_some(Decomposition { node })
    }

    pub fn bindings(self) -> impl Iterator<Item = Binding<'a>> {
        self.node.children_of(Kind::BindingDecl).map(|node| Binding { node })
    }

    /// False in a template where the type of the object is not yet known.
    pub fn is_resolved(self) -> bool {
        self.bindings().all(|binding| binding.value().is_some())
    }
}

impl<'a> Binding<'a> {
    pub fn name(self) -> &'a str {
        self.node.name()
    }

    /// The expression that each use of the name stands for.
    pub fn value(self) -> Option<Node<'a>> {
        self.node.initializer()
    }

    pub fn referent(self) -> Option<Referent<'a>> {
        let value = self.value()?;
        Some(match value.kind() {
            Kind::ArraySubscriptExpr => Referent::Element,
            Kind::MemberExpr => {
                let to_base = value.operand().filter(|object| object.cast_kind().is_some_and(CastKind::is_to_base));
                Referent::Member { access: value, to_base }
            }
            _ => Referent::Got(self.node.child(0)?.evaluated().find_map(Call::of)),
        })
    }

    /// The data member that it names, if the example declares that.
    pub fn field(self) -> Option<Node<'a>> {
        self.value().filter(|value| value.is(Kind::MemberExpr))?.target()
    }

    /// Whether the part is itself a reference, so that the name reaches past the hidden object.
    pub fn is_reference(self) -> bool {
        // Clang names an element's type by `tuple_element` unless it had to drop a reference from it.
        let is_dropped = |value: Node<'_>| value.is(Kind::DeclRefExpr) && !value.type_text().contains("tuple_element");
        self.value().is_some_and(is_dropped) || self.field().and_then(Node::ty).as_ref().is_some_and(Type::is_reference)
    }

    /// Whether the hidden reference to the result of `get` is an rvalue reference.
    pub fn holds_rvalue(self) -> bool {
        self.value().is_some_and(|value| value.signature().ends_with("&&"))
    }
}
