//! The scopes that declarations belong to, and what looking up a name finds in each, [basic.lookup].
//!
//! The dump says which declaration a name means, and not which others it could have meant. This finds those.

use std::collections::{HashMap, HashSet};

use super::{Class, Function};
use crate::facts::{Facts, Kind, Node};

/// A name with more declarations than this is not looked up, which keeps the work for all names linear.
const MOST_DECLARATIONS: usize = 200;
const MOST_BASES: usize = 64;

/// The names of nested namespaces from the outside in, without the inline and the unnamed.
pub type NamespacePath<'a> = Vec<&'a str>;

#[derive(Clone, PartialEq)]
pub enum Home<'a> {
    /// A block, a statement, a function's parameters or a scoped enumeration.
    Block(Node<'a>),
    Class(Node<'a>),
    Namespace(NamespacePath<'a>),
    /// A friend of a class, which only argument-dependent lookup finds.
    Friend(Node<'a>),
}

impl Facts {
    /// The declarations of a name in whichever scope. A function template is given by its pattern alone.
    pub fn declarations_named(&self, name: &str) -> impl Iterator<Item = Node<'_>> + use<'_> {
        let all = self.named.get_or_init(|| {
            let mut all = HashMap::<Box<str>, Vec<usize>>::new();
            for node in self.nodes().filter(|node| node.introduces_a_name()) {
                all.entry(node.declared_name().into()).or_default().push(node.index);
            }
            all
        });
        let found = all.get(name).filter(|found| found.len() <= MOST_DECLARATIONS);
        found.into_iter().flatten().map(|&index| self.node(index))
    }
}

impl<'a> Node<'a> {
    fn introduces_a_name(self) -> bool {
        use Kind::*;
        let is_copy =
            self.ancestors().take(3).any(|outer| matches!(outer.kind(), UsingShadowDecl | ConstructorUsingShadowDecl));
        match self.kind() {
            _ if is_copy => false,
            VarDecl | ParmVarDecl | BindingDecl | FieldDecl | EnumConstantDecl | CXXRecordDecl | EnumDecl
            | TypedefDecl | TypeAliasDecl => !self.is_implicit() && !self.name().is_empty(),
            UsingShadowDecl | UsingDirectiveDecl | ConceptDecl | IndirectFieldDecl => true,
            UsingDecl => self.parent().is_some_and(|parent| parent.is(DeclStmt)),
            _ => Function::of(self).is_some_and(|function| !function.is_specialization()),
        }
    }

    /// Empty for a using-directive.
    fn declared_name(self) -> &'a str {
        match &self.raw().target {
            Some(target) => &target.name,
            None if self.is(Kind::UsingDecl) => self.name().rsplit("::").next().unwrap_or_default(),
            None => self.name(),
        }
    }

    pub fn is_using_declaration(self) -> bool {
        matches!(self.kind(), Kind::UsingDecl | Kind::UsingShadowDecl)
    }

    /// Itself and, for a using-declaration in a block, what it brings in, which the dump does not list there.
    fn with_what_it_brings_in(self) -> impl Iterator<Item = Node<'a>> {
        let qualifier =
            self.name().rsplit_once("::").filter(|_| self.is(Kind::UsingDecl)).map(|(qualifier, _)| qualifier);
        let brought_in = qualifier.into_iter().flat_map(move |qualifier| {
            let named: Vec<_> = qualifier.split("::").filter(|name| !name.is_empty()).collect();
            let is_named = move |home: Home<'a>| match home {
                Home::Namespace(path) => path.ends_with(&named) && path.is_empty() == named.is_empty(),
                _ => false,
            };
            self.facts
                .declarations_named(self.declared_name())
                .filter(move |found| found.precedes(self) && is_named(found.home()))
        });
        std::iter::once(self).chain(brought_in)
    }

    /// What a declaration declares, by its first declaration. For a using-declaration of the library's, itself.
    pub fn entity(self) -> Node<'a> {
        let target = self.raw().target.as_ref().and_then(|target| self.facts.declaration(&target.id));
        let declared = target.unwrap_or(self);
        let templated = declared.children().find(|part| part.is_function());
        let declared = templated.filter(|_| declared.is(Kind::FunctionTemplateDecl)).unwrap_or(declared);
        match Function::of(declared) {
            Some(function) => function.overload().node,
            None => std::iter::successors(Some(declared), |later| later.previous_declaration()).last().unwrap_or(self),
        }
    }

    pub fn home(self) -> Home<'a> {
        let Some(parent) = self.parent() else { return Home::Namespace(Vec::new()) };
        match parent.kind() {
            Kind::EnumDecl if parent.is_scoped_enumeration() => Home::Block(parent),
            Kind::EnumDecl | Kind::DecompositionDecl | Kind::FunctionTemplateDecl => match self.owner() {
                Some(class) if class.is_class() && !class.holds(self) => Home::Class(class),
                _ => parent.home(),
            },
            Kind::FriendDecl => parent.parent().map_or(Home::Block(parent), Home::Friend),
            Kind::DeclStmt => {
                let is_label =
                    |outer: &Node<'_>| matches!(outer.kind(), Kind::LabelStmt | Kind::CaseStmt | Kind::DefaultStmt);
                Home::Block(parent.ancestors().find(|outer| !is_label(outer)).unwrap_or(parent))
            }
            _ if self.is(Kind::ParmVarDecl) || parent.is(Kind::CXXCatchStmt) => Home::Block(parent),
            _ => match self.owner() {
                Some(class) if class.is_class() => Home::Class(class),
                Some(function) if function.is_function() => Home::Block(function),
                _ => Home::Namespace(self.namespace_path()),
            },
        }
    }

    /// The namespaces that a declaration or expression belongs to, from the inside out.
    pub fn namespaces(self) -> impl Iterator<Item = Node<'a>> {
        self.outer_scopes().filter(|scope| scope.is(Kind::NamespaceDecl))
    }

    pub fn namespace_path(self) -> NamespacePath<'a> {
        let mut path: Vec<_> = self.namespaces().filter_map(Node::opaque_name).collect();
        path.reverse();
        path
    }

    /// The name of a namespace, unless its members count as those of the namespace around it.
    fn opaque_name(self) -> Option<&'a str> {
        Some(self.name()).filter(|name| !name.is_empty() && !self.is_inline_namespace())
    }

    pub fn is_inline_namespace(self) -> bool {
        self.is(Kind::NamespaceDecl) && self.raw().is_inline
    }

    pub fn is_scoped_enumeration(self) -> bool {
        !self.raw().scoped_enum_tag.is_empty()
    }

    /// Its ancestors, but leading from a definition such as `void Shelf::fill() {}` to the class.
    fn outer_scopes(self) -> impl Iterator<Item = Node<'a>> {
        let outer = |node: &Node<'a>| {
            let stays = node.ancestors().take(2).any(|outer| matches!(outer.kind(), Kind::FriendDecl | Kind::DeclStmt));
            let owner = node.facts.declaration(&node.raw().parent_decl_context_id);
            owner.filter(|owner| !stays && owner.precedes(*node)).or(node.parent())
        };
        std::iter::successors(outer(&self), outer)
    }

    /// What an unqualified name would mean here: the declarations of each scope that has any, from the inside out.
    /// The first hide the rest.
    pub fn look_up(self, name: &str) -> Vec<Vec<Node<'a>>> {
        let Some(at) = self.name_offset().or(self.start()) else { return Vec::new() };
        let is_earlier = |found: &Node<'_>| *found != self && found.name_offset().is_some_and(|offset| offset < at);
        let earlier: Vec<_> =
            self.facts.declarations_named(name).filter(is_earlier).map(|found| (found, found.home())).collect();
        let declared_in = |scope: Home<'a>| -> Vec<Node<'a>> {
            earlier.iter().filter(|(_, home)| *home == scope).map(|&(found, _)| found).collect()
        };
        let mut levels = Vec::new();
        for scope in self.outer_scopes() {
            match Class::of(scope) {
                Some(class) => levels.push(class.visible_members(name)),
                None if scope.is(Kind::CXXForRangeStmt) && self.is_in_range_of(scope) => {}
                None => levels
                    .push(declared_in(Home::Block(scope)).into_iter().flat_map(Node::with_what_it_brings_in).collect()),
            }
        }
        let path = self.namespace_path();
        let directives: Vec<_> = self.directives_in_force().collect();
        for depth in (0..=path.len()).rev() {
            let mut found = declared_in(Home::Namespace(path[..depth].to_vec()));
            for (directive, nominated) in &directives {
                // The names appear in the nearest namespace around both the directive and what it names.
                let around = directive.namespace_path();
                if around.iter().zip(nominated).take_while(|(ours, theirs)| ours == theirs).count() == depth {
                    found.extend(declared_in(Home::Namespace(nominated.clone())));
                }
            }
            levels.push(found);
        }
        levels.retain(|found| !found.is_empty());
        levels
    }

    fn is_in_range_of(self, range_for: Node<'_>) -> bool {
        range_for.child(1).is_some_and(|range| range.holds(self))
    }

    /// The using-directives that apply here and name a namespace of the example's, each with that namespace.
    pub fn directives_in_force(self) -> impl Iterator<Item = (Node<'a>, NamespacePath<'a>)> {
        let path = self.namespace_path();
        let applies = move |directive: &Node<'a>| {
            let is_around = match directive.home() {
                Home::Block(block) => block.holds(self),
                Home::Namespace(around) => path.starts_with(&around),
                _ => false,
            };
            directive.is(Kind::UsingDirectiveDecl)
                && !directive.is_implicit()
                && is_around
                && directive.start() < self.start()
        };
        self.facts.declarations_named("").filter(applies).filter_map(move |directive| {
            let namespace = self.facts.declaration(&directive.raw().nominated_namespace.as_ref()?.id)?;
            let mut nominated = namespace.namespace_path();
            nominated.extend(namespace.opaque_name());
            Some((directive, nominated))
        })
    }
}

impl<'a> Class<'a> {
    /// The members of a name that it declares itself, or brings in with `using`.
    pub fn members_named(self, name: &str) -> Vec<Node<'a>> {
        let all = self.node.facts.declarations_named(name);
        all.filter(|found| self.node.holds(*found) && found.home() == Home::Class(self.node)).collect()
    }

    /// Itself and its direct and indirect bases among the example's classes, the nearest first.
    pub fn lineage(self) -> Vec<Class<'a>> {
        self.lineage_through(|class| class.own_bases().collect())
    }

    fn lineage_through(self, bases: impl Fn(Class<'a>) -> Vec<Class<'a>>) -> Vec<Class<'a>> {
        let (mut all, mut seen) = (vec![self], HashSet::from([self.node.key()]));
        for position in 0..MOST_BASES {
            let Some(&class) = all.get(position) else { break };
            all.extend(bases(class).into_iter().filter(|base| seen.insert(base.node.key())));
        }
        all
    }

    /// What `object.name` finds: the members of the nearest class that has the name.
    pub fn find_members(self, name: &str) -> Vec<Node<'a>> {
        nearest_members(self.lineage(), name)
    }

    /// What the bare name finds within the class, where a template's dependent bases are not searched, [temp.dep].
    fn visible_members(self, name: &str) -> Vec<Node<'a>> {
        let searched = |class: Class<'a>| {
            let skipped = if class == self { self.dependent_bases() } else { Vec::new() };
            class.own_bases().filter(|base| !skipped.contains(base)).collect()
        };
        nearest_members(self.lineage_through(searched), name)
    }

    /// For an instantiation, the direct bases that depend on the template's parameters.
    pub fn dependent_bases(self) -> Vec<Class<'a>> {
        let same_text = self.node.name_offset().into_iter().flat_map(|name| self.node.facts.declared_at(name));
        let pattern =
            same_text.filter(|_| self.node.in_instance()).find(|other| other.in_pattern() && other.is_defined_class());
        let fixed: Vec<_> = match pattern {
            Some(pattern) => pattern.direct_bases().filter_map(|base| base.resolved).collect(),
            None if self.node.in_instance() => Vec::new(),
            None => return Vec::new(),
        };
        let dependent = self.node.direct_bases().filter_map(|base| base.resolved).filter(|base| !fixed.contains(base));
        dependent.filter_map(|base| Class::of_type(&base, self.node.parent()?)).collect()
    }
}

fn nearest_members<'a>(lineage: Vec<Class<'a>>, name: &str) -> Vec<Node<'a>> {
    lineage.into_iter().map(|class| class.members_named(name)).find(|found| !found.is_empty()).unwrap_or_default()
}
