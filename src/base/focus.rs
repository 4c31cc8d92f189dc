//! The lines of an example that its author is talking about.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::base::suggest::Mistake;

/// Without any range, the whole example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Focus {
    ranges: Vec<RangeInclusive<usize>>,
}

impl Focus {
    pub fn has(&self, line: usize) -> bool {
        self.ranges.is_empty() || self.ranges.iter().any(|range| range.contains(&line))
    }

    pub fn last_line(&self) -> Option<usize> {
        self.ranges.iter().map(|range| *range.end()).max()
    }
}

/// Lines and ranges joined by `+`, as in `4-6+9`.
impl FromStr for Focus {
    type Err = Mistake;

    fn from_str(list: &str) -> Result<Focus, Mistake> {
        let mistake = |problem: String| Mistake::new(problem, "write lines and ranges from 1, as in `focus=4-6+9`");
        let line = |word: &str| match word.trim().parse() {
            Ok(line @ 1..) => Ok(line),
            _ => Err(mistake(format!("`{word}` in `focus` is no line number"))),
        };
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let range = line(first)?..=line(last)?;
            if range.is_empty() { Err(mistake(format!("`{part}` in `focus` runs backwards"))) } else { Ok(range) }
        };
        Ok(Focus { ranges: list.split(['+', ',']).map(range).collect::<Result<_, _>>()? })
    }
}
