//! The invocations that do not mean what they look like.
//!
//! ```cpp
//! int area = SQUARE(side + 1);  // becomes side + 1 * side + 1
//! ```

use super::definition::Token;
use super::expander::{self, Invocation};
use super::layout::would_fuse;
use super::mentions;
use super::pitfalls::{self, PitfallKind};
use crate::rulekit::{Context, Rank, Remark, Remarks, Side};
use crate::syntax::{Declared, TokenId};

const LONGEST_EXPANSION: usize = 40;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    super::conditions::remark(cx, remarks);
    if mentions(cx).is_empty() {
        return;
    }
    for invocation in expander::invocations(cx) {
        let Ok(tokens) = &invocation.tokens else { continue };
        let remark = of_pitfall(cx, &invocation, tokens).or_else(|| of_spelling(cx, &invocation, tokens));
        remarks.extend(remark.map(|remark| if invocation.trace.is_assumed { remark.assumed() } else { remark }));
    }
}

fn of_pitfall(cx: &Context<'_>, invocation: &Invocation, tokens: &[Token]) -> Option<Remark> {
    let pitfall = pitfalls::find(cx, invocation, tokens)?;
    let name = invocation.name(cx);
    let (comment, clause) = match pitfall.kind {
        PitfallKind::EscapedStatement => ("only its first statement is the body".to_owned(), "cpp.replace"),
        PitfallKind::FirstDeclaratorOnly => (becomes(name, tokens)?, "dcl.decl.general"),
        PitfallKind::StolenElse => ("its own if takes the else".to_owned(), "stmt.if"),
        PitfallKind::Repeated(effect, _) | PitfallKind::Dropped(effect) if !is_observable(cx, effect) => return None,
        PitfallKind::Repeated(_, count) => {
            (becomes(name, tokens).unwrap_or(format!("writes its argument {count} times")), "cpp.subst")
        }
        PitfallKind::Dropped(_) => ("its argument is never evaluated".to_owned(), "cpp.subst"),
        PitfallKind::Regrouped => {
            (becomes(name, tokens).unwrap_or("expands without parentheses".to_owned()), "cpp.replace")
        }
    };
    let remark =
        Remark::new(cx.syntax.span(invocation.run), Rank::Surprising).comment(comment).note(pitfall.note, clause);
    Some(remark.making_point(format!("{name} {clause}")))
}

/// A call such as `items.size()` may be repeated without harm, but one of the example's own functions is watched.
fn is_observable(cx: &Context<'_>, effect: TokenId) -> bool {
    let is_own = |name: &str| cx.syntax.declarations_of(name).iter().any(|found| found.what != Declared::Other);
    cx.syntax.called_name(effect).is_none_or(|name| is_own(name) || matches!(name, "rand" | "getchar"))
}

fn of_spelling(cx: &Context<'_>, invocation: &Invocation, tokens: &[Token]) -> Option<Remark> {
    let trace = &invocation.trace;
    let name = invocation.name(cx);
    let is_function = cx.syntax.declarations_of(name).iter().any(|found| {
        cx.facts.declared_at(found.name.start).any(|node| node.is_function() && node.name() == name && !node.in_macro())
    });
    let (rank, note, clause) = match (&trace.unexpanded, trace.left.first()) {
        // A macro that prints an expression beside its value means to show it as written.
        (Some((inner, _)), _) if trace.used.contains(inner) => return None,
        (Some((inner, operator)), _) => (
            Rank::Surprising,
            format!(
                "An argument next to `{operator}` is not expanded first, so `{name}` takes the name `{inner}` and not what it stands for."
            ),
            if *operator == "#" { "cpp.stringize" } else { "cpp.concat" },
        ),
        (_, Some(left)) if trace.used.contains(left) => (
            Rank::Surprising,
            format!("A macro is not replaced again within its own expansion, so this `{left}` stays as it is."),
            "cpp.rescan",
        ),
        _ if trace.takes_expansion && tokens.len() == 1 => (
            Rank::Selecting,
            format!("`{name}` hands its argument to another macro, so it is expanded before `#` or `##` takes it."),
            "cpp.subst",
        ),
        _ if is_function => (
            Rank::Surprising,
            format!(
                "The macro `{name}` is replaced before any name is looked up, so it takes the place of the function."
            ),
            "cpp.replace",
        ),
        _ => return None,
    };
    let remark = Remark::new(cx.syntax.span(invocation.run), rank).note(note, clause);
    Some(remark.lines(Side::Beside, becomes(name, tokens).into_iter().collect()))
}

/// None if the expansion is too long for a comment.
fn becomes(name: &str, tokens: &[Token]) -> Option<String> {
    let mut text = String::new();
    let mut previous = "";
    for token in tokens.iter().take(LONGEST_EXPANSION + 1) {
        let is_spaced = !text.is_empty() && token.follows_space || would_fuse(previous, &token.text);
        text.extend(is_spaced.then_some(' '));
        text += &token.text;
        previous = &token.text;
    }
    (!text.is_empty() && text.len() <= LONGEST_EXPANSION && !text.contains('\n'))
        .then(|| format!("{name} becomes {text}"))
}
