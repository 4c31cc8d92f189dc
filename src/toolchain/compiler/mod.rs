//! Finds Clang and asks it about translation units.

mod headers;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Context, bail};

use crate::base::limits;
use crate::base::standard::Standard;
use crate::engine::Query;
use crate::facts::{Dump, Printout, describe_target};
use crate::toolchain::process::{self, End, Finished, Job};

const OLDEST: u32 = 14;
/// The highest `NN` tried in `clang++-NN`.
const NEWEST: u32 = 40;
const MOST_REBUILDS: usize = 3;

/// A Clang to ask. Shared between threads.
pub struct Clang {
    path: PathBuf,
    name: String,
    version: u32,
    identity: String,
    triple: String,
    library: OnceLock<Vec<u8>>,
    headers: headers::Store,
}

/// What decides how the text of an example is compiled.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    pub standard: Standard,
    pub flags: &'a [String],
    pub root: Option<&'a Path>,
    pub include_directories: &'a [PathBuf],
}

#[derive(Clone, Debug)]
pub enum Failure {
    /// The compiler's first error in the headers or the flags.
    Preamble(String),
    /// It passed a limit, crashed or did not start.
    Stopped(String),
    /// No precompiled header can be stored.
    Unwritable(String),
}

impl Failure {
    pub fn into_reason(self) -> String {
        let (Failure::Preamble(reason) | Failure::Stopped(reason) | Failure::Unwritable(reason)) = self;
        reason
    }
}

impl Clang {
    /// The compiler at `path`, or else the one on the PATH; `Ok(None)` if the PATH has none.
    /// Precompiled headers are kept in `headers`, or in a temporary folder if that cannot be written.
    pub fn find(path: Option<&Path>, headers: Option<PathBuf>) -> anyhow::Result<Option<Clang>> {
        if let Some(path) = path {
            let found = which::which(path).with_context(|| format!("there is no program at `{}`", path.display()))?;
            return Clang::at(found, headers).map(Some);
        }
        let names =
            std::iter::once("clang++".to_owned()).chain((OLDEST..=NEWEST).rev().map(|n| format!("clang++-{n}")));
        Ok(names.filter_map(|name| which::which(name).ok()).find_map(|path| Clang::at(path, headers.clone()).ok()))
    }

    fn at(path: PathBuf, headers: Option<PathBuf>) -> anyhow::Result<Clang> {
        let path = std::path::absolute(path)?;
        let asked = process::run(&job(&path, vec!["--version".into()], None, None));
        let printed = asked.with_context(|| format!("cannot run `{}`", path.display()))?.stdout;
        let printed = String::from_utf8_lossy(&printed);
        let Some((_, rest)) = printed.split_once("clang version ") else { bail!("`{}` is not Clang", path.display()) };
        let version = rest.split(|c: char| !c.is_ascii_digit() && c != '.').next().unwrap_or("");
        let Some(major) =
            version.split('.').next().and_then(|major| major.parse().ok()).filter(|&major| major >= OLDEST)
        else {
            bail!("`{}` is Clang {version}, and {OLDEST} or newer is needed", path.display());
        };
        let identity = printed.lines().take(2).collect::<Vec<_>>().join(" ");
        let triple =
            printed.lines().find_map(|line| line.strip_prefix("Target: ")).unwrap_or("an unknown target").to_owned();
        Ok(Clang {
            path,
            name: format!("Clang {version}"),
            version: major,
            identity,
            triple,
            library: OnceLock::new(),
            headers: headers::Store::new(headers),
        })
    }

    pub fn version(&self) -> u32 {
        self.version
    }

    /// Such as "Clang 19.1.7".
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Differs between compilers that may give different results.
    pub fn identity(&self) -> &str {
        &self.identity
    }

    /// Differs when another version of libstdc++ is installed, which leaves the files of the old one as they are.
    fn library_identity(&self) -> &[u8] {
        self.library.get_or_init(|| {
            let asked = process::run(&job(&self.path, words("-print-libgcc-file-name"), None, None));
            // A compiler that cannot be run is reported when the header is built.
            asked.map(|finished| finished.stdout).unwrap_or_default()
        })
    }

    /// Checks a unit that follows a preamble, and dumps the unit's own declarations.
    pub fn ask(&self, how: Invocation<'_>, query: &Query<'_>) -> Result<Printout, Failure> {
        let mut action = words("-fsyntax-only -Xclang -ast-dump=json");
        action.extend(words(if query.warnings { "-Wall -Wextra" } else { "" }));
        let wants_layouts = query.dumps.contains(&Dump::RecordLayouts);
        action.extend(words(if wants_layouts { "-Xclang -fdump-record-layouts" } else { "" }));
        let (mut tree, diagnostics) = self.run_behind_header(how, query, &action)?;
        let mut dumps = BTreeMap::new();
        if wants_layouts {
            // Layouts are printed while the text is read, and the tree after it.
            let start = if tree.starts_with(b"{") { Some(0) } else { tree.windows(2).position(|pair| pair == b"\n{") };
            let layouts: Vec<u8> = tree.drain(..start.unwrap_or(tree.len())).collect();
            dumps.insert(Dump::RecordLayouts, String::from_utf8_lossy(&layouts).into_owned());
        }
        if query.dumps.contains(&Dump::Vtables) {
            let action = words("-w -c -Xclang -emit-llvm-only -Xclang -fdump-vtable-layouts -o -");
            let (tables, _) = self.run_behind_header(how, query, &action)?;
            dumps.insert(Dump::Vtables, String::from_utf8_lossy(&tables).into_owned());
        }
        Ok(Printout { tree, diagnostics, dumps, target: self.target(how.flags) })
    }

    fn target(&self, flags: &[String]) -> String {
        let after_option = flags.windows(2).filter(|pair| pair[0] == "-target").map(|pair| pair[1].as_str());
        let chosen = flags.iter().filter_map(|flag| flag.strip_prefix("--target=")).chain(after_option).last();
        let described = describe_target(chosen.unwrap_or(&self.triple));
        if flags.iter().any(|flag| flag == "-m32") { described.replace("x86-64", "32-bit x86") } else { described }
    }

    /// The compiler's output and its diagnostics.
    fn run_behind_header(
        &self,
        how: Invocation<'_>,
        query: &Query<'_>,
        action: &[OsString],
    ) -> Result<(Vec<u8>, String), Failure> {
        let preamble = query.preamble;
        let mut spoiled = None;
        let mut rebuilds = 0;
        loop {
            let (header, piped) = match self.headers.get(self, how, preamble, spoiled) {
                Err(Failure::Unwritable(reason)) => {
                    (None, Some(headers::Piped::new(preamble).ok_or(Failure::Stopped(reason))?))
                }
                found => (found?, None),
            };
            let mut arguments = action.to_vec();
            arguments.extend(header.iter().flat_map(|header| ["-include-pch".into(), header.path.clone().into()]));
            arguments.extend(piped.iter().flat_map(headers::Piped::arguments));
            arguments.extend(words("-x c++ - -x none"));
            let finished = self.run(how, arguments, Some(query.unit.text.as_bytes()))?;
            let diagnostics = String::from_utf8_lossy(&finished.stderr).into_owned();
            let crashed = !matches!(finished.end, End::Exit(0 | 1));
            let is_header_blamed = header.is_some() && headers::is_blamed(&diagnostics);
            // Another build that shares the folder may replace a header between two runs, and more than once.
            if header.is_some() && (crashed && rebuilds == 0 || is_header_blamed && rebuilds < MOST_REBUILDS) {
                spoiled = header.map(|header| header.generation);
                rebuilds += 1;
            } else if crashed {
                return Err(Failure::Stopped(crash(&diagnostics)));
            } else if finished.stdout.is_empty()
                && let Some(error) = error_without_place(&diagnostics)
            {
                return Err(Failure::Stopped(format!("the compiler cannot start: {error}")));
            } else {
                return Ok((finished.stdout, diagnostics));
            }
        }
    }

    /// The one way in which the compiler is called, so that facts, headers and programs agree on what is valid.
    pub(super) fn run(
        &self,
        how: Invocation<'_>,
        action: Vec<OsString>,
        input: Option<&[u8]>,
    ) -> Result<Finished, Failure> {
        // `clang` may name the C driver. Spelling correction would make up facts about undeclared names.
        let mut arguments = words("--driver-mode=g++ -pedantic -fno-spell-checking -fno-crash-diagnostics");
        arguments.extend(words("-Qunused-arguments -ferror-limit=0"));
        arguments.extend(action);
        // The author's flags follow the inputs, as libraries must. The standard is ours whatever they say.
        arguments.extend(how.flags.iter().map(OsString::from));
        arguments.push(how.standard.flag().into());
        // In Clang 22 the valid `a < b < c` is an error by default, which `-Wno-error` alone leaves so.
        arguments.extend(words("-Wno-error=parentheses"));
        arguments.extend(words("-Wno-error -fno-caret-diagnostics -fno-color-diagnostics -fno-diagnostics-fixit-info"));
        arguments.extend(words("-Xclang -fno-diagnostics-use-presumed-location"));
        arguments.extend(how.include_directories.iter().flat_map(|folder| ["-iquote".into(), folder.into()]));
        let finished = process::run(&job(&self.path, arguments, input, how.root))
            .map_err(|error| Failure::Stopped(format!("cannot run `{}`: {error}", self.path.display())))?;
        Err(Failure::Stopped(match finished.end {
            End::OutOfTime => {
                format!("the compiler took longer than the limit of {} s", limits::COMPILER_TIME.as_secs())
            }
            End::TooMuchOutput => {
                format!("the compiler printed more than the limit of {} MiB", limits::COMPILER_OUTPUT_BYTES >> 20)
            }
            End::Exit(1) if lacks_standard(&finished.stderr, how.standard) => format!(
                "{} does not have {}: install Clang 17 or newer, or choose an earlier standard",
                self.name, how.standard
            ),
            _ => return Ok(finished),
        }))
    }
}

fn lacks_standard(diagnostics: &[u8], standard: Standard) -> bool {
    let first = String::from_utf8_lossy(diagnostics).lines().next().unwrap_or_default().to_owned();
    first.starts_with("error: invalid value") && first.ends_with(&format!("in '{}'", standard.flag()))
}

/// An error about the compiler's flags or files, and not about the text.
fn error_without_place(diagnostics: &str) -> Option<&str> {
    diagnostics.lines().find_map(|line| line.strip_prefix("fatal ").unwrap_or(line).strip_prefix("error: "))
}

fn crash(diagnostics: &str) -> String {
    if ["out of memory", "bad_alloc", "Allocation failed"].iter().any(|sign| diagnostics.contains(sign)) {
        return format!(
            "the compiler needed more than the limit of {} GiB of memory",
            limits::COMPILER_MEMORY_BYTES >> 30
        );
    }
    "the compiler crashed".to_owned()
}

pub(super) fn words(text: &str) -> Vec<OsString> {
    text.split_whitespace().map(OsString::from).collect()
}

fn job<'a>(
    program: &'a Path,
    arguments: Vec<OsString>,
    input: Option<&'a [u8]>,
    directory: Option<&'a Path>,
) -> Job<'a> {
    Job {
        program,
        // Its messages, and its linker's, are read in English. A heap that grows in large steps saves it a tenth of
        // its time, in page faults.
        environment: &[("LC_ALL", "C"), ("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608")],
        arguments,
        input,
        directory,
        time: limits::COMPILER_TIME,
        memory_bytes: limits::COMPILER_MEMORY_BYTES,
        output_bytes: limits::COMPILER_OUTPUT_BYTES,
    }
}
