//! Finds pack expansions and folds in a template's text, [temp.variadic].

use crate::facts::Kind;
use crate::rulekit::Context;
use crate::syntax::{Run, Syntax, lexer::TokenKind};

#[derive(Clone, Copy)]
pub struct Expansion {
    /// All that is replaced.
    pub run: Run,
    pub dots: usize,
    pub shape: Shape,
}

#[derive(Clone, Copy)]
pub enum Shape {
    /// `pattern...`, or `pattern... name`, which declares a pack.
    List {
        declares: Option<usize>,
    },
    /// A side is empty in a unary fold.
    Fold {
        left: Run,
        operator: usize,
        right: Run,
    },
    Count {
        pack: usize,
    },
}

pub fn find(cx: &Context<'_>, run: Run) -> Vec<Expansion> {
    let syntax = cx.syntax;
    let expansion = |dots: usize| {
        if syntax.before(dots) == "sizeof" {
            return Expansion {
                run: Run::new(dots - 1, syntax.skip(dots + 1)),
                dots,
                shape: Shape::Count { pack: dots + 2 },
            };
        }
        fold(cx, dots).unwrap_or_else(|| {
            let declares = Some(dots + 1).filter(|&name| syntax.is_name(name));
            let run = Run::new(element_start(syntax, dots, run.start), declares.unwrap_or(dots) + 1);
            Expansion { run, dots, shape: Shape::List { declares } }
        })
    };
    run.iter().filter(|&at| syntax.word(at) == "...").map(expansion).collect()
}

fn fold(cx: &Context<'_>, dots: usize) -> Option<Expansion> {
    let syntax = cx.syntax;
    let run = syntax.opener(dots).filter(|&open| syntax.word(open) == "(").and_then(|open| syntax.group(open))?;
    let is_operator = |at: usize| {
        syntax.kind(at) == Some(TokenKind::Punctuation)
            && !matches!(syntax.word(at), "(" | ")" | "[" | "]" | "{" | "}" | "++" | "--")
            || matches!(syntax.word(at), "and" | "or" | "xor" | "bitand" | "bitor")
    };
    let (is_first, is_last) = (dots == run.start + 1, dots + 2 == run.end);
    let operator = if is_first { dots + 1 } else { dots - 1 };
    let is_shaped = is_operator(operator) && (is_first || is_last || syntax.word(dots + 1) == syntax.word(operator));
    // The dump leaves out `decltype` and `noexcept`. There, spacing tells `(Ts&&...)` from `(ok && ...)`.
    let could_declare = is_last && matches!(syntax.word(operator), "&" | "&&" | "*" | ">" | ">>");
    let is_known = || cx.facts.at(Kind::CXXFoldExpr, syntax.offset(run.start)).next().is_some();
    let is_spaced = || {
        syntax.token_span(operator - 1).end < syntax.offset(operator)
            && syntax.token_span(operator).end < syntax.offset(dots)
    };
    let (left, right) = (Run::new(run.start + 1, dots - 1), Run::new(dots + 2, run.end - 1));
    (is_shaped && (!could_declare || is_known() || is_spaced())).then_some(Expansion {
        run,
        dots,
        shape: Shape::Fold { left, operator, right },
    })
}

/// The first token of the element of a list that dots end.
fn element_start(syntax: &Syntax, dots: usize, limit: usize) -> usize {
    let (mut start, mut angles) = (dots, 0);
    // Where the element starts if the `>` seen so far are comparisons.
    let mut fallback = None;
    while start > limit {
        let at = start - 1;
        match syntax.word(at) {
            "(" | "[" | "{" | ";" | "using" => return fallback.filter(|_| angles > 0).unwrap_or(start),
            ")" | "]" | "}" => start = syntax.partner(at).unwrap_or(at) + 1,
            ">" => angles += 1,
            ">>" => angles += 2,
            "<" if angles > 0 => angles -= 1,
            "<" if syntax.is_word(at.wrapping_sub(1)) && syntax.skip_angles(at).is_some_and(|end| end > dots) => break,
            ":" if (syntax.opener(at).unwrap_or(limit).max(limit)..at).any(|at| syntax.word(at) == "?")
                && syntax.before(at) != ")" => {}
            "," | ":" if angles == 0 => break,
            "," => fallback = fallback.or(Some(start)),
            _ => {}
        }
        if angles == 0 {
            fallback = None;
        }
        start -= 1;
    }
    start
}
