//! The questions to which a closure's class could give another answer than the real closure type.

use std::collections::HashSet;

use super::members::Member;
use super::{Closure, class};
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Declared, Run, TokenId};

/// The library's traits and concepts that ask each.
#[derive(Clone, Copy)]
pub enum Question {
    IsAggregate,
    HasDefaultConstructor,
    HasOtherConstructor,
    IsAssignable,
    Converts,
}

impl Question {
    fn words(self) -> impl Iterator<Item = String> {
        let stems = match self {
            Question::IsAggregate => "is_aggregate",
            Question::HasDefaultConstructor => {
                "is_default_constructible is_nothrow_default_constructible is_trivially_default_constructible \
                is_trivial is_pod default_initializable semiregular regular"
            }
            Question::HasOtherConstructor => {
                "is_constructible is_nothrow_constructible is_trivially_constructible constructible_from"
            }
            Question::IsAssignable => {
                "is_assignable is_copy_assignable is_move_assignable is_nothrow_copy_assignable \
                is_nothrow_move_assignable is_trivially_copy_assignable is_trivially_move_assignable is_swappable \
                copyable movable semiregular assignable_from swappable"
            }
            Question::Converts => "is_convertible convertible_to is_constructible",
        };
        stems.split_whitespace().flat_map(|stem| [stem.to_owned(), format!("{stem}_v"), format!("__{stem}")])
    }

    /// Whether the example asks it of any type.
    pub fn is_mentioned(self, cx: &Context<'_>) -> bool {
        self.words().any(|word| cx.syntax.mentions(&word))
    }

    pub fn is_asked_of(self, closure: &Closure<'_>) -> bool {
        let syntax = closure.syntax;
        let mut occurrences = self.words().flat_map(|word| syntax.occurrences(&word, syntax.all()));
        occurrences.any(|at| match syntax.arguments_of_trait(at) {
            Some(arguments) => may_name(closure, arguments),
            // A concept that constrains a parameter.
            None => is_template_argument(closure),
        })
    }
}

/// The lambdas, by offset, whose closure types the example's own templates are instantiated with.
pub fn template_arguments(cx: &Context<'_>) -> HashSet<usize> {
    let mut found = HashSet::new();
    for ty in cx.facts.nodes().filter(|node| node.is(Kind::TemplateArgument)).filter_map(Node::ty) {
        ty.any(&mut |part| {
            found.extend(part.closure());
            false
        });
    }
    found
}

/// Whether the example compares types.
pub fn compares_types(cx: &Context<'_>) -> bool {
    ["is_same", "is_same_v", "same_as", "typeid"].iter().any(|word| cx.syntax.mentions(word))
}

/// Whether it could show that each instantiation around the lambda has a closure type of its own.
pub fn shows_identity(closure: &Closure<'_>) -> bool {
    let syntax = closure.syntax;
    syntax.has_word(closure.lambda.body, "static")
        || compares_types(closure.cx)
        || is_template_argument(closure) && syntax.occurrences("static", syntax.all()).next().is_some()
}

fn is_template_argument(closure: &Closure<'_>) -> bool {
    closure.others.template_arguments.contains(&closure.site.start)
}

fn is_template_parameter(closure: &Closure<'_>, at: TokenId) -> bool {
    let syntax = closure.syntax;
    let found = syntax.lookup(at).filter(|found| found.what == Declared::Other);
    found.is_some_and(|found| syntax.is_in_template_head(syntax.token_at(found.name.start)))
}

/// Whether the closure type may be among some template arguments.
fn may_name(closure: &Closure<'_>, arguments: Run) -> bool {
    let syntax = closure.syntax;
    let has_its_type =
        |node: Node<'_>| node.ty().is_some_and(|ty| ty.any(&mut |part| part.closure() == Some(closure.site.start)));
    let leads_to_it = |at: TokenId| {
        let declared = syntax.lookup(at).map(|found| found.name.start);
        closure.lambda.holder(syntax) == Some(syntax.identifier(at))
            || declared.is_some_and(|name| closure.cx.facts.declared_at(name).any(has_its_type))
            || is_template_argument(closure) && is_template_parameter(closure, at)
    };
    arguments.has(closure.lambda.introducer.start)
        || arguments.iter().filter(|&at| syntax.is_free_name(at)).any(leads_to_it)
}

/// Refuses a class that the example would find out, [expr.prim.lambda.closure].
pub fn check(closure: &Closure<'_>, members: &[Member]) -> Result<(), String> {
    let syntax = closure.syntax;
    let is_open = class::is_aggregate(members);
    let has_real_default = !closure.lambda.has_captures() && closure.cx.standard >= Standard::Cxx20;
    let gains_default = !has_real_default && (members.is_empty() || is_open);
    let is_tried_by_hand = || {
        let is_tried = |at: TokenId| syntax.is_constructed_as_a_test(at) && is_template_parameter(closure, at);
        is_template_argument(closure) && syntax.all().iter().any(is_tried)
    };
    if (members.is_empty() || is_open) && Question::IsAggregate.is_asked_of(closure)
        || gains_default && (Question::HasDefaultConstructor.is_asked_of(closure) || is_tried_by_hand())
        || !has_real_default && Question::HasOtherConstructor.is_asked_of(closure)
    {
        return Err(
            "The example asks how the closure can be constructed, and only the compiler can construct a real one."
                .to_owned(),
        );
    }
    if is_open && Question::IsAssignable.is_asked_of(closure) {
        return Err(
            "The example asks whether the closure can be assigned, as an aggregate in its place could.".to_owned()
        );
    }
    Ok(())
}
