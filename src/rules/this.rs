//! The implicit `this->`.
//!
//! ```cpp
//! void add(int n) { count += n; }        // before
//! void add(int n) { this->count += n; }  // after
//! ```

use std::collections::{BTreeMap, HashSet};

use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};
use crate::syntax::TokenId;

pub static RULE: Rule = Rule {
    summary: "The implicit `this->`",
    explanation: "Inside a member function, the name of a non-static member means that member of the object that \
        the function was called on: `count` is `this->count`. This is also why a lambda that names a member \
        captures `this`, and not a copy of the member.",
    limits: "Static members belong to no object and stay as they are. So do names in the definitions of macros \
        and in `decltype`.",
    since: None,
    clause: "class.mfct.non.static",
    example: "struct Counter {\n    int count = 0;\n    void add(int n) { count += n; }\n    \
        void tick() { add(1); }\n};\n",
    action: Action { keeps_calls: true, ..Action::rewrite(plan) },
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    plan.needs_compiler(cx, "which names are members");
    let syntax = cx.syntax;
    let implicit = cx.facts.nodes().filter(|node| node.is(Kind::CXXThisExpr) && node.is_implicit());
    // By first token, because each instantiation repeats a name.
    let members: BTreeMap<TokenId, Node<'_>> = implicit
        .filter(|&this| !this.is_synthetic() && cx.editable(this).is_some())
        .filter_map(named_member)
        .filter_map(|member| Some((syntax.token_at(member.spelled_span()?.start), member)))
        .collect();
    let mut explained = HashSet::new();
    for (token, member) in members {
        let (name, site) = (member.name(), syntax.token_span(token));
        // A macro that gives the name may give more.
        let is_spelled = syntax.identifier(token) == name || !member.in_macro();
        // `this->__this->x` would only confuse the closure with the object that it captured.
        let is_captured_object =
            cx.is_generated(site.start) && (name.starts_with("__this") || name.starts_with("__self"));
        let is_in_frame = member
            .target()
            .and_then(Node::cover)
            .is_some_and(|declaration| cx.touches_frame(declaration) && cx.is_generated(declaration.start));
        if !is_spelled || is_captured_object || is_in_frame || syntax.is_selected(token) {
            continue;
        }
        if (member.in_pattern() || member.in_instance()) && syntax.leads_to_member_template(token) {
            plan.keep(
                site,
                format!("`this->{name}` is dependent, so what follows it would need the keyword `template`."),
            );
            continue;
        }
        let mut rewrite = Rewrite::at(site);
        rewrite.replace(site, cx.spaced(site, code!["this->", site]));
        let in_lambda = syntax.lambdas_around(token).next().is_some();
        if is_member_as_written(cx, site.start) && explained.insert(in_lambda) {
            rewrite.note(match in_lambda {
                true => format!("`{name}` is a member, so the lambda reaches it through `this`."),
                false => format!("`{name}` is a member of the object that `this` points to."),
            });
        }
        plan.add(rewrite);
    }
}

/// A variable that a lambda captures becomes a member only in the closure class of an earlier rule.
fn is_member_as_written(cx: &Context<'_>, name: usize) -> bool {
    let is_variable = cx.original().facts.at(Kind::DeclRefExpr, cx.origin(name)).next().is_some();
    !cx.is_generated(name) && !is_variable
}

/// The member that the author named, past the anonymous unions that it is in.
fn named_member(this: Node<'_>) -> Option<Node<'_>> {
    let users = std::iter::successors(this.user(), |(user, _)| user.user()).map(|(user, _)| user);
    users.take_while(|user| user.is(Kind::MemberExpr)).find(|member| !member.name().is_empty())
}
