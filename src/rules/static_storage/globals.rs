//! Variables that are initialized before `main`: [basic.start.dynamic], [basic.start.term].

use std::collections::HashMap;

use super::phase::{self, Phase};
use super::{is_local, is_static_definition};
use crate::facts::{Class, Node, Special};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

pub struct Globals<'a> {
    /// By the key of each declaration.
    definitions: HashMap<usize, Node<'a>>,
    /// By key, the position among those whose initialization leaves a trace and has a fixed order.
    turns: HashMap<usize, usize>,
}

fn is_global(variable: Node<'_>) -> bool {
    is_static_definition(variable) && !is_local(variable) && !variable.is_thread_local()
}

/// What is instantiated from a template, unlike an explicit specialization, is initialized in no fixed order.
fn is_unordered<'a>(program: &Program<'_, 'a>, variable: Node<'a>) -> bool {
    let mut namesakes = variable.name_offset().into_iter().flat_map(|name| program.cx.facts.declared_at(name));
    variable.in_instance() || namesakes.any(Node::in_pattern)
}

impl<'a> Globals<'a> {
    pub fn of(program: &Program<'_, 'a>) -> Globals<'a> {
        let mut globals = Globals { definitions: HashMap::new(), turns: HashMap::new() };
        for variable in program.nodes().filter(|&node| is_global(node)) {
            let declarations = std::iter::successors(Some(variable), |later| later.previous_declaration());
            globals.definitions.extend(declarations.map(|declaration| (declaration.key(), variable)));
            if !is_unordered(program, variable)
                && variable.initializer().is_some_and(|value| program.leaves_a_trace(value))
            {
                globals.turns.insert(variable.key(), globals.turns.len() + 1);
            }
        }
        globals
    }

    pub fn remark(&self, program: &Program<'_, 'a>, variable: Node<'a>) -> Option<Remark> {
        let value = variable.initializer().filter(|_| is_global(variable))?;
        let name = variable.name();
        let say = |rank, comment: String| Some(Remark::new(variable.cover()?, rank).comment(comment));
        if let Some((comment, note)) = self.early_read(program, variable, value) {
            return Some(say(Rank::Surprising, comment)?.note(note, "basic.start.static").about(Decision::Value));
        }
        match phase::of(program, variable) {
            Some(Phase::Constant) if variable.is_constexpr() => return None,
            Some(Phase::Constant) => {
                return say(Rank::Routine, "constant-initialized: before any code runs".to_owned());
            }
            None if !program.leaves_a_trace(value) => return None,
            _ => {}
        }
        if is_unordered(program, variable) {
            let note = format!(
                "`{name}` belongs to a template, so it is initialized in no fixed order among the other globals."
            );
            let remark = say(
                rank_if(program.leaves_a_trace(value), Rank::Selecting),
                "initialized before main, unordered".to_owned(),
            )?;
            return Some(remark.note(note, "basic.start.dynamic").making_point("unordered"));
        }
        let Some(turn) = self.turns.get(&variable.key()) else {
            return say(Rank::Routine, "initialized before main".to_owned());
        };
        let destructor = Class::of_object(variable).and_then(|class| class.special_member(Special::Destructor));
        let end = match destructor.is_some_and(|found| program.is_noticeable(found)) {
            true => ", and destroyed after it in the reverse order",
            false => "",
        };
        let (comment, order) = match self.turns.len() {
            1 => ("initialized before main".to_owned(), ""),
            count => (format!("initialized before main: {turn} of {count}"), " in the order of their definitions"),
        };
        let note =
            format!("Globals and static members such as `{name}` are initialized{order} before `main` starts{end}.");
        Some(say(Rank::Selecting, comment)?.note(note, "basic.start.dynamic").making_point("before main"))
    }

    /// An initializer that reads a variable which is defined further down, itself or in a function that it calls.
    fn early_read(&self, program: &Program<'_, 'a>, variable: Node<'a>, value: Node<'a>) -> Option<(String, String)> {
        const MOST_READ: usize = 500;
        let called = value.evaluated().filter_map(|part| program.calls.definition(program.calls.callee(part)?));
        let parts = value.evaluated().chain(called.flat_map(|function| function.node.evaluated())).take(MOST_READ);
        let mut read = parts.filter_map(|part| self.definitions.get(&phase::read_variable(part)?.key()).copied());
        let later = read.find(|&other| {
            (variable.precedes(other) || variable == other)
                && !is_unordered(program, other)
                && !is_unordered(program, variable)
        })?;
        let (name, other) = (variable.name(), later.name());
        Some(match phase::of(program, later)? {
            Phase::Dynamic if later == variable => (
                format!("reads {other} while it is still 0"),
                format!("`{name}` has static storage, so it is zeroed before its initializer runs and reads it."),
            ),
            Phase::Dynamic => (
                format!("reads {other} while it is still 0"),
                format!(
                    "Dynamic initializers run in the order of the definitions. When that of `{name}` runs, `{other}` has \
                     only been zeroed, unless the compiler chooses to work it out early."
                ),
            ),
            Phase::Constant => (
                format!("{other} already has its value"),
                format!(
                    "`{other}` is defined later, but with a constant. Constant initialization comes before every dynamic \
                     initializer, such as that of `{name}`."
                ),
            ),
            Phase::Zero => return None,
        })
    }
}
