//! What the compiler knows about an example. Without a compiler there are no nodes, and no errors.

mod absence;
mod calls;
mod cast_kind;
mod class_of;
mod classes;
mod complaint;
mod declaration;
mod diagnostics;
mod dump;
mod dynamic_type;
mod effects;
mod expression;
mod footprint;
mod load;
mod node;
mod purity;
mod record_layouts;
mod repeated_keys;
mod structure;
mod target;
mod values;
mod views;
mod vtables;
mod written;

use std::collections::{BTreeMap, HashMap};

pub use absence::Absence;
pub use cast_kind::CastKind;
pub use classes::{Base, Special};
pub use complaint::Complaint;
pub use diagnostics::{Meaning, Message};
pub use dump::{Category, Kind};
pub use dynamic_type::{DynamicObject, DynamicObjects, DynamicTypes, Stage};
pub use effects::Effects;
pub use footprint::{Access, Deed, Footprints, Place, Root};
pub use node::Node;
pub use record_layouts::{Placed, RecordLayout, Role};
pub use target::describe_target;
pub use views::*;
pub use vtables::{DumpedEntry, DumpedTable, DumpedVtables};

use crate::base::report::Severity;
use crate::base::span::Span;
use crate::scaffold::Unit;
use crate::syntax::Syntax;

#[derive(Default)]
pub struct Facts {
    /// Each node comes before those inside it.
    nodes: Vec<Data>,
    by_start: HashMap<(Kind, usize), Vec<usize>>,
    by_name: HashMap<usize, Vec<usize>>,
    by_id: HashMap<Box<str>, usize>,
    uses: HashMap<Box<str>, Vec<usize>>,
    functions: std::sync::OnceLock<HashMap<String, Vec<usize>>>,
    classes: std::sync::OnceLock<Vec<usize>>,
    classes_by_name: std::sync::OnceLock<HashMap<Box<str>, Vec<usize>>>,
    /// The declarations of each name.
    named: std::sync::OnceLock<HashMap<Box<str>, Vec<usize>>>,
    has_bit_fields: bool,
    /// The aliases that ask each question: one for each instantiation of the text around it.
    probes: HashMap<usize, Vec<usize>>,
    pub messages: Vec<Message>,
    target: String,
    dumps: BTreeMap<Dump, String>,
}

/// What the compiler can print besides its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dump {
    RecordLayouts,
    /// It takes a run of its own, since only generated code has them.
    Vtables,
}

/// What the compiler printed about a unit.
#[derive(Default)]
pub struct Printout {
    pub tree: Vec<u8>,
    pub diagnostics: String,
    pub dumps: BTreeMap<Dump, String>,
    /// Such as "x86-64 Linux".
    pub target: String,
}

#[derive(Default)]
struct Data {
    raw: dump::Raw,
    parent: Option<usize>,
    position: usize,
    children: Vec<usize>,
    /// The index after its last descendant.
    end: usize,
    ends: (Option<load::Point>, Option<load::Point>),
    name: Option<usize>,
    start: Option<usize>,
    cover: Option<Span>,
    spelled: Option<Span>,
    cut: (bool, bool),
    in_macro: bool,
    setting: Setting,
}

#[derive(Clone, Copy, Default)]
struct Setting {
    /// In a template as written.
    pattern: bool,
    /// In an instantiation.
    instance: bool,
    /// In code that the compiler made up.
    synthetic: bool,
}

impl Facts {
    /// Reads what the compiler printed for a unit. `strict` makes errors of a later standard's features.
    pub fn read(printout: Printout, unit: &Unit, syntax: &Syntax, strict: bool) -> Result<Facts, String> {
        let Printout { tree, diagnostics, dumps, target } = printout;
        let messages = diagnostics::read(&diagnostics, unit, syntax, strict);
        let facts = Facts { messages, dumps, target, ..Facts::default() };
        match dump::parse(&tree) {
            Ok(root) => Ok(load::Loader { facts, unit, syntax, in_main_file: false }.load(root)),
            // A fatal error leaves no tree.
            Err(_) if tree.is_empty() && facts.errors().next().is_some() => Ok(facts),
            Err(error) => Err(format!("the compiler's syntax tree cannot be read: {error}")),
        }
    }

    /// The machine that sizes and offsets hold for, such as "x86-64 Linux".
    pub fn target(&self) -> &str {
        &self.target
    }

    /// Empty unless it was asked for.
    pub fn dump(&self, which: Dump) -> &str {
        self.dumps.get(&which).map_or("", String::as_str)
    }

    pub fn with_error(text: String) -> Facts {
        let message = Message { severity: Severity::Error, span: Span::default(), text, meaning: Meaning::Mistake };
        Facts { messages: vec![message], ..Facts::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    pub fn errors(&self) -> impl Iterator<Item = &Message> {
        self.messages.iter().filter(|message| message.severity == Severity::Error)
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Message> {
        self.messages.iter().filter(|message| message.severity == Severity::Warning && message.is_placed())
    }

    /// Whether a compiler has accepted the text.
    pub fn is_clean(&self) -> bool {
        !self.is_empty() && self.errors().next().is_none()
    }

    pub fn error_in(&self, span: Span) -> Option<&Message> {
        self.errors().find(|error| span.has(error.span.start))
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.nodes.len()).map(|index| self.node(index))
    }

    /// The nodes that the author wrote, each once: no instantiations, and nothing the compiler made up.
    pub fn written(&self) -> impl Iterator<Item = Node<'_>> {
        self.nodes().filter(|node| !node.in_instance() && !node.is_synthetic())
    }

    /// The nodes of a kind that start at an offset: more than one in a template or a macro's argument.
    pub fn at(&self, kind: Kind, start: usize) -> impl Iterator<Item = Node<'_>> {
        self.by_start.get(&(kind, start)).into_iter().flatten().map(|&index| self.node(index))
    }

    /// The declarations whose name is at an offset.
    pub fn declared_at(&self, name: usize) -> impl Iterator<Item = Node<'_>> {
        self.by_name.get(&name).into_iter().flatten().map(|&index| self.node(index))
    }

    /// The type of the expression that is exactly a span, if it has one that no error touches.
    pub fn type_of(&self, span: Span) -> Option<crate::types::Type> {
        let kinds = [Kind::UnaryOperator, Kind::CallExpr, Kind::CXXMemberCallExpr, Kind::MemberExpr, Kind::CXXThisExpr];
        let mut nodes = kinds.into_iter().flat_map(|kind| self.at(kind, span.start));
        // Clang repairs a loop over a pointer with a `*` of its own, which has the pointer's span.
        nodes
            .find(|node| {
                node.span() == Some(span)
                    && !node.in_instance()
                    && node.child(0).is_none_or(|inner| inner.span() != Some(span))
            })?
            .ty()
    }

    pub fn has_bit_fields(&self) -> bool {
        self.has_bit_fields
    }

    /// The declarations that ask a numbered question.
    pub fn probes(&self, number: usize) -> impl Iterator<Item = Node<'_>> {
        self.probes.get(&number).into_iter().flatten().map(|&index| self.node(index))
    }

    fn node(&self, index: usize) -> Node<'_> {
        Node { facts: self, index }
    }

    fn declaration(&self, id: &str) -> Option<Node<'_>> {
        self.by_id.get(id).filter(|_| !id.is_empty()).map(|&index| self.node(index))
    }
}
