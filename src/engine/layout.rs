//! Turns a plan into replacements of spans, adding the braces, line breaks and includes that they need.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::base::span::Span;
use crate::library;
use crate::rulekit::{Code, Context, Piece, Plan, code};
use crate::rulekit::{Rewrite, Target};
use crate::syntax::lexer::TokenKind;
use crate::syntax::{Container, Form, Statement, StatementId};

/// Among replacements of one span, the order from the outside in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Includes,
    Braces,
    Before,
    After,
    Sugar,
    Unfolding,
}

pub(super) struct Replacement {
    pub span: Span,
    pub code: Code,
    /// The index of its rewrite in the plan.
    pub owner: usize,
    layer: Layer,
}

#[derive(Default)]
pub(super) struct Layout {
    /// Each comes before those inside it.
    pub replacements: Vec<Replacement>,
    pub body_starts: HashMap<StatementId, Vec<(usize, Code)>>,
    pub adds_includes: bool,
    /// The tokens that have been moved to a new line.
    parted: HashSet<usize>,
    preceded: HashSet<StatementId>,
    braced: HashSet<StatementId>,
    unfolded: HashSet<StatementId>,
}

impl Layout {
    pub fn new(cx: &Context<'_>, plan: &Plan<'_>, shows_includes: bool) -> Layout {
        let mut layout = Layout::default();
        for (owner, (_, rewrite)) in plan.rewrites.iter().enumerate() {
            for edit in &rewrite.edits {
                let code = edit.code.clone();
                match edit.target {
                    Target::Span(span) => {
                        if code.texts().any(|text| text.contains('\n')) {
                            let outer = cx
                                .syntax
                                .around(cx.syntax.token_at(span.start))
                                .find(|s| cx.syntax.offset(s.run.start) < span.start);
                            layout.unfold(cx, outer.map(|outer| outer.id), owner);
                            let own = cx
                                .syntax
                                .statement_at(cx.syntax.token_at(span.start))
                                .filter(|own| cx.extent(own) == span);
                            own.into_iter().for_each(|own| layout.set_apart(cx, own, owner));
                        }
                        layout.add(span, with_dropped_comments(cx, rewrite, span, code), owner, Layer::Sugar);
                    }
                    Target::Before(id) => {
                        let statement = layout.make_room(cx, plan, id, owner);
                        let span = with_leading_comments(cx, statement);
                        let gap =
                            if matches!(statement.form, Form::Function { .. } | Form::Class { .. } | Form::Namespace) {
                                "\n\n"
                            } else {
                                "\n"
                            };
                        let follows_label =
                            cx.syntax.before(statement.run.start) == ":" && !cx.syntax.starts_line(span.start);
                        let is_first = layout.preceded.insert(id);
                        let indent = (follows_label && is_first).then_some(Piece::Indent);
                        layout.add(span, code![indent, Piece::FreshLine, code, gap, span], owner, Layer::Before);
                    }
                    Target::After(id) => {
                        let statement = layout.make_room(cx, plan, id, owner);
                        layout.add(
                            cx.extent(statement),
                            code![cx.statement(statement), "\n", code],
                            owner,
                            Layer::After,
                        );
                    }
                    Target::BodyStart(id) => layout.body_starts.entry(id).or_default().push((owner, code)),
                }
            }
        }
        if shows_includes {
            layout.include(cx, plan);
        }
        // Of the lines put after one statement, the first must be the innermost.
        let order = |r: &Replacement| if r.layer == Layer::After { usize::MAX - r.owner } else { r.owner };
        layout.replacements.sort_by_key(|r| (r.span.start, std::cmp::Reverse(r.span.end), r.layer, order(r)));
        layout
    }

    fn add(&mut self, span: Span, code: Code, owner: usize, layer: Layer) {
        self.replacements.push(Replacement { span, code, owner, layer });
    }

    fn make_room<'a>(&mut self, cx: &Context<'a>, plan: &Plan<'_>, id: StatementId, owner: usize) -> &'a Statement {
        let (syntax, statement) = (cx.syntax, &cx.syntax.statements[id]);
        self.unfold(cx, statement.parent, owner);
        self.set_apart(cx, statement, owner);
        if statement.container == Container::Body && !plan.is_opened(id) && self.braced.insert(id) {
            // The brace joins the header, unless a comment or directive is between them.
            let gap = Span::new(syntax.token_span(statement.run.start - 1).end, syntax.offset(statement.run.start));
            let block = cx.statement(statement).braced();
            let next = Span::new(cx.extent(statement).end, syntax.offset(statement.run.end));
            if syntax.word(statement.run.end) == "else" && !next.is_empty() && syntax.trivia_in(next).is_empty() {
                self.add(next, code![cx.brace_gap()], owner, Layer::Braces);
            }
            match syntax.trivia_in(gap) {
                [] => self.add(gap.to(cx.extent(statement)), code![cx.brace_gap(), block], owner, Layer::Braces),
                _ => self.add(cx.extent(statement), block, owner, Layer::Braces),
            }
        }
        statement
    }

    /// Moves the statements that share a line with one that grows onto lines of their own.
    fn set_apart(&mut self, cx: &Context<'_>, statement: &Statement, owner: usize) {
        let syntax = cx.syntax;
        let is_listed = !matches!(statement.container, Container::Body | Container::Header);
        for second in [statement.run.start, statement.run.end].into_iter().filter(|&at| is_listed && at > 0) {
            let is_sibling = |at: usize| {
                syntax.around(at).any(|other| other.parent == statement.parent && other.form != Form::Label)
            };
            let gap = Span::new(syntax.token_span(second - 1).end, syntax.offset(second));
            let is_shared = !gap.is_empty() && syntax.on_one_line(gap) && syntax.trivia_in(gap).is_empty();
            if is_shared && is_sibling(second - 1) && is_sibling(second) && self.parted.insert(second) {
                self.add(gap, code!["\n"], owner, Layer::Braces);
            }
        }
    }

    /// Spreads over lines the one-line blocks and classes from a statement outwards.
    fn unfold(&mut self, cx: &Context<'_>, innermost: Option<StatementId>, owner: usize) {
        let syntax = cx.syntax;
        for outer in innermost.into_iter().flat_map(|id| syntax.enclosing(id)) {
            let braces = match outer.form {
                Form::Block | Form::Namespace => syntax.find(outer.run, "{").and_then(|open| syntax.group(open)),
                Form::Class { body, .. } => syntax.group(body.start),
                _ => None,
            };
            let Some(braces) = braces else { continue };
            if !syntax.on_one_line(syntax.span(braces)) || !self.unfolded.insert(outer.id) {
                return;
            }
            let (open, close) = (syntax.token_span(braces.start), syntax.token_span(braces.end - 1));
            let code = code![open, Piece::Indent, "\n", cx.contents(outer, braces), Piece::Dedent, "\n", close];
            self.add(syntax.span(braces), code, owner, Layer::Unfolding);
        }
    }

    /// Includes the headers of the library's names that generated code uses.
    fn include(&mut self, cx: &Context<'_>, plan: &Plan<'_>) {
        let syntax = cx.syntax;
        let included = crate::scaffold::included(syntax);
        let used_by_author: HashSet<_> = library::qualified_names(&syntax.text).collect();
        let (mut headers, mut first_owner) = (BTreeSet::new(), None);
        for (owner, (_, rewrite)) in plan.rewrites.iter().enumerate() {
            let texts = rewrite
                .edits
                .iter()
                .flat_map(|edit| edit.code.texts())
                .filter(|text| !text.trim_start().starts_with("//"));
            let names = texts.flat_map(library::qualified_names);
            // Whichever header declares a tuple-like type of the library declares its `get`.
            let is_provided = |name: &str| {
                matches!(name, "get" | "tuple_element_t")
                    && included.iter().any(|header| library::provides(header, "pair"))
                    || used_by_author.contains(name)
                    || included.iter().any(|header| library::provides(header, name))
            };
            for header in names.filter(|name| !is_provided(name)).filter_map(library::header_of) {
                headers.insert(format!("#include <{header}>"));
                first_owner.get_or_insert(owner);
            }
        }
        let Some(owner) = first_owner else { return };
        let (lines, mut depth) = (Code::join(headers, "\n"), 0);
        let opening = syntax.directives().take_while(|line| line.span.start < syntax.offset(0)).filter(|line| {
            depth += line.nesting();
            depth == 0 && line.name == "include"
        });
        match (opening.last(), syntax.items().next()) {
            (Some(last), _) => {
                let line =
                    Span::new(last.span.start, last.span.end + syntax.text[last.span.end..].find('\n').unwrap_or(0));
                self.add(line, code![line, "\n", lines], owner, Layer::Includes);
            }
            (None, Some(first)) => {
                let span = with_leading_comments(cx, first);
                self.add(span, code![lines, "\n\n", span], owner, Layer::Includes);
            }
            (None, None) => return,
        }
        self.adds_includes = true;
    }
}

/// A function or class with the comments just above it, which hoisted code must not part from it.
fn with_leading_comments(cx: &Context<'_>, statement: &Statement) -> Span {
    let (syntax, mut span) = (cx.syntax, cx.extent(statement));
    if !matches!(statement.form, Form::Function { .. } | Form::Class { .. }) {
        return span;
    }
    let gap = Span::new(statement.run.start.checked_sub(1).map_or(0, |last| syntax.token_span(last).end), span.start);
    for comment in syntax.trivia_in(gap).iter().rev() {
        let is_adjacent = syntax.lines.line_of(comment.span.end) + 1 == syntax.lines.line_of(span.start);
        if comment.kind != TokenKind::Comment || !is_adjacent || !syntax.starts_line(comment.span.start) {
            break;
        }
        span = span.to(comment.span);
    }
    span
}

/// Code after the comments of the span that it replaces. If one ends a line, the statement goes on, indented, below it.
fn with_dropped_comments(cx: &Context<'_>, rewrite: &Rewrite, span: Span, code: Code) -> Code {
    let dropped = dropped_comments(cx, rewrite, span, &code);
    let continues = !cx.syntax.starts_line(span.start) && dropped.texts().any(|text| text.contains('\n'));
    if continues { code![Piece::Indent, dropped, code, Piece::Dedent] } else { code![dropped, code] }
}

/// The comments, directives and dots in a replaced span that no hole of the rewrite carries over.
fn dropped_comments(cx: &Context<'_>, rewrite: &Rewrite, span: Span, code: &Code) -> Code {
    let trivia = cx.syntax.trivia_in(span);
    if trivia.is_empty() {
        return Code::default();
    }
    let elsewhere = rewrite.edits.iter().flat_map(|edit| edit.code.holes()).filter(|hole| !hole.contains(span));
    let holes: Vec<Span> = code.holes().chain(elsewhere).collect();
    let mut dropped = Code::default();
    for token in trivia.iter().filter(|token| !holes.iter().any(|hole| hole.contains(token.span))) {
        let is_inline = token.span.of(&cx.syntax.text).starts_with("/*");
        let own_line = (token.kind == TokenKind::Directive).then_some(Piece::FreshLine);
        dropped.push(code![own_line, token.span, if is_inline { " " } else { "\n" }]);
    }
    dropped
}
