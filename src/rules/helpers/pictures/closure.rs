//! The picture of a closure. Its class has no name, so the compiler is asked about a copy of the lambda.

use super::measures::{enumerate, enumerated};
use super::parts::member_type;
use super::picture;
use crate::base::picture::{Part, PartKind, Picture};
use crate::base::span::Span;
use crate::facts::{Capture, Dump, Lambda, RecordLayout};
use crate::rulekit::Context;
use crate::syntax::CaptureSyntax;
use crate::types::Type;

/// A capture, as the picture names it and as the compiler is asked for its size.
struct Member {
    name: String,
    size_question: String,
    source: Option<Span>,
}

pub fn of_closure<'a>(cx: &Context<'a>, lambda: Lambda<'a>) -> Option<Picture> {
    let text = lambda.node.own_span()?;
    let written = cx.syntax.lambdas_in(cx.syntax.run(text)).find(|found| cx.syntax.span(found.run()) == text)?;
    let listed = written.captures(cx.syntax)?;
    let members: Vec<_> = lambda.captures().map(|capture| member(cx, capture, &listed)).collect::<Option<_>>()?;
    let declarations = |name: &str| {
        let mut sizes = vec![format!("sizeof({name}_holder)")];
        sizes.extend(members.iter().map(|member| member.size_question.clone()));
        let copy = format!("auto {name}_copy = {};", text.of(&cx.syntax.text));
        let all = format!("{copy} struct {name}_holder {{ decltype({name}_copy) held; }}; {}", enumerate(name, &sizes));
        // A jump may not pass the copy.
        if lambda.node.function().is_some() { format!("{{ {all} }}") } else { all }
    };
    let answer = cx.ask(cx.spot_before(text.start), "closure", declarations);
    let layouts = cx.ask_for(Dump::RecordLayouts)?.record_layouts();
    let answer = answer.within(lambda.node)?;
    let numbers = enumerated(answer)?;
    let (size, sizes) = numbers.split_first()?;
    let holder = format!("{}_holder", answer.name());
    let mut fitting = layouts.iter().filter(|layout| layout.whole.text.ends_with(&holder) && layout.size == *size);
    let layout = fitting.next()?;
    let places = |layout: &RecordLayout<'_>| -> Vec<u64> {
        layout.whole.fields().flat_map(|held| held.fields()).map(|field| field.offset).collect()
    };
    let offsets = places(layout);
    if offsets.len() != members.len() || fitting.any(|other| places(other) != offsets) {
        return None;
    }
    let placed = lambda.captures().zip(members).zip(offsets.into_iter().zip(sizes));
    let parts = placed.map(|((capture, member), (offset, &size))| Part {
        name: member.name,
        ty: member_type(cx, capture.field),
        source: member.source,
        ..Part::new(PartKind::Member, offset, size)
    });
    Some(picture(cx, closure_name(cx, lambda, text), cx.syntax.span(written.introducer), layout, parts.collect()))
}

fn closure_name(cx: &Context<'_>, lambda: Lambda<'_>, text: Span) -> String {
    match lambda.holder() {
        Some(variable) => format!("decltype({})", variable.name()),
        None => format!("(lambda on line {})", cx.line(text.start)),
    }
}

fn member(cx: &Context<'_>, capture: Capture<'_>, listed: &[CaptureSyntax]) -> Option<Member> {
    let source = capture.field.name_offset().map(|offset| cx.syntax.token_span(cx.syntax.token_at(offset)));
    let entry = listed.iter().find_map(|entry| match *entry {
        CaptureSyntax::Named { name, initializer, is_pack, .. } if Some(cx.syntax.token_span(name)) == source => {
            Some((initializer.is_some(), is_pack))
        }
        _ => None,
    });
    let (has_initializer, is_pack) = entry.unwrap_or_default();
    let ty = capture.field.ty()?;
    let name = match if has_initializer { source?.of(&cx.syntax.text) } else { capture.source_name()? } {
        "this" if ty.pointee().is_none() => "*this",
        name => name,
    };
    let measured = match ty {
        Type::Reference { .. } | Type::Pointer { class: None, .. } => "void*".to_owned(),
        _ if has_initializer || is_pack => ty.to_string(),
        _ => name.to_owned(),
    };
    Some(Member { name: name.to_owned(), size_question: format!("sizeof({measured})"), source })
}
