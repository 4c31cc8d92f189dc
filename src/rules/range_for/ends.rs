//! Where the two ends of a range come from.

use super::Loop;
use crate::base::standard::Standard;
use crate::base::wording;
use crate::facts::{Kind, Node};
use crate::rulekit::{Code, Context, Rewrite, code};
use crate::syntax::{Container, Declared};
use crate::types::Type;

#[derive(Clone, Debug, PartialEq)]
enum Way {
    Array {
        bound: String,
    },
    Members,
    /// Free functions, and how to call the same ones without the loop's special lookup.
    Free(Call),
    /// Arrays and classes with members, in different instantiations.
    Library,
    /// Free functions and something else, in different instantiations.
    Any,
}

#[derive(Clone, Debug, PartialEq)]
enum Call {
    Plain,
    /// With the qualifiers of `begin` and `end`.
    Qualified([String; 2]),
    ThroughHelpers,
}

pub struct Ends {
    way: Way,
    range_type: Option<Type>,
    is_guess: bool,
}

impl Ends {
    pub fn find(cx: &Context<'_>, found: &Loop<'_>, was_refused: bool) -> Ends {
        let at = cx.syntax.offset(found.range.start);
        let ways: Vec<Way> = found.nodes.iter().filter_map(|&node| way_of(cx, node, at)).collect();
        let variable = found.nodes.first().and_then(|node| node.child(1)?.child(0)).filter(|_| !ways.is_empty());
        let range_type = variable.and_then(|variable| cx.spell(variable, at)).map(Type::without_reference);
        let way = match &ways[..] {
            [] => return Ends::guess(cx, found),
            [Way::Free(_), ..] if was_refused => Way::Free(Call::ThroughHelpers),
            [first, rest @ ..] if rest.iter().all(|way| way == first) => first.clone(),
            _ if ways.iter().any(|way| matches!(way, Way::Free(_))) => Way::Any,
            _ => Way::Library,
        };
        // A bound that is right for today's instantiations would be wrong in the template.
        let is_dependent = cx
            .facts
            .at(Kind::CXXForRangeStmt, found.nodes[0].start().unwrap_or(0))
            .any(|node| way_of(cx, node, at).is_none());
        let way = if is_dependent && matches!(way, Way::Array { .. }) { Way::Library } else { way };
        Ends { way, range_type: range_type.filter(|_| !is_dependent), is_guess: false }
    }

    fn guess(cx: &Context<'_>, found: &Loop<'_>) -> Ends {
        let (syntax, range) = (cx.syntax, found.range);
        let range_type = cx.named_type(range).or_else(|| cx.facts.type_of(syntax.span(range)));
        let is_free = |name: &str| {
            syntax
                .declarations_of(name)
                .iter()
                .any(|found| found.what == Declared::Function && !is_member(cx, found.name.start))
        };
        let has_members = syntax.declarations_of("begin").iter().any(|found| is_member(cx, found.name.start));
        let (way, is_guess) = match &range_type {
            Some(Type::Array { bound, .. }) if !bound.is_empty() => (Way::Array { bound: bound.clone() }, false),
            Some(Type::Array { .. }) => (Way::Library, false),
            Some(ty) if ty.is_scalar() && is_free("begin") => (Way::Free(Call::ThroughHelpers), false),
            Some(ty) if ty.is_scalar() => (Way::Free(Call::Plain), false),
            Some(ty) if ty.name() == "valarray" => (Way::Free(Call::Plain), false),
            Some(ty) if ty.is_from_library() || crate::library::is_class(ty.name()) => (Way::Members, false),
            Some(_) if is_free("begin") && !has_members => (Way::Free(Call::Plain), true),
            _ if syntax.word(range.start).starts_with('"') && range.len() == 1 => (Way::Library, false),
            _ => (Way::Members, syntax.word(range.start) != "{"),
        };
        Ends { way, range_type, is_guess }
    }

    /// What must be declared at file scope for the expressions to work.
    pub fn helpers(&self, cx: &Context<'_>) -> Option<Code> {
        matches!(self.way, Way::Any | Way::Free(Call::ThroughHelpers)).then(|| helpers(cx, self.way == Way::Any))
    }

    pub fn expressions(&self, cx: &Context<'_>, range: &str) -> (String, String) {
        let free = |first: &str, last: &str| (format!("{first}begin({range})"), format!("{last}end({range})"));
        match &self.way {
            Way::Array { bound } => (range.to_owned(), format!("{range} + {bound}")),
            Way::Members => (format!("{range}.begin()"), format!("{range}.end()")),
            Way::Library => free("std::", "std::"),
            Way::Free(Call::Plain) => free("", ""),
            Way::Free(Call::Qualified([first, last])) => free(first, last),
            Way::Free(Call::ThroughHelpers) => {
                (format!("{}::free_begin({range})", home(cx)), format!("{}::free_end({range})", home(cx)))
            }
            Way::Any => (format!("{}::any_begin({range}, 0)", home(cx)), format!("{}::any_end({range}, 0)", home(cx))),
        }
    }

    pub fn explain(&self, cx: &Context<'_>, found: &Loop<'_>, range: &str, rewrite: &mut Rewrite) {
        let quoted = cx.syntax.quote(cx.syntax.span(found.range));
        let is_a = self.range_type.as_ref().map(ToString::to_string).filter(|ty| ty.len() <= 60);
        let subject = is_a.map_or(quoted.clone(), |ty| format!("{quoted}, of type `{ty}`,"));
        let in_template = if found.nodes.first().is_some_and(|node| node.in_instance()) && self.range_type.is_none() {
            " in every instantiation here"
        } else {
            ""
        };
        let text = match &self.way {
            Way::Members if self.is_guess => format!(
                "{quoted} is assumed to have the members `begin()` and `end()`. An array would use `{range}` and `{range} + N`, and any other type the free functions `begin({range})` and `end({range})`."
            ),
            Way::Members if cx.syntax.word(found.range.start) == "{" => {
                "The braces make a `std::initializer_list` of constant copies, whose members give the ends.".to_owned()
            }
            Way::Members => format!("{subject} has the members `begin()` and `end()`{in_template}."),
            Way::Array { bound } => format!("{quoted} is an array of {bound}, so the end is `{range} + {bound}`."),
            Way::Library => format!(
                "The type or bound of {quoted} is not fixed here. `std::begin` and `std::end` choose between an array and members as the loop does."
            ),
            Way::Any => format!(
                "{quoted} is another kind of range in each instantiation, so helpers choose among array, members and free functions as the loop does."
            ),
            Way::Free(call) => format!(
                "{subject} {}, so free functions are sought, by argument-dependent lookup only{}.{}",
                match &self.range_type {
                    Some(ty) if ty.is_scalar() => "is no class and has no members",
                    _ if self.is_guess => "is assumed to lack the members `begin` and `end`",
                    _ => "does not have both a `begin` and an `end` member",
                },
                self.range_type.as_ref().map_or(String::new(), |ty| searched(cx, ty)),
                match call {
                    Call::Plain => "",
                    Call::Qualified(_) => " The calls are qualified, because a plain call would also see other names.",
                    Call::ThroughHelpers =>
                        " A plain call would also see the names around the loop, which the helpers hide.",
                }
            ),
        };
        if self.is_guess {
            rewrite.assume(text)
        } else {
            rewrite.note(text)
        }
        let end_type = |position| found.nodes.first()?.child(position)?.child(0)?.ty();
        if end_type(2).zip(end_type(3)).is_some_and(|(first, last)| first != last) {
            rewrite.note(match cx.standard >= Standard::Cxx17 {
                true => "The end is a sentinel of another type than the iterator, which C++17 allows.".to_owned(),
                false => format!(
                    "{} declares both ends with one `auto`, so they must have one type, and here they differ.",
                    cx.standard
                ),
            });
        }
    }
}

fn way_of(cx: &Context<'_>, node: Node<'_>, at: usize) -> Option<Way> {
    let value = |position: usize| Some(node.child(position)?.child(0)?.initializer()?.unwrapped());
    let call = |position: usize| value(position)?.evaluated().find(|inner| inner.is_call());
    let Some(first) = call(2) else {
        return value(3)?.child(1)?.value().map(|bound| Way::Array { bound });
    };
    if first.evaluated().any(|inner| inner.is(Kind::MemberExpr) && inner.name() == "begin") {
        return Some(Way::Members);
    }
    let targets = [first, call(3)?].map(|call| call.callee().and_then(Node::target));
    let qualifiers = targets.map(|target| match target {
        Some(target) => Some(target.qualified_name()?.strip_suffix(target.name())?.to_owned()),
        None => {
            node.child(1)?.child(0)?.resolved_type()?.without_reference().is_from_library().then(|| "std::".to_owned())
        }
    });
    let is_global = qualifiers.iter().all(|qualifier| qualifier.as_deref() == Some("::"));
    let is_in_the_way = |name: &str| {
        let is_harmless = |found: &crate::syntax::Declaration| {
            found.what == Declared::Function && !is_member(cx, found.name.start) && is_global
        };
        cx.syntax.lookup_from(name, at).is_some_and(|found| !is_harmless(found))
            || node.function().and_then(Node::owner).is_some_and(Node::is_class)
                && cx.syntax.declarations_of(name).iter().any(|found| is_member(cx, found.name.start))
    };
    let imports = cx.syntax.mentions("using") && cx.syntax.mentions("namespace") && !is_global;
    Some(Way::Free(match qualifiers {
        _ if !(is_in_the_way("begin") || is_in_the_way("end") || imports && qualifiers[0].is_some()) => Call::Plain,
        [Some(first), Some(last)] => Call::Qualified([first, last]),
        _ => Call::ThroughHelpers,
    }))
}

fn is_member(cx: &Context<'_>, name: usize) -> bool {
    let statement = cx.syntax.statement_at(cx.syntax.token_at(name));
    statement.is_some_and(|statement| {
        statement.container == Container::Class && cx.syntax.word(statement.run.start) != "friend"
    })
}

/// Names the namespaces associated with a type, [basic.lookup.argdep].
fn searched(cx: &Context<'_>, ty: &Type) -> String {
    let (mut namespaces, mut has_bases) = (Vec::new(), false);
    ty.any(&mut |inner| {
        if let Some((last, outer)) = inner.path().split_last().filter(|_| !inner.is_fundamental()) {
            let is_class = |name: &str| cx.facts.nodes().any(|node| node.is_class() && node.name() == name);
            let outer: Vec<_> = outer
                .iter()
                .take_while(|part| part.arguments.is_none() && !is_class(&part.name))
                .map(|part| &*part.name)
                .collect();
            let name = if outer.is_empty() {
                "the global namespace".to_owned()
            } else {
                format!("namespace `{}`", outer.join("::"))
            };
            has_bases |= cx
                .syntax
                .declarations_of(&last.name)
                .iter()
                .any(|found| cx.syntax.word(cx.syntax.token_at(found.name.end)) == ":");
            namespaces.extend((!namespaces.contains(&name)).then_some(name));
        }
        false
    });
    let global = if namespaces.iter().any(|name| name.starts_with("the")) || has_bases {
        ""
    } else {
        ", and not the global one"
    };
    match namespaces.is_empty() {
        true => ": a built-in type has no namespace to search".to_owned(),
        false => format!(
            ": it searches {}{}{global}",
            wording::listed(&namespaces),
            if has_bases { ", with those of the base classes" } else { "" }
        ),
    }
}

fn home(cx: &Context<'_>) -> String {
    cx.fresh("__lookup", |_| false)
}

/// Functions that find the ends as the loop does.
fn helpers(cx: &Context<'_>, for_any_range: bool) -> Code {
    let mut lines = vec![
        "// These hide other names, which leaves argument-dependent lookup.\nvoid begin();\nvoid end();".to_owned(),
    ];
    let function = |head: &str, name: String, parameters: &str, returns: String, value: String| {
        format!(
            "template <{head}>\nconstexpr auto {name}({parameters}) -> {returns} {{\n{}return {value};\n}}",
            cx.style.indent
        )
    };
    for (end, other, offset) in [("begin", "end", ""), ("end", "begin", " + N")] {
        let free = |name: String, parameters| {
            function("class R", name, parameters, format!("decltype({end}(range))"), format!("{end}(range)"))
        };
        if for_any_range {
            let member = format!("decltype(void(range.{other}()), range.{end}())");
            lines.push(function(
                "class T, std::size_t N",
                format!("any_{end}"),
                "T (&range)[N], int",
                "T*".to_owned(),
                format!("range{offset}"),
            ));
            lines.push(function("class R", format!("any_{end}"), "R& range, int", member, format!("range.{end}()")));
            lines.push(free(format!("any_{end}"), "R& range, long"));
        } else {
            lines.push(free(format!("free_{end}"), "R& range"));
        }
    }
    code![format!("namespace {} {{\n", home(cx)), Code::join(lines, "\n"), "\n}"]
}
