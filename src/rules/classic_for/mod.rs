//! ```cpp
//! for (int i = 0; i < 3; ++i) {        {
//!     if (i == 1) continue;                int i = 0;
//!     show(i);                             while (i < 3) {
//! }                                            if (i == 1) goto __next;
//!                                              show(i);
//!                                          __next:
//!                                              ++i;
//!                                          }
//!                                      }
//! ```

mod brief;

use crate::base::span::Span;
use crate::facts::{Kind, Loop, Node};
use crate::rulekit::{Action, Code, Context, Piece, Plan, Rewrite, Rule, code};
use crate::syntax::{ClassicFor, Container, Form, Statement};

pub static RULE: Rule = Rule {
    summary: "`for (init; condition; step)` as the `while` that it is defined to be",
    explanation: "The first part runs once, in a block that ends with the loop. The condition is tested before each \
        pass, and is `true` if it is left out. The step runs after the body's variables have been destroyed, and also \
        after `continue`, which is why that becomes a `goto`.",
    limits: "The loops that `range-for` writes are left as they are. A loop is kept if a macro hides its `continue`. \
        Where a constant expression forbids `goto`, the step is repeated before `continue`, or the loop is kept.",
    since: None,
    clause: "stmt.for",
    example: "int total = 0;\nfor (int i = 0; i < 5; ++i) {\n    if (i == 2) continue;\n    total += i;\n}\n",
    action: Action { in_brief: Some(brief::remark), ..Action::rewrite(plan) },
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut labels = 0;
    for found in authors_loops(cx) {
        let may_jump = plan.objections(found.head).is_empty() && !is_in_constexpr_function(cx, &found);
        plan.add_or_keep(found.head, lower(cx, &found, may_jump, &mut labels));
    }
}

fn authors_loops<'a>(cx: &Context<'a>) -> impl Iterator<Item = ClassicFor<'a>> {
    let syntax = cx.syntax;
    let loops = syntax.statements.iter().filter_map(move |statement| syntax.classic_for(statement));
    loops.filter(|found| !cx.is_generated(found.keyword.start) && !cx.is_stringized(found.head))
}

/// What the compiler made of a loop: one for each instantiation, or none if an error touches it.
fn compiled<'a>(cx: &Context<'a>, found: &ClassicFor<'_>) -> Vec<Loop<'a>> {
    let nodes = cx.sure(Kind::ForStmt, found.keyword.start, cx.syntax.span(found.statement.run));
    nodes.into_iter().filter_map(Loop::of).collect()
}

fn continues_of(cx: &Context<'_>, found: &ClassicFor<'_>) -> Vec<Span> {
    cx.syntax.continues_of(found.statement).map(|keyword| cx.syntax.token_span(keyword)).collect()
}

fn is_in_constexpr_function(cx: &Context<'_>, found: &ClassicFor<'_>) -> bool {
    let function = cx.facts.at(Kind::ForStmt, found.keyword.start).next().and_then(Node::function);
    function.is_some_and(|function| function.is_constexpr() && !function.owner().is_some_and(Node::is_closure))
}

fn lower(cx: &Context<'_>, found: &ClassicFor<'_>, may_jump: bool, labels: &mut usize) -> Result<Rewrite, String> {
    let syntax = cx.syntax;
    let compiled = compiled(cx, found);
    let mut rewrite = Rewrite::at(found.head);
    let mut body = cx.loop_body(found.statement);
    let mut step = Code::default();
    let mut note = match found.condition {
        Some(condition) => format!("{} is tested before each pass", syntax.quote(syntax.span(condition))),
        None => "A missing condition counts as `true`".to_owned(),
    };
    if let Some(increment) = found.increment.map(|run| syntax.span(run)) {
        if hides_continue(cx, found, &compiled) {
            return Err("A macro hides a `continue`, which in a `while` would skip the step.".to_owned());
        }
        let continues = continues_of(cx, found);
        let declared = Declared::in_body(cx, found, &compiled);
        if declared.affects_step || declared.any && !continues.is_empty() && may_jump {
            body = body.braced();
        }
        note += &format!(", and {} runs after it", syntax.quote(increment));
        if !continues.is_empty() {
            note += ", also when `continue` cuts it short";
            match may_jump {
                true => step.push(jump_to_step(cx, &continues, labels, &mut rewrite)),
                false => repeat_step(cx, found, &compiled, increment, &mut rewrite)?,
            }
        }
        step.push(code![increment, ";"]);
    }
    found.body.into_iter().chain(found.init).for_each(|part| rewrite.opens(part.id));
    let condition = found.condition.map_or(code!["true"], |run| code![syntax.span(run)]);
    let repeated = code!["while (", condition, ")", cx.brace_gap(), Code::join([body, step], "\n").braced()];
    let is_in_block =
        found.statement.container == Container::Block && cx.extent(found.statement).start == found.keyword.start;
    let whole = match found.init {
        None => repeated,
        Some(init) if !declares(cx, init, &compiled) && is_in_block => code![cx.extent(init), "\n", repeated],
        Some(init) => code![cx.extent(init), "\n", repeated].braced(),
    };
    rewrite.replace(cx.control_span(found.statement), whole);
    rewrite.note(note + ".");
    Ok(rewrite)
}

fn declares(cx: &Context<'_>, init: &Statement, compiled: &[Loop<'_>]) -> bool {
    match compiled.first() {
        Some(first) => first.init_statement.is_some_and(|statement| statement.is(Kind::DeclStmt)),
        None => cx.syntax.may_declare(init),
    }
}

/// Sends each `continue` to a label, which is given.
fn jump_to_step(cx: &Context<'_>, continues: &[Span], labels: &mut usize, rewrite: &mut Rewrite) -> Code {
    *labels += 1;
    let stem = if *labels == 1 { "__next".to_owned() } else { format!("__next_{labels}") };
    let label = cx.fresh(&stem, |_| false);
    continues.iter().for_each(|&keyword| rewrite.replace(keyword, format!("goto {label}")));
    code![Piece::Dedent, format!("{label}:"), Piece::Indent, "\n"]
}

/// Puts the step before each `continue`. That is the same only if nothing that is declared on the way matters to it.
fn repeat_step(
    cx: &Context<'_>,
    found: &ClassicFor<'_>,
    compiled: &[Loop<'_>],
    increment: Span,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let mut inside = compiled.iter().flat_map(|each| each.body.evaluated());
    if compiled.is_empty() || inside.any(|part| part.is(Kind::CXXTryStmt) || affects_step(cx, found, part)) {
        return Err("`continue` would have to become a `goto`, which a constant expression cannot run.".to_owned());
    }
    for keyword in continues_of(cx, found) {
        let statement = cx.syntax.statement_at(cx.syntax.token_at(keyword.start));
        statement.inspect(|statement| rewrite.before(statement, code![increment, ";"]));
    }
    Ok(())
}

fn hides_continue(cx: &Context<'_>, found: &ClassicFor<'_>, compiled: &[Loop<'_>]) -> bool {
    let syntax = cx.syntax;
    let Some(first) = compiled.first() else {
        let jumping = syntax.directives().filter(|line| line.rest.contains("continue"));
        let mut names = jumping.filter_map(|line| line.defined_name());
        return names.any(|name| syntax.occurrences(name, found.statement.run).next().is_some());
    };
    let written = continues_of(cx, found);
    let is_written = |jump: Node<'_>| written.iter().any(|keyword| jump.start() == Some(keyword.start));
    let mut jumps = first.body.evaluated().filter(|part| part.is(Kind::ContinueStmt));
    // A macro may also be a loop of its own, to which a written `continue` then belongs.
    jumps.any(|jump| (jump.jump_target() == Some(first.node)) != is_written(jump))
}

/// What the body declares in its own scope, which the step must stay out of.
struct Declared {
    any: bool,
    affects_step: bool,
}

impl Declared {
    fn in_body(cx: &Context<'_>, found: &ClassicFor<'_>, compiled: &[Loop<'_>]) -> Declared {
        if compiled.is_empty() {
            let any = found.body.is_some_and(|body| statements_of(cx, body).any(|own| cx.syntax.may_declare(own)));
            return Declared { any, affects_step: any };
        }
        let own = compiled.iter().flat_map(|each| match each.body.is(Kind::CompoundStmt) {
            true => each.body.children().collect(),
            false => vec![each.body],
        });
        let statements = own.map(Node::unlabeled).filter(|statement| statement.is(Kind::DeclStmt));
        let declarations: Vec<_> = statements.flat_map(Node::children).collect();
        let is_notable = |&part: &Node<'_>| !part.is(Kind::VarDecl) || affects_step(cx, found, part);
        Declared { any: !declarations.is_empty(), affects_step: declarations.iter().any(is_notable) }
    }
}

fn statements_of<'a>(cx: &Context<'a>, body: &'a Statement) -> impl Iterator<Item = &'a Statement> {
    let syntax = cx.syntax;
    let inner = body.children.iter().filter(|_| body.form == Form::Block).map(move |&id| &syntax.statements[id]);
    inner.chain([body])
}

/// Whether a node is a variable that hides a name of the step's, or whose destruction could be told from the step.
fn affects_step(cx: &Context<'_>, found: &ClassicFor<'_>, node: Node<'_>) -> bool {
    if !matches!(node.kind(), Kind::VarDecl | Kind::DecompositionDecl) {
        return false;
    }
    let hides = found.increment.is_some_and(|step| cx.syntax.occurrences(node.name(), step).next().is_some());
    let binds_object = || !node.in_pattern() && !node.subtree().any(Node::is_extended);
    let is_inert =
        node.ty().is_some_and(|ty| ty.is_scalar() || ty.holds_only_data() || ty.is_reference() && binds_object());
    hides || !is_inert || node.is(Kind::DecompositionDecl)
}
