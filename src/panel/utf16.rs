//! Reports count UTF-8 bytes; the page's script counts UTF-16 units.

use crate::base::span::Span;

pub struct Utf16 {
    /// For each byte and for the end, the units before it.
    units: Vec<usize>,
}

impl Utf16 {
    pub fn new(text: &str) -> Utf16 {
        let (mut units, mut count) = (Vec::with_capacity(text.len() + 1), 0);
        for c in text.chars() {
            units.extend(std::iter::repeat_n(count, c.len_utf8()));
            count += c.len_utf16();
        }
        units.push(count);
        Utf16 { units }
    }

    pub fn span(&self, span: Span) -> [usize; 2] {
        [span.start, span.end].map(|offset| self.units[offset.min(self.units.len() - 1)])
    }
}
