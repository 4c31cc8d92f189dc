//! `for (init; condition; increment) body`, [stmt.for].

use crate::base::span::Span;
use crate::syntax::{Form, Run, Statement, Syntax};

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
        let Form::Control { keyword, header, init: Some(init), body } = statement.form else { return None };
        let rest = self.condition(header, Some(init));
        let semicolon = self.find(rest, ";").filter(|_| self.word(keyword) == "for")?;
        let present = |run: Run| (!run.is_empty()).then_some(run);
        Some(ClassicFor {
            statement,
            keyword: self.token_span(keyword),
            head: self.span(Run::new(keyword, header.end)),
            init: Some(&self.statements[init]).filter(|init| !self.is_null_statement(init)),
            condition: present(Run::new(rest.start, semicolon)),
            increment: present(Run::new(semicolon + 1, rest.end)),
            body: body.map(|id| &self.statements[id]),
        })
    }

    pub fn is_null_statement(&self, statement: &Statement) -> bool {
        statement.run.len() == 1 && self.word(statement.run.start) == ";"
    }

    /// A simple statement without its semicolon.
    pub fn without_semicolon(&self, statement: &Statement) -> Span {
        let run = statement.run;
        self.span(Run::new(run.start, run.end - usize::from(self.before(run.end) == ";")))
    }

    /// The `continue` keywords that go on with a loop.
    pub fn continues_of(&self, of_loop: &Statement) -> Vec<Span> {
        let is_loop = |outer: &&Statement| match outer.form {
            Form::Control { keyword, .. } => matches!(self.word(keyword), "for" | "while"),
            form => form == Form::Do,
        };
        let is_own = |&at: &_| self.around(at).find(is_loop).is_some_and(|found| found.id == of_loop.id);
        self.occurrences("continue", of_loop.run).filter(is_own).map(|at| self.token_span(at)).collect()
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
