//! One block of the book, with all that book.toml and its fence say about it.

use std::path::Path;

use serde_json::Value;

use super::config::Config;
use super::fence::Fence;
use super::hidden_lines;
use super::index::Address;
use super::protocol::Context;
use crate::base::report::Note;
use crate::base::standard::Standard;
use crate::messages::findings::Whereabouts;
use crate::toolchain::example::Options;

pub struct Example {
    /// Plain C++: hidden lines have lost their prefix.
    pub source: String,
    pub hidden_lines: Vec<usize>,
    pub options: Options,
    /// Which blocks the borrowed names come from. They are no part of the cached result, since blocks move.
    pub loan_notes: Vec<Note>,
    pub compare: Option<Standard>,
    pub running: Running,
    pub open: bool,
    pub explorer: Option<String>,
    /// Whether the author asked for a panel on this very block, even one that lowers nothing.
    pub requested: bool,
    pub address: Address,
    pub whereabouts: Whereabouts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Running {
    Never,
    InCheck,
    /// By the book's `run`, which passes over the examples that cannot be run.
    InBuildsToo,
    /// By the fence's `run`.
    Demanded,
}

impl Example {
    pub fn new(
        code: &str,
        fence: &Fence,
        address: Address,
        whereabouts: Whereabouts,
        context: &Context,
        config: &Config,
    ) -> Example {
        let (source, hidden_lines) = Example::reveal(code, fence, context);

        // A mistyped option may be a `no_run`.
        let running = match (fence.no_run || !fence.mistakes.is_empty(), fence.run || config.run) {
            (true, _) => Running::Never,
            (false, true) if fence.run => Running::Demanded,
            (false, true) => Running::InBuildsToo,
            (false, false) => Running::InCheck,
        };
        let shows_more = fence.run || fence.compile_fail || fence.warnings;
        let options = Options {
            standard: fence.standard.unwrap_or(config.standard),
            rules: fence.rules.unwrap_or(config.rules),
            focus: fence.focus.clone(),
            root: Some(context.root.clone()),
            warnings: fence.warnings,
            compile_fail: fence.compile_fail,
            suggest_rules: fence.desugar && !shows_more,
            ..Options::default()
        };
        let compare = fence.compare.filter(|&other| other != options.standard);
        let (open, requested) = (fence.open || config.open, fence.desugar || shows_more);
        Example {
            source,
            hidden_lines,
            options,
            loan_notes: Vec::new(),
            compare,
            running,
            open,
            explorer: config.explorer.clone(),
            requested,
            address,
            whereabouts,
        }
    }

    /// A block's code as plain C++, and which of its lines mdBook hides.
    pub fn reveal(code: &str, fence: &Fence, context: &Context) -> (String, Vec<usize>) {
        let of_language = context.setting(&format!("output/html/code/hidelines/{}", fence.language));
        let prefix = fence.hidelines.as_deref().or(of_language.and_then(Value::as_str));
        let (source, hidden) = hidden_lines::reveal(code.trim_start_matches('\u{feff}'), prefix);
        // mdBook 0.4 reads a language's name only as far as its letters go, and so finds no prefix for `c++`.
        let is_overlooked = context.is_old_mdbook() && fence.hidelines.is_none() && fence.language.contains('+');
        (source, if is_overlooked { Vec::new() } else { hidden })
    }

    /// Gives it the book's prelude, flags and headers. Headers are sought beside the files that the code is
    /// in, beside the chapter, in the chapters' folder and beside the prelude.
    pub fn join_book(&mut self, chapter: &Path, context: &Context, config: &Config) {
        self.options.prelude.clone_from(&config.prelude);
        self.options.flags.clone_from(&config.flags);
        let chapter = context.sources().join(chapter);
        let files = self.whereabouts.lines.iter().map(|place| &place.file).chain([&chapter]);
        let folders = files.filter_map(|file| file.parent()).chain([context.sources()]);
        for directory in folders.chain(config.prelude_directory.as_deref()).map(|folder| context.root.join(folder)) {
            if !self.options.include_directories.contains(&directory) {
                self.options.include_directories.push(directory);
            }
        }
    }

    /// The options of the second lowering, if `compare` asks for one.
    pub fn compared_options(&self) -> Option<Options> {
        Some(Options { standard: self.compare?, suggest_rules: false, ..self.options.clone() })
    }
}
