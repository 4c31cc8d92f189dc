//! Puts the reason why a rival loses into a sentence or two.

use super::contest::{Reason, is_guarded};
use super::conversion::{Binding, Conversion, Edge, Fit, Grade, Obstacle, Step};
use super::converter::decayed;
use super::deduction::Failure;
use super::{Argument, Contest, constraints, distinguish, full_name, with_article};
use crate::base::wording::listed;
use crate::facts::{Call, Function, Kind, Node};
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
type Wording = (String, &'static str, Rank);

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
                    "{theirs} would match at least as well, but it is `explicit`, and so no candidate in copy-initialization."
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

    fn for_types(&self) -> String {
        match self.arguments() {
            [Argument { ty: Some(ty), .. }] => format!(" for {}", self.a_type(ty)),
            _ => String::new(),
        }
    }

    fn type_name(&self, ty: &Type) -> String {
        self.cx.name_type(ty, self.converter.types.near)
    }

    fn a_type(&self, ty: &Type) -> String {
        with_article(&self.type_name(ty))
    }

    /// How a sentence refers to an operand.
    pub fn subject(&self, operand: &Argument<'a>) -> String {
        match self.cx.quote(operand.node) {
            _ if operand.is_pointee && operand.node.is(Kind::CXXThisExpr) => "`*this`".to_owned(),
            Some(text) if operand.is_pointee => format!("what `{}` points to", text.trim_end_matches("->")),
            Some(text) => format!("`{text}`"),
            None if operand.is_pointee
                || self.has_object && self.operands.first().is_some_and(|object| object.node == operand.node) =>
            {
                "the object".to_owned()
            }
            None => "the argument".to_owned(),
        }
    }

    /// "`level` is an `unsigned char`".
    fn typed(&self, operand: &Argument<'a>) -> String {
        let subject = self.subject(operand);
        match &operand.ty {
            Some(ty) if operand.node.bare().is(Kind::GNUNullExpr) => {
                format!("`NULL` is no pointer: with this compiler it is {}", self.a_type(ty))
            }
            Some(ty) => format!("{subject} is {}", self.a_type(ty)),
            None if operand.is_braced => format!("{subject} is a braced list"),
            None => format!("{subject} names a function"),
        }
    }

    /// "`parcel` is an lvalue", with the reason where a reader could think otherwise.
    fn categorized(&self, operand: &Argument<'a>) -> String {
        let subject = self.subject(operand);
        let is_forwarded =
            Call::of(operand.node.bare()).is_some_and(|call| call.name() == "forward" && call.function().is_none());
        match operand.declared_rvalue_reference() {
            Some(declared) => format!("{subject} is declared `{}`, but a name is an lvalue", self.type_name(&declared)),
            None if operand.is_string_literal() => format!("the string literal {subject} is an lvalue"),
            None => {
                let category = if operand.is_lvalue() { "an lvalue" } else { "an rvalue" };
                format!("{subject} is {category}{}", if is_forwarded { ", as the caller's argument was" } else { "" })
            }
        }
    }

    /// "Each matches `int` exactly", "To `int` is a promotion".
    fn achievement(&self, operand: &Argument<'a>, conversion: &Conversion<'a>) -> String {
        let target = self.type_name(&conversion.target.clone().unqualified());
        let decays = operand
            .ty
            .as_ref()
            .is_some_and(|ty| matches!(ty, Type::Array { .. }) && conversion.target.pointee().is_some());
        let deduces = self.chosen.is_specialization();
        match conversion.step {
            Step::Identity if operand.is_braced => {
                format!("Initializing {} from it is an exact match", with_article(&target))
            }
            Step::Identity if decays => format!("Its decay to `{target}` counts as an exact match"),
            Step::Identity if deduces => {
                format!("The template takes it as `{}`, an exact match", self.parameter_name(conversion))
            }
            Step::Identity if conversion.qualifies => format!("To `{target}` counts as an exact match"),
            Step::Identity => "That is an exact match".to_owned(),
            Step::Promotion | Step::ToUnderlying => format!("To `{target}` is a promotion"),
            Step::ByFunction(..) | Step::ByConstructor { .. } => format!("To `{target}` is a user-defined conversion"),
            Step::NullToPointer => format!("As a null pointer constant it has a standard conversion to `{target}`"),
            _ => format!("To `{target}` is a standard conversion"),
        }
    }

    fn parameter_name(&self, conversion: &Conversion<'a>) -> String {
        let target = conversion.target.clone();
        self.type_name(&match conversion.binding {
            Some(binding) => target.reference(binding == Binding::Rvalue),
            None => target,
        })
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
                    "{subject} converts by `{}`, whose result fits `{our_type}` better than the `{their_type}` of {rival_name}.",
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
                    "{typed}. A conversion to a base, `{our_type}`, beats the one to `{their_type}` that {rival_name} needs."
                )
            }
            Edge::NearerBase => {
                format!("{typed}. `{our_type}` names a nearer base than the `{their_type}` of {rival_name}.")
            }
            Edge::FewerQualifiers => {
                format!(
                    "{typed}. It matches `{our_type}` directly, which beats the qualification conversion to `{their_type}` that {rival_name} needs."
                )
            }
            Edge::RvalueBinding if is_object => {
                format!("{subject} is an rvalue, so the `&&` member beats {rival_name}.")
            }
            Edge::RvalueBinding if operand.is_lvalue() => {
                format!(
                    "{typed}, so it is converted to a temporary. That rvalue binds to `{our_type}` better than to the `{their_type}` of {rival_name}."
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
                    "{subject} is not {added}. {takes} `{our_type}`, a better match than the `{their_type}` of {rival_name}."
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

    fn word_obstacle(&self, rival: Function<'a>, position: usize, obstacle: Obstacle) -> Option<Wording> {
        let operand = self.operands.get(position)?;
        let name = distinguish(self.cx, rival, self.chosen);
        let (typed, categorized) = (self.typed(operand), self.categorized(operand));
        let is_object = position == 0 && self.takes_object(rival);
        let is_unexpected = operand.declared_rvalue_reference().is_some() || operand.is_string_literal();
        Some(match obstacle {
            Obstacle::NeedsRvalue => {
                let rank = if is_unexpected { Rank::Surprising } else { Rank::Selecting };
                (
                    format!("{categorized}, and {name} takes only an rvalue."),
                    if is_unexpected { "basic.lval" } else { "over.ics.ref" },
                    rank,
                )
            }
            Obstacle::NeedsLvalue => {
                (format!("{categorized}, and {name} takes only an lvalue."), "over.ics.ref", Rank::Selecting)
            }
            Obstacle::DropsConst if is_object => {
                (format!("{typed}, on which {name} cannot be called."), "over.match.funcs", Rank::Selecting)
            }
            Obstacle::DropsConst => {
                let rank = if operand.is_lvalue() { Rank::Selecting } else { Rank::Surprising };
                let qualifier = if operand.ty.as_ref().is_some_and(|ty| ty.any(&mut |part| part.cv().volatile)) {
                    "qualifier"
                } else {
                    "`const`"
                };
                (format!("{typed}, and {name} cannot take it without dropping the {qualifier}."), "over.best.ics", rank)
            }
            Obstacle::NeedsTemporary => (
                format!(
                    "{typed}. {} would need a converted temporary, to which its reference cannot bind.",
                    capitalized(&name)
                ),
                "over.ics.ref",
                Rank::Selecting,
            ),
            Obstacle::NoImplicitConversion => {
                let text = format!(
                    "{typed}, which {name} cannot take: an implicit conversion uses at most one constructor or conversion function, and none that is `explicit`."
                );
                (text, "over.best.ics", Rank::Surprising)
            }
            Obstacle::NeedsDerived => {
                let may_be_derived = operand.ty.as_ref()?.pointee().is_some()
                    || operand
                        .variable()
                        .and_then(Node::ty)
                        .map_or(operand.is_lvalue(), |declared| declared.is_reference());
                let text = format!(
                    "The static type of {} is `{}`, which {name} cannot take. Overloads are chosen by that, whatever the object is at run time.",
                    self.subject(operand),
                    self.type_name(operand.ty.as_ref()?)
                );
                (text, "over.match.viable", if may_be_derived { Rank::Surprising } else { Rank::Routine })
            }
            Obstacle::Unrelated => {
                (format!("{typed}, which {name} cannot take."), "over.match.viable", self.rank_without_rival(position))
            }
        })
    }

    /// A call with one viable function is worth a word only if even that one does not match as it is.
    fn rank_without_rival(&self, position: usize) -> Rank {
        let skipped = self.operands.len() - self.arguments().len();
        let parameter =
            position.checked_sub(skipped).and_then(|position| self.chosen.parameter_types().into_iter().nth(position));
        let fit = parameter.map(|parameter| {
            Some(self.converter.fit(self.operands.get(position)?, &self.converter.types.canonical(parameter?)))
        });
        match fit.flatten() {
            Some(Fit::Viable(conversion))
                if conversion.step == Step::PointerToBool || conversion.step == Step::NullToPointer =>
            {
                Rank::Selecting
            }
            _ if self.chosen.node.is_variadic()
                || self.chosen.is_specialization() && !self.chosen.name().starts_with("operator") =>
            {
                Rank::Selecting
            }
            _ => Rank::Routine,
        }
    }

    fn word_failure(&self, rival: &str, failure: &Failure) -> Option<Wording> {
        Some(match failure {
            Failure::Mismatch(position) => {
                let text = format!(
                    "{}, from which the template {rival} cannot deduce its arguments.",
                    self.typed(self.operands.get(*position)?)
                );
                (
                    text,
                    "temp.deduct.call",
                    if self.chosen.name().starts_with("operator") { Rank::Routine } else { Rank::Selecting },
                )
            }
            Failure::Braces(position) => {
                let text = format!(
                    "{}, which has no type for the template {rival} to deduce.",
                    self.typed(self.operands.get(*position)?)
                );
                (text, "temp.deduct.call", Rank::Surprising)
            }
            Failure::Conflict(name, first, second) => {
                let (first, second) = (self.type_name(first), self.type_name(second));
                (
                    format!(
                        "The template {rival} drops out: `{name}` would be both `{first}` and `{second}`, and deduction does not convert."
                    ),
                    "temp.deduct.type",
                    Rank::Surprising,
                )
            }
            Failure::Unknown => return None,
        })
    }
}

pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().map_or(String::new(), |first| first.to_uppercase().chain(characters).collect())
}
