//! Keeps one example from ending the process.

use std::panic::{self, AssertUnwindSafe};
use std::thread;

use crate::toolchain::compiler::Clang;
use crate::toolchain::example::{self, Lowered, Options, Refusal};

/// Room for the compiler's tree, which is as deep as an expression is long. Only the part in use takes memory.
const STACK_BYTES: usize = 256 << 20;

pub fn lower(source: &str, options: &Options, clang: Option<&Clang>) -> Result<Lowered, Refusal> {
    on_deep_stack(|| shielded(|| example::lower(source, options, clang)))
}

/// Turns a panic into a refusal of the example.
pub fn shielded<T>(work: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    let bug = |_| Err(Refusal { line: 1, reason: "it hit a bug in mdbook-desugar".to_owned() });
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(bug)
}

/// Runs `work` on a stack of `STACK_BYTES`, or on the caller's where the system grants no such thread.
fn on_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_refusal() {
        let refusal = shielded::<()>(|| panic!("on purpose")).unwrap_err();
        assert!(refusal.reason.contains("bug"));
    }
}
