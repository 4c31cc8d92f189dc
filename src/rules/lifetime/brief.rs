//! What `explain` says of destructors: only of those that show when they run, and only where the order can puzzle.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::dangling::Risk;
use super::notices::{Event, Notice, Place, Topic};
use super::passages::Passage;
use crate::base::wording;
use crate::base::wording::capitalized;
use crate::rulekit::{Context, Decision, Rank, Remark, Side};
use crate::syntax::Form;

const MOST_OF_ONE_EVENT: usize = 3;
const MOST_COMMENTS: usize = 9;
/// The comments speak for themselves, and other rules need room too.
const MOST_NOTES: usize = 3;
/// A comment that would end beyond this column goes below its statement.
const WIDTH: usize = 82;

pub fn remarks(cx: &Context<'_>, passages: Vec<Passage>) -> Vec<Remark> {
    let mut ranked: Vec<_> = passages.into_iter().map(|passage| (rank(&passage), passage)).collect();
    ranked.retain(|(rank, passage)| *rank > Rank::Routine && !passage.lines.is_empty());
    ranked.sort_by_key(|(rank, passage)| (Reverse(*rank), Reverse(count(passage).min(2))));
    let mut seen = HashMap::<Event, usize>::new();
    let mut points = Vec::new();
    let mut remarks = Vec::new();
    for (rank, passage) in ranked {
        let earlier = seen.entry(passage.event).or_default();
        *earlier += 1;
        if rank < Rank::Hazard && (*earlier > MOST_OF_ONE_EVENT || remarks.len() >= MOST_COMMENTS) {
            continue;
        }
        let mut remark = commented(cx, &passage, rank);
        if let Some((note, clause)) = passage.notices.iter().find_map(why)
            && (rank == Rank::Hazard || points.len() < MOST_NOTES)
            && !points.contains(&(clause, rank))
        {
            points.push((clause, rank));
            remark = remark.note(note, clause);
        }
        remarks.push(remark);
    }
    remarks
}

fn count(passage: &Passage) -> usize {
    passage.notices.iter().map(|notice| notice.objects.len()).max().unwrap_or(0)
}

fn rank(passage: &Passage) -> Rank {
    match passage.event {
        Event::Dangling(Risk::Certain) => Rank::Hazard,
        Event::Extension | Event::Goto | Event::Exit => Rank::Surprising,
        Event::FullExpression | Event::Unwinding | Event::ProgramEnd | Event::Parts | Event::Jump | Event::BlockEnd => {
            Rank::Selecting
        }
        Event::Return | Event::FunctionEnd if count(passage) > 1 => Rank::Selecting,
        _ => Rank::Routine,
    }
}

fn commented(cx: &Context<'_>, passage: &Passage, rank: Rank) -> Remark {
    let lines: Vec<_> = passage.lines.iter().map(|line| line.replace('`', "")).collect();
    let statement = &cx.syntax.statements[passage.place.statement];
    let remark = Remark::new(passage.place.subject(cx.syntax), rank);
    let short = lines.first().filter(|_| lines.len() == 1).and_then(|only| beside(cx, passage.place, only));
    let remark = match short {
        Some(comment) => remark.comment(comment),
        None => remark.lines(passage.place.side, lines),
    };
    // The subject of the others is a whole loop or function, and would swallow what is said within it.
    if statement.form == Form::Simple { remark.about(Decision::Lifetime) } else { remark }
}

/// The comment for the end of the line, which leaves the author's layout alone, if the statement ends that line.
fn beside(cx: &Context<'_>, place: Place, comment: &str) -> Option<String> {
    let syntax = cx.syntax;
    let statement = &syntax.statements[place.statement];
    let comment = match (statement.form, place.side) {
        (Form::Simple, Side::After) => comment.to_owned(),
        (Form::Block, Side::Last) => comment.replacen("destroyed here", "destroyed at the }", 1),
        _ => return None,
    };
    let span = syntax.span(statement.run);
    let line = syntax.text[syntax.line_start(span.start)..].lines().next()?.trim_end();
    let ends_the_line = syntax.line_start(span.start) + line.len() == span.end;
    (ends_the_line && format!("{line}  // {comment}").chars().count() <= WIDTH).then_some(comment)
}

fn why(notice: &Notice) -> Option<(String, &'static str)> {
    let topic = |is_wanted: fn(&Topic) -> bool| {
        let found = notice.topics.iter().find(|topic| is_wanted(topic))?;
        Some((found.clone().note(), found.clause()))
    };
    let objects = wording::listed(&notice.objects);
    match notice.event {
        Event::Dangling(_) | Event::ProgramEnd | Event::Extension => topic(|_| true),
        Event::Exit => {
            let note = format!("The program ends without leaving any scope, so no destructor runs for {objects}.");
            Some((note, "support.start.term"))
        }
        Event::Goto => {
            let note = format!(
                "A jump out of a scope, or back past a declaration, destroys what was built there: here {objects}. \
                Passing the declaration again builds a new object."
            );
            Some((note, "stmt.jump"))
        }
        Event::Unwinding if !notice.objects.is_empty() => {
            let order = if notice.objects.len() > 1 { ", last built first" } else { "" };
            let note = format!("Before a handler starts, the exception destroys {objects}{order}.");
            Some((note, "except.ctor"))
        }
        Event::Parts => {
            let note = "A destructor's body runs first. Then the members are destroyed, last declared first, and then \
                the bases, last listed first.";
            Some((note.to_owned(), "class.dtor"))
        }
        Event::FullExpression => match notice.topics.first()? {
            Topic::Temporary(_) if notice.objects.len() > 1 => {
                let note = "Temporaries live until the end of their full-expression, and are destroyed there in \
                    reverse order of construction.";
                Some((note.to_owned(), "class.temporary"))
            }
            Topic::Temporary(name) => {
                let note = format!("{name} lives until the end of its full-expression, and no longer.");
                Some((capitalized(&note), "class.temporary"))
            }
            _ => topic(|_| true),
        },
        _ => topic(|topic| matches!(topic, Topic::Order(..) | Topic::Elements(_))),
    }
}
