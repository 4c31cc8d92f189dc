//! What a call does to the objects of its caller.

use super::{Access, Deed, Footprints, Place, Root, Step};
use crate::base::word_list::is_among;
use crate::facts::{Call, Category, Construction, Function, Kind, Lambda, Node};
use crate::types::Type;

const CHANGING_MEMBERS: &str = "push_back emplace_back push_front emplace_front push emplace insert erase pop \
    pop_back pop_front clear resize append assign replace reset release swap operator= operator+= operator++ operator--";

impl<'a> Footprints<'a> {
    pub(super) fn of_call(&self, call: Call<'a>) -> Vec<Access<'a>> {
        match call.function() {
            // Which function runs is known only at run time.
            Some(function) if function.node.is_overridable() => Vec::new(),
            Some(function) => self.passed(function, call.node, Place::object_of(call), call.arguments().collect()),
            None if call.is_to_library() => {
                library_call(call).into_iter().map(|(place, deed)| Access::new(place, deed, call.node)).collect()
            }
            None => Vec::new(),
        }
    }

    pub(super) fn of_construction(&self, construction: Construction<'a>) -> Vec<Access<'a>> {
        let node = construction.node;
        if node.is_elidable() {
            return Vec::new();
        }
        if let Some(constructor) = construction.constructor() {
            return self.passed(constructor, node, None, construction.arguments().collect());
        }
        let moved = node.moved_operand();
        let deed = |argument: Node<'a>| if moved == Some(argument) { Deed::Move } else { Deed::Read };
        let accessed = |argument: Node<'a>| Some(Access::new(Place::of(argument)?, deed(argument), node));
        construction.arguments().filter_map(accessed).collect()
    }

    /// A function's footprint, with the caller's objects for its parameters.
    fn passed(
        &self,
        function: Function<'a>,
        call: Node<'a>,
        object: Option<Place<'a>>,
        arguments: Vec<Node<'a>>,
    ) -> Vec<Access<'a>> {
        let Some(definition) = function.node.definition().and_then(Function::of) else { return Vec::new() };
        let translate = |place: &Place<'a>| {
            let position = definition.parameters().position(|parameter| Some(parameter) == place.variable());
            let (mut outer, rest) = match (place.root, position) {
                (Root::This | Root::Closure, _) => (object.clone()?, &place.path[..]),
                (_, None) => return Some(place.clone()),
                (_, Some(position)) if place.variable()?.has_reference_type() => {
                    (Place::of(*arguments.get(position)?)?, &place.path[..])
                }
                (_, Some(position)) => {
                    (Place::pointee_of(*arguments.get(position)?)?, place.path.strip_prefix(&[Step::Pointee])?)
                }
            };
            outer.path.extend(rest);
            Some(outer)
        };
        let footprint = self.of_function(function.node);
        footprint.iter().filter_map(|access| Some(Access::new(translate(&access.place)?, access.deed, call))).collect()
    }
}

/// An access in a function's body, unless it is to one of the function's own variables.
pub(super) fn seen_by_caller<'a>(access: Access<'a>, function: Node<'a>) -> Option<Access<'a>> {
    let lambda = Function::of(function).and_then(Lambda::of_call_operator);
    let Some(variable) = access.place.variable() else {
        // A lambda's `this` is not its closure.
        return (lambda.is_none() || access.place.root != Root::This).then_some(access);
    };
    if function.holds(variable) {
        let is_pointee = access.place.path.first() == Some(&Step::Pointee);
        let is_callers = variable.is(Kind::ParmVarDecl) && (variable.has_reference_type() || is_pointee);
        return (is_callers || variable.is_static()).then_some(access);
    }
    let Some(lambda) = lambda else { return Some(access) };
    let capture = lambda.captures().find(|capture| capture.source().and_then(Node::target) == Some(variable));
    if capture.is_some_and(|capture| capture.is_by_reference()) || variable.function().is_none() || variable.is_static()
    {
        return Some(access);
    }
    // The tree names the variable where the body uses the closure's copy.
    let mut copy = Place::from(Root::Closure).then(Step::Member(variable.name()));
    copy.path.extend(&access.place.path);
    Some(Access { place: copy, ..access })
}

fn library_call(call: Call<'_>) -> Vec<(Place<'_>, Deed)> {
    let name = call.name();
    let mut arguments = call.arguments();
    let stream = call.object().or(call.arguments().next()).filter(|first| first.is_stream());
    let mut deeds: Vec<_> = match (name, Place::object_of(call)) {
        _ if call.is_reference_cast() => return Vec::new(),
        ("operator<<" | "put" | "write" | "get" | "operator>>" | "getline", _) if stream.is_some() => {
            let filled = call.arguments().last().filter(|_| matches!(name, "operator>>" | "getline"));
            let places = [stream, filled].into_iter().flatten().filter_map(Place::of);
            places.map(|place| (place, Deed::Write)).collect()
        }
        (_, Some(object)) => vec![member_call(call, object)],
        _ if call.object().is_some() => Vec::new(),
        ("printf" | "puts" | "putchar" | "print" | "println", _) => vec![(Root::Output.into(), Deed::Write)],
        ("scanf" | "getchar", _) => vec![(Root::Input.into(), Deed::Write)],
        ("rand", _) => vec![(Root::Random.into(), Deed::Write)],
        ("exchange", _) => arguments.next().and_then(Place::of).map(|place| (place, Deed::Write)).into_iter().collect(),
        _ => Vec::new(),
    };
    let moved = call.node.moved_operand();
    for argument in arguments {
        let deed = if moved == Some(argument) { Deed::Move } else { Deed::Read };
        deeds.extend(Place::of(argument).map(|place| (place, deed)));
    }
    deeds
}

fn member_call<'a>(call: Call<'a>, object: Place<'a>) -> (Place<'a>, Deed) {
    let is_map = || call.object_type().is_some_and(|ty| ty.is_library_class("map unordered_map"));
    match call.name() {
        "size" | "empty" => (object.then(Step::Size), Deed::Read),
        "operator[]" if is_map() => (object.then(Step::Size), Deed::Insert),
        name if is_among(CHANGING_MEMBERS, name) => (object, Deed::Write),
        _ => (object, Deed::Read),
    }
}

/// `string` is `basic_string` where Clang has resolved the alias.
fn is_same_template(one: &Type, other: &Type) -> bool {
    one.name().trim_start_matches("basic_") == other.name().trim_start_matches("basic_")
}

impl<'a> Node<'a> {
    /// The operand of a construction or call that is certainly given to a move constructor or a move assignment.
    pub fn moved_operand(self) -> Option<Node<'a>> {
        let source = self.arguments().last().filter(|source| source.category() == Some(Category::Xvalue))?;
        let source_type = source.ty().filter(|ty| !ty.cv().constant && !ty.is_scalar())?;
        let takes_its_own_kind = |signature: &str, class: Option<Type>| {
            let Some(Type::Function { parameters, .. }) = Type::parse(signature) else { return false };
            matches!(parameters[..], [Type::Reference { rvalue: true, .. }])
                && class.is_some_and(|class| is_same_template(&class, &source_type))
        };
        let moves = match Call::of(self) {
            None => self.is_construction() && !self.is_elidable() && takes_its_own_kind(self.signature(), self.ty()),
            Some(call) if call.name() == "operator=" => takes_its_own_kind(call.callee.signature(), call.object_type()),
            // Whether the container then moves or copies is up to the element, so only the library's are known.
            Some(call) => {
                let element = call.object_type().and_then(|ty| ty.arguments().first().cloned());
                call.is_to_library()
                    && matches!(call.name(), "push_back" | "emplace_back" | "push_front" | "push")
                    && source_type.is_from_library()
                    && element.is_some_and(|element| is_same_template(&element, &source_type))
            }
        };
        moves.then_some(source)
    }
}
