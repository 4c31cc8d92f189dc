//! Keeps results between builds. Nothing here can fail: what cannot be read or written is worked out again.
//!
//! An entry's name covers all that a book brings with it. What depends on the machine is in the entry's
//! stamp, which is checked only where there is a compiler to do better. So a copied cache serves a host
//! that has none.

mod folder;
mod key;
mod local_headers;
pub mod user_folder;

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use folder::Folder;
pub use key::Key;
pub use local_headers::LocalHeaders;

/// How mdBook treats the folder that the cache is in.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exposure {
    /// Its files are copied into the site.
    pub published: bool,
    /// A change in it starts a build under `mdbook serve` or `mdbook watch`.
    pub watched: bool,
    /// This build is one of `mdbook serve`.
    pub serving: bool,
}

#[derive(Default)]
pub struct Cache {
    /// All are read. The last is written.
    folders: Vec<Folder>,
    headers: Option<PathBuf>,
}

impl Cache {
    pub fn open(directory: &Path, exposure: Exposure) -> Cache {
        // mdBook copies every file among the sources into the site, except Markdown.
        let folder = Folder::new(directory, if exposure.published { "md" } else { "entry" });
        let headers = if exposure.watched { user_folder::headers() } else { Some(folder.headers()) };
        let mut folders = vec![folder];
        if exposure.watched && exposure.serving {
            folders.push(Folder::new(&user_folder::directory().unwrap_or_else(std::env::temp_dir), "entry"));
        }
        if let Some(folder) = folders.last() {
            folder.create();
        }
        Cache { folders, headers }
    }

    /// Where precompiled headers go.
    pub fn headers(&self) -> Option<PathBuf> {
        self.headers.clone()
    }

    /// `compiler` is the identity of the one at hand. Without one, any compiler's result is taken.
    pub fn get<T: DeserializeOwned>(&self, key: &Key, compiler: Option<&str>) -> Option<T> {
        self.folders.iter().find_map(|folder| {
            let (stamp, value): (String, T) = serde_json::from_slice(&folder.read(key.name())?).ok()?;
            compiler.is_none_or(|compiler| stamp == key.stamp(compiler)).then_some(value)
        })
    }

    pub fn put<T: Serialize>(&self, key: &Key, compiler: &str, value: &T) {
        if let (Some(folder), Ok(json)) = (self.folders.last(), serde_json::to_vec(&(key.stamp(compiler), value))) {
            let _ = folder.write(key.name(), &json);
        }
    }

    /// To be called when the whole book has been through the cache.
    pub fn prune(&self) {
        if let Some(folder) = self.folders.last() {
            folder.prune();
        }
    }
}
