//! Since C++23 every temporary of the range initializer lives as long as the loop, [class.temporary].

use super::Loop;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Code, Context, Rewrite, code};
use crate::types::Type;

/// The declarations that must come first, and the initializer of the range's reference.
pub fn initializer(cx: &Context<'_>, found: &Loop<'_>, rewrite: &mut Rewrite) -> Result<(Code, Code), String> {
    let (syntax, span) = (cx.syntax, cx.syntax.span(found.written.range));
    let has_comma = syntax.split_commas(found.written.range).len() > 1;
    let plain = Ok((Code::default(), code![span].parenthesized_if(has_comma)));
    let values = found.compiled.iter().filter_map(|compiled| compiled.range());
    let mut temporaries: Vec<_> = values.clone().flat_map(inner_temporaries).map(|node| node.own_span()).collect();
    temporaries.dedup();
    if cx.standard < Standard::Cxx23 {
        let dangles =
            values.clone().any(|value| value.bare().is_call() && value.bare().category() != Some(Category::Prvalue));
        if let (Some(Some(first)), true) = (temporaries.first(), dangles) {
            let temporary = syntax.quote(*first);
            rewrite.note(format!("The temporary {temporary} dies before the first pass, so the range dangles if it refers into it. C++23 keeps it alive."));
        }
        return plain;
    }
    if found.compiled.iter().all(|compiled| compiled.node.in_pattern()) && syntax.has_word(found.written.range, "(") {
        rewrite.assume(
            "The range is assumed to make no other temporary, which C++23 would keep alive for the whole loop.",
        );
    }
    match temporaries[..] {
        [] => plain,
        [Some(object)]
            if object.start == span.start && syntax.has_member_selected(syntax.run(object)) && !has_comma =>
        {
            let name = cx.fresh("__temporary", |_| false);
            rewrite.note(format!(
                "C++23 keeps the temporary {} alive for the whole loop, which takes a name here.",
                syntax.quote(object)
            ));
            Ok((
                code![format!("auto&& {name} = "), object, ";\n"],
                code![format!("std::move({name})"), Span::new(object.end, span.end)],
            ))
        }
        _ => Err("C++23 keeps the temporaries of this range alive for the whole loop, which no declaration can do."
            .to_owned()),
    }
}

/// The temporaries that a reference to the value does not keep alive, and whose death could be noticed.
fn inner_temporaries(value: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_bound = |node: Node<'_>| {
        let passes_on = |outer: &Node<'_>| {
            outer.is_wrapper()
                || matches!(outer.kind(), Kind::ParenExpr | Kind::CXXStdInitializerListExpr)
                || outer.is(Kind::MemberExpr) && !outer.is_arrow() && !outer.type_text().starts_with('<')
        };
        node.ancestors().find(|outer| !passes_on(outer)).is_some_and(|outer| outer.is(Kind::VarDecl))
    };
    // The library's views and adaptors take copies of such things.
    let is_copied = move |node: Node<'_>| {
        let is_adaptor = |node: Node<'_>| {
            node.ty().is_some_and(|ty| ty.to_string().contains("ranges::")) || node.type_text().contains("_view")
        };
        let is_light = node.ty().is_none_or(|ty| ty.is_scalar() || ty.closure().is_some()) || is_adaptor(node);
        let user = node.user().map(|(user, _)| user);
        is_light
            && node.operand().is_some_and(|made| !made.is(Kind::CXXBindTemporaryExpr))
            && user.is_some_and(|user| {
                user.category() == Some(Category::Prvalue)
                    && (is_adaptor(user) || user.ty().is_none_or(|ty| ty.is_from_library()))
            })
    };
    value.evaluated().filter(move |&node| {
        node.is(Kind::MaterializeTemporaryExpr) && !is_bound(node) && !is_copied(node) && !fills_container(node)
    })
}

/// Plain data that a container of the library's is built from, as the array behind `std::vector<int>{1, 2}` is.
fn fills_container(temporary: Node<'_>) -> bool {
    let is_inert = |part: &Type| part.is_plain_value() || matches!(part, Type::Array { .. } | Type::Pointer { .. });
    let is_all_data = |node: Node<'_>| node.ty().is_some_and(|ty| !ty.any(&mut |part| !is_inert(part)));
    // The constructor gives these their types, which Clang may spell by the container's own aliases.
    let is_supplied =
        |outer: &Node<'_>| matches!(outer.kind(), Kind::CXXStdInitializerListExpr | Kind::CXXDefaultArgExpr);
    let mut users = temporary.ancestors().filter(|outer| !outer.is_wrapper()).peekable();
    let is_data = users.next_if(is_supplied).is_some() || is_all_data(temporary);
    let owns_its_data = |built: Node<'_>| built.ty().is_some_and(|ty| ty.holds_only_data());
    is_data && users.next().is_some_and(|user| user.is_construction() && owns_its_data(user))
}
