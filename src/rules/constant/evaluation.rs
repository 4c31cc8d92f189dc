//! What is evaluated at compile time, and what only could be: [expr.const], [meta.const.eval].

use super::asking::{Question, is_asserted, is_integral, literal};
use crate::base::rule_name::RuleName;
use crate::facts::{Function, Kind, Node, Reach, Selection};
use crate::rulekit::{Decision, Rank, Remark, Spot};
use crate::rules::helpers::program::{Program, library_call, rank_if};

pub struct Evaluation {
    /// The functions that can tell whether they are evaluated at compile time.
    aware: Reach,
}

fn tests_evaluation(node: Node<'_>) -> bool {
    library_call(node, &["is_constant_evaluated"]).is_some()
        || Selection::of(node).is_some_and(|found| found.condition.is_none())
}

/// The declaration, statement or constant expression that an expression is a part of.
fn holder(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().find(|outer| !outer.is_expression() || outer.is(Kind::ConstantExpr))
}

/// Whether the compiler first tries to evaluate a variable's initializer itself.
fn is_tried_early(variable: Node<'_>) -> bool {
    let is_constant_integer = is_integral(variable) && variable.ty().is_some_and(|ty| ty.cv().constant);
    let may_be_enumeration = variable.ty().is_some_and(|ty| ty.is_reference() || ty.cv().constant && !ty.is_scalar());
    variable.is_constexpr() || is_constant_integer || may_be_enumeration || !variable.is_automatic()
}

impl Evaluation {
    pub fn of(program: &Program<'_, '_>) -> Evaluation {
        Evaluation { aware: program.calls.reaching(tests_evaluation) }
    }

    /// A variable whose initializer calls a `constexpr` function, and is evaluated at compile time.
    pub fn of_variable<'a>(&self, program: &Program<'_, 'a>, variable: Node<'a>) -> Option<Remark> {
        let cx = program.cx;
        let value = variable.initializer().filter(|_| is_tried_early(variable))?;
        let is_aware = self.aware.is_from(value, &program.calls);
        let calls_own = value
            .evaluated()
            .any(|part| part.is_call() && program.calls.callee(part).is_some_and(|callee| callee.node.is_constexpr()));
        if !is_aware && !calls_own {
            return None;
        }
        let name = variable.name();
        let rank = if is_aware { Rank::Surprising } else { Rank::Selecting };
        let say =
            |rank, comment: String| Some(Remark::new(variable.cover()?, rank).comment(comment).about(Decision::Value));
        if !is_integral(variable) {
            let rank = rank_if(is_aware, Rank::Surprising);
            return variable.is_constexpr().then(|| say(rank, "evaluated at compile time".to_owned()))?;
        }
        let question = Question::about(cx, value, rank)?;
        let Spot::Before(statement) = question.spot else { return None };
        let converted = format!("static_cast<{}>({})", variable.ty()?.unqualified(), question.text);
        let answer = match variable.ty()?.cv().constant {
            true => cx.ask_value(Spot::After(statement), name, variable).filter(|_| is_plainly_declared(variable)),
            false => cx.ask_value(question.spot, &converted, variable),
        };
        let result = literal(answer?, variable);
        let kind = match () {
            () if variable.is_constexpr() => "`constexpr`, so its initializer must be evaluated at compile time",
            () if variable.is_constinit() => "`constinit`, so its initializer must be evaluated at compile time",
            () if variable.is_automatic() => {
                "a `const` integer, so its initializer is evaluated at compile time if it can be"
            }
            () => "in static storage, so its initializer is evaluated at compile time if it can be",
        };
        let consequence = if is_aware { format!(" There {} is true.", test_name(program)) } else { String::new() };
        let note = format!("`{name}` is {kind}.{consequence}");
        let remark = say(rank, format!("{name} is {result}, at compile time"))?.note(note, "expr.const");
        Some(remark.making_point(format!("{kind}{is_aware}")))
    }

    pub fn of_call<'a>(&self, program: &Program<'_, 'a>, call: Node<'a>) -> Option<Remark> {
        let holder = holder(call)?;
        let say =
            |rank, comment: String| Some(Remark::new(call.cover()?, rank).comment(comment).about(Decision::Value));
        if tests_evaluation(call) && holder.is(Kind::ConstantExpr) {
            let note = "This expression is itself evaluated at compile time, as the condition of an `if constexpr` is, so \
                `std::is_constant_evaluated()` is true in it whoever calls the function.";
            return Some(say(Rank::Hazard, "always true here".to_owned())?.note(note, "meta.const.eval"));
        }
        let callee = program
            .calls
            .callee(call)
            .filter(|callee| callee.node.is_constexpr() && !callee.node.has_default_body())?;
        if callee.class().is_some_and(|class| class.node.is_closure()) && !self.aware.includes(callee) {
            return None;
        }
        let name = callee.name();
        if holder.is(Kind::ConstantExpr) {
            let is_whole = holder.operand().is_some_and(|whole| whole.bare() == call);
            let value = holder.value().filter(|_| is_whole && is_integral(call))?;
            let rank = rank_if(!is_asserted(call) && !call.in_instance(), Rank::Selecting);
            return say(rank, format!("{} is {value}, at compile time", program.cx.quote(call).unwrap_or(name)));
        }
        // In a `constexpr` function it depends on who calls that.
        let is_in_plain_function =
            call.function().and_then(Function::of).is_some_and(|caller| !caller.node.is_constexpr());
        let is_required_early = holder.is(Kind::StaticAssertDecl) || holder.is(Kind::VarDecl) && is_tried_early(holder);
        if !is_in_plain_function || is_required_early || holder.is(Kind::ParmVarDecl) {
            return None;
        }
        if self.aware.includes(callee) {
            let note = format!(
                "Nothing requires a constant here, so `{name}` counts as called at run time, even with constant arguments. \
                 There {} is false.",
                test_name(program)
            );
            let remark = say(Rank::Surprising, format!("{name} is called at run time"))?;
            return Some(remark.note(note, "expr.const").making_point("aware"));
        }
        let note =
            format!("`constexpr` only allows `{name}` to be evaluated at compile time. Nothing requires that here.");
        let remark = say(Rank::Routine, format!("{name} may run at run time"))?.note(note, "dcl.constexpr");
        program.cx.rules.has(RuleName::Constant).then(|| remark.making_point("allowed"))
    }
}

/// Whether it is still in scope after its statement, unlike the variable of an `if` or `for`.
fn is_plainly_declared(variable: Node<'_>) -> bool {
    let statement = variable.parent().filter(|parent| parent.is(Kind::DeclStmt));
    match statement {
        Some(statement) => statement.parent().is_some_and(|block| block.is(Kind::CompoundStmt)),
        None => variable.previous_declaration().is_none(),
    }
}

fn test_name(program: &Program<'_, '_>) -> &'static str {
    match program.cx.syntax.mentions("is_constant_evaluated") {
        true => "`std::is_constant_evaluated()`",
        false => "the test of `if consteval`",
    }
}
