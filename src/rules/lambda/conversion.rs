//! The conversion of a closure without captures to a pointer to function.

use super::Closure;
use super::call::{self, Operator};
use super::traits::Question;
use crate::base::standard::Standard;
use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Code, code};
use crate::syntax::ParameterSyntax;
use crate::types::Type;

/// Whether the example converts the closure.
pub fn is_used(closure: &Closure<'_>) -> bool {
    let is_plus = closure.syntax.follows_prefix(closure.lambda.introducer.start, "+");
    closure.written.is_empty() && (is_plus || Question::Converts.is_asked_of(closure) || used(closure).next().is_some())
}

fn used<'a>(closure: &Closure<'a>) -> impl Iterator<Item = Node<'a>> {
    let members = closure.resolved.iter().filter_map(|lambda| lambda.class()).flat_map(Class::functions);
    members
        .map(|member| member.node)
        .filter(|member| member.is(Kind::CXXConversionDecl) && member.is_used() && !member.in_pattern())
}

pub fn members(closure: &Closure<'_>, call: &Operator) -> Result<Code, String> {
    let cx = closure.cx;
    let syntax = closure.syntax;
    let lambda = closure.lambda;
    let [invoke, pointer] = ["__invoke", "__pointer"].map(|stem| cx.fresh(stem, |_| false));
    let parameters = lambda.declared_parameters(syntax);
    let arguments: Option<Vec<String>> = parameters.iter().map(|&parameter| argument(closure, parameter)).collect();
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
        let list = Code::join(parameters.iter().map(|parameter| syntax.span(parameter.declaration)), ", ");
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
fn argument(closure: &Closure<'_>, parameter: ParameterSyntax) -> Option<String> {
    let syntax = closure.syntax;
    let found = syntax.declared_by_name(parameter.name?)?;
    let parameter = parameter.declaration;
    let name = found.name.of(&syntax.text);
    let is_cheap = |node: Node<'_>| node.in_pattern() || node.ty().is_some_and(|ty| ty.is_scalar());
    match () {
        _ if syntax.has_word(parameter, "...") => None,
        _ if syntax.has_word(parameter, "&&") => Some(format!("std::forward<decltype({name})>({name})")),
        _ => (syntax.find(parameter, "&").is_some() || closure.cx.facts.declared_at(found.name.start).all(is_cheap))
            .then(|| name.to_owned()),
    }
}
