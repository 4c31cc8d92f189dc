//! Which functions an example calls, and with which default arguments.

use std::collections::HashMap;

use crate::types::Type;

use super::{Facts, Kind, Node};

/// How deep default arguments within default arguments are followed.
const MOST_NESTED_DEFAULTS: usize = 3;

impl Facts {
    /// The functions that are called, by name and type. Spelling out what is implicit must not change it.
    pub fn calls(&self) -> Vec<String> {
        let mut calls = Vec::new();
        for node in self.nodes().filter(|node| !node.in_pattern() && !node.is_synthetic()) {
            node.list_calls(MOST_NESTED_DEFAULTS, &mut calls);
        }
        calls.sort();
        calls
    }

    /// The example's functions with a name and type: every declaration, in whichever scope.
    fn functions_like(&self, name: &str, signature: &str) -> impl Iterator<Item = Node<'_>> {
        let all = self.functions.get_or_init(|| {
            let mut all = HashMap::<_, Vec<_>>::new();
            for function in self.nodes().filter(|node| node.is_function()) {
                all.entry(format!("{} {}", function.name(), function.type_text())).or_default().push(function.index);
            }
            all
        });
        all.get(&format!("{name} {signature}")).into_iter().flatten().map(|&index| self.node(index))
    }
}

impl<'a> Node<'a> {
    fn list_calls(self, depth: usize, calls: &mut Vec<String>) {
        // The dump has the type of a member of the library where an operator names it, but not where a call does.
        let member = |name: &str| format!("{name} {}", without_result(self.target().map_or("", Node::type_text)));
        let call = match self.kind() {
            Kind::CXXConstructExpr | Kind::CXXTemporaryObjectExpr if !self.is_elidable() => self.signature().to_owned(),
            Kind::DeclRefExpr => match self.target_kind() {
                // A proof has no place in the text.
                Kind::FunctionDecl if self.cover().is_none() && self.target_name() == "same" => return,
                Kind::FunctionDecl if self.target_name() == "move" && self.target().is_none() => return,
                Kind::FunctionDecl => format!("{} {}", self.target_name(), without_result(self.signature())),
                Kind::CXXMethodDecl => member(self.target_name()),
                _ => return,
            },
            Kind::MemberExpr if self.name().starts_with("operator ") => self.name().to_owned(),
            Kind::MemberExpr if self.user().is_some_and(|(call, _)| call.callee() == Some(self)) => member(self.name()),
            Kind::CXXDefaultArgExpr if depth > 0 => {
                let value = self.default_value();
                let parts = value.into_iter().flat_map(Node::subtree);
                let is_own = |part: &Node<'_>| {
                    let mut between =
                        part.ancestors().take_while(|&outer| value.is_some_and(|value| value.holds(outer)));
                    !between.any(|outer| outer.is(Kind::CXXDefaultArgExpr))
                };
                return parts.filter(is_own).for_each(|part| part.list_calls(depth - 1, calls));
            }
            _ => return,
        };
        // A closure's name holds an offset, which rewriting moves.
        calls.push(call.replace(|c: char| c.is_ascii_digit(), ""));
    }

    /// The declaration of a function that has its body.
    pub fn definition(self) -> Option<Node<'a>> {
        let is_same = |other: &Node<'a>| {
            let mut earlier = std::iter::successors(Some(*other), |later| later.previous_declaration());
            other.body().is_some() && earlier.any(|declaration| declaration == self)
        };
        self.facts.functions_like(self.name(), self.type_text()).find(is_same)
    }

    /// Whether a member function says `virtual` or `override` where it is first declared.
    pub fn is_overridable(self) -> bool {
        let mut declarations = std::iter::successors(Some(self), |later| later.previous_declaration());
        declarations.any(|found| found.is_virtual() || found.children_of(Kind::OverrideAttr).next().is_some())
    }

    /// For a default argument of a call, the example's parameter that gives it.
    pub fn defaulted_parameter(self) -> Option<Node<'a>> {
        let call = self.parent()?;
        let function = match call.callee() {
            Some(callee) => callee.target()?,
            None => {
                let class = call.ty()?;
                let path = class.to_string();
                let is_named = |constructor: &Node<'_>| {
                    let name = constructor.owner().and_then(Node::qualified_name);
                    name.is_none_or(|name| path.ends_with(name.trim_start_matches(':')) || name.ends_with(&path))
                };
                let mut constructors = self.facts.functions_like(class.name(), call.signature()).filter(is_named);
                let first = constructors.next()?;
                // Local classes of one name cannot be told apart here.
                let class_at = |constructor: Node<'_>| constructor.owner().and_then(Node::name_offset);
                constructors.all(|other| class_at(other) == class_at(first)).then_some(first)?
            }
        };
        let after = call.children().count() - 1 - self.position();
        function.children().rev().filter(|child| child.is(Kind::ParmVarDecl)).nth(after)
    }

    /// The value of a default argument. Clang 14 has it only in the declaration.
    pub fn default_value(self) -> Option<Node<'a>> {
        self.child(0).or_else(|| self.defaulted_parameter()?.initializer())
    }
}

/// A function's type without its return type, whose spelling the `auto` rule changes and no overload depends on.
fn without_result(signature: &str) -> String {
    match Type::parse(signature) {
        Some(Type::Function { parameters, qualifiers, .. }) => format!("{parameters:?}{qualifiers}"),
        _ => signature.split(" -> ").next().unwrap_or_default().to_owned(),
    }
}
