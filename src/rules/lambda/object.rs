//! `this` in a lambda means the enclosing object, and in its class would mean the closure.

use std::collections::BTreeSet;

use super::Closure;
use super::captures::Capture;
use crate::base::wording;
use crate::facts::{self, Kind};
use crate::rulekit::{Context, Rewrite, code};
use crate::syntax::lexer::is_shouted;
use crate::syntax::{Appearance, CaptureSyntax, Container, Declared, Form, Lambda, Run, Statement, ThisUse, TokenId};
use crate::types::{Cv, Type};

/// The name of the member that holds the object or its address.
pub fn member_name(closure: &Closure<'_>, is_pointer: bool) -> String {
    closure.cx.fresh(if is_pointer { "__this" } else { "__self" }, |_| false)
}

/// The name of a lambda's explicit object parameter, which is made up if the captures need one.
pub fn parameter_name(cx: &Context<'_>, lambda: &Lambda) -> Option<String> {
    let written = lambda.object_parameter(cx.syntax)?.name.map(|name| cx.syntax.identifier(name).to_owned());
    written.or_else(|| lambda.has_captures().then(|| cx.fresh("__closure", |_| false)))
}

pub fn name_parameter(closure: &Closure<'_>, rewrite: &mut Rewrite) {
    let unnamed = closure.lambda.object_parameter(closure.syntax).filter(|parameter| parameter.name.is_none());
    if let Some((parameter, name)) = unnamed.zip(parameter_name(closure.cx, closure.lambda)) {
        let span = closure.syntax.span(parameter.declaration);
        rewrite.replace(span, code![span, " ", name]);
    }
}

/// What goes before a member's name in the body of a lambda: nothing, unless it has an explicit object parameter.
pub fn reach(closure: &Closure<'_>, lambda: &Lambda) -> String {
    let Some(object) = parameter_name(closure.cx, lambda) else { return String::new() };
    let at = closure.syntax.offset(lambda.introducer.start);
    let calls =
        closure.cx.facts.at(Kind::LambdaExpr, at).filter_map(facts::Lambda::of).flat_map(facts::Lambda::call_operators);
    let mut objects = calls.filter(|call| !call.node.in_pattern()).filter_map(|call| call.parameters().next()?.ty());
    // A derived class may have a member of the same name.
    match closure.others.names.get(&at) {
        Some(class) if objects.any(|ty| ty.without_reference().closure() != Some(at)) => format!("{object}.{class}::"),
        _ => format!("{object}."),
    }
}

/// The same where a closure is made, for a variable that the lambda around it has captured.
pub fn reach_from_outer(closure: &Closure<'_>, variable: &str) -> String {
    let syntax = closure.syntax;
    let declared = syntax.lookup_from(variable, closure.site.start).map(|found| syntax.token_at(found.name.start));
    let outer = closure.lowered_outer().filter(|outer| declared.is_none_or(|name| !outer.tail().has(name)));
    outer.map_or(String::new(), |outer| reach(closure, outer))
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
    let member = |is_pointer| reach_from_outer(closure, "this") + &member_name(closure, is_pointer);
    match (closure.lowered_outer().map(copies), is_pointer) {
        (None, true) => "this".to_owned(),
        (None, false) => "*this".to_owned(),
        (Some(false), _) => format!("{}{}", if is_pointer { "" } else { "*" }, member(true)),
        (Some(true), _) => format!("{}{}", if is_pointer { "&" } else { "" }, member(false)),
    }
}

/// Points every use of the enclosing object, written or implied, at the member that holds it.
pub fn redirect(closure: &Closure<'_>, captures: &[Capture<'_>], rewrite: &mut Rewrite) {
    let Some(capture) = captures.iter().find(|capture| capture.is_this()) else { return };
    let syntax = closure.syntax;
    let member = reach(closure, closure.lambda) + &member_name(closure, capture.by_reference);
    let access = format!("{member}{}", if capture.by_reference { "->" } else { "." });
    let is_use = |&at: &TokenId| closure.owns(at) && !syntax.is_object_parameter(at);
    for at in syntax.occurrences("this", closure.lambda.tail()).filter(is_use) {
        let (run, text) = match syntax.this_use(at) {
            _ if capture.by_reference => (Run::one(at), member.clone()),
            ThisUse::Selection(run) => (run, access.clone()),
            ThisUse::Object(run) => (run, member.clone()),
            ThisUse::Pointer => (Run::one(at), format!("(&{member})")),
        };
        rewrite.replace(syntax.span(run), text);
    }
    let trees = closure.pattern.iter().chain(&closure.resolved).flat_map(|lambda| lambda.node.subtree());
    let implied = trees.filter(|node| !node.is_synthetic()).filter_map(|node| match node.kind() {
        Kind::CXXThisExpr if node.is_implicit() => {
            node.user().map(|(user, _)| user).filter(|user| user.spelled_span().is_some())
        }
        Kind::UnresolvedMemberExpr => node.operand().is_none().then_some(node),
        _ => None,
    });
    let mut names: BTreeSet<TokenId> =
        implied.filter_map(|node| node.start()).map(|offset| syntax.token_at(offset)).collect();
    let mut assumed = Vec::new();
    for at in closure.lambda.tail().iter().filter(|&at| closure.resolved.is_empty() && closure.owns(at)) {
        let Some(is_known) = reads_as_member(closure, at) else { continue };
        if names.insert(at) && !is_known && !assumed.contains(&syntax.identifier(at)) {
            assumed.push(syntax.identifier(at));
        }
    }
    for span in names
        .into_iter()
        .filter(|&at| closure.owns(at) && syntax.is_word(at) && syntax.identifier(at) != "this")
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
pub fn reads_as_member(closure: &Closure<'_>, at: TokenId) -> Option<bool> {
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
            && !syntax.is_declared_static(member)
    };
    let mut members = syntax
        .declarations_of(syntax.identifier(at))
        .iter()
        .filter(|found| matches!(found.what, Declared::Field | Declared::Function));
    if members.any(|found| syntax.statement_at(syntax.token_at(found.name.start)).is_some_and(declares)) {
        return Some(true);
    }
    let says_this = closure.written.iter().any(|capture| matches!(capture, CaptureSyntax::This { .. }));
    let is_plausible = says_this || class.is_some() && syntax.appearance(at) != Appearance::Function;
    (is_plausible && is_unknown(closure, at) && !closure.cx.facts.is_clean()).then_some(false)
}

/// Whether a name is used as a value, and neither the example nor the library declares it.
pub fn is_unknown(closure: &Closure<'_>, at: TokenId) -> bool {
    let (syntax, name) = (closure.syntax, closure.syntax.identifier(at));
    let is_captured = |capture: &CaptureSyntax| matches!(*capture, CaptureSyntax::Named { name: own, .. } if syntax.identifier(own) == name);
    let appearance = syntax.appearance(at);
    let is_type = appearance == Appearance::Type || name.starts_with(char::is_uppercase);
    let is_library = crate::library::entity(name)
        .is_some_and(|entity| entity != crate::library::Entity::Function || appearance == Appearance::Function)
        && appearance != Appearance::Object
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
    closure.syntax.class_named(closure.syntax.last_name_in(name)?)
}

/// The type of `*this`, from the text.
pub fn written_type(closure: &Closure<'_>) -> Option<Type> {
    let syntax = closure.syntax;
    let function = syntax
        .enclosing(closure.lambda.statement)
        .find_map(|outer| if let Form::Function { parameters } = outer.form { Some(parameters) } else { None });
    let constant = function.is_some_and(|parameters| syntax.identifier(parameters.end) == "const");
    Some(Type::parse(&syntax.spelling(class_name(closure)?))?.with_cv(Cv { constant, volatile: false }))
}
