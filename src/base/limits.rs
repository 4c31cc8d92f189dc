//! The bounds on one example, all well above real use.

use std::time::Duration;

pub const SNIPPET_BYTES: usize = 256 * 1024;
/// The size of a lowering, which macros and nesting can multiply.
pub const LOWERED_BYTES: usize = 8 << 20;
/// Brackets or statements inside each other. Clang's own bound on brackets is 256.
pub const NESTING_DEPTH: usize = 200;
pub const COMPILER_TIME: Duration = Duration::from_secs(30);
pub const COMPILER_MEMORY_BYTES: u64 = 4 << 30;
/// The size of the syntax tree that the compiler prints.
pub const COMPILER_OUTPUT_BYTES: usize = 512 << 20;
pub const PROGRAM_TIME: Duration = Duration::from_secs(5);
pub const PROGRAM_MEMORY_BYTES: u64 = 1 << 30;
pub const PROGRAM_OUTPUT_BYTES: usize = 1 << 20;
