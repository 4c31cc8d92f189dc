//! What `explain` says of a subscript: that its index may come first.
//!
//! ```cpp
//! int third = 2[primes];  // the same as primes[2]
//! ```

use crate::facts::{Binary, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::unanimous::remark_on_each;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remark_on_each(cx, Kind::ArraySubscriptExpr, remarks, |node| swapped(cx, node).into_iter().collect());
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
