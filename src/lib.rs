//! An mdBook preprocessor that shows what the C++ compiler sees.
//!
//! The command line is the interface. The library offers only its entry point.

mod book;
mod cache;
mod cli;
mod compiler;
mod decode;
mod example;
mod findings;
mod highlight;
mod limits;
mod message;
mod panel;
mod process;
mod proof;
mod report;
mod rule_list;
mod rules;
mod shield;
mod span;
mod standard;
mod suggest;
mod user_cache;

pub use cli::main;
