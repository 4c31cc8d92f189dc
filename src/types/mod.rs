//! C++ types: read from the compiler's spelling, and written as a person would.
//!
//! Nothing here checks or deduces a type. A spelling is a proposal, which the compiler confirms.

mod human;
mod parse;
mod print;

pub use human::Speller;

/// Stands in a type's name for the closure of the lambda at the offset that follows.
pub const CLOSURE: &str = "__closure_at_";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Named {
        path: Vec<Part>,
        cv: Cv,
    },
    /// With a class, a pointer to its member.
    Pointer {
        to: Box<Type>,
        class: Option<Box<Type>>,
        cv: Cv,
    },
    Reference {
        to: Box<Type>,
        rvalue: bool,
    },
    Array {
        of: Box<Type>,
        bound: String,
    },
    Function {
        returns: Box<Type>,
        parameters: Vec<Type>,
        qualifiers: String,
    },
    /// A template argument that is no type, or the `...` of a function.
    Value(String),
    Expansion(Box<Type>),
}

/// One step of a qualified name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: String,
    pub arguments: Option<Vec<Type>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cv {
    pub constant: bool,
    pub volatile: bool,
}

impl Cv {
    pub const CONST: Cv = Cv { constant: true, volatile: false };
}

impl Type {
    pub fn named(name: &str) -> Type {
        let path = name.split("::").map(|name| Part { name: name.to_owned(), arguments: None }).collect();
        Type::Named { path, cv: Cv::default() }
    }

    pub fn cv(&self) -> Cv {
        match self {
            Type::Named { cv, .. } | Type::Pointer { cv, .. } => *cv,
            Type::Array { of, .. } => of.cv(),
            _ => Cv::default(),
        }
    }

    pub fn with_cv(mut self, wanted: Cv) -> Type {
        match &mut self {
            Type::Named { cv, .. } | Type::Pointer { cv, .. } => *cv = wanted,
            Type::Array { of, .. } => **of = of.clone().with_cv(wanted),
            _ => {}
        }
        self
    }

    pub fn qualified(self, more: Cv) -> Type {
        let Cv { constant, volatile } = self.cv();
        self.with_cv(Cv { constant: constant || more.constant, volatile: volatile || more.volatile })
    }

    pub fn unqualified(self) -> Type {
        self.with_cv(Cv::default())
    }

    /// A reference to it, collapsed as [dcl.ref] says.
    pub fn reference(self, rvalue: bool) -> Type {
        match self {
            Type::Reference { to, rvalue: inner } => Type::Reference { to, rvalue: rvalue && inner },
            other => Type::Reference { to: Box::new(other), rvalue },
        }
    }

    pub fn pointer(self) -> Type {
        Type::Pointer { to: Box::new(self), class: None, cv: Cv::default() }
    }

    pub fn without_reference(self) -> Type {
        match self {
            Type::Reference { to, .. } => *to,
            other => other,
        }
    }

    pub fn is_reference(&self) -> bool {
        matches!(self, Type::Reference { .. })
    }

    pub fn pointee(&self) -> Option<&Type> {
        match self {
            Type::Pointer { to, class: None, .. } => Some(to),
            _ => None,
        }
    }

    /// For an array of pointers, the pointer to an array that is spelled alike but for its parentheses.
    pub fn as_pointer_to_array(&self) -> Option<Type> {
        let Type::Array { of, bound } = self else { return None };
        let Type::Pointer { to, class: None, cv } = of.as_pointer_to_array().unwrap_or_else(|| (**of).clone()) else {
            return None;
        };
        Some(Type::Array { of: to, bound: bound.clone() }.pointer().with_cv(cv))
    }

    /// The type of its innermost elements, and the bounds from the outside in.
    pub fn elements(&self) -> Option<(&Type, Vec<usize>)> {
        let Type::Array { of, bound } = self else { return None };
        let (element, mut bounds) =
            if matches!(**of, Type::Array { .. }) { of.elements()? } else { (&**of, Vec::new()) };
        bounds.insert(0, bound.parse().ok()?);
        Some((element, bounds))
    }

    pub fn path(&self) -> &[Part] {
        match self {
            Type::Named { path, .. } => path,
            _ => &[],
        }
    }

    /// The last step of its name, such as `vector`.
    pub fn name(&self) -> &str {
        self.path().last().map_or("", |part| &part.name)
    }

    pub fn arguments(&self) -> &[Type] {
        self.path().last().and_then(|part| part.arguments.as_deref()).unwrap_or(&[])
    }

    pub fn is_fundamental(&self) -> bool {
        let is_word = |word: &str| crate::syntax::lexer::is_type_keyword(word) && word != "auto";
        matches!(self.path(), [only] if only.name.split(' ').all(is_word))
    }

    /// Whether it is a fundamental or pointer type. Enumerations cannot be told from classes here.
    pub fn is_scalar(&self) -> bool {
        self.is_fundamental() || matches!(self, Type::Pointer { .. })
    }

    pub fn is_from_library(&self) -> bool {
        matches!(self.path(), [first, _, ..] if first.name == "std" || first.name == "__gnu_cxx")
    }

    /// Whether it is, its arguments aside, a number or a class of the library's that holds only its own data.
    pub fn is_plain_value(&self) -> bool {
        const VALUES: &str =
            "basic_string string char_traits allocator vector array list deque map set less pair tuple optional path";
        let is_library = self.is_from_library() || self.path().len() == 1 && !self.arguments().is_empty();
        self.is_fundamental()
            || matches!(self, Type::Value(_))
            || is_library && VALUES.split(' ').any(|name| name == self.name())
    }

    /// Whether destroying it does nothing that a program can see.
    pub fn holds_only_data(&self) -> bool {
        !self.any(&mut |part| !part.is_plain_value())
    }

    /// The offset of the lambda whose closure type it is.
    pub fn closure(&self) -> Option<usize> {
        self.name().strip_prefix(CLOSURE)?.parse().ok()
    }

    pub fn has_closure(&self) -> bool {
        self.any(&mut |inner| inner.closure().is_some())
    }

    /// Whether it is built from keywords alone, so that its spelling means the same everywhere.
    pub fn is_built_in(&self) -> bool {
        !self.any(&mut |inner| !inner.path().is_empty() && !inner.is_fundamental())
    }

    /// Whether it, or a type it is built from, passes a test.
    pub fn any(&self, test: &mut impl FnMut(&Type) -> bool) -> bool {
        test(self) || self.components().into_iter().any(|inner| inner.any(test))
    }

    fn components(&self) -> Vec<&Type> {
        match self {
            Type::Named { path, .. } => path.iter().flat_map(|part| part.arguments.iter().flatten()).collect(),
            Type::Pointer { to, class, .. } => std::iter::once(&**to).chain(class.as_deref()).collect(),
            Type::Reference { to: inner, .. } | Type::Array { of: inner, .. } | Type::Expansion(inner) => vec![inner],
            Type::Function { returns, parameters, .. } => std::iter::once(&**returns).chain(parameters).collect(),
            Type::Value(_) => Vec::new(),
        }
    }

    /// Rebuilds it from the inside out.
    pub fn map(mut self, change: &mut impl FnMut(Type) -> Type) -> Type {
        let components: Vec<&mut Type> = match &mut self {
            Type::Named { path, .. } => path.iter_mut().flat_map(|part| part.arguments.iter_mut().flatten()).collect(),
            Type::Pointer { to, class, .. } => std::iter::once(&mut **to).chain(class.as_deref_mut()).collect(),
            Type::Reference { to: inner, .. } | Type::Array { of: inner, .. } | Type::Expansion(inner) => vec![inner],
            Type::Function { returns, parameters, .. } => std::iter::once(&mut **returns).chain(parameters).collect(),
            Type::Value(_) => Vec::new(),
        };
        for component in components {
            *component = std::mem::replace(component, Type::Value(String::new())).map(change);
        }
        change(self)
    }
}
