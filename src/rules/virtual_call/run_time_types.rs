//! What `typeid` and the casts down a hierarchy find.
//!
//! ```cpp
//! dynamic_cast<Dog*>(pet);  // null: the object is a Cat
//! ```

use super::Scene;
use crate::base::span::Span;
use crate::base::wording::capitalized;
use crate::facts::{Binary, CastKind, Category, Class, DynamicObject, Kind, Node, Stage};
use crate::rulekit::{Decision, Rank, Remark};

pub fn on_typeid<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let operand = node.operand()?;
    let class = operand.class_behind().filter(|&class| scene.hierarchy.has_relatives(class))?;
    let name = scene.class(class);
    let remark = |rank, comment: String, note: String| {
        Some(Remark::new(span, rank).comment(comment).note(note, "expr.typeid").about(Decision::Value))
    };
    let referents = scene.dynamic_types.referents(operand);
    let is_derived = |object: &DynamicObject<'a>| object.class != class;
    let may_be_derived = match &referents {
        Some(referents) => referents.objects.iter().any(is_derived),
        None => scene.hierarchy.descendants(class).next().is_some(),
    };
    let unexpected = if may_be_derived { Rank::Surprising } else { Rank::Routine };
    if operand.has_pointer_type() {
        let note = format!(
            "{} is a pointer, so `typeid` gives the pointer's own type, and does not look at the object.",
            capitalized(&scene.mention(operand))
        );
        return remark(
            unexpected,
            format!("typeid of {}", scene.cx.name_type(&operand.ty()?.unqualified(), node)),
            note,
        );
    }
    operand.own_class()?;
    if !class.is_polymorphic() {
        let note = format!("`{name}` has no virtual function, so `typeid` gives the static type, whatever the object.");
        return remark(unexpected, format!("typeid of {name}: not polymorphic"), note);
    }
    if operand.bare().names_an_object() || operand.category() == Some(Category::Prvalue) {
        return Some(Remark::new(span, Rank::Routine).comment(format!("typeid of {name}")));
    }
    let dereferences = operand.bare().is(Kind::UnaryOperator);
    if referents.as_ref().is_some_and(|all| all.objects.is_empty() && all.may_be_null) && dereferences {
        let note = format!("The pointer is null, and `{name}` is polymorphic, so `typeid` throws `std::bad_typeid`.");
        return remark(Rank::Surprising, "throws std::bad_typeid".to_owned(), note);
    }
    let polymorphic =
        format!("`{name}` is polymorphic, so `typeid` evaluates its operand and gives the object's class");
    let Some(object) = referents.as_ref().filter(|all| !all.may_be_null).and_then(|all| all.only()) else {
        let rank = if may_be_derived { Rank::Selecting } else { Rank::Routine };
        return remark(rank, "typeid of the object, at run time".to_owned(), format!("{polymorphic}."));
    };
    let found = scene.class(object.class);
    let comment = format!("typeid of {found}");
    match unfinished(scene, object) {
        Some(reason) => remark(Rank::Surprising, comment, format!("{reason}, and that is what `typeid` gives.")),
        None if may_be_derived => remark(Rank::Selecting, comment, format!("{polymorphic}, here `{found}`.")),
        None => remark(Rank::Routine, comment, format!("{polymorphic}, here `{found}`.")),
    }
}

/// Says that the object is only a base for now, if it can be more at other times.
fn unfinished<'a>(scene: &Scene<'a>, object: DynamicObject<'a>) -> Option<String> {
    let member = match object.stage {
        Stage::Complete => return None,
        Stage::Constructing => "constructor",
        Stage::Destroying => "destructor",
    };
    scene.hierarchy.descendants(object.class).next()?;
    Some(format!(
        "While the {member} of `{}` runs, the object is only {}",
        scene.class(object.class),
        scene.a(object.class)
    ))
}

pub fn on_dynamic_cast<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let operand = node.operand()?;
    let source = operand.bare().class_behind()?;
    let remark = |rank, comment: &str, note: String| {
        Some(Remark::new(span, rank).comment(comment).note(note, "expr.dynamic.cast").about(Decision::Conversion))
    };
    if !node.casts(CastKind::Dynamic) {
        return Some(Remark::new(span, Rank::Routine).comment("needs no check at run time"));
    }
    let Some(target) = node.class_behind() else {
        let note = "A `dynamic_cast` to `void*` gives the address of the whole object, not of this base.".to_owned();
        let is_to_void = node.ty()?.pointee()?.is_fundamental();
        return remark(Rank::Selecting, "the address of the whole object", note).filter(|_| is_to_void);
    };
    let (failure, fails) = match node.has_pointer_type() {
        true => ("null", "gives a null pointer"),
        false => ("throws std::bad_cast", "throws `std::bad_cast`, as there is no null reference"),
    };
    let wanted = scene.a(target);
    let referents = scene.objects(operand).filter(|all| !all.may_be_null);
    let object = referents.as_ref().and_then(|all| all.only());
    let (Some(referents), Some(object)) = (referents, object) else {
        let note = format!("The cast asks at run time whether the object is {wanted}. If it is not, the cast {fails}.");
        return remark(Rank::Routine, "checked at run time", note).map(|remark| remark.making_point("checked"));
    };
    let identity = unfinished(scene, object).unwrap_or_else(|| capitalized(&scene.identify(operand, &referents)));
    let found = scene.class(object.class);
    match outcome(scene, object.class, source, target)? {
        Outcome::Found => {
            let is_sideways = !scene.hierarchy.derives(target, source);
            let how = if is_sideways { ", although the two bases are unrelated" } else { "" };
            let which = if object.class == target { String::new() } else { format!(", which is also {wanted}") };
            let rank = if is_sideways { Rank::Surprising } else { Rank::Selecting };
            let note = format!("{identity}{which}, so the cast succeeds{how}.");
            remark(rank, &format!("succeeds: the object's class is {found}"), note)
        }
        Outcome::Unrelated => {
            let note = format!("{identity}, which is not {wanted}, so the cast {fails}.");
            remark(Rank::Surprising, &format!("{failure}: the object's class is {found}"), note)
        }
        Outcome::NotPublic(base) => {
            let note = format!("{identity}, of which `{}` is no public base, so the cast {fails}.", scene.class(base));
            remark(Rank::Surprising, &format!("{failure}: the base is not public"), note)
        }
    }
}

enum Outcome<'a> {
    Found,
    Unrelated,
    NotPublic(Class<'a>),
}

/// [expr.dynamic.cast]. None where it depends on which of several bases of one class is meant.
fn outcome<'a>(scene: &Scene<'a>, whole: Class<'a>, source: Class<'a>, target: Class<'a>) -> Option<Outcome<'a>> {
    let hierarchy = scene.hierarchy;
    if !hierarchy.is_or_derives(whole, target) {
        // A template of the library's may derive from its argument.
        return (!hierarchy.has_foreign_base(whole) || hierarchy.is_standard_exception(whole))
            .then_some(Outcome::Unrelated);
    }
    if hierarchy.repeats(whole, target) || hierarchy.repeats(whole, source) {
        return None;
    }
    if hierarchy.is_or_derives_publicly(target, source) {
        return Some(Outcome::Found);
    }
    let hidden = [source, target].into_iter().find(|&base| !hierarchy.is_or_derives_publicly(whole, base));
    Some(hidden.map_or(Outcome::Found, Outcome::NotPublic))
}

/// A `static_cast` down to a class that the object does not have.
pub fn on_unchecked_cast<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let operand = node.operand().filter(|_| node.casts(CastKind::BaseToDerived))?;
    let target = node.class_behind()?;
    let referents = scene.objects(operand)?;
    let is_wrong = |object: &DynamicObject<'a>| {
        object.stage == Stage::Complete
            && !scene.hierarchy.is_or_derives(object.class, target)
            && !scene.hierarchy.has_foreign_base(object.class)
    };
    referents.only().filter(|_| referents.objects.iter().all(is_wrong))?;
    let note = format!(
        "{}, which is not {}. Unlike `dynamic_cast`, this cast checks nothing, and its behaviour is undefined.",
        capitalized(&scene.identify(operand, &referents)),
        scene.a(target)
    );
    let remark =
        Remark::new(span, Rank::Hazard).comment(format!("undefined: the object is no {}", scene.class(target)));
    Some(remark.note(note, "expr.static.cast").about(Decision::Conversion))
}

/// `pointer[index]`, where the pointer is to a base of the objects.
pub fn on_subscript<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let base = node.own_class()?;
    let subscript = Binary::of(node).filter(|subscript| subscript.right.bare().value().as_deref() != Some("0"))?;
    let referents = scene.objects(subscript.left)?;
    let derived = referents.only().map(|object| object.class).filter(|&class| scene.hierarchy.derives(class, base))?;
    let name = scene.class(base);
    let note = format!(
        "{}, but the subscript steps by `sizeof({name})`. An array of `{}` is no array of `{name}`, so past the first \
         element this is undefined behaviour.",
        capitalized(&scene.identify(subscript.left, &referents)),
        scene.class(derived)
    );
    let remark = Remark::new(span, Rank::Hazard).comment(format!("undefined: steps by sizeof({name})"));
    Some(remark.note(note, "expr.add").about(Decision::Value))
}
