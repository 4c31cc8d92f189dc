//! The example's functions among which a call chooses, [over.match.funcs].

use super::{Argument, Sort, Types};
use crate::facts::{Call, Class, Function, Home, Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

/// Each once, the chosen one among them. It may miss some, and has none that lookup does not find.
pub fn candidates<'a>(cx: &'a Context<'a>, call: Call<'a>) -> Vec<Function<'a>> {
    let Some(chosen) = call.function().map(Function::overload) else { return Vec::new() };
    let name = call.name();
    let spelled = call.callee.spelled_span().and_then(|span| cx.syntax.name_in(span, name));
    let is_qualified = spelled.is_some_and(|spelled| spelled.is_qualified());
    let object = if call.is_operator() { call.node.arguments().next() } else { call.object() };
    let object_class = object.and_then(|object| {
        match (Types { facts: cx.facts, near: call.node }).sort(&Argument::object(cx, object).ty?) {
            Sort::Class(class) => Some(class),
            _ => None,
        }
    });
    let members = functions(object_class.map(|class| class.find_members(name)).unwrap_or_default());
    let is_member = |found: &Node<'a>| matches!(found.home(), Home::Class(_));
    let mut found = if call.is_operator() {
        let visible = call.callee.look_up(name).into_iter().find(|level| !level.iter().any(is_member));
        [members, functions(visible.unwrap_or_default()), associated_functions(cx, call)].concat()
    } else if let Some(class) = chosen.class() {
        if members.contains(&chosen) && !is_qualified { members } else { functions(class.members_named(name)) }
    } else if is_qualified {
        let is_beside =
            |other: &Node<'a>| other.home() == chosen.node.home() && other.name_offset() < call.node.start();
        functions(cx.facts.declarations_named(name).filter(is_beside).collect())
    } else {
        let visible = call.callee.look_up(name).into_iter().next().unwrap_or_default();
        let is_local = |found: &Node<'a>| found.is_function() && matches!(found.home(), Home::Block(_));
        let looks_further = !visible.iter().any(is_local) && !call.is_callee_parenthesized();
        [functions(visible), if looks_further { associated_functions(cx, call) } else { Vec::new() }].concat()
    };
    if !found.contains(&chosen) {
        return vec![chosen];
    }
    found.sort_by_key(|function| function.node.key());
    found.dedup();
    found
}

fn functions(declarations: Vec<Node<'_>>) -> Vec<Function<'_>> {
    declarations.into_iter().map(Node::entity).filter_map(Function::of).collect()
}

/// The functions that argument-dependent lookup finds for a call, if it takes place, [basic.lookup.argdep].
pub fn associated_functions<'a>(cx: &'a Context<'a>, call: Call<'a>) -> Vec<Function<'a>> {
    let types = Types { facts: cx.facts, near: call.node };
    let written = call.node.arguments().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr));
    let associated: Vec<_> =
        written.filter_map(|argument| Argument::of(cx, argument).ty).flat_map(|ty| types.associated(&ty)).collect();
    // A template's call is looked up again when it is instantiated, which may be at the end of the file.
    let is_seen = |found: &Node<'a>| call.is_dependent() || found.name_offset() < call.node.start();
    let is_associated = |found: &Node<'a>| match found.home() {
        Home::Friend(class) => associated.contains(&class),
        Home::Namespace(path) => associated.iter().any(|entity| entity.namespace_path() == path),
        _ => false,
    };
    functions(cx.facts.declarations_named(call.name()).filter(is_seen).filter(is_associated).collect())
}

impl<'a> Types<'a> {
    /// The example's classes and enumerations whose namespaces are searched for an argument of a type.
    pub fn associated(self, ty: &Type) -> Vec<Node<'a>> {
        let mut found = Vec::new();
        ty.any(&mut |part| {
            match self.sort(part) {
                Sort::Class(class) => found.extend(class.lineage().into_iter().map(|class: Class<'a>| class.node)),
                Sort::Enumeration(enumeration) => found.push(enumeration),
                _ => {}
            }
            false
        });
        found
    }
}
