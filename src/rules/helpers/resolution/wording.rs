//! Puts the reason why a rival loses into a sentence or two.

use super::conversion::{Conversion, Edge, Grade, Step};
use super::converter::decayed;
use super::reason::{Reason, is_guarded};
use super::{Argument, Contest, constraints, distinguish, full_name};
use crate::base::wording::{capitalized, listed};
use crate::facts::Function;
use crate::rulekit::Rank;
use crate::types::Type;

pub struct Explanation<'a> {
    pub rival: Function<'a>,
    /// Whole sentences, with code between backticks.
    pub text: String,
    pub clause: &'static str,
    /// How much the choice deserves attention: routine if the rival plainly cannot take the arguments.
    pub rank: Rank,
}

/// A text, its clause and its rank.
pub(super) type Wording = (String, &'static str, Rank);

impl<'a> Contest<'a> {
    pub(super) fn word(&self, rival: Function<'a>, reason: &Reason<'a>) -> Option<Explanation<'a>> {
        let ours = distinguish(self.cx, self.chosen, rival);
        let theirs = distinguish(self.cx, rival, self.chosen);
        let (text, clause, rank) = match reason {
            Reason::Better { position, ours, theirs, edge } => self.word_edge(rival, *position, ours, theirs, *edge)?,
            Reason::Unfit { position, obstacle } => self.word_obstacle(rival, *position, *obstacle)?,
            Reason::NotDeduced(failure) => self.word_failure(&theirs, failure)?,
            Reason::Unsatisfied => {
                let constraint =
                    constraints::spelled(self.cx, rival).map_or(String::new(), |text| format!(" `{text}`"));
                let text =
                    format!("{theirs} is not viable: its constraint{constraint} is not satisfied{}.", self.for_types());
                (text, "over.match.viable", Rank::Selecting)
            }
            Reason::SubstitutionFails => {
                let text = format!(
                    "{theirs} drops out: substituting into its declaration fails{}, which is no error (SFINAE).",
                    self.for_types()
                );
                (text, "temp.deduct", Rank::Surprising)
            }
            Reason::Explicit => {
                let text = format!(
                    "{theirs} would match at least as well, but it is `explicit`, and so no candidate in \
                         copy-initialization."
                );
                (text, "over.match.copy", Rank::Surprising)
            }
            Reason::OnlyTemplates => (
                format!("With `<>` after the name only templates are candidates, and {theirs} is none."),
                "temp.arg.explicit",
                Rank::Surprising,
            ),
            Reason::NonTemplate if is_guarded(rival) => {
                let text =
                    format!("The template {theirs} could at best tie with {ours}, and a non-template wins a tie.");
                (text, "over.match.best", Rank::Selecting)
            }
            Reason::NonTemplate => {
                let text =
                    format!("{ours} and the template {theirs} match equally well, and a non-template wins a tie.");
                (text, "over.match.best", Rank::Surprising)
            }
            Reason::MoreSpecialized => {
                let ours = distinguish(self.cx, self.chosen.pattern(), rival);
                (
                    format!("{ours} and {theirs} match equally well, and the first is the more specialized template."),
                    "temp.func.order",
                    Rank::Surprising,
                )
            }
            Reason::MoreConstrained => {
                let why =
                    match (constraints::spelled(self.cx, self.chosen.overload()), constraints::spelled(self.cx, rival))
                    {
                        (Some(stronger), Some(weaker)) => format!(": `{stronger}` subsumes `{weaker}`"),
                        _ => String::new(),
                    };
                (
                    format!("{theirs} is viable too, but {ours} is more constrained{why}."),
                    "temp.constr.order",
                    Rank::Surprising,
                )
            }
        };
        Some(Explanation { rival, text: capitalized(&text), clause, rank })
    }

    /// States the choice and what it was made for, and gives no reason.
    pub fn describe_choice(&self, rival: Function<'a>) -> String {
        let describe = |argument: &Argument<'a>| match &argument.ty {
            Some(ty) => format!(
                "an {} of type `{}`",
                if argument.is_lvalue() { "lvalue" } else { "rvalue" },
                self.type_name(ty)
            ),
            None if argument.is_braced => "a braced list".to_owned(),
            None => "the name of a function".to_owned(),
        };
        let described: Vec<_> = self.arguments().iter().map(describe).collect();
        let arguments = if described.is_empty() { "no arguments".to_owned() } else { listed(&described) };
        let (ours, theirs) = (distinguish(self.cx, self.chosen, rival), distinguish(self.cx, rival, self.chosen));
        format!("For {arguments}, overload resolution picks {ours} and not {theirs}.")
    }

    fn word_edge(
        &self,
        rival: Function<'a>,
        position: usize,
        ours: &Conversion<'a>,
        theirs: &Conversion<'a>,
        edge: Edge,
    ) -> Option<Wording> {
        let operand = self.operands.get(position)?;
        let (subject, typed) = (self.subject(operand), self.typed(operand));
        let rival_name = distinguish(self.cx, rival, self.chosen);
        let (our_type, their_type) = (self.parameter_name(ours), self.parameter_name(theirs));
        let is_object = position == 0 && self.takes_object(self.chosen) && self.takes_object(rival);
        let beats_non_template = self.chosen.is_specialization() && !rival.is_template();
        let mut text = match edge {
            Edge::Grade => {
                let need = match theirs.step {
                    Step::Ellipsis => format!("the `...` of {rival_name}, the worst match of all"),
                    Step::ByConstructor { is_sure: false } => {
                        format!("any user-defined conversion that {rival_name} would need")
                    }
                    Step::ByConstructor { .. } | Step::ByFunction(..) => {
                        format!("the user-defined conversion that {rival_name} needs")
                    }
                    Step::Promotion | Step::ToUnderlying => format!("the promotion that {rival_name} needs"),
                    Step::ToBase(_) => format!("the conversion to a base that {rival_name} needs"),
                    Step::NullToPointer => format!("the conversion to a null pointer that {rival_name} needs"),
                    _ => format!("the conversion that {rival_name} needs"),
                };
                format!("{typed}. {}, which beats {need}.", self.achievement(operand, ours))
            }
            Edge::InitializerList => format!(
                "For a braced list, `{our_type}` beats every other parameter type, such as that of {rival_name}."
            ),
            Edge::Result => {
                let Step::ByFunction(function, _) = ours.step else { return None };
                format!(
                    "{subject} converts by `{}`, whose result fits `{our_type}` better than the \
                         `{their_type}` of {rival_name}.",
                    full_name(self.cx, function)
                )
            }
            Edge::Underlying => format!(
                "{typed}. The promotion to its underlying type, `{our_type}`, beats the one that {rival_name} needs."
            ),
            Edge::NotToBool => {
                format!("{typed}. To `{our_type}` beats the conversion to `bool` that {rival_name} needs.")
            }
            Edge::NearerBase if theirs.step == Step::ToVoidPointer => {
                format!(
                    "{typed}. A conversion to a base, `{our_type}`, beats the one to `{their_type}` that \
                         {rival_name} needs."
                )
            }
            Edge::NearerBase => {
                format!("{typed}. `{our_type}` names a nearer base than the `{their_type}` of {rival_name}.")
            }
            Edge::FewerQualifiers => {
                format!(
                    "{typed}. It matches `{our_type}` directly, which beats the qualification conversion \
                         to `{their_type}` that {rival_name} needs."
                )
            }
            Edge::RvalueBinding if is_object => {
                format!("{subject} is an rvalue, so the `&&` member beats {rival_name}.")
            }
            Edge::RvalueBinding if operand.is_lvalue() => {
                format!(
                    "{typed}, so it is converted to a temporary. That rvalue binds to `{our_type}` \
                         better than to the `{their_type}` of {rival_name}."
                )
            }
            Edge::RvalueBinding => format!(
                "{}, which binds to `{our_type}` better than to the `{their_type}` of {rival_name}.",
                self.categorized(operand)
            ),
            Edge::LessConstBinding if is_object && !ours.target.cv().constant => {
                format!(
                    "{subject} is not const, so the non-const member beats {rival_name}, however the result is used."
                )
            }
            Edge::LessConstBinding => {
                let added =
                    if theirs.target.cv().constant && !ours.target.cv().constant { "const" } else { "volatile" };
                let takes = if self.chosen.is_specialization() { "The template takes it as" } else { "It binds to" };
                format!(
                    "{subject} is not {added}. {takes} `{our_type}`, a better match than the \
                         `{their_type}` of {rival_name}."
                )
            }
        };
        let is_character = |ty: &Type| matches!(ty.name(), "char" | "signed char" | "unsigned char");
        if operand.ty.as_ref().is_some_and(is_character)
            && is_character(&theirs.target)
            && theirs.step == Step::Arithmetic
        {
            text.push_str(" `char`, `signed char` and `unsigned char` are three different types.");
        }
        if beats_non_template {
            text.push_str(" A non-template would win only a tie.");
        }
        let is_plain_match =
            ours.step == Step::Identity && operand.ty.as_ref().is_some_and(|ty| decayed(ty) == decayed(&ours.target));
        let is_converted = ours.grade() > Grade::Exact || operand.is_braced || theirs.step == Step::NullToPointer;
        let rank = match theirs.is_sure() {
            _ if operand.is_braced => Rank::Surprising,
            false if is_plain_match => Rank::Routine,
            _ if beats_non_template || is_converted => Rank::Surprising,
            _ => Rank::Selecting,
        };
        Some((text, "over.ics.rank", rank))
    }
}
