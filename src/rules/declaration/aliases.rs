//! `const` and `&` on the name of a type apply to all that it stands for, [dcl.typedef].
//!
//! ```cpp
//! const WalletPtr wallet = &mine;  // wallet is a Wallet* const
//! ```

use super::Written;
use crate::facts::{Binary, Kind, Node};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::resolution::{Types, with_article};
use crate::types::{Cv, Type};

/// What the alias or template parameter that starts a declaration stands for.
pub fn aliased_type(written: Written<'_>) -> Option<Type> {
    let Written { cx, node, .. } = written;
    let spelled = written
        .spelled
        .type_name(written.span.start)
        .filter(|name| !name.is_qualified() && name.template_argument_count().is_none())?;
    let name = spelled.text();
    let argument = node.ancestors().find_map(|scope| scope.type_argument_named(name));
    let alias = || {
        let found = *node.look_up(name).first()?.first()?;
        found.ty().filter(|_| matches!(found.kind(), Kind::TypedefDecl | Kind::TypeAliasDecl))
    };
    argument.or_else(alias).map(|ty| Types { facts: cx.facts, near: node }.canonical(ty))
}

pub fn qualified_or_collapsed(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let aliased = aliased_type(written).filter(|_| {
        written.has_declarator() && !written.says("*") && written.spelled.suffix(true).is_none() && !written.says(",")
    })?;
    let alias = written.spelled.type_name(written.span.start)?.text();
    let actual = Types { facts: written.cx.facts, near: node }.canonical(node.ty()?);
    let (stands_for, spelled) = (written.spell(&aliased), written.spell(&actual));
    let mark = ["&&", "&"].into_iter().find(|mark| written.says(mark));
    // In a function template, what a call deduces is said at the call.
    let is_deduced = node.is(Kind::ParmVarDecl) && node.parent()?.type_argument_named(alias).is_some();
    let (note, clause, is_surprising) = match (&aliased, mark) {
        (Type::Pointer { to, class: None, .. }, _)
            if written.says("const") && !to.cv().constant && !matches!(**to, Type::Function { .. }) =>
        {
            let expected = written.spell(&to.clone().with_cv(Cv::CONST).pointer());
            let note = format!(
                "`{alias}` is `{stands_for}`, and `const` applies to that whole: the pointer is const, \
                     and what it points to can change. It is not `{expected}`."
            );
            (note, "dcl.typedef", !node.in_instance() || node.uses().any(is_written_through))
        }
        (Type::Reference { to, .. }, _) if written.says("const") && !to.cv().constant => (
            format!(
                "`{alias}` is `{stands_for}`, and `const` on a reference type is ignored: what it refers \
                     to can still change."
            ),
            "dcl.ref",
            true,
        ),
        (Type::Reference { .. }, Some(mark)) => {
            let note = format!(
                "`{alias}` is `{stands_for}`, so `{alias}{mark}` collapses to `{spelled}`: only `&&` \
                     with `&&` gives an rvalue reference."
            );
            (note, "dcl.ref", !is_deduced)
        }
        _ => return None,
    };
    let comment = format!("{} is {}", node.name(), with_article(&spelled).replace('`', ""));
    Some(written.remark(if is_surprising { Rank::Surprising } else { Rank::Routine }, comment, note, clause))
}

pub fn is_written_through(pointer: Node<'_>) -> bool {
    let mut around = pointer.ancestors().take_while(|outer| outer.is_expression());
    around.any(|outer| {
        let assigns = outer.is(Kind::CompoundAssignOperator) || outer.operator() == "=";
        matches!(outer.operator(), "++" | "--")
            || assigns && Binary::of(outer).is_some_and(|assignment| assignment.left.holds(pointer))
    })
}

pub fn constexpr_pointer(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let ty = node.ty().filter(|_| node.is(Kind::VarDecl) && node.is_constexpr() && written.says("*"))?;
    ty.pointee().filter(|to| !to.cv().constant && !matches!(to, Type::Function { .. }))?;
    let comment = format!("{} is {}", node.name(), with_article(&written.spell(&ty)).replace('`', ""));
    let note = "`constexpr` makes the variable itself const, which here is the pointer. What it points to can change.";
    Some(written.remark(Rank::Surprising, comment, note, "dcl.constexpr"))
}
