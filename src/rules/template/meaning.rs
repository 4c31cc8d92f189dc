//! Confirms that explicit specializations mean what the instantiations did.
//!
//! A template binds some names where it is defined and others where it is used, [temp.res]. An explicit
//! specialization binds all where it stands, so it can compile and yet call another function.

use std::collections::HashMap;

use super::instance::has_body;
use crate::facts::{Facts, Kind, Node};
use crate::rulekit::{Difference, Objection};

pub const OTHER_LOOKUP: &str = "a name in it would mean something else outside a template";

pub const OTHER_ELISION: &str = "an explicit specialization would return its local without the move";

/// Each function that differs, by the place of its name afterwards.
pub fn differences(before: &Facts, after: &Facts) -> Vec<Difference> {
    let (old, new) = (functions(before), functions(after));
    let mut found = Vec::new();
    for (symbol, &function) in &new {
        let objection = match old.get(symbol).filter(|&&earlier| has_body(earlier)) {
            Some(&earlier) if has_body(function) && references(earlier) != references(function) => {
                Objection::OtherLookup
            }
            Some(&earlier) if has_body(function) && elided_locals(earlier) != elided_locals(function) => {
                Objection::Change(OTHER_ELISION.to_owned())
            }
            Some(_) if !has_body(function) && function.is_used() => {
                Objection::Change("a function would be left without a definition".to_owned())
            }
            None if has_body(function) && !function.in_instance() => {
                Objection::Change("it would specialize something else".to_owned())
            }
            _ => continue,
        };
        found.push((function.name_offset(), objection));
    }
    found.sort_by_key(|(at, _)| *at);
    found
}

/// Clang does not build a local in the place of the result where a template deduces its return type.
fn elided_locals(function: Node<'_>) -> usize {
    let is_observable = |local: &Node<'_>| local.ty().is_none_or(|ty| !ty.holds_only_data());
    function.evaluated().filter(|node| node.is_returned_in_place()).filter(is_observable).count()
}

/// What the linker calls a function. Names that involve a closure change with the number of lambdas before it.
fn symbol(function: Node<'_>) -> Option<&str> {
    Some(function.symbol()).filter(|name| !name.is_empty() && !name.contains("$_") && !name.contains("Ul"))
}

fn functions(facts: &Facts) -> HashMap<&str, Node<'_>> {
    let mut all = HashMap::new();
    let written = facts.nodes().filter(|node| node.is_function() && !node.in_pattern() && !node.is_synthetic());
    for function in
        written.filter(|function| function.function().is_none() && !function.body().is_some_and(Node::is_synthetic))
    {
        let Some(known) = symbol(function).map(|name| all.entry(name).or_insert(function)) else { continue };
        if has_body(function) {
            *known = function;
        }
    }
    all
}

/// The functions, members, outer variables and strings that a function's text stands for.
fn references(function: Node<'_>) -> Vec<String> {
    let (mut found, mut pending) = (Vec::new(), vec![function]);
    while let Some(node) = pending.pop() {
        // What `assert` prints is part of a crash, and no behaviour to keep.
        let is_failure = node
            .callee()
            .is_some_and(|callee| callee.target_name().starts_with('_') && callee.target_name().contains("assert"));
        if is_failure
            || node.in_pattern()
            || node.is_synthetic()
            || node.is(Kind::StaticAssertDecl)
            || node.is(Kind::TemplateArgument)
        {
            continue;
        }
        let own = node.target();
        found.extend(match node.kind() {
            Kind::StringLiteral => node.value(),
            Kind::MemberExpr if !node.name().starts_with("operator ") => Some(format!(".{}", node.name())),
            Kind::DeclRefExpr if own.is_some_and(|own| own.function().is_some()) => None,
            Kind::DeclRefExpr if node.target_kind() == Kind::VarDecl => Some(node.target_name().to_owned()),
            Kind::DeclRefExpr if node.target_kind() == Kind::FunctionDecl => Some(match own {
                Some(own) => symbol(own).unwrap_or(own.name()).to_owned(),
                // A closure's name holds an offset, which rewriting moves.
                None => {
                    format!("{} {}", node.target_name(), node.signature().replace(|c: char| c.is_ascii_digit(), ""))
                }
            }),
            _ => None,
        });
        let decided = node.condition().filter(|_| node.is(Kind::IfStmt) && node.is_constexpr());
        // Default arguments and constraints stay with the template.
        let is_left = |part: &Node<'_>| part.is(Kind::ParmVarDecl) || node.is_function() && part.is_expression();
        pending.extend(node.children().filter(|part| Some(*part) != decided && !is_left(part)));
    }
    found.sort();
    found
}
