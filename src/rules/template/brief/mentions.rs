//! The places that name a specialization of one of the example's class templates.

use std::collections::BTreeSet;

use super::super::constant;
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Run, TokenId};
use crate::types::Type;

/// Each costs the compiler a declaration.
const MOST_MENTIONS: usize = 60;

/// `space::Box<int*>`
pub struct Mention {
    pub name: TokenId,
    /// With its scopes and arguments.
    pub run: Run,
    pub arguments: Vec<String>,
}

/// The mentions of the templates that pass a test, outside those templates themselves.
pub fn find<'a>(cx: &Context<'a>, is_wanted: impl Fn(Node<'a>) -> bool) -> Vec<Mention> {
    let syntax = cx.syntax;
    let templates = cx.facts.written().filter(|&node| node.is(Kind::ClassTemplateDecl) && is_wanted(node));
    let names: BTreeSet<&str> = templates.map(Node::name).collect();
    let mention = |template: &str, name: TokenId| {
        let list = syntax.template_arguments(name)?;
        let run = Run::new(syntax.qualified_name_ending(name).start, list.end);
        let statement = syntax.statement_at(name)?;
        // A question stands before the statement, where what that declares is unknown.
        let is_own = |at: TokenId| {
            syntax.is_name(at)
                && syntax.lookup(at).is_some_and(|found| syntax.span(statement.run).has(found.name.start))
        };
        let is_inside = syntax.around(name).any(|outer| {
            let class = syntax.class_defined_by(outer).and_then(|class| class.name);
            class.is_some_and(|class| syntax.identifier(class) == template)
        });
        let is_free = !is_inside && !syntax.is_templated(statement) && !run.iter().any(is_own);
        let is_sound =
            cx.facts.error_in(syntax.span(statement.run)).is_none() && syntax.lambdas_in(run).next().is_none();
        (is_free && is_sound).then(|| Mention { name, run, arguments: syntax.spelled_arguments(list) })
    };
    let all = names.into_iter().flat_map(|template| {
        syntax.occurrences(template, syntax.all()).filter_map(move |name| mention(template, name))
    });
    all.take(MOST_MENTIONS).collect()
}

impl Mention {
    pub fn text(&self, cx: &Context<'_>) -> String {
        let name = cx.syntax.spelling(cx.syntax.qualified_name_ending(self.name));
        format!("{name}<{}>", self.arguments.join(", "))
    }

    /// What it names: one class, or one for each instantiation of the template that it is in.
    pub fn classes<'a>(&self, cx: &Context<'a>) -> Vec<Node<'a>> {
        let answer = cx.ask_type(cx.spot_before(cx.syntax.offset(self.name)), &self.text(cx));
        let mut classes = Vec::new();
        for class in answer.all().filter_map(Node::aliased_class) {
            if !classes.contains(&class) {
                classes.push(class);
            }
        }
        classes
    }
}

/// A specialization's name with all its arguments, also where it is never instantiated.
pub fn title(cx: &Context<'_>, specialization: Node<'_>) -> Option<String> {
    let arguments: Option<Vec<_>> = arguments(cx, specialization).into_iter().collect();
    Some(format!("{}<{}>", specialization.name(), arguments?.join(", ")))
}

/// None for an argument that the compiler does not spell.
pub fn arguments(cx: &Context<'_>, specialization: Node<'_>) -> Vec<Option<String>> {
    let parameters: Vec<_> =
        specialization.primary_template().into_iter().flat_map(Node::template_parameters).collect();
    let spell = |(position, argument): (usize, Option<Type>)| match argument? {
        Type::Value(value) => {
            let ty = parameters.get(position).or(parameters.last())?.ty()?;
            constant::write(cx, &value, &ty).map(|constant| constant.plain)
        }
        ty => Some(cx.name_type(&ty, specialization)),
    };
    specialization.specialized_for().into_iter().enumerate().map(spell).collect()
}
