//! How many compiles a pass may spend on finding the very rewrite at fault.

use std::cell::Cell;

/// How carefully objections are traced to rewrites. A pass only ever grows less careful.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Care {
    /// Only the first objection counts, since later ones often follow from it.
    FirstObjection,
    EveryObjection,
    /// Every suspect is withdrawn, and its rule may offer no other form.
    EverySuspect,
    /// Every rewrite is withdrawn.
    Exhausted,
}

const COMPILES_FOR_EACH_CARE: [(usize, Care); 3] =
    [(10, Care::FirstObjection), (40, Care::EveryObjection), (80, Care::EverySuspect)];

#[derive(Default)]
pub(super) struct Budget {
    compiles: Cell<usize>,
    is_forfeit: Cell<bool>,
}

impl Budget {
    pub fn spend_compile(&self) {
        self.compiles.set(self.compiles.get() + 1);
    }

    /// After a limit has stopped the compiler, each further try would take as long.
    pub fn forfeit(&self) {
        self.is_forfeit.set(true);
    }

    pub fn care(&self) -> Care {
        let affordable = |&(most, _): &(usize, Care)| self.compiles.get() <= most && !self.is_forfeit.get();
        COMPILES_FOR_EACH_CARE.into_iter().find(affordable).map_or(Care::Exhausted, |(_, care)| care)
    }
}
