//! A structured binding declaration, [dcl.struct.bind].

use super::{Control, Header};
use crate::syntax::{Form, Run, Statement, Syntax, TokenId};

/// `const auto& [a, b] = source`
#[derive(Clone)]
pub struct BindingSyntax<'a> {
    pub statement: &'a Statement,
    pub place: BindingPlace<'a>,
    /// From the first specifier to the bracket.
    pub head: Run,
    /// With its brackets.
    pub list: Run,
    pub names: Vec<BoundName>,
    /// All that follows the list: the source with its `=`, `:` or brackets.
    pub initializer: Run,
    /// What the hidden object is made from, or the range of a loop.
    pub source: Run,
}

#[derive(Clone, Copy)]
pub enum BindingPlace<'a> {
    Statement,
    RangeFor(Header<'a>),
    Condition(Header<'a>),
}

/// `...name [[attribute]]`
#[derive(Clone, Copy)]
pub struct BoundName {
    pub run: Run,
    pub name: TokenId,
    pub is_pack: bool,
    pub attributes: Run,
}

impl BindingSyntax<'_> {
    pub fn whole(&self) -> Run {
        Run::new(self.head.start, self.initializer.end)
    }

    pub fn is_in_range_for(&self) -> bool {
        matches!(self.place, BindingPlace::RangeFor(_))
    }
}

impl Syntax {
    /// The `[a, b]` of every structured binding declaration.
    pub fn binding_lists(&self) -> impl Iterator<Item = Run> {
        self.all().iter().filter(|&at| self.is_binding_list(at)).filter_map(|at| self.group(at))
    }

    pub(in crate::syntax) fn is_binding_list(&self, open: TokenId) -> bool {
        if self.word(open) != "[" || self.is_attribute(open) {
            return false;
        }
        let is_specifier = |at: &TokenId| {
            matches!(
                self.word(*at),
                "&" | "&&" | "const" | "volatile" | "static" | "thread_local" | "constexpr" | "constinit"
            )
        };
        (0..open).rev().find(|at| !is_specifier(at)).is_some_and(|at| self.word(at) == "auto")
            && matches!(self.word(self.skip(open)), "=" | ":" | "{" | "(")
    }

    /// None if the brackets hold anything but names.
    pub fn bound_names(&self, list: Run) -> Option<Vec<BoundName>> {
        let read = |run: Run| {
            let is_pack = self.word(run.start) == "...";
            let name = run.start + usize::from(is_pack);
            let attributes = Run::new(name + 1, run.end);
            let is_plain = self.is_name(name) && self.top_level(attributes).all(|at| self.is_attribute(at));
            is_plain.then_some(BoundName { run, name, is_pack, attributes })
        };
        let names: Vec<_> = self.split_commas(list.inside()).into_iter().map(read).collect::<Option<_>>()?;
        (!names.is_empty()).then_some(names)
    }

    /// The declaration that a list belongs to. None if it is malformed, or stands in the arguments of a macro.
    pub fn binding(&self, list: Run) -> Option<BindingSyntax<'_>> {
        let statement = self.statement_at(list.start)?;
        let (place, whole) = match self.header_of(statement) {
            Some(header) if header.control == Control::RangeFor => (BindingPlace::RangeFor(header), header.condition),
            Some(header) => (BindingPlace::Condition(header), header.condition),
            None if statement.form == Form::Simple => (BindingPlace::Statement, self.without_semicolon(statement)),
            None => return None,
        };
        self.top_level(whole).find(|&at| at == list.start)?;
        Some(BindingSyntax {
            statement,
            place,
            head: Run::new(whole.start, list.start),
            list,
            names: self.bound_names(list)?,
            initializer: Run::new(list.end, whole.end),
            source: self.group(list.end).map_or(Run::new(list.end + 1, whole.end), Run::inside),
        })
    }

    pub fn without_semicolon(&self, statement: &Statement) -> Run {
        Run::new(statement.run.start, statement.run.end - usize::from(self.before(statement.run.end) == ";"))
    }
}
