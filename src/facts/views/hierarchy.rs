//! Which of the example's classes derive from which, and which of their functions override which.

use std::collections::HashMap;

use super::signature::{Likeness, likeness};
use super::{Class, Function};
use crate::facts::{Facts, Kind, Node};
use crate::types::Type;

/// Each question walks the classes, so a text with more of them gets no answers.
pub const MOST_CLASSES: usize = 300;

#[derive(Clone, Copy)]
struct Inheritance<'a> {
    base: Class<'a>,
    is_virtual: bool,
    is_public: bool,
}

#[derive(Default)]
struct Lineage<'a> {
    direct: Vec<Inheritance<'a>>,
    /// The direct bases that the example does not define.
    foreign: Vec<Option<Type>>,
    /// Every base that it does define, each once, the nearest first.
    ancestors: Vec<Class<'a>>,
}

pub struct Hierarchy<'a> {
    classes: Vec<Class<'a>>,
    lineages: HashMap<usize, Lineage<'a>>,
}

/// Classes.
impl<'a> Hierarchy<'a> {
    pub fn of(facts: &'a Facts) -> Option<Hierarchy<'a>> {
        let classes: Vec<_> = facts.classes().filter(|class| !class.node.is_closure()).collect();
        if classes.len() > MOST_CLASSES {
            return None;
        }
        let lineages = classes.iter().map(|&class| (class.node.key(), direct_lineage(class))).collect();
        let mut hierarchy = Hierarchy { classes: classes.clone(), lineages };
        for class in classes {
            let ancestors = hierarchy.search_ancestors(class, |_| true);
            hierarchy.lineages.entry(class.node.key()).or_default().ancestors = ancestors;
        }
        Some(hierarchy)
    }

    fn direct(&self, class: Class<'a>) -> &[Inheritance<'a>] {
        self.lineages.get(&class.node.key()).map_or(&[], |lineage| &lineage.direct)
    }

    fn search_ancestors(&self, class: Class<'a>, follows: impl Fn(&Inheritance<'a>) -> bool) -> Vec<Class<'a>> {
        let mut found = vec![class];
        let mut visited = 0;
        while let Some(&next) = found.get(visited) {
            for step in self.direct(next).iter().filter(|step| follows(step)) {
                if !found.contains(&step.base) {
                    found.push(step.base);
                }
            }
            visited += 1;
        }
        found.split_off(1)
    }

    /// Its bases at any depth, the nearest first.
    pub fn ancestors(&self, class: Class<'a>) -> &[Class<'a>] {
        self.lineages.get(&class.node.key()).map_or(&[], |lineage| &lineage.ancestors)
    }

    pub fn with_ancestors(&self, class: Class<'a>) -> impl Iterator<Item = Class<'a>> {
        std::iter::once(class).chain(self.ancestors(class).iter().copied())
    }

    pub fn descendants(&self, base: Class<'a>) -> impl Iterator<Item = Class<'a>> {
        self.classes.iter().copied().filter(move |&class| self.derives(class, base))
    }

    pub fn derives(&self, class: Class<'a>, base: Class<'a>) -> bool {
        self.ancestors(class).contains(&base)
    }

    pub fn is_or_derives(&self, class: Class<'a>, base: Class<'a>) -> bool {
        class == base || self.derives(class, base)
    }

    pub fn is_or_derives_publicly(&self, class: Class<'a>, base: Class<'a>) -> bool {
        class == base || self.search_ancestors(class, |step| step.is_public).contains(&base)
    }

    /// Whether it has a base or a derived class.
    pub fn has_relatives(&self, class: Class<'a>) -> bool {
        class.node.direct_bases().next().is_some() || self.descendants(class).next().is_some()
    }

    /// Whether an object of `class` holds more than one `base`.
    pub fn repeats(&self, class: Class<'a>, base: Class<'a>) -> bool {
        let steps = || self.with_ancestors(class).flat_map(|heir| self.direct(heir));
        let is_shared = |part: Class<'a>| steps().any(|step| step.is_virtual && step.base == part);
        let ways_to = |part: Class<'a>| {
            steps().filter(|step| !step.is_virtual && step.base == part).count() + usize::from(is_shared(part))
        };
        let holds_base =
            |part: &Class<'a>| *part == base || self.search_ancestors(*part, |step| !step.is_virtual).contains(&base);
        self.ancestors(class).iter().copied().filter(holds_base).any(|part| ways_to(part) > 1)
    }

    fn foreign_bases(&self, class: Class<'a>) -> impl Iterator<Item = &Option<Type>> {
        let lineages = self.with_ancestors(class).filter_map(|heir| self.lineages.get(&heir.node.key()));
        lineages.flat_map(|lineage| &lineage.foreign)
    }

    pub fn has_foreign_base(&self, class: Class<'a>) -> bool {
        self.foreign_bases(class).next().is_some()
    }

    pub fn is_standard_exception(&self, class: Class<'a>) -> bool {
        self.foreign_bases(class).flatten().any(names_standard_exception)
    }

    /// Whether a base from elsewhere may have virtual functions of which nothing is known.
    fn has_opaque_base(&self, class: Class<'a>) -> bool {
        let is_known = |base: &Type| names_standard_exception(base) || base.name() == "enable_shared_from_this";
        self.foreign_bases(class).any(|base| !base.as_ref().is_some_and(is_known))
    }
}

/// Member functions. Each is given by its declaration in the class.
impl<'a> Hierarchy<'a> {
    /// None where a base from elsewhere, or an alias among the parameters, leaves it open.
    pub fn is_virtual(&self, function: Function<'a>) -> Option<bool> {
        let class = function.class()?;
        if is_marked_virtual(function) {
            return Some(true);
        }
        if !class.is_polymorphic() || function.template().is_some() || function.node.is_static() {
            return Some(false);
        }
        let marked = self.inherited_namesakes(function).filter(|&other| is_marked_virtual(other));
        let likenesses: Vec<_> = marked.map(|other| likeness(function, other)).collect();
        let is_what = function.name() == "what" && function.parameters().next().is_none() && function.is_const();
        let is_exceptions = (is_what || is_destructor(function)) && self.is_standard_exception(class);
        if is_exceptions || likenesses.contains(&Likeness::Same) {
            return Some(true);
        }
        (!likenesses.contains(&Likeness::Unknown) && !self.has_opaque_base(class)).then_some(false)
    }

    /// The functions of its name in the bases of its class, the nearest first.
    pub fn inherited_namesakes(&self, function: Function<'a>) -> impl Iterator<Item = Function<'a>> {
        let bases = function.class().map_or(&[][..], |class| self.ancestors(class));
        bases.iter().flat_map(move |&base| namesakes(base, function))
    }

    /// The functions that it overrides, the nearest first.
    pub fn overridden(&self, function: Function<'a>) -> impl Iterator<Item = Function<'a>> {
        let alike =
            self.inherited_namesakes(function).filter(move |&other| likeness(function, other) == Likeness::Same);
        alike.filter(|&other| self.is_virtual(other) == Some(true))
    }

    /// The functions of the example that override a virtual function.
    pub fn overriders(&self, function: Function<'a>) -> Vec<Function<'a>> {
        let heirs = function.class().into_iter().flat_map(|class| self.descendants(class));
        let declared = heirs.flat_map(|heir| namesakes(heir, function));
        declared.filter(|&other| likeness(other, function) == Likeness::Same).collect()
    }

    /// What a virtual call runs for an object of a class: [class.virtual]. None if that depends on more than the class.
    pub fn final_overrider(&self, class: Class<'a>, function: Function<'a>) -> Option<Function<'a>> {
        let declaring = function.class().filter(|&declaring| self.is_or_derives(class, declaring))?;
        let mut candidates = Vec::new();
        for heir in self.with_ancestors(class).filter(|&heir| self.is_or_derives(heir, declaring)) {
            for other in namesakes(heir, function) {
                match likeness(other, function) {
                    Likeness::Same => candidates.push((heir, other)),
                    Likeness::Unknown if heir != declaring => return None,
                    _ => {}
                }
            }
        }
        let dominates = |heir: Class<'a>| candidates.iter().all(|&(other, _)| self.is_or_derives(heir, other));
        let &(heir, overrider) = candidates.iter().find(|&&(heir, _)| dominates(heir))?;
        (heir == class || heir == declaring || !self.repeats(class, declaring)).then_some(overrider)
    }

    pub fn has_virtual_destructor(&self, class: Class<'a>) -> Option<bool> {
        let is_marked = |heir: Class<'a>| heir.functions().any(|own| is_destructor(own) && is_marked_virtual(own));
        if self.with_ancestors(class).any(is_marked) || self.is_standard_exception(class) {
            return Some(true);
        }
        (!class.is_polymorphic() || !self.has_opaque_base(class)).then_some(false)
    }
}

/// The functions of a class that have the name of another. All destructors count as having one name.
pub fn namesakes<'a>(class: Class<'a>, function: Function<'a>) -> impl Iterator<Item = Function<'a>> {
    let is_alike = move |other: &Function<'a>| match is_destructor(function) {
        true => is_destructor(*other),
        false => other.name() == function.name(),
    };
    class.functions().filter(is_alike)
}

fn direct_lineage(class: Class<'_>) -> Lineage<'_> {
    let mut lineage = Lineage::default();
    for base in class.bases() {
        match base.class {
            Some(own) => {
                lineage.direct.push(Inheritance { base: own, is_virtual: base.is_virtual, is_public: base.is_public })
            }
            None => lineage.foreign.push(Some(base.ty)),
        }
    }
    let unread = class.node.direct_bases().count() - class.bases().count();
    lineage.foreign.extend(vec![None; unread]);
    lineage
}

fn names_standard_exception(ty: &Type) -> bool {
    let name = ty.name();
    let is_listed = matches!(name, "exception" | "invalid_argument" | "out_of_range");
    ty.is_from_library() && (is_listed || name.ends_with("_error") || name.starts_with("bad_"))
}

fn is_marked_virtual(function: Function<'_>) -> bool {
    function.node.is_overridable() || function.node.is_final()
}

fn is_destructor(function: Function<'_>) -> bool {
    function.node.is(Kind::CXXDestructorDecl)
}

impl Node<'_> {
    /// Whether a class or a member function says `final`.
    pub fn is_final(self) -> bool {
        self.children_of(Kind::FinalAttr).next().is_some()
    }

    pub fn is_pure_virtual(self) -> bool {
        self.raw().pure
    }

    /// Whether a member is declared in a public part of its class.
    pub fn is_public_member(self) -> bool {
        let Some(class) = self.parent() else { return true };
        let label = class.children_of(Kind::AccessSpecDecl).take_while(|label| label.precedes(self)).last();
        label.map_or(&*class.raw().tag_used != "class", |label| &*label.raw().access == "public")
    }
}
