//! What to tell the reader about an operator. Each function is explained once.

use super::Progress;
use super::call::{Call, Form};

use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Context, Rewrite};
use crate::types::Type;

impl Progress<'_, '_> {
    pub fn explain(&mut self, call: &Call<'_>, rewrite: &mut Rewrite) {
        let (cx, written) = (self.cx, self.cx.syntax.token_span(call.token).of(&self.cx.syntax.text));
        // The library has many overloads of one operator for one class, and all are alike.
        let overload = match call.callee.target() {
            Some(_) => call.callee.signature().to_owned(),
            None => call.first.node.ty().map(|ty| ty.name().to_owned()).unwrap_or_default(),
        };
        let key = format!("{written} {} {} {overload}", call.is_member(), call.is_reversed);
        let subject = call.first.node.as_written_bare();
        let is_on_helper = subject.is(Kind::DeclRefExpr) && cx.is_helper_name(subject.target_name());
        if !cx.is_generated(cx.syntax.offset(call.token)) && !is_on_helper && self.explained.insert(key) {
            rewrite.note(note(cx, call));
        }
    }
}

fn note(cx: &Context<'_>, call: &Call<'_>) -> String {
    let (syntax, function) = (cx.syntax, call.function());
    let quoted = match call.second {
        Some(second) if call.is_shift() && call.first.node.as_written().is(Kind::CXXOperatorCallExpr) => {
            syntax.quote(syntax.token_span(call.token).to(syntax.span(second.run)))
        }
        _ => cx.quote_original(call.span),
    };
    if let Some(runs) = overrider(call) {
        return format!(
            "{quoted} calls the virtual `{function}`, so the override for the object's dynamic type runs{runs}."
        );
    }
    let called = format!("{quoted} calls {}", described(cx, call));
    let swapped = if call.is_reversed { " with the operands swapped" } else { "" };
    match (call.form, call.outer) {
        (Form::Postfix, _) => format!("{called}. The `0` only tells the postfix form from the prefix one."),
        (Form::Arrow, _) if call.arrow_count > 1 => {
            format!("{quoted} calls `operator->` on each result until one is a pointer: {} calls.", call.arrow_count)
        }
        (Form::Arrow, _) => format!("{called}, and follows the pointer that it returns."),
        (_, Some(_)) if function == "operator==" => format!("Since C++20 {called}{swapped}, and negates the result."),
        (_, Some(_)) => format!("Since C++20 {called}{swapped}, and compares the result with 0."),
        _ if call.is_reversed => format!("Since C++20 {called}{swapped}."),
        (Form::Binary, _) if matches!(call.symbol(), "&&" | "||") => {
            format!("{called}, so both operands are always evaluated.")
        }
        _ => format!("{called}."),
    }
}

/// For a call that is bound at run time: whose function that is, if the example leaves no doubt of it.
fn overrider(call: &Call<'_>) -> Option<String> {
    let declared = call.callee.target().filter(|declared| declared.is_overridable())?;
    let written = call.first.node.as_written_bare();
    let object = written.denoted_variable();
    if object.is_some() && object == written.target() {
        return None;
    }
    let class = object.and_then(|object| Class::of_type(&object.ty()?.unqualified(), object));
    let overrides = |class: &Class<'_>| {
        class.functions().any(|own| own.name() == declared.name() && own.node.type_text() == declared.type_text())
    };
    Some(class.filter(overrides).map_or(String::new(), |class| format!(": here that of `{}`", class.name())))
}

fn described(cx: &Context<'_>, call: &Call<'_>) -> String {
    let (function, declared) = (call.function(), call.callee.target());
    if call.is_member() {
        let spellings = cx.speller(call.span.start).spellings(None, call.first.node.as_written().ty());
        let class = spellings.into_iter().find(|class| !class.has_closure()).map(Type::unqualified);
        let own = declared.and_then(Node::owner).filter(|owner| owner.is(Kind::CXXRecordDecl)).map(Node::name);
        let class = own.map(str::to_owned).or(class.map(|class| class.to_string()));
        let class = class.filter(|class| (1..48).contains(&class.len()));
        let made = if declared.is_some_and(Node::is_implicit) { "implicitly declared " } else { "" };
        let owner = class.map(|class| format!(" of `{class}`")).unwrap_or_default();
        return format!("the {made}member `{function}`{owner}");
    }
    let Some(declared) = declared else { return format!("the library's free function `{function}`") };
    let is_friend = declared.ancestors().take(2).any(|node| node.is(Kind::FriendDecl));
    match declared.name_offset() {
        _ if is_friend && declared.body().is_some() => {
            format!("the hidden friend `{function}`, which only the types of its arguments find")
        }
        Some(name) => format!("the free function `{function}` of line {}", cx.line(name)),
        None => format!("the free function `{function}`"),
    }
}
