//! What is evaluated, and in which order.
//!
//! ```cpp
//! serve(ticket(), ticket());  // argument order is unspecified
//! auto size = sizeof(count++);  // count++ is not evaluated
//! ```

mod branches;
mod control;
mod increments;
mod operands;
mod results;
mod sequencing;
mod switches;
mod unevaluated;

use crate::facts::{Access, Footprints, Kind, Node};
use crate::rulekit::{Action, Context, Decision, Rank, Remark, Remarks, Rule};
use crate::rules::helpers::instances;

pub static RULE: Rule = Rule {
    summary: "Where the order of evaluation matters, and what is never evaluated, as comments",
    explanation: "Precedence groups operands, and does not order them. The operands of most operators and the \
        arguments of a call may be evaluated in any order, and changing a variable in one operand while using it in \
        another is undefined. Braces, `&&`, `||`, `?:` and the comma go from left to right. Since C++17 so do `<<`, \
        `>>`, `[]` and the object of a call, and an assignment evaluates its right side first. The operands of \
        `sizeof`, `decltype` and `noexcept` are never evaluated, nor is that of `typeid` unless it is polymorphic. \
        The rule also shows the value of `n++`, and where control goes in a `switch` or a `do`.",
    limits: "Order is shown only where it is seen to matter: two operands print, or one changes what the other uses. \
        The example's own functions are looked into, but not virtual calls, calls through pointers, or what a \
        pointer variable points to. So silence proves nothing. A template is shown for its instantiations. It needs a \
        compiler.",
    since: None,
    clause: "intro.execution",
    example: "int next = 0;\nint first = std::max(next++, next++);\nauto size = sizeof(next++);\n",
    action: Action::remark(remark),
};

/// Longer text of the author's is not repeated in a comment.
const LONGEST_MENTION: usize = 24;

struct Scene<'a> {
    cx: &'a Context<'a>,
    footprints: Footprints<'a>,
}

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    if cx.facts.is_empty() && !cx.syntax.tokens.is_empty() {
        return remarks
            .keep(cx.syntax.token_span(0), "Only a compiler can tell where the order of evaluation matters.");
    }
    let scene = Scene { cx, footprints: Footprints::default() };
    remarks.extend(instances::remarks(cx, |node| {
        let mut found = switches::remarks(&scene, node);
        found.extend(results::remarks(&scene, node));
        let single = [operands::remark, branches::remark, unevaluated::remark, increments::remark, control::remark];
        found.extend(single.into_iter().filter_map(|find| find(&scene, node)));
        if !found.is_empty() && (unevaluated::is_within(node) || branches::is_skipped(node)) {
            found.clear();
        }
        found
    }));
    remarks.extend(unevaluated::in_decltypes(&scene));
}

impl<'a> Scene<'a> {
    fn remark_on(&self, node: Node<'_>, rank: Rank) -> Option<Remark> {
        Some(Remark::new(instances::subject(node)?, rank).about(Decision::Order))
    }

    /// An expression between backticks, as a note gives it.
    fn quote(&self, node: Node<'_>) -> Option<String> {
        Some(self.cx.syntax.quote(instances::subject(node)?))
    }

    /// An expression as a comment gives it, or else what it is called.
    fn mention(&self, node: Node<'_>, otherwise: &'a str) -> &'a str {
        let text = node.spelled_span().map(|span| span.of(&self.cx.syntax.text));
        text.filter(|text| text.len() <= LONGEST_MENTION && !text.contains('\n')).unwrap_or(otherwise)
    }

    /// The change that a reader would most miss if an expression were not evaluated.
    fn side_effect(&self, node: Node<'a>) -> Option<Access<'a>> {
        let footprint = self.footprints.of(node);
        let changes = footprint.iter().filter(|access| access.changes());
        changes.min_by_key(|access| (!access.is_direct(), !access.prints())).cloned()
    }

    /// What follows from skipping an operand, as the end of a sentence.
    fn missed(&self, operand: Node<'_>, access: &Access<'_>) -> String {
        match access.by.callee().filter(|callee| callee.target().is_some()) {
            _ if access.prints() => ", and prints nothing".to_owned(),
            Some(callee) if access.by != operand.bare() => format!(", and `{}` is not called", callee.target_name()),
            _ => format!(", and does not change `{}`", access.place),
        }
    }

    /// Such as "`n > 0` is true". A literal is named by its role.
    fn truth(&self, condition: Node<'_>, role: &str, value: bool) -> Option<String> {
        let subject =
            if condition.bare().is(Kind::CXXBoolLiteralExpr) { role.to_owned() } else { self.quote(condition)? };
        Some(format!("{subject} is {value}"))
    }
}
