//! Which destructors show when they run: the example's own that print, or that change something outside their object.

use std::cell::RefCell;
use std::collections::HashMap;

use super::destructors::Destructors;
use crate::facts::{Footprints, Kind, Node, Root};
use crate::types::Type;

#[derive(Default)]
pub struct Loudness<'a> {
    pub footprints: Footprints<'a>,
    classes: RefCell<HashMap<usize, bool>>,
}

impl<'a> Destructors<'a> {
    /// Whether destroying an object of a type may run such a destructor.
    pub fn is_loud(&self, ty: &Type) -> bool {
        match (ty, self.class(ty)) {
            (Type::Array { of, .. }, _) => self.is_loud(of),
            (_, Some(class)) => self.is_loud_class(class),
            _ if ty.is_container() || ty.is_library_class("unique_ptr shared_ptr") => {
                let deleter = ty.arguments().get(1).filter(|_| !ty.is_container()).and_then(|ty| self.class(ty));
                let mut calls = deleter.into_iter().flat_map(|class| class.children_of(Kind::CXXMethodDecl));
                ty.arguments().iter().any(|held| self.is_loud(held)) || calls.any(|call| self.shows(call))
            }
            _ => false,
        }
    }

    pub fn is_loud_class(&self, class: Node<'a>) -> bool {
        if let Some(&known) = self.loudness.classes.borrow().get(&class.key()) {
            return known;
        }
        // A node of a list holds a pointer to its own class.
        self.loudness.classes.borrow_mut().insert(class.key(), false);
        let fields = class.children_of(Kind::FieldDecl).filter(|_| !class.is_union()).filter_map(Node::ty);
        let mut parts = class.direct_bases().filter_map(|base| base.resolved).chain(fields);
        let is_loud = class.children_of(Kind::CXXDestructorDecl).any(|destructor| self.shows(destructor))
            || parts.any(|part| self.is_loud(&part));
        self.loudness.classes.borrow_mut().insert(class.key(), is_loud);
        is_loud
    }

    fn shows(&self, function: Node<'a>) -> bool {
        let footprint = self.loudness.footprints.of_function(function);
        footprint.iter().any(|access| access.changes() && access.place.root != Root::This)
    }
}
