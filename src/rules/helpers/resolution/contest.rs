//! Compares the chosen function of one call with its rivals, [over.match.best].

use super::conversion::{Conversion, Fit, Grade, Step};
use super::converter::Converter;
use super::deduction::{Deducer, Failure};
use super::reason::{Reason, compare, is_guarded};
use super::{Argument, Explanation, Types, template_arguments};
use crate::facts::{Call, Construction, Function, Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

/// Of a larger overload set, only so many are compared with the chosen function.
const MOST_RIVALS: usize = 16;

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
    pub(super) given: Option<Vec<Type>>,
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
        // A literal's form selects its operator, and no conversion is considered, [lex.ext].
        let chosen = call.function().filter(|_| !call.node.is(Kind::UserDefinedLiteral))?;
        let object = call.object().filter(|_| !call.is_operator()).map(|object| Argument::object(cx, object));
        let mut contest = Contest::new(cx, chosen, call.node);
        contest.has_object = object.is_some();
        contest.operands.splice(0..0, object);
        contest.is_operator = call.is_operator();
        let spelled = call.callee.spelled_span().and_then(|span| cx.syntax.name_in(span, call.name()));
        if let Some(count) =
            spelled.and_then(|name| name.template_argument_count()).filter(|_| chosen.is_specialization())
        {
            let unnamed = || vec![Type::Value("…".to_owned())];
            let values =
                template_arguments(chosen).into_iter().flat_map(|argument| argument.values.unwrap_or_else(unnamed));
            let given = values.take(count);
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
        self.has_object
            || self.is_operator && function.node.is(Kind::CXXMethodDecl) && !self.has_explicit_object(function)
    }

    /// Whether its first parameter starts with `this`, and so takes the object like any argument.
    fn has_explicit_object(&self, function: Function<'a>) -> bool {
        let first = function.parameters().next().and_then(Node::start);
        first.is_some_and(|start| self.cx.syntax.name_at(start).starts_explicit_object())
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
        let Standing::Viable(all, _) = self.standing(function) else { return false };
        all.iter().flatten().all(|conversion| conversion.grade() == Grade::Exact)
    }

    fn rivals(&self, candidates: &[Function<'a>]) -> impl Iterator<Item = Function<'a>> {
        let chosen = self.chosen.overload();
        // A move constructor or assignment that is implicitly deleted is no candidate, [over.match.funcs].
        candidates
            .iter()
            .copied()
            .filter(move |&rival| rival.overload() != chosen && !rival.node.is_defined_as_deleted())
            .take(MOST_RIVALS)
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
        // The tree of a call has the object among the arguments only if the chosen function takes it as one.
        if !self.is_operator && self.has_explicit_object(function) != self.has_explicit_object(self.chosen) {
            return Standing::Unknown;
        }
        let arguments = self.arguments_for(function);
        let declared = function.parameter_types();
        let is_open_ended = function.node.is_variadic() || matches!(declared.last(), Some(Some(Type::Expansion(_))));
        let is_chosen = self.is_decided && function == self.chosen;
        let has_too_few =
            !is_chosen && arguments.len() < declared.len() && arguments.len() < function.required_arguments();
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
}
