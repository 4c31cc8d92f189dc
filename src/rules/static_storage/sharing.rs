//! How many of a static variable there are: [temp.fct.spec], [temp.static], [class.static.data], [basic.stc.thread].

use std::collections::BTreeMap;

use super::is_local;
use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::comments;
use crate::rules::helpers::program::{Program, changed_place, changed_variable, has_static_storage, rank_if};
use crate::types::Type;

pub fn per_instantiation<'a>(program: &Program<'_, 'a>) -> Vec<Remark> {
    let mut by_name = BTreeMap::<usize, Vec<Node<'a>>>::new();
    let is_first_declaration = |node: &Node<'a>| node.previous_declaration().is_none() && !node.is_extern();
    for variable in
        program.nodes().filter(|&node| has_static_storage(node) && node.in_instance()).filter(is_first_declaration)
    {
        let Some(name) = variable.name_offset() else { continue };
        let known = by_name.entry(name).or_default();
        // Clang lists the instantiation of a variable template twice.
        if variable.is(Kind::VarDecl) || known.iter().all(|other| other.symbol() != variable.symbol()) {
            known.push(variable);
        }
    }
    by_name.values().filter_map(|variables| separate(program, variables)).collect()
}

fn separate<'a>(program: &Program<'_, 'a>, variables: &[Node<'a>]) -> Option<Remark> {
    let first = *variables.first()?;
    let name = first.name();
    let is_constant = first.ty().is_some_and(|ty| ty.cv().constant);
    let owners = comments::instantiations(program.cx, variables);
    let count = variables.len();
    let (comment, note) = match count {
        1 if is_local(first) => (
            "shared: there is only one instantiation".to_owned(),
            format!(
                "The example instantiates only {owners}, so all calls share one `{name}`, which is initialized once."
            ),
        ),
        1 => return None,
        _ if first.is(Kind::VarTemplateSpecializationDecl) => {
            (format!("one for each instantiation: {count} in all"), format!("{owners} are separate variables."))
        }
        _ => {
            let kind = if is_local(first) { "functions" } else { "classes" };
            (
                format!("one for each instantiation: {count} in all"),
                format!("{owners} are separate {kind}, and each has its own `{name}`."),
            )
        }
    };
    let clause = if is_local(first) { "temp.fct.spec" } else { "temp.static" };
    Some(
        Remark::new(first.cover()?, rank_if(!is_constant, Rank::Surprising))
            .comment(comment)
            .note(note, clause)
            .making_point(owners),
    )
}

pub fn per_thread(variable: Node<'_>) -> Option<Remark> {
    if !variable.is_thread_local() {
        return None;
    }
    let when = if is_local(variable) { "when it first passes here" } else { "before its first use" };
    let note = format!(
        "Each thread has a separate `{}`, which it initializes {when}, keeps between calls, and destroys when it ends.",
        variable.name()
    );
    let remark = Remark::new(variable.cover()?, Rank::Selecting).comment("one for each thread");
    Some(remark.note(note, "basic.stc.thread").making_point("thread"))
}

/// `object.member = 1` or `Derived::member = 1`, where the member is static.
pub fn through_another_name<'a>(program: &Program<'_, 'a>, change: Node<'a>) -> Option<Remark> {
    let cx = program.cx;
    let member = changed_variable(change)?;
    let owner = Class::of(member.owner()?)?;
    let access = changed_place(change)?;
    let name = format!("{}::{}", owner.name(), member.name());
    let note = match access.operand().filter(|_| access.is(Kind::MemberExpr)).map(Node::bare) {
        Some(object) if object.is_implicit() => return None,
        Some(object) => {
            let object = program.mention(object, "the object");
            format!(
                "`{name}` is static, so it is no part of {object}: all objects share it, also those of derived classes."
            )
        }
        None => {
            let qualifier = Type::parse(cx.quote(access)?.strip_suffix(member.name())?.strip_suffix("::")?)?;
            let derived = Class::of_type(&qualifier, access).filter(|class| class.derives_from(owner))?;
            format!(
                "`{}` gets no `{}` of its own. It inherits only the name, which means `{name}`.",
                derived.name(),
                member.name()
            )
        }
    };
    let remark = Remark::new(change.cover()?, Rank::Surprising).comment(format!("changes the one {name}"));
    Some(remark.note(note, "class.static.data").making_point(name))
}

/// A static member of a class template that nothing uses, although its construction would show.
pub fn never_instantiated<'a>(program: &Program<'_, 'a>, member: Node<'a>) -> Option<Remark> {
    let is_member = has_static_storage(member) && member.parent()?.is(Kind::ClassTemplateSpecializationDecl);
    if !is_member || !member.in_instance() || member.is_used() || member.initializer().is_some() {
        return None;
    }
    let is_definition = |other: Node<'a>| other.previous_declaration() == Some(member);
    Class::of_object(member)?.constructors().find(|&constructor| program.is_noticeable(constructor))?;
    if program.nodes().any(is_definition) {
        return None;
    }
    let note = format!(
        "A static member of a class template is instantiated only if something uses it. Nothing uses `{}`, so its \
         constructor never runs.",
        member.name()
    );
    Some(Remark::new(member.cover()?, Rank::Surprising).comment("unused, so never initialized").note(note, "temp.inst"))
}
