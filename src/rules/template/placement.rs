//! Decides where explicit specializations go: each after all that it needs, and so before what needs it.

use std::collections::{HashMap, HashSet};

use super::arguments::Value;
use super::instance::{Pattern, is_instantiation};
use super::specialization::Instance;
use crate::facts::Kind;
use crate::rulekit::Context;
use crate::syntax::{Container, Form, Run, Statement, TokenId};
use crate::types::Type;

pub struct Placement<'a> {
    cx: &'a Context<'a>,
    /// The last token that names each class or enumeration in a definition, and the names that a function defines.
    types: HashMap<&'a str, TokenId>,
    local_types: HashSet<&'a str>,
    /// For each instance, the last token that must precede it.
    needs: Vec<TokenId>,
    /// The instances, each after those that it uses.
    pub order: Vec<usize>,
}

impl<'a> Placement<'a> {
    pub fn new(cx: &'a Context<'a>, instances: &[Instance<'a>]) -> Placement<'a> {
        let (mut types, mut local_types) = (HashMap::new(), HashSet::new());
        for node in cx.facts.written().filter(|node| node.is_defined_class() || node.is(Kind::EnumDecl)) {
            match node.name_offset() {
                _ if node.function().is_some() => drop(local_types.insert(node.name())),
                Some(name) => drop(types.insert(node.name(), cx.syntax.token_at(name))),
                None => {}
            }
        }
        let mut this = Placement { cx, types, local_types, needs: Vec::new(), order: Vec::new() };
        let by_node: HashMap<usize, usize> =
            instances.iter().enumerate().map(|(index, one)| (one.node.key(), index)).collect();
        let classes = instances.iter().enumerate().filter(|(_, one)| one.node.is_class());
        let by_title: HashMap<String, usize> = classes.map(|(index, one)| (one.title(), index)).collect();
        let uses: Vec<Vec<usize>>;
        (this.needs, uses) = instances.iter().map(|instance| this.dependencies(instance, &by_node, &by_title)).unzip();
        this.sort(instances, &uses);
        this
    }

    /// The last token that an instance refers to, and the instances that it uses.
    fn dependencies(
        &self,
        instance: &Instance<'a>,
        by_node: &HashMap<usize, usize>,
        by_title: &HashMap<String, usize>,
    ) -> (TokenId, Vec<usize>) {
        let (syntax, run) = (self.cx.syntax, instance.pattern.run);
        let (mut last, mut uses, mut seen) = (instance.pattern.name, Vec::new(), HashSet::new());
        // A partial specialization must be seen before anything that would use it.
        let named = run.iter().filter(|&at| syntax.template_arguments(at).is_some());
        let templates = named.filter_map(|at| self.types.get(syntax.identifier(at)));
        last = templates.fold(last, |last, &at| last.max(at));
        let speller = self.cx.speller(syntax.offset(run.start));
        for node in instance.node.subtree().filter(|node| !node.is_synthetic()) {
            if let Some(target) = node.target().filter(|&target| !instance.node.holds(target)) {
                match std::iter::once(target).chain(target.ancestors()).filter(|&outer| is_instantiation(outer)).last()
                {
                    Some(used) => uses.extend(by_node.get(&used.key())),
                    None => last = last.max(target.name_offset().map_or(0, |name| syntax.token_at(name))),
                }
            }
            let Some(ty) = seen.insert(node.type_text()).then(|| node.ty()).flatten() else { continue };
            speller.tidy(ty).any(&mut |inner| {
                for part in inner.path().iter().filter(|_| !inner.is_from_library()) {
                    last = last.max(self.types.get(&*part.name).copied().unwrap_or(0));
                    uses.extend(by_title.get(&part.to_string()));
                }
                false
            });
        }
        (last, uses)
    }

    fn sort(&mut self, instances: &[Instance<'a>], uses: &[Vec<usize>]) {
        let syntax = self.cx.syntax;
        // The compiler lists a recursive class from the outside in, and the dump does not show all that each uses.
        let is_recursive = |one: &Instance<'_>| {
            let after_name = one.pattern.run.after(Run::one(one.pattern.name));
            one.node.is_class()
                && syntax.occurrences(one.node.name(), after_name).any(|at| syntax.template_arguments(at).is_some())
        };
        let mut roots: Vec<usize> = (0..instances.len()).collect();
        roots.sort_by_cached_key(|&index| {
            (instances[index].pattern.name, is_recursive(&instances[index]).then_some(usize::MAX - index))
        });
        let mut is_seen = vec![false; instances.len()];
        for root in roots {
            let mut path: Vec<(usize, usize)> = Vec::new();
            path.extend((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
            while let Some((index, next)) = path.pop() {
                if let Some(&used) = uses[index].get(next) {
                    path.push((index, next + 1));
                    path.extend((!std::mem::replace(&mut is_seen[used], true)).then_some((used, 0)));
                } else {
                    self.needs[index] =
                        uses[index].iter().map(|&used| self.needs[used]).fold(self.needs[index], Ord::max);
                    self.order.push(index);
                }
            }
        }
    }

    /// An argument's type that only a function can name.
    pub fn local_type(&self, instance: &Instance<'_>) -> Option<String> {
        let mut found = None;
        let mut is_local = |inner: &Type| {
            let name = inner.path().first().map_or("", |first| &first.name);
            found = found.take().or((!name.is_empty() && self.local_types.contains(name)).then(|| name.to_owned()));
            false
        };
        for argument in instance.arguments.listed.iter().flat_map(|parameter| &parameter.arguments) {
            if let Value::Type(ty) = &argument.value {
                ty.any(&mut is_local);
            }
        }
        found
    }

    /// The declaration to follow, and the namespaces to open again there. None if that is in an unrelated namespace.
    pub fn after(&self, index: usize, pattern: &Pattern<'a>) -> Option<(&'a Statement, Vec<String>)> {
        let syntax = self.cx.syntax;
        let is_member = |statement: &&Statement| matches!(statement.container, Container::File | Container::Namespace);
        let namespaces: Vec<_> =
            syntax.enclosing(pattern.statement.id).filter(|outer| outer.form == Form::Namespace).collect();
        let last = self.needs[index].max(pattern.name);
        let depth_of = |statement: &Statement| match statement.parent {
            None => Some(namespaces.len()),
            Some(parent) => namespaces.iter().position(|namespace| namespace.id == parent),
        };
        let (statement, depth) = syntax.around(last).filter(is_member).find_map(|one| Some((one, depth_of(one)?)))?;
        let opening = |namespace: &&Statement| {
            Some(syntax.spelling(Run::new(namespace.run.start, syntax.find(namespace.run, "{")?)))
        };
        Some((statement, namespaces[..depth].iter().filter_map(opening).collect()))
    }
}
