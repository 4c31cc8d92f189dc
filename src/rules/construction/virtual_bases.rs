//! Only the most derived class constructs a virtual base, [class.base.init].

use super::remark_at;
use crate::facts::{Construction, Function, Initializer, Node, Origin, Subobject};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::Program;

/// Bounds the walk through the constructors of bases.
const MOST_VISITS: usize = 40;

/// A base whose constructor, as called by these initializers, has a written initializer for a virtual base.
pub fn class_that_names<'a>(
    program: &Program<'_, 'a>,
    steps: &[Initializer<'a>],
    virtual_base: &Subobject<'a>,
) -> Option<&'a str> {
    let mut waiting = steps.to_vec();
    for _ in 0..MOST_VISITS {
        let step = waiting.pop()?;
        let callee = program.calls.callee(step.value.unwrapped()).filter(|_| step.member().is_none());
        let Some(definition) = callee.and_then(|callee| program.calls.definition(callee)) else { continue };
        let inner: Vec<_> = Initializer::all_of(definition).collect();
        if inner.iter().any(|step| step.subobject == *virtual_base && step.origin == Origin::Written) {
            return Some(definition.class()?.name());
        }
        waiting.extend(inner.into_iter().filter(|step| step.member().is_none()));
    }
    None
}

pub fn builds_whole_object(construction: Node<'_>) -> bool {
    let initializer = construction.user().and_then(|(user, _)| Initializer::of(user));
    initializer.is_none_or(|initializer| !matches!(initializer.subobject, Subobject::Base { .. }))
}

/// The initializer of a virtual base, in a constructor that also runs for a base of some other class.
pub fn skipped<'a>(program: &Program<'_, 'a>, value: Node<'a>) -> Option<Remark> {
    Construction::of(value)?.given_arguments().next()?;
    let initializer = Initializer::of(value.user()?.0)?;
    let Subobject::Base { is_virtual: true, class: Some(base), .. } = initializer.subobject else { return None };
    let constructor = Function::of(value.function()?)?;
    let caller = program.calls.callers(constructor).iter().find(|&&caller| !builds_whole_object(caller))?;
    let derived = Function::of(caller.function()?)?;
    let name = derived.class()?.name();
    let remark = remark_at(value, Rank::Surprising)?;
    let remark = remark.comment(format!("{} is skipped for {name}", program.cx.quote(value).unwrap_or(base.name())));
    // A constructor that the author wrote has the reason beside it.
    if !derived.node.has_default_body() {
        return Some(remark);
    }
    let note = format!(
        "Only the most derived class constructs the virtual base `{}`. `{name}` does that itself, and skips this \
         initializer.",
        base.name()
    );
    Some(remark.note(note, "class.base.init").making_point("skipped virtual base"))
}
