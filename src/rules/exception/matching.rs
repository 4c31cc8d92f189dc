//! Whether a handler matches an exception, [except.handle].

use std::collections::HashMap;

use crate::facts::{Class, Facts, Handler, Kind, Node};
use crate::types::{Cv, Type};

/// The library's exceptions, each with its base.
const LIBRARY: [(&str, &str); 20] = [
    ("exception", ""),
    ("logic_error", "exception"),
    ("invalid_argument", "logic_error"),
    ("domain_error", "logic_error"),
    ("length_error", "logic_error"),
    ("out_of_range", "logic_error"),
    ("runtime_error", "exception"),
    ("range_error", "runtime_error"),
    ("overflow_error", "runtime_error"),
    ("underflow_error", "runtime_error"),
    ("system_error", "runtime_error"),
    ("bad_alloc", "exception"),
    ("bad_array_new_length", "bad_alloc"),
    ("bad_cast", "exception"),
    ("bad_any_cast", "bad_cast"),
    ("bad_typeid", "exception"),
    ("bad_exception", "exception"),
    ("bad_function_call", "exception"),
    ("bad_optional_access", "exception"),
    ("bad_variant_access", "exception"),
];

/// A type, resolved far enough to be compared.
#[derive(Clone, PartialEq)]
pub enum Shape<'a> {
    Own(Class<'a>),
    Library(&'static str),
    String,
    Enumeration(Node<'a>),
    Fundamental(String),
    Null,
    /// With the qualifiers of what it points to.
    Pointer(Box<Shape<'a>>, Cv),
    Unknown(Type),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    Exact,
    AsBase,
    Anything,
    /// A pointer conversion.
    Converted,
    No,
    /// A call would have converted the value.
    NeedsConversion,
    WouldDropConst,
    HiddenBase,
    AmbiguousBase,
}

impl Fit {
    pub fn catches(self) -> bool {
        matches!(self, Fit::Exact | Fit::AsBase | Fit::Anything | Fit::Converted)
    }
}

/// The example's aliases and enumerations by name. Under a reference or pointer Clang does not resolve them.
pub struct Shapes<'a> {
    declared: HashMap<&'a str, Vec<Node<'a>>>,
}

impl<'a> Shapes<'a> {
    pub fn of(facts: &'a Facts) -> Shapes<'a> {
        let mut declared = HashMap::<_, Vec<_>>::new();
        let is_named_type =
            |node: &Node<'_>| matches!(node.kind(), Kind::TypeAliasDecl | Kind::TypedefDecl | Kind::EnumDecl);
        for node in facts.nodes().filter(is_named_type).filter(|node| !node.in_pattern() && !node.is_implicit()) {
            declared.entry(node.name()).or_default().push(node);
        }
        Shapes { declared }
    }

    pub fn shape(&self, ty: &Type, near: Node<'a>) -> Shape<'a> {
        if let Some(pointee) = ty.pointee() {
            return Shape::Pointer(Box::new(self.shape(pointee, near)), pointee.cv());
        }
        if ty.is_fundamental() {
            return Shape::Fundamental(ty.name().to_owned());
        }
        if let Some(class) = Class::of_type(ty, near) {
            return Shape::Own(class);
        }
        let unknown = Shape::Unknown(ty.clone().unqualified());
        match self.declared.get(ty.name()).filter(|_| !ty.is_from_library()).map(Vec::as_slice) {
            Some(&[only]) if only.is(Kind::EnumDecl) => Shape::Enumeration(only),
            // Only an earlier alias can be meant, which also ends the recursion.
            Some(&[only]) if only.precedes(near) => only.ty().map_or(unknown, |aliased| self.shape(&aliased, only)),
            Some(_) => unknown,
            None => match (ty.name(), ty.arguments().first().map(Type::name)) {
                ("string", _) | ("basic_string", Some("char")) => Shape::String,
                ("nullptr_t", _) => Shape::Null,
                (name, _) => {
                    LIBRARY.iter().find(|entry| entry.0 == name).map_or(unknown, |entry| Shape::Library(entry.0))
                }
            },
        }
    }

    /// None where a type is not understood.
    pub fn fit(&self, thrown: &Shape<'a>, handler: Handler<'a>) -> Option<Fit> {
        let Some(parameter) = handler.parameter else { return Some(Fit::Anything) };
        let declared = parameter.ty()?;
        let caught = self.shape(&declared.clone().without_reference(), parameter);
        if *thrown == caught {
            return Some(Fit::Exact);
        }
        // Compilers differ from the standard on converting for a reference to a pointer that is not const.
        let may_convert = !declared.is_reference() || declared.without_reference().cv().constant;
        match (thrown, &caught) {
            (Shape::Unknown(_), _) | (_, Shape::Unknown(_)) => None,
            (Shape::Null, Shape::Pointer(..)) => may_convert.then_some(Fit::Converted),
            (Shape::Pointer(from, from_cv), Shape::Pointer(to, to_cv)) => {
                let fit = self.pointee_fit(from, to)?;
                let drops_const = from_cv.constant && !to_cv.constant || from_cv.volatile && !to_cv.volatile;
                match fit {
                    _ if !fit.catches() => Some(fit),
                    _ if drops_const => Some(Fit::WouldDropConst),
                    _ => may_convert.then_some(Fit::Converted),
                }
            }
            (Shape::Fundamental(_) | Shape::Enumeration(_), Shape::Fundamental(_)) => Some(Fit::NeedsConversion),
            (Shape::Pointer(to, _), Shape::String) if **to == Shape::Fundamental("char".to_owned()) => {
                Some(Fit::NeedsConversion)
            }
            (_, Shape::Own(class)) => match self.base_fit(thrown, &caught)? {
                Fit::No if self.converts(thrown, *class) => Some(Fit::NeedsConversion),
                fit => Some(fit),
            },
            _ => self.base_fit(thrown, &caught),
        }
    }

    fn pointee_fit(&self, from: &Shape<'a>, to: &Shape<'a>) -> Option<Fit> {
        match (from, to) {
            _ if from == to => Some(Fit::Exact),
            (Shape::Unknown(_), _) | (_, Shape::Unknown(_)) | (Shape::Pointer(..), Shape::Pointer(..)) => None,
            (_, Shape::Fundamental(name)) if name == "void" => Some(Fit::Converted),
            _ => self.base_fit(from, to),
        }
    }

    fn converts(&self, thrown: &Shape<'a>, class: Class<'a>) -> bool {
        let first_parameters = class.constructors().filter_map(|constructor| constructor.parameters().next());
        first_parameters
            .filter_map(|parameter| Some(self.shape(&parameter.ty()?.without_reference(), parameter)))
            .any(|shape| shape == *thrown)
    }

    fn base_fit(&self, thrown: &Shape<'a>, caught: &Shape<'a>) -> Option<Fit> {
        let bases = match thrown {
            Shape::Own(class) => {
                let shape_of =
                    |ty: &Type, own: Option<Class<'a>>| own.map_or_else(|| self.shape(ty, class.node), Shape::Own);
                class.all_bases().into_iter().map(|base| (shape_of(&base.ty, base.class), base.is_public)).collect()
            }
            _ => vec![(thrown.clone(), true)],
        };
        let is_caught = |shape: &Shape<'a>| match (shape, caught) {
            (Shape::Library(name), Shape::Library(base)) => library_lineage(name).any(|ancestor| ancestor == *base),
            _ => shape == caught,
        };
        let has_unknown_base = bases.iter().any(|(shape, _)| matches!(shape, Shape::Unknown(_)));
        if has_unknown_base && matches!(caught, Shape::Library(_)) {
            return None;
        }
        let matching: Vec<_> = bases.iter().filter(|(shape, _)| is_caught(shape)).collect();
        Some(match matching[..] {
            [] => Fit::No,
            [(_, true)] => Fit::AsBase,
            [(_, false)] => Fit::HiddenBase,
            _ => Fit::AmbiguousBase,
        })
    }
}

fn library_lineage(name: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(name), |name| LIBRARY.iter().find(|entry| entry.0 == *name).map(|entry| entry.1))
}
