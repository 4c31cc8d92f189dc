//! Building source maps, and following them back.

use crate::base::report::{Listing, Segment};
use crate::base::span::Span;

impl Listing {
    pub fn unchanged(text: &str) -> Listing {
        let all = Span::new(0, text.len());
        let map = (!text.is_empty()).then_some(Segment { output: all, source: all, rule: None });
        Listing { code: text.to_owned(), map: map.into_iter().collect() }
    }

    /// Appends to the map, joining the last segment if this one continues it.
    pub fn add(&mut self, next: Segment) {
        match self.map.last_mut().filter(|last| last.rule == next.rule) {
            Some(last)
                if if next.rule.is_some() {
                    last.source == next.source
                } else {
                    last.source.end == next.source.start
                } =>
            {
                (last.output, last.source) = (last.output.to(next.output), last.source.to(next.source));
            }
            _ => self.map.push(next),
        }
    }

    pub fn truncate(&mut self, length: usize) {
        self.code.truncate(length);
        self.map.truncate(self.map.partition_point(|segment| segment.output.start < length));
        if let Some(last) = self.map.last_mut() {
            last.source.end -= if last.rule.is_none() { last.output.end - length } else { 0 };
            last.output.end = length;
        }
    }

    pub fn segment_at(&self, offset: usize) -> Option<&Segment> {
        self.map.get(self.map.partition_point(|segment| segment.output.start <= offset).checked_sub(1)?)
    }

    /// The offset in the source that an offset in the code is copied from, or stands for.
    pub fn origin(&self, offset: usize) -> usize {
        self.segment_at(offset).map_or(0, |segment| part_of(segment, Span::empty(offset)).source.start)
    }

    /// The offset in the code of the first copy of a byte of the source.
    pub fn copy_of(&self, offset: usize) -> Option<usize> {
        let copy = self.map.iter().find(|segment| segment.rule.is_none() && segment.source.has(offset))?;
        Some(copy.output.start + offset - copy.source.start)
    }

    pub fn origin_span(&self, span: Span) -> Span {
        if span.is_empty() {
            return Span::empty(self.origin(span.start));
        }
        let end = |offset: usize| self.segment_at(offset).map(|segment| part_of(segment, span).source);
        end(span.start).into_iter().chain(end(span.end - 1)).reduce(Span::to).unwrap_or_default()
    }

    /// Given that its map refers to the code of `earlier`: the same listing, mapped to the source of that.
    pub fn after(self, earlier: &Listing) -> Listing {
        let mut composed = Listing { code: self.code, map: Vec::new() };
        for segment in self.map {
            if segment.rule.is_some() {
                composed.add(Segment { source: earlier.origin_span(segment.source), ..segment });
                continue;
            }
            let first = earlier.map.partition_point(|old| old.output.end <= segment.source.start);
            for old in earlier.map[first..].iter().take_while(|old| old.output.start < segment.source.end) {
                let part = part_of(old, segment.source);
                let start = segment.output.start + part.output.start - segment.source.start;
                composed.add(Segment { output: Span::new(start, start + part.output.len()), ..part });
            }
        }
        composed
    }
}

fn part_of(segment: &Segment, wanted: Span) -> Segment {
    let clamp = |offset: usize| offset.clamp(segment.output.start, segment.output.end);
    let output = Span::new(clamp(wanted.start), clamp(wanted.end));
    let start = segment.source.start + output.start - segment.output.start;
    let source = if segment.rule.is_some() { segment.source } else { Span::new(start, start + output.len()) };
    Segment { output, source, rule: segment.rule }
}
