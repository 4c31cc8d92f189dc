//! Puts the comments of remarks, which are about the author's text, into its lowering.

use std::collections::{BTreeMap, BTreeSet};

use super::Job;
use super::layout::Layout;
use super::placement::{Place, Placer};
use super::remarks::Finding;
use super::render::render;
use crate::base::report::{Listing, Step};
use crate::base::rule_name::{RuleName, RuleSet};
use crate::base::span::Span;
use crate::rulekit::{Code, Context, Draft, Faults, Inquiry, Plan, Rewrite, Setting, Side, code};
use crate::syntax::{Form, Run, Statement, Syntax};

/// The columns that a panel shows without scrolling.
const WIDTH: usize = 82;
/// How far a comment moves to line up with its neighbours.
const MOST_PADDING: usize = 24;

pub(super) struct Commented {
    pub listing: Listing,
    /// The same code, mapped to the lowering without the comments.
    pub moved: Listing,
}

/// Adds a step for each rule that comments and has none yet.
pub(super) fn write(job: &Job<'_>, lowered: &Draft, findings: &[Finding], steps: &mut Vec<Step>) -> Commented {
    // The findings are chosen already, and under `explain` they come from rules that are not named.
    let setting = Setting { focus: Default::default(), rules: RuleSet::all(), ..job.setting.clone() };
    let placer = Placer::new(&job.setting.original, lowered);
    let commenting = findings.iter().filter(|(_, remark)| !remark.comment.is_empty());
    let placed: Vec<_> = commenting.filter(|(_, remark)| placer.place(remark).is_some()).collect();
    let mut moved = Listing::unchanged(&lowered.listing.code);
    for rule in placed.iter().map(|(rule, _)| *rule).collect::<BTreeSet<_>>() {
        let so_far = placed.iter().copied().filter(|found| found.0 <= rule);
        let (beside, on_own_lines): (Vec<_>, Vec<_>) = so_far.partition(|(_, remark)| remark.side == Side::Beside);
        // Lines of comments may spread a block over several lines. Only then is it known where each line ends.
        moved = match (&beside[..], &on_own_lines[..]) {
            (only, []) | ([], only) => commented(&setting, lowered, only),
            _ => {
                let spread = commented(&setting, lowered, &on_own_lines);
                commented(&setting, &lowered.next(spread.clone(), false), &beside).after(&spread)
            }
        };
        let listing = moved.clone().after(&lowered.listing);
        let has_step = steps.iter().any(|step| step.rule == rule);
        match steps.last_mut().filter(|_| has_step) {
            Some(last) => last.listing = listing,
            None => steps.push(Step { rule, listing }),
        }
    }
    Commented { listing: moved.clone().after(&lowered.listing), moved }
}

/// The code of a draft with some comments in it, mapped to that code.
fn commented(setting: &Setting, draft: &Draft, findings: &[&Finding]) -> Listing {
    let inquiry = Inquiry::default();
    let cx = &Context::new(draft, setting, &inquiry);
    let placer = Placer::new(&setting.original, draft);
    let mut places = BTreeMap::<Place, (RuleName, Vec<String>)>::new();
    for (rule, remark) in findings {
        let Some(place) = placer.place(remark) else { continue };
        let (_, lines) = places.entry(place).or_insert((*rule, Vec::new()));
        // A backslash at the end would continue the comment over the next line.
        let safe = |line: &String| line.replace(['\n', '\r'], " ").trim_end_matches(['\\', ' ']).to_owned();
        let own: Vec<_> = remark.comment.iter().map(safe).collect();
        if !lines.windows(own.len()).any(|earlier| earlier == own) {
            lines.extend(own);
        }
    }
    let columns = columns(cx.syntax, &places);
    let faults = Faults::default();
    let mut plan = Plan::new(cx, &faults);
    for (place, (rule, lines)) in &places {
        plan.turn_to(*rule);
        let rewrite = rewrite(cx, *place, lines, &columns);
        if !cx.is_stringized(rewrite.site) {
            plan.add(rewrite);
        }
    }
    render(cx, &plan, &Layout::new(cx, &plan, false)).listing
}

/// The text of a line, without its line break.
fn line_span(syntax: &Syntax, line: usize) -> Span {
    let start = syntax.lines.start_of(line).unwrap_or(syntax.text.len());
    Span::new(start, start + syntax.text[start..].lines().next().unwrap_or("").trim_end().len())
}

fn width(syntax: &Syntax, line: usize) -> usize {
    line_span(syntax, line).of(&syntax.text).chars().map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

/// For each line whose comments fit at its end, the column at which they start. Neighbours line up.
fn columns(syntax: &Syntax, places: &BTreeMap<Place, (RuleName, Vec<String>)>) -> BTreeMap<usize, usize> {
    struct Group {
        lines: Vec<usize>,
        narrowest: usize,
        column: usize,
        longest: usize,
    }
    let mut groups: Vec<Group> = Vec::new();
    for (place, (_, comments)) in places {
        let &Place::Beside(line) = place else { continue };
        let span = line_span(syntax, line);
        let ends_in_code = syntax.span(syntax.run(span)).end == span.end;
        let column = width(syntax, line) + 2;
        let length = format!("// {}", comments.join("; ")).chars().count();
        if !ends_in_code || column + length > WIDTH {
            continue;
        }
        let is_joinable = |group: &&mut Group| {
            let shared = group.column.max(column);
            group.lines.last() == Some(&(line - 1))
                && shared + group.longest.max(length) <= WIDTH
                && shared - group.narrowest.min(column) <= MOST_PADDING
        };
        match groups.last_mut().filter(is_joinable) {
            Some(group) => {
                group.lines.push(line);
                group.narrowest = group.narrowest.min(column);
                group.column = group.column.max(column);
                group.longest = group.longest.max(length);
            }
            None => groups.push(Group { lines: vec![line], narrowest: column, column, longest: length }),
        }
    }
    groups.iter().flat_map(|group| group.lines.iter().map(|&line| (line, group.column))).collect()
}

fn rewrite(cx: &Context<'_>, place: Place, lines: &[String], columns: &BTreeMap<usize, usize>) -> Rewrite {
    let syntax = cx.syntax;
    match place {
        Place::Beside(line) => {
            let tokens = syntax.run(line_span(syntax, line));
            let mut rewrite = Rewrite::at(syntax.span(tokens));
            if let Some(column) = columns.get(&line) {
                let last = syntax.token_span(tokens.end - 1);
                let padding = " ".repeat(column - width(syntax, line));
                rewrite.replace(last, code![last, format!("{padding}// {}", lines.join("; "))]);
            } else {
                let first = syntax.token_span(tokens.start);
                rewrite.replace(first, code![as_comments(lines), "\n", first]);
            }
            rewrite
        }
        Place::Before(id) => {
            let statement = &syntax.statements[id];
            let mut rewrite = Rewrite::at(syntax.token_span(statement.run.start));
            rewrite.before(statement, as_comments(lines));
            rewrite
        }
        Place::After(id) => {
            let statement = &syntax.statements[id];
            let mut rewrite = Rewrite::at(syntax.span(statement.run));
            rewrite.after(statement, as_comments(lines));
            rewrite
        }
        Place::Last(id) => last_between_braces(cx, &syntax.statements[id], lines),
    }
}

fn as_comments(lines: &[String]) -> Code {
    Code::join(lines.iter().map(|line| format!("// {line}")), "\n")
}

fn last_between_braces(cx: &Context<'_>, owner: &Statement, lines: &[String]) -> Rewrite {
    let syntax = cx.syntax;
    let braces = match owner.form {
        Form::Class { body, .. } => body,
        _ => Run::new(syntax.find(owner.run, "{").unwrap_or(owner.run.start), owner.run.end),
    };
    let close = syntax.token_span(braces.end - 1);
    let mut rewrite = Rewrite::at(close);
    let last = owner.children.iter().rev().map(|&id| &syntax.statements[id]).find(|last| braces.has(last.run.start));
    // In a class a blank line sets the comments apart from the members.
    let gap = (matches!(owner.form, Form::Class { .. }) && last.is_some()).then_some("\n");
    let ends_the_text = |last: &Statement| {
        let after = syntax.trivia_in(Span::new(cx.extent(last).end, close.start));
        last.form != Form::Label && after.is_empty()
    };
    match last {
        Some(last) if gap.is_some() && ends_the_text(last) => rewrite.after(last, code![gap, as_comments(lines)]),
        _ if syntax.before(braces.end) == "}" && syntax.starts_line(close.start) => {
            // A blank line would keep the brace's indentation.
            let gap = gap.filter(|_| syntax.indentation(close.start).is_empty());
            let indented = lines.iter().map(|line| format!("{}// {line}\n", cx.style.indent));
            rewrite.replace(close, code![gap, Code::join(indented, ""), close]);
        }
        Some(last) => rewrite.after(last, code![gap, as_comments(lines)]),
        None => {
            let inside = Code::join([cx.contents(owner, braces), as_comments(lines)], "\n");
            rewrite.replace(syntax.span(braces), inside.braced());
        }
    }
    rewrite
}
