//! Asks the compiler which variables, members and bases have trivial destructors.

use std::collections::{BTreeMap, HashSet};

use super::notices::{block_of, statement_of};
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::rules::helpers::comments::{ask, question};
use crate::scaffold::Insertion;
use crate::syntax::{Container, Form, Statement, StatementId, Syntax};

/// Where the name of a declaration is in scope, and a question about it can stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Spot {
    /// After a declaration.
    After,
    /// First in the body of the statement or function that declares it.
    First,
    /// Last in a class.
    Last,
}

pub fn probe(cx: &Context<'_>) -> Vec<Insertion> {
    let (syntax, mut asked, mut seen) = (cx.syntax, BTreeMap::<(StatementId, Spot), String>::new(), HashSet::new());
    for node in cx.facts.nodes().filter(|node| !node.is_synthetic() && !node.is_invalid() && !node.in_instance()) {
        let Some(offset) = node.name_offset() else { continue };
        let types = subjects(syntax, node, offset);
        let Some((statement, spot)) = (!types.is_empty()).then(|| spot(syntax, node)).flatten() else { continue };
        if seen.insert(offset) && !cx.is_stringized(syntax.span(statement.run)) {
            let ask = |(part, ty)| ask(question(offset, part), &format!("__has_trivial_destructor({ty})"));
            asked.entry((statement.id, spot)).or_default().extend(types.into_iter().map(ask));
        }
    }
    let (mut insertions, mut closers) = (Vec::new(), Vec::new());
    for ((id, spot), text) in asked {
        let statement = &syntax.statements[id];
        let span = syntax.span(statement.run);
        if statement.container == Container::Body && statement.form != Form::Block {
            insertions.push(Insertion { at: span.start, text: "{".to_owned() });
            closers.push(Insertion { at: span.end, text: ";}".to_owned() });
        }
        insertions.push(match (spot, statement.form) {
            (Spot::Last, Form::Class { body, .. }) => Insertion { at: syntax.offset(body.end - 1), text },
            (Spot::First, Form::Block) => Insertion {
                at: syntax.find(statement.run, "{").map_or(span.start, |open| syntax.offset(open) + 1),
                text,
            },
            (Spot::First, _) => Insertion { at: span.start, text },
            _ if syntax.before(statement.run.end) == ";" => Insertion { at: span.end, text },
            _ => Insertion { at: span.end, text: format!(";{text}") },
        });
    }
    insertions.append(&mut closers);
    insertions
}

/// The types to ask about, each with its part of the question's number.
fn subjects(syntax: &Syntax, node: Node<'_>, offset: usize) -> Vec<(usize, String)> {
    let at = syntax.token_at(offset);
    if syntax.word(at) != node.name() {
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
            let is_unreachable = matches!(syntax.before(at), "::" | "...") || !super::objects::is_definition(node);
            if is_plain || is_unreachable { Vec::new() } else { vec![(0, declared)] }
        }
        _ => Vec::new(),
    }
}

fn spot<'a>(syntax: &'a Syntax, node: Node<'_>) -> Option<(&'a Statement, Spot)> {
    let class = |class: Node<'_>| {
        let statement = syntax.statement_at(syntax.token_at(class.name_offset()?))?;
        let is_whole =
            matches!(statement.form, Form::Class { name: Some(_), body } if syntax.group(body.start).is_some());
        is_whole.then_some((statement, Spot::Last))
    };
    let parent = node.parent()?;
    match (node.kind(), parent.kind()) {
        (Kind::BindingDecl, _) => spot(syntax, parent),
        (Kind::FieldDecl, _) => class(parent),
        _ if node.is_class() => class(node),
        (Kind::ParmVarDecl, _) | (_, Kind::CXXCatchStmt) => Some((block_of(syntax, parent.body()?)?, Spot::First)),
        (_, Kind::VarTemplateDecl | Kind::LambdaExpr) => None,
        _ if node.in_macro() => None,
        _ => {
            let statement = statement_of(syntax, node)?;
            let header = if statement.container == Container::Header { statement.parent? } else { statement.id };
            match syntax.statements[header].form {
                Form::Control { body, .. } => Some((&syntax.statements[body?], Spot::First)),
                Form::Simple | Form::Class { .. } => Some((statement, Spot::After)),
                _ => None,
            }
        }
    }
}
