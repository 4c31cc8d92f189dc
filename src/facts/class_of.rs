//! The class of an expression, or behind a raw or smart pointer, as its static type gives it.

use super::{Call, Category, Class, Kind, Node};
use crate::types::Type;

impl<'a> Node<'a> {
    /// The example's class that is the type of an expression.
    pub fn own_class(self) -> Option<Class<'a>> {
        Class::of_type(&self.ty()?, self)
    }

    /// The example's class whose size or alignment a `sizeof` or an `alignof` gives.
    pub fn measured_class(self) -> Option<Class<'a>> {
        let written = self.raw().arg_type.as_ref().and_then(|ty| ty.resolved());
        Class::of_type(&written.or_else(|| self.operand()?.ty())?.without_reference(), self)
    }

    /// The same as [`Node::own_class`], or the class to which a raw or smart pointer points.
    pub fn class_behind(self) -> Option<Class<'a>> {
        let ty = self.ty()?;
        let smart_target = ty.arguments().first().filter(|_| self.is_smart_pointer());
        let named = Class::of_type(ty.pointee().or(smart_target).unwrap_or(&ty), self);
        // `shared_ptr` gives its pointer by an alias of its own.
        named.or_else(|| self.smart_pointer_operand()?.class_behind())
    }

    /// The smart pointer of which this is the `->` or the `get()`.
    pub fn smart_pointer_operand(self) -> Option<Node<'a>> {
        let call = Call::of(self).filter(|call| matches!(call.name(), "operator->" | "get"))?;
        Some(call.object()?.bare()).filter(|holder| holder.is_smart_pointer())
    }

    pub(super) fn is_smart_pointer(self) -> bool {
        self.is_library_type("unique_ptr") || self.is_library_type("shared_ptr")
    }

    /// Whether it is a `std::unique_ptr` that ends with a plain `delete`.
    pub fn is_deleting_pointer(self) -> bool {
        let deletes = |ty: Type| ty.arguments().get(1).is_none_or(|deleter| deleter.name() == "default_delete");
        self.is_library_type("unique_ptr") && self.ty().is_some_and(deletes)
    }

    pub fn is_sharing_pointer(self) -> bool {
        self.is_library_type("shared_ptr")
    }

    fn is_library_type(self, name: &str) -> bool {
        self.ty().is_some_and(|ty| ty.name() == name && Class::of_type(&ty, self).is_none())
    }

    /// Whether it is a temporary, or names a variable or member that is no reference. Its class is then its type.
    pub fn names_an_object(self) -> bool {
        let is_object = |declared: Node<'_>| {
            matches!(declared.kind(), Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl)
                && declared.ty().is_some_and(|ty| !ty.is_reference())
        };
        self.own_class().is_some()
            && (self.category() == Some(Category::Prvalue) || self.target().is_some_and(is_object))
    }
}
