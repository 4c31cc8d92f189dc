//! Lists of names, each written as one string with spaces between them.

pub fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}
