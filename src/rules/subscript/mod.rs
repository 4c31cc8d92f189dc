//! `primes[2]` becomes `*(primes + 2)`.

mod brief;

use std::collections::{BTreeMap, HashSet};

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Binary, CastKind, Category, Effects, Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};
use crate::syntax::{Container, Declared, SubscriptSyntax, TokenId};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "Built-in `a[i]` as `*(a + i)`",
    explanation: "On an array or a pointer, `a[i]` is defined as `*(a + i)`: the array decays to a pointer, which \
        is advanced and followed. Addition commutes, so `3[a]` means the same as `a[3]`. Since C++17 the left \
        operand is evaluated first, which `+` does not promise; where that can matter it is stored beforehand. \
        `explain` remarks on an index that comes first.",
    limits: "An overloaded `[]` is a function call, which the `operator` rule shows. A subscript of an array that \
        is an rvalue is kept, because `*` always gives an lvalue.",
    since: None,
    clause: "expr.sub",
    example: "int primes[] = {2, 3, 5, 7};\nint third = primes[2];\nint last = 3[primes];\n",
    action: Action { in_brief: Some(brief::remark), ..Action::rewrite(plan) },
};

struct Subscript<'a> {
    written: SubscriptSyntax,
    /// One for each instantiation; none if only the text tells that it is built in.
    nodes: Vec<Node<'a>>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut found = from_facts(cx, plan);
    from_text(cx, plan, &mut found);
    let (mut lowered, mut names) = (HashSet::new(), HashSet::new());
    // From the right, so that in `grid[y][x]` the inner one knows whether brackets still follow it.
    for subscript in found.values().rev().flatten() {
        let brackets = subscript.written.brackets;
        let rewrite = lower(cx, plan, subscript, lowered.contains(&brackets.end), &mut names);
        if plan.add_or_keep(cx.syntax.span(subscript.written.run()), rewrite) {
            lowered.insert(brackets.start);
        }
    }
}

/// By opening bracket; none for brackets that are known to need no rewrite.
type Found<'a> = BTreeMap<TokenId, Option<Subscript<'a>>>;

fn from_facts<'a>(cx: &Context<'a>, plan: &mut Plan<'_>) -> Found<'a> {
    let (syntax, mut groups) = (cx.syntax, BTreeMap::<Span, Vec<Node<'a>>>::new());
    let is_overloaded = |node: Node<'_>| node.callee().is_some_and(|callee| callee.target_name() == "operator[]");
    for node in cx
        .facts
        .nodes()
        .filter(|&node| !node.is_synthetic() && (node.is(Kind::ArraySubscriptExpr) || is_overloaded(node)))
    {
        match (node.spelled_span().filter(|span| span.of(&syntax.text).ends_with(']')), node.cover()) {
            (Some(span), _) => groups.entry(span).or_default().push(node),
            (None, Some(cover))
                if node.in_macro()
                    && node.is(Kind::ArraySubscriptExpr)
                    && syntax.directives().any(|line| line.name == "define" && line.rest.contains('[')) =>
            {
                plan.keep(
                    cover,
                    format!(
                        "The subscript is in the definition of a macro, at {}. The `macro` rule uncovers it.",
                        syntax.quote(cover)
                    ),
                );
            }
            _ => {}
        }
    }
    let mut found = Found::new();
    for (span, all) in groups {
        let Some(written) = syntax.subscript_in(span) else { continue };
        let is_built_in = |node: &Node<'_>| {
            let is_indexable =
                |operand: Node<'_>| matches!(operand.ty(), Some(Type::Pointer { .. } | Type::Array { .. }));
            node.is(Kind::ArraySubscriptExpr) && node.children().any(is_indexable)
        };
        let is_known = |node: &Node<'_>| is_built_in(node) || !node.is(Kind::ArraySubscriptExpr);
        let nodes: Vec<_> = all.iter().copied().filter(is_known).collect();
        if nodes.is_empty() && !all[0].in_pattern() {
            continue;
        }
        let is_plain = !nodes.is_empty() && nodes.iter().all(is_built_in);
        if !is_plain && nodes.iter().any(is_built_in) {
            plan.keep(
                span,
                format!("{} is built in for some instantiations and overloaded for others.", syntax.quote(span)),
            );
        }
        if nodes.is_empty() && all.iter().any(|&node| has_open_type(node)) {
            let quoted = syntax.quote(span);
            plan.keep(
                span,
                format!("Whether {quoted} is built in depends on template arguments, and the example gives none."),
            );
        }
        found.insert(written.brackets.start, is_plain.then_some(Subscript { written, nodes }));
    }
    found
}

/// Whether the left operand in a template may turn out to be a pointer or an array.
fn has_open_type(subscript: Node<'_>) -> bool {
    let ty = Binary::of(subscript).and_then(|operands| operands.left.ty());
    ty.is_none_or(|ty| !ty.is_from_library() && ty.arguments().is_empty())
}

/// Finds subscripts of declared arrays and pointers where the compiler gives no tree.
fn from_text(cx: &Context<'_>, plan: &mut Plan<'_>, found: &mut Found<'_>) {
    let syntax = cx.syntax;
    for first in syntax.simple_subscripts() {
        if found.contains_key(&first.brackets.start) {
            continue;
        }
        let is_swapped = syntax.literal_type(first.left).is_some();
        let mut ty = cx.named_type(if is_swapped { first.brackets.inside() } else { first.left });
        let is_variable =
            syntax.lookup(first.left.start).is_none_or(|found| matches!(found.what, Declared::Variable { .. }));
        if ty.is_none() && is_variable && !cx.facts.is_clean() {
            let span = syntax.span(first.run());
            let name = syntax.spelling(first.left);
            plan.keep(
                span,
                format!(
                    "The type of `{name}` is not known, and {} is `*({name} + …)` only for an array or a pointer.",
                    syntax.quote(span)
                ),
            );
        }
        for written in std::iter::successors(Some(first), |&inner| syntax.subscript_around(inner)) {
            let Some(Type::Array { of: element, .. } | Type::Pointer { to: element, .. }) = ty else { break };
            found.entry(written.brackets.start).or_insert(Some(Subscript { written, nodes: Vec::new() }));
            ty = Some(*element);
        }
    }
}

fn lower(
    cx: &Context<'_>,
    plan: &Plan<'_>,
    found: &Subscript<'_>,
    is_operand: bool,
    names: &mut HashSet<String>,
) -> Result<Rewrite, String> {
    let syntax = cx.syntax;
    let Subscript { written, nodes } = found;
    let span = syntax.span(written.run());
    let (left, right) = (syntax.span(written.left), syntax.span(written.brackets.inside()));
    if cx.is_stringized(span) {
        return Err(format!("A macro prints the spelling of {}, which must not change.", syntax.quote(span)));
    }
    if nodes.iter().any(|node| {
        node.category() == Some(Category::Xvalue)
            && !node.ty().is_some_and(|ty| {
                ty.is_scalar() && node.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue))
            })
    }) {
        return Err(format!(
            "{} is an rvalue, because its array is one, and `*` always gives an lvalue.",
            syntax.quote(span)
        ));
    }
    let mut rewrite = Rewrite::at(span);
    let operands: Vec<Binary<'_>> = nodes.iter().copied().filter_map(Binary::of).collect();
    let is_loose = |operands: &Binary<'_>| {
        let index = operands.right.unwrapped();
        index.is(Kind::ConditionalOperator)
            || index.is(Kind::BinaryOperator) && !matches!(index.operator(), "*" | "/" | "%")
    };
    let is_tight = syntax.binds_tighter_than_addition(written.brackets.inside()) && !operands.iter().any(is_loose);
    let index = code![right].parenthesized_if(!is_tight);
    let ordered = operands.iter().find(|both| Effects::of(both.left).interfere(&Effects::of(both.right)));
    let sum = match ordered.filter(|_| cx.standard >= Standard::Cxx17) {
        Some(both) => {
            let name = store_left(cx, plan, both.left, &mut rewrite, names)?;
            rewrite.note(format!(
                "{} is evaluated before {}, which `+` does not promise, so it is stored first.",
                syntax.quote(left),
                syntax.quote(right)
            ));
            code![format!("{name} = "), left, format!(", {name} + "), index]
        }
        None => {
            let is_swapped = operands
                .first()
                .and_then(|both| both.right.ty())
                .map_or(syntax.literal_type(written.left).is_some(), |ty| ty.pointee().is_some());
            let (pointer, offset) = if is_swapped { (right, left) } else { (left, right) };
            let commutes = if is_swapped { " Addition commutes, so the index may come first." } else { "" };
            rewrite.note(format!(
                "{} is the element at offset {} from where {} points.{commutes}",
                syntax.quote(span),
                syntax.quote(offset),
                syntax.quote(pointer)
            ));
            code![left, " + ", index]
        }
    };
    let needs_parentheses = !is_operand && syntax.misreads_indirection_at(written.run());
    rewrite.replace(span, code!["*(", sum, ")"].parenthesized_if(needs_parentheses));
    Ok(rewrite)
}

/// Declares a variable for the left operand, and gives its name.
fn store_left(
    cx: &Context<'_>,
    plan: &Plan<'_>,
    left: Node<'_>,
    rewrite: &mut Rewrite,
    names: &mut HashSet<String>,
) -> Result<String, String> {
    let (syntax, at) = (cx.syntax, rewrite.site.start);
    let statement = syntax
        .around(syntax.token_at(at))
        .find(|statement| statement.container != Container::Header || plan.is_opened(statement.id));
    let ty = cx.spell(left, at).filter(|_| !left.in_instance());
    let (Some(statement), Some(ty)) = (statement.filter(|statement| cx.is_local(statement)), ty) else {
        return Err("The left operand must be evaluated before the index, which `+` does not promise.".to_owned());
    };
    let name = cx.fresh("__left", |name| names.contains(name));
    names.insert(name.clone());
    // Without an initializer a `case` label may jump past it, but before C++20 it is then no constant expression.
    let value = if plan.objections(rewrite.site).is_empty() { "" } else { "{}" };
    rewrite.before(statement, format!("{}{value};", ty.unqualified().declare(&name)));
    Ok(name)
}
