//! The types of an example's expressions and variables, as a rule should write them.

use super::{Code, Context, code};
use crate::base::standard::Standard;
use crate::facts::{Kind, Node};
use crate::syntax::{Declaration, Declared, Run};
use crate::types::{Speller, Type};

impl Context<'_> {
    pub fn speller(&self, at: usize) -> Speller<'_> {
        let containers = self.containers.get_or_init(|| {
            let declared = self
                .facts
                .nodes()
                .filter(|node| matches!(node.kind(), Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl));
            let mut seen = std::collections::HashSet::new();
            let distinct = declared.filter(|node| !node.in_pattern() && seen.insert(node.type_text()));
            let types = distinct.filter_map(Node::ty).map(|ty| ty.without_reference().unqualified());
            types.filter(|ty| !ty.arguments().is_empty()).take(200).collect()
        });
        Speller { syntax: self.syntax, at, containers }
    }

    /// How a person would write a node's type at an offset, best first. Closure types have no spelling.
    pub fn spellings(&self, node: Node<'_>, at: usize) -> Vec<Type> {
        let mut found = self.speller(at).spellings(node.written_type(), node.resolved_type());
        found.retain(|ty| !ty.has_closure());
        found
    }

    pub fn spell(&self, node: Node<'_>, at: usize) -> Option<Type> {
        self.spellings(node, at).into_iter().next()
    }

    /// The type of a declared variable as its declaration gives it, by the compiler's account or else the text's.
    pub fn declared_type(&self, found: &Declaration) -> Option<Type> {
        let node = self.facts.declared_at(found.name.start).find(|node| !node.in_instance());
        let is_unsure = |node: &Node<'_>| {
            node.is_invalid() || node.type_text().contains("auto") || node.type_text().contains("dependent type")
        };
        if let Some(node) = node.filter(|node| !is_unsure(node)) {
            return self.spell(node, found.name.start).or_else(|| node.ty());
        }
        let Declared::Variable { type_text, initializer, .. } = &found.what else { return None };
        let literal = initializer.and_then(|value| self.syntax.literal_type(self.syntax.run(value)));
        let text = literal
            .filter(|_| type_text.ends_with("auto"))
            .map_or(type_text.clone(), |ty| type_text.replace("auto", ty));
        let mut ty = Type::parse(&text).filter(|ty| !ty.any(&mut |inner| inner.name() == "auto"))?;
        let is_parameter = self
            .syntax
            .opener(self.syntax.token_at(found.name.start))
            .is_some_and(|open| self.syntax.word(open) == "(");
        match (&mut ty, initializer.map(|value| self.syntax.run(value))) {
            (Type::Array { of, .. }, _) if is_parameter => return Some(of.clone().pointer()),
            (Type::Array { bound, .. }, Some(list)) if bound.is_empty() && self.syntax.word(list.start) == "{" => {
                *bound = self.syntax.split_commas(list.inside()).len().to_string();
            }
            _ => {}
        }
        Some(ty)
    }

    /// The type of an expression that is just the name of a variable, without its reference.
    pub fn named_type(&self, expression: Run) -> Option<Type> {
        let found = self
            .syntax
            .lookup(expression.start)
            .filter(|_| expression.len() == 1 && self.syntax.is_name(expression.start))?;
        self.declared_type(found).map(Type::without_reference)
    }

    /// `std::NAME_t<type>`, in the form that the standard in use has.
    pub fn transformed(&self, name: &str, ty: impl Into<Code>) -> Code {
        match self.standard {
            Standard::Cxx11 => code![format!("typename std::{name}<"), ty, ">::type"],
            _ => code![format!("std::{name}_t<"), ty, ">"],
        }
    }
}
