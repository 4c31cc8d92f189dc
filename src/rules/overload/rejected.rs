//! Calls that the compiler rejects because of how overload resolution ends.
//!
//! ```cpp
//! scale(1.5);  // picks scale(double), which is deleted
//! ```

use crate::facts::{Call, Complaint, Function, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{Contest, candidates, full_name};

pub fn remark<'a>(cx: &'a Context<'a>, node: Node<'a>) -> Option<Remark> {
    let span = node.spelled_span().filter(|_| !node.in_pattern() && !node.is_synthetic())?;
    let complaint = cx.facts.error_in(span).filter(|_| node.is_call() || node.is(Kind::RecoveryExpr))?.complaint();
    let (comment, note, clause) = match Call::of(node) {
        Some(call) => unusable(cx, call, complaint)?,
        None => ambiguous(cx, node)?,
    };
    Some(Remark::new(span, Rank::Hazard).comment(comment).note(note, clause).about(Decision::Callee))
}

/// A comment, a note and its clause.
type Finding = (String, String, &'static str);

fn unusable<'a>(cx: &'a Context<'a>, call: Call<'a>, complaint: Complaint) -> Option<Finding> {
    let contest = Contest::of_call(cx, call)?;
    let is_error_at_name =
        cx.facts.error_in(cx.syntax.name_in(call.callee.spelled_span()?, call.name())?.span()).is_some();
    let (state, rule, clause) = match contest.chosen.overload().node.is_written_as_deleted() {
        true => (
            "deleted",
            "A deleted function takes part in overload resolution, and the call is an error if it wins",
            "dcl.fct.def.delete",
        ),
        false if complaint == Complaint::Inaccessible && is_error_at_name => (
            "not accessible here",
            "Access is checked only after overload resolution, which does not then try the next best",
            "class.access",
        ),
        false => return None,
    };
    let reason = contest.explain(&candidates(cx, call)).filter(|explanation| contest.is_viable(explanation.rival))?;
    Some((
        format!("picks {}, which is {state}", full_name(cx, contest.chosen)),
        format!("{} {rule}.", reason.text),
        clause,
    ))
}

fn ambiguous<'a>(cx: &'a Context<'a>, failed: Node<'a>) -> Option<Finding> {
    let callee = failed.operand().filter(|callee| callee.is(Kind::UnresolvedLookupExpr))?;
    let spelled = cx.syntax.name_in(callee.spelled_span()?, callee.name())?;
    if spelled.is_qualified() || spelled.template_argument_count().is_some() {
        return None;
    }
    let visible = callee.look_up(callee.name()).into_iter().next()?;
    let functions: Vec<_> = visible.into_iter().map(Node::entity).filter_map(Function::of).collect();
    let note = Contest::of_failed_call(cx, *functions.first()?, failed).explain_ambiguity(&functions)?;
    Some(("ambiguous".to_owned(), note, "over.match.best"))
}
