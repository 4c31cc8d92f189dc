//! Finds the instantiations, and the text that each is made from.

use std::collections::HashMap;

use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Form, FunctionSyntax, Lambda, Run, Statement, Syntax, TemplateParameter, TokenId};

/// A definition that is instantiated: a template, a partial specialization, or a member defined outside its class.
#[derive(Clone)]
pub struct Pattern<'a> {
    pub statement: &'a Statement,
    pub lambda: Option<&'a Lambda>,
    /// The insides of its `template <...>` heads.
    pub heads: Vec<Run>,
    /// What follows the heads and their `requires` clause.
    pub run: Run,
    /// The first token of its unqualified name, or of a lambda.
    pub name: TokenId,
    /// None for a lambda too.
    pub function: Option<FunctionSyntax>,
    /// With their parentheses.
    pub parameters: Option<Run>,
}

impl<'a> Pattern<'a> {
    /// The definition that an instantiation is made from, unless a macro writes it.
    pub fn of(cx: &Context<'a>, instance: Node<'a>) -> Option<Pattern<'a>> {
        let syntax = cx.syntax;
        let inside = match instance {
            _ if instance.is_function() => body_of(instance)?.cover().map(|span| span.start),
            // The class's name for itself is declared where the definition has its name.
            _ if instance.is_class() => {
                instance.children_of(Kind::CXXRecordDecl).find(|own| own.is_implicit())?.name_offset()
            }
            _ => instance.initializer().and_then(Node::cover).map(|span| span.start),
        };
        let at = syntax.token_at(inside.or(instance.start())?);
        if instance.owner().is_some_and(Node::is_closure) {
            let lambda = syntax.lambda_with_body(at)?;
            return Some(Pattern {
                statement: &syntax.statements[lambda.statement],
                lambda: Some(lambda),
                heads: lambda.template_head.into_iter().collect(),
                run: lambda.run(),
                name: lambda.introducer.start,
                function: None,
                parameters: lambda.parameters,
            });
        }
        let fits = |statement: &&Statement| match statement.form {
            Form::Function { .. } => instance.is_function(),
            Form::Class { name, .. } => {
                instance.is_class() && name.is_some_and(|name| syntax.identifier(name) == instance.name())
            }
            _ => !instance.is_function() && !instance.is_class() && syntax.is_templated(statement),
        };
        Pattern::declaring(syntax, syntax.around(at).find(fits)?, instance)
    }

    pub fn declaring(syntax: &Syntax, statement: &'a Statement, declared: Node<'_>) -> Option<Pattern<'a>> {
        let templated = syntax.templated(statement);
        let run = templated.declaration;
        let (name, function) = match statement.form {
            Form::Class { name, .. } => (name?, None),
            _ if declared.is_function() => {
                // Clang 14 places the name of an instantiation in the first declaration.
                let named = Some(syntax.token_at(declared.name_offset()?)).filter(|&name| run.has(name));
                let function = named
                    .map_or_else(|| syntax.function_defined_by(statement), |name| syntax.function_named_at(name))?;
                (function.name.start, Some(function))
            }
            _ => (syntax.occurrences(declared.name(), run).next()?, None),
        };
        let parameters = function.map(|function| function.parameters);
        let pattern = Pattern { statement, lambda: None, heads: templated.heads, run, name, function, parameters };
        declared.name().starts_with(pattern.first_word(syntax)).then_some(pattern)
    }

    /// Its name, or the `operator` or `~` that starts it.
    pub fn first_word<'s>(&self, syntax: &'s Syntax) -> &'s str {
        syntax.word(self.name)
    }

    /// All between its heads and its name.
    pub fn lead(&self) -> Run {
        Run::new(self.run.start, self.name)
    }

    /// The parameters of its own head.
    pub fn template_parameters(&self, syntax: &Syntax) -> Vec<TemplateParameter> {
        self.heads.last().map_or(Vec::new(), |&head| syntax.template_parameters(head))
    }

    /// The argument list after the name of a specialization, with its angle brackets.
    pub fn written_arguments(&self, syntax: &Syntax) -> Option<Run> {
        syntax.template_arguments(self.name).filter(|_| self.parameters.is_none() && self.lambda.is_none())
    }

    /// Whether an earlier rule made it up. The call operator of a plain closure class is the author's lambda.
    pub fn is_helper(&self, cx: &Context<'_>) -> bool {
        let syntax = cx.syntax;
        let is_generated = |at: TokenId| cx.is_generated(syntax.offset(at));
        let is_generated_template = |outer: &Statement| {
            matches!(outer.form, Form::Class { name: Some(name), .. } if is_generated(name))
                && syntax.is_templated(outer)
        };
        self.run.iter().all(is_generated) || syntax.enclosing(self.statement.id).any(is_generated_template)
    }

    /// With its braces; none for a variable.
    pub fn body(&self) -> Option<Run> {
        match (self.lambda, self.statement.form) {
            (Some(lambda), _) => Some(lambda.body),
            (_, Form::Class { body, .. }) => Some(body),
            _ => self.function?.body,
        }
    }
}

pub fn is_template(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::FunctionTemplateDecl | Kind::ClassTemplateDecl | Kind::VarTemplateDecl)
}

/// Also that of a coroutine or a function try block.
pub fn body_of(function: Node<'_>) -> Option<Node<'_>> {
    let mut statements = function.children().filter(|part| !part.is_expression() && !part.is(Kind::CXXCtorInitializer));
    function.body().or_else(|| statements.find_map(Node::body))
}

pub fn has_body(function: Node<'_>) -> bool {
    body_of(function).is_some()
}

/// Whether a node is a template's definition for some arguments, and not just its declaration.
pub fn is_instantiation(node: Node<'_>) -> bool {
    let is_defined = || match node {
        _ if node.is_function() => has_body(node),
        _ if node.is_class() => node.is_defined_class(),
        _ => node.is(Kind::VarTemplateSpecializationDecl) && (node.initializer().is_some() || node.is_used()),
    };
    (node.parent().is_some_and(is_template) || node.is(Kind::ClassTemplateSpecializationDecl) && node.in_instance())
        && node.children_of(Kind::TemplateArgument).next().is_some()
        && !node.in_pattern()
        && !node.is_synthetic()
        && is_defined()
}

/// The definitions of a class template's members that stand outside it.
pub fn outside_members<'a>(cx: &Context<'a>) -> Vec<(TokenId, Node<'a>, Pattern<'a>)> {
    let is_outside = |node: &Node<'_>| {
        !node.in_instance() && node.parent().is_some_and(|p| p.is(Kind::NamespaceDecl) || p.parent().is_none())
    };
    let is_primary =
        |node: &Node<'_>| node.is_defined_class() && !node.in_instance() && node.parent().is_some_and(is_template);
    let primaries: HashMap<_, _> =
        cx.facts.nodes().filter(is_primary).map(|class| (class.qualified_name(), class)).collect();
    let member = |node: Node<'a>| {
        let declared = if is_template(node) { node.children().find(|part| part.name() == node.name())? } else { node };
        let owners = std::iter::successors(declared.owner(), |owner| owner.owner());
        let class = owners.filter(|owner| owner.is_class() && owner.in_pattern()).last()?;
        // A member may belong to the first declaration of its class.
        let class = if class.is_defined_class() { class } else { *primaries.get(&class.qualified_name())? };
        let at = cx.syntax.token_at(declared.name_offset()?);
        let pattern = Pattern::declaring(cx.syntax, cx.syntax.statement_at(at)?, declared)?;
        Some((cx.syntax.token_at(class.name_offset()?), declared, pattern))
    };
    cx.facts.nodes().filter(is_outside).filter_map(member).collect()
}
