//! The engine and the prover behind the cache.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;

use super::config::{self, Compiler, Config};
use super::protocol::Context;
use crate::cache::{Cache, Exposure, Key, LocalHeaders};
use crate::messages::findings;
use crate::messages::message::{self, Level, Message};
use crate::toolchain::compiler::Clang;
use crate::toolchain::example::{Lowered, Options, Programs, Refusal};
use crate::toolchain::proof::{self, Depth, Verdict};
use crate::toolchain::shield;

pub struct Lowerer {
    pub clang: Option<Clang>,
    /// Why there is no Clang, if one was wanted.
    absence: Option<Absence>,
    cache: Cache,
    headers: LocalHeaders,
    /// How many lowerings the cache did not have.
    misses: AtomicUsize,
}

enum Absence {
    NotOnPath,
    Unusable(Message),
}

impl Lowerer {
    pub fn new(context: &Context, config: &Config) -> Lowerer {
        // With `clang = false` the cache is not read either: a book must not depend on what is in it.
        let directory = config.cache.as_deref().filter(|_| config.clang != Compiler::Off);
        let cache = directory.map(|path| Cache::open(path, exposure(path, context))).unwrap_or_default();
        let unusable = |level, error| Message::new(level, format!("cannot use the compiler: {error:#}"));
        let found = match &config.clang {
            Compiler::Off => Ok(None),
            Compiler::OnPath => match Clang::find(None, cache.headers()) {
                Ok(None) => Err(Absence::NotOnPath),
                found => found.map_err(|error| Absence::Unusable(unusable(Level::Warning, error))),
            },
            Compiler::Named(path) => Clang::find(Some(path), cache.headers())
                .map_err(|error| Absence::Unusable(config::at_key(unusable(Level::Fault, error), "clang", context))),
        };
        let (clang, absence) = found.map_or_else(|absence| (None, Some(absence)), |clang| (clang, None));
        Lowerer { clang, absence, cache, headers: LocalHeaders::default(), misses: AtomicUsize::new(0) }
    }

    pub fn lower(&self, source: &str, options: &Options) -> Result<Lowered, Refusal> {
        let key = Key::new(source, options, &self.headers);
        if let Some(lowered) = self.cache.get(&key, self.identity()) {
            return Ok(lowered);
        }
        self.misses.fetch_add(1, Ordering::Relaxed);
        let lowered = shield::lower(source, options, self.clang.as_ref())?;
        if lowered.shortcoming.is_none() {
            self.keep(&key, source, options, |key, identity| self.cache.put(key, identity, &lowered));
        }
        Ok(lowered)
    }

    /// None if there is neither a compiler nor an earlier result.
    pub fn run(&self, source: &str, options: &Options, programs: &Programs) -> Option<Verdict> {
        let key = Key::new(source, options, &self.headers);
        if let Some(verdict) = self.cache.get(&key.of_run(), self.identity()) {
            return Some(verdict);
        }
        let verdict = proof::prove(programs, options, self.clang.as_ref()?, Depth::Run);
        if verdict.is_lasting() {
            self.keep(&key, source, options, |key, identity| self.cache.put(&key.of_run(), identity, &verdict));
        }
        Some(verdict)
    }

    /// Only a compiler's results are kept, so a host without one never overwrites them. Nor is a result
    /// kept if a header was saved while it was worked out.
    fn keep(&self, key: &Key, source: &str, options: &Options, put: impl FnOnce(&Key, &str)) {
        if let Some(identity) = self.identity()
            && *key == Key::new(source, options, &LocalHeaders::default())
        {
            put(key, identity);
        }
    }

    fn identity(&self) -> Option<&str> {
        self.clang.as_ref().map(Clang::identity)
    }

    pub fn misses(&self) -> usize {
        self.misses.load(Ordering::Relaxed)
    }

    /// The one warning about a missing compiler, if the cache could not make up for it.
    pub fn complaint(&self) -> Option<Message> {
        let count = Some(self.misses()).filter(|&count| count > 0)?;
        let subject = format!("{} {}", message::counted(count, "example"), if count == 1 { "was" } else { "were" });
        Some(match self.absence.as_ref()? {
            Absence::NotOnPath => findings::no_clang(&subject, "set `clang` in book.toml"),
            Absence::Unusable(message) => message.clone().note(format!("{subject} lowered from syntax alone")),
        })
    }

    pub fn why_no_clang(&self) -> &str {
        match &self.absence {
            Some(Absence::Unusable(message)) => &message.title,
            Some(Absence::NotOnPath) => "install Clang 14 or newer, or set `clang` in book.toml",
            None => "book.toml says `clang = false`",
        }
    }

    pub fn finish(&self) {
        self.cache.prune();
    }
}

fn exposure(cache: &Path, context: &Context) -> Exposure {
    let cache = message::tidy(cache);
    let is_in = |folder: &Path| cache.starts_with(message::tidy(&context.root.join(folder)));
    let theme = context.setting("output/html/theme").and_then(Value::as_str).unwrap_or("theme");
    let published = is_in(context.sources());
    Exposure {
        published,
        watched: published || context.list("build/extra-watch-dirs").chain([theme]).map(Path::new).any(is_in),
        serving: context.setting("output/html/live-reload-endpoint").is_some(),
    }
}
