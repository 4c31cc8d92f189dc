//! The template arguments that nobody wrote, because they are the defaults, [temp.arg.general].
//!
//! ```cpp
//! template <class T, class U = T*> struct Pair;
//! Pair<int> pair;  // Pair<int, int*>
//! ```

use super::super::instance::Pattern;
use super::mentions;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Call, Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::rules::helpers::resolution::Argument;
use crate::syntax::TemplateParameter;

/// A parameter that has a name and a default.
struct Defaulted {
    position: usize,
    name: String,
    default: String,
    /// Whether the default names an earlier parameter.
    is_dependent: bool,
}

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let is_named = cx.rules.has(RuleName::Template);
    let may_matter = |template: Node<'_>| defaulted(cx, template).iter().any(|found| is_named || found.is_dependent);
    for mention in mentions::find(cx, may_matter) {
        let [class] = mention.classes(cx)[..] else { continue };
        let mut taken = class.primary_template().map_or(Vec::new(), |template| defaulted(cx, template));
        taken.retain(|found| found.position >= mention.arguments.len());
        let is_expanded = mention.arguments.iter().any(|argument| argument.ends_with("..."));
        let rank = if taken.iter().any(|found| found.is_dependent) { Rank::Selecting } else { Rank::Routine };
        let span = cx.syntax.span(mention.run);
        remarks.extend(describe(cx, span, class, &taken, "is not given", rank).filter(|_| !is_expanded));
    }
    let calls = cx.facts.written().filter(|node| !node.in_pattern()).filter_map(Call::of);
    remarks.extend(calls.filter_map(|call| of_call(cx, call)));
}

fn of_call<'a>(cx: &'a Context<'a>, call: Call<'a>) -> Option<Remark> {
    let syntax = cx.syntax;
    let function = call.function()?;
    let mut taken = Some(defaulted(cx, function.template()?)).filter(|found| !found.is_empty())?;
    let pattern = Pattern::of(cx, function.node)?;
    let name = syntax.occurrences(call.name(), syntax.run(call.callee.own_span()?)).last()?;
    let given = syntax.template_arguments(name).map_or(0, |list| syntax.spelled_arguments(list).len());
    let passed: Vec<_> = call.arguments().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr)).collect();
    let parameters = syntax.parameters_in(pattern.parameters?);
    let own = pattern.template_parameters(syntax);
    let may_be_deduced = |found: &Defaulted| {
        let Some(name) = own.get(found.position).and_then(|parameter| parameter.name) else { return true };
        let name = syntax.identifier(name);
        let mut deducing = parameters.iter().zip(&passed).filter(|(_, argument)| cx.quote(**argument) != Some("{}"));
        deducing.any(|(parameter, _)| syntax.has_word(parameter.declaration, name))
    };
    taken.retain(|found| found.position >= given);
    let overruled = taken.iter().find_map(|found| overruled(cx, call, found));
    taken.retain(|found| !may_be_deduced(found));
    describe(cx, cx.editable(call.node)?, function.node, &taken, "is neither given nor deduced", Rank::Selecting)
        .or(overruled)
}

/// A default that loses to the type of an argument which every call must give.
fn overruled<'a>(cx: &'a Context<'a>, call: Call<'a>, found: &Defaulted) -> Option<Remark> {
    let Defaulted { name, default, .. } = found;
    let function = call.function()?;
    let is_bare = |parameter: Node<'_>| {
        let ty = parameter.written_type().map(|ty| ty.without_reference());
        parameter.initializer().is_none() && ty.is_some_and(|ty| ty.path().len() == 1 && ty.name() == name)
    };
    let mut pairs = function.pattern().parameters().zip(call.arguments());
    let (_, argument) =
        pairs.find(|&(parameter, argument)| is_bare(parameter) && Argument::of(cx, argument).ty.is_some())?;
    let arguments = mentions::arguments(cx, function.node);
    let value = arguments.get(found.position)?.as_ref().filter(|&value| value != default)?;
    let note = format!(
        "`{name}` is deduced as `{value}` from `{}`. Its default `{default}` is used only when nothing is deduced.",
        cx.quote(argument)?
    );
    let remark =
        Remark::new(cx.editable(call.node)?, Rank::Surprising).comment(format!("{name} = {value}, not the default"));
    Some(remark.note(note, "temp.deduct.general").making_point("overruled default"))
}

fn describe(
    cx: &Context<'_>,
    subject: Span,
    specialization: Node<'_>,
    taken: &[Defaulted],
    why: &str,
    rank: Rank,
) -> Option<Remark> {
    let first = taken.first()?;
    let title = mentions::title(cx, specialization)?;
    let arguments = mentions::arguments(cx, specialization);
    let equation = |found: &Defaulted| Some(format!("{} = {}", found.name, arguments.get(found.position)?.as_ref()?));
    let equations: Vec<_> = taken.iter().map(equation).collect::<Option<_>>()?;
    let note = format!("`{}` {why}, so it takes its default `{}`: this is `{title}`.", first.name, first.default);
    let comment = format!("{} by default", wording::listed(&equations));
    let remark = Remark::new(subject, rank).note(note, "temp.arg.general");
    Some(if rank == Rank::Routine { remark } else { remark.comment(comment) })
}

/// Defaults gather from all declarations of a template, [temp.param]. After a pack, positions tell nothing.
fn defaulted(cx: &Context<'_>, template: Node<'_>) -> Vec<Defaulted> {
    let syntax = cx.syntax;
    let mut found: Vec<Defaulted> = Vec::new();
    for declaration in std::iter::successors(Some(template), |later| later.previous_declaration()) {
        let statement = declaration.name_offset().and_then(|name| syntax.statement_at(syntax.token_at(name)));
        let Some(head) = statement.and_then(|statement| syntax.templated(statement).heads.pop()) else { continue };
        let parameters = syntax.template_parameters(head);
        let name_of = |parameter: &TemplateParameter| parameter.name.map(|name| syntax.identifier(name));
        for (position, parameter) in parameters.iter().enumerate().take_while(|(_, parameter)| !parameter.is_pack) {
            let Some((name, default)) = name_of(parameter).zip(parameter.default) else { continue };
            let mut earlier = parameters[..position].iter().filter_map(name_of);
            let is_dependent = earlier.any(|earlier| syntax.has_word(default, earlier));
            found.push(Defaulted { position, name: name.to_owned(), default: syntax.spelling(default), is_dependent });
        }
    }
    found.sort_by_key(|found| found.position);
    found
}
