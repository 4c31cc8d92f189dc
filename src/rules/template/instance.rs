//! Finds the instantiations, and the text that each is made from.

use std::collections::HashMap;

use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Form, Lambda, Run, Statement, Syntax};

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
    pub name: usize,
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
                parameters: lambda.parameters,
            });
        }
        let fits = |statement: &&Statement| match statement.form {
            Form::Function { .. } => instance.is_function(),
            Form::Class { name, .. } => {
                instance.is_class() && name.is_some_and(|name| syntax.word(name) == instance.name())
            }
            _ => !instance.is_function() && !instance.is_class() && syntax.word(statement.run.start) == "template",
        };
        Pattern::declaring(syntax, syntax.around(at).find(fits)?, instance)
    }

    pub fn declaring(syntax: &Syntax, statement: &'a Statement, declared: Node<'_>) -> Option<Pattern<'a>> {
        let (heads, after) = syntax.template_heads(statement.run.start);
        let run = Run::new(after_constraint(syntax, after), statement.run.end);
        let name = match statement.form {
            Form::Class { name, .. } => name?,
            // Clang 14 places the name of an instantiation in the first declaration.
            _ if declared.is_function() => match (syntax.token_at(declared.name_offset()?), statement.form) {
                (name, _) if run.has(name) => name,
                (_, Form::Function { parameters }) => syntax
                    .find(Run::new(run.start, parameters.start), "operator")
                    .or(parameters.start.checked_sub(1))?,
                _ => return None,
            },
            _ => syntax.occurrences(declared.name(), run).next()?,
        };
        if syntax.word(name) != "operator"
            && syntax.word(name) != "~"
            && !declared.name().starts_with(syntax.word(name))
        {
            return None;
        }
        let is_call_operator = syntax.word(name) == "operator" && syntax.word(name + 1) == "(";
        let rest = Run::new(name + if is_call_operator { 3 } else { 1 }, run.end);
        let parameters = match declared.is_function() {
            true => Some(syntax.group(syntax.find(rest, "(")?)?),
            false => None,
        };
        Some(Pattern { statement, lambda: None, heads, run, name, parameters })
    }

    /// The inside of the argument list after the name of a partial specialization.
    pub fn written_arguments(&self, syntax: &Syntax) -> Option<Run> {
        let is_partial = self.parameters.is_none() && self.lambda.is_none() && syntax.word(self.name + 1) == "<";
        syntax.skip_angles(self.name + 1).filter(|_| is_partial).map(|end| Run::new(self.name + 1, end))
    }

    /// With its braces; none for a variable.
    pub fn body(&self, syntax: &Syntax) -> Option<Run> {
        match (self.lambda, self.statement.form) {
            (Some(lambda), _) => Some(lambda.body),
            (_, Form::Class { body, .. }) => Some(body),
            _ => syntax.body_of(self.statement).map(|body| body.run),
        }
    }
}

/// The token after the `requires` clause that starts at a token, or that token if none does.
pub fn after_constraint(syntax: &Syntax, at: usize) -> usize {
    if syntax.word(at) == "requires" { syntax.constraint_end(at).unwrap_or(at) } else { at }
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
pub fn outside_members<'a>(cx: &Context<'a>) -> Vec<(usize, Node<'a>, Pattern<'a>)> {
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
