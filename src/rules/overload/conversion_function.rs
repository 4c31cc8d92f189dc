//! Which of several conversion functions an implicit conversion calls, [over.match.conv].
//!
//! ```cpp
//! double length = span;  // calls Span::operator float()
//! ```

use super::deduced;
use crate::base::span::Span;
use crate::facts::{Call, CastKind, Class, Function, Kind};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{Contest, capitalized, full_name};

pub fn choice<'a>(cx: &'a Context<'a>, call: Call<'a>, span: Span) -> Option<Remark> {
    let cast = call.node.parent().filter(|cast| cast.casts(CastKind::UserDefinedConversion))?;
    let contest = Contest::of_call(cx, call)?;
    let chosen = contest.chosen;
    let members = chosen.class()?.lineage().into_iter().flat_map(Class::functions);
    let is_rival = |member: &Function<'a>| {
        member.node.is(Kind::CXXConversionDecl) && !member.is_specialization() && *member != chosen.overload()
    };
    let rivals: Vec<_> = members.filter(is_rival).collect();
    let comment = format!("calls {}", full_name(cx, chosen));
    let Some(&first_rival) = rivals.first() else {
        let note = format!(
            "The conversion function is a template, and `{}` is deduced from the type that is wanted.",
            deduced::bindings(cx, chosen)?
        );
        return Some(
            Remark::new(span, Rank::Selecting)
                .comment(comment)
                .note(note, "temp.deduct.conv")
                .about(Decision::Conversion),
        );
    };
    let conversions = cast.ancestors().take_while(|outer| outer.is(Kind::ImplicitCastExpr));
    let wanted = conversions.last().unwrap_or(cast).ty()?;
    let (note, rank) = match contest.explain_conversion(&rivals, &wanted) {
        Some(explanation) => (explanation.text, explanation.rank),
        None => {
            let text = format!(
                "the object is converted to `{}`, for which this wins over `{}`.",
                cx.name_type(&wanted, cast),
                full_name(cx, first_rival)
            );
            (capitalized(&text), Rank::Selecting)
        }
    };
    Some(Remark::new(span, rank).comment(comment).note(note, "over.match.conv").about(Decision::Conversion))
}
