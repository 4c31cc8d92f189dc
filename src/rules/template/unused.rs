//! The members that an instantiation of a class only declares, because nothing uses them, [temp.inst].

use std::collections::HashSet;

use super::instance::{Pattern, body_of};
use super::substitution::Substitution;
use crate::facts::{Kind, Node};
use crate::syntax::{Form, Run, StatementId, Syntax};

#[derive(Default)]
pub struct Omissions {
    pub has_functions: bool,
    /// The names of the static data members.
    pub variables: Vec<String>,
}

/// The definitions of member functions that are instantiated for a class.
pub fn defined_members(syntax: &Syntax, class: Node<'_>) -> HashSet<StatementId> {
    let bodies = class.subtree().filter(|node| node.is_function() && !node.is_synthetic()).filter_map(body_of);
    bodies.filter_map(|body| syntax.statement_at(syntax.token_at(body.cover()?.start))?.parent).collect()
}

/// The static data members of an instantiation that are never defined. A constant costs nothing, and is not listed.
pub fn undefined_variables(class: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_undefined =
        |member: &Node<'_>| !member.is_used() && member.initializer().is_none() && !member.is_constexpr();
    class.children_of(Kind::VarDecl).filter(is_undefined)
}

/// Leaves only the declaration of each member that nothing uses.
pub fn omit(pattern: &Pattern<'_>, writer: &mut Substitution<'_>) -> Omissions {
    if pattern.lambda.is_some() {
        return Omissions::default();
    }
    Omissions { has_functions: omit_functions(pattern, writer), variables: omit_variables(pattern, writer) }
}

fn omit_functions(pattern: &Pattern<'_>, writer: &mut Substitution<'_>) -> bool {
    let syntax = writer.cx.syntax;
    let defined = defined_members(syntax, writer.instance);
    let mut pending = vec![pattern.statement];
    let mut omits = false;
    while let Some(member) = pending.pop() {
        let is_outermost = member.id == pattern.statement.id;
        match member.form {
            Form::Class { .. } if is_outermost || !syntax.is_templated(member) => {
                pending.extend(member.children.iter().map(|&id| &syntax.statements[id]));
            }
            Form::Function { .. } if !is_outermost && !defined.contains(&member.id) && !syntax.is_templated(member) => {
                let function =
                    syntax.function_defined_by(member).filter(|found| !syntax.has_word(found.parameters, "auto"));
                let Some(definition) = function.and_then(|function| function.definition) else { continue };
                writer.replace(definition, ";");
                omits = true;
            }
            _ => {}
        }
    }
    omits
}

/// Without `inline` and its initializer, a static member is only declared.
fn omit_variables(pattern: &Pattern<'_>, writer: &mut Substitution<'_>) -> Vec<String> {
    let syntax = writer.cx.syntax;
    let instance = writer.instance;
    let omit = |member: Node<'_>| {
        let name = Some(syntax.token_at(member.name_offset()?)).filter(|&name| pattern.run.has(name))?;
        let statement = syntax.statement_at(name).filter(|found| syntax.split_commas(found.run).len() == 1)?;
        let keyword = syntax.find(statement.run, "inline").filter(|_| !syntax.has_word(statement.run, "auto"))?;
        writer.remove(Run::one(keyword));
        let mut after_name = syntax.top_level(statement.run.after(Run::one(name)));
        let initializer = after_name.find(|&at| matches!(syntax.word(at), "=" | "{"));
        initializer.into_iter().for_each(|start| writer.replace(Run::new(start, statement.run.end), ";"));
        Some(member.name().to_owned())
    };
    undefined_variables(instance).filter_map(omit).collect()
}
