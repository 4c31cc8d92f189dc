//! Reads the parameters of a partial specialization off the arguments that it matched, [temp.spec.partial.match].
//!
//! The compiler has decided that they match. Its dump only does not say how.

use std::collections::HashMap;

use crate::types::{Cv, Type};

pub struct Deduction<'a> {
    pub parameters: &'a [&'a str],
    pub found: HashMap<String, Vec<Type>>,
}

impl Deduction<'_> {
    pub fn match_lists(&mut self, written: &[Type], actual: &[Type]) {
        for (index, part) in written.iter().enumerate() {
            let rest = actual.get(index..).unwrap_or_default();
            match (part, rest.first()) {
                (Type::Expansion(element), _) => self.match_pack(element, rest),
                (_, Some(actual)) => self.match_one(part, actual),
                _ => {}
            }
        }
    }

    fn match_pack(&mut self, element: &Type, actual: &[Type]) {
        let mut packs: HashMap<String, Vec<Type>> = HashMap::new();
        if actual.is_empty() {
            let named = self.parameters.iter().filter(|name| element.any(&mut |inner| inner.name() == **name));
            packs.extend(named.map(|name| ((*name).to_owned(), Vec::new())));
        }
        for one in actual {
            let mut inner = Deduction { parameters: self.parameters, found: HashMap::new() };
            inner.match_one(element, one);
            inner.found.into_iter().for_each(|(name, values)| packs.entry(name).or_default().extend(values));
        }
        packs.into_iter().for_each(|(name, values)| self.bind(&name, values));
    }

    fn bind(&mut self, name: &str, values: Vec<Type>) {
        if self.parameters.contains(&name) {
            self.found.entry(name.to_owned()).or_insert(values);
        }
    }

    fn match_one(&mut self, written: &Type, actual: &Type) {
        match (written, actual) {
            (Type::Named { path, cv }, _) if path.len() == 1 && path[0].arguments.is_none() => {
                let Cv { constant, volatile } = actual.cv();
                let rest = Cv { constant: constant && !cv.constant, volatile: volatile && !cv.volatile };
                self.bind(written.name(), vec![actual.clone().with_cv(rest)]);
            }
            // An alias such as `std::string` has no arguments, and hides its template.
            (Type::Named { .. }, Type::Named { path, .. })
                if self.parameters.contains(&written.name()) && !actual.arguments().is_empty() =>
            {
                let names: Vec<&str> = path.iter().map(|part| &*part.name).collect();
                self.bind(written.name(), vec![Type::named(&names.join("::"))]);
                self.match_lists(written.arguments(), actual.arguments());
            }
            (Type::Named { .. }, Type::Named { .. }) if written.name() == actual.name() => {
                self.match_lists(written.arguments(), actual.arguments());
            }
            (Type::Pointer { to, class, .. }, Type::Pointer { to: actual, class: owner, .. }) => {
                self.match_one(to, actual);
                class.iter().zip(owner).for_each(|(class, owner)| self.match_one(class, owner));
            }
            (Type::Reference { to, .. }, Type::Reference { to: actual, .. }) => self.match_one(to, actual),
            (Type::Array { of, bound }, Type::Array { of: actual, bound: size }) => {
                self.match_one(of, actual);
                self.bind(bound, vec![Type::Value(size.clone())]);
            }
            (
                Type::Function { returns, parameters, .. },
                Type::Function { returns: result, parameters: actual, .. },
            ) => {
                self.match_one(returns, result);
                self.match_lists(parameters, actual);
            }
            _ => {}
        }
    }
}
