//! What to say about a mistyped name.

use std::fmt;

/// A word that we cannot use, and what to write in its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub problem: String,
    pub help: String,
}

impl Mistake {
    pub fn new(problem: impl Into<String>, help: impl Into<String>) -> Mistake {
        Mistake { problem: problem.into(), help: help.into() }
    }

    /// Suggests the nearest of `known`, or lists them all if none is near.
    pub fn unknown(kind: &str, word: &str, known: &[&str]) -> Mistake {
        let help = match nearest(word, known) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("expected one of `{}`", known.join("`, `")),
        };
        Mistake::new(format!("unknown {kind} `{word}`"), help)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.problem, self.help)
    }
}

impl std::error::Error for Mistake {}

/// The candidate that `word` is a slip for: as in rustc, one edit is allowed for every three letters.
pub fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let fold = |name: &str| name.to_lowercase().replace('_', "-");
    let word = fold(word);
    let distances = candidates.iter().map(|&name| (strsim::osa_distance(&word, &fold(name)), name));
    let near = distances.filter(|(distance, name)| *distance <= name.len().max(3) / 3);
    near.min_by_key(|&(distance, _)| distance).map(|(_, name)| name)
}
