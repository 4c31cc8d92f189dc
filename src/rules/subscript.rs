use std::collections::{BTreeMap, HashSet};

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::CastKind;
use crate::facts::{Category, Effects, Kind, Node};
use crate::rulekit::{Action, Code, Context, Plan, Rewrite, Rule, code};
use crate::syntax::{Container, Run};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "Built-in `a[i]` as `*(a + i)`",
    explanation: "On an array or a pointer, `a[i]` is defined as `*(a + i)`: the array decays to a pointer, which \
        is advanced and followed. Addition commutes, so `3[a]` means the same as `a[3]`. Since C++17 the left \
        operand is evaluated first, which `+` does not promise; where that can matter it is stored beforehand.",
    limits: "An overloaded `[]` is a function call, which the `operator` rule shows. A subscript of an array that \
        is an rvalue is kept, because `*` always gives an lvalue.",
    since: None,
    clause: "expr.sub",
    example: "int primes[] = {2, 3, 5, 7};\nint third = primes[2];\nint last = 3[primes];\n",
    action: Action::rewrite(plan),
};

struct Subscript<'a> {
    span: Span,
    brackets: Run,
    /// One for each instantiation; none if only the text tells that it is built in.
    nodes: Vec<Node<'a>>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut found = from_facts(cx, plan);
    from_text(cx, plan, &mut found);
    let (mut lowered, mut names) = (HashSet::new(), HashSet::new());
    // From the right, so that in `grid[y][x]` the inner one knows whether brackets still follow it.
    for subscript in found.values().rev().flatten() {
        let rewrite = lower(cx, plan, subscript, lowered.contains(&subscript.brackets.end), &mut names);
        if plan.add_or_keep(subscript.span, rewrite) {
            lowered.insert(subscript.brackets.start);
        }
    }
}

/// By opening bracket; none for brackets that are known to need no rewrite.
type Found<'a> = BTreeMap<usize, Option<Subscript<'a>>>;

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
        let close = syntax.token_at(span.end - 1);
        let Some(open) = syntax.partner(close) else { continue };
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
        found.insert(open, is_plain.then_some(Subscript { span, brackets: Run::new(open, close + 1), nodes }));
    }
    found
}

/// Finds subscripts of declared arrays and pointers where the compiler gives no tree.
fn from_text(cx: &Context<'_>, plan: &mut Plan<'_>, found: &mut Found<'_>) {
    let syntax = cx.syntax;
    for open in syntax.all().iter().filter(|&at| at > 0 && syntax.word(at) == "[" && !syntax.is_attribute(at)) {
        let Some(mut brackets) = syntax.group(open).filter(|brackets| brackets.len() > 2 && !found.contains_key(&open))
        else {
            continue;
        };
        let is_swapped = syntax.literal_type(Run::one(open - 1)) == Some("int");
        let declaration = syntax.lookup(open - 1);
        if !is_swapped
            && (!syntax.is_free_name(open - 1)
                || declaration.is_some_and(|found| found.name == syntax.token_span(open - 1)))
        {
            continue;
        }
        let mut ty = cx.named_type(if is_swapped { brackets.inside() } else { Run::one(open - 1) });
        let span = |brackets: Run| syntax.span(Run::new(open - 1, brackets.end));
        let is_variable =
            declaration.is_none_or(|found| matches!(found.what, crate::syntax::Declared::Variable { .. }));
        if ty.is_none() && is_variable && !cx.facts.is_clean() && syntax.before(open - 1) != "new" {
            let name = syntax.word(open - 1);
            plan.keep(
                span(brackets),
                format!(
                    "The type of `{name}` is not known, and {} is `*({name} + …)` only for an array or a pointer.",
                    syntax.quote(span(brackets))
                ),
            );
        }
        while let Some(Type::Array { of: element, .. } | Type::Pointer { to: element, .. }) = ty {
            found.entry(brackets.start).or_insert(Some(Subscript {
                span: span(brackets),
                brackets,
                nodes: Vec::new(),
            }));
            let Some(next) = syntax.group(brackets.end).filter(|_| syntax.word(brackets.end) == "[") else { break };
            (ty, brackets) = (Some(*element), next);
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
    let (syntax, Subscript { span, brackets, nodes }) = (cx.syntax, found);
    let first = syntax.token_at(span.start);
    let (left, right) = (syntax.span(Run::new(first, brackets.start)), syntax.span(brackets.inside()));
    if cx.is_stringized(*span) {
        return Err(format!("A macro prints the spelling of {}, which must not change.", syntax.quote(*span)));
    }
    if nodes.iter().any(|node| {
        node.category() == Some(Category::Xvalue)
            && !node.ty().is_some_and(|ty| {
                ty.is_scalar() && node.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue))
            })
    }) {
        return Err(format!(
            "{} is an rvalue, because its array is one, and `*` always gives an lvalue.",
            syntax.quote(*span)
        ));
    }
    let mut rewrite = Rewrite::at(*span);
    let is_loose = |node: &Node<'_>| {
        node.child(1).map(Node::unwrapped).is_some_and(|index| {
            index.is(Kind::ConditionalOperator)
                || index.is(Kind::BinaryOperator) && !matches!(index.operator(), "*" | "/" | "%")
        })
    };
    let index = code![right]
        .parenthesized_if(!syntax.binds_tighter_than_addition(brackets.inside()) || nodes.iter().any(is_loose));
    let ordered = nodes
        .iter()
        .find(|node| node.child(0).zip(node.child(1)).is_some_and(|(a, b)| Effects::of(a).interfere(&Effects::of(b))));
    let sum = match ordered.filter(|_| cx.standard >= Standard::Cxx17) {
        Some(node) => {
            let name = store_left(cx, plan, *node, &mut rewrite, names)?;
            rewrite.note(format!(
                "{} is evaluated before {}, which `+` does not promise, so it is stored first.",
                syntax.quote(left),
                syntax.quote(right)
            ));
            code![format!("{name} = "), left, format!(", {name} + "), index]
        }
        None => {
            let is_swapped = nodes
                .first()
                .and_then(|node| node.child(1)?.ty())
                .map_or(syntax.literal_type(syntax.run(left)).is_some(), |ty| ty.pointee().is_some());
            let (pointer, offset) = if is_swapped { (right, left) } else { (left, right) };
            let commutes = if is_swapped { " Addition commutes, so the index may come first." } else { "" };
            rewrite.note(format!(
                "{} is the element at offset {} from where {} points.{commutes}",
                syntax.quote(*span),
                syntax.quote(offset),
                syntax.quote(pointer)
            ));
            code![left, " + ", index]
        }
    };
    let is_postfixed = matches!(syntax.word(brackets.end), "." | "->" | "(" | "[" | "++" | "--") && !is_operand;
    // `a/*(p + i)` would open a comment.
    let is_glued = syntax.text[..span.start].ends_with('/') && !is_operand
        || syntax.before(first) == "*"
            && syntax.ends_operand(first.wrapping_sub(2))
            && syntax.text[..span.start].ends_with('*')
            && !is_operand;
    rewrite.replace(*span, Code::parenthesized_if(code!["*(", sum, ")"], is_postfixed || is_glued));
    Ok(rewrite)
}

/// Declares a variable for the left operand, and gives its name.
fn store_left(
    cx: &Context<'_>,
    plan: &Plan<'_>,
    node: Node<'_>,
    rewrite: &mut Rewrite,
    names: &mut HashSet<String>,
) -> Result<String, String> {
    let (syntax, at) = (cx.syntax, rewrite.site.start);
    let statement = syntax
        .around(syntax.token_at(at))
        .find(|statement| statement.container != Container::Header || plan.is_opened(statement.id));
    let ty = node.child(0).and_then(|left| cx.spell(left, at)).filter(|_| !node.in_instance());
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
