//! The parameters of a function or lambda, [dcl.fct].

use super::grammar::declarators;
use crate::syntax::{Run, Syntax, TokenId};

#[derive(Clone, Copy, Debug)]
pub struct ParameterSyntax {
    /// Without its default argument.
    pub declaration: Run,
    pub name: Option<TokenId>,
    /// From the `=` on.
    pub default: Option<Run>,
    /// The `auto` that makes its function a template.
    pub placeholder: Option<TokenId>,
    /// Whether it starts with `this`.
    pub is_object: bool,
}

impl Syntax {
    /// `list` includes its parentheses.
    pub fn parameters_in(&self, list: Run) -> Vec<ParameterSyntax> {
        self.declared_in(list, "parameter_list")
    }

    /// The entries of a list of function or template parameters, which `list` has the brackets of.
    pub(super) fn declared_in(&self, list: Run, kind: &str) -> Vec<ParameterSyntax> {
        let Some(parsed) = self.grammar_of(list, kind) else {
            return self.split_commas(list.inside()).into_iter().map(|whole| self.parameter(whole, None)).collect();
        };
        let mut cursor = parsed.walk();
        let entries = parsed
            .children(&mut cursor)
            .filter(|entry| !entry.is_extra() && (entry.is_named() || entry.kind() == "..."));
        let parameter = |entry: tree_sitter::Node<'_>| {
            let mut whole = self.tokens_of(entry);
            whole.start -= usize::from(self.before(whole.start) == "this");
            let innermost = entry.child_by_field_name("declarator").and_then(|outer| declarators(outer).last());
            let name = innermost.filter(|name| name.kind().ends_with("identifier"));
            self.parameter(whole, name.map(|name| self.tokens_of(name).start))
        };
        entries.map(parameter).collect()
    }

    /// Where the grammar gives no name, a name that ends the declaration and is not its type is taken.
    fn parameter(&self, whole: Run, name: Option<TokenId>) -> ParameterSyntax {
        let default = self.find(whole, "=").map(|sign| Run::new(sign, whole.end));
        let declaration = Run::new(whole.start, default.map_or(whole.end, |default| default.start));
        let is_qualifier = |at: TokenId| matches!(self.word(at), "const" | "volatile" | "this");
        let follows_type = |last: TokenId| !(whole.start..last).all(is_qualifier);
        let last = declaration.iter().next_back().filter(|&last| self.is_free_name(last) && follows_type(last));
        ParameterSyntax {
            declaration,
            name: name.or(last),
            default,
            placeholder: self.occurrences("auto", declaration).next(),
            is_object: self.is_object_parameter(whole.start),
        }
    }
}
