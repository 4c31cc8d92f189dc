//! The initializers of a constructor, implicit ones included, in the order in which they run.

use super::{Class, Function};
use crate::facts::{Kind, Node};
use crate::types::Type;

#[derive(Clone)]
pub struct Initializer<'a> {
    pub node: Node<'a>,
    pub subobject: Subobject<'a>,
    pub origin: Origin,
    /// With its conversions. For a default member initializer, the expression in the member's declaration.
    pub value: Node<'a>,
}

#[derive(Clone, PartialEq)]
pub enum Subobject<'a> {
    Member(Node<'a>),
    Base {
        ty: Type,
        class: Option<Class<'a>>,
        is_virtual: bool,
    },
    /// The constructor delegates to another.
    Whole,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// In the list after the colon.
    Written,
    DefaultMemberInitializer,
    Implicit,
}

impl<'a> Initializer<'a> {
    /// Those of a constructor's definition. A scalar member that nothing initializes has none.
    pub fn all_of(constructor: Function<'a>) -> impl Iterator<Item = Initializer<'a>> {
        constructor.node.children().filter_map(Initializer::of)
    }

    pub fn of(node: Node<'a>) -> Option<Initializer<'a>> {
        let value = node.operand().filter(|_| node.is(Kind::CXXCtorInitializer))?;
        let constructor = node.parent()?;
        let raw = node.raw();
        let subobject = match (&raw.any_init, &raw.base_init) {
            (Some(member), _) => Subobject::Member(node.facts.declaration(&member.id)?),
            (_, Some(base)) => base_of(constructor, base.resolved()?, value),
            _ => raw.delegating_init.as_ref().map(|_| Subobject::Whole)?,
        };
        if let Subobject::Member(member) = subobject
            && value.unwrapped().is(Kind::CXXDefaultInitExpr)
        {
            let value = member.default_member_initializer()?;
            return Some(Initializer { node, subobject, origin: Origin::DefaultMemberInitializer, value });
        }
        // What the compiler adds is placed at the constructor's name.
        let is_added = constructor.has_default_body() || value.start() == constructor.name_offset();
        Some(Initializer { node, subobject, origin: if is_added { Origin::Implicit } else { Origin::Written }, value })
    }

    pub fn member(&self) -> Option<Node<'a>> {
        match self.subobject {
            Subobject::Member(member) => Some(member),
            _ => None,
        }
    }
}

fn base_of<'a>(constructor: Node<'a>, ty: Type, value: Node<'a>) -> Subobject<'a> {
    let class = Class::of_type(&ty, constructor);
    let bases = constructor.owner().and_then(Class::of).map(Class::all_bases).unwrap_or_default();
    let is_virtual = match &*value.unwrapped().raw().construction_kind {
        "virtual base" => true,
        "non-virtual base" => false,
        _ => bases.iter().any(|base| base.is_virtual && class.is_some() && base.class == class),
    };
    Subobject::Base { ty, class, is_virtual }
}

impl<'a> Node<'a> {
    /// The expression in the declaration of a data member. It follows the width of a bit-field.
    pub fn default_member_initializer(self) -> Option<Node<'a>> {
        self.children().rfind(|child| child.is_expression()).filter(|_| self.has_default_member_initializer())
    }
}
