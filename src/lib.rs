//! An mdBook preprocessor that shows what the C++ compiler sees.

mod compiler;
mod example;
mod highlight;
mod limits;
mod panel;
mod process;
mod report;
mod rules;
mod span;
mod standard;
