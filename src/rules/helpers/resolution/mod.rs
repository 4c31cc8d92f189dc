//! Why overload resolution chose as it did, [over.match].
//!
//! The compiler says which function is called, and not why. This ranks the conversions of each candidate again, as
//! far as the facts allow. A reason is given only where that ranking is sure and agrees with the compiler's choice.

mod ambiguity;
mod argument;
mod candidates;
mod constraints;
mod contest;
mod conversion;
mod conversion_function;
mod converter;
mod deduction;
mod names;
mod phrases;
mod reason;
mod refusals;
mod sorts;
mod wording;

pub use argument::Argument;
pub use candidates::{associated_functions, candidates};
pub use contest::Contest;
pub use deduction::{TemplateArgument, template_arguments};
pub use names::{distinguish, full_name, instantiation_around, scoped_name, verb, with_article};
pub use sorts::{Sort, Types};
pub use wording::Explanation;

pub use crate::base::wording::capitalized;

use crate::facts::{Construction, Kind};
use crate::rulekit::Context;

/// Why a constructor of the example's own class wins over its nearest rival. None if it has no rival that takes as
/// many arguments, if the reason cannot be proven, or if braces chose an `initializer_list`.
pub fn explain_construction<'a>(cx: &'a Context<'a>, construction: Construction<'a>) -> Option<Explanation<'a>> {
    if construction.arguments().any(|argument| argument.unwrapped().is(Kind::CXXStdInitializerListExpr)) {
        return None;
    }
    let constructors = construction.class()?.constructors();
    let rivals: Vec<_> = constructors.filter(|constructor| !constructor.is_specialization()).collect();
    Contest::of_construction(cx, construction)?.explain(&rivals)
}
