//! The parts of a function's declaration or definition, [dcl.fct].

use tree_sitter::Node;

use super::grammar::{child_of_kind, declarators};
use crate::syntax::{Container, Form, Run, Statement, Syntax, TokenId};

/// `template <class T> static auto A::f(T x) const -> T requires C<T> { ... }`
#[derive(Clone, Copy, Debug)]
pub struct FunctionSyntax {
    /// All between the template heads and the unqualified name: `static auto A::`.
    pub lead: Run,
    /// Such as `f`, `~A` or `operator()`, with any template arguments.
    pub name: Run,
    /// With its parentheses.
    pub parameters: Run,
    /// Without its arrow.
    pub trailing_return: Option<Run>,
    /// From the `requires` after the parameters on.
    pub constraint: Option<Run>,
    /// From the member initializers, the `try` or the body to the end.
    pub definition: Option<Run>,
    /// With its braces.
    pub body: Option<Run>,
}

/// What follows the parameters.
#[derive(Default)]
struct Tail {
    trailing_return: Option<Run>,
    constraint: Option<Run>,
}

impl Syntax {
    /// The function that a statement defines.
    pub fn function_defined_by(&self, statement: &Statement) -> Option<FunctionSyntax> {
        let Form::Function { parameters } = statement.form else { return None };
        let around = self.grammar_around(parameters.start).nth(2);
        let innermost = around.and_then(|outer| declarators(outer).filter(is_function_declarator).last());
        let parsed = innermost.and_then(|declarator| self.parsed_function(statement, declarator));
        parsed.or_else(|| self.outlined_function(statement, parameters))
    }

    /// The declaration or definition of a function whose unqualified name starts at a token.
    pub fn function_named_at(&self, name: TokenId) -> Option<FunctionSyntax> {
        let statement = self.statement_at(name)?;
        let is_named = |function: &FunctionSyntax| function.name.start == name;
        self.function_defined_by(statement).filter(is_named).or_else(|| {
            let mut around = self.grammar_around(name);
            let outer = around.find(|node| matches!(node.kind(), "function_declarator" | "operator_cast"));
            let innermost = outer.and_then(|outer| declarators(outer).filter(is_function_declarator).last());
            let parsed = innermost.and_then(|declarator| self.parsed_function(statement, declarator));
            let outlined = || self.outlined_function(statement, self.parameters_after(name, statement)?);
            parsed.filter(is_named).or_else(|| outlined().filter(is_named))
        })
    }

    /// The `A::B` of a definition `void A::B::f() {}` or `int A::B::n = 0;`.
    pub fn qualifier_of(&self, definition: &Statement) -> Option<Run> {
        let name = match definition.form {
            Form::Function { .. } => self.function_defined_by(definition)?.name.start,
            Form::Simple if matches!(definition.container, Container::File | Container::Namespace) => {
                self.find(self.templated(definition).declaration, "=")?.checked_sub(1)?
            }
            _ => return None,
        };
        let qualified = self.qualified_name_ending(name);
        (qualified.start < name).then(|| Run::new(qualified.start, name - 1))
    }

    /// The first token of a name, with the scopes before it.
    pub fn qualified_name_ending(&self, name: TokenId) -> Run {
        let mut start = name;
        while self.before(start) == "::" {
            let colons = start - 1;
            let mut earlier = (0..colons).rev().take_while(|&at| !matches!(self.word(at), ";" | "{" | "}"));
            let scope = match self.before(colons) {
                ">" | ">>" => earlier
                    .find(|&at| self.is_name(at) && self.template_arguments(at).is_some_and(|list| list.end == colons)),
                _ => earlier.next().filter(|&at| self.is_name(at)),
            };
            let Some(scope) = scope else { return Run::new(colons, name + 1) };
            start = scope;
        }
        Run::new(start, name + 1)
    }

    /// None if the declarator has an error.
    fn parsed_function(&self, statement: &Statement, declarator: Node<'_>) -> Option<FunctionSyntax> {
        let parameters = self.tokens_of(declarator.child_by_field_name("parameters")?);
        let name = match declarator.kind() {
            "function_declarator" => declarators(declarator).last()?,
            _ => std::iter::successors(Some(declarator), Node::parent)
                .take(8)
                .find(|outer| outer.kind() == "operator_cast")?,
        };
        let name = Run::new(self.tokens_of(name).start, parameters.start);
        let is_sound = !declarator.has_error() && self.group(parameters.start) == Some(parameters);
        if !is_sound || !statement.run.has(name.start) || self.before(name.start) == "operator" {
            return None;
        }
        let arrow = child_of_kind(declarator, "trailing_return_type").map(|part| self.tokens_of(part));
        let trailing_return = arrow.map(|arrow| Run::new(arrow.start + 1, arrow.end));
        let constraint = child_of_kind(declarator, "requires_clause").map(|clause| self.tokens_of(clause));
        Some(self.assemble_function(statement, name, parameters, Tail { trailing_return, constraint }))
    }

    /// For what tree-sitter misparses, such as an unnamed pointer to a member among the parameters.
    fn outlined_function(&self, statement: &Statement, parameters: Run) -> Option<FunctionSyntax> {
        let head = Run::new(statement.run.start, parameters.start);
        let last = head.iter().rev().find(|&at| {
            at + 1 == head.end && self.is_word(at)
                || self.template_arguments(at).is_some_and(|list| list.end == head.end)
        });
        let name = self.find(head, "operator").or(last.map(|last| last - usize::from(self.before(last) == "~")))?;
        let end = self.definition_after(statement, parameters).map_or(statement.run.end - 1, |rest| rest.start);
        let after = Run::new(parameters.end, end);
        let constraint =
            self.find(after, "requires").and_then(|keyword| Some(Run::new(keyword, self.constraint_end(keyword)?)));
        let type_end =
            self.top_level(after).find(|&at| matches!(self.word(at), "requires" | "override" | "final" | "="));
        let trailing_return = self.find(after, "->").map(|arrow| Run::new(arrow + 1, type_end.unwrap_or(end)));
        Some(self.assemble_function(
            statement,
            Run::new(name, head.end),
            parameters,
            Tail { trailing_return, constraint },
        ))
    }

    fn parameters_after(&self, name: TokenId, statement: &Statement) -> Option<Run> {
        let is_call_operator = self.word(name) == "operator" && self.word(name + 1) == "(";
        let rest = Run::new(name + if is_call_operator { 3 } else { 1 }, statement.run.end);
        self.group(self.find(rest, "(")?)
    }

    fn definition_after(&self, statement: &Statement, parameters: Run) -> Option<Run> {
        let body = self.body_of(statement)?.run;
        let mut between = self.top_level(Run::new(parameters.end, body.start));
        let start = between.find(|&at| matches!(self.word(at), ":" | "try")).unwrap_or(body.start);
        Some(Run::new(start, statement.run.end))
    }

    fn assemble_function(&self, statement: &Statement, name: Run, parameters: Run, tail: Tail) -> FunctionSyntax {
        FunctionSyntax {
            lead: Run::new(self.templated(statement).declaration.start, name.start),
            name,
            parameters,
            trailing_return: tail.trailing_return,
            constraint: tail.constraint,
            definition: self.definition_after(statement, parameters),
            body: self.body_of(statement).map(|body| body.run),
        }
    }

    /// Each use of some keywords among the specifiers of a declaration, `explicit` with its condition.
    pub fn specifiers_among(&self, lead: Run, keywords: &[&str]) -> Vec<Run> {
        let whole = |at: TokenId| match (self.word(at), self.word(at + 1)) {
            ("explicit", "(") => Run::new(at, self.skip(at + 1)),
            _ => Run::one(at),
        };
        self.top_level(lead).filter(|&at| keywords.contains(&self.word(at))).map(whole).collect()
    }
}

fn is_function_declarator(node: &Node<'_>) -> bool {
    matches!(node.kind(), "function_declarator" | "abstract_function_declarator")
}
