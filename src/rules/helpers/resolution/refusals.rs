//! Puts into words why a rival cannot take the arguments at all.

use super::conversion::{Fit, Obstacle, Step};
use super::deduction::Failure;
use super::wording::Wording;
use super::{Contest, capitalized, distinguish};
use crate::facts::{Function, Node};
use crate::rulekit::Rank;

impl<'a> Contest<'a> {
    pub(super) fn word_obstacle(&self, rival: Function<'a>, position: usize, obstacle: Obstacle) -> Option<Wording> {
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
                    "{typed}, which {name} cannot take: an implicit conversion uses at most one \
                         constructor or conversion function, and none that is `explicit`."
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
                    "The static type of {} is `{}`, which {name} cannot take. Overloads are chosen by \
                         that, whatever the object is at run time.",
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

    pub(super) fn word_failure(&self, rival: &str, failure: &Failure) -> Option<Wording> {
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
            Failure::Conflict(name, types) => {
                let [first, second] = types.each_ref().map(|ty| self.type_name(ty));
                (
                    format!(
                        "The template {rival} drops out: `{name}` would be both `{first}` and \
                             `{second}`, and deduction does not convert."
                    ),
                    "temp.deduct.type",
                    Rank::Surprising,
                )
            }
            Failure::Unknown => return None,
        })
    }
}
