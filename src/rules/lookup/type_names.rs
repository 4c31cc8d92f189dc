//! The name of a type that starts a declaration, where it has a namesake.
//!
//! ```cpp
//! Box copy(1.5);  // Box is the current instantiation
//! ```

use super::names;
use crate::base::standard::Standard;
use crate::facts::{Class, Home, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::scoped_name;

pub fn remark<'a>(cx: &'a Context<'a>, declaration: Node<'a>) -> Option<Remark> {
    if !matches!(declaration.kind(), Kind::VarDecl | Kind::FieldDecl | Kind::TypedefDecl) {
        return None;
    }
    let spelled = cx.syntax.name_at(declaration.name_offset()?).type_name(declaration.start()?)?;
    let name = spelled.text();
    if spelled.is_qualified() || spelled.template_argument_count().is_some() {
        return None;
    }
    let remark = |rank, comment: String, note: String, clause| {
        Some(
            Remark::new(spelled.span(), rank)
                .comment(comment.clone())
                .note(note, clause)
                .about(Decision::Meaning)
                .making_point(comment),
        )
    };
    let mut classes = declaration.ancestors().filter_map(Class::of);
    if classes.any(|class| class.name() == name && class.node.is(Kind::ClassTemplateSpecializationDecl)) {
        let could_deduce = declaration.initializer().is_some_and(|value| {
            let arguments = value.unwrapped().arguments().filter_map(|argument| argument.as_written().ty());
            value.unwrapped().is_construction() && arguments.into_iter().any(|ty| ty.name() != name)
        });
        let note = format!(
            "Within the template, plain `{name}` is its injected name: this very specialization. No \
                 arguments are deduced from the initializer."
        );
        let rank = if could_deduce && cx.standard >= Standard::Cxx17 { Rank::Surprising } else { Rank::Routine };
        return remark(rank, format!("{name} is this same specialization"), note, "temp.local");
    }
    let is_type = |found: &Node<'a>| {
        found.is_class() || matches!(found.kind(), Kind::TypedefDecl | Kind::TypeAliasDecl | Kind::EnumDecl)
    };
    let levels = declaration.look_up(name);
    let mut types = levels.iter().filter_map(|level| level.iter().copied().find(is_type));
    let meant = types.next().filter(|meant| {
        meant.name_offset() < declaration.start() && levels.first().is_some_and(|first| first.contains(meant))
    })?;
    let is_template_parameter =
        |scope: Node<'a>| scope.children_of(Kind::TemplateTypeParmDecl).any(|parameter| parameter.name() == name);
    if declaration.ancestors().any(is_template_parameter) {
        return None;
    }
    let comment = match meant.home() {
        Home::Block(_) => format!("{name} is the local type"),
        _ => format!("{name} is {}", scoped_name(meant)),
    };
    if let Some(note) = names::skipped_base(cx, declaration, meant) {
        return remark(Rank::Surprising, comment, note, "temp.dep");
    }
    let hidden =
        types.find(|hidden| hidden.entity() != meant.entity() && (hidden.is_class() || hidden.ty() != meant.ty()))?;
    let note = format!(
        "Lookup stops at the nearest scope that declares `{name}`, so the type of line {} is hidden.",
        cx.line(hidden.name_offset()?)
    );
    remark(Rank::Surprising, comment, note, "basic.lookup.unqual")
}
