use std::collections::{BTreeMap, HashSet};

use crate::base::span::Span;
use crate::facts::CastKind;
use crate::facts::{Category, Complaint, Kind, Node};
use crate::rulekit::{Action, Context, Objection, Plan, Rewrite, Rule, code};
use crate::syntax::Run;
use crate::types::{Cv, Type};

pub static RULE: Rule = Rule {
    summary: "C-style and functional casts as the named cast they perform",
    explanation: "`(T)x` and `T(x)` perform the first of these that is allowed: a `const_cast`, a `static_cast`, \
        or a `reinterpret_cast`, the last two with a `const_cast` after them if need be. So one spelling may \
        convert a value, drop `const` or reinterpret memory, and the named cast tells which.",
    limits: "`T(x)` stays where it calls a constructor, and so does `T{x}`, which is no cast. A cast to or from an \
        inaccessible base class is kept, because no named cast can do it. In a template a cast is lowered only if \
        every instantiation performs the same one.",
    since: None,
    clause: "expr.cast",
    example: "const double ratio = 2.5;\nint whole = (int)ratio;\nchar* bytes = (char*)&ratio;\n(void)bytes;\n",
    action: Action { keeps_calls: true, ..Action::rewrite(plan) },
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Named {
    Const,
    Static,
    Reinterpret,
}

impl Named {
    fn keyword(self) -> &'static str {
        match self {
            Named::Const => "const_cast",
            Named::Static => "static_cast",
            Named::Reinterpret => "reinterpret_cast",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Performed {
    cast: Named,
    /// The qualifiers of the source, if a `const_cast` must follow to drop some of them.
    drops: Option<Cv>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    plan.needs_compiler(cx, "which cast a C-style cast performs");
    let mut casts = BTreeMap::<Span, Vec<Node<'_>>>::new();
    let is_cast = |node: &Node<'_>| matches!(node.kind(), Kind::CStyleCastExpr | Kind::CXXFunctionalCastExpr);
    for node in cx.facts.nodes().filter(|node| is_cast(node) && !node.is_synthetic()) {
        if let Some(span) = cx.editable(node).filter(|span| !cx.is_generated(span.start)) {
            casts.entry(span).or_default().push(node);
        }
    }
    let mut explained = HashSet::new();
    for (span, mut nodes) in casts {
        if nodes.iter().any(|node| !node.in_pattern()) {
            nodes.retain(|node| !node.in_pattern());
        }
        let Some(parts) = parts(cx, nodes[0], span).filter(|_| !nodes.iter().any(|&node| constructs(node))) else {
            continue;
        };
        let rewrite = lower(cx, &nodes, span, parts, plan.objections(span)).map(|(mut rewrite, does)| {
            if explained.insert(does) {
                rewrite.note(format!("{} {does}.", cx.syntax.quote(span)));
            }
            rewrite
        });
        plan.add_or_keep(span, rewrite);
    }
}

/// The type and the operand, if the text is a cast in either notation.
fn parts(cx: &Context<'_>, node: Node<'_>, span: Span) -> Option<(Run, Run)> {
    let (syntax, run) = (cx.syntax, cx.syntax.run(span));
    let operand = syntax.run(node.child(0)?.as_written().spelled_span()?);
    if node.is(Kind::CStyleCastExpr) {
        let ty = syntax.group(run.start).filter(|ty| syntax.word(run.start) == "(" && ty.end < run.end)?;
        return Some((ty.inside(), Run::new(ty.end, run.end)));
    }
    let is_enclosed =
        syntax.before(operand.start) == "(" && operand.end + 1 == run.end && operand.start > run.start + 1;
    (is_enclosed && syntax.word(run.start) != "auto").then(|| (Run::new(run.start, operand.start - 1), operand))
}

fn constructs(node: Node<'_>) -> bool {
    node.is(Kind::CXXFunctionalCastExpr) && node.child(0).is_some_and(|inner| inner.unwrapped().is_construction())
}

/// The rewrite, and what the cast does.
fn lower(
    cx: &Context<'_>,
    nodes: &[Node<'_>],
    span: Span,
    (ty, operand): (Run, Run),
    objections: &[Objection],
) -> Result<(Rewrite, &'static str), String> {
    let (syntax, node, quoted) = (cx.syntax, nodes[0], cx.syntax.quote(span));
    let mut performed =
        performed(node).ok_or(format!("Which cast {quoted} performs depends on a template argument."))?;
    if nodes.iter().any(|&other| self::performed(other) != Some(performed)) {
        return Err(format!("{quoted} performs different casts in different instantiations."));
    }
    if objections.contains(&Objection::Error(Complaint::Inaccessible)) {
        return Err(format!("{quoted} ignores that the base class is inaccessible, which no named cast can."));
    }
    // An alias can hide a qualifier from the types in the tree.
    match (objections.is_empty(), node.cast_kind()) {
        (true, _) => {}
        (false, Some(CastKind::NoOp)) if steps(node).all(|step| step == CastKind::NoOp || is_reading(step)) => {
            performed.cast = Named::Const
        }
        (false, _) => performed.drops = performed.drops.or(Some(Cv::CONST)),
    }
    let is_comma = node.child(0).is_some_and(|inner| inner.as_written_bare().operator() == ",");
    let operand = code![syntax.span(if is_comma { operand } else { cx.unparenthesized(operand) })];
    let (keyword, target) = (performed.cast.keyword(), syntax.span(ty));
    let cast = match performed.drops.and_then(|cv| still_qualified(cx, node, ty, cv)) {
        Some(step) => code!["const_cast<", target, format!(">({keyword}<{step}>("), operand, "))"],
        None => code![keyword, "<", target, ">(", operand, ")"],
    };
    let splits_argument = syntax.find(ty, ",").is_some() && cx.is_macro_argument(ty.start - 1);
    let (mut rewrite, site) = (Rewrite::at(span), cx.with_spare_parentheses(node, span));
    rewrite.replace(site, cx.spaced(site, cast.parenthesized_if(splits_argument)));
    Ok((rewrite, described(node, performed)))
}

/// Clang's names for the conversions that make up a cast, last first.
fn steps(cast: Node<'_>) -> impl Iterator<Item = CastKind> {
    std::iter::successors(Some(cast), |step| step.child(0).filter(|inner| inner.is_part_of_explicit_cast()))
        .filter_map(Node::cast_kind)
}

fn is_reading(step: CastKind) -> bool {
    matches!(step, CastKind::LValueToRValue | CastKind::ArrayToPointerDecay)
}

/// Whether a reference to an operand refers to the object that it names, and not to a converted temporary.
fn binds_directly(operand: Node<'_>) -> bool {
    let mut wrappers =
        std::iter::successors(Some(operand), |outer| outer.child(0)).take_while(|node| node.is_wrapper());
    operand.as_written().category() == Some(Category::Lvalue)
        && !wrappers.any(|node| node.is(Kind::MaterializeTemporaryExpr))
}

/// What a cast to a pointer or reference refers to, before and after.
fn referents(cast: Node<'_>) -> Option<(Type, Type)> {
    let (from, to) = (cast.child(0)?.as_written().ty()?, cast.ty()?);
    match (from, to) {
        both if cast.category() != Some(Category::Prvalue) => Some(both),
        (Type::Pointer { to: from, .. } | Type::Array { of: from, .. }, Type::Pointer { to, .. }) => Some((*from, *to)),
        (from @ Type::Function { .. }, Type::Pointer { to, .. }) => Some((from, *to)),
        _ => None,
    }
}

/// None if it depends on a template argument.
fn performed(cast: Node<'_>) -> Option<Performed> {
    let referents = referents(cast);
    let is_through_void = referents.as_ref().is_some_and(|(from, to)| {
        [from, to].iter().any(|ty| ty.name() == "void")
            && ![from, to].iter().any(|ty| matches!(ty, Type::Function { .. }))
    });
    let reinterprets = |step: CastKind| match step {
        CastKind::BitCast => !is_through_void,
        _ => matches!(
            step,
            CastKind::LValueBitCast
                | CastKind::IntegralToPointer
                | CastKind::PointerToIntegral
                | CastKind::ReinterpretMemberPointer
        ),
    };
    let drops = |(from, to): &(Type, Type)| {
        (from.cv().constant && !to.cv().constant || from.cv().volatile && !to.cv().volatile).then(|| from.cv())
    };
    let drops = referents.as_ref().and_then(drops);
    let is_same_object = steps(cast).all(|step| step == CastKind::NoOp || is_reading(step))
        && (cast.category() == Some(Category::Prvalue) || binds_directly(cast.child(0)?));
    let requalifies = referents.is_some_and(|(from, to)| {
        let mut levels = std::iter::successors(Some((&from, &to)), |(from, to)| from.pointee().zip(to.pointee()));
        levels.any(|(from, to)| from.cv() != to.cv())
    });
    match cast.cast_kind() {
        Some(CastKind::Dependent) if cast.type_text() != "void" => None,
        _ if is_same_object && requalifies => Some(Performed { cast: Named::Const, drops: None }),
        _ if steps(cast).any(reinterprets) => Some(Performed { cast: Named::Reinterpret, drops }),
        _ => Some(Performed { cast: Named::Static, drops }),
    }
}

/// The target type with the qualifiers that the source has.
fn still_qualified(cx: &Context<'_>, cast: Node<'_>, written: Run, cv: Cv) -> Option<Type> {
    let is_indirect = |ty: &Type| matches!(ty, Type::Pointer { .. } | Type::Reference { .. });
    let resolved = || {
        let spellings = cx.speller(cx.syntax.offset(written.start)).spellings(None, cast.ty());
        spellings.into_iter().next().filter(|ty| is_indirect(ty) && !cast.in_instance())
    };
    match Type::parse(&cx.syntax.spelling(written)).filter(is_indirect).or_else(resolved)? {
        Type::Pointer { to, class, .. } => {
            Some(Type::Pointer { to: Box::new(to.qualified(cv)), class, cv: Cv::default() })
        }
        Type::Reference { to, rvalue } => Some(to.qualified(cv).reference(rvalue)),
        _ => None,
    }
}

fn described(cast: Node<'_>, performed: Performed) -> &'static str {
    let has = |wanted: CastKind| steps(cast).any(|step| step == wanted);
    match performed.cast {
        Named::Const => "changes only whether the object may be modified through the result",
        Named::Reinterpret if performed.drops.is_some() => {
            "does two things: it reinterprets the memory and drops a qualifier"
        }
        Named::Static if performed.drops.is_some() => "does two things: it converts and drops a qualifier",
        Named::Reinterpret if has(CastKind::PointerToIntegral) => "gives the address as a number",
        Named::Reinterpret if has(CastKind::IntegralToPointer) => "takes a number for an address",
        Named::Reinterpret => "converts nothing: it takes the same memory for another type",
        Named::Static if has(CastKind::ToVoid) => "evaluates its operand and discards the value",
        Named::Static if has(CastKind::BaseToDerived) => {
            "trusts, without a check, that the object is of the derived class"
        }
        Named::Static if has(CastKind::FloatingToIntegral) => "drops the fraction",
        Named::Static if has(CastKind::ConstructorConversion) => "calls a constructor",
        Named::Static if has(CastKind::UserDefinedConversion) => "calls a conversion function",
        Named::Static => "is a conversion that the compiler checks, so a `static_cast`",
    }
}
