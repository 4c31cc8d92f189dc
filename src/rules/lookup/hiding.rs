//! A local variable or parameter that hides another declaration, [basic.scope.hiding].
//!
//! ```cpp
//! int offset = expected - measured;  // hides Sensor::offset
//! ```

use super::names;
use crate::facts::{Binary, Call, Home, Initializer, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::program::is_changed;
use crate::rules::helpers::resolution::scoped_name;

pub fn remark<'a>(cx: &'a Context<'a>, local: Node<'a>) -> Option<Remark> {
    let is_variable = matches!(local.kind(), Kind::VarDecl | Kind::ParmVarDecl | Kind::BindingDecl);
    let name = Some(local.name())
        .filter(|name| is_variable && !name.is_empty() && !local.is_extern() && !local.is_implicit())?;
    let Home::Block(scope) = local.home() else { return None };
    let is_parameter = local.is(Kind::ParmVarDecl);
    let hidden = *local.look_up(name).first()?.first().filter(|_| !is_parameter || scope.body().is_some())?;
    if hidden.home() == local.home()
        || hidden.is_using_declaration()
        || names::directive_remark(local, hidden).is_some()
    {
        return None;
    }
    let is_type =
        hidden.is_class() || matches!(hidden.kind(), Kind::TypedefDecl | Kind::TypeAliasDecl | Kind::EnumDecl);
    let (short, long) = match hidden.home() {
        _ if is_type => (format!("the type {name}"), format!("the type `{name}`")),
        Home::Block(_) => {
            (format!("the outer {name}"), format!("the `{name}` of line {}", cx.line(hidden.name_offset()?)))
        }
        Home::Class(_) => (scoped_name(hidden), format!("the member `{}`", scoped_name(hidden))),
        _ => (scoped_name(hidden), format!("`{}`", scoped_name(hidden))),
    };
    let spelled = cx.syntax.name_at(local.name_offset()?);
    let remark = |rank, note: String| {
        let remark = Remark::new(spelled.span(), rank).comment(format!("hides {short}"));
        Some(remark.note(note, "basic.scope.hiding").about(Decision::Meaning))
    };
    let what = if is_parameter { "a parameter" } else { "a new local variable" };
    let start = format!("`{name}` is {what} that hides {long}");
    if is_type || hidden.is_function() {
        let is_called = local
            .uses()
            .any(|used| used.user().is_some_and(|(call, _)| call.is_call() && call.start() == used.start()));
        return remark(
            if is_type || is_called { Rank::Surprising } else { Rank::Routine },
            format!("{start} from here on."),
        );
    }
    if local.uses().any(is_assigned_to_itself) {
        return remark(
            Rank::Hazard,
            format!("{start}. Both sides of `{name} = {name}` are this one, and the other does not change."),
        );
    }
    if spelled.is_repeated_in_bounds() {
        return remark(
            Rank::Surprising,
            format!(
                "{start}, but only after its declarator: the `{name}` between the brackets is still the outer one."
            ),
        );
    }
    let is_reference = local.ty().is_none_or(|ty| ty.is_reference());
    let changes = is_changed(local) && !is_reference;
    let other_uses: Vec<_> = hidden.uses().filter(|&used| scope.holds(used)).collect();

    let was_bare_before = other_uses
        .iter()
        .any(|used| used.precedes(local) && used.spelled_span().is_some_and(|span| span.len() == name.len()));
    let rank = match is_parameter {
        true if changes && !hidden.is_automatic() || !other_uses.is_empty() || differs_from_member(local) => {
            Rank::Surprising
        }
        true => Rank::Routine,
        false => Rank::Surprising,
    };
    let effect = match hidden.is_automatic() {
        _ if was_bare_before => format!("That starts only here: earlier in the block, `{name}` is still the other"),
        _ if changes
            || !is_reference && !is_parameter && local.initializer().is_some() && hidden.is(Kind::FieldDecl) =>
        {
            "Assigning to it leaves the other unchanged".to_owned()
        }
        true => "The other is visible again when this scope ends".to_owned(),
        false if differs_from_member(local) => {
            format!("In the other initializers and the body, plain `{name}` is still the parameter")
        }
        false => format!("Within its scope, plain `{name}` means this one"),
    };
    remark(rank, format!("{start}. {effect}."))
}

fn is_assigned_to_itself(used: Node<'_>) -> bool {
    let operands = |user: Node<'_>| -> Option<bool> {
        let is_it = |side: Node<'_>| {
            side.bare().target().is_some_and(|named| Some(named.key()) == used.target().map(Node::key))
        };
        match Binary::of(user) {
            Some(assignment) => Some(user.operator() == "=" && is_it(assignment.left) && is_it(assignment.right)),
            None => Some(
                Call::of(user)?.is_operator() && Call::of(user)?.name() == "operator=" && user.arguments().all(is_it),
            ),
        }
    };
    used.parent().and_then(operands) == Some(true)
}

/// Whether a constructor uses a parameter after initializing the member of that name to something else, or moving it.
fn differs_from_member(parameter: Node<'_>) -> bool {
    let initializers =
        parameter.parent().into_iter().flat_map(|constructor| constructor.children_of(Kind::CXXCtorInitializer));
    let mut own = initializers.filter(|initializer| {
        Initializer::of(*initializer)
            .and_then(|found| found.member())
            .is_some_and(|member| member.name() == parameter.name())
    });
    own.any(|initializer| {
        let alters = |part: Node<'_>| Binary::of(part).is_some() || part.is_call();
        let is_used_in_it = parameter.uses().any(|used| initializer.holds(used));
        let is_used_later = parameter.uses().any(|used| initializer.precedes(used) && !initializer.holds(used));
        is_used_later && (!is_used_in_it || initializer.subtree().any(alters))
    })
}
