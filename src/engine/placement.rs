//! Finds the place in a lowering that stands for a place in the author's text.

use crate::base::report::Listing;
use crate::base::span::Span;
use crate::rulekit::{Draft, Remark, Side};
use crate::syntax::{Container, Form, Statement, StatementId, Syntax};

/// Where in the lowering a comment goes. A block of one line needs them written in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Before(StatementId),
    /// By the number of the line.
    Beside(usize),
    After(StatementId),
    Last(StatementId),
}

pub(super) struct Placer<'a> {
    original: &'a Syntax,
    lowered: &'a Syntax,
    listing: &'a Listing,
}

impl<'a> Placer<'a> {
    pub fn new(original: &'a Draft, lowered: &'a Draft) -> Placer<'a> {
        Placer { original: &original.syntax, lowered: &lowered.syntax, listing: &lowered.listing }
    }

    /// None if the lowering has nothing for the subject.
    pub fn place(&self, remark: &Remark) -> Option<Place> {
        let subject = remark.subject;
        match remark.side {
            Side::Beside => {
                let token = self.lowered.token_at(self.start_of(subject)?);
                Some(Place::Beside(self.lowered.lines.line_of(self.lowered.offset(token))))
            }
            Side::Before => {
                let written = statement_at(self.original, subject.start)?;
                // A subject within a statement, such as a member initializer, may be rewritten into several.
                let start = self.start_of(self.original.span(written.run))?;
                let first = statement_at(self.lowered, start)?;
                let whole = self.counterpart(written).filter(|whole| whole.run.has(first.run.start));
                Some(self.with_room(whole.unwrap_or(first), Place::Before))
            }
            Side::After => {
                let mut around = self.original.around(self.original.token_at(subject.end.checked_sub(1)?));
                let innermost = around.next()?;
                let is_within = |outer: &&Statement| subject.contains(self.original.span(outer.run));
                let written = around.take_while(is_within).last().unwrap_or(innermost);
                Some(self.with_room(self.counterpart(written)?, Place::After))
            }
            Side::Last => self.last_in(statement_at(self.original, subject.end.checked_sub(1)?)?),
        }
    }

    fn last_in(&self, written: &Statement) -> Option<Place> {
        let braces = match written.form {
            Form::Class { body, .. } => body,
            Form::Block | Form::Namespace => written.run,
            _ => return Some(self.with_room(self.counterpart(written)?, Place::After)),
        };
        if let Some(brace) = self.listing.copy_of(self.original.span(braces).end.checked_sub(1)?) {
            return Some(Place::Last(statement_at(self.lowered, brace)?.id));
        }
        // A rewrite has written the braces anew.
        let block = match written.children.last() {
            Some(&last) => &self.lowered.statements[self.counterpart(&self.original.statements[last])?.parent?],
            None => self.innermost_body(self.counterpart(&self.original.statements[written.parent?])?)?,
        };
        matches!(block.form, Form::Block | Form::Class { .. }).then_some(Place::Last(block.id))
    }

    /// The body of the loop with which a block ends.
    fn innermost_body(&self, statement: &'a Statement) -> Option<&'a Statement> {
        match statement.form {
            Form::Control { body, .. } => Some(&self.lowered.statements[body?]),
            Form::Block => self.innermost_body(&self.lowered.statements[*statement.children.last()?]),
            _ => None,
        }
    }

    /// The statement that one of the author's has become; the last, if it has become several.
    fn counterpart(&self, written: &Statement) -> Option<&'a Statement> {
        let span = self.original.span(written.run);
        let last = self.lowered.token_at(self.last_of(span)?);
        if !matches!(written.form, Form::Control { .. } | Form::Do | Form::Try | Form::Function { .. }) {
            return self.lowered.statement_at(last);
        }
        // Its last token belongs to a body as well, and a rewrite may have put a block around it.
        let first = self.lowered.token_at(self.start_of(span)?);
        let stands_for_it = |outer: &&Statement| {
            let opening = self.listing.origin(self.lowered.offset(outer.run.start));
            let is_added_block = outer.form == Form::Block && outer.container != Container::Body && span.has(opening);
            outer.run.start >= first || is_added_block
        };
        let outermost = self.lowered.around(last).take_while(stands_for_it).last();
        outermost.or(self.lowered.statement_at(last))
    }

    /// Where the code for a span of the source starts: its first byte, or else what was written for it.
    fn start_of(&self, subject: Span) -> Option<usize> {
        let closest = || {
            let standing_for =
                self.listing.map.iter().filter(|segment| segment.rule.is_some() && segment.source.has(subject.start));
            let visible = standing_for.filter(|segment| !segment.output.of(&self.listing.code).trim().is_empty());
            // What a rewrite hoists, such as a lambda's class, is not where the subject is evaluated.
            let is_hoisted = |offset: usize| {
                let classes = |syntax: &Syntax, offset: usize| {
                    syntax
                        .around(syntax.token_at(offset))
                        .filter(|outer| matches!(outer.form, Form::Class { .. }))
                        .count()
                };
                classes(self.lowered, offset) > classes(self.original, subject.start)
            };
            let best = visible.min_by_key(|segment| (segment.source.len(), is_hoisted(segment.output.start)));
            best.map(|segment| segment.output.start)
        };
        self.listing.copy_of(subject.start).or_else(closest)
    }

    /// The last byte of the code for a span of the source.
    fn last_of(&self, subject: Span) -> Option<usize> {
        if let Some(copy) = self.listing.copy_of(subject.end.checked_sub(1)?) {
            return Some(copy);
        }
        let is_visible = |offset: &usize| !self.listing.code.as_bytes()[*offset].is_ascii_whitespace();
        let mut parts = self.listing.map.iter().rev().filter(|segment| subject.contains(segment.source));
        let rewritten = parts.find_map(|segment| (segment.output.start..segment.output.end).rev().find(is_visible));
        rewritten.or_else(|| self.start_of(subject))
    }

    /// Next to a statement, or to the nearest one around it that has room for a line.
    fn with_room(&self, statement: &Statement, side: fn(StatementId) -> Place) -> Place {
        let syntax = self.lowered;
        // Braces around a macro of several statements would change which of them are conditional.
        let first = syntax.word(statement.run.start);
        let is_macro = || syntax.directives().any(|line| line.defined_name() == Some(first));
        match (statement.container, statement.parent.map(|id| &syntax.statements[id])) {
            (Container::Header, Some(outer)) => self.with_room(outer, Place::Before),
            (Container::Body, Some(outer)) if statement.form == Form::Block || is_macro() => {
                self.with_room(outer, side)
            }
            _ => side(statement.id),
        }
    }
}

fn statement_at(syntax: &Syntax, offset: usize) -> Option<&Statement> {
    syntax.statement_at(syntax.token_at(offset))
}
