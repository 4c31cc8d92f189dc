//! One application of a rule: edits that stand or fall together, and what to tell the reader.

use super::Code;
use crate::base::span::Span;
use crate::syntax::{Statement, StatementId};

#[derive(Clone, Debug)]
pub struct Rewrite {
    /// The sugar. It tells this rewrite from the rule's others, and generated text stands for it.
    pub site: Span,
    pub edits: Vec<Edit>,
    pub notes: Vec<Annotation>,
    /// Statements that end up directly in a block, although they were not written in one.
    pub opened: Vec<StatementId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub target: Target,
    pub code: Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Span(Span),
    Before(StatementId),
    After(StatementId),
    BodyStart(StatementId),
}

#[derive(Clone, Debug)]
pub struct Annotation {
    pub span: Span,
    pub text: String,
    pub assumption: bool,
    pub clause: Option<&'static str>,
}

impl Rewrite {
    pub fn at(site: Span) -> Rewrite {
        Rewrite { site, edits: Vec::new(), notes: Vec::new(), opened: Vec::new() }
    }

    /// The usual rewrite: other code in the sugar's place, and a note.
    pub fn of(site: Span, code: Code, note: impl Into<String>) -> Rewrite {
        let mut rewrite = Rewrite::at(site);
        rewrite.replace(site, code);
        rewrite.note(note);
        rewrite
    }

    /// `span` is not empty. To insert, replace a token with code that has a hole for it.
    /// Of two edits with one span, the later fills the hole of the earlier.
    pub fn replace(&mut self, span: Span, code: impl Into<Code>) {
        self.edits.push(Edit { target: Target::Span(span), code: code.into() });
    }

    /// Puts lines before a statement, which gets braces if it is an unbraced body.
    pub fn before(&mut self, statement: &Statement, code: impl Into<Code>) {
        self.edits.push(Edit { target: Target::Before(statement.id), code: code.into() });
    }

    pub fn after(&mut self, statement: &Statement, code: impl Into<Code>) {
        self.edits.push(Edit { target: Target::After(statement.id), code: code.into() });
    }

    /// Adds lines where some rewrite has put [`super::Piece::BodyStart`] for a loop.
    pub fn start_body(&mut self, of_loop: &Statement, code: Code) {
        self.edits.push(Edit { target: Target::BodyStart(of_loop.id), code });
    }

    pub fn opens(&mut self, statement: StatementId) {
        self.opened.push(statement);
    }

    /// A sentence or two about this example, with code between backticks.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Annotation { span: self.site, text: text.into(), assumption: false, clause: None });
    }

    /// A note about another place than the site.
    pub fn note_at(&mut self, span: Span, text: impl Into<String>) {
        self.notes.push(Annotation { span, text: text.into(), assumption: false, clause: None });
    }

    /// Links the last note to another clause of the standard than its rule's.
    pub fn cite(&mut self, clause: &'static str) {
        self.notes.last_mut().into_iter().for_each(|said| said.clause = Some(clause));
    }

    pub fn assume(&mut self, text: impl Into<String>) {
        self.notes.push(Annotation { span: self.site, text: text.into(), assumption: true, clause: None });
    }
}
