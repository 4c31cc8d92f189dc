//! The calls that are bound when the program is compiled.
//!
//! ```cpp
//! ticket.price();  // not virtual: calls Ticket::price()
//! ```

use super::{Scene, dispatch};
use crate::base::span::Span;
use crate::base::wording::capitalized;
use crate::facts::{Binary, Call, Class, DynamicObjects, Function, Kind, Likeness, Node, likeness, namesakes};
use crate::rulekit::{Decision, Rank, Remark};

/// A call of one of the example's member functions.
pub struct MemberCall<'a> {
    pub call: Call<'a>,
    pub span: Span,
    pub object: Node<'a>,
    /// The function that lookup and overload resolution find.
    pub named: Function<'a>,
    pub static_class: Class<'a>,
    pub referents: Option<DynamicObjects<'a>>,
    pub is_through_member_pointer: bool,
}

impl MemberCall<'_> {
    pub fn remark(&self, rank: Rank, comment: String) -> Remark {
        Remark::new(self.span, rank).comment(comment).about(Decision::Callee)
    }
}

pub fn remark<'a>(scene: &Scene<'a>, node: Node<'a>, span: Span) -> Option<Remark> {
    let call = read(scene, Call::of(node)?, span)?;
    let is_virtual = scene.hierarchy.is_virtual(call.named)?;
    if !is_virtual {
        let is_covered = scene.hierarchy.has_relatives(call.static_class) && !call.named.node.is_implicit();
        return is_covered.then(|| not_virtual(scene, &call));
    }
    if is_qualified(scene, &call) {
        return Some(qualified(scene, &call));
    }
    if call.named.node.is_final() || call.static_class.node.is_final() {
        return closed(scene, &call);
    }
    if call.object.bare().names_an_object() && !call.is_through_member_pointer {
        return on_object(scene, &call);
    }
    dispatch::remark(scene, &call)
}

fn read<'a>(scene: &Scene<'a>, call: Call<'a>, span: Span) -> Option<MemberCall<'a>> {
    let member_pointer = Binary::of(call.callee);
    let (object, named) = match member_pointer {
        Some(access) => (access.left, pointed_function(access.right)?),
        None => (call.object()?, call.function()?),
    };
    let named = named.first_declaration();
    let static_class = object.bare().class_behind()?;
    let is_sound = |referents: &DynamicObjects<'a>| {
        referents.objects.iter().all(|found| scene.hierarchy.is_or_derives(found.class, static_class))
    };
    let referents = scene.objects(object).filter(is_sound);
    let is_through_member_pointer = member_pointer.is_some();
    Some(MemberCall { call, span, object, named, static_class, referents, is_through_member_pointer })
}

/// The function of `&Class::function`, or of a variable that is given that value and only read.
fn pointed_function(pointer: Node<'_>) -> Option<Function<'_>> {
    let written = pointer.bare();
    let is_only_read = |variable: &Node<'_>| variable.uses().all(|name| name.parent().is_some_and(Node::is_wrapper));
    let address = match written.target().filter(|target| target.is(Kind::VarDecl)) {
        Some(variable) => Some(variable).filter(is_only_read)?.initializer()?.bare(),
        None => written,
    };
    Function::of(address.operand().filter(|_| address.operator() == "&")?.bare().target()?)
}

fn is_qualified(scene: &Scene<'_>, call: &MemberCall<'_>) -> bool {
    let Some(access) = call.call.callee.spelled_span().filter(|_| call.call.callee.is(Kind::MemberExpr)) else {
        return false;
    };
    let object = call.object.bare();
    let written_object = call.object.unwrapped().spelled_span().filter(|_| !object.is_implicit());
    let member = Span::new(written_object.map_or(access.start, |object| object.end), access.end);
    scene.cx.syntax.is_qualified_member(member)
}

fn not_virtual<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Remark {
    let callee = scene.function(call.named);
    let comment = format!("not virtual: calls {callee}");
    let Some(hider) = hider(scene, call).filter(|_| !is_qualified(scene, call)) else {
        return call.remark(Rank::Routine, comment);
    };
    let rival = scene.function(hider);
    let is_virtual_below = scene.hierarchy.is_virtual(hider) == Some(true);
    let aside = if is_virtual_below { " Its `virtual` does not reach up to the base." } else { "" };
    let (rank, although) = match &call.referents {
        Some(referents) => (Rank::Surprising, format!(", although {}", scene.identify(call.object, referents))),
        None => (Rank::Selecting, ", whatever the class of the object".to_owned()),
    };
    let note = format!(
        "`{callee}` is not virtual, so the static type `{}` decides the call{although}. \
         `{rival}` only hides it.{aside}",
        scene.class(call.static_class)
    );
    call.remark(rank, comment).note(note, "expr.call").making_point(format!("hidden {callee}"))
}

/// A function of the same signature in a derived class that the object may have.
fn hider<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Option<Function<'a>> {
    let hierarchy = scene.hierarchy;
    let classes: Vec<Class<'a>> = match &call.referents {
        Some(referents) => referents.objects.iter().flat_map(|found| hierarchy.with_ancestors(found.class)).collect(),
        None => hierarchy.descendants(call.static_class).collect(),
    };
    let below = classes.into_iter().filter(|&class| hierarchy.derives(class, call.static_class));
    let mut declared = below.flat_map(|class| namesakes(class, call.named));
    declared.find(|&other| !other.node.is_implicit() && likeness(other, call.named) == Likeness::Same)
}

fn qualified<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Remark {
    let callee = scene.function(call.named);
    let overriders = scene.hierarchy.overriders(call.named);
    let caller = call.call.node.function().and_then(Function::of).map(Function::first_declaration);
    // An overrider that extends its base's function is the everyday use.
    let extends_base = caller.is_some_and(|caller| overriders.contains(&caller));
    let is_pure = call.named.node.is_pure_virtual();
    let rank = if is_pure || !extends_base && !overriders.is_empty() { Rank::Selecting } else { Rank::Routine };
    let aside = if is_pure { " A pure virtual function may have a body, and is reached in this way." } else { "" };
    let note = format!("A qualified name turns off the virtual call: `{callee}` runs, whatever overrides it.{aside}");
    call.remark(rank, format!("qualified: calls {callee}")).note(note, "class.virtual").making_point("qualified")
}

fn closed<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Option<Remark> {
    let runner = scene.hierarchy.final_overrider(call.static_class, call.named)?;
    let callee = scene.function(runner);
    let subject = if call.named.node.is_final() { callee.clone() } else { scene.class(call.static_class) };
    let note = format!("`{subject}` is `final`, so nothing can override the function, and the call is bound now.");
    let remark = call.remark(Rank::Routine, format!("final: calls {callee}"));
    Some(remark.note(note, "class.virtual").making_point("final"))
}

fn on_object<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Option<Remark> {
    let runner = scene.hierarchy.final_overrider(call.static_class, call.named)?;
    let callee = scene.function(runner);
    let object = capitalized(&scene.mention(call.object));
    let class = scene.a(call.static_class);
    let sliced_from = call.referents.as_ref().and_then(DynamicObjects::only).and_then(|found| found.sliced_from);
    let overrides_it = |&whole: &Class<'a>| scene.hierarchy.final_overrider(whole, call.named) != Some(runner);
    let comment = format!("bound now: calls {callee}");
    Some(match sliced_from.filter(overrides_it) {
        Some(whole) => {
            let note = format!(
                "{object} is not a reference but {class} of its own, even when copied from {}, so `{callee}` runs.",
                scene.a(whole)
            );
            call.remark(Rank::Surprising, comment).note(note, "class.virtual")
        }
        None => {
            let note = format!("{object} is {class} itself, not a reference, so the function is known now.");
            call.remark(Rank::Routine, comment).note(note, "class.virtual").making_point("object")
        }
    })
}
