//! `new` and `delete`, and the functions that give and take back their memory.

use super::class::element_of;
use super::{Class, Function};
use crate::facts::dump::Raw;
use crate::facts::{Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy)]
pub struct NewExpression<'a> {
    pub node: Node<'a>,
}

impl<'a> NewExpression<'a> {
    pub fn of(node: Node<'a>) -> Option<NewExpression<'a>> {
        node.is(Kind::CXXNewExpr).then_some(NewExpression { node })
    }

    /// The type of the object, or of each element.
    pub fn allocated(self) -> Option<Type> {
        self.node.ty()?.pointee().cloned().map(element_of)
    }

    /// Whether parentheses or braces follow the type.
    pub fn has_written_initializer(self) -> bool {
        !self.node.raw().init_style.is_empty()
    }

    /// It stands between the size of an array and the placement arguments.
    pub fn initializer(self) -> Option<Node<'a>> {
        let next = self.node.child(usize::from(self.node.is_array_new()))?;
        let is_placement_argument = self.node.raw().is_placement && Some(next) == self.node.children().next_back();
        (self.has_written_initializer() || next.is_construction() && !is_placement_argument).then_some(next)
    }

    /// The `operator new`, if the example declares it.
    pub fn allocator(self) -> Option<Function<'a>> {
        own_function(self.node, self.node.raw().operator_new_decl.as_deref()?)
    }

    /// The argument of the library's `new (place) T`, which allocates nothing.
    pub fn place(self) -> Option<Node<'a>> {
        let last = self.node.children().next_back().filter(|_| self.node.raw().is_placement)?;
        (self.allocator().is_none() && last.ty()?.pointee().is_some()).then_some(last)
    }
}

#[derive(Clone, Copy)]
pub struct Deallocation<'a> {
    pub node: Node<'a>,
}

impl<'a> Deallocation<'a> {
    pub fn of(node: Node<'a>) -> Option<Deallocation<'a>> {
        node.is(Kind::CXXDeleteExpr).then_some(Deallocation { node })
    }

    /// The class that the pointer's type names, if the example defines it.
    pub fn class(self) -> Option<Class<'a>> {
        Class::of_type(self.node.operand()?.ty()?.pointee()?, self.node)
    }

    /// The `operator delete` for that static type, if the example declares it.
    pub fn deallocator(self) -> Option<Function<'a>> {
        own_function(self.node, self.node.raw().operator_delete_decl.as_deref()?)
    }
}

fn own_function<'a>(user: Node<'a>, reference: &Raw) -> Option<Function<'a>> {
    Function::of(user.facts.declaration(&reference.id)?).filter(|function| !function.node.is_implicit())
}
