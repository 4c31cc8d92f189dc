//! Gets the vtables that rules draw, and chooses the pictures that a panel shows.

use super::Job;
use super::remarks::Finding;
use crate::base::picture::Picture;
use crate::base::rule_name::RuleName;
use crate::facts::Dump;
use crate::rulekit::{Context, Draft, Inquiry};

/// Any error stops the generation of code, and other questions may well be errors, so these have a text of their own.
/// If the compiler fails, the rule finds no table and says so.
pub(super) fn fetch_vtables(job: &Job<'_>, original: &Draft, inquiry: &mut Inquiry) {
    let Some(demands) = inquiry.vtable_demands() else { return };
    if let Ok(facts) = job.ask(original, &demands, &[Dump::Vtables]) {
        inquiry.answer_vtables(facts.dump(Dump::Vtables).to_owned());
    }
}

/// Those of the rules that are named, and those that a shown remark refers to. Each class is drawn once.
pub(super) fn choose(cx: &Context<'_>, drawn: Vec<(RuleName, Picture)>, shown: &[Finding]) -> Vec<Picture> {
    let is_wanted = |(rule, picture): &(RuleName, Picture)| {
        let refers_to_it = |(speaker, remark): &Finding| speaker == rule && remark.pictured.contains(&picture.class);
        cx.rules.has(*rule) && cx.is_in_focus(picture.source) || shown.iter().any(refers_to_it)
    };
    let mut pictures: Vec<_> = drawn.into_iter().filter(is_wanted).map(|(_, picture)| picture).collect();
    pictures.sort_by_key(|picture| (picture.source, picture.class.clone(), picture.vtables.is_empty()));
    pictures.dedup_by(|later, earlier| later.source == earlier.source && later.class == earlier.class);
    pictures
}
