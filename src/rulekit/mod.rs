//! What a rule is, and all that it may use. Nothing here knows a particular rule's code.

mod authorship;
mod blocks;
mod code;
mod context;
mod draft;
mod naming;
mod objection;
mod operands;
mod plan;
mod questions;
mod remark;
mod rewrite;
mod rule;
mod spelling;

pub(crate) use code::code;
pub use code::{Code, Piece};
pub use context::{Context, Setting};
pub use draft::Draft;
pub use objection::Objection;
pub use plan::{Faults, Plan};
pub use questions::{Inquiry, Spot};
pub use remark::{Decision, Rank, Remark, Remarks, Side};
pub use rewrite::{Annotation, Rewrite, Target};
pub use rule::{Action, Difference, Rule};
