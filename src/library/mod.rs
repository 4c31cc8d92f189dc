//! Which standard header declares which name.

mod newer;

use std::collections::HashMap;
use std::sync::LazyLock;

pub use newer::feature;

use crate::syntax::lexer::is_word_character;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entity {
    Function,
    Class,
    Object,
    /// A macro, or a name of the C library, which needs no `std::`.
    Global,
}

/// Which of the two shared precompiled headers a standard header is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    Common,
    Rare,
}

struct Table {
    headers: Vec<(&'static str, Tier)>,
    names: HashMap<&'static str, (&'static str, Entity)>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table { headers: Vec::new(), names: HashMap::new() };
    for line in include_str!("names.txt").lines().filter(|line| !line.starts_with('#')) {
        let mut words = line.split_whitespace();
        let Some(header) = words.next() else { continue };
        table.headers.push((header, if words.next() == Some("common") { Tier::Common } else { Tier::Rare }));
        for word in words {
            let entity = match word.as_bytes()[0] {
                b'+' => Entity::Class,
                b'=' => Entity::Object,
                b'!' => Entity::Global,
                _ => Entity::Function,
            };
            table.names.insert(word.trim_start_matches(['+', '=', '!']), (header, entity));
        }
    }
    table
});

/// The names that follow `std::` in a text.
pub fn qualified_names(text: &str) -> impl Iterator<Item = &str> {
    text.split("std::").skip(1).filter_map(|rest| rest.split(|c| !is_word_character(c)).next())
}

pub fn header_of(name: &str) -> Option<&'static str> {
    TABLE.names.get(name).map(|found| found.0)
}

pub fn entity(name: &str) -> Option<Entity> {
    TABLE.names.get(name).map(|found| found.1)
}

pub fn is_class(name: &str) -> bool {
    entity(name) == Some(Entity::Class)
}

/// The standard header of this name; `stdio.h` gives `cstdio`.
pub fn standard_header(name: &str) -> Option<&'static str> {
    let wanted = name.strip_suffix(".h").map_or(name.to_owned(), |stem| format!("c{stem}"));
    TABLE.headers.iter().map(|header| header.0).find(|&header| header == wanted)
}

pub fn is_common(header: &str) -> bool {
    TABLE.headers.contains(&(header, Tier::Common))
}

/// Whether a toolchain without this header has no library at all.
pub fn is_in_every_library(header: &str) -> bool {
    is_common(header) && feature(&format!("<{header}>")).is_none() && header != "version"
}

pub fn headers(tier: Tier) -> impl Iterator<Item = &'static str> {
    TABLE.headers.iter().filter(move |header| header.1 == tier).map(|header| header.0)
}

/// Whether including one header makes a name available in the implementations in use.
pub fn provides(included: &str, name: &str) -> bool {
    let Some(header) = header_of(name) else { return false };
    let among = |list: &str| list.split(' ').any(|listed| listed == included);
    let is_stream = among("iostream ostream istream sstream fstream iomanip");
    let is_container = is_stream
        || among("string vector array deque list forward_list map set unordered_map unordered_set queue stack regex");
    let is_generic =
        is_container || among("algorithm memory functional tuple utility optional variant iterator ranges");
    header == included
        || match header {
            "cstddef" if matches!(name, "size_t" | "NULL") && !is_generic => among("cstdio cstdlib cstring ctime"),
            "cstddef" if matches!(name, "size_t" | "NULL") => is_container,
            "cstddef" if matches!(name, "ptrdiff_t" | "nullptr_t") => is_stream,
            "utility"
                if matches!(
                    name,
                    "exchange" | "as_const" | "to_underlying" | "cmp_less" | "cmp_equal" | "cmp_greater"
                ) =>
            {
                false
            }
            "initializer_list" => is_generic && !among("tuple optional"),
            "utility" if name == "get" => is_generic,
            "utility" | "type_traits" | "compare" | "concepts" => is_generic,
            "new" => is_container || among("memory"),
            "iterator" if name.contains("stream") => false,
            "iterator" => is_container || among("ranges") || matches!(name, "begin" | "end") && among("valarray"),
            "algorithm" => is_container && matches!(name, "min" | "max"),
            "functional" => is_container && matches!(name, "less" | "greater" | "hash"),
            "ios" | "ostream" | "istream" | "streambuf" => is_stream,
            "string" | "exception" => is_stream || among("stdexcept"),
            "string_view" => is_stream || among("string"),
            "cmath" => name == "abs" && among("cstdlib"),
            "ranges" => name == "ranges" && among("algorithm iterator"),
            _ => false,
        }
}
