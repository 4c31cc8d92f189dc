//! The statements that hold others, [stmt]. A part that is left out is none.

use crate::facts::{Kind, Node};

fn part(node: Node<'_>, position: usize) -> Option<Node<'_>> {
    node.child(position).filter(|part| !part.is(Kind::Absent))
}

/// An `if` or a `switch`.
#[derive(Clone, Copy, PartialEq)]
pub struct Selection<'a> {
    pub node: Node<'a>,
    pub init_statement: Option<Node<'a>>,
    /// The statement that declares the variable of the condition.
    pub declaration: Option<Node<'a>>,
    /// `if consteval` has none.
    pub condition: Option<Node<'a>>,
    /// The first branch, or the body of a `switch`. An instantiation has an empty one for a discarded branch.
    pub body: Option<Node<'a>>,
    pub otherwise: Option<Node<'a>>,
}

impl<'a> Selection<'a> {
    pub fn of(node: Node<'a>) -> Option<Selection<'a>> {
        if !matches!(node.kind(), Kind::IfStmt | Kind::SwitchStmt) {
            return None;
        }
        let mut parts = node.children().peekable();
        let init_statement = parts.next_if(|_| node.raw().has_init);
        let declaration = parts.next_if(|_| node.raw().has_var);
        let condition = parts.next_if(|part| part.is_expression());
        let body = parts.next();
        let otherwise = parts.next();
        Some(Selection { node, init_statement, declaration, condition, body, otherwise })
    }

    pub fn is_switch(self) -> bool {
        self.node.is(Kind::SwitchStmt)
    }

    /// The value of the condition of an `if constexpr`.
    pub fn constant_condition(self) -> Option<bool> {
        self.condition.filter(|condition| condition.is(Kind::ConstantExpr))?.value()?.parse().ok()
    }

    /// The `case` and `default` labels of a `switch`, however deep in its body.
    pub fn labels(self) -> impl Iterator<Item = Labeled<'a>> {
        let is_own = move |label: &Labeled<'a>| label.switch() == Some(self);
        self.body.into_iter().flat_map(Node::evaluated).filter_map(Labeled::of).filter(is_own)
    }
}

/// A `while`, a `do` or a classic `for`.
#[derive(Clone, Copy, PartialEq)]
pub struct Loop<'a> {
    pub node: Node<'a>,
    pub init_statement: Option<Node<'a>>,
    /// The statement that declares the variable of the condition.
    pub declaration: Option<Node<'a>>,
    pub condition: Option<Node<'a>>,
    pub increment: Option<Node<'a>>,
    pub body: Node<'a>,
}

impl<'a> Loop<'a> {
    pub fn of(node: Node<'a>) -> Option<Loop<'a>> {
        let with_body =
            |body| Loop { node, init_statement: None, declaration: None, condition: None, increment: None, body };
        Some(match node.kind() {
            Kind::DoStmt => Loop { condition: part(node, 1), ..with_body(part(node, 0)?) },
            Kind::WhileStmt if node.raw().has_var => {
                Loop { declaration: part(node, 0), condition: part(node, 1), ..with_body(part(node, 2)?) }
            }
            Kind::WhileStmt => Loop { condition: part(node, 0), ..with_body(part(node, 1)?) },
            Kind::ForStmt => Loop {
                node,
                init_statement: part(node, 0),
                declaration: part(node, 1),
                condition: part(node, 2),
                increment: part(node, 3),
                body: part(node, 4)?,
            },
            _ => return None,
        })
    }

    /// Whether only a jump can end it.
    pub fn is_endless(self) -> bool {
        self.condition.is_none_or(|condition| matches!(condition.bare().value().as_deref(), Some("true" | "1")))
    }
}

/// A statement after a label: `case`, `default` or a name.
#[derive(Clone, Copy, PartialEq)]
pub struct Labeled<'a> {
    pub node: Node<'a>,
    /// It may have a label too.
    pub statement: Node<'a>,
}

impl<'a> Labeled<'a> {
    pub fn of(node: Node<'a>) -> Option<Labeled<'a>> {
        let is_label = matches!(node.kind(), Kind::CaseStmt | Kind::DefaultStmt | Kind::LabelStmt);
        Some(Labeled { node, statement: node.children().next_back().filter(|_| is_label)? })
    }

    /// The constant after `case`.
    pub fn constant(self) -> Option<Node<'a>> {
        self.node.child(0).filter(|_| self.node.is(Kind::CaseStmt))
    }

    /// The `switch` that jumps to it.
    pub fn switch(self) -> Option<Selection<'a>> {
        let mut around = self.node.ancestors().filter(|_| !self.node.is(Kind::LabelStmt));
        Selection::of(around.find(|outer| outer.is(Kind::SwitchStmt))?)
    }
}

/// A `try` block, which may be a whole function's.
#[derive(Clone, Copy, PartialEq)]
pub struct Try<'a> {
    pub node: Node<'a>,
    pub block: Node<'a>,
}

impl<'a> Try<'a> {
    pub fn of(node: Node<'a>) -> Option<Try<'a>> {
        Some(Try { node, block: part(node, 0).filter(|_| node.is(Kind::CXXTryStmt))? })
    }

    pub fn handlers(self) -> impl Iterator<Item = Handler<'a>> {
        self.node.children().filter_map(Handler::of)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Handler<'a> {
    pub node: Node<'a>,
    /// `catch (...)` has none.
    pub parameter: Option<Node<'a>>,
    pub body: Node<'a>,
}

impl<'a> Handler<'a> {
    pub fn of(node: Node<'a>) -> Option<Handler<'a>> {
        if !node.is(Kind::CXXCatchStmt) {
            return None;
        }
        Some(Handler { node, parameter: node.children_of(Kind::VarDecl).next(), body: node.body()? })
    }
}

impl<'a> Node<'a> {
    /// Whether it is a loop of any of the four kinds.
    pub fn is_loop(self) -> bool {
        matches!(self.kind(), Kind::WhileStmt | Kind::DoStmt | Kind::ForStmt | Kind::CXXForRangeStmt)
    }

    /// A statement without its labels and attributes.
    pub fn unlabeled(self) -> Node<'a> {
        let is_prefixed =
            matches!(self.kind(), Kind::CaseStmt | Kind::DefaultStmt | Kind::LabelStmt | Kind::AttributedStmt);
        self.children().next_back().filter(|_| is_prefixed).map_or(self, Node::unlabeled)
    }

    /// The loop or `switch` that a `break` leaves, or the loop that a `continue` goes on with.
    pub fn jump_target(self) -> Option<Node<'a>> {
        let is_target = |outer: &Node<'_>| outer.is_loop() || outer.is(Kind::SwitchStmt) && self.is(Kind::BreakStmt);
        let is_jump = matches!(self.kind(), Kind::BreakStmt | Kind::ContinueStmt);
        self.ancestors().take_while(|_| is_jump).find(is_target)
    }
}
