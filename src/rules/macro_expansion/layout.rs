//! Writes the tokens of an expansion as a person would, with the author's arguments as holes.

use super::definition::Token;
use crate::base::span::Span;
use crate::rulekit::{Code, Context, Piece, code};
use crate::syntax::{Run, lexer};

/// A block of one statement stays on its line if it has no more tokens than this.
const MOST_INLINE_TOKENS: usize = 24;

/// Whether two tokens would be read as others without a space between them.
pub fn would_fuse(left: &str, right: &str) -> bool {
    let first = lexer::tokenize_line(&format!("{left}{right}")).first().map(|token| token.span.end);
    !left.is_empty() && first != Some(left.len()) && (left, right) != (">", ">") || (left, right) == (".", ".")
}

#[derive(Clone, Copy, Default)]
struct Bracket {
    opener: usize,
    /// The semicolons and blocks directly in it.
    statements: usize,
    has_block: bool,
    is_spread: bool,
}

pub fn write(cx: &Context<'_>, tokens: &[Token]) -> Code {
    let (brackets, mut code) = (brackets(cx, tokens), Code::default());
    // For each open bracket, whether its statements get a line each.
    let (mut open, mut at, mut breaks) = (Vec::new(), 0, false);
    while let Some(token) = tokens.get(at) {
        let length = hole_length(cx, &tokens[at..]);
        let closes = length == 1 && matches!(&*token.text, ")" | "]" | "}");
        if closes && open.pop() == Some(true) {
            code.push(Piece::Dedent);
            breaks = true;
        }
        if let Some(previous) = at.checked_sub(1).map(|previous| &tokens[previous]) {
            let is_tight = matches!(&*token.text, ";" | "," | ")") && !previous.is(";") || previous.is("(");
            let is_spaced = !is_tight && (token.follows_space || previous.is(","));
            let space = (is_spaced || would_fuse(&previous.text, &token.text)).then_some(" ");
            let is_brace_alone = token.is("{") && brackets[at].is_spread && cx.style.statement_brace_alone;
            code.push(if breaks || is_brace_alone && length == 1 { Some("\n") } else { space });
        }
        let sources = tokens[at..].iter().take(length).filter_map(|token| token.source);
        code.push(match sources.map(|source| cx.syntax.token_span(source)).reduce(Span::to) {
            Some(copied) => code![copied],
            None => code![&*token.text],
        });
        let opens = length == 1 && matches!(&*token.text, "(" | "[" | "{");
        let spreads = opens && brackets[at].is_spread;
        open.extend(opens.then_some(spreads));
        code.push(spreads.then_some(Piece::Indent));
        at += length;
        breaks = spreads || open.last() != Some(&false) && ends_line(tokens, &brackets, at - 1);
    }
    code
}

/// How many tokens come straight from one place in the example, with their brackets balanced.
fn hole_length(cx: &Context<'_>, tokens: &[Token]) -> usize {
    let Some(start) = tokens[0].source else { return 1 };
    let (mut open, mut length) = (0, 1);
    let copied = tokens
        .iter()
        .zip(Run::new(start, cx.syntax.all().end).iter())
        .take_while(|(token, at)| token.source == Some(*at));
    for (index, (token, _)) in copied.enumerate() {
        open += i32::from(matches!(&*token.text, "(" | "[" | "{")) - i32::from(matches!(&*token.text, ")" | "]" | "}"));
        match open {
            ..0 => break,
            0 => length = index + 1,
            _ => {}
        }
    }
    length
}

fn ends_line(tokens: &[Token], brackets: &[Bracket], at: usize) -> bool {
    let Some(next) = tokens.get(at + 1).filter(|next| !next.is(";")) else { return false };
    let before = |at: usize| at.checked_sub(1).map_or("", |previous| &*tokens[previous].text);
    match &*tokens[at].text {
        ";" => true,
        ":" => matches!(before(at), "public" | "protected" | "private"),
        "}" => {
            let lead = before(brackets[at].opener);
            let goes_on = next.is("else") || next.is("catch") || lead == "do";
            let names_object = tokens.get(at + 2).is_some_and(|end| end.is(";")) && !lexer::is_keyword(&next.text);
            (brackets[at].statements > 0 || lead == ")") && (next.is_word || next.is("~")) && !goes_on && !names_object
        }
        _ => false,
    }
}

/// At the two ends of each pair of brackets, what it holds.
fn brackets(cx: &Context<'_>, tokens: &[Token]) -> Vec<Bracket> {
    let (mut all, mut open) = (vec![Bracket::default(); tokens.len()], Vec::<Bracket>::new());
    for (at, token) in tokens.iter().enumerate() {
        let closed = matches!(&*token.text, ")" | "]" | "}").then(|| open.pop()).flatten();
        if let Some(mut closed) = closed {
            let is_block = token.is("}") && closed.statements > 0;
            let starts_line =
                |token: &Token| token.source.is_some_and(|at| cx.syntax.starts_line(cx.syntax.offset(at)));
            let is_long =
                || at - closed.opener > MOST_INLINE_TOKENS || tokens[closed.opener..at].iter().any(starts_line);
            closed.is_spread = is_block && (closed.statements > 1 || closed.has_block || is_long());
            (all[closed.opener], all[at]) = (closed, closed);
            if let Some(outer) = open.last_mut() {
                outer.statements += usize::from(is_block);
                outer.has_block |= is_block || closed.has_block;
            }
        } else if matches!(&*token.text, "(" | "[" | "{") {
            open.push(Bracket { opener: at, ..Bracket::default() });
        } else if let Some(outer) = open.last_mut() {
            outer.statements += usize::from(token.is(";"));
        }
    }
    all
}
