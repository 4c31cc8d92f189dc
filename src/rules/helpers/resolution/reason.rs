//! Why one rival loses to the chosen function: by a conversion, by not being viable, or by a tie-breaker.

use std::cmp::Ordering;

use super::contest::Standing;
use super::conversion::{Conversion, Edge, Grade, Obstacle, Step};
use super::deduction::Failure;
use super::{Contest, constraints};
use crate::facts::Function;
use crate::types::Type;

/// Why a rival loses. A position counts among the operands.
pub(super) enum Reason<'a> {
    Better { position: usize, ours: Conversion<'a>, theirs: Conversion<'a>, edge: Edge },
    Unfit { position: usize, obstacle: Obstacle },
    NotDeduced(Failure),
    Unsatisfied,
    SubstitutionFails,
    Explicit,
    OnlyTemplates,
    NonTemplate,
    MoreSpecialized,
    MoreConstrained,
}

impl<'a> Contest<'a> {
    pub(super) fn reason(&self, ours: &[Option<Conversion<'a>>], rival: Function<'a>) -> Option<Reason<'a>> {
        let (theirs, parameters) = match self.standing(rival) {
            Standing::Viable(theirs, parameters) => (theirs, parameters),
            Standing::Refused(reason) => return Some(reason),
            Standing::WrongCount | Standing::Unknown => return None,
        };
        let is_sure = theirs.iter().flatten().all(Conversion::is_sure);
        if self.given.is_some() && !rival.is_template() {
            return is_sure.then_some(Reason::OnlyTemplates);
        }
        let orders = compare(ours, &theirs)?;
        // The compiler preferred the chosen one. If the rival converts any operand better, it was not viable.
        if orders.iter().any(|(order, _)| order.is_gt()) {
            return self.removal(rival).filter(|_| is_sure);
        }
        // A better rank says more than a better binding.
        let better = orders.iter().enumerate().filter(|(_, (order, _))| order.is_lt());
        let Some((position, _)) = better.min_by_key(|(_, (_, edge))| *edge != Edge::Grade) else {
            return self.tie_breaker(rival, &parameters).filter(|_| is_sure);
        };
        let (ours, theirs) = (ours[position].clone()?, theirs[position].clone()?);
        Some(Reason::Better { position, ours, theirs, edge: orders[position].1 })
    }

    /// Why a function whose parameters can take the operands is not viable, given that it is not.
    fn removal(&self, rival: Function<'a>) -> Option<Reason<'a>> {
        let is_constrained = !rival.constraints().is_empty();
        let may_fail = rival.is_template() && rival.may_fail_substitution();
        match (is_constrained, may_fail, self.converter.is_explicit(rival)) {
            (true, false, false) => Some(Reason::Unsatisfied),
            (false, true, false) => Some(Reason::SubstitutionFails),
            (false, false, true) => Some(Reason::Explicit),
            _ => None,
        }
    }

    fn tie_breaker(&self, rival: Function<'a>, parameters: &[Type]) -> Option<Reason<'a>> {
        let chosen = self.chosen.overload();
        match (chosen.is_template(), rival.is_template()) {
            (false, true) => return Some(Reason::NonTemplate),
            (true, false) => return self.removal(rival),
            _ => {}
        }
        let is_constrained = |function: Function<'a>| !function.constraints().is_empty();
        if has_same_form(chosen, rival)
            && !rival.may_fail_substitution()
            && is_constrained(chosen)
            && constraints::subsumes(self.cx, chosen, rival)
        {
            return Some(Reason::MoreConstrained);
        }
        let types = self.converter.types;
        let has_these_parameters = |specialization: Function<'a>| {
            let declared =
                specialization.parameter_types().into_iter().map(|ty| ty.map(|ty| types.canonical(ty).unqualified()));
            declared
                .zip(parameters)
                .all(|(declared, wanted)| declared.is_none_or(|declared| !types.are_distinct(&declared, wanted)))
        };
        let was_never_declared = rival.is_template() && !rival.specializations().any(has_these_parameters);
        let would_win =
            has_same_form(chosen, rival) && (!is_constrained(chosen) || constraints::subsumes(self.cx, rival, chosen));
        if is_guarded(rival) && (was_never_declared || would_win) {
            return self.removal(rival);
        }
        let is_ordered = chosen.is_template() && !has_same_form(chosen, rival);
        (is_ordered && !is_guarded(rival) && !self.converter.is_explicit(rival)).then_some(Reason::MoreSpecialized)
    }
}

impl Reason<'_> {
    /// How far the rival is from being chosen.
    pub(super) fn distance(&self) -> usize {
        match self {
            Reason::Explicit | Reason::OnlyTemplates => 0,
            Reason::NonTemplate | Reason::MoreSpecialized | Reason::MoreConstrained => 1,
            Reason::Unsatisfied | Reason::SubstitutionFails => 2,
            Reason::Better { edge: Edge::InitializerList, .. } => 3,
            Reason::Better { theirs, .. } if theirs.grade() == Grade::Exact => 3,
            Reason::Unfit {
                obstacle: Obstacle::NeedsLvalue | Obstacle::NeedsRvalue | Obstacle::DropsConst, ..
            } => 4,
            Reason::Better { theirs, .. } if theirs.step == Step::NullToPointer => 5,
            Reason::Better { theirs, .. } if !theirs.is_sure() => 12,
            Reason::Better { theirs, .. } => 5 + theirs.grade() as usize,
            Reason::NotDeduced(Failure::Conflict(..) | Failure::Braces(_)) => 5,
            Reason::Unfit { obstacle: Obstacle::NeedsDerived, .. } => 4,
            Reason::Unfit { obstacle: Obstacle::NeedsTemporary | Obstacle::NoImplicitConversion, .. } => 10,
            Reason::NotDeduced(_) => 11,
            Reason::Unfit { .. } => 13,
        }
    }
}

/// For each operand, whether our conversion is the better.
pub(super) fn compare<'a>(
    ours: &[Option<Conversion<'a>>],
    theirs: &[Option<Conversion<'a>>],
) -> Option<Vec<(Ordering, Edge)>> {
    let of_pair = |pair: (&Option<Conversion<'a>>, &Option<Conversion<'a>>)| match pair {
        (Some(ours), Some(theirs)) => ours.compare(theirs),
        _ => Some((Ordering::Equal, Edge::Grade)),
    };
    ours.iter().zip(theirs).map(of_pair).collect()
}

/// Whether it may drop out of an overload set although its parameters fit.
pub(super) fn is_guarded(function: Function<'_>) -> bool {
    !function.constraints().is_empty() || function.is_template() && function.may_fail_substitution()
}

/// Whether two functions have the same parameters, but for the names of template parameters.
fn has_same_form(one: Function<'_>, other: Function<'_>) -> bool {
    let form = |function: Function<'_>| -> Option<Vec<Type>> {
        let names: Vec<_> = function.template_parameters().map(|parameter| parameter.name).collect();
        let mut numbered = |part: Type| match names.iter().position(|name| name == part.name()) {
            Some(position) => Type::named(&format!("#{position}")).with_cv(part.cv()),
            None => part,
        };
        function.parameter_types().into_iter().map(|ty| Some(ty?.unqualified().map(&mut numbered))).collect()
    };
    form(one).is_some_and(|ours| Some(ours) == form(other))
}
