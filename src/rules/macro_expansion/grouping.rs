//! Finds the parts of an expansion that look like one operand and are not, because nothing puts them in parentheses.

use std::ops::Range;

use super::definition::Token;
use crate::syntax::lexer::{is_keyword, is_word_character, primary_token};

const CONDITIONAL: u8 = 1;
const SHIFT: u8 = 9;
const ADDITIVE: u8 = 10;
const MULTIPLICATIVE: u8 = 11;

/// Of a binary operator; the higher binds tighter.
fn precedence(word: &str) -> Option<u8> {
    Some(match primary_token(word) {
        "?" => CONDITIONAL,
        "||" => 2,
        "&&" => 3,
        "|" => 4,
        "^" => 5,
        "&" => 6,
        "==" | "!=" => 7,
        "<" | ">" | "<=" | ">=" => 8,
        "<<" | ">>" => SHIFT,
        "+" | "-" => ADDITIVE,
        "*" | "/" | "%" => MULTIPLICATIVE,
        _ => return None,
    })
}

fn ends_operand(word: &str) -> bool {
    let is_value =
        word.ends_with(is_word_character) && !is_keyword(word) || word.ends_with(['"', '\'', '.']) && word != ".";
    is_value || matches!(word, ")" | "]" | "++" | "--" | "true" | "false" | "nullptr" | "this")
}

/// The positions of the words that no bracket among them holds.
pub fn outside_brackets<'a>(words: impl IntoIterator<Item = &'a str>) -> impl Iterator<Item = (usize, &'a str)> {
    let mut open = 0;
    words.into_iter().enumerate().filter(move |(_, word)| {
        open += i32::from(matches!(*word, "(" | "[" | "{")) - i32::from(matches!(*word, ")" | "]" | "}"));
        open == 0
    })
}

/// The binary operators of some words that are one expression. None if they may be a type or a statement.
fn operators<'a>(words: &[&'a str]) -> Option<Vec<&'a str>> {
    let outer: Vec<_> = outside_brackets(words.iter().copied()).collect();
    let has = |wanted: &str| outer.iter().any(|(_, word)| *word == wanted);
    if has(";") || has("}") || has("=") || has(",") || !ends_operand(words.last()?) {
        return None;
    }
    let has_template_arguments = has("<") && (has(">") || has(">>"));
    let is_binary = |&(at, word): &(usize, &str)| {
        at > 0
            && ends_operand(words[at - 1])
            && precedence(word).is_some()
            && !(has_template_arguments && matches!(word, "<" | ">" | ">>"))
    };
    Some(outer.iter().copied().filter(is_binary).map(|(_, word)| word).collect())
}

/// Whether an operator beside a part of the words takes only some of it, and so changes the result.
pub fn is_torn(words: &[&str], part: Range<usize>) -> bool {
    let inner = operators(&words[part.clone()]).unwrap_or_default();
    let Some(loosest) = inner.iter().filter_map(|word| precedence(word)).min() else { return false };
    let before = |distance: usize| part.start.checked_sub(distance).map_or("", |at| words[at]);
    let left = primary_token(before(1));
    let from_left = match precedence(left) {
        // A stream takes all that follows, as the author of such a macro means it to.
        Some(SHIFT) if loosest == SHIFT => false,
        Some(CONDITIONAL) => false,
        Some(level) if ends_operand(before(2)) && level == loosest => {
            matches!(left, "-" | "/" | "%" | "==" | "!=" | "<" | "<=" | ">=")
                || left == "*" && inner.iter().any(|word| *word != "*")
        }
        Some(level) if ends_operand(before(2)) => level > loosest,
        _ => matches!(left, "!" | "~" | "sizeof" | "*") || left == "-" && loosest < MULTIPLICATIVE,
    };
    let right = words.get(part.end).copied().unwrap_or("");
    let from_right = matches!(right, "." | "->" | "[")
        || precedence(right).is_some_and(|level| level > loosest || level == CONDITIONAL && loosest == CONDITIONAL);
    from_left || from_right
}

/// The longest ranges of tokens that pass a test.
pub fn stretches(tokens: &[Token], is_part: impl Fn(&Token) -> bool) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut start = 0;
    for chunk in tokens.chunk_by(|left, right| is_part(left) == is_part(right)) {
        found.extend(is_part(&chunk[0]).then_some(start..start + chunk.len()));
        start += chunk.len();
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The part stands between `«` and `»`.
    fn torn(text: &str) -> bool {
        let mut words: Vec<_> = text.split(' ').collect();
        let mut take =
            |mark: &str| words.iter().position(|word| *word == mark).inspect(|&at| _ = words.remove(at)).unwrap();
        let part = take("«")..take("»");
        is_torn(&words, part)
    }

    #[test]
    fn a_part_is_torn_only_where_the_result_can_change() {
        for text in ["« a + b » * c", "c - « a + b »", "c / « a * b »", "! « a == b »", "out << « a ? b : c »"]
        {
            assert!(torn(text), "{text}");
        }
        for text in
            ["c + « a + b »", "« a * b » / c", "- « a * b »", "out << « a << b »", "« ( a + b ) » * c", "« int * » * p"]
        {
            assert!(!torn(text), "{text}");
        }
    }
}
