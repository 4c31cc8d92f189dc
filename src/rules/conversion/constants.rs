//! Conversions in constant expressions that the compiler's tree has already evaluated:
//! `char eggs[dozen];` becomes `char eggs[dozen.operator int()];`.

use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Context, Plan, Rewrite, code};
use crate::syntax::ConstantOperand;
use crate::types::Type;

pub fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    if cx.facts.is_clean() && cx.facts.nodes().any(|node| node.is(Kind::CXXConversionDecl) && !node.is_implicit()) {
        for rewrite in cx.syntax.constant_operands().iter().filter_map(|operand| call(cx, operand)) {
            plan.add(rewrite);
        }
    }
}

fn call(cx: &Context<'_>, operand: &ConstantOperand<'_>) -> Option<Rewrite> {
    let span = cx.syntax.token_span(operand.name);
    let declared = cx.syntax.lookup(operand.name).filter(|_| !cx.is_generated(span.start))?;
    let variable =
        cx.facts.declared_at(declared.name.start).find(|node| node.is(Kind::VarDecl) && !node.in_pattern())?;
    let class = Class::of_type(&variable.ty()?.without_reference().unqualified(), variable)?;
    let mut conversions = class.functions().filter(|function| function.node.is(Kind::CXXConversionDecl));
    let (Some(only), None, None) = (conversions.next(), conversions.next(), class.node.direct_bases().next()) else {
        return None;
    };
    let Type::Function { returns, .. } = only.node.ty()? else { return None };
    if !returns.is_fundamental()
        || !operand.argument_of.is_none_or(|(template, position)| takes_number(cx, template, position))
    {
        return None;
    }
    let note = format!("`{}` is turned into `{returns}` by a conversion function of its class.", variable.name());
    let mut rewrite = Rewrite::of(span, code![span, format!(".operator {returns}()")], note);
    rewrite.cite("expr.const");
    Some(rewrite)
}

/// Whether every template of a name has a number for its parameter at a position, and so not the object itself.
fn takes_number(cx: &Context<'_>, template: &str, position: usize) -> bool {
    let is_parameter = |node: &Node<'_>| {
        matches!(
            node.kind(),
            Kind::TemplateTypeParmDecl | Kind::NonTypeTemplateParmDecl | Kind::TemplateTemplateParmDecl
        )
    };
    let names = cx.syntax.declarations_of(template).iter();
    let declared = names.flat_map(|found| cx.facts.declared_at(found.name.start));
    let mut templates = declared.filter(|node| node.children().any(|child| is_parameter(&child))).peekable();
    match templates.peek() {
        None => matches!((template, position), ("array", 1) | ("bitset", 0)),
        Some(_) => {
            templates.all(|found| found.children().filter(is_parameter).nth(position).and_then(Node::number).is_some())
        }
    }
}
