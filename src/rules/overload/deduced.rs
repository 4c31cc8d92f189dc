//! The template arguments that a call deduces, and what deduction drops or keeps.
//!
//! ```cpp
//! relay(count);  // calls relay(T&&), T = int&
//! ```

use super::calls::Finding;
use crate::facts::{Binary, Function, Kind, Node};
use crate::rulekit::{Context, Rank};
use crate::rules::helpers::program::is_changed;
use crate::rules::helpers::resolution::{
    Argument, Contest, TemplateArgument, capitalized, template_arguments, with_article,
};
use crate::types::{Cv, Type};

/// Such as `T = int&, N = 3`. None unless it is an instantiation with an argument that can be named.
pub fn bindings(cx: &Context<'_>, function: Function<'_>) -> Option<String> {
    let spell = |argument: TemplateArgument<'_>| {
        let name = argument.parameter.written_name()?;
        let values: Vec<_> = argument.values?.iter().map(|value| cx.name_type(value, function.node)).collect();
        Some(if argument.parameter.is_pack() {
            format!("{name} = <{}>", values.join(", "))
        } else {
            format!("{name} = {}", values.concat())
        })
    };
    let all: Vec<_> = template_arguments(function).into_iter().filter_map(spell).collect();
    (!all.is_empty() && !function.is_explicit_specialization()).then(|| all.join(", "))
}

/// The most remarkable thing that deduction did to an argument.
pub fn finding<'a>(cx: &'a Context<'a>, contest: &Contest<'a>) -> Option<Finding> {
    let function = contest.chosen;
    let pattern = function.pattern();
    let open: Vec<_> = template_arguments(function).into_iter().skip(contest.given_template_arguments()).collect();
    let patterns = pattern.parameter_types();
    let parameters = function.parameters().zip(contest.arguments()).enumerate();
    let findings = parameters.filter_map(|(position, (parameter, argument))| {
        let written = match patterns.get(position).or(patterns.last())?.as_ref()? {
            Type::Expansion(element) => (**element).clone(),
            other => other.clone(),
        };
        let referred = written.clone().without_reference();
        if let Some(finding) = of_compound(cx, contest, &referred, parameter, argument) {
            return Some(finding);
        }
        let deduced = open.iter().find(|open| referred.path().len() == 1 && open.parameter.name == referred.name())?;
        let element = if deduced.parameter.is_pack() { (position + 1).saturating_sub(patterns.len()) } else { 0 };
        Deduction { cx, contest, written, parameter, argument, deduced, element }.finding()
    });
    let remarkable = findings.min_by_key(|finding| std::cmp::Reverse(finding.rank));
    remarkable.or_else(|| {
        let text =
            format!("The arguments of the template are `{}`.", bindings(cx, function).filter(|_| !open.is_empty())?);
        Some(Finding { text, clause: "temp.deduct.call", rank: Rank::Routine })
    })
}

/// For a parameter whose type is built from template parameters, such as `T[N]` or `Trait<T>::type`.
fn of_compound<'a>(
    cx: &'a Context<'a>,
    contest: &Contest<'a>,
    referred: &Type,
    parameter: Node<'a>,
    argument: &Argument<'a>,
) -> Option<Finding> {
    let names: Vec<_> = contest.chosen.pattern().template_parameters().map(|parameter| parameter.name).collect();
    let subject = contest.subject(argument);
    let actual = parameter.ty()?.without_reference().unqualified();
    let is_dependent = |ty: &Type| ty.any(&mut |part| names.iter().any(|name| name == part.name()));
    let is_member =
        referred.path().iter().rev().skip(1).any(|scope| scope.arguments.iter().flatten().any(is_dependent));
    let is_identity = referred.is_from_library() && referred.name() == "type_identity_t";
    let (text, clause) = match (referred, argument.ty.as_ref()?) {
        (Type::Array { bound: name, .. }, Type::Array { bound, .. }) if names.contains(name) => {
            let zero = if argument.is_string_literal() { ", which counts the terminating zero" } else { "" };
            (
                format!("{subject} binds to a reference without decaying, so `{name}` is deduced as {bound}{zero}."),
                "temp.deduct.call",
            )
        }
        (_, given) if (is_member || is_identity) && actual.is_fundamental() && given.name() != actual.name() => (
            format!(
                "Nothing is deduced from a parameter written `{referred}`, so {subject} is just converted to `{}`.",
                cx.name_type(&actual, parameter)
            ),
            "temp.deduct.type",
        ),
        _ => return None,
    };
    Some(Finding { text: capitalized(&text), clause, rank: Rank::Surprising })
}

/// A parameter that is a bare `T` or a reference to one, with its argument.
struct Deduction<'a, 'd> {
    cx: &'a Context<'a>,
    contest: &'d Contest<'a>,
    written: Type,
    parameter: Node<'a>,
    argument: &'d Argument<'a>,
    deduced: &'d TemplateArgument<'a>,
    /// Which of a pack's values the argument gives.
    element: usize,
}

impl Deduction<'_, '_> {
    fn finding(&self) -> Option<Finding> {
        let spell = |ty: &Type| self.cx.name_type(ty, self.parameter);
        let (given, actual) = (self.argument.ty.as_ref()?, self.parameter.ty()?);
        let subject = self.contest.subject(self.argument);
        let name = self.deduced.parameter.written_name().unwrap_or("auto");
        let values = self.deduced.values.as_deref()?;
        let value = spell(values.get(self.element)?);
        let function = self.contest.chosen;
        let matters =
            inspects_types(function) || function.pattern().specializations().any(Function::is_explicit_specialization);
        let if_it_matters = if matters { Rank::Surprising } else { Rank::Routine };
        let is_array = matches!(given, Type::Array { .. });
        let declared = self.argument.variable().and_then(Node::ty).filter(Type::is_reference);
        let (text, rank) = match &self.written {
            _ if self.is_forwarding() && self.argument.is_lvalue() => {
                let why = if self.argument.declared_rvalue_reference().is_some() {
                    "is a name, and so an lvalue. So"
                } else {
                    "is an lvalue, so"
                };
                let text = format!(
                    "{subject} {why} `{name}` is deduced as `{value}`, and `{name}&&` collapses to `{}`.",
                    spell(&actual)
                );
                match self.alias(name) {
                    Some(alias) => (
                        format!(
                            "{text} The local `{alias}` is declared as `{name}`, so it is a reference too, and no copy."
                        ),
                        Rank::Surprising,
                    ),
                    None => (text, self.forwarding_rank(matters)),
                }
            }
            _ if self.is_forwarding() => (
                format!(
                    "{subject} is an rvalue, so `{name}` is deduced as `{value}`, and the parameter is {}.",
                    with_article(&spell(&actual))
                ),
                self.forwarding_rank(matters).min(Rank::Selecting),
            ),
            Type::Reference { .. } if is_array => (
                format!("An array does not decay when it binds to a reference: `{name}` is `{value}`, with the size."),
                if_it_matters,
            ),
            Type::Reference { to, .. } if given.cv().constant && !to.cv().constant => (
                format!("{subject} is const, and a reference parameter keeps that: `{name}` is `{value}`."),
                if_it_matters,
            ),
            Type::Reference { .. } if given.cv().constant => (
                format!(
                    "The `const` of {subject} is matched by that of the parameter, so `{name}` is plain `{value}`."
                ),
                if_it_matters,
            ),
            Type::Reference { .. } => return None,
            _ if is_array => {
                let text = format!(
                    "{subject} is {}. Passed by value it decays, so `{name}` is `{value}`.",
                    with_article(&spell(given))
                );
                (text, if is_compared(self.parameter) { Rank::Surprising } else { if_it_matters })
            }
            _ if given.cv() != Cv::default() => (
                format!(
                    "{subject} is {}, but the parameter is a copy, and deduction drops the qualifier: \
                         `{name}` is `{value}`.",
                    with_article(&spell(declared.as_ref().unwrap_or(given)))
                ),
                if_it_matters,
            ),
            _ if declared.is_some() => {
                let text = format!(
                    "{subject} is a reference, but deduction sees only what it refers to: `{name}` is \
                         `{value}`, and the parameter is a copy."
                );
                (text, if is_changed(self.parameter) { Rank::Surprising } else { if_it_matters })
            }
            _ => return None,
        };
        let mut text = capitalized(&text);
        if values.len() > 1 {
            text += &format!(" That is element {} of the {} in the pack.", self.element + 1, values.len());
        }
        Some(Finding { text, clause: "temp.deduct.call", rank })
    }

    /// A local variable that is written with the bare template parameter for its type, and is a reference here.
    fn alias(&self, parameter: &str) -> Option<&str> {
        let is_bare = |ty: Type| ty.path().len() == 1 && ty.name() == parameter;
        let is_alias = |variable: &Node<'_>| {
            let mut written = variable.name_offset().into_iter().flat_map(|name| self.cx.facts.declared_at(name));
            variable.ty().is_some_and(|ty| ty.is_reference())
                && written.any(|twin| twin.in_pattern() && twin.written_type().is_some_and(is_bare))
        };
        let body = self.contest.chosen.node.body()?;
        body.evaluated().filter(|part| part.is(Kind::VarDecl)).find(is_alias).map(Node::name)
    }

    fn is_forwarding(&self) -> bool {
        matches!(&self.written, Type::Reference { rvalue: true, to } if to.cv() == Cv::default())
    }

    /// A parameter that is only called or printed behaves the same whatever was deduced.
    fn forwarding_rank(&self, inspects_types: bool) -> Rank {
        let selects = self.parameter.uses().any(|name| {
            let mut around = name.ancestors().take_while(|outer| outer.is_expression());
            around.any(|outer| {
                outer.is_construction()
                    || outer.callee().is_some_and(|callee| {
                        callee.bare() != name && callee.target().is_some() && !outer.is(Kind::CXXOperatorCallExpr)
                    })
            })
        });
        if inspects_types || selects || is_changed(self.parameter) { Rank::Surprising } else { Rank::Routine }
    }
}

/// Whether what a template does may depend on its exact arguments, and not only on the values passed.
fn inspects_types(function: Function<'_>) -> bool {
    let is_inspection = |part: Node<'_>| match part.kind() {
        Kind::UnaryExprOrTypeTraitExpr | Kind::CXXTypeidExpr | Kind::PredefinedExpr | Kind::TypeTraitExpr => true,
        Kind::DependentScopeDeclRefExpr | Kind::ConceptSpecializationExpr | Kind::StaticAssertDecl => true,
        Kind::UnresolvedLookupExpr => part.user().is_none_or(|(user, _)| user.callee() != Some(part)),
        Kind::VarDecl => part.is_static(),
        _ => false,
    };
    function.pattern().node.body().is_some_and(|body| body.subtree().any(is_inspection))
}

fn is_compared(parameter: Node<'_>) -> bool {
    let mut users = parameter.uses().filter_map(Node::user);
    users
        .any(|(user, _)| Binary::of(user).is_some() && matches!(user.operator(), "==" | "!=" | "<" | ">" | "<=" | ">="))
}
