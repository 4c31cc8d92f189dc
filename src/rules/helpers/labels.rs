//! Says in which instantiations a remark holds.

use super::comments;
use crate::facts::Node;
use crate::rulekit::{Context, Remark};

/// Names one instantiation in the note alone.
pub fn noting(remark: Remark, instantiation: &str) -> Remark {
    let note = remark.note.as_ref().map(|note| format!("In `{instantiation}`: {note}"));
    Remark { note, ..remark }
}

/// Names one instantiation in the note and in each line of the comment.
pub fn within(remark: Remark, instantiation: &str) -> Remark {
    let comment = remark.comment.iter().map(|words| format!("in {instantiation}: {words}")).collect();
    Remark { comment, ..noting(remark, instantiation) }
}

/// Names the instantiations that some nodes are in: in the note, and before `punctuation` at the comment's start.
pub fn within_those_of(cx: &Context<'_>, mut remark: Remark, nodes: &[Node<'_>], punctuation: char) -> Remark {
    let names = comments::instantiations(cx, nodes);
    if let Some(first) = remark.comment.first_mut() {
        *first = format!("in {}{punctuation} {first}", names.replace('`', ""));
    }
    remark.note = remark.note.map(|note| format!("In {names}: {note}"));
    remark
}
