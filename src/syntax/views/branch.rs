//! `if constexpr`, [stmt.if].

use crate::syntax::{Form, Run, Statement, Syntax, TokenId};

#[derive(Clone, Copy)]
pub struct ConstexprIf<'a> {
    pub keyword: TokenId,
    pub init: Option<&'a Statement>,
    pub condition: Run,
    pub if_true: Option<&'a Statement>,
    pub if_false: Option<&'a Statement>,
}

impl Syntax {
    pub fn constexpr_if(&self, statement: &Statement) -> Option<ConstexprIf<'_>> {
        let Form::Control { keyword, header, init, body } = statement.form else { return None };
        let mut children = statement.children.iter().map(|&id| &self.statements[id]);
        (self.word(keyword) == "if" && self.word(keyword + 1) == "constexpr").then(|| ConstexprIf {
            keyword,
            init: init.map(|id| &self.statements[id]),
            condition: self.condition(header, init),
            if_true: body.map(|id| &self.statements[id]),
            if_false: children.find(|child| self.before(child.run.start) == "else"),
        })
    }

    /// What a block has between its braces, unless an attribute or label precedes them.
    pub fn inside_block(&self, statement: &Statement) -> Option<Run> {
        (statement.form == Form::Block && self.word(statement.run.start) == "{").then(|| statement.run.inside())
    }

    /// Whether a statement is all that its block holds.
    pub fn is_alone_in_block(&self, statement: &Statement) -> bool {
        self.before(statement.run.start) == "{" && self.word(statement.run.end) == "}"
    }
}
