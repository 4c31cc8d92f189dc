//! Objects that are built in place: [dcl.init], [class.copy.elision].

use std::collections::HashSet;

use super::destination::{self, Destination};
use super::remark_at;
use crate::base::standard::Standard;
use crate::facts::{Category, Class, Construction, Function, Kind, Node, Special, Transfer};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};

/// Whether a reader could expect a copy or move to show, or to be an error.
fn would_show<'a>(program: &Program<'_, 'a>, class: Class<'a>) -> bool {
    let is_transfer = |role| matches!(role, Special::CopyConstructor | Special::MoveConstructor);
    let mut transfers = class.constructors().filter(|&found| class.role_of(found).is_some_and(is_transfer));
    // A class with a destructor owns something, and writes its own copy or move only to make a faithful one.
    let owns_resource = class.declares(Special::Destructor);
    let may_differ = |found: Function<'a>| !owns_resource && !found.node.has_default_body();
    transfers.any(|found| program.is_noticeable(found) || found.node.is_written_as_deleted() || may_differ(found))
        || class.special_member(Special::Destructor).is_some_and(|found| program.is_noticeable(found))
            && !class.declares(Special::CopyConstructor)
}

/// `T x = T(1);`, `return T(1);` and their like.
pub fn of_temporary<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let node = construction.node;
    let is_cast = |outer: Node<'_>| outer.cast_kind().is_some_and(|kind| kind.is_user_defined());
    let mut around = node.ancestors().filter(|outer| !outer.is(Kind::CXXBindTemporaryExpr));
    let looks_temporary = node.is(Kind::CXXTemporaryObjectExpr) || around.next().is_some_and(is_cast);
    let called = match construction.transfer() {
        None if looks_temporary => program.cx.name_function(construction.constructor()?),
        _ => return None,
    };
    in_place(program, node, construction.class()?, |place| format!("{called} builds {place} in place"))
}

/// `T x = make();`
pub fn of_result<'a>(program: &Program<'_, 'a>, call: Node<'a>) -> Option<Remark> {
    if !call.is_call() || call.category() != Some(Category::Prvalue) {
        return None;
    }
    in_place(program, call, Class::of_object(call)?, |place| format!("no copy here: the result is built in {place}"))
}

fn in_place<'a>(
    program: &Program<'_, 'a>,
    value: Node<'a>,
    class: Class<'a>,
    comment: impl Fn(&str) -> String,
) -> Option<Remark> {
    if program.cx.standard < Standard::Cxx17 || class.node.is_closure() {
        return None;
    }
    let destination = destination::of(value);
    let (place, mentioned) = match destination {
        Destination::Variable(variable) => (variable.name(), format!("`{}`", variable.name())),
        Destination::Parameter(_) => ("the parameter", "the parameter".to_owned()),
        Destination::Result if !value.is_call() => ("the result", "the caller's object".to_owned()),
        Destination::Exception => ("the exception", "the exception object".to_owned()),
        _ => return None,
    };
    let note = format!(
        "{} is a prvalue, which initializes {mentioned} directly. Since C++17 this elision is guaranteed: there is no \
         temporary, and no copy or move of one.",
        program.mention(value, "The value")
    );
    let remark = remark_at(value, rank_if(would_show(program, class), Rank::Selecting))?;
    Some(remark.comment(comment(place)).note(note, "dcl.init").making_point("prvalue").about(Decision::Copy))
}

pub fn before_cxx17<'a>(program: &Program<'_, 'a>, copy: Construction<'a>) -> Option<Remark> {
    if let Some(named) = of_named_result(program, copy) {
        return Some(named.about(Decision::Copy));
    }
    let class = copy.class().filter(|class| !class.node.is_closure())?;
    let source = copy.arguments().next()?.bare();
    if source.category() != Some(Category::Prvalue) {
        // Old versions of Clang mark the move from a returned local, and yet perform it.
        return super::copies::remark(program, copy);
    }
    let verb = verb(copy.transfer()?);
    let note = format!(
        "In {} the {verb} from the temporary must be possible, but may be left out. Clang and GCC leave it out; since \
         C++17 there is none.",
        program.cx.standard
    );
    let remark = remark_at(copy.node, rank_if(would_show(program, class), Rank::Selecting))?;
    let remark = remark.comment(format!("the {verb} is elided")).note(note, "class.copy.elision");
    Some(remark.making_point("elided").about(Decision::Copy))
}

/// `return x;` where `x` is built in the place of the result.
pub fn of_named_result<'a>(program: &Program<'_, 'a>, copy: Construction<'a>) -> Option<Remark> {
    let source = copy.arguments().next()?.bare();
    let variable = source.target().filter(|variable| variable.is_returned_in_place())?;
    if destination::of(copy.node) != Destination::Result || copy.node.is_list_initialization() {
        return None;
    }
    if variable.function().and_then(Function::of).is_some_and(|function| runs_only_in_constants(program, function)) {
        return None;
    }
    let name = variable.name();
    let verb = verb(copy.transfer()?);
    let note = format!(
        "Clang builds `{name}` in the place of the result, so returning it calls nothing. This elision (NRVO) is \
         allowed and not required: without it the {verb} constructor would run."
    );
    let rank = rank_if(copy.class().is_some_and(|class| would_show(program, class)), Rank::Selecting);
    let remark = remark_at(copy.node, rank)?.comment(format!("elided: {name} is built in place (NRVO)"));
    Some(remark.note(note, "class.copy.elision").making_point("named result"))
}

/// Whether it is called, and only for constant expressions, where no copy of a variable is elided.
fn runs_only_in_constants<'a>(program: &Program<'_, 'a>, function: Function<'a>) -> bool {
    let requires_constant = |outer: Node<'_>| match outer.kind() {
        Kind::ConstantExpr | Kind::StaticAssertDecl => true,
        Kind::VarDecl | Kind::VarTemplateSpecializationDecl => outer.is_constexpr() || outer.is_constinit(),
        _ => false,
    };
    let mut seen = HashSet::new();
    let mut waiting = vec![function];
    let mut is_called = false;
    while let Some(function) = waiting.pop() {
        if !function.node.is_constexpr() {
            return false;
        }
        for call in program.calls.callers(function) {
            if call.ancestors().take_while(|outer| !outer.is(Kind::CompoundStmt)).any(requires_constant) {
                is_called = true;
                continue;
            }
            let Some(caller) = call.function().and_then(Function::of) else { return false };
            waiting.extend(seen.insert(caller.node.key()).then_some(caller));
        }
    }
    is_called
}

fn verb(transfer: Transfer) -> &'static str {
    match transfer {
        Transfer::Copy => "copy",
        Transfer::Move => "move",
    }
}
