mod parts;
mod uses;

use std::collections::HashSet;

use self::parts::{Case, Part, Parts};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Category, Kind, Node};
use crate::rulekit::{Action, Code, Context, Piece, Plan, Rewrite, Rule, code};
use crate::rules::helpers::array_copy::{copied_bounds, element_list};
use crate::syntax::{Container, Form, Run, Statement, StatementId};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "`auto [a, b] = e` as a hidden object and names for its parts",
    explanation: "The declaration makes one hidden object, and `auto`, `const` and `&` apply to that object, not to \
        the names. Each name then refers to a part of it: an element if it is an array, the result of `get<I>` if \
        `std::tuple_size` knows its type, as it does `std::pair`, and otherwise a data member. The names are never \
        copies of their own.",
    limits: "A binding is shown as a reference, so where `decltype` or `return` could tell the two apart, that use \
        is adjusted. In a template it is kept if the instantiations take the object apart in different ways.",
    since: Some(Standard::Cxx17),
    clause: "dcl.struct.bind",
    example: "std::pair<std::string, int> entry{\"bolt\", 4};\nauto& [part, count] = entry;\n",
    action: Action::rewrite(plan),
};

struct Binding<'a> {
    statement: &'a Statement,
    /// From the first specifier to the bracket.
    head: Run,
    list: Run,
    names: Vec<usize>,
    /// The initializer, or the range of a loop.
    source: Run,
    in_range_for: bool,
    /// One for each instantiation; none if the compiler has no facts.
    nodes: Vec<Node<'a>>,
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let mut taken = HashSet::new();
    for list in cx.syntax.binding_lists() {
        let site = cx.syntax.span(list);
        let rewrite = read(cx, list).and_then(|found| lower(cx, plan, &found, &mut taken));
        plan.add_or_keep(site, rewrite);
    }
    plan.keep_unseen(cx, cx.facts.written().filter(|node| node.is(Kind::DecompositionDecl)));
}

fn read<'a>(cx: &Context<'a>, list: Run) -> Result<Binding<'a>, String> {
    let syntax = cx.syntax;
    let statement = syntax.statement_at(list.start).ok_or("It is not part of a statement.")?;
    let names: Vec<usize> = syntax.split_commas(list.inside()).iter().map(|name| name.start).collect();
    if names.is_empty() || names.iter().any(|&name| !syntax.is_name(name)) {
        return Err("The brackets hold something other than names.".to_owned());
    }
    let in_range_for = syntax.word(list.end) == ":";
    let whole = match statement.form {
        Form::Control { header, init, .. } if in_range_for => syntax.condition(header, init),
        Form::Simple if syntax.top_level(statement.run).any(|at| at == list.start) => {
            Run::new(statement.run.start, statement.run.end - usize::from(syntax.before(statement.run.end) == ";"))
        }
        _ => return Err("It stands where a condition or a macro leaves no room for more declarations.".to_owned()),
    };
    let source = syntax.group(list.end).map_or(Run::new(list.end + 1, whole.end), Run::inside);
    let is_sure = cx.facts.error_in(syntax.span(whole)).is_none();
    let all = cx
        .facts
        .declared_at(syntax.offset(list.start))
        .filter(|node| is_sure && node.is(Kind::DecompositionDecl) && !node.is_invalid());
    Ok(Binding {
        statement,
        head: Run::new(whole.start, list.start),
        list,
        names,
        source,
        in_range_for,
        nodes: all.collect(),
    })
}

/// `taken` holds the names of hidden objects, each with its scope.
fn lower(
    cx: &Context<'_>,
    plan: &Plan<'_>,
    found: &Binding<'_>,
    taken: &mut HashSet<(Option<StatementId>, String)>,
) -> Result<Rewrite, String> {
    let (syntax, statement) = (cx.syntax, found.statement);
    let mut rewrite = Rewrite::at(syntax.span(found.list));
    let scope = match statement.form {
        Form::Control { body, .. } => body.or(Some(statement.id)),
        _ if statement.container == Container::Namespace => None,
        _ => statement.parent,
    };
    // The uses of a bit-field's binding name the hidden object from inner scopes, where nothing may hide it.
    let shadows = !cx.facts.has_bit_fields();
    let mut fresh = |stem: &str| {
        let scope = scope.filter(|_| shadows);
        let name = cx.fresh(stem, |name| taken.contains(&(scope, name.to_owned())));
        taken.insert((scope, name.clone()));
        name
    };
    let hidden = fresh("__e");
    let parts = Parts::find(cx, found, &hidden, !plan.objections(rewrite.site).is_empty())?;
    parts.explain(cx, found, &hidden, &mut rewrite);
    let storage: String = ["static", "thread_local"]
        .iter()
        .filter(|word| syntax.has_word(found.head, word))
        .map(|word| format!("{word} "))
        .collect();
    let mut lines = Vec::new();
    if parts.case == Case::Array && !found.is_reference(cx) {
        lines.extend(copy_array(cx, found, &parts, (&storage, &hidden, &fresh("__source")), &mut rewrite)?);
    } else {
        let is_glued =
            syntax.token_span(found.list.start - 1).end == rewrite.site.start && syntax.is_word(found.list.start - 1);
        rewrite.replace(rewrite.site, format!("{}{hidden}", if is_glued { " " } else { "" }));
    }
    let unused = if syntax.has_word(found.head, "maybe_unused") { "[[maybe_unused]] " } else { "" };
    for (part, &name) in parts.parts.iter().zip(&found.names) {
        uses::adjust(cx, found, part, name, &mut rewrite)?;
        lines.push(declaration(part, syntax.token_span(name), syntax.word(name), &format!("{unused}{storage}")));
    }
    place(cx, plan, found, Code::join(lines, "\n"), &mut rewrite);
    Ok(rewrite)
}

impl Binding<'_> {
    fn is_reference(&self, cx: &Context<'_>) -> bool {
        cx.syntax.has_word(self.head, "&") || cx.syntax.has_word(self.head, "&&")
    }
}

fn declaration(part: &Part, span: Span, name: &str, specifiers: &str) -> Code {
    if part.is_bit_field {
        return code![
            Piece::StandsFor(span),
            format!("// {name} is the bit-field {}, to which no reference can bind", part.value)
        ];
    }
    let (before, after) = part.ty.around_name();
    let proof = part.proof.as_ref().map(|ty| {
        Piece::Proof(format!(
            " static_assert(__is_same(__desugar::bare<decltype({name})>, __desugar::bare<{ty}>), \"\");"
        ))
    });
    let gap = if after.is_empty() { " " } else { "" };
    code![
        Piece::StandsFor(span),
        format!("{specifiers}{before}{gap}"),
        span,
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
    let ty = parts.object.as_ref().ok_or("The hidden copy of the array has a type that cannot be written here.")?;
    let bounds = copied_bounds(ty);
    let bounds = bounds.ok_or("The hidden array would have to be copied one element at a time, and has too many.")?;
    let copied = found.nodes.first().and_then(|node| node.evaluated().find(|inner| inner.is(Kind::OpaqueValueExpr)));
    if copied.is_none() && !found.nodes.is_empty() {
        return Err("The hidden array is built in place, which no declaration of an array can do.".to_owned());
    }
    let is_moved = copied.is_some_and(|copied| copied.category() != Some(Category::Lvalue));
    let is_named = found.source.len() == 1 && !found.in_range_for;
    let from = if is_named { syntax.word(found.source.start) } else { source };
    let copy = format!("{storage}{} = {}", ty.declare(hidden), element_list(from, &bounds, is_moved));
    if is_named {
        let end = syntax.skip(found.list.end).max(found.source.end);
        rewrite.replace(syntax.span(Run::new(found.head.start, end)), copy);
        return Ok(None);
    }
    if found.nodes.first().is_some_and(|node| node.evaluated().any(|inner| inner.is(Kind::CXXBindTemporaryExpr))) {
        return Err("The array is copied while a temporary lives, which two declarations cannot show.".to_owned());
    }
    rewrite.replace(syntax.span(Run::new(found.head.start, found.list.end)), format!("{storage}auto&& {source}"));
    Ok(Some(code![copy, ";"]))
}

/// Puts the declarations of the names right after that of the hidden object.
fn place(cx: &Context<'_>, plan: &Plan<'_>, found: &Binding<'_>, lines: Code, rewrite: &mut Rewrite) {
    let (syntax, statement) = (cx.syntax, found.statement);
    if let Form::Control { header, body, .. } = statement.form {
        if !plan.has_body_start(statement.id) {
            let close = syntax.token_span(header.end - 1);
            let block = Code::join([lines, cx.loop_body(statement)], "\n").braced();
            rewrite.replace(Span::new(close.start, cx.extent(statement).end), code![close, cx.brace_gap(), block]);
            return body.into_iter().for_each(|body| rewrite.opens(body));
        }
        return rewrite.start_body(statement, lines);
    }
    let control =
        statement.parent.map(|parent| &syntax.statements[parent]).filter(|_| statement.container == Container::Header);
    if let Some(control) = control.filter(|_| !plan.is_opened(statement.id)) {
        rewrite.replace(cx.control_span(control), cx.with_init_lifted(control));
        rewrite.opens(statement.id);
    }
    rewrite.after(statement, lines);
}

fn auto_reference(rvalue: bool) -> Type {
    Type::named("auto").reference(rvalue)
}
