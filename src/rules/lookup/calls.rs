//! Calls whose function is decided by where lookup does and does not look.
//!
//! ```cpp
//! oven.heat(180.5);  // calls Oven::heat(int)
//! ```

use super::names;
use crate::base::span::Span;
use crate::facts::{Call, Class, Function, Home, Kind, Node};
use crate::rulekit::{Context, Decision, Rank, Remark};
use crate::rules::helpers::resolution::{
    Contest, Types, associated_functions, candidates, full_name, scoped_name, verb,
};

/// One call of the example's own function.
struct Lookup<'a> {
    cx: &'a Context<'a>,
    call: Call<'a>,
    contest: Contest<'a>,
    candidates: Vec<Function<'a>>,
    is_qualified: bool,
    /// What the bare name finds in each scope around the call. Nothing for `object.name()`.
    levels: Vec<Vec<Node<'a>>>,
}

/// A note, its clause and its rank.
type Finding = (String, &'static str, Rank);

pub fn remark<'a>(cx: &'a Context<'a>, call: Call<'a>, span: Span) -> Option<Remark> {
    let spelled = call.callee.spelled_span().and_then(|callee| cx.syntax.name_in(callee, call.name()));
    let has_written_object =
        !call.is_operator() && call.object().is_some_and(|object| !object.unwrapped().is_implicit());
    let lookup = Lookup {
        cx,
        call,
        contest: Contest::of_call(cx, call)?,
        candidates: candidates(cx, call),
        is_qualified: spelled.is_some_and(|name| name.is_qualified()),
        levels: if has_written_object { Vec::new() } else { call.callee.look_up(call.name()) },
    };
    let checks: [fn(&Lookup<'a>) -> Option<Finding>; 9] = [
        Lookup::skipped_base,
        Lookup::declared_later,
        Lookup::argument_dependent,
        Lookup::hidden_in_base,
        Lookup::without_arguments_namespaces,
        Lookup::hidden_outside,
        Lookup::brought_in,
        Lookup::default_argument,
        Lookup::in_own_scope,
    ];
    let findings = checks.iter().filter_map(|check| check(&lookup));
    let (note, clause, rank) = findings.min_by_key(|(_, _, rank)| std::cmp::Reverse(*rank))?;
    let chosen = lookup.contest.chosen;

    let comment = format!("{} {}", verb(call), lookup.name(chosen));
    let point = format!("{comment} {clause}");
    Some(Remark::new(span, rank).comment(comment).note(note, clause).about(Decision::Callee).making_point(point))
}

impl<'a> Lookup<'a> {
    fn chosen(&self) -> Function<'a> {
        self.contest.chosen.overload()
    }

    /// With `::` before a global function that has namesakes in other scopes.
    fn name(&self, function: Function<'a>) -> String {
        let is_global =
            function.node.namespaces().next().is_none() && matches!(function.node.home(), Home::Namespace(_));
        let is_elsewhere = |other: Node<'a>| other.entity().home() != function.node.home();
        let needs_scope = is_global && self.cx.facts.declarations_named(function.name()).any(is_elsewhere);
        format!("{}{}", if needs_scope { "::" } else { "" }, full_name(self.cx, function))
    }

    fn is_unqualified(&self) -> bool {
        !self.is_qualified && !self.call.is_operator()
    }

    /// Of some functions that are no candidates, the one that a reader would expect most.
    fn missed(&self, outsiders: impl Iterator<Item = Function<'a>>) -> Option<(Function<'a>, bool)> {
        let viable =
            outsiders.filter(|outsider| !self.candidates.contains(outsider) && self.contest.is_viable(*outsider));
        viable.map(|outsider| (outsider, self.contest.would_lose_to(outsider))).min_by_key(|(_, is_better)| !is_better)
    }

    fn skipped_base(&self) -> Option<Finding> {
        let note =
            names::skipped_base(self.cx, self.call.callee, self.chosen().node).filter(|_| self.is_unqualified())?;
        Some((note, "temp.dep", Rank::Surprising))
    }

    fn declared_later(&self) -> Option<Finding> {
        let chosen = self.chosen();
        let all = self.cx.facts.declarations_named(self.call.name()).filter_map(Function::of).map(Function::overload);
        let later = all.filter(|other| {
            matches!(other.node.home(), Home::Namespace(_))
                && other.node.home() == chosen.node.home()
                && other.node.name_offset() > self.call.node.start()
        });
        let (later, _) = self.missed(later).filter(|(_, is_better)| *is_better)?;
        let name = self.name(later);
        Some(match (self.call.node.in_instance(), self.call.is_dependent() && !self.is_qualified) {
            (true, true) => {
                let note = format!(
                    "`{name}` would match better, but it is declared after the template. At \
                         instantiation only argument-dependent lookup can add functions, and these arguments \
                         do not lead it there."
                );
                (note, "temp.dep.candidate", Rank::Surprising)
            }
            (true, false) => {
                let why = if self.is_qualified { "is qualified" } else { "depends on no template parameter" };
                (
                    format!(
                        "The call {why}, so its name is looked up where the template is defined. \
                             `{name}` would match better, but it is declared later."
                    ),
                    "temp.res",
                    Rank::Surprising,
                )
            }
            _ => (
                format!("`{name}` would match better, but it is declared after this call, and so is no candidate."),
                "basic.lookup.unqual",
                Rank::Surprising,
            ),
        })
    }

    fn argument_dependent(&self) -> Option<Finding> {
        let chosen = self.chosen();
        if !self.call.node.uses_argument_dependent_lookup() {
            return None;
        }
        let types = Types { facts: self.cx.facts, near: self.call.node };
        let associated = self
            .contest
            .arguments()
            .iter()
            .filter_map(|argument| argument.ty.as_ref())
            .flat_map(|ty| types.associated(ty));
        let associated: Vec<_> = associated.collect();
        let path = chosen.node.namespace_path();
        let mut declarations =
            self.cx.facts.declarations_named(chosen.name()).filter(|other| other.entity() == chosen.node);
        let is_only_a_friend = declarations.all(|declaration| matches!(declaration.home(), Home::Friend(_)));
        let why = match (chosen.node.home(), associated.iter().find(|entity| entity.namespace_path() == path)) {
            (Home::Friend(class), _) if is_only_a_friend => {
                format!(", which alone finds a friend declared only in `{}`", class.name())
            }
            (_, Some(entity)) if path.is_empty() => format!(", since `{}` is in the global namespace", entity.name()),
            (_, Some(entity)) => format!(", since `{}` is in `{}`", entity.name(), path.join("::")),
            _ => String::new(),
        };
        let is_later = chosen.node.name_offset() > self.call.node.start() && self.call.node.in_instance();
        let when = if is_later { "is declared after the template, but is found at instantiation" } else { "is found" };
        let rival = self.contest.explain(&self.candidates).filter(|explanation| explanation.rank > Rank::Routine);
        let rank = if self.call.is_operator() && rival.is_none() { Rank::Routine } else { Rank::Surprising };
        let reason = rival.map_or(String::new(), |explanation| format!(" {}", explanation.text));
        let note = format!("`{}` {when} by argument-dependent lookup{why}.{reason}", self.name(chosen));
        Some((note, "basic.lookup.argdep", rank))
    }

    fn hidden_in_base(&self) -> Option<Finding> {
        let chosen = self.chosen();
        let class =
            chosen.class().filter(|_| !chosen.node.is(Kind::CXXConversionDecl) && chosen.name() != "operator=")?;
        let inherited = class.lineage().into_iter().skip(1).flat_map(|base| base.members_named(chosen.name()));
        let is_replaced = |hidden: &Function<'a>| {
            self.candidates.iter().any(|own| {
                own.parameter_types() == hidden.parameter_types() && own.is_template() == hidden.is_template()
            })
        };
        let (hidden, is_better) =
            self.missed(inherited.map(Node::entity).filter_map(Function::of).filter(|hidden| !is_replaced(hidden)))?;
        let base = hidden.class().map_or("", Class::name);
        let although = if is_better { ", although it would match better" } else { "" };
        let note = format!(
            "`{}` declares `{name}`, which hides every `{name}` of its bases. `{}` is no \
                 candidate{although}; `using {base}::{name};` would make it one.",
            class.name(),
            self.name(hidden),
            name = chosen.name(),
        );
        Some((note, "class.member.lookup", if is_better { Rank::Surprising } else { Rank::Selecting }))
    }

    fn without_arguments_namespaces(&self) -> Option<Finding> {
        let first = self.levels.first().and_then(|level| level.first());
        let why = match first.map(|found| found.home()) {
            _ if self.call.is_operator() => return None,
            _ if self.is_qualified && self.chosen().class().is_none() => "A qualified name",
            _ if self.call.is_callee_parenthesized() => "A name in parentheses",
            Some(Home::Class(_)) if !self.is_qualified => "A name that finds a member",
            Some(Home::Block(_)) if first?.is_function() && !self.is_qualified => {
                "A name that finds a declaration in a block"
            }
            _ => return None,
        };
        let outsiders = associated_functions(self.cx, self.call)
            .into_iter()
            .filter(|other| other.node.home() != self.chosen().node.home());
        let (missed, is_better) = self.missed(outsiders)?;
        let note = format!("{why} gets no argument-dependent lookup, so `{}` is no candidate.", self.name(missed));
        Some((
            note,
            "basic.lookup.argdep",
            if is_better || !self.is_qualified { Rank::Surprising } else { Rank::Routine },
        ))
    }

    fn hidden_outside(&self) -> Option<Finding> {
        let chosen = self.chosen();
        let (nearest, outer) = self.levels.split_first().filter(|_| self.is_unqualified())?;
        let found = nearest.iter().find(|found| found.entity() == chosen.node)?;
        let (hidden, is_better) =
            self.missed(outer.iter().flatten().map(|hidden| hidden.entity()).filter_map(Function::of))?;
        let scope = match found.home() {
            _ if nearest.iter().any(|found| found.is(Kind::UsingDecl)) => {
                format!("the block with `using {}`", scoped_name(chosen.node))
            }
            Home::Class(class) => format!("the class `{}`", class.name()),
            Home::Namespace(path) if !path.is_empty() => format!("the namespace `{}`", path.join("::")),
            _ => "this block".to_owned(),
        };
        let although = if is_better { ", although it would match better" } else { "" };
        let directive = names::directive_remark(self.call.callee, hidden.node).unwrap_or_default();
        let note = format!(
            "Lookup stops at the first scope that declares `{}`, {scope}. `{}` is hidden{although}.{directive}",
            chosen.name(),
            self.name(hidden)
        );
        Some((note, "basic.lookup.unqual", Rank::Surprising))
    }

    /// A function from another namespace that joins the overloads of this one.
    fn brought_in(&self) -> Option<Finding> {
        let chosen = self.chosen();
        let nearest = self.levels.first().filter(|_| self.is_unqualified())?;
        let found = nearest.iter().find(|found| found.entity() == chosen.node)?;
        let Home::Namespace(path) = chosen.node.home() else { return None };
        let by = match found.is_using_declaration() || nearest.iter().any(|found| found.is(Kind::UsingDecl)) {
            true => format!("`using {}`", scoped_name(chosen.node)),
            false if self.call.node.namespace_path().starts_with(&path) => return None,
            false => format!("`using namespace {}`", path.join("::")),
        };
        let strangers: Vec<_> =
            self.candidates.iter().copied().filter(|other| other.node.home() != chosen.node.home()).collect();
        let rival = self.contest.explain(&strangers).filter(|explanation| explanation.rank > Rank::Routine);
        let rank = if rival.is_some() { Rank::Surprising } else { Rank::Routine };
        let reason = rival.map_or(String::new(), |explanation| format!(" {}", explanation.text));
        Some((format!("{by} makes `{}` a candidate here.{reason}", self.name(chosen)), "namespace.udir", rank))
    }

    fn default_argument(&self) -> Option<Finding> {
        let defaults = self.call.node.arguments().filter(|argument| argument.is(Kind::CXXDefaultArgExpr));
        let mut named = defaults.filter_map(Node::default_value).flat_map(Node::subtree).filter_map(Node::target);
        let meant = named.find(|meant| {
            let here = self.call.callee.look_up(meant.name()).into_iter().next();
            !meant.is_function() && here.is_some_and(|found| found.iter().all(|other| other.entity() != meant.entity()))
        })?;
        let note = format!(
            "The default argument uses `{}`, and not the `{}` that is in scope here: its names were \
                 looked up where it is declared.",
            scoped_name(meant),
            meant.name()
        );
        Some((note, "dcl.fct.default", Rank::Surprising))
    }

    fn in_own_scope(&self) -> Option<Finding> {
        let chosen = self.chosen().node;
        let hides_class = || {
            names::hidden_class(chosen, self.levels.first()?).map(|note| (note, "basic.scope.hiding", Rank::Surprising))
        };
        let is_inline = || {
            names::through_inline_namespace(self.cx, self.call.callee, chosen)
                .map(|note| (note, "namespace.def", Rank::Surprising))
        };
        hides_class().or_else(is_inline)
    }
}
