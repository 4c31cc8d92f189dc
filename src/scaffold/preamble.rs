//! Chooses the headers that are precompiled for an example.

use std::collections::BTreeSet;

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::library::{self, Entity, Tier};
use crate::syntax::{Declared, Syntax, TokenId};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Preamble {
    /// What comes first, and is precompiled on its own because other preambles start with it too.
    pub base: String,
    pub text: String,
    /// Whether it includes nothing but the standard library.
    pub is_standard: bool,
}

/// The names of the library that an example uses, in order, each with whether it lacks its `std::`.
pub fn library_names(syntax: &Syntax) -> BTreeSet<(&str, bool)> {
    let used = |at: usize| {
        let (name, next) = (syntax.word(at), syntax.word(at + 1));
        let entity = library::entity(name).filter(|_| syntax.is_name(at))?;
        if syntax.before(at) == "::" {
            return (syntax.before(at - 1) == "std" && !syntax.declares_in_std(name)).then_some((name, false));
        }
        let is_own = syntax.lookup(at).is_some()
            || syntax.declarations_of(name).iter().any(|found| found.what == Declared::Function);
        let fits = match entity {
            Entity::Class => {
                syntax.is_name(at + 1)
                    || matches!(next, "<" | "::" | "&" | "&&" | "*" | ">" | ">>" | "const" | "auto" | "{")
                    || next == ";" && syntax.before(at) == "=" && syntax.before(at.saturating_sub(2)) == "using"
                    || matches!(next, "," | "(") && (name.starts_with("string") || name.ends_with("_error"))
            }
            Entity::Function => next == "(" || next == "<" && syntax.skip_angles(at + 1).is_some(),
            Entity::Object | Entity::Global => true,
        };
        (syntax.is_free_name(at) && fits && !is_own).then_some((name, entity != Entity::Global))
    };
    let mut names: BTreeSet<_> = syntax.all().iter().filter_map(used).collect();
    let in_macros = syntax.directives().flat_map(|line| library::qualified_names(line.rest));
    names.extend(in_macros.filter(|name| library::entity(name).is_some()).map(|name| (name, false)));
    names.extend(syntax.mentions("typeid").then_some(("type_info", false)));
    names.extend(syntax.has_word(syntax.all(), "<=>").then_some(("strong_ordering", false)));
    names.extend(literal_suffixes(syntax).filter(|&suffix| suffix != "s" && suffix != "sv").map(|_| ("chrono", false)));
    names
}

/// Every name after `std::`, and after `std::ranges::`, which several headers add to.
pub fn qualified_library_names(syntax: &Syntax) -> impl Iterator<Item = &str> {
    let is_qualified = |&at: &TokenId| match (syntax.before(at), syntax.before(at.saturating_sub(1))) {
        ("::", "std") => true,
        ("::", "ranges") => library::entity(syntax.word(at)).is_some() || !included(syntax).contains(&"ranges"),
        _ => false,
    };
    // The forms that take a list are in <algorithm> alone, as `sort` is.
    let needed = |at: TokenId| match syntax.word(at) {
        "min" | "max" if syntax.word(at + 2) == "{" => "sort",
        name => name,
    };
    let in_macros = syntax.directives().flat_map(|line| library::qualified_names(line.rest));
    syntax.all().iter().filter(is_qualified).map(needed).chain(in_macros)
}

/// The names that are looked up in the surrounding scopes, and that the text does not itself declare there.
pub fn unqualified_names(syntax: &Syntax) -> impl Iterator<Item = &str> {
    let is_in_attribute =
        |at: TokenId| syntax.opener(at).is_some_and(|open| syntax.before(open) == "[" && syntax.is_attribute(open - 1));
    let is_global =
        |at: TokenId| syntax.before(at) == "::" && !syntax.is_name(at.wrapping_sub(2)) && syntax.before(at - 1) != ">";
    let is_looked_up =
        move |&at: &TokenId| (syntax.is_free_name(at) || syntax.is_name(at) && is_global(at)) && !is_in_attribute(at);
    let names = syntax.all().iter().filter(is_looked_up).filter(|&at| syntax.lookup(at).is_none());
    names
        .map(|at| syntax.word(at))
        .filter(|name| !name.starts_with("__") && !matches!(*name, "std" | "override" | "final"))
}

/// The library's literal suffixes that an example uses; `s` on a number is given as `sec`.
pub fn literal_suffixes(syntax: &Syntax) -> impl Iterator<Item = &str> {
    syntax.all().iter().filter_map(|at| {
        let word = syntax.word(at);
        let suffix = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        match word.rsplit_once('"') {
            Some((_, suffix)) => matches!(suffix, "s" | "sv").then_some(suffix),
            None if suffix.len() == word.len() => None,
            None if suffix == "s" => Some("sec"),
            None => matches!(suffix, "h" | "min" | "ms" | "us" | "ns").then_some(suffix),
        }
    })
}

pub fn included(syntax: &Syntax) -> Vec<&'static str> {
    syntax.directives().filter_map(|line| library::standard_header(line.system_header()?)).collect()
}

pub fn includes_local_files(syntax: &Syntax) -> bool {
    // No header of the standard library has a folder, and only those of C have an extension.
    let is_standard = |header: &str| library::standard_header(header).is_some() || !header.contains(['.', '/']);
    syntax.directives().any(|line| line.name == "include" && !line.system_header().is_some_and(is_standard))
}

/// The headers that declare names which the example uses and none of its own includes provide.
pub fn missing_headers(syntax: &Syntax) -> BTreeSet<&'static str> {
    let included = included(syntax);
    let names = library_names(syntax).into_iter().map(|(name, _)| name);
    names
        .filter(|name| !included.iter().any(|header| library::provides(header, name)))
        .filter_map(library::header_of)
        .collect()
}

/// Whether the example's own directives cannot change what the standard headers declare.
pub fn includes_plainly(syntax: &Syntax) -> bool {
    let (mut depth, mut configured) = (0, false);
    syntax.directives().all(|line| {
        depth += line.nesting();
        let configures =
            |name: &str| name == "NDEBUG" || name.starts_with('_') || crate::syntax::lexer::is_keyword(name);
        configured |= line.defined_name().is_some_and(configures);
        line.name != "include"
            || depth == 0 && !configured && line.system_header().and_then(library::standard_header).is_some()
    })
}

/// The standard headers that most examples need.
pub fn common(standard: Standard) -> String {
    // A compiler that has no library is to fail here.
    "#include <utility>\n".to_owned() + &include_lines(library::headers(Tier::Common), standard)
}

/// All the other standard headers, if an example needs any of them.
pub fn rare(syntax: &Syntax, borrowed: &Syntax, standard: Standard) -> String {
    let names = library_names(syntax).into_iter().chain(library_names(borrowed));
    let used = names.filter_map(|(name, _)| library::header_of(name));
    let is_needed = !included(syntax).into_iter().chain(used).all(library::is_common);
    if is_needed { include_lines(library::headers(Tier::Rare), standard) } else { String::new() }
}

pub fn include_lines<'a>(headers: impl IntoIterator<Item = &'a str>, standard: Standard) -> String {
    let exists = |header: &&str| standard >= Standard::Cxx20 || *header != "coroutine";
    let line = |header: &str| format!("#if __has_include(<{header}>)\n#include <{header}>\n#endif\n");
    headers.into_iter().filter(exists).map(line).collect()
}

/// The example's opening directives as far as its last `#include`, and the includes among them.
pub fn opening(syntax: &Syntax, absent: &[String]) -> (String, Vec<Span>) {
    let (mut text, mut includes, mut complete, mut depth) = (String::new(), Vec::new(), (0, 0), 0);
    for line in syntax.directives().take_while(|line| line.span.start < syntax.offset(0)) {
        depth += line.nesting();
        if line.name == "include" {
            includes.push(line.span);
        }
        if !is_absent(line.rest, absent) && line.name != "pragma" {
            text = text + line.span.of(&syntax.text) + "\n";
        }
        if depth == 0 && includes.len() > complete.1 {
            complete = (text.len(), includes.len());
        }
    }
    text.truncate(complete.0);
    includes.truncate(complete.1);
    // A standard header included further down would fill the dump.
    let later = syntax.directives().filter(|line| !includes.contains(&line.span));
    for header in later.filter_map(|line| library::standard_header(line.system_header()?)) {
        text += &format!("#if __has_include(<{header}>)\n#include <{header}>\n#endif\n");
    }
    (text, includes)
}

pub fn is_absent(operand: &str, absent: &[String]) -> bool {
    absent.iter().any(|header| operand.trim_matches(['<', '>', '"']) == header)
}
