//! Implicit conversion sequences, and which of two is better, [over.ics.rank].

use std::cmp::Ordering;

use crate::facts::{Class, Function};
use crate::types::{Cv, Type};

/// The best first, [over.ics.scs].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Exact,
    Promotion,
    Conversion,
    UserDefined,
    Ellipsis,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Step<'a> {
    Identity,
    Promotion,
    /// From an enumeration to the very type after its colon.
    ToUnderlying,
    Arithmetic,
    PointerToBool,
    NullToPointer,
    ToVoidPointer,
    ToBase(Class<'a>),
    /// By a conversion function, and then a standard conversion of its result.
    ByFunction(Function<'a>, Grade),
    /// To a class. It may turn out that the class has no constructor for it.
    ByConstructor {
        is_sure: bool,
    },
    /// From a braced list to a `std::initializer_list`.
    ToList,
    Ellipsis,
}

#[derive(Clone)]
pub struct Conversion<'a> {
    pub step: Step<'a>,
    /// Whether it adds cv-qualifiers to what a pointer points to.
    pub qualifies: bool,
    /// The parameter's type, without reference.
    pub target: Type,
    pub binding: Option<Binding>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Lvalue,
    Rvalue,
    /// The object of a member function that has no ref-qualifier.
    Object,
}

/// Why a parameter cannot take an argument.
#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    NeedsLvalue,
    NeedsRvalue,
    DropsConst,
    /// A reference to non-const would have to bind to the result of a conversion.
    NeedsTemporary,
    /// The constructor or conversion function is `explicit`, or it would take two of them.
    NoImplicitConversion,
    /// The parameter names a class that is derived from the argument's.
    NeedsDerived,
    Unrelated,
}

#[derive(Clone)]
pub enum Fit<'a> {
    Viable(Conversion<'a>),
    Impossible(Obstacle),
    Unknown,
}

/// What makes one conversion better than another, [over.ics.rank].
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    InitializerList,
    Grade,
    /// The same conversion function, and a better conversion of its result.
    Result,
    Underlying,
    NotToBool,
    NearerBase,
    FewerQualifiers,
    RvalueBinding,
    LessConstBinding,
}

impl<'a> Conversion<'a> {
    pub fn new(step: Step<'a>, target: &Type) -> Conversion<'a> {
        Conversion { step, qualifies: false, target: target.clone(), binding: None }
    }

    pub fn grade(&self) -> Grade {
        match self.step {
            Step::Identity | Step::ToList => Grade::Exact,
            Step::Promotion | Step::ToUnderlying => Grade::Promotion,
            Step::ByFunction(..) | Step::ByConstructor { .. } => Grade::UserDefined,
            Step::Ellipsis => Grade::Ellipsis,
            _ => Grade::Conversion,
        }
    }

    pub fn is_sure(&self) -> bool {
        self.step != Step::ByConstructor { is_sure: false }
    }

    /// `Less` if this one is better, with the first rule that tells the two apart. None if the facts do not tell.
    pub fn compare(&self, other: &Conversion<'a>) -> Option<(Ordering, Edge)> {
        let prefers = |wanted: Step<'a>| (other.step == wanted).cmp(&(self.step == wanted));
        let same_target = self.target.clone().unqualified() == other.target.clone().unqualified();
        let of_steps = match (self.step, other.step) {
            (Step::ToList, Step::ToList) if !same_target => return None,
            (Step::ToList, _) | (_, Step::ToList) => (prefers(Step::ToList), Edge::InitializerList),
            _ if self.grade() != other.grade() => (self.grade().cmp(&other.grade()), Edge::Grade),
            (Step::ByFunction(ours, result), Step::ByFunction(theirs, other_result)) if ours == theirs => {
                (result.cmp(&other_result), Edge::Result)
            }
            // Conversions by different functions cannot be told apart.
            _ if self.grade() == Grade::UserDefined && !same_target => return Some((Ordering::Equal, Edge::Grade)),
            (Step::ToUnderlying, _) | (_, Step::ToUnderlying) => (prefers(Step::ToUnderlying), Edge::Underlying),
            (Step::PointerToBool, _) | (_, Step::PointerToBool) => {
                (prefers(Step::PointerToBool).reverse(), Edge::NotToBool)
            }
            (Step::ToBase(ours), Step::ToBase(theirs)) => {
                (theirs.lineage().contains(&ours).cmp(&ours.lineage().contains(&theirs)), Edge::NearerBase)
            }
            (Step::ToBase(_), Step::ToVoidPointer) => (Ordering::Less, Edge::NearerBase),
            (Step::ToVoidPointer, Step::ToBase(_)) => (Ordering::Greater, Edge::NearerBase),
            _ => (Ordering::Equal, Edge::Grade),
        };
        let of_qualifiers = match self.step == other.step {
            true if self.qualifies && other.qualifies && !same_target => return None,
            true => self.qualifies.cmp(&other.qualifies),
            false => Ordering::Equal,
        };
        let of_category = match (self.binding, other.binding) {
            (Some(Binding::Rvalue), Some(Binding::Lvalue)) => Ordering::Less,
            (Some(Binding::Lvalue), Some(Binding::Rvalue)) => Ordering::Greater,
            _ => Ordering::Equal,
        };
        let binds_function = matches!(self.target, Type::Function { .. });
        let of_constness = match self.binding.is_some() && other.binding.is_some() && same_target {
            true => includes(self.target.cv(), other.target.cv()).cmp(&includes(other.target.cv(), self.target.cv())),
            false => Ordering::Equal,
        };
        let rules = [
            of_steps,
            (of_qualifiers, Edge::FewerQualifiers),
            (if binds_function { of_category.reverse() } else { of_category }, Edge::RvalueBinding),
            (of_constness, Edge::LessConstBinding),
        ];
        rules.into_iter().find(|(order, _)| order.is_ne()).or(Some((Ordering::Equal, Edge::Grade)))
    }
}

pub fn includes(more: Cv, fewer: Cv) -> bool {
    (more.constant || !fewer.constant) && (more.volatile || !fewer.volatile)
}
