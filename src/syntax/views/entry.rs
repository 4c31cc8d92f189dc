//! The comments that go with the entries of a list, such as captures or the names of a binding.

use crate::base::span::Span;
use crate::syntax::lexer::TokenKind;
use crate::syntax::{Run, Statement, Syntax, TokenId};

#[derive(Clone, Default)]
pub struct EntryComments {
    pub leading: Vec<Span>,
    /// On the line on which the entry ends.
    pub trailing: Vec<Span>,
}

impl Syntax {
    /// `entry` is without its comma.
    pub fn entry_comments(&self, entry: Run) -> EntryComments {
        let next = entry.end + usize::from(self.word(entry.end) == ",");
        let previous_end = entry.start.saturating_sub(1);
        let of_previous = match self.word(previous_end) {
            "," => self.comments_trailing(previous_end, entry.start),
            _ => Vec::new(),
        };
        let leading = self.comments_between(entry.start, entry.start);
        EntryComments {
            leading: leading.filter(|comment| !of_previous.contains(comment)).collect(),
            trailing: self.comments_trailing(entry.end, next),
        }
    }

    /// The first and last token of a run.
    pub fn brackets_of(&self, group: Run) -> (Span, Span) {
        (self.token_span(group.start), self.token_span(group.end.saturating_sub(1)))
    }

    /// The comments after the token before `end`, and before the token `next`.
    pub fn comments_between(&self, end: TokenId, next: TokenId) -> impl Iterator<Item = Span> + use<'_> {
        let gap = Span::new(end.checked_sub(1).map_or(0, |last| self.token_span(last).end), self.offset(next));
        self.trivia_in(gap).iter().filter(|token| token.kind == TokenKind::Comment).map(|token| token.span)
    }

    /// The comment that ends the line of a block's opening brace.
    pub fn comment_beside_brace(&self, block: &Statement) -> Option<Span> {
        let first = block.run.start + 1;
        let comment = self.comments_between(first, first).next().filter(|_| self.is_bare_block(block))?;
        let is_beside = self.on_one_line(Span::new(self.offset(block.run.start), comment.start));
        (is_beside && comment.of(&self.text).starts_with("//")).then_some(comment)
    }

    /// Of the comments between two tokens, those that describe what ends there: on its line, and before its comma or the end of the line.
    fn comments_trailing(&self, end: TokenId, next: TokenId) -> Vec<Span> {
        let last = self.token_span(end.saturating_sub(1));
        let describes = |comment: &Span| {
            let introduces_next =
                comment.start > self.offset(end) && self.on_one_line(Span::new(comment.end, self.offset(next)));
            self.on_one_line(Span::new(last.end, comment.start)) && !introduces_next
        };
        self.comments_between(end, next).filter(describes).collect()
    }
}
