//! `sizeof`, `alignof` and the limits of a type: [expr.sizeof], [expr.alignof], [numeric.limits.members].

use super::asking::{Question, is_asserted, is_integral, literal};
use crate::facts::{Binary, Class, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, library_call, prints, rank_if};
use crate::types::Type;

pub fn remark<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let cx = program.cx;
    if node.is(Kind::SizeOfPackExpr) {
        let rank = rank_if(is_looked_at(node), Rank::Selecting);
        let question = Question::about(cx, node, rank)?;
        return Some(Remark::new(node.cover()?, rank).comment(question.stating(&question.value()?.to_string())));
    }
    let operand = node.operand().filter(|operand| operand.is_expression()).map(Node::bare);
    let ty = node.type_operand().or_else(|| operand?.ty())?;
    let is_size = node.name() == "sizeof";
    let surprise = if is_size { surprise(program, node, operand, &ty) } else { None };
    let rank = match &surprise {
        _ if is_asserted(node) => Rank::Routine,
        Some(_) => Rank::Surprising,
        None => rank_if(is_looked_at(node), Rank::Selecting),
    };
    let question = Question::about(cx, node, rank)?;
    let value = question.value()?;
    let is_portable = in_bytes(&ty.clone().without_reference());
    let target = cx.facts.target();
    let comment = question.stating(&if is_portable { value.to_string() } else { format!("{value} on {target}") });
    let remark = Remark::new(node.cover()?, rank).comment(comment).about(Decision::Value);
    let clause = if is_size { "expr.sizeof" } else { "expr.alignof" };
    if let Some(note) = surprise {
        let remark = remark.note(note, clause);
        return Some(if ty.is_reference() { remark.making_point("reference") } else { remark });
    }
    let name = cx.name_type(&ty, node);
    if let Some((_, bounds)) = ty.elements().filter(|_| is_size) {
        let note = format!("The size of `{name}` is that of all its {} elements together, in bytes.", bounds.first()?);
        return Some(remark.note(note, clause).making_point("array"));
    }
    let quantity = if is_size { "size" } else { "alignment" };
    let note = format!("The {quantity} of `{name}` depends on the implementation. The figure is for {target}.");
    Some(if is_portable { remark } else { remark.note(note, clause).making_point("target") })
}

/// Whether it is a character or an array of them, whose size the standard fixes.
fn in_bytes(ty: &Type) -> bool {
    match ty {
        Type::Array { of, .. } => in_bytes(of),
        _ => matches!(ty.name(), "char" | "signed char" | "unsigned char" | "char8_t"),
    }
}

/// Whether the value is printed or compared, and not just handed to `memcpy` or divided into a count.
fn is_looked_at(node: Node<'_>) -> bool {
    let Some((user, _)) = node.user() else { return false };
    let is_cast = user.cast_kind().is_some() || user.is(Kind::ParenExpr);
    match user.operator() {
        "==" | "!=" | "<" | ">" | "<=" | ">=" => !user.user().is_some_and(|(outer, _)| outer.is_loop()),
        "+" | "-" | "*" | "/" => is_looked_at(user),
        _ if is_cast => is_looked_at(user),
        _ => prints(user) || user.is(Kind::ReturnStmt),
    }
}

fn surprise<'a>(program: &Program<'_, 'a>, node: Node<'a>, operand: Option<Node<'a>>, ty: &Type) -> Option<String> {
    let name = program.cx.name_type(ty, node);
    let class = Class::of_type(ty, node);
    if class.is_some_and(Class::is_empty) {
        return Some(format!(
            "`{name}` has no data, but every complete object takes at least one byte, so that it has an address of its own."
        ));
    }
    let Some(operand) = operand else {
        return ty
            .is_reference()
            .then(|| format!("`sizeof` of the reference type `{name}` gives the size of what it refers to."));
    };
    let mentioned = program.mention(operand, "The operand");
    let is_suffix = matches!(operand.kind(), Kind::ArraySubscriptExpr | Kind::MemberExpr);
    let is_unparenthesized = node.operand().map(Node::unwrapped) == Some(operand);
    if is_suffix && is_unparenthesized && operand.operand().is_some_and(|first| first.unwrapped().is(Kind::ParenExpr)) {
        return Some(format!(
            "The parentheses do not end the operand of `sizeof`: what follows them binds tighter. So it measures \
             {mentioned}, of type `{name}`."
        ));
    }
    let is_indirect = operand.operator() == "*"
        || operand.target().and_then(Node::ty).is_some_and(|declared| declared.is_reference());
    let is_base =
        |base: Class<'a>| program.cx.facts.classes().any(|other| other.own_bases().any(|found| found == base));
    let is_narrow = |side: Node<'a>| {
        side.bare().ty().is_some_and(|own| own.is_fundamental() && own.unqualified() != ty.clone().unqualified())
    };
    let is_text = |value: Node<'a>| value.is(Kind::StringLiteral);
    Some(match operand.kind() {
        Kind::StringLiteral => {
            format!("{mentioned} is an array of type `{name}`, which includes the terminating zero.")
        }
        _ if ty.elements().is_some()
            && operand.target().and_then(Node::initializer).is_some_and(is_text)
            && is_looked_at(node) =>
        {
            format!(
                "{mentioned} has type `{name}`. `sizeof` counts the whole array, terminating zero included, and not the length of its text."
            )
        }
        Kind::CharacterLiteral => format!("In C++ the literal {mentioned} has type `{name}`."),
        // `sizeof a / sizeof a[0]` is meant for an array of pointers too.
        Kind::ArraySubscriptExpr => return None,
        _ if ty.pointee().is_some() && operand.operator() != "*" => {
            format!(
                "{mentioned} is a pointer, `{name}`. This is the size of the pointer, and not of what it points to."
            )
        }
        _ if is_indirect && class.is_some_and(is_base) => {
            format!("`sizeof` goes by the static type of {mentioned}, `{name}`, whatever the object really is.")
        }
        Kind::BinaryOperator if operand.operator() == "," => {
            format!(
                "A comma expression has the type of its right side, `{}`.",
                program.type_name(Binary::of(operand)?.right)?
            )
        }
        Kind::BinaryOperator | Kind::UnaryOperator | Kind::ConditionalOperator
            if ty.is_fundamental() && operand.children().any(is_narrow) =>
        {
            format!("{mentioned} has type `{name}`, which is not that of each operand, and only the type counts.")
        }
        _ if ty.is_from_library() && matches!(ty.name(), "vector" | "basic_string" | "list" | "map") => {
            format!("This is the size of the `{name}` object itself, however many elements it holds elsewhere.")
        }
        _ => return None,
    })
}

/// `std::numeric_limits<T>::max()` and its kin.
pub fn of_limit<'a>(program: &Program<'_, 'a>, node: Node<'a>) -> Option<Remark> {
    let call = library_call(node, &["min", "max", "lowest"])?;
    let cx = program.cx;
    if !cx.syntax.has_word(cx.syntax.run(call.callee.spelled_span()?), "numeric_limits") {
        return None;
    }
    let name = program.type_name(node)?;
    if !is_integral(node) {
        let note =
            format!("For `{name}`, `min()` is the smallest positive normal value. The most negative is `lowest()`.");
        let remark = Remark::new(node.cover()?, Rank::Surprising).comment("min() is positive, and tiny");
        let is_floating = node.ty()?.is_fundamental();
        return (is_floating && call.name() == "min").then(|| remark.note(note, "numeric.limits.members"));
    }
    let rank = rank_if(node.user().is_some_and(|(user, _)| prints(user)), Rank::Selecting);
    let value = literal(Question::about(cx, node, rank)?.value()?, node);
    Some(Remark::new(node.cover()?, rank).comment(format!("{}() is {value} on {}", call.name(), cx.facts.target())))
}
