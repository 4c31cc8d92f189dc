//! Asks the compiler which variables, members and bases have trivial destructors.

use std::collections::HashMap;

use super::notices::{block_of, statement_of};
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Spot};
use crate::syntax::{Container, Form, Syntax};

/// Whether a destructor runs, by the key of a declaration and, for a class, the position of a base.
pub type Answers = HashMap<(usize, usize), bool>;

pub fn ask(cx: &Context<'_>) -> Answers {
    let mut answers = Answers::new();
    for node in cx.facts.nodes().filter(|node| !node.is_synthetic() && !node.is_invalid() && !node.in_pattern()) {
        for (part, ty) in subjects(cx, node) {
            let Some(spot) = spot(cx.syntax, node) else { break };
            let is_trivial = cx.ask_whether(spot, &format!("__has_trivial_destructor({ty})"), node);
            answers.extend(is_trivial.map(|is_trivial| ((node.key(), part), !is_trivial)));
        }
    }
    answers
}

/// The types to ask about.
fn subjects(cx: &Context<'_>, node: Node<'_>) -> Vec<(usize, String)> {
    let is_spelled = |offset: usize| cx.syntax.text.get(offset..).is_some_and(|rest| rest.starts_with(node.name()));
    if node.name().is_empty() || !node.name_offset().is_some_and(is_spelled) {
        return Vec::new();
    }
    let declared = format!("decltype({})", node.name());
    match node.kind() {
        _ if node.is_defined_class() => {
            let written = node.direct_bases().map(|base| base.written).enumerate();
            let foreign = written.filter_map(|(index, ty)| Some((index, ty.filter(|ty| ty.is_from_library())?)));
            foreign.map(|(index, ty)| (index, ty.to_string())).collect()
        }
        Kind::VarDecl if node.parent().is_some_and(|outer| outer.is(Kind::CXXCatchStmt)) => {
            vec![(0, format!("__desugar::bare<{declared}>"))]
        }
        Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl | Kind::BindingDecl => {
            let is_plain = node.ty().is_some_and(|ty| ty.is_scalar() || ty.is_reference());
            // Its bare name would not be found.
            let is_unreachable =
                node.name_offset().is_some_and(|at| cx.syntax.is_qualified_or_pack(cx.syntax.token_at(at)));
            if is_plain || is_unreachable || !super::objects::is_definition(node) {
                return Vec::new();
            }
            vec![(0, declared)]
        }
        _ => Vec::new(),
    }
}

/// Where the name of a declaration is in scope.
fn spot(syntax: &Syntax, node: Node<'_>) -> Option<Spot> {
    let last_in = |class: Node<'_>| {
        let statement = syntax.statement_at(syntax.token_at(class.name_offset()?))?;
        let is_whole =
            matches!(statement.form, Form::Class { name: Some(_), body } if syntax.group(body.start).is_some());
        is_whole.then_some(Spot::LastIn(statement.id))
    };
    let parent = node.parent()?;
    match (node.kind(), parent.kind()) {
        (Kind::BindingDecl, _) => spot(syntax, parent),
        (Kind::FieldDecl, _) => last_in(parent),
        _ if node.is_class() => last_in(node),
        (Kind::ParmVarDecl, _) | (_, Kind::CXXCatchStmt) => Some(Spot::FirstIn(block_of(syntax, parent.body()?)?.id)),
        (_, Kind::VarTemplateDecl | Kind::LambdaExpr) => None,
        _ if node.in_macro() => None,
        _ => {
            let statement = statement_of(syntax, node)?;
            let header = if statement.container == Container::Header { statement.parent? } else { statement.id };
            match syntax.statements[header].form {
                Form::Control { body, .. } => Some(Spot::FirstIn(body?)),
                Form::Simple | Form::Class { .. } => Some(Spot::After(statement.id)),
                _ => None,
            }
        }
    }
}
