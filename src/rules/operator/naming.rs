//! The name under which a call finds the function that an operator found.
//!
//! An operator ignores the members of the class that it is used in, [over.match.oper]. A call does not: a member
//! of the same name hides every free function, and turns argument-dependent lookup off.

use super::Progress;
use super::call::{Call, Names};
use crate::facts::{Kind, Node};
use crate::rulekit::Rewrite;
use crate::syntax::Container;
use crate::types::Type;

enum Lookup {
    /// With this before the name, which may be nothing.
    Qualified(String),
    /// By its arguments, after a using-declaration has hidden the member that is in the way.
    Unhidden,
}

impl<'a> Progress<'a, '_> {
    /// `attempt` counts the spellings that the compiler has refused.
    pub fn name(&mut self, call: &Call<'a>, attempt: usize, rewrite: &mut Rewrite) -> Names {
        let mut name = |node: Node<'a>| {
            let Some(callee) = node.callee() else { return String::new() };
            let mut ways = lookups(node, callee);
            match ways.swap_remove(attempt.min(ways.len() - 1)) {
                Lookup::Qualified(qualifier) => qualifier + callee.target_name(),
                Lookup::Unhidden => {
                    self.unhide(call, callee.target_name(), rewrite);
                    callee.target_name().to_owned()
                }
            }
        };
        Names { own: name(call.node), outer: call.outer.map(name).unwrap_or_default() }
    }

    fn unhide(&mut self, call: &Call<'_>, function: &'a str, rewrite: &mut Rewrite) {
        let statement = self.cx.syntax.around(call.token).find(|statement| statement.container != Container::Header);
        let Some(statement) = statement.filter(|statement| self.cx.is_local(statement)) else { return };
        let block = if statement.container == Container::Body { Some(statement.id) } else { statement.parent };
        if self.unhidden.insert((block, function)) {
            rewrite.before(statement, format!("using std::{function};"));
            rewrite.note(format!(
                "The member `{function}` would hide the free one from a call, though not from an operator. The \
                 using-declaration lets the arguments find it again."
            ));
        }
    }
}

/// The ways to name a function, best first. There is at least one.
fn lookups(call: Node<'_>, callee: Node<'_>) -> Vec<Lookup> {
    let by = |qualifier: &str| Lookup::Qualified(qualifier.to_owned());
    if callee.target_kind() == Kind::CXXMethodDecl {
        return vec![by("")];
    }
    let is_hidden = is_hidden(call, callee.target_name());
    let Some(function) = callee.target() else {
        return match (is_hidden, is_in_std(call)) {
            (true, true) => vec![by("std::"), Lookup::Unhidden],
            (false, true) => vec![by("std::"), by(""), Lookup::Unhidden],
            (true, false) => vec![Lookup::Unhidden, by("std::")],
            (false, false) => vec![by(""), Lookup::Unhidden, by("std::")],
        };
    };
    let Some(path) = function.qualified_name() else {
        return if is_hidden { vec![Lookup::Unhidden, by("::")] } else { vec![by(""), Lookup::Unhidden, by("::")] };
    };
    let qualifier = path.strip_suffix(function.name()).unwrap_or("::");
    let is_beside = qualifier == "::" || function.owner().is_some_and(|namespace| namespace.holds(call));
    let absolute = by(&format!("::{}", qualifier.trim_start_matches(':')));
    if is_beside && !is_hidden { vec![by(""), by(qualifier), absolute] } else { vec![by(qualifier), absolute, by("")] }
}

/// Whether a class around a call declares a member of the name. An inherited one is left to the compiler to find.
fn is_hidden(call: Node<'_>, name: &str) -> bool {
    let scopes = std::iter::successors(call.function(), |scope| scope.owner());
    scopes.filter(|scope| scope.is_class()).any(|class| class.children().any(|member| member.name() == name))
}

/// Whether a function of the library is one that the standard declares in `std` itself: those of strings and of
/// streamed text. Others may be hidden friends or in a namespace of the implementation's, and arguments find them.
fn is_in_std(call: Node<'_>) -> bool {
    let is_text = |ty: &Type| {
        ty.is_scalar()
            || ["basic_string", "string", "_Set"].iter().any(|stem| ty.name().starts_with(stem))
            || ty.name().ends_with("stream")
    };
    call.arguments().all(|argument| argument.ty().is_some_and(|ty| is_text(&ty)))
}
