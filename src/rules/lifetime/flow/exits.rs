//! What each way out of a scope destroys, [stmt.jump] and [except.ctor].

use super::Flow;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::Context;
use crate::rules::lifetime::dangling;
use crate::rules::lifetime::notices::{Event, MOST_LISTED, Place, Topic, Words, listing};
use crate::rules::lifetime::objects::{self, Object};
use crate::rules::lifetime::temporaries::Evaluation;
use crate::types::Type;

/// A loop or `switch`, with how many objects each jump to it leaves alive.
pub struct Target {
    pub on_break: usize,
    pub on_continue: Option<usize>,
    pub is_broken: bool,
}

impl<'a> Flow<'a> {
    /// The objects above `floor`, last built first.
    fn above(&self, floor: usize) -> Vec<Object<'a>> {
        self.alive.iter().skip(floor).rev().map(|entry| entry.0.clone()).collect()
    }

    pub(super) fn leave(&mut self, place: Option<Place>, event: Event, lead: &str, floor: usize) {
        self.destroy(place, event, lead, &Evaluation::empty(self.destructors), &self.above(floor));
    }

    pub(super) fn jump(&mut self, node: Node<'a>) {
        let (word, floor) = match node.kind() {
            Kind::BreakStmt => {
                let Some(target) = self.targets.last_mut() else { return };
                target.is_broken = true;
                ("break", Some(target.on_break))
            }
            Kind::ContinueStmt => ("continue", self.targets.iter().rev().find_map(|target| target.on_continue)),
            Kind::GotoStmt => {
                let Some(&label) = self.labels.get(node.label()) else { return };
                let survives = |(object, scope): &(Object<'_>, Node<'_>)| {
                    object.is_part() || scope.holds(label) && object.declaration.precedes(label)
                };
                ("goto", Some(self.alive.partition_point(survives)))
            }
            _ => return self.returns(node),
        };
        let lead = self.within(node, &format!("destroyed by the `{word}`"));
        let event = if node.is(Kind::GotoStmt) { Event::Goto } else { Event::Jump };
        self.leave(self.after(node), event, &lead, floor.unwrap_or(self.alive.len()));
    }

    fn returns(&mut self, node: Node<'a>) {
        let evaluation = match node.operand() {
            Some(value) => Evaluation::of(self.destructors, value, false),
            None => Evaluation::empty(self.destructors),
        };
        let mut objects = self.above(self.kept);
        let place = self.after(node);
        let named = node.operand().and_then(|value| elidable_variable(self.destructors.cx, value));
        let result = objects
            .iter_mut()
            .find(|object| Some(object.declaration) == named && object.name == objects::name_of(object.declaration));
        let topic = result.and_then(|result| {
            result.caveat = " (unless built in place as the result)";
            result.declaration.is_returned_in_place().then(|| Topic::InPlace(result.name.clone()))
        });
        self.throws(node, &evaluation, false);
        self.destroy(place, Event::Return, &self.within(node, "destroyed by the `return`"), &evaluation, &objects);
        if let Some(topic) = topic {
            self.say(place, Event::Return, Words::topic(topic));
        }
        if let Some((value, ty)) = node.operand().and_then(|value| Some((value, value.ty()?))) {
            let local = dangling::risk_of_local(&ty, value);
            self.dangles(place, "the result", dangling::risk(&ty, value, &evaluation.built).max(local));
        }
    }

    /// The `throw` that is a statement, or else one that may be evaluated within it.
    pub(super) fn throws(&mut self, statement: Node<'a>, evaluation: &Evaluation<'a>, is_certain: bool) {
        if evaluation.has_throw {
            self.unwinds(statement, evaluation, is_certain);
        }
    }

    /// Whether `value`, which `statement` evaluates, calls a function that always throws.
    pub(super) fn fails(&mut self, statement: Node<'a>, value: Node<'a>) -> bool {
        let Some(call) = self.destructors.throwers.failing_call(value) else { return false };
        let mut evaluation = Evaluation::of(self.destructors, value, false);
        // The arguments are built, and the result never is.
        evaluation.built.retain(|temporary| temporary.value != call && call.holds(temporary.value));
        self.unwinds(statement, &evaluation, true);
        true
    }

    fn unwinds(&mut self, statement: Node<'a>, evaluation: &Evaluation<'a>, is_certain: bool) {
        let place = self.after(statement);
        let mut objects = self.above(self.tries.last().copied().unwrap_or(0));
        let rethrows = statement.evaluated().any(|part| part.is(Kind::CXXThrowExpr) && part.operand().is_none());
        if let Some(index) = objects.iter().position(|object| rethrows && object.declaration.is(Kind::CXXCatchStmt)) {
            objects.remove(index);
        }
        let condition = if is_certain { "" } else { "if it throws, " };
        if self.tries.is_empty() && self.lets_nothing_out() {
            let line = format!("{condition}`std::terminate` is called, and nothing need be destroyed");
            return self.say(place.filter(|_| !objects.is_empty()), Event::Unwinding, Words::line(line, None));
        }
        let left = if self.tries.is_empty() { "function" } else { "`try` block" };
        let lead = self.within(statement, &format!("{condition}destroyed as the exception leaves the {left}"));
        let none = Evaluation::empty(self.destructors);
        self.destroy(place, Event::Unwinding, &lead, if is_certain { evaluation } else { &none }, &objects);
        if self.tries.is_empty() && !objects.is_empty() {
            self.say(place, Event::Unwinding, Words::topic(Topic::Unwinding));
        }
    }

    fn lets_nothing_out(&self) -> bool {
        let function = self.subject;
        let promises = |ty: Type| match ty {
            Type::Function { qualifiers, .. } => {
                qualifiers.ends_with("noexcept") || qualifiers.contains("noexcept(true)")
            }
            _ => false,
        };
        function.is(Kind::FunctionDecl) && function.name() == "main" || function.ty().is_some_and(promises)
    }

    /// Whether a statement calls one of the library's functions that end the program without unwinding.
    pub(super) fn ends_the_program(&mut self, statement: Node<'a>) -> bool {
        let Some(callee) = statement.bare().callee().filter(|callee| callee.is(Kind::DeclRefExpr)) else {
            return false;
        };
        let name = callee.target_name();
        if callee.target().is_some() || !matches!(name, "exit" | "quick_exit" | "_Exit" | "abort" | "terminate") {
            return false;
        }
        let items: Vec<_> = self.alive.iter().rev().take(MOST_LISTED).map(|entry| entry.0.name.clone()).collect();
        if !items.is_empty() {
            let lead = self.within(statement, &format!("never destroyed, since `{name}` leaves no scope"));
            let lines =
                listing(&lead, &items, self.alive.len()).iter().map(|line| line.replace(", then ", ", ")).collect();
            self.say(self.after(statement), Event::Exit, Words { lines, objects: items, topics: Vec::new() });
        }
        true
    }
}

/// The variable that a `return` names, if a compiler may build it in the result's place, [class.copy.elision].
fn elidable_variable<'a>(cx: &Context<'_>, value: Node<'a>) -> Option<Node<'a>> {
    // A reference is bound to the variable itself.
    if value.category() != Some(Category::Prvalue) {
        return None;
    }
    let outer = value.unwrapped();
    let is_implicit = outer.is(Kind::CXXConstructExpr) && !outer.is_list_initialization();
    let name = if is_implicit { outer.operand()?.bare() } else { outer.bare() };
    let variable = name.target().filter(|variable| variable.parent().is_some_and(|line| line.is(Kind::DeclStmt)))?;
    let class = |node: Node<'_>| Some(cx.speller(value.start()?).tidy(node.ty()?).unqualified());
    let is_same_class = class(value)? == class(variable)?;
    (variable.is_returned_in_place() || is_same_class).then_some(variable)
}
