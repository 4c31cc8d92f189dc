//! Why no function of a call is better than all others, [over.match.best].

use std::cmp::Ordering;

use super::contest::Standing;
use super::conversion::{Conversion, Grade};
use super::reason::compare;
use super::{Contest, capitalized, full_name};
use crate::facts::Function;

type Conversions<'a> = Vec<Option<Conversion<'a>>>;

impl<'a> Contest<'a> {
    /// None unless the standing of every candidate is sure, and two are beaten by none.
    pub fn explain_ambiguity(&self, candidates: &[Function<'a>]) -> Option<String> {
        let mut viable: Vec<(Function<'a>, Conversions<'a>)> = Vec::new();
        for &candidate in candidates {
            match self.standing(candidate) {
                Standing::Viable(all, _) if self.is_viable(candidate) && !candidate.is_template() => {
                    if viable.iter().all(|(known, _)| *known != candidate) {
                        viable.push((candidate, all));
                    }
                }
                Standing::Refused(_) | Standing::WrongCount => {}
                _ => return None,
            }
        }
        let orders = |ours: &Conversions<'a>, theirs: &Conversions<'a>| -> Option<Vec<Ordering>> {
            Some(compare(ours, theirs)?.into_iter().map(|(order, _)| order).collect())
        };
        let may_lose = |ours: &Conversions<'a>, theirs: &Conversions<'a>| {
            orders(ours, theirs).is_none_or(|all| all.contains(&Ordering::Greater) && !all.contains(&Ordering::Less))
        };
        let mut unbeaten = viable.iter().filter(|(_, ours)| !viable.iter().any(|(_, theirs)| may_lose(ours, theirs)));
        let ((first, ours), (second, theirs)) = (unbeaten.next()?, unbeaten.next()?);
        let why = match (&self.operands[..], ours.first()) {
            _ if orders(ours, theirs)?.contains(&Ordering::Less) => {
                "each is better for a different argument".to_owned()
            }
            ([only], Some(Some(conversion))) => {
                let grade = match conversion.grade() {
                    Grade::Exact => "is an exact match for both",
                    Grade::Promotion => "needs a promotion for either",
                    Grade::Conversion => "needs a standard conversion for either, and those rank alike",
                    Grade::UserDefined | Grade::Ellipsis => "converts to either, by ways that cannot be ranked",
                };
                format!("{} {grade}", self.subject(only))
            }
            _ => "they take the arguments equally well".to_owned(),
        };
        Some(capitalized(&format!(
            "neither `{}` nor `{}` is better: {why}.",
            full_name(self.cx, *first),
            full_name(self.cx, *second)
        )))
    }
}
