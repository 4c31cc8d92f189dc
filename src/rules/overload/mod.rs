//! Which function a call picks, and why its nearest rival loses.
//!
//! ```cpp
//! report(level);
//! ```
//! becomes
//! ```cpp
//! report(level);  // calls report(int)
//! ```

mod calls;
mod containers;
mod conversion_function;
mod deduced;

mod library;
mod rejected;
mod streams;

use super::helpers::sites::remark_on_sites;
use crate::facts::{Call, Construction};
use crate::rulekit::{Action, Context, Remarks, Rule};

pub static RULE: Rule = Rule {
    summary: "Which function a call picks, and why the nearest rival loses",
    explanation: "Where a name has several functions, the compiler ranks the conversions that each needs: an exact \
        match, then a promotion, a standard conversion, a user-defined one, and last `...`. Value category and `const` \
        decide between references. Ties go to a non-template, then to the more specialized or more constrained \
        template; an explicit specialization takes no part. The rule names the winner, the deduced template \
        arguments, and the reason. It also covers conversion functions, the address of an overloaded function, and \
        choices within the library that surprise, such as copy against move in `push_back`.",
    limits: "The winner is the compiler's. The reason is worked out from the example's own declarations, and is left \
        out where they do not prove it, as for a parameter whose type is a trait. Rivals from the library are not \
        seen. A call in a template is explained for at most three instantiations, and for none if there is none.",
    since: None,
    clause: "over.match",
    example: "void report(int);\nvoid report(unsigned);\n\nunsigned char level = 3;\nreport(level);\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    if !cx.facts.is_clean() {
        remarks.extend(cx.facts.nodes().filter_map(|node| rejected::remark(cx, node)));
    }
    remark_on_sites(cx, remarks, |node, span| {
        if let Some(construction) = Construction::of(node) {
            return calls::constructor_template(cx, construction, span)
                .or_else(|| calls::constructor(cx, construction, span))
                .or_else(|| library::construction(cx, construction, span));
        }
        let Some(call) = Call::of(node) else { return calls::address(cx, node, span) };
        match call.function() {
            Some(_) => conversion_function::choice(cx, call, span).or_else(|| calls::choice(cx, call, span)),
            None => streams::insertion(cx, call)
                .or_else(|| containers::call(cx, call, span))
                .or_else(|| library::call(cx, call, span)),
        }
    });
}
