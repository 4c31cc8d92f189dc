//! What lowering one example gives. Lines count from 1 within the example.

use serde::{Deserialize, Serialize};

use crate::base::picture::Picture;
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::standard::Standard;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The example as it was read, with pasted no-break spaces made plain. Source spans refer to it.
    pub source: String,
    #[serde(flatten)]
    pub listing: Listing,
    pub status: Status,
    pub standard: Standard,
    /// Such as "Clang 19.1.7"; none when the lowering comes from syntax alone.
    pub compiler: Option<String>,
    /// The rules that changed something, in the order of `steps`.
    pub rules: Vec<RuleName>,
    pub notes: Vec<Note>,
    /// Sugar left in place, with the reason.
    pub kept: Vec<Note>,
    /// The compiler's errors in the original, and its warnings if they were asked for.
    pub diagnostics: Vec<Diagnostic>,
    /// The code after each of `rules` but the last, whose result is `listing`.
    pub steps: Vec<Step>,
    /// The type behind each `auto` of the source and of `listing`.
    pub deduced: Vec<Deduced>,
    /// When nothing was lowered or kept: the other rules that would change the example.
    pub would_apply: Vec<RuleName>,
    /// Whether `explain` was asked for, so that saying nothing means that nothing is notable.
    #[serde(default)]
    pub explains: bool,
    /// The classes that are drawn, in the order of the source.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<Picture>,
    /// What the example did when it was run.
    pub output: Option<Output>,
}

impl Report {
    /// Whether a compiler has accepted the example, and `explain` has found nothing to say.
    pub fn has_nothing_notable(&self) -> bool {
        self.explains && self.is_idle() && self.status <= Status::Compiles
    }

    /// Whether no rule changed, kept or noted anything.
    pub fn is_idle(&self) -> bool {
        self.rules.is_empty() && self.kept.is_empty() && self.notes.iter().all(|note| note.rule.is_none())
    }
}

/// Code, and where each part of it comes from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub code: String,
    /// In order, and covering all of `code`.
    pub map: Vec<Segment>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub output: Span,
    /// For the author's text, the same bytes in the source; for generated text, what it stands for.
    pub source: Span,
    /// The rule that generated it; none for the author's text.
    pub rule: Option<RuleName>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub rule: RuleName,
    #[serde(flatten)]
    pub listing: Listing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Both versions ran; stdout and exit code agree.
    SameOutput,
    /// The original and the lowered code both compile.
    Compiles,
    /// Names or code are missing, or there is no compiler.
    Unchecked,
    /// The compiler rejects the original for a reason of its own.
    Rejected,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::SameOutput => "same-output",
            Status::Compiles => "compiles",
            Status::Unchecked => "unchecked",
            Status::Rejected => "rejected",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    /// None for a note on the example as a whole.
    pub rule: Option<RuleName>,
    pub line: usize,
    /// Plain text, with code between backticks.
    pub text: String,
    /// The part of the source it is about.
    pub source: Span,
    /// The clause of the standard that it rests on, where that is not its rule's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clause: Option<String>,
    /// Whether it states a guess and not a fact.
    pub assumption: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub line: usize,
    pub source: Span,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    Error,
    Warning,
    /// Explains the error or warning before it.
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Deduced {
    /// The `auto` in the source, unless a rule generated it.
    pub source: Option<Span>,
    /// The `auto` in the lowered code, unless a rule replaced it.
    pub output: Option<Span>,
    /// The variable declared with its type, such as `const std::string& name`.
    pub declaration: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Output {
    pub stdout: String,
    pub exit_code: i32,
}
