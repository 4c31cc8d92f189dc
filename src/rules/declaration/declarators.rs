//! What the marks around a declared name make of it, [dcl.meaning].
//!
//! ```cpp
//! int* front, back;     // back is a plain int
//! int (*row)[3];        // row: pointer to array of 3 int
//! ```

use super::Written;
use crate::facts::{Kind, Node};
use crate::rulekit::{Rank, Remark};
use crate::types::Type;

pub fn unlike_the_first(written: Written<'_>) -> Option<Remark> {
    let Written { cx, node, .. } = written;
    let is_beside = |other: &Node<'_>| other.parent().map(Node::key) == node.parent().map(Node::key);
    let first = cx
        .facts
        .at(node.kind(), node.start()?)
        .find(is_beside)
        .filter(|&first| first != node && written.has_declarator())?;
    let (ours, theirs) = (node.written_type()?, first.written_type()?);
    let (mark, what) = match &theirs {
        Type::Pointer { to, class: None, .. } if to.clone().unqualified() == ours.clone().unqualified() => {
            ("*", "a pointer")
        }
        Type::Reference { to, rvalue } if **to == ours => (if *rvalue { "&&" } else { "&" }, "a reference"),
        _ => return None,
    };
    let (name, spelled) = (node.name(), written.spell(&ours));
    let note = format!(
        "The `{mark}` belongs to `{}` and not to the type, so only that is {what}. `{name}` is a plain `{spelled}`.",
        first.name()
    );
    // Whoever writes `int *front, back` has the mark where it belongs.
    let rank = if cx.syntax.name_at(first.name_offset()?).touches_its_mark() && mark == "*" {
        Rank::Routine
    } else {
        Rank::Surprising
    };
    Some(written.remark(rank, format!("{name} is a plain {spelled}"), note, "dcl.decl").making_point(mark))
}

pub fn in_words(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let is_function = node.is(Kind::FunctionDecl);
    let ty = node.written_type().filter(|_| {
        (written.has_declarator() || is_function)
            && !written.says("auto")
            && !written.says("decltype")
            && !node.in_instance()
    })?;
    let is_nested = written.says("(") && !ty.is_prefix();
    let is_const_pointer =
        !is_function && written.says("*") && written.says("const") && ty.pointee().is_some() && ty.cv().constant;
    let is_array_of_pointers = matches!(&ty, Type::Array { of, .. } if of.pointee().is_some()) && written.says("*");
    if !is_nested && !is_const_pointer && !is_array_of_pointers || written.spelled.is_parenthesized() {
        return None;
    }
    let is_familiar = match &ty {
        Type::Pointer { to, .. } | Type::Reference { to, .. } => match &**to {
            Type::Function { returns, .. } => returns.is_prefix(),
            _ => ty.is_reference() || to.is_prefix(),
        },
        _ => {
            ty.is_prefix()
                || is_array_of_pointers && !is_nested
                || is_function && matches!(&ty, Type::Function { returns, .. } if returns.is_prefix())
        }
    };
    let words = read_out(written, &ty);
    let note =
        format!("Read from the name outwards, with `[]` and `()` before `*` and `&`, `{}` is: {words}.", node.name());
    Some(written.remark(
        if is_familiar { Rank::Routine } else { Rank::Surprising },
        format!("{}: {words}", node.name()),
        note,
        "dcl.meaning",
    ))
}

fn read_out(written: Written<'_>, ty: &Type) -> String {
    let constness = if ty.cv().constant { "const " } else { "" };
    match ty {
        Type::Pointer { to, class: None, .. } => format!("{constness}pointer to {}", read_out(written, to)),
        Type::Pointer { to, class: Some(class), .. } => {
            format!("{constness}pointer to member of {}, {}", written.spell(class), read_out(written, to))
        }
        Type::Reference { to, rvalue } => {
            format!("{}reference to {}", if *rvalue { "rvalue " } else { "" }, read_out(written, to))
        }
        Type::Array { of, bound } if bound.is_empty() => format!("array of {}", read_out(written, of)),
        Type::Array { of, bound } => format!("array[{bound}] of {}", read_out(written, of)),
        Type::Function { returns, parameters, qualifiers } => {
            let parameters: Vec<_> = parameters.iter().map(|parameter| written.spell(parameter)).collect();
            format!("function({}){qualifiers} returning {}", parameters.join(", "), read_out(written, returns))
        }
        _ => written.spell(ty),
    }
}

pub fn implied_int(written: Written<'_>) -> Option<Remark> {
    let ty = written.node.written_type().filter(|_| written.has_declarator())?;
    let (comment, note) = match ty.name() {
        "unsigned int" | "int" if !written.says("int") && (written.says("unsigned") || written.says("signed")) => (
            format!("{} is an {}", written.node.name(), ty.name()),
            "`signed` or `unsigned` alone is short for that kind of `int`.",
        ),
        "signed char" if written.says("signed") => (
            "signed char is not char".to_owned(),
            "`char`, `signed char` and `unsigned char` are three types, although `char` has the values \
                 of one of the others.",
        ),
        _ => return None,
    };
    Some(written.remark(Rank::Routine, comment, note, "basic.fundamental"))
}
