//! ```cpp
//! if (auto it = find(); it != end) use(it);
//! ```
//! becomes
//! ```cpp
//! {
//!     auto it = find();
//!     if (it != end) use(it);
//! }
//! ```

use crate::base::standard::Standard;
use crate::base::wording;
use crate::facts::Kind;
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule};
use crate::syntax::{Statement, Syntax};

pub static RULE: Rule = Rule {
    summary: "`if (init; condition)` and `switch (init; value)` as a block that starts with `init`",
    explanation: "An `if` or `switch` with an init-statement is the same statement without it, inside a block that \
        runs the init-statement first. What it declares is in scope in the condition and in every branch, `else` \
        included, and is destroyed when the whole statement ends.",
    limits: "The init-statement of a range-based `for` belongs to the `range-for` rule.",
    since: Some(Standard::Cxx17),
    clause: "stmt.if",
    example: "std::set<int> seen{4, 8};\nif (auto it = seen.find(8); it != seen.end()) {\n    seen.erase(it);\n}\n",
    action: Action::rewrite(plan),
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    for header in syntax.headers().filter(|header| !header.control.is_loop()) {
        let Some((init, code)) = header.init.zip(cx.with_init_lifted(header)) else { continue };
        let mut rewrite = Rewrite::at(syntax.span(header.run));
        rewrite.replace(cx.control_span(header.statement), code);
        rewrite.opens(init.id);
        let word = header.control.keyword();
        let branches = if header.has_else { ", `else` included" } else { "" };
        rewrite.note(match declared(syntax, init)[..] {
            [] => "The init-statement runs once, before the condition.".to_owned(),
            [name] => format!("`{name}` lives until the end of the `{word}`{branches}, and no longer."),
            ref names => {
                format!("{} live until the end of the `{word}`{branches}, and no longer.", wording::quoted(names))
            }
        });
        plan.add(rewrite);
    }
    let sugar = cx.facts.written().filter(|node| matches!(node.kind(), Kind::IfStmt | Kind::SwitchStmt));
    plan.keep_unseen(cx, sugar.filter(|node| node.has_init_statement()));
}

/// The names that an init-statement declares for the rest of its statement.
fn declared<'a>(syntax: &'a Syntax, init: &Statement) -> Vec<&'a str> {
    let declarations = init.run.iter().filter(|&at| syntax.is_name(at)).filter_map(|at| syntax.declared_by_name(at));
    let lasting = declarations.filter(|found| found.scope.end > syntax.span(init.run).end);
    lasting.map(|found| found.name.of(&syntax.text)).collect()
}
