//! What the rules that answer in comments share.

use crate::base::span::Span;
use crate::base::wording;
use crate::facts::Node;
use crate::rulekit::{Code, Context, Rewrite, code};
use crate::scaffold::PROBE;
use crate::syntax::{Form, Run, Statement};
use crate::types::Type;

/// How many instantiations a comment names.
const MOST_NAMED: usize = 3;

/// The number of a question about the declaration at an offset. `part` tells several questions apart.
pub fn question(offset: usize, part: usize) -> usize {
    offset * 64 + part.min(63)
}

pub fn ask(question: usize, condition: &str) -> String {
    format!(" using {PROBE}{question} = char[1 + ({condition})]; ")
}

pub fn commented(lines: &[String]) -> Code {
    Code::join(lines.iter().map(|line| format!("// {line}")), "\n")
}

/// Puts comments last between the braces of a block or class.
pub fn put_last(cx: &Context<'_>, rewrite: &mut Rewrite, owner: &Statement, braces: Run, lines: &[String], gap: bool) {
    let syntax = cx.syntax;
    let close = syntax.token_span(braces.end - 1);
    let last = owner.children.iter().rev().map(|&id| &syntax.statements[id]).find(|last| braces.has(last.run.start));
    let gap = (gap && last.is_some()).then_some("\n");
    let ends_the_text = |last: &Statement| {
        last.form != Form::Label && syntax.trivia_in(Span::new(cx.extent(last).end, close.start)).is_empty()
    };
    match last {
        Some(last) if gap.is_some() && ends_the_text(last) => rewrite.after(last, code![gap, commented(lines)]),
        _ if syntax.before(braces.end) == "}" && syntax.starts_line(close.start) => {
            // A blank line would keep the brace's indentation.
            let gap = gap.filter(|_| syntax.indentation(close.start).is_empty());
            let indented = lines.iter().map(|line| format!("{}// {line}\n", cx.style.indent));
            rewrite.replace(close, code![gap, Code::join(indented, ""), close]);
        }
        Some(last) => rewrite.after(last, code![gap, commented(lines)]),
        None => {
            let inside = Code::join([cx.contents(owner, braces), commented(lines)], "\n");
            rewrite.replace(syntax.span(braces), inside.braced());
        }
    }
}

/// A type as a person would write it, if one could.
pub fn spelled(cx: &Context<'_>, written: Option<Type>, resolved: Option<Type>, at: usize) -> Option<String> {
    let all = cx.speller(at).spellings(written, resolved);
    all.into_iter().find(|ty| !ty.has_closure()).map(|ty| ty.unqualified().to_string())
}

/// Such as "`Box<int>` and `Box<char>`": the specializations that some functions or classes are, or are in.
pub fn instantiations(cx: &Context<'_>, nodes: &[Node<'_>]) -> String {
    let name = |&node: &Node<'_>| {
        let mut parts = Vec::new();
        for outer in std::iter::once(node).chain(node.ancestors()) {
            let spell = |argument: Option<Type>| match argument? {
                Type::Value(value) => Some(value),
                ty => {
                    let all = cx.speller(node.start().unwrap_or(0)).spellings(None, Some(ty));
                    all.iter().find(|ty| !ty.has_closure()).map(Type::to_string)
                }
            };
            let arguments: Vec<_> =
                outer.specialized_for().into_iter().map(|argument| spell(argument).unwrap_or("…".into())).collect();
            if !arguments.is_empty() {
                parts.insert(0, format!("{}<{}>", outer.name(), arguments.join(", ")));
            }
        }
        format!("`{}`", parts.join("::"))
    };
    let mut names: Vec<_> = nodes.iter().take(MOST_NAMED).map(name).collect();
    names.extend((nodes.len() > MOST_NAMED).then(|| format!("{} more", nodes.len() - MOST_NAMED)));
    wording::listed(&names)
}
