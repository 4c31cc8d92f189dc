//! What gave a variable the value that it has at one of its uses.

use crate::facts::{Binary, CastKind, Category, Kind, Loop, Node, Update};
use crate::rulekit::Context;

/// A variable with more uses is not followed, which keeps the analysis linear.
const MOST_USES: usize = 64;
/// How much of an `if` is searched for a jump.
const MOST_GUARDED: usize = 100;

pub enum Source<'a> {
    /// An initializer, or the right side of an assignment.
    Expression(Node<'a>),
    Update(Update<'a>),
    /// It is a parameter that is still unchanged.
    Argument,
}

/// None unless every path to `name` agrees, and no test of the variable decides whether it is reached.
pub fn source<'a>(cx: &Context<'_>, name: Node<'a>) -> Option<Source<'a>> {
    let variable = name.target().filter(|declared| matches!(declared.kind(), Kind::VarDecl | Kind::ParmVarDecl))?;
    let declared = variable.ty().filter(|_| name.is(Kind::DeclRefExpr))?;
    let ty = Some(declared.clone().without_reference()).filter(|ty| !ty.cv().volatile)?;
    // Whatever else could change the argument of such a parameter is seen where that is evaluated.
    if declared.is_reference() && !(variable.is(Kind::ParmVarDecl) && ty.cv().constant) {
        return None;
    }
    let uses: Vec<_> = variable.uses().take(MOST_USES + 1).collect();
    if uses.len() > MOST_USES || uses.iter().any(|&earlier| earlier.precedes(name) && guards(earlier, name)) {
        return None;
    }
    let initial = match variable.kind() {
        Kind::ParmVarDecl => Some(Source::Argument),
        _ => variable.initializer().filter(|value| !value.holds(name)).map(Source::Expression),
    };
    if ty.cv().constant {
        return initial;
    }
    // An error or a gap in the text may hide a change.
    if !cx.facts.is_clean() || cx.syntax.placeholders().next().is_some() {
        return None;
    }
    let changes: Vec<_> = uses.into_iter().filter(|&other| !only_reads(other)).collect();
    if !variable.is_automatic() {
        let is_member = variable.owner().is_some_and(Node::is_class);
        let is_declared_once = cx.syntax.declarations_of(variable.name()).len() == 1;
        return initial.filter(|_| changes.is_empty() && is_declared_once && !is_member);
    }
    if changes.is_empty() {
        return initial;
    }
    if name.function() != variable.function() || cx.syntax.mentions("goto") {
        return None;
    }
    let is_pending = |change: Node<'_>| change == name || writer(change).is_some_and(|write| write.holds(name));
    let (earlier, later): (Vec<_>, Vec<_>) =
        changes.into_iter().partition(|&change| change.precedes(name) && !is_pending(change));
    let writes = earlier.into_iter().map(writer).collect::<Option<Vec<_>>>()?;
    let latest = writes.last().copied();
    let repeated =
        name.ancestors().filter(|outer| outer.is_loop() && !repeats(*outer, latest.unwrap_or(variable))).last();
    let full_expression = name.ancestors().take_while(|outer| outer.is_expression()).last().unwrap_or(name);
    let interferes = |change: Node<'_>| match repeated {
        Some(repeated) => repeated.holds(change),
        None => full_expression.holds(change) && !is_pending(change),
    };
    // A pointer or reference that is made later in a loop is there in its next round.
    let escapes_in_loop = |change: Node<'_>| {
        writer(change).is_none()
            && name.ancestors().any(|outer| outer.is_loop() && outer.holds(change) && !repeats(outer, variable))
    };
    if later.into_iter().any(|change| interferes(change) || escapes_in_loop(change)) {
        return None;
    }
    match latest {
        None => initial,
        Some(write) if !always_runs_before(write, name) => None,
        Some(write) => {
            Update::of(write).map(Source::Update).or(Binary::of(write).map(|to| Source::Expression(to.right)))
        }
    }
}

fn only_reads(name: Node<'_>) -> bool {
    let Some(user) = name.ancestors().find(|outer| !outer.is(Kind::ParenExpr)) else { return false };
    let calls_const_member = user.casts(CastKind::NoOp)
        && user.has_const_type()
        && user.parent().is_some_and(|member| member.is(Kind::MemberExpr));
    user.casts(CastKind::LValueToRValue) || user.is(Kind::UnaryExprOrTypeTraitExpr) || calls_const_member
}

/// The built-in assignment, `++` or `--` that changes a name, unless its result lets something else do so too.
fn writer(name: Node<'_>) -> Option<Node<'_>> {
    let user = name.parent().filter(|user| user.operand() == Some(name))?;
    let is_contained = user.parent().is_some_and(|outer| {
        outer.casts(CastKind::LValueToRValue)
            || !outer.is_expression() && !matches!(outer.kind(), Kind::VarDecl | Kind::ReturnStmt)
    });
    let is_value = user.category() == Some(Category::Prvalue);
    ((user.operator() == "=" || Update::of(user).is_some()) && (is_contained || is_value)).then_some(user)
}

/// Whether each round of a loop passes a declaration or statement anew, as it does not its init-statement.
fn repeats(a_loop: Node<'_>, node: Node<'_>) -> bool {
    Loop::of(a_loop).is_some_and(|a_loop| a_loop.body.holds(node))
}

fn always_runs_before(statement: Node<'_>, name: Node<'_>) -> bool {
    let is_label = |other: Node<'_>| matches!(other.kind(), Kind::CaseStmt | Kind::DefaultStmt);
    let block = statement.parent().filter(|block| block.is(Kind::CompoundStmt) && block.holds(name));
    block.is_some_and(|block| !block.children().any(is_label))
}

/// Whether an earlier use is part of a test that can keep `name` from being reached.
fn guards(earlier: Node<'_>, name: Node<'_>) -> bool {
    let is_jump = |node: Node<'_>| {
        matches!(node.kind(), Kind::ReturnStmt | Kind::BreakStmt | Kind::ContinueStmt | Kind::CXXThrowExpr)
    };
    let mut tested = std::iter::once(earlier).chain(earlier.ancestors()).take_while(|part| part.is_expression());
    tested.any(|part| {
        let Some(choice) = part.parent().filter(|_| !part.holds(name)) else { return false };
        match choice.kind() {
            Kind::IfStmt => choice.holds(name) || choice.subtree().take(MOST_GUARDED).any(is_jump),
            Kind::WhileStmt | Kind::ForStmt | Kind::SwitchStmt => choice.holds(name),
            Kind::ConditionalOperator => choice.holds(name) && choice.operand() == Some(part),
            _ => matches!(choice.operator(), "&&" | "||") && choice.holds(name),
        }
    })
}
