//! A bar on a terminal while work is long, and one line when it is done.

use std::collections::BTreeMap;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::base::report::Status;
use crate::messages::message;

/// A rebuild that the cache serves is over before this, and shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Progress {
    bar: ProgressBar,
    statuses: BTreeMap<Status, usize>,
    refused: usize,
}

impl Progress {
    pub fn new(examples: usize) -> Progress {
        let style = ProgressStyle::with_template("desugar: [{bar:30}] {pos}/{len} examples").expect("a valid template");
        let bar = ProgressBar::with_draw_target(Some(examples as u64), ProgressDrawTarget::hidden());
        Progress { bar: bar.with_style(style.progress_chars("=> ")), statuses: BTreeMap::new(), refused: 0 }
    }

    /// The status is none for an example that was refused.
    pub fn advance(&mut self, status: Option<Status>) {
        *status.map_or(&mut self.refused, |status| self.statuses.entry(status).or_default()) += 1;
        if self.bar.is_hidden() && self.bar.elapsed() > PATIENCE {
            // This target stays hidden unless stderr is a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(1);
    }

    /// Takes the bar away and gives the summary.
    pub fn finish(self, lowered_anew: usize) -> String {
        self.bar.finish_and_clear();
        let mut counts: Vec<_> = self.statuses.iter().map(|(status, n)| format!("{n} {}", status.name())).collect();
        counts.extend((self.refused > 0).then(|| format!("{} refused", self.refused)));
        let examples = message::counted(self.bar.position() as usize, "example");
        format!("desugar: {examples} ({}), {lowered_anew} lowered anew", counts.join(", "))
    }
}
