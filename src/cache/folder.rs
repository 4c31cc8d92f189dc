//! Entries as files: each written whole or not at all, checked when read, and thrown away when old.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::key::Digest;

const ENTRIES: &str = "lowered";
const HEADERS: &str = "headers";
/// Entries that the book no longer uses are kept up to these bounds, for an undo or another branch.
const SPARE_ENTRIES: usize = 512;
const SPARE_BYTES: u64 = 32 << 20;

pub struct Folder {
    root: PathBuf,
    extension: &'static str,
    used: Mutex<HashSet<PathBuf>>,
    grown: AtomicBool,
}

impl Folder {
    /// A directory that holds the author's files is not ours to ignore in git or to prune, so we go below it.
    pub fn new(directory: &Path, extension: &'static str) -> Folder {
        let mut names = fs::read_dir(directory).into_iter().flatten().flatten().map(|entry| entry.file_name());
        let foreign = names.any(|name| name != ENTRIES && name != HEADERS && !name.to_string_lossy().starts_with('.'));
        let shared = foreign && !directory.join(ENTRIES).is_dir();
        let root = if shared { directory.join(".desugar-cache") } else { directory.to_owned() };
        Folder { root, extension, used: Mutex::default(), grown: AtomicBool::new(false) }
    }

    /// Touches nothing that is already there, so a file watcher sees no change.
    pub fn create(&self) {
        let ignore = self.root.join(".gitignore");
        let _ = fs::create_dir_all(self.root.join(ENTRIES));
        if !fs::metadata(&ignore).is_ok_and(|file| file.len() > 0) {
            let _ = fs::write(ignore, "*\n");
        }
    }

    pub fn headers(&self) -> PathBuf {
        self.root.join(HEADERS)
    }

    pub fn read(&self, name: &str) -> Option<Vec<u8>> {
        let mut bytes = fs::read(self.claim(name)).ok()?;
        let content = bytes.split_off(bytes.iter().position(|&byte| byte == b'\n')? + 1);
        (bytes.trim_ascii_end() == checksum(name, &content).as_bytes()).then_some(content)
    }

    pub fn write(&self, name: &str, content: &[u8]) -> io::Result<()> {
        self.grown.store(true, Ordering::Relaxed);
        let mut builder = tempfile::Builder::new();
        // The default is private to this user, and another may copy the cache.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.prefix(name).suffix(".partial").tempfile_in(self.root.join(ENTRIES))?;
        writeln!(file, "{}", checksum(name, content))?;
        file.write_all(content)?;
        file.persist(self.claim(name))?;
        Ok(())
    }

    /// What a killed build left half written ages out as any other unused file does.
    pub fn prune(&self) {
        if !self.grown.load(Ordering::Relaxed) {
            return;
        }
        let used = self.used();
        let files = fs::read_dir(self.root.join(ENTRIES)).into_iter().flatten().flatten();
        let mut spare: Vec<_> = files
            .filter(|file| Digest::starts(&file.file_name().to_string_lossy()) && !used.contains(&file.path()))
            .filter_map(|file| Some((file.path(), file.metadata().ok()?)))
            .collect();
        spare.sort_by_key(|(_, metadata)| Reverse(metadata.modified().ok()));
        let mut bytes = 0;
        for (newer, (path, metadata)) in spare.iter().enumerate() {
            bytes += metadata.len();
            if newer >= SPARE_ENTRIES || bytes > SPARE_BYTES {
                let _ = fs::remove_file(path);
            }
        }
    }

    /// The entry's path, which this build will not prune.
    fn claim(&self, name: &str) -> PathBuf {
        let path = self.root.join(ENTRIES).join(name).with_extension(self.extension);
        self.used().insert(path.clone());
        path
    }

    fn used(&self) -> MutexGuard<'_, HashSet<PathBuf>> {
        self.used.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn checksum(name: &str, content: &[u8]) -> String {
    Digest::default().add(name).add(content).finish()
}
