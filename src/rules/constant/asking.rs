//! Asks the compiler about an expression by repeating its text before its statement.

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::rulekit::{Context, Rank, Spot};
use crate::syntax::Container;
use crate::types::Type;

/// Longer expressions are not repeated in a comment.
const LONGEST_SHOWN: usize = 44;

pub struct Question<'c, 'a> {
    cx: &'c Context<'a>,
    node: Node<'a>,
    pub spot: Spot,
    pub text: String,
}

impl<'c, 'a> Question<'c, 'a> {
    /// None if the answer would not be shown, or if the text could mean something else where the question stands.
    pub fn about(cx: &'c Context<'a>, node: Node<'a>, rank: Rank) -> Option<Question<'c, 'a>> {
        if rank == Rank::Routine && !cx.rules.has(RuleName::Constant) {
            return None;
        }
        let span = node.spelled_span()?;
        let spot = cx.spot_before(span.start);
        let Spot::Before(statement) = spot else { return None };
        let statement = &cx.syntax.statements[statement];
        let own_text = cx.syntax.span(statement.run);
        // The initializer of a member also sees the members that follow, and the question does not.
        let unseen = match statement.container {
            Container::Class => Span::new(own_text.start, cx.syntax.text.len()),
            _ => own_text,
        };
        let is_declared_within =
            |declared: Node<'_>| declared.name_offset().is_some_and(|name| unseen.has(name) && !span.has(name));
        let names_a_newcomer =
            node.subtree().any(|part| part.is(Kind::LambdaExpr) || part.target().is_some_and(is_declared_within));
        // The parameters of a function or template are not in scope before it.
        let is_in_signature = node.function().is_some_and(is_declared_within);
        let text = cx.syntax.spelling(cx.syntax.run(span));
        // The arguments of a concept would pass for those of the instantiation around it.
        let node = node.parent()?;
        (!names_a_newcomer && !is_in_signature).then_some(Question { cx, node, spot, text })
    }

    pub fn value(&self) -> Option<i128> {
        self.cx.ask_value(self.spot, &self.text, self.node)
    }

    /// What a type-id that stands in the expression resolves to.
    pub fn real_type(&self, type_id: &str) -> Option<Type> {
        self.cx.ask_type(self.spot, type_id).within(self.node)?.ty()
    }

    /// Such as "sizeof(int) is 4".
    pub fn stating(&self, value: &str) -> String {
        stating(&self.text, value)
    }
}

pub fn stating(expression: &str, value: &str) -> String {
    let head = expression.split(['<', '(', '{']).next().unwrap_or(expression);
    match expression.len() <= LONGEST_SHOWN {
        true => format!("{expression} is {value}"),
        false => format!("{}… is {value}", head.trim_end()),
    }
}

/// A value as a literal of the expression's type.
pub fn literal(value: i128, expression: Node<'_>) -> String {
    let ty = expression.ty();
    match (ty.as_ref().map(Type::name), u8::try_from(value)) {
        (Some("bool"), _) => (value != 0).to_string(),
        (Some("char"), Ok(code)) if code.is_ascii_alphanumeric() => format!("'{}'", char::from(code)),
        _ => value.to_string(),
    }
}

/// Whether asking for an expression's value as an integer loses nothing.
pub fn is_integral(expression: Node<'_>) -> bool {
    let is_floating = |ty: &Type| ty.name().ends_with("float") || ty.name().ends_with("double");
    expression.ty().is_some_and(|ty| ty.is_fundamental() && !is_floating(&ty) && ty.name() != "void")
}

/// A `static_assert` states the value itself.
pub fn is_asserted(node: Node<'_>) -> bool {
    node.ancestors().find(|outer| !outer.is_expression()).is_some_and(|outer| outer.is(Kind::StaticAssertDecl))
}
