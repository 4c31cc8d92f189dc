//! Where the two ends of a range come from.

use super::Loop;
use crate::base::standard::Standard;
use crate::base::wording;
use crate::facts::{Binary, Category, Kind, Node, RangeFor};
use crate::rulekit::{Code, Context, Rewrite, code};
use crate::syntax::{Declaration, Declared};
use crate::types::Type;

/// Which of the definitions in [stmt.ranged] gives the ends.
#[derive(Clone, Debug, PartialEq)]
enum Ending {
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
    ending: Ending,
    range_type: Option<Type>,
    is_guess: bool,
}

impl Ends {
    pub fn find(cx: &Context<'_>, found: &Loop<'_>, was_refused: bool) -> Ends {
        let at = cx.syntax.offset(found.written.range.start);
        let endings: Vec<Ending> = found.compiled.iter().filter_map(|&compiled| ending_of(cx, compiled, at)).collect();
        let variable =
            found.compiled.first().and_then(|compiled| compiled.range_variable()).filter(|_| !endings.is_empty());
        let range_type = variable.and_then(|variable| cx.spell(variable, at)).map(Type::without_reference);
        let ending = match &endings[..] {
            [] => return Ends::guess(cx, found),
            [Ending::Free(_), ..] if was_refused => Ending::Free(Call::ThroughHelpers),
            [first, rest @ ..] if rest.iter().all(|ending| ending == first) => first.clone(),
            _ if endings.iter().any(|ending| matches!(ending, Ending::Free(_))) => Ending::Any,
            _ => Ending::Library,
        };
        // A bound that is right for today's instantiations would be wrong in the template.
        let every_form = cx.facts.at(Kind::CXXForRangeStmt, cx.syntax.offset(found.written.header.run.start));
        let is_dependent = every_form.filter_map(RangeFor::of).any(|form| ending_of(cx, form, at).is_none());
        let ending = if is_dependent && matches!(ending, Ending::Array { .. }) { Ending::Library } else { ending };
        Ends { ending, range_type: range_type.filter(|_| !is_dependent), is_guess: false }
    }

    fn guess(cx: &Context<'_>, found: &Loop<'_>) -> Ends {
        let (syntax, range) = (cx.syntax, found.written.range);
        let range_type = cx.named_type(range).or_else(|| cx.facts.type_of(syntax.span(range)));
        let is_free = |name: &str| {
            syntax
                .declarations_of(name)
                .iter()
                .any(|found| found.what == Declared::Function && !cx.syntax.is_declared_as_member(found))
        };
        let has_members = syntax.declarations_of("begin").iter().any(|found| cx.syntax.is_declared_as_member(found));
        let (ending, is_guess) = match &range_type {
            Some(Type::Array { bound, .. }) if !bound.is_empty() => (Ending::Array { bound: bound.clone() }, false),
            Some(Type::Array { .. }) => (Ending::Library, false),
            Some(ty) if ty.is_scalar() && is_free("begin") => (Ending::Free(Call::ThroughHelpers), false),
            Some(ty) if ty.is_scalar() => (Ending::Free(Call::Plain), false),
            Some(ty) if ty.name() == "valarray" => (Ending::Free(Call::Plain), false),
            Some(ty) if ty.is_from_library() || crate::library::is_class(ty.name()) => (Ending::Members, false),
            Some(_) if is_free("begin") && !has_members => (Ending::Free(Call::Plain), true),
            _ if syntax.is_string_literal(range) => (Ending::Library, false),
            _ => (Ending::Members, !syntax.is_braced_list(range)),
        };
        Ends { ending, range_type, is_guess }
    }

    /// What must be declared at file scope for the expressions to work.
    pub fn helpers(&self, cx: &Context<'_>) -> Option<Code> {
        matches!(self.ending, Ending::Any | Ending::Free(Call::ThroughHelpers))
            .then(|| helpers(cx, self.ending == Ending::Any))
    }

    pub fn expressions(&self, cx: &Context<'_>, range: &str) -> (String, String) {
        let free = |first: &str, last: &str| (format!("{first}begin({range})"), format!("{last}end({range})"));
        match &self.ending {
            Ending::Array { bound } => (range.to_owned(), format!("{range} + {bound}")),
            Ending::Members => (format!("{range}.begin()"), format!("{range}.end()")),
            Ending::Library => free("std::", "std::"),
            Ending::Free(Call::Plain) => free("", ""),
            Ending::Free(Call::Qualified([first, last])) => free(first, last),
            Ending::Free(Call::ThroughHelpers) => (
                format!("{}::free_begin({range})", helper_namespace(cx)),
                format!("{}::free_end({range})", helper_namespace(cx)),
            ),
            Ending::Any => (
                format!("{}::any_begin({range}, 0)", helper_namespace(cx)),
                format!("{}::any_end({range}, 0)", helper_namespace(cx)),
            ),
        }
    }

    pub fn explain(&self, cx: &Context<'_>, found: &Loop<'_>, range: &str, rewrite: &mut Rewrite) {
        let quoted = cx.syntax.quote(cx.syntax.span(found.written.range));
        let is_a = self.range_type.as_ref().map(ToString::to_string).filter(|ty| ty.len() <= 60);
        let subject = is_a.map_or(quoted.clone(), |ty| format!("{quoted}, of type `{ty}`,"));
        let in_template =
            if found.compiled.first().is_some_and(|first| first.node.in_instance()) && self.range_type.is_none() {
                " in every instantiation here"
            } else {
                ""
            };
        let text = match &self.ending {
            Ending::Members if self.is_guess => format!(
                "{quoted} is assumed to have the members `begin()` and `end()`. An array would use `{range}` and `{range} + N`, and any other type the free functions `begin({range})` and `end({range})`."
            ),
            Ending::Members if cx.syntax.is_braced_list(found.written.range) => describe_list(found),
            Ending::Members => format!("{subject} has the members `begin()` and `end()`{in_template}."),
            Ending::Array { bound } => format!("{quoted} is an array of {bound}, so the end is `{range} + {bound}`."),
            Ending::Library => format!(
                "The type or bound of {quoted} is not fixed here. `std::begin` and `std::end` choose between an array and members as the loop does."
            ),
            Ending::Any => format!(
                "{quoted} is another kind of range in each instantiation, so helpers choose among array, members and free functions as the loop does."
            ),
            Ending::Free(call) => format!(
                "{subject} {}, so free functions are sought, by argument-dependent lookup only{}.{}",
                match &self.range_type {
                    Some(ty) if ty.is_scalar() => "is no class and has no members",
                    _ if self.is_guess => "is assumed to lack the members `begin` and `end`",
                    _ => "does not have both a `begin` and an `end` member",
                },
                self.range_type.as_ref().map_or(String::new(), |ty| searched_namespaces(cx, ty)),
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
        let end_types = |compiled: &RangeFor<'_>| compiled.begin_variable()?.ty().zip(compiled.end_variable()?.ty());
        if found.compiled.first().and_then(end_types).is_some_and(|(first, last)| first != last) {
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

/// A prvalue is built right in the array behind the list, [dcl.init.list].
fn describe_list(found: &Loop<'_>) -> String {
    let elements = found.compiled.iter().flat_map(|compiled| compiled.listed_elements());
    let copies = elements.into_iter().any(|element| element.as_written_bare().category() == Some(Category::Lvalue));
    format!(
        "The braces make a `std::initializer_list` over a hidden array of `const` elements, and its members give the ends.{}",
        if copies { " An object that the braces name is copied into that array." } else { "" }
    )
}

fn ending_of(cx: &Context<'_>, compiled: RangeFor<'_>, at: usize) -> Option<Ending> {
    let node = compiled.node;
    let Some(first) = compiled.begin_call().map(|call| call.node) else {
        let sum = Binary::of(compiled.end_variable()?.initializer()?.unwrapped())?;
        return sum.right.value().map(|bound| Ending::Array { bound });
    };
    if first.evaluated().any(|inner| inner.is(Kind::MemberExpr) && inner.name() == "begin") {
        return Some(Ending::Members);
    }
    let targets = [first, compiled.end_call()?.node].map(|call| call.callee().and_then(Node::target));
    let qualifiers = targets.map(|target| match target {
        Some(target) => Some(target.qualified_name()?.strip_suffix(target.name())?.to_owned()),
        None => compiled
            .range_variable()?
            .resolved_type()?
            .without_reference()
            .is_from_library()
            .then(|| "std::".to_owned()),
    });
    let is_global = qualifiers.iter().all(|qualifier| qualifier.as_deref() == Some("::"));
    let is_in_the_way = |name: &str| {
        let is_harmless = |found: &Declaration| {
            found.what == Declared::Function && !cx.syntax.is_declared_as_member(found) && is_global
        };
        cx.syntax.lookup_from(name, at).is_some_and(|found| !is_harmless(found))
            || node.function().and_then(Node::owner).is_some_and(Node::is_class)
                && cx.syntax.declarations_of(name).iter().any(|found| cx.syntax.is_declared_as_member(found))
    };
    let imports = cx.syntax.mentions("using") && cx.syntax.mentions("namespace") && !is_global;
    Some(Ending::Free(match qualifiers {
        _ if !(is_in_the_way("begin") || is_in_the_way("end") || imports && qualifiers[0].is_some()) => Call::Plain,
        [Some(first), Some(last)] => Call::Qualified([first, last]),
        _ => Call::ThroughHelpers,
    }))
}

/// Names the namespaces associated with a type, [basic.lookup.argdep].
fn searched_namespaces(cx: &Context<'_>, ty: &Type) -> String {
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
            let definition = cx.syntax.class_named(&last.name).and_then(|class| cx.syntax.class_defined_by(class));
            has_bases |= definition.is_some_and(|class| class.bases.is_some());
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

fn helper_namespace(cx: &Context<'_>) -> String {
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
    code![format!("namespace {} {{\n", helper_namespace(cx)), Code::join(lines, "\n"), "\n}"]
}
