//! A call of a constructor.

use super::{Class, Function};
use crate::facts::Node;
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct Construction<'a> {
    pub node: Node<'a>,
}

impl<'a> Construction<'a> {
    pub fn of(node: Node<'a>) -> Option<Construction<'a>> {
        node.is_construction().then_some(Construction { node })
    }

    /// The class of the object, or of each element of an array.
    pub fn class_type(self) -> Option<Type> {
        let ty = self.node.ty()?;
        let element = ty.elements().map(|(element, _)| element.clone());
        Some(element.unwrap_or(ty).unqualified())
    }

    /// The class, if the example defines it.
    pub fn class(self) -> Option<Class<'a>> {
        Class::of_type(&self.class_type()?, self.node)
    }

    /// The constructor, if the example defines its class. The dump gives only its type, so it is found by that.
    pub fn constructor(self) -> Option<Function<'a>> {
        let constructors = self.class()?.constructors();
        constructors
            .filter(|found| found.node.type_text() == self.node.signature())
            .max_by_key(|found| found.node.is_used())
    }

    /// Also known for a class of the library's.
    pub fn parameter_types(self) -> Option<Vec<Type>> {
        match Type::parse(self.node.signature())? {
            Type::Function { parameters, .. } => Some(parameters),
            _ => None,
        }
    }

    pub fn arguments(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.node.arguments()
    }
}
