//! Finds the dots and prose that books print in place of code.

use super::lexer::{Token, TokenKind, is_keyword, is_shouted};

/// Turns each placeholder into one token of that kind.
pub fn mark(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let macros: std::collections::HashSet<&str> = tokens
        .iter()
        .filter(|token| token.kind == TokenKind::Directive)
        .filter_map(|token| super::directive::parts(token.span.of(text)).1.split([' ', '\t', '(']).next())
        .collect();
    let (mut marked, mut at) = (Vec::with_capacity(tokens.len()), 0);
    let mut previous = ";";
    while let Some(&token) = tokens.get(at) {
        let rest = &tokens[at..];
        if matches!(token.kind, TokenKind::Comment | TokenKind::Directive) {
            marked.push(token);
            at += 1;
            continue;
        }
        let starts_statement = matches!(previous, ";" | "{" | "}" | ":");
        let length = dots(text, rest, previous)
            .or_else(|| starts_statement.then(|| prose(text, rest, &macros)).flatten())
            .unwrap_or(0);
        if length == 0 {
            previous = token.span.of(text);
            marked.push(token);
        } else {
            marked.push(Token { kind: TokenKind::Placeholder, span: token.span.to(rest[length - 1].span) });
        }
        at += length.max(1);
    }
    marked
}

fn dots(text: &str, rest: &[Token], previous: &str) -> Option<usize> {
    let is_dot = |token: &&Token| matches!(token.span.of(text), "..." | "…" | ".");
    let count = rest.iter().take_while(is_dot).count();
    let written = rest[0].span.to(rest.get(count.checked_sub(1)?)?.span).of(text);
    if written == "." {
        return None;
    }
    let next = rest.get(count).map_or("", |token| token.span.of(text));
    let alone = text[..rest[0].span.start].trim_end_matches([' ', '\t']).ends_with('\n')
        && text[rest[count - 1].span.end..].trim_start_matches([' ', '\t']).starts_with('\n');
    // After `}` real dots expand a pack, as in `{T{args}...}`.
    let stands_for_code = match previous {
        ";" | "{" | ":" | "else" => true,
        "}" => !matches!(next, ")" | "," | "}" | ">" | "{") || alone,
        "=" | "return" => next == ";",
        ")" => alone && next != ")",
        _ => false,
    };
    (stands_for_code || written != "...").then_some(count)
}

/// No declaration has three names in a row, nor does a condition go without parentheses.
fn prose(text: &str, rest: &[Token], macros: &std::collections::HashSet<&str>) -> Option<usize> {
    let on_line = |pair: &[Token]| !text[pair[0].span.end..pair[1].span.start].contains('\n');
    let goes_on =
        |pair: &[Token]| on_line(pair) && pair[0].span.of(text) != ";" && !matches!(pair[1].span.of(text), "}" | "{");
    let length = 1 + rest.windows(2).take_while(|pair| goes_on(pair) && pair[1].kind != TokenKind::Comment).count();
    let leading = rest[..length].iter().take_while(|token| token.kind == TokenKind::Word);
    let words: Vec<&str> = leading.map(|token| token.span.of(text)).collect();
    let is_name = |word: &str| {
        let contextual = matches!(word, "final" | "override" | "import" | "module") || word.starts_with("__");
        !is_keyword(word) && !is_shouted(word) && !macros.contains(word) && !contextual
    };
    let names_then_word = words.windows(3).any(|run| is_name(run[0]) && is_name(run[1]) && run[2] != "asm");
    let bare_condition = matches!(words[..], ["for" | "if" | "while", next, ..] if is_name(next));
    let lone_alternative = length == 1 && words == ["or"];
    let unfinished_order = length == words.len() && matches!(words[..], ["do", next, ..] if is_name(next));
    (names_then_word || bare_condition || lone_alternative || unfinished_order).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn placeholders(code: &str) -> Vec<&str> {
        let tokens = mark(code, crate::syntax::lexer::tokenize(code));
        tokens.iter().filter(|token| token.kind == TokenKind::Placeholder).map(|token| token.span.of(code)).collect()
    }

    #[test]
    fn dots_and_prose_are_placeholders() {
        assert_eq!(
            placeholders("f();\n...\n{ … open the file; }\nint n = ...;"),
            ["...", "…", "open the file;", "..."]
        );
    }

    #[test]
    fn real_code_is_not() {
        let code = "g({T{a}...}); try {} catch (...) {} (... + n); unsigned long n; struct A final {}; Foo const x;";
        assert!(placeholders(code).is_empty());
    }
}
