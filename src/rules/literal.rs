use std::collections::HashSet;

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};
use crate::syntax::lexer::TokenKind;
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "User-defined literals as calls; the array behind a `std::initializer_list`",
    explanation: "A literal with a suffix such as `_km` or `s` is a call of a literal operator. The operator gets \
        the value, or the characters as they are spelled, either as a string or as template arguments; for a \
        string it also gets the length. A braced list that becomes a `std::initializer_list` is first stored in a \
        hidden array of `const` elements, to which the list only points. That is why the elements are copied, \
        never moved, out of it.",
    limits: "The hidden array has no name and a `std::initializer_list` no public constructor for it, so a comment \
        shows it. Which form a literal operator of the library takes can differ between implementations.",
    since: Some(Standard::Cxx11),
    clause: "lex.ext",
    example: "using namespace std::string_literals;\nauto name = \"Ada\"s;\nstd::vector<int> primes{2, 3, 5};\n",
    action: Action { keeps_calls: true, ..Action::rewrite(plan) },
};

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    plan.needs_compiler(cx, "what a literal's suffix calls, and which braces make a `std::initializer_list`");
    let (mut seen, mut explained) = (HashSet::new(), HashSet::new());
    for node in cx.facts.written() {
        let lower = match node.kind() {
            Kind::UserDefinedLiteral => call,
            Kind::CXXStdInitializerListExpr if !node.in_pattern() => array,
            _ => continue,
        };
        let Some(span) = cx.editable(node).filter(|&span| seen.insert(span)) else { continue };
        let Some((mut rewrite, note)) = lower(cx, node, span) else { continue };
        if explained.insert(note.clone()) {
            rewrite.note(format!("{} {note}.", cx.syntax.quote(span)));
            if node.is(Kind::CXXStdInitializerListExpr) {
                rewrite.cite("dcl.init.list");
            }
        }
        plan.add(rewrite);
    }
}

/// [lex.ext]
fn call(cx: &Context<'_>, node: Node<'_>, span: Span) -> Option<(Rewrite, String)> {
    let (syntax, run, function) = (cx.syntax, cx.syntax.run(span), node.callee()?.target_name());
    let suffix = function.strip_prefix("operator\"\"")?;
    // Of adjacent strings, any may have the suffix.
    let bare = |at: usize| {
        let text = syntax.word(at).strip_suffix(suffix).filter(|_| !syntax.is_word(at)).unwrap_or(syntax.word(at));
        Span::new(syntax.offset(at), syntax.offset(at) + text.len())
    };
    if run.iter().all(|at| bare(at) == syntax.token_span(at)) {
        return None;
    }
    let mut value = code![bare(run.start)];
    for at in run.iter().skip(1) {
        value.push(Span::new(syntax.token_span(at - 1).end, bare(at).end));
    }
    let (is_number, digits) = (syntax.kind(run.start) == Some(TokenKind::Number), bare(run.start).of(&syntax.text));
    let arguments: Vec<_> = node.arguments().map(Node::unwrapped).collect();
    let (passed, how) = match (&arguments[..], arguments.first().map(|first| first.kind())) {
        ([], _) if is_number => {
            let quoted: Vec<_> = digits.chars().map(|c| format!("'{}'", c.escape_default())).collect();
            (code![format!("<{}>()", quoted.join(", "))], "its characters as template arguments")
        }
        ([], _) => (code!["<", value, ">()"], "the string as a template argument"),
        ([_], Some(Kind::StringLiteral)) => (code!["(\"", value, "\")"], "its spelling, as a string"),
        ([_], Some(Kind::IntegerLiteral)) => (code!["(", value, "ULL)"], "its value as an `unsigned long long`"),
        ([_], Some(Kind::FloatingLiteral)) => (code!["(", value, "L)"], "its value as a `long double`"),
        ([_], _) => (code!["(", value, ")"], "the character"),
        ([_, length, ..], _) => (code!["(", value, ", ", length.value()?, ")"], "the characters and their number"),
    };
    let (mut rewrite, site) = (Rewrite::at(span), cx.with_spare_parentheses(node, span));
    rewrite.replace(site, cx.spaced(site, code![function, passed]));
    Some((rewrite, format!("calls `{function}` with {how}")))
}

/// [dcl.init.list]
fn array(cx: &Context<'_>, node: Node<'_>, span: Span) -> Option<(Rewrite, String)> {
    let (syntax, storage) = (cx.syntax, node.child(0)?);
    let open = syntax.token_at(span.start);
    let Some(Type::Array { bound, .. }) = storage.ty().filter(|_| syntax.word(open) == "{") else { return None };
    // The array's own type may name its elements by an alias that only the container has.
    let element = |list: Type| Some(list.arguments().first()?.clone().qualified(crate::types::Cv::CONST));
    let spellings =
        cx.speller(span.start).spellings(node.written_type().and_then(element), node.ty().and_then(element));
    let shown = match spellings.into_iter().find(|element| !element.has_closure()) {
        Some(element) => Type::Array { of: Box::new(element), bound }.to_string(),
        None => format!("const array of {bound}"),
    };
    let brace = syntax.token_span(open);
    let is_tight = syntax.offset(open + 1) == brace.end;
    let (before, after) = if is_tight { ("", " ") } else { (" ", "") };
    let mut rewrite = Rewrite::at(span);
    rewrite.replace(brace, code![brace, format!("{before}/* {shown} */{after}")]);
    let end =
        if storage.is_extended() { "lives as long as the list" } else { "dies at the end of the full-expression" };
    Some((rewrite, format!("fills a hidden `const` array, which {end}; the `std::initializer_list` only points to it")))
}
