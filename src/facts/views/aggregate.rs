//! The initialization of an array or an aggregate class from a list.

use super::Class;
use crate::facts::{Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy)]
pub struct Aggregate<'a> {
    pub node: Node<'a>,
}

/// A base or member of a class, or an element of an array.
#[derive(Clone)]
pub struct Element<'a> {
    /// Empty in an array.
    pub name: String,
    pub member: Option<Node<'a>>,
    pub value: Node<'a>,
    /// Whether the list gives it no value. All omitted elements of an array have one entry.
    pub is_omitted: bool,
}

impl<'a> Aggregate<'a> {
    pub fn of(node: Node<'a>) -> Option<Aggregate<'a>> {
        let is_list = matches!(node.kind(), Kind::InitListExpr | Kind::CXXParenListInitExpr);
        // `T x{t}` has the same node, around what is no element.
        let only = node.operand().filter(|_| node.children().count() == 1);
        let is_transparent =
            only.is_some_and(|only| only.ty().map(Type::unqualified) == node.ty().map(Type::unqualified));
        (is_list && !is_transparent).then_some(Aggregate { node })
    }

    /// The class, if it is no array and the example defines it.
    pub fn class(self) -> Option<Class<'a>> {
        Class::of_type(&self.node.ty()?, self.node)
    }

    /// How many elements an array has.
    pub fn bound(self) -> Option<usize> {
        match self.node.ty()? {
            Type::Array { bound, .. } => bound.parse().ok(),
            _ => None,
        }
    }

    /// Whether it has no braces of its own, and takes its values from the list around it.
    pub fn has_elided_braces(self) -> bool {
        let first = self.node.children().find(|&value| !is_omitted(value));
        let is_nested = self.node.parent().is_some_and(|outer| outer.is(Kind::InitListExpr));
        is_nested && !self.node.in_macro() && first.is_some_and(|first| first.start() == self.node.start())
    }

    /// None for a class of the library's.
    pub fn elements(self) -> Vec<Element<'a>> {
        let element = |(name, member), value| Element { name, member, value, is_omitted: is_omitted(value) };
        let Some(class) = self.class() else {
            let values = self.node.children().filter(|_| self.bound().is_some());
            return values.map(|value| element((String::new(), None), value)).collect();
        };
        let chosen = self.node.raw().field.as_ref().and_then(|field| self.node.facts.declaration(&field.id));
        let is_initialized = |field: &Node<'a>| {
            chosen.is_none_or(|chosen| chosen == *field) && !(field.is_bit_field() && field.name().is_empty())
        };
        let bases = class.bases().map(|base| (base.ty.name().to_owned(), None));
        let members = class.fields().filter(is_initialized).map(|field| (field.name().to_owned(), Some(field)));
        bases.chain(members).zip(self.node.children()).map(|(part, value)| element(part, value)).collect()
    }
}

impl Node<'_> {
    /// Whether it stands for an element that a list leaves out, or for a part of one.
    pub fn is_omitted_element(self) -> bool {
        let list = self.user().map(|(user, _)| user);
        list.is_some_and(|list| Aggregate::of(list).is_some() && is_omitted(self))
    }
}

/// What the compiler adds has no text, or is placed on one token: the list's last, or the name before its parentheses.
fn is_omitted(value: Node<'_>) -> bool {
    let value = value.unwrapped();
    let (first, last) = value.data().ends;
    match value.kind() {
        Kind::ImplicitValueInitExpr | Kind::CXXDefaultInitExpr => true,
        Kind::CXXConstructExpr | Kind::InitListExpr => {
            let is_added = |part: Node<'_>| part.is(Kind::CXXDefaultArgExpr) || is_omitted(part);
            first == last && value.children().all(is_added)
        }
        _ => false,
    }
}
