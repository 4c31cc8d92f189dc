//! Writes the closure's class, and the expression that makes its object.

use super::call::Operator;
use super::members::{Member, Passing};
use super::placement::{Pack, Placement};
use super::traits::Question;
use super::{Closure, conversion};
use crate::base::standard::Standard;
use crate::facts::Complaint;
use crate::rulekit::{Code, Piece, Rewrite, code};
use crate::rules::helpers::array_copy::element_list;
use crate::types::{Cv, Type};

/// A constructor longer than this has its member initializers on a second line.
const WIDTH: usize = 68;

/// Whether the members are initialized straight from braces, in order, as no constructor could do it.
pub fn is_aggregate(members: &[Member]) -> bool {
    members.iter().any(|member| {
        matches!(member.passing, Passing::InPlace | Passing::Pack) || member.has_effects && members.len() > 1
    })
}

pub fn write(
    closure: &Closure<'_>,
    members: &[Member],
    call: &Operator,
    placement: &Placement<'_>,
    rewrite: &mut Rewrite,
) -> Result<(), String> {
    let cx = closure.cx;
    let syntax = closure.syntax;
    let name = closure.name;
    let declarations = members.iter().map(|member| {
        let declaration = code![Piece::StandsFor(member.span), member.ty.declare(&member.name), ";"];
        let commented = member.entry.map_or(declaration.clone(), |entry| cx.with_comments_of(entry, declaration));
        code![commented, Piece::StandsFor(closure.site)]
    });
    let data = Code::join(placement.constants.iter().cloned().chain(declarations), "\n");
    let is_open = is_aggregate(members);
    let mut functions =
        vec![if is_open { Code::default() } else { constructor(closure, members, call) }, call.write(closure, rewrite)];
    if conversion::is_used(closure) {
        functions.push(conversion::members(closure, call)?);
    }
    if !is_open {
        functions.push(deleted_assignment(closure, members));
    }
    let (key, label) = if is_open {
        ("struct", Code::default())
    } else {
        ("class", code![Piece::Dedent, "public:", Piece::Indent, "\n"])
    };
    let inside = Code::join([data, code![label, Code::join(functions, "\n")]], "\n\n");
    let parameters: Vec<&str> = placement.parameters.iter().map(|(declaration, _)| declaration.as_str()).collect();
    let head = |more: &[String]| {
        let all: Vec<&str> = parameters.iter().copied().chain(more.iter().map(String::as_str)).collect();
        if all.is_empty() { String::new() } else { format!("template <{}>\n", all.join(", ")) }
    };
    let qualifier =
        placement.nested_in.map_or(String::new(), |(_, qualifier)| format!("{}::", syntax.spelling(qualifier)));
    let mut lines = placement.prologue.clone();
    let (declared, heading) = match &placement.pack {
        None => (format!("{}{key} {name};", head(&[])), format!("{}{key} {qualifier}{name}", head(&[]))),
        Some(Pack { types, .. }) => {
            let indices = placement.indices(closure);
            // Only a specialization can have several packs, each deduced from a list of its own.
            let wrapped = |declaration: &&str| match declaration.rsplit([' ', '.']).next().unwrap_or_default() {
                name if declaration.contains("...") => format!("std::tuple<{name}...>, "),
                name => format!("{name}, "),
            };
            let names: String = parameters.iter().map(wrapped).collect();
            let plain =
                parameters.iter().map(|declaration| if declaration.contains("...") { "class" } else { declaration });
            let primary = format!(
                "template <{}>\n{key} {name};",
                plain.chain(["class", "class..."]).collect::<Vec<_>>().join(", ")
            );
            lines.extend(placement.nested_in.is_none().then(|| code![&primary]));
            let head = head(&[format!("std::size_t... {indices}"), format!("class... {types}")]);
            (primary, format!("{head}{key} {qualifier}{name}<{names}std::index_sequence<{indices}...>, {types}...>"))
        }
    };
    if let Some(&last) = placement.nested_in.and_then(|(class, _)| class.children.last()) {
        rewrite.after(&syntax.statements[last], declared);
    }
    let outer_heads = Code::join(
        placement.class_heads(closure).into_iter().map(|head| code!["template <", syntax.span(head), ">\n"]),
        "",
    );
    let class = code![outer_heads, heading, if cx.style.class_brace_alone { "\n" } else { " " }, inside.braced(), ";"];
    lines.push(match placement.namespace {
        Some(name) => code![format!("namespace {} {{\n", syntax.spelling(name)), class, "\n}"],
        None => class,
    });
    rewrite.before(placement.before, Code::join(lines, "\n"));
    rewrite.replace(closure.site, creation(closure, members, placement));
    Ok(())
}

fn constructor(closure: &Closure<'_>, members: &[Member], call: &Operator) -> Code {
    if members.is_empty() {
        return Code::default();
    }
    let parameter = |member: &Member| {
        let ty = member.ty.clone();
        let ty = match &member.passing {
            Passing::Copy(cv) => ty.with_cv(*cv).reference(false),
            Passing::Elements(_) => ty.qualified(Cv::CONST).reference(false),
            Passing::Move => ty.reference(true),
            _ => ty.unqualified(),
        };
        ty.declare(&member.name)
    };
    let initializer = |Member { name, passing, .. }: &Member| match passing {
        Passing::Move => format!("{name}(std::move({name}))"),
        Passing::Elements(bounds) => format!("{name}{}", element_list(name, bounds, false)),
        _ => format!("{name}({name})"),
    };
    let is_simple = members
        .iter()
        .all(|member| (member.passing == Passing::Plain || member.ty.is_built_in()) && !member.ty.cv().volatile);
    let is_constexpr = closure.cx.standard >= Standard::Cxx17
        && (is_simple && call.is_constexpr || closure.objections.is_constexpr == Some(true));
    let start = format!("{}{}(", if is_constexpr { "constexpr " } else { "" }, closure.name);
    let length = start.len()
        + members.iter().map(|member| parameter(member).len() + initializer(member).len() + 4).sum::<usize>();
    let list = |text: &dyn Fn(&Member) -> String| {
        Code::join(
            members
                .iter()
                .map(|member| code![Piece::StandsFor(member.span), text(member), Piece::StandsFor(closure.site)]),
            ", ",
        )
    };
    let colon = if length > WIDTH { code![Piece::Indent, "\n: ", Piece::Dedent] } else { code![" : "] };
    // Making a closure of scalars and references cannot throw, which `noexcept(...)` could tell.
    let is_asked = is_simple && closure.lambda.is_in_noexcept_operand(closure.syntax);
    code![start, list(&parameter), ")", is_asked.then_some(" noexcept"), colon, list(&initializer), " {}"]
}

/// A closure that captures cannot be assigned, nor any before C++20. That is shown where the example could ask.
fn deleted_assignment(closure: &Closure<'_>, members: &[Member]) -> Code {
    let name = closure.name;
    let is_asked = Question::IsAssignable.is_mentioned(closure.cx)
        || closure.cx.facts.errors().any(|error| error.complaint() == Complaint::CopyAssignmentDeleted);
    if !is_asked || closure.written.is_empty() && closure.cx.standard >= Standard::Cxx20 {
        return Code::default();
    }
    let default = members.is_empty().then(|| format!("{name}() = default;\n"));
    code![
        default,
        format!(
            "{name}(const {name}&) = default;\n{name}({name}&&) = default;\n{name}& operator=(const {name}&) = delete;"
        )
    ]
}

fn creation(closure: &Closure<'_>, members: &[Member], placement: &Placement<'_>) -> Code {
    let syntax = closure.syntax;
    let start = closure.lambda.introducer.start;
    let is_open = is_aggregate(members);
    let argument =
        |(declaration, argument): &(String, Code)| match placement.pack.is_some() && declaration.contains("...") {
            true => code!["std::tuple<", argument.clone(), ">"],
            false => argument.clone(),
        };
    let mut arguments: Vec<Code> = placement.parameters.iter().map(argument).collect();
    if let Some(Pack { pattern, source, .. }) = &placement.pack {
        arguments.push(code![format!("std::make_index_sequence<sizeof...({source})>, "), pattern.clone(), "..."]);
    }
    let ty = code![closure.name, placement.is_template().then(|| code!["<", Code::join(arguments, ", "), ">"])];
    let value = |member: &Member| {
        let value = match (&member.passing, &member.ty) {
            (Passing::Elements(bounds), _) if is_open => code![element_list(&member.name, bounds, false)],
            // Braces copy-initialize, which an explicit copy constructor refuses.
            (Passing::Copy(_), ty @ Type::Named { .. }) if is_open && closure.objections.avoids_type_names => {
                code![format!("{ty}("), member.value.clone(), ")"]
            }
            _ => member.value.clone(),
        };
        code![Piece::StandsFor(member.span), value, Piece::StandsFor(closure.site)]
    };
    let (values, in_macro) = (Code::join(members.iter().map(value), ", "), closure.cx.is_macro_argument(start));
    // Elsewhere `T(x)` could be read as a declaration.
    let is_round = !is_open
        && (closure.lambda.starts_value(syntax)
            || in_macro && !members.is_empty() && closure.lambda.follows_comma(syntax));
    let has_comma = placement.is_template() || !is_round && members.len() > 1;
    let made = if is_round { code![ty, "(", values, ")"] } else { code![ty, "{", values, "}"] };
    made.parenthesized_if(in_macro && has_comma)
}
