//! Collects the items that an example needs, and those that they need in turn.

use std::collections::HashSet;

use super::Lender;
use super::names::Completed;

/// Keeps a chain of dependencies from the stack's end.
const MOST_LOANS: usize = 200;

pub(super) struct Gathering<'a> {
    lender: &'a Lender,
    /// The names that the example declares itself.
    own: &'a HashSet<&'a str>,
    seen: HashSet<usize>,
    /// Each item comes after those that it needs.
    pub order: Vec<usize>,
}

impl<'a> Gathering<'a> {
    pub fn new(lender: &'a Lender, own: &'a HashSet<&'a str>) -> Gathering<'a> {
        Gathering { lender, own, seen: HashSet::new(), order: Vec::new() }
    }

    pub fn take_name(&mut self, name: &str) {
        let declarations = self.lender.declarations.get(name).filter(|_| !self.own.contains(name));
        declarations.into_iter().flatten().for_each(|&index| self.take(index));
    }

    fn take(&mut self, index: usize) {
        if self.seen.len() < MOST_LOANS && !self.seen.contains(&index) {
            self.seen.insert(index);
            self.lender.items[index].needs.iter().for_each(|name| self.take_name(name));
            self.order.push(index);
        }
    }

    /// The members and operators of the borrowed classes: of each the last, unless the example has its own.
    pub fn take_members(&mut self, own_members: &[Completed]) {
        let mut taken: Vec<(&Completed, Option<usize>)> = own_members.iter().map(|member| (member, None)).collect();
        for (index, item) in self.lender.items.iter().enumerate().rev() {
            let Some(completed) = &item.completes else { continue };
            let is_borrowed = |class: &String| {
                let mut definitions = self.lender.declarations.get(class).into_iter().flatten();
                definitions.any(|&definition| definition < index && self.seen.contains(&definition))
            };
            let is_replaced = taken.iter().any(|&(other, block)| other == completed && block != Some(item.block));
            let needs_own =
                item.needs.iter().any(|name| self.own.contains(name.as_str()) && completed.classes.contains(name));
            if completed.classes.iter().any(is_borrowed) && !is_replaced && !needs_own {
                taken.push((completed, Some(item.block)));
                self.take(index);
            }
        }
    }
}
