//! Why a special member is deleted: [class.default.ctor], [class.copy.ctor], [class.copy.assign], [class.dtor].

use std::collections::HashMap;

use crate::facts::{Kind, Node, Special};
use crate::rulekit::{Context, Spot};
use crate::rules::helpers::comments;
use crate::types::Type;

fn inability(special: Special) -> &'static str {
    match special {
        Special::DefaultConstructor => "cannot be default-constructed",
        Special::CopyConstructor => "cannot be copied",
        Special::MoveConstructor => "cannot be moved",
        Special::CopyAssignment => "cannot be copy-assigned",
        Special::MoveAssignment => "cannot be move-assigned",
        Special::Destructor => "cannot be destroyed",
    }
}

pub fn general(special: Special) -> String {
    format!("a member or base {}", inability(special))
}

pub fn is_written(class: Node<'_>, special: Special) -> bool {
    class.summary(special).is_some_and(|summary| summary.user_declared)
}

/// The type of a field, or of its elements.
fn element(field: Node<'_>) -> Option<(Type, usize)> {
    let (mut ty, mut rank) = (field.ty()?, 0);
    while let Type::Array { of, .. } = ty {
        (ty, rank) = (*of, rank + 1);
    }
    Some((ty, rank))
}

fn may_object(field: &Node<'_>) -> bool {
    element(*field).is_none_or(|(ty, _)| !ty.is_scalar() && !ty.is_reference())
}

pub fn has_only_scalars(class: Node<'_>) -> bool {
    class.direct_bases().next().is_none() && !class.children_of(Kind::FieldDecl).any(|field| may_object(&field))
}

/// What the compiler says that each field of a class can do, by the offset of the field's name.
pub struct Abilities(HashMap<(usize, &'static str), bool>);

impl Abilities {
    /// The questions stand in a member's body, which is not instantiated. So a template gets no answers.
    pub fn ask(cx: &Context<'_>, spot: Spot, class: Node<'_>) -> Abilities {
        let mut known = HashMap::new();
        let fields = class.children_of(Kind::FieldDecl).filter(|field| !field.in_pattern() && !field.in_instance());
        for field in fields.filter(|field| may_object(field) && !field.name().is_empty() && !field.in_macro()) {
            let Some(offset) = field.name_offset() else { continue };
            for special in Special::ALL {
                let Some(condition) = ability(field, special) else { continue };
                let in_a_body =
                    |name: &str| format!("void __asks{name}() {{ using {name} = char[1 + ({condition})]; }}");
                let array = cx.ask(spot, &condition, in_a_body).within(class).and_then(Node::ty);
                let is_able = array.as_ref().and_then(Type::elements).map(|(_, bounds)| bounds == [2]);
                known.extend(is_able.map(|is_able| ((offset, special.noun()), is_able)));
            }
        }
        Abilities(known)
    }

    fn can(&self, field: Node<'_>, special: Special) -> Option<bool> {
        self.0.get(&(field.name_offset()?, special.noun())).copied()
    }
}

/// The condition under which a field can do its part in a special member.
fn ability(field: Node<'_>, special: Special) -> Option<String> {
    let ty = match element(field).map_or(0, |found| found.1) {
        0 => format!("decltype({})", field.name()),
        rank => format!("__desugar::bare<decltype({}{})>", field.name(), "[0]".repeat(rank)),
    };
    Some(match special {
        Special::DefaultConstructor => format!("__is_constructible({ty})"),
        Special::CopyConstructor => format!("__is_constructible({ty}, {ty} const&) || __is_constructible({ty}, {ty}&)"),
        Special::MoveConstructor => format!("__is_constructible({ty}, {ty}&&)"),
        Special::CopyAssignment => format!("__is_assignable({ty}&, {ty} const&) || __is_assignable({ty}&, {ty}&)"),
        Special::MoveAssignment => format!("__is_assignable({ty}&, {ty}&&)"),
        // Clang 14 has no trait for it.
        Special::Destructor => return None,
    })
}

/// A reason that the declarations alone give, whatever the arguments of a template.
pub fn evident(class: Node<'_>, special: Special) -> Option<String> {
    let is_copy = matches!(special, Special::CopyConstructor | Special::CopyAssignment);
    let moves = [Special::MoveConstructor, Special::MoveAssignment];
    let written_move = moves.into_iter().find(|&other| is_written(class, other));
    if let Some(other) = written_move.filter(|_| is_copy && !is_written(class, special)) {
        return Some(format!("the class declares a {}", other.noun()));
    }
    class.children_of(Kind::FieldDecl).find_map(|field| {
        let (ty, _) = element(field)?;
        let is_unset = !field.has_default_member_initializer() && !class.is_union();
        let what = match special {
            Special::DefaultConstructor if is_unset && ty.is_reference() => "a reference with no initializer",
            Special::DefaultConstructor if is_unset && ty.is_scalar() && ty.cv().constant => {
                "const with no initializer"
            }
            Special::CopyConstructor if matches!(ty, Type::Reference { rvalue: true, .. }) => "an rvalue reference",
            Special::CopyAssignment | Special::MoveAssignment if ty.is_reference() => "a reference",
            Special::CopyAssignment | Special::MoveAssignment if ty.is_scalar() && ty.cv().constant => "const",
            _ => return None,
        };
        Some(format!("`{}` is {what}", field.name()))
    })
}

/// Why a member that the compiler has deleted is deleted.
pub fn deleted(cx: &Context<'_>, class: Node<'_>, special: Special, abilities: &Abilities) -> String {
    if let Some(reason) = evident(class, special) {
        return reason;
    }
    let is_default = special == Special::DefaultConstructor;
    let can = |field: &Node<'_>| abilities.can(*field, special);
    let fields: Vec<_> = class
        .children_of(Kind::FieldDecl)
        .filter(|field| may_object(field) && !(is_default && field.has_default_member_initializer()))
        .collect();
    let is_const = |field: &Node<'_>| element(*field).is_some_and(|(ty, _)| ty.cv().constant);
    let blame = |field: &Node<'_>| match special {
        Special::CopyAssignment | Special::MoveAssignment if is_const(field) => format!("`{}` is const", field.name()),
        _ => format!("`{}` {}", field.name(), inability(special)),
    };
    if let Some(field) = fields.iter().find(|field| can(field) == Some(false)) {
        return blame(field);
    }
    let suspects: Vec<_> =
        fields.iter().filter(|field| can(field).is_none() || is_default && is_const(field)).collect();
    let bases: Vec<_> = class.direct_bases().collect();
    match (&suspects[..], &bases[..]) {
        (_, []) if class.has_variant_members() => "a union cannot tell which member is alive".to_owned(),
        _ if class.has_variant_members() => general(special),
        ([only], []) if can(only).is_some() => format!("`{}` is const with no initializer", only.name()),
        ([only], []) if !only.name().is_empty() => blame(only),
        ([], [only]) => comments::spelled(cx, only.written.clone(), only.resolved.clone(), class.start().unwrap_or(0))
            .map_or_else(|| general(special), |name| format!("the base `{name}` {}", inability(special))),
        _ => general(special),
    }
}
