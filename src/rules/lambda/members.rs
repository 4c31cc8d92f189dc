//! The data member for each capture: its type, and how it is initialized without an extra copy or move.

use super::captures::Capture;
use super::placement::Home;
use super::{Closure, object};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::CastKind;
use crate::facts::{Category, Effects, Kind, Node};
use crate::rulekit::{Code, code};
use crate::rules::helpers::array_copy::copied_bounds;
use crate::syntax::Run;
use crate::types::{Cv, Type};

pub struct Member {
    pub name: String,
    pub span: Span,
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

pub fn declare(closure: &Closure<'_>, captures: &[Capture<'_>], home: &mut Home<'_>) -> Result<Vec<Member>, String> {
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
    captures.iter().map(|capture| member(closure, capture, home)).collect()
}

fn member(closure: &Closure<'_>, capture: &Capture<'_>, home: &mut Home<'_>) -> Result<Member, String> {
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
        None if capture.is_implicit => code![capture.name],
        None => code![syntax.find(syntax.run(capture.span), capture.name).map(|at| syntax.token_span(at))],
    };
    let has_effects = capture.initializer.is_some_and(|run| match capture.facts.first() {
        Some((_, value)) => Effects::of(
            value
                .unwrapped()
                .arguments()
                .next()
                .filter(|_| value.unwrapped().is(Kind::CXXConstructExpr))
                .unwrap_or(*value),
        )
        .changes_something(),
        None => run.len() > 1 && syntax.word(run.start + 2) != "move",
    });
    let type_of_value = type_expression(closure, capture, &value);
    if capture.is_pack {
        let is_pack = |&at: &usize| syntax.lookup(at).is_some_and(|found| syntax.is_pack(found));
        let source =
            capture.initializer.and_then(|run| run.iter().find(is_pack)).map_or(capture.name, |at| syntax.word(at));
        let ty = home.name_pack(closure, type_of_value, source);
        return Ok(Member {
            name,
            span: capture.span,
            ty,
            value: code!["{", value, "...}"],
            passing: Passing::Pack,
            has_effects,
        });
    }
    let known = known_type(closure, capture, home)
        .filter(|ty| !closure.objections.avoids_type_names || ty.is_built_in() && !closure.is_templated());
    let is_array = capture.facts.iter().any(|(field, _)| matches!(field.ty(), Some(Type::Array { .. })));
    let ty = match known.clone() {
        Some(ty) => ty,
        None if is_array => {
            return Err(format!(
                "`{name}` is an array to be copied element by element, and its type cannot be written here."
            ));
        }
        None => {
            let alias = home.name_type(closure, &format!("__{}_t", name.trim_start_matches('_')), type_of_value);
            if capture.by_reference && !capture.is_this() { alias.reference(false) } else { alias }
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
    Ok(Member { name, span: capture.span, ty, value, passing, has_effects })
}

/// The type of the member, if it can be written where the class goes.
fn known_type(closure: &Closure<'_>, capture: &Capture<'_>, home: &Home<'_>) -> Option<Type> {
    let (cx, at) = (closure.cx, closure.site.start);
    if capture.is_this() && !capture.by_reference && home.is_in_class() {
        return None;
    }
    let spell = |&(field, value): &(Node<'_>, Node<'_>)| {
        let resolved = if capture.by_reference && !capture.is_this() {
            value.ty().map(|ty| ty.reference(false))
        } else {
            field.ty()
        };
        let mut spellings = cx.speller(at).spellings(field.written_type(), resolved).into_iter();
        spellings.find_map(|ty| home.with_closures_named(closure, ty))
    };
    if !closure.is_templated() && !capture.facts.is_empty() {
        return spell(&capture.facts[0]);
    }
    if capture.is_this() {
        let seen_const =
            capture.facts.first().and_then(|(field, _)| field.ty()).map(|ty| ty.pointee().map_or(ty.cv(), Type::cv));
        let object = object::written_type(closure).map(|ty| ty.qualified(seen_const.unwrap_or_default()))?;
        return Some(if capture.by_reference { object.pointer() } else { object });
    }
    let declared = match capture.initializer {
        Some(run) => {
            let copied =
                if closure.syntax.word(run.start + 2) == "move" { Run::new(run.start + 4, run.end - 1) } else { run };
            let named = cx.named_type(copied).filter(|ty| !matches!(ty, Type::Array { .. }));
            let ty = closure.syntax.literal_type(run).map(Type::named).or(named)?;
            if capture.by_reference { ty } else { ty.unqualified() }
        }
        None => {
            let found = closure.syntax.lookup_from(capture.name, at).filter(|found| !closure.syntax.is_pack(found))?;
            // Inside another lambda the variable may be seen as `const`, and a forwarding reference hides a `&`.
            let is_relayed = closure.syntax.lambdas_around(closure.lambda.introducer.start).any(|outer| {
                found.name.start < closure.syntax.offset(outer.introducer.end)
                    && closure.syntax.word(outer.introducer.start + 1) != "&"
            });
            let is_usable = |ty: &Type| {
                !matches!(ty, Type::Reference { rvalue: true, .. })
                    && !ty.has_closure()
                    && !ty.any(&mut |inner| inner.name().starts_with("__") || inner.name() == "auto")
            };
            let ty = cx.declared_type(found).filter(is_usable)?.without_reference();
            let seen_const =
                capture.facts.first().and_then(|(field, _)| field.ty()).map(|ty| ty.without_reference().cv());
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
    let is_plain = declaration.is_none_or(|found| !is_nested && matches!(&found.what, crate::syntax::Declared::Variable { type_text, .. } if !type_text.contains(['&', '(']) && closure.syntax.opener(closure.syntax.token_at(found.name.start)).is_none_or(|open| closure.syntax.word(open) != "[")));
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
    let mut ways = capture.facts.iter().map(|&(_, value)| of(value));
    Ok(match (ways.next(), capture.initializer) {
        (Some(first), _) if ways.all(|other| other == first) => first,
        (Some(_), _) => Passing::InPlace,
        (None, Some(run)) if closure.syntax.word(run.start + 2) == "move" => Passing::Move,
        (None, Some(_)) => Passing::InPlace,
        (None, None) => Passing::Copy(Cv::CONST),
    })
}
