//! A call of a constructor.

use super::class::element_of;
use super::{Class, Function};
use crate::facts::{Kind, Node, Special};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct Construction<'a> {
    pub node: Node<'a>,
}

/// How an object is made from, or assigned, another of its class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Copy,
    Move,
}

impl<'a> Construction<'a> {
    pub fn of(node: Node<'a>) -> Option<Construction<'a>> {
        node.is_construction().then_some(Construction { node })
    }

    /// The class of the object, or of each element of an array.
    pub fn class_type(self) -> Option<Type> {
        Some(element_of(self.node.ty()?).unqualified())
    }

    /// The class, if the example defines it.
    pub fn class(self) -> Option<Class<'a>> {
        Class::of_type(&self.class_type()?, self.node)
    }

    /// The constructor as its class declares it, if the example does. The dump gives only its type, so it is found by
    /// that. An inherited one has the name of the base.
    pub fn constructor(self) -> Option<Function<'a>> {
        let class = self.class()?;
        let is_called = |found: &Function<'a>| {
            let is_as_signature = |declaration: Node<'a>| declaration.type_text() == self.node.signature();
            !found.node.in_pattern()
                && (is_as_signature(found.node) || found.node.later_declaration().is_some_and(is_as_signature))
        };
        class.constructors().filter(is_called).max_by_key(|found| (found.node.is_used(), found.template().is_none()))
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

    /// The arguments without those that are defaults.
    pub fn given_arguments(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.arguments().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr))
    }

    /// Whether it calls a copy or a move constructor. Also known for a class of the library's.
    pub fn transfer(self) -> Option<Transfer> {
        if let Some(class) = self.class() {
            return match class.role_of(self.constructor()?)? {
                Special::CopyConstructor => Some(Transfer::Copy),
                Special::MoveConstructor => Some(Transfer::Move),
                _ => None,
            };
        }
        let source = self.given_arguments().next().filter(|_| self.given_arguments().count() == 1)?;
        let is_of_own_class = source.ty()?.unqualified() == self.class_type()?;
        match self.parameter_types()?.first()? {
            Type::Reference { rvalue: true, .. } if is_of_own_class => Some(Transfer::Move),
            Type::Reference { rvalue: false, .. } if is_of_own_class => Some(Transfer::Copy),
            _ => None,
        }
    }

    /// Whether the object is zeroed before the constructor runs, as value-initialization may ask.
    pub fn zeroes_first(self) -> bool {
        self.node.raw().zeroing
    }

    /// The braces whose elements a constructor gets as a `std::initializer_list`.
    pub fn initializer_list(self) -> Option<Node<'a>> {
        let list = self.arguments().next()?.unwrapped();
        list.operand().filter(|_| list.is(Kind::CXXStdInitializerListExpr)).map(Node::unwrapped)
    }
}

impl<'a> Node<'a> {
    /// For a constructor as its class declares it, the definition outside the class.
    fn later_declaration(self) -> Option<Node<'a>> {
        let scopes = self.ancestors().filter(|scope| !scope.is_class());
        let mut around = scopes.flat_map(|scope| scope.children_of(Kind::CXXConstructorDecl));
        let is_defined_here = self.is_implicit() || self.body().is_some();
        if is_defined_here { None } else { around.find(|later| later.previous_declaration() == Some(self)) }
    }

    /// Whether a variable's initializer follows an `=`.
    pub fn is_copy_initialized(self) -> bool {
        &*self.raw().init == "c"
    }

    /// Whether a function is written as `= delete`.
    pub fn is_written_as_deleted(self) -> bool {
        self.raw().explicitly_deleted
    }

    /// Whether the compiler writes a function's body: it is implicit, or `= default`.
    pub fn has_default_body(self) -> bool {
        self.is_implicit() || !self.raw().explicitly_defaulted.is_empty()
    }
}
