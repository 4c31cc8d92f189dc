//! Default-initialization, which leaves scalars as they are, and value-initialization, which may zero them: [dcl.init].

use std::collections::HashSet;

use super::destination::{self, Destination};
use super::remark_at;
use crate::base::wording;
use crate::facts::{Aggregate, Class, Construction, Kind, NewExpression, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};
use crate::rules::helpers::unset::{MemberUses, unset_members};

/// How many members a comment names.
const MOST_NAMED: usize = 3;

/// What the whole example does, which decides whether an initial value is of interest.
pub struct Usage {
    pub members: MemberUses,
    /// The keys of the classes of which an object is left with indeterminate members, and of those with one zeroed.
    left: HashSet<usize>,
    zeroed: HashSet<usize>,
}

impl Usage {
    pub fn of<'a>(program: &Program<'_, 'a>) -> Usage {
        let mut usage = Usage { members: MemberUses::of(program), left: HashSet::new(), zeroed: HashSet::new() };
        for node in program.nodes().filter(|&node| !node.is_omitted_element()) {
            if let Some(construction) = Construction::of(node).filter(|found| found.given_arguments().count() == 0) {
                let class = construction.class().map(|class| class.node.key());
                if construction.zeroes_first() {
                    usage.zeroed.extend(class);
                } else if starts_indeterminate(node) && !unset_members(program, construction).is_empty() {
                    usage.left.extend(class);
                }
            } else if let Some(list) = Aggregate::of(node).filter(|list| list.elements().iter().all(|e| e.is_omitted)) {
                usage.zeroed.extend(list.class().map(|class| class.node.key()));
            }
        }
        usage
    }

    /// Whether the example initializes objects of a class in both ways.
    pub fn contrasts(&self, class: Class<'_>) -> bool {
        self.left.contains(&class.node.key()) && self.zeroed.contains(&class.node.key())
    }
}

/// Whether it makes a whole object in storage that nothing has zeroed.
fn starts_indeterminate(value: Node<'_>) -> bool {
    match destination::of(value) {
        Destination::Variable(variable) => variable.is_automatic(),
        Destination::Allocated | Destination::Temporary => true,
        _ => false,
    }
}

pub fn of_object<'a>(program: &Program<'_, 'a>, usage: &Usage, construction: Construction<'a>) -> Option<Remark> {
    let node = construction.node;
    let class = construction.class().filter(|_| construction.given_arguments().next().is_none())?;
    let unset = unset_members(program, construction);
    let is_needed = unset.iter().any(|&member| usage.members.depends_on_initial_value(member));
    let mut names: Vec<_> = unset.iter().map(|member| member.name()).collect();
    names.dedup();
    let (short, long) = match names.len() {
        0 => return None,
        1..=MOST_NAMED => (wording::listed(&names), wording::quoted(&names)),
        count => (format!("{count} members"), format!("{count} scalar members")),
    };
    let verb = if names.len() == 1 { "is" } else { "are" };
    let rank = rank_if(is_needed || usage.contrasts(class), Rank::Surprising);
    let constructor = construction.constructor()?;
    let name = class.name();
    let is_braced_new = |outer: NewExpression<'_>| outer.has_written_initializer();
    let asks_for_value = node.is_list_initialization()
        || node.is(Kind::CXXTemporaryObjectExpr)
        || node.parent().and_then(NewExpression::of).is_some_and(is_braced_new);
    let (rank, comment, note) = if construction.zeroes_first() {
        let note = format!(
            "Empty braces or parentheses value-initialize. The default constructor of `{name}` is not user-provided, \
             so the object is zeroed first, and with it {long}."
        );
        (rank, format!("value-initialized: {short} {verb} 0"), note)
    } else if !starts_indeterminate(node) {
        return None;
    } else if asks_for_value {
        let is_defaulted_late = program.calls.definition(constructor)?.node.has_default_body();
        let how = if is_defaulted_late { ", being defaulted only outside its class" } else { "" };
        let note = format!(
            "`{name}()` is user-provided{how}, so value-initialization only calls it and zeroes nothing. It gives \
             {long} no value."
        );
        let rank = if is_defaulted_late { Rank::Surprising } else { rank };
        (rank, format!("not zeroed: {short} {verb} indeterminate"), note)
    } else {
        let note = format!(
            "Without an initializer the `{name}` is default-initialized, and its constructor gives {long} no value. \
             Reading such a member before it is assigned is undefined."
        );
        (rank, format!("default-initialized: {short} {verb} indeterminate"), note)
    };
    Some(remark_at(node, rank)?.comment(comment).note(note, "dcl.init").about(Decision::Value))
}

/// `new int` against `new int()`, and `int n;` against `int n{};`.
pub fn of_scalar<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let (value, rank) = match NewExpression::of(node) {
        Some(new) if new.allocated()?.is_scalar() && new.place().is_none() => {
            (new.initializer(), rank_if(new.has_written_initializer(), Rank::Selecting))
        }
        None if node.is(Kind::VarDecl) && node.is_automatic() && node.ty()?.is_scalar() => {
            node.parent().filter(|parent| parent.is(Kind::DeclStmt))?;
            (node.initializer(), Rank::Routine)
        }
        _ => return None,
    };
    let is_empty = |value: Node<'_>| {
        let is_zero = |part: Node<'_>| part.is(Kind::ImplicitValueInitExpr);
        is_zero(value) || value.is(Kind::InitListExpr) && value.children().all(is_zero)
    };
    let remark = remark_at(node, rank)?.about(Decision::Value);
    let Some(value) = value else { return Some(remark.comment("default-initialized: indeterminate")) };
    let note = format!(
        "Empty parentheses or braces make {} value-initialize, which gives zero. Without them the value would be \
         indeterminate.",
        program.mention(node, "this")
    );
    is_empty(value).then(|| remark.comment("value-initialized: zero").note(note, "dcl.init").making_point("scalar"))
}
