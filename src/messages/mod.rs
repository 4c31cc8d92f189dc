//! What the author is told on the terminal.

pub mod findings;
pub mod message;
