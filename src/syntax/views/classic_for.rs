//! `for (init; condition; increment) body`, [stmt.for].

use crate::base::span::Span;
use crate::syntax::{Control, Form, Run, Statement, Syntax};

pub struct ClassicFor<'a> {
    pub statement: &'a Statement,
    pub keyword: Span,
    /// From the keyword to the closing parenthesis.
    pub head: Span,
    /// With its semicolon. A part that is left out is none.
    pub init: Option<&'a Statement>,
    pub condition: Option<Run>,
    pub increment: Option<Run>,
    pub body: Option<&'a Statement>,
}

impl Syntax {
    pub fn classic_for<'a>(&'a self, statement: &'a Statement) -> Option<ClassicFor<'a>> {
        let header = self.header_of(statement).filter(|header| header.control == Control::For)?;
        let init = header.init.filter(|_| self.word(header.condition.end) == ";")?;
        let present = |run: Run| (!run.is_empty()).then_some(run);
        Some(ClassicFor {
            statement,
            keyword: self.token_span(header.run.start),
            head: self.span(header.run),
            init: Some(init).filter(|init| !self.is_null_statement(init)),
            condition: present(header.condition),
            increment: present(header.increment),
            body: header.body,
        })
    }

    /// Whether a statement could be a declaration, by how it starts. An assignment, a jump or a block cannot.
    pub fn may_declare(&self, statement: &Statement) -> bool {
        let first = statement.run.start;
        let goes_on_as_declaration =
            self.is_word(first + 1) || matches!(self.word(first + 1), "::" | "<" | "*" | "&" | "&&" | "(");
        match statement.form {
            Form::Simple if self.is_name(first) => goes_on_as_declaration,
            Form::Simple => {
                let is_jump = matches!(self.word(first), "break" | "continue" | "return" | "goto" | "throw");
                !is_jump && (self.is_word(first) || matches!(self.word(first), "::" | "["))
            }
            form => matches!(form, Form::Class { .. }),
        }
    }
}
