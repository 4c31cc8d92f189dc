//! Which of the example's functions call which. A virtual call counts as one of the function that it names.

use std::collections::{HashMap, HashSet};

use super::{Call, Class, Construction, Function, NewExpression};
use crate::facts::{Facts, Kind, Node};

pub struct CallGraph<'a> {
    facts: &'a Facts,
    /// Both maps go by the key of a function's first declaration.
    definitions: HashMap<usize, Function<'a>>,
    callers: HashMap<usize, Vec<Node<'a>>>,
    callees: HashMap<usize, Function<'a>>,
}

/// The functions that may evaluate a certain kind of expression, themselves or through those that they call.
pub struct Reach {
    functions: HashSet<usize>,
    is_sought: fn(Node<'_>) -> bool,
}

fn identity(function: Function<'_>) -> usize {
    function.first_declaration().node.key()
}

impl<'a> CallGraph<'a> {
    pub fn of(facts: &'a Facts) -> CallGraph<'a> {
        let mut graph =
            CallGraph { facts, definitions: HashMap::new(), callers: HashMap::new(), callees: HashMap::new() };
        for node in facts.potentially_evaluated() {
            let is_body = |part: Node<'_>| matches!(part.kind(), Kind::CompoundStmt | Kind::CXXTryStmt);
            if let Some(function) = Function::of(node).filter(|_| node.children().any(is_body)) {
                graph.definitions.insert(identity(function), function);
            }
            if let Some(callee) = called_by(node) {
                graph.callers.entry(identity(callee)).or_default().push(node);
                graph.callees.insert(node.key(), callee);
            }
        }
        graph
    }

    /// The declaration that has the body. A coroutine has none here.
    pub fn definition(&self, function: Function<'a>) -> Option<Function<'a>> {
        self.definitions.get(&identity(function)).copied()
    }

    /// The example's function that a call, a construction or a `new` runs.
    pub fn callee(&self, node: Node<'a>) -> Option<Function<'a>> {
        self.callees.get(&node.key()).copied()
    }

    pub fn callers(&self, function: Function<'a>) -> &[Node<'a>] {
        self.callers.get(&identity(function)).map_or(&[], Vec::as_slice)
    }

    pub fn reaching(&self, is_sought: fn(Node<'_>) -> bool) -> Reach {
        let mut functions = HashSet::new();
        let mut waiting: Vec<_> = self.facts.potentially_evaluated().filter(|&node| is_sought(node)).collect();
        while let Some(node) = waiting.pop() {
            let Some(function) = node.function().and_then(Function::of) else { continue };
            if functions.insert(identity(function)) {
                waiting.extend(self.callers(function));
            }
        }
        Reach { functions, is_sought }
    }
}

impl Reach {
    pub fn includes(&self, function: Function<'_>) -> bool {
        self.functions.contains(&identity(function))
    }

    /// Whether evaluating an expression or statement may get there.
    pub fn is_from<'a>(&self, node: Node<'a>, calls: &CallGraph<'a>) -> bool {
        node.evaluated().any(|part| (self.is_sought)(part) || calls.callee(part).is_some_and(|f| self.includes(f)))
    }
}

fn called_by(node: Node<'_>) -> Option<Function<'_>> {
    match node.kind() {
        Kind::CXXNewExpr => NewExpression::of(node)?.allocator(),
        Kind::CXXInheritedCtorInitExpr => {
            let heir = Function::of(node.function()?)?;
            let takes_the_same =
                |found: &Function<'_>| found.parameters().map(Node::ty).eq(heir.parameters().map(Node::ty));
            Class::of_object(node)?.constructors().find(takes_the_same)
        }
        _ if node.is_construction() => Construction::of(node).filter(|_| !node.is_elidable())?.constructor(),
        _ => Call::of(node)?.function(),
    }
}

impl Facts {
    /// The nodes of code that can run: no templates as written, and nothing within `sizeof` and its like.
    pub fn potentially_evaluated(&self) -> impl Iterator<Item = Node<'_>> {
        let mut skipped: Option<Node<'_>> = None;
        self.nodes().filter(move |&node| {
            if node.in_pattern() || skipped.is_some_and(|outer| outer.holds(node)) {
                return false;
            }
            // The declaration of an inherited constructor repeats that of the base.
            let hides_its_parts = matches!(
                node.kind(),
                Kind::UnaryExprOrTypeTraitExpr
                    | Kind::CXXNoexceptExpr
                    | Kind::CXXTypeidExpr
                    | Kind::RequiresExpr
                    | Kind::ConstructorUsingShadowDecl
                    | Kind::TypeAliasDecl
                    | Kind::TypedefDecl
                    | Kind::TemplateArgument
            );
            skipped = hides_its_parts.then_some(node);
            true
        })
    }
}

impl Function<'_> {
    /// Whether its type promises that no exception leaves it. None if that rests on a condition that the dump does not
    /// work out.
    pub fn is_non_throwing(self) -> Option<bool> {
        promises_not_to_throw(self.node.type_text())
    }
}

impl Node<'_> {
    /// The same for the function that a call or construction runs, be it the library's.
    pub fn calls_non_throwing(self) -> Option<bool> {
        match Call::of(self) {
            Some(call) if call.callee.is(Kind::MemberExpr) => call.function()?.is_non_throwing(),
            Some(call) => {
                promises_not_to_throw(call.callee.type_text()).filter(|_| !call.callee.signature().is_empty())
            }
            None => promises_not_to_throw(self.signature()).filter(|_| self.is_construction()),
        }
    }

    /// The operand of `sizeof` or `alignof`, if it is a type.
    pub fn type_operand(self) -> Option<crate::types::Type> {
        self.raw().arg_type.as_ref()?.resolved()
    }

    /// The value of a `requires` expression.
    pub fn is_satisfied(self) -> bool {
        self.raw().satisfied
    }
}

fn promises_not_to_throw(signature: &str) -> Option<bool> {
    let head = signature.split(" -> ").next()?;
    if [" noexcept", " noexcept(true)", " throw()"].iter().any(|promise| head.ends_with(promise)) {
        return Some(true);
    }
    (head.ends_with(" noexcept(false)") || !head.contains(" noexcept")).then_some(false)
}
