//! What `explain` says of a lambda: what it holds a copy of, and what it does not.
//!
//! ```cpp
//! auto show = [n] { return n; };  // copies n now
//! n = 2;
//! show();
//! ```

mod calls;
mod captured;
mod state;

use std::collections::{HashMap, HashSet};

use super::traits;
use crate::base::span::Span;
use crate::base::word_list::is_among;
use crate::facts::{self, Call, Kind, Node};
use crate::rulekit::{Context, Rank, Remark, Remarks};
use crate::rules::helpers::unanimous::remark_on_each;
use crate::syntax::{self, CaptureMode, CaptureSyntax};

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remark_on_each(cx, Kind::LambdaExpr, remarks, |node| {
        let Some(lambda) = Subject::of(cx, node) else { return Vec::new() };
        let of_whole = [
            captured::object(&lambda),
            captured::uncaptured(&lambda),
            calls::returned_copy(&lambda),
            never_called(&lambda),
        ];
        let of_each =
            lambda.held.iter().flat_map(|held| [captured::variable(&lambda, held), calls::constant(&lambda, held)]);
        of_whole.into_iter().chain(of_each).flatten().collect()
    });
    state::remark_on_copies(cx, remarks);
    remarks.extend(twin(cx));
}

/// A lambda, as written and as compiled.
struct Subject<'a> {
    cx: &'a Context<'a>,
    written: &'a syntax::Lambda,
    compiled: facts::Lambda<'a>,
    held: Vec<Held<'a>>,
}

/// A capture other than `this`.
struct Held<'a> {
    name: &'a str,
    /// Its entry between the brackets, or all of them if it is implicit.
    span: Span,
    member: facts::Capture<'a>,
    /// The variable outside; none for an init-capture.
    variable: Option<Node<'a>>,
}

impl<'a> Subject<'a> {
    fn of(cx: &'a Context<'a>, node: Node<'a>) -> Option<Subject<'a>> {
        let syntax = cx.syntax;
        let written = syntax.lambda_at(node.start()?)?;
        let compiled = facts::Lambda::of(node)?;
        let entries = written.captures(syntax)?;
        let hold = |member: facts::Capture<'a>| {
            let entry = entries.iter().find_map(|entry| match *entry {
                CaptureSyntax::Named { run, name, initializer, .. } => {
                    let span = syntax.span(run);
                    span.has(member.value.start()?).then_some((span, syntax.identifier(name), initializer))
                }
                _ => None,
            });
            if let Some((span, name, Some(_))) = entry {
                return Some(Held { name, span, member, variable: None });
            }
            let source = member.source().filter(|source| source.is(Kind::DeclRefExpr))?;
            let span = entry.map_or(syntax.span(written.introducer), |(span, ..)| span);
            Some(Held { name: source.target_name(), span, member, variable: Some(source.target()?) })
        };
        Some(Subject { cx, written, compiled, held: compiled.captures().filter_map(hold).collect() })
    }

    fn introducer(&self) -> Span {
        self.cx.syntax.span(self.written.introducer)
    }

    fn copies_by_default(&self) -> bool {
        self.written.default_capture(self.cx.syntax) == Some(CaptureMode::Copy)
    }

    /// The nodes of its body, in each instantiation if it is generic, without the lambdas inside it.
    fn own_nodes(&self) -> impl Iterator<Item = Node<'a>> {
        let calls = self.compiled.call_operators().filter(|call| !call.node.in_pattern());
        calls.filter_map(|call| call.node.body()).flat_map(Node::evaluated).filter(|node| !node.is_synthetic())
    }

    /// The names in its body that stand for a capture. The tree has no declaration for an init-capture.
    fn uses_of(&self, held: &Held<'a>) -> impl Iterator<Item = Node<'a>> {
        let (name, variable) = (held.name, held.variable);
        self.own_nodes()
            .filter(move |node| node.is(Kind::DeclRefExpr) && node.target_name() == name && node.target() == variable)
    }

    /// The variable that keeps the closure: itself, or as a `std::function`, or in a container.
    fn keeper(&self) -> Option<Node<'a>> {
        let passes_on = |outer: &Node<'_>| outer.is_wrapper() || outer.is(Kind::ParenExpr) || outer.is_construction();
        let user = self.compiled.node.ancestors().find(|outer| !passes_on(outer))?;
        match Call::of(user) {
            Some(call) if is_among("operator= push_back emplace_back push", call.name()) => {
                call.object()?.bare().target()
            }
            _ => user.is(Kind::VarDecl).then_some(user),
        }
    }

    /// Whether the closure can still be called after something that follows it.
    fn is_used_after(&self, event: Node<'_>) -> bool {
        self.keeper().is_some_and(|keeper| keeper.uses().any(|later| event.precedes(later)))
    }

    /// Whether a node runs after the closure is made, in the same function.
    fn is_followed_by(&self, other: Node<'_>) -> bool {
        let node = self.compiled.node;
        node.precedes(other) && !node.holds(other) && other.function() == node.function()
    }

    fn line_of(&self, node: Node<'_>) -> Option<usize> {
        node.start().map(|start| self.cx.line(start))
    }
}

fn never_called(lambda: &Subject<'_>) -> Option<Remark> {
    lambda.compiled.node.user().filter(|(user, _)| user.is(Kind::CompoundStmt))?;
    let note = "A lambda expression only makes a closure object. Without `()` after it, its body does not run.";
    Some(
        Remark::new(lambda.introducer(), Rank::Surprising)
            .comment("made, but never called")
            .note(note, "expr.prim.lambda"),
    )
}

/// The first lambda that is spelled like an earlier one, in an example that can tell their types apart.
fn twin(cx: &Context<'_>) -> Option<Remark> {
    let syntax = cx.syntax;
    let compares = traits::compares_types(cx);
    let instantiating = if syntax.mentions("static") { traits::template_arguments(cx) } else { HashSet::new() };
    let mut first_lines = HashMap::new();
    for lambda in &syntax.lambdas {
        let site = syntax.span(lambda.run());
        if !compares && !instantiating.contains(&site.start) {
            continue;
        }
        if let Some(line) = first_lines.insert(syntax.spelling(lambda.run()), cx.line(site.start)) {
            let note = format!(
                "Each lambda expression has a closure type of its own, even one that is spelled like that on line {line}{}.",
                if compares { "" } else { ", so each gets its own instantiation of a template" }
            );
            let remark = Remark::new(syntax.span(lambda.introducer), Rank::Surprising)
                .comment("a new type, although spelled alike");
            return Some(remark.note(note, "expr.prim.lambda.closure"));
        }
    }
    None
}
