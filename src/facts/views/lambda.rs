//! A lambda expression, its closure class and its captures, [expr.prim.lambda].

use super::{Class, Function};
use crate::facts::{Category, Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct Lambda<'a> {
    pub node: Node<'a>,
}

/// One member of a closure. A pack has one for each element.
#[derive(Clone, Copy, PartialEq)]
pub struct Capture<'a> {
    /// It has a type and no name.
    pub field: Node<'a>,
    /// What initializes the member, with its conversions.
    pub value: Node<'a>,
}

impl<'a> Lambda<'a> {
    pub fn of(node: Node<'a>) -> Option<Lambda<'a>> {
        node.is(Kind::LambdaExpr).then_some(Lambda { node })
    }

    /// The lambda that defines a closure class.
    pub fn of_class(class: Class<'a>) -> Option<Lambda<'a>> {
        Lambda::of(class.node.parent()?)
    }

    /// The lambda whose call operator a function is.
    pub fn of_call_operator(function: Function<'a>) -> Option<Lambda<'a>> {
        Lambda::of_class(function.class()?).filter(|_| function.name() == "operator()")
    }

    /// The lambda in whose own body a node is.
    pub fn around(node: Node<'a>) -> Option<Lambda<'a>> {
        Lambda::of_call_operator(Function::of(node.function()?)?)
    }

    pub fn class(self) -> Option<Class<'a>> {
        Class::of(self.node.child(0)?)
    }

    /// The call operator as written, followed by its instantiations if the lambda is generic.
    pub fn call_operators(self) -> impl Iterator<Item = Function<'a>> {
        self.class().into_iter().flat_map(Class::functions).filter(|function| function.name() == "operator()")
    }

    pub fn call_operator(self) -> Option<Function<'a>> {
        self.call_operators().next()
    }

    pub fn is_generic(self) -> bool {
        self.call_operator().is_some_and(|call| call.template().is_some())
    }

    /// Whether the call operator is a `const` member function, as it is unless the lambda says otherwise.
    pub fn is_const(self) -> bool {
        self.call_operator().is_some_and(|call| call.qualifiers().starts_with("const"))
    }

    pub fn body(self) -> Option<Node<'a>> {
        self.call_operator()?.node.body()
    }

    /// The explicit captures in their order, then the implicit ones in the order of their first use.
    pub fn captures(self) -> impl Iterator<Item = Capture<'a>> {
        let fields = self.class().into_iter().flat_map(Class::fields);
        fields.zip(self.node.children().skip(1)).map(|(field, value)| Capture { field, value })
    }

    /// The variable that the lambda initializes.
    pub fn holder(self) -> Option<Node<'a>> {
        let is_on_the_way = |outer: &Node<'_>| outer.is_wrapper() || outer.is(Kind::ParenExpr);
        self.node.ancestors().find(|outer| !is_on_the_way(outer)).filter(|outer| outer.is(Kind::VarDecl))
    }
}

impl<'a> Capture<'a> {
    /// The first name or `this` in the initializer. Unless it is an init-capture, this is what is captured.
    pub fn source(self) -> Option<Node<'a>> {
        self.value.subtree().find(|node| matches!(node.kind(), Kind::DeclRefExpr | Kind::CXXThisExpr))
    }

    /// The name of its source, or `this`.
    pub fn source_name(self) -> Option<&'a str> {
        self.source().map(|source| if source.is(Kind::CXXThisExpr) { "this" } else { source.target_name() })
    }

    /// The type of the member. Clang prints a deduced `int (&)[3]` or `int (*)[3]` as if it were an array, and only
    /// an array that is copied is one.
    pub fn member_type(self) -> Option<Type> {
        match self.field.ty()? {
            Type::Array { .. } | Type::Function { .. } if !self.copies_array() => {
                let is_bound = self.value.category() == Some(Category::Lvalue);
                self.value.ty().filter(|_| is_bound).map(|referent| referent.reference(false))
            }
            ty => Some(ty),
        }
    }

    /// The same with the aliases that the source used.
    pub fn written_member_type(self) -> Option<Type> {
        let is_misprinted =
            |ty: &Type| matches!(ty, Type::Array { .. } | Type::Function { .. }) && !self.copies_array();
        self.field.written_type().filter(|ty| !is_misprinted(ty))
    }

    pub fn copies_array(self) -> bool {
        self.value.unwrapped().is(Kind::ArrayInitLoopExpr)
    }

    pub fn is_by_reference(self) -> bool {
        self.member_type().as_ref().is_some_and(Type::is_reference)
    }
}
