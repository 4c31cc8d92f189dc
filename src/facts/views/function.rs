//! A declaration of a function, a member function, a constructor or a destructor.

use super::Class;
use crate::facts::{Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct Function<'a> {
    pub node: Node<'a>,
}

impl<'a> Function<'a> {
    pub fn of(node: Node<'a>) -> Option<Function<'a>> {
        node.is_function().then_some(Function { node })
    }

    pub fn name(self) -> &'a str {
        self.node.name()
    }

    pub fn parameters(self) -> impl Iterator<Item = Node<'a>> {
        self.node.children_of(Kind::ParmVarDecl)
    }

    /// What follows the parameters in its type, such as `const &` or `noexcept`.
    pub fn qualifiers(self) -> String {
        match self.node.ty() {
            Some(Type::Function { qualifiers, .. }) => qualifiers.trim().to_owned(),
            _ => String::new(),
        }
    }

    pub fn is_const(self) -> bool {
        self.qualifiers().split(' ').any(|word| word == "const")
    }

    /// The class of which it is a member.
    pub fn class(self) -> Option<Class<'a>> {
        Class::of(self.node.owner().filter(|_| !self.node.is(Kind::FunctionDecl))?)
    }

    /// The template of which it is the pattern or an instantiation.
    pub fn template(self) -> Option<Node<'a>> {
        self.node.parent().filter(|parent| parent.is(Kind::FunctionTemplateDecl))
    }

    pub fn first_declaration(self) -> Function<'a> {
        self.node.previous_declaration().and_then(Function::of).map_or(self, Function::first_declaration)
    }
}
