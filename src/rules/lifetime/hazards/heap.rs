//! Objects made by `new`, which only a `delete` ends, [expr.delete].
//!
//! ```cpp
//! delete engine;  // runs ~Engine, then ~Machine
//! ```

use super::{dominates, is_assigned_to, line_of, local_named, on, use_after, uses};
use crate::facts::{CastKind, Class, Deallocation, Kind, NewExpression, Node, Special};
use crate::rulekit::{Rank, Remark};
use crate::rules::lifetime::destructors::Destructors;
use crate::types::Type;

/// A comment names no more destructors than this.
const MOST_NAMED: usize = 4;
/// How deep in members and bases they are looked for.
const MOST_LEVELS: usize = 6;

/// The `new` that gave a pointer its value.
fn origin(pointer: Node<'_>) -> Option<NewExpression<'_>> {
    let value = pointer.bare();
    NewExpression::of(value).or_else(|| NewExpression::of(value.untouched_initializer()?.bare()))
}

pub fn deletion<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let deletion = Deallocation::of(node)?;
    let pointer = node.operand()?;
    if pointer.bare().untouched_initializer().is_some_and(|value| value.casts(CastKind::NullToPointer)) {
        let note = "Deleting a null pointer is allowed, and runs no destructor.";
        return Some(on(node, Rank::Selecting)?.comment("null: destroys nothing").note(note, "expr.delete"));
    }
    let made = origin(pointer);
    if let Some(made) = made.filter(|made| made.node.is_array_new() != node.is_array_new()) {
        let [new, delete] = if node.is_array_new() { ["new", "delete"] } else { ["new[]", "delete[]"] };
        let note = format!(
            "This came from the `{new}` on line {}, so only `{delete}` may free it. The other form is undefined behaviour.",
            line_of(destructors, made.node)?
        );
        return Some(
            on(node, Rank::Hazard)?.comment(format!("undefined: {new} needs {delete}")).note(note, "expr.delete"),
        );
    }
    if pointer.ty()?.pointee()?.name() == "void" {
        let note = "A `void*` does not tell which destructor to run, so none does. Deleting it is undefined behaviour.";
        return Some(on(node, Rank::Hazard)?.comment("undefined: no destructor runs").note(note, "expr.delete"));
    }
    let declared = deletion.class()?;
    let actual = made.and_then(|made| Class::of_type(&made.allocated()?, made.node));
    match (actual, has_virtual_destructor(declared)?) {
        (Some(actual), is_virtual) if actual != declared && (!is_virtual || node.is_array_new()) => {
            through_a_base(node, declared, actual)
        }
        (None, true) => Some(on(node, Rank::Routine)?.comment("runs the destructor of the object's own class")),
        _ => sequence(destructors, node, actual.unwrap_or(declared)),
    }
}

/// None if that depends on a base that the example does not define.
fn has_virtual_destructor(class: Class<'_>) -> Option<bool> {
    let says_so =
        |class: Class<'_>| class.special_member(Special::Destructor).is_some_and(|own| own.node.is_overridable());
    let bases = class.all_bases();
    let is_virtual = says_so(class) || bases.iter().filter_map(|base| base.class).any(says_so);
    (is_virtual || bases.iter().all(|base| base.class.is_some())).then_some(is_virtual)
}

fn through_a_base(node: Node<'_>, declared: Class<'_>, actual: Class<'_>) -> Option<Remark> {
    let [base, derived] = [declared.name(), actual.name()];
    let (comment, note) = match node.is_array_new() {
        true => (
            format!("undefined: not an array of {base}"),
            format!(
                "The elements' class is `{derived}`. `delete[]` through a pointer to their base is undefined behaviour."
            ),
        ),
        false => (
            format!("undefined: ~{base} is not virtual"),
            format!(
                "The object's class is `{derived}`, and `~{base}` is not virtual. Deleting it through a `{base}*` is \
                undefined behaviour; usually only `~{base}` runs."
            ),
        ),
    };
    Some(on(node, Rank::Hazard)?.comment(comment).note(note, "expr.delete"))
}

fn sequence<'a>(destructors: &Destructors<'a>, node: Node<'a>, class: Class<'a>) -> Option<Remark> {
    if !class.node.summary(Special::Destructor)?.non_trivial {
        return None;
    }
    let mut names = Vec::new();
    list_whole(destructors, class, MOST_LEVELS, &mut names);
    let is_loud = destructors.is_loud_class(class.node);
    let rank = if is_loud && (names.len() > 1 || node.is_array_new()) { Rank::Selecting } else { Rank::Routine };
    if names.len() > MOST_NAMED {
        names.splice(MOST_NAMED.., ["others".to_owned()]);
    }
    let listed = (!names.is_empty()).then(|| names.join(", then "))?;
    let (comment, note) = match node.is_array_new() {
        true => (
            format!("runs {listed} on each element, last first"),
            "`delete[]` destroys the elements from the last to the first, and then frees their memory.",
        ),
        false => (
            format!("runs {listed}"),
            "`delete` runs the body of the object's destructor, then destroys its members and its bases in reverse \
            order, and then frees the memory.",
        ),
    };
    Some(on(node, rank)?.comment(comment).note(note, "expr.delete"))
}

/// The destructors that the author wrote, in the order in which they run for a complete object, [class.dtor].
fn list_whole<'a>(destructors: &Destructors<'a>, class: Class<'a>, levels: usize, names: &mut Vec<String>) {
    list_subobject(destructors, class, levels, names);
    let mut shared = Vec::new();
    virtual_bases(class, levels, &mut shared);
    shared.into_iter().rev().for_each(|base| list_subobject(destructors, base, levels, names));
}

fn virtual_bases<'a>(class: Class<'a>, levels: usize, found: &mut Vec<Class<'a>>) {
    for base in class.bases().filter(|_| levels > 0) {
        let Some(defined) = base.class else { continue };
        virtual_bases(defined, levels - 1, found);
        if base.is_virtual && !found.contains(&defined) {
            found.push(defined);
        }
    }
}

fn list_subobject<'a>(destructors: &Destructors<'a>, class: Class<'a>, levels: usize, names: &mut Vec<String>) {
    let is_trivial = class.node.summary(Special::Destructor).is_some_and(|destructor| !destructor.non_trivial);
    if is_trivial || names.len() > MOST_NAMED {
        return;
    }
    if levels == 0 {
        return names.push("others".to_owned());
    }
    if class.declares(Special::Destructor) && class.node.defaulted(Special::Destructor).is_none() {
        names.push(format!("~{}", class.name()));
    }
    let fields: Vec<_> = class.fields().filter(|field| !class.node.is_union() && !field.name().is_empty()).collect();
    for field in fields.into_iter().rev() {
        if names.len() > MOST_NAMED {
            return;
        }
        match (field.ty(), Class::of_object(field)) {
            (Some(Type::Named { .. }), Some(member)) => {
                let mut own = Vec::new();
                list_whole(destructors, member, levels - 1, &mut own);
                names.extend(own.into_iter().map(|name| format!("{name} of {}", field.name())));
            }
            (Some(ty), _) if destructors.is_loud(&ty) => names.push(format!("that of {}", field.name())),
            _ => {}
        }
    }
    let bases: Vec<_> = class.bases().filter(|base| !base.is_virtual).filter_map(|base| base.class).collect();
    bases.into_iter().rev().for_each(|base| list_subobject(destructors, base, levels - 1, names));
}

pub fn use_after_deletion<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let variable = local_named(Deallocation::of(node)?.node.operand()?)?;
    let is_plain =
        |name: Node<'_>| is_assigned_to(name) || name.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
    let later = use_after(variable, node).filter(|&later| dominates(node, later))?;
    if variable.ty()?.is_reference() || !uses(variable)?.into_iter().all(is_plain) {
        return None;
    }
    let user = later.user()?.0;
    let name = variable.name();
    let (comment, deed) = match user.kind() {
        Kind::CXXDeleteExpr => (format!("undefined: {name} is deleted twice"), "Deleting it again"),
        Kind::MemberExpr | Kind::ArraySubscriptExpr => (format!("undefined: {name} dangles"), "Using it"),
        Kind::UnaryOperator if user.operator() == "*" => (format!("undefined: {name} dangles"), "Using it"),
        _ => return None,
    };
    let note = format!(
        "The `delete` on line {} ended the object's life, and did not make `{name}` null. {deed} is undefined behaviour.",
        line_of(destructors, node)?
    );
    Some(on(user, Rank::Hazard)?.comment(comment).note(note, "basic.life"))
}

/// An object whose destructor would show, and whose address goes nowhere.
pub fn leak<'a>(destructors: &Destructors<'a>, node: Node<'a>) -> Option<Remark> {
    let made = NewExpression::of(node).filter(|made| made.place().is_none())?;
    let class = Class::of_type(&made.allocated()?, node).filter(|class| destructors.is_loud_class(class.node))?;
    let is_dereferenced = |name: Node<'_>| {
        name.user().is_some_and(|(user, _)| {
            user.is(Kind::MemberExpr) && !user.name().starts_with('~') || user.casts(CastKind::ToVoid)
        })
    };
    let holder = node.user().map(|(user, _)| user).filter(|user| user.is(Kind::VarDecl) && user.has_pointer_type());
    let is_lost = node.is_discarded() || uses(holder?)?.into_iter().all(is_dereferenced);
    // A member function may hand `this` on, or delete it.
    let shares_itself = |node: Node<'_>| {
        node.is(Kind::CXXThisExpr)
            && !node.user().is_some_and(|(user, _)| user.is(Kind::MemberExpr) || user.operator() == "*")
    };
    if !is_lost || destructors.cx.facts.nodes().any(|node| !node.is_synthetic() && shares_itself(node)) {
        return None;
    }
    let note = format!(
        "Only `delete` ends the life of what `new` makes: not the end of a pointer's scope, nor that of the program. \
        So this `{}` is never destroyed.",
        class.name()
    );
    Some(
        on(node, Rank::Surprising)?
            .comment("never deleted: no destructor runs")
            .note(note, "basic.stc.dynamic")
            .making_point("leak"),
    )
}
