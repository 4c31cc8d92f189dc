//! `"Ada"s` becomes `operator""s("Ada", 3)`, and `{2, 3, 5}` becomes `{/* const int[3] */ 2, 3, 5}`.

mod notable;

use std::collections::HashSet;

use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};
use crate::types::Type;

pub static RULE: Rule = Rule {
    summary: "User-defined literals as calls; the array behind a `std::initializer_list`",
    explanation: "A literal with a suffix such as `_km` or `s` is a call of a literal operator. The operator gets \
        the value, or the characters as they are spelled, either as a string or as template arguments; for a \
        string it also gets the length. A braced list that becomes a `std::initializer_list` is first stored in a \
        hidden array of `const` elements, to which the list only points. That is why the elements are copied, \
        never moved, out of it. Comments point out the plain literals that are misread: octal and multi-character \
        ones, numbers too large for `int`, long escapes, a zero within a string, and strings with no comma between them.",
    limits: "The hidden array has no name and a `std::initializer_list` no public constructor for it, so a comment \
        shows it. Which form a literal operator of the library takes can differ between implementations.",
    since: Some(Standard::Cxx11),
    clause: "lex.ext",
    example: "using namespace std::string_literals;\nauto name = \"Ada\"s;\nstd::vector<int> primes{2, 3, 5};\n",
    action: Action {
        keeps_calls: true,
        remarks: Some(notable::remarks),
        in_brief: Some(notable::in_brief),
        ..Action::rewrite(plan)
    },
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
        let Some(span) = cx.editable(node).filter(|&span| !cx.is_generated(span.start) && seen.insert(span)) else {
            continue;
        };
        let Some((mut rewrite, note)) = lower(cx, node, span) else { continue };
        if explained.insert(note.clone()) {
            rewrite.note(format!("{} {note}.", cx.quote_original(span)));
            if node.is(Kind::CXXStdInitializerListExpr) {
                rewrite.cite("dcl.init.list");
            }
        }
        plan.add(rewrite);
    }
}

/// What a literal operator is given, [lex.ext].
#[derive(Clone, Copy)]
enum Passing {
    CharactersAsArguments,
    StringAsArgument,
    Spelling,
    Integer,
    Real,
    Character,
    StringAndLength,
}

impl Passing {
    fn of(literal: Node<'_>, is_number: bool) -> Passing {
        let mut arguments = literal.arguments().map(|argument| argument.unwrapped().kind());
        match (arguments.next(), arguments.next()) {
            (None, _) if is_number => Passing::CharactersAsArguments,
            (None, _) => Passing::StringAsArgument,
            (Some(_), Some(_)) => Passing::StringAndLength,
            (Some(Kind::StringLiteral), None) => Passing::Spelling,
            (Some(Kind::IntegerLiteral), None) => Passing::Integer,
            (Some(Kind::FloatingLiteral), None) => Passing::Real,
            (Some(_), None) => Passing::Character,
        }
    }

    fn described(self) -> &'static str {
        match self {
            Passing::CharactersAsArguments => "its characters as template arguments",
            Passing::StringAsArgument => "the string as a template argument",
            Passing::Spelling => "its spelling, as a string",
            Passing::Integer => "its value as an `unsigned long long`",
            Passing::Real => "its value as a `long double`",
            Passing::Character => "the character",
            Passing::StringAndLength => "the characters and their number",
        }
    }
}

fn call(cx: &Context<'_>, node: Node<'_>, span: Span) -> Option<(Rewrite, String)> {
    let function = node.callee()?.target_name();
    let suffix = function.strip_prefix("operator\"\"")?;
    // Of adjacent strings, any may have the suffix.
    let tokens = cx.syntax.literal_tokens(span);
    if tokens.iter().all(|token| token.without_suffix(suffix) == token.span) {
        return None;
    }
    let first = tokens.first()?;
    let mut value = code![first.without_suffix(suffix)];
    for (previous, token) in tokens.iter().zip(&tokens[1..]) {
        value.push(Span::new(previous.span.end, token.without_suffix(suffix).end));
    }
    let passing = Passing::of(node, first.is_number());
    let passed = match passing {
        Passing::CharactersAsArguments => {
            let digits = first.without_suffix(suffix).of(&cx.syntax.text);
            let quoted: Vec<_> = digits.chars().map(|c| format!("'{}'", c.escape_default())).collect();
            code![format!("<{}>()", quoted.join(", "))]
        }
        Passing::StringAsArgument => code!["<", value, ">()"],
        Passing::Spelling => code!["(\"", value, "\")"],
        Passing::Integer => code!["(", value, "ULL)"],
        Passing::Real => code!["(", value, "L)"],
        Passing::Character => code!["(", value, ")"],
        Passing::StringAndLength => code!["(", value, ", ", node.arguments().last()?.unwrapped().value()?, ")"],
    };
    let (mut rewrite, site) = (Rewrite::at(span), cx.with_spare_parentheses(node, span));
    rewrite.replace(site, cx.spaced(site, code![function, passed]));
    Some((rewrite, format!("calls `{function}` with {}", passing.described())))
}

/// [dcl.init.list]
fn array(cx: &Context<'_>, node: Node<'_>, span: Span) -> Option<(Rewrite, String)> {
    let (syntax, storage) = (cx.syntax, node.operand()?);
    let Some(Type::Array { bound, .. }) = storage.ty().filter(|_| syntax.opening_bracket(span) == Some("{")) else {
        return None;
    };
    // The array's own type may name its elements by an alias that only the container has.
    let element = |list: Type| Some(list.arguments().first()?.clone().qualified(crate::types::Cv::CONST));
    let spellings =
        cx.speller(span.start).spellings(node.written_type().and_then(element), node.ty().and_then(element));
    let shown = match spellings.into_iter().find(|element| !element.has_closure()) {
        Some(element) => Type::Array { of: Box::new(element), bound }.to_string(),
        None => format!("const array of {bound}"),
    };
    let brace = syntax.token_span(syntax.token_at(span.start));
    let is_tight = syntax.offset(syntax.token_at(brace.end)) == brace.end;
    let (before, after) = if is_tight { ("", " ") } else { (" ", "") };
    let mut rewrite = Rewrite::at(span);
    rewrite.replace(brace, code![brace, format!("{before}/* {shown} */{after}")]);
    let end =
        if storage.is_extended() { "lives as long as the list" } else { "dies at the end of the full-expression" };
    Some((rewrite, format!("fills a hidden `const` array, which {end}; the `std::initializer_list` only points to it")))
}
