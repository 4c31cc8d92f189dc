//! The definition of a class, or of one specialization of a class template.

use super::Function;
use crate::facts::{Facts, Kind, Node};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub struct Class<'a> {
    pub node: Node<'a>,
}

impl<'a> Class<'a> {
    pub fn of(node: Node<'a>) -> Option<Class<'a>> {
        node.is_defined_class().then_some(Class { node })
    }

    /// The example's class that a type names at some node. The dump only spells types, so this goes by name, and
    /// gives none where two classes fit equally well.
    pub fn of_type(ty: &Type, seen_from: Node<'a>) -> Option<Class<'a>> {
        let mut fitting: Vec<_> = seen_from.facts.classes().filter(|class| class.is_named_by(ty)).collect();
        let nearness = |class: &Class<'a>| {
            let is_instance_of_it = class.node.holds(seen_from);
            let around = class.node.ancestors().find(|scope| scope.holds(seen_from));
            (is_instance_of_it, around.map(Node::key))
        };
        fitting.sort_by_key(nearness);
        let nearest = fitting.pop()?;
        fitting.last().is_none_or(|rival| nearness(rival) < nearness(&nearest)).then_some(nearest)
    }

    fn is_named_by(self, ty: &Type) -> bool {
        if let Some(lambda) = ty.closure() {
            return self.node.is_closure() && self.node.parent().and_then(Node::start) == Some(lambda);
        }
        let scopes = std::iter::successors(Some(self.node), |scope| scope.owner());
        let mut named = scopes.filter(|scope| !scope.name().is_empty() && !scope.is_function());
        let mut parts = ty.path().iter().rev().filter(|part| !part.name.is_empty());
        !self.node.name().is_empty()
            && !ty.name().is_empty()
            && parts.all(|part| {
                named.next().is_some_and(|scope| {
                    // Clang leaves out the arguments that are the default.
                    let mut arguments = part.arguments.iter().flatten().zip(scope.specialized_for());
                    scope.name() == part.name
                        && arguments
                            .all(|(spelled, actual)| actual.is_none_or(|actual| is_same_argument(spelled, &actual)))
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

    /// The direct bases that the example defines.
    pub fn own_bases(self) -> impl Iterator<Item = Class<'a>> {
        let bases =
            self.node.direct_bases().filter_map(move |base| Class::of_type(&base.resolved?, self.node.parent()?));
        bases.filter(move |base| *base != self)
    }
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
}
