//! Shows `out << a << b` as one call after another, where nested calls would be unreadable or lose the order.

use super::Progress;
use super::call::Call;
use super::order::{self, Place};
use crate::base::span::Span;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Code, Piece, Plan, Rewrite, code};
use crate::types::Type;

/// The longest chain that is still easy to read as nested calls.
const MOST_NESTED: usize = 3;

/// How many of the example's operators are looked through to see that one returns its left operand.
const MOST_FOLLOWED: usize = 4;

impl<'a> Progress<'a, '_> {
    /// Whether the links, first to last, are dealt with. If not, each is to be lowered in its place.
    pub fn split(&mut self, plan: &mut Plan<'_>, links: &[&Call<'a>]) -> bool {
        let (cx, Some((first, last))) = (self.cx, links.first().zip(links.last())) else { return false };
        let is_left_first = matches!(last.symbol(), "<<" | ">>" | "," | "&&" | "||" | "->*");
        if !is_left_first || links.iter().any(|link| link.is_conditional(cx)) {
            return false;
        }
        let place = Place::of(cx, last);
        let lost = links.iter().enumerate().find(|(depth, link)| order::is_lost(link, *depth)).map(|found| found.1);
        // Member calls read from left to right as they are, but a free function wraps all that came before.
        let wraps = links.len() > 1 && links.iter().any(|link| !link.is_member());
        let is_long = wraps && links.len() > MOST_NESTED
            || place.is_some() && first.first.node.is_standard_stream() && (wraps || links.len() > 2);
        let earlier = &links[..links.len() - 1];
        let is_repeatable = is_stable(first.first.node.as_written_bare());
        let keeps_subject = |link: &Call<'_>| {
            let subject = first.first.node.as_written();
            let is_same_type = subject.is_standard_stream() || subject.ty() == link.node.ty();
            is_same_type && returns_left(link.node, MOST_FOLLOWED)
        };
        // A semicolon would end the temporaries early, and only a stream is known to hold on to none.
        let ends_temporary = |link: &&Call<'_>| {
            let matters = |node: Node<'_>| match link.node.is_standard_stream() {
                true => order::has_visible_end(cx, node) || order::may_be_kept(node, link.node),
                false => order::is_temporary(node),
            };
            link.second.is_some_and(|operand| operand.node.evaluated().any(matters))
                || link.node.category() != Some(Category::Lvalue)
        };
        let place = place.filter(|_| !earlier.iter().any(ends_temporary));
        let is_one_subject = earlier.iter().all(|link| keeps_subject(link));
        let takes_commas = is_repeatable && is_one_subject && !earlier.is_empty() && !self.has_comma;
        if lost.is_none() && !(is_long && is_one_subject) || place.is_none() && !takes_commas {
            return false;
        }

        let (mut rewrite, mut lines) = (Rewrite::at(last.span), Vec::new());
        let mut subject = self.argument(first.first);
        if !is_repeatable {
            // Without a variable of its own, a temporary is the object of the first link only.
            let is_lvalue = first.first.node.as_written().category() == Some(Category::Lvalue);
            let stored = order::store(self, first.first, "__left").filter(|_| is_lvalue || earlier.is_empty());
            let Some(stored) = stored else { return false };
            lines.push(stored.declaration);
            subject = stored.name;
        }
        let attempt = plan.objections(last.span).len();
        for (index, link) in links.iter().enumerate() {
            let name = self.name(link, attempt, &mut rewrite);
            self.explain(link, &mut rewrite);
            let stands_for = cx.syntax.token_span(link.token).to(Span::empty(link.span.end));
            let line =
                code![Piece::StandsFor(stands_for), self.write(link, &name, (subject.clone(), self.operands(link).1))];
            let end =
                links.get(index + 1).filter(|_| place.is_some()).map(|next| code![";", self.comments(link, next)]);
            if index == earlier.len() || is_one_subject {
                lines.push(code![line, end]);
            } else {
                let result = cx.fresh(&format!("__result{}", index + 1), |_| false);
                lines.push(code![format!("auto& {result} = "), line, end]);
                subject = code![result];
            }
        }
        match place {
            Some(place) => {
                let last_line = lines.pop().unwrap_or_default();
                place.put(cx, &mut rewrite, lines, last_line, !is_repeatable || !is_one_subject);
            }
            None => rewrite.replace(last.span, self.with_commas(last, lines)),
        }
        if let Some(link) = lost.filter(|_| !is_repeatable || !is_one_subject) {
            rewrite.note(order::why_stored(cx, link));
        } else if self.explained.insert(format!("chain of {}", last.symbol())) {
            let symbol = last.symbol();
            rewrite.note(format!(
                "Each `{symbol}` returns its left operand for the next, so the chain is one call after another."
            ));
        }
        if plan.add(rewrite) {
            self.lowered.insert(last.span, true);
        }
        true
    }

    /// The comments between two links, which go with the first.
    fn comments(&self, link: &Call<'_>, next: &Call<'_>) -> Option<Span> {
        let syntax = self.cx.syntax;
        let last = syntax.trivia_in(Span::new(link.span.end, syntax.offset(next.token))).last()?;
        Some(Span::new(link.span.end, last.span.end))
    }

    /// Commas keep the order, and the temporaries until the end of the whole.
    fn with_commas(&self, last: &Call<'_>, calls: Vec<Code>) -> Code {
        let place = Place::of(self.cx, last);
        let joined = code![Piece::Indent, Code::join(calls, if place.is_some() { ",\n" } else { ", " }), Piece::Dedent];
        joined.parenthesized_if(!place.is_some_and(|place| place.is_discarded))
    }
}

/// Whether an expression names the same object however often it is evaluated, whatever happens in between.
fn is_stable(node: Node<'_>) -> bool {
    match (node.kind(), node.operand().map(Node::bare)) {
        (Kind::DeclRefExpr, _) => node.category() == Some(Category::Lvalue),
        (Kind::MemberExpr, Some(object)) => object.is(Kind::CXXThisExpr) || !node.is_arrow() && is_stable(object),
        _ => is_own_object(node),
    }
}

/// Whether the call of an operator is known to return a reference to its left operand.
fn returns_left(call: Node<'_>, patience: usize) -> bool {
    let Some(callee) = call.callee().filter(|_| call.category() == Some(Category::Lvalue)) else { return false };
    if let Some(declared) = callee.target() {
        return returns_first(declared, patience);
    }
    // A stream returns what a manipulator does.
    let is_function =
        |argument: &Node<'_>| argument.ty().is_some_and(|ty| matches!(ty.pointee(), Some(Type::Function { .. })));
    let manipulator = call.arguments().last().filter(is_function).map(Node::bare);
    call.is_standard_stream()
        && manipulator.is_none_or(|name| {
            name.target_kind() == Kind::FunctionDecl && name.target().is_none_or(|own| returns_first(own, patience))
        })
}

/// Whether a function of the example's always returns its object, or else its first parameter.
fn returns_first(declared: Node<'_>, patience: usize) -> bool {
    let Some((function, body)) = declared.definition().and_then(|function| Some((function, function.body()?))) else {
        return false;
    };
    let is_first = |value: Node<'_>| match function.is(Kind::CXXMethodDecl) {
        true => is_own_object(value),
        false => value.target().is_some() && value.target() == function.children_of(Kind::ParmVarDecl).next(),
    };
    let gives_first = |statement: Node<'_>| {
        let passes_on = |value: &Node<'_>| {
            value.is(Kind::CXXOperatorCallExpr) && patience > 0 && returns_left(*value, patience - 1)
        };
        let mut value = statement.operand().map(Node::bare);
        while let Some(link) = value.filter(passes_on) {
            value = link.arguments().next().map(Node::bare);
        }
        value.is_some_and(is_first)
    };
    !declared.is_overridable() && body.evaluated().filter(|node| node.is(Kind::ReturnStmt)).all(gives_first)
}

fn is_own_object(node: Node<'_>) -> bool {
    node.is(Kind::UnaryOperator)
        && node.operator() == "*"
        && node.operand().is_some_and(|this| this.bare().is(Kind::CXXThisExpr))
}
