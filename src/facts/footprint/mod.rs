//! What evaluating an expression is seen to read, change and print, also within the example's own functions.
//!
//! [`super::Effects`] bounds that from above, so that a rewrite is safe. This bounds it from below, so that a remark
//! has evidence: what is not listed may happen all the same.

mod calls;
mod place;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

pub use place::{Place, Root, Step};

use super::{Call, CastKind, Construction, Kind, Node};

/// A longer footprint is cut, which keeps the work linear.
const MOST_ACCESSES: usize = 48;
const MOST_NESTED_CALLS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Deed {
    Read,
    Write,
    /// Adds to a number, which comes to the same in any order.
    Add,
    /// Looks up a key with `[]`, which adds it if it is missing.
    Insert,
    /// Moves from it.
    Move,
}

#[derive(Clone)]
pub struct Access<'a> {
    pub place: Place<'a>,
    pub deed: Deed,
    /// The operator that does it, or the call within which it happens.
    pub by: Node<'a>,
    /// Whether it is a postfix operator's write that may still be outstanding when the expression has its value.
    pub is_pending: bool,
    /// Whether a condition within the expression may skip it.
    pub is_conditional: bool,
}

impl<'a> Access<'a> {
    pub fn new(place: Place<'a>, deed: Deed, by: Node<'a>) -> Access<'a> {
        Access { place, deed, by, is_pending: by.is_postfix_operator(), is_conditional: false }
    }

    pub fn changes(&self) -> bool {
        self.deed != Deed::Read
    }

    pub fn prints(&self) -> bool {
        self.place.root == Root::Output && self.changes()
    }

    /// Whether a built-in operator does it. What a function does is never interleaved with its caller's work.
    pub fn is_direct(&self) -> bool {
        !self.by.is_call() && !self.by.is_construction()
    }

    /// Whether it can make a difference which of the two comes first.
    pub fn conflicts_with(&self, other: &Access<'a>) -> bool {
        self.place.overlaps(&other.place)
            && match (self.deed, other.deed) {
                (Deed::Read, Deed::Read) | (Deed::Insert, Deed::Insert) => false,
                (Deed::Add, Deed::Add) => self.is_direct() && other.is_direct(),
                (Deed::Insert, _) | (_, Deed::Insert) => self.place == other.place,
                _ => true,
            }
    }
}

pub type Footprint<'a> = Rc<Vec<Access<'a>>>;

/// Works footprints out on demand, and remembers them.
#[derive(Default)]
pub struct Footprints<'a> {
    expressions: RefCell<HashMap<usize, Footprint<'a>>>,
    functions: RefCell<HashMap<usize, Footprint<'a>>>,
    nested_calls: Cell<usize>,
}

impl<'a> Footprints<'a> {
    /// Of an expression or a statement.
    pub fn of(&self, node: Node<'a>) -> Footprint<'a> {
        if let Some(known) = self.expressions.borrow().get(&node.key()) {
            return Rc::clone(known);
        }
        let footprint = Rc::new(distinct(self.gather(node)));
        // Within a call, a recursive function's footprint is still incomplete.
        if self.nested_calls.get() == 0 {
            self.expressions.borrow_mut().insert(node.key(), Rc::clone(&footprint));
        }
        footprint
    }

    /// What a call of a function does, in terms of its own parameters and object.
    pub fn of_function(&self, function: Node<'a>) -> Footprint<'a> {
        if let Some(known) = self.functions.borrow().get(&function.key()) {
            return Rc::clone(known);
        }
        let depth = self.nested_calls.get();
        let Some(definition) = function.definition().filter(|_| depth < MOST_NESTED_CALLS) else {
            return Footprint::default();
        };
        self.functions.borrow_mut().insert(function.key(), Footprint::default());
        self.nested_calls.set(depth + 1);
        let parts = definition.children_of(Kind::CXXCtorInitializer).chain(definition.body());
        let accesses: Vec<_> = parts.flat_map(|part| self.of(part).to_vec()).collect();
        self.nested_calls.set(depth);
        let outliving = accesses.into_iter().filter_map(|access| calls::seen_by_caller(access, definition));
        let footprint = Rc::new(distinct(outliving.collect()));
        self.functions.borrow_mut().insert(function.key(), Rc::clone(&footprint));
        footprint
    }

    fn gather(&self, node: Node<'a>) -> Vec<Access<'a>> {
        use Kind::*;
        let is_unevaluated = matches!(
            node.kind(),
            UnaryExprOrTypeTraitExpr | CXXNoexceptExpr | CXXTypeidExpr | RequiresExpr | OpaqueValueExpr | RecoveryExpr
        );
        if is_unevaluated || node.is_class() {
            return Vec::new();
        }
        let branches = node.is(ConditionalOperator) || matches!(node.operator(), "&&" | "||");
        let mut accesses = Vec::new();
        for part in node.children().filter(|part| part.is_expression() || !node.is(LambdaExpr)) {
            let is_first = part.position() == 0;
            let is_completed =
                node.is_call() || node.is_construction() || is_first && (branches || node.operator() == ",");
            accesses.extend(self.of(part).iter().map(|access| Access {
                is_pending: access.is_pending && !is_completed,
                is_conditional: access.is_conditional || branches && !is_first,
                ..access.clone()
            }));
        }
        if let Some(call) = Call::of(node) {
            accesses.extend(self.of_call(call));
        } else if let Some(construction) = Construction::of(node) {
            accesses.extend(self.of_construction(construction));
        } else if let Some(deed) = deed_of(node)
            && let Some(place) = node.operand().and_then(Place::of)
        {
            accesses.push(Access::new(place.clone(), deed, node));
            if node.is_postfix_operator() && !node.is_discarded() {
                accesses.push(Access::new(place, Deed::Read, node));
            }
        }
        accesses
    }
}

/// What a built-in operator does to its first operand.
fn deed_of(node: Node<'_>) -> Option<Deed> {
    match node.operator() {
        "++" | "--" | "+=" | "-=" => Some(Deed::Add),
        _ if node.modifies() => Some(Deed::Write),
        _ => node.casts(CastKind::LValueToRValue).then_some(Deed::Read),
    }
}

fn distinct(accesses: Vec<Access<'_>>) -> Vec<Access<'_>> {
    let mut kept: Vec<Access<'_>> = Vec::new();
    for access in accesses {
        let is_alike = |other: &Access<'_>| {
            other.deed == access.deed
                && other.is_direct() == access.is_direct()
                && other.is_pending == access.is_pending
                && other.is_conditional == access.is_conditional
        };
        if kept.len() < MOST_ACCESSES && !kept.iter().any(|other| other.place == access.place && is_alike(other)) {
            kept.push(access);
        }
    }
    kept
}

impl Node<'_> {
    /// Whether it is a built-in assignment, increment or decrement.
    pub fn modifies(self) -> bool {
        self.is(Kind::CompoundAssignOperator) || matches!(self.operator(), "=" | "++" | "--")
    }

    pub fn is_postfix_operator(self) -> bool {
        self.is(Kind::UnaryOperator) && self.raw().is_postfix
    }
}
