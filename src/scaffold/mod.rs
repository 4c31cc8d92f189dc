//! Completes an example, out of sight, into something that a compiler accepts.
//!
//! The decisions are made once, on the author's text, and then hold for every lowering of it.

pub mod layout;
mod loan;
pub mod preamble;
mod unit;

use std::collections::BTreeSet;

pub use loan::{Lender, Loan, Source};
pub use preamble::{Preamble, included};
pub use unit::{Insertion, MAIN_FILE, Unit};

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::library;
use crate::syntax::{Directive, Form, Statement, Syntax};

/// Starts the name of an alias whose array bound answers a numbered question.
pub const PROBE: &str = "__desugar_probe_";

/// What proofs and probes are written with. It needs no header.
const HELPERS: &str = "namespace __desugar {
template <class T> struct plain { typedef T type; };
template <class T> struct plain<const T> { typedef T type; };
template <class T> struct value : plain<T> {};
template <class T> struct value<T&> : plain<T> {};
template <class T> struct value<T&&> : plain<T> {};
template <class T> using bare = typename value<T>::type;
template <class T> T decayed(T);
template <class T> T&& value_of();
#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 widest;
#else
typedef long long widest;
#endif
template <class A, class B> constexpr int same() { static_assert(__is_same(typename plain<A>::type, bare<B>), \"\"); return 0; }
}
";

/// What is precompiled for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Headers {
    /// One of the two large sets that most examples share.
    Shared,
    /// Those that it includes, and for a fragment those that its names need.
    Own,
}

#[derive(Clone, Debug)]
pub struct Scaffold {
    standard: Standard,
    pub has_main: bool,
    /// Whether the example gets headers, `std::` names and the prelude that it does not ask for.
    pub is_supplied: bool,
    pub headers: Headers,
    pub prelude: String,
    pub loans: Vec<Loan>,
    /// The items that go in a function.
    pub loose: Vec<Span>,
    /// The items that start an inner scope, because they declare a name again.
    pub reopened: Vec<Span>,
    /// The included files that do not exist.
    pub absent: Vec<String>,
    pub preamble: Preamble,
    usings: String,
}

impl Scaffold {
    pub fn new(syntax: &Syntax, standard: Standard, prelude: &str, loans: Vec<Loan>) -> Scaffold {
        let has_main = layout::has_main(syntax);
        let captures =
            |item: &Statement| syntax.lambdas_in(item.run).any(|l| l.statement == item.id && l.introducer.len() > 2);
        let is_source_file = !included(syntax).is_empty()
            && syntax.items().any(|item| matches!(item.form, Form::Function { .. }))
            && !syntax
                .items()
                .any(|item| layout::is_statement(syntax, item) || item.form == Form::Simple && captures(item));
        let lacks_headers = !preamble::missing_headers(syntax).is_empty();
        let includes_nothing = !syntax.has_includes();
        let imports_library = syntax.library_imports().next().is_some();
        let is_supplied = !has_main || includes_nothing && lacks_headers || imports_library || !loans.is_empty();
        let may_share = !lacks_headers && !includes_nothing && preamble::includes_plainly(syntax);
        let scaffold = Scaffold {
            standard,
            has_main,
            is_supplied,
            headers: if is_supplied || may_share { Headers::Shared } else { Headers::Own },
            loans,
            prelude: prelude.to_owned(),
            loose: if is_source_file { Vec::new() } else { layout::loose_items(syntax) },
            reopened: Vec::new(),
            absent: Vec::new(),
            preamble: Preamble::default(),
            usings: String::new(),
        };
        scaffold.with_preamble(syntax)
    }

    /// Chooses the headers for a text.
    pub fn with_preamble(mut self, syntax: &Syntax) -> Scaffold {
        let prelude = Syntax::new(if self.is_supplied { &self.prelude } else { "" });
        let is_plain = preamble::includes_plainly(syntax);
        let borrowed = self.borrowed();
        let shares = self.headers == Headers::Shared;
        let mut text = if shares && is_plain { String::new() } else { preamble::opening(syntax, &self.absent).0 };
        if shares {
            text += &preamble::shared(syntax, &borrowed, self.standard);
            text += if is_plain { include_str!("warm_up.h") } else { "" };
        } else if self.is_supplied {
            let needed = [syntax, &borrowed].into_iter().flat_map(preamble::missing_headers);
            text +=
                &preamble::include_lines(needed.chain(["initializer_list"]).collect::<BTreeSet<_>>(), self.standard);
        }
        self.usings = if self.is_supplied { usings(syntax, &borrowed, &prelude, self.standard) } else { String::new() };
        text += &prelude.text;
        self.preamble = Preamble { text, is_standard: is_plain && preamble::includes_plainly(&prelude) };
        self
    }

    fn borrowed(&self) -> Syntax {
        Syntax::new(&self.loans.iter().flat_map(|loan| [&loan.text, "\n"]).collect::<String>())
    }

    /// The standard headers that a whole program uses and does not include.
    pub fn forgotten_headers(&self, syntax: &Syntax) -> Vec<&'static str> {
        let is_meant_whole = self.has_main && self.loans.is_empty() && syntax.library_imports().next().is_none();
        if is_meant_whole && self.is_supplied {
            preamble::missing_headers(syntax).into_iter().collect()
        } else {
            Vec::new()
        }
    }

    /// Whether the author's text stands as it is, with nothing added to make it compile.
    pub fn is_as_written(&self) -> bool {
        !self.is_supplied && self.has_no_loose_items() && self.absent.is_empty()
    }

    pub fn has_no_loose_items(&self) -> bool {
        self.loose.is_empty() && self.reopened.is_empty()
    }

    /// Whether a top-level item of the example, or of a lowering of it, goes in a function.
    pub fn is_loose(&self, syntax: &Syntax, item: &Statement, origin: &dyn Fn(usize) -> usize) -> bool {
        // Templates and namespaces that a rule puts among loose statements cannot be in a function.
        let is_hoisted = matches!(syntax.word(item.run.start), "template" | "namespace")
            || matches!(item.form, Form::Class { body, .. } if syntax.find(body.inside(), "template").is_some());
        !is_hoisted && find(&self.loose, origin(syntax.offset(item.run.start))).is_some()
    }

    /// The unit for the example or a lowering of it. `origin` maps its offsets to the author's text.
    pub fn unit(&self, syntax: &Syntax, origin: &dyn Fn(usize) -> usize, insertions: &[Insertion]) -> Unit {
        let mut text = syntax.compilable();
        let absent =
            syntax.directives().filter(|line| preamble::is_absent(line.rest, &self.absent)).map(|line| line.span);
        // Clang names a closure after the line that a `#line` claims, which would lead nowhere.
        let renumbers = |line: &Directive<'_>| line.name == "line" || line.name.is_empty();
        let renumbering =
            syntax.directives().filter(|line| renumbers(line) && !syntax.mentions("__LINE__")).map(|line| line.span);
        // Precompiled files of the author's may have no include guard.
        let is_standard = |span: &Span| {
            syntax
                .directives()
                .any(|line| line.span == *span && line.system_header().and_then(library::standard_header).is_some())
        };
        for span in preamble::opening(syntax, &self.absent)
            .1
            .into_iter()
            .filter(|span| !is_standard(span))
            .chain(absent)
            .chain(renumbering)
        {
            text.replace_range(span.start..span.end, &" ".repeat(span.len()));
        }
        let mut unit = Unit::default();
        if !insertions.is_empty() {
            unit.scaffold(HELPERS);
        }
        self.assemble(&mut unit, syntax, &text, origin, insertions);
        unit
    }

    /// A translation unit that needs no precompiled header. `original` is the author's text.
    pub fn program(&self, original: &Syntax, syntax: &Syntax, origin: &dyn Fn(usize) -> usize) -> String {
        let mut unit = Unit::default();
        if !preamble::includes_plainly(original) {
            let defines = original.directives().take_while(|line| line.name == "define");
            defines.for_each(|line| unit.scaffold(&format!("{}\n", line.span.of(&original.text))));
        }
        let borrowed = self.borrowed();
        let is_alone = self.prelude.is_empty() && self.loans.is_empty();
        unit.scaffold(&match needed_headers(syntax).filter(|_| is_alone) {
            Some(headers) => preamble::include_lines(headers, self.standard),
            None if self.headers == Headers::Own && self.is_supplied => {
                self.clone().with_preamble(syntax).preamble.text
            }
            None => preamble::shared(original, &borrowed, self.standard) + &self.prelude + "\n",
        });
        self.assemble(&mut unit, syntax, &syntax.compilable(), origin, &[]);
        if !self.has_main && !self.loose.is_empty() && !self.returns_a_value(original, &|offset| offset) {
            unit.scaffold("int main() { __desugar_fragment(); }\n");
        }
        unit.text
    }

    fn returns_a_value(&self, syntax: &Syntax, origin: &dyn Fn(usize) -> usize) -> bool {
        let is_own_return = |at: usize| {
            syntax.word(at) == "return" && syntax.word(at + 1) != ";" && syntax.lambdas_around(at).next().is_none()
        };
        let in_local_class = |at: usize| syntax.around(at).any(|outer| matches!(outer.form, Form::Function { .. }));
        let mut loose = syntax.items().filter(|item| self.is_loose(syntax, item, origin));
        loose.any(|item| item.run.iter().any(|at| is_own_return(at) && !in_local_class(at)))
    }

    fn assemble(
        &self,
        unit: &mut Unit,
        syntax: &Syntax,
        text: &str,
        origin: &dyn Fn(usize) -> usize,
        insertions: &[Insertion],
    ) {
        unit.scaffold(&self.usings);
        let is_local = |loan: &&Loan| loan.is_local && !self.loose.is_empty();
        self.loans.iter().filter(|loan| !is_local(loan)).for_each(|loan| unit.borrow(&loan.text));
        if self.loose.is_empty() && self.reopened.is_empty() {
            unit.copy(text, Span::new(0, text.len()), insertions);
            return unit.scaffold(&format!(
                "\n{}",
                if self.has_main && syntax.unclosed() == 0 { String::new() } else { ending(syntax) }
            ));
        }
        let between: Vec<_> = syntax.directives().filter(|line| !is_inside_item(syntax, line.span)).collect();
        let mut open_scopes = 0;
        for inside in [false, true] {
            if inside {
                // The directives are read again, so that each statement sees the macros it was written under.
                between
                    .iter()
                    .filter_map(|line| line.defined_name())
                    .for_each(|name| unit.scaffold(&format!("#undef {name}\n")));
                let deduces = self.standard >= Standard::Cxx14 && self.returns_a_value(syntax, origin);
                unit.scaffold(&format!("{} __desugar_fragment() {{\n", if deduces { "auto" } else { "void" }));
                self.loans.iter().filter(is_local).for_each(|loan| unit.borrow(&loan.text));
                open_scopes += 1;
            }
            let (mut lines, mut reopened) = (between.iter().peekable(), BTreeSet::new());
            for item in syntax.items().map(Some).chain([None]) {
                let start = item.map_or(usize::MAX, |item| syntax.offset(item.run.start));
                while let Some(line) = lines.next_if(|line| line.span.start < start) {
                    if !inside || line.name != "include" {
                        unit.copy(text, line.span, insertions);
                        unit.scaffold("\n");
                    }
                }
                let Some(item) = item
                    .filter(|item| self.is_loose(syntax, item, origin) == inside && syntax.word(item.run.start) != "}")
                else {
                    continue;
                };
                if find(&self.reopened, origin(start)).is_some_and(|index| reopened.insert(index)) {
                    unit.scaffold(if inside { "{\n" } else { "namespace __desugar_alternative {\n" });
                    open_scopes += 1;
                }
                unit.copy(text, syntax.span(item.run), insertions);
                let is_finished =
                    syntax.before(item.run.end) == ";" || syntax.before(item.run.end) == "}" && item.is_control();
                let is_last = item.run.end == syntax.tokens.len();
                unit.scaffold(&format!(
                    "\n{}",
                    if is_last {
                        ending(syntax)
                    } else if is_finished {
                        String::new()
                    } else {
                        ";\n".to_owned()
                    }
                ));
            }
        }
        unit.scaffold(&"}\n".repeat(open_scopes));
        if syntax.tokens.is_empty()
            || insertions.last().is_some_and(|last| last.at > syntax.token_span(syntax.tokens.len() - 1).end)
        {
            unit.copy(text, Span::empty(text.len()), insertions);
        }
    }
}

/// Closes what the end of the text leaves open.
fn ending(syntax: &Syntax) -> String {
    ";\n".to_owned() + &"};\n".repeat(syntax.unclosed())
}

fn is_inside_item(syntax: &Syntax, span: Span) -> bool {
    syntax.around(syntax.token_at(span.start)).last().is_some_and(|item| syntax.offset(item.run.start) < span.start)
}

/// Which of the ordered spans holds an offset.
fn find(spans: &[Span], offset: usize) -> Option<usize> {
    spans.partition_point(|span| span.start <= offset).checked_sub(1).filter(|&index| spans[index].has(offset))
}

/// Declares only the library's names that the example uses, so that an undeclared `count` stays undeclared.
fn usings(syntax: &Syntax, borrowed: &Syntax, prelude: &Syntax, standard: Standard) -> String {
    let is_declared =
        |name: &str| [prelude, borrowed].iter().any(|text| text.lookup_from(name, text.text.len()).is_some());
    let names = &preamble::library_names(syntax) | &preamble::library_names(borrowed);
    let bare = names.into_iter().filter(|&(name, bare)| bare && !is_declared(name));
    let mut text = String::new();
    for (name, _) in bare {
        let is_namespace = matches!(
            name,
            "chrono" | "ranges" | "views" | "filesystem" | "this_thread" | "placeholders" | "numbers" | "pmr"
        );
        let qualifies = [syntax, borrowed]
            .iter()
            .any(|text| text.occurrences(name, text.all()).any(|at| text.word(at + 1) == "::"));
        match is_namespace {
            true if qualifies => text += &format!("namespace {name} = std::{name};\n"),
            false if !name.ends_with("literals") => text += &format!("using std::{name};\n"),
            _ => {}
        }
    }
    if standard >= Standard::Cxx14
        && [syntax, borrowed].into_iter().flat_map(preamble::literal_suffixes).next().is_some()
    {
        text += "using namespace std::literals;\n";
    }
    text
}

/// The few headers that the text needs, if every name that it takes from outside is a known one.
fn needed_headers(syntax: &Syntax) -> Option<BTreeSet<&'static str>> {
    let is_outside = |at: usize| {
        syntax.is_free_name(at) && syntax.word(at) != "std" && syntax.declarations_of(syntax.word(at)).is_empty()
            || syntax.before(at) == "::" && syntax.before(at - 1) == "std"
    };
    let outside = syntax.all().iter().filter(|&at| is_outside(at)).map(|at| library::header_of(syntax.word(at)));
    let mut headers: BTreeSet<&str> = outside.collect::<Option<_>>()?;
    headers.extend(preamble::missing_headers(syntax));
    headers.insert("initializer_list");
    let is_plain = syntax.directives().all(|line| line.name == "include") && !syntax.mentions("ranges");
    (is_plain && preamble::literal_suffixes(syntax).next().is_none()).then_some(headers)
}
