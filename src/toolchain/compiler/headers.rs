//! Precompiled headers. They keep the library out of the compiler's dump, and make a check several times faster.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

use sha2::{Digest, Sha256};

use super::{Clang, Failure, Invocation, words};
use crate::scaffold::Preamble;
use crate::toolchain::process::End;

/// How much a folder of them may hold. Each takes 1 to 50 MB.
const MOST_BYTES: u64 = 600 << 20;

pub struct Store {
    lasting: Option<PathBuf>,
    temporary: OnceLock<Option<tempfile::TempDir>>,
    slots: Mutex<HashMap<String, Arc<Slot>>>,
}

type Slot = Mutex<Option<Result<Header, Failure>>>;

#[derive(Clone)]
pub struct Header {
    pub path: PathBuf,
    /// Counts the times it was rebuilt, so that threads that all find it spoiled rebuild it once.
    pub generation: usize,
}

/// A preamble that the compiler reads from a pipe and precompiles in memory, anew each time. It serves a full disk.
pub struct Piped(#[cfg(target_os = "linux")] std::io::PipeReader);

impl Piped {
    #[cfg(target_os = "linux")]
    pub fn new(preamble: &Preamble) -> Option<Piped> {
        let ((reader, mut writer), text) = (std::io::pipe().ok()?, format!("{}{}", preamble.base, preamble.text));
        std::thread::Builder::new().spawn(move || writer.write_all(text.as_bytes())).ok()?;
        Some(Piped(reader))
    }

    #[cfg(target_os = "linux")]
    pub fn arguments(&self) -> Vec<OsString> {
        let path = format!("/proc/{}/fd/{}", std::process::id(), std::os::fd::AsRawFd::as_raw_fd(&self.0));
        words(&format!("-Xclang -chain-include -Xclang {path}"))
    }

    #[cfg(not(target_os = "linux"))]
    pub fn new(_: &Preamble) -> Option<Piped> {
        None
    }

    #[cfg(not(target_os = "linux"))]
    pub fn arguments(&self) -> Vec<OsString> {
        Vec::new()
    }
}

/// Whether the compiler found a precompiled header out of date, damaged or gone.
pub fn is_blamed(diagnostics: &str) -> bool {
    let names = ["precompiled header", "precompiled file", "PCH file", "AST file"];
    diagnostics.lines().any(|line| line.contains("error: ") && names.iter().any(|name| line.contains(name)))
}

impl Failure {
    fn may_be_of_a_header(&self) -> bool {
        match self {
            Failure::Preamble(error) => is_blamed(&format!("error: {error}")),
            Failure::Stopped(_) => true,
            Failure::Unwritable(_) => false,
        }
    }
}

impl Store {
    pub fn new(lasting: Option<PathBuf>) -> Store {
        let lasting = lasting.and_then(|folder| std::path::absolute(folder).ok());
        Store { lasting, temporary: OnceLock::new(), slots: Mutex::default() }
    }

    /// The header for a preamble, built anew if it is still of the `spoiled` generation.
    pub fn get(
        &self,
        clang: &Clang,
        how: Invocation<'_>,
        preamble: &Preamble,
        spoiled: Option<usize>,
    ) -> Result<Option<Header>, Failure> {
        let base = Preamble { base: String::new(), text: preamble.base.clone(), is_standard: true };
        if preamble.text.trim().is_empty() {
            return if base.text.is_empty() { Ok(None) } else { self.get(clang, how, &base, spoiled) };
        }
        let how = if preamble.is_standard { Invocation { include_directories: &[], ..how } } else { how };
        let root = how.root.filter(|_| !how.flags.is_empty());
        let described = format!(
            "{:?}",
            (
                clang.identity(),
                clang.library_identity(),
                how.standard,
                how.flags,
                root,
                how.include_directories,
                &preamble.base,
                &preamble.text
            )
        );
        let key: String = Sha256::digest(described).iter().take(12).map(|byte| format!("{byte:02x}")).collect();
        let slot =
            Arc::clone(self.slots.lock().unwrap_or_else(PoisonError::into_inner).entry(key.clone()).or_default());
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let generation = match &*slot {
            Some(Ok(header)) if Some(header.generation) == spoiled || !header.path.exists() => header.generation + 1,
            Some(known) => return known.clone().map(Some),
            None => 0,
        };
        let build_in = |folder: &Path| {
            let path = folder.join(&key).with_extension("pch");
            if generation > 0 || !path.is_file() {
                self.build_on(&base, clang, how, &preamble.text, &path)?;
            } else {
                // A header that cannot be marked as used is merely evicted sooner. Its time of change must stay,
                // since the headers built on it record that.
                let now = fs::FileTimes::new().set_accessed(SystemTime::now());
                let _read_only = fs::File::open(&path).and_then(|file| file.set_times(now));
            }
            Ok(Header { path, generation })
        };
        // Clang tells an edited header by its size and the second it was saved in, which is too coarse for the author's.
        let is_lasting = preamble.is_standard && !how.flags.iter().any(|flag| flag.starts_with("-include"));
        let built = match self.lasting.as_deref().filter(|_| is_lasting).map(build_in) {
            Some(Ok(header)) => Ok(header),
            _ => match self.temporary.get_or_init(|| tempfile::tempdir().ok()) {
                Some(folder) => build_in(folder.path()),
                None => Err(Failure::Unwritable("no temporary folder can be made".to_owned())),
            },
        };
        slot.insert(built).clone().map(Some)
    }

    fn build_on(
        &self,
        base: &Preamble,
        clang: &Clang,
        how: Invocation<'_>,
        text: &str,
        path: &Path,
    ) -> Result<(), Failure> {
        let first = self.get(clang, how, base, None)?;
        match (build(clang, how, first.as_ref(), text, path), first) {
            (Err(failure), Some(first)) if failure.may_be_of_a_header() => {
                build(clang, how, self.get(clang, how, base, Some(first.generation))?.as_ref(), text, path)
            }
            (built, _) => built,
        }
    }
}

fn build(clang: &Clang, how: Invocation<'_>, base: Option<&Header>, text: &str, path: &Path) -> Result<(), Failure> {
    let folder = path.parent().unwrap_or(path);
    let unwritable =
        |error: std::io::Error| Failure::Unwritable(format!("cannot write in `{}`: {error}", folder.display()));
    let source = path.with_extension("h");
    fs::create_dir_all(folder).map_err(unwritable)?;
    evict(folder);
    // Rewriting an intact source would outdate the header that another build is using.
    if fs::read(&source).ok().as_deref() != Some(text.as_bytes()) {
        let mut file = tempfile::NamedTempFile::new_in(folder).map_err(unwritable)?;
        file.write_all(text.as_bytes()).map_err(unwritable)?;
        if let Err(taken) = file.persist_noclobber(&source)
            && fs::read(&source).ok().as_deref() != Some(text.as_bytes())
        {
            taken.file.persist(&source).map_err(|error| unwritable(error.error))?;
        }
    }
    // Clang writes under another name and renames, so a killed build leaves no half of a header.
    let mut action = words("-c -w -fpch-instantiate-templates -x c++-header");
    action.extend([source.into(), "-o".into(), path.into(), "-x".into(), "none".into()]);
    action.extend(base.iter().flat_map(|base| ["-include-pch".into(), base.path.clone().into()]));
    let finished = clang.run(how, action, None)?;
    if finished.end == End::Exit(0) {
        return Ok(());
    }
    let printed = String::from_utf8_lossy(&finished.stderr);
    match printed.lines().find_map(|line| line.split_once("error: ")) {
        _ if ["IO failure", "unable to open output", "File size limit", "No space left"]
            .iter()
            .any(|sign| printed.contains(sign)) =>
        {
            Err(Failure::Unwritable(format!("cannot write `{}`", path.display())))
        }
        Some((_, error)) if finished.end == End::Exit(1) => Err(Failure::Preamble(error.to_owned())),
        _ => Err(Failure::Stopped(super::crash(&printed))),
    }
}

/// Removes the headers that have gone unused longest. One that is still wanted is built again.
fn evict(folder: &Path) {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let headers = paths.filter(|path| path.extension().is_some_and(|extension| extension != "h"));
    let described = |path: PathBuf| {
        let metadata = fs::metadata(&path).ok()?;
        Some((metadata.accessed().ok()?, metadata.len(), path))
    };
    let mut headers: Vec<_> = headers.filter_map(described).collect();
    headers.sort();
    let mut total = 0;
    for (_, size, path) in headers.iter().rev() {
        total += size;
        if total > MOST_BYTES {
            let _already_gone = fs::remove_file(path).and(fs::remove_file(path.with_extension("h")));
        }
    }
}
