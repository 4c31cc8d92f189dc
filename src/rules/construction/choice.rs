//! Which of a class's constructors is chosen: [over.match.ctor], [over.match.copy], [class.inhctor.init].

use super::destination::{self, Destination};
use super::remark_at;
use crate::facts::{Class, Construction, Function, Initializer, Kind, Node, Special};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, rank_if};
use crate::rules::helpers::resolution::explain_construction;
use crate::types::Type;

pub fn remark<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let class = construction.class().filter(|class| !class.node.is_closure())?;
    let chosen = construction.constructor()?;
    let name = program.cx.name_function(chosen);
    let say =
        |rank, comment: String| Some(remark_at(construction.node, rank)?.comment(comment).about(Decision::Callee));
    if chosen.node.is_implicit() && chosen.name() != class.name() {
        let note = format!(
            "`{}` inherits this constructor through `using`. It initializes that base, and the rest as a defaulted \
             default constructor would: no constructor written in `{0}` runs.",
            class.name()
        );
        return Some(say(Rank::Selecting, format!("calls the inherited {name}"))?.note(note, "class.inhctor.init"));
    }
    if is_mistaken_for_delegation(construction, class) {
        let note = format!(
            "In a constructor's body this makes another `{}`, which is destroyed at once. Only the initializer list can \
             delegate.",
            class.name()
        );
        let remark = say(Rank::Surprising, format!("{name} builds a temporary, not *this"))?;
        return Some(remark.note(note, "class.base.init").about(Decision::Lifetime));
    }
    let rivals = rivals(class, construction, chosen);
    if let Some(skipped) = skipped_explicit(program.cx, construction, &rivals) {
        let skipped = program.cx.name_function(skipped);
        let note = format!(
            "This is copy-initialization, which does not consider the `explicit` constructor `{skipped}`. That leaves \
             `{name}`."
        );
        return Some(say(Rank::Surprising, format!("calls {name}"))?.note(note, "over.match.copy"));
    }
    let is_second_of_its_kind = |&rival: &Function<'a>| class.role_of(rival) == class.role_of(chosen);
    if construction.transfer().is_some() && !rivals.iter().any(is_second_of_its_kind) {
        return None;
    }
    if let Some(note) = template_in_place_of_copy(program, construction, chosen) {
        let comment = format!("calls the template, as {name}");
        return Some(say(Rank::Surprising, comment)?.note(note, "over.ics.rank").about(Decision::Copy));
    }
    if let Some((_, bounds)) = construction.node.ty()?.elements() {
        let count: usize = bounds.iter().fold(1, |count, &bound| count.saturating_mul(bound));
        let note = format!("Each element of the array is constructed by `{name}`, from the first to the last.");
        let rank = rank_if(program.is_noticeable(chosen), Rank::Selecting);
        return Some(say(rank, format!("calls {name} {count} times"))?.note(note, "class.init").making_point("array"));
    }
    let is_contested = !chosen.node.has_default_body() && !rivals.is_empty();
    let explanation = explain_construction(program.cx, construction).filter(|_| is_contested);
    let rank = match &explanation {
        // Between two copy constructors, "copy constructor" would not say which.
        _ if construction.transfer().is_some() => Rank::Surprising,
        Some(explanation) if explanation.rank > Rank::Routine => explanation.rank,
        _ => rank_if(is_contested && program.is_noticeable(chosen), Rank::Selecting),
    };
    // The constructor's whole list and the steps of a `new` name it already.
    let is_named_nearby =
        |user: Node<'a>| user.is(Kind::CXXNewExpr) || Initializer::of(user).is_some_and(|step| step.member().is_none());
    if rank == Rank::Routine && construction.node.user().is_some_and(|(user, _)| is_named_nearby(user)) {
        return None;
    }
    let remark = say(rank, format!("calls {name}"))?;
    Some(match explanation.filter(|explanation| explanation.rank > Rank::Routine) {
        Some(explanation) => remark.note(explanation.text, explanation.clause).making_point(name),
        None => remark,
    })
}

/// `T(1);` as a statement of a constructor of `T`.
fn is_mistaken_for_delegation<'a>(construction: Construction<'a>, class: Class<'a>) -> bool {
    let mut around = construction.node.ancestors();
    let user = around.find(|outer| !outer.is_wrapper() && !outer.is(Kind::CXXFunctionalCastExpr));
    let function = user.filter(|user| user.is(Kind::CompoundStmt)).and_then(Node::function).and_then(Function::of);
    function.is_some_and(|function| function.node.is(Kind::CXXConstructorDecl) && function.class() == Some(class))
}

/// The other constructors that the author wrote and that take as many arguments, copies and moves aside.
fn rivals<'a>(class: Class<'a>, construction: Construction<'a>, chosen: Function<'a>) -> Vec<Function<'a>> {
    let given = construction.given_arguments().count();
    let is_rival = |&other: &Function<'a>| {
        let is_transfer = matches!(class.role_of(other), Some(Special::CopyConstructor | Special::MoveConstructor));
        let is_same = other == chosen || other.template().is_some() && other.template() == chosen.template();
        let is_instantiation = other.template().is_some() && !other.node.in_pattern();
        let is_beside_the_point = is_transfer && construction.transfer().is_none();
        !is_same && !is_instantiation && !is_beside_the_point && !other.node.is_implicit() && takes(other, given)
    };
    class.constructors().filter(is_rival).collect()
}

/// Whether a function can be called with a number of arguments.
pub fn takes(function: Function<'_>, count: usize) -> bool {
    let is_required = |parameter: &Node<'_>| parameter.initializer().is_none() && !parameter.is_pack();
    let is_open = function.node.is_variadic() || function.parameters().any(Node::is_pack);
    function.parameters().filter(is_required).count() <= count && (is_open || count <= function.parameters().count())
}

/// An `explicit` constructor that fits the argument of a copy-initialization.
fn skipped_explicit<'a>(
    cx: &Context<'a>,
    construction: Construction<'a>,
    rivals: &[Function<'a>],
) -> Option<Function<'a>> {
    let node = construction.node;
    let mut around = node.ancestors().filter(|outer| !outer.is(Kind::CXXBindTemporaryExpr));
    let is_converted = around.next().is_some_and(|outer| {
        outer.is(Kind::ImplicitCastExpr) && outer.cast_kind().is_some_and(|kind| kind.is_user_defined())
    });
    let is_copied = construction.transfer().is_some()
        && matches!(destination::of(node), Destination::Variable(variable) if variable.is_copy_initialized())
        && node.as_written() != node;
    if node.is_list_initialization() || !is_converted && !is_copied {
        return None;
    }
    let argument = construction.arguments().next()?.as_written().ty()?;
    let fits = |rival: &Function<'a>| {
        let parameter = rival.parameters().next().and_then(Node::ty).map(Type::without_reference);
        parameter.is_some_and(|parameter| match &argument {
            Type::Array { of, .. } => parameter.pointee() == Some(of),
            _ => parameter.unqualified() == argument.clone().unqualified(),
        })
    };
    rivals.iter().copied().filter(fits).find(|&rival| is_explicit(cx, rival))
}

/// Clang's tree does not tell. One with a condition does not count.
fn is_explicit(cx: &Context<'_>, constructor: Function<'_>) -> bool {
    let written = constructor.node.name_offset().and_then(|name| cx.syntax.function_named_at(cx.syntax.token_at(name)));
    written
        .is_some_and(|written| cx.syntax.specifiers_among(written.lead, &["explicit"]).iter().any(|run| run.len() == 1))
}

/// Why a constructor template gets an argument that the copy constructor could have taken.
fn template_in_place_of_copy<'a>(
    program: &Program<'_, 'a>,
    construction: Construction<'a>,
    chosen: Function<'a>,
) -> Option<String> {
    let class = construction.class().filter(|_| chosen.template().is_some())?;
    let source = construction.arguments().next().filter(|_| construction.given_arguments().count() == 1)?.bare();
    let source_class = Class::of_object(source)?;
    let need = match source_class == class {
        true if source.ty()?.cv().constant => return None,
        true => "would have to add `const`",
        false if source_class.derives_from(class) => "needs a conversion to the base",
        false => return None,
    };
    Some(format!(
        "The constructor template matches {} exactly, and the copy constructor {need}. So the template wins, and no \
         copy constructor runs.",
        program.mention(source, "the argument")
    ))
}
