//! `this` in a lambda means the enclosing object, and in its class would mean the closure.

use std::collections::BTreeSet;

use super::Closure;
use super::captures::Capture;
use crate::base::wording;
use crate::facts::Kind;
use crate::rulekit::{Rewrite, code};
use crate::syntax::lexer::is_shouted;
use crate::syntax::{CaptureSyntax, Container, Declared, Form, Lambda, Run, Statement};
use crate::types::{Cv, Type};

/// The name of the member that holds the object or its address.
pub fn member_name(closure: &Closure<'_>, is_pointer: bool) -> String {
    closure.cx.fresh(if is_pointer { "__this" } else { "__self" }, |_| false)
}

/// What stands for `this`, or for `*this`, where the closure is made.
pub fn outside(closure: &Closure<'_>, is_pointer: bool) -> String {
    let copies = |outer: &Lambda| {
        outer
            .captures(closure.syntax)
            .unwrap_or_default()
            .iter()
            .any(|capture| matches!(capture, CaptureSyntax::This { copy: true, .. }))
    };
    match (closure.lowered_outer().map(copies), is_pointer) {
        (None, true) => "this".to_owned(),
        (None, false) => "*this".to_owned(),
        (Some(false), _) => format!("{}{}", if is_pointer { "" } else { "*" }, member_name(closure, true)),
        (Some(true), _) => format!("{}{}", if is_pointer { "&" } else { "" }, member_name(closure, false)),
    }
}

/// Points every use of the enclosing object, written or implied, at the member that holds it.
pub fn redirect(closure: &Closure<'_>, captures: &[Capture<'_>], rewrite: &mut Rewrite) {
    let Some(capture) = captures.iter().find(|capture| capture.is_this()) else { return };
    let (syntax, member) = (closure.syntax, member_name(closure, capture.by_reference));
    let access = format!("{member}{}", if capture.by_reference { "->" } else { "." });
    for at in syntax.occurrences("this", closure.tail()).filter(|&at| closure.owns(at)) {
        let is_followed = syntax.before(at) == "*" && !syntax.ends_operand(at - 2);
        let (run, text) = match (capture.by_reference, syntax.word(at + 1)) {
            (true, _) => (Run::one(at), member.clone()),
            (false, "->") => (Run::new(at, at + 2), access.clone()),
            (false, _) if is_followed => (Run::new(at - 1, at + 1), member.clone()),
            (false, _) => (Run::one(at), format!("(&{member})")),
        };
        rewrite.replace(syntax.span(run), text);
    }
    let trees = closure.node.iter().chain(&closure.resolved).flat_map(|node| node.subtree());
    let implied = trees.filter(|node| !node.is_synthetic()).filter_map(|node| match node.kind() {
        Kind::CXXThisExpr if node.is_implicit() => {
            node.user().map(|(user, _)| user).filter(|user| user.spelled_span().is_some())
        }
        Kind::UnresolvedMemberExpr => node.child(0).is_none().then_some(node),
        _ => None,
    });
    let mut names: BTreeSet<usize> =
        implied.filter_map(|node| node.start()).map(|offset| syntax.token_at(offset)).collect();
    let mut assumed = Vec::new();
    for at in closure.tail().iter().filter(|&at| closure.resolved.is_empty() && closure.owns(at)) {
        let Some(is_known) = reads_as_member(closure, at) else { continue };
        if names.insert(at) && !is_known && !assumed.contains(&syntax.word(at)) {
            assumed.push(syntax.word(at));
        }
    }
    for span in names
        .into_iter()
        .filter(|&at| closure.owns(at) && syntax.is_word(at) && syntax.word(at) != "this")
        .map(|at| syntax.token_span(at))
    {
        rewrite.replace(span, code![&access, span]);
    }
    if !assumed.is_empty() {
        let what = if assumed.len() == 1 { "is assumed to be a member" } else { "are assumed to be members" };
        rewrite.assume(format!("{} {what} of the enclosing class.", wording::quoted(&assumed[..assumed.len().min(8)])));
    }
}

/// Whether the text alone suggests that a name is a member of the enclosing object, and if so whether for sure.
pub fn reads_as_member(closure: &Closure<'_>, at: usize) -> Option<bool> {
    let syntax = closure.syntax;
    if !syntax.is_free_name(at)
        || syntax
            .lookup(at)
            .is_some_and(|found| closure.site.has(found.name.start) || closure.cx.is_local_declaration(found))
    {
        return None;
    }
    let class = class_name(closure);
    let definition = class.and_then(|class| definition_of(closure, class));
    let declares = |member: &Statement| {
        member.container == Container::Class
            && member.parent == definition.map(|class| class.id)
            && !syntax.has_word(Run::new(member.run.start, member.run.start + 3), "static")
    };
    let mut members = syntax
        .declarations_of(syntax.word(at))
        .iter()
        .filter(|found| matches!(found.what, Declared::Field | Declared::Function));
    if members.any(|found| syntax.statement_at(syntax.token_at(found.name.start)).is_some_and(declares)) {
        return Some(true);
    }
    let says_this = closure.written.iter().any(|capture| matches!(capture, CaptureSyntax::This { .. }));
    let is_plausible = says_this || class.is_some() && syntax.word(at + 1) != "(";
    (is_plausible && is_unknown(closure, at) && !closure.cx.facts.is_clean()).then_some(false)
}

/// Whether a name is used as a value, and neither the example nor the library declares it.
pub fn is_unknown(closure: &Closure<'_>, at: usize) -> bool {
    let (syntax, name) = (closure.syntax, closure.syntax.word(at));
    let is_captured = |capture: &CaptureSyntax| matches!(*capture, CaptureSyntax::Named { name: own, .. } if syntax.word(own) == name);
    let is_type =
        syntax.is_name(at + 1) || matches!(syntax.word(at + 1), "::" | "{") || name.starts_with(char::is_uppercase);
    let is_object = matches!(syntax.word(at + 1), "." | "->" | "[" | "=" | "++" | "+=");
    let is_library = crate::library::entity(name)
        .is_some_and(|entity| entity != crate::library::Entity::Function || syntax.word(at + 1) == "(")
        && !is_object
        || matches!(name, "cout" | "cerr" | "cin");
    syntax.is_free_name(at)
        && syntax.lookup(at).is_none()
        && !is_type
        && !is_library
        && !is_shouted(name)
        && !closure.written.iter().any(is_captured)
}

/// The name of the class whose member the lambda is in: the qualifier of a definition outside it, or its own.
pub fn class_name(closure: &Closure<'_>) -> Option<Run> {
    closure.syntax.enclosing(closure.lambda.statement).find_map(|outer| match outer.form {
        Form::Class { name, .. } => name.map(Run::one),
        _ => closure.syntax.qualifier_of(outer),
    })
}

pub fn definition_of<'a>(closure: &Closure<'a>, name: Run) -> Option<&'a Statement> {
    let syntax = closure.syntax;
    let last = name
        .iter()
        .rfind(|&at| syntax.is_name(at) && (at + 1 == name.end || syntax.skip_angles(at + 1) == Some(name.end)));
    let class = syntax.word(last?);
    let mut named = syntax.occurrences(class, syntax.all()).filter_map(|at| {
        syntax.statement_at(at).filter(|found| matches!(found.form, Form::Class { name, .. } if name == Some(at)))
    });
    named.next()
}

/// The type of `*this`, from the text.
pub fn written_type(closure: &Closure<'_>) -> Option<Type> {
    let syntax = closure.syntax;
    let function = syntax
        .enclosing(closure.lambda.statement)
        .find_map(|outer| if let Form::Function { parameters } = outer.form { Some(parameters) } else { None });
    let constant = function.is_some_and(|parameters| syntax.word(parameters.end) == "const");
    Some(Type::parse(&syntax.spelling(class_name(closure)?))?.with_cv(Cv { constant, volatile: false }))
}
