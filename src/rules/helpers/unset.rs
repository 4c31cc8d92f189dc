//! The members to which a constructor gives no value, [class.base.init].

use std::collections::HashMap;

use super::program::Program;
use crate::facts::{CastKind, Class, Construction, Function, Initializer, Kind, Node, Origin, Subobject};

/// Bounds the walk into members of members.
const MOST_CONSTRUCTORS: usize = 32;

/// The scalar members, also of bases and members, that a construction leaves as it finds them.
pub fn unset_members<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Vec<Node<'a>> {
    let mut budget = MOST_CONSTRUCTORS;
    left_by(program, construction, &mut budget).unwrap_or_default()
}

fn left_by<'a>(program: &Program<'_, 'a>, construction: Construction<'a>, budget: &mut usize) -> Option<Vec<Node<'a>>> {
    *budget = budget.checked_sub(1)?;
    let class = construction.class().filter(|class| !class.node.has_variant_members())?;
    let declared = construction.constructor()?;
    let Some(constructor) = program.calls.definition(declared) else {
        // Clang does not always define a trivial one.
        let is_trivial = declared.node.has_default_body() && construction.transfer().is_none();
        let is_left =
            |field: &Node<'a>| !field.has_default_member_initializer() && field.ty().is_some_and(|ty| ty.is_scalar());
        return is_trivial.then(|| class.fields().filter(is_left).collect());
    };
    if construction.transfer().is_some() && constructor.node.has_default_body() {
        return None;
    }
    let mut unset = without_initializer(class, constructor);
    for initializer in Initializer::all_of(constructor) {
        let inner = Construction::of(initializer.value.unwrapped()).filter(|inner| !inner.zeroes_first());
        let is_followed = initializer.origin == Origin::Implicit || initializer.member().is_none();
        let left = inner.filter(|_| is_followed).and_then(|inner| left_by(program, inner, budget));
        unset.extend(left.into_iter().flatten());
    }
    // Whatever the constructor does with `this`, beyond naming a scalar member, may set any member.
    for this in constructor.node.subtree().filter(|node| node.is(Kind::CXXThisExpr)) {
        let member = this.user()?.0.target().filter(|member| member.is(Kind::FieldDecl))?;
        let holder = Class::of_object(member);
        unset.retain(|&field| field != member && holder.is_none_or(|_| field.parent() == Some(class.node)));
    }
    Some(unset)
}

/// The class's own members for which a constructor has no initializer, not even an implicit one.
pub fn without_initializer<'a>(class: Class<'a>, constructor: Function<'a>) -> Vec<Node<'a>> {
    let parts: Vec<_> = Initializer::all_of(constructor).map(|initializer| initializer.subobject).collect();
    let is_left = |field: &Node<'a>| !field.name().is_empty() && !parts.contains(&Subobject::Member(*field));
    let is_known = !parts.contains(&Subobject::Whole) && !class.node.has_variant_members();
    class.fields().filter(|field| is_known && is_left(field)).collect()
}

/// Tells which members the example reads and never assigns, so that their initial value is what counts.
pub struct MemberUses {
    is_only_read: HashMap<usize, bool>,
}

impl MemberUses {
    pub fn of(program: &Program<'_, '_>) -> MemberUses {
        let mut is_only_read = HashMap::new();
        for access in program.nodes().filter(|node| node.is(Kind::MemberExpr)) {
            if let Some(member) = access.target() {
                *is_only_read.entry(member.key()).or_insert(true) &= is_read(access);
            }
        }
        MemberUses { is_only_read }
    }

    pub fn depends_on_initial_value(&self, member: Node<'_>) -> bool {
        self.is_only_read.get(&member.key()) == Some(&true)
    }
}

/// Whether the value of an lvalue, or of an element of it, is used.
pub fn is_read(place: Node<'_>) -> bool {
    let Some(user) = place.parent() else { return false };
    let is_on_the_way =
        user.casts(CastKind::ArrayToPointerDecay) || matches!(user.kind(), Kind::ParenExpr | Kind::ArraySubscriptExpr);
    match is_on_the_way {
        true => is_read(user),
        false => {
            let updates = user.is(Kind::CompoundAssignOperator) || matches!(user.operator(), "++" | "--");
            user.casts(CastKind::LValueToRValue) || updates
        }
    }
}
