//! Which declaration a name means, where a reader could pick another.
//!
//! ```cpp
//! describe(order);
//! ```
//! becomes
//! ```cpp
//! describe(order);  // calls shop::describe(const Order&)
//! ```

mod calls;
mod hiding;
mod library;
mod names;
mod rejected;
mod type_names;

use super::helpers::sites::remark_on_sites;
use crate::facts::Call;
use crate::rulekit::{Action, Context, Remarks, Rule};

pub static RULE: Rule = Rule {
    summary: "Which declaration a name means, where a reader could pick another",
    explanation: "A name is looked up before any overload is compared, and the search stops at the first scope that \
        has it. So a local hides a member, and one member of a derived class hides all of that name in its bases. \
        The rule shows such hiding, argument-dependent lookup and what switches it off, using-directives and inline \
        namespaces, the bases and later declarations that a template does not see, the scope of a default argument, \
        and a name in its own initializer.",
    limits: "Only the example's own declarations are seen, so it does not say that a name hides one of the \
        library's. Code in a template is explained only if it is instantiated. The name of a type is explained only \
        where it starts a declaration.",
    since: None,
    clause: "basic.lookup",
    example: "namespace shop {\nstruct Order {};\nvoid describe(Order);\n}\n\nshop::Order order;\ndescribe(order);\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    if !cx.facts.is_clean() {
        remarks.extend(cx.facts.nodes().filter_map(|node| rejected::remark(cx, node)));
    }
    remark_on_sites(cx, remarks, |node, span| match Call::of(node) {
        Some(call) if call.function().is_some() => calls::remark(cx, call, span),
        Some(call) => library::remark(cx, call, span),
        None if node.is_expression() => names::remark(cx, node, span),
        None => hiding::remark(cx, node),
    });
    remark_on_sites(cx, remarks, |node, _| type_names::remark(cx, node));
}
