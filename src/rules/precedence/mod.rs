//! `flags & mask == 0` becomes `flags & (mask == 0)`, and `a+++b` becomes `(a++)+b`.

mod grouping;
mod notable;

use std::collections::HashSet;

use grouping::Reading;

use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};

pub static RULE: Rule = Rule {
    summary: "The grouping a reader could mistake: `*it.first` as `*(it.first)`",
    explanation: "The grammar decides which operator gets which operands, whatever the spacing suggests. Postfix \
        operators bind tighter than prefix ones, so `*p++` is `*(p++)`. Comparisons bind tighter than `&`, so \
        `flags & mask == 0` is `flags & (mask == 0)`, and the comma binds loosest of all. Before that, the text is \
        cut into the longest tokens possible, so `a+++b` is `(a++)+b`. The rule adds parentheses where such a \
        grouping is often misread, and writes digraphs as the brackets they are. Comments point out an assignment \
        used as a condition, a value that a comma discards, and an `else` that belongs to another `if` than it seems \
        to. The rule needs no types, so it also explains code that does not compile.",
    limits: "Groupings that everyone reads correctly, such as `a + b * c` or `i < n && ok`, get no parentheses. \
        Grouping is not the order of evaluation. `%:` is not recognized as `#`.",
    since: None,
    clause: "expr.pre",
    example: "int flags = 6, mask = 1;\nint* p = &flags;\nbool clear = flags & mask == 0;\nint first = *p++;\n",
    action: Action { remarks: Some(notable::remarks), in_brief: Some(notable::in_brief), ..Action::rewrite(plan) },
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut explained = HashSet::new();
    for grouping in Reading::new(cx).groupings() {
        let span = grouping.operand.span;
        let mut rewrite = Rewrite::at(span);
        rewrite.replace(span, code!["(", span, ")"]);
        if explained.insert(grouping.reason.clone()) {
            rewrite.note(format!("{}, so {} is one operand.", grouping.reason, cx.quote_original(span)));
        }
        plan.add(rewrite);
    }
    let digraphs = cx.syntax.alternative_tokens().filter(|token| token.is_digraph());
    for digraph in digraphs.filter(|digraph| !cx.is_stringized(digraph.span)) {
        let mut rewrite = Rewrite::at(digraph.span);
        rewrite.replace(digraph.span, digraph.primary);
        if explained.insert(digraph.primary.to_owned()) {
            rewrite.note(format!("`{}` is a digraph, another spelling of `{}`.", digraph.written, digraph.primary));
            rewrite.cite("lex.digraph");
        }
        plan.add(rewrite);
    }
}
