//! The example's own macros, expanded.
//!
//! ```cpp
//! int area = SQUARE(side + 1);        // before
//! int area = side + 1 * side + 1;     // after
//! ```

mod brief;
mod conditions;
mod definition;
mod expander;
mod grouping;
mod hidden_sugar;
mod layout;
mod notes;
mod pitfalls;
mod questions;
mod replacement;
mod table;

use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use definition::{Definition, Token};
use expander::{COUNTER, Invocation, LINE};

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::rulekit::{Action, Code, Context, Plan, Rewrite, Rule, code};
use crate::syntax::TokenId;

pub static RULE: Rule = Rule {
    summary: "The example's own macros, expanded",
    explanation: "A macro is replaced by tokens before the compiler proper sees the program. It knows nothing of \
        types, scopes or precedence: an argument is copied wherever its parameter stands, `#` makes a string of its \
        spelling, and `##` pastes two tokens into one. The result is read again for further macros, except for the \
        one being replaced. `explain` rewrites nothing, and remarks on an expansion that regroups, repeats or drops an \
        argument, escapes an `if`, or takes a macro's name as it is written.",
    limits: "The library's macros stay, and so does an invocation that would make a string of one or paste it. A \
        `#define` becomes a comment if it would expand its own result again. Even when this rule is not asked for, a \
        macro that hides or repeats a requested sugar is expanded.",
    since: None,
    clause: "cpp.replace",
    example: "#define SQUARE(x) x * x\nint side = 3;\nint area = SQUARE(side + 1);\n",
    action: Action { in_brief: Some(brief::remark), serves_sugar: true, ..Action::rewrite(plan) },
};

fn is_asked_for(cx: &Context<'_>) -> bool {
    cx.rules.has(RuleName::Macro)
}

fn definitions<'a>(cx: &Context<'a>) -> impl Iterator<Item = (Span, Definition)> + use<'a> {
    let lines = cx.syntax.directives().filter(|line| line.name == "define");
    lines.filter_map(|line| Some((line.span, Definition::read(line.rest)?)))
}

/// Where the names of the example's macros stand. Without any, the compiler need not be asked anything.
fn mentions(cx: &Context<'_>) -> Vec<TokenId> {
    let names: HashSet<_> = definitions(cx).map(|(_, definition)| definition.name).collect();
    names.iter().flat_map(|name| cx.syntax.occurrences(name, cx.syntax.all())).collect()
}

fn may_hide_sugar(cx: &Context<'_>) -> bool {
    let has_block_argument =
        |name: TokenId| cx.syntax.parentheses_after(name).is_some_and(|list| cx.syntax.has_word(list, "{"));
    mentions(cx).into_iter().any(has_block_argument)
        || definitions(cx).any(|(_, definition)| hidden_sugar::may_hold_sugar(&definition.body))
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    if definitions(cx).next().is_none() || !is_asked_for(cx) && !may_hide_sugar(cx) {
        return;
    }
    let (all, is_asked_for) = (expander::invocations(cx), is_asked_for(cx));
    let reasons: Vec<_> =
        all.iter().map(|found| (!is_asked_for).then(|| hidden_sugar::reason(cx, found)).flatten()).collect();
    let wanted = || (0..all.len()).filter(|&index| is_asked_for || reasons[index].is_some());
    let mut writer = Writer { cx, all: &all, reasons: &reasons, seen: HashSet::new() };
    let Entanglement { members, retired } = Entanglement::of(&all, wanted());
    for index in wanted().filter(|index| !members.contains(index)) {
        let mut rewrite = Rewrite::at(cx.syntax.span(all[index].run));
        let expanded = writer.expand(index, &mut rewrite);
        plan.add_or_keep(rewrite.site, expanded.map(|()| rewrite));
    }
    let Some(&first) = members.first() else { return };
    let mut rewrite = Rewrite::at(cx.syntax.span(all[first].run));
    let expanded = members.iter().try_for_each(|&index| writer.expand(index, &mut rewrite));
    let retired = expanded.and_then(|()| retire(cx, &retired, &mut rewrite));
    plan.add_or_keep(rewrite.site, retired.map(|()| rewrite));
}

/// The invocations that are expanded all together or not at all: those that count with `__COUNTER__`, and those
/// that need a definition which must go because it would expand a result again.
struct Entanglement {
    members: BTreeSet<usize>,
    retired: BTreeSet<Rc<str>>,
}

impl Entanglement {
    fn of(all: &[Invocation], wanted: impl Iterator<Item = usize>) -> Entanglement {
        let counts = |index: usize| all[index].trace.used.contains(COUNTER);
        let is_done = |index: usize| all[index].tokens.is_ok();
        let mut members: BTreeSet<_> =
            wanted.filter(|&index| is_done(index) && (counts(index) || !all[index].trace.left.is_empty())).collect();
        loop {
            let retired: BTreeSet<_> = members.iter().flat_map(|&index| all[index].trace.left.clone()).collect();
            let (known, any_counts) = (members.len(), members.iter().any(|&index| counts(index)));
            let is_affected =
                |&index: &usize| any_counts && counts(index) || !all[index].trace.used.is_disjoint(&retired);
            members.extend((0..all.len()).filter(is_affected));
            if members.len() == known {
                return Entanglement { members, retired };
            }
        }
    }
}

/// Turns definitions into comments.
fn retire(cx: &Context<'_>, names: &BTreeSet<Rc<str>>, rewrite: &mut Rewrite) -> Result<(), String> {
    let others = cx.syntax.directives().filter(|line| !matches!(line.name, "define" | "undef"));
    if let Some(name) = others.flat_map(|line| definition::tokens_of(line.rest)).find(|word| names.contains(&word.text))
    {
        return Err(format!("`{}` would be expanded again, and another directive needs its definition.", name.text));
    }
    for (span, Definition { name, .. }) in definitions(cx).filter(|(_, definition)| names.contains(&definition.name)) {
        let lines = span.of(&cx.syntax.text).lines().map(|line| format!("// {}", line.trim_end_matches(['\\', ' '])));
        // In two parts, because a directive that is replaced whole is carried over.
        rewrite.replace(Span::new(span.start, span.start + 1), Code::join(lines, "\n"));
        rewrite.replace(Span::new(span.start + 1, span.end), Code::default());
        rewrite.note_at(
            span,
            format!("The `{name}` left in the expansion is not replaced again, so its `#define` is now a comment."),
        );
    }
    Ok(())
}

struct Writer<'a> {
    cx: &'a Context<'a>,
    all: &'a [Invocation],
    /// Why each is expanded unasked.
    reasons: &'a [Option<String>],
    seen: HashSet<&'a str>,
}

impl Writer<'_> {
    fn expand(&mut self, index: usize, rewrite: &mut Rewrite) -> Result<(), String> {
        let (cx, invocation) = (self.cx, &self.all[index]);
        let (span, name) = (cx.syntax.span(invocation.run), invocation.name(cx));
        let tokens = invocation.tokens.as_ref().map_err(String::clone)?;
        if name != LINE && cx.is_stringized(span) {
            return Err(format!("A macro from a header makes a string of `{name}` as it is written."));
        }
        let (replaced, code) = self.fitted(index, tokens);
        rewrite.replace(replaced, code);
        let is_first = self.seen.insert(name);
        let note = self.reasons[index].clone().or_else(|| notes::note(cx, invocation, tokens, is_first));
        note.into_iter().for_each(|note| rewrite.note_at(span, note));
        if invocation.trace.is_assumed && is_first {
            rewrite.assume(format!(
                "`{name}` is defined under a condition, whose names are taken to be defined nowhere else."
            ));
        }
        Ok(())
    }

    /// The text to replace and its replacement, whose ends must not fuse with the tokens around them.
    fn fitted(&self, index: usize, tokens: &[Token]) -> (Span, Code) {
        let (syntax, run) = (self.cx.syntax, self.all[index].run);
        let span = syntax.span(run);
        let left = if syntax.gap_before(run.start).is_empty() { syntax.before(run.start) } else { "" };
        let right = if syntax.offset(run.end) == span.end { syntax.word(run.end) } else { "" };
        let touches_another =
            !right.is_empty() && self.all.get(index + 1).is_some_and(|next| next.run.start == run.end);
        let gap = |left: &str, right: &str| layout::would_fuse(left, right).then_some(" ");
        let Some((first, last)) = tokens.first().zip(tokens.last()) else {
            let rest = &syntax.text[span.end..];
            let spaces = if left.is_empty() { rest.len() - rest.trim_start_matches(' ').len() } else { 0 };
            let kept = gap(left, right).or(touches_another.then_some(" "));
            return (Span::new(span.start, span.end + spaces), code![kept]);
        };
        let after = gap(&last.text, right).or(touches_another.then_some(" "));
        (span, code![gap(left, &first.text), layout::write(self.cx, tokens), after])
    }
}
