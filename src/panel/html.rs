//! The panel as HTML.
//!
//! mdBook's search indexes all text but no attribute. So only what must be read without the script is text; steps,
//! deduced types and the labels of buttons wait in attributes.

use std::collections::HashSet;

use askama::Template;
use serde_json::{Value, json};

use super::difference::differing_lines;
use super::listing::{self, Marks};
use super::origin::Origin;
use super::pictures::{self, Figure};
use super::remarks::{self, Section, Words, clause_address};
use super::status::Verdict;
use super::{Panel, escape};
use crate::base::report::{Listing, Report, Segment};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::rules::Catalogue;

#[derive(Template)]
#[template(config = "src/panel/askama.toml", path = "panel.html")]
struct Details<'a> {
    panel: &'a Panel<'a>,
    origin: &'a Origin<'a>,
    verdict: Verdict,
    versions: Vec<Version<'a>>,
}

/// The lowering under one standard.
struct Version<'a> {
    report: &'a Report,
    verdict: Verdict,
    listing: String,
    steps: Vec<Stage>,
    /// The types behind the source's `auto`s.
    types: Value,
    comparison: Option<Comparison>,
    figures: Vec<Figure<'a>>,
    sections: Vec<Section<'a>>,
}

struct Stage {
    label: String,
    caption: String,
    listing: String,
}

struct Comparison {
    with: Standard,
    lines: HashSet<usize>,
    same: bool,
}

/// One `<details class="desugar">` on one line.
pub fn html(panel: &Panel<'_>) -> String {
    let Panel { report, meant_to_fail, .. } = *panel;
    let origin = &Origin::new(&report.source, panel.hidden_lines);
    let versions = match panel.compare {
        None => vec![Version::new(report, origin, meant_to_fail, None)],
        Some(other) => {
            let [ours, theirs] = differing_lines(&report.listing.code, &other.listing.code);
            let same = ours.is_empty() && theirs.is_empty();
            // `compile_fail` speaks of the block's own standard: the other may well accept the example.
            vec![
                Version::new(
                    report,
                    origin,
                    meant_to_fail,
                    Some(Comparison { with: other.standard, lines: ours, same }),
                ),
                Version::new(other, origin, false, Some(Comparison { with: report.standard, lines: theirs, same })),
            ]
        }
    };
    escape::render(&Details { panel, origin, verdict: Verdict::of(report, meant_to_fail), versions })
}

impl<'a> Version<'a> {
    fn new(report: &'a Report, origin: &Origin<'a>, meant_to_fail: bool, comparison: Option<Comparison>) -> Self {
        let differing = comparison.as_ref().map(|comparison| &comparison.lines);
        let types = report.deduced.iter();
        let types = types.filter_map(|auto| Some(json!([origin.utf16.span(auto.source?), auto.declaration])));
        Version {
            report,
            verdict: Verdict::of(report, meant_to_fail),
            listing: listing::html(&report.listing, origin, &Marks { step: None, differing, deduced: &report.deduced }),
            steps: stages(report, origin),
            types: types.collect(),
            comparison,
            figures: pictures::figures(report, origin),
            sections: remarks::sections(report, origin),
        }
    }
}

/// The source, then the code after each rule. One rule alone needs no steps.
fn stages(report: &Report, origin: &Origin<'_>) -> Vec<Stage> {
    let Some(&last) = report.rules.last().filter(|_| !report.steps.is_empty()) else { return Vec::new() };
    let all = Span::new(0, report.source.len());
    let source = Listing { code: report.source.clone(), map: vec![Segment { output: all, source: all, rule: None }] };
    let source = Stage {
        label: "Source".to_owned(),
        caption: "The example as written".to_owned(),
        listing: listing::html(&source, origin, &Marks::default()),
    };
    let earlier = report.steps.iter().map(|step| (step.rule, &step.listing, &[][..]));
    let steps = (1..).zip(earlier.chain([(last, &report.listing, &report.deduced[..])]));
    let steps = steps.map(|(number, (rule, code, deduced))| Stage {
        label: rule.to_string(),
        caption: format!("Step {number} of {}: {}", report.steps.len() + 1, rule.rule().summary.replace('`', "")),
        listing: listing::html(code, origin, &Marks { step: Some(rule), differing: None, deduced }),
    });
    std::iter::once(source).chain(steps).collect()
}

fn names(rules: &[RuleName]) -> String {
    rules.iter().map(|rule| rule.name()).collect::<Vec<_>>().join(", ")
}
