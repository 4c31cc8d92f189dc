//! Literals whose value or type is not the one that they seem to have: `int mode = 010;  // octal: 8`.

use crate::facts::{Call, CastKind, Class, Kind, Node, Number};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::known_value::Evaluator;
use crate::rules::helpers::survey::{quoted, remark_on, survey, type_name};
use crate::syntax::LiteralToken;
use crate::types::Type;

pub fn remarks(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(cx, remarks, &[octal, too_large_for_int, several_characters, embedded_zero, escape, missing_comma, raw]);
}

pub fn in_brief(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(cx, remarks, &[own_suffix, copied_from_list]);
}

/// The tokens of a literal of some kind. A template's are looked at in its instantiations.
fn tokens<'a>(cx: &Context<'a>, node: Node<'_>, kind: Kind) -> Option<Vec<LiteralToken<'a>>> {
    Some(cx.syntax.literal_tokens(node.spelled_span().filter(|_| node.is(kind))?))
}

fn on_value(node: Node<'_>, rank: Rank) -> Option<Remark> {
    Some(remark_on(node, rank)?.about(Decision::Value))
}

fn octal<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let token = *tokens(cx, node, Kind::IntegerLiteral)?.first().filter(|token| token.is_octal())?;
    // One digit has the same value in either base.
    let value = node.value().filter(|value| value.len() > 1 || value.as_str() >= "8")?;
    let note = format!("A leading zero makes `{}` an octal literal, whose value is {value}.", token.text);
    let remark = on_value(node, Rank::Surprising)?.comment(format!("{} is octal: {value}", token.text));
    Some(remark.note(note, "lex.icon").making_point("octal"))
}

/// It matters where the literal is negated, or where its type is taken over.
fn too_large_for_int<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let token = *tokens(cx, node, Kind::IntegerLiteral)?.first().filter(|token| token.is_unsuffixed())?;
    let number = node.number().filter(|&number| number != Number::INT)?;
    let (user, operand) = node.user_past_parentheses()?;
    if user.is(Kind::UserDefinedLiteral) {
        return None;
    }
    let is_negated = user.is(Kind::UnaryOperator) && user.operator() == "-";
    let is_deduced = user.is(Kind::VarDecl) && cx.syntax.is_declared_auto(user.name_offset()?);
    let is_passed = Call::of(user).is_some_and(|call| call.function().is_some()) && operand.number() == Some(number);
    let is_compared = !number.is_signed && matches!(user.operator(), "<" | ">" | "<=" | ">=");
    if !(is_negated || is_deduced || is_passed || is_compared || user.is(Kind::UnaryExprOrTypeTraitExpr)) {
        return None;
    }
    let ty = type_name(cx, node)?;
    let base = if number.is_signed { "" } else { " A literal that is not decimal may be unsigned without a suffix." };
    let sign = if is_negated { " The `-` is no part of it, but an operator applied afterwards." } else { "" };
    let note = format!("`{}` does not fit in `int`, so its type is `{ty}`.{base}{sign}", token.text);
    Some(remark_on(node, Rank::Surprising)?.comment(format!("the literal's type is {ty}")).note(note, "lex.icon"))
}

fn several_characters<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let token = *tokens(cx, node, Kind::CharacterLiteral)?.first().filter(|token| token.is_quoted())?;
    node.number().filter(|&number| number == Number::INT)?;
    let value = Evaluator::new(cx).value(node)?;
    let note = format!(
        "{} has several characters between single quotes. It is no string but an `int`, whose value the \
         implementation defines: here {value}.",
        cx.syntax.quote(token.span)
    );
    Some(on_value(node, Rank::Surprising)?.comment(format!("an int, not text: {value}")).note(note, "lex.ccon"))
}

fn embedded_zero<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let escapes = tokens(cx, node, Kind::StringLiteral)?.into_iter().flat_map(LiteralToken::escapes);
    escapes.into_iter().find(|escape| escape.code() == Some(0) && !escape.following.is_empty())?;
    let Type::Array { bound, .. } = node.ty()? else { return None };
    let (literal, (user, _)) = (quoted(cx, node)?, node.user()?);
    let has_length = user
        .arguments()
        .filter(|argument| !argument.is(Kind::CXXDefaultArgExpr))
        .any(|argument| argument.number().is_some());
    let decays = node.parent()?.casts(CastKind::ArrayToPointerDecay);
    let (comment, note) = if user.is(Kind::UserDefinedLiteral) {
        (
            "the zero and what follows are kept",
            "The suffix's operator is given the length, so nothing stops at the zero.".to_owned(),
        )
    } else if decays && user.is_construction() && has_length {
        (
            "the zero and what follows are kept",
            format!("{literal} is passed with a length, so its zero need not end it."),
        )
    } else if decays {
        (
            "as a C string it ends at the zero",
            format!(
                "{literal} decays to a pointer, which has no length. What reads it as a string stops at the embedded zero."
            ),
        )
    } else {
        (
            "has a zero in the middle",
            format!("The array has {bound} characters, but what reads it as a string stops at the embedded zero."),
        )
    };
    Some(remark_on(node, Rank::Surprising)?.comment(comment).note(note, "lex.string"))
}

/// An escape that takes in what looks like text after it, or a backslash in a path.
fn escape<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let tokens = tokens(cx, node, Kind::StringLiteral).or_else(|| tokens(cx, node, Kind::CharacterLiteral))?;
    let remark = on_value(node, Rank::Surprising)?;
    tokens.into_iter().find_map(|token| {
        let is_path = token.body().get(1..).is_some_and(|rest| rest.starts_with(":\\"));
        token.escapes().into_iter().find_map(|escape| {
            let text = escape.text;
            let Some(code) = escape.code() else {
                let note = format!(
                    "`{text}` is an escape for one character, and no backslash with a letter. A path needs `\\\\`."
                );
                let is_mistaken = is_path && text != "\\\\" && escape.following.starts_with(char::is_alphabetic);
                return is_mistaken
                    .then(|| remark.clone().comment(format!("{text} is one character")).note(note, "lex.ccon"));
            };
            let is_terminal_code = escape.following.starts_with('[');
            let is_plain = if escape.is_octal() { code < 8 && text.len() == 2 } else { text.len() <= "\\xFF".len() };
            let takes =
                if escape.is_octal() { "up to three octal digits" } else { "every hexadecimal digit that follows" };
            let note = format!("The escape `{text}` takes {takes}. It is one character, with the code {code}.");
            (!is_plain && !is_terminal_code)
                .then(|| remark.clone().comment(format!("{text} is one character: code {code}")).note(note, "lex.ccon"))
        })
    })
}

/// Adjacent strings in a list whose other elements are single ones, or on one line.
fn missing_comma<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let is_joined = |literal: Node<'_>| {
        tokens(cx, literal, Kind::StringLiteral)
            .is_some_and(|tokens| tokens.len() > 1 && tokens.iter().all(|token| token.is_quoted()))
    };
    let whole = node.spelled_span().filter(|_| is_joined(node))?;
    let list =
        node.ancestors().take_while(|outer| outer.spelled_span() == Some(whole)).last().unwrap_or(node).parent()?;
    let is_single =
        |element: Node<'_>| element.as_written().is(Kind::StringLiteral) && !is_joined(element.as_written());
    let is_in_list = list.is(Kind::InitListExpr) && list.children().any(is_single);
    if !is_in_list && !cx.syntax.on_one_line(whole) {
        return None;
    }
    let consequence = if is_in_list { " Without a comma between them they are one element." } else { "" };
    let note = format!("Adjacent string literals are joined: {} is one literal.{consequence}", cx.syntax.quote(whole));
    Some(remark_on(node, Rank::Surprising)?.comment("adjacent literals: one string").note(note, "lex.string"))
}

fn raw<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let token = tokens(cx, node, Kind::StringLiteral)?.into_iter().find(|token| token.is_raw())?;
    let seeming = ["\\n", "\\t", "\\0"].into_iter().find(|seeming| token.body().contains(seeming))?;
    let note = format!("A raw string has no escapes: `{seeming}` is a backslash and another character.");
    Some(
        remark_on(node, Rank::Selecting)?.comment(format!("raw: {seeming} is two characters")).note(note, "lex.string"),
    )
}

fn own_suffix<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let function = Call::of(node).filter(|_| node.is(Kind::UserDefinedLiteral))?.function()?;
    let is_number = tokens(cx, node, Kind::UserDefinedLiteral)?.first()?.is_number();
    let (name, passing) = (cx.name_function(function), super::Passing::of(node, is_number));
    let is_negated = node.user().is_some_and(|(user, _)| user.is(Kind::UnaryOperator) && user.operator() == "-");
    let sign = if is_negated { " The `-` is no part of the literal: it negates the result." } else { "" };
    let note = format!("{} calls `{name}` with {}.{sign}", quoted(cx, node)?, passing.described());
    let remark = remark_on(node, Rank::Selecting)?.comment(format!("calls {name}"));
    Some(remark.note(note, "lex.ext").about(Decision::Callee).making_point(name))
}

/// A container copies each element out of the list, with a constructor that the example has written.
fn copied_from_list<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let (container, _) = Some(node).filter(|node| node.is(Kind::CXXStdInitializerListExpr))?.user()?;
    let made = container.ty().filter(|ty| container.is_construction() && ty.is_from_library())?;
    let array = node.operand()?.ty().filter(|_| matches!(made.name(), "vector" | "deque" | "list" | "forward_list"))?;
    let class = Class::of_type(made.arguments().first()?, node)?;
    let copies = |parameter: Node<'_>| matches!(parameter.ty(), Some(Type::Reference { rvalue: false, to }) if to.name() == class.name());
    let mut written = class.constructors().filter(|constructor| {
        !constructor.node.is_implicit() && constructor.node.body().is_some_and(|body| body.children().next().is_some())
    });
    let constructor =
        cx.name_function(written.find(|constructor| constructor.parameters().next().is_some_and(copies))?);
    let count = *array.elements()?.1.first()?;
    let note = format!(
        "The braces first fill a hidden array of `const {}`. Nothing can be moved from that, so the container then \
         calls `{constructor}` once for each element.",
        class.name()
    );
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("then {count} copied out of the list"));
    Some(remark.note(note, "dcl.init.list").about(Decision::Copy))
}
