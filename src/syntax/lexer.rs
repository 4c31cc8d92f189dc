//! Splits C++ text into tokens. It accepts any text.

use crate::base::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// An identifier or a keyword.
    Word,
    Number,
    /// A string or character literal, with its prefix and suffix.
    Quoted,
    Punctuation,
    Comment,
    /// A whole preprocessing directive.
    Directive,
    /// Dots or prose that stand for code left out.
    Placeholder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

const LONG_PUNCTUATION: [&str; 28] = [
    "...", "<=>", "->*", "<<=", ">>=", "::", "->", ".*", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
    "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "…",
];

const TYPE_KEYWORDS: &str =
    "auto bool char char8_t char16_t char32_t double float int long short signed unsigned void wchar_t";

const OTHER_KEYWORDS: &str = "alignas alignof and and_eq asm bitand bitor break case catch class co_await co_return \
    co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do \
    dynamic_cast else enum explicit export extern false for friend goto if inline mutable namespace new noexcept not \
    not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires return sizeof static \
    static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename union \
    using virtual volatile while xor xor_eq";

static KEYWORDS: std::sync::LazyLock<std::collections::HashMap<&str, bool>> = std::sync::LazyLock::new(|| {
    let types = TYPE_KEYWORDS.split_whitespace().map(|word| (word, true));
    types.chain(OTHER_KEYWORDS.split_whitespace().map(|word| (word, false))).collect()
});

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains_key(word)
}

pub fn is_type_keyword(word: &str) -> bool {
    KEYWORDS.get(word) == Some(&true)
}

/// The operator that an alternative token stands for, [lex.digraph]; any other word as it is.
pub fn primary_token(word: &str) -> &str {
    match word {
        "and" => "&&",
        "or" => "||",
        "not" => "!",
        "not_eq" => "!=",
        "bitand" => "&",
        "bitor" => "|",
        "xor" => "^",
        "compl" => "~",
        "and_eq" => "&=",
        "or_eq" => "|=",
        "xor_eq" => "^=",
        _ => word,
    }
}

/// The bracket that a digraph stands for, [lex.digraph]; any other token as it is.
pub fn without_digraph(token: &str) -> &str {
    match token {
        "<%" => "{",
        "%>" => "}",
        "<:" => "[",
        ":>" => "]",
        _ => token,
    }
}

pub fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// Whether a name is written the way macros are.
pub fn is_shouted(word: &str) -> bool {
    word.len() > 1 && word.chars().any(char::is_uppercase) && !word.chars().any(char::is_lowercase)
}

/// Makes plain the no-break and zero-width spaces that come with code pasted from a page, except in literals.
pub fn with_plain_spaces(text: &str) -> String {
    let plain = |part: &str| {
        part.replace(['\u{a0}', '\u{2007}', '\u{202f}', '\u{2002}', '\u{2003}', '\u{2009}', '\u{3000}'], " ")
            .replace(['\u{200b}', '\u{feff}'], "")
    };
    let (mut cleaned, mut at) = (String::new(), 0);
    for literal in tokenize_line(text).iter().filter(|token| token.kind == TokenKind::Quoted) {
        cleaned = cleaned + &plain(&text[at..literal.span.start]) + literal.span.of(text);
        at = literal.span.end;
    }
    cleaned + &plain(&text[at..])
}

pub fn tokenize(text: &str) -> Vec<Token> {
    scan(text, true)
}

/// The tokens of text in which `#` starts nothing, such as the inside of a directive.
pub fn tokenize_line(text: &str) -> Vec<Token> {
    scan(text, false)
}

fn scan(text: &str, directives: bool) -> Vec<Token> {
    let (mut tokens, mut at, mut line_start) = (Vec::new(), 0, true);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        if c.is_whitespace() || rest.starts_with("\\\n") {
            line_start |= c == '\n';
            at += c.len_utf8();
            continue;
        }
        let (kind, length) =
            if c == '#' && line_start && directives { (TokenKind::Directive, directive(rest)) } else { next(rest, c) };
        tokens.push(Token { kind, span: Span::new(at, at + length) });
        line_start &= kind == TokenKind::Comment;
        at += length;
    }
    tokens
}

fn next(rest: &str, first: char) -> (TokenKind, usize) {
    if rest.starts_with("//") {
        return (TokenKind::Comment, logical_line(rest));
    }
    if let Some(inside) = rest.strip_prefix("/*") {
        return (TokenKind::Comment, inside.find("*/").map_or(rest.len(), |end| end + 4));
    }
    if first.is_ascii_digit() || (first == '.' && rest[1..].starts_with(|c: char| c.is_ascii_digit())) {
        return (TokenKind::Number, number(rest));
    }
    let prefix = word(rest);
    if let Some(length) = quoted(&rest[..prefix], &rest[prefix..]) {
        return (TokenKind::Quoted, prefix + length + word(&rest[prefix + length..]));
    }
    if prefix > 0 {
        return (TokenKind::Word, prefix);
    }
    // In `vector<::Name>` the `<` stands alone, [lex.pptoken].
    let opens_arguments = rest.strip_prefix("<::").is_some_and(|after| !after.starts_with([':', '>']));
    if rest.get(..2).is_some_and(|pair| without_digraph(pair) != pair) && !opens_arguments {
        return (TokenKind::Punctuation, 2);
    }
    let long = LONG_PUNCTUATION.iter().find(|mark| rest.starts_with(**mark));
    (TokenKind::Punctuation, long.map_or(first.len_utf8(), |mark| mark.len()))
}

fn word(rest: &str) -> usize {
    rest.find(|c| !is_word_character(c)).unwrap_or(rest.len())
}

fn logical_line(rest: &str) -> usize {
    let mut breaks = rest.match_indices('\n').map(|(at, _)| at);
    breaks.find(|&at| !rest[..at].ends_with('\\')).unwrap_or(rest.len())
}

/// Token by token, because a comment or a raw string can carry a directive past the end of its line.
fn directive(rest: &str) -> usize {
    let (mut at, mut end) = (1, 1);
    while let Some(c) = rest[at..].chars().next().filter(|&c| c != '\n') {
        if rest[at..].starts_with("\\\n") {
            at += 2;
        } else if c.is_whitespace() {
            at += c.len_utf8();
        } else {
            let (kind, length) = next(&rest[at..], c);
            at += length;
            end = if kind == TokenKind::Comment { end } else { at };
        }
    }
    end
}

fn number(rest: &str) -> usize {
    let mut previous = ' ';
    for (at, c) in rest.char_indices() {
        let sign = matches!(c, '+' | '-') && matches!(previous, 'e' | 'E' | 'p' | 'P');
        let separator = c == '\'' && rest[at + 1..].starts_with(is_word_character);
        if !(is_word_character(c) || c == '.' || sign || separator) {
            return at;
        }
        previous = c;
    }
    rest.len()
}

fn quoted(prefix: &str, rest: &str) -> Option<usize> {
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    if quote == '"' && matches!(prefix, "R" | "LR" | "uR" | "UR" | "u8R") {
        let open = rest.bytes().take(18).position(|byte| byte == b'(')?;
        let close = format!("){}\"", &rest[1..open]);
        return Some(rest.find(&close).map_or(rest.len(), |at| at + close.len()));
    }
    if !matches!(prefix, "" | "L" | "u" | "U" | "u8") {
        return None;
    }
    let mut escaped = false;
    for (at, c) in rest.char_indices().skip(1) {
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '\n' => return None,
            _ if c == quote => return Some(at + 1),
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(code: &str) -> Vec<&str> {
        tokenize(code).iter().map(|token| token.span.of(code)).collect()
    }

    #[test]
    fn literals_are_single_tokens() {
        assert_eq!(texts(r#"R"x()")x" 1'000_m 1e+3 u8"a\""s"#), [r#"R"x()")x""#, "1'000_m", "1e+3", r#"u8"a\""s"#]);
    }

    #[test]
    fn a_directive_runs_over_spliced_lines_and_stops_before_its_comment() {
        assert_eq!(texts("#define A \\\n 1 // one\nA"), ["#define A \\\n 1", "// one", "A"]);
    }

    #[test]
    fn a_digraph_is_one_token_but_not_before_a_global_name() {
        assert_eq!(texts("a<:0:> v<::T> <::>"), ["a", "<:", "0", ":>", "v", "<", "::", "T", ">", "<:", ":>"]);
    }

    #[test]
    fn an_apostrophe_in_prose_opens_no_literal() {
        assert_eq!(texts("don't\nx"), ["don", "'", "t", "x"]);
    }
}
