//! The scopes that statements open. Each function says whether control can reach the end of its statement.

use super::Flow;
use super::exits::Target;
use crate::facts::{Kind, Loop, Node, RangeFor, Selection, Try};
use crate::rulekit::Side;
use crate::rules::lifetime::dangling::{self, Risk};
use crate::rules::lifetime::notices::{Event, block_of};
use crate::rules::lifetime::objects::Object;
use crate::rules::lifetime::temporaries::Evaluation;

impl<'a> Flow<'a> {
    /// A block or an unbraced body. At its end only `floor` objects stay alive.
    pub(super) fn block(&mut self, node: Node<'a>, floor: usize) -> bool {
        let entered = self.alive.len();
        let mut is_reached = true;
        if node.is(Kind::CompoundStmt) {
            for child in node.children() {
                let has_label = matches!(child.kind(), Kind::LabelStmt | Kind::CaseStmt | Kind::DefaultStmt);
                is_reached = self.statement(child, node) && (is_reached || has_label);
            }
        } else {
            is_reached = self.statement(node, node);
        }
        if is_reached {
            let lead = match block_of(self.syntax, node) {
                None if node.parent() == Some(self.subject) && node.start().is_none() => {
                    "destroyed when the scope ends"
                }
                _ => "destroyed here",
            };
            let event = if node.parent() == Some(self.subject) { Event::FunctionEnd } else { Event::BlockEnd };
            self.leave(self.last_in(node), event, &self.within(node, lead), floor);
        }
        self.alive.truncate(entered);
        is_reached
    }

    fn body(&mut self, node: Option<Node<'a>>) -> bool {
        node.is_none_or(|node| self.block(node, self.alive.len()))
    }

    fn statement(&mut self, node: Node<'a>, scope: Node<'a>) -> bool {
        use Kind::*;
        match node.kind() {
            CompoundStmt => self.body(Some(node)),
            DeclStmt => {
                let is_variable = |part: &Node<'_>| matches!(part.kind(), VarDecl | DecompositionDecl);
                let variables: Vec<_> = node.children().filter(is_variable).collect();
                for &variable in &variables {
                    if variable.initializer().is_some_and(|value| self.fails(node, value)) {
                        return false;
                    }
                    self.variable(variable, node, scope, variables.len() == 1);
                }
                true
            }
            LabelStmt | CaseStmt | DefaultStmt | AttributedStmt if node.unlabeled() != node => {
                self.statement(node.unlabeled(), scope)
            }
            IfStmt | SwitchStmt | WhileStmt | DoStmt | ForStmt | CXXForRangeStmt => self.control(node),
            CXXTryStmt => Try::of(node).is_none_or(|attempt| self.attempt(attempt, false)),
            ReturnStmt | BreakStmt | ContinueStmt | GotoStmt => {
                if !node.operand().is_some_and(|value| self.fails(node, value)) {
                    self.jump(node);
                }
                false
            }
            _ => !node.is_expression() || self.expression(node),
        }
    }

    fn expression(&mut self, node: Node<'a>) -> bool {
        let evaluation = Evaluation::of(self.destructors, node, true);
        let inner = node.bare();
        if inner.is(Kind::CXXThrowExpr) {
            self.throws(node, &evaluation, true);
            return false;
        }
        if self.ends_the_program(node) || self.fails(node, node) {
            return false;
        }
        let place = self.after(node);
        let in_header = place.is_some_and(|place| place.side == Side::Before);
        let lead = if in_header { "destroyed after the init-statement below" } else { "destroyed at the semicolon" };
        self.throws(node, &evaluation, false);
        self.destroy(place, Event::FullExpression, &self.within(node, lead), &evaluation, &[]);
        let assigns =
            inner.operator() == "=" || inner.callee().is_some_and(|callee| callee.target_name() == "operator=");
        if let (true, [target, value]) = (assigns, &inner.arguments().collect::<Vec<_>>()[..])
            && let Some((ty, span)) = target.ty().zip(target.span())
        {
            self.dangles(place, &self.syntax.quote(span), dangling::risk(&ty, *value, &evaluation.built));
        }
        for (container, what) in node.evaluated().filter_map(|call| dangling::stored(call, &evaluation.built)) {
            let name = format!("{what} {}", self.syntax.quote(container));
            self.dangles(place, &name, Some(Risk::Certain));
        }
        true
    }

    /// The condition or the increment of a control statement.
    fn clause(&mut self, control: Node<'a>, clause: Option<Node<'a>>, lead: &str) {
        let Some(clause) = clause.filter(|clause| clause.is_expression()) else { return };
        let evaluation = Evaluation::of(self.destructors, clause, true);
        let (side, there) = if control.is(Kind::DoStmt) { (Side::After, "above") } else { (Side::Before, "below") };
        self.destroy(
            self.beside(control, side),
            Event::FullExpression,
            &self.within(control, &format!("{lead} {there}")),
            &evaluation,
            &[],
        );
    }

    fn control(&mut self, node: Node<'a>) -> bool {
        let entered = self.alive.len();
        let is_reached = match (Selection::of(node), Loop::of(node)) {
            (Some(selection), _) => self.selection(selection),
            (_, Some(repeated)) => self.iteration(repeated),
            _ => RangeFor::of(node).is_none_or(|repeated| self.range_for(repeated)),
        };
        let what = match node.kind() {
            Kind::IfStmt => "`if`",
            Kind::SwitchStmt => "`switch`",
            _ => "loop",
        };
        if is_reached {
            self.leave(
                self.after(node),
                Event::BlockEnd,
                &self.within(node, &format!("destroyed as the {what} ends")),
                entered,
            );
        }
        self.alive.truncate(entered);
        is_reached
    }

    fn selection(&mut self, selection: Selection<'a>) -> bool {
        let node = selection.node;
        self.declare([selection.init_statement, selection.declaration], node);
        self.clause(node, selection.condition, "destroyed right after the condition");
        if selection.is_switch() {
            self.targets.push(Target { on_break: self.alive.len(), on_continue: None, is_broken: false });
            let falls_out = self.body(selection.body);
            let has_default = selection.labels().any(|label| label.constant().is_none());
            return self.targets.pop().is_some_and(|target| target.is_broken) || falls_out || !has_default;
        }
        let first = self.body(selection.body);
        let second = self.body(selection.otherwise);
        match selection.constant_condition() {
            Some(true) => first,
            Some(false) => second,
            None => first || second,
        }
    }

    /// The statements in the header of a control statement.
    fn declare<const N: usize>(&mut self, statements: [Option<Node<'a>>; N], control: Node<'a>) {
        for statement in statements.into_iter().flatten() {
            self.statement(statement, control);
        }
    }

    fn iteration(&mut self, repeated: Loop<'a>) -> bool {
        let node = repeated.node;
        self.declare([repeated.init_statement], node);
        let outer = self.alive.len();
        self.declare([repeated.declaration], node);
        self.clause(node, repeated.condition, "destroyed after each test of the condition");
        self.clause(node, repeated.increment, "destroyed after each increment");
        // The variable of a condition is still alive in the increment, [stmt.for].
        let floor = if repeated.increment.is_some() { self.alive.len() } else { outer };
        if floor > outer {
            self.leave(self.beside(node, Side::Before), Event::BlockEnd, "destroyed after each increment below", outer);
        }
        self.targets.push(Target { on_break: outer, on_continue: Some(floor), is_broken: false });
        self.block(repeated.body, floor);
        self.leave(self.after(node), Event::BlockEnd, "destroyed when the condition is false", outer);
        self.alive.truncate(outer);
        self.targets.pop().is_some_and(|target| target.is_broken) || !repeated.is_endless()
    }

    fn range_for(&mut self, repeated: RangeFor<'a>) -> bool {
        let node = repeated.node;
        let statement_of = |variable: Option<Node<'a>>| variable?.parent();
        self.declare([repeated.init_statement()], node);
        self.declare(
            [repeated.range_variable(), repeated.begin_variable(), repeated.end_variable()].map(statement_of),
            node,
        );
        let outer = self.alive.len();
        self.declare([statement_of(repeated.variable())], node);
        self.targets.push(Target { on_break: outer, on_continue: Some(outer), is_broken: false });
        if let Some(body) = repeated.body() {
            self.block(body, outer);
        }
        self.targets.pop();
        self.alive.truncate(outer);
        true
    }

    /// A `try` block. If it is a whole function's, bases and members are gone before its handlers start.
    pub(super) fn attempt(&mut self, attempt: Try<'a>, is_whole: bool) -> bool {
        self.tries.push(if is_whole { 0 } else { self.alive.len() });
        let floor = if is_whole { self.kept } else { self.alive.len() };
        let mut is_reached = self.block(attempt.block, floor);
        self.tries.pop();
        if is_whole {
            (self.alive, self.kept) = (Vec::new(), 0);
        }
        for handler in attempt.handlers() {
            let entered = self.alive.len();
            if let Some(caught) = handler.parameter {
                self.catch(caught, handler.node);
            }
            is_reached |= self.block(handler.body, entered);
            self.alive.truncate(entered);
        }
        is_reached
    }

    fn catch(&mut self, caught: Node<'a>, handler: Node<'a>) {
        let by_type = || self.destructors.of_type(caught.ty()?.without_reference());
        if self.destructors.answer(caught, 0).or_else(by_type) == Some(true) {
            let is_shared = ["current_exception", "exception_ptr", "throw_with_nested"]
                .iter()
                .any(|name| self.syntax.mentions(name));
            let caveat = if is_shared { " (unless it is still held)" } else { "" };
            self.alive
                .push((Object { name: "the exception object".to_owned(), caveat, declaration: handler }, handler));
        }
        self.variable(caught, handler, handler, false);
    }
}
