//! What the text alone suggests that the names refer to.

use super::parts::{Case, Part, Parts, passed};
use super::{Binding, auto_reference};
use crate::rulekit::Context;
use crate::syntax::{Declared, Form};
use crate::types::{Cv, Type};

pub fn parts(cx: &Context<'_>, found: &Binding<'_>, hidden: &str) -> Result<Parts, String> {
    let syntax = cx.syntax;
    let source = cx.named_type(found.written.source);
    let object = match source.clone() {
        Some(Type::Array { of, .. }) if found.written.is_in_range_for() => Some(*of),
        Some(range) if found.written.is_in_range_for() && range.name().ends_with("map") => {
            Some(Type::named("std::pair"))
        }
        Some(range) if found.written.is_in_range_for() => range.arguments().first().cloned(),
        other => other,
    };
    let object = object.map(|ty| ty.qualified(Cv { constant: found.says(cx, "const"), volatile: false }));
    let fields = object
        .as_ref()
        .map(|ty| fields_of(cx, ty.name()))
        .filter(|fields| !fields.is_empty() && !syntax.mentions("tuple_size"));
    let count = match &object {
        Some(Type::Array { bound, .. }) => bound.parse().ok(),
        Some(ty) if ty.name() == "pair" => Some(2),
        Some(ty) if ty.name() == "tuple" && !ty.arguments().is_empty() => Some(ty.arguments().len()),
        _ => fields.as_ref().map(Vec::len),
    };
    if let Some(count) = count.filter(|&count| count != found.written.names.len()) {
        return Err(format!(
            "There must be one name for each part, and here are {} for {count}.",
            found.written.names.len()
        ));
    }
    let (case, argument) = match (&object, &fields) {
        (Some(Type::Array { .. }), _) => (Case::Array, String::new()),
        (_, Some(_)) => (Case::Members, String::new()),
        _ => (Case::TupleLike, passed(cx, found, hidden, None)),
    };
    let part = |index: usize| {
        let value = match (case, &fields) {
            (Case::Members, Some(fields)) => format!("{hidden}.{}", fields[index]),
            (Case::Array, _) => format!("{hidden}[{index}]"),
            _ => format!("std::get<{index}>({argument})"),
        };
        Part {
            ty: auto_reference(case == Case::TupleLike),
            value,
            proof: None,
            is_bit_field: false,
            is_reference: false,
            declared: None,
        }
    };
    let is_guess =
        case == Case::TupleLike && !object.as_ref().is_some_and(|ty| matches!(ty.name(), "pair" | "tuple" | "array"));
    Ok(Parts {
        case,
        parts: (0..found.written.names.len()).map(part).collect(),
        object: object.filter(|_| case != Case::TupleLike),
        is_guess,
    })
}

/// The data members of a class that the example defines.
fn fields_of<'a>(cx: &Context<'a>, class: &str) -> Vec<&'a str> {
    let syntax = cx.syntax;
    let members = syntax.class_named(class).into_iter().flat_map(|class| &class.children);
    let members = members.map(|&id| &syntax.statements[id]);
    let data = members.filter(|member| member.form == Form::Simple && !syntax.has_word(member.run, "static"));
    let declared = data.flat_map(|member| syntax.top_level(member.run)).filter_map(|at| syntax.declared_by_name(at));
    declared.filter(|found| found.what == Declared::Field).map(|found| found.name.of(&syntax.text)).collect()
}
