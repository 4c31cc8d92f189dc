//! Where results go that belong to no one book, or that must stay out of a book's sources.

use std::env;
use std::path::PathBuf;

pub fn directory() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    let base = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
    Some(base.or_else(|| Some(env::home_dir()?.join(in_home)))?.join("mdbook-desugar"))
}

pub fn headers() -> Option<PathBuf> {
    Some(directory()?.join("headers"))
}
