//! Names that the compiler rejects because lookup stops before the declaration that would do.
//!
//! ```cpp
//! oven.heat(180, 20);  // finds only Oven::heat
//! ```

use crate::facts::{Class, Complaint, Function, Home, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{Contest, full_name, scoped_name};

pub fn remark<'a>(cx: &'a Context<'a>, node: Node<'a>) -> Option<Remark> {
    let span = node.spelled_span().filter(|_| !node.in_pattern() && !node.is_synthetic())?;
    let complaint = || cx.facts.error_in(span).map(|error| error.complaint());
    let (found, note) = match node.kind() {
        Kind::RecoveryExpr if complaint().is_some() => hidden_overload(cx, node)?,
        Kind::MemberExpr | Kind::DeclRefExpr if complaint()? == Complaint::Inaccessible => private_member(cx, node)?,
        _ => return None,
    };
    let remark = Remark::new(span, Rank::Hazard).comment(format!("finds only {}", scoped_name(found)));
    Some(remark.note(note, "class.member.lookup").about(Decision::Meaning))
}

fn hidden_overload<'a>(cx: &'a Context<'a>, failed: Node<'a>) -> Option<(Node<'a>, String)> {
    let found = Function::of(failed.operand()?.target()?)?;
    let (class, name) = (found.class()?, found.name());
    let contest = Contest::of_failed_call(cx, found, failed);
    let own: Vec<_> = class.members_named(name).into_iter().map(Node::entity).collect();
    let inherited = class.lineage().into_iter().skip(1).flat_map(|base| base.members_named(name));
    let mut outsiders = inherited.map(Node::entity).filter(|member| !own.contains(member)).filter_map(Function::of);
    let hidden = outsiders.find(|&hidden| contest.is_viable(hidden) && !contest.is_viable(found))?;
    let note = format!(
        "`{}` could take the arguments, but `{}` declares `{name}`, which hides every `{name}` of its bases. \
         `using {}::{name};` would bring it back.",
        full_name(cx, hidden),
        class.name(),
        hidden.class().map_or("", Class::name),
    );
    Some((found.node, note))
}

fn private_member<'a>(cx: &'a Context<'a>, used: Node<'a>) -> Option<(Node<'a>, String)> {
    let found = used.target().filter(|found| matches!(found.home(), Home::Class(_)))?;
    let spelled = cx.syntax.name_in(used.spelled_span()?, found.name())?;
    let is_bare = used.start() == Some(spelled.span().start);
    let hidden = *used.look_up(found.name()).get(1).filter(|_| is_bare)?.first()?;
    let note = format!(
        "Lookup ignores access: it stops at `{}`, which cannot be used here, and never reaches `{}`.",
        scoped_name(found),
        scoped_name(hidden)
    );
    Some((found, note))
}
