//! Fills holes recursively, and records where each part of the result comes from.

use super::layout::Layout;
use crate::base::limits;
use crate::base::report::{Listing, Segment};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::rulekit::{Code, Context, Piece, Plan};
use crate::scaffold::Insertion;
use crate::syntax::lexer::TokenKind;

#[derive(Default)]
pub(super) struct Rendering {
    /// Its map refers to the text that was lowered.
    pub listing: Listing,
    pub proofs: Vec<Insertion>,
    /// For each rewrite of the plan, whether any of it is in the listing.
    pub shown: Vec<bool>,
    /// The parts of the listing that are generated, and the index of the rewrite of each.
    pub generated: Vec<(Span, usize)>,
    /// The same for whole replacements, holes included; each comes after those inside it.
    pub replaced: Vec<(Span, usize)>,
}

pub(super) fn render(cx: &Context<'_>, plan: &Plan<'_>, layout: &Layout) -> Rendering {
    let done = Rendering { shown: vec![false; plan.rewrites.len()], ..Rendering::default() };
    let active = vec![false; layout.replacements.len()];
    let mut renderer = Renderer { cx, plan, layout, done, active, line_start: 0, pending: None, in_comment: false };
    renderer.fill(Span::new(0, cx.syntax.text.len()), "", "", 0);
    renderer.done
}

struct Renderer<'a> {
    cx: &'a Context<'a>,
    plan: &'a Plan<'a>,
    layout: &'a Layout,
    done: Rendering,
    /// The replacements being written, which must not apply again in their own holes.
    active: Vec<bool>,
    line_start: usize,
    /// The indentation that a generated line gets once something is written on it, and its rewrite.
    pending: Option<(String, usize)>,
    /// Whether the line so far ends in a `//` comment.
    in_comment: bool,
}

impl Renderer<'_> {
    /// `depth` is the indentation of the generated code around the hole.
    fn hole(&mut self, span: Span, anchor: Option<usize>, depth: &str, owner: usize) {
        let syntax = self.cx.syntax;
        let text = span.of(&syntax.text);
        let closes_own_line = text.starts_with('{') && text.ends_with('}') && syntax.starts_line(span.end - 1);
        if let Some((from, to)) = self.alignment(span).filter(|_| anchor.is_none()) {
            return self.fill(span, &from, &to, owner);
        }
        let usual = match text.starts_with('#') {
            true => syntax.offset(syntax.token_at(span.start)).min(span.end),
            false if closes_own_line => span.end - 1,
            false => span.start,
        };
        // A body closes under the start of its declaration, and not under a parameter on a line of its own.
        let to = if closes_own_line && anchor.is_none() { depth.to_owned() } else { self.indentation() };
        self.fill(span, syntax.indentation(anchor.unwrap_or(usual)), &to, owner);
    }

    /// If the later lines of a span are aligned under its first: the blanks up to its column, before and now.
    fn alignment(&self, span: Span) -> Option<(String, String)> {
        let syntax = self.cx.syntax;
        let mut later_lines = span.of(&syntax.text).lines().skip(1).filter(|line| !line.trim().is_empty()).peekable();
        later_lines.peek().filter(|_| !syntax.starts_line(span.start))?;
        let blanks = |line: &str| line.chars().map(|c| if c == '\t' { c } else { ' ' }).collect::<String>();
        let from = blanks(&syntax.text[syntax.line_start(span.start)..span.start]);
        let written = self.pending.as_ref().map_or(&self.done.listing.code[self.line_start..], |pending| &pending.0);
        later_lines.all(|line| line.starts_with(&from)).then(|| (from.clone(), blanks(written)))
    }

    /// Writes a span whose lines are indented by `from`, as lines indented by `to`.
    fn fill(&mut self, span: Span, from: &str, to: &str, owner: usize) {
        let (all, mut at) = (&self.layout.replacements, span.start);
        let mut index = all.partition_point(|replacement| replacement.span.start < at);
        // Holes that are written twice could double the text at each level of nesting.
        while let Some(next) = all
            .get(index)
            .filter(|next| next.span.start < span.end && self.done.listing.code.len() <= limits::LOWERED_BYTES)
        {
            if self.active[index] || next.span.end > span.end {
                index += 1;
                continue;
            }
            self.copy(Span::new(at, next.span.start), from, to, owner);
            let start = self.done.listing.code.len();
            self.active[index] = true;
            self.write(&next.code, &self.indentation(), next.owner);
            self.active[index] = false;
            self.done.replaced.push((Span::new(start, self.done.listing.code.len()), next.owner));
            at = next.span.end;
            index = all.partition_point(|replacement| replacement.span.start < at).max(index + 1);
        }
        self.copy(Span::new(at, span.end), from, to, owner);
    }

    fn write(&mut self, code: &Code, base: &str, owner: usize) {
        let (mut depth, mut stands_for) = (0, self.plan.rewrites[owner].1.site);
        let (step, mut is_own_line, mut anchor) = (&self.cx.style.indent, false, None);
        self.done.shown[owner] = true;
        for piece in &code.0 {
            let indentation = format!("{base}{}", step.repeat(depth));
            is_own_line &= self.pending.is_some();
            if is_own_line {
                self.pending = Some((indentation.clone(), owner));
            }
            let mut new_line = |this: &mut Self| {
                this.pending = None;
                this.generate("\n", stands_for, owner);
                (this.pending, is_own_line) = (Some((indentation.clone(), owner)), true);
            };
            match piece {
                Piece::Text(text) => {
                    for (index, line) in text.split('\n').enumerate() {
                        if index > 0 || self.in_comment && !line.is_empty() {
                            new_line(self);
                        }
                        self.generate(line, stands_for, owner);
                    }
                }
                Piece::Hole(span) => {
                    if self.in_comment && !span.of(&self.cx.syntax.text).starts_with('\n') {
                        new_line(self);
                    }
                    self.hole(*span, anchor.take(), &indentation, owner);
                }
                Piece::Anchor(offset) => anchor = Some(*offset),
                Piece::FreshLine if self.end_line() => new_line(self),
                Piece::FreshLine => {}
                Piece::Indent => depth += 1,
                Piece::Dedent => depth = depth.saturating_sub(1),
                Piece::StandsFor(span) => stands_for = *span,
                Piece::Proof(text) => {
                    let at = self.done.listing.code.len();
                    self.done.proofs.push(Insertion { at, text: text.clone() });
                    self.done.generated.push((Span::empty(at), owner));
                }
                Piece::BodyStart(id) => {
                    for (filler, lines) in self.layout.body_starts.get(id).into_iter().flatten() {
                        new_line(self);
                        self.write(lines, &indentation, *filler);
                    }
                }
            }
        }
    }

    fn copy(&mut self, span: Span, from: &str, to: &str, owner: usize) {
        let (syntax, mut start) = (self.cx.syntax, span.start);
        let text = span.of(&syntax.text);
        // Code that shared a line with a statement must not vanish into a comment put after that statement.
        if self.in_comment {
            let rest = text.trim_start_matches([' ', '\t']);
            start = span.end - rest.len();
            if !rest.is_empty() && !rest.starts_with(['\r', '\n']) && !rest.starts_with("//") {
                self.generate(&format!("\n{}", self.indentation()), Span::empty(start), owner);
            } else if !rest.is_empty() {
                start = span.start;
            }
        }
        for line in text.match_indices('\n').map(|(at, _)| span.start + at + 1).filter(|_| from != to) {
            let old = syntax.indentation(line);
            let in_literal =
                syntax.token_span(syntax.token_at(line)).has(line - 1) || syntax.text[..line].ends_with("\\\n");
            let rest = &syntax.text[line + old.len()..];
            if in_literal || rest.is_empty() || rest.starts_with('\n') || rest.starts_with('#') && old.is_empty() {
                continue;
            }
            self.keep(Span::new(start, line));
            self.generate(to, Span::empty(line), owner);
            start = (line + old.bytes().zip(from.bytes()).take_while(|(a, b)| a == b).count()).min(span.end);
        }
        self.keep(Span::new(start, span.end));
        let last = syntax.trivia_in(span).last().filter(|last| last.span.end == span.end);
        self.in_comment |=
            last.is_some_and(|last| last.kind == TokenKind::Directive || last.span.of(&syntax.text).starts_with("//"));
    }

    fn keep(&mut self, span: Span) {
        self.push(span.of(&self.cx.syntax.text), span, None);
    }

    fn generate(&mut self, text: &str, stands_for: Span, owner: usize) {
        self.push(text, stands_for, Some(self.plan.rewrites[owner].0));
        let end = self.done.listing.code.len();
        self.done.generated.extend((!text.trim().is_empty()).then_some((Span::new(end - text.len(), end), owner)));
        self.in_comment |= text.trim_start().starts_with("//");
    }

    fn push(&mut self, text: &str, source: Span, rule: Option<RuleName>) {
        if text.is_empty() {
            return;
        }
        if let Some((indentation, owner)) = self.pending.take() {
            self.generate(&indentation, Span::empty(source.start), owner);
        }
        let start = self.done.listing.code.len();
        self.done.listing.code.push_str(text);
        self.done.listing.add(Segment { output: Span::new(start, start + text.len()), source, rule });
        if let Some(last_break) = text.rfind('\n') {
            (self.line_start, self.in_comment) = (start + last_break + 1, false);
        }
    }

    fn indentation(&self) -> String {
        let line = &self.done.listing.code[self.line_start..];
        let written = || line[..line.len() - line.trim_start_matches([' ', '\t']).len()].to_owned();
        self.pending.as_ref().map_or_else(written, |pending| pending.0.clone())
    }

    /// Whether the line has text, in which case the space that ends it is taken back.
    fn end_line(&mut self) -> bool {
        let length = self.done.listing.code[self.line_start..].trim_end().len();
        if length > 0 {
            self.done.listing.truncate(self.line_start + length);
        }
        length > 0
    }
}
