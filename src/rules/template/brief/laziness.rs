//! What is never instantiated, where that decides what the program does or that it compiles, [temp.inst].
//!
//! ```cpp
//! template <class T> struct Page {
//!     static inline Banner banner;  // not instantiated for Page<int>
//! };
//! ```

use std::collections::BTreeMap;

use super::super::arguments::{Argument, Value};
use super::super::instance::{has_body, is_template};
use super::super::specialization::Instance;
use super::super::unused;
use super::{mentions, some_of};
use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};

use crate::types::Type;

pub fn remark(cx: &Context<'_>, instances: &[Instance<'_>], remarks: &mut Remarks) {
    // By the name of the member, with what follows from its absence.
    let mut absent = BTreeMap::<usize, (&str, String, Vec<String>)>::new();
    for instance in instances.iter().filter(|one| one.node.is_class() && one.node.parent().is_some_and(is_template)) {
        let variables = unused::undefined_variables(instance.node).filter(|&member| runs_code(cx, member));
        let variables =
            variables.map(|member| (member, "it is never initialized, and its initializer never runs".to_owned()));
        let functions = instance.node.children().filter(|member| member.is_function() && !member.is_implicit());
        let unused = functions.filter(|&member| !member.is_used() && !has_body(member));
        let functions = unused.filter_map(|member| Some((member, unchecked(cx, instance, member)?)));
        for (member, consequence) in variables.chain(functions) {
            let Some(name) = member.name_offset() else { continue };
            absent.entry(name).or_insert((member.name(), consequence, Vec::new())).2.push(instance.title());
        }
    }
    for (at, (name, consequence, titles)) in absent {
        let classes = some_of(&titles);
        let note = format!(
            "A member of a class template is instantiated only if it is used. Nothing uses `{name}` of {classes}, so {consequence}."
        );
        let remark = Remark::new(cx.syntax.token_span(cx.syntax.token_at(at)), Rank::Surprising);
        remarks
            .add(remark.comment(format!("not instantiated for {}", classes.replace('`', ""))).note(note, "temp.inst"));
    }
    classes(cx, remarks);
}

/// The declarations of a member in the template as written, inside its class and outside.
fn declarations<'a>(cx: &Context<'a>, member: Node<'_>) -> Vec<Node<'a>> {
    let inside = member.name_offset().and_then(|name| cx.facts.declared_at(name).find(|node| node.in_pattern()));
    let Some(inside) = inside else { return Vec::new() };
    let named = cx.syntax.occurrences(member.name(), cx.syntax.all());
    let others = named.flat_map(|name| cx.facts.declared_at(cx.syntax.offset(name)));
    std::iter::once(inside).chain(others.filter(|other| other.previous_declaration() == Some(inside))).collect()
}

/// Whether defining a static member would run some of the example's code.
fn runs_code(cx: &Context<'_>, member: Node<'_>) -> bool {
    let is_specialized = cx
        .facts
        .written()
        .any(|other| !other.in_pattern() && !other.symbol().is_empty() && other.symbol() == member.symbol());
    let class = member.ty().and_then(|ty| Class::of_type(&ty, member));
    let is_built = class.is_some_and(|class| class.node.declares_a_constructor());
    let calls =
        |declared: Node<'_>| declared.subtree().any(|part| part.is_call() || matches!(part.operator(), "++" | "--"));
    !is_specialized && (is_built || declarations(cx, member).into_iter().any(calls))
}

/// What in the body of an unused member function could not compile, as a clause.
fn unchecked(cx: &Context<'_>, instance: &Instance<'_>, member: Node<'_>) -> Option<String> {
    let body = declarations(cx, member).into_iter().find_map(Node::body)?;
    if body.subtree().any(|part| part.is(Kind::StaticAssertDecl)) {
        return Some("its `static_assert` is never checked".to_owned());
    }
    let argument_for = |name: &str| {
        let parameter = instance.arguments.bound.iter().find(|parameter| parameter.word(cx) == Some(name))?;
        match &parameter.arguments[..] {
            [Argument { value: Value::Type(ty), .. }] => Some(ty),
            _ => None,
        }
    };
    let lacks = |ty: &Type, name: &str| {
        let class = Class::of_type(ty, member).filter(|class| class.node.direct_bases().next().is_none());
        ty.is_scalar() || class.is_some_and(|class| class.node.subtree().all(|own| own.name() != name))
    };
    let is_invalid = |part: Node<'_>| {
        let run = cx.syntax.run(part.own_span()?);
        let last = cx.syntax.identifier(run.iter().next_back()?);
        let object = || argument_for(part.operand()?.ty()?.name());
        match part.kind() {
            Kind::CXXDependentScopeMemberExpr if part.is_arrow() => Some(object()?.is_fundamental()),
            Kind::CXXDependentScopeMemberExpr if part.operand().is_some() => {
                Some(cx.syntax.is_name(run.iter().next_back()?) && lacks(object()?, last))
            }
            Kind::CXXDependentScopeMemberExpr | Kind::DependentScopeDeclRefExpr if run.len() == 3 => {
                Some(lacks(argument_for(cx.syntax.identifier(run.start))?, last))
            }
            Kind::UnaryOperator if part.operator() == "*" => Some(object()?.is_fundamental()),
            Kind::BinaryOperator if part.operator() == "%" => Some(matches!(object()?.name(), "float" | "double")),
            Kind::ArraySubscriptExpr | Kind::CallExpr => Some(object()?.is_fundamental()),
            _ => None,
        }
    };
    let invalid = body.subtree().find(|&part| is_invalid(part) == Some(true))?;
    Some(format!("`{}` is never checked against that type", cx.quote(invalid)?))
}

/// Naming a specialization, as a pointer or an alias does, does not instantiate it.
fn classes(cx: &Context<'_>, remarks: &mut Remarks) {
    let asserts = |template: Node<'_>| {
        let pattern = template.children_of(Kind::CXXRecordDecl).next();
        pattern.is_some_and(|class| class.children_of(Kind::StaticAssertDecl).next().is_some())
    };
    for mention in mentions::find(cx, asserts) {
        let [class] = mention.classes(cx)[..] else { continue };
        // Other questions may have instantiated it, so the example's own facts decide.
        let is_same =
            |other: &Node<'_>| other.name() == class.name() && other.specialized_for() == class.specialized_for();
        let mut same = cx.facts.nodes().filter(|node| node.is(Kind::ClassTemplateSpecializationDecl)).filter(is_same);
        let Some(title) = mentions::title(cx, class).filter(|_| !same.any(Node::is_defined_class)) else { continue };
        let note = format!(
            "Nothing needs `{title}` to be a complete type, so the class is never instantiated and its `static_assert` is never checked."
        );
        let remark = Remark::new(cx.syntax.span(mention.run), Rank::Surprising);
        remarks.add(remark.comment(format!("{title} is not instantiated")).note(note, "temp.inst"));
    }
}
