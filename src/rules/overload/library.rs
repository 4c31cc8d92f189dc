//! Overloads and deduced types of the library that surprise: strings, `std::max`, `std::accumulate` and `std::bind`.
//!
//! ```cpp
//! std::string line('-', 40);  // string(count, character)
//! ```

use std::collections::HashSet;

use super::containers::own_class;
use crate::base::span::Span;
use crate::facts::{Call, Category, Construction, Function, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{Argument, Sort, Types};
use crate::types::Type;

fn surprise(span: Span, comment: impl Into<String>, note: String, clause: &'static str) -> Remark {
    Remark::new(span, Rank::Surprising).comment(comment).note(note, clause).about(Decision::Callee)
}

fn written_arguments<'a>(cx: &'a Context<'a>, site: Node<'a>) -> Vec<Argument<'a>> {
    site.arguments()
        .filter(|argument| !argument.is(Kind::CXXDefaultArgExpr))
        .map(|argument| Argument::of(cx, argument))
        .collect()
}

fn is_a(argument: &Argument<'_>, name: &str) -> bool {
    argument.ty.as_ref().is_some_and(|ty| ty.name() == name)
}

fn is_number(argument: &Argument<'_>) -> bool {
    argument.ty.as_ref().is_some_and(Type::is_fundamental)
}

fn is_string(ty: &Type) -> bool {
    ty.is_from_library() && ty.name() == "string"
}

pub fn construction<'a>(cx: &'a Context<'a>, construction: Construction<'a>, span: Span) -> Option<Remark> {
    let types = Types { facts: cx.facts, near: construction.node };
    construction.class_type().filter(|class| is_string(&types.canonical(class.clone())))?;
    let (comment, note) = match &written_arguments(cx, construction.node)[..] {
        [count, character] if is_number(count) && is_number(character) => {
            let note = format!(
                "This constructor takes the count first: `{}` is the length, and `{}` the character that is \
                 repeated.",
                cx.quote(count.node)?,
                cx.quote(character.node)?
            );
            let rank = if is_a(count, "char") || !is_a(character, "char") { Rank::Surprising } else { Rank::Routine };
            return Some(Remark { rank, ..surprise(span, "string(count, character)", note, "string.cons") });
        }
        [text, start] if text.ty.as_ref().is_some_and(is_string) && is_number(start) => (
            "string(text, start): the rest",
            format!(
                "After a `std::string`, `{}` is the position to start from. After a `const char*` it would \
                 be a length.",
                cx.quote(start.node)?
            ),
        ),
        [text, length] if text.is_string_literal() && is_number(length) => (
            "string(pointer, length)",
            format!(
                "After a `const char*`, `{}` is how many characters to take. After a `std::string` it would \
                 be where to start.",
                cx.quote(length.node)?
            ),
        ),
        [text]
            if text.is_string_literal()
                && text.node.bare().value().is_some_and(|value| value.replace("\\\\", "").contains("\\000")) =>
        {
            (
                "string(const char*): stops at \\0",
                "The literal decays to a pointer, so its length is lost, and the constructor stops at the \
                 first zero character."
                    .to_owned(),
            )
        }
        [null] if null.is_null_constant() => {
            let note = "The argument is a null pointer constant, so this is the constructor from `const char*`, for \
                 which null is undefined behaviour."
                .to_owned();
            return Some(Remark {
                rank: Rank::Hazard,
                ..surprise(span, "string(const char*), from null", note, "string.cons")
            });
        }
        _ => return None,
    };
    Some(surprise(span, comment, note, "string.cons"))
}

pub fn call<'a>(cx: &'a Context<'a>, call: Call<'a>, span: Span) -> Option<Remark> {
    let arguments = written_arguments(cx, call.node);
    let is_free = call.callee.target_kind() == Kind::FunctionDecl;
    match (call.name(), &arguments[..]) {
        ("max" | "min", [first, second]) if is_free => extreme(cx, call, [first, second], span),
        ("accumulate", [first, _, initial]) if is_free => accumulation(cx, first, initial, span),
        ("to_string", [value]) if is_free && is_a(value, "char") => {
            let note = format!(
                "There is no `std::to_string(char)`. `{}` is promoted to `int`, so the text is its code in digits.",
                cx.quote(value.node)?
            );
            Some(surprise(span, "calls to_string(int)", note, "string.conversions"))
        }
        ("erase", [position])
            if is_number(position) && Argument::object(cx, call.object()?).ty.as_ref().is_some_and(is_string) =>
        {
            let note = format!(
                "With a number, a string's `erase` removes everything from position `{}` on. Only with \
                     an iterator does it remove one character.",
                cx.quote(position.node)?
            );
            Some(surprise(span, "erases up to the end", note, "string.erase"))
        }
        ("bind" | "bind_front", [function, bound @ ..]) if is_free => binding(cx, function, bound, span),
        ("operator=" | "operator+=", [text, value])
            if text.ty.as_ref().is_some_and(is_string) && is_number(value) && !is_a(value, "char") =>
        {
            let note = format!(
                "`std::string` has no `{}` for numbers. `{}` converts to a `char`, the one with that code.",
                call.name(),
                cx.quote(value.node)?
            );
            Some(
                surprise(span, format!("calls {}(char)", call.name()), note, "string.modifiers")
                    .about(Decision::Conversion),
            )
        }
        _ => None,
    }
}

fn extreme<'a>(cx: &'a Context<'a>, call: Call<'a>, operands: [&Argument<'a>; 2], span: Span) -> Option<Remark> {
    let name = call.name();
    let result = call.node.ty().filter(|_| call.node.category() == Some(Category::Lvalue))?;
    let types = Types { facts: cx.facts, near: call.node };
    let sort = types.sort(&types.canonical(result.clone()));
    if matches!(sort, Sort::Pointer | Sort::Array)
        && operands
            .iter()
            .all(|operand| operand.ty.as_ref().is_some_and(|ty| ty.any(&mut |part| part.name() == "char")))
    {
        let note = format!(
            "`std::{name}` applies `<` to two pointers here, which compares where the texts are and not what they say."
        );
        return Some(surprise(span, "compares addresses, not text", note, "alg.min.max"));
    }
    let (user, converted) = call.node.user()?;
    let is_kept = user.is(Kind::VarDecl) && user.ty()?.is_reference() && !converted.is(Kind::MaterializeTemporaryExpr)
        || user.is(Kind::UnaryOperator) && user.operator() == "&";
    let note = format!(
        "`std::{name}` returns a reference to one of its arguments, not a copy: to the first, if neither \
             is less than the other."
    );
    let rank =
        if is_kept || matches!(sort, Sort::Class(_)) && may_tie(operands) { Rank::Surprising } else { Rank::Routine };
    Some(Remark { rank, ..surprise(span, "a reference to an argument; the first on a tie", note, "alg.min.max") })
}

/// Whether two objects are made from a common number.
fn may_tie(operands: [&Argument<'_>; 2]) -> bool {
    let [first, second] = operands.map(|operand| {
        let made_from = operand.variable().and_then(Node::initializer).unwrap_or(operand.node);
        made_from.subtree().filter(|part| part.is(Kind::IntegerLiteral)).filter_map(Node::value).collect::<HashSet<_>>()
    });
    !first.is_disjoint(&second)
}

fn accumulation<'a>(cx: &'a Context<'a>, first: &Argument<'a>, initial: &Argument<'a>, span: Span) -> Option<Remark> {
    let is_floating = |ty: &Type| matches!(ty.name(), "float" | "double" | "long double");
    let sum = initial.ty.as_ref().filter(|ty| ty.is_fundamental() && !is_floating(ty))?.clone().unqualified();
    let iterator = first.ty.as_ref()?;
    let element = match iterator.arguments().first().unwrap_or(iterator) {
        Type::Pointer { to: element, .. } | Type::Array { of: element, .. } => &**element,
        other => other,
    };
    if !is_floating(element) {
        return None;
    }
    let note = format!(
        "The type of the sum is deduced from the initial value, `{}`, and not from the elements. Each \
             partial sum is truncated to `{sum}`.",
        cx.quote(initial.node)?
    );
    Some(surprise(span, format!("adds up in {sum}"), note, "accumulate"))
}

fn binding<'a>(cx: &'a Context<'a>, callable: &Argument<'a>, bound: &[Argument<'a>], span: Span) -> Option<Remark> {
    let function = callable
        .node
        .subtree()
        .find_map(|part| Function::of(part.target()?))
        .filter(|function| function.class().is_none())?;
    // The copy of an object of the example's own class is a construction, which has a rule of its own.
    let is_own =
        |argument: &Argument<'a>| argument.ty.as_ref().and_then(|ty| own_class(cx, ty, argument.node)).is_some();
    let is_copied = |argument: &Argument<'a>| {
        argument.variable().is_some() && !is_a(argument, "reference_wrapper") && !is_own(argument)
    };
    let mut pairs = function.parameter_types().into_iter().zip(bound);
    let (_, copied) = pairs
        .find(|(parameter, argument)| parameter.as_ref().is_some_and(Type::is_reference) && is_copied(argument))?;
    let text = cx.quote(copied.node)?;
    let note = format!(
        "`std::bind` stores a copy of each argument, so the reference parameter of `{}` refers to that \
             copy. `std::ref({text})` would pass the original.",
        function.name()
    );
    Some(surprise(span, format!("stores a copy of {text}"), note, "func.bind.bind"))
}
