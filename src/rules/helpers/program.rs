//! The example as a program that runs: what calls what, and which of it a reader of its output would notice.

use std::collections::BTreeMap;

use super::labels::within_those_of;
use crate::facts::{Call, CallGraph, Function, Kind, Node, Reach};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::types::Type;

/// How many differing instantiations of one construct are remarked on.
const MOST_VARIANTS: usize = 4;

pub struct Program<'c, 'a> {
    pub cx: &'c Context<'a>,
    pub calls: CallGraph<'a>,
    noticeable: Reach,
}

impl<'c, 'a> Program<'c, 'a> {
    pub fn of(cx: &'c Context<'a>) -> Program<'c, 'a> {
        let calls = CallGraph::of(cx.facts);
        let noticeable = calls.reaching(|node| prints(node) || changed_variable(node).is_some_and(has_static_storage));
        Program { cx, calls, noticeable }
    }

    /// What the author wrote and can run, once for each instantiation, unless an error touches it.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let facts = self.cx.facts;
        facts.potentially_evaluated().filter(move |node| {
            !node.is_synthetic()
                && !node.is_invalid()
                && node.cover().is_some_and(|span| facts.error_in(span).is_none())
        })
    }

    /// Whether it prints, or changes a global or static variable, so that it matters whether and when it runs.
    pub fn is_noticeable(&self, function: Function<'a>) -> bool {
        self.noticeable.includes(function)
    }

    /// The same for an expression or statement.
    pub fn leaves_a_trace(&self, node: Node<'a>) -> bool {
        self.noticeable.is_from(node, &self.calls)
    }

    /// An expression between backticks, or other words for it if it is too long.
    pub fn mention(&self, node: Node<'a>, otherwise: &str) -> String {
        self.cx.quote(node).map_or(otherwise.to_owned(), |text| format!("`{text}`"))
    }

    /// The type of an expression or variable, without reference and qualifiers.
    pub fn type_name(&self, node: Node<'a>) -> Option<String> {
        Some(self.cx.name_type(&node.ty().map(Type::without_reference)?.unqualified(), node))
    }

    /// Adds what `describe` says of each node. What does not hold for all instantiations names those for which it does.
    pub fn remark_on(&self, remarks: &mut Remarks, describe: impl Fn(Node<'a>) -> Option<Remark>) {
        let mut in_templates = BTreeMap::<_, Vec<(Remark, Vec<Node<'a>>)>>::new();
        for node in self.nodes() {
            let Some(remark) = describe(node) else { continue };
            if !node.in_instance() {
                remarks.add(remark);
                continue;
            }
            let variants = in_templates.entry((remark.subject, node.kind() as usize)).or_default();
            match variants.iter_mut().find(|(known, _)| *known == remark) {
                Some((_, nodes)) => nodes.push(node),
                None => variants.push((remark, vec![node])),
            }
        }
        for variants in in_templates.into_values() {
            let shown = variants.into_iter().take(MOST_VARIANTS);
            remarks.extend(shown.map(|(remark, nodes)| self.naming_instantiations(remark, &nodes)));
        }
    }

    fn naming_instantiations(&self, remark: Remark, nodes: &[Node<'a>]) -> Remark {
        let mut around = nodes.iter().take(1).flat_map(|&node| std::iter::once(node).chain(node.ancestors()));
        let is_static_member = |node: Node<'a>| has_static_storage(node) && node.parent().is_some_and(Node::is_class);
        let name = around
            .find(|&scope| scope.is_function() || scope.is_class() || is_static_member(scope))
            .and_then(Node::name_offset);
        let namesakes = name.into_iter().flat_map(|name| self.cx.facts.declared_at(name));
        let is_instantiated = |scope: &Node<'a>| {
            let is_defined = Function::of(*scope).is_none_or(|function| self.calls.definition(function).is_some());
            scope.in_instance() && !scope.in_pattern() && is_defined
        };
        let holds_in_all = nodes.len() >= namesakes.filter(is_instantiated).count();
        if holds_in_all { remark } else { within_those_of(self.cx, remark, nodes, ':') }
    }
}

/// `rank` if a condition holds, and else routine.
pub fn rank_if(condition: bool, rank: Rank) -> Rank {
    if condition { rank } else { Rank::Routine }
}

/// "a, then b", "a, b, then c".
pub fn in_turn(steps: &[String]) -> String {
    match steps.split_last() {
        Some((last, earlier)) if !earlier.is_empty() => format!("{}, then {last}", earlier.join(", ")),
        _ => steps.concat(),
    }
}

/// A call of one of the library's functions with these names.
pub fn library_call<'a>(node: Node<'a>, names: &[&str]) -> Option<Call<'a>> {
    Call::of(node).filter(|call| call.callee.target().is_none() && names.contains(&call.name()))
}

pub fn prints(node: Node<'_>) -> bool {
    library_call(node, &["operator<<", "printf", "fprintf", "puts", "fputs", "putchar", "print", "println"]).is_some()
}

/// The lvalue that an expression assigns, steps or appends to.
pub fn changed_place(node: Node<'_>) -> Option<Node<'_>> {
    let is_built_in = node.is(Kind::CompoundAssignOperator) || matches!(node.operator(), "=" | "++" | "--");
    match library_call(node, &["operator=", "operator+=", "operator++", "push_back", "emplace_back"]) {
        Some(call) => call.object().map(Node::bare),
        None => node.operand().filter(|_| is_built_in).map(Node::bare),
    }
}

/// The same, if it is a whole variable.
pub fn changed_variable(node: Node<'_>) -> Option<Node<'_>> {
    changed_place(node)?
        .target()
        .filter(|target| matches!(target.kind(), Kind::VarDecl | Kind::VarTemplateSpecializationDecl))
}

/// Whether some expression assigns, steps or appends to a variable or parameter.
pub fn is_changed(variable: Node<'_>) -> bool {
    variable.uses().any(|name| name.ancestors().take(3).any(|user| changed_place(user) == Some(name)))
}

/// Whether the example is a whole program, so that what it does not define is missing.
pub fn has_main(cx: &Context<'_>) -> bool {
    cx.facts.declarations_named("main").any(is_main)
}

/// Whether it is a `main` that the author wrote.
pub fn is_main(node: Node<'_>) -> bool {
    node.is(Kind::FunctionDecl) && node.name() == "main" && node.owner().is_none() && node.name_offset().is_some()
}

/// Whether a variable lasts for the whole program or thread.
pub fn has_static_storage(variable: Node<'_>) -> bool {
    matches!(variable.kind(), Kind::VarDecl | Kind::VarTemplateSpecializationDecl) && !variable.is_automatic()
}
