//! The header of an `if`, `switch`, `while` or `for`, [stmt.pre] and [stmt.ranged].

use crate::base::span::Span;
use crate::syntax::{Container, Form, Run, Statement, Syntax, TokenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    If,
    Switch,
    While,
    For,
    RangeFor,
}

impl Control {
    pub fn keyword(self) -> &'static str {
        match self {
            Control::If => "if",
            Control::Switch => "switch",
            Control::While => "while",
            Control::For | Control::RangeFor => "for",
        }
    }

    pub fn is_loop(self) -> bool {
        !matches!(self, Control::If | Control::Switch)
    }
}

/// `for (init; condition; increment) body`
#[derive(Clone, Copy)]
pub struct Header<'a> {
    pub statement: &'a Statement,
    pub control: Control,
    /// From the keyword to the closing parenthesis.
    pub run: Run,
    /// From the keyword to the opening parenthesis.
    pub opening: Span,
    pub close: Span,
    pub init: Option<&'a Statement>,
    /// In a range-based `for`, the declaration with its range.
    pub condition: Run,
    /// Empty but in a classic `for`.
    pub increment: Run,
    pub body: Option<&'a Statement>,
    pub has_else: bool,
}

/// `for (declaration : range)`
#[derive(Clone, Copy)]
pub struct RangeForSyntax<'a> {
    pub header: Header<'a>,
    pub declaration: Run,
    pub range: Run,
    /// From the colon to the closing parenthesis, where the compiler reports what is wrong with the range.
    pub after_declaration: Span,
    /// Whether the variable is declared as `auto& name` or `auto&& name`, or with another one-token declarator.
    pub is_plainly_deduced: bool,
}

impl Syntax {
    pub fn header_of<'a>(&'a self, statement: &'a Statement) -> Option<Header<'a>> {
        let Form::Control { keyword, header, init, body } = statement.form else { return None };
        let clause = self.condition(header, init);
        let semicolon = self.find(clause, ";");
        let control = match self.word(keyword) {
            "if" => Control::If,
            "switch" => Control::Switch,
            "while" => Control::While,
            _ if semicolon.is_none() && self.range_colon(clause).is_some() => Control::RangeFor,
            _ => Control::For,
        };
        Some(Header {
            statement,
            control,
            run: Run::new(keyword, header.end),
            opening: self.span(Run::new(keyword, header.start + 1)),
            close: self.token_span(header.end - 1),
            init: init.map(|id| &self.statements[id]),
            condition: Run::new(clause.start, semicolon.unwrap_or(clause.end)),
            increment: Run::new(semicolon.map_or(clause.end, |at| at + 1), clause.end),
            body: body.map(|id| &self.statements[id]),
            has_else: statement.children.iter().any(|&id| self.is_else_branch(&self.statements[id])),
        })
    }

    pub fn headers(&self) -> impl Iterator<Item = Header<'_>> {
        self.statements.iter().filter_map(|statement| self.header_of(statement))
    }

    /// The header whose init-statement a statement is.
    pub fn header_initialized_by(&self, init: &Statement) -> Option<Header<'_>> {
        self.header_of(&self.statements[init.parent.filter(|_| init.container == Container::Header)?])
    }

    pub fn range_for<'a>(&self, header: Header<'a>) -> Option<RangeForSyntax<'a>> {
        let colon = self.range_colon(header.condition).filter(|_| header.control == Control::RangeFor)?;
        let declaration = Run::new(header.condition.start, colon);
        Some(RangeForSyntax {
            header,
            declaration,
            range: Run::new(colon + 1, header.condition.end),
            after_declaration: self.span(Run::new(colon, header.run.end)),
            is_plainly_deduced: declaration.len() == 3 && self.word(declaration.start) == "auto",
        })
    }

    fn is_else_branch(&self, statement: &Statement) -> bool {
        self.before(statement.run.start) == "else"
    }

    /// Whether a statement is the `if` of an `else if`, and the `if` before it declares nothing.
    pub fn continues_plain_chain(&self, statement: &Statement) -> bool {
        let before = statement.parent.and_then(|parent| self.header_of(&self.statements[parent]));
        let declares_nothing = |header: Header<'_>| {
            let is_plain_if = self.word(header.run.start + 1) == "(";
            is_plain_if && header.init.is_none() && self.find(header.condition, "=").is_none()
        };
        self.is_else_branch(statement) && self.word(statement.run.start) == "if" && before.is_some_and(declares_nothing)
    }

    /// Whether a statement is a lone semicolon.
    pub fn is_null_statement(&self, statement: &Statement) -> bool {
        statement.run.len() == 1 && self.word(statement.run.start) == ";"
    }

    /// The `continue` keywords that go on with a loop.
    pub fn continues_of(&self, of_loop: &Statement) -> impl Iterator<Item = TokenId> {
        let is_loop = |outer: &&Statement| {
            outer.form == Form::Do || self.header_of(outer).is_some_and(|header| header.control.is_loop())
        };
        let is_own = move |&at: &TokenId| self.around(at).find(is_loop).is_some_and(|found| found.id == of_loop.id);
        self.occurrences("continue", of_loop.run).filter(is_own)
    }
}
