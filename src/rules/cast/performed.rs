//! Which named cast a C-style cast performs, [expr.cast].

use crate::facts::{CastKind, Category, Kind, Node};
use crate::types::{Cv, Type};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Named {
    Const,
    Static,
    Reinterpret,
}

impl Named {
    pub fn keyword(self) -> &'static str {
        match self {
            Named::Const => "const_cast",
            Named::Static => "static_cast",
            Named::Reinterpret => "reinterpret_cast",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Performed {
    pub cast: Named,
    /// The qualifiers of the source, if a `const_cast` must follow to drop some of them.
    pub drops: Option<Cv>,
}

/// Clang's names for the conversions that make up a cast, last first.
pub fn steps(cast: Node<'_>) -> impl Iterator<Item = CastKind> {
    std::iter::successors(Some(cast), |step| step.operand().filter(|inner| inner.is_part_of_explicit_cast()))
        .filter_map(Node::cast_kind)
}

pub fn is_reading(step: CastKind) -> bool {
    matches!(step, CastKind::LValueToRValue | CastKind::ArrayToPointerDecay)
}

/// Whether a reference to an operand refers to the object that it names, and not to a converted temporary.
fn binds_directly(operand: Node<'_>) -> bool {
    let mut wrappers =
        std::iter::successors(Some(operand), |outer| outer.operand()).take_while(|node| node.is_wrapper());
    operand.as_written().category() == Some(Category::Lvalue)
        && !wrappers.any(|node| node.is(Kind::MaterializeTemporaryExpr))
}

/// What a cast to a pointer or reference refers to, before and after.
fn referents(cast: Node<'_>) -> Option<(Type, Type)> {
    let (from, to) = (cast.operand()?.as_written().ty()?, cast.ty()?);
    match (from, to) {
        both if cast.category() != Some(Category::Prvalue) => Some(both),
        (Type::Pointer { to: from, .. } | Type::Array { of: from, .. }, Type::Pointer { to, .. }) => Some((*from, *to)),
        (from @ Type::Function { .. }, Type::Pointer { to, .. }) => Some((from, *to)),
        _ => None,
    }
}

/// None if it depends on a template argument.
pub fn performed(cast: Node<'_>) -> Option<Performed> {
    let referents = referents(cast);
    let is_through_void = referents.as_ref().is_some_and(|(from, to)| {
        [from, to].iter().any(|ty| ty.name() == "void")
            && ![from, to].iter().any(|ty| matches!(ty, Type::Function { .. }))
    });
    let reinterprets = |step: CastKind| match step {
        CastKind::BitCast => !is_through_void,
        _ => matches!(
            step,
            CastKind::LValueBitCast
                | CastKind::IntegralToPointer
                | CastKind::PointerToIntegral
                | CastKind::ReinterpretMemberPointer
        ),
    };
    let drops = |(from, to): &(Type, Type)| {
        (from.cv().constant && !to.cv().constant || from.cv().volatile && !to.cv().volatile).then(|| from.cv())
    };
    let drops = referents.as_ref().and_then(drops);
    let is_same_object = steps(cast).all(|step| step == CastKind::NoOp || is_reading(step))
        && (cast.category() == Some(Category::Prvalue) || binds_directly(cast.operand()?));
    let requalifies = referents.is_some_and(|(from, to)| {
        let mut levels = std::iter::successors(Some((&from, &to)), |(from, to)| from.pointee().zip(to.pointee()));
        levels.any(|(from, to)| from.cv() != to.cv())
    });
    match cast.cast_kind() {
        Some(CastKind::Dependent) if cast.ty().is_none_or(|ty| ty.name() != "void") => None,
        _ if is_same_object && requalifies => Some(Performed { cast: Named::Const, drops: None }),
        _ if steps(cast).any(reinterprets) => Some(Performed { cast: Named::Reinterpret, drops }),
        _ => Some(Performed { cast: Named::Static, drops }),
    }
}

pub fn described(cast: Node<'_>, performed: Performed) -> &'static str {
    let has = |wanted: CastKind| steps(cast).any(|step| step == wanted);
    match performed.cast {
        Named::Const => "changes only whether the object may be modified through the result",
        Named::Reinterpret if performed.drops.is_some() => {
            "does two things: it reinterprets the memory and drops a qualifier"
        }
        Named::Static if performed.drops.is_some() => "does two things: it converts and drops a qualifier",
        Named::Reinterpret if has(CastKind::PointerToIntegral) => "gives the address as a number",
        Named::Reinterpret if has(CastKind::IntegralToPointer) => "takes a number for an address",
        Named::Reinterpret => "converts nothing: it takes the same memory for another type",
        Named::Static if has(CastKind::ToVoid) => "evaluates its operand and discards the value",
        Named::Static if has(CastKind::BaseToDerived) => {
            "trusts, without a check, that the object is of the derived class"
        }
        Named::Static if has(CastKind::FloatingToIntegral) => "drops the fraction",
        Named::Static if has(CastKind::ConstructorConversion) => "calls a constructor",
        Named::Static if has(CastKind::UserDefinedConversion) => "calls a conversion function",
        Named::Static => "is a conversion that the compiler checks, so a `static_cast`",
    }
}
