//! Finds the headers that an example may include, without a compiler.
//!
//! It errs towards too many. Every `"name"` or `<name>` on a directive's line counts, whatever the `#if`
//! around it, in every folder where it exists. That also covers `__has_include`, `#embed` and a macro
//! that names a header.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{env, fs};

use regex::Regex;

use super::key::Digest;
use crate::toolchain::example::Options;

/// Reads each header once a build.
#[derive(Default)]
pub struct LocalHeaders {
    read: Mutex<HashMap<PathBuf, Option<Arc<Header>>>>,
}

struct Header {
    real_path: PathBuf,
    digest: String,
    names: Vec<String>,
}

impl LocalHeaders {
    /// The digests of the headers that move with the book, and of those under an absolute path outside it.
    pub fn digests(&self, source: &str, options: &Options) -> (String, String) {
        let root = options.root.clone().unwrap_or_default();
        let (flag_directories, mut names) = from_flags(&options.flags);
        names.extend([options.prelude.as_str(), source].into_iter().flat_map(named_headers));

        let listed = ["CPATH", "CPLUS_INCLUDE_PATH"].into_iter().filter_map(env::var_os);
        let mut directories = options.include_directories.clone();
        directories.push(root.clone());
        directories.extend(flag_directories.iter().map(|directory| root.join(directory)));
        directories.extend(listed.flat_map(|list| env::split_paths(&list).collect::<Vec<_>>()));

        let (mut inside, mut outside) = (Digest::default(), Digest::default());
        let mut seen = HashSet::new();
        let mut pending: Vec<(Option<PathBuf>, String)> = names.into_iter().map(|name| (None, name)).collect();
        while let Some((beside, name)) = pending.pop() {
            for path in beside.iter().chain(&directories).map(|directory| directory.join(&name)) {
                let Some(header) = self.header(&path) else { continue };
                let digest = if path.starts_with(&root) { &mut inside } else { &mut outside };
                digest.add(&name).add(&header.digest);
                if seen.insert(header.real_path.clone()) {
                    pending.extend(header.names.iter().map(|name| (path.parent().map(Path::to_owned), name.clone())));
                }
            }
        }
        (inside.finish(), outside.finish())
    }

    fn header(&self, path: &Path) -> Option<Arc<Header>> {
        let mut read = self.read.lock().unwrap_or_else(PoisonError::into_inner);
        read.entry(path.to_owned()).or_insert_with(|| Header::read(path).map(Arc::new)).clone()
    }
}

impl Header {
    fn read(path: &Path) -> Option<Header> {
        /// A larger file is data that a macro happens to name. Its size stands for it.
        const MOST_BYTES: u64 = 64 << 20;

        let size = fs::metadata(path).ok().filter(fs::Metadata::is_file)?.len();
        let bytes = if size > MOST_BYTES { size.to_le_bytes().to_vec() } else { fs::read(path).ok()? };
        Some(Header {
            real_path: path.canonicalize().ok()?,
            digest: Digest::default().add(&bytes).finish(),
            names: named_headers(&String::from_utf8_lossy(&bytes)),
        })
    }
}

fn named_headers(code: &str) -> Vec<String> {
    let joined = code.replace("\\\r\n", "").replace("\\\n", "");
    joined.lines().filter_map(|line| line.split_once('#')).flat_map(|(_, directive)| delimited(directive)).collect()
}

fn delimited(text: &str) -> impl Iterator<Item = String> {
    static NAME: LazyLock<Regex> = LazyLock::new(|| Regex::new(r#""[^"]+"|<[^<>"]+>"#).expect("a valid pattern"));
    NAME.find_iter(text).map(|name| text[name.start() + 1..name.end() - 1].to_owned())
}

/// The include directories and the files that the flags name.
fn from_flags(flags: &[String]) -> (Vec<String>, Vec<String>) {
    const DIRECTORY: [&str; 5] = ["-I", "-iquote", "-isystem", "-idirafter", "--include-directory="];
    const FILE: [&str; 4] = ["-include", "--include=", "-imacros", "@"];

    let values = |options: &[&str]| -> Vec<String> {
        let value = |(index, flag): (usize, &String)| match options.iter().find_map(|name| flag.strip_prefix(name))? {
            "" => flags.get(index + 1).cloned(),
            joined => Some(joined.trim().to_owned()),
        };
        flags.iter().enumerate().filter_map(value).collect()
    };
    let mut files = values(&FILE);
    files.extend(values(&["-D"]).iter().flat_map(|definition| delimited(definition)));
    (values(&DIRECTORY), files)
}
