//! Follows the directives, to know which macros are defined at each point, [cpp.cond] and [cpp.scope].

use std::collections::HashMap;
use std::rc::Rc;

use super::definition::{Definition, tokens_of};
use super::questions::Answers;
use crate::syntax::Directive;

/// Whether the compiler reads a group of lines.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reading {
    Skipped,
    Unknown,
    /// Read unless the command line or a header defines a name that the example does not.
    Assumed,
    Read,
}

#[derive(Clone)]
pub struct Entry {
    pub definition: Rc<Definition>,
    pub reading: Reading,
}

struct Conditional {
    /// Of the current branch, and of whatever may follow it, each with the conditionals around it.
    branch: Reading,
    rest: Reading,
}

#[derive(Default)]
pub struct Table {
    entries: HashMap<Rc<str>, Entry>,
    pushed: HashMap<String, Vec<Option<Entry>>>,
    open: Vec<Conditional>,
    pub renumbers_lines: bool,
}

fn starts_branch(line: Directive<'_>) -> bool {
    line.name.starts_with("if") || line.name.starts_with("el")
}

impl Table {
    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.get(name)
    }

    pub fn reading(&self) -> Reading {
        self.open.last().map_or(Reading::Read, |innermost| innermost.branch)
    }

    pub fn follow(&mut self, line: Directive<'_>, answers: Answers<'_>) {
        let reading = self.reading();
        match line.name {
            _ if starts_branch(line) => self.branch(line, answers),
            "endif" => drop(self.open.pop()),
            _ if reading == Reading::Skipped => {}
            "define" => {
                if let Some(definition) = Definition::read(line.rest) {
                    self.entries.insert(definition.name.clone(), Entry { definition: Rc::new(definition), reading });
                }
            }
            "undef" if reading == Reading::Unknown => {
                self.entries.get_mut(line.rest).into_iter().for_each(|entry| entry.reading = reading);
            }
            "undef" => drop(self.entries.remove(line.rest)),
            "line" => self.renumbers_lines = true,
            "pragma" => self.pragma(line),
            _ => {}
        }
    }

    fn branch(&mut self, line: Directive<'_>, answers: Answers<'_>) {
        let reached = match line.name.starts_with("if") {
            true => self.reading(),
            false => self.open.pop().map_or(Reading::Unknown, |earlier| earlier.rest),
        };
        let (branch, rest) = match (answers.is_read(line), self.evaluate(line)) {
            (Some(true), _) => (Reading::Read, Reading::Skipped),
            (Some(false), _) => (Reading::Skipped, reached),
            (None, Some((true, certainty))) => (reached.min(certainty), Reading::Skipped),
            (None, Some((false, certainty))) => (Reading::Skipped, reached.min(certainty)),
            (None, None) => (reached.min(Reading::Unknown), reached.min(Reading::Unknown)),
        };
        self.open.push(Conditional { branch, rest });
    }

    /// The value of the plainest conditions, for when there is no compiler to ask.
    fn evaluate(&self, line: Directive<'_>) -> Option<(bool, Reading)> {
        let tokens = tokens_of(line.rest);
        let words: Vec<&str> = tokens.iter().map(|token| &*token.text).filter(|w| !matches!(*w, "(" | ")")).collect();
        let (name, wanted) = match (line.name, &words[..]) {
            ("else", _) | (_, ["1"]) => return Some((true, Reading::Read)),
            (_, ["0"]) => return Some((false, Reading::Read)),
            ("ifdef" | "elifdef", [name]) | (_, ["defined", name]) => (name, true),
            ("ifndef" | "elifndef", [name]) | (_, ["!", "defined", name]) => (name, false),
            _ => return None,
        };
        match self.get(name) {
            Some(entry) => (entry.reading > Reading::Unknown).then_some((wanted, entry.reading)),
            None => (!name.starts_with('_')).then_some((!wanted, Reading::Assumed)),
        }
    }

    fn pragma(&mut self, line: Directive<'_>) {
        let [verb, _, name, _] = &tokens_of(line.rest)[..] else { return };
        let name = name.text.trim_matches('"');
        let saved = self.pushed.entry(name.to_owned()).or_default();
        if verb.is("push_macro") {
            saved.push(self.entries.get(name).cloned());
        } else if let Some(restored) = verb.is("pop_macro").then(|| saved.pop()).flatten() {
            self.entries.remove(name);
            self.entries.extend(restored.map(|entry| (name.into(), entry)));
        }
    }
}
