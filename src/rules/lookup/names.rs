//! The use of a variable, member or enumerator that has a namesake.
//!
//! ```cpp
//! int limit = limit + 1;  // this limit is the new one
//! ```

use crate::base::span::Span;
use crate::facts::{CastKind, Class, Home, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::scoped_name;
use crate::syntax::Container;

pub fn remark<'a>(cx: &'a Context<'a>, used: Node<'a>, span: Span) -> Option<Remark> {
    let meant = used.target().filter(|meant| !meant.is_function() && !meant.is_implicit())?;
    let name = meant.name();
    let spelled = cx.syntax.name_in(span, name)?;
    let has_written_object = used.is(Kind::MemberExpr) && !used.operand()?.unwrapped().is_implicit();
    let is_bare = !spelled.is_qualified() && !has_written_object;
    if let Some(remark) = in_own_declaration(cx, used, meant, spelled.span()).filter(|_| is_bare) {
        return Some(remark);
    }
    let (note, clause) = skipped_base(cx, used, meant)
        .filter(|_| is_bare)
        .map(|note| (note, "temp.dep"))
        .or_else(|| Some((hides_in_base(meant).filter(|_| !spelled.is_qualified())?, "class.member.lookup")))
        .or_else(|| Some((hides_outer(used, meant).filter(|_| is_bare)?, "basic.lookup.unqual")))
        .or_else(|| Some((through_inline_namespace(cx, used, meant)?, "namespace.def")))?;
    let comment = format!("{name} is {}", described(meant));
    let remark = Remark::new(spelled.span(), Rank::Surprising).comment(comment.clone()).note(note, clause);
    Some(remark.about(Decision::Meaning).making_point(comment))
}

fn described(declaration: Node<'_>) -> String {
    match declaration.home() {
        Home::Block(_) => "the local one".to_owned(),
        _ => scoped_name(declaration),
    }
}

/// A name is in scope from the end of its declarator, and an enumerator from the end of its value, [basic.scope.pdecl].
fn in_own_declaration<'a>(cx: &Context<'_>, used: Node<'a>, meant: Node<'a>, span: Span) -> Option<Remark> {
    let name = meant.name();
    let declared = used.ancestors().find(|outer| !outer.is_expression()).filter(|declared| declared.name() == name)?;
    let remark = |rank, comment: String, note: String| {
        Some(Remark::new(span, rank).comment(comment).note(note, "basic.scope.pdecl").about(Decision::Meaning))
    };
    if declared.is(Kind::EnumConstantDecl) {
        let note =
            format!("An enumerator is in scope only after its value, so the `{name}` there is still the outer one.");
        return remark(Rank::Surprising, format!("the second {name} is the outer one"), note);
    }
    let outer = declared.look_up(name).into_iter().flatten().find(|outer| outer.entity() != meant.entity());
    let is_first_use = meant.uses().next() == Some(used);
    let is_read = is_first_use
        && !used.is_non_odr_use()
        && used.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
    let is_copied = used.user().is_some_and(|(user, _)| user.is_construction());
    if declared != meant || !declared.is(Kind::VarDecl) || outer.is_none() && !is_read && !is_copied {
        return None;
    }
    let instead = if outer.is_some() { ", not the outer one" } else { "" };
    let start = format!("A variable is in scope in its own initializer, so this `{name}` is the new one{instead}.");
    let comment = format!("{name} is initialized from itself");
    // A fragment does not say whether its outermost declarations are in a function.
    let statement = cx.syntax.statement_at(cx.syntax.token_at(span.start));
    let has_known_storage =
        !declared.is_automatic() || statement.is_some_and(|found| found.container != Container::File);
    match (is_read && has_known_storage, declared.is_automatic()) {
        (true, true) => remark(
            Rank::Hazard,
            comment,
            format!("{start} It has no value yet, and reading it is undefined behaviour."),
        ),
        (true, false) => {
            remark(Rank::Surprising, comment, format!("{start} It has static storage, so it is zero by then."))
        }
        _ => remark(Rank::Surprising, format!("both are the new {name}"), start),
    }
}

/// For a bare name in a class template: the member of a dependent base that it does not mean, [temp.dep].
pub fn skipped_base<'a>(cx: &'a Context<'a>, used: Node<'a>, meant: Node<'a>) -> Option<String> {
    let name = meant.name();
    let class = used.ancestors().filter_map(Class::of).find(|class| !class.node.is_closure())?;
    let is_outside = match meant.home() {
        Home::Namespace(_) => true,
        Home::Class(owner) => !class.lineage().iter().any(|base| base.node == owner) && owner.holds(class.node),
        _ => false,
    };
    let is_found_in_block = used.look_up(name).iter().flatten().any(|found| matches!(found.home(), Home::Block(_)));
    let base = class
        .dependent_bases()
        .into_iter()
        .find(|base| !base.find_members(name).is_empty())
        .filter(|_| is_outside && !is_found_in_block)?;
    let arguments: Option<Vec<_>> =
        base.node.specialized_for().into_iter().map(|argument| Some(cx.name_type(&argument?, used))).collect();
    let list = arguments.filter(|all| !all.is_empty()).map_or(String::new(), |all| format!("<{}>", all.join(", ")));
    let base_name = format!("{}{list}", base.name());
    let reach = if meant.is_function() || meant.is(Kind::VarDecl) {
        format!(" `this->{name}` would find the member.")
    } else {
        String::new()
    };
    Some(format!(
        "The base `{base_name}` depends on a template parameter, so unqualified lookup skips it, and \
             `{name}` is `{}`.{reach}",
        scoped_name(meant)
    ))
}

fn hides_in_base(meant: Node<'_>) -> Option<String> {
    let Home::Class(class) = meant.home() else { return None };
    let mut inherited =
        Class::of(class)?.lineage().into_iter().skip(1).flat_map(|base| base.members_named(meant.name()));
    let hidden = inherited.find(|hidden| hidden.is(Kind::FieldDecl) && meant.is(Kind::FieldDecl))?;
    Some(format!(
        "`{}` hides `{}`. The object holds both, and the base's own functions use the other.",
        scoped_name(meant),
        scoped_name(hidden)
    ))
}

fn hides_outer<'a>(used: Node<'a>, meant: Node<'a>) -> Option<String> {
    let levels = used.look_up(meant.name());
    let (nearest, outer) = levels.split_first()?;
    let found = nearest.iter().find(|found| found.entity() == meant.entity())?;
    let is_other_value = |hidden: &&Node<'a>| hidden.entity() != meant.entity() && !hidden.is_function();
    let Some(&hidden) = outer.iter().flatten().find(is_other_value) else { return hidden_class(meant, nearest) };
    let directive = directive_remark(used, hidden);
    let name = meant.name();
    let why = match found.home() {
        _ if nearest.iter().any(|found| found.is_using_declaration()) => {
            format!("`using {}` declares `{name}` in its own scope", scoped_name(meant))
        }
        // The remark on a local is at its declaration.
        Home::Block(_) if directive.is_none() && !found.is(Kind::EnumConstantDecl) => return None,
        Home::Class(class) if !class.holds(used) && used.function().is_none() => {
            format!("The initializer of a static member is in the scope of `{}`", class.name())
        }
        Home::Class(class) if found.name_offset() > used.start() => {
            format!("Here all members of `{}` are in scope, even those declared later", class.name())
        }
        _ => format!("Lookup stops at the nearest scope that declares `{name}`"),
    };
    let hidden_name = if matches!(hidden.home(), Home::Block(_)) {
        format!("the outer `{name}`")
    } else {
        format!("`{}`", scoped_name(hidden))
    };
    Some(format!("{why}, so {hidden_name} is hidden.{}", directive.unwrap_or_default()))
}

/// A sentence, after a space, if a using-directive is what makes a hidden name visible.
pub fn directive_remark(used: Node<'_>, hidden: Node<'_>) -> Option<String> {
    let Home::Namespace(path) = hidden.home() else { return None };
    used.directives_in_force()
        .find(|(_, nominated)| *nominated == path && !used.namespace_path().starts_with(&path))?;
    Some(format!(
        " `using namespace {}` declares nothing where it stands: its names act as if they were in an \
             enclosing namespace.",
        path.join("::")
    ))
}

/// `scope` holds all declarations of the name in the scope of `meant`.
pub fn hidden_class(meant: Node<'_>, scope: &[Node<'_>]) -> Option<String> {
    scope.iter().find(|other| other.is(Kind::CXXRecordDecl) && other.home() == meant.home())?;
    let what = if meant.is_function() { "function" } else { "variable" };
    Some(format!(
        "The {what} `{name}` hides the class of that name in the same scope. `struct {name}` would name the class.",
        name = meant.name()
    ))
}

pub fn through_inline_namespace<'a>(cx: &'a Context<'a>, used: Node<'a>, meant: Node<'a>) -> Option<String> {
    let inline = meant.namespaces().next().filter(|namespace| namespace.is_inline_namespace())?;
    let is_named = cx.syntax.name_in(used.spelled_span()?, inline.name()).is_some()
        || used.namespaces().any(|around| around.name() == inline.name());
    let is_other_version =
        |other: &Node<'a>| matches!(other.home(), Home::Namespace(path) if path != meant.namespace_path());
    let other = cx
        .facts
        .declarations_named(meant.name())
        .find(is_other_version)
        .filter(|_| !is_named && matches!(meant.home(), Home::Namespace(_)))?;
    Some(format!(
        "`{}` is an inline namespace, so its members are found in the one around it. This is `{}`, not `{}`.",
        inline.name(),
        scoped_name(meant),
        scoped_name(other)
    ))
}
