//! A range-based `for`, and the hidden variables that it is defined by, [stmt.ranged].

use super::Call;
use crate::facts::{Kind, Node};

#[derive(Clone, Copy, PartialEq)]
pub struct RangeFor<'a> {
    pub node: Node<'a>,
}

/// Clang's order of the loop's children. It leaves those between the range and the variable out where the range is dependent.
#[derive(Clone, Copy)]
enum Part {
    Init = 0,
    Range = 1,
    Begin = 2,
    End = 3,
    Variable = 6,
    Body = 7,
}

impl<'a> RangeFor<'a> {
    pub fn of(node: Node<'a>) -> Option<RangeFor<'a>> {
        node.is(Kind::CXXForRangeStmt).then_some(RangeFor { node })
    }

    /// The loop whose variable a declaration is.
    pub fn declaring(variable: Node<'a>) -> Option<RangeFor<'a>> {
        RangeFor::of(variable.parent()?.parent()?).filter(|found| found.variable() == Some(variable))
    }

    fn part(self, part: Part) -> Option<Node<'a>> {
        self.node.child(part as usize).filter(|node| !node.is(Kind::Absent))
    }

    fn declared(self, part: Part) -> Option<Node<'a>> {
        self.part(part)?.children().next_back()
    }

    pub fn init_statement(self) -> Option<Node<'a>> {
        self.part(Part::Init)
    }

    /// The hidden reference that is bound to the range.
    pub fn range_variable(self) -> Option<Node<'a>> {
        self.declared(Part::Range)
    }

    /// The expression after the colon, with its conversions and temporaries.
    pub fn range(self) -> Option<Node<'a>> {
        self.range_variable()?.initializer()
    }

    /// The hidden iterator.
    pub fn begin_variable(self) -> Option<Node<'a>> {
        self.declared(Part::Begin)
    }

    pub fn end_variable(self) -> Option<Node<'a>> {
        self.declared(Part::End)
    }

    /// None for an array.
    pub fn begin_call(self) -> Option<Call<'a>> {
        self.begin_variable()?.initializer()?.evaluated().find_map(Call::of)
    }

    pub fn end_call(self) -> Option<Call<'a>> {
        self.end_variable()?.initializer()?.evaluated().find_map(Call::of)
    }

    /// If the range is a braced list, what initializes each element of the array behind it.
    pub fn listed_elements(self) -> impl Iterator<Item = Node<'a>> {
        let list = self.range().map(Node::unwrapped).filter(|range| range.is(Kind::CXXStdInitializerListExpr));
        list.and_then(Node::operand).into_iter().flat_map(|array| array.unwrapped().children())
    }

    /// The author's variable, or the hidden object of a structured binding. Its initializer holds `*__begin`.
    pub fn variable(self) -> Option<Node<'a>> {
        self.declared(Part::Variable)
    }

    /// `*__begin`, before it is converted or copied to the variable.
    pub fn element(self) -> Option<Node<'a>> {
        let iterator = self.begin_variable()?;
        let name = self.variable()?.initializer()?.subtree().find(|node| node.target() == Some(iterator))?;
        name.ancestors().find(|outer| matches!(outer.kind(), Kind::UnaryOperator | Kind::CXXOperatorCallExpr))
    }

    pub fn body(self) -> Option<Node<'a>> {
        self.part(Part::Body)
    }
}
