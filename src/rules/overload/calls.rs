//! Calls of the example's own functions.
//!
//! ```cpp
//! label(seats);  // calls label(int)
//! ```

use super::deduced;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::word_list::is_among;
use crate::facts::{Call, Construction, Function, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{
    Contest, Explanation, candidates, distinguish, explain_construction, full_name, verb,
};
use crate::types::Type;

pub fn choice<'a>(cx: &'a Context<'a>, call: Call<'a>, span: Span) -> Option<Remark> {
    // The operands of a rewritten comparison may be reversed, and its rivals have other names.
    let is_rewritten = call
        .node
        .ancestors()
        .take(4)
        .any(|outer| outer.is(Kind::CXXRewrittenBinaryOperator) && outer.cover() == call.node.cover());
    let contest = Contest::of_call(cx, call).filter(|_| !is_rewritten)?;
    let chosen = contest.chosen;
    let candidates = candidates(cx, call);
    if chosen.node.is(Kind::CXXConversionDecl)
        || chosen.node.is_implicit() && candidates.iter().all(|rival| rival.node.is_implicit())
    {
        return None;
    }
    let rival = contest.explain(&candidates).or_else(|| unexplained(&contest, &candidates));
    let rival = rival.map(|found| {
        if are_twins(cx, chosen, found.rival) { Explanation { rank: Rank::Routine, ..found } } else { found }
    });
    let findings = [
        specialization(cx, &contest, &candidates, call.node),
        deduced::finding(cx, &contest),
        computed_enumerators(cx, call, &candidates),
        several_indices(call, &candidates),
    ];
    let remark = combined(cx, &contest, span, verb(call), rival, findings.into_iter().flatten().collect())?;
    let is_member_pair = call.object().is_some() && remark.rank == Rank::Selecting;
    Some(if is_member_pair { remark.making_point(full_name(cx, chosen)) } else { remark })
}

/// `add(cheese | olives)`, where another overload takes the enumeration.
fn computed_enumerators<'a>(cx: &Context<'a>, call: Call<'a>, candidates: &[Function<'a>]) -> Option<Finding> {
    call.arguments().enumerate().find_map(|(position, argument)| {
        let value = argument.as_written_bare();
        let symbol = Some(value.operator()).filter(|symbol| is_among("| & ^ ~ + - * / % << >>", symbol))?;
        let result = value.ty().filter(Type::is_fundamental)?;
        let mut operands = value.children().filter_map(|operand| operand.bare().ty());
        let enumeration = operands.find(|ty| !ty.is_fundamental() && !ty.path().is_empty())?.unqualified();
        let takes_it = |rival: &&Function<'a>| {
            let parameter = rival.parameters().nth(position).and_then(Node::ty);
            parameter.is_some_and(|ty| ty.without_reference().unqualified() == enumeration)
        };
        let rival = full_name(cx, *candidates.iter().find(takes_it)?);
        let text = format!(
            "The built-in `{symbol}` works on numbers, so `{}` has type `{}`. That does not convert back to `{}`, so \
             `{rival}` cannot take it.",
            cx.quote(value)?,
            cx.name_type(&result, value),
            cx.name_type(&enumeration, value)
        );
        Some(Finding { text, clause: "conv.prom", rank: Rank::Surprising })
    })
}

/// `grid[4, 2]`, where another overload takes one index.
fn several_indices(call: Call<'_>, candidates: &[Function<'_>]) -> Option<Finding> {
    let count = call.arguments().filter(|argument| !argument.is(Kind::CXXDefaultArgExpr)).count();
    let is_subscript = call.is_operator() && call.name() == "operator[]";
    (is_subscript && count > 1 && candidates.iter().any(|rival| rival.parameters().count() == 1)).then(|| Finding {
        text: format!(
            "Since C++23 a comma in a subscript separates arguments, so `operator[]` gets {count}. Only within \
             parentheses is it the comma operator."
        ),
        clause: "expr.sub",
        rank: Rank::Surprising,
    })
}

/// Whether two members differ only in `const`, and have the same body, so that it hardly matters which runs.
fn are_twins(cx: &Context<'_>, one: Function<'_>, other: Function<'_>) -> bool {
    let body = |function: Function<'_>| {
        let same_text = function.node.name_offset().into_iter().flat_map(|name| cx.facts.declared_at(name));
        let body = same_text.filter_map(|declaration| declaration.definition()?.body()).next()?;
        let tells_them_apart =
            |part: Node<'_>| part.is(Kind::PredefinedExpr) || part.is(Kind::VarDecl) && part.is_static();
        Some(cx.syntax.spelling(cx.syntax.run(body.span().filter(|_| !body.subtree().any(tells_them_apart))?)))
    };
    one.class().is_some()
        && one.parameter_types() == other.parameter_types()
        && body(one).is_some_and(|ours| Some(ours) == body(other))
}

/// A constructor template that beats a rival. It is routine here, since `construction` says it under `explain`.
pub fn constructor_template<'a>(cx: &'a Context<'a>, construction: Construction<'a>, span: Span) -> Option<Remark> {
    construction.constructor().filter(|constructor| constructor.is_specialization())?;
    let contest = Contest::of_construction(cx, construction)?;
    let rival = explain_construction(cx, construction).filter(|explanation| explanation.rank == Rank::Surprising)?;
    Some(Remark { rank: Rank::Routine, ..combined(cx, &contest, span, "calls", Some(rival), Vec::new())? })
}

/// The choice among plain constructors, where the rule that would explain it is not asked for.
pub fn constructor<'a>(cx: &'a Context<'a>, construction: Construction<'a>, span: Span) -> Option<Remark> {
    if !cx.rules.has(RuleName::Overload) || cx.rules.has(RuleName::Construction) || construction.transfer().is_some() {
        return None;
    }
    let contest = Contest::of_construction(cx, construction)?;
    let rival = explain_construction(cx, construction).filter(|explanation| explanation.rank > Rank::Routine)?;
    // Every class has a copy constructor, and no reader takes it for a rival here.
    if construction.class()?.role_of(rival.rival).is_some() {
        return None;
    }
    combined(cx, &contest, span, "calls", Some(rival), Vec::new())
}

/// Something to say about a call besides why a rival loses.
pub struct Finding {
    pub text: String,
    pub clause: &'static str,
    pub rank: Rank,
}

fn combined<'a>(
    cx: &'a Context<'a>,
    contest: &Contest<'a>,
    span: Span,
    verb: &str,
    rival: Option<Explanation<'a>>,
    mut findings: Vec<Finding>,
) -> Option<Remark> {
    let chosen = contest.chosen;
    let namesake = rival
        .as_ref()
        .map(|explanation| explanation.rival)
        .filter(|&rival| full_name(cx, rival) == full_name(cx, chosen));
    findings.splice(0..0, rival.map(|Explanation { text, clause, rank, .. }| Finding { text, clause, rank }));
    let foremost = findings.iter().min_by_key(|finding| std::cmp::Reverse(finding.rank))?;
    let told = findings.iter().filter(|finding| finding.rank > Rank::Routine || foremost.rank == Rank::Routine);
    let note = told.take(2).map(|finding| finding.text.as_str()).collect::<Vec<_>>().join(" ");

    let line =
        namesake.and(chosen.node.name_offset()).map_or(String::new(), |name| format!(" of line {}", cx.line(name)));
    let bindings = deduced::bindings(cx, chosen).map_or(String::new(), |bindings| format!(", {bindings}"));
    let comment = format!("{verb} {}{line}{bindings}", full_name(cx, chosen));
    let point = format!("{comment} {}", without_code(&note));
    Some(
        Remark::new(span, foremost.rank)
            .comment(comment)
            .note(note, foremost.clause)
            .about(Decision::Callee)
            .making_point(point),
    )
}

/// A note without its names, which is the same for calls that are decided alike.
fn without_code(note: &str) -> String {
    note.split('`').step_by(2).collect()
}

/// All that is known of a choice whose reason cannot be proven.
fn unexplained<'a>(contest: &Contest<'a>, candidates: &[Function<'a>]) -> Option<Explanation<'a>> {
    let rival = contest.possible_rival(candidates)?;
    let is_stream_operator = matches!(contest.chosen.name(), "operator<<" | "operator>>");
    let rank = if is_stream_operator { Rank::Routine } else { Rank::Selecting };
    Some(Explanation { rival, text: contest.describe_choice(rival), clause: "over.match.best", rank })
}

/// What became of the explicit specializations that fit the arguments, [temp.expl.spec].
fn specialization<'a>(
    cx: &'a Context<'a>,
    contest: &Contest<'a>,
    candidates: &[Function<'a>],
    call: Node<'a>,
) -> Option<Finding> {
    let chosen = contest.chosen;
    let finding = |text, rank| Some(Finding { text, clause: "temp.expl.spec", rank });
    if chosen.is_explicit_specialization() {
        let primary = full_name(cx, chosen.overload());
        return finding(
            format!(
                "The template `{primary}` is picked first, and then its explicit specialization of line {} is used.",
                cx.line(chosen.node.name_offset()?)
            ),
            Rank::Selecting,
        );
    }
    let specializations = candidates.iter().flat_map(|candidate| candidate.specializations());
    let mut written =
        specializations.filter(|found| found.is_explicit_specialization() && found.node.name_offset() < call.start());
    let passed_over =
        written.find(|&found| contest.matches_exactly(found)).filter(|_| contest.given_template_arguments() == 0)?;
    let (name, primary) = (full_name(cx, passed_over), passed_over.overload());
    if primary != chosen.overload() {
        let primary = distinguish(cx, primary, chosen);
        return finding(
            format!("`{name}` is no candidate: it specializes {primary}, and runs only if that template wins."),
            Rank::Surprising,
        );
    }
    let bindings = deduced::bindings(cx, chosen)?;
    finding(
        format!(
            "`{name}` could take the arguments, but it is used only for its own template arguments, and \
                 here `{bindings}`."
        ),
        Rank::Surprising,
    )
}

/// The name of an overloaded function that is not called, [over.over].
pub fn address<'a>(cx: &'a Context<'a>, name: Node<'a>, span: Span) -> Option<Remark> {
    let function = Function::of(name.target().filter(|_| name.is(Kind::DeclRefExpr))?)?;
    let user = name.ancestors().find(|outer| !outer.is_wrapper() && !outer.is(Kind::ParenExpr));
    if user.and_then(Node::callee) == Some(name) {
        return None;
    }
    let overload = function.overload().node;
    let is_rival = |other: &Node<'a>| {
        other.entity() != overload && other.home() == overload.home() && other.name_offset() < name.start()
    };
    cx.facts.declarations_named(function.name()).filter(is_rival).find(|other| other.is_function())?;
    let has_arguments = cx.syntax.name_in(span, function.name())?.template_argument_count().is_some();
    let by = if has_arguments {
        "its template arguments and the type that is wanted here select"
    } else {
        "the type that is wanted here selects"
    };
    let note =
        format!("`{}` names several functions, and {by} one. Later calls through it choose nothing.", function.name());
    let remark = Remark::new(span, Rank::Selecting).comment(format!("means {}", full_name(cx, function)));
    Some(remark.note(note, "over.over").about(Decision::Callee))
}
