//! The definition of a class, or of one specialization of a class template.

use std::collections::HashMap;

use super::Function;
use crate::facts::dump::{Definition, RawType};
use crate::facts::{Facts, Kind, Node, Special};
use crate::types::Type;

/// Bounds the walk over a hierarchy, in which diamonds multiply the paths.
const MOST_BASES: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub struct Class<'a> {
    pub node: Node<'a>,
}

/// One entry of a class's list of bases.
#[derive(Clone)]
pub struct BaseClass<'a> {
    pub ty: Type,
    /// None if the example does not define it.
    pub class: Option<Class<'a>>,
    pub is_virtual: bool,
    pub is_public: bool,
}

impl<'a> Class<'a> {
    pub fn of(node: Node<'a>) -> Option<Class<'a>> {
        node.is_defined_class().then_some(Class { node })
    }

    /// The example's class that a type names at some node. The dump only spells types, so this goes by name, and
    /// gives none where two classes fit equally well.
    pub fn of_type(ty: &Type, seen_from: Node<'a>) -> Option<Class<'a>> {
        let name = if ty.closure().is_some() { "" } else { ty.name() };
        let namesakes = seen_from.facts.classes_named(name);
        let mut fitting: Vec<_> = namesakes.filter(|class| class.is_named_by(ty)).collect();
        fitting.sort_by_cached_key(|class| class.nearness(ty, seen_from));
        let nearest = fitting.pop()?;
        let is_beaten = |rival: &Class<'a>| rival.nearness(ty, seen_from) < nearest.nearness(ty, seen_from);
        fitting.last().is_none_or(is_beaten).then_some(nearest)
    }

    /// The example's class of which an expression or variable is an object, an array, or a reference to either.
    pub fn of_object(object: Node<'a>) -> Option<Class<'a>> {
        Class::of_type(&element_of(object.ty()?.without_reference()), object)
    }

    /// Orders the classes that a type could name, the likeliest last.
    fn nearness(self, ty: &Type, seen_from: Node<'a>) -> impl Ord {
        let has_all_arguments = ty.path().last().is_some_and(|last| last.arguments.is_some())
            && ty.arguments().len() == self.node.specialized_for().len();
        let is_around = |scope: Node<'a>| scopes(seen_from).any(|around| is_same_scope(around, scope));
        let spelled = ty.path().iter().filter(|part| !part.name.is_empty()).count();
        let declaring = scopes(self.node).filter(|scope| !scope.name().is_empty()).nth(spelled);
        let is_visible = declaring.is_none_or(is_around);
        let shared = self.node.ancestors().find(|scope| scope.holds(seen_from));
        (has_all_arguments, is_around(self.node), is_visible, declaring.map(Node::key), shared.map(Node::key))
    }

    pub(in crate::facts) fn is_named_by(self, ty: &Type) -> bool {
        if let Some(lambda) = ty.closure() {
            return self.node.is_closure() && self.node.parent().and_then(Node::start) == Some(lambda);
        }
        let mut named = scopes(self.node).filter(|scope| !scope.name().is_empty() && !scope.is_function());
        let mut parts = ty.path().iter().rev().filter(|part| !part.name.is_empty());
        !ty.name().is_empty()
            && parts.all(|part| {
                named.next().is_some_and(|scope| {
                    let actual = scope.specialized_for();
                    let spelled = part.arguments.as_deref().unwrap_or(&[]);
                    let agree = |(spelled, actual): (&Type, &Option<Type>)| {
                        actual.as_ref().is_none_or(|actual| is_same_argument(spelled, actual))
                    };
                    // Clang leaves out the arguments that are the default.
                    scope.name() == part.name && spelled.len() <= actual.len() && spelled.iter().zip(&actual).all(agree)
                })
            })
    }

    pub fn name(self) -> &'a str {
        self.node.name()
    }

    /// The non-static data members, in order.
    pub fn fields(self) -> impl Iterator<Item = Node<'a>> {
        self.node.children_of(Kind::FieldDecl)
    }

    /// The member functions, those that the compiler has declared and the instantiations of templates among them.
    pub fn functions(self) -> impl Iterator<Item = Function<'a>> {
        let templated = self.node.children_of(Kind::FunctionTemplateDecl).flat_map(Node::children);
        self.node.children().chain(templated).filter_map(Function::of)
    }

    pub fn constructors(self) -> impl Iterator<Item = Function<'a>> {
        self.functions().filter(|function| function.node.is(Kind::CXXConstructorDecl))
    }

    /// The declaration of a special member. Clang declares an implicit one only when something needs it.
    pub fn special_member(self, special: Special) -> Option<Function<'a>> {
        self.functions().find(|&function| self.role_of(function) == Some(special))
    }

    /// Which special member one of its functions is.
    pub fn role_of(self, function: Function<'a>) -> Option<Special> {
        if function.node.is(Kind::CXXDestructorDecl) {
            return Some(Special::Destructor);
        }
        let is_constructor = function.node.is(Kind::CXXConstructorDecl);
        let is_optional = |parameter: Node<'a>| !parameter.raw().init.is_empty();
        if function.template().is_some() || !is_constructor && function.name() != "operator=" {
            return None;
        }
        if is_constructor && function.parameters().all(is_optional) {
            return Some(Special::DefaultConstructor);
        }
        let source = function.parameters().next()?.ty()?;
        let is_from_own_class = Class::of_type(&source.clone().without_reference(), function.node) == Some(self);
        let special = match (is_constructor, matches!(source, Type::Reference { rvalue: true, .. })) {
            (true, false) => Special::CopyConstructor,
            (true, true) => Special::MoveConstructor,
            (false, false) => Special::CopyAssignment,
            (false, true) => Special::MoveAssignment,
        };
        (is_from_own_class && function.parameters().skip(1).all(is_optional)).then_some(special)
    }

    /// Whether the author declares a special member, be it as deleted or defaulted.
    pub fn declares(self, special: Special) -> bool {
        self.node.summary(special).is_some_and(|summary| summary.user_declared)
    }

    /// The direct bases, in order.
    pub fn bases(self) -> impl Iterator<Item = BaseClass<'a>> {
        self.node.raw().bases.iter().filter_map(move |base| {
            let ty = base.ty.resolved()?;
            let class = Class::of_type(&ty, self.node.parent()?).filter(|&class| class != self);
            Some(BaseClass { ty, class, is_virtual: base.is_virtual, is_public: &*base.access == "public" })
        })
    }

    /// The direct bases that the example defines.
    pub fn own_bases(self) -> impl Iterator<Item = Class<'a>> {
        self.bases().filter_map(|base| base.class)
    }

    /// One entry for each base subobject, direct or not. `is_public` tells whether some path to it is public.
    pub fn all_bases(self) -> Vec<BaseClass<'a>> {
        let mut found: Vec<BaseClass<'a>> = Vec::new();
        let mut waiting: std::collections::VecDeque<_> = self.bases().collect();
        while let Some(base) = waiting.pop_front().filter(|_| found.len() < MOST_BASES) {
            let is_shared = |known: &&mut BaseClass<'a>| known.is_virtual && base.is_virtual && known.is_same(&base);
            if let Some(known) = found.iter_mut().find(is_shared) {
                known.is_public |= base.is_public;
                continue;
            }
            let further = base.class.into_iter().flat_map(Class::bases);
            waiting.extend(further.map(|next| BaseClass { is_public: next.is_public && base.is_public, ..next }));
            found.push(base);
        }
        found
    }

    pub fn derives_from(self, base: Class<'a>) -> bool {
        self.all_bases().iter().any(|found| found.class == Some(base))
    }

    fn has(self, property: fn(&Definition) -> bool) -> bool {
        self.node.raw().definition_data.as_deref().is_some_and(property)
    }

    /// Whether it is a union or struct whose members are those of the scope around it.
    pub fn is_anonymous(self) -> bool {
        let is_its_object =
            |next: Node<'a>| matches!(next.kind(), Kind::FieldDecl | Kind::VarDecl) && next.is_implicit();
        let next = self.node.parent().and_then(|scope| scope.child(self.node.position() + 1));
        self.name().is_empty() && next.is_some_and(is_its_object)
    }

    /// Whether it has no data, not even a pointer to a vtable.
    pub fn is_empty(self) -> bool {
        self.has(|class| class.is_empty)
    }

    pub fn is_polymorphic(self) -> bool {
        self.has(|class| class.is_polymorphic)
    }

    pub fn is_trivially_copyable(self) -> bool {
        self.has(|class| class.is_trivially_copyable)
    }
}

impl BaseClass<'_> {
    fn is_same(&self, other: &Self) -> bool {
        self.class == other.class && (self.class.is_some() || self.ty == other.ty)
    }
}

impl RawType {
    pub(in crate::facts) fn resolved(&self) -> Option<Type> {
        Type::parse(self.desugared_qual_type.as_ref().unwrap_or(&self.qual_type))
    }
}

/// The type itself, or that of an array's innermost elements.
pub(super) fn element_of(ty: Type) -> Type {
    match ty {
        Type::Array { of, .. } => element_of(*of),
        other => other,
    }
}

/// A node, and the classes, namespaces and functions that it belongs to, from the inside out.
fn scopes(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(node), |scope| scope.owner())
}

/// A namespace has a node for each time that it is opened.
fn is_same_scope(one: Node<'_>, other: Node<'_>) -> bool {
    one == other || one.is(Kind::NamespaceDecl) && other.is(Kind::NamespaceDecl) && one.name() == other.name()
}

/// The dump gives the value of a `bool` or `char` argument as a number, and the type spells it as a literal.
fn is_same_argument(spelled: &Type, actual: &Type) -> bool {
    let Type::Value(number) = actual else { return spelled == actual };
    match spelled.to_string().trim_end_matches(['U', 'L']) {
        "true" => number != "0",
        "false" => number == "0",
        digits if digits.parse::<i128>().is_ok() => digits == number,
        _ => true,
    }
}

impl Facts {
    /// The classes that the example defines or instantiates, without templates as written.
    pub fn classes(&self) -> impl Iterator<Item = Class<'_>> {
        let all = self.classes.get_or_init(|| {
            self.nodes().filter(|node| node.is_defined_class() && !node.in_pattern()).map(Node::key).collect()
        });
        all.iter().map(|&index| Class { node: self.node(index) })
    }

    fn classes_named(&self, name: &str) -> impl Iterator<Item = Class<'_>> {
        let by_name = self.classes_by_name.get_or_init(|| {
            let mut by_name = HashMap::<Box<str>, Vec<usize>>::new();
            for class in self.classes() {
                by_name.entry(class.name().into()).or_default().push(class.node.key());
            }
            by_name
        });
        by_name.get(name).into_iter().flatten().map(|&index| Class { node: self.node(index) })
    }
}
