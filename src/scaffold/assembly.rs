//! Puts an example and its scaffold together, as a unit to ask about or as a program to run.

use std::collections::BTreeSet;

use super::{Headers, Insertion, Loan, Scaffold, Unit, find, preamble};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::library;
use crate::syntax::{Directive, Form, Syntax};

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
template <class T> struct stored { typedef T type; };
template <class T> struct stored<T&> { typedef T* type; };
template <class T> struct stored<T&&> { typedef T* type; };
template <class T> auto build(int) -> decltype(new T) { return new T; }
template <class T> void build(...) {}
#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 widest;
#else
typedef long long widest;
#endif
template <class A, class B> constexpr int same() { static_assert(__is_same(typename plain<A>::type, bare<B>), \"\"); return 0; }
}
";

impl Scaffold {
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
            None => {
                preamble::common(self.standard)
                    + &preamble::rare(original, &borrowed, self.standard)
                    + &self.prelude
                    + "\n"
            }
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
