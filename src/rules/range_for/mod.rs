//! ```cpp
//! for (int price : prices) total += price;
//! ```
//! becomes
//! ```cpp
//! auto&& __range = prices;
//! auto __begin = __range.begin();
//! auto __end = __range.end();
//! for (; __begin != __end; ++__begin) {
//!     int price = *__begin;
//!     total += price;
//! }
//! ```

mod brief;
mod brief_range;
mod ends;
mod temporaries;

use self::ends::Ends;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Kind, Meaning, RangeFor};
use crate::rulekit::{Action, Code, Context, Piece, Plan, Rewrite, Rule, code};
use crate::syntax::{RangeForSyntax, Statement, TokenId};

pub static RULE: Rule = Rule {
    summary: "`for (x : range)` as the iterator loop that it is defined to be",
    explanation: "The range is evaluated once and bound to a reference. Its ends come from its bound if it is an \
        array, from its members if it has both `begin` and `end`, and otherwise from free functions that are found \
        by argument-dependent lookup alone. The loop variable is initialized anew from `*__begin` on each pass. \
        Before C++17 both ends are declared together, so they must have one type. \
        Under `explain` the loop stays, with a remark where its variable is a copy that matters, or its body changes the range.",
    limits: "In a template the form shown is the one that serves its instantiations in the example. Under C++23 a \
        loop is kept if its range makes temporaries whose longer life cannot be had by naming one.",
    since: Some(Standard::Cxx11),
    clause: "stmt.ranged",
    example: "std::vector<int> prices{3, 4};\nint total = 0;\nfor (int price : prices) {\n    total += price;\n}\n",
    action: Action { in_brief: Some(brief::remark), ..Action::rewrite(plan) },
};

struct Loop<'a> {
    written: RangeForSyntax<'a>,
    /// What the compiler made of it: one loop, or one for each instantiation, or none.
    compiled: Vec<RangeFor<'a>>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let syntax = cx.syntax;
    let mut declared = Vec::new();
    for written in syntax.headers().filter_map(|header| syntax.range_for(header)) {
        let site = syntax.span(written.header.run);
        if written.declaration.is_empty() || written.range.is_empty() {
            plan.keep(site, "The loop needs both a variable and a range.");
            continue;
        }
        // Clang's tree is whole if its only objection is that the ends differ in type.
        let error = cx.facts.error_in(written.after_declaration);
        let ends_differ = error.is_some_and(|error| error.meaning == Meaning::Extension);
        let must_be_sound = if ends_differ { Span::default() } else { written.after_declaration };
        let nodes = cx.sure(Kind::CXXForRangeStmt, site.start, must_be_sound);
        let found = Loop { written, compiled: nodes.into_iter().filter_map(RangeFor::of).collect() };
        let ends = Ends::find(cx, &found, !plan.objections(site).is_empty());
        let mut rewrite = lower(cx, &found, &ends, Rewrite::at(site));
        let helpers = ends.helpers(cx).filter(|helpers| !declared.contains(helpers));
        let item = first_place(cx, written.header.run.start);
        if let (Ok(rewrite), Some(item), Some(helpers)) = (&mut rewrite, item, &helpers) {
            let gap = cx.is_local(item).then_some("\n");
            rewrite.before(item, code![helpers.clone(), gap]);
        }
        if plan.add_or_keep(site, rewrite) {
            declared.extend(helpers);
        }
    }
    plan.keep_unseen(cx, cx.facts.written().filter(|node| node.is(Kind::CXXForRangeStmt)));
}

/// The item at file scope that holds a token; in a fragment, the first of its loose statements.
fn first_place<'a>(cx: &Context<'a>, at: TokenId) -> Option<&'a Statement> {
    let item = cx.syntax.around(at).last()?;
    if cx.is_local(item) { cx.syntax.items().find(|other| cx.is_local(other)) } else { Some(item) }
}

fn lower(cx: &Context<'_>, found: &Loop<'_>, ends: &Ends, mut rewrite: Rewrite) -> Result<Rewrite, String> {
    let syntax = cx.syntax;
    let [range, begin, end] = ["__range", "__begin", "__end"].map(|stem| cx.fresh(stem, |_| false));
    let (first, last) = ends.expressions(cx, &range);
    ends.explain(cx, found, &range, &mut rewrite);
    let mut block = Code::default();
    let RangeForSyntax { header: written, declaration, .. } = found.written;
    let statement = written.statement;
    block.push(written.init.filter(|init| !syntax.is_null_statement(init)).map(|init| code![cx.extent(init), "\n"]));
    [written.init, written.body].into_iter().flatten().for_each(|part| rewrite.opens(part.id));
    block.push(Piece::StandsFor(syntax.span(found.written.range)));
    let (named, initializer) = temporaries::initializer(cx, found, &mut rewrite)?;
    let beside_range = beside(syntax.comments_between(found.written.range.end, found.written.range.end));
    block.push(code![named, format!("auto&& {range} = "), initializer, ";", beside_range, "\n"]);
    let (header, step) = (Piece::StandsFor(rewrite.site), format!("{begin} != {end}; ++{begin})"));
    block.push(match cx.standard >= Standard::Cxx17 {
        true => code![format!("auto {begin} = {first};\nauto {end} = {last};\n"), header.clone(), "for (; ", step],
        false => code![header.clone(), format!("for (auto {begin} = {first}, {end} = {last};\n     "), step],
    });
    let declared = syntax.span(declaration);
    let beside_variable = syntax.comments_between(declaration.end, found.written.range.start);
    let variable = code![
        Piece::StandsFor(declared),
        declared,
        format!(" = *{begin};"),
        beside(beside_variable),
        Piece::BodyStart(statement.id)
    ];
    let commented_block = written.body.and_then(|block| Some((block, syntax.comment_beside_brace(block)?)));
    let statements = match commented_block {
        Some((block, comment)) => cx.contents_after(block, block.run, comment),
        None => cx.loop_body(statement),
    };
    let body = code![Code::join([variable, statements], "\n"), header];
    let body_start = written.body.map_or(written.run.end, |body| body.run.start);
    let before_body = syntax.comments_between(written.run.end, body_start);
    let beside_header = beside(before_body.chain(commented_block.map(|(_, comment)| comment)));
    block.push(match cx.style.statement_brace_alone {
        true => code![beside_header, "\n", body.braced()],
        false => code![" {", beside_header, Piece::Indent, "\n", body, Piece::Dedent, "\n}"],
    });
    rewrite.replace(cx.control_span(statement), block.braced());
    show_constness(cx, found, &begin, &mut rewrite);
    Ok(rewrite)
}

fn beside(comments: impl Iterator<Item = Span>) -> Code {
    Code::join(comments.map(|comment| code!["  ", comment]), "")
}

/// Where `auto&` deduces a `const` that the body then runs into, writes that type out.
fn show_constness(cx: &Context<'_>, found: &Loop<'_>, begin: &str, rewrite: &mut Rewrite) {
    let syntax = cx.syntax;
    let variable = found.compiled.first().and_then(|compiled| compiled.variable());
    let variable = variable.filter(|node| node.is(Kind::VarDecl) && !node.in_instance());
    let Some((variable, ty)) = variable.and_then(|variable| Some((variable, cx.spell(variable, rewrite.site.start)?)))
    else {
        return;
    };
    let element = ty.clone().without_reference();
    if !found.written.is_plainly_deduced || !ty.is_reference() || !element.cv().constant {
        return;
    }
    let name = variable.name();
    rewrite
        .note(format!("`*{begin}` is a `{element}`, so `{name}` is `const` although its declaration does not say so."));
    if cx.facts.error_in(syntax.span(found.written.header.statement.run)).is_some() && ty.is_prefix() {
        rewrite.replace(syntax.span(found.written.declaration), ty.declare(name));
    }
}
