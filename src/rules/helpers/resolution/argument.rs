//! An argument as the author wrote it, before the conversions that the chosen function needs.

use super::Types;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

#[derive(Clone)]
pub struct Argument<'a> {
    pub node: Node<'a>,
    /// Canonical. None for a braced list and the name of an overloaded function, which have no type of their own.
    pub ty: Option<Type>,
    pub category: Category,
    pub is_braced: bool,
    /// Whether it is what a pointer points to, as the object of `pointer->member()` is.
    pub is_pointee: bool,
}

impl<'a> Argument<'a> {
    pub fn of(cx: &'a Context<'a>, converted: Node<'a>) -> Argument<'a> {
        let node = converted.as_written();
        let is_list =
            node.is(Kind::InitListExpr) || node.is(Kind::CXXStdInitializerListExpr) || node.is(Kind::CXXConstructExpr);
        let is_braced = is_list && node.start().is_some_and(|start| cx.syntax.starts_braced_list(start));
        let ty = node.ty().filter(|_| !is_braced && !names_an_overload_set(cx, node));
        Argument {
            node,
            ty: ty.map(|ty| Types { facts: cx.facts, near: node }.canonical(ty)),
            category: node.category().filter(|_| !is_braced).unwrap_or(Category::Prvalue),
            is_braced,
            is_pointee: false,
        }
    }

    /// The object of a call of a member function.
    pub fn object(cx: &'a Context<'a>, converted: Node<'a>) -> Argument<'a> {
        let written = Argument::of(cx, converted);
        match written.ty.as_ref().and_then(Type::pointee) {
            Some(pointee) => {
                Argument { ty: Some(pointee.clone()), category: Category::Lvalue, is_pointee: true, ..written }
            }
            None => written,
        }
    }

    pub fn is_lvalue(&self) -> bool {
        self.category == Category::Lvalue
    }

    /// Whether it is the literal `0` or `NULL`, [conv.ptr].
    pub fn is_null_constant(&self) -> bool {
        let bare = self.node.bare();
        bare.is(Kind::GNUNullExpr) || bare.is(Kind::IntegerLiteral) && bare.value().as_deref() == Some("0")
    }

    pub fn is_string_literal(&self) -> bool {
        self.node.bare().is(Kind::StringLiteral)
    }

    pub fn is_bit_field(&self) -> bool {
        self.node.bare().target().is_some_and(Node::is_bit_field)
    }

    /// The declaration of the variable or member that it names.
    pub fn variable(&self) -> Option<Node<'a>> {
        self.node.bare().target().filter(|declaration| !declaration.is_function() && !self.is_pointee)
    }

    /// The type of the rvalue reference that it names. Such a name is an lvalue.
    pub fn declared_rvalue_reference(&self) -> Option<Type> {
        self.variable()?.ty().filter(|ty| matches!(ty, Type::Reference { rvalue: true, .. }))
    }
}

fn names_an_overload_set(cx: &Context<'_>, node: Node<'_>) -> bool {
    let bare = node.bare();
    let name = bare.operand().filter(|_| bare.is(Kind::UnaryOperator)).map_or(bare, Node::bare);
    name.target().filter(|target| target.is_function()).is_some_and(|function| {
        function.entity().in_pattern()
            || cx.facts.declarations_named(function.name()).any(|other| other.entity() != function.entity())
    })
}
