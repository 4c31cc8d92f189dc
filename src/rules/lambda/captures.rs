//! Which entities a lambda captures, [expr.prim.lambda.capture].

use super::{Closure, object};
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{self, Complaint, Kind};
use crate::rulekit::Rewrite;
use crate::syntax::{Appearance, CaptureMode, CaptureSyntax, Declaration, Declared, Run, TokenId};

#[derive(Clone)]
pub struct Capture<'a> {
    /// `this` for the enclosing object.
    pub name: &'a str,
    /// Its entry between the brackets, or the default that makes it.
    pub span: Span,
    /// For `this`, whether the pointer and not the object is stored.
    pub by_reference: bool,
    pub is_pack: bool,
    pub is_implicit: bool,
    pub initializer: Option<Run>,
    /// The closure's member and what initializes it, in each instantiation.
    pub facts: Vec<facts::Capture<'a>>,
}

impl Capture<'_> {
    pub fn is_this(&self) -> bool {
        self.name == "this"
    }

    /// Whether the body uses it as a constant, as in an array bound, which only the variable outside can be.
    pub fn is_used_as_constant(&self, closure: &Closure<'_>) -> bool {
        let (syntax, facts) = (closure.syntax, closure.cx.facts);
        let found = syntax
            .lookup_from(self.name, closure.site.start)
            .filter(|_| self.initializer.is_none() && !closure.resolved.is_empty());
        let uses = || {
            syntax
                .occurrences(self.name, closure.lambda.tail())
                .map(|at| facts.at(Kind::DeclRefExpr, syntax.offset(at)).last())
        };
        found.is_some_and(|found| matches!(found.what, Declared::Variable { is_constant: true, .. }))
            && uses()
                .any(|name| name.is_none_or(|name| name.ancestors().take(4).any(|outer| outer.is(Kind::ConstantExpr))))
            && uses().flatten().all(|name| name.is_non_odr_use() || name.in_pattern())
    }
}

/// The explicit captures in their order, then the implicit ones in the order of their first use.
pub fn find<'a>(closure: &Closure<'a>, rewrite: &mut Rewrite) -> Result<Vec<Capture<'a>>, String> {
    let (syntax, mut captures, mut default) = (closure.syntax, Vec::new(), None);
    let blank = Capture {
        name: "this",
        span: closure.site,
        by_reference: true,
        is_pack: false,
        is_implicit: false,
        initializer: None,
        facts: Vec::new(),
    };
    for written in &closure.written {
        match *written {
            CaptureSyntax::Default { run, by_reference } => default = Some((run, by_reference)),
            CaptureSyntax::This { run, copy } => {
                captures.push(Capture { span: syntax.span(run), by_reference: !copy, ..blank.clone() })
            }
            CaptureSyntax::Named { run, name, by_reference, is_pack, initializer } => {
                captures.push(Capture {
                    name: syntax.identifier(name),
                    span: syntax.span(run),
                    by_reference,
                    is_pack,
                    initializer,
                    ..blank.clone()
                });
            }
        }
    }
    let explicit = captures.len();
    if let Some((run, by_reference)) = default {
        for name in implicit_names(closure, rewrite)? {
            let is_pack = syntax
                .lookup_from(name, closure.site.start)
                .is_some_and(|found| syntax.is_pack(found) && !closure.is_in_expansion());
            let span = syntax.span(run);
            if !captures.iter().any(|known| known.name == name) {
                captures.push(Capture {
                    name,
                    span,
                    by_reference: by_reference || name == "this",
                    is_pack,
                    is_implicit: true,
                    ..blank.clone()
                });
            }
        }
    } else if let Some(name) = closure
        .cx
        .facts
        .errors()
        .find(|error| closure.site.has(error.span.start) && error.complaint() == Complaint::NotCaptured)
    {
        rewrite.note(format!(
            "`{}` is not captured, so the class has no such member for the body to use.",
            name.span.of(&syntax.text)
        ));
    }
    let has_pack = captures.iter().any(|capture| capture.is_pack);
    for (index, member) in closure.resolved.iter().flat_map(|lambda| lambda.captures().enumerate()) {
        let by_name = || {
            captures
                .iter()
                .position(|capture| capture.initializer.is_none() && Some(capture.name) == member.source_name())
        };
        let by_place = || {
            captures.iter().position(|capture| {
                capture.initializer.is_some() && member.value.start().is_some_and(|at| capture.span.has(at))
            })
        };
        if let Some(position) = if index < explicit && !has_pack { Some(index) } else { by_place().or_else(by_name) } {
            captures[position].facts.push(member);
        }
    }
    Ok(captures)
}

fn implicit_names<'a>(closure: &Closure<'a>, rewrite: &mut Rewrite) -> Result<Vec<&'a str>, String> {
    if closure.resolved.is_empty() {
        return Ok(by_reading(closure, rewrite));
    }
    let is_init_capture = |member: &facts::Capture<'_>| {
        let holds = |run: Run| member.value.start().is_some_and(|at| closure.syntax.span(run).has(at));
        closure
            .written
            .iter()
            .any(|written| matches!(*written, CaptureSyntax::Named { run, initializer: Some(_), .. } if holds(run)))
    };
    let names_in = |lambda: facts::Lambda<'a>| {
        lambda.captures().filter(move |member| !is_init_capture(member)).filter_map(facts::Capture::source_name)
    };
    let mut names = Vec::new();
    for name in closure.resolved.iter().flat_map(|&node| names_in(node)) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    let is_pack = |name: &&str| {
        closure.syntax.lookup_from(name, closure.site.start).is_some_and(|found| closure.syntax.is_pack(found))
    };
    let copies = closure.lambda.default_capture(closure.syntax) == Some(CaptureMode::Copy);
    if copies
        && closure.resolved.iter().any(|&node| {
            names.iter().any(|name| !is_pack(name) && *name != "this" && !names_in(node).any(|own| own == *name))
        })
    {
        return Err("It copies different variables in different instantiations.".to_owned());
    }
    // A pack that is empty in every instantiation leaves no trace in them.
    let used = closure
        .lambda
        .tail()
        .iter()
        .filter(|&at| closure.syntax.is_free_name(at) && outer_variable(closure, at).is_some())
        .map(|at| closure.syntax.identifier(at));
    let is_counted =
        |name: &str| closure.syntax.occurrences(name, closure.lambda.tail()).all(|at| closure.syntax.is_counted(at));
    names.extend(used.filter(|name| is_pack(name) && !is_counted(name)));
    Ok(names)
}

/// The local variable from outside the lambda that a name refers to.
pub fn outer_variable<'a>(closure: &Closure<'a>, at: TokenId) -> Option<&'a Declaration> {
    let found = closure.syntax.lookup(at).filter(|found| !closure.site.has(found.name.start))?;
    (matches!(found.what, Declared::Variable { .. }) && closure.cx.is_local_declaration(found)).then_some(found)
}

/// Where the compiler cannot say, a default capture takes the locals that the body names outside `sizeof` and its kin.
fn by_reading<'a>(closure: &Closure<'a>, rewrite: &mut Rewrite) -> Vec<&'a str> {
    let (syntax, mut names, mut unknown) = (closure.syntax, Vec::new(), Vec::new());
    let body = closure.lambda.body;
    let is_candidate = |&at: &TokenId| syntax.is_free_name(at) || syntax.identifier(at) == "this";
    for at in body.iter().filter(is_candidate).filter(|&at| !syntax.is_unevaluated_within(at, body)) {
        let name = syntax.identifier(at);
        match outer_variable(closure, at).map(|found| &found.what) {
            Some(Declared::Variable { is_static: false, is_constant, .. })
                if !is_constant || syntax.follows_prefix(at, "&") =>
            {
                names.push(name)
            }
            _ if name == "this" || object::reads_as_member(closure, at).is_some() => names.push("this"),
            _ if object::is_unknown(closure, at)
                && syntax.appearance(at) != Appearance::Function
                && !unknown.contains(&name) =>
            {
                unknown.push(name)
            }
            _ => {}
        }
    }
    if !unknown.is_empty() && !closure.cx.facts.is_clean() {
        let (is, it) = if unknown.len() == 1 { ("is", "it") } else { ("are", "they") };
        rewrite.assume(format!(
            "{} {is} unknown here, and assumed to be global. If local, {it} would be captured too.",
            wording::quoted(&unknown[..unknown.len().min(8)])
        ));
    }
    names
}
