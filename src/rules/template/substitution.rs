//! Writes a template's text with its parameters replaced and its packs expanded.

use std::collections::{BTreeMap, HashMap};

use super::arguments::{Argument, Parameter, Value, element_name};
use super::packs::{self, Expansion, Shape};
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::lexer::is_word_character;
use crate::syntax::{Form, Run};
use crate::types::{Cv, Type};

/// Nested packs multiply.
const MOST_STEPS: usize = 50_000;

pub struct Substitution<'a> {
    pub cx: &'a Context<'a>,
    pub instance: Node<'a>,
    /// Other text for the tokens from a key up to an end.
    pub edits: HashMap<usize, (usize, String)>,
    /// The arguments that appear under their parameter's name, each with the first token where one does.
    pub unwritten: BTreeMap<String, (usize, Value)>,
    pub resolved_branches: bool,
    /// Why the text cannot be shown.
    pub failure: Option<&'static str>,
    named: HashMap<&'a str, Parameter>,
    /// By the first token of `auto` or `Concept auto`.
    invented: HashMap<usize, Parameter>,
    expansions: HashMap<usize, Expansion>,
    /// The dots of the expansions being written, each with the index of the current element.
    open: Vec<(usize, usize)>,
    steps: usize,
}

impl<'a> Substitution<'a> {
    pub fn new(cx: &'a Context<'a>, instance: Node<'a>, parameters: &[Parameter], run: Run) -> Substitution<'a> {
        let (syntax, found) = (cx.syntax, packs::find(cx, run));
        let (mut named, mut invented) = (HashMap::new(), HashMap::new());
        for (at, parameter) in parameters.iter().filter_map(|parameter| Some((parameter.token?, parameter.clone()))) {
            match syntax.word(at) {
                "auto" => invented.insert(constraint_start(cx, at), parameter),
                name => named.insert(name, parameter),
            };
        }
        let mut this = Substitution {
            cx,
            instance,
            edits: HashMap::new(),
            unwritten: BTreeMap::new(),
            resolved_branches: false,
            failure: None,
            named,
            invented,
            expansions: found.iter().map(|expansion| (expansion.run.start, *expansion)).collect(),
            open: Vec::new(),
            steps: 0,
        };
        for expansion in found {
            let Shape::List { declares } = expansion.shape else { continue };
            if matches!(syntax.word(expansion.dots + 1), "[")
                || declares.is_some_and(|name| syntax.word(name + 1) == "=")
            {
                this.failure = Some("It indexes or captures a pack in a way that has no expanded form here.");
            }
            this.declare_pack(expansion, declares);
        }
        this
    }

    fn declare_pack(&mut self, expansion: Expansion, name: Option<usize>) {
        let Some((name, length)) = name.zip(self.length(Run::new(expansion.run.start, expansion.dots))) else { return };
        let word = self.cx.syntax.word(name);
        let element = |index| Argument { name: element_name(self.cx, word, index), value: Value::Variable };
        self.named.insert(
            word,
            Parameter { token: Some(name), is_pack: true, arguments: (0..length).map(element).collect() },
        );
    }

    /// The function parameter packs, which lambdas and local classes inside can use.
    pub fn declared_packs(&self) -> impl Iterator<Item = Parameter> {
        let is_declared = |at: usize| self.expansions.values().any(|expansion| expansion.dots + 1 == at);
        self.named.values().filter(move |parameter| parameter.token.is_some_and(is_declared)).cloned()
    }

    fn parameter(&self, at: usize) -> Option<&Parameter> {
        let syntax = self.cx.syntax;
        let named = self.named.get(syntax.word(at)).filter(|_| {
            syntax.is_free_name(at)
                || syntax.before(at) == "->" && !self.is_member_access(at - 1)
                || syntax.word(at + 1) == "::" && syntax.before(at) != "::"
        });
        // A lambda's own parameter may hide a function parameter pack.
        let is_hidden = |parameter: &&Parameter| {
            let declared = parameter.token.map(|token| syntax.token_span(token));
            matches!(parameter.arguments.first(), Some(Argument { value: Value::Variable, .. }))
                && syntax.lookup(at).is_some_and(|found| Some(found.name) > declared)
        };
        self.invented.get(&at).or(named.filter(|parameter| !is_hidden(parameter)))
    }

    fn is_member_access(&self, arrow: usize) -> bool {
        !matches!(self.cx.syntax.before(arrow), ")" | "const" | "noexcept" | "mutable" | "&" | "&&")
    }

    /// The length of the packs that a pattern expands; none if it has none of this template's.
    fn length(&self, pattern: Run) -> Option<usize> {
        let mut at = pattern.start;
        while at < pattern.end {
            if let Some(inner) = self.expansions.get(&at).filter(|inner| inner.run.end <= pattern.end) {
                at = inner.run.end;
            } else if let Some(pack) = self.parameter(at).filter(|parameter| parameter.is_pack) {
                return Some(pack.arguments.len());
            } else {
                at += 1;
            }
        }
        None
    }

    fn argument(&self, at: usize) -> Option<Argument> {
        let parameter = self.parameter(at)?;
        parameter.arguments.get(if parameter.is_pack { self.open.last()?.1 } else { 0 }).cloned()
    }

    /// The text of a run, with the author's spacing and comments.
    pub fn write(&mut self, run: Run) -> String {
        let (syntax, mut text, mut at, mut follows_nothing) = (self.cx.syntax, String::new(), run.start, true);
        while at < run.end && self.failure.is_none() {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                self.failure = Some("Its instantiation is too large to show.");
            }
            if !follows_nothing {
                text += &syntax.text[syntax.token_span(at - 1).end..syntax.offset(at)];
            }
            let (piece, mut end) = self.piece(Run::new(at, run.end));
            follows_nothing = piece.is_empty();
            if piece.is_empty() && self.expansions.contains_key(&at) && syntax.word(end) == "," {
                end += 1;
            } else if piece.is_empty() && self.expansions.contains_key(&at) {
                let kept = text.trim_end().strip_suffix([',', ':']).unwrap_or(&text).trim_end().len();
                text.truncate(kept);
                follows_nothing = syntax.word(end) != "{";
            } else if matches!(&*piece, ";" | " ") || piece.is_empty() && matches!(syntax.word(end), "," | ")" | ";") {
                text.truncate(text.trim_end_matches(' ').len());
                follows_nothing |= piece == " ";
            }
            if text.ends_with(is_word_character) && piece.starts_with(is_word_character) {
                text.push(' ');
            }
            text += &piece;
            at = end.max(at + 1);
        }
        text
    }

    /// The text for the first tokens of a run, and the token after them.
    fn piece(&mut self, rest: Run) -> (String, usize) {
        let (syntax, at) = (self.cx.syntax, rest.start);
        if let Some((end, text)) = self.edits.get(&at) {
            return (text.clone(), *end);
        }
        if self.is_open(at) {
            return (if syntax.is_name(at + 1) { " " } else { "" }.to_owned(), at + 1);
        }
        let expansion =
            self.expansions.get(&at).copied().filter(|found| !self.is_open(found.dots) && found.run.end <= rest.end);
        if expansion.is_some() && self.is_stringized(at) {
            self.failure = Some("A macro makes a string of a pack expansion in it, which must stay as written.");
        }
        let written = expansion.and_then(|found| Some((self.expand(found)?, found.run.end)));
        written
            .or_else(|| self.empty_initializer(at))
            .or_else(|| self.branch(at))
            .or_else(|| self.type_at(rest))
            .or_else(|| self.value_at(at).map(|text| (text, at + 1)))
            .unwrap_or_else(|| (syntax.word(at).to_owned(), at + 1))
    }

    fn is_stringized(&self, at: usize) -> bool {
        self.cx.is_stringized(self.cx.syntax.token_span(at))
    }

    fn is_open(&self, dots: usize) -> bool {
        self.open.iter().any(|open| open.0 == dots)
    }

    /// `T x(pack...)` value-initializes if the pack is empty, whereas `T x()` would declare a function.
    fn empty_initializer(&self, open: usize) -> Option<(String, usize)> {
        let (syntax, inner) = (self.cx.syntax, self.expansions.get(&(open + 1))?);
        let is_variable =
            self.cx.facts.declared_at(syntax.offset(open.checked_sub(1)?)).any(|node| node.is(Kind::VarDecl));
        let is_empty =
            syntax.partner(open) == Some(inner.run.end) && self.length(Run::new(open + 1, inner.dots)) == Some(0);
        (is_variable && is_empty && syntax.word(open) == "(").then(|| ("{}".to_owned(), inner.run.end + 1))
    }

    fn elements(&mut self, dots: usize, pattern: Run, length: usize) -> Vec<String> {
        let element = |index| {
            self.open.push((dots, index));
            let text = self.write(pattern);
            self.open.pop();
            text
        };
        (0..length).map(element).collect()
    }

    fn expand(&mut self, Expansion { run, dots, shape }: Expansion) -> Option<String> {
        match shape {
            Shape::Count { pack } => {
                let count = self.parameter(pack).filter(|pack| pack.is_pack)?.arguments.len();
                Some(if self.is_converted(run) { count.to_string() } else { format!("std::size_t{{{count}}}") })
            }
            Shape::List { .. } => {
                let length = self.length(Run::new(run.start, dots))?;
                Some(self.elements(dots, run, length).join(", "))
            }
            Shape::Fold { left, operator, right } => self.fold(dots, left, self.cx.syntax.word(operator), right),
        }
    }

    /// [expr.prim.fold]
    fn fold(&mut self, dots: usize, left: Run, operator: &str, right: Run) -> Option<String> {
        let from_right = self.length(left).is_some();
        let (pattern, seed) = if from_right { (left, right) } else { (right, left) };
        let mut operands = self.elements(dots, pattern, self.length(pattern)?);
        if from_right {
            operands.reverse();
        }
        let seed = (!seed.is_empty()).then(|| self.write(seed));
        let joint = if operator == "," { ", ".to_owned() } else { format!(" {operator} ") };
        let assigns = operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=");
        let mut operands = seed.into_iter().chain(operands);
        let Some(mut text) = operands.next() else {
            return Some(
                match operator {
                    "&&" | "and" => "(true)",
                    "||" | "or" => "(false)",
                    _ => "(void())",
                }
                .to_owned(),
            );
        };
        for (index, operand) in operands.enumerate() {
            let so_far = if index > 0 && (from_right || assigns) { format!("({text})") } else { text };
            text = if from_right { operand + &joint + &so_far } else { so_far + &joint + &operand };
        }
        Some(format!("({text})"))
    }

    /// Whether a constant is all of an array bound or a last template argument, where its type does not matter.
    fn is_converted(&self, run: Run) -> bool {
        let syntax = self.cx.syntax;
        let is_argument = matches!((syntax.before(run.start), syntax.word(run.end)), ("<" | ",", ">" | ">>"))
            && (syntax.before(run.start) == "<"
                || !matches!(syntax.kind(run.end + 1), Some(crate::syntax::lexer::TokenKind::Number))
                    && self.closes_arguments(run.end));
        let is_bound = (syntax.before(run.start), syntax.word(run.end)) == ("[", "]");
        let takes_any_type = || syntax.occurrences("auto", syntax.all()).take(200).any(|at| syntax.before(at) == "<");
        is_bound || is_argument && !takes_any_type()
    }

    fn closes_arguments(&self, close: usize) -> bool {
        let syntax = self.cx.syntax;
        let start = syntax.opener(close).unwrap_or(0).max(close.saturating_sub(40));
        (start..close).any(|at| syntax.word(at) == "<" && syntax.skip_angles(at) == Some(close + 1))
    }

    fn value_at(&mut self, at: usize) -> Option<String> {
        let argument = self.argument(at)?;
        match &argument.value {
            Value::Constant(constant) if self.is_stringized(at) => {
                self.unwritten.insert(argument.name.clone(), (at, Value::Nameless(constant.plain.clone())));
                Some(argument.name)
            }
            Value::Constant(constant) if self.is_converted(Run::one(at)) => Some(constant.plain.clone()),
            Value::Constant(constant) => Some(constant.typed.clone()),
            Value::Variable => Some(argument.name),
            Value::Type(_) | Value::Nameless(_) => {
                self.unwritten.entry(argument.name.clone()).or_insert((at, argument.value));
                Some(argument.name)
            }
        }
    }

    /// A type parameter with the `const`, `*` and `&` around it, which apply to all of the type that it stands for.
    fn type_at(&mut self, rest: Run) -> Option<(String, usize)> {
        let syntax = self.cx.syntax;
        let qualifiers = |start: usize| {
            let run = Run::new(start, (start..rest.end).find(|&at| !is_qualifier(syntax.word(at))).unwrap_or(rest.end));
            (Cv { constant: syntax.has_word(run, "const"), volatile: syntax.has_word(run, "volatile") }, run.end)
        };
        let (before, at) = qualifiers(rest.start);
        let Value::Type(ty) = self.argument(at).filter(|_| at < rest.end && !self.is_stringized(at))?.value else {
            return None;
        };
        let last = self.invented.get(&at).and_then(|parameter| parameter.token).unwrap_or(at);
        let is_simple = matches!(&ty, Type::Named { cv, .. } if *cv == Cv::default());
        if syntax.word(last + 1) == "::" {
            let is_inherited = syntax.word(last + 2) == syntax.word(at) && syntax.before(at) == "using";
            let class = ty.unqualified();
            let inherited = || (format!("{class}::{}", class.name()), last + 3);
            return (at == rest.start).then(|| if is_inherited { inherited() } else { (class.to_string(), last + 1) });
        }
        let is_converted_to =
            matches!(syntax.word(last + 1), "(" | "{") && !matches!(syntax.before(at), "<" | "new" | "->" | "operator");
        let is_one_name = is_simple && !ty.name().contains(' ');
        let is_destroyed = syntax.before(at) == "~" && !(is_simple && ty.path().len() == 1 && !ty.is_fundamental());
        if is_destroyed || is_converted_to && !is_one_name || !is_simple && self.shares_specifiers(at) {
            return None;
        }
        let (after, mut end) = qualifiers(last + 1);
        if is_simple {
            return (at == rest.start).then(|| (ty.to_string(), last + 1));
        }
        let mut whole = ty.qualified(before).qualified(after);
        while end < rest.end {
            (whole, end) = match (syntax.word(end), qualifiers(end + 1)) {
                ("*", (cv, next)) => (whole.pointer().with_cv(cv), next),
                (mark @ ("&" | "&&"), _) => (whole.reference(mark == "&&"), end + 1),
                _ => break,
            };
        }
        if whole.is_prefix() {
            return Some((whole.to_string(), end));
        }
        end += usize::from(self.is_open(end));
        let name =
            (end < rest.end && syntax.is_name(end)).then(|| self.value_at(end).unwrap_or(syntax.word(end).to_owned()));
        end += usize::from(name.is_some());
        let goes_on = matches!(syntax.word(end), "(" | "[" | "::" | "operator") || syntax.before(at) == "new";
        (!goes_on).then(|| (whole.declare(&name.unwrap_or_default()), end))
    }

    /// Whether a type is that of several declarators, as in `T a, b;`, or has a `const` that is not beside it.
    fn shares_specifiers(&self, at: usize) -> bool {
        let syntax = self.cx.syntax;
        let is_specifier = |word: &str| {
            is_qualifier(word)
                || matches!(word, "static" | "inline" | "constexpr" | "extern" | "thread_local" | "mutable" | "typedef")
        };
        let start = (0..at).rev().find(|&at| !is_specifier(syntax.word(at))).map_or(0, |other| other + 1);
        let is_apart = (start..at)
            .any(|word| is_qualifier(syntax.word(word)) && word + 1 < at && !is_qualifier(syntax.word(word + 1)));
        let statement =
            syntax.statement_at(at).filter(|statement| statement.form == Form::Simple && statement.run.start == start);
        is_apart || statement.is_some_and(|statement| syntax.split_commas(statement.run).len() > 1)
    }
}

fn is_qualifier(word: &str) -> bool {
    matches!(word, "const" | "volatile")
}

/// The first token of the concept before an `auto`, or else that `auto`.
fn constraint_start(cx: &Context<'_>, auto: usize) -> usize {
    let syntax = cx.syntax;
    let mut start = auto;
    if matches!(syntax.before(auto), ">" | ">>") {
        let opens = |&at: &usize| syntax.word(at) == "<" && syntax.skip_angles(at) == Some(auto);
        start = (syntax.opener(auto).unwrap_or(0)..auto).find(opens).unwrap_or(auto);
    }
    while start > 0 && (syntax.is_name(start - 1) || syntax.before(start) == "::") {
        start -= 1;
    }
    start
}
