//! An mdBook preprocessor that shows what the C++ compiler sees.
//!
//! The command line is the interface. The library offers only its entry point.
//! Each folder is a layer; `docs/architecture.md` gives their order.

mod base;
mod book;
mod cache;
mod cli;
mod engine;
mod facts;
mod library;
mod messages;
mod panel;
mod rulekit;
mod rules;
mod scaffold;
mod syntax;
mod toolchain;
mod types;

pub use cli::main;
