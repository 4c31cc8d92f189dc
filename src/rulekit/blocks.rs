//! Code for statements and blocks, laid out as the author lays them out.

use super::{Code, Context, Piece, code};
use crate::base::span::Span;
use crate::syntax::{Control, Form, Header, Run, Statement};

impl Context<'_> {
    /// A statement with the comment that ends its line, or the dots that stand for its body.
    pub fn extent(&self, statement: &Statement) -> Span {
        self.syntax.extent_of(statement)
    }

    /// A statement, finished with a semicolon if the example ends without one.
    pub fn statement(&self, statement: &Statement) -> Code {
        code![self.extent(statement), self.syntax.is_cut_short(statement).then_some(";")]
    }

    /// What is between braces, as lines. `owner` is the block, class or namespace that they belong to.
    pub fn contents(&self, owner: &Statement, braces: Run) -> Code {
        self.contents_after(owner, braces, self.syntax.token_span(braces.start))
    }

    /// The same from the end of the opening brace, or of a comment beside it.
    pub fn contents_after(&self, owner: &Statement, braces: Run, opening: Span) -> Code {
        let syntax = self.syntax;
        let end = syntax.partner(braces.start).map_or(syntax.text.len(), |close| syntax.offset(close));
        let inside = Span::new(opening.end, end);
        let children =
            owner.children.iter().map(|&id| &syntax.statements[id]).filter(|child| braces.has(child.run.start));
        let mut parts: Vec<_> = children.map(|child| (self.extent(child), child.form == Form::Label)).collect();
        parts.extend(syntax.trivia_in(inside).iter().map(|token| (token.span, false)));
        parts.sort();
        parts.dedup_by(|inner, outer| outer.0.contains(inner.0));
        let on_first_line = parts.partition_point(|part| syntax.on_one_line(Span::new(inside.start, part.0.start)));
        let rest = parts.drain(on_first_line..).map(|part| part.0).reduce(Span::to);
        let line = |(span, is_label): (Span, bool)| {
            if is_label { code![Piece::Dedent, span, Piece::Indent] } else { code![span] }
        };
        Code::join(parts.into_iter().map(line).chain([code![rest]]), "\n")
    }

    /// The statements that a loop repeats, without their braces.
    pub fn loop_body(&self, statement: &Statement) -> Code {
        match statement.form {
            Form::Control { body: Some(body), .. } => match &self.syntax.statements[body] {
                block if self.syntax.is_bare_block(block) => self.contents(block, block.run),
                empty if self.syntax.is_null_statement(empty) => Code::default(),
                single => self.statement(single),
            },
            _ => {
                let after = Span::new(self.syntax.span(statement.run).end, self.extent(statement).end);
                code![self.syntax.trivia_in(after).first().map(|dots| dots.span)]
            }
        }
    }

    /// What separates the header of a statement from its opening brace.
    pub fn brace_gap(&self) -> &'static str {
        if self.style.statement_brace_alone { "\n" } else { " " }
    }

    /// A control statement from its keyword on, so without its labels and attributes.
    pub fn control_span(&self, statement: &Statement) -> Span {
        let Form::Control { keyword, .. } = statement.form else { return self.extent(statement) };
        Span::new(self.syntax.offset(keyword), self.extent(statement).end)
    }

    /// A control statement in a block that starts with its init-statement, [stmt.if] and [stmt.for].
    pub fn with_init_lifted(&self, header: Header<'_>) -> Option<Code> {
        let init = header.init?;
        let rest = Span::new(self.syntax.offset(init.run.end), self.extent(header.statement).end);
        let lifted = (!self.syntax.is_null_statement(init)).then(|| code![self.extent(init), "\n"]);
        let empty_init = (header.control == Control::For).then_some("; ");
        Some(code![lifted, header.opening, empty_init, Piece::Anchor(header.opening.start), rest].braced())
    }

    /// A declaration that stands for an entry of a list, with the comments that the entry has.
    pub fn with_comments_of(&self, entry: Run, declaration: Code) -> Code {
        let comments = self.syntax.entry_comments(entry);
        let above = comments.leading.into_iter().map(|comment| code![comment, "\n"]);
        let beside = comments.trailing.into_iter().map(|comment| code!["  ", comment]);
        code![Code::join(above, ""), declaration, Code::join(beside, "")]
    }
}
