//! What each template parameter stands for in one instantiation.

use std::collections::HashMap;

use super::constant::{self, Constant};
use super::deduction::Deduction;
use super::instance::{Pattern, is_template};
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::{Run, TemplateParameter, TokenId, lexer};
use crate::types::{Part, Type};

#[derive(Clone)]
pub struct Argument {
    /// What it is called where its value cannot be written.
    pub name: String,
    pub value: Value,
}

#[derive(Clone)]
pub enum Value {
    Type(Type),
    Constant(Constant),
    /// An object of a class, as the example writes it. Its parameter names the one such object, [temp.param].
    Object(String),
    /// What it is, in words.
    Nameless(String),
    /// An element of a function parameter pack.
    Variable,
}

#[derive(Clone)]
pub struct Parameter {
    /// Where it is declared: its name, or the `auto` that invents it.
    pub token: Option<TokenId>,
    pub is_pack: bool,
    pub arguments: Vec<Argument>,
}

impl Parameter {
    /// `auto` for one that is invented.
    pub fn word<'a>(&self, cx: &Context<'a>) -> Option<&'a str> {
        self.token.map(|at| cx.syntax.identifier(at))
    }
}

impl Argument {
    /// As a template argument.
    pub fn text(&self) -> String {
        match &self.value {
            Value::Type(ty) => ty.to_string(),
            Value::Constant(constant) => constant.plain.clone(),
            Value::Object(text) => text.clone(),
            Value::Nameless(_) | Value::Variable => self.name.clone(),
        }
    }
}

/// The name of one element of a pack.
pub fn element_name(cx: &Context<'_>, pack: &str, index: usize) -> String {
    let gap = if pack.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    cx.fresh(&format!("{pack}{gap}{index}"), |_| false)
}

/// The arguments of one instantiation.
pub struct Arguments {
    /// By the parameters of the primary template.
    pub listed: Vec<Parameter>,
    /// By the parameters of the definition, which differ in a partial specialization.
    pub bound: Vec<Parameter>,
}

struct Reader<'a> {
    cx: &'a Context<'a>,
    instance: Node<'a>,
    pattern: &'a Pattern<'a>,
}

pub fn read(cx: &Context<'_>, instance: Node<'_>, pattern: &Pattern<'_>) -> Arguments {
    let (syntax, reader) = (cx.syntax, Reader { cx, instance, pattern });
    let head = pattern.template_parameters(syntax);
    let declared = || cx.facts.declared_at(syntax.offset(pattern.name)).find(|&node| is_template(node));
    let template = instance.parent().filter(|&parent| is_template(parent)).or_else(declared);
    let declarations: Vec<_> = template.into_iter().flat_map(Node::template_parameters).collect();
    let partial = pattern.written_arguments(syntax);
    // The only head of a member that is defined outside its class may be that of the class.
    let is_own = partial.is_none() && declarations.iter().any(|declared| !declared.is_implicit());
    let names = head.iter().filter(|_| is_own).map(|parameter| parameter.name);
    let parameters = pattern.parameters.into_iter().flat_map(|list| syntax.parameters_in(list));
    let mut tokens = names.chain(parameters.filter_map(|parameter| parameter.placeholder).map(Some));
    let mut listed: Vec<Parameter> = Vec::new();
    for (index, given) in instance.children_of(Kind::TemplateArgument).enumerate() {
        let (token, declared) = (tokens.next().flatten(), declarations.get(index).copied());
        // The name in `int (*F)()` is not the last token of its parameter.
        let named = declared.filter(|declared| is_own && !declared.is_implicit() && !declared.name().is_empty());
        let token = token.or_else(|| syntax.occurrences(named?.name(), *pattern.heads.last()?).next());
        let nodes: Vec<_> = if given.is_pack() { given.children().collect() } else { vec![given] };
        let ty = declared.and_then(|declared| reader.constant_type(declared, token, &listed));
        let values = nodes.into_iter().map(|node| match declared {
            Some(declared) if declared.is(Kind::TemplateTemplateParmDecl) => {
                reader.template(declared, index, given.is_pack())
            }
            _ => match reader.value(node, declared, ty.as_ref(), token.filter(|_| !given.is_pack())) {
                Value::Nameless(what) if !given.is_pack() => reader
                    .address(token)
                    .or_else(|| reader.object(index, ty.as_ref()?))
                    .unwrap_or(Value::Nameless(what)),
                value => value,
            },
        });
        listed.push(reader.parameter(token, index, given.is_pack(), values.collect()));
    }
    let bound = partial.map_or_else(|| listed.clone(), |list| reader.deduce(list, &listed));
    Arguments { listed, bound }
}

impl Reader<'_> {
    fn parameter(&self, token: Option<TokenId>, position: usize, is_pack: bool, values: Vec<Value>) -> Parameter {
        let stem = match token.map(|at| self.cx.syntax.identifier(at)) {
            None | Some("auto") => self.cx.fresh(&format!("T{}", position + 1), |_| false),
            Some(name) => name.to_owned(),
        };
        let name = |index: usize| if is_pack { element_name(self.cx, &stem, index) } else { stem.clone() };
        let arguments = values.into_iter().enumerate().map(|(index, value)| Argument { name: name(index), value });
        Parameter { token, is_pack, arguments: arguments.collect() }
    }

    /// The type of a constant parameter. That of `auto N` shows only where `N` is used.
    fn constant_type(&self, declared: Node<'_>, token: Option<TokenId>, earlier: &[Parameter]) -> Option<Type> {
        let ty = match declared.ty().filter(|_| declared.is(Kind::NonTypeTemplateParmDecl))? {
            Type::Expansion(element) => *element,
            other => other,
        };
        let named = earlier.iter().find(|other| other.word(self.cx) == Some(ty.name()));
        if let Some([Argument { value: Value::Type(given), .. }]) = named.map(|other| &other.arguments[..]) {
            return Some(given.clone());
        }
        let mut used = self.uses(token).filter_map(Node::ty);
        let Some(first) = used.next() else { return Some(ty) };
        used.all(|other| other == first).then_some(first)
    }

    /// The expressions that a constant parameter has become.
    fn uses(&self, parameter: Option<TokenId>) -> impl Iterator<Item = Node<'_>> {
        let syntax = self.cx.syntax;
        let is_named = move |node: &Node<'_>| {
            let used = node.start().map(|start| syntax.token_at(start));
            used.zip(parameter).is_some_and(|(used, declared)| syntax.identifier(used) == syntax.identifier(declared))
        };
        self.instance.subtree().filter(|node| node.is(Kind::SubstNonTypeTemplateParmExpr)).filter(is_named)
    }

    /// The dump has no value for an argument such as `Span{3, 8}`, but a use of the instantiation may spell it.
    fn object(&self, position: usize, ty: &Type) -> Option<Value> {
        let syntax = self.cx.syntax;
        let class = ty.clone().unqualified();
        let spelled = |named: Node<'_>| {
            let name = syntax.occurrences(self.instance.name(), syntax.run(named.own_span()?)).next()?;
            let text = syntax.spelled_arguments(syntax.template_arguments(name)?).into_iter().nth(position)?;
            Some(if text.starts_with('{') { format!("{class}{text}") } else { text })
        };
        self.instance
            .uses()
            .filter(|named| !named.in_instance() && !named.in_pattern())
            .find_map(spelled)
            .map(Value::Object)
    }

    /// An argument such as `&add` or `&Point::x`.
    fn address(&self, parameter: Option<TokenId>) -> Option<Value> {
        let address = self.uses(parameter).next()?.children().next_back().filter(|value| value.operator() == "&")?;
        let target = address.operand()?.target().filter(|target| !target.in_instance())?;
        let plain = format!("&{}", target.qualified_name()?.trim_start_matches("::"));
        Some(Value::Constant(Constant { typed: format!("({plain})"), plain }))
    }

    fn value(&self, given: Node<'_>, declared: Option<Node<'_>>, ty: Option<&Type>, token: Option<TokenId>) -> Value {
        if !given.type_text().is_empty() {
            return self.of_type(given.ty());
        }
        // The argument itself is rounded to seven digits, but not the literal that its parameter has become.
        let literal = self.uses(token).flat_map(Node::children).find(|value| value.is(Kind::FloatingLiteral));
        if let Some(exact) = literal.and_then(|literal| constant::floating(&literal.value()?, &literal.ty()?)) {
            return Value::Constant(exact);
        }
        if let Some(rounded) = given.value().filter(|value| value.contains('.')) {
            return Value::Nameless(format!("about {rounded}"));
        }
        let constant = given.value().zip(ty).and_then(|(value, ty)| constant::write(self.cx, &value, ty));
        match (constant, declared) {
            (Some(Constant { typed, .. }), Some(declared)) if declared.type_text().contains("auto") => {
                Value::Constant(Constant { plain: typed.clone(), typed })
            }
            (Some(constant), _) => Value::Constant(constant),
            (None, _) => {
                Value::Nameless(given.value().filter(|value| value != "-1").unwrap_or("the constant given".into()))
            }
        }
    }

    /// The dump has no name for a template that is an argument, but the types made from it have.
    fn template(&self, declared: Node<'_>, index: usize, is_pack: bool) -> Value {
        let instance = self.instance;
        let found = if instance.is_class() {
            let is_only = instance.parent().is_some_and(|template| template.children_of(instance.kind()).count() == 1);
            let elsewhere = is_only.then(|| self.cx.facts.nodes().filter(|node| !node.in_pattern()));
            let named = instance
                .subtree()
                .chain(elsewhere.into_iter().flatten())
                .filter(|node| node.type_text().contains(instance.name()));
            let own = named.filter_map(Node::ty).map(|ty| ty.pointee().cloned().unwrap_or(ty.without_reference()));
            own.filter(|ty| ty.name() == instance.name()).find_map(|ty| ty.arguments().get(index).cloned())
        } else {
            let mut deduction = Deduction { parameters: &[declared.name()], found: HashMap::new() };
            let written = instance.parent().and_then(|template| template.children().find(|node| node.is_function()));
            let signatures = written.and_then(Node::ty).zip(instance.ty());
            signatures.into_iter().for_each(|(written, actual)| deduction.match_lists(&[written], &[actual]));
            deduction.found.into_values().flatten().next()
        };
        match found.filter(|_| !is_pack).map(|name| self.of_type(Some(name))) {
            Some(Value::Type(name)) => Value::Type(name),
            _ => Value::Nameless("the template given".into()),
        }
    }

    fn of_type(&self, ty: Option<Type>) -> Value {
        let (cx, syntax) = (self.cx, self.cx.syntax);
        if let Some(lambda) = ty.as_ref().and_then(|ty| ty.clone().without_reference().closure()) {
            let reference = if ty.is_some_and(|ty| ty.is_reference()) { "a reference to " } else { "" };
            return Value::Nameless(format!("{reference}the closure of the lambda on line {}", cx.line(lambda)));
        }
        let spellings = cx.speller(syntax.offset(self.pattern.name)).spellings(None, ty);
        let Some(spelled) = spellings.into_iter().find(|ty| !ty.has_closure()) else {
            return Value::Nameless("a type that has no name to write".into());
        };
        // In `List<Node>`, the template's own `Node` must not take the place of the argument.
        let (whole, name) = (syntax.span(self.pattern.statement.run), syntax.token_span(self.pattern.name));
        let is_hidden = |word: &str| {
            !lexer::is_keyword(word)
                && syntax
                    .declarations_of(word)
                    .iter()
                    .any(|own| whole.contains(own.name) && own.name.of(&syntax.text) != name.of(&syntax.text))
        };
        Value::Type(spelled.map(&mut |inner| match inner {
            Type::Named { mut path, cv }
                if self.pattern.lambda.is_none() && path.first().is_some_and(|first| is_hidden(&first.name)) =>
            {
                path.insert(0, Part { name: String::new(), arguments: None });
                Type::Named { path, cv }
            }
            other => other,
        }))
    }

    /// `list` is the arguments after the name of a partial specialization, with their angle brackets.
    fn deduce(&self, list: Run, listed: &[Parameter]) -> Vec<Parameter> {
        let syntax = self.cx.syntax;
        let head = self.pattern.template_parameters(syntax);
        let name_of = |at: TokenId| syntax.identifier(at);
        let names: Vec<&str> = head.iter().filter_map(|parameter| parameter.name).map(name_of).collect();
        let parse = |text: &String| Type::parse(text).unwrap_or(Type::Value(String::new()));
        let written: Vec<_> = syntax.spelled_arguments(list).iter().map(parse).collect();
        let given: Vec<&Argument> = listed.iter().flat_map(|parameter| &parameter.arguments).collect();
        let as_type = |argument: &&Argument| match &argument.value {
            Value::Type(ty) => ty.clone(),
            _ => Type::Value(argument.text()),
        };
        let mut deduction = Deduction { parameters: &names, found: HashMap::new() };
        deduction.match_lists(&written, &given.iter().map(as_type).collect::<Vec<_>>());
        let bind = |(position, parameter): (usize, &TemplateParameter)| {
            let name = parameter.name?;
            let declared =
                self.cx.facts.declared_at(syntax.offset(name)).find(|node| node.is(Kind::NonTypeTemplateParmDecl));
            let ty = declared.and_then(|declared| self.constant_type(declared, Some(name), &[]));
            let value = |found: &Type| match (found, &ty) {
                (Type::Value(text), _) if nameless(&given, text).is_some() => nameless(&given, text),
                (_, Some(ty)) => constant::write(self.cx, &found.to_string(), ty).map(Value::Constant),
                (Type::Value(_), None) => None,
                (_, None) => Some(Value::Type(found.clone())),
            };
            let values: Option<Vec<_>> =
                deduction.found.get(name_of(name)).and_then(|found| found.iter().map(value).collect());
            let is_pack = parameter.is_pack && values.is_some();
            let values = values.unwrap_or(vec![Value::Nameless("deduced from the arguments".into())]);
            Some(self.parameter(Some(name), position, is_pack, values))
        };
        head.iter().enumerate().filter_map(bind).collect()
    }
}

/// The argument without a spelling that a name stands for.
fn nameless(given: &[&Argument], name: &str) -> Option<Value> {
    given
        .iter()
        .find(|argument| matches!(argument.value, Value::Nameless(_)) && argument.name == name)
        .map(|argument| argument.value.clone())
}
