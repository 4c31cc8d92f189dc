//! What a rule may know: the text, the compiler's facts about it, and the author's wishes.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::rc::Rc;

use super::{Draft, Inquiry};
use crate::base::focus::Focus;
use crate::base::rule_name::{RuleName, RuleSet};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Facts, Kind, Node};
use crate::scaffold::Scaffold;
use crate::syntax::{Container, Declaration, Declared, Form, Statement, Style, Syntax};
use crate::types::Type;

/// What holds for an example through all of its lowering.
#[derive(Clone)]
pub struct Setting {
    pub standard: Standard,
    pub rules: RuleSet,
    pub focus: Focus,
    pub scaffold: Scaffold,
    pub style: Style,
    /// The example as its author wrote it.
    pub original: Rc<Draft>,
}

pub struct Context<'a> {
    pub syntax: &'a Syntax,
    pub facts: &'a Facts,
    pub standard: Standard,
    pub style: &'a Style,
    /// Every rule that the author asked for, in whichever pass.
    pub rules: RuleSet,
    draft: &'a Draft,
    setting: &'a Setting,
    pub(super) inquiry: &'a Inquiry,
    pub(super) containers: OnceCell<Vec<Type>>,
    macro_strings: OnceCell<Vec<Span>>,
    pub(super) original_expressions: OnceCell<HashSet<Span>>,
}

impl<'a> Context<'a> {
    pub fn new(draft: &'a Draft, setting: &'a Setting, inquiry: &'a Inquiry) -> Context<'a> {
        Context {
            syntax: &draft.syntax,
            facts: &draft.facts,
            standard: setting.standard,
            style: &setting.style,
            rules: setting.rules,
            draft,
            setting,
            inquiry,
            containers: OnceCell::new(),
            macro_strings: OnceCell::new(),
            original_expressions: OnceCell::new(),
        }
    }

    /// The example as its author wrote it, which is what a note must be true of. It answers no questions.
    pub fn original(&self) -> &'a Draft {
        &self.setting.original
    }

    /// The offset in the author's text that an offset is copied from, or stands for.
    pub fn origin(&self, offset: usize) -> usize {
        self.draft.listing.origin(offset)
    }

    pub fn origin_span(&self, span: Span) -> Span {
        self.draft.listing.origin_span(span)
    }

    /// Whether the author wants something said of a construct.
    pub fn is_in_focus(&self, span: Span) -> bool {
        self.setting.focus.has(self.line(span.start))
    }

    /// `stem`, numbered if the text uses that name or `taken` says so.
    pub fn fresh(&self, stem: &str, taken: impl Fn(&str) -> bool) -> String {
        let gap = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}{gap}{number}")));
        names.find(|name| !self.syntax.mentions(name) && !taken(name)).unwrap_or_default()
    }

    /// The line of the author's text that an offset comes from.
    pub fn line(&self, offset: usize) -> usize {
        self.draft.source_lines.line_of(self.draft.listing.origin(offset))
    }

    /// Whether an earlier pass made up the text at an offset.
    pub fn is_generated(&self, offset: usize) -> bool {
        self.draft.listing.segment_at(offset).and_then(|segment| segment.rule).is_some_and(|rule| !rule.restates())
    }

    /// Whether a rule has made up a name, such as `__range`. That still tells in the text of an instantiation, all of
    /// which counts as the author's.
    pub fn is_helper_name(&self, name: &str) -> bool {
        name.starts_with("__") && !self.original().syntax.mentions(name)
    }

    /// Whether a span has text that `coroutine` made up. That is as plain as it gets, and no later rule explains it.
    pub fn touches_frame(&self, span: Span) -> bool {
        let listing = &self.draft.listing;
        let first = listing.map.partition_point(|segment| segment.output.end <= span.start);
        let segments = listing.map[first..].iter().take_while(|segment| segment.output.start < span.end);
        let mut made_up = segments.filter(|segment| segment.rule == Some(RuleName::Coroutine));
        self.rules.has(RuleName::Coroutine)
            && made_up.any(|segment| !segment.output.of(&listing.code).trim().is_empty())
    }

    /// Whether a statement is in a function, be it one that only the scaffolding has.
    pub fn is_local(&self, statement: &Statement) -> bool {
        match statement.container {
            Container::File => self.is_loose(statement),
            Container::Namespace | Container::Class => false,
            Container::Block | Container::Body | Container::Header => true,
        }
    }

    fn is_loose(&self, item: &Statement) -> bool {
        self.setting.scaffold.is_loose(self.syntax, item, &|offset| self.draft.listing.origin(offset))
    }

    /// Whether a declaration belongs to a function or lambda, as a parameter or in its body.
    pub fn is_local_declaration(&self, found: &Declaration) -> bool {
        let Some(statement) = self.syntax.statement_at(self.syntax.token_at(found.name.start)) else { return false };
        let is_own_name = matches!(statement.form, Form::Function { .. }) && found.what == Declared::Function;
        self.is_local(statement) || !is_own_name && self.syntax.span(statement.run).contains(found.scope)
    }

    /// The nodes of a kind that start at an offset, unless an error touches `span`.
    /// In a template the instantiations are given if there are any, and else the pattern.
    pub fn sure(&self, kind: Kind, start: usize, span: Span) -> Vec<Node<'a>> {
        if self.facts.error_in(span).is_some() {
            return Vec::new();
        }
        let all = self.facts.at(kind, start).filter(|node| !node.is_invalid());
        let (patterns, real): (Vec<_>, Vec<_>) = all.partition(|node| node.in_pattern());
        if real.is_empty() { patterns } else { real }
    }

    /// The expressions that are written once and mean one thing: outside templates and macros, and free of errors.
    pub fn expressions(&self) -> impl Iterator<Item = (Node<'a>, Span)> {
        let plain = self.facts.written().filter(|node| node.is_expression() && !node.in_pattern());
        let repeated: HashSet<_> = self.inherited_defaults().flat_map(Node::subtree).map(Node::key).collect();
        let plain = plain.filter(move |node| !repeated.contains(&node.key()));
        plain.filter_map(|node| Some((node, self.editable(node)?)))
    }

    /// Each later declaration of a function repeats the default arguments that are written in an earlier one.
    fn inherited_defaults(&self) -> impl Iterator<Item = Node<'a>> {
        let parameters = self.facts.written().filter(|node| node.is(Kind::ParmVarDecl));
        parameters.filter_map(|parameter| {
            let (value, declared) = (parameter.children().find(|part| part.is_expression())?, parameter.cover()?);
            (value.cover()?.start < declared.start).then_some(value)
        })
    }

    /// Whether `template` has written the text at an offset.
    pub(super) fn is_instantiated(&self, offset: usize) -> bool {
        self.draft.listing.segment_at(offset).is_some_and(|segment| segment.rule == Some(RuleName::Template))
    }

    /// Whether all of a span is text that `default-argument` has put into a call.
    pub(super) fn is_filled_in(&self, span: Span) -> bool {
        let segment = self.draft.listing.segment_at(span.start);
        segment.is_some_and(|found| found.rule == Some(RuleName::DefaultArgument) && span.end <= found.output.end)
    }

    /// The text of an expression, if it can be rewritten without changing anything else.
    pub fn editable(&self, node: Node<'_>) -> Option<Span> {
        let span = node.spelled_span()?;
        let is_shared = node.in_macro()
            && self.facts.at(node.kind(), span.start).filter(|n| !n.in_instance()).any(|other| {
                other.spelled_span() == Some(span)
                    && (other.type_text() != node.type_text() || other.cast_kind() != node.cast_kind())
            });
        let is_broken = !self.facts.is_clean()
            && (self.facts.error_in(span).is_some() || node.evaluated().take(200).any(|n| n.is(Kind::RecoveryExpr)));
        (!is_shared && !is_broken && !node.repeats_macro_argument() && !self.is_stringized(span)).then_some(span)
    }

    /// Whether a macro makes a string of the text, so that rewriting it would change what the program prints.
    pub fn is_stringized(&self, span: Span) -> bool {
        let invocations = self.macro_strings.get_or_init(|| {
            let made = self
                .facts
                .nodes()
                .filter(|node| node.is(Kind::StringLiteral) && node.in_macro() && node.spelled_span().is_none());
            let quotes_argument = |node: Node<'_>| {
                let run = self.syntax.run(node.cover()?);
                let text = node.value()?.replace(['\\', ' '], "");
                let mut arguments = self.syntax.split_commas(self.syntax.group(run.start + 1)?.inside()).into_iter();
                let is_quoted =
                    arguments.any(|argument| text.contains(&self.syntax.spelling(argument).replace(['\\', ' '], "")));
                // What `assert` prints is part of a crash, and no behaviour to keep.
                (is_quoted && self.syntax.word(run.start) != "assert").then(|| self.syntax.span(run))
            };
            let mut found: Vec<Span> = made.filter_map(quotes_argument).collect();
            found.sort();
            found
        });
        let before = invocations.partition_point(|invocation| invocation.start < span.start);
        before.checked_sub(1).is_some_and(|last| invocations[last].contains(span))
    }

    /// Whether a token is directly in the arguments of something named like a macro, where a bare comma splits them.
    pub fn is_macro_argument(&self, at: usize) -> bool {
        let open = std::iter::successors(self.syntax.opener(at), |&open| self.syntax.opener(open))
            .find(|&open| self.syntax.word(open) == "(");
        let name = open.map_or("", |open| self.syntax.before(open));
        name == "assert"
            || crate::syntax::lexer::is_shouted(name)
            || self.syntax.directives().any(|line| line.defined_name() == Some(name))
    }
}
