//! The comments in a class: its size beside its name, and an offset beside each member.

use super::LaidOut;
use super::notes::Explanation;
use crate::base::picture::{Part, PartKind, Picture, amount};
use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::Node;
use crate::rulekit::{Context, Decision, Rank, Remark, Side};
use crate::rules::helpers::pictures::class_statement;
use crate::syntax::{Form, Statement};

/// In a class with more members, `explain` gives only the offsets of those that padding follows.
const FEW_MEMBERS: usize = 4;

/// `is_alone` is false for a template with several instantiations, whose members have several offsets each.
pub fn describe(cx: &Context<'_>, found: &LaidOut<'_>, why: Option<Explanation>, is_alone: bool) -> Vec<Remark> {
    let picture = &found.picture;
    let in_full = cx.rules.has(RuleName::Layout);
    let is_notable = found.is_asked_about && why.is_some();
    let is_closure = found.class.node.is_closure();
    let label = match (is_closure, found.class.node.in_instance() || shares_line(cx, picture)) {
        (true, _) => "closure: ".to_owned(),
        (false, true) => format!("{}: ", picture.class),
        (false, false) => String::new(),
    };
    let mut lines = vec![format!("{label}{}, on {}", picture.measures(), picture.target)];
    let unwritten: Vec<_> = picture.parts.iter().filter_map(unwritten_part).filter(|_| is_alone && in_full).collect();
    let mut remarks = Vec::new();
    match first_member(cx, found).filter(|_| !unwritten.is_empty()) {
        Some(first) => remarks.push(Remark::new(first, Rank::Routine).lines(Side::Before, unwritten)),
        None => lines.extend(unwritten),
    }
    let rank = if is_notable { Rank::Surprising } else { Rank::Routine };
    let head = Remark::new(picture.source, rank).lines(Side::Beside, lines).picturing(picture.class.clone());
    // Under `explain` the note answers the `sizeof`, so that no other rule answers it again.
    let answer = found.size_question.filter(|_| !in_full).and_then(|question| answer(cx, question, picture));
    match (why.filter(|why| is_notable || !why.is_evident), answer) {
        (Some(why), Some(answer)) => remarks.extend([head, answer.note(why.text, why.clause)]),
        (Some(why), None) => remarks.push(head.note(why.text, why.clause)),
        (None, _) => remarks.push(head),
    }
    if is_alone && !is_closure {
        remarks.extend(members(cx, found, is_notable));
    }
    remarks
}

/// Whether another class is defined on the same line, so that a comment there has to say which one it means.
fn shares_line(cx: &Context<'_>, picture: &Picture) -> bool {
    let line = cx.line(picture.source.start);
    let is_on_line = |statement: &&Statement| match statement.form {
        Form::Class { name: Some(name), .. } => cx.line(cx.syntax.offset(name)) == line,
        _ => false,
    };
    cx.syntax.statements.iter().filter(is_on_line).count() > 1
}

fn answer(cx: &Context<'_>, question: Node<'_>, picture: &Picture) -> Option<Remark> {
    let comment = format!("{} is {}", cx.quote(question)?, picture.size);
    let remark = Remark::new(question.own_span()?, Rank::Surprising).comment(comment);
    Some(remark.about(Decision::Value).picturing(picture.class.clone()))
}

/// The first declaration in a class, if it has a line of its own.
fn first_member(cx: &Context<'_>, found: &LaidOut<'_>) -> Option<Span> {
    let first = *class_statement(cx, found.class)?.children.first()?;
    Some(cx.syntax.span(cx.syntax.statements[first].run)).filter(|first| cx.syntax.starts_line(first.start))
}

/// What the class holds without a line of its own.
fn unwritten_part(part: &Part) -> Option<String> {
    let what = match part.kind {
        _ if part.depth > 0 => return None,
        PartKind::VtablePointer => "vtable pointer".to_owned(),
        PartKind::Base if part.size == 0 => format!("empty base {}", part.name),
        PartKind::Base => format!("base {}", part.name),
        PartKind::VirtualBase => format!("virtual base {}", part.name),
        _ => return None,
    };
    Some(format!("{what} at offset {}", part.offset))
}

fn members(cx: &Context<'_>, found: &LaidOut<'_>, is_notable: bool) -> Vec<Remark> {
    let parts = &found.picture.parts;
    let own = || parts.iter().filter(|part| part.kind == PartKind::Member && part.base.is_none());
    let lines: Vec<_> =
        own().filter_map(|part| part.source).chain([found.picture.source]).map(|name| cx.line(name.start)).collect();
    let describe = |member: &Part| {
        let name = member.source?;
        let shares_line = lines.iter().filter(|&&line| line == cx.line(name.start)).count() > 1;
        let mut comment = if shares_line { format!("{} at ", member.name) } else { String::new() };
        comment += &place(member);
        let padding = padding_after(parts, member);
        if padding > 0 {
            comment += &format!(", then {} of padding", amount(padding, false));
        }
        let rank = if is_notable && !shares_line && (padding > 0 || own().count() <= FEW_MEMBERS) {
            Rank::Selecting
        } else {
            Rank::Routine
        };
        Some(Remark::new(name, rank).comment(comment))
    };
    own().filter_map(describe).collect()
}

fn place(member: &Part) -> String {
    let offset = format!("offset {}", member.offset);
    match member.bits {
        Some(bits) if bits.width == 1 => format!("{offset}, bit {}", bits.first),
        Some(bits) => format!("{offset}, bits {} to {}", bits.first, bits.first + bits.width - 1),
        None if member.size == 0 => format!("{offset}, takes no space"),
        None => offset,
    }
}

/// In bits.
pub fn padding_after(parts: &[Part], member: &Part) -> u128 {
    let start = member.extent().end;
    let gaps = parts.iter().filter(|part| part.kind == PartKind::Padding && member.size > 0).map(Part::extent);
    gaps.fold(start, |end, gap| if gap.start == end { gap.end } else { end }) - start
}
