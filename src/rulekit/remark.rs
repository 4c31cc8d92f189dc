//! What a rule says about the example as written. A remark changes no code, and so costs no compile.

use crate::base::picture::Picture;
use crate::base::span::Span;

/// How much a finding deserves the reader's attention. All but `Routine` are notable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// Shown only when its rule is named.
    Routine,
    /// It selects which of the example's own functions runs, in the way that most readers expect.
    Selecting,
    /// A competent reader could well predict otherwise.
    Surprising,
    /// A bug, or undefined behaviour.
    Hazard,
}

/// The question that a remark answers. Under `explain`, only one rule answers a question about one construct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Which function a call runs. The subject is the whole call.
    Callee,
    /// Whether an object is copied, moved, sliced or built in place.
    Copy,
    /// What a name or declaration means.
    Meaning,
    Conversion,
    /// A value, or the lack of one.
    Value,
    Order,
    Lifetime,
}

/// Where a comment goes, relative to the subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// Lines before the statement that starts there.
    Before,
    /// At the end of the line on which the subject starts, or above it if there is no room.
    Beside,
    /// Lines after the statement that ends there.
    After,
    /// Lines before the closing brace with which the subject ends.
    Last,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    /// In the author's text.
    pub subject: Span,
    pub rank: Rank,
    pub side: Side,
    /// What happens, without the `//`.
    pub comment: Vec<String>,
    /// Why, with code between backticks.
    pub note: Option<String>,
    pub clause: Option<&'static str>,
    pub decision: Option<Decision>,
    /// Of a rule's remarks that make one point, only the first keeps its note.
    pub point: Option<String>,
    pub assumption: bool,
    /// The classes whose pictures `explain` shows with it.
    pub pictured: Vec<String>,
}

impl Remark {
    pub fn new(subject: Span, rank: Rank) -> Remark {
        Remark {
            subject,
            rank,
            side: Side::Beside,
            comment: Vec::new(),
            note: None,
            clause: None,
            decision: None,
            point: None,
            assumption: false,
            pictured: Vec::new(),
        }
    }

    /// A few words beside the code.
    pub fn comment(self, words: impl Into<String>) -> Remark {
        self.lines(Side::Beside, vec![words.into()])
    }

    pub fn lines(self, side: Side, comment: Vec<String>) -> Remark {
        Remark { side, comment, ..self }
    }

    /// A sentence or two, and the stable name of the clause that they rest on.
    pub fn note(self, text: impl Into<String>, clause: &'static str) -> Remark {
        Remark { note: Some(text.into()), clause: Some(clause), ..self }
    }

    pub fn about(self, decision: Decision) -> Remark {
        Remark { decision: Some(decision), ..self }
    }

    pub fn making_point(self, point: impl Into<String>) -> Remark {
        Remark { point: Some(point.into()), ..self }
    }

    pub fn picturing(mut self, class: String) -> Remark {
        self.pictured.push(class);
        self
    }

    /// Marks the note as a guess.
    pub fn assumed(self) -> Remark {
        Remark { assumption: true, ..self }
    }
}

/// What one rule has found.
#[derive(Default)]
pub struct Remarks {
    pub found: Vec<Remark>,
    pub kept: Vec<(Span, String)>,
    pub pictures: Vec<Picture>,
}

impl Remarks {
    /// The instantiations of a template often give the same remark, which is taken once.
    pub fn add(&mut self, remark: Remark) {
        if !self.found.contains(&remark) {
            self.found.push(remark);
        }
    }

    /// It shows when the rule is named, and under `explain` with a remark that is [`Remark::picturing`] it.
    pub fn draw(&mut self, picture: Picture) {
        self.pictures.push(picture);
    }

    /// Says why something that the rule covers goes unexplained. It shows only when the rule is named.
    pub fn keep(&mut self, span: Span, reason: impl Into<String>) {
        self.kept.push((span, reason.into()));
    }
}

impl Extend<Remark> for Remarks {
    fn extend<I: IntoIterator<Item = Remark>>(&mut self, remarks: I) {
        remarks.into_iter().for_each(|remark| self.add(remark));
    }
}
