//! Makes the body's names mean in the frame's member function what they meant in the coroutine.

use std::collections::{BTreeMap, BTreeSet};

use super::Outcome;
use super::locals::Local;
use super::lowering::{Lowering, known};
use super::members::Storage;
use crate::base::span::Span;
use crate::facts::{CastKind, Category, Kind, Node};

type Renamings = BTreeMap<Span, String>;

impl<'a> Lowering<'a, '_> {
    /// A member is in scope in the whole body, so it keeps the variable's name only if that means nothing else there.
    pub fn member_name(&mut self, variable: Node<'a>) -> String {
        let (syntax, name) = (self.cx.syntax, variable.name());
        let namesakes = self.locals.iter().filter(|local| local.variable.name() == name);
        let scopes: Vec<_> = namesakes
            .filter_map(|local| Some(Span::new(local.variable.name_offset()?, local.scope.span_with_operands()?.end)))
            .collect();
        let mut mentions = syntax.occurrences(name, self.body.run).filter(|&at| syntax.is_free_name(at));
        let means_more = mentions.any(|at| !scopes.iter().any(|scope| scope.has(syntax.offset(at))));
        if means_more || !self.names.insert(name.to_owned()) { self.fresh(name) } else { name.to_owned() }
    }

    pub fn rewrite_names(&mut self) -> Outcome<()> {
        let mut renamings = Renamings::new();
        let moved = self.implicit_moves();
        for local in self.locals.iter().filter(|local| local.is_in_frame) {
            self.rename(local, &moved, &mut renamings)?;
        }
        for &name in &moved {
            renamings.entry(name).or_insert_with(|| format!("std::move({})", name.of(&self.cx.syntax.text)));
        }
        for part in self.coroutine.body.performed() {
            match part.kind() {
                Kind::CXXThisExpr => {
                    self.uses_object = true;
                    let span = self.editable(part)?;
                    let (span, text) = match part.is_implicit() {
                        true => self.member_use(part)?,
                        false => (span, "__self".to_owned()),
                    };
                    renamings.insert(span, text);
                }
                Kind::PredefinedExpr if matches!(part.name(), "__func__" | "__FUNCTION__") => {
                    renamings.insert(self.editable(part)?, format!("\"{}\"", self.coroutine.function.name()));
                }
                _ => {}
            }
        }
        renamings.into_iter().for_each(|(span, text)| self.rewrite.replace(span, text));
        Ok(())
    }

    /// The first token of a member's name that has no `this->`, and that token with the frame's pointer.
    fn member_use(&self, this: Node<'a>) -> Outcome<(Span, String)> {
        let member = known(this.ancestors().find(|outer| outer.is(Kind::MemberExpr)))?;
        let syntax = self.cx.syntax;
        let first = syntax.token_span(syntax.token_at(self.editable(member)?.start));
        Ok((first, format!("__self->{}", first.of(&syntax.text))))
    }

    fn editable(&self, name: Node<'a>) -> Outcome<Span> {
        let span = name.spelled_span().filter(|&span| !self.cx.is_stringized(span));
        span.ok_or_else(|| "A macro uses a name that would have to be written otherwise in the frame.".to_owned())
    }

    /// The variables that `co_return` and `throw` move from, which a call would copy, [class.copy.elision].
    fn implicit_moves(&self) -> BTreeSet<Span> {
        let moves = self.coroutine.body.performed().filter(|cast| {
            cast.is(Kind::ImplicitCastExpr) && cast.casts(CastKind::NoOp) && cast.category() == Some(Category::Xvalue)
        });
        let is_only_read = |cast: &Node<'a>| cast.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
        let moves = moves.filter(|cast| !is_only_read(cast) || self.manner.suits_any_type && self.may_depend(*cast));
        let names = moves.filter_map(Node::operand).map(Node::bare).filter(|name| name.is(Kind::DeclRefExpr));
        names.filter_map(Node::spelled_span).collect()
    }

    fn rename(&self, local: &Local<'a>, moved: &BTreeSet<Span>, renamings: &mut Renamings) -> Outcome<()> {
        let (syntax, variable) = (self.cx.syntax, local.variable);
        let mut uses = Vec::new();
        // The tree leaves out the names in types, such as those under `decltype`.
        for at in syntax.occurrences(variable.name(), self.body.run).filter(|&at| syntax.is_free_name(at)) {
            let offset = syntax.offset(at);
            let is_in_tree =
                self.cx.facts.at(Kind::DeclRefExpr, offset).chain(self.cx.facts.declared_at(offset)).next().is_some();
            if is_in_tree || syntax.lookup(at).map(|found| found.name.start) != variable.name_offset() {
                continue;
            }
            match syntax.decltype_of(at) {
                Some(whole) => {
                    let ty =
                        self.cx.spell(variable, offset).ok_or("A type that `decltype` names has no other name.")?;
                    renamings.insert(syntax.span(whole), ty.to_string());
                }
                None => uses.push((syntax.token_span(at), false)),
            }
        }
        if local.storage == Storage::Plain && local.name == variable.name() {
            return Ok(());
        }
        for name in variable.uses() {
            uses.push((self.editable(name)?, name.in_macro()));
        }
        let object = local.storage.object(&local.name);
        for (span, in_macro) in uses {
            let (span, text) = match syntax.with_member_dot(span) {
                _ if moved.contains(&span) => (span, format!("std::move({object})")),
                _ if local.storage == Storage::Plain => (span, object.clone()),
                Some(with_dot) => (with_dot, format!("{}->", local.name)),
                None if syntax.takes_star(span) && !in_macro => (span, object.clone()),
                None => (span, format!("({object})")),
            };
            renamings.insert(span, text);
        }
        Ok(())
    }
}
