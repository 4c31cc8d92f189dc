//! Which objects have a destructor that does something.

use std::collections::HashMap;

use super::loud::Loudness;
use super::throwing::Throwers;
use super::{probes, temporaries};
use crate::base::word_list::is_among;
use crate::facts::{Kind, Node, Special};
use crate::rulekit::Context;
use crate::types::Type;

/// Library classes that own something whatever their arguments. They decide only where no question can be put.
const OWNERS: &str = "basic_string string vector deque list forward_list map multimap set multiset unordered_map \
    unordered_set unique_ptr shared_ptr weak_ptr function lock_guard unique_lock scoped_lock thread jthread any";

pub struct Destructors<'a> {
    pub cx: &'a Context<'a>,
    /// Whether it takes note only of the destructors that show when they run.
    pub is_brief: bool,
    pub loudness: Loudness<'a>,
    pub throwers: Throwers<'a>,
    answers: probes::Answers,
    classes: HashMap<String, Vec<Node<'a>>>,
    /// What the example's other objects show of their types; none if two types of one name disagree.
    seen: HashMap<String, Option<bool>>,
}

impl<'a> Destructors<'a> {
    pub fn all(cx: &'a Context<'a>) -> Destructors<'a> {
        Destructors::new(cx, probes::ask(cx))
    }

    /// The example's own classes tell which these are, so the compiler is asked nothing.
    pub fn loud(cx: &'a Context<'a>) -> Destructors<'a> {
        Destructors { is_brief: true, ..Destructors::new(cx, probes::Answers::new()) }
    }

    fn new(cx: &'a Context<'a>, answers: probes::Answers) -> Destructors<'a> {
        let mut known = Destructors {
            cx,
            is_brief: false,
            loudness: Loudness::default(),
            throwers: Throwers::of(cx.facts),
            answers,
            classes: HashMap::new(),
            seen: HashMap::new(),
        };
        for node in cx.facts.nodes().filter(|node| !node.in_pattern()) {
            let runs = match node.kind() {
                _ if node.is_defined_class() => {
                    known.classes.entry(node.name().to_owned()).or_default().push(node);
                    None
                }
                Kind::CXXBindTemporaryExpr => Some(true),
                Kind::VarDecl | Kind::ParmVarDecl | Kind::FieldDecl => known.answer(node, 0),
                _ => None,
            };
            // Under an array or a reference Clang leaves aliases such as `value_type`, which name no one type.
            if let Some((runs, ty @ Type::Named { .. })) = runs.and_then(|runs| Some((runs, node.ty()?))) {
                let seen = known.seen.entry(ty.unqualified().to_string()).or_insert(Some(runs));
                *seen = seen.filter(|&earlier| earlier == runs);
            }
        }
        known
    }

    /// Whether the compiler has said that a declaration, or a base of a class, needs a destructor.
    pub fn answer(&self, node: Node<'_>, part: usize) -> Option<bool> {
        self.answers.get(&(node.key(), part)).copied()
    }

    /// Whether the end of a temporary is told. One that only hands its contents on, as a `unique_ptr` does, is not loud.
    pub fn tells_of(&self, temporary: Node<'_>) -> bool {
        let is_own = |ty: &Type| self.class(ty).is_some() || matches!(ty, Type::Array { .. });
        !self.is_brief || temporary.ty().is_some_and(|ty| is_own(&ty) && self.is_loud(&ty))
    }

    /// The example's own definition of a type, if its name leaves no doubt.
    pub fn class(&self, ty: &Type) -> Option<Node<'a>> {
        if let Some(lambda) = ty.closure() {
            return self.cx.facts.at(Kind::CXXRecordDecl, lambda).find(|class| !class.in_pattern());
        }
        let wanted: Vec<_> = ty.arguments().iter().cloned().map(Some).collect();
        let named = self.classes.get(ty.name()).filter(|_| !ty.is_from_library())?;
        let mut fitting = named.iter().filter(|class| class.specialized_for().starts_with(&wanted));
        fitting.next().copied().filter(|_| fitting.next().is_none())
    }

    pub fn of_type(&self, ty: Type) -> Option<bool> {
        if self.is_brief {
            return Some(self.is_loud(&ty));
        }
        let ty = element(ty);
        if ty.is_scalar() || ty.is_reference() {
            return Some(false);
        }
        let own = self.class(&ty).and_then(|class| class.summary(Special::Destructor)).map(|found| found.non_trivial);
        let is_owner = || match ty.name() {
            "pair" | "tuple" | "optional" | "variant" | "array" => {
                ty.arguments().iter().any(|inner| self.of_type(inner.clone()) == Some(true))
            }
            name => is_among(OWNERS, name),
        };
        let is_foreign = ty.is_from_library() || !self.classes.contains_key(ty.name());
        own.or_else(|| self.seen.get(&ty.to_string()).copied().flatten())
            .or_else(|| (is_foreign && is_owner()).then_some(true))
    }

    /// Whether a variable, parameter or field needs a destructor.
    pub fn of_declaration(&self, node: Node<'_>) -> bool {
        if node.is_invalid() || node.has_reference_type() {
            return false;
        }
        if self.is_brief {
            return node.ty().is_some_and(|ty| self.is_loud(&ty));
        }
        let by_value = || node.initializer().is_some_and(temporaries::is_bound).then_some(true);
        let by_bindings = || node.children_of(Kind::BindingDecl).any(|part| self.answer(part, 0) == Some(true));
        self.answer(node, 0).or_else(by_value).or_else(|| self.of_type(node.ty()?)).unwrap_or_else(by_bindings)
    }
}

fn element(ty: Type) -> Type {
    match ty {
        Type::Array { of, .. } => element(*of),
        other => other.unqualified(),
    }
}
