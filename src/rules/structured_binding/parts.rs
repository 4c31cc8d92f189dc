//! Which of the three cases applies, and what each name refers to.

use super::{Binding, auto_reference};
use crate::facts::CastKind;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Context, Rewrite};
use crate::syntax::{Declared, Form};
use crate::types::{Cv, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Array,
    TupleLike,
    Members,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// The reference that stands for the binding.
    pub ty: Type,
    pub value: String,
    /// A type that `ty` must refer to.
    pub proof: Option<String>,
    pub is_bit_field: bool,
    /// Whether `decltype` of the binding is a reference too.
    pub is_reference: bool,
}

pub struct Parts {
    pub case: Case,
    pub parts: Vec<Part>,
    /// The type of the hidden object, if it can be written.
    pub object: Option<Type>,
    is_guess: bool,
}

impl Parts {
    pub fn find(cx: &Context<'_>, found: &Binding<'_>, hidden: &str, was_refused: bool) -> Result<Parts, String> {
        let is_resolved =
            |node: &Node<'_>| node.children_of(Kind::BindingDecl).all(|binding| binding.initializer().is_some());
        let names_types = !was_refused && found.nodes.iter().all(|node| is_resolved(node) && !node.in_instance());
        let resolved = found.nodes.iter().filter(|node| is_resolved(node));
        let all: Option<Vec<Parts>> = resolved.map(|&node| Parts::of(cx, found, node, hidden, names_types)).collect();
        let mut all = all.unwrap_or_default().into_iter();
        let Some(first) = all.next() else { return Parts::guess(cx, found, hidden) };
        match all.any(|other| other.parts != first.parts) {
            true => Err(
                "The instantiations take the object apart in different ways, and one template cannot spell them all."
                    .to_owned(),
            ),
            false => Ok(first),
        }
    }

    fn of(cx: &Context<'_>, found: &Binding<'_>, node: Node<'_>, hidden: &str, names_types: bool) -> Option<Parts> {
        let (at, mut case, mut parts) = (cx.syntax.offset(found.list.start), Case::Members, Vec::new());
        let is_lvalue =
            matches!(node.ty(), Some(Type::Reference { rvalue: false, .. })) || cx.syntax.has_word(found.head, "&");
        let object = passed(cx, found, hidden, (!node.in_instance()).then_some(is_lvalue));
        for (index, binding) in node.children_of(Kind::BindingDecl).enumerate() {
            let named = binding.initializer()?;
            let spelled = cx.spell(named, at).filter(|_| names_types);
            let member = named.target().filter(|_| named.is(Kind::MemberExpr));
            // Clang names an element's type by `tuple_element` unless it had to drop a reference from it.
            let is_dropped = named.is(Kind::DeclRefExpr) && !named.type_text().contains("tuple_element");
            let is_reference = is_dropped || member.and_then(Node::ty).is_some_and(|ty| ty.is_reference());
            let part = |ty, value: String, proof| Part { ty, value, proof, is_bit_field: false, is_reference };
            let proof = |of: String| spelled.as_ref().filter(|ty| !ty.is_built_in()).map(|_| of);
            let plain = |value: String| {
                let ty = spelled.clone().map_or(auto_reference(false), |ty| ty.without_reference().reference(false));
                part(ty, value.clone(), proof(format!("decltype({value})")))
            };
            parts.push(match named.kind() {
                Kind::ArraySubscriptExpr => {
                    case = Case::Array;
                    plain(format!("{hidden}[{index}]"))
                }
                Kind::MemberExpr => {
                    let base = named
                        .child(0)
                        .filter(|object| object.cast_kind().is_some_and(CastKind::is_to_base))
                        .and_then(Node::ty);
                    let may_be_hidden = cx.syntax.declarations_of(named.name()).len() > 1;
                    let qualifier = base
                        .filter(|_| may_be_hidden)
                        .map_or(String::new(), |base| format!("{}::", base.unqualified()));
                    Part {
                        is_bit_field: named.target().is_some_and(Node::is_bit_field),
                        ..plain(format!("{hidden}.{qualifier}{}", named.name()))
                    }
                }
                _ => {
                    case = Case::TupleLike;
                    let call = binding.child(0)?.evaluated().find(|inner| inner.is_call());
                    let (value, is_library) = get(cx, node, call, index, &object);
                    let element = format!("std::tuple_element_t<{index}, std::remove_reference_t<decltype({hidden})>>");
                    let is_rvalue = named.signature().ends_with("&&");
                    let ty = match spelled.clone() {
                        Some(ty) => ty.reference(is_rvalue),
                        None if is_library => auto_reference(true),
                        None => Type::Value(element.clone()).reference(is_rvalue),
                    };
                    part(ty, value, proof(element))
                }
            });
        }
        let mut spellings =
            cx.spellings(node, at).into_iter().filter(|_| !node.in_instance()).map(Type::without_reference);
        let object = spellings.find(|ty| case != Case::Array || matches!(ty, Type::Array { .. }));
        Some(Parts { case, parts, object, is_guess: false })
    }

    fn guess(cx: &Context<'_>, found: &Binding<'_>, hidden: &str) -> Result<Parts, String> {
        let syntax = cx.syntax;
        let source = cx.named_type(found.source);
        let object = match source.clone() {
            Some(Type::Array { of, .. }) if found.in_range_for => Some(*of),
            Some(range) if found.in_range_for && range.name().ends_with("map") => Some(Type::named("std::pair")),
            Some(range) if found.in_range_for => range.arguments().first().cloned(),
            other => other,
        };
        let object =
            object.map(|ty| ty.qualified(Cv { constant: syntax.has_word(found.head, "const"), volatile: false }));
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
        if let Some(count) = count.filter(|&count| count != found.names.len()) {
            return Err(format!(
                "There must be one name for each part, and here are {} for {count}.",
                found.names.len()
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
            }
        };
        let is_guess = case == Case::TupleLike
            && !object.as_ref().is_some_and(|ty| matches!(ty.name(), "pair" | "tuple" | "array"));
        Ok(Parts {
            case,
            parts: (0..found.names.len()).map(part).collect(),
            object: object.filter(|_| case != Case::TupleLike),
            is_guess,
        })
    }

    pub fn explain(&self, cx: &Context<'_>, found: &Binding<'_>, hidden: &str, rewrite: &mut Rewrite) {
        let source = cx.syntax.quote(cx.syntax.span(found.source));
        let source = if found.in_range_for { format!("each element of {source}") } else { source };
        if self.is_guess {
            return rewrite.assume(format!(
                "The type of {source} is not known, and is assumed to be tuple-like, as `std::pair` is. For an array the names would refer to `{hidden}[0]` and so on, and for any other class to its data members in order."
            ));
        }
        let is_copy = found.nodes.first().and_then(|node| node.initializer()).is_none_or(|value| {
            let value = value.unwrapped();
            value.is(Kind::ArrayInitLoopExpr)
                || value.is(Kind::CXXConstructExpr)
                    && value.arguments().all(|from| from.unwrapped().category() == Some(Category::Lvalue))
        });
        let relation = if found.is_reference(cx) {
            "refers to"
        } else if is_copy && (found.source.len() == 1 || !found.nodes.is_empty()) {
            "is a copy of"
        } else {
            "holds"
        };
        let subject = self
            .object
            .as_ref()
            .map(ToString::to_string)
            .filter(|ty| ty.len() <= 60)
            .map_or("Its type".to_owned(), |ty| format!("Its type, `{ty}`,"));
        let case = match self.case {
            Case::Array => "is an array, so the names refer to its elements",
            Case::TupleLike => "is tuple-like, so each name is bound to what `get` returns",
            Case::Members => "is neither an array nor tuple-like, so the names refer to its data members",
        };
        rewrite.note(format!("`{hidden}` {relation} {source}. {subject} {case}."));
    }
}

/// The hidden object as `get` receives it: an lvalue only if it is declared as an lvalue reference.
fn passed(cx: &Context<'_>, found: &Binding<'_>, hidden: &str, is_lvalue: Option<bool>) -> String {
    match is_lvalue {
        None if cx.syntax.has_word(found.head, "&&") => format!("std::forward<decltype({hidden})>({hidden})"),
        _ if is_lvalue.unwrap_or(cx.syntax.has_word(found.head, "&")) => hidden.to_owned(),
        _ => format!("std::move({hidden})"),
    }
}

enum Get<'a> {
    Member,
    /// With its declaration, if the example has it.
    Free(Option<Node<'a>>),
}

/// The call of `get`, and whether it is the library's.
fn get(cx: &Context<'_>, node: Node<'_>, call: Option<Node<'_>>, index: usize, object: &str) -> (String, bool) {
    let ty = node.resolved_type().map(Type::without_reference);
    let is_library = ty.as_ref().is_none_or(is_standard);
    let function = match call.and_then(Node::callee) {
        Some(callee) if callee.is(Kind::MemberExpr) => Get::Member,
        Some(callee) => Get::Free(callee.target()),
        None if is_library => Get::Free(None),
        None => used_get(cx, ty.as_ref().map_or("", Type::name)),
    };
    let Get::Free(function) = function else {
        return (format!("{object}.{}get<{index}>()", if node.in_instance() { "template " } else { "" }), false);
    };
    let is_unhidden = cx.syntax.declarations_of("get").iter().all(|found| found.what == Declared::Function);
    let name = match function.map(Node::qualified_name) {
        Some(Some(name)) if name != "::get" || !is_unhidden => name,
        None if is_library || !cx.syntax.mentions("get") => "std::get".to_owned(),
        _ => "get".to_owned(),
    };
    (format!("{name}<{index}>({object})"), name == "std::get")
}

/// Older versions of Clang do not show the call. This finds the example's `get` for a class.
fn used_get<'a>(cx: &Context<'a>, class: &str) -> Get<'a> {
    let used = || {
        cx.facts.nodes().filter(|node| {
            node.is_function()
                && node.name() == "get"
                && node.is_used()
                && node.children_of(Kind::TemplateArgument).next().is_some()
        })
    };
    let free = used().find(|function| function.is(Kind::FunctionDecl) && function.type_text().contains(class));
    let is_member = |function: Node<'_>| {
        function.is(Kind::CXXMethodDecl)
            && (free.is_none() || function.owner().is_some_and(|owner| owner.name() == class))
    };
    if used().any(is_member) { Get::Member } else { Get::Free(free) }
}

fn is_standard(ty: &Type) -> bool {
    ty.is_from_library() || matches!(ty.name(), "pair" | "tuple" | "array")
}

/// The data members of a class that the example defines.
fn fields_of<'a>(cx: &Context<'a>, class: &str) -> Vec<&'a str> {
    let syntax = cx.syntax;
    let definition = syntax
        .declarations_of(class)
        .iter()
        .filter_map(|found| syntax.statement_at(syntax.token_at(found.name.start)))
        .find(|statement| matches!(statement.form, Form::Class { name: Some(name), .. } if syntax.word(name) == class));
    let members = definition.into_iter().flat_map(|class| &class.children).map(|&id| &syntax.statements[id]);
    let names = members
        .filter(|member| member.form == Form::Simple && !syntax.has_word(member.run, "static"))
        .flat_map(|member| syntax.top_level(member.run));
    let is_field = |&at: &usize| {
        syntax.lookup(at).is_some_and(|found| found.what == Declared::Field && found.name == syntax.token_span(at))
    };
    names.filter(is_field).map(|at| syntax.word(at)).collect()
}
