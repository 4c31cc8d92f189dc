//! Writes an instantiation as the explicit specialization that would mean the same, [temp.expl.spec].

use super::arguments::{self, Argument, Arguments, Parameter, Value};
use super::branches::reindent;
use super::instance::{Pattern, is_instantiation};
use super::substitution::Substitution;
use super::unused::{self, Omissions};
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Container, Form, Lambda, Run, StatementId, Syntax, TokenId};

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
    pub omissions: Omissions,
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
            // `Box<int>` alone would read as a class.
            name if self.node.is(Kind::CXXConstructorDecl) => {
                let class = name.split('<').next().unwrap_or(name);
                let owner = self.outer.last().map_or(class.to_owned(), |_| format!("{class}<…>"));
                format!("{owner}::{class}{}", self.argument_list())
            }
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

    /// Writes any part of its own definition.
    pub fn substitution(&self, cx: &'a Context<'a>) -> Substitution<'a> {
        Substitution::new(cx, self.node, &self.parameters(cx, &self.pattern, true), self.pattern.run)
    }

    /// `dropped` are tokens to leave out.
    pub fn write(&self, cx: &'a Context<'a>, dropped: &[TokenId]) -> Result<Written, &'static str> {
        let (syntax, pattern) = (cx.syntax, &self.pattern);
        let mut writer = self.substitution(cx);
        dropped.iter().for_each(|&at| writer.remove(Run::one(at)));
        let parameters = pattern.parameters.into_iter().flat_map(|list| syntax.parameters_in(list));
        parameters.filter_map(|parameter| parameter.default).for_each(|default| writer.remove(default));
        if let Some(lambda) = pattern.lambda {
            let call_operator = self.call_operator(lambda, &mut writer);
            let head = format!("template <>\n{}{call_operator}", self.indentation(syntax, pattern));
            return self.finish(writer, pattern, head, Run::default());
        }
        for specifier in syntax.specifiers_among(pattern.lead(), &["static", "extern", "explicit", "friend"]) {
            writer.remove(specifier);
        }
        let list = self.argument_list();
        let name = format!("{}{}", self.qualifier(cx), pattern.first_word(syntax));
        match pattern.function {
            None => {
                let written = pattern.written_arguments(syntax).unwrap_or(Run::one(pattern.name));
                writer.replace(Run::new(pattern.name, written.end), name + &list);
            }
            Some(function) => {
                writer.replace(Run::one(pattern.name), name);
                if !matches!(self.node.kind(), Kind::CXXConstructorDecl | Kind::CXXConversionDecl) {
                    let gap = if self.node.name().ends_with(['<', '>']) { " " } else { "" };
                    writer.replace(Run::one(function.parameters.start), format!("{gap}{list}("));
                }
                function.constraint.into_iter().for_each(|clause| writer.remove(clause));
            }
        }
        let through_first_word = Run::new(pattern.statement.run.start, Run::one(pattern.run.start).end);
        let is_one_line = syntax.on_one_line(syntax.span(through_first_word));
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
            true => {
                is_template
                    || unused::defined_members(syntax, self.node).contains(&pattern.statement.id)
                    || pattern.body().is_none()
            }
            false => member.is_class() || self.node.subtree().any(|own| own.name() == member.name() && own.is_used()),
        };
        let run = syntax.templated(pattern.statement).without_first_head();
        let mut writer = Substitution::new(cx, self.node, &self.parameters(cx, pattern, false), run);
        if let Some(class) = syntax.specialized_scope(pattern.name, self.node.name()) {
            writer.replace(class, self.title());
        }
        is_used.then(|| self.finish(writer, pattern, String::new(), run))
    }

    fn indentation<'s>(&self, syntax: &'s Syntax, pattern: &Pattern<'_>) -> &'s str {
        let last_line = pattern.lambda.map(|lambda| lambda.body.inside().end);
        syntax.indentation(syntax.offset(last_line.unwrap_or(pattern.statement.run.start)))
    }

    fn finish(
        &self,
        mut writer: Substitution<'_>,
        pattern: &Pattern<'_>,
        mut text: String,
        run: Run,
    ) -> Result<Written, &'static str> {
        let (syntax, step) = (writer.cx.syntax, &writer.cx.style.indent);
        let omissions = unused::omit(pattern, &mut writer);
        let (body, indentation) = (pattern.body(), self.indentation(syntax, pattern));
        let (mut legend, mut aliases) = (Vec::new(), String::new());
        let rest = match body {
            Some(body) if pattern.lambda.is_some() => body,
            Some(body) if !run.is_empty() => {
                text += &writer.write(Run::new(run.start, body.inside().start));
                text.pop();
                Run::new(body.start, run.end)
            }
            _ => run,
        };
        let mut rest = writer.write(rest);
        let nameless = self.given().filter(|one| matches!(one.value, Value::Nameless(_)));
        writer
            .unwritten
            .extend(nameless.map(|argument| (argument.name.clone(), (pattern.name, argument.value.clone()))));
        for (name, (at, value)) in &writer.unwritten {
            match value {
                Value::Type(ty) if body.is_some_and(|body| body.has(*at)) => {
                    let gap = if rest.starts_with("{\n") { format!("\n{indentation}{step}") } else { " ".to_owned() };
                    aliases += &format!("{gap}using {name} = {ty};");
                }
                Value::Type(ty) => legend.push(format!("{name} is {ty}")),
                Value::Nameless(what) | Value::Object(what) => legend.push(format!("{name} is {what}")),
                Value::Constant(_) | Value::Variable => {}
            }
        }
        if rest.starts_with('{') {
            rest.insert_str(1, &aliases);
        }
        let text = reindent(&(text + &rest), indentation, "");
        let unknown_index = writer.has_unknown_index.then_some("The index of a pack in it cannot be worked out here.");
        writer.failure.or(unknown_index).map_or(
            Ok(Written {
                text,
                legend,
                resolved_branches: writer.resolved_branches,
                omissions,
                drops_constexpr: false,
            }),
            Err,
        )
    }

    /// What precedes the body of a closure's call operator.
    fn call_operator(&self, lambda: &Lambda, writer: &mut Substitution<'_>) -> String {
        let syntax = writer.cx.syntax;
        let parameters = lambda.parameters.map_or("()".to_owned(), |list| writer.write(list));
        let has_object =
            lambda.parameters.is_some_and(|list| syntax.parameters_in(list).iter().any(|first| first.is_object));
        let constant =
            if has_object || lambda.says(syntax, "mutable") || lambda.says(syntax, "static") { "" } else { " const" };
        let throws = lambda.exception_specification.map_or(String::new(), |run| format!(" {}", writer.write(run)));
        let returns = lambda.return_type.map_or(String::new(), |run| format!(" -> {}", writer.write(run)));
        format!("auto {}{parameters}{constant}{throws}{returns} ", self.title())
    }

    /// The classes that a member template is defined in, as `A::B::`.
    fn qualifier(&self, cx: &Context<'a>) -> String {
        let syntax = cx.syntax;
        if syntax.has_word(self.pattern.lead(), "friend") {
            return String::new();
        }
        let inner = syntax.enclosing(self.pattern.statement.id).take_while(|inner| inner.container == Container::Class);
        let name = |class: StatementId| {
            let Form::Class { name: Some(name), .. } = syntax.statements[class].form else { return None };
            let name = syntax.identifier(name);
            let instance = self
                .outer
                .iter()
                .filter(|outer| outer.name() == name)
                .find_map(|&outer| Some(Instance::new(cx, outer, Pattern::of(cx, outer)?)));
            Some(instance.map_or(name.to_owned(), |instance| instance.title()))
        };
        inner.filter_map(|inner| name(inner.parent?)).fold(String::new(), |path, class| format!("{class}::{path}"))
    }
}
