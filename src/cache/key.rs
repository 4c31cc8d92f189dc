//! Everything that a result depends on.

use sha2::{Digest as _, Sha256};

use super::LocalHeaders;
use crate::toolchain::example::Options;

#[derive(PartialEq)]
pub struct Key {
    name: String,
    /// The digest of the headers outside the book, which another machine may not have.
    outside: String,
}

impl Key {
    pub fn new(source: &str, options: &Options, headers: &LocalHeaders) -> Key {
        // Spelled out, so that a new option cannot be forgotten. Paths count only by the headers found
        // through them, because the book may move.
        let Options {
            standard,
            rules,
            focus,
            prelude,
            loans,
            flags,
            root: _,
            include_directories: _,
            warnings,
            compile_fail,
            suggest_rules,
        } = options;
        let (inside, outside) = headers.digests(source, options);
        let mut digest = Digest::default();
        digest.add(env!("CARGO_PKG_VERSION")).add(env!("DESUGAR_SOURCE_DIGEST"));
        digest.add(source).add(prelude).add(inside).add(standard.name()).add(rules.to_string());
        digest.add([*warnings, *compile_fail, *suggest_rules].map(u8::from));
        digest.add(format!("{focus:?} {loans:?}"));
        for flag in flags {
            digest.add(flag);
        }
        Key { name: digest.finish(), outside }
    }

    /// The key of what running the example showed.
    pub fn of_run(&self) -> Key {
        Key { name: Digest::default().add(&self.name).add("run").finish(), outside: self.outside.clone() }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn stamp(&self, compiler: &str) -> String {
        Digest::default().add(compiler).add(&self.outside).finish()
    }
}

/// A hash of a list of byte strings, in which no two lists run together.
#[derive(Default)]
pub(super) struct Digest(Sha256);

impl Digest {
    const BYTES: usize = 20;

    pub fn add(&mut self, part: impl AsRef<[u8]>) -> &mut Digest {
        self.0.update((part.as_ref().len() as u64).to_le_bytes());
        self.0.update(part);
        self
    }

    pub fn finish(&mut self) -> String {
        self.0.finalize_reset()[..Digest::BYTES].iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// Whether `name` starts with a digest.
    pub fn starts(name: &str) -> bool {
        name.bytes().take_while(u8::is_ascii_hexdigit).count() >= 2 * Digest::BYTES
    }
}
