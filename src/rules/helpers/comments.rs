//! What the rules that answer in comments share.

use crate::base::wording;
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::types::Type;

/// How many instantiations a comment names.
const MOST_NAMED: usize = 3;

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
            if !outer.is_expression() && outer.children_of(Kind::TemplateArgument).next().is_some() {
                parts.insert(0, format!("{}<{}>", outer.name(), arguments.join(", ")));
            }
        }
        format!("`{}`", parts.join("::"))
    };
    let mut names: Vec<_> = nodes.iter().take(MOST_NAMED).map(name).collect();
    names.extend((nodes.len() > MOST_NAMED).then(|| format!("{} more", nodes.len() - MOST_NAMED)));
    wording::listed(&names)
}
