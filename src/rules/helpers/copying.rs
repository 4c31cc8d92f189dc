//! What copying an object involves.

use crate::base::word_list::is_among;
use crate::facts::{Class, Node, Special};
use crate::rulekit::Context;
use crate::types::Type;

/// How many of the types in an object are looked at.
const MOST_PARTS: usize = 32;

/// The library's classes that copy all they hold, on the heap or in themselves.
const CONTAINERS: &str = "basic_string string vector deque list map set multimap multiset unordered_map unordered_set";
const HOLDERS: &str = "pair tuple array optional";

/// A type, and those of the objects that are copied with it.
fn parts(whole: Type, near: Node<'_>) -> Vec<Type> {
    let mut found = vec![whole];
    for index in 0..MOST_PARTS {
        let Some(ty) = found.get(index) else { break };
        let inner: Vec<Type> = match (ty, Class::of_type(ty, near)) {
            (Type::Array { of, .. }, _) => vec![*of.clone()],
            (_, Some(class)) if has_own_copy_constructor(class) => Vec::new(),
            (_, Some(class)) => {
                let bases = class.node.direct_bases().filter_map(|base| base.resolved);
                bases.chain(class.fields().filter_map(Node::ty)).collect()
            }
            _ if is_among(CONTAINERS, ty.name()) || is_among(HOLDERS, ty.name()) => ty.arguments().to_vec(),
            _ => Vec::new(),
        };
        found.extend(inner);
    }
    found.truncate(MOST_PARTS);
    found
}

fn has_own_copy_constructor(class: Class<'_>) -> bool {
    let constructor = class.special_member(Special::CopyConstructor);
    constructor.is_some_and(|found| !found.node.has_default_body() && !found.node.is_written_as_deleted())
}

/// The first class whose hand-written copy constructor runs when an object of a type is copied.
pub fn traced_class<'a>(ty: Type, near: Node<'a>) -> Option<Class<'a>> {
    let mut classes = parts(ty, near).into_iter().filter_map(|part| Class::of_type(&part, near));
    classes.find(|&class| has_own_copy_constructor(class))
}

/// Whether a copy duplicates a string or a container.
pub fn is_costly(ty: Type, near: Node<'_>) -> bool {
    parts(ty, near).iter().any(|part| is_among(CONTAINERS, part.name()) && Class::of_type(part, near).is_none())
}

/// Whether a copy is another owner of a shared object, and the example counts owners.
pub fn has_counted_owner(cx: &Context<'_>, ty: &Type) -> bool {
    ty.name() == "shared_ptr" && cx.syntax.mentions("use_count")
}
