//! Operands of which only the type is wanted, [expr.context].
//!
//! ```cpp
//! auto size = sizeof(read());  // read() is not evaluated
//! ```

use super::Scene;
use crate::facts::{Call, Category, Class, Kind, Node, Place, Root};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::instances;
use crate::syntax::Form;
use crate::types::Type;

/// Whether an operator evaluates its operand. None if that is not known, or if it is no such operator.
fn evaluates(node: Node<'_>) -> Option<bool> {
    let operand = node.operand().filter(|operand| operand.is_expression())?;
    match node.kind() {
        Kind::CXXNoexceptExpr | Kind::RequiresExpr => Some(false),
        // The size of a variable-length array is found at run time.
        Kind::UnaryExprOrTypeTraitExpr => {
            operand.ty().filter(|ty| !matches!(ty, Type::Array { .. }) || ty.elements().is_some()).map(|_| false)
        }
        Kind::CXXTypeidExpr if operand.bare().category() == Some(Category::Prvalue) => Some(false),
        Kind::CXXTypeidExpr if operand.ty()?.is_scalar() => Some(false),
        Kind::CXXTypeidExpr => Class::of_object(operand).map(Class::is_polymorphic),
        _ => None,
    }
}

/// Whether a node is part of an operand that may not be evaluated.
pub fn is_within(node: Node<'_>) -> bool {
    use Kind::*;
    node.ancestors().any(|outer| match outer.kind() {
        CXXTypeidExpr => evaluates(outer) != Some(true),
        // The tree holds an expression under an alias only for a `decltype`.
        kind => matches!(kind, UnaryExprOrTypeTraitExpr | CXXNoexceptExpr | RequiresExpr | TypeAliasDecl | TypedefDecl),
    })
}

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>) -> Option<Remark> {
    let is_evaluated = evaluates(node)?;
    let operand = node.operand()?.bare();
    let consequence = match scene.side_effect(operand) {
        Some(effect) => scene.missed(operand, &effect),
        None => operand.evaluated().filter_map(Call::of).any(|call| would_print(scene, call)).then(String::new)?,
    };
    let text = scene.quote(operand)?;
    let mention = scene.mention(operand, "the operand");
    let remark = Remark::new(instances::subject(node)?, Rank::Surprising);
    if is_evaluated {
        let class = Class::of_object(operand)?.name();
        let note = format!("`{class}` is polymorphic, so `typeid` does evaluate {text}, to find the object's class.");
        return Some(remark.comment(format!("{mention} is evaluated")).note(note, "expr.typeid"));
    }
    let (rule, clause) = match node.kind() {
        Kind::CXXNoexceptExpr => ("`noexcept` only asks whether its operand could throw", "expr.unary.noexcept"),
        Kind::CXXTypeidExpr if operand.category() == Some(Category::Prvalue) => {
            ("`typeid` needs only the static type of a prvalue", "expr.typeid")
        }
        Kind::CXXTypeidExpr => ("`typeid` needs only the static type of what is not polymorphic", "expr.typeid"),
        _ if node.name() == "sizeof" => ("`sizeof` needs only the type of its operand", "expr.sizeof"),
        _ => return None,
    };
    let note = format!("{rule}. So {text} is never evaluated{consequence}.");
    Some(remark.comment(format!("{mention} is not evaluated")).note(note, clause))
}

/// A template that is only named here is not instantiated, so only the template as written shows what it would do.
fn would_print<'a>(scene: &Scene<'a>, call: Call<'a>) -> bool {
    let name = call.function().and_then(|function| function.node.name_offset());
    let written = name.into_iter().flat_map(|name| scene.cx.facts.declared_at(name)).filter(|node| node.in_pattern());
    let prints = |node: Node<'a>| {
        node.is(Kind::DeclRefExpr) && Place::of(node).is_some_and(|place| place.root == Root::Output)
            || node.is_call() && scene.footprints.of(node).iter().any(|access| access.prints())
    };
    written.filter_map(Node::body).flat_map(Node::evaluated).any(prints)
}

/// The tree does not hold the operand of a `decltype`, so its side effects are judged from its text.
pub fn in_decltypes<'a>(scene: &Scene<'a>) -> Vec<Remark> {
    let syntax = scene.cx.syntax;
    let operands: Vec<_> = syntax.decltype_operands().collect();
    if operands.is_empty() {
        return Vec::new();
    }
    let has_effects =
        |function: &Node<'a>| scene.footprints.of_function(*function).iter().any(|access| access.changes());
    let functions = scene.cx.facts.nodes().filter(|node| node.is_function() && !node.is_synthetic());
    let effectful: std::collections::HashSet<_> = functions.filter(has_effects).map(Node::name).collect();
    let mut remarks = Vec::new();
    for operand in operands {
        let changes = syntax.has_assignment_or_increment(operand);
        let called = syntax.called_names(operand).find(|name| effectful.contains(name));
        let consequence = match called {
            _ if changes => "changes nothing".to_owned(),
            Some(name) => format!("`{name}` is not called"),
            None => continue,
        };
        // In a function's signature or in a trait, nobody expects it to run.
        let is_in_body =
            syntax.statement_at(operand.start).is_some_and(|own| own.form == Form::Simple && scene.cx.is_local(own));
        let span = syntax.span(operand);
        let note = format!(
            "`decltype` needs only the type of its operand. So {} is never evaluated, and {consequence}.",
            syntax.quote(span)
        );
        let spelled = syntax.spelling(operand);
        let mention = if spelled.len() <= super::LONGEST_MENTION { &spelled } else { "the operand" };
        let remark = Remark::new(span, if is_in_body { Rank::Surprising } else { Rank::Routine });
        remarks.push(
            remark
                .comment(format!("{mention} is not evaluated"))
                .note(note, "dcl.type.decltype")
                .making_point("decltype"),
        );
    }
    remarks
}
