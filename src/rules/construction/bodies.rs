//! The constructors of an object's bases and members, in the order in which their bodies run: [class.base.init].

use super::{destination, remark_at};
use crate::facts::{Construction, Function, Initializer, Kind, Node, Subobject};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::{Program, in_turn};

/// A longer sequence is no help.
const MOST_BODIES: usize = 8;
const MOST_VISITS: usize = 64;

pub fn remark<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let node = construction.node;
    let is_subobject = node.user().is_some_and(|(user, _)| user.is(Kind::CXXCtorInitializer));
    let is_elided = construction.arguments().next().and_then(|source| source.bare().target());
    let is_elided =
        is_elided.is_some_and(Node::is_returned_in_place) && destination::of(node) == destination::Destination::Result;
    if is_subobject || is_elided || node.is_omitted_element() || node.ty()?.elements().is_some() {
        return None;
    }
    let constructor = program.calls.callee(node)?;
    let mut walk = Walk { program, bodies: Vec::new(), visits: 0, has_virtual_base: false };
    walk.enter(constructor, true)?;
    let own = program.cx.name_function(constructor);
    if walk.bodies.iter().all(|body| *body == own) || walk.bodies.len() > MOST_BODIES {
        return None;
    }
    let class = construction.class()?.name();
    let parts = match walk.has_virtual_base {
        true => "each virtual base once, then the other bases and the members in the order of their declaration",
        false => "its bases and then its members, in the order of their declaration",
    };
    let has_bases = construction.class()?.bases().next().is_some();
    let built = if has_bases { parts } else { "its members, in the order of their declaration" };
    let is_delegating = program
        .calls
        .definition(constructor)
        .into_iter()
        .flat_map(Initializer::all_of)
        .any(|first| first.subobject == Subobject::Whole);
    let note = match constructor.node.has_default_body() {
        _ if construction.class()?.node.is_closure() => {
            Some("Copying or moving a closure copies or moves each of its captures.".to_owned())
        }
        _ if is_delegating || constructor.name() != class => None,
        true => Some(format!("The compiler's `{own}` constructs {built}.")),
        false => Some(format!("Before its own body runs, a constructor of `{class}` constructs {built}.")),
    };
    let remark = remark_at(node, Rank::Selecting)?.comment(format!("runs {}", in_turn(&walk.bodies)));
    let remark = remark.making_point(parts);
    Some(match note {
        Some(note) => remark.note(note, "class.base.init"),
        None => remark,
    })
}

struct Walk<'p, 'a> {
    program: &'p Program<'p, 'a>,
    /// Only those that leave a trace.
    bodies: Vec<String>,
    visits: usize,
    has_virtual_base: bool,
}

impl<'a> Walk<'_, 'a> {
    /// Gives none if something else that leaves a trace runs in between, so that the list would mislead.
    fn enter(&mut self, constructor: Function<'a>, is_most_derived: bool) -> Option<()> {
        let program = self.program;
        self.visits += 1;
        if !program.is_noticeable(constructor) {
            return Some(());
        }
        let definition = program.calls.definition(constructor).filter(|_| self.visits <= MOST_VISITS)?;
        for initializer in Initializer::all_of(definition) {
            let is_complete = match initializer.subobject {
                Subobject::Base { is_virtual: true, .. } if !is_most_derived => continue,
                Subobject::Base { is_virtual, .. } => {
                    self.has_virtual_base |= is_virtual;
                    false
                }
                Subobject::Member(_) => true,
                Subobject::Whole => is_most_derived,
            };
            if program.leaves_a_trace(initializer.value) {
                let value = built(initializer.value);
                let is_simple =
                    value.ty()?.elements().is_none() && !value.children().any(|part| program.leaves_a_trace(part));
                let inner =
                    program.calls.callee(value).filter(|found| is_simple && found.node.is(Kind::CXXConstructorDecl))?;
                self.enter(inner, is_complete)?;
            }
        }
        let mut body =
            definition.node.children().filter(|part| matches!(part.kind(), Kind::CompoundStmt | Kind::CXXTryStmt));
        if body.any(|body| program.leaves_a_trace(body)) {
            self.bodies.push(program.cx.name_function(constructor));
        }
        Some(())
    }
}

/// The construction within `T(1)`.
fn built(value: Node<'_>) -> Node<'_> {
    let value = value.bare();
    value.operand().filter(|_| value.is(Kind::CXXFunctionalCastExpr)).map_or(value, built)
}
