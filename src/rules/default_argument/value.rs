//! A default argument, spelled so that it means at the call what it means in the declaration.

use crate::facts::{Kind, Node};
use crate::rulekit::Context;

use crate::syntax::lexer::is_shouted;
use crate::syntax::{Declaration, Run, TokenId};
use crate::types::Type;

pub struct Value {
    /// Empty if it has no name, or is the library's.
    pub parameter: String,
    /// As it is declared.
    pub text: String,
    /// None if it cannot be written at the call.
    pub code: Option<String>,
}

/// None for a default of the library's that is not worth showing, or not reported.
pub fn read(cx: &Context<'_>, default: Node<'_>, call: usize) -> Option<Value> {
    let value = default.default_value()?;
    let Some(run) = declared_text(cx, value) else {
        let text = of_library(cx, default, value.as_written_bare(), call)?;
        return Some(Value { parameter: String::new(), code: Some(text.clone()), text });
    };
    let parameter = default.defaulted_parameter().map_or("", Node::name).to_owned();
    let code = moved(cx, value, run, call).or_else(|| value_initialized(cx, value, run, call));
    Some(Value { parameter, text: cx.syntax.spelling(run), code })
}

pub fn declared_text(cx: &Context<'_>, value: Node<'_>) -> Option<Run> {
    let run = cx.syntax.run(value.cover()?);
    // The constructor that `= {}` calls starts at the sign.
    Some(cx.syntax.without_equals_sign(run))
}

/// The declaration's text, with its names qualified where the call would find others.
/// It is no hole, because the defaults filled in there are spelled for that place.
fn moved(cx: &Context<'_>, value: Node<'_>, run: Run, call: usize) -> Option<String> {
    let syntax = cx.syntax;
    let names: Vec<_> = value.evaluated().filter(|node| node.is(Kind::DeclRefExpr) && !node.is_synthetic()).collect();
    let is_captured_in_macro =
        |name: &Node<'_>| name.in_macro() && syntax.declarations_of(name.target_name()).len() > 1;
    // A second lambda would be of another type, with static variables of its own.
    if syntax.lambdas_in(run).next().is_some() || names.iter().any(is_captured_in_macro) {
        return None;
    }
    let mut text = String::new();
    for at in run.iter() {
        let (word, offset) = (syntax.word(at), syntax.offset(at));
        if word.contains('\n') || word.starts_with("__") && (is_shouted(word) || word == "__func__") {
            return None;
        }
        if at > run.start && !syntax.gap_before(at).is_empty() {
            text.push(' ');
        }
        if syntax.is_free_name(at) {
            let named = names.iter().find(|name| name.start() == Some(offset) && name.target_name() == word);
            text += &qualifier(cx, at, named.and_then(|name| name.target()), call)?;
        }
        text += word;
    }
    Some(text)
}

/// What must go before a name for the call to find what the declaration did. None if nothing can.
fn qualifier(cx: &Context<'_>, at: TokenId, target: Option<Node<'_>>, call: usize) -> Option<String> {
    let (syntax, name) = (cx.syntax, cx.syntax.word(at));
    let (all, there, here) = (syntax.declarations_of(name), syntax.lookup(at), syntax.lookup_from(name, call));
    let is_same = there.zip(here).is_some_and(|(there, here)| there.name == here.name);
    let declared = target.or_else(|| cx.facts.declared_at(there?.name.start).next());
    let is_parameter = |found: &Declaration| {
        let is_one = |node: Node<'_>| matches!(node.kind(), Kind::TemplateTypeParmDecl | Kind::NonTypeTemplateParmDecl);
        cx.facts.declared_at(found.name.start).any(is_one)
    };
    let is_local = there.is_some_and(|found| cx.is_local_declaration(found));
    match declared {
        _ if there.is_some_and(is_parameter) => None,
        _ if is_same && (all.len() == 1 || is_local) => Some(String::new()),
        None => all.is_empty().then(String::new),
        Some(_) if is_local => None,
        Some(declared) => {
            let qualifier = declared.qualified_name()?.strip_suffix(name)?.to_owned();
            let outermost = qualifier.split("::").next().unwrap_or("");
            let is_shadowed = syntax.lookup_from(outermost, call).is_some_and(|found| cx.is_local_declaration(found));
            let is_overloaded_only = qualifier == "::"
                && is_same
                && all.iter().all(|found| Some(found.scope) == here.map(|here| here.scope));
            let root = if is_shadowed { "::" } else { "" };
            Some(if is_overloaded_only { String::new() } else { format!("{root}{qualifier}") })
        }
    }
}

/// `T()` or `T{}` for a template parameter, with the type of this instantiation.
fn value_initialized(cx: &Context<'_>, value: Node<'_>, run: Run, call: usize) -> Option<String> {
    let is_empty_pair = cx.syntax.is_value_initialization(run);
    let written = value.as_written();
    let ty = cx.speller(call).spellings(None, written.ty()).into_iter().next()?.unqualified();
    let is_one_name = matches!(ty, Type::Named { .. }) && !ty.name().contains(' ') && !ty.has_closure();
    (is_empty_pair && !written.is_call() && is_one_name).then(|| format!("{ty}{{}}"))
}

fn of_library(cx: &Context<'_>, default: Node<'_>, value: Node<'_>, call: usize) -> Option<String> {
    match value.kind() {
        Kind::CXXNullPtrLiteralExpr => Some("nullptr".to_owned()),
        Kind::IntegerLiteral if default.ty()?.pointee().is_some() => Some("nullptr".to_owned()),
        Kind::IntegerLiteral | Kind::CXXBoolLiteralExpr => value.value(),
        Kind::DeclRefExpr if value.target_name() == "npos" => {
            let user = default.parent()?;
            let object = user.callee().and_then(Node::operand).unwrap_or(user).ty()?;
            let class = object.pointee().cloned().unwrap_or(object).unqualified();
            Some(format!("{}::npos", cx.speller(call).spellings(None, Some(class)).first()?))
        }
        Kind::DeclRefExpr if value.target_name() == "memory_order_seq_cst" => Some("std::memory_order_seq_cst".into()),
        _ => None,
    }
}
