//! The folders of `src` depend on each other one way.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;
use regex::Regex;

use crate::support::trials;

/// Each may use those before it.
const LAYERS: &str =
    "base syntax library types scaffold facts rulekit rules engine toolchain messages panel cache book cli";

pub fn trials() -> Vec<Trial> {
    trials![needs &[] => every_import_follows_the_order, an_import_against_the_order_is_found]
}

fn every_import_follows_the_order() {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if !matches!(name, "lib.rs" | "main.rs") {
            assert!(LAYERS.split(' ').any(|layer| layer == name), "`src/{name}` is no layer");
            check(name, &path, 0);
        }
    }
}

/// `depth` is how many modules lie between the layer and the path.
fn check(layer: &str, path: &Path, depth: usize) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            let inner = entry.unwrap().path();
            check(layer, &inner, depth + usize::from(!inner.ends_with("mod.rs")));
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let found = offences(layer, depth, &fs::read_to_string(path).unwrap());
        assert!(found.is_empty(), "{} uses {found:?}", path.display());
    }
}

/// The paths that lead to a later layer, or that hide which layer they lead to.
fn offences(layer: &str, depth: usize, code: &str) -> Vec<String> {
    let allowed: Vec<_> = LAYERS.split(' ').take_while(|&earlier| earlier != layer).chain([layer]).collect();
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let paths = Regex::new(&format!(r"\bcrate::(\w*)|(?:super::){{{}}}", depth + 1)).unwrap();
    let is_allowed = |found: &regex::Captures<'_>| found.get(1).is_some_and(|used| allowed.contains(&used.as_str()));
    paths.captures_iter(code).filter(|found| !is_allowed(found)).map(|found| found[0].to_owned()).collect()
}

fn an_import_against_the_order_is_found() {
    assert_eq!(offences("facts", 1, "use crate::base::span; use crate::engine::lower;"), ["crate::engine"]);
    assert_eq!(offences("facts", 1, "use super::Node; use super::super::engine;"), ["super::super::"]);
    assert_eq!(offences("facts", 0, "use crate::{engine, rules};"), ["crate::"]);
}
