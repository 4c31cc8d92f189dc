//! Where an example asks about sizes, offsets or addresses. Only there is a layout notable.

use crate::facts::{Binary, Call, CastKind, Class, Hierarchy, Kind, Node};
use crate::rulekit::Context;

pub struct Interest<'a> {
    /// Each with the `sizeof`, `alignof` or `offsetof` that asks.
    measured: Vec<(Class<'a>, Node<'a>)>,
    /// The classes of the pointers that are compared, printed or turned into numbers.
    addressed: Vec<Class<'a>>,
    pub conversions: Vec<Conversion<'a>>,
}

/// A conversion of a pointer or reference between a class and its base.
pub struct Conversion<'a> {
    pub node: Node<'a>,
    pub derived: Class<'a>,
    pub base: Class<'a>,
    pub direction: Direction,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    ToBase,
    ToDerived,
    /// A `reinterpret_cast`, either way.
    Blind,
}

impl<'a> Interest<'a> {
    pub fn of(cx: &Context<'a>, hierarchy: &Hierarchy<'a>) -> Interest<'a> {
        let mut interest = Interest { measured: Vec::new(), addressed: Vec::new(), conversions: Vec::new() };
        let is_written = |node: &Node<'a>| node.is_expression() && !node.in_pattern() && !node.is_synthetic();
        for node in cx.facts.nodes().filter(is_written) {
            interest.measured.extend(measured_class(cx, node).map(|class| (class, node)));
            interest.addressed.extend(addressed_class(node));
            interest.conversions.extend(conversion(hierarchy, node).filter(|_| !node.in_instance()));
        }
        interest
    }

    pub fn measures(&self, class: Class<'a>) -> bool {
        self.measured.iter().any(|&(measured, _)| measured == class)
    }

    /// The first `sizeof` of a class outside templates and macros.
    pub fn size_question(&self, class: Class<'a>) -> Option<Node<'a>> {
        let mut asking = self.measured.iter().filter(|&&(measured, _)| measured == class).map(|&(_, node)| node);
        asking.find(|node| node.name() == "sizeof" && !node.in_instance() && node.own_span().is_some())
    }

    pub fn watches(&self, conversion: &Conversion<'a>) -> bool {
        conversion.direction == Direction::Blind
            || self.addressed.contains(&conversion.derived)
            || self.addressed.contains(&conversion.base)
    }

    pub fn concerns(&self, class: Class<'a>) -> bool {
        self.measures(class) || self.conversions.iter().any(|found| found.derived == class && self.watches(found))
    }
}

fn measured_class<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Class<'a>> {
    match node.kind() {
        Kind::UnaryExprOrTypeTraitExpr if !is_means_to_an_end(node) => node.measured_class(),
        Kind::OffsetOfExpr => {
            // The tree leaves out the operands of `offsetof`.
            let text = cx.syntax.run(node.cover()?);
            cx.facts.classes().find(|class| cx.syntax.has_word(text, class.name()))
        }
        _ => None,
    }
}

/// A size that counts elements, or that goes to `malloc`, `memcpy` or the like, is not what the example is about.
fn is_means_to_an_end(size: Node<'_>) -> bool {
    let Some((user, _)) = size.user() else { return false };
    let is_silent = |call: Call<'_>| call.function().is_none() && !call.is_operator() && !call.name().contains("print");
    matches!(user.operator(), "/" | "*") || Call::of(user).is_some_and(is_silent)
}

fn addressed_class(node: Node<'_>) -> Option<Class<'_>> {
    let pointee =
        |pointer| Some(pointer).filter(|pointer: &Node<'_>| pointer.has_pointer_type()).and_then(Node::class_behind);
    if let Some(comparison) = Binary::of(node).filter(|_| matches!(node.operator(), "==" | "!=")) {
        let is_converted = |side: &Node<'_>| side.casts(CastKind::DerivedToBase);
        return [comparison.left, comparison.right].into_iter().find(is_converted).and_then(pointee);
    }
    let loses_its_type = matches!(node.cast_kind()?, CastKind::BitCast | CastKind::PointerToIntegral);
    let is_freed = node.user().is_some_and(|(user, _)| user.is(Kind::CXXNewExpr)) || is_means_to_an_end(node);
    node.operand().filter(|_| loses_its_type && !is_freed).and_then(pointee)
}

fn conversion<'a>(hierarchy: &Hierarchy<'a>, node: Node<'a>) -> Option<Conversion<'a>> {
    let direction = match node.cast_kind()? {
        CastKind::DerivedToBase => Direction::ToBase,
        CastKind::BaseToDerived => Direction::ToDerived,
        CastKind::BitCast | CastKind::LValueBitCast => Direction::Blind,
        _ => return None,
    };
    // A base that is copied from has no address that anyone keeps.
    let is_copied = !node.has_pointer_type() && node.user().is_some_and(|(user, _)| user.is_construction());
    let from = node.operand().filter(|_| !is_copied)?.class_behind()?;
    let to = node.class_behind()?;
    let (derived, base) = if hierarchy.derives(from, to) { (from, to) } else { (to, from) };
    hierarchy.derives(derived, base).then_some(Conversion { node, derived, base, direction })
}
