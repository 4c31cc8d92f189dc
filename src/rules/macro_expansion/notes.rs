//! Says what is worth noticing in an expansion.

use super::definition::Token;
use super::expander::{COUNTER, Invocation, LINE};
use super::pitfalls;
use crate::rulekit::Context;

/// `is_first` tells the first use of a macro, which gets a note even if nothing in it is remarkable.
pub fn note(cx: &Context<'_>, invocation: &Invocation, tokens: &[Token], is_first: bool) -> Option<String> {
    let trace = &invocation.trace;
    let name = invocation.name(cx);
    let pitfall = pitfalls::find(cx, invocation, tokens).map(|pitfall| pitfall.note);
    let is_shown = |text: &&std::rc::Rc<str>| text.len() < 60 && tokens.iter().any(|token| token.text == **text);
    pitfall.or_else(|| {
        is_first.then(|| match (trace.string.as_ref().filter(is_shown), trace.pasted.as_ref().filter(is_shown)) {
            _ if name == LINE => format!("`{LINE}` is the number of the line as it was written."),
            _ if name == COUNTER => format!("`{COUNTER}` counts its own uses, from 0."),
            (Some(string), _) => format!("In `{name}`, `#` turns the spelling of an argument into `{string}`."),
            (_, Some(pasted)) => format!("In `{name}`, `##` pastes tokens together into `{pasted}`."),
            _ if tokens.is_empty() => format!("`{name}` is replaced by nothing."),
            _ => format!("`{name}` is replaced by its tokens before the compiler looks at types or scopes."),
        })
    })
}
