//! An mdBook preprocessor that shows what the C++ compiler sees.
//!
//! The command line is the interface. The library offers only its entry point.

mod book;
mod cache;
mod cli;
mod compiler;
mod decode;
mod engine;
mod example;
mod facts;
mod findings;
mod highlight;
mod library;
mod limits;
mod message;
mod panel;
mod process;
mod proof;
mod report;
mod rule_list;
mod rules;
mod scaffold;
mod shield;
mod span;
mod standard;
mod suggest;
mod syntax;
mod types;
mod user_cache;
mod wording;

pub use cli::main;
