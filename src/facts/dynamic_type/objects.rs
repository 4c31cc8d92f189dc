//! The objects that an expression may stand for.

use crate::facts::Class;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Complete,
    /// A constructor of the class is running, be it for the base of a larger object: [class.cdtor].
    Constructing,
    Destroying,
}

#[derive(Clone, Copy, PartialEq)]
pub struct DynamicObject<'a> {
    pub class: Class<'a>,
    pub stage: Stage,
    /// The derived class of the object of which it is a partial copy.
    pub sliced_from: Option<Class<'a>>,
}

#[derive(Clone, Default)]
pub struct DynamicObjects<'a> {
    pub objects: Vec<DynamicObject<'a>>,
    pub may_be_null: bool,
}

impl<'a> DynamicObjects<'a> {
    pub(super) const NULL: DynamicObjects<'a> = DynamicObjects { objects: Vec::new(), may_be_null: true };

    pub(super) fn one(class: Class<'a>, stage: Stage, sliced_from: Option<Class<'a>>) -> DynamicObjects<'a> {
        DynamicObjects { objects: vec![DynamicObject { class, stage, sliced_from }], may_be_null: false }
    }

    pub(super) fn complete(class: Class<'a>) -> DynamicObjects<'a> {
        DynamicObjects::one(class, Stage::Complete, None)
    }

    pub(super) fn and(mut self, other: DynamicObjects<'a>) -> DynamicObjects<'a> {
        self.may_be_null |= other.may_be_null;
        for object in other.objects {
            if !self.objects.contains(&object) {
                self.objects.push(object);
            }
        }
        self
    }

    /// The object, if all are of one class.
    pub fn only(&self) -> Option<DynamicObject<'a>> {
        let first = *self.objects.first()?;
        self.objects.iter().all(|other| other.class == first.class).then_some(first)
    }
}
