//! What `explain` says of a subscript: an index that comes first, and a read that inserts.
//!
//! ```cpp
//! int third = 2[primes];  // the same as primes[2]
//! ```

use crate::facts::{Binary, Call, CastKind, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::changes::{call_given, is_among};
use crate::rules::helpers::unanimous::remark_on_each;

/// How many uses of one map are looked at.
const MOST_USES: usize = 100;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remark_on_each(cx, Kind::ArraySubscriptExpr, remarks, |node| swapped(cx, node).into_iter().collect());
    for (node, _) in cx.expressions().filter(|(node, _)| node.is(Kind::CXXOperatorCallExpr)) {
        remarks.extend(inserting_read(cx, node));
    }
}

fn swapped(cx: &Context<'_>, node: Node<'_>) -> Option<Remark> {
    let Binary { left, right, .. } = Binary::of(node)?;
    right.ty()?.pointee()?;
    let (index, array) = (cx.quote(left)?, cx.quote(right)?);
    let usual = if right.is_postfix() || right.bare().is(Kind::StringLiteral) {
        format!("{array}[{index}]")
    } else {
        format!("({array})[{index}]")
    };
    let note = format!(
        "A built-in `a[b]` is `*(a + b)`, and addition commutes, so the index may come first: this is `{usual}`."
    );
    let remark = Remark::new(node.span()?, Rank::Surprising).comment(format!("the same as {usual}"));
    Some(remark.note(note, "expr.sub").about(Decision::Meaning).making_point("commutes"))
}

/// `map[key]` that is only read, where the example goes on to look at which keys there are.
fn inserting_read(cx: &Context<'_>, node: Node<'_>) -> Option<Remark> {
    let call = Call::of(node).filter(|call| call.name() == "operator[]" && call.function().is_none())?;
    let object = call.object()?.bare();
    let map = object.target().filter(|_| object.ty().is_some_and(|ty| is_among("map unordered_map", ty.name())))?;
    let user = node.parent()?;
    let is_discarded = node.user().is_some_and(|(user, _)| user.is(Kind::CompoundStmt));
    let is_read = user.casts(CastKind::LValueToRValue) || user.casts(CastKind::NoOp) || is_discarded;
    let key = cx.quote(call.arguments().next()?)?;
    let counts_keys = |later: Node<'_>| {
        let object = later.parent().filter(|outer| outer.is_wrapper()).unwrap_or(later);
        node.precedes(later)
            && call_given(object).is_some_and(|call| is_among("size empty count contains", call.name()))
    };
    let has_same_key = |earlier: Node<'_>| {
        let other = call_given(earlier).filter(|other| other.node.precedes(node) && other.name() == "operator[]");
        other.and_then(|other| cx.quote(other.arguments().next()?)) == Some(key)
    };
    let uses = || map.uses().take(MOST_USES);
    if !is_read || uses().any(has_same_key) || !uses().any(counts_keys) {
        return None;
    }
    let note = format!(
        "`[]` on a map inserts a value-initialized element if the key is missing, even where it is only read, so `{}` may grow here. `find` and `at` do not insert.",
        map.name()
    );
    let remark = Remark::new(node.span()?, Rank::Surprising).comment(format!("inserts {key} if it is missing"));
    Some(remark.note(note, "map.access").about(Decision::Callee).making_point("inserts"))
}
