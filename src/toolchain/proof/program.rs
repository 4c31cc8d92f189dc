//! Builds and runs programs in a temporary folder.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use tempfile::TempDir;

use super::Depth;
use crate::base::limits;
use crate::toolchain::compiler::{Clang, words};
use crate::toolchain::example::Options;
use crate::toolchain::process::{self, End, Finished, Job};

#[derive(Clone)]
pub enum Built {
    Rejected(String),
    Object,
    /// It compiles, but a definition is missing.
    Unlinked(String),
    Program(PathBuf),
}

pub struct Workshop<'a> {
    clang: &'a Clang,
    options: &'a Options,
    folder: TempDir,
}

impl<'a> Workshop<'a> {
    pub fn new(clang: &'a Clang, options: &'a Options) -> Result<Workshop<'a>> {
        let folder = TempDir::with_prefix("mdbook-desugar-").context("cannot make a temporary folder")?;
        Ok(Workshop { clang, options, folder })
    }

    pub fn build(&self, name: &str, source: &str, depth: Depth) -> Result<Built> {
        let program = self.folder.path().join(name);
        let object = program.with_extension("o");

        let mut compile = words("-c -x c++ - -x none -o");
        compile.push(object.clone().into());
        if let Some(errors) = self.errors_of(compile, Some(source))? {
            // An error in the code has a line; one about the disk or a flag has none.
            if !errors.contains("<stdin>:") {
                bail!("the compiler failed: {errors}");
            }
            return Ok(Built::Rejected(errors.replace("<stdin>", name)));
        }
        if depth == Depth::Compile {
            return Ok(Built::Object);
        }

        let link: Vec<OsString> = vec![object.into(), "-o".into(), program.clone().into()];
        match self.errors_of(link, None)? {
            None => Ok(Built::Program(program)),
            Some(errors) if lacks_a_definition(&errors) => Ok(Built::Unlinked(errors)),
            Some(errors) => bail!("the linker failed: {errors}"),
        }
    }

    fn errors_of(&self, mut arguments: Vec<OsString>, source: Option<&str>) -> Result<Option<String>> {
        const SHOWN_LINES: usize = 20;

        arguments.push("-pthread".into());
        let finished = self.clang.run(self.options.invocation(), arguments, source.map(str::as_bytes));
        let finished = finished.map_err(|failure| anyhow!(failure.into_reason()))?;
        let printed = String::from_utf8_lossy(&finished.stderr);
        let errors = printed.lines().filter(|line| !line.contains(": warning: ")).take(SHOWN_LINES);
        Ok((finished.end != End::Exit(0)).then(|| errors.collect::<Vec<_>>().join("\n")))
    }

    /// Every run gets a new folder and a new path. It cannot see an earlier run's files, and output that
    /// names either shows up as varying.
    pub fn run(&self, program: &Path) -> Result<Finished> {
        let home = TempDir::new_in(&self.folder).context("cannot make a temporary folder")?;
        let link = home.path().join("example").with_extension(std::env::consts::EXE_EXTENSION);
        fs::hard_link(program, &link).or_else(|_| fs::copy(program, &link).map(drop))?;
        let sanitized = self.options.flags.iter().any(|flag| flag.starts_with("-fsanitize="));
        let job = Job {
            environment: &[],
            program: &link,
            arguments: Vec::new(),
            input: None,
            directory: Some(home.path()),
            time: limits::PROGRAM_TIME,
            memory_bytes: if sanitized { process::UNLIMITED_MEMORY } else { limits::PROGRAM_MEMORY_BYTES },
            output_bytes: limits::PROGRAM_OUTPUT_BYTES,
        };
        process::run(&job).context("cannot start the program")
    }
}

/// In the words of GNU ld, lld, Apple's and Microsoft's linkers.
fn lacks_a_definition(errors: &str) -> bool {
    let errors = errors.to_lowercase();
    ["undefined reference", "undefined symbol", "unresolved external"].iter().any(|words| errors.contains(words))
}

/// In the words of the same linkers.
pub fn lacks_main(errors: &str) -> bool {
    ["to `main'", "symbol: main\n", "\"_main\", referenced", "symbol main "].iter().any(|words| errors.contains(words))
}
