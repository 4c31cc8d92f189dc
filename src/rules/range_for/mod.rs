mod ends;
mod temporaries;

use self::ends::Ends;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Kind, Meaning, Node};
use crate::rulekit::{Action, Code, Context, Piece, Plan, Rewrite, Rule, code};
use crate::syntax::{Form, Run, Statement};

pub static RULE: Rule = Rule {
    summary: "`for (x : range)` as the iterator loop that it is defined to be",
    explanation: "The range is evaluated once and bound to a reference. Its ends come from its bound if it is an \
        array, from its members if it has both `begin` and `end`, and otherwise from free functions that are found \
        by argument-dependent lookup alone. The loop variable is initialized anew from `*__begin` on each pass. \
        Before C++17 both ends are declared together, so they must have one type.",
    limits: "In a template the form shown is the one that serves its instantiations in the example. Under C++23 a \
        loop is kept if its range makes temporaries whose longer life cannot be had by naming one.",
    since: Some(Standard::Cxx11),
    clause: "stmt.ranged",
    example: "std::vector<int> prices{3, 4};\nint total = 0;\nfor (int price : prices) {\n    total += price;\n}\n",
    action: Action::rewrite(plan),
};

struct Loop<'a> {
    statement: &'a Statement,
    declaration: Run,
    range: Run,
    /// What the compiler made of it: one node, or one for each instantiation, or none.
    nodes: Vec<Node<'a>>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let (syntax, mut declared) = (cx.syntax, Vec::new());
    for statement in &syntax.statements {
        let Form::Control { keyword, header, init, .. } = statement.form else { continue };
        let clause = syntax.condition(header, init);
        let Some(colon) =
            syntax.range_colon(clause).filter(|_| syntax.word(keyword) == "for" && syntax.find(clause, ";").is_none())
        else {
            continue;
        };
        let site = syntax.span(Run::new(keyword, header.end));
        let (declaration, range) = (Run::new(clause.start, colon), Run::new(colon + 1, clause.end));
        if declaration.is_empty() || range.is_empty() {
            plan.keep(site, "The loop needs both a variable and a range.");
            continue;
        }
        // Clang's tree is whole if its only objection is that the ends differ in type.
        let range_span = syntax.span(Run::new(colon, header.end));
        let ends_differ = cx.facts.error_in(range_span).is_some_and(|error| error.meaning == Meaning::Extension);
        let nodes = cx.sure(Kind::CXXForRangeStmt, site.start, if ends_differ { Span::default() } else { range_span });
        let found = Loop { statement, declaration, range, nodes };
        let ends = Ends::find(cx, &found, !plan.objections(site).is_empty());
        let mut rewrite = lower(cx, &found, &ends, Rewrite::at(site));
        let helpers = ends.helpers(cx).filter(|helpers| !declared.contains(helpers));
        if let (Ok(rewrite), Some(item), Some(helpers)) = (&mut rewrite, first_place(cx, keyword), &helpers) {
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
fn first_place<'a>(cx: &Context<'a>, at: usize) -> Option<&'a Statement> {
    let item = cx.syntax.around(at).last()?;
    if cx.is_local(item) { cx.syntax.items().find(|other| cx.is_local(other)) } else { Some(item) }
}

fn lower(cx: &Context<'_>, found: &Loop<'_>, ends: &Ends, mut rewrite: Rewrite) -> Result<Rewrite, String> {
    let syntax = cx.syntax;
    let [range, begin, end] = ["__range", "__begin", "__end"].map(|stem| cx.fresh(stem, |_| false));
    let (first, last) = ends.expressions(cx, &range);
    ends.explain(cx, found, &range, &mut rewrite);
    let mut block = Code::default();
    if let Form::Control { init, body, .. } = found.statement.form {
        let init = init.map(|init| &syntax.statements[init]);
        block.push(init.filter(|init| init.run.len() > 1).map(|init| code![cx.extent(init), "\n"]));
        [init.map(|init| init.id), body].into_iter().flatten().for_each(|id| rewrite.opens(id));
    }
    block.push(Piece::StandsFor(syntax.span(found.range)));
    let (named, initializer) = temporaries::initializer(cx, found, &mut rewrite)?;
    block.push(code![named, format!("auto&& {range} = "), initializer, ";\n"]);
    let (header, step) = (Piece::StandsFor(rewrite.site), format!("{begin} != {end}; ++{begin})"));
    block.push(match cx.standard >= Standard::Cxx17 {
        true => code![format!("auto {begin} = {first};\nauto {end} = {last};\n"), header.clone(), "for (; ", step],
        false => code![header.clone(), format!("for (auto {begin} = {first}, {end} = {last};\n     "), step],
    });
    let declaration = syntax.span(found.declaration);
    let variable = code![
        Piece::StandsFor(declaration),
        declaration,
        format!(" = *{begin};"),
        Piece::BodyStart(found.statement.id)
    ];
    block.push(code![
        cx.brace_gap(),
        code![Code::join([variable, cx.loop_body(found.statement)], "\n"), header].braced()
    ]);
    rewrite.replace(cx.control_span(found.statement), block.braced());
    show_constness(cx, found, &begin, &mut rewrite);
    Ok(rewrite)
}

/// Where `auto&` deduces a `const` that the body then runs into, writes that type out.
fn show_constness(cx: &Context<'_>, found: &Loop<'_>, begin: &str, rewrite: &mut Rewrite) {
    let (syntax, declaration) = (cx.syntax, found.declaration);
    let variable = found
        .nodes
        .first()
        .and_then(|node| node.child(6)?.child(0))
        .filter(|node| node.is(Kind::VarDecl) && !node.in_instance());
    let Some((variable, ty)) = variable.and_then(|variable| Some((variable, cx.spell(variable, rewrite.site.start)?)))
    else {
        return;
    };
    let element = ty.clone().without_reference();
    let is_deduced = declaration.len() == 3 && syntax.word(declaration.start) == "auto";
    if !is_deduced || !ty.is_reference() || !element.cv().constant {
        return;
    }
    let name = variable.name();
    rewrite
        .note(format!("`*{begin}` is a `{element}`, so `{name}` is `const` although its declaration does not say so."));
    if cx.facts.error_in(syntax.span(found.statement.run)).is_some() && ty.is_prefix() {
        rewrite.replace(syntax.span(declaration), ty.declare(name));
    }
}
