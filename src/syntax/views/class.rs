//! The parts of a class's definition, [class.pre].

use super::grammar::child_of_kind;
use crate::syntax::{Form, Run, Statement, Syntax, TokenId};

#[derive(Clone, Copy, Debug)]
pub struct ClassSyntax {
    pub name: Option<TokenId>,
    /// From the colon on.
    pub bases: Option<Run>,
    /// With its braces.
    pub body: Run,
}

impl Syntax {
    pub fn class_defined_by(&self, statement: &Statement) -> Option<ClassSyntax> {
        let Form::Class { name, body } = statement.form else { return None };
        let specifier = self.grammar_around(body.start).nth(2);
        let parsed = specifier.filter(|node| node.kind().ends_with("_specifier") && !node.has_error());
        let bases = match parsed {
            Some(class) => child_of_kind(class, "base_class_clause").map(|clause| self.tokens_of(clause)),
            None => {
                let head = Run::new(name.unwrap_or(statement.run.start), body.start);
                self.find(head, ":").map(|colon| Run::new(colon, body.start))
            }
        };
        Some(ClassSyntax { name, bases, body })
    }
}
