//! What a member function overrides, hides, or fails to override.
//!
//! ```cpp
//! int days();  // does not override Delivery::days() const
//! ```

use super::Scene;
use crate::base::span::Span;
use crate::facts::{Class, Function, Kind, Likeness, Node, likeness, namesakes};
use crate::rulekit::{Decision, Rank, Remark};

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>, name: Span) -> Option<Remark> {
    let declared = match Function::of(node) {
        // The template speaks for its instantiations.
        Some(function) => Some(function).filter(|function| function.template().is_none()),
        None => node.children_of(Kind::CXXMethodDecl).find_map(Function::of),
    };
    let function = declared.filter(|_| node.previous_declaration().is_none() && !node.is_implicit())?;
    let class = function.class()?;
    if let Some(overridden) = scene.hierarchy.overridden(function).next() {
        let base = scene.function(overridden);
        let remark = Remark::new(name, Rank::Routine).comment(format!("overrides {base}"));
        let note =
            format!("`{}` is virtual without saying so, because it overrides `{base}`.", scene.function(function));
        let says_virtual = node.is_overridable() || node.is_final();
        return Some(if says_virtual { remark } else { remark.note(note, "class.virtual").making_point("unmarked") });
    }
    near_miss(scene, class, function, name)
        .or_else(|| what_without_const(scene, class, function, name))
        .or_else(|| hiding(scene, function, name))
}

fn near_miss<'a>(scene: &Scene<'a>, class: Class<'a>, function: Function<'a>, name: Span) -> Option<Remark> {
    let hierarchy = scene.hierarchy;
    let is_missed = |base: &Function<'a>| {
        let is_unmatched = |own| !matches!(likeness(own, *base), Likeness::Same | Likeness::Unknown);
        hierarchy.is_virtual(*base) == Some(true) && namesakes(class, function).all(is_unmatched)
    };
    let says_override = function.node.children_of(Kind::OverrideAttr).next().is_some();
    let missed = hierarchy.inherited_namesakes(function).find(is_missed).filter(|_| !says_override)?;
    let (own, base) = (scene.function(function), scene.function(missed));
    let difference = match likeness(function, missed) {
        Likeness::OtherQualifiers => qualifier_difference(function, missed),
        Likeness::Template => "is a template",
        _ => "has other parameters",
    };
    // A using-declaration shows that the author means to add an overload.
    let is_meant = class.node.children_of(Kind::UsingDecl).any(|using| using.name().ends_with(function.name()));
    let rank = if is_meant { Rank::Routine } else { Rank::Surprising };
    let effect = if is_meant { "" } else { " but hides it" };
    let note = format!(
        "`{own}` {difference}, so it does not override `{base}`{effect}. A call through {} never reaches it.",
        scene.a(missed.class()?)
    );
    let remark = Remark::new(name, rank).comment(format!("does not override {base}")).about(Decision::Meaning);
    let remark = remark.note(note, "class.virtual").making_point(format!("miss {own}"));
    Some(if is_meant { remark } else { remark.picturing(scene.class(class)) })
}

fn qualifier_difference(function: Function<'_>, base: Function<'_>) -> &'static str {
    match (function.is_const(), base.is_const()) {
        (false, true) => "lacks `const`",
        (true, false) => "adds `const`",
        _ => "has other qualifiers",
    }
}

/// The one virtual function of the library's that examples often mean to override.
fn what_without_const<'a>(scene: &Scene<'a>, class: Class<'a>, function: Function<'a>, name: Span) -> Option<Remark> {
    let is_missed = function.name() == "what"
        && scene.hierarchy.is_standard_exception(class)
        && !namesakes(class, function).any(Function::is_const);
    let note = format!(
        "`{}` lacks `const`, so it does not override `std::exception::what() const` but hides it. \
         A call through a `std::exception` never reaches it.",
        scene.function(function)
    );
    let remark = Remark::new(name, Rank::Surprising).comment("does not override what() const");
    is_missed.then(|| remark.note(note, "class.virtual").about(Decision::Meaning))
}

fn hiding<'a>(scene: &Scene<'a>, function: Function<'a>, name: Span) -> Option<Remark> {
    let is_hidden = |base: &Function<'a>| {
        likeness(function, *base) == Likeness::Same && scene.hierarchy.is_virtual(*base) == Some(false)
    };
    let hidden = scene.hierarchy.inherited_namesakes(function).find(is_hidden)?;
    Some(Remark::new(name, Rank::Routine).comment(format!("hides {}", scene.function(hidden))))
}
