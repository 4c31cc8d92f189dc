//! What the suites share.

mod book;
mod command;
mod html;
mod tools;

pub use book::{Book, LOOP, block, preprocessor_input};
pub use command::{BINARY, Ran, desugar, eventually, isolated, lower, run, run_with_input};
pub use html::Page;
pub use tools::{Tool, clang_version, run_suites, trial};

/// Makes a trial of each function, named after it: `trials![needs &[Tool::Clang] => one, another]`.
macro_rules! trials {
    (needs $tools:expr => $($test:ident),+ $(,)?) => {
        vec![$($crate::support::trial(stringify!($test), $tools, $test)),+]
    };
}
pub(crate) use trials;
