//! `left[index]`, [expr.sub].

use crate::base::span::Span;
use crate::syntax::{Run, Syntax};

#[derive(Clone, Copy)]
pub struct SubscriptSyntax {
    pub left: Run,
    /// The index with its brackets.
    pub brackets: Run,
}

impl SubscriptSyntax {
    pub fn run(self) -> Run {
        Run::new(self.left.start, self.brackets.end)
    }
}

impl Syntax {
    /// The subscript that is all of a span.
    pub fn subscript_in(&self, span: Span) -> Option<SubscriptSyntax> {
        let run = self.run(span);
        let open = run.iter().next_back().filter(|&last| self.word(last) == "]").and_then(|last| self.partner(last))?;
        Some(SubscriptSyntax { left: Run::new(run.start, open), brackets: Run::new(open, run.end) })
    }

    /// The subscripts that the text alone shows: those of a name that is not being declared, or of an integer.
    pub fn simple_subscripts(&self) -> impl Iterator<Item = SubscriptSyntax> {
        let opens = self.all().iter().filter(|&at| at > 0 && self.word(at) == "[" && !self.is_attribute(at));
        opens.filter_map(|open| {
            let brackets = self.group(open).filter(|brackets| brackets.len() > 2)?;
            let left = Run::one(open - 1);
            let is_used_name = self.is_free_name(left.start)
                && self.declared_by_name(left.start).is_none()
                && self.before(left.start) != "new";
            (is_used_name || self.literal_type(left) == Some("int")).then_some(SubscriptSyntax { left, brackets })
        })
    }

    /// The subscript that has another as its left operand.
    pub fn subscript_around(&self, inner: SubscriptSyntax) -> Option<SubscriptSyntax> {
        let brackets = self.group(inner.brackets.end).filter(|_| self.word(inner.brackets.end) == "[")?;
        Some(SubscriptSyntax { left: inner.run(), brackets })
    }

    /// Whether `*operand` in place of a run would be misread without parentheses.
    pub fn misreads_indirection_at(&self, run: Run) -> bool {
        let is_postfixed = matches!(self.word(run.end), "." | "->" | "(" | "[" | "++" | "--");
        let text_before = &self.text[..self.offset(run.start)];
        // `a/*(p + i)` would open a comment, and `a**(p + i)` look like a power.
        let follows_product = text_before.ends_with('*') && self.ends_operand(run.start.wrapping_sub(2));
        is_postfixed || text_before.ends_with('/') || follows_product
    }
}
