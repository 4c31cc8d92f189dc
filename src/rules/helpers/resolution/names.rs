//! How a note tells a function from its overloads, and a name from its namesakes.

use super::deduction::as_written;
use super::template_arguments;
use crate::facts::{Call, Class, Function, Home, Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

/// Such as `shop::describe(const Order&)`. An instantiation is named by its template, as `label(T)`.
pub fn full_name(cx: &Context<'_>, function: Function<'_>) -> String {
    if function.is_explicit_specialization() {
        let name = cx.name_function(function);
        return name.replacen('(', &format!("{}(", argument_list(cx, function)), 1);
    }
    let written = if function.is_specialization() { function.pattern() } else { function };
    // The dump names a conversion template by the position of its parameter.
    if let Some(result) =
        written.result_type().filter(|_| written.node.is(Kind::CXXConversionDecl) && written.is_template())
    {
        return cx.name_function(written).replacen(written.name(), &format!("operator {result}"), 1);
    }
    if written.class().is_some_and(|class| class.node.is_closure()) {
        return cx.name_function(written).replacen("operator()", "lambda", 1).trim_end_matches(" const").to_owned();
    }
    let mut namespaces: Vec<_> = written.node.namespaces().map(Node::name).filter(|name| !name.is_empty()).collect();
    namespaces.reverse();
    let is_free = written.class().is_none();
    let scope: String = namespaces.iter().filter(|_| is_free).map(|name| format!("{name}::")).collect();
    format!("{scope}{}", cx.name_function(written))
}

/// The name of `function` between backticks, with its line if `other` has the same name.
pub fn distinguish(cx: &Context<'_>, function: Function<'_>, other: Function<'_>) -> String {
    let name = full_name(cx, function);
    match function.node.name_offset() {
        _ if function.node.is_implicit() => format!("the implicit `{name}`"),
        Some(offset) if name == full_name(cx, other) => format!("the `{name}` of line {}", cx.line(offset)),
        _ => format!("`{name}`"),
    }
}

/// Such as `::count`, `shop::count` or `Shelf::count`; the bare name of a local.
pub fn scoped_name(declaration: Node<'_>) -> String {
    let name = declaration.name();
    match declaration.home() {
        Home::Block(_) => name.to_owned(),
        Home::Class(class) => format!("{}::{name}", class.name()),
        Home::Namespace(_) | Home::Friend(_) => {
            let mut scopes: Vec<_> = declaration.namespaces().map(Node::name).filter(|name| !name.is_empty()).collect();
            scopes.reverse();
            format!("{}::{name}", scopes.join("::"))
        }
    }
}

/// Such as `bill<int>` or `Journal<int>`: the innermost instantiation that a node is in.
pub fn instantiation_around(cx: &Context<'_>, node: Node<'_>) -> Option<String> {
    let scope = node.ancestors().find(|scope| scope.in_instance() && !scope.specialized_for().is_empty())?;
    let list = match Function::of(scope) {
        Some(function) => argument_list(cx, function),
        None => {
            let is_parameter = |part: &Node<'_>| {
                matches!(
                    part.kind(),
                    Kind::TemplateTypeParmDecl | Kind::NonTypeTemplateParmDecl | Kind::TemplateTemplateParmDecl
                )
            };
            let parameters: Vec<_> = scope.parent()?.children().filter(is_parameter).collect();
            let spelled =
                |(position, argument): (usize, Option<Type>)| match parameters.get(position).or(parameters.last()) {
                    Some(&parameter) => as_written(argument?, parameter),
                    None => argument,
                };
            listed(cx, scope.specialized_for().into_iter().enumerate().map(spelled), scope)
        }
    };
    let is_lambda = scope.owner().is_some_and(Node::is_closure);
    Some(format!("{}{list}", if is_lambda { "lambda" } else { scope.name() }))
}

fn argument_list(cx: &Context<'_>, specialization: Function<'_>) -> String {
    let shown = template_arguments(specialization).into_iter().filter(|argument| !argument.parameter.name.is_empty());
    let values =
        shown.flat_map(|argument| argument.values.map_or(vec![None], |values| values.into_iter().map(Some).collect()));
    listed(cx, values, specialization.node)
}

fn listed(cx: &Context<'_>, values: impl Iterator<Item = Option<Type>>, near: Node<'_>) -> String {
    let names: Vec<_> = values.map(|value| value.map_or("…".to_owned(), |ty| cx.name_type(&ty, near))).collect();
    format!("<{}>", names.join(", "))
}

/// "an `int`", "a `double`".
pub fn with_article(code: &str) -> String {
    let first_word = code.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    let is_letter_with_vowel = matches!(&*first_word, "f" | "h" | "l" | "m" | "n" | "r" | "s" | "x");
    let starts_with_vowel = first_word.starts_with(['a', 'e', 'i', 'o'])
        || first_word.starts_with("un") && !first_word.starts_with("uni")
        || is_letter_with_vowel;
    format!("{} `{code}`", if starts_with_vowel { "an" } else { "a" })
}

/// "calls", or "picks" where the function does not run, or an overrider may run in its place.
pub fn verb(call: Call<'_>) -> &'static str {
    let mut around = call.node.ancestors().take_while(|outer| outer.is_expression());
    let is_unevaluated = call.callee.is_non_odr_use()
        || around.any(|outer| {
            matches!(
                outer.kind(),
                Kind::UnaryExprOrTypeTraitExpr | Kind::CXXNoexceptExpr | Kind::CXXTypeidExpr | Kind::RequiresExpr
            )
        });
    let classes = call.function().and_then(Function::class).into_iter().flat_map(Class::lineage);
    let may_be_virtual = classes.flat_map(|class| class.members_named(call.name())).any(Node::is_overridable);
    if is_unevaluated || may_be_virtual { "picks" } else { "calls" }
}
