//! Writes the value of a template argument so that it keeps its type.

use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

#[derive(Clone)]
pub struct Constant {
    /// For where it is converted anyway, as in an array's bound.
    pub plain: String,
    pub typed: String,
}

/// `value` is as Clang prints it: every integer as a signed one, so `true` as -1.
pub fn write(cx: &Context<'_>, value: &str, ty: &Type) -> Option<Constant> {
    let same = |text: String| Some(Constant { plain: text.clone(), typed: text });
    let Ok(number) = value.parse::<i128>() else { return same(value.to_owned()) };
    let unsigned = |bits: u32| if number < 0 { number + (1 << bits) } else { number };
    let (number, suffix) = match ty.name() {
        "bool" => return same((number != 0).to_string()),
        "char" => match u8::try_from(number).map(char::from) {
            Ok(c @ (' '..='~' | '\n' | '\t' | '\0')) => return same(format!("{c:?}")),
            _ => (number, None),
        },
        "int" => (number, Some("")),
        "long" => (number, Some("L")),
        "long long" => (number, Some("LL")),
        "unsigned int" => (unsigned(32), Some("U")),
        "unsigned long" => (unsigned(64), Some("UL")),
        "unsigned long long" => (unsigned(64), Some("ULL")),
        "unsigned char" | "char8_t" => (unsigned(8), None),
        "unsigned short" | "char16_t" => (unsigned(16), None),
        _ if ty.is_fundamental() => (number, None),
        _ => return same(enumerator(cx, number, ty)?),
    };
    // The least value of a type is no literal: its magnitude has a wider type.
    let suffix = suffix.filter(|_| number != i128::from(i32::MIN));
    let typed = match suffix {
        Some(suffix) if number < 0 => format!("({number}{suffix})"),
        Some(suffix) => format!("{number}{suffix}"),
        None => format!("static_cast<{}>({number})", ty.clone().unqualified()),
    };
    let plain = if number > i128::from(i64::MAX) { typed.clone() } else { number.to_string() };
    Some(Constant { plain, typed })
}

/// The shortest literal for the value of a `float` or `double`.
pub fn floating(value: &str, ty: &Type) -> Option<Constant> {
    let plain = match ty.name() {
        "float" => format!("{:?}f", value.parse::<f32>().ok().filter(|number| number.is_finite())?),
        "double" => format!("{:?}", value.parse::<f64>().ok().filter(|number| number.is_finite())?),
        _ => return None,
    };
    let typed = if plain.starts_with('-') { format!("({plain})") } else { plain.clone() };
    Some(Constant { plain, typed })
}

fn enumerator(cx: &Context<'_>, number: i128, ty: &Type) -> Option<String> {
    let declared = cx.syntax.declarations_of(ty.name()).iter();
    let mut enumerations =
        declared.filter_map(|found| cx.facts.declared_at(found.name.start).find(|node| node.is(Kind::EnumDecl)));
    let (enumeration, ty) = (enumerations.next()?, ty.clone().unqualified());
    let mut next = Some(0);
    let named = enumeration.children_of(Kind::EnumConstantDecl).find(|constant| {
        let given = |value: Node<'_>| value.subtree().find(|node| node.is(Kind::ConstantExpr))?.value()?.parse().ok();
        let value: Option<i128> = constant.initializer().map_or(next, given);
        next = value.map(|value| value + 1);
        value == Some(number)
    });
    Some(match named.filter(|_| enumerations.next().is_none()) {
        Some(named) => format!("{ty}::{}", named.name()),
        None => format!("static_cast<{ty}>({number})"),
    })
}
