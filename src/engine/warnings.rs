//! Clang's warnings about real bugs, as findings of the rules whose matter they are.

use super::remarks::Finding;
use crate::base::rule_name::RuleName::{self, *};
use crate::base::span::Span;
use crate::facts::Message;
use crate::rulekit::Rank::{self, Hazard, Surprising};
use crate::rulekit::{Context, Remark};

/// The flags of some warnings, with their rule, rank and clause. Those of style, and of unused names, are left out.
const BUGS: [(&str, RuleName, Rank, &str); 24] = [
    ("unsequenced", Order, Hazard, "intro.execution"),
    ("unevaluated-expression potentially-evaluated-expression", Order, Surprising, "expr.context"),
    (
        "dangling dangling-gsl dangling-field dangling-initializer-list dangling-assignment dangling-assignment-gsl dangling-capture return-stack-address",
        Lifetime,
        Hazard,
        "basic.life",
    ),
    ("mismatched-new-delete free-nonheap-object delete-incomplete", Lifetime, Hazard, "expr.delete"),
    (
        "null-dereference nonnull undefined-bool-conversion tautological-undefined-compare",
        Lifetime,
        Hazard,
        "expr.unary.op",
    ),
    (
        "uninitialized sometimes-uninitialized static-self-init uninitialized-const-reference",
        Construction,
        Hazard,
        "basic.indet",
    ),
    ("pessimizing-move self-move", Construction, Surprising, "class.copy.elision"),
    ("nontrivial-memcall nontrivial-memaccess dynamic-class-memaccess", Construction, Hazard, "basic.types.general"),
    ("return-type main-return-type invalid-noreturn", Declaration, Hazard, "stmt.return"),
    ("vexing-parse redundant-parens", Declaration, Surprising, "dcl.ambig.res"),
    (
        "sizeof-array-argument sizeof-array-decay sizeof-pointer-div sizeof-array-div sizeof-pointer-memaccess",
        Declaration,
        Surprising,
        "expr.sizeof",
    ),
    ("infinite-recursion", Overload, Hazard, "expr.call"),
    ("array-bounds", Subscript, Hazard, "expr.add"),
    (
        "division-by-zero integer-overflow shift-count-negative shift-count-overflow shift-overflow shift-negative-value",
        Constant,
        Hazard,
        "expr.pre",
    ),
    ("constant-evaluated", Constant, Surprising, "meta.const.eval"),
    ("format format-insufficient-args format-extra-args varargs", Conversion, Hazard, "expr.call"),
    (
        "constant-conversion literal-conversion bitfield-constant-conversion pointer-bool-conversion null-conversion absolute-value bool-operation int-in-bool-context",
        Conversion,
        Surprising,
        "conv",
    ),
    (
        "tautological-compare tautological-constant-out-of-range-compare tautological-constant-compare tautological-overlap-compare tautological-bitwise-compare tautological-pointer-compare string-compare array-compare string-plus-int string-plus-char",
        Conversion,
        Surprising,
        "expr.rel",
    ),
    (
        "parentheses logical-not-parentheses shift-op-parentheses bitwise-conditional-parentheses overloaded-shift-op-parentheses xor-used-as-pow unused-comparison",
        Precedence,
        Surprising,
        "expr.compound",
    ),
    ("empty-body misleading-indentation", Precedence, Surprising, "stmt.if"),
    (
        "delete-non-abstract-non-virtual-dtor delete-abstract-non-virtual-dtor call-to-pure-virtual-from-ctor-dtor",
        Virtual,
        Hazard,
        "class.virtual",
    ),
    ("exceptions", Exception, Surprising, "except.handle"),
    ("for-loop-analysis", For, Surprising, "stmt.for"),
    ("multichar string-concatenation", Literal, Surprising, "lex.literal"),
];

/// `found` is what the rules say themselves, and say better.
pub(super) fn notable(cx: &Context<'_>, found: &[&Finding]) -> Vec<Finding> {
    let lines = |span: Span| cx.line(span.start)..=cx.line(span.end);
    let is_said = |(rule, warning): &Finding| {
        let on_line =
            found.iter().filter(|(_, remark)| lines(remark.subject).contains(&cx.line(warning.subject.start)));
        on_line
            .into_iter()
            .any(|(other, remark)| remark.rank >= warning.rank || other == rule && remark.rank >= Surprising)
    };
    let warnings =
        cx.facts.warnings().filter(|warning| cx.is_in_focus(warning.span) && cx.facts.error_in(warning.span).is_none());
    warnings.filter_map(finding).filter(|finding| !is_said(finding)).collect()
}

fn finding(warning: &Message) -> Option<Finding> {
    let (text, flag) = warning.without_flag();
    let &(_, rule, rank, clause) = BUGS.iter().find(|(flags, ..)| flags.split(' ').any(|listed| listed == flag))?;
    // Clang quotes code as notes do, unless a character literal is among it.
    let text = if text.contains(['`', '"']) || text.contains("''") || text.matches('\'').count() % 2 == 1 {
        text.replace('`', "'")
    } else {
        text.replace('\'', "`")
    };
    let note = format!("Clang warns: {text}{}", if text.ends_with('?') { "" } else { "." });
    Some((rule, Remark::new(warning.span, rank).note(note, clause).making_point(flag)))
}
