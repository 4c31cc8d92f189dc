//! Compares a type before a pass with one after it.
//!
//! Clang's tree spells types, and one type has many spellings. So only a difference that is certain counts.

use std::collections::HashSet;

use crate::facts::{Facts, Kind, Node};
use crate::types::Type;

const ALIASES_AND_TEMPLATES: &[Kind] =
    &[Kind::TypeAliasDecl, Kind::TypedefDecl, Kind::TemplateTypeParmDecl, Kind::ClassTemplateDecl];

pub(super) struct TypeComparison<'a> {
    /// The author's classes and enumerations that are no templates, whose names no alias shares.
    plain_types: HashSet<&'a str>,
}

fn names<'a>(facts: &'a Facts, kinds: &[Kind]) -> HashSet<&'a str> {
    facts.nodes().filter(|node| kinds.contains(&node.kind())).map(Node::name).collect()
}

impl<'a> TypeComparison<'a> {
    pub fn new(before: &'a Facts, after: &'a Facts) -> TypeComparison<'a> {
        let declared = names(before, &[Kind::CXXRecordDecl, Kind::EnumDecl]);
        let uncertain = &names(before, ALIASES_AND_TEMPLATES) | &names(after, ALIASES_AND_TEMPLATES);
        TypeComparison { plain_types: &declared - &uncertain }
    }

    pub fn differ_in_type(&self, old: Node<'_>, new: Node<'_>) -> bool {
        old.ty().zip(new.ty()).is_some_and(|(old, new)| self.differ(&old, &new))
    }

    pub fn differ_in_spelling(&self, old: &str, new: &str) -> bool {
        Type::parse(old).zip(Type::parse(new)).is_some_and(|(old, new)| self.differ(&old, &new))
    }

    /// Whether two types are certainly not the same. A name that may be an alias could stand for anything.
    pub fn differ(&self, old: &Type, new: &Type) -> bool {
        let differ_in_form = std::mem::discriminant(old) != std::mem::discriminant(new);
        let is_certain = |ty: &Type| match ty {
            Type::Named { .. } => ty.is_fundamental() || self.plain_types.contains(ty.name()) && !ty.is_from_library(),
            Type::Value(_) | Type::Expansion(_) => false,
            // Clang prints a deduced pointer or reference to an array or function without its parentheses.
            Type::Array { of: inner, .. } | Type::Function { returns: inner, .. } if differ_in_form => {
                !matches!(**inner, Type::Pointer { .. } | Type::Reference { .. })
            }
            _ => true,
        };
        match (old, new) {
            (Type::Named { .. }, Type::Named { .. }) if old.name() == new.name() && !is_certain(old) => {
                let is_class =
                    old.is_from_library() && !old.arguments().is_empty() && crate::library::is_class(old.name());
                is_class && !old.name().ends_with("_t") && old.cv() != new.cv()
            }
            _ if !is_certain(old) || !is_certain(new) => false,
            (Type::Named { .. }, Type::Named { .. }) => old.name() != new.name() || old.cv() != new.cv(),
            (Type::Pointer { to: old_to, .. }, Type::Pointer { to: new_to, .. }) => {
                old.cv() != new.cv() || self.differ(old_to, new_to)
            }
            (Type::Reference { to: old_to, rvalue: was }, Type::Reference { to: new_to, rvalue: is }) => {
                was != is || self.differ(old_to, new_to)
            }
            (Type::Array { of: old_of, bound: was }, Type::Array { of: new_of, bound: is }) => {
                was != is && !was.is_empty() && !is.is_empty() || self.differ(old_of, new_of)
            }
            (
                Type::Function { returns: old_result, parameters: old_parameters, .. },
                Type::Function { returns: new_result, parameters: new_parameters, .. },
            ) => {
                let mut parameters = old_parameters.iter().zip(new_parameters);
                self.differ(old_result, new_result) || parameters.any(|(old, new)| self.differ(old, new))
            }
            _ => true,
        }
    }
}
