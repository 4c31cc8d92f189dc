//! Casts that do more than they seem to: `(char*)text  // a const_cast`.

use super::performed::{Named, described, performed};
use crate::facts::{CastKind, Category, Class, Construction, Kind, Node, Number};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::survey::{quoted, remark_on, survey, type_name};
use crate::types::Type;

pub fn in_brief(cx: &Context<'_>, remarks: &mut Remarks) {
    survey(cx, remarks, &[of_constant_object, disguised, to_value]);
}

fn is_unnamed_cast(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::CStyleCastExpr | Kind::CXXFunctionalCastExpr)
}

/// `const` is cast from an object that is itself declared so.
fn of_constant_object<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let operand =
        node.operand().filter(|_| is_unnamed_cast(node) || node.is(Kind::CXXConstCastExpr))?.as_written_bare();
    let target = node.ty()?;
    let (referent, object) = match node.category()? {
        Category::Prvalue if operand.operator() == "&" => (target.pointee()?, operand.operand()?),
        Category::Prvalue => {
            (target.pointee()?, Some(operand).filter(|array| matches!(array.ty(), Some(Type::Array { .. })))?)
        }
        _ => (&target, operand),
    };
    let name = match object.denoted_variable() {
        _ if referent.cv().constant => return None,
        Some(variable) if variable.has_const_type() => format!("`{}` itself is declared `const`", variable.name()),
        None if object.is(Kind::StringLiteral) => "a string literal is constant".to_owned(),
        _ => return None,
    };
    let folded = if object.number().is_some() { ", and the compiler may go on using the first value" } else { "" };
    let note = format!(
        "{} drops `const`, but {name}. Writing through the result is undefined behaviour{folded}.",
        quoted(cx, node)?
    );
    let remark = remark_on(node, Rank::Surprising)?.comment("still const: writing is undefined");
    Some(remark.note(note, "dcl.type.cv").about(Decision::Conversion))
}

/// A C-style cast that is not the `static_cast` that it looks like.
fn disguised<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let performed = performed(Some(node).filter(|&node| is_unnamed_cast(node))?)?;
    let referent = node.ty().map(|ty| ty.pointee().cloned().unwrap_or(ty))?;
    let is_plain = match performed.cast {
        Named::Static => performed.drops.is_none(),
        Named::Const => referent.cv().constant,
        // To look at an address as a number, or at an object as bytes, is what such a cast is written for.
        Named::Reinterpret => {
            node.casts(CastKind::PointerToIntegral)
                || performed.drops.is_none()
                    && Number::of(&referent).is_some_and(Number::is_byte)
                    && node.number().is_none()
        }
    };
    if is_plain {
        return None;
    }
    let casts = match performed.drops {
        Some(_) => format!("{} and a const_cast", performed.cast.keyword()),
        None => performed.cast.keyword().to_owned(),
    };
    let note =
        format!("{} is a `{}`, which {}.", quoted(cx, node)?, performed.cast.keyword(), described(node, performed));
    let remark = remark_on(node, Rank::Surprising)?.comment(format!("a {casts}"));
    Some(remark.note(note, "expr.cast").about(Decision::Conversion).making_point(casts))
}

/// A cast to a class, where one to a reference would have given the object itself.
fn to_value<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Remark> {
    let is_cast = node.is(Kind::CStyleCastExpr) || node.is(Kind::CXXStaticCastExpr);
    let copy = Construction::of(
        node.operand().filter(|_| is_cast && node.category() == Some(Category::Prvalue))?.unwrapped(),
    )?;
    let source = copy.arguments().next()?.as_written_bare();
    let class =
        Class::of_type(&source.ty()?.unqualified(), node).filter(|_| source.category() == Some(Category::Lvalue));
    let (ty, object) = (type_name(cx, node)?, quoted(cx, source)?);
    // The slicing of a derived object is a conversion, and said as such.
    copy.class().filter(|&made| Some(made) == class)?;
    let note =
        format!("A cast to `{ty}` makes a temporary copy of {object}. A cast to `{ty}&` would give the object itself.");
    let remark = remark_on(node, Rank::Surprising)?.comment("the cast makes a copy");
    Some(remark.note(note, "expr.static.cast").about(Decision::Copy))
}
