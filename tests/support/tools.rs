//! The outside programs that tests need, and what happens when one is missing.

use std::cell::Cell;
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::LazyLock;

use libtest_mimic::{Arguments, Completion, Trial};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    /// The one that `DESUGAR_TEST_CLANG` names, or else one on the PATH.
    Clang,
    /// The same, of this version or newer. With an older one a test is ignored even where tools are required.
    ClangSince(u32),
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
            Tool::Clang | Tool::ClangSince(_) => match env::var_os("DESUGAR_TEST_CLANG") {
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

    fn is_too_old(self) -> bool {
        matches!(self, Tool::ClangSince(version) if clang_version() < version)
    }

    pub fn name(self) -> &'static str {
        match self {
            Tool::Clang | Tool::ClangSince(_) => "Clang",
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

pub fn clang_version() -> u32 {
    static VERSION: LazyLock<u32> = LazyLock::new(|| {
        let printed = super::run(Command::new(Tool::Clang.path()).arg("-dumpversion")).stdout;
        printed.split('.').next().unwrap().trim().parse().unwrap()
    });
    *VERSION
}

/// A test that fails by panicking. Without one of its tools it is ignored with that reason, or fails if
/// `DESUGAR_REQUIRE_TOOLS=1`.
pub fn trial(name: impl Into<String>, needs: &[Tool], test: impl FnOnce() + Send + 'static) -> Trial {
    let needs = needs.to_vec();
    Trial::ignorable_test(format!("{}::{}", SUITE.get(), name.into()), move || {
        let Some(missing) = needs.iter().find(|tool| tool.find().is_none()) else {
            if let Some(Tool::ClangSince(version)) = needs.iter().find(|tool| tool.is_too_old()) {
                return Ok(Completion::ignored_with(format!("needs Clang {version}")));
            }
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

type Suite = (&'static str, fn() -> Vec<Trial>);

thread_local! {
    /// The suite whose trials are being listed.
    static SUITE: Cell<&'static str> = const { Cell::new("") };
}

pub fn run_suites(suites: &[Suite]) -> ExitCode {
    let trials = suites.iter().flat_map(|&(name, trials)| {
        SUITE.set(name);
        trials()
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}
