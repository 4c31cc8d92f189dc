//! Proposes the spelling of a type that a person would use.

use super::{Cv, Part, Type};
use crate::library;
use crate::syntax::{Declared, Form, Run, Syntax};

/// Spells types for one place in an example.
pub struct Speller<'a> {
    pub syntax: &'a Syntax,
    pub at: usize,
    /// The library types of the example's variables, among which an iterator's container is sought.
    pub containers: &'a [Type],
}

/// Clang prints these members of library classes without their class.
const MEMBER_TYPES: &str = "iterator const_iterator reverse_iterator const_reverse_iterator value_type reference \
    const_reference pointer const_pointer size_type difference_type key_type mapped_type element_type type result_type \
    char_type int_type rep duration time_point first_type second_type";

impl Speller<'_> {
    /// Given a type as it was written and as the compiler resolves it: the usable spellings, best first.
    pub fn spellings(&self, written: Option<Type>, resolved: Option<Type>) -> Vec<Type> {
        let sized =
            written.as_ref().zip(resolved.as_ref()).and_then(|(written, resolved)| size_type(written, resolved));
        let written = written.map(|written| self.tidy(written)).filter(|written| self.stands_alone(written));
        let resolved = resolved.map(|resolved| self.tidy(resolved));
        let mut found: Vec<Type> = [sized, written, resolved].into_iter().flatten().collect();
        found.retain(|spelling| self.is_usable(spelling));
        found.dedup();
        found
    }

    pub fn tidy(&self, whole: Type) -> Type {
        whole.map(&mut |inner| {
            let Type::Named { mut path, cv } = inner else { return inner };
            path.retain(|part| !matches!(&*part.name, "__cxx11" | "__1" | "_V2" | "__ndk1"));
            if let Some(first) = path.first().filter(|first| self.lacks_std(first)) {
                let chrono = library::header_of(&first.name).is_none().then(|| plain("chrono"));
                path.splice(0..0, std::iter::once(plain("std")).chain(chrono));
            }
            if let Some(scopes) = path.first().and_then(|first| self.scopes_of(&first.name)) {
                path.splice(0..0, scopes);
            }
            if path.first().is_some_and(|first| first.name == "std") {
                path.iter_mut().for_each(shorten);
            }
            let named = Type::Named { path, cv };
            self.public_name(&named).map_or(named, |public| public.with_cv(cv))
        })
    }

    /// The namespaces and classes around a type of the example that is not in scope here. Newer versions of Clang
    /// print a type as the declaration that it comes from spells it.
    fn scopes_of(&self, name: &str) -> Option<Vec<Part>> {
        let syntax = self.syntax;
        let mut types = syntax.declarations_of(name).iter().filter(|found| found.what == Declared::Other);
        let declared = types.next().filter(|_| syntax.lookup_from(name, self.at).is_none())?;
        let mut scopes = Vec::new();
        for outer in syntax.around(syntax.token_at(declared.name.start)).skip(1) {
            let names = match outer.form {
                Form::Class { name: Some(name), .. } if syntax.word(outer.run.start) != "template" => Run::one(name),
                Form::Namespace => Run::new(outer.run.start, syntax.find(outer.run, "{")?),
                _ => return None,
            };
            scopes.splice(0..0, names.iter().filter(|&at| syntax.is_name(at)).map(|at| plain(syntax.word(at))));
        }
        Some(scopes)
    }

    fn lacks_std(&self, first: &Part) -> bool {
        let is_template = first.arguments.is_some();
        let known =
            library::is_class(&first.name) || (is_template && matches!(&*first.name, "duration" | "time_point"));
        known && self.syntax.declarations_of(&first.name).iter().all(|found| found.what != Declared::Other)
    }

    /// Whether each name of a written type means the same here, and is no trait standing for another type.
    fn stands_alone(&self, written: &Type) -> bool {
        !written.any(&mut |inner| match inner.path() {
            [] => false,
            _ if inner.is_fundamental() => false,
            [.., last] if last.name == "type" || (last.name.ends_with("_t") && last.arguments.is_some()) => true,
            [first, .., last] if first.name == "std" => {
                inner.path().len() > 2
                    && MEMBER_TYPES.split_whitespace().any(|name| name == last.name)
                    && !last.name.contains("iterator")
            }
            [first, ..] if library::header_of(&first.name).is_some() && first.name.ends_with("_t") => false,
            [first, ..] => {
                self.syntax.lookup_from(&first.name, self.at).is_none_or(|found| found.what != Declared::Other)
            }
        })
    }

    fn is_usable(&self, spelling: &Type) -> bool {
        let is_internal = |name: &str| {
            let reserved = name.starts_with("__") || name.starts_with('_') && name[1..].starts_with(char::is_uppercase);
            name == "auto" || name == "basic_string" || reserved && !self.syntax.mentions(name)
        };
        let is_stray_member = |name: &str| {
            MEMBER_TYPES.split_whitespace().any(|member| member == name)
                && self.syntax.lookup_from(name, self.at).is_none()
        };
        let unusable = spelling.any(&mut |inner| {
            inner.closure().is_none()
                && (inner.path().iter().any(|part| is_internal(&part.name))
                    || inner.path().first().is_some_and(|first| is_stray_member(&first.name)))
        });
        !unusable
    }

    /// The name under which a container offers one of its implementation's classes.
    fn public_name(&self, internal: &Type) -> Option<Type> {
        let first = internal.arguments().first();
        let is_const = |index: usize| internal.arguments().get(index).is_some_and(|flag| flag.to_string() == "true");
        let (kinds, element, constant): (&[&str], &Type, bool) = match internal.name() {
            "time_point"
                if internal.arguments().get(1).is_some_and(|unit| unit.name() == "nanoseconds")
                    && first?.is_from_library() =>
            {
                return Type::parse(&format!("{}::time_point", first?));
            }
            "_Node_handle" => {
                let kinds = &["map", "set", "multimap", "multiset", "unordered_map", "unordered_set"];
                return Type::parse(&format!("{}::node_type", self.container_of(kinds, internal.arguments().get(1)?)?));
            }
            "reverse_iterator"
                if first?.is_from_library()
                    && first?.path().len() > 2
                    && matches!(first?.name(), "iterator" | "const_iterator") =>
            {
                let name = first?.name().replace("iterator", "reverse_iterator");
                let container = first?.path().split_last()?.1.iter().cloned();
                return Some(Type::Named { path: container.chain([plain(&name)]).collect(), cv: Default::default() });
            }
            "_Ios_Fmtflags" => return Type::parse("std::ios_base::fmtflags"),
            "_Ios_Iostate" => return Type::parse("std::ios_base::iostate"),
            "_Ios_Openmode" => return Type::parse("std::ios_base::openmode"),
            "fpos" => return Type::parse("std::streampos"),
            "_Bit_reference" => return Type::parse("std::vector<bool>::reference"),
            "_Bit_iterator" => return Type::parse("std::vector<bool>::iterator"),
            "_Bit_const_iterator" => return Type::parse("std::vector<bool>::const_iterator"),
            "__normal_iterator" => {
                // A span is as constant as its elements, and has the one iterator.
                let container = internal.arguments().get(1)?;
                return Some(iterator_of(container, first?.pointee()?.cv().constant && container.name() != "span"));
            }
            "__bit_reference" if first?.name() == "vector" => return Type::parse("std::vector<bool>::reference"),
            "__wrap_iter" => {
                let element = first?.pointee()?;
                let container = self.contiguous_container_of(&element.clone().unqualified())?;
                return Some(iterator_of(&container, element.cv().constant));
            }
            // libc++ wraps the entries of a map, and the iterators of its tree.
            "__value_type" => {
                let entry = vec![first?.clone().qualified(Cv::CONST), internal.arguments().get(1)?.clone()];
                let pair = Part { name: "pair".to_owned(), arguments: Some(entry) };
                return Some(Type::Named { path: vec![plain("std"), pair], cv: Cv::default() });
            }
            "__map_iterator" | "__map_const_iterator" => return first.cloned(),
            "__deque_iterator" => (&["deque"], first?, internal.arguments().get(1)?.pointee()?.cv().constant),
            "_List_iterator" | "__list_iterator" => (&["list"], first?, false),
            "_List_const_iterator" | "__list_const_iterator" => (&["list"], first?, true),
            "_Fwd_list_iterator" => (&["forward_list"], first?, false),
            "_Fwd_list_const_iterator" => (&["forward_list"], first?, true),
            "_Deque_iterator" => (&["deque"], first?, internal.arguments().get(2)?.pointee()?.cv().constant),
            "_Rb_tree_iterator" | "__tree_iterator" => (&["map", "multimap"], first?, false),
            "_Rb_tree_const_iterator" | "__tree_const_iterator" => {
                (&["map", "multimap", "set", "multiset"], first?, true)
            }
            "_Node_iterator" if is_const(1) => (&["unordered_set", "unordered_multiset"], first?, false),
            "_Node_iterator" => (&["unordered_map", "unordered_multimap"], first?, false),
            "_Node_const_iterator" if is_const(1) => (&["unordered_set", "unordered_multiset"], first?, true),
            "_Node_const_iterator" => (&["unordered_map", "unordered_multimap"], first?, true),
            _ => return None,
        };
        let container = self.container_of(kinds, &element.clone().unqualified())?;
        Some(iterator_of(&container, constant))
    }

    /// In libc++ a string and a vector of characters share their iterator.
    fn contiguous_container_of(&self, element: &Type) -> Option<Type> {
        let is_vector = |known: &Type| known.name() == "vector" && known.arguments().first() == Some(element);
        let is_character = matches!(element.name(), "char" | "wchar_t" | "char8_t" | "char16_t" | "char32_t");
        if !is_character || self.containers.iter().any(is_vector) {
            return self.container_of(&["vector"], element);
        }
        Type::parse(&format!("std::basic_string<{element}>")).map(|string| self.tidy(string))
    }

    fn container_of(&self, kinds: &[&str], element: &Type) -> Option<Type> {
        let is_entry = element.name() == "pair" && element.arguments().first().is_some_and(|key| key.cv().constant);
        let kinds: Vec<&str> = kinds.iter().copied().filter(|kind| kind.ends_with("map") == is_entry).collect();
        let arguments = match element.arguments() {
            [key, value] if is_entry => vec![key.clone().unqualified(), value.clone()],
            _ => vec![element.clone()],
        };
        let alone = Speller { containers: &[], ..*self };
        let mut known =
            self.containers.iter().filter(|known| kinds.contains(&known.name())).map(|known| alone.tidy(known.clone()));
        known.find(|known| known.arguments().starts_with(&arguments)).or_else(|| {
            let last = Part { name: (*kinds.first()?).to_owned(), arguments: Some(arguments) };
            Some(Type::Named { path: vec![plain("std"), last], cv: Default::default() })
        })
    }
}

fn plain(name: &str) -> Part {
    Part { name: name.to_owned(), arguments: None }
}

fn iterator_of(container: &Type, constant: bool) -> Type {
    let member = plain(if constant { "const_iterator" } else { "iterator" });
    Type::Named { path: container.path().iter().cloned().chain([member]).collect(), cv: Default::default() }
}

fn size_type(written: &Type, resolved: &Type) -> Option<Type> {
    let name = match written.name() {
        "size_type" | "__size_t" => "std::size_t",
        "difference_type" | "__ptrdiff_t" => "std::ptrdiff_t",
        _ => return None,
    };
    (resolved.name().ends_with("long") || resolved == written).then(|| Type::named(name).with_cv(resolved.cv()))
}

/// Drops default template arguments, and uses the library's aliases for strings, streams and durations.
fn shorten(part: &mut Part) {
    let Some(arguments) = &mut part.arguments else { return };
    while arguments.len() > 1 && arguments.last().is_some_and(|last| is_default(&part.name, &arguments[0], last)) {
        arguments.pop();
    }
    let spelled: Vec<String> = arguments.iter().map(ToString::to_string).collect();
    let spelled: Vec<&str> = spelled.iter().map(String::as_str).collect();
    let alias = match (part.name.strip_prefix("basic_"), &spelled[..]) {
        (Some(stem), ["char"]) => stem.to_owned(),
        (Some(stem), ["wchar_t"]) => format!("w{stem}"),
        (Some(stem), [unit @ ("char8_t" | "char16_t" | "char32_t")]) => format!("u{}{stem}", &unit[4..unit.len() - 2]),
        (None, ["long" | "long long", period @ ..]) if part.name == "duration" => match period {
            [] | ["std::ratio<1>" | "std::ratio<1, 1>"] => "seconds",
            ["std::ratio<60>" | "std::ratio<60, 1>"] => "minutes",
            ["std::ratio<3600>" | "std::ratio<3600, 1>"] => "hours",
            ["std::ratio<86400>" | "std::ratio<86400, 1>"] => "days",
            ["std::ratio<1, 1000>"] => "milliseconds",
            ["std::ratio<1, 1000000>"] => "microseconds",
            ["std::ratio<1, 1000000000>"] => "nanoseconds",
            _ => return,
        }
        .to_owned(),
        _ => return,
    };
    *part = plain(&alias);
}

fn is_default(template: &str, first: &Type, last: &Type) -> bool {
    let is_about_first = last.arguments().first() == Some(first);
    match last.name() {
        _ if matches!(template, "pair" | "tuple" | "variant") => false,
        "allocator" => true,
        "char_traits" | "less" | "hash" | "equal_to" | "default_delete" => is_about_first,
        "deque" => is_about_first && matches!(template, "stack" | "queue"),
        "vector" => is_about_first && template == "priority_queue",
        _ => template == "span" && matches!(&*last.to_string(), "18446744073709551615" | "-1"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelled(printed: &str) -> Option<String> {
        let speller = Speller { syntax: &Syntax::new(""), at: 0, containers: &[] };
        speller.spellings(None, Type::parse(printed)).first().map(ToString::to_string)
    }

    #[test]
    fn library_types_get_their_public_names() {
        for (printed, human) in [
            ("basic_string<char, char_traits<char>, allocator<char>>", "std::string"),
            (
                "std::_Rb_tree_iterator<std::pair<const std::basic_string<char>, int>>",
                "std::map<std::string, int>::iterator",
            ),
            ("__gnu_cxx::__normal_iterator<const int *, std::vector<int>>", "std::vector<int>::const_iterator"),
            ("std::__wrap_iter<char *>", "std::string::iterator"),
            ("std::__wrap_iter<const int *>", "std::vector<int>::const_iterator"),
            ("std::set<int, std::less<void>, std::allocator<int>>", "std::set<int, std::less<void>>"),
        ] {
            assert_eq!(spelled(printed).as_deref(), Some(human));
        }
    }

    #[test]
    fn an_internal_type_has_no_spelling() {
        assert_eq!(spelled("std::_Bind<int (*(int))(int)>"), None);
        assert_eq!(spelled("std::vector<std::_Setw>"), None);
    }
}
