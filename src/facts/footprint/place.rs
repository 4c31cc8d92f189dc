//! Which object an expression designates, as far as its text tells.

use std::fmt;

use crate::facts::{Binary, Call, CastKind, Category, Kind, Lambda, Node};

#[derive(Clone, Copy, PartialEq)]
pub enum Root<'a> {
    /// By its first declaration.
    Variable(Node<'a>),
    /// The object of the member function in which the expression stands.
    This,
    /// The closure of the lambda in whose body the expression stands.
    Closure,
    /// The standard streams and their C counterparts.
    Output,
    Input,
    /// The state behind `rand`.
    Random,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Step<'a> {
    Member(&'a str),
    Pointee,
    Element(i128),
    /// How many elements a container has.
    Size,
}

/// An object, or a part of one. Equal places in one expression are the same object; unequal ones may be too.
#[derive(Clone, PartialEq)]
pub struct Place<'a> {
    pub root: Root<'a>,
    pub path: Vec<Step<'a>>,
}

/// How many references to references are followed.
const MOST_ALIASES: usize = 8;

impl<'a> From<Root<'a>> for Place<'a> {
    fn from(root: Root<'a>) -> Place<'a> {
        Place { root, path: Vec::new() }
    }
}

impl<'a> Place<'a> {
    pub fn of(glvalue: Node<'a>) -> Option<Place<'a>> {
        Place::through(glvalue, MOST_ALIASES)
    }

    /// What the value of an expression of pointer type points to.
    pub fn pointee_of(pointer: Node<'a>) -> Option<Place<'a>> {
        Place::pointee_through(pointer, MOST_ALIASES)
    }

    /// The object of a member function's call.
    pub fn object_of(call: Call<'a>) -> Option<Place<'a>> {
        if call.callee.is_arrow() { Place::pointee_of(call.object()?) } else { Place::of(call.object()?) }
    }

    fn through(node: Node<'a>, aliases: usize) -> Option<Place<'a>> {
        if node.category() == Some(Category::Prvalue) || node.is(Kind::MaterializeTemporaryExpr) {
            return None;
        }
        let operand = || Place::through(node.operand()?, aliases);
        match node.kind() {
            Kind::DeclRefExpr => Place::named(node, aliases),
            Kind::MemberExpr if node.target().is_some_and(|member| member.is(Kind::VarDecl)) => {
                Place::named(node, aliases)
            }
            Kind::MemberExpr => {
                let whole = if node.is_arrow() { Place::pointee_through(node.operand()?, aliases) } else { operand() };
                Some(whole?.then(Step::Member(node.name())))
            }
            Kind::ArraySubscriptExpr => {
                let subscript = Binary::of(node)?;
                let index = Some(subscript.right.bare()).filter(|index| index.is(Kind::IntegerLiteral))?;
                let array = subscript.left.operand().filter(|_| subscript.left.casts(CastKind::ArrayToPointerDecay))?;
                Some(Place::through(array, aliases)?.then(Step::Element(index.known_value()?)))
            }
            Kind::UnaryOperator if node.operator() == "*" => Place::pointee_through(node.operand()?, aliases),
            Kind::UnaryOperator | Kind::CompoundAssignOperator | Kind::ParenExpr | Kind::ExprWithCleanups => operand(),
            Kind::BinaryOperator if node.operator() == "=" => operand(),
            _ if node.cast_kind().is_some_and(|cast| cast == CastKind::NoOp || cast.is_to_base()) => operand(),
            _ => {
                let call = Call::of(node)?;
                let is_chained = matches!(call.name(), "operator<<" | "operator>>") && node.is_stream();
                Place::through(node.arguments().next().filter(|_| is_chained || call.is_reference_cast())?, aliases)
            }
        }
    }

    fn pointee_through(pointer: Node<'a>, aliases: usize) -> Option<Place<'a>> {
        let value = pointer.bare();
        match value.kind() {
            Kind::CXXThisExpr => Some(Root::This.into()),
            Kind::UnaryOperator if value.operator() == "&" => Place::through(value.operand()?, aliases),
            Kind::DeclRefExpr | Kind::MemberExpr => Some(Place::through(value, aliases)?.then(Step::Pointee)),
            _ => None,
        }
    }

    fn named(name: Node<'a>, aliases: usize) -> Option<Place<'a>> {
        let Some(variable) = name.target() else {
            return match name.target_name() {
                "cout" | "cerr" | "clog" | "wcout" => Some(Root::Output.into()),
                "cin" => Some(Root::Input.into()),
                // The tree does not hold the variable of an init-capture.
                other => Lambda::around(name).map(|_| Place::from(Root::Closure).then(Step::Member(other))),
            };
        };
        let is_alias = variable.is(Kind::VarDecl) && variable.has_reference_type() && aliases > 0;
        let bound = variable.initializer().filter(|_| is_alias).and_then(|value| Place::through(value, aliases - 1));
        // A pointer may have changed since the reference was bound.
        let fixed = bound.filter(|place| !place.path.contains(&Step::Pointee));
        let first = std::iter::successors(Some(variable), |later| later.previous_declaration()).last()?;
        fixed.or(Some(Root::Variable(first).into()))
    }

    pub fn then(mut self, step: Step<'a>) -> Place<'a> {
        self.path.push(step);
        self
    }

    /// Whether one is the other or a part of it.
    pub fn overlaps(&self, other: &Place<'a>) -> bool {
        let holds = |whole: &Place<'a>, part: &Place<'a>| {
            part.path.strip_prefix(&whole.path[..]).is_some_and(|rest| !rest.contains(&Step::Pointee))
        };
        self.root == other.root && (holds(self, other) || holds(other, self))
    }

    pub fn variable(&self) -> Option<Node<'a>> {
        match self.root {
            Root::Variable(variable) => Some(variable),
            _ => None,
        }
    }
}

/// As an expression would name it.
impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = match self.root {
            Root::Variable(variable) => variable.name().to_owned(),
            Root::This | Root::Closure => String::new(),
            Root::Output => "std::cout".to_owned(),
            Root::Input => "std::cin".to_owned(),
            Root::Random => "rand()".to_owned(),
        };
        let mut steps = self.path.iter().peekable();
        while let Some(step) = steps.next() {
            text = match (step, steps.peek()) {
                (Step::Member(name), _) if text.is_empty() || text.ends_with("->") => format!("{text}{name}"),
                (Step::Member(name), _) => format!("{text}.{name}"),
                (Step::Pointee, Some(Step::Member(_))) => format!("{text}->"),
                (Step::Pointee, _) => format!("*{text}"),
                (Step::Element(index), _) => format!("{text}[{index}]"),
                (Step::Size, _) => text,
            };
        }
        f.write_str(if text.is_empty() { "*this" } else { &text })
    }
}
