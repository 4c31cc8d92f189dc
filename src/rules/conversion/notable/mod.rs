//! The conversions, and the built-in operations on converted values, whose outcome a reader could mistake.

mod comparisons;
mod library;
mod objects;
mod operations;
mod pointers;
mod promotions;
mod values;

use crate::facts::{Call, Kind, Node};
use crate::rulekit::{Context, Remarks};
use crate::rules::helpers::survey::survey;

/// What no cast in the text could show.
pub fn remarks(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(
        cx,
        remarks,
        &[
            operations::undefined,
            operations::wrap_around,
            operations::negative_shifted,
            operations::bit_field,
            comparisons::settled_by_type,
            comparisons::unsigned_difference,
            comparisons::with_true,
            comparisons::of_reals,
            pointers::compared_for_contents,
            pointers::added_to_literal,
            pointers::step,
            pointers::decay,
            library::inserting_subscript,
        ],
    );
    objects::caught_by_value(cx, remarks);
    promotions::in_decltype(cx, remarks);
}

/// What the rewrites show when the rule is named.
pub fn in_brief(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(
        cx,
        remarks,
        &[
            values::changed_integer,
            comparisons::as_unsigned,
            values::truncated,
            values::rounded,
            values::to_bool,
            values::update,
            operations::division,
            promotions::promoted,
            promotions::common_type,
            pointers::array_of_derived,
            objects::sliced,
            objects::sliced_through_reference,
            objects::copied_by_conditional,
            objects::bound_to_temporary,
            objects::converting_constructor,
            objects::conversion_function,
            objects::own_proxy,
            library::number_as_character,
            library::optional_as_condition,
        ],
    );
}

/// The variable that an expression initializes, if its type is deduced from it.
fn deduced_variable<'a>(cx: &Context<'_>, value: Node<'a>) -> Option<Node<'a>> {
    let (variable, _) = value.user_past_parentheses()?;
    (variable.is(Kind::VarDecl) && cx.syntax.is_declared_auto(variable.name_offset()?)).then_some(variable)
}

/// Whether an expression is an argument of a function of which the example has other overloads, or of a template.
fn selects_a_function(cx: &Context<'_>, argument: Node<'_>) -> bool {
    let call = argument.user_past_parentheses().and_then(|(user, _)| Call::of(user));
    call.and_then(|call| call.function()).is_some_and(|function| {
        let namesakes = cx.syntax.declarations_of(function.name()).iter();
        let mut declared = namesakes.flat_map(|found| cx.facts.declared_at(found.name.start));
        function.template().is_some()
            || declared.any(|other| other.is_function() && other.type_text() != function.node.type_text())
    })
}
