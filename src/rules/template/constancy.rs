//! A template may say `constexpr` of an instantiation that can never be constant, [dcl.constexpr]. An explicit
//! specialization may not, and compilers differ in how hard they look.

use std::collections::HashSet;

use super::instance::Pattern;
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::TokenId;

/// The dump does not say which of the library's functions are `constexpr`.
const CONSTANT_FUNCTIONS: [&str; 6] = ["move", "forward", "get", "min", "max", "is_constant_evaluated"];
const MOST_CALLEES: usize = 200;

/// The `constexpr` tokens of the functions in an instantiation that call something which may not be `constexpr`.
pub fn doubtful(cx: &Context<'_>, instance: Node<'_>, pattern: &Pattern<'_>) -> Vec<TokenId> {
    let syntax = cx.syntax;
    let keyword = |function: Node<'_>| {
        let body = syntax.statement_at(syntax.token_at(function.body()?.cover()?.start))?;
        let definition = &syntax.statements[body.parent?];
        let at = syntax.find(syntax.function_defined_by(definition)?.lead, "constexpr")?;
        (pattern.run.has(at) && !calls_only_constants(function)).then_some(at)
    };
    instance
        .subtree()
        .filter(|node| node.is_function() && node.is_constexpr() && !node.in_pattern())
        .filter_map(keyword)
        .collect()
}

fn calls_only_constants(function: Node<'_>) -> bool {
    let (mut pending, mut seen) = (vec![function], HashSet::from([function.key()]));
    while let Some(caller) = pending.pop().filter(|_| seen.len() < MOST_CALLEES) {
        for callee in caller.evaluated().filter_map(Node::callee) {
            match callee.target() {
                Some(own) if own.is_function() && !own.is_constexpr() => return false,
                Some(own) => pending.extend(seen.insert(own.key()).then_some(own)),
                None if callee.is(Kind::DeclRefExpr) && CONSTANT_FUNCTIONS.contains(&callee.target_name()) => {}
                None => return false,
            }
        }
    }
    true
}
