//! Where the bases and members of each class lie in memory.
//!
//! ```cpp
//! struct Reading {
//!     char unit;
//!     double value;
//! };
//! ```
//! becomes
//! ```cpp
//! struct Reading {   // 16 bytes, aligned to 8, on x86-64 Linux
//!     char unit;     // offset 0, then 7 bytes of padding
//!     double value;  // offset 8
//! };
//! ```

mod addresses;
mod comments;
mod interest;
mod notes;
mod reorder;

use std::collections::BTreeMap;

use crate::base::picture::Picture;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{Class, Hierarchy, Lambda, MOST_CLASSES, Node};
use crate::rulekit::{Action, Context, Remarks, Rule};
use crate::rules::helpers::pictures::{self, MOST_PICTURES};
use crate::syntax::Form;
use interest::Interest;

pub static RULE: Rule = Rule {
    summary: "The size of each class and closure, and the offset of each part, with a map of the bytes",
    explanation: "Each member starts at a multiple of its alignment, and the size of a class is a multiple of the \
        largest, so there may be padding between members and after them. Members keep the order in which they are \
        declared, and another order may be smaller. A class with virtual functions or virtual bases also holds a \
        pointer to a table. An empty base may take no space, where an empty member takes a byte. A base that is not \
        first lies at an offset, so a conversion to it changes the address. The numbers are Clang's, for the target \
        that is named: the standard fixes few of them.",
    limits: "A template is laid out for each instantiation in the example. A member of class type, and a base from \
        the library, are drawn as one block. Classes that a macro writes are left out, as is a closure whose lambda \
        cannot be repeated before its statement. At most 16 classes are drawn. It needs a compiler.",
    since: None,
    clause: "class.mem",
    example: "struct Reading {\n    char unit;\n    double value;\n    bool valid;\n};\n",
    action: Action::remark(remark),
};

/// A class, and how it lies in memory.
struct LaidOut<'a> {
    class: Class<'a>,
    picture: Picture,
    /// Whether the example asks for its size or its offsets.
    is_asked_about: bool,
    size_question: Option<Node<'a>>,
}

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    if cx.facts.is_empty() {
        let first = cx.syntax.statements.iter().find(|statement| matches!(statement.form, Form::Class { .. }));
        if let Some(class) = first {
            remarks.keep(cx.syntax.token_span(class.run.start), "Only a compiler can tell how a class is laid out.");
        }
        return;
    }
    let Some(hierarchy) = Hierarchy::of(cx.facts) else {
        return remarks.keep(Span::default(), format!("The example has more than {MOST_CLASSES} classes."));
    };
    let interest = Interest::of(cx, &hierarchy);
    let laid_out = lay_out(cx, &hierarchy, &interest, remarks);
    let mut by_definition = BTreeMap::<Span, Vec<&LaidOut<'_>>>::new();
    for found in &laid_out {
        by_definition.entry(found.picture.source).or_default().push(found);
    }
    for instantiations in by_definition.values() {
        let is_alone = instantiations.len() == 1;
        for found in instantiations {
            let note = notes::explain(cx, &hierarchy, found);
            remarks.extend(comments::describe(cx, found, note, is_alone));
        }
    }
    addresses::remark(cx, &interest, &laid_out, remarks);
    laid_out.into_iter().for_each(|found| remarks.draw(found.picture));
}

fn lay_out<'a>(
    cx: &Context<'a>,
    hierarchy: &Hierarchy<'a>,
    interest: &Interest<'a>,
    remarks: &mut Remarks,
) -> Vec<LaidOut<'a>> {
    let in_full = cx.rules.has(RuleName::Layout);
    let is_shown = |class: &Class<'a>| !class.node.is_synthetic() && !class.is_anonymous();
    let wanted = cx.facts.classes().filter(is_shown).filter(|&class| in_full || interest.concerns(class));
    let placed = wanted.filter_map(|class| Some((class, place(cx, class)?)));
    let mut laid_out = Vec::new();
    for (count, (class, place)) in
        placed.filter(|&(class, place)| cx.is_in_focus(place) || interest.concerns(class)).enumerate()
    {
        if count == MOST_PICTURES {
            remarks.keep(place, format!("Only the first {MOST_PICTURES} classes are laid out."));
            break;
        }
        if hierarchy.with_ancestors(class).any(|part| may_lack_a_part(cx, part)) {
            remarks.keep(place, "A member or base of this class is unknown, so its layout is too.");
            continue;
        }
        let picture = match Lambda::of_class(class) {
            Some(lambda) => pictures::of_closure(cx, lambda),
            None => pictures::of_class(cx, hierarchy, class),
        };
        match picture {
            Some(picture) => laid_out.push(LaidOut {
                class,
                picture,
                is_asked_about: interest.measures(class),
                size_question: interest.size_question(class),
            }),
            None => remarks.keep(place, "The compiler did not show how this class is laid out."),
        }
    }
    laid_out
}

fn place(cx: &Context<'_>, class: Class<'_>) -> Option<Span> {
    match Lambda::of_class(class) {
        Some(lambda) => lambda.node.own_span(),
        None => pictures::class_span(cx, class),
    }
}

/// An error outside the bodies of its functions, or a `...` for what the author leaves out, may hide a member.
fn may_lack_a_part(cx: &Context<'_>, class: Class<'_>) -> bool {
    let Some(statement) = pictures::class_statement(cx, class) else {
        let text = class.node.parent().and_then(|lambda| lambda.span());
        return text.is_none_or(|text| cx.facts.error_in(text).is_some());
    };
    let text = cx.syntax.span(statement.run);
    let is_among_members = |offset: usize| {
        let inner = cx.syntax.around(cx.syntax.token_at(offset)).take_while(|outer| outer.id != statement.id);
        text.has(offset) && inner.into_iter().all(|outer| outer.form != Form::Block)
    };
    class.node.is_invalid()
        || cx.facts.errors().any(|error| is_among_members(error.span.start))
        || cx.syntax.placeholders().any(|gap| is_among_members(gap.start))
}
