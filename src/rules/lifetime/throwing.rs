//! Calls that never return, because the example's function throws on every path.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::facts::{CallGraph, Facts, Function, Initializer, Kind, Node, Subobject};

/// A longer chain of calls is not followed.
const MOST_DEPTH: usize = 16;

pub struct Throwers<'a> {
    calls: CallGraph<'a>,
    known: RefCell<HashMap<usize, bool>>,
}

impl<'a> Throwers<'a> {
    pub fn of(facts: &'a Facts) -> Throwers<'a> {
        Throwers { calls: CallGraph::of(facts), known: RefCell::default() }
    }

    /// The call or construction that an expression is, if it is sure to throw.
    pub fn failing_call(&self, value: Node<'a>) -> Option<Node<'a>> {
        Some(outermost_call(value)).filter(|&call| self.fails(call, 0))
    }

    fn fails(&self, call: Node<'a>, depth: usize) -> bool {
        let callee = self.calls.callee(call).filter(|callee| !callee.node.is_overridable() && depth < MOST_DEPTH);
        let Some(function) = callee.and_then(|callee| self.calls.definition(callee)) else { return false };
        let key = function.node.key();
        if let Some(&known) = self.known.borrow().get(&key) {
            return known;
        }
        // The function may call itself.
        self.known.borrow_mut().insert(key, false);
        let throws = function.is_non_throwing() == Some(false) && self.always_throws(function, depth + 1);
        self.known.borrow_mut().insert(key, throws);
        throws
    }

    fn always_throws(&self, function: Function<'a>, depth: usize) -> bool {
        // The handlers of a function-try-block may return.
        let Some(body) = function.node.children_of(Kind::CompoundStmt).next() else { return false };
        let always_runs = |part: &Initializer<'a>| !matches!(part.subobject, Subobject::Base { is_virtual: true, .. });
        let initializers = Initializer::all_of(function).filter(always_runs).map(|part| part.value);
        let may_leave = |part: Node<'a>| matches!(part.kind(), Kind::ReturnStmt | Kind::GotoStmt);
        let statements = body.children().take_while(|statement| !statement.evaluated().any(may_leave));
        initializers.chain(statements.flat_map(values_of)).map(outermost_call).any(|value| match value.kind() {
            // A bare `throw;` keeps the handled exception alive, which the caller's comment would deny.
            Kind::CXXThrowExpr => value.operand().is_some(),
            _ => self.fails(value, depth),
        })
    }
}

/// The initializers of a declaration, or else the statement itself.
fn values_of(statement: Node<'_>) -> Vec<Node<'_>> {
    match statement.kind() {
        Kind::DeclStmt => statement.children_of(Kind::VarDecl).filter_map(Node::initializer).collect(),
        _ => vec![statement],
    }
}

/// Looks through `T(…)` and a copy that is elided.
fn outermost_call(value: Node<'_>) -> Node<'_> {
    let value = value.bare();
    let is_transparent = value.is(Kind::CXXFunctionalCastExpr) || value.is_elidable();
    value.operand().filter(|_| is_transparent).map_or(value, outermost_call)
}
