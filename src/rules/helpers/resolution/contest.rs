//! Compares the chosen function of one call with its rivals, [over.match.best].

use std::cmp::Ordering;

use super::conversion::{Conversion, Edge, Fit, Grade, Obstacle, Step};
use super::converter::Converter;
use super::deduction::{Deducer, Failure};
use super::{Argument, Explanation, Types, constraints, template_arguments};
use crate::facts::{Call, Construction, Function, Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

pub struct Contest<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) converter: Converter<'a>,
    pub chosen: Function<'a>,
    /// The object comes first, if there is one.
    pub(super) operands: Vec<Argument<'a>>,
    pub(super) has_object: bool,
    is_operator: bool,
    /// Whether the compiler has chosen `chosen`.
    is_decided: bool,
    /// The template arguments between `<>`, if the call has those brackets.
    given: Option<Vec<Type>>,
}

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

/// How a candidate takes the operands.
pub(super) enum Standing<'a> {
    /// A static member function has no conversion for the object.
    Viable(Vec<Option<Conversion<'a>>>, Vec<Type>),
    Refused(Reason<'a>),
    WrongCount,
    Unknown,
}

impl<'a> Contest<'a> {
    pub fn of_call(cx: &'a Context<'a>, call: Call<'a>) -> Option<Contest<'a>> {
        let chosen = call.function()?;
        let object = call.object().filter(|_| !call.is_operator()).map(|object| Argument::object(cx, object));
        let mut contest = Contest::new(cx, chosen, call.node);
        contest.has_object = object.is_some();
        contest.operands.splice(0..0, object);
        contest.is_operator = call.is_operator();
        let spelled = call.callee.spelled_span().and_then(|span| cx.syntax.name_in(span, call.name()));
        if let Some(count) =
            spelled.and_then(|name| name.template_argument_count()).filter(|_| chosen.is_specialization())
        {
            let values: Option<Vec<_>> =
                template_arguments(chosen).into_iter().take(count).map(|argument| argument.values).collect();
            let given = values?.concat().into_iter().take(count);
            contest.given = Some(given.map(|ty| contest.converter.types.canonical(ty)).collect());
        }
        Some(contest)
    }

    pub fn of_construction(cx: &'a Context<'a>, construction: Construction<'a>) -> Option<Contest<'a>> {
        Some(Contest::new(cx, construction.constructor()?, construction.node))
    }

    /// For what the compiler keeps of a call that it rejects: the name, then the arguments. `any` is some candidate.
    pub fn of_failed_call(cx: &'a Context<'a>, any: Function<'a>, failed: Node<'a>) -> Contest<'a> {
        let contest = Contest::new(cx, any, failed);
        Contest { operands: contest.operands.iter().skip(1).cloned().collect(), is_decided: false, ..contest }
    }

    fn new(cx: &'a Context<'a>, chosen: Function<'a>, site: Node<'a>) -> Contest<'a> {
        let written = site.arguments().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr));
        Contest {
            cx,
            converter: Converter { cx, types: Types { facts: cx.facts, near: site } },
            chosen,
            operands: written.map(|argument| Argument::of(cx, argument)).collect(),
            has_object: false,
            is_operator: false,
            is_decided: true,
            given: None,
        }
    }

    /// The operands that go to the chosen function's parameters.
    pub fn arguments(&self) -> &[Argument<'a>] {
        self.arguments_for(self.chosen)
    }

    fn arguments_for(&self, function: Function<'a>) -> &[Argument<'a>] {
        self.operands.get(usize::from(self.takes_object(function))..).unwrap_or(&[])
    }

    pub(super) fn takes_object(&self, function: Function<'a>) -> bool {
        self.has_object || self.is_operator && function.node.is(Kind::CXXMethodDecl)
    }

    pub fn given_template_arguments(&self) -> usize {
        self.given.as_ref().map_or(0, Vec::len)
    }

    /// Another function that could take the call, for all that the facts tell.
    pub fn possible_rival(&self, candidates: &[Function<'a>]) -> Option<Function<'a>> {
        self.rivals(candidates).find(|&rival| matches!(self.standing(rival), Standing::Viable(..) | Standing::Unknown))
    }

    /// Whether a function takes each operand without a conversion.
    pub fn matches_exactly(&self, function: Function<'a>) -> bool {
        matches!(self.standing(function), Standing::Viable(all, _) if all.iter().flatten().all(|one| one.grade() == Grade::Exact))
    }

    fn rivals(&self, candidates: &[Function<'a>]) -> impl Iterator<Item = Function<'a>> {
        let chosen = self.chosen.overload();
        // A move constructor or assignment that is implicitly deleted is no candidate, [over.match.funcs].
        candidates
            .iter()
            .copied()
            .filter(move |&rival| rival.overload() != chosen && !rival.node.is_defined_as_deleted())
    }

    /// Why the nearest rival loses.
    pub fn explain(&self, candidates: &[Function<'a>]) -> Option<Explanation<'a>> {
        let Standing::Viable(ours, _) = self.standing(self.chosen) else { return None };
        let reasons = self.rivals(candidates).filter_map(|rival| Some((rival, self.reason(&ours, rival)?)));
        let (rival, reason) = reasons.min_by_key(|(rival, reason)| (reason.distance(), rival.node.is_implicit()))?;
        self.word(rival, &reason)
    }

    /// Whether a function that is no candidate would have been chosen, had it been one.
    pub fn would_lose_to(&self, outsider: Function<'a>) -> bool {
        let (Standing::Viable(ours, _), Standing::Viable(theirs, _)) =
            (self.standing(self.chosen), self.standing(outsider))
        else {
            return false;
        };
        let Some(orders) = compare(&ours, &theirs) else { return false };
        let is_sure = theirs.iter().flatten().all(Conversion::is_sure) && !is_guarded(outsider);
        let wins_a_tie = self.chosen.is_specialization() && !outsider.is_template();
        let is_better = orders.iter().any(|(order, _)| order.is_gt()) || wins_a_tie;
        is_sure && is_better && orders.iter().all(|(order, _)| order.is_ge())
    }

    /// Whether a function could surely take the operands.
    pub fn is_viable(&self, function: Function<'a>) -> bool {
        matches!(self.standing(function), Standing::Viable(all, _) if all.iter().flatten().all(Conversion::is_sure))
    }

    pub(super) fn standing(&self, function: Function<'a>) -> Standing<'a> {
        let arguments = self.arguments_for(function);
        let declared = function.parameter_types();
        let is_open_ended = function.node.is_variadic() || matches!(declared.last(), Some(Some(Type::Expansion(_))));
        let is_chosen = self.is_decided && function == self.chosen;
        let has_too_few = !is_chosen && arguments.len() < function.required_arguments();
        if has_too_few || arguments.len() > declared.len() && !is_open_ended {
            return Standing::WrongCount;
        }
        let types = self.converter.types;
        let skipped = self.operands.len() - arguments.len();
        let parameters = match function.is_template() {
            true => Deducer::parameter_types(types, function, self.given.as_deref().unwrap_or(&[]), arguments),
            false => {
                let declared_near = Types { near: function.node, ..types };
                declared
                    .into_iter()
                    .map(|ty| ty.map(|ty| declared_near.canonical(ty)).ok_or(Failure::Unknown))
                    .collect()
            }
        };
        let parameters: Vec<Type> = match parameters {
            Ok(parameters) => parameters,
            Err(Failure::Unknown) => return Standing::Unknown,
            Err(Failure::Mismatch(position)) => {
                return Standing::Refused(Reason::NotDeduced(Failure::Mismatch(position + skipped)));
            }
            Err(Failure::Braces(position)) => {
                return Standing::Refused(Reason::NotDeduced(Failure::Braces(position + skipped)));
            }
            Err(failure) => return Standing::Refused(Reason::NotDeduced(failure)),
        };
        let object = self.operands.first().filter(|_| skipped == 1);
        let object_fit =
            object.map(|object| function.object_parameter().map(|parameter| Converter::fit_object(object, parameter)));
        let argument_fits = arguments.iter().enumerate().map(|(position, argument)| match parameters.get(position) {
            Some(parameter) => Some(self.converter.fit(argument, parameter)),
            None => Some(Fit::Viable(Conversion::new(Step::Ellipsis, &Type::Value("...".to_owned())))),
        });
        let fits: Vec<_> = object_fit.into_iter().chain(argument_fits).collect();
        let obstacles = fits.iter().enumerate().filter_map(|(position, fit)| match fit {
            Some(Fit::Impossible(obstacle)) => Some(Reason::Unfit { position, obstacle: *obstacle }),
            _ => None,
        });
        if let Some(gravest) = obstacles.max_by_key(Reason::distance) {
            return Standing::Refused(gravest);
        }
        let conversions = fits.into_iter().map(|fit| match fit {
            Some(Fit::Viable(conversion)) => Some(Some(conversion)),
            Some(_) => None,
            None => Some(None),
        });
        conversions.collect::<Option<_>>().map_or(Standing::Unknown, |all| Standing::Viable(all, parameters))
    }

    fn reason(&self, ours: &[Option<Conversion<'a>>], rival: Function<'a>) -> Option<Reason<'a>> {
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
        let Some(position) = orders.iter().position(|(order, _)| order.is_lt()) else {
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
    fn distance(&self) -> usize {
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
