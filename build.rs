//! Gives the cache a digest of our sources. A version number would miss changes between releases, and a
//! digest of the binary would differ on the host that a cache is copied to.

use std::path::{Path, PathBuf};
use std::{fs, io};

use sha2::{Digest, Sha256};

fn main() -> io::Result<()> {
    let mut hasher = Sha256::new();
    add(Path::new("src"), &mut hasher)?;
    let digest: String = hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
    println!("cargo::rustc-env=DESUGAR_SOURCE_DIGEST={digest}");
    println!("cargo::rerun-if-changed=src");
    Ok(())
}

fn add(folder: &Path, hasher: &mut Sha256) -> io::Result<()> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.retain(|path| path.file_name().is_some_and(|name| !name.to_string_lossy().starts_with('.')));
    paths.sort();
    for path in paths {
        if path.is_dir() {
            add(&path, hasher)?;
        } else {
            // A checkout on Windows may have other line breaks.
            let mut bytes = fs::read(path)?;
            bytes.retain(|&byte| byte != b'\r');
            hasher.update(Sha256::digest(bytes));
        }
    }
    Ok(())
}
