//! The picture of a class's bytes, from the compiler's record layout and its answers about the sizes of members.

mod closure;
mod measures;
mod padding;
mod parts;

pub use closure::of_closure;
pub use measures::{MemberMeasure, measure};

use crate::base::picture::{Part, Picture};
use crate::base::span::Span;
use crate::facts::{Class, Dump, Hierarchy, Kind, Node, Placed, RecordLayout};
use crate::rulekit::Context;
use crate::syntax::{Form, Statement};
use crate::types::Type;

/// More would bury the code.
pub const MOST_PICTURES: usize = 16;

/// None until the compiler has answered, and if it cannot.
pub fn of_class<'a>(cx: &Context<'a>, hierarchy: &Hierarchy<'a>, class: Class<'a>) -> Option<Picture> {
    // Every question is asked before any answer is needed, so that one run of the compiler serves.
    let family: Vec<_> = hierarchy.with_ancestors(class).map(|member| (member, measure(cx, member))).collect();
    let layouts = cx.ask_for(Dump::RecordLayouts)?.record_layouts();
    let family: Vec<_> = family.into_iter().map(|(member, sizes)| Some((member, sizes?))).collect::<Option<_>>()?;
    let (_, own) = family.first()?;
    let layout = layout_of(class, own.size, &layouts)?;
    let parts = parts::list(cx, &family, &layouts, layout)?;
    Some(picture(cx, name_class(cx, class), class_span(cx, class)?, layout, parts))
}

fn picture(cx: &Context<'_>, class: String, source: Span, layout: &RecordLayout<'_>, parts: Vec<Part>) -> Picture {
    Picture {
        class,
        source,
        target: cx.facts.target().to_owned(),
        size: layout.size,
        alignment: layout.alignment,
        parts: padding::fill(parts, layout.size),
        vtables: Vec::new(),
    }
}

/// The dump has only names, so its size and members must also fit. Namesakes that still differ give none.
fn layout_of<'l, 'd>(class: Class<'_>, size: u64, layouts: &'l [RecordLayout<'d>]) -> Option<&'l RecordLayout<'d>> {
    let has_same_fields = |whole: &Placed<'_>| {
        whole.fields().count() == class.fields().count()
            && whole.fields().zip(class.fields()).all(|(placed, field)| placed.text.ends_with(field.name()))
    };
    let mut fitting = layouts.iter().filter(|layout| {
        let is_named = class.name().is_empty() || layout.whole.may_be(class);
        layout.size == size && is_named && has_same_fields(&layout.whole)
    });
    let first = fitting.next()?;
    let is_alike =
        |other: &RecordLayout<'_>| other.alignment == first.alignment && lie_alike(&other.whole, &first.whole);
    fitting.all(is_alike).then_some(first)
}

fn lie_alike(one: &Placed<'_>, other: &Placed<'_>) -> bool {
    let place = |part: &Placed<'_>| (part.role, part.offset, part.bits);
    one.inside.iter().map(place).eq(other.inside.iter().map(place))
}

/// Such as `Box<int>`. An unnamed class goes by its alias or its variable.
pub fn name_class(cx: &Context<'_>, class: Class<'_>) -> String {
    if class.name().is_empty() {
        let declarator = class.node.parent().and_then(|scope| scope.children().find(|next| class.node.precedes(*next)));
        return match declarator.filter(|next| !next.name().is_empty()) {
            Some(alias) if alias.is(Kind::TypedefDecl) => alias.name().to_owned(),
            Some(variable) => format!("decltype({})", variable.name()),
            None => "(unnamed)".to_owned(),
        };
    }
    let name_argument = |argument: Option<Type>| argument.map_or("…".to_owned(), |ty| cx.name_type(&ty, class.node));
    let with_arguments = |node: Node<'_>| {
        let arguments: Vec<_> = node.specialized_for().into_iter().map(name_argument).collect();
        node.is(Kind::ClassTemplateSpecializationDecl).then(|| format!("{}<{}>", node.name(), arguments.join(", ")))
    };
    let own = with_arguments(class.node).unwrap_or_else(|| class.name().to_owned());
    match class.node.owner().filter(|outer| outer.is_class()).and_then(with_arguments) {
        Some(outer) => format!("{outer}::{own}"),
        None => own,
    }
}

/// The name of a class or member; for an unnamed class, its keyword.
pub fn name_span(cx: &Context<'_>, declaration: Node<'_>) -> Option<Span> {
    let offset = declaration.name_offset().filter(|_| !declaration.in_macro())?;
    Some(cx.syntax.token_span(cx.syntax.token_at(offset)))
}

/// Its name where it is defined. An instantiation is placed at the template's first declaration, and not there.
pub fn class_span(cx: &Context<'_>, class: Class<'_>) -> Option<Span> {
    let statement = class_statement(cx, class)?;
    let Form::Class { name, .. } = statement.form else { return None };
    name.map(|name| cx.syntax.token_span(name)).or_else(|| name_span(cx, class.node))
}

/// The definition of a class, or of the template that it comes from.
pub fn class_statement<'a>(cx: &Context<'a>, class: Class<'_>) -> Option<&'a Statement> {
    let own_name = class.node.children().find(|member| member.is_implicit() && member.name() == class.name());
    let offset = own_name.and_then(Node::name_offset).or(class.node.name_offset())?;
    let is_its_definition = |statement: &&Statement| match statement.form {
        Form::Class { name, body } => {
            let is_named_so = name.map_or("", |name| cx.syntax.token_span(name).of(&cx.syntax.text)) == class.name();
            is_named_so && !cx.syntax.span(body).has(offset)
        }
        _ => false,
    };
    cx.syntax.statement_at(cx.syntax.token_at(offset)).filter(is_its_definition)
}
