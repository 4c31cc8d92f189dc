//! Calls that reach the library although the example has a function of that name.
//!
//! ```cpp
//! std::swap(left, right);  // calls the library's swap
//! ```

use crate::base::span::Span;
use crate::facts::{Call, Function, Kind, Node};
use crate::library;
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{associated_functions, full_name};

pub fn remark<'a>(cx: &'a Context<'a>, call: Call<'a>, span: Span) -> Option<Remark> {
    if call.is_operator() || call.callee.target_kind() != Kind::FunctionDecl || library::entity(call.name()).is_none() {
        return None;
    }
    let name = call.name();
    let is_qualified = cx.syntax.name_in(call.callee.spelled_span()?, name)?.is_qualified();
    let takes_as_many =
        |own: &Function<'a>| (own.required_arguments()..=own.parameters().count()).contains(&call.arguments().count());
    let visible = call.callee.look_up(name).into_iter().next().unwrap_or_default();
    let visible = visible
        .into_iter()
        .map(Node::entity)
        .filter_map(Function::of)
        .find(takes_as_many)
        .map(|own| full_name(cx, own));
    let (note, clause, rank) = match (is_qualified, call.node.uses_argument_dependent_lookup(), visible) {
        (true, ..) => {
            let own = associated_functions(cx, call).into_iter().find(takes_as_many)?;
            // A function that hands its work to the library's is not passed over by mistake.
            if call.node.function().map(Node::entity) == Some(own.node) {
                return None;
            }
            let note = format!(
                "A qualified name gets no argument-dependent lookup, so `{}` is no candidate.",
                full_name(cx, own)
            );
            (note, "basic.lookup.argdep", Rank::Surprising)
        }
        (false, true, Some(own)) => {
            let note = format!(
                "An argument has a type of the library's, so argument-dependent lookup also finds the \
                     library's `{name}`, which wins over `{own}`."
            );
            (note, "basic.lookup.argdep", Rank::Surprising)
        }
        (false, true, None) => {
            let note = format!(
                "`{name}` needs no `std::` here: an argument has a type of the library's, so \
                     argument-dependent lookup finds it."
            );
            (note, "basic.lookup.argdep", Rank::Routine)
        }
        (false, false, Some(own)) => (
            format!("The library's `{name}` is visible here too, and for these arguments it wins over `{own}`."),
            "basic.lookup.unqual",
            Rank::Surprising,
        ),
        (false, false, None) => return None,
    };
    Some(
        Remark::new(span, rank)
            .comment(format!("calls the library's {name}"))
            .note(note, clause)
            .about(Decision::Callee),
    )
}
