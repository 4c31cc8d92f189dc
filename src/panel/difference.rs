//! Where the lowerings under two standards differ.

use std::collections::HashSet;

use similar::{Algorithm, DiffTag};

/// The lines of each, from 0, that the other lacks. An extra block indents its body without changing it, so
/// indentation does not count.
pub fn differing_lines(one: &str, other: &str) -> [HashSet<usize>; 2] {
    let [one, other] = [one, other].map(|code| code.lines().map(str::trim).collect::<Vec<_>>());
    let mut differing = [HashSet::new(), HashSet::new()];
    for change in similar::capture_diff_slices(Algorithm::Myers, &one, &other) {
        if change.tag() != DiffTag::Equal {
            differing[0].extend(change.old_range());
            differing[1].extend(change.new_range());
        }
    }
    differing
}
