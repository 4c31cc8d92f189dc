//! Writes an instantiation as the explicit specialization that would mean the same, [temp.expl.spec].

use std::collections::HashSet;

use super::arguments::{self, Argument, Arguments, Parameter, Value};
use super::branches::reindent;
use super::instance::{Pattern, after_constraint, body_of, is_instantiation};
use super::substitution::Substitution;
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Container, Form, Lambda, Run, Statement, StatementId, Syntax};

pub struct Instance<'a> {
    pub node: Node<'a>,
    pub pattern: Pattern<'a>,
    pub arguments: Arguments,
    /// The instantiations that it is inside, from the outside in.
    pub outer: Vec<Node<'a>>,
}

/// One definition of an instantiation, without the indentation of its first line.
#[derive(Default)]
pub struct Written {
    pub text: String,
    /// What the names stand for that the text has to leave.
    pub legend: Vec<String>,
    pub resolved_branches: bool,
    pub omits_members: bool,
    pub drops_constexpr: bool,
}

impl<'a> Instance<'a> {
    pub fn new(cx: &Context<'a>, node: Node<'a>, pattern: Pattern<'a>) -> Instance<'a> {
        let mut outer: Vec<_> = node.ancestors().filter(|&outer| is_instantiation(outer)).collect();
        outer.reverse();
        Instance { node, arguments: arguments::read(cx, node, &pattern), pattern, outer }
    }

    /// The arguments after its name. Those after a pack cannot be given, and those without a name only constrain.
    fn given(&self) -> impl Iterator<Item = &Argument> {
        let mut listed = &self.arguments.listed[..];
        if self.node.is_function() {
            let given = listed.iter().position(|parameter| parameter.is_pack).map_or(listed.len(), |pack| pack + 1);
            let named = listed[..given].iter().rposition(|parameter| parameter.token.is_some());
            listed = &listed[..named.map_or(given, |last| last + 1)];
        }
        listed.iter().flat_map(|parameter| &parameter.arguments)
    }

    fn argument_list(&self) -> String {
        format!("<{}>", self.given().map(Argument::text).collect::<Vec<_>>().join(", "))
    }

    pub fn title(&self) -> String {
        match self.node.name() {
            name if self.node.is(Kind::CXXConversionDecl) => name.to_owned(),
            name if name.starts_with("operator") && name.ends_with(['<', '>']) => {
                format!("{name} {}", self.argument_list())
            }
            name if name.starts_with("operator") => name.to_owned() + &self.argument_list(),
            name => name.split('<').next().unwrap_or(name).to_owned() + &self.argument_list(),
        }
    }

    /// The parameters in scope in a definition, whose heads may give them other names.
    fn parameters(&self, cx: &Context<'a>, pattern: &Pattern<'_>, is_own: bool) -> Vec<Parameter> {
        let outer = self.outer.iter().filter_map(|&node| Some(Instance::new(cx, node, Pattern::of(cx, node)?)));
        let mut levels = Vec::new();
        for outer in outer {
            let mut level = outer.arguments.bound;
            let declared: Vec<_> =
                Substitution::new(cx, outer.node, &level, outer.pattern.parameters.unwrap_or_default())
                    .declared_packs()
                    .collect();
            level.extend(declared);
            levels.push(level);
        }
        levels.push(self.arguments.bound.clone());
        let renamed = if is_own { pattern.heads.len().saturating_sub(1) } else { 1 };
        for (level, &head) in levels.iter_mut().zip(&pattern.heads).take(renamed) {
            level.iter_mut().zip(cx.syntax.template_parameters(head)).for_each(|(known, own)| known.token = own.name);
        }
        levels.concat()
    }

    /// `dropped` are tokens to leave out.
    pub fn write(&self, cx: &Context<'a>, dropped: &[usize]) -> Result<Written, &'static str> {
        let (syntax, pattern) = (cx.syntax, &self.pattern);
        let mut writer = Substitution::new(cx, self.node, &self.parameters(cx, pattern, true), pattern.run);
        writer.edits.extend(dropped.iter().map(|&at| (at, (at + 1, String::new()))));
        if let Some(list) = pattern.parameters {
            drop_default_arguments(syntax, list, &mut writer);
        }
        if let Some(lambda) = pattern.lambda {
            let head = format!(
                "template <>\n{}{}",
                syntax.indentation(syntax.offset(lambda.body.end - 1)),
                self.call_operator(lambda, &mut writer)
            );
            return self.finish(writer, pattern, head, Run::default());
        }
        let is_dropped = |word: &str| matches!(word, "static" | "extern" | "explicit" | "friend");
        for at in syntax.top_level(Run::new(pattern.run.start, pattern.name)).filter(|&at| is_dropped(syntax.word(at)))
        {
            let is_conditional = syntax.word(at) == "explicit" && syntax.word(at + 1) == "(";
            writer.edits.insert(at, (if is_conditional { syntax.skip(at + 1) } else { at + 1 }, String::new()));
        }
        let (list, name) = (self.argument_list(), format!("{}{}", self.qualifier(cx), syntax.word(pattern.name)));
        let end = pattern.written_arguments(syntax).map_or(pattern.name + 1, |written| written.end);
        match pattern.parameters {
            None => drop(writer.edits.insert(pattern.name, (end, name + &list))),
            Some(parameters) => {
                writer.edits.insert(pattern.name, (end, name));
                if !matches!(self.node.kind(), Kind::CXXConstructorDecl | Kind::CXXConversionDecl) {
                    let gap = if syntax.before(parameters.start).ends_with(['<', '>']) { " " } else { "" };
                    writer.edits.insert(parameters.start, (parameters.start + 1, format!("{gap}{list}(")));
                }
                if let Some(at) = syntax.find(Run::new(parameters.end, pattern.run.end), "requires") {
                    writer.edits.insert(at, (after_constraint(syntax, at), String::new()));
                }
            }
        }
        let is_one_line = syntax.on_one_line(syntax.span(Run::new(pattern.statement.run.start, pattern.run.start + 1)));
        let gap = if is_one_line && !pattern.heads.is_empty() {
            " ".to_owned()
        } else {
            format!("\n{}", self.indentation(syntax, pattern))
        };
        self.finish(writer, pattern, format!("template <>{gap}"), pattern.run)
    }

    /// A member that is defined outside its class. None if it is never instantiated.
    pub fn write_member(
        &self,
        cx: &Context<'a>,
        member: Node<'_>,
        pattern: &Pattern<'_>,
    ) -> Option<Result<Written, &'static str>> {
        let syntax = cx.syntax;
        let is_template = pattern.heads.len() > 1;
        let is_used = match member.is_function() {
            true => is_template || self.defines(syntax, pattern.statement) || pattern.body(syntax).is_none(),
            false => member.is_class() || self.node.subtree().any(|own| own.name() == member.name() && own.is_used()),
        };
        let run = Run::new(pattern.heads.get(1).map_or(pattern.run.start, |head| head.start - 2), pattern.run.end);
        let mut writer = Substitution::new(cx, self.node, &self.parameters(cx, pattern, false), run);
        for at in syntax
            .occurrences(self.node.name(), Run::new(run.start, pattern.name))
            .filter(|&at| syntax.word(at + 1) == "<")
        {
            let Some(end) = syntax.skip_angles(at + 1).filter(|&end| end + 1 == pattern.name) else { continue };
            writer.edits.insert(at, (end, self.title()));
        }
        is_used.then(|| self.finish(writer, pattern, String::new(), run))
    }

    fn indentation<'s>(&self, syntax: &'s Syntax, pattern: &Pattern<'_>) -> &'s str {
        syntax.indentation(
            syntax.offset(pattern.lambda.map_or(pattern.statement.run.start, |lambda| lambda.body.end - 1)),
        )
    }

    fn finish(
        &self,
        mut writer: Substitution<'_>,
        pattern: &Pattern<'_>,
        mut text: String,
        run: Run,
    ) -> Result<Written, &'static str> {
        let (syntax, step) = (writer.cx.syntax, &writer.cx.style.indent);
        let omits_members = pattern.lambda.is_none() && self.omit_unused(pattern.statement, &mut writer);
        let (body, indentation) = (pattern.body(syntax), self.indentation(syntax, pattern));
        let (mut legend, mut aliases) = (Vec::new(), String::new());
        let rest = match body {
            Some(body) if pattern.lambda.is_some() => body,
            Some(body) if !run.is_empty() => {
                text += &writer.write(Run::new(run.start, body.start + 1));
                text.pop();
                Run::new(body.start, run.end)
            }
            _ => run,
        };
        let mut rest = writer.write(rest);
        let nameless = self.given().filter(|one| matches!(one.value, Value::Nameless(_)));
        writer.unwritten.extend(nameless.map(|argument| (argument.name.clone(), (0, argument.value.clone()))));
        for (name, (at, value)) in &writer.unwritten {
            match value {
                Value::Type(ty) if body.is_some_and(|body| body.has(*at)) => {
                    let gap = if rest.starts_with("{\n") { format!("\n{indentation}{step}") } else { " ".to_owned() };
                    aliases += &format!("{gap}using {name} = {ty};");
                }
                Value::Type(ty) => legend.push(format!("{name} is {ty}")),
                Value::Nameless(what) => legend.push(format!("{name} is {what}")),
                Value::Constant(_) | Value::Variable => {}
            }
        }
        if rest.starts_with('{') {
            rest.insert_str(1, &aliases);
        }
        let text = reindent(&(text + &rest), indentation, "");
        writer.failure.map_or(
            Ok(Written {
                text,
                legend,
                resolved_branches: writer.resolved_branches,
                omits_members,
                drops_constexpr: false,
            }),
            Err,
        )
    }

    /// What precedes the body of a closure's call operator.
    fn call_operator(&self, lambda: &Lambda, writer: &mut Substitution<'_>) -> String {
        let syntax = writer.cx.syntax;
        let parameters = lambda.parameters.map_or("()".to_owned(), |list| writer.write(list));
        let constant = if lambda.says(syntax, "mutable") || lambda.says(syntax, "static") { "" } else { " const" };
        let throws = lambda.exception_specification.map_or(String::new(), |run| format!(" {}", writer.write(run)));
        let returns = lambda.return_type.map_or(String::new(), |run| format!(" -> {}", writer.write(run)));
        format!("auto {}{parameters}{constant}{throws}{returns} ", self.title())
    }

    /// The classes that a member template is defined in, as `A::B::`.
    fn qualifier(&self, cx: &Context<'a>) -> String {
        let syntax = cx.syntax;
        if syntax.has_word(Run::new(self.pattern.run.start, self.pattern.name), "friend") {
            return String::new();
        }
        let inner = syntax.enclosing(self.pattern.statement.id).take_while(|inner| inner.container == Container::Class);
        let name = |class: StatementId| {
            let Form::Class { name: Some(name), .. } = syntax.statements[class].form else { return None };
            let instance = self
                .outer
                .iter()
                .filter(|outer| outer.name() == syntax.word(name))
                .find_map(|&outer| Some(Instance::new(cx, outer, Pattern::of(cx, outer)?)));
            Some(instance.map_or(syntax.word(name).to_owned(), |instance| instance.title()))
        };
        inner.filter_map(|inner| name(inner.parent?)).fold(String::new(), |path, class| format!("{class}::{path}"))
    }

    fn defined_members(&self, syntax: &Syntax) -> HashSet<StatementId> {
        let bodies = self.node.subtree().filter(|node| node.is_function() && !node.is_synthetic()).filter_map(body_of);
        bodies.filter_map(|body| syntax.statement_at(syntax.token_at(body.cover()?.start))?.parent).collect()
    }

    fn defines(&self, syntax: &Syntax, function: &Statement) -> bool {
        self.defined_members(syntax).contains(&function.id)
    }

    /// Leaves only the declaration of each member function that nothing uses, [temp.inst].
    fn omit_unused(&self, class: &Statement, writer: &mut Substitution<'_>) -> bool {
        let syntax = writer.cx.syntax;
        let (defined, mut pending, mut omits) = (self.defined_members(syntax), vec![class], false);
        while let Some(member) = pending.pop() {
            match member.form {
                Form::Class { .. } if member.id == class.id || syntax.word(member.run.start) != "template" => {
                    pending.extend(member.children.iter().map(|&id| &syntax.statements[id]));
                }
                Form::Function { parameters } if member.id != class.id && !defined.contains(&member.id) => {
                    let is_template =
                        syntax.word(member.run.start) == "template" || syntax.has_word(parameters, "auto");
                    let Some(body) = syntax.body_of(member).filter(|_| !is_template) else { continue };
                    let mut tail = syntax.top_level(Run::new(parameters.end, body.run.start));
                    let start = tail.find(|&at| matches!(syntax.word(at), ":" | "try")).unwrap_or(body.run.start);
                    writer.edits.insert(start, (member.run.end, ";".to_owned()));
                    omits = true;
                }
                _ => {}
            }
        }
        omits
    }
}

fn drop_default_arguments(syntax: &Syntax, parameters: Run, writer: &mut Substitution<'_>) {
    for parameter in syntax.split_commas(parameters.inside()) {
        writer.edits.extend(syntax.find(parameter, "=").map(|at| (at, (parameter.end, String::new()))));
    }
}
