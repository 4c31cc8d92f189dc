//! The conversion of a closure without captures to a pointer to function.

use super::Closure;
use super::call::{self, Operator};
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::rulekit::{Code, code};
use crate::syntax::Run;
use crate::types::Type;

/// Whether the example converts the closure.
pub fn is_used(closure: &Closure<'_>) -> bool {
    let is_plus = closure.syntax.before(closure.lambda.introducer.start) == "+"
        && !closure.syntax.ends_operand(closure.lambda.introducer.start.wrapping_sub(2));
    closure.written.is_empty()
        && (is_plus
            || closure.is_asked(&["is_convertible", "convertible_to", "is_constructible"])
            || used(closure).next().is_some())
}

fn used<'a>(closure: &Closure<'a>) -> impl Iterator<Item = Node<'a>> {
    let members = closure.resolved.iter().filter_map(|node| node.child(0)).flat_map(Node::children);
    members
        .flat_map(|member| std::iter::once(member).chain(member.children()))
        .filter(|member| member.is(Kind::CXXConversionDecl) && member.is_used() && !member.in_pattern())
}

pub fn members(closure: &Closure<'_>, call: &Operator) -> Result<Code, String> {
    let (cx, syntax, lambda) = (closure.cx, closure.syntax, closure.lambda);
    let [invoke, pointer] = ["__invoke", "__pointer"].map(|stem| cx.fresh(stem, |_| false));
    let parameters = lambda.parameters.map_or(Vec::new(), |list| syntax.split_commas(list.inside()));
    let parameters: Vec<Run> = parameters
        .into_iter()
        .filter(|&run| syntax.spelling(run) != "void")
        .map(|run| Run::new(run.start, syntax.find(run, "=").unwrap_or(run.end)))
        .collect();
    let arguments: Option<Vec<String>> = parameters.iter().map(|&run| argument(closure, run)).collect();
    let body = match arguments {
        Some(arguments) => code![format!("{{ return {}()({}); }}", closure.name, arguments.join(", "))],
        None if ["static", "thread_local", "__func__", "__FUNCTION__"]
            .iter()
            .any(|word| syntax.has_word(lambda.body, word)) =>
        {
            return Err("The function that it converts to must share its name and static variables, and pass on parameters without a copy.".to_owned());
        }
        // Handing a class on would add a move.
        None => call.body.clone(),
    };
    let exceptions = lambda.exception_specification.map(|run| code![" ", syntax.span(run)]);
    let (before, after) = call.returns.clone();
    let mut lines = vec![code![
        call.head.clone(),
        "static ",
        call.specifier(closure),
        before.clone(),
        format!(" {invoke}"),
        call::parameters(closure),
        exceptions.clone(),
        after.clone(),
        " ",
        body
    ]];
    let mut types: Vec<Code> = Vec::new();
    for ty in
        used(closure).filter(|_| !closure.is_templated()).filter_map(|conversion| pointer_type(closure, conversion))
    {
        types.extend(Some(code![ty.to_string()]).filter(|ty| !types.contains(ty)));
    }
    if types.is_empty() {
        let list = Code::join(parameters.iter().map(|&run| syntax.span(run)), ", ");
        types.push(code![before, " (*)(", list, ")", exceptions.filter(|_| cx.standard >= Standard::Cxx17), after]);
    }
    let constant = if cx.standard >= Standard::Cxx17 { "constexpr " } else { "" };
    for (index, ty) in types.into_iter().enumerate() {
        let name = if index == 0 { pointer.clone() } else { format!("{pointer}_{}", index + 1) };
        lines.push(code![
            format!("using {name} = "),
            ty,
            format!(";\n{constant}operator {name}() const noexcept {{ return {invoke}; }}")
        ]);
    }
    Ok(Code::join(lines, "\n"))
}

fn pointer_type(closure: &Closure<'_>, conversion: Node<'_>) -> Option<Type> {
    let Type::Function { returns, .. } = conversion.written_type()? else { return None };
    let is_generic = conversion.in_instance();
    closure
        .cx
        .speller(closure.site.start)
        .spellings(None, Some(*returns))
        .into_iter()
        .next()
        .filter(|ty| is_generic || ty.is_built_in() || closure.lambda.return_type.is_none())
}

/// How a parameter is handed on, if it has a name and that costs nothing.
fn argument(closure: &Closure<'_>, parameter: Run) -> Option<String> {
    let syntax = closure.syntax;
    let found =
        parameter.iter().rev().find_map(|at| syntax.lookup(at).filter(|found| found.name == syntax.token_span(at)))?;
    let name = found.name.of(&syntax.text);
    let is_cheap = |node: Node<'_>| node.in_pattern() || node.ty().is_some_and(|ty| ty.is_scalar());
    match () {
        _ if syntax.has_word(parameter, "...") => None,
        _ if syntax.has_word(parameter, "&&") => Some(format!("std::forward<decltype({name})>({name})")),
        _ => (syntax.find(parameter, "&").is_some() || closure.cx.facts.declared_at(found.name.start).all(is_cheap))
            .then(|| name.to_owned()),
    }
}
