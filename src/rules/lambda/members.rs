//! The data member for each capture: its type, and how it is initialized without an extra copy or move.

use super::captures::Capture;
use super::placement::Placement;
use super::{Closure, object};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{self, CastKind, Category, Effects, Kind, Node};
use crate::rulekit::{Code, code};
use crate::rules::helpers::array_copy::copied_bounds;
use crate::syntax::{CaptureMode, Declaration, Declared, Run, TokenId};
use crate::types::{Cv, Type};

pub struct Member {
    pub name: String,
    pub span: Span,
    /// What stands for it between the brackets.
    pub entry: Option<Run>,
    pub ty: Type,
    /// The expression that it is initialized from.
    pub value: Code,
    pub passing: Passing,
    /// Whether its initializer does something that another's could observe.
    pub has_effects: bool,
}

#[derive(Clone, PartialEq)]
pub enum Passing {
    /// A scalar or a reference.
    Plain,
    Copy(Cv),
    Move,
    Elements(Vec<usize>),
    /// Only an aggregate can have it built where it stays.
    InPlace,
    Pack,
}

pub fn declare(
    closure: &Closure<'_>,
    captures: &[Capture<'_>],
    placement: &mut Placement<'_>,
) -> Result<Vec<Member>, String> {
    match captures.iter().filter(|capture| capture.is_pack).count() {
        0 => {}
        1 if closure.cx.standard >= Standard::Cxx14 => {}
        1 => {
            return Err(
                "A class cannot have a pack of members, and C++11 has no `std::index_sequence` to unpack a tuple."
                    .to_owned(),
            );
        }
        _ => {
            return Err(
                "A class cannot have a pack of members, and this lambda captures more than one pack.".to_owned()
            );
        }
    }
    let mut members: Vec<Member> =
        captures.iter().map(|capture| member(closure, capture, placement)).collect::<Result<_, _>>()?;
    // C++26 lets captures repeat `_`, but not the parameters of a constructor, [basic.scope.scope].
    let placeholders: Vec<_> = members.iter_mut().filter(|member| member.name == "_").collect();
    if placeholders.len() > 1 {
        for (placeholder, number) in placeholders.into_iter().zip(1..) {
            placeholder.name = closure.cx.fresh(&format!("__unused{number}"), |_| false);
        }
    }
    Ok(members)
}

fn member(closure: &Closure<'_>, capture: &Capture<'_>, placement: &mut Placement<'_>) -> Result<Member, String> {
    let (cx, syntax) = (closure.cx, closure.syntax);
    let name = if capture.is_this() {
        object::member_name(closure, capture.by_reference)
    } else if capture.is_used_as_constant(closure) {
        cx.fresh(&format!("__{}", capture.name), |_| false)
    } else {
        capture.name.to_owned()
    };
    let value = match capture.initializer {
        Some(run) => code![syntax.span(run)],
        None if capture.is_this() => code![object::outside(closure, capture.by_reference)],
        None if capture.is_implicit => code![object::reach_from_outer(closure, capture.name), capture.name],
        None => code![syntax.find(syntax.run(capture.span), capture.name).map(|at| syntax.token_span(at))],
    };
    let has_effects = capture.initializer.is_some_and(|run| match capture.facts.first() {
        Some(facts::Capture { value, .. }) => Effects::of(
            value
                .unwrapped()
                .arguments()
                .next()
                .filter(|_| value.unwrapped().is(Kind::CXXConstructExpr))
                .unwrap_or(*value),
        )
        .changes_something(),
        None => run.len() > 1 && syntax.moved_operand(run).is_none(),
    });
    let entry = (!capture.is_implicit).then(|| syntax.run(capture.span));
    let type_of_value = type_expression(closure, capture, &value);
    if capture.is_pack {
        let is_pack = |&at: &TokenId| syntax.lookup(at).is_some_and(|found| syntax.is_pack(found));
        let source = capture.initializer.and_then(|run| run.iter().find(is_pack));
        let source = source.map_or(capture.name, |at| syntax.identifier(at));
        let keeps_order = has_observable_order(capture);
        if keeps_order && cx.standard < Standard::Cxx17 {
            return Err(format!(
                "A class cannot have a pack of members, and a tuple would not make and destroy the copies of `{name}` in their order."
            ));
        }
        if keeps_order && !is_captured_in_order(capture) {
            return Err(format!(
                "The compiler chooses the order of implicit captures, and does not copy the elements of `{name}` one after another."
            ));
        }
        let ty = placement.name_pack(closure, type_of_value, source, keeps_order);
        let value = if keeps_order { code!["{{", value, "}...}"] } else { code!["{", value, "...}"] };
        return Ok(Member { name, span: capture.span, entry, ty, value, passing: Passing::Pack, has_effects });
    }
    let known = known_type(closure, capture, placement)
        .filter(|ty| !closure.objections.avoids_type_names || ty.is_built_in() && !closure.is_templated());
    let is_array = capture.facts.iter().any(|member| member.copies_array());
    let ty = match known.clone() {
        Some(ty) => ty,
        None if is_array => {
            return Err(format!(
                "`{name}` is an array to be copied element by element, and its type cannot be written here."
            ));
        }
        None => {
            let stem = format!("__{}_t", name.trim_start_matches('_'));
            let object = unchecked_type(closure, capture, placement)
                .unwrap_or_else(|| placement.name_type(closure, &stem, type_of_value));
            if capture.by_reference && !capture.is_this() { object.reference(false) } else { object }
        }
    };
    let passing = passing(closure, capture, &ty)?;
    let has_lambda =
        capture.initializer.is_some_and(|run| syntax.lambdas_in(run).next().is_some() || syntax.has_word(run, "this"));
    let needs_proof = known.is_some()
        && (!ty.is_built_in() || closure.is_templated())
        && !has_lambda
        && !capture.is_this()
        && cx.facts.is_clean();
    let value = match needs_proof {
        true => {
            let spelled = capture.initializer.map_or(capture.name.to_owned(), |run| syntax.spelling(run));
            value.proved(&ty, &spelled, capture.initializer.is_some() && ty.pointee().is_some())
        }
        false => value,
    };
    Ok(Member { name, span: capture.span, entry, ty, value, passing, has_effects })
}

/// Whether the example could tell in which order the elements of a pack are made and destroyed.
fn has_observable_order(pack: &Capture<'_>) -> bool {
    let is_inert = |ty: Type| ty.is_reference() || ty.is_scalar() || ty.holds_only_data();
    pack.facts.iter().any(|member| !member.member_type().is_some_and(is_inert))
}

/// Clang captures implicitly in the order in which it comes upon the uses, which a right fold reverses.
fn is_captured_in_order(pack: &Capture<'_>) -> bool {
    let element = |member: &facts::Capture<'_>| member.source().and_then(Node::target).map(Node::key);
    let neighbours = pack.facts.iter().zip(pack.facts.iter().skip(1));
    let mut of_one_closure = neighbours.filter(|(first, second)| first.field.parent() == second.field.parent());
    !pack.is_implicit
        || of_one_closure.all(|(first, second)| {
            element(first) < element(second) && first.field.position().abs_diff(second.field.position()) == 1
        })
}

/// `decltype(x) x;` reads best, but it changes the meaning of `x` in the class, [class.member.lookup]. So it serves
/// only in a fragment that no compiler will be given.
fn unchecked_type(closure: &Closure<'_>, capture: &Capture<'_>, placement: &Placement<'_>) -> Option<Type> {
    let (cx, syntax) = (closure.cx, closure.syntax);
    let is_fragment = cx.facts.errors().next().is_some() || cx.facts.is_empty() && !syntax.mentions("main");
    let is_rewritten = |run: Run| syntax.lambdas_in(run).next().is_some() || syntax.has_word(run, "this");
    if !is_fragment || placement.is_moved || capture.is_this() || capture.initializer.is_some_and(is_rewritten) {
        return None;
    }
    let moved = capture.initializer.and_then(|run| syntax.moved_operand(run)).filter(|operand| operand.len() == 1);
    let value = capture.initializer.map_or(capture.name.to_owned(), |run| syntax.spelling(moved.unwrap_or(run)));
    let is_unknown_variable = moved.is_some_and(|operand| syntax.lookup(operand.start).is_none());
    let ty = match is_unknown_variable {
        true => code![format!("decltype({value})")],
        false => type_expression(closure, capture, &code![value]),
    };
    Some(Type::named(&ty.texts().collect::<String>()))
}

/// The type of the member, if it can be written where the class goes.
fn known_type(closure: &Closure<'_>, capture: &Capture<'_>, placement: &Placement<'_>) -> Option<Type> {
    let (cx, at) = (closure.cx, closure.site.start);
    if capture.is_this() && !capture.by_reference && placement.is_in_class() {
        return None;
    }
    let spell = |member: &facts::Capture<'_>| {
        let resolved = match capture.by_reference && !capture.is_this() {
            true => member.value.ty().map(|ty| ty.reference(false)),
            false => member.member_type(),
        };
        let mut spellings = cx.speller(at).spellings(member.written_member_type(), resolved).into_iter();
        spellings.find_map(|ty| placement.with_closures_named(closure, ty))
    };
    if !closure.is_templated() && !capture.facts.is_empty() {
        return spell(&capture.facts[0]);
    }
    if capture.is_this() {
        let seen_const = capture
            .facts
            .first()
            .and_then(|member| member.member_type())
            .map(|ty| ty.pointee().map_or(ty.cv(), Type::cv));
        let object = object::written_type(closure).map(|ty| ty.qualified(seen_const.unwrap_or_default()))?;
        return Some(if capture.by_reference { object.pointer() } else { object });
    }
    let declared = match capture.initializer {
        Some(run) => {
            let copied = closure.syntax.moved_operand(run).unwrap_or(run);
            let named = cx.named_type(copied).filter(|ty| !matches!(ty, Type::Array { .. }));
            let ty = closure.syntax.literal_type(run).map(Type::named).or(named)?;
            if capture.by_reference { ty } else { ty.unqualified() }
        }
        None => {
            let found = closure.syntax.lookup_from(capture.name, at).filter(|found| !closure.syntax.is_pack(found))?;
            // Inside another lambda the variable may be seen as `const`, and a forwarding reference hides a `&`.
            let is_relayed = closure.syntax.lambdas_around(closure.lambda.introducer.start).any(|outer| {
                found.name.start < closure.syntax.offset(outer.introducer.end)
                    && outer.mode_of(closure.syntax, capture.name) != Some(CaptureMode::Reference)
            });
            let is_usable = |ty: &Type| {
                !matches!(ty, Type::Reference { rvalue: true, .. })
                    && !ty.has_closure()
                    && !ty.any(&mut |inner| inner.name().starts_with("__") || inner.name() == "auto")
            };
            let ty = cx.declared_type(found).filter(is_usable)?.without_reference();
            let seen_const =
                capture.facts.first().and_then(|member| member.member_type()).map(|ty| ty.without_reference().cv());
            if is_relayed && capture.by_reference { ty.qualified(seen_const?) } else { ty }
        }
    };
    Some(if capture.by_reference { declared.reference(false) } else { declared })
}

/// The member's type without naming it; for a capture by reference, the type referred to.
fn type_expression(closure: &Closure<'_>, capture: &Capture<'_>, value: &Code) -> Code {
    let (cx, value) = (closure.cx, value.clone());
    let declaration = closure.syntax.lookup_from(capture.name, closure.site.start);
    let is_nested = closure.syntax.lambdas_around(closure.lambda.introducer.start).next().is_some();
    let is_plain_object = |found: &Declaration| {
        matches!(&found.what, Declared::Variable { type_text, .. } if !type_text.contains(['&', '(']))
            && closure.syntax.bracket_around(found) != "["
    };
    let is_plain = declaration.is_none_or(|found| !is_nested && is_plain_object(found));
    match capture {
        Capture { is_pack: true, by_reference: true, .. } => code!["decltype((", value, "))"],
        Capture { name: "this", by_reference: true, .. } => code!["decltype(", value, ")"],
        Capture { initializer: Some(_), by_reference: false, .. } => {
            cx.transformed("decay", code!["decltype(", value, ")"])
        }
        Capture { initializer: None, .. }
            if is_plain && !capture.is_this() && (declaration.is_some() || !cx.facts.is_clean()) =>
        {
            code!["decltype(", value, ")"]
        }
        Capture { by_reference: true, .. } => cx.transformed("remove_reference", code!["decltype((", value, "))"]),
        _ => cx.transformed("remove_reference", code!["decltype(", value, ")"]),
    }
}

fn passing(closure: &Closure<'_>, capture: &Capture<'_>, ty: &Type) -> Result<Passing, String> {
    if matches!(ty, Type::Array { .. }) {
        let bounds = copied_bounds(ty);
        return bounds.map(Passing::Elements).ok_or(format!(
            "The array `{}` would have to be copied one element at a time, and has too many.",
            capture.name
        ));
    }
    if ty.is_reference() || ty.is_scalar() || capture.is_this() && capture.by_reference {
        return Ok(Passing::Plain);
    }
    let of = |value: Node<'_>| {
        let made = value.unwrapped();
        let is_copy = made.is(Kind::CXXConstructExpr)
            && made.arguments().next().is_some_and(|from| from.unwrapped().category() != Some(Category::Prvalue));
        let Some(Type::Function { parameters, .. }) = Type::parse(made.signature()).filter(|_| is_copy) else {
            let is_scalar = value.casts(CastKind::LValueToRValue) || value.ty().is_some_and(|ty| ty.is_scalar());
            return match (is_scalar, closure.is_templated()) {
                (true, false) => Passing::Plain,
                _ if capture.initializer.is_none() => Passing::Copy(Cv::CONST),
                _ => Passing::InPlace,
            };
        };
        match parameters.first() {
            Some(Type::Reference { rvalue: true, .. }) => Passing::Move,
            Some(Type::Reference { to, .. }) => Passing::Copy(to.cv()),
            _ => Passing::Copy(Cv::CONST),
        }
    };
    let mut ways = capture.facts.iter().map(|member| of(member.value));
    Ok(match (ways.next(), capture.initializer) {
        (Some(first), _) if ways.all(|other| other == first) => first,
        (Some(_), _) => Passing::InPlace,
        (None, Some(run)) if closure.syntax.moved_operand(run).is_some() => Passing::Move,
        (None, Some(_)) => Passing::InPlace,
        (None, None) => Passing::Copy(Cv::CONST),
    })
}
