//! The `template <...>` that starts a declaration, and the `<...>` after a name, [temp.pre] and [temp.names].

use crate::syntax::{Run, Statement, Syntax, TokenId};

#[derive(Clone, Debug)]
pub struct TemplateParameter {
    /// Without its default argument.
    pub run: Run,
    pub name: Option<TokenId>,
    pub is_pack: bool,
    /// Without its `=`.
    pub default: Option<Run>,
}

/// A declaration, told from the heads before it.
#[derive(Clone, Debug)]
pub struct Templated {
    /// Without their angle brackets. That of an explicit specialization is empty.
    pub heads: Vec<Run>,
    /// What follows the heads and their `requires` clause.
    pub declaration: Run,
}

impl Templated {
    /// The declaration with all its heads but the first.
    pub fn without_first_head(&self) -> Run {
        Run::new(self.heads.get(1).map_or(self.declaration.start, |head| head.start - 2), self.declaration.end)
    }
}

impl Syntax {
    pub fn templated(&self, statement: &Statement) -> Templated {
        let (heads, after) = self.template_heads(statement.run.start);
        let is_constrained = !heads.is_empty() && self.word(after) == "requires";
        let start = is_constrained.then(|| self.constraint_end(after)).flatten().unwrap_or(after);
        Templated { heads, declaration: Run::new(start, statement.run.end) }
    }

    /// Whether a statement starts with `template`: a template, or an explicit specialization or instantiation.
    pub fn is_templated(&self, statement: &Statement) -> bool {
        self.word(statement.run.start) == "template"
    }

    /// `head` is without its angle brackets.
    pub fn template_parameters(&self, head: Run) -> Vec<TemplateParameter> {
        let list = Run::new(head.start.saturating_sub(1), head.end + 1);
        let parameters = self.declared_in(list, "template_parameter_list").into_iter();
        let parameters = parameters.map(|found| TemplateParameter {
            run: found.declaration,
            name: found.name,
            is_pack: self.before(found.name.unwrap_or(found.declaration.end)) == "...",
            default: found.default.map(|default| Run::new(default.start + 1, default.end)),
        });
        parameters.collect()
    }

    /// The first token of each template and generic lambda.
    pub fn template_starts(&self) -> impl Iterator<Item = TokenId> {
        let is_head = |&at: &TokenId| self.word(at + 1) == "<" && self.word(at + 2) != ">";
        let generic = self.lambdas.iter().filter(|lambda| {
            lambda.template_head.is_some() || lambda.parameters.is_some_and(|list| self.has_word(list, "auto"))
        });
        self.occurrences("template", self.all()).filter(is_head).chain(generic.map(|lambda| lambda.introducer.start))
    }

    /// The list after a name, with its angle brackets. Its last token may be a `>>` that closes another too.
    pub fn template_arguments(&self, name: TokenId) -> Option<Run> {
        let end = (self.word(name + 1) == "<").then(|| self.skip_angles(name + 1))??;
        Some(Run::new(name + 1, end))
    }

    /// The text of each argument of such a list.
    pub fn spelled_arguments(&self, list: Run) -> Vec<String> {
        let count = |word: &str| self.top_level(list).filter(|&at| self.word(at) == word).count();
        let closes_own_inner_list = self.before(list.end) == ">>" && count("<") == count(">") + 2 * count(">>");
        if !closes_own_inner_list {
            return self.split_commas(list.inside()).into_iter().map(|part| self.spelling(part)).collect();
        }
        let text = |part: Run| match part.end == list.end {
            true => self.spelling(Run::new(part.start, part.end - 1)) + ">",
            false => self.spelling(part),
        };
        self.split_commas(Run::new(list.start + 1, list.end)).into_iter().map(text).collect()
    }

    /// The `A<T>` of `A<T>::member`, given the member's name.
    pub fn specialized_scope(&self, member: TokenId, template: &str) -> Option<Run> {
        let mut scopes = self.occurrences(template, self.qualified_name_ending(member));
        scopes.find_map(|name| {
            let list = self.template_arguments(name).filter(|list| list.end + 1 == member)?;
            Some(Run::new(name, list.end))
        })
    }
}
