//! Which of the three cases applies, and what each name refers to.

use super::{Binding, auto_reference, guess};
use crate::facts::{Call, Category, Decomposition, Kind, Node, Referent};
use crate::rulekit::{Context, Rewrite};
use crate::syntax::Declared;
use crate::types::Type;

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
    /// What `decltype` of the binding is, if that can be written.
    pub declared: Option<Type>,
}

pub struct Parts {
    pub case: Case,
    pub parts: Vec<Part>,
    /// The type of the hidden object, if it can be written.
    pub object: Option<Type>,
    pub is_guess: bool,
}

impl Parts {
    pub fn find(cx: &Context<'_>, found: &Binding<'_>, hidden: &str, was_refused: bool) -> Result<Parts, String> {
        let names_types = !was_refused && found.compiled.iter().all(|one| one.is_resolved() && !one.node.in_instance());
        let resolved = found.compiled.iter().filter(|one| one.is_resolved());
        let all: Option<Vec<Parts>> = resolved.map(|&one| Parts::of(cx, found, one, hidden, names_types)).collect();
        let mut all = all.unwrap_or_default().into_iter();
        let Some(first) = all.next() else { return guess::parts(cx, found, hidden) };
        match all.any(|other| other.parts != first.parts) {
            true => Err(
                "The instantiations take the object apart in different ways, and one template cannot spell them all."
                    .to_owned(),
            ),
            false => Ok(first),
        }
    }

    fn of(
        cx: &Context<'_>,
        found: &Binding<'_>,
        compiled: Decomposition<'_>,
        hidden: &str,
        names_types: bool,
    ) -> Option<Parts> {
        let node = compiled.node;
        let at = cx.syntax.offset(found.written.list.start);
        let is_lvalue = matches!(node.ty(), Some(Type::Reference { rvalue: false, .. })) || found.says(cx, "&");
        let object = passed(cx, found, hidden, (!node.in_instance()).then_some(is_lvalue));
        let mut case = Case::Members;
        let mut parts = Vec::new();
        for (index, binding) in compiled.bindings().enumerate() {
            let spelled = cx.spell(binding.value()?, at).filter(|_| names_types);
            let is_reference = binding.is_reference();
            let declared = match is_reference {
                true => binding.field().and_then(|field| cx.spell(field, at)).filter(|_| names_types),
                false => spelled.clone(),
            };
            let part = |ty, value: String, proved: String| {
                let proof = spelled.as_ref().filter(|ty| !ty.is_built_in()).map(|_| proved);
                Part { ty, value, proof, is_bit_field: false, is_reference, declared: declared.clone() }
            };
            let subobject = |value: String| {
                let ty = spelled.clone().map_or(auto_reference(false), |ty| ty.without_reference().reference(false));
                part(ty, value.clone(), format!("decltype({value})"))
            };
            parts.push(match binding.referent()? {
                Referent::Element => {
                    case = Case::Array;
                    subobject(format!("{hidden}[{index}]"))
                }
                Referent::Member { access, to_base } => {
                    let may_be_hidden = cx.syntax.declarations_of(access.name()).len() > 1;
                    let base = to_base.and_then(Node::ty).filter(|_| may_be_hidden);
                    let qualifier = base.map_or(String::new(), |base| format!("{}::", base.unqualified()));
                    Part {
                        is_bit_field: binding.field().is_some_and(Node::is_bit_field),
                        ..subobject(format!("{hidden}.{qualifier}{}", access.name()))
                    }
                }
                Referent::Got(call) => {
                    case = Case::TupleLike;
                    let (value, is_library) = get(cx, node, call, index, &object);
                    let element = format!("std::tuple_element_t<{index}, std::remove_reference_t<decltype({hidden})>>");
                    let ty = match spelled.clone() {
                        Some(ty) => ty.reference(binding.holds_rvalue()),
                        None if is_library => auto_reference(true),
                        None => Type::Value(element.clone()).reference(binding.holds_rvalue()),
                    };
                    part(ty, value, element)
                }
            });
        }
        let mut spellings =
            cx.spellings(node, at).into_iter().filter(|_| !node.in_instance()).map(Type::without_reference);
        let object = spellings.find(|ty| case != Case::Array || matches!(ty, Type::Array { .. }));
        Some(Parts { case, parts, object, is_guess: false })
    }

    pub fn explain(&self, cx: &Context<'_>, found: &Binding<'_>, hidden: &str, rewrite: &mut Rewrite) {
        let source = cx.syntax.quote(cx.syntax.span(found.written.source));
        let source = if found.written.is_in_range_for() { format!("each element of {source}") } else { source };
        if self.is_guess {
            return rewrite.assume(format!(
                "The type of {source} is not known, and is assumed to be tuple-like, as `std::pair` is. For an array the names would refer to `{hidden}[0]` and so on, and for any other class to its data members in order."
            ));
        }
        let is_copy = found.compiled.first().and_then(|first| first.node.initializer()).is_none_or(|value| {
            let value = value.unwrapped();
            value.is(Kind::ArrayInitLoopExpr)
                || value.is(Kind::CXXConstructExpr)
                    && value.arguments().all(|from| from.unwrapped().category() == Some(Category::Lvalue))
        });
        let relation = if found.is_reference(cx) {
            "refers to"
        } else if is_copy && (found.written.source.len() == 1 || !found.compiled.is_empty()) {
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
pub fn passed(cx: &Context<'_>, found: &Binding<'_>, hidden: &str, is_lvalue: Option<bool>) -> String {
    match is_lvalue {
        None if found.says(cx, "&&") => format!("std::forward<decltype({hidden})>({hidden})"),
        _ if is_lvalue.unwrap_or(found.says(cx, "&")) => hidden.to_owned(),
        _ => format!("std::move({hidden})"),
    }
}

enum Get<'a> {
    Member,
    /// With its declaration, if the example has it.
    Free(Option<Node<'a>>),
}

/// The call of `get`, and whether it is the library's.
fn get(cx: &Context<'_>, node: Node<'_>, call: Option<Call<'_>>, index: usize, object: &str) -> (String, bool) {
    let ty = node.resolved_type().map(Type::without_reference);
    let is_library = ty.as_ref().is_none_or(is_standard);
    let function = match call.map(|call| call.callee) {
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
