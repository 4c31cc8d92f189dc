//! Which destructor runs when an object is deleted through a base.
//!
//! ```cpp
//! delete shape;  // undefined: ~Shape is not virtual
//! ```

use super::Scene;
use crate::base::span::Span;
use crate::base::wording::capitalized;
use crate::facts::{Class, Construction, DynamicObjects, Kind, Node};
use crate::rulekit::{Decision, Rank, Remark};

pub fn on_delete<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let pointer = node.operand()?;
    let base = pointer.class_behind()?;
    let is_virtual = scene.hierarchy.has_virtual_destructor(base)?;
    let Some(referents) = scene.objects(pointer) else { return on_unknown_object(scene, base, is_virtual, span) };
    let derived = derived_class(scene, &referents, base)?;
    let identity = scene.identify(pointer, &referents);
    let (base_name, derived_name) = (base.name(), derived.name());
    if node.is_array_new() {
        let note = format!(
            "{}. `delete[]` through a pointer to a base is undefined behaviour, even with a virtual destructor.",
            capitalized(&identity)
        );
        let remark = Remark::new(span, Rank::Hazard).comment(format!("undefined: not an array of {base_name}"));
        return Some(remark.note(note, "expr.delete").about(Decision::Lifetime));
    }
    if !is_virtual {
        let remark = undefined(&capitalized(&identity), base, derived, span);
        let may_be_sound = referents.objects.iter().any(|object| object.class == base);
        return Some(if may_be_sound {
            remark.comment(format!("undefined if it is derived from {base_name}"))
        } else {
            remark
        });
    }
    let (comment, effect) = match referents.only() {
        Some(_) => (
            format!("virtual: ~{derived_name} first, then ~{base_name}"),
            format!("`~{derived_name}` runs first, and then the destructors of its bases"),
        ),
        None => ("virtual: the object's own destructor".to_owned(), "the destructor of that class runs".to_owned()),
    };
    let note = format!("`~{base_name}` is virtual, and {identity}, so {effect}.");
    let rank = if has_written_destructor(scene, derived, base) { Rank::Selecting } else { Rank::Routine };
    let remark = Remark::new(span, rank).comment(comment).note(note, "expr.delete");
    Some(remark.about(Decision::Lifetime).making_point(format!("delete {base_name}")))
}

fn on_unknown_object<'a>(scene: &Scene<'a>, base: Class<'a>, is_virtual: bool, span: Span) -> Option<Remark> {
    let derived = scene.hierarchy.descendants(base).next()?;
    let name = base.name();
    if is_virtual {
        let note = format!("`~{name}` is virtual, so `delete` runs the destructor of the object's own class.");
        let remark = Remark::new(span, Rank::Routine).comment("virtual: the object's own destructor");
        return Some(remark.note(note, "expr.delete").making_point(format!("delete {name}")));
    }
    let note = format!(
        "`~{name}` is not virtual. If the object is {}, deleting it through this pointer is undefined behaviour.",
        scene.a(derived)
    );
    let rank = if base.node.is_abstract() { Rank::Hazard } else { Rank::Surprising };
    let remark = Remark::new(span, rank).comment(format!("not virtual: calls only ~{name}"));
    Some(remark.note(note, "expr.delete").about(Decision::Lifetime))
}

/// A smart pointer to a base, whose destructor is not virtual, that is given a derived object.
pub fn on_smart_pointer<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let construction = Construction::of(node).filter(|_| node.is_deleting_pointer() || node.is_sharing_pointer())?;
    let base = node.class_behind().filter(|&base| scene.hierarchy.has_virtual_destructor(base) == Some(false))?;
    let argument = construction.arguments().next().filter(|_| construction.arguments().count() == 1)?;
    let derived = argument.bare().class_behind().filter(|&derived| scene.hierarchy.derives(derived, base))?;
    if node.is_deleting_pointer() {
        let owner = format!("The `std::unique_ptr<{}>` will delete {}", scene.class(base), scene.a(derived));
        return Some(undefined(&owner, base, derived, span));
    }
    let note = format!(
        "A `std::shared_ptr` remembers the type that it was first given, so `~{}` runs although `~{}` is not virtual.",
        derived.name(),
        base.name()
    );
    let rank = if has_written_destructor(scene, derived, base) { Rank::Surprising } else { Rank::Routine };
    let remark = Remark::new(span, rank).comment(format!("will still call ~{}", derived.name()));
    let is_whole = scene.objects(argument)?.only()?.class == derived;
    is_whole.then(|| remark.note(note, "util.smartptr.shared.const").about(Decision::Lifetime))
}

fn undefined(situation: &str, base: Class<'_>, derived: Class<'_>, span: Span) -> Remark {
    let note = format!(
        "{situation}, but `~{}` is not virtual. That is undefined behaviour; usually `~{}` never runs.",
        base.name(),
        derived.name()
    );
    let remark = Remark::new(span, Rank::Hazard).comment(format!("undefined: ~{} is not virtual", base.name()));
    remark.note(note, "expr.delete").about(Decision::Lifetime)
}

fn derived_class<'a>(scene: &Scene<'a>, referents: &DynamicObjects<'a>, base: Class<'a>) -> Option<Class<'a>> {
    referents.objects.iter().map(|object| object.class).find(|&class| scene.hierarchy.derives(class, base))
}

/// Whether the author wrote a destructor that only a virtual call would reach.
fn has_written_destructor<'a>(scene: &Scene<'a>, derived: Class<'a>, base: Class<'a>) -> bool {
    let below = scene.hierarchy.with_ancestors(derived).filter(|&class| !scene.hierarchy.is_or_derives(base, class));
    let mut destructors = below.flat_map(|class| class.node.children_of(Kind::CXXDestructorDecl));
    destructors.any(|destructor| destructor.definition().and_then(Node::body).is_some_and(|body| !body.is_synthetic()))
}
