//! Which object a prvalue initializes, [basic.lval].

use crate::facts::{Aggregate, Initializer, Kind, Node, Origin};

#[derive(Clone, Copy, PartialEq)]
pub enum Destination<'a> {
    Variable(Node<'a>),
    /// A parameter of this call or construction.
    Parameter(Node<'a>),
    Result,
    Exception,
    /// An element of the array behind a `std::initializer_list`.
    ListElement,
    /// A base, a member or an element.
    Subobject,
    Capture,
    /// The result of `?:`.
    Conditional,
    Allocated,
    Temporary,
}

pub fn of(value: Node<'_>) -> Destination<'_> {
    let Some(user) = value.parent() else { return Destination::Temporary };
    let is_elided = |temporary: Node<'_>| {
        temporary.ancestors().find(|outer| !outer.is(Kind::ImplicitCastExpr)).is_some_and(Node::is_elidable)
    };
    match user.kind() {
        Kind::MaterializeTemporaryExpr if !is_elided(user) => Destination::Temporary,
        _ if user.is_wrapper() => of(user),
        Kind::ParenExpr | Kind::CXXFunctionalCastExpr | Kind::CXXStaticCastExpr | Kind::CStyleCastExpr => of(user),
        Kind::InitListExpr if Aggregate::of(user).is_none() => of(user),
        Kind::InitListExpr if user.user().is_some_and(|(outer, _)| outer.is(Kind::CXXStdInitializerListExpr)) => {
            Destination::ListElement
        }
        Kind::InitListExpr | Kind::CXXParenListInitExpr | Kind::CXXCtorInitializer | Kind::FieldDecl => {
            Destination::Subobject
        }
        Kind::VarDecl => Destination::Variable(user),
        Kind::ReturnStmt => Destination::Result,
        Kind::CXXThrowExpr => Destination::Exception,
        Kind::LambdaExpr => Destination::Capture,
        Kind::ConditionalOperator => Destination::Conditional,
        Kind::CXXNewExpr => Destination::Allocated,
        _ if user.is_call() || user.is_construction() => Destination::Parameter(user),
        _ => Destination::Temporary,
    }
}

/// Whether it initializes a base or member that the constructor's list does not name.
pub fn is_implicit_initializer(value: Node<'_>) -> bool {
    let initializer = value.user().and_then(|(user, _)| Initializer::of(user));
    initializer.is_some_and(|initializer| initializer.origin == Origin::Implicit)
}
