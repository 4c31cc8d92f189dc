//! The scopes that statements open. Each function says whether control can reach the end of its statement.

use super::Flow;
use super::exits::Target;
use crate::facts::{Kind, Node};
use crate::rules::lifetime::dangling::{self, Risk};
use crate::rules::lifetime::notices::{Side, block_of};
use crate::rules::lifetime::objects::Object;
use crate::rules::lifetime::temporaries::Evaluation;

impl<'a> Flow<'a> {
    /// A block or an unbraced body. At its end only `floor` objects stay alive.
    pub(super) fn block(&mut self, node: Node<'a>, floor: usize) -> bool {
        let (entered, mut is_reached) = (self.alive.len(), true);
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
            self.leave(self.last_in(node), &self.within(node, lead), floor);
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
                variables.iter().for_each(|&variable| self.variable(variable, node, scope, variables.len() == 1));
                true
            }
            LabelStmt | CaseStmt | DefaultStmt | AttributedStmt => {
                node.children().next_back().is_none_or(|inner| self.statement(inner, scope))
            }
            IfStmt | SwitchStmt | WhileStmt | DoStmt | ForStmt | CXXForRangeStmt => self.control(node),
            CXXTryStmt => self.attempt(node, false),
            ReturnStmt | BreakStmt | ContinueStmt | GotoStmt => {
                self.jump(node);
                false
            }
            _ => !node.is_expression() || self.expression(node),
        }
    }

    fn expression(&mut self, node: Node<'a>) -> bool {
        let (evaluation, inner) = (Evaluation::of(self.destructors, node, true), node.bare());
        if inner.is(Kind::CXXThrowExpr) {
            self.throws(node, &evaluation, true);
            return false;
        }
        if self.ends_the_program(node) {
            return false;
        }
        let place = self.after(node);
        let in_header = place.is_some_and(|place| place.side == Side::Before);
        let lead = if in_header { "destroyed after the init-statement below" } else { "destroyed at the semicolon" };
        self.throws(node, &evaluation, false);
        self.destroy(place, &self.within(node, lead), &evaluation, &[]);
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
        self.destroy(self.beside(control, side), &self.within(control, &format!("{lead} {there}")), &evaluation, &[]);
    }

    fn control(&mut self, node: Node<'a>) -> bool {
        let entered = self.alive.len();
        let (is_reached, what) = match node.kind() {
            Kind::IfStmt => (self.selection(node), "`if`"),
            Kind::SwitchStmt => (self.selection(node), "`switch`"),
            _ => (self.iteration(node), "loop"),
        };
        if is_reached {
            self.leave(self.after(node), &self.within(node, &format!("destroyed as the {what} ends")), entered);
        }
        self.alive.truncate(entered);
        is_reached
    }

    fn selection(&mut self, node: Node<'a>) -> bool {
        // `if consteval` has no condition.
        let condition = node.condition().filter(|condition| condition.is_expression());
        for part in node.children().take(condition.map_or(0, Node::position)) {
            self.statement(part, node);
        }
        self.clause(node, condition, "destroyed right after the condition");
        let mut branches = node.children().skip(condition.map_or(0, |condition| condition.position() + 1));
        let (first, second) = (branches.next(), branches.next());
        if node.is(Kind::SwitchStmt) {
            self.targets.push(Target { on_break: self.alive.len(), on_continue: None, is_broken: false });
            let falls_out = self.body(first);
            let labels = |case| {
                std::iter::successors(Some(case), |outer: &Node<'a>| {
                    outer.children().next_back().filter(|_| outer.is(Kind::CaseStmt))
                })
            };
            let has_default =
                first.is_some_and(|body| body.children().flat_map(labels).any(|l| l.is(Kind::DefaultStmt)));
            return self.targets.pop().is_some_and(|target| target.is_broken) || falls_out || !has_default;
        }
        let (first, second) = (self.body(first), self.body(second));
        match condition.filter(|condition| condition.is(Kind::ConstantExpr)).and_then(Node::value).as_deref() {
            Some("true") => first,
            Some("false") => second,
            _ => first || second,
        }
    }

    fn iteration(&mut self, node: Node<'a>) -> bool {
        let parts: Vec<_> = node.children().collect();
        let (once, each, condition, increment, body) = match (node.kind(), &parts[..]) {
            (Kind::DoStmt, &[body, condition]) | (Kind::WhileStmt, &[condition, body]) => {
                (&parts[..0], None, Some(condition), None, body)
            }
            (Kind::WhileStmt, &[variable, condition, body]) => {
                (&parts[..0], Some(variable), Some(condition), None, body)
            }
            (Kind::ForStmt, &[_, variable, condition, increment, body]) => {
                (&parts[..1], Some(variable), Some(condition), Some(increment), body)
            }
            (Kind::CXXForRangeStmt, &[_, _, _, _, _, _, variable, body]) => {
                (&parts[..4], Some(variable), None, None, body)
            }
            _ => return true,
        };
        for &part in once {
            self.statement(part, node);
        }
        let outer = self.alive.len();
        if let Some(variable) = each {
            self.statement(variable, node);
        }
        self.clause(node, condition, "destroyed after each test of the condition");
        self.clause(node, increment, "destroyed after each increment");
        // The variable of a condition is still alive in the increment, [stmt.for].
        let floor = if increment.is_some_and(Node::is_expression) { self.alive.len() } else { outer };
        if floor > outer {
            self.leave(self.beside(node, Side::Before), "destroyed after each increment below", outer);
        }
        self.targets.push(Target { on_break: outer, on_continue: Some(floor), is_broken: false });
        self.block(body, floor);
        if condition.is_some() {
            self.leave(self.after(node), "destroyed when the condition is false", outer);
        }
        self.alive.truncate(outer);
        let is_endless = condition.is_some_and(|condition| {
            condition.is(Kind::Absent) || matches!(condition.bare().value().as_deref(), Some("true" | "1"))
        });
        self.targets.pop().is_some_and(|target| target.is_broken) || !is_endless
    }

    /// A `try` block. If it is a whole function's, bases and members are gone before its handlers start.
    pub(super) fn attempt(&mut self, node: Node<'a>, is_whole: bool) -> bool {
        self.tries.push(if is_whole { 0 } else { self.alive.len() });
        let floor = if is_whole { self.kept } else { self.alive.len() };
        let mut is_reached = node.child(0).is_none_or(|block| self.block(block, floor));
        self.tries.pop();
        if is_whole {
            (self.alive, self.kept) = (Vec::new(), 0);
        }
        for handler in node.children_of(Kind::CXXCatchStmt) {
            let entered = self.alive.len();
            if let Some(caught) = handler.children_of(Kind::VarDecl).next() {
                self.catch(caught, handler);
            }
            is_reached |= handler.body().is_none_or(|body| self.block(body, entered));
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
