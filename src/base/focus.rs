//! The lines of an example that its author is talking about.

use std::ops::RangeInclusive;

/// Without any range, the whole example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Focus {
    ranges: Vec<RangeInclusive<usize>>,
}

impl Focus {
    pub fn has(&self, line: usize) -> bool {
        self.ranges.is_empty() || self.ranges.iter().any(|range| range.contains(&line))
    }
}
