//! Questions to the compiler.
//!
//! A rule simply asks. The first time it gets no answer, and the question is recorded. The engine puts the questions
//! of all rules in the text, runs the compiler once, and runs the rules again.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::Context;
use crate::facts::{Dump, Facts, Kind, Node};
use crate::scaffold::{Insertion, PROBE};
use crate::syntax::{Container, Form, StatementId};

/// Where a question stands, which decides the names that it can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spot {
    Before(StatementId),
    After(StatementId),
    /// First in a block, or before a body that has no braces.
    FirstIn(StatementId),
    /// Last in a class.
    LastIn(StatementId),
    /// After the example; in a fragment with loose statements, after those.
    End,
}

/// Among texts at one offset, the order in which they must stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    AfterPrevious,
    ClosingBrace,
    OpeningBrace,
    BeforeNext,
}

type Entry = (usize, Slot, String);

/// The questions about one text, and the compiler's answers so far.
#[derive(Default)]
pub struct Inquiry {
    /// Each with its number in the order of asking.
    wanted: RefCell<BTreeMap<Entry, usize>>,
    answered: BTreeSet<Entry>,
    wanted_dumps: RefCell<BTreeSet<Dump>>,
    answered_dumps: BTreeSet<Dump>,
    vtable_demands: RefCell<Option<Vec<Insertion>>>,
    vtables: String,
    facts: Facts,
}

impl Inquiry {
    /// Every question as text for the compiler, if some are still open.
    pub fn pending(&self) -> Option<Vec<Insertion>> {
        let wanted = self.wanted.borrow();
        let mut entries: Vec<_> = wanted.iter().collect();
        entries.sort_by_key(|&(&(at, slot, _), &number)| (at, slot, number));
        let insertions = entries.into_iter().map(|((at, _, text), _)| Insertion { at: *at, text: text.clone() });
        let is_open = wanted.len() > self.answered.len() || *self.wanted_dumps.borrow() != self.answered_dumps;
        is_open.then(|| insertions.collect())
    }

    pub fn dumps(&self) -> Vec<Dump> {
        self.wanted_dumps.borrow().iter().copied().collect()
    }

    /// Takes the facts of the text with what [`Inquiry::pending`] gave.
    pub fn answer(&mut self, facts: Facts) {
        self.answered = self.wanted.get_mut().keys().cloned().collect();
        self.answered_dumps = self.wanted_dumps.get_mut().clone();
        self.facts = facts;
    }

    /// The declarations that make the compiler lay out the vtables that are wanted, if any are.
    pub fn vtable_demands(&self) -> Option<Vec<Insertion>> {
        self.vtable_demands.borrow().clone()
    }

    pub fn answer_vtables(&mut self, dump: String) {
        self.vtables = dump;
    }

    fn put(&self, entry: Entry) -> Option<&Facts> {
        let is_answered = self.answered.contains(&entry);
        let mut wanted = self.wanted.borrow_mut();
        let number = wanted.len();
        wanted.entry(entry).or_insert(number);
        is_answered.then_some(&self.facts)
    }
}

/// The declarations that answer one question: one for each instantiation of the text around it.
pub struct Answer<'a>(Vec<Node<'a>>);

impl<'a> Answer<'a> {
    /// The answer for the function or instantiation that a node of the example is in.
    pub fn within(&self, node: Node<'_>) -> Option<Node<'a>> {
        let mut all = self.0.iter().copied();
        all.find(|answer| answer.instantiation() == node.instantiation())
    }

    /// Outside templates there is at most one.
    pub fn all(&self) -> impl Iterator<Item = Node<'a>> + use<'a, '_> {
        self.0.iter().copied().filter(|answer| !answer.in_pattern())
    }
}

impl<'a> Context<'a> {
    /// Before the innermost statement that holds an offset and can have a declaration before it.
    pub fn spot_before(&self, offset: usize) -> Spot {
        let mut around = self.syntax.around(self.syntax.token_at(offset));
        let found = around.find(|statement| match statement.container {
            Container::Header => false,
            Container::Body => statement.form != Form::Block,
            _ => statement.form != Form::Label,
        });
        found.map_or(Spot::End, |statement| Spot::Before(statement.id))
    }

    /// What a type-id, such as `decltype(x)`, stands for. Each answer is an alias, which has that type.
    pub fn ask_type(&self, spot: Spot, type_id: &str) -> Answer<'a> {
        self.ask(spot, type_id, |name| format!("using {name} = {type_id};"))
    }

    /// The value of an integral constant expression or a trait, in the instantiation that `within` is in.
    pub fn ask_value(&self, spot: Spot, expression: &str, within: Node<'_>) -> Option<i128> {
        let enumerator = |name: &str| {
            format!("enum : __desugar::widest {{ {name} = static_cast<__desugar::widest>({expression}) }};")
        };
        let answer = self.ask(spot, expression, enumerator).within(within)?;
        answer.subtree().find(|part| part.is(Kind::ConstantExpr))?.value()?.parse().ok()
    }

    pub fn ask_whether(&self, spot: Spot, condition: &str, within: Node<'_>) -> Option<bool> {
        self.ask_value(spot, condition, within).map(|value| value != 0)
    }

    /// Any question. `declaration` declares the name that it is given, and `subject` tells it from other questions.
    pub fn ask(&self, spot: Spot, subject: &str, declaration: impl Fn(&str) -> String) -> Answer<'a> {
        let mut hasher = DefaultHasher::new();
        (spot, subject, declaration("")).hash(&mut hasher);
        let number = hasher.finish() as usize;
        let facts = self.insert(spot, &declaration(&format!("{PROBE}{number}")));
        Answer(facts.into_iter().flat_map(|facts| facts.probes(number)).filter(|node| !node.is_invalid()).collect())
    }

    /// The facts of the text with some declarations put at a spot, and with all other questions.
    pub fn insert(&self, spot: Spot, declarations: &str) -> Option<&'a Facts> {
        let syntax = self.syntax;
        let (Spot::Before(id) | Spot::After(id) | Spot::FirstIn(id) | Spot::LastIn(id)) = spot else {
            return self.insert_at(syntax.text.len(), format!("\n;{declarations}\n"));
        };
        let statement = &syntax.statements[id];
        let span = syntax.span(statement.run);
        if self.is_stringized(span) {
            return None;
        }
        if statement.container == Container::Body && statement.form != Form::Block {
            self.inquiry.put((span.start, Slot::OpeningBrace, "{".to_owned()));
            // Nested bodies end at one offset, and each needs a brace of its own.
            self.inquiry.put((span.end, Slot::ClosingBrace, format!(";}}/*{}*/", span.start)));
        }
        let text = format!(" {declarations} ");
        self.inquiry.put(match (spot, statement.form) {
            (Spot::LastIn(_), Form::Class { body, .. }) => (syntax.offset(body.end - 1), Slot::BeforeNext, text),
            (Spot::FirstIn(_), Form::Block) => {
                (syntax.token_span(syntax.find(statement.run, "{")?).end, Slot::AfterPrevious, text)
            }
            (Spot::After(_), _) => (span.end, Slot::AfterPrevious, format!(";{text}")),
            _ => (span.start, Slot::BeforeNext, text),
        })
    }

    /// The facts of the text with all questions in it, which then hold a dump: see [`Facts::dump`].
    pub fn ask_for(&self, dump: Dump) -> Option<&'a Facts> {
        self.inquiry.wanted_dumps.borrow_mut().insert(dump);
        self.inquiry.answered_dumps.contains(&dump).then_some(&self.inquiry.facts)
    }

    /// The dump of the vtables that the example needs with `demands` in it; empty until the compiler has given it.
    pub fn ask_for_vtables(&self, mut demands: Vec<Insertion>) -> &'a str {
        demands.sort_by(|one, other| (one.at, &one.text).cmp(&(other.at, &other.text)));
        // The instantiations of a template share its text, which has room for one.
        demands.dedup_by_key(|demand| demand.at);
        self.inquiry.vtable_demands.replace(Some(demands));
        &self.inquiry.vtables
    }

    /// Like [`Context::insert`], for text that is no declaration, such as a directive.
    pub fn insert_at(&self, offset: usize, text: String) -> Option<&'a Facts> {
        self.inquiry.put((offset, Slot::BeforeNext, text))
    }
}
