//! Conditions of the preprocessor that name something which only the compiler proper knows, [cpp.cond].
//!
//! ```cpp
//! constexpr int version = 3;
//! #if version >= 2
//! ```

use std::collections::HashSet;

use super::definition::tokens_of;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::syntax::Directive;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let macros: HashSet<_> = cx.syntax.directives().filter_map(Directive::defined_name).collect();
    remarks.extend(cx.syntax.directives().filter_map(|line| of_condition(cx, line, &macros)));
}

fn of_condition(cx: &Context<'_>, line: Directive<'_>, macros: &HashSet<&str>) -> Option<Remark> {
    if !matches!(line.name, "if" | "elif" | "ifdef" | "ifndef") {
        return None;
    }
    let tokens = tokens_of(line.rest);
    let words: Vec<&str> = tokens.iter().filter(|token| token.is_word).map(|token| &*token.text).collect();
    // The argument of a macro, or of `__has_include` and its like, may never be evaluated.
    let is_call = |name: &str, next: &str| next == "(" && name != "defined";
    if tokens.windows(2).any(|pair| pair[0].is_word && is_call(&pair[0].text, &pair[1].text)) {
        return None;
    }
    let is_earlier_value = |found: Node<'_>| {
        matches!(found.kind(), Kind::VarDecl | Kind::EnumConstantDecl | Kind::NonTypeTemplateParmDecl)
            && found.name_offset().is_some_and(|offset| offset < line.span.start)
    };
    let name = words
        .iter()
        .find(|&&name| !macros.contains(name) && cx.facts.declarations_named(name).any(is_earlier_value))?;
    let is_tested = line.name.ends_with("def") || words.windows(2).any(|pair| pair == ["defined", *name]);
    let outcome = if is_tested { "counts as not defined" } else { "counts as 0" };
    let note = format!(
        "The preprocessor runs before any C++ declaration is read, and knows only macros. `{name}` is none, so in this \
         `#{}` it {outcome}, whatever its value.",
        line.name
    );
    // A comment would go beside the next line of code, which may be a skipped one.
    Some(Remark::new(line.span, Rank::Surprising).note(note, "cpp.cond").making_point(format!("{name} {outcome}")))
}
