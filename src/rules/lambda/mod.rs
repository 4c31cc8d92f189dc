//! ```cpp
//! auto add = [rate, &sum](int n) { sum += n * rate; };
//! ```
//! becomes
//! ```cpp
//! class __lambda_add {
//!     int rate;
//!     int& sum;
//!
//! public:
//!     __lambda_add(int rate, int& sum) : rate(rate), sum(sum) {}
//!     void operator()(int n) const { sum += n * rate; }
//! };
//! auto add = __lambda_add(rate, sum);
//! ```

mod brief;
mod call;
mod captures;
mod class;
mod conversion;
mod imports;
mod members;
mod notes;
mod object;
mod placement;
mod traits;
mod uses;

use std::collections::{HashMap, HashSet};

use self::placement::Placement;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{self, Complaint, Kind};
use crate::rulekit::{Action, Context, Objection, Plan, Rewrite, Rule};
use crate::syntax::{CaptureSyntax, Declared, Lambda, Syntax, TokenId};

pub static RULE: Rule = Rule {
    summary: "A lambda as its closure class and an object of it",
    explanation: "Each lambda expression defines a class of its own and makes an object of it. The captures are its \
        data members, initialized where the lambda is written. The body is its call operator, which is `const` \
        unless the lambda is `mutable`, and a template if a parameter is `auto`. A lambda without captures also \
        converts to a function pointer. \
        Under `explain` the lambda stays, with a remark where it matters what is copied, and when.",
    limits: "A real closure has no constructor and cannot be assigned if it captures; the class shows the conversion \
        to a function pointer, the deleted assignment and `constexpr` where the example can use them. A local class \
        cannot hold a member template, so a generic lambda's class moves out of its function, and is kept if its \
        body needs more of that function than can be passed in. A lambda is also kept where the example asks what \
        only a real closure type can answer, and in a default template argument, where each use makes a new type.",
    since: Some(Standard::Cxx11),
    clause: "expr.prim.lambda.closure",
    example: "int rate = 2, sum = 0;\nauto add = [rate, &sum](int n) { sum += n * rate; };\nadd(5);\n",
    action: Action { in_brief: Some(brief::remark), ..Action::rewrite(plan) },
};

/// One lambda while it is being lowered.
struct Closure<'a> {
    cx: &'a Context<'a>,
    syntax: &'a Syntax,
    lambda: &'a Lambda,
    site: Span,
    name: &'a str,
    written: Vec<CaptureSyntax>,
    /// The lambda as written, unless the compiler has no tree for it.
    pattern: Option<facts::Lambda<'a>>,
    /// In a template, its instantiations; elsewhere `pattern`. None if an error touches the lambda.
    resolved: Vec<facts::Lambda<'a>>,
    objections: Objections,
    others: &'a Others,
}

/// What the compiler's refusals of earlier forms ask for.
#[derive(Clone, Copy)]
struct Objections {
    /// Whether `constexpr` must be written, or must not be.
    is_constexpr: Option<bool>,
    avoids_type_names: bool,
    moves_out: bool,
}

/// What is decided about all lambdas, each known by its offset.
#[derive(Default)]
struct Others {
    names: HashMap<usize, String>,
    kept: HashMap<usize, String>,
    /// Those lowered so far whose class is no template, and the text in which its name is in scope.
    nameable: HashMap<usize, (Span, bool)>,
    template_arguments: HashSet<usize>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut others =
        Others { names: names(cx), template_arguments: traits::template_arguments(cx), ..Others::default() };
    // An inner lambda is lowered on the assumption that the one around it is, so each that is kept means another round.
    let rewrites = loop {
        let (kept_before, mut rewrites) = (others.kept.len(), Vec::new());
        others.nameable.clear();
        for lambda in &cx.syntax.lambdas {
            let site = cx.syntax.span(lambda.run());
            if others.kept.contains_key(&site.start) {
                continue;
            }
            match lower(cx, plan, lambda, &others).and_then(|lowered| plan.refusal(&lowered.0).map_or(Ok(lowered), Err))
            {
                Ok((rewrite, scope)) => {
                    others.nameable.extend(scope.map(|scope| (site.start, scope)));
                    rewrites.push(rewrite);
                }
                Err(reason) => drop(others.kept.insert(site.start, reason)),
            }
        }
        if others.kept.len() == kept_before {
            break rewrites;
        }
    };
    for rewrite in rewrites {
        plan.add(rewrite);
    }
    for site in cx.syntax.lambdas.iter().map(|lambda| cx.syntax.span(lambda.run())) {
        others.kept.remove(&site.start).into_iter().for_each(|reason| plan.keep(site, reason));
    }
    plan.keep_unseen(cx, cx.facts.written().filter(|node| node.is(Kind::LambdaExpr)));
}

fn lower(
    cx: &Context<'_>,
    plan: &Plan<'_>,
    lambda: &Lambda,
    others: &Others,
) -> Result<(Rewrite, Option<(Span, bool)>), String> {
    let closure = Closure::new(cx, lambda, plan.objections(cx.syntax.span(lambda.run())), others)?;
    let mut rewrite = Rewrite::at(closure.site);
    let captures = captures::find(&closure, &mut rewrite)?;
    let generic = call::template_parameters(&closure, &mut rewrite);
    if closure.is_in_expansion() && cx.syntax.has_word(lambda.body, "static") {
        return Err("A pack expansion repeats it, and each repetition has static variables of its own.".to_owned());
    }
    let needs_template =
        !generic.is_empty() || closure.is_in_expansion() || captures.iter().any(|capture| capture.is_pack);
    let mut placement = Placement::choose(&closure, plan, needs_template || closure.objections.moves_out);
    let mut members = members::declare(&closure, &captures, &mut placement)?;
    traits::check(&closure, &members)?;
    object::redirect(&closure, &captures, &mut rewrite);
    uses::adjust(&closure, &captures, &mut placement, &mut rewrite)?;
    let call = call::Operator::new(&closure, &captures, generic, &placement);
    placement.import(&closure, &captures, &call, &mut members, &mut rewrite)?;
    notes::explain(&closure, &captures, &members, &call, &placement, &mut rewrite);
    class::write(&closure, &members, &call, &placement, &mut rewrite)?;
    Ok((rewrite, placement.scope(&closure)))
}

impl<'a> Closure<'a> {
    fn new(
        cx: &'a Context<'a>,
        lambda: &'a Lambda,
        objections: &[Objection],
        others: &'a Others,
    ) -> Result<Closure<'a>, String> {
        let (syntax, site) = (cx.syntax, cx.syntax.span(lambda.run()));
        let written = lambda.captures(syntax).ok_or("Its captures cannot be read.")?;
        let is_stuck =
            |inner: &Lambda| inner.has_captures() && others.kept.contains_key(&syntax.offset(inner.introducer.start));
        if !written.is_empty() && syntax.lambdas_in(lambda.body).any(is_stuck) {
            return Err("A lambda inside it is kept, which could not capture the members of a class.".to_owned());
        }
        if cx.is_stringized(site) {
            return Err("A macro prints its spelling, which must not change.".to_owned());
        }
        if syntax.is_in_template_head(lambda.introducer.start) {
            return Err(
                "Each use of this template head makes a new closure type, and a class would be one type for all."
                    .to_owned(),
            );
        }
        if lambda.is_in_alias_template(syntax) {
            return Err(
                "Each use of the alias makes a new closure type, and a class would be one type for all.".to_owned()
            );
        }
        let all = || cx.facts.at(Kind::LambdaExpr, site.start);
        if all().filter(|node| node.in_macro() && !node.in_instance() && !node.is_synthetic()).nth(1).is_some() {
            return Err("A macro repeats it, and each repetition is a closure type of its own.".to_owned());
        }
        let is_sure = cx
            .facts
            .errors()
            .all(|error| !site.has(error.span.start) || error.complaint() == Complaint::AssignsToConstant);
        // Clang drops, without a word, what uses a variable whose declaration it refused.
        let is_dropped = |at: TokenId| {
            let is_local = syntax.lookup(at).is_some_and(|found| {
                matches!(found.what, Declared::Variable { is_constant: false, .. }) && !site.has(found.name.start)
            });
            syntax.is_free_name(at) && is_local && cx.facts.at(Kind::DeclRefExpr, syntax.offset(at)).next().is_none()
        };
        let is_sure = is_sure && (cx.facts.is_clean() || !lambda.body.iter().any(is_dropped));
        let resolved = all().filter(|node| is_sure && !node.in_pattern()).filter_map(facts::Lambda::of).collect();
        let wants_constexpr = |objection: &Objection| match objection.complaint()? {
            Complaint::NotConstant => Some(true),
            Complaint::CannotBeConstexpr => Some(false),
            _ => None,
        };
        let others_count = objections.iter().filter(|objection| wants_constexpr(objection).is_none()).count();
        let objections = Objections {
            is_constexpr: objections.iter().rev().find_map(wants_constexpr),
            avoids_type_names: others_count > 0,
            moves_out: others_count > 1,
        };
        let name = others.names.get(&site.start).map_or("", String::as_str);
        Ok(Closure {
            cx,
            syntax,
            lambda,
            site,
            name,
            written,
            pattern: all().find(|node| !node.in_instance()).and_then(facts::Lambda::of),
            resolved,
            objections,
            others,
        })
    }

    /// Whether its types can differ between instantiations of something around it.
    fn is_templated(&self) -> bool {
        self.pattern.is_some_and(|pattern| pattern.node.in_pattern())
    }

    /// Whether it names a pack that it does not expand, so that an expansion around it makes a closure for each element.
    fn is_in_expansion(&self) -> bool {
        let (syntax, run) = (self.syntax, self.lambda.run());
        !syntax.has_word(run, "...")
            && run
                .iter()
                .any(|at| syntax.is_free_name(at) && syntax.lookup(at).is_some_and(|found| syntax.is_pack(found)))
    }

    /// Whether a token belongs to this lambda's own function, and not to a lambda or class inside it.
    fn owns(&self, at: TokenId) -> bool {
        self.lambda.owns(self.syntax, at)
    }

    /// The lambda around it, if that becomes a class too.
    fn lowered_outer(&self) -> Option<&'a Lambda> {
        let outer = self.syntax.lambdas_around(self.lambda.introducer.start).next();
        outer.filter(|outer| !self.others.kept.contains_key(&self.syntax.offset(outer.introducer.start)))
    }
}

/// Names each class for the variable that holds its object, and numbers the rest.
fn names(cx: &Context<'_>) -> HashMap<usize, String> {
    let syntax = cx.syntax;
    let holder = |lambda: &Lambda| lambda.holder(syntax);
    let mut lambdas: Vec<&Lambda> = syntax.lambdas.iter().collect();
    lambdas.sort_by_key(|lambda| lambda.introducer.start);
    let is_only = lambdas.iter().filter(|lambda| holder(lambda).is_none()).count() == 1;
    let (mut names, mut taken, mut counts) = (HashMap::new(), HashSet::new(), HashMap::<Option<&str>, usize>::new());
    for lambda in lambdas {
        let count = counts.entry(holder(lambda)).and_modify(|count| *count += 1).or_insert(1);
        let stem = match holder(lambda).map(|name| name.trim_start_matches('_')) {
            Some(name) if *count == 1 => format!("__lambda_{name}"),
            Some(name) => format!("__lambda_{name}_{count}"),
            None if is_only => "__lambda".to_owned(),
            None => format!("__lambda_{count}"),
        };
        let name = cx.fresh(&stem, |name| taken.contains(name));
        taken.insert(name.clone());
        names.insert(syntax.offset(lambda.introducer.start), name);
    }
    names
}
