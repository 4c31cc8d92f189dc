//! What the standard says of the order of an operation's operands, and two of them for which it matters.

use super::Scene;
use crate::base::standard::Standard;
use crate::facts::{Access, Binary, Call, Deed, Kind, Node, Place};

/// Only so many operands with side effects are compared with one another.
const MOST_OPERANDS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequencing {
    /// The operands of most built-in operators.
    Unsequenced,
    /// The same operators, overloaded.
    Overloaded,
    Arguments,
    Braces,
    /// Since C++17.
    LeftFirst,
    /// Since C++17.
    RightFirst,
    /// Since C++17, what names the function comes before the arguments.
    CalleeFirst,
}

impl Sequencing {
    pub fn is_fixed(self, standard: Standard) -> bool {
        match self {
            Sequencing::Braces => true,
            Sequencing::LeftFirst | Sequencing::RightFirst | Sequencing::CalleeFirst => standard >= Standard::Cxx17,
            Sequencing::Unsequenced | Sequencing::Overloaded | Sequencing::Arguments => false,
        }
    }

    fn may_interleave(self, standard: Standard) -> bool {
        self == Sequencing::Unsequenced || self != Sequencing::Braces && standard < Standard::Cxx17
    }
}

/// Two accesses in different operands, in the order of the text.
pub struct Conflict<'a> {
    pub sequencing: Sequencing,
    pub left: Access<'a>,
    pub right: Access<'a>,
    pub is_undefined: bool,
}

/// The symbol of an operator, built in or overloaded.
pub fn symbol(node: Node<'_>) -> &str {
    match Call::of(node).filter(|call| call.is_operator()) {
        Some(call) => call.name().trim_start_matches("operator"),
        None if node.is(Kind::ArraySubscriptExpr) => "[]",
        None => node.operator(),
    }
}

fn of_operator(symbol: &str, is_overloaded: bool) -> Option<Sequencing> {
    Some(match symbol {
        // Built in, they have always been ordered. Overloaded, their loss of the short circuit is the greater news.
        "&&" | "||" => return None,
        "," if !is_overloaded => return None,
        "<<" | ">>" | "[]" | "->*" | ".*" | "," => Sequencing::LeftFirst,
        _ if symbol.ends_with('=') && !matches!(symbol, "==" | "!=" | "<=" | ">=") => Sequencing::RightFirst,
        _ if is_overloaded => Sequencing::Overloaded,
        _ => Sequencing::Unsequenced,
    })
}

/// The lists of operands of an operation, each with what holds within it.
fn operands(node: Node<'_>) -> Vec<(Sequencing, Vec<Node<'_>>)> {
    if let Some(binary) = Binary::of(node) {
        return Vec::from_iter(of_operator(symbol(node), false).map(|order| (order, vec![binary.left, binary.right])));
    }
    match Call::of(node) {
        Some(call) if call.is_operator() && symbol(node) != "()" => {
            Vec::from_iter(of_operator(symbol(node), true).map(|order| (order, node.arguments().collect())))
        }
        Some(call) => {
            let callee = call.object().unwrap_or(call.callee);
            let with_callee =
                call.arguments().take(MOST_OPERANDS).map(|one| (Sequencing::CalleeFirst, vec![callee, one]));
            std::iter::once((Sequencing::Arguments, call.arguments().collect())).chain(with_callee).collect()
        }
        None if node.is(Kind::InitListExpr) || node.is_construction() && node.is_list_initialization() => {
            vec![(Sequencing::Braces, node.children().collect())]
        }
        None if node.is_construction() => vec![(Sequencing::Arguments, node.arguments().collect())],
        None => Vec::new(),
    }
}

/// The gravest conflict between two operands of an operation.
pub fn conflict<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Conflict<'a>> {
    let mut conflicts = Vec::new();
    for (sequencing, operands) in operands(node) {
        // What the compiler fills in, such as a default member initializer, is not among the author's operands.
        let written = operands.iter().filter(|operand| !operand.is(Kind::CXXDefaultInitExpr));
        let mut footprints: Vec<_> = written.map(|&operand| scene.footprints.of(operand).to_vec()).collect();
        if let (Some(target), Some(first)) = (read_target(node), footprints.first_mut()) {
            first.push(target);
        }
        footprints.retain(|footprint| !footprint.is_empty());
        footprints.truncate(MOST_OPERANDS);
        for (position, earlier) in footprints.iter().enumerate() {
            let later: Vec<_> = footprints.iter().skip(position + 1).flatten().cloned().collect();
            let pairs = later.iter().flat_map(|right| earlier.iter().map(move |left| (left, right)));
            conflicts.extend(pairs.filter(|(left, right)| left.conflicts_with(right)).map(|(left, right)| {
                let is_certain = |access: &Access<'_>| access.is_direct() && !access.is_conditional;
                let is_undefined = sequencing.may_interleave(scene.cx.standard)
                    && left.place == right.place
                    && is_certain(left)
                    && is_certain(right);
                Conflict { sequencing, left: strongest(left, earlier), right: strongest(right, &later), is_undefined }
            }));
        }
    }
    let gravity = |conflict: &Conflict<'_>| {
        let both_change = conflict.left.changes() && conflict.right.changes();
        (!conflict.is_undefined, conflict.sequencing.is_fixed(scene.cx.standard), conflict.left.prints(), !both_change)
    };
    conflicts.into_iter().min_by_key(gravity)
}

/// A call that reads an object and changes it too is said to change it.
fn strongest<'a>(access: &Access<'a>, beside: &[Access<'a>]) -> Access<'a> {
    let change = beside.iter().find(|other| other.changes() && other.by == access.by && other.place == access.place);
    change.unwrap_or(access).clone()
}

/// A compound assignment reads its left operand, and the tree has no node for that.
fn read_target(node: Node<'_>) -> Option<Access<'_>> {
    let left = Binary::of(node).filter(|_| node.is(Kind::CompoundAssignOperator))?.left;
    Some(Access { is_pending: false, ..Access::new(Place::of(left)?, Deed::Read, left) })
}
