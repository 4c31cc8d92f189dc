//! The arguments of a function template: those that the compiler deduced, and those that a rival would get,
//! [temp.deduct.call].

use std::collections::HashMap;

use super::converter::decayed;
use super::{Argument, Sort, Types};
use crate::facts::{Function, Kind, Node, TemplateParameter};
use crate::types::{Cv, Type};

/// What a parameter of a template stands for in one specialization.
pub struct TemplateArgument<'a> {
    pub parameter: TemplateParameter<'a>,
    /// One unless it is a pack. None if any is neither a type nor a number.
    pub values: Option<Vec<Type>>,
}

pub fn template_arguments<'a>(specialization: Function<'a>) -> Vec<TemplateArgument<'a>> {
    let values = |argument: Node<'_>| match argument.is_pack() {
        true => argument.specialized_for().into_iter().collect(),
        false => argument.ty().or_else(|| argument.value().map(Type::Value)).map(|only| vec![only]),
    };
    let pattern = specialization.pattern();
    let pairs = pattern.template_parameters().zip(specialization.template_arguments());
    let pair_up = |(parameter, argument): (TemplateParameter<'a>, Node<'a>)| {
        let spelled = |all: Vec<Type>| all.into_iter().map(|value| as_written(value, parameter.node)).collect();
        TemplateArgument { values: values(argument).and_then(spelled), parameter }
    };
    pairs.map(pair_up).collect()
}

/// The dump gives every value as a number, also that of a `bool`, a `char` or an enumerator.
pub fn as_written(argument: Type, parameter: Node<'_>) -> Option<Type> {
    let Type::Value(number) = &argument else { return Some(argument) };
    let ty = match parameter.ty()? {
        Type::Expansion(element) => *element,
        other => other,
    };
    match ty.name() {
        "bool" => Some(Type::Value((!matches!(&**number, "0" | "false")).to_string())),
        "char" => {
            let character = number.parse::<u8>().ok().filter(u8::is_ascii_alphanumeric).map(char::from);
            Some(character.map_or(argument, |character| Type::Value(format!("'{character}'"))))
        }
        _ => (ty.is_fundamental() || ty.name().ends_with("_t")).then_some(argument),
    }
}

#[derive(Clone, PartialEq)]
pub enum Failure {
    /// The argument at a position does not have the form of its parameter, as an `int` has not that of `T*`.
    Mismatch(usize),
    /// Two arguments give a template parameter different types.
    Conflict(String, Box<[Type; 2]>),
    /// The argument at a position is a braced list, which has no type.
    Braces(usize),
    Unknown,
}

pub struct Deducer<'a> {
    types: Types<'a>,
    names: Vec<String>,
    given: HashMap<String, Type>,
    deduced: HashMap<String, Type>,
    position: usize,
}

impl<'a> Deducer<'a> {
    /// The types that a template's parameters would have in a call, one for each argument that has a parameter.
    pub fn parameter_types(
        types: Types<'a>,
        template: Function<'a>,
        given: &[Type],
        arguments: &[Argument<'a>],
    ) -> Result<Vec<Type>, Failure> {
        let parameters: Vec<_> = template.template_parameters().collect();
        let takes = |(parameter, value): (&TemplateParameter<'_>, &Type)| {
            !parameter.is_pack() && parameter.is_type() != matches!(value, Type::Value(_))
        };
        let has_template_parameter =
            parameters.iter().any(|parameter| parameter.node.is(Kind::TemplateTemplateParmDecl));
        if has_template_parameter || given.len() > parameters.len() || !parameters.iter().zip(given).all(takes) {
            return Err(Failure::Unknown);
        }
        let names: Vec<_> = parameters.iter().map(|parameter| parameter.name.clone()).collect();
        let given = names.iter().cloned().zip(given.iter().cloned()).collect();
        let mut deducer = Deducer { types, names, given, deduced: HashMap::new(), position: 0 };
        let patterns = template.parameter_types().into_iter().collect::<Option<Vec<_>>>().ok_or(Failure::Unknown)?;
        let patterns: Vec<_> =
            patterns.into_iter().map(|pattern| types.canonical_pattern(pattern, &deducer.names)).collect();
        let found = deducer.deduce_all(&patterns, arguments)?;
        let is_known = |parameter: &TemplateParameter<'_>| {
            parameter.is_pack() || parameter.has_default() || deducer.value_of(&parameter.name).is_some()
        };
        if parameters.iter().all(is_known) { Ok(found) } else { Err(Failure::Unknown) }
    }

    fn deduce_all(&mut self, patterns: &[Type], arguments: &[Argument<'a>]) -> Result<Vec<Type>, Failure> {
        let (fixed, pack) = match patterns.split_last() {
            Some((Type::Expansion(pattern), fixed)) => (fixed, Some(pattern)),
            _ => (patterns, None),
        };
        for (position, (pattern, argument)) in fixed.iter().zip(arguments).enumerate() {
            self.position = position;
            self.deduce(pattern, argument)?;
        }
        let mut found: Vec<_> = fixed.iter().take(arguments.len()).map(|pattern| self.substituted(pattern)).collect();
        let before_pack = self.deduced.clone();
        for (position, argument) in arguments.iter().enumerate().skip(fixed.len()) {
            let Some(pattern) = pack else { break };
            self.position = position;
            self.deduce(pattern, argument)?;
            found.push(self.substituted(pattern));
            self.deduced = before_pack.clone();
        }
        Ok(found)
    }

    fn value_of(&self, name: &str) -> Option<&Type> {
        self.given.get(name).or(self.deduced.get(name))
    }

    fn is_open(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name) && !self.given.contains_key(name)
    }

    fn open_name<'t>(&self, ty: &'t Type) -> Option<&'t str> {
        Some(ty.name()).filter(|name| ty.path().len() == 1 && self.is_open(name))
    }

    fn is_dependent(&self, pattern: &Type) -> bool {
        pattern.any(&mut |part| match part {
            Type::Array { bound, .. } => self.is_open(bound),
            _ => part.path().first().is_some_and(|first| self.is_open(&first.name)),
        })
    }

    fn deduce(&mut self, pattern: &Type, argument: &Argument<'a>) -> Result<(), Failure> {
        if !self.is_dependent(pattern) {
            return Ok(());
        }
        let referred = pattern.clone().without_reference();
        let Some(actual) = &argument.ty else {
            let is_refused = argument.is_braced && self.open_name(&referred).is_some();
            return Err(if is_refused { Failure::Braces(self.position) } else { Failure::Unknown });
        };
        let is_forwarding = self.open_name(&referred).is_some() && referred.cv() == Cv::default();
        match pattern {
            Type::Reference { rvalue: true, .. } if is_forwarding && argument.is_lvalue() => {
                self.unify(&referred, &actual.clone().reference(false))
            }
            Type::Reference { .. } => self.unify(&referred, actual),
            _ => self.unify(&pattern.clone().unqualified(), &decayed(actual)),
        }
    }

    fn unify(&mut self, pattern: &Type, actual: &Type) -> Result<(), Failure> {
        if let Some(name) = self.open_name(pattern) {
            let Cv { constant, volatile } = actual.cv();
            let rest =
                Cv { constant: constant && !pattern.cv().constant, volatile: volatile && !pattern.cv().volatile };
            return self.bind(name, actual.clone().with_cv(rest));
        }
        match (pattern, actual) {
            _ if !self.is_dependent(pattern) && pattern.clone().unqualified() == actual.clone().unqualified() => Ok(()),
            (Type::Pointer { to: pattern, class: None, .. }, Type::Pointer { to: actual, class: None, .. }) => {
                self.unify(pattern, actual)
            }
            (Type::Array { of: pattern, bound: name }, Type::Array { of: actual, bound })
                if self.is_open(name) || name == bound =>
            {
                if self.is_open(name) {
                    self.bind(name, Type::Value(bound.clone()))?;
                }
                self.unify(pattern, actual)
            }
            (Type::Named { path, .. }, _)
                if path.iter().rev().skip(1).any(|scope| scope.arguments.is_some() || self.is_open(&scope.name)) =>
            {
                Err(Failure::Unknown)
            }
            (Type::Named { .. }, Type::Named { .. })
                if pattern.name() == actual.name() && pattern.arguments().len() == actual.arguments().len() =>
            {
                pattern
                    .arguments()
                    .iter()
                    .zip(actual.arguments())
                    .try_for_each(|(pattern, actual)| self.unify(pattern, actual))
            }
            _ if self.surely_differ(pattern, actual) => Err(Failure::Mismatch(self.position)),
            _ => Err(Failure::Unknown),
        }
    }

    fn surely_differ(&self, pattern: &Type, actual: &Type) -> bool {
        let is_class_template = |name: &str| {
            self.types.sort(pattern) == Sort::LibraryClass
                || self.types.facts.declarations_named(name).any(Node::is_class)
        };
        match (pattern, self.types.sort(actual)) {
            (_, Sort::Unknown) => false,
            (Type::Pointer { class: None, .. }, sort) => sort != Sort::Pointer,
            (Type::Array { .. }, sort) => sort != Sort::Array,
            (Type::Named { .. }, _) if pattern.name() == actual.name() || !is_class_template(pattern.name()) => false,
            // A derived class may stand for its base.
            (Type::Named { .. }, Sort::Class(class)) => class.node.direct_bases().next().is_none(),
            (Type::Named { .. }, Sort::LibraryClass) => {
                actual.is_plain_value() && !pattern.name().starts_with("basic_")
            }
            (Type::Named { .. }, _) => true,
            _ => false,
        }
    }

    fn bind(&mut self, name: &str, value: Type) -> Result<(), Failure> {
        match self.deduced.insert(name.to_owned(), value.clone()) {
            Some(earlier) if earlier != value && self.types.are_distinct(&earlier, &value) => {
                Err(Failure::Conflict(name.to_owned(), Box::new([earlier, value])))
            }
            Some(earlier) if earlier != value => Err(Failure::Unknown),
            _ => Ok(()),
        }
    }

    fn substituted(&self, pattern: &Type) -> Type {
        let whole = pattern.clone().map(&mut |part| match part {
            Type::Reference { to, rvalue } => to.reference(rvalue),
            Type::Array { of, bound } => {
                Type::Array { of, bound: self.value_of(&bound).map_or(bound, Type::to_string) }
            }
            _ if part.path().len() == 1 => {
                self.value_of(part.name()).map_or(part.clone(), |value| value.clone().qualified(part.cv()))
            }
            _ => part,
        });
        self.types.canonical(whole)
    }
}
