//! What several rules share.

pub mod array_copy;
pub mod changes;
pub mod comments;
pub mod copying;
pub mod instances;
pub mod known_value;
mod labels;
pub mod pictures;
pub mod program;
pub mod resolution;
pub mod sites;
pub mod survey;
pub mod unanimous;
pub mod unset;
