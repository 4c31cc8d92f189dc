//! Loops. One whose head suspends has that part moved into its body.

use super::Outcome;
use super::lowering::{Lowering, known};
use super::statements::Test;
use crate::facts::{Kind, Loop, Node};
use crate::rulekit::{Code, code};

fn leave_unless(test: Test) -> Vec<Code> {
    let is_name = test.value.0.len() == 1 && test.value.holes().next().is_none();
    let exit = code!["if (!", test.value.parenthesized_if(!is_name), ") break;"];
    test.lines.into_iter().chain([exit]).collect()
}

impl<'a> Lowering<'a, '_> {
    pub fn lower_loop(&mut self, found: Loop<'a>) -> Outcome<()> {
        let init = found.init_statement.map(|init| self.lower_init(found, init)).transpose()?.flatten();
        let is_do = found.node.is(Kind::DoStmt);
        let tests_last = is_do && found.condition.is_some_and(Node::suspends);
        let head = if is_do { None } else { self.test(found.declaration, found.condition)? };
        let renewal =
            self.destructions(|local| found.declaration.is_some() && local.variable.parent() == found.declaration);
        let moved_increment = found.increment.filter(|increment| increment.suspends() || !renewal.is_empty());
        let has_tail = tests_last || moved_increment.is_some() || !renewal.is_empty();
        let is_continued =
            found.body.performed().any(|jump| jump.is(Kind::ContinueStmt) && jump.jump_target() == Some(found.node));
        let label = (has_tail && is_continued).then(|| self.fresh("__continue"));
        self.loop_ends.extend(label.clone().map(|label| (found.node, label)));
        self.lower_statement(found.body)?;
        if head.is_none() && !has_tail {
            if let Some(init) = init {
                let written = self.statement_of(known(found.init_statement)?)?;
                self.rewrite.replace(self.cx.syntax.span(self.cx.syntax.without_semicolon(written)), init);
            }
            return Ok(());
        }

        let mut tail: Vec<_> = label.map(|label| code![label, ":"]).into_iter().collect();
        if let Some(increment) = moved_increment {
            tail.extend(self.simple_statement(increment)?.unwrap_or(vec![code![self.text_of(increment)?, ";"]]));
        }
        tail.extend(renewal);
        if tests_last {
            tail.extend(leave_unless(known(self.test(None, found.condition)?)?));
        }
        let statement = self.statement_of(found.node)?;
        let header = match self.cx.syntax.classic_for(statement) {
            None => code!["while (true)"],
            Some(classic) => {
                let syntax = self.cx.syntax;
                let init = init.or(classic.init.map(|init| code![syntax.span(syntax.without_semicolon(init))]));
                let condition = classic.condition.filter(|_| head.is_none()).map(|run| code![" ", syntax.span(run)]);
                let increment =
                    classic.increment.filter(|_| moved_increment.is_none()).map(|run| code![" ", syntax.span(run)]);
                code![classic.keyword, " (", init, ";", condition, ";", increment, ")"]
            }
        };
        let body = self.repeated_statements(found, has_tail)?;
        let lines = head.into_iter().flat_map(leave_unless).chain([body]).chain(tail);
        self.rewrite.replace(
            self.cx.control_span(statement),
            code![header, self.cx.brace_gap(), Code::join(lines, "\n").braced()],
        );
        Ok(())
    }

    /// What takes the place of the first part of a `for`, if that changes.
    fn lower_init(&mut self, found: Loop<'a>, init: Node<'a>) -> Outcome<Option<Code>> {
        if init.suspends() {
            let lines = known(self.simple_statement(init)?)?;
            self.put_before(self.statement_of(found.node)?, lines);
            return Ok(Some(Code::default()));
        }
        if !self.declares_members(init) {
            return Ok(None);
        }
        let assignments: Outcome<Vec<_>> = init.children().map(|variable| self.initialize(variable)).collect();
        Ok(Some(Code::join(assignments?, ", ")))
    }

    /// The author's body, in braces of its own if what it declares must end before the lines that follow it.
    fn repeated_statements(&mut self, found: Loop<'a>, has_tail: bool) -> Outcome<Code> {
        let body = self.statement_of(found.body)?;
        self.rewrite.opens(body.id);
        if !found.body.is(Kind::CompoundStmt) {
            return Ok(self.cx.statement(body));
        }
        let contents = self.cx.contents(body, body.run);
        let has_own_variables = self.locals.iter().any(|local| local.scope == found.body && !local.is_in_frame);
        Ok(if has_tail && has_own_variables { contents.braced() } else { contents })
    }
}
