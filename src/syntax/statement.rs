//! Statements and declarations as the outline records them.

use std::ops::{Index, IndexMut};

use super::lexer::TokenKind;
use super::{Run, Syntax};
use crate::base::span::Span;

/// Which statement of a text. They order as they start, the outer first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatementId(pub(super) usize);

impl Index<StatementId> for Vec<Statement> {
    type Output = Statement;

    fn index(&self, id: StatementId) -> &Statement {
        &self[id.0]
    }
}

impl IndexMut<StatementId> for Vec<Statement> {
    fn index_mut(&mut self, id: StatementId) -> &mut Statement {
        &mut self[id.0]
    }
}

/// A statement, or a declaration of a namespace or class.
#[derive(Clone, Debug)]
pub struct Statement {
    pub id: StatementId,
    pub run: Run,
    pub form: Form,
    pub container: Container,
    pub parent: Option<StatementId>,
    pub children: Vec<StatementId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// An expression statement, a jump, or a declaration that ends with a semicolon.
    Simple,
    Label,
    Block,
    /// `if`, `switch`, `for` or `while`. `header` includes its parentheses.
    Control {
        keyword: usize,
        header: Run,
        init: Option<StatementId>,
        body: Option<StatementId>,
    },
    Do,
    Try,
    /// A definition; `parameters` includes its parentheses.
    Function {
        parameters: Run,
    },
    Class {
        name: Option<usize>,
        body: Run,
    },
    Namespace,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    File,
    Namespace,
    Class,
    Block,
    /// A branch of an `if`, or the body of a loop, function or lambda.
    Body,
    /// Between the parentheses of a control statement.
    Header,
}

impl Statement {
    pub fn is_control(&self) -> bool {
        matches!(self.form, Form::Control { .. })
    }
}

impl Syntax {
    /// The innermost statement that holds a token.
    pub fn statement_at(&self, at: usize) -> Option<&Statement> {
        self.owners.get(at).copied().flatten().map(|id| &self.statements[id])
    }

    /// A statement, then those around it.
    pub fn enclosing(&self, id: StatementId) -> impl Iterator<Item = &Statement> {
        std::iter::successors(Some(&self.statements[id]), |statement| statement.parent.map(|id| &self.statements[id]))
    }

    pub fn around(&self, at: usize) -> impl Iterator<Item = &Statement> {
        self.statement_at(at).into_iter().flat_map(|statement| self.enclosing(statement.id))
    }

    pub fn items(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| statement.parent.is_none())
    }

    /// A statement with the comment that ends its line, or the dots that stand for its body.
    pub fn extent_of(&self, statement: &Statement) -> Span {
        let span = self.span(statement.run);
        let next = self.trivia_in(Span::new(span.end, self.offset(statement.run.end))).first();
        let belongs = next.filter(|next| match (next.kind, self.before(statement.run.end)) {
            (TokenKind::Comment, ";") => self.on_one_line(Span::new(span.end, next.span.end)),
            (TokenKind::Placeholder, last) => matches!(last, ")" | "else") && statement.is_control(),
            _ => false,
        });
        belongs.map_or(span, |next| span.to(next.span))
    }

    /// Whether the text ends where the semicolon of a statement should be.
    pub fn is_cut_short(&self, statement: &Statement) -> bool {
        statement.run.end == self.tokens.len()
            && self.statement_at(statement.run.end - 1).is_some_and(|last| last.form == Form::Simple)
            && self.before(statement.run.end) != ";"
    }

    /// Whether a statement is a block with no label or attribute before it.
    pub fn is_bare_block(&self, statement: &Statement) -> bool {
        self.word(statement.run.start) == "{"
    }

    /// The block that is the body of a function definition.
    pub fn body_of(&self, function: &Statement) -> Option<&Statement> {
        let Form::Function { .. } = function.form else { return None };
        let blocks = function.children.iter().map(|&id| &self.statements[id]);
        blocks.filter(|child| child.form == Form::Block).find(|child| self.lambda_with_body(child.run.start).is_none())
    }

    /// The insides of the `template <...>` heads that start a declaration, and the token after them.
    pub fn template_heads(&self, start: usize) -> (Vec<Run>, usize) {
        let (mut heads, mut at) = (Vec::new(), start);
        while self.word(at) == "template" && self.word(at + 1) == "<" {
            let Some(end) = self.skip_angles(at + 1) else { break };
            heads.push(Run::new(at + 2, end - 1));
            at = end;
        }
        (heads, at)
    }

    /// The end of a requires-clause: primary expressions joined by `&&` and `||`, [temp.pre].
    pub fn constraint_end(&self, keyword: usize) -> Option<usize> {
        let mut at = keyword;
        loop {
            at += 1;
            if self.word(at) == "requires" {
                at = self.skip(if self.word(at + 1) == "(" { self.skip(at + 1) } else { at + 1 });
            } else if self.word(at) == "(" {
                at = self.skip(at);
            } else {
                at += usize::from(self.word(at) == "::");
                loop {
                    at = if self.word(at + 1) == "<" { self.skip_angles(at + 1)? } else { at + 1 };
                    if self.word(at) != "::" {
                        break;
                    }
                    at += 1;
                }
            }
            if !matches!(self.word(at), "&&" | "||" | "and" | "or") {
                return Some(at);
            }
        }
    }

    /// The colon of a range-based `for`, given the part of its header after any init-statement.
    pub fn range_colon(&self, clause: Run) -> Option<usize> {
        let mut conditionals = 0;
        for at in self.top_level(clause) {
            match self.word(at) {
                "?" => conditionals += 1,
                ":" if conditionals == 0 => return Some(at),
                ":" => conditionals -= 1,
                ";" => return None,
                _ => {}
            }
        }
        None
    }

    /// The part of a control statement's header that follows its init-statement.
    pub fn condition(&self, header: Run, init: Option<StatementId>) -> Run {
        Run::new(init.map_or(header.start + 1, |id| self.statements[id].run.end), header.end - 1)
    }

    /// How many braces the end of the text leaves open.
    pub fn unclosed(&self) -> usize {
        self.all().iter().filter(|&at| self.word(at) == "{" && self.partner(at).is_none()).count()
    }
}
