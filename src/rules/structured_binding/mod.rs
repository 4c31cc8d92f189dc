//! ```cpp
//! auto& [part, count] = entry;
//! ```
//! becomes
//! ```cpp
//! auto& __e = entry;
//! std::string& part = std::get<0>(__e);
//! int& count = std::get<1>(__e);
//! ```

mod brief;
mod condition;
mod guess;
mod parts;
mod uses;

use std::collections::HashSet;

use self::parts::{Case, Part, Parts};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Category, Decomposition, Kind};
use crate::rulekit::{Action, Code, Context, Piece, Plan, Rewrite, Rule, code};
use crate::rules::helpers::array_copy::{copied_bounds, element_list};
use crate::syntax::{BindingPlace, BindingSyntax, BoundName, Container, Header, Run, StatementId};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "`auto [a, b] = e` as a hidden object and names for its parts",
    explanation: "The declaration makes one hidden object, and `auto`, `const` and `&` apply to that object, not to \
        the names. Each name then refers to a part of it: an element if it is an array, the result of `get<I>` if \
        `std::tuple_size` knows its type, as it does `std::pair`, and otherwise a data member. The names are never \
        copies of their own. Since C++26 the declaration can be a condition, which tests the hidden object, and \
        a name can be `_` or have attributes. \
        Under `explain` the declaration stays, with a remark where the names reach a copy, or reach past one.",
    limits: "A binding is shown as a reference, so where `decltype` or `return` could tell the two apart, that use \
        is adjusted. In a template it is kept if the instantiations take the object apart in different ways, \
        or if one of the names is a pack.",
    since: Some(Standard::Cxx17),
    clause: "dcl.struct.bind",
    example: "std::pair<std::string, int> entry{\"bolt\", 4};\nauto& [part, count] = entry;\n",
    action: Action { in_brief: Some(brief::remark), ..Action::rewrite(plan) },
};

struct Binding<'a> {
    written: BindingSyntax<'a>,
    /// One for each instantiation; none if the compiler has no facts.
    compiled: Vec<Decomposition<'a>>,
}

/// The names that are made up for hidden variables and labels, each with its scope.
#[derive(Default)]
struct MadeUp(HashSet<(Option<StatementId>, String)>);

impl MadeUp {
    fn fresh(&mut self, cx: &Context<'_>, scope: Option<StatementId>, stem: &str) -> String {
        let name = cx.fresh(stem, |name| self.0.contains(&(scope, name.to_owned())));
        self.0.insert((scope, name.clone()));
        name
    }
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut made_up = MadeUp::default();
    for list in cx.syntax.binding_lists() {
        let site = cx.syntax.span(list);
        let rewrite = read(cx, list).and_then(|found| lower(cx, plan, &found, &mut made_up));
        plan.add_or_keep(site, rewrite);
    }
    plan.keep_unseen(cx, cx.facts.written().filter(|node| node.is(Kind::DecompositionDecl)));
}

fn read<'a>(cx: &Context<'a>, list: Run) -> Result<Binding<'a>, String> {
    let syntax = cx.syntax;
    let names = syntax.bound_names(list).ok_or("The brackets hold something other than names.")?;
    let written = syntax.binding(list).ok_or("It stands where a macro leaves no room for more declarations.")?;
    if let Some(pack) = names.iter().find(|name| name.is_pack) {
        return Err(format!(
            "`{}` is a pack of as many names as the object has parts left, and no declaration of references can make a pack.",
            syntax.identifier(pack.name)
        ));
    }
    let is_sound = cx.facts.error_in(syntax.span(written.whole())).is_none();
    let nodes = cx.facts.declared_at(syntax.offset(list.start)).filter(|node| is_sound && !node.is_invalid());
    Ok(Binding { written, compiled: nodes.filter_map(Decomposition::of).collect() })
}

fn lower(cx: &Context<'_>, plan: &Plan<'_>, found: &Binding<'_>, made_up: &mut MadeUp) -> Result<Rewrite, String> {
    let (syntax, written) = (cx.syntax, &found.written);
    let mut rewrite = Rewrite::at(syntax.span(written.list));
    // The uses of a bit-field's binding name the hidden object from inner scopes, where nothing may hide it.
    let scope = found.scope().filter(|_| !cx.facts.has_bit_fields());
    let hidden = made_up.fresh(cx, scope, "__e");
    let parts = Parts::find(cx, found, &hidden, !plan.objections(rewrite.site).is_empty())?;
    parts.explain(cx, found, &hidden, &mut rewrite);
    let storage = found.specifiers(cx, &["static", "thread_local"]);
    let mut lines = Vec::new();
    if parts.case == Case::Array && !found.is_reference(cx) {
        let source = made_up.fresh(cx, scope, "__source");
        lines.extend(copy_array(cx, found, &parts, (&storage, &hidden, &source), &mut rewrite)?);
    } else {
        let gap = syntax.touches_word_before(written.list.start).then_some(" ");
        rewrite.replace(rewrite.site, code![gap, &hidden]);
    }
    let unused = if found.says(cx, "maybe_unused") { "[[maybe_unused]] " } else { "" };
    let specifiers = format!("{unused}{storage}{}", found.specifiers(cx, &["constexpr", "constinit"]));
    for (part, bound) in parts.parts.iter().zip(&written.names) {
        uses::adjust(cx, found, part, bound.name, &mut rewrite)?;
        lines.push(cx.with_comments_of(bound.run, declaration(cx, part, bound, &specifiers)));
    }
    if written.names.iter().filter(|bound| syntax.identifier(bound.name) == "_").count() > 1 {
        rewrite.note("Each `_` is a name of its own for its part. C++26 lets it be declared again, after which it cannot be used.");
        rewrite.cite("basic.scope.scope");
    }
    let lines = Code::join(lines, "\n");
    match written.place {
        BindingPlace::Statement => place_after_statement(cx, plan, found, lines, &mut rewrite),
        BindingPlace::RangeFor(header) => place_in_body(cx, plan, header, lines, &mut rewrite),
        BindingPlace::Condition(header) => {
            let test = condition::Test::new(cx, found, header, parts.case, &hidden, made_up)?;
            test.place(cx, plan, lines, made_up, &mut rewrite);
        }
    }
    Ok(rewrite)
}

impl Binding<'_> {
    fn says(&self, cx: &Context<'_>, specifier: &str) -> bool {
        cx.syntax.has_word(self.written.head, specifier)
    }

    /// Those of some specifiers that it has, each followed by a space.
    fn specifiers(&self, cx: &Context<'_>, among: &[&str]) -> String {
        among.iter().filter(|word| self.says(cx, word)).flat_map(|word| [word, " "]).collect()
    }

    fn is_reference(&self, cx: &Context<'_>) -> bool {
        self.says(cx, "&") || self.says(cx, "&&")
    }

    /// The statement in whose scope the hidden object ends up; none for a namespace.
    fn scope(&self) -> Option<StatementId> {
        let statement = self.written.statement;
        match self.written.place {
            BindingPlace::RangeFor(header) => Some(header.body.unwrap_or(statement).id),
            BindingPlace::Condition(header) if header.control.is_loop() => Some(header.body.unwrap_or(statement).id),
            BindingPlace::Condition(_) => Some(statement.id),
            BindingPlace::Statement => statement.parent.filter(|_| statement.container != Container::Namespace),
        }
    }
}

fn declaration(cx: &Context<'_>, part: &Part, bound: &BoundName, specifiers: &str) -> Code {
    let name = cx.syntax.token_span(bound.name);
    let stands_for = Piece::StandsFor(name);
    let spelled = cx.syntax.identifier(bound.name);
    if part.is_bit_field {
        return code![
            stands_for,
            format!("// {spelled} is the bit-field {}, to which no reference can bind", part.value)
        ];
    }
    let (before, after) = part.ty.around_name();
    // A second `_` cannot be named.
    let proof = part.proof.as_ref().filter(|_| spelled != "_").map(|ty| {
        Piece::Proof(format!(
            " static_assert(__is_same(__desugar::bare<decltype({spelled})>, __desugar::bare<{ty}>), \"\");"
        ))
    });
    let gap = if after.is_empty() { " " } else { "" };
    let attributes = (!bound.attributes.is_empty()).then(|| code![" ", cx.syntax.span(bound.attributes)]);
    code![
        stands_for,
        format!("{specifiers}{before}{gap}"),
        name,
        attributes,
        format!("{after} = {};", part.value),
        proof
    ]
}

/// An array cannot be initialized from another, so the hidden one gets its elements one by one.
fn copy_array(
    cx: &Context<'_>,
    found: &Binding<'_>,
    parts: &Parts,
    names: (&str, &str, &str),
    rewrite: &mut Rewrite,
) -> Result<Option<Code>, String> {
    let (syntax, (storage, hidden, source)) = (cx.syntax, names);
    let written = &found.written;
    let ty = parts.object.as_ref().ok_or("The hidden copy of the array has a type that cannot be written here.")?;
    let bounds = copied_bounds(ty);
    let bounds = bounds.ok_or("The hidden array would have to be copied one element at a time, and has too many.")?;
    let copied =
        found.compiled.first().and_then(|first| first.node.evaluated().find(|inner| inner.is(Kind::OpaqueValueExpr)));
    if copied.is_none() && !found.compiled.is_empty() {
        return Err("The hidden array is built in place, which no declaration of an array can do.".to_owned());
    }
    let is_moved = copied.is_some_and(|copied| copied.category() != Some(Category::Lvalue));
    let is_named = written.source.len() == 1 && !written.is_in_range_for();
    let from = if is_named { syntax.identifier(written.source.start) } else { source };
    let copy = format!("{storage}{} = {}", ty.declare(hidden), element_list(from, &bounds, is_moved));
    if is_named {
        rewrite.replace(syntax.span(written.whole()), copy);
        return Ok(None);
    }
    if found
        .compiled
        .first()
        .is_some_and(|first| first.node.evaluated().any(|inner| inner.is(Kind::CXXBindTemporaryExpr)))
    {
        return Err("The array is copied while a temporary lives, which two declarations cannot show.".to_owned());
    }
    rewrite.replace(syntax.span(Run::new(written.head.start, written.list.end)), format!("{storage}auto&& {source}"));
    Ok(Some(code![copy, ";"]))
}

/// Puts the declarations of the names first in the body of a range-based `for`.
fn place_in_body(cx: &Context<'_>, plan: &Plan<'_>, header: Header<'_>, lines: Code, rewrite: &mut Rewrite) {
    let statement = header.statement;
    if plan.has_body_start(statement.id) {
        return rewrite.start_body(statement, lines);
    }
    let block = Code::join([lines, cx.loop_body(statement)], "\n").braced();
    let rest = Span::new(header.close.start, cx.extent(statement).end);
    rewrite.replace(rest, code![header.close, cx.brace_gap(), block]);
    header.body.into_iter().for_each(|body| rewrite.opens(body.id));
}

fn place_after_statement(cx: &Context<'_>, plan: &Plan<'_>, found: &Binding<'_>, lines: Code, rewrite: &mut Rewrite) {
    let statement = found.written.statement;
    if let Some(header) = cx.syntax.header_initialized_by(statement) {
        lift_init(cx, plan, header, rewrite);
    }
    rewrite.after(statement, lines);
}

/// Makes room for declarations after an init-statement, unless another rewrite has.
fn lift_init(cx: &Context<'_>, plan: &Plan<'_>, header: Header<'_>, rewrite: &mut Rewrite) {
    if let Some(init) = header.init.filter(|init| !plan.is_opened(init.id)) {
        rewrite.replace(cx.control_span(header.statement), cx.with_init_lifted(header));
        rewrite.opens(init.id);
    }
}

fn auto_reference(rvalue: bool) -> Type {
    Type::named("auto").reference(rvalue)
}
