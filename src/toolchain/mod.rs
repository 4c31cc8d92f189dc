//! The outside programs: Clang, and the examples once they are built.

pub mod compiler;
pub mod example;
pub mod process;
pub mod proof;
pub mod shield;
