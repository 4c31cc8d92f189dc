//! Members of the library's containers: whether they copy or move an element, and when they insert one unasked.
//!
//! ```cpp
//! queue.push_back(saved);  // push_back(const Ticket&): copies
//! ```

use crate::base::span::Span;
use crate::facts::{Call, CastKind, Class, Function, Kind, Node, Special};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{Argument, Sort, Types, capitalized};
use crate::types::Type;

const SEQUENCES: [&str; 7] = ["vector", "deque", "list", "forward_list", "stack", "queue", "priority_queue"];

pub fn call<'a>(cx: &'a Context<'a>, call: Call<'a>, span: Span) -> Option<Remark> {
    let object = Argument::object(cx, call.object()?);
    let container = object.ty.clone().filter(Type::is_from_library)?;
    let is_sequence = SEQUENCES.contains(&container.name());
    let is_map = matches!(container.name(), "map" | "unordered_map");
    match call.name() {
        "push_back" | "push_front" | "push" | "insert" if is_sequence => {
            push(cx, call, container.arguments().first()?, span)
        }
        "emplace_back" | "emplace_front" if is_sequence => emplace(cx, call, container.arguments().first()?, span),
        "operator[]" if is_map => subscript(cx, call, &object, container.arguments().get(1)?, span),
        "insert" | "emplace" | "try_emplace" if is_map => repeated_key(cx, call, &object, span),
        _ => None,
    }
}

pub fn own_class<'a>(cx: &'a Context<'a>, ty: &Type, near: Node<'a>) -> Option<Class<'a>> {
    match (Types { facts: cx.facts, near }).sort(ty) {
        Sort::Class(class) => Some(class),
        _ => None,
    }
}

/// Whether the author wrote the body of a constructor that copies or moves.
fn traces_copies(class: Class<'_>) -> bool {
    let takes_own_class = |constructor: Function<'_>| {
        let first = constructor.parameter_types().into_iter().next().flatten();
        first.is_some_and(|first| first.is_reference() && first.without_reference().name() == class.name())
    };
    class.constructors().any(|constructor| takes_own_class(constructor) && is_written(constructor))
}

fn is_written(function: Function<'_>) -> bool {
    !function.node.is_implicit()
        && function.node.definition().and_then(Node::body).is_some_and(|body| !body.is_synthetic())
}

fn push<'a>(cx: &'a Context<'a>, call: Call<'a>, element: &Type, span: Span) -> Option<Remark> {
    let is_single = call.arguments().count() == 1 + usize::from(call.name() == "insert");
    let converted = call.arguments().last().filter(|_| is_single)?;
    let types = Types { facts: cx.facts, near: call.node };
    let bound = types.canonical(converted.ty()?);
    let argument = Argument::of(cx, converted);
    let class = own_class(cx, element, call.node);
    if bound.clone().unqualified() != *element || class.is_none() && types.sort(element) != Sort::LibraryClass {
        return None;
    }
    let (name, element) = (call.name(), cx.name_type(element, call.node));
    let subject = cx.quote(argument.node).map_or("the argument".to_owned(), |text| format!("`{text}`"));
    let mut rank = if class.is_some_and(traces_copies) { Rank::Selecting } else { Rank::Routine };
    let (parameter, effect, why) = if bound.cv().constant {
        let why = match argument.declared_rvalue_reference() {
            Some(_) => "is declared as an rvalue reference, but a name is an lvalue",
            None if argument.is_lvalue() => "is an lvalue",
            None => "is an rvalue, but a const one, which cannot be moved from",
        };
        if !argument.is_lvalue() || argument.declared_rvalue_reference().is_some() {
            rank = Rank::Surprising;
        }
        (format!("const {element}&"), "copies", format!("{subject} {why}, so `{name}` copies it into the container."))
    } else {
        let is_converted = argument.ty.as_ref().is_none_or(|given| given.name() != bound.name());
        let start = if is_converted {
            format!("{subject} first makes a temporary `{element}`")
        } else {
            format!("{subject} is an rvalue")
        };
        match class.is_some_and(|class| class.node.summary(Special::MoveConstructor).is_some_and(|found| !found.exists))
        {
            true => (
                format!("{element}&&"),
                "still copies",
                format!("{start}, but `{element}` has no move constructor, so `{name}` copies it."),
            ),
            false => (format!("{element}&&"), "moves", format!("{start}, which `{name}` moves into the container.")),
        }
    };
    let position = if name == "insert" { "…, " } else { "" };
    let remark = Remark::new(span, rank).comment(format!("{name}({position}{parameter}): {effect}"));
    Some(
        remark
            .note(capitalized(&why), "sequence.reqmts")
            .about(Decision::Callee)
            .making_point(format!("{effect} {rank:?}")),
    )
}

fn emplace<'a>(cx: &'a Context<'a>, call: Call<'a>, element: &Type, span: Span) -> Option<Remark> {
    let class = own_class(cx, element, call.node)?;
    let arguments: Vec<_> = call.arguments().map(|argument| Argument::of(cx, argument)).collect();
    let (name, spelled) = (call.name(), cx.name_type(element, call.node));
    let has_templates = class.constructors().any(Function::is_template);
    let (comment, note) = match &arguments[..] {
        [only]
            if only.ty.as_ref().is_none_or(|ty| {
                own_class(cx, ty, call.node).is_some_and(|given| given.lineage().contains(&class))
            }) =>
        {
            let can_move = class.node.summary(Special::MoveConstructor).is_some_and(|found| found.exists);
            let moves = can_move && !only.is_lvalue() && !only.ty.as_ref().filter(|_| !has_templates)?.cv().constant;
            let effect = if moves { "moves" } else { "copies" };
            (
                format!("{effect} its argument in"),
                format!(
                    "`{name}` passes its argument to a constructor of `{spelled}`. That argument is a \
                         whole object already, so this {effect} it."
                ),
            )
        }
        _ => (
            format!("builds the {spelled} in place"),
            format!(
                "`{name}` passes its arguments to a constructor of `{spelled}`, so the new element is \
                     neither copied nor moved."
            ),
        ),
    };
    let rank = if traces_copies(class) && !has_templates { Rank::Selecting } else { Rank::Routine };
    (!has_templates)
        .then(|| Remark::new(span, rank).comment(comment).note(note, "sequence.reqmts").about(Decision::Callee))
}

/// The calls of members on the variable that an object names.
fn calls_on<'a>(object: &Argument<'a>) -> impl Iterator<Item = Call<'a>> + use<'a> {
    let uses = object.variable().into_iter().flat_map(Node::uses);
    uses.filter_map(|name| name.ancestors().find(|outer| !outer.is_wrapper() && !outer.is(Kind::MemberExpr)))
        .filter_map(Call::of)
}

fn literal_key<'a>(cx: &'a Context<'a>, call: Call<'a>) -> Option<&'a str> {
    let is_literal =
        |part: &Node<'_>| matches!(part.kind(), Kind::IntegerLiteral | Kind::StringLiteral | Kind::CharacterLiteral);
    let is_name = |part: &Node<'_>| part.target().is_some_and(|named| !named.is_function());
    let first = call.arguments().next()?.subtree().find(|part| is_literal(part) || is_name(part))?;
    cx.quote(first).filter(|_| is_literal(&first))
}

fn subscript<'a>(
    cx: &'a Context<'a>,
    call: Call<'a>,
    object: &Argument<'a>,
    mapped: &Type,
    span: Span,
) -> Option<Remark> {
    let (user, converted) = call.node.user()?;
    let is_read = call.node.parent()?.casts(CastKind::LValueToRValue)
        || converted != call.node && converted.ty()?.cv().constant
        || !user.is_expression() && !user.is(Kind::VarDecl);
    let is_counted = calls_on(object).any(|later| {
        call.node.precedes(later.node) && matches!(later.name(), "size" | "count" | "contains" | "empty" | "find")
    });
    let key = literal_key(cx, call);
    let has_key = |other: Call<'a>| other.node.precedes(call.node) && literal_key(cx, other) == key;
    let is_listed = |key: &str| {
        object
            .variable()
            .and_then(Node::initializer)
            .is_some_and(|list| list.subtree().any(|part| cx.quote(part) == Some(key)))
    };
    let was_mentioned = key.is_some_and(|key| {
        calls_on(object).any(|other| other.name() != "find" && other.name() != "count" && has_key(other))
            || is_listed(key)
    });
    let runs_own_code = own_class(cx, mapped, call.node)
        .is_some_and(|class| class.constructors().any(|found| found.required_arguments() == 0 && is_written(found)));
    let is_only_filled_by_hand =
        calls_on(object).all(|other| other.name() != "operator[]" || literal_key(cx, other).is_some());
    let is_notable =
        !was_mentioned && (runs_own_code || is_read && (is_counted || key.is_some() && is_only_filled_by_hand));
    let note = format!(
        "A map's `operator[]` first inserts a value-initialized `{}` if the key is missing, {}.",
        cx.name_type(mapped, call.node),
        if is_read { "even where it is only read" } else { "before anything is assigned to it" }
    );
    let remark = Remark::new(span, if is_notable { Rank::Surprising } else { Rank::Routine });
    Some(remark.comment("inserts the key if it is missing").note(note, "map.access").about(Decision::Callee))
}

fn repeated_key<'a>(cx: &'a Context<'a>, call: Call<'a>, object: &Argument<'a>, span: Span) -> Option<Remark> {
    let key = literal_key(cx, call)?;
    let inserts = |other: &Call<'a>| matches!(other.name(), "operator[]" | "insert" | "emplace" | "try_emplace");
    calls_on(object)
        .filter(inserts)
        .find(|other| other.node.precedes(call.node) && literal_key(cx, *other) == Some(key))?;
    let note = format!(
        "A map's `{}` never overwrites: if the key `{key}` is there already, the old value stays.",
        call.name()
    );
    Some(
        Remark::new(span, Rank::Surprising)
            .comment("does nothing if the key is there")
            .note(note, "map.modifiers")
            .about(Decision::Callee),
    )
}
