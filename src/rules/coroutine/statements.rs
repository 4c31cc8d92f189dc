//! The body's statements. Each stays where it is, with lines added around it.

use super::Outcome;
use super::locals::{is_jump, reaches_end};
use super::lowering::{Lowering, known};
use super::members::Source;
use crate::base::span::Span;
use crate::facts::{Class, Coreturn, Function, Kind, Loop, Node, RangeFor, Selection, Try};
use crate::rulekit::{Code, Piece, code};
use crate::syntax::{Form, Statement};

/// A condition that needs statements before it can be tested.
pub struct Test {
    pub lines: Vec<Code>,
    pub value: Code,
}

fn is_own_copy(constructor: Function<'_>, class: Class<'_>) -> bool {
    let source = constructor.parameters().next().and_then(Node::ty);
    !constructor.node.is_synthetic() && source.is_some_and(|ty| ty.without_reference().name() == class.name())
}

impl<'a> Lowering<'a, '_> {
    pub fn lower_statement(&mut self, labeled: Node<'a>) -> Outcome<()> {
        let node = labeled.unlabeled();
        if let Some(selection) = Selection::of(node) {
            self.lower_selection(selection)?;
        } else if let Some(found) = Loop::of(node) {
            self.lower_loop(found)?;
        } else if let Some(found) = Try::of(node) {
            self.lower_try(found)?;
        } else if let Some(found) = Coreturn::of(node) {
            self.lower_coreturn(node, found)?;
        } else if let Some(body) = RangeFor::of(node).and_then(|found| found.body()) {
            self.lower_statement(body)?;
        } else if is_jump(node) {
            self.lower_jump(node)?;
        } else if node.is(Kind::CompoundStmt) {
            return self.lower_block(node);
        } else if node.is(Kind::DeclStmt) && self.is_lifted(node) {
            self.lift(node)?;
        } else if let Some(lines) = self.simple_statement(node)? {
            self.replace_statement(node, lines)?;
        }
        let ending = self.destructions(|local| local.scope == node);
        if !ending.is_empty() {
            self.put_after(self.statement_of(node)?, ending);
        }
        Ok(())
    }

    pub fn put_before(&mut self, statement: &Statement, lines: Vec<Code>) {
        if !lines.is_empty() {
            self.lines_before.entry(statement.id).or_default().extend(lines);
        }
    }

    fn put_after(&mut self, statement: &Statement, lines: Vec<Code>) {
        if !lines.is_empty() {
            self.lines_after.entry(statement.id).or_default().extend(lines);
        }
    }

    /// The first line takes the statement's place, and so keeps the comment beside it.
    fn replace_statement(&mut self, node: Node<'a>, mut lines: Vec<Code>) -> Outcome<()> {
        let statement = self.statement_of(node)?;
        let span = Span::new(known(node.start())?, self.cx.syntax.span(statement.run).end);
        if lines.is_empty() {
            self.rewrite.replace(self.cx.syntax.with_line_break(span), Code::default());
            return Ok(());
        }
        lines.iter_mut().for_each(|line| *line = code![Piece::StandsFor(span), line.clone()]);
        self.rewrite.replace(span, lines.remove(0));
        self.put_after(statement, lines);
        Ok(())
    }

    /// Ends a full-expression: its statements, then the destruction of its temporaries.
    pub fn take_steps(&mut self) -> Vec<Code> {
        let steps = std::mem::take(&mut self.steps);
        steps.lines.into_iter().chain(steps.cleanups.into_iter().rev()).collect()
    }

    pub fn declares_members(&self, node: Node<'a>) -> bool {
        node.is(Kind::DeclStmt) && node.children().any(|variable| self.local_of(variable).is_some())
    }

    /// What a declaration or an expression statement turns into, if it changes.
    pub fn simple_statement(&mut self, node: Node<'a>) -> Outcome<Option<Vec<Code>>> {
        if self.declares_members(node) {
            let mut lines = Vec::new();
            for variable in node.children() {
                let initialization = self.initialize(variable)?;
                self.emit(initialization);
                lines.extend(self.take_steps());
            }
            return Ok(Some(lines));
        }
        if !node.suspends() {
            return Ok(None);
        }
        self.prepare(node, false)?;
        let text = match node.is_expression() {
            true => self.text_of(node)?,
            false => self.text(self.cx.syntax.span(self.cx.syntax.without_semicolon(self.statement_of(node)?))),
        };
        self.emit(text);
        Ok(Some(self.take_steps()))
    }

    pub fn lower_block(&mut self, block: Node<'a>) -> Outcome<()> {
        block.children().try_for_each(|statement| self.lower_statement(statement))?;
        let ending = self.destructions(|local| local.scope == block);
        if !ending.is_empty() && reaches_end(block) {
            let last = known(self.statement_of(block)?.children.last())?;
            self.put_after(&self.cx.syntax.statements[*last], ending);
        }
        Ok(())
    }

    fn lower_jump(&mut self, jump: Node<'a>) -> Outcome<()> {
        let mut lines = self.destructions_at(jump);
        let loop_end = self
            .loop_ends
            .iter()
            .find(|(of_loop, _)| jump.is(Kind::ContinueStmt) && jump.jump_target() == Some(*of_loop));
        match loop_end {
            Some((_, label)) => {
                lines.push(code![format!("goto {label};")]);
                self.replace_statement(jump, lines)?;
            }
            None if lines.is_empty() => {}
            None => self.put_before(self.statement_of(jump)?, lines),
        }
        Ok(())
    }

    fn lower_coreturn(&mut self, node: Node<'a>, found: Coreturn<'a>) -> Outcome<()> {
        let mut operand = None;
        if let Some(value) = found.operand {
            self.prepare(value, false)?;
            operand = Some(self.text_of(value)?);
        }
        if found.call.arguments().next().is_none() {
            self.emit(operand.take());
        }
        self.emit(code![format!("__promise.{}(", found.call.name()), operand, ")"]);
        let mut lines = self.take_steps();
        if self.coroutine.body.children().next_back() != Some(node) {
            self.jumps_to_finish = true;
            lines.push(code!["goto __finish;"]);
        }
        self.replace_statement(node, lines)
    }

    /// None if the condition can stay as it is.
    pub fn test(&mut self, declaration: Option<Node<'a>>, condition: Option<Node<'a>>) -> Outcome<Option<Test>> {
        if let Some(declaration) = declaration {
            let Some(lines) = self.simple_statement(declaration)? else { return Ok(None) };
            let local = known(declaration.children().find_map(|variable| self.local_of(variable)))?;
            return Ok(Some(Test { lines, value: code![local.storage.object(&local.name)] }));
        }
        let Some(condition) = condition.filter(|condition| condition.suspends()) else { return Ok(None) };
        self.prepare(condition, false)?;
        let mut value = self.text_of(condition)?;
        if !self.steps.cleanups.is_empty() {
            let name = if condition.parent().is_some_and(|statement| statement.is(Kind::SwitchStmt)) {
                let written = condition.as_written();
                let is_converted_by_function =
                    condition.performed().take_while(|&part| part != written).any(Node::is_call);
                let kept = if is_converted_by_function { condition } else { written };
                self.store("__condition", kept, Source::Value(value))?.object()
            } else {
                let flag = self.add_flag();
                self.emit(code![format!("{flag} = "), self.truth(condition)?]);
                flag
            };
            value = code![name];
        }
        Ok(Some(Test { lines: self.take_steps(), value }))
    }

    fn lower_selection(&mut self, selection: Selection<'a>) -> Outcome<()> {
        if selection.init_statement.is_some() && selection.node.suspends() {
            return Err("It suspends under an init-statement that is not lowered.".to_owned());
        }
        if let Some(test) = self.test(selection.declaration, selection.condition)? {
            let statement = self.statement_of(selection.node)?;
            let Form::Control { header, .. } = statement.form else { return known(None) };
            self.rewrite.replace(self.cx.syntax.span(header.inside()), test.value);
            self.put_before(statement, test.lines);
        }
        selection.body.into_iter().chain(selection.otherwise).try_for_each(|branch| self.lower_statement(branch))
    }

    /// No jump may enter a `try` block, so resuming goes to its start, and on from there.
    fn lower_try(&mut self, found: Try<'a>) -> Outcome<()> {
        let first_member = self.members.len();
        let suspends = found.block.suspends();
        self.try_blocks.extend(suspends.then_some(found.block));
        let number = self.try_blocks.len();
        self.lower_block(found.block)?;
        if suspends {
            self.put_before(self.statement_of(found.node)?, vec![code![format!("__try_{number}:")]]);
            let brace = self.cx.syntax.token_span(self.statement_of(found.block)?.run.start);
            self.rewrite.replace(brace, code![brace, Piece::Indent, "\n", self.dispatch(found.block)]);
        }
        let unwinding: Vec<_> =
            self.members[first_member..].iter().rev().filter_map(|member| member.destruction()).collect();
        for handler in found.handlers() {
            self.lower_block(handler.body)?;
            if unwinding.is_empty() {
                continue;
            }
            let copied =
                handler.parameter.and_then(|parameter| Class::of_type(&parameter.ty()?.unqualified(), parameter));
            if copied.is_some_and(|class| class.constructors().any(|made| is_own_copy(made, class))) {
                return Err(
                    "A handler would copy its exception before the variables of the `try` block are destroyed."
                        .to_owned(),
                );
            }
            let block = self.statement_of(handler.body)?;
            let lines = Code::join(unwinding.clone(), "\n");
            match block.children.first() {
                Some(&first) => self.lines_before.entry(first).or_default().insert(0, lines),
                None => self.rewrite.replace(
                    self.cx.syntax.span(block.run),
                    Code::join([lines, self.cx.contents(block, block.run)], "\n").braced(),
                ),
            }
        }
        Ok(())
    }

    /// The `switch` that leads from the start of the body, or of a `try` block, towards the place to resume.
    pub fn dispatch(&self, block: Node<'a>) -> Code {
        let is_body = block == self.coroutine.body;
        let inside = self.suspensions.iter().zip(1..).filter(|(found, _)| block.holds(found.node));
        let cases = inside.map(|(found, state)| {
            let mut inner =
                self.try_blocks.iter().zip(1..).filter(|(inner, _)| **inner != block && block.holds(**inner));
            match inner.find(|(inner, _)| inner.holds(found.node)) {
                Some((_, number)) => format!("case {state}: goto __try_{number};"),
                None if self.try_blocks.is_empty() => format!("case {state}: goto __resume_{state};"),
                None => format!("case {state}: __target = 0; goto __resume_{state};"),
            }
        });
        let cases = Code::join(cases, "\n");
        if cases.is_empty() {
            return cases;
        }
        let has_target = !self.try_blocks.is_empty();
        let target = (is_body && has_target).then_some("int __target = __state;  // until it is reached\n");
        let subject = if has_target { "__target" } else { "__state" };
        code![target, format!("switch ({subject})"), self.cx.brace_gap(), cases.braced()]
    }
}
