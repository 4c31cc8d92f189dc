//! The uses of a captured name that can tell a member from the variable.

use super::Closure;
use super::captures::{Capture, outer_variable};
use super::placement::Home;
use crate::rulekit::{Rewrite, code};
use crate::syntax::Run;
use crate::types::Type;

pub fn adjust(
    closure: &Closure<'_>,
    captures: &[Capture<'_>],
    home: &mut Home<'_>,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let syntax = closure.syntax;
    for capture in captures.iter().filter(|capture| !capture.is_this()) {
        let declared =
            syntax.lookup_from(capture.name, syntax.offset(closure.lambda.body.start)).map(|found| found.name);
        let is_use = |&at: &usize| syntax.is_free_name(at) && syntax.lookup(at).map(|found| found.name) == declared;
        for at in syntax.occurrences(capture.name, closure.tail()).filter(is_use) {
            let is_asked_type = syntax.decltype_of(at).is_some();
            if capture.is_pack {
                unpack(closure, at, is_asked_type, home, rewrite)?;
            } else if is_asked_type && differs_from_member(closure, capture, at) {
                let alias = home.name_type(
                    closure,
                    &format!("__{}_declared", capture.name),
                    code![format!("decltype({})", capture.name)],
                );
                rewrite.replace(syntax.span(Run::new(at - 2, at + 2)), alias.to_string());
                rewrite.note(format!(
                    "`decltype({})` asks about the variable outside, not about the member.",
                    capture.name
                ));
            } else if syntax.before(at) == "return"
                && syntax.word(at + 1) == ";"
                && differs_from_member(closure, capture, at)
                && closure.lambda.return_type.is_some_and(|ty| syntax.is_decltype_auto(ty))
            {
                return Err(format!(
                    "`decltype(auto)` would deduce another type from a member than from `{}`.",
                    capture.name
                ));
            }
        }
    }
    Ok(())
}

/// Whether the declared type of a captured variable is not that of its member, and this is the lambda to mend it.
fn differs_from_member(closure: &Closure<'_>, capture: &Capture<'_>, at: usize) -> bool {
    let Some(found) = outer_variable(closure, at).filter(|_| capture.initializer.is_none()) else { return false };
    let is_relayed =
        closure.lowered_outer().is_some_and(|outer| found.name.start < closure.syntax.offset(outer.introducer.start));
    let is_same = match closure.cx.declared_type(found) {
        Some(Type::Reference { rvalue, .. }) => capture.by_reference && !rvalue,
        Some(_) => !capture.by_reference,
        None => false,
    };
    !is_same && !is_relayed
}

fn unpack(
    closure: &Closure<'_>,
    at: usize,
    is_asked_type: bool,
    home: &mut Home<'_>,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let (syntax, span) = (closure.syntax, closure.syntax.token_span(at));
    let is_recaptured = syntax.lambdas_in(closure.lambda.body).any(|inner| inner.introducer.has(at));
    if is_recaptured || !closure.owns(at) {
        return Err(format!(
            "A class cannot have a pack of members, and `{}` is used in a way that a tuple cannot stand in for.",
            syntax.word(at)
        ));
    }
    if is_asked_type {
        let is_outer = outer_variable(closure, at).is_some();
        let types = if is_outer {
            Some(home.name_declared_pack(closure, syntax.word(at)))
        } else {
            home.pack.clone().map(|pack| pack.types)
        };
        rewrite.replace(syntax.span(Run::new(at - 2, at + 2)), types);
        return Ok(());
    }
    let indices = home.indices(closure);
    rewrite.replace(
        span,
        if syntax.before(at - 2) == "sizeof" && syntax.before(at - 1) == "..." {
            code![indices]
        } else {
            code![format!("std::get<{indices}>("), span, ")"]
        },
    );
    Ok(())
}
