//! Conversions, and the built-in operators that convert what they store.

use super::{Binary, Call, Construction, Number};
use crate::facts::{CastKind, Category, Kind, Node};
use crate::types::Type;

impl<'a> Node<'a> {
    /// What uses its value, past conversions and parentheses, and the child of that on the way here.
    pub fn user_past_parentheses(self) -> Option<(Node<'a>, Node<'a>)> {
        let (user, child) = self.user()?;
        if user.is(Kind::ParenExpr) { user.user_past_parentheses() } else { Some((user, child)) }
    }

    /// Itself, and each conversion or temporary that the compiler has put between it and what is written.
    pub fn implicit_steps(self) -> impl Iterator<Item = Node<'a>> {
        let written = self.as_written();
        std::iter::successors(Some(self), |step| step.operand()).take_while(move |&step| step != written)
    }

    /// Whether it is a conversion that no cast asks for.
    pub fn is_implicit_conversion(self) -> bool {
        self.is(Kind::ImplicitCastExpr) && !self.is_part_of_explicit_cast()
    }

    /// Whether it is in the operand of `sizeof` or `noexcept`.
    pub fn is_unevaluated(self) -> bool {
        let mut around = self.ancestors().take_while(|outer| outer.is_expression());
        around.any(|outer| matches!(outer.kind(), Kind::UnaryExprOrTypeTraitExpr | Kind::CXXNoexceptExpr))
    }

    pub fn is_standard_stream(self) -> bool {
        self.ty().is_some_and(|ty| ty.is_from_library() && ty.name().ends_with("stream"))
    }

    /// If one of the library's `<<` prints it: the argument that the operator gets.
    pub fn as_printed(self) -> Option<Node<'a>> {
        let (user, argument) = self.user_past_parentheses()?;
        let call = Call::of(user).filter(|call| call.name() == "operator<<" && call.function().is_none())?;
        (user.is_standard_stream() && call.arguments().last() == Some(argument)).then_some(argument)
    }

    /// The variable that a name denotes, through the local references that are bound to it.
    pub fn denoted_variable(self) -> Option<Node<'a>> {
        let named = |name: Node<'a>| Some(name.bare()).filter(|name| name.is(Kind::DeclRefExpr))?.target();
        let is_reference = |variable: &Node<'_>| variable.ty().is_none_or(|ty| ty.is_reference());
        let bound = |reference: &Node<'a>| {
            let initializer = reference.initializer().filter(|_| reference.is(Kind::VarDecl))?;
            let is_direct = !initializer.implicit_steps().any(|step| step.is(Kind::MaterializeTemporaryExpr));
            named(initializer).filter(|earlier| is_direct && earlier.precedes(*reference))
        };
        std::iter::successors(named(self), bound).find(|variable| !is_reference(variable))
    }
}

impl<'a> Binary<'a> {
    pub fn is_comparison(self) -> bool {
        matches!(self.node.operator(), "==" | "!=" | "<" | ">" | "<=" | ">=")
    }

    pub fn is_equality(self) -> bool {
        matches!(self.node.operator(), "==" | "!=")
    }

    /// Whether it computes a number from operands that are first brought to a common type.
    pub fn is_arithmetic(self) -> bool {
        matches!(self.node.operator(), "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^")
    }

    pub fn other_operand(self, operand: Node<'_>) -> Node<'a> {
        if self.left.holds(operand) { self.right } else { self.left }
    }
}

/// A built-in compound assignment, `++` or `--`.
#[derive(Clone, Copy)]
pub struct Update<'a> {
    pub node: Node<'a>,
    pub place: Node<'a>,
    /// None for `++` and `--`.
    pub amount: Option<Node<'a>>,
    /// Such as `+`, for both `+=` and `++`.
    pub operation: &'a str,
}

impl<'a> Update<'a> {
    pub fn of(node: Node<'a>) -> Option<Update<'a>> {
        let (amount, operation) = match (node.kind(), node.operator()) {
            (Kind::CompoundAssignOperator, operator) => (node.child(1), operator.strip_suffix('=')?),
            (Kind::UnaryOperator, "++") => (None, "+"),
            (Kind::UnaryOperator, "--") => (None, "-"),
            _ => return None,
        };
        Some(Update { node, place: node.operand()?, amount, operation })
    }

    /// The type in which the new value is computed, before it is converted to that of the place.
    pub fn computation_type(self) -> Option<Type> {
        match &self.node.raw().compute_result_type {
            Some(ty) => Type::parse(ty.desugared_qual_type.as_ref().unwrap_or(&ty.qual_type)),
            None if self.place.number().is_some_and(Number::is_promoted) => Some(Type::named("int")),
            None => self.place.ty().map(Type::unqualified),
        }
    }
}

/// A copy, move or assignment that takes only a base class's part of an object.
#[derive(Clone, Copy)]
pub struct Slicing<'a> {
    /// The object, as its base.
    pub part: Node<'a>,
    /// The construction, assignment or insertion into a container.
    pub user: Node<'a>,
}

impl<'a> Slicing<'a> {
    pub fn of(part: Node<'a>) -> Option<Slicing<'a>> {
        let is_object = part.cast_kind()?.is_to_base() && part.ty()?.pointee().is_none();
        Slicing::taking(part).filter(|_| is_object)
    }

    /// The same for any expression whose value is copied, which slices if it refers to a derived object.
    pub fn taking(part: Node<'a>) -> Option<Slicing<'a>> {
        let base = part.ty()?;
        let parent = part.parent()?;
        let is_base = |ty: &Type| ty.name() == base.name() && !base.name().is_empty();
        let (user, argument) = if parent.is_construction() { (parent, part) } else { part.user_past_parentheses()? };
        let takes_value = if let Some(construction) = Construction::of(user) {
            let written = construction.arguments().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr));
            is_base(&construction.class_type()?) && written.count() == 1
        } else {
            let call = Call::of(user).filter(|call| call.arguments().last() == Some(argument))?;
            let object = call.object()?.ty()?;
            match call.name() {
                "operator=" => {
                    let is_virtual = call.function().is_some_and(|function| function.node.is_overridable());
                    call.is_operator() && is_base(&object) && !is_virtual
                }
                "push_back" | "push_front" | "push" | "insert" => {
                    call.function().is_none() && object.arguments().first().is_some_and(is_base)
                }
                _ => false,
            }
        };
        takes_value.then_some(Slicing { part, user })
    }

    pub fn is_assignment(self) -> bool {
        self.user.is(Kind::CXXOperatorCallExpr)
    }

    /// `copied`, `moved` or `assigned`.
    pub fn participle(self) -> &'static str {
        let is_constant = self.part.has_const_type();
        match self.part.category() {
            _ if self.is_assignment() => "assigned",
            Some(Category::Xvalue) if !is_constant => "moved",
            _ => "copied",
        }
    }
}

/// The call of a conversion function that a conversion makes.
pub fn conversion_call(conversion: Node<'_>) -> Option<Call<'_>> {
    let call = Call::of(conversion.operand()?.unwrapped()).filter(|call| call.callee.is(Kind::MemberExpr));
    call.filter(|_| conversion.casts(CastKind::UserDefinedConversion))
}
