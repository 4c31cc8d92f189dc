//! Why one of the library's traits gives an answer that readers do not expect: [meta.unary], [meta.rel].

use crate::facts::{Class, Node, Special};
use crate::rules::helpers::program::Program;
use crate::types::Type;

/// A sentence and its clause.
pub fn surprise<'a>(
    program: &Program<'_, 'a>,
    near: Node<'a>,
    name: &str,
    types: &[Type],
    holds: bool,
) -> Option<(String, &'static str)> {
    let spell = |ty: &Type| program.cx.name_type(ty, near);
    let name = name.strip_suffix("_v").unwrap_or(name);
    let class = |ty: &Type| Class::of_type(ty, near);
    let lacks = |ty: &Type, special| {
        class(ty).and_then(|class| class.node.summary(special)).is_some_and(|member| !member.exists)
    };
    let sentence = match (name, types, holds) {
        ("is_same" | "same_as", [left, right], _) => {
            return Some((sameness(left, right, holds)?.to_owned(), "meta.rel"));
        }
        ("is_const", [Type::Reference { to, .. }], false) if to.cv().constant => {
            "A reference type is never `const` itself, even if what it refers to is.".to_owned()
        }
        ("is_const", [Type::Pointer { to, .. }], false) if to.cv().constant => {
            "The pointer itself is not `const`: only what it points to is.".to_owned()
        }
        ("is_pointer", [array @ Type::Array { .. }], false) => {
            format!("`{}` is an array, which only converts to a pointer.", spell(array))
        }
        ("is_pointer", [ty], false) if ty.name() == "nullptr_t" => {
            "`nullptr` has a type of its own, which is no pointer.".to_owned()
        }
        ("is_pointer", [Type::Pointer { class: Some(_), .. }], false) => {
            "A pointer to a member is not a pointer type.".to_owned()
        }
        (
            "is_integral" | "integral" | "is_floating_point" | "floating_point" | "is_arithmetic" | "is_pointer"
            | "is_class" | "is_array",
            [reference @ Type::Reference { .. }],
            false,
        ) => format!("The trait does not look through a reference, and `{}` is one.", spell(reference)),
        ("is_integral" | "integral", [ty], true) if matches!(ty.name(), "bool" | "char") => {
            format!("`{}` is an integral type.", spell(ty))
        }
        ("is_move_constructible" | "is_nothrow_move_constructible", [ty], true)
            if lacks(ty, Special::MoveConstructor) =>
        {
            format!(
                "`{}` has no move constructor, but the trait only asks whether an rvalue is accepted, and the copy constructor accepts it.",
                spell(ty)
            )
        }
        ("is_move_assignable", [ty], true) if lacks(ty, Special::MoveAssignment) => {
            format!("`{}` has no move assignment, but the copy assignment accepts an rvalue.", spell(ty))
        }
        ("is_nothrow_move_constructible", [ty], false) if lacks(ty, Special::MoveConstructor) => {
            format!("`{}` has no move constructor, so the trait is about its copy constructor.", spell(ty))
        }
        ("is_copy_constructible" | "is_copy_assignable", [ty], false) => {
            let class = class(ty).filter(|class| {
                !class.declares(Special::CopyConstructor) && !class.declares(Special::CopyAssignment)
            })?;
            let declares_move = class.declares(Special::MoveConstructor) || class.declares(Special::MoveAssignment);
            declares_move
                .then(|| format!("`{}` declares a move operation, which deletes its implicit copies.", spell(ty)))?
        }
        ("is_base_of", [base, derived], true) if base == derived => "A class counts as a base of itself.".to_owned(),
        ("is_base_of", [base, derived], true) => {
            let base = class(base)?;
            class(derived)?.all_bases().iter().find(|found| found.class == Some(base) && !found.is_public)?;
            "`is_base_of` also counts a base that is not public.".to_owned()
        }
        ("is_signed", [ty], _) if ty.name() == "char" => {
            "Whether plain `char` is signed depends on the implementation.".to_owned()
        }
        _ => return None,
    };
    Some((sentence, if types.len() == 1 { "meta.unary" } else { "meta.rel" }))
}

fn sameness(left: &Type, right: &Type, holds: bool) -> Option<&'static str> {
    let bare = |ty: &Type| ty.clone().without_reference().unqualified();
    let are = |one: &str, other: &str| {
        [left, right].iter().any(|ty| ty.name() == one) && [left, right].iter().any(|ty| ty.name() == other)
    };
    let is_rvalue = |ty: &Type| match ty {
        Type::Reference { rvalue, .. } => Some(*rvalue),
        _ => None,
    };
    Some(match () {
        () if holds => return None,
        () if are("char", "signed char") || are("char", "unsigned char") => {
            "`char`, `signed char` and `unsigned char` are three distinct types."
        }
        () if are("long", "long long") || are("unsigned long", "unsigned long long") => {
            "`long` and `long long` are distinct types, even where they have one size."
        }
        () if left.clone().unqualified() == right.clone().unqualified() => {
            "A `const` or `volatile` makes a different type."
        }
        () if bare(left) == bare(right) && is_rvalue(left).is_some() && is_rvalue(left) == is_rvalue(right) => {
            "The references differ in the qualifiers of what they refer to."
        }
        () if bare(left) == bare(right) && left.is_reference() && right.is_reference() => {
            "`&` and `&&` make different types."
        }
        () if bare(left) == bare(right) => "A reference makes a different type.",
        () => return None,
    })
}

/// Whether another implementation could answer otherwise.
pub fn depends_on_target(name: &str, written: &[String], types: &[Type]) -> bool {
    const ALIASES: [&str; 8] = ["size_t", "ptrdiff_t", "int8_t", "int16_t", "int32_t", "int64_t", "intptr_t", "sizeof"];
    let is_plain_character = types.iter().any(|ty| matches!(ty.name(), "char" | "wchar_t"));
    let names_an_alias = written.iter().any(|argument| ALIASES.iter().any(|alias| argument.contains(alias)));
    match name.strip_suffix("_v").unwrap_or(name) {
        "numeric_limits" | "alignment_of" => true,
        "is_signed" | "is_unsigned" | "signed_integral" | "unsigned_integral" => is_plain_character,
        "is_same" | "same_as" => names_an_alias,
        _ => false,
    }
}
