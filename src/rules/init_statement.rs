use crate::base::standard::Standard;
use crate::base::wording;
use crate::facts::Kind;
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule};
use crate::syntax::{Form, Run, StatementId, Syntax};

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
    for statement in &syntax.statements {
        let Form::Control { keyword, header, init: Some(init), .. } = statement.form else { continue };
        let word = syntax.word(keyword);
        let Some(code) = cx.with_init_lifted(statement).filter(|_| matches!(word, "if" | "switch")) else { continue };
        let mut rewrite = Rewrite::at(syntax.span(Run::new(keyword, header.end)));
        rewrite.replace(cx.control_span(statement), code);
        rewrite.opens(init);
        let has_else = statement.children.iter().any(|&id| syntax.before(syntax.statements[id].run.start) == "else");
        let branches = if has_else { ", `else` included" } else { "" };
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

fn declared(syntax: &Syntax, init: StatementId) -> Vec<&str> {
    let statement = &syntax.statements[init];
    let declares = |&at: &usize| {
        let outlives = |found: &crate::syntax::Declaration| found.scope.end > syntax.span(statement.run).end;
        syntax.is_name(at)
            && syntax.lookup(at).is_some_and(|found| found.name == syntax.token_span(at) && outlives(found))
    };
    statement.run.iter().filter(declares).map(|at| syntax.word(at)).collect()
}
