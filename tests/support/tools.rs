//! The outside programs that tests need, and what happens when one is missing.

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use libtest_mimic::{Arguments, Completion, Trial};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    /// The one that `DESUGAR_TEST_CLANG` names, or else one on the PATH.
    Clang,
    Gxx,
    Mdbook04,
    Mdbook05,
    Chromium,
    Node,
    /// What `npm ci` installs in tests/browser.
    BrowserPackages,
    Git,
}

impl Tool {
    pub fn find(self) -> Option<PathBuf> {
        let installed =
            |version| Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("target/tools/mdbook-{version}/bin/mdbook"));
        let candidates: Vec<PathBuf> = match self {
            Tool::Clang => match env::var_os("DESUGAR_TEST_CLANG") {
                Some(chosen) => vec![chosen.into()],
                None => {
                    let numbered = (14..40).rev().map(|version| format!("clang++-{version}").into());
                    std::iter::once("clang++".into()).chain(numbered).collect()
                }
            },
            Tool::Gxx => vec!["g++".into()],
            Tool::Mdbook04 => vec![installed("0.4.52")],
            Tool::Mdbook05 => vec![installed("0.5.4")],
            Tool::Chromium => vec!["chromium".into(), "chromium-browser".into(), "google-chrome".into()],
            Tool::Node => vec!["node".into()],
            Tool::BrowserPackages => {
                vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/browser/node_modules/.bin/playwright-core")]
            }
            Tool::Git => vec!["git".into()],
        };
        candidates.iter().find_map(|candidate| which::which(candidate).ok())
    }

    /// For use in a trial that lists this tool.
    pub fn path(self) -> PathBuf {
        self.find().unwrap_or_else(|| panic!("{} is missing", self.name()))
    }

    pub fn name(self) -> &'static str {
        match self {
            Tool::Clang => "Clang",
            Tool::Gxx => "g++",
            Tool::Mdbook04 => "mdbook 0.4.52",
            Tool::Mdbook05 => "mdbook 0.5.4",
            Tool::Chromium => "Chromium",
            Tool::Node => "Node.js",
            Tool::BrowserPackages => "the npm packages of tests/browser",
            Tool::Git => "git",
        }
    }
}

/// A test that fails by panicking. Without one of its tools it is ignored with that reason, or fails if
/// `DESUGAR_REQUIRE_TOOLS=1`.
pub fn trial(name: impl Into<String>, needs: &[Tool], test: impl FnOnce() + Send + 'static) -> Trial {
    let needs = needs.to_vec();
    Trial::ignorable_test(name, move || {
        let Some(missing) = needs.iter().find(|tool| tool.find().is_none()) else {
            test();
            return Ok(Completion::Completed);
        };
        let reason = format!("needs {}, which `make test` installs", missing.name());
        if env::var_os("DESUGAR_REQUIRE_TOOLS").is_some_and(|value| value == "1") {
            return Err(reason.into());
        }
        Ok(Completion::ignored_with(reason))
    })
}

/// The `main` of a test program with `harness = false`.
pub fn run_trials(trials: impl IntoIterator<Item = Trial>) -> ExitCode {
    libtest_mimic::run(&Arguments::from_args(), trials.into_iter().collect()).exit_code()
}
