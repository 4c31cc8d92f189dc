//! The parts of the standard library that an installed one may lack.

use crate::base::standard::Standard;

#[derive(Clone, Copy, Debug)]
pub struct Feature {
    pub standard: Standard,
    /// The first version of libstdc++ that has it.
    pub libstdcxx: Option<u32>,
}

/// `name` is spelled as in `newer.txt`.
pub fn feature(name: &str) -> Option<Feature> {
    let lines = include_str!("newer.txt").lines().filter(|line| !line.starts_with('#'));
    let mut words = lines.map(str::split_whitespace).find(|words| words.clone().any(|word| word == name))?;
    let standard = words.next()?.parse().ok()?;
    let version: u32 = words.next()?.parse().ok()?;
    Some(Feature { standard, libstdcxx: (version > 0).then_some(version) })
}
