//! Parameters whose type is not the one that is written, [dcl.fct].
//!
//! ```cpp
//! int preview(int scores[3]);  // scores is an int*
//! ```

use super::{Written, aliases};
use crate::facts::{Call, Function, Kind, Node};
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::resolution::with_article;
use crate::syntax::Suffix;
use crate::types::Type;

pub fn adjusted(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let actual = node.ty().filter(|ty| node.is(Kind::ParmVarDecl) && ty.pointee().is_some())?;
    let is_named = !node.name().is_empty();
    let aliased = aliases::aliased_type(written).filter(|_| !written.says("*") && !written.says("&"));
    let suffix = match (written.spelled.suffix(is_named), aliased) {
        (None, Some(Type::Array { bound, .. })) => Suffix::Bound(bound),
        (None, Some(Type::Function { .. })) => Suffix::Parameters,
        (suffix, _) => suffix?,
    };
    let function = node.parent()?;
    // A prototype repeats what the definition shows, and a function that was meant as an object has its own remark.
    let is_telling = function.body().is_some() || function.definition().is_none() && function.is_used();
    let spelled = written.spell(&actual);
    let subject = if is_named { node.name() } else { "the parameter" };
    let comment = format!("{subject} is {}", with_article(&spelled).replace('`', ""));
    let is_measured = node.uses().any(|used| {
        used.ancestors()
            .find(|outer| !outer.is(Kind::ParenExpr))
            .is_some_and(|user| user.is(Kind::UnaryExprOrTypeTraitExpr))
    });
    let (note, is_surprising) = match suffix {
        Suffix::Parameters if matches!(actual.pointee(), Some(Type::Function { .. })) => {
            (format!("A parameter that is written as a function is a pointer to one, `{spelled}`."), true)
        }
        Suffix::Parameters => return None,
        Suffix::Bound(bound) => {
            let ignored =
                if bound.is_empty() { String::new() } else { format!(", and the bound `{bound}` is ignored") };
            let effect = if is_measured {
                "`sizeof` gives the size of the pointer"
            } else {
                "Nothing is copied: the function works on the caller's array"
            };
            (
                format!("A parameter that is written as an array is a pointer, `{spelled}`{ignored}. {effect}."),
                is_measured
                    || !bound.is_empty()
                        && (node.uses().any(aliases::is_written_through) || gets_another_size(node, &bound)),
            )
        }
    };
    let rank = if is_surprising && is_telling { Rank::Surprising } else { Rank::Routine };
    Some(
        written.remark(rank, comment, note, "dcl.fct").making_point(format!(
            "{is_measured} {rank:?} {}",
            matches!(actual.pointee(), Some(Type::Function { .. }))
        )),
    )
}

/// Whether some call passes an array whose size is not the number that is written.
fn gets_another_size(parameter: Node<'_>, bound: &str) -> bool {
    let Some(function) = parameter.parent().and_then(Function::of).filter(|_| bound.parse::<usize>().is_ok()) else {
        return false;
    };
    let position = function.parameters().take_while(|earlier| *earlier != parameter).count();
    let declarations = std::iter::successors(Some(function.node), |later| later.previous_declaration());
    let calls = declarations.flat_map(Node::uses).filter_map(|name| Call::of(name.user()?.0));
    let mut passed = calls.filter_map(|call| call.arguments().nth(position)?.as_written().ty());
    passed.any(|ty| matches!(ty, Type::Array { bound: actual, .. } if actual != bound))
}

pub fn redeclared_without_const(written: Written<'_>) -> Option<Remark> {
    let function = Function::of(written.node).filter(|function| !function.is_specialization())?;
    let earlier = Function::of(written.node.previous_declaration()?)?;
    let is_const = |parameter: Node<'_>| parameter.ty().map(|ty| ty.cv().constant);
    function.parameters().zip(earlier.parameters()).find(|&(ours, theirs)| is_const(ours) != is_const(theirs))?;
    let line = written.cx.line(earlier.node.name_offset()?);
    let note = format!(
        "A `const` on a parameter itself is no part of the function's type, so this is the `{}` of line \
             {line} again, and no overload.",
        function.name()
    );
    Some(written.remark(Rank::Surprising, format!("the same function as on line {line}"), note, "dcl.fct"))
}
