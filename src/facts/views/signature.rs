//! Whether two member functions have the signature that overriding needs: [class.virtual].

use super::hierarchy::namesakes;
use super::{Class, Function};
use crate::facts::{Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Same,
    /// The tree does not say what an alias under a pointer or reference stands for.
    Unknown,
    OtherParameters,
    /// `const`, `volatile`, `&` or `&&` after the parameters.
    OtherQualifiers,
    /// A template overrides nothing.
    Template,
}

pub fn likeness<'a>(derived: Function<'a>, base: Function<'a>) -> Likeness {
    if derived == base {
        return Likeness::Same;
    }
    if derived.template().is_some() || base.template().is_some() {
        return Likeness::Template;
    }
    let is_as_long = derived.parameters().count() == base.parameters().count()
        && derived.node.is_variadic() == base.node.is_variadic();
    let pairs = derived.parameters().zip(base.parameters());
    let matches: Vec<_> = pairs.map(|(ours, theirs)| is_same_parameter(ours, theirs)).collect();
    if !is_as_long || matches.contains(&Some(false)) {
        return Likeness::OtherParameters;
    }
    if selecting_qualifiers(derived) != selecting_qualifiers(base) {
        return Likeness::OtherQualifiers;
    }
    let says_override = derived.node.children_of(Kind::OverrideAttr).next().is_some();
    let is_alone = base.class().is_some_and(|class| namesakes(class, base).count() == 1);
    if !matches.contains(&None) || says_override && is_alone { Likeness::Same } else { Likeness::Unknown }
}

fn selecting_qualifiers(function: Function<'_>) -> Vec<String> {
    let qualifiers = function.qualifiers();
    let words = qualifiers.split(' ').take_while(|word| matches!(*word, "const" | "volatile" | "&" | "&&"));
    words.map(str::to_owned).collect()
}

fn is_same_parameter(ours: Node<'_>, theirs: Node<'_>) -> Option<bool> {
    let our_type = ours.ty()?.unqualified();
    let their_type = theirs.ty()?.unqualified();
    // The outermost alias is resolved, so a name here is that of a class, an enumeration or a number.
    if our_type.name() != their_type.name() {
        return Some(false);
    }
    is_same_type((&our_type, ours), (&their_type, theirs))
}

fn is_same_type<'a>((ours, here): (&Type, Node<'a>), (theirs, there): (&Type, Node<'a>)) -> Option<bool> {
    match (ours, theirs) {
        (Type::Reference { to: our_target, rvalue }, Type::Reference { to: their_target, rvalue: other }) => {
            if rvalue != other {
                return Some(false);
            }
            is_same_type((our_target, here), (their_target, there))
        }
        (
            Type::Pointer { to: our_target, class: None, cv },
            Type::Pointer { to: their_target, class: None, cv: other },
        ) => {
            if cv != other {
                return Some(false);
            }
            is_same_type((our_target, here), (their_target, there))
        }
        (Type::Pointer { .. }, Type::Reference { .. }) | (Type::Reference { .. }, Type::Pointer { .. }) => Some(false),
        (Type::Named { .. }, Type::Named { .. }) => is_same_name((ours, here), (theirs, there)),
        _ => (ours == theirs).then_some(true),
    }
}

fn is_same_name<'a>((ours, here): (&Type, Node<'a>), (theirs, there): (&Type, Node<'a>)) -> Option<bool> {
    let is_equally_qualified = ours.cv() == theirs.cv();
    let our_class = Class::of_type(ours, here);
    let their_class = Class::of_type(theirs, there);
    if our_class.is_some() && their_class.is_some() {
        return Some(our_class == their_class && is_equally_qualified);
    }
    // One may be written with more of its scopes than the other, as `std::string` and `string` are.
    let mut steps = ours.path().iter().rev().zip(theirs.path().iter().rev());
    if steps.all(|(our_step, their_step)| our_step == their_step) {
        return Some(is_equally_qualified);
    }
    let is_no_alias = |ty: &Type, class: Option<Class<'_>>| ty.is_fundamental() || class.is_some();
    (is_no_alias(ours, our_class) && is_no_alias(theirs, their_class)).then_some(false)
}
