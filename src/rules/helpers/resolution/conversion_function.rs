//! Why one conversion function wins over another, [over.match.conv].

use std::cmp::Ordering;

use super::conversion::{Fit, Grade};
use super::converter::{Converter, decayed};
use super::{Contest, Explanation, capitalized, full_name};
use crate::facts::Function;
use crate::rulekit::Rank;
use crate::types::Type;

impl<'a> Contest<'a> {
    /// For the implicit call of a conversion function, whose result is converted further to `wanted`.
    pub fn explain_conversion(&self, rivals: &[Function<'a>], wanted: &Type) -> Option<Explanation<'a>> {
        let (namesakes, others): (Vec<_>, Vec<_>) = rivals.iter().partition(|rival| rival.name() == self.chosen.name());
        let wanted = self.converter.types.canonical(wanted.clone()).unqualified();
        let reasons = others.into_iter().filter_map(|rival| self.conversion_reason(rival, &wanted));
        reasons.chain(self.explain(&namesakes)).min_by_key(|explanation| std::cmp::Reverse(explanation.rank))
    }

    fn conversion_reason(&self, rival: Function<'a>, wanted: &Type) -> Option<Explanation<'a>> {
        let object = self.operands.first()?;
        let conversions = |function: Function<'a>| {
            let result = decayed(&self.converter.types.canonical(function.result_type()?).without_reference());
            match (
                Converter::fit_object(object, function.object_parameter()?),
                self.converter.fit_standard(&result, false, wanted),
            ) {
                (Fit::Viable(of_object), Fit::Viable(of_result)) => Some((of_object, of_result)),
                _ => None,
            }
        };
        let ((our_object, our_result), (their_object, their_result)) = (conversions(self.chosen)?, conversions(rival)?);
        let (of_objects, _) = our_object.compare(&their_object)?;
        let (of_results, _) = our_result.compare(&their_result)?;
        let (subject, name) = (self.subject(object), full_name(self.cx, rival));
        let wanted = self.cx.name_type(wanted, object.node);
        let (text, rank) = match (of_objects, of_results) {
            (Ordering::Equal, Ordering::Greater) if self.converter.is_explicit(rival) => (
                format!("`{name}` would fit `{wanted}` better, but it is `explicit`, and so no candidate here."),
                Rank::Surprising,
            ),
            // Even a direct initialization considers it only if its result needs no further conversion.
            (_, Ordering::Less) if self.converter.is_explicit(rival) => (
                format!("{subject} must become `{wanted}`, for which the `explicit` `{name}` is no candidate."),
                Rank::Selecting,
            ),
            (Ordering::Less, Ordering::Greater)
                if !object.ty.as_ref()?.cv().constant && their_object.target.cv().constant =>
            {
                (
                    format!(
                        "{subject} is not const, so the non-const function beats `{name}`. The object is \
                             compared before the results are."
                    ),
                    Rank::Surprising,
                )
            }
            (Ordering::Equal | Ordering::Less, Ordering::Less) => {
                let (fit, rank) = match our_result.grade() {
                    Grade::Exact => ("is that already", Rank::Selecting),
                    Grade::Promotion => ("needs only a promotion", Rank::Surprising),
                    _ => ("converts better", Rank::Surprising),
                };
                (
                    format!(
                        "{subject} must become `{wanted}`. This function's result {fit}, and so it beats `{name}`."
                    ),
                    rank,
                )
            }
            _ => return None,
        };
        Some(Explanation { rival, text: capitalized(&text), clause: "over.match.conv", rank })
    }
}
