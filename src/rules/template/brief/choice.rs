//! Which definition a specialization of a class or variable template comes from, [temp.spec.partial.match].
//!
//! ```cpp
//! Box<int*> box;  // uses Box<T*>, with T = int
//! ```

use std::collections::BTreeMap;

use super::super::arguments::Value;
use super::super::instance::Pattern;
use super::super::specialization::Instance;
use super::{MOST_NAMED, mentions, some_of};
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::syntax::{Run, TokenId};
use crate::types::{Cv, Type};

/// How many uses of a name are searched for its explicit specialization.
const MOST_NAMESAKES: usize = 100;

/// A partial or explicit specialization as the author wrote it.
struct Candidate<'a> {
    pattern: Pattern<'a>,
    /// Such as `Box<T*>`.
    title: String,
    is_partial: bool,
    /// Whether it matches only if some expression or constraint is valid.
    is_conditional: bool,
    is_constrained: bool,
}

/// What one specialization is made from.
struct Choice {
    title: String,
    /// To follow "uses".
    comment: String,
    note: String,
    clause: &'static str,
    rank: Rank,
}

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let is_specialization = |node: &Node<'_>| {
        use Kind::*;
        matches!(
            node.kind(),
            ClassTemplateSpecializationDecl
                | ClassTemplatePartialSpecializationDecl
                | VarTemplateSpecializationDecl
                | VarTemplatePartialSpecializationDecl
        )
    };
    let written: Vec<_> =
        cx.facts.written().filter(is_specialization).filter(|node| node.name_offset().is_some()).collect();
    let is_specialized = |name: &str| written.iter().any(|node| node.name() == name);
    for mention in mentions::find(cx, |template| is_specialized(template.name())) {
        let span = cx.syntax.span(mention.run);
        // The compiler does not spell every argument, such as a template or the value of an `auto` parameter.
        let as_written = || (!is_in_template(cx, span)).then(|| mention.text(cx));
        let choice = |class| choose(cx, class, mentions::title(cx, class).or_else(as_written)?, &written);
        let choices = mention.classes(cx).into_iter().filter_map(choice);
        remarks.extend(describe(cx, span, choices.collect()));
    }
    let mut variables = BTreeMap::<Span, Vec<Node<'_>>>::new();
    for name in cx.facts.nodes().filter(|node| !node.in_pattern() && !node.is_synthetic()) {
        let Some((target, span)) = name.target().zip(name.spelled_span()) else { continue };
        remarks.extend(specialized_member(cx, name, target));
        let is_recursive = name.ancestors().any(|outer| outer.is(target.kind()) && outer.name() == target.name());
        if target.is(Kind::VarTemplateSpecializationDecl) && is_specialized(target.name()) && !is_recursive {
            let known = variables.entry(span).or_default();
            known.extend((known.len() < MOST_NAMED && !known.contains(&target)).then_some(target));
        }
    }
    for (span, all) in variables {
        remarks.extend(describe(
            cx,
            span,
            all.into_iter()
                .filter_map(|variable| choose(cx, variable, mentions::title(cx, variable)?, &written))
                .collect(),
        ));
    }
}

/// One member of an instantiation may be specialized alone, as by `template <> void Box<int>::print() {}`.
fn specialized_member(cx: &Context<'_>, name: Node<'_>, member: Node<'_>) -> Option<Remark> {
    let syntax = cx.syntax;
    let class =
        member.owner().filter(|class| class.is(Kind::ClassTemplateSpecializationDecl) && class.in_instance())?;
    let is_explicit = |&at: &TokenId| {
        let is_same = cx
            .facts
            .declared_at(syntax.offset(at))
            .any(|other| !other.in_instance() && !other.in_pattern() && other.symbol() == member.symbol());
        is_same
            && syntax
                .statement_at(at)
                .is_some_and(|whole| matches!(syntax.templated(whole).heads[..], [head] if head.is_empty()))
    };
    let mut namesakes = syntax.occurrences(member.name(), syntax.all()).take(MOST_NAMESAKES);
    let line = cx.line(syntax.offset(namesakes.find(is_explicit).filter(|_| !member.symbol().is_empty())?));
    let call = name.user().map(|(user, _)| user).filter(|user| user.callee() == Some(name));
    let title = format!("{}::{}", mentions::title(cx, class)?, member.name());
    let note = format!(
        "`{title}` is explicitly specialized on line {line}, so the template's own definition of that member is not used."
    );
    let remark = Remark::new(call.unwrap_or(name).spelled_span()?, Rank::Selecting).about(Decision::Callee);
    Some(remark.comment(format!("uses the specialization on line {line}")).note(note, "temp.expl.spec"))
}

/// In a template, one mention stands for several specializations.
fn describe(cx: &Context<'_>, subject: Span, choices: Vec<Choice>) -> Option<Remark> {
    let shown = &choices[..choices.len().min(MOST_NAMED)];
    let most_notable = shown.iter().max_by_key(|choice| choice.rank)?;
    let comment = match shown {
        [only] if cx.syntax.run(subject).len() > 1 && !is_in_template(cx, subject) => format!("uses {}", only.comment),
        _ => shown.iter().map(|one| format!("{} uses {}", one.title, one.comment)).collect::<Vec<_>>().join("; "),
    };
    let remark = Remark::new(subject, most_notable.rank).comment(comment).about(Decision::Meaning);
    Some(remark.note(&most_notable.note, most_notable.clause))
}

fn is_in_template(cx: &Context<'_>, span: Span) -> bool {
    cx.syntax.around(cx.syntax.token_at(span.start)).any(|outer| cx.syntax.is_templated(outer))
}

fn choose<'a>(cx: &Context<'a>, used: Node<'a>, title: String, written: &[Node<'a>]) -> Option<Choice> {
    let scope = |node: Node<'_>| node.owner().map(|owner| owner.name().to_owned());
    let family = written.iter().filter(|node| node.name() == used.name() && scope(**node) == scope(used));
    let candidates: Vec<_> = family.filter_map(|&node| candidate(cx, node)).collect();
    let pattern = Pattern::of(cx, used).filter(|_| !candidates.is_empty() && !used.is_invalid())?;
    let line = cx.line(cx.syntax.offset(pattern.name));
    let Some(chosen) = candidates.iter().find(|candidate| candidate.pattern.name == pattern.name) else {
        return pattern.written_arguments(cx.syntax).is_none().then(|| primary(used, title, &candidates));
    };
    if !chosen.is_partial {
        let note = format!(
            "`{title}` has an explicit specialization on line {line}, which replaces the template entirely for these arguments."
        );
        let comment = "its explicit specialization".to_owned();
        return Some(Choice { title, comment, note, clause: "temp.expl.spec", rank: Rank::Selecting });
    }
    let rivals = candidates.iter().filter(|other| other.is_partial).count() > 1;
    let (reason, rank) = match rivals {
        true => ("Where several match, the most specialized is used.", Rank::Surprising),
        false => ("That is used in place of the primary template.", Rank::Selecting),
    };
    let mut bound = bindings(cx, &Instance::new(cx, used, pattern));
    if chosen.is_constrained {
        bound += ", and satisfies its constraints";
    }
    let note =
        format!("`{title}` matches the partial specialization `{}` on line {line}{bound}. {reason}", chosen.title);
    let is_ambiguous = candidates.iter().filter(|other| other.title == chosen.title).count() > 1;
    let comment = match is_ambiguous || chosen.is_constrained || chosen.title.len() > 30 {
        true => format!("the specialization on line {line}"),
        false => chosen.title.clone(),
    };
    Some(Choice { title, comment, note, clause: "temp.spec.partial.match", rank })
}

fn candidate<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Candidate<'a>> {
    let syntax = cx.syntax;
    let pattern = Pattern::declaring(syntax, syntax.statement_at(syntax.token_at(node.name_offset()?))?, node)?;
    let arguments = syntax.spelled_arguments(pattern.written_arguments(syntax)?);
    let is_partial = !pattern.heads.last()?.is_empty();
    let head = Run::new(pattern.statement.run.start, pattern.written_arguments(syntax)?.end);
    let conditions = ["void_t", "enable_if", "enable_if_t", "decltype"];
    let is_constrained = node
        .template_parameters()
        .any(|parameter| parameter.children_of(Kind::ConceptSpecializationExpr).next().is_some())
        || syntax.has_word(head, "requires");
    let is_conditional = is_constrained || conditions.iter().any(|word| syntax.has_word(head, word));
    Some(Candidate {
        is_conditional,
        is_constrained,
        title: format!("{}<{}>", node.name(), arguments.join(", ")),
        is_partial,
        pattern,
    })
}

fn primary(used: Node<'_>, title: String, candidates: &[Candidate<'_>]) -> Choice {
    let mut titles: Vec<_> = candidates.iter().map(|candidate| candidate.title.clone()).collect();
    titles.dedup();
    let missed = match &titles[..] {
        [only] => format!("does not match the specialization `{only}`"),
        _ => format!("matches none of the specializations {}", some_of(&titles)),
    };
    let arguments: Vec<Type> = used.specialized_for().into_iter().flatten().collect();
    let kept = match () {
        () if arguments.iter().any(Type::is_reference) => Some("a reference"),
        () if arguments.iter().any(|ty| matches!(ty, Type::Array { .. })) => Some("an array type"),
        () if arguments.iter().any(|ty| ty.cv() != Cv::default()) => Some("a top-level qualifier"),
        () => None,
    };
    let exactness = match kept {
        _ if candidates.iter().any(|candidate| candidate.is_conditional) => {
            " One whose condition fails, or whose arguments cannot be formed, is skipped without an error.".to_owned()
        }
        Some(kept) => format!(" Arguments are matched exactly, and {kept} counts."),
        None => String::new(),
    };
    Choice {
        note: format!("`{title}` {missed}, so it is made from the primary template.{exactness}"),
        title,
        comment: "the primary template".to_owned(),
        clause: "temp.spec.partial.match",
        rank: if kept.is_some() { Rank::Surprising } else { Rank::Selecting },
    }
}

/// Such as ", with `T` = `int`".
fn bindings(cx: &Context<'_>, instance: &Instance<'_>) -> String {
    let known = instance.arguments.bound.iter().filter(|parameter| !parameter.is_pack).filter_map(|parameter| {
        let argument = parameter.arguments.first().filter(|found| !matches!(found.value, Value::Nameless(_)))?;
        Some(format!("`{}` = `{}`", parameter.word(cx)?, argument.text()))
    });
    let known: Vec<_> = known.collect();
    if known.is_empty() { String::new() } else { format!(", with {}", wording::listed(&known)) }
}
