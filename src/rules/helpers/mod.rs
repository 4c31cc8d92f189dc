//! What several rules share.

pub mod array_copy;
pub mod comments;
pub mod program;
pub mod resolution;
pub mod sites;
pub mod unset;
