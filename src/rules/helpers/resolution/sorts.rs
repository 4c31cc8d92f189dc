//! What sort of type a spelling stands for. The dump only spells types, and leaves aliases under `&` and `*`.

use crate::facts::{Class, Facts, Kind, Node};
use crate::library;
use crate::types::{Part, Type};

/// How many aliases of aliases are followed.
const MOST_ALIASES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort<'a> {
    Arithmetic,
    Void,
    NullPointer,
    Pointer,
    MemberPointer,
    Array,
    Function,
    Enumeration(Node<'a>),
    Class(Class<'a>),
    LibraryClass,
    Unknown,
}

/// The types of an example, as seen from one of its nodes.
#[derive(Clone, Copy)]
pub struct Types<'a> {
    pub facts: &'a Facts,
    pub near: Node<'a>,
}

impl<'a> Types<'a> {
    /// One spelling for all those of a type, as far as the facts tell.
    pub fn canonical(self, ty: Type) -> Type {
        self.resolved(ty, &[], MOST_ALIASES)
    }

    /// The same for the type of a template's parameter, in which some names stand for template parameters.
    pub fn canonical_pattern(self, ty: Type, parameters: &[String]) -> Type {
        self.resolved(ty, parameters, MOST_ALIASES)
    }

    fn resolved(self, ty: Type, parameters: &[String], aliases_left: usize) -> Type {
        ty.map(&mut |part| {
            let is_parameter = part.path().first().is_some_and(|first| parameters.contains(&first.name));
            match part {
                // A reference to an alias of a reference collapses.
                Type::Reference { to, rvalue } => to.reference(rvalue),
                Type::Named { cv, .. } if !is_parameter && !part.is_fundamental() => {
                    self.resolved_name(part.unqualified(), aliases_left).qualified(cv)
                }
                other => other,
            }
        })
    }

    fn resolved_name(self, named: Type, aliases_left: usize) -> Type {
        if named.is_from_library() || self.facts.declarations_named(named.name()).next().is_none() {
            return library_name(&named).unwrap_or(named);
        }
        if let Some(aliased) = self.aliased(&named).filter(|_| aliases_left > 0) {
            return self.resolved(aliased, &[], aliases_left - 1);
        }
        let declaration =
            Class::of_type(&named, self.near).map(|class| class.node).or_else(|| self.enumeration(&named));
        let (Some(declaration), Some(last)) = (declaration, named.path().last()) else { return named };
        if declaration.ancestors().any(|outer| outer.is(Kind::ClassTemplateSpecializationDecl)) {
            return named;
        }
        let scopes =
            std::iter::successors(declaration.owner(), |scope| scope.owner()).take_while(|scope| !scope.is_function());
        let named_scopes = scopes.filter(|scope| !scope.name().is_empty());
        let mut path: Vec<_> =
            named_scopes.map(|scope| Part { name: scope.name().to_owned(), arguments: None }).collect();
        path.reverse();
        path.push(last.clone());
        Type::Named { path, cv: named.cv() }
    }

    /// What an alias of the example's stands for, if every type of its name is that.
    fn aliased(self, named: &Type) -> Option<Type> {
        let mut all = self.types_named(named).map(|found| {
            found
                .ty()
                .filter(|_| matches!(found.kind(), Kind::TypedefDecl | Kind::TypeAliasDecl) && !found.in_pattern())
        });
        let first = all.next()??;
        all.all(|other| other.as_ref() == Some(&first)).then_some(first)
    }

    fn enumeration(self, named: &Type) -> Option<Node<'a>> {
        let mut all = self.types_named(named);
        all.next().filter(|only| only.is(Kind::EnumDecl) && all.next().is_none())
    }

    fn types_named(self, named: &Type) -> impl Iterator<Item = Node<'a>> + use<'a> {
        use Kind::*;
        let all = self.facts.declarations_named(named.name());
        all.filter(|found| matches!(found.kind(), TypedefDecl | TypeAliasDecl | EnumDecl | CXXRecordDecl))
    }

    /// The sort of a canonical type.
    pub fn sort(self, ty: &Type) -> Sort<'a> {
        match ty {
            Type::Pointer { class: None, .. } => Sort::Pointer,
            Type::Pointer { .. } => Sort::MemberPointer,
            Type::Array { .. } => Sort::Array,
            Type::Function { .. } => Sort::Function,
            Type::Named { .. } if ty.is_fundamental() && ty.name() == "void" => Sort::Void,
            Type::Named { .. } if ty.is_fundamental() => Sort::Arithmetic,
            Type::Named { .. } if ty.is_from_library() => match ty.name() {
                "nullptr_t" => Sort::NullPointer,
                name if ty.path().len() == 2 && library::is_class(name) && !name.ends_with("_t") => Sort::LibraryClass,
                _ => Sort::Unknown,
            },
            Type::Named { .. } => match (self.enumeration(ty), Class::of_type(ty, self.near)) {
                (Some(enumeration), _) => Sort::Enumeration(enumeration),
                (None, Some(class)) if self.types_named(ty).all(Node::is_class) => Sort::Class(class),
                _ => Sort::Unknown,
            },
            _ => Sort::Unknown,
        }
    }

    /// Whether two canonical types that are spelled differently are surely different, cv-qualifiers at the top aside.
    pub fn are_distinct(self, one: &Type, other: &Type) -> bool {
        match (self.sort(one), self.sort(other)) {
            (Sort::Unknown, _) | (_, Sort::Unknown) => false,
            (Sort::Class(one), Sort::Class(other)) => one != other,
            (Sort::LibraryClass, Sort::LibraryClass) if one.name() == other.name() => {
                let mut arguments = one.arguments().iter().zip(other.arguments());
                arguments.any(|(one, other)| self.are_distinct(one, other))
            }
            _ => {
                let is_known =
                    |ty: &Type| !ty.any(&mut |part| !part.path().is_empty() && self.sort(part) == Sort::Unknown);
                one.clone().unqualified() != other.clone().unqualified() && is_known(one) && is_known(other)
            }
        }
    }
}

/// The public name of a class of the library's, such as `std::string` for `basic_string<char>`.
fn library_name(named: &Type) -> Option<Type> {
    let (last, scopes) = named.path().split_last()?;
    let is_in_std =
        scopes.iter().all(|scope| scope.name == "std" || scope.name.starts_with("__") && scope.arguments.is_none());
    if !is_in_std || !library::is_class(&last.name) {
        return None;
    }
    let of_chars = last.name.strip_prefix("basic_").filter(|_| named.arguments().first() == Some(&Type::named("char")));
    let last = of_chars.map_or_else(|| last.clone(), |name| Part { name: name.to_owned(), arguments: None });
    Some(Type::Named { path: vec![Part { name: "std".to_owned(), arguments: None }, last], cv: named.cv() })
}
