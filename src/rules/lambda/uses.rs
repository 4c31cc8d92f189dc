//! The uses of a captured name that can tell a member from the variable.

use super::captures::{Capture, outer_variable};
use super::placement::Placement;
use super::{Closure, object};
use crate::facts::Kind;
use crate::rulekit::{Rewrite, code};
use crate::syntax::{CaptureMode, Declaration, Declared, Lambda, Run, TokenId};
use crate::types::{Cv, Type};

pub fn adjust(
    closure: &Closure<'_>,
    captures: &[Capture<'_>],
    placement: &mut Placement<'_>,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let (syntax, lambda) = (closure.syntax, closure.lambda);
    let reach = object::reach(closure, lambda);
    for capture in captures.iter().filter(|capture| !capture.is_this()) {
        let name = capture.name;
        let declared = syntax.lookup_from(name, syntax.offset(lambda.body.start)).map(|found| found.name);
        let is_use = |&at: &TokenId| syntax.is_free_name(at) && syntax.lookup(at).map(|found| found.name) == declared;
        let needs_object = !reach.is_empty() && !capture.is_used_as_constant(closure);
        for at in syntax.occurrences(name, lambda.tail()).filter(is_use) {
            let deduces_from_it =
                syntax.is_returned_bare(at) && lambda.return_type.is_some_and(|ty| syntax.is_decltype_auto(ty));
            if capture.is_pack {
                unpack(closure, at, &reach, placement, rewrite)?;
            } else if let Some(whole) = syntax.decltype_of(at) {
                if differs_from_member(closure, capture, at) {
                    let alias =
                        placement.name_type(closure, &format!("__{name}_declared"), code![format!("decltype({name})")]);
                    rewrite.replace(syntax.span(whole), alias.to_string());
                    rewrite.note(format!("`decltype({name})` asks about the variable outside, not about the member."));
                }
            } else if deduces_from_it && differs_from_member(closure, capture, at) {
                return Err(format!("`decltype(auto)` would deduce another type from a member than from `{name}`."));
            } else if needs_object && closure.owns(at) {
                let span = syntax.token_span(at);
                rewrite.replace(span, code![&reach, span]);
            }
        }
    }
    for at in lambda.tail().iter().filter(|&at| syntax.is_free_name(at)) {
        let Some(whole) = syntax.parenthesized_decltype_of(at).filter(|_| closure.owns(at)) else { continue };
        let is_captured = captures.iter().any(|capture| capture.name == syntax.identifier(at));
        if let Some(found) =
            outer_variable(closure, at).filter(|found| !is_captured && is_seen_as_const(closure, found, at))
        {
            write_as_const(closure, found, whole, placement, rewrite);
        }
    }
    Ok(())
}

/// A name has the type that it would have if it were captured, whether it is or not, [expr.prim.id.unqual].
fn is_seen_as_const(closure: &Closure<'_>, found: &Declaration, at: TokenId) -> bool {
    let syntax = closure.syntax;
    let mut between = syntax.lambdas_around(at).take_while(|outer| found.name.start < syntax.offset(outer.body.start));
    let mode_in = |outer: &Lambda| outer.mode_of(syntax, syntax.identifier(at));
    let deciding = between.find(|outer| mode_in(outer) != Some(CaptureMode::Reference));
    // Clang does this for variables only.
    let is_binding = closure.cx.facts.declared_at(found.name.start).any(|node| node.is(Kind::BindingDecl));
    matches!(found.what, Declared::Variable { is_static: false, .. })
        && !is_binding
        && deciding.is_some_and(|outer| {
            !syntax.span(outer.tail()).has(found.name.start) && mode_in(outer).is_some() && outer.is_const(syntax)
        })
}

fn write_as_const(
    closure: &Closure<'_>,
    found: &Declaration,
    whole: Run,
    placement: &mut Placement<'_>,
    rewrite: &mut Rewrite,
) {
    let (cx, syntax) = (closure.cx, closure.syntax);
    let name = found.name.of(&syntax.text);
    let is_nameable = |ty: &Type| {
        ty.is_prefix()
            && (ty.is_built_in() || !placement.is_moved && !ty.has_closure() && !closure.objections.avoids_type_names)
    };
    let known = cx.declared_type(found).map(Type::without_reference).filter(is_nameable);
    let spelled = known.clone().map_or("a reference to `const`".to_owned(), |ty| format!("`{}`", as_const(ty)));
    let object = known.unwrap_or_else(|| {
        let definition = cx.transformed("remove_reference", format!("decltype({name})"));
        placement.name_type(closure, &format!("__{name}_object"), definition)
    });
    let span = syntax.span(whole);
    rewrite.replace(span, as_const(object).to_string());
    rewrite.note_at(
        span,
        format!("`decltype(({name}))` is {spelled}: it treats `{name}` as the copy that the lambda would make, although nothing is captured for it."),
    );
    rewrite.cite("expr.prim.id.unqual");
}

fn as_const(object: Type) -> Type {
    object.qualified(Cv::CONST).reference(false)
}

/// Whether the declared type of a captured variable is not that of its member, and this is the lambda to mend it.
fn differs_from_member(closure: &Closure<'_>, capture: &Capture<'_>, at: TokenId) -> bool {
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
    at: TokenId,
    reach: &str,
    placement: &mut Placement<'_>,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let (syntax, span) = (closure.syntax, closure.syntax.token_span(at));
    let is_recaptured = syntax.lambdas_in(closure.lambda.body).any(|inner| inner.introducer.has(at));
    if is_recaptured || !closure.owns(at) {
        return Err(format!(
            "A class cannot have a pack of members, and `{}` is used in a way that a tuple cannot stand in for.",
            syntax.identifier(at)
        ));
    }
    if let Some(whole) = syntax.decltype_of(at) {
        let is_outer = outer_variable(closure, at).is_some();
        let types = if is_outer {
            Some(placement.name_declared_pack(closure, syntax.identifier(at)))
        } else {
            placement.pack.clone().map(|pack| pack.types)
        };
        rewrite.replace(syntax.span(whole), types);
        return Ok(());
    }
    let element = placement.element_of(closure, code![reach, span]);
    rewrite.replace(span, if syntax.is_counted(at) { code![placement.indices(closure)] } else { element });
    Ok(())
}
