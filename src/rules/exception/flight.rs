//! Follows each exception from its `throw` outwards, through the calls of the example: [except.throw].

use std::collections::{BTreeMap, HashMap, HashSet};

use super::matching::{Fit, Shape, Shapes};
use crate::facts::{Call, CastKind, Category, Class, Coroutine, Function, Handler, Kind, Node, Try};
use crate::rules::helpers::program::{Program, is_main, library_call};
use crate::types::Type;

/// How many places all the exceptions of an example are followed through.
const MOST_STEPS: usize = 5_000;
/// How many of the handlers that one exception passes are remembered.
const MOST_PASSED: usize = 16;

#[derive(Clone, PartialEq)]
pub struct Exception<'a> {
    pub shape: Shape<'a>,
    pub name: String,
    /// Whether a function of the library throws it. Most such calls never do, so only its handler is of interest.
    pub is_from_library: bool,
}

#[derive(Clone)]
pub struct Landing<'a> {
    pub exception: Exception<'a>,
    /// None if it leaves `main`.
    pub handler: Option<(Handler<'a>, Fit)>,
    /// The handlers that it is offered to before, in vain.
    pub passed: Vec<(Handler<'a>, Fit)>,
}

pub struct Flights<'a> {
    pub shapes: Shapes<'a>,
    /// By the key of the `throw`, or of a handler that rethrows at its end.
    landings: HashMap<usize, Vec<Landing<'a>>>,
    /// By the key of the handler.
    caught: HashMap<usize, Vec<(Exception<'a>, Fit)>>,
    /// By the key of the throw or call from which an exception would leave a function that must not throw, or a
    /// destructor.
    boundaries: HashMap<usize, Function<'a>>,
    /// The places from which an exception leaves a constructor, by the key of its definition.
    pub interrupted: BTreeMap<usize, (Function<'a>, Vec<Node<'a>>)>,
    steps: usize,
}

impl<'a> Flights<'a> {
    pub fn of(program: &Program<'_, 'a>) -> Flights<'a> {
        let mut flights = Flights {
            shapes: Shapes::of(program.cx.facts),
            landings: HashMap::new(),
            caught: HashMap::new(),
            boundaries: HashMap::new(),
            interrupted: BTreeMap::new(),
            steps: 0,
        };
        let thrown = |throw: Node<'a>| {
            if let Some(name) = thrown_by_library(throw) {
                let exception =
                    Exception { shape: Shape::Library(name), name: format!("std::{name}"), is_from_library: true };
                return Some((throw, exception));
            }
            let value = throw.operand().filter(|_| throw.is(Kind::CXXThrowExpr))?;
            let shape = flights.shapes.shape(&value.ty()?.unqualified(), throw);
            Some((throw, Exception { shape, name: program.type_name(value)?, is_from_library: false }))
        };
        let mut waiting: Vec<_> = program.nodes().filter_map(thrown).collect();
        while let Some((origin, exception)) = waiting.pop() {
            let landings = flights.follow(program, origin, &exception);
            for (handler, fit) in landings.iter().filter_map(|landing| landing.handler) {
                let known = flights.caught.entry(handler.node.key()).or_default();
                if known.iter().all(|(other, _)| *other != exception) {
                    known.push((exception.clone(), fit));
                    waiting.extend(rethrows(handler).map(|again| (again, exception.clone())));
                }
            }
            flights.landings.entry(origin.key()).or_default().extend(landings);
        }
        if flights.steps >= MOST_STEPS {
            // Some of the landings would read as if they were all.
            flights.landings.clear();
        }
        flights
    }

    pub fn landings(&self, origin: Node<'a>) -> &[Landing<'a>] {
        self.landings.get(&origin.key()).map_or(&[], Vec::as_slice)
    }

    pub fn caught_by(&self, handler: Handler<'a>) -> &[(Exception<'a>, Fit)] {
        self.caught.get(&handler.node.key()).map_or(&[], Vec::as_slice)
    }

    pub fn boundary(&self, site: Node<'a>) -> Option<Function<'a>> {
        self.boundaries.get(&site.key()).copied()
    }

    fn follow(&mut self, program: &Program<'_, 'a>, origin: Node<'a>, exception: &Exception<'a>) -> Vec<Landing<'a>> {
        let mut landings = Vec::new();
        let mut seen = HashSet::new();
        let mut waiting = vec![(origin, Vec::new())];
        while let Some((site, passed)) = waiting.pop().filter(|_| self.steps < MOST_STEPS) {
            self.steps += 1;
            let Some(function) = site.function().and_then(Function::of) else { continue };
            let mut landing = Landing { exception: exception.clone(), handler: None, passed };
            if !seen.insert(site.key()) || self.search(function, site, &mut landing).is_none() {
                continue;
            }
            if landing.handler.is_some() || is_main(function.node) {
                landings.push(landing);
                continue;
            }
            // The promise's `unhandled_exception` gets it, and not the caller.
            if function.node.children().find_map(Coroutine::of).is_some_and(|coroutine| coroutine.body.holds(site)) {
                continue;
            }
            let is_non_throwing = function.is_non_throwing();
            let is_boundary = is_non_throwing == Some(true) || function.node.is(Kind::CXXDestructorDecl);
            if is_boundary && !exception.is_from_library {
                self.boundaries.insert(site.key(), function);
            }
            if is_non_throwing == Some(false) {
                waiting
                    .extend(call_sites(program, function).into_iter().rev().map(|next| (next, landing.passed.clone())));
            }
        }
        landings
    }

    /// Offers the exception to the handlers of one function. None if it cannot be told whether one matches.
    fn search(&mut self, function: Function<'a>, site: Node<'a>, landing: &mut Landing<'a>) -> Option<()> {
        let around = site.ancestors().take_while(|&outer| outer != function.node).filter_map(Try::of);
        let whole = function.node.children().find_map(Try::of);
        for block in around.filter(|&block| block.block.holds(site) && Some(block) != whole) {
            self.offer(block, landing)?;
            if landing.handler.is_some() {
                return Some(());
            }
        }
        if whole.is_some_and(|whole| whole.handlers().any(|handler| handler.node.holds(site))) {
            return Some(());
        }
        if function.node.is(Kind::CXXConstructorDecl) && !landing.exception.is_from_library {
            self.interrupted.entry(function.node.key()).or_insert((function, Vec::new())).1.push(site);
        }
        whole.map_or(Some(()), |whole| self.offer(whole, landing))
    }

    fn offer(&self, block: Try<'a>, landing: &mut Landing<'a>) -> Option<()> {
        for handler in block.handlers() {
            let fit = self.shapes.fit(&landing.exception.shape, handler)?;
            if fit.catches() {
                landing.handler = Some((handler, fit));
                break;
            }
            if landing.passed.len() < MOST_PASSED {
                landing.passed.push((handler, fit));
            }
        }
        Some(())
    }
}

/// A destructor is called where the scope of a local ends, which is within the same `try` blocks as its declaration.
fn call_sites<'a>(program: &Program<'_, 'a>, function: Function<'a>) -> Vec<Node<'a>> {
    if !function.node.is(Kind::CXXDestructorDecl) {
        return program.calls.callers(function).iter().copied().chain(virtual_calls(program, function)).collect();
    }
    let constructions =
        function.class().into_iter().flat_map(Class::constructors).flat_map(|found| program.calls.callers(found));
    let is_local = |construction: &Node<'a>| {
        construction.user().is_some_and(|(user, _)| user.is(Kind::VarDecl) && user.is_automatic())
    };
    constructions.copied().filter(is_local).collect()
}

/// The calls that name a function of a base, and may run this overrider of it.
fn virtual_calls<'a>(program: &Program<'_, 'a>, function: Function<'a>) -> Vec<Node<'a>> {
    let is_overridden = |other: &Function<'a>| {
        other.name() == function.name()
            && other.node.is_overridable()
            && other.qualifiers().starts_with("const") == function.qualifiers().starts_with("const")
            && other.parameters().map(Node::ty).eq(function.parameters().map(Node::ty))
    };
    let is_dispatched = |&site: &Node<'a>| {
        let Some(call) = Call::of(site) else { return false };
        let is_qualified = program.cx.quote(call.callee).is_none_or(|text| text.contains("::"));
        let named = call.object().and_then(|object| object.bare().target()).and_then(Node::ty);
        !is_qualified && named.is_none_or(|ty| ty.is_reference() || ty.pointee().is_some())
    };
    let bases = function.class().map(Class::all_bases).unwrap_or_default();
    let overridden = bases.iter().filter_map(|base| base.class).flat_map(Class::functions).filter(is_overridden);
    overridden.flat_map(|other| program.calls.callers(other)).copied().filter(is_dispatched).collect()
}

/// The one exception by which a checked access of the library's, or a cast to a reference, fails.
fn thrown_by_library(node: Node<'_>) -> Option<&'static str> {
    if node.casts(CastKind::Dynamic) && node.category() != Some(Category::Prvalue) {
        return Some("bad_cast");
    }
    let call = library_call(node, &["at", "substr", "value"])?;
    let object = call.object()?.bare().ty().filter(Type::is_from_library)?;
    match call.name() {
        "value" => (object.name() == "optional").then_some("bad_optional_access"),
        _ => Some("out_of_range"),
    }
}

/// The innermost handler around a node, in the same function.
pub fn handler_around(node: Node<'_>) -> Option<Handler<'_>> {
    node.ancestors().take_while(|outer| !outer.is_function()).find_map(Handler::of)
}

/// Each `throw;` of a handler, and the handler itself if it rethrows at its end.
fn rethrows(handler: Handler<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_rethrow = move |node: &Node<'_>| {
        node.is(Kind::CXXThrowExpr)
            && node.operand().is_none()
            && handler_around(*node).is_some_and(|inner| inner.node.key() == handler.node.key())
    };
    handler.body.evaluated().filter(is_rethrow).chain(rethrows_at_end(handler).then_some(handler.node))
}

/// Whether it belongs to the function-try-block of a constructor or destructor, and does not end with a jump.
pub fn rethrows_at_end(handler: Handler<'_>) -> bool {
    let owner = handler.node.parent().and_then(Node::parent);
    let last = handler.body.children().next_back().map(Node::unwrapped);
    owner.is_some_and(|owner| matches!(owner.kind(), Kind::CXXConstructorDecl | Kind::CXXDestructorDecl))
        && !last.is_some_and(|last| matches!(last.kind(), Kind::CXXThrowExpr | Kind::ReturnStmt))
}
