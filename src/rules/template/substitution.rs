//! Writes a template's text with its parameters replaced.

use std::collections::{BTreeMap, HashMap};

use super::arguments::{Argument, Parameter, Value};
use crate::facts::{Kind, Node};
use crate::rulekit::Context;
use crate::syntax::lexer::is_word_character;
use crate::syntax::{Expansion, Mark, Qualifiers, Run, TokenId, TypeUse};
use crate::types::{Cv, Type};

/// Nested packs multiply.
const MOST_STEPS: usize = 50_000;

/// Some text, and the tokens that it stands for.
pub type Replacement = (String, Run);

pub struct Substitution<'a> {
    pub cx: &'a Context<'a>,
    pub instance: Node<'a>,
    /// The arguments that appear under their parameter's name, each with the first token where one does.
    pub unwritten: BTreeMap<String, (TokenId, Value)>,
    pub resolved_branches: bool,
    /// Why the text cannot be shown.
    pub failure: Option<&'static str>,
    /// Writing goes on after such an index, so that the compiler is asked about all of them at once.
    pub has_unknown_index: bool,
    /// By their first token.
    edits: HashMap<TokenId, Replacement>,
    pub(super) named: HashMap<&'a str, Parameter>,
    /// By the first token of `auto` or `Concept auto`.
    invented: HashMap<TokenId, (Parameter, Run)>,
    /// By their first token.
    pub(super) expansions: HashMap<TokenId, Expansion>,
    /// The dots of the expansions being written, each with the index of the current element.
    pub(super) open: Vec<(TokenId, usize)>,
    steps: usize,
}

impl<'a> Substitution<'a> {
    pub fn new(cx: &'a Context<'a>, instance: Node<'a>, parameters: &[Parameter], run: Run) -> Substitution<'a> {
        let found = cx.syntax.expansions(run, &|open| cx.facts.at(Kind::CXXFoldExpr, open).next().is_some());
        let mut this = Substitution {
            cx,
            instance,
            unwritten: BTreeMap::new(),
            resolved_branches: false,
            failure: None,
            has_unknown_index: false,
            edits: HashMap::new(),
            named: HashMap::new(),
            invented: HashMap::new(),
            expansions: found.iter().map(|expansion| (expansion.run.start, *expansion)).collect(),
            open: Vec::new(),
            steps: 0,
        };
        for parameter in parameters {
            match parameter.word(cx).zip(parameter.token) {
                Some(("auto", at)) => {
                    let written = cx.syntax.constrained_placeholder(at);
                    this.invented.insert(written.start, (parameter.clone(), written));
                }
                Some((name, _)) => drop(this.named.insert(name, parameter.clone())),
                None => {}
            }
        }
        found.into_iter().for_each(|expansion| this.declare_pack(expansion));
        this
    }

    /// Writes other text for some tokens.
    pub fn replace(&mut self, run: Run, text: impl Into<String>) {
        self.edits.insert(run.start, (text.into(), run));
    }

    pub fn remove(&mut self, run: Run) {
        self.replace(run, "");
    }

    pub(super) fn parameter(&self, at: TokenId) -> Option<&Parameter> {
        let syntax = self.cx.syntax;
        let named = self.named.get(syntax.identifier(at)).filter(|_| syntax.is_looked_up(at));
        // A lambda's own parameter may hide a function parameter pack.
        let is_hidden = |parameter: &&Parameter| {
            let declared = parameter.token.map(|token| syntax.token_span(token));
            matches!(parameter.arguments.first(), Some(Argument { value: Value::Variable, .. }))
                && syntax.lookup(at).is_some_and(|found| Some(found.name) > declared)
        };
        let invented = self.invented.get(&at).map(|(parameter, _)| parameter);
        invented.or(named.filter(|parameter| !is_hidden(parameter)))
    }

    /// The argument that is named from a token on, and all the tokens that name it.
    fn argument(&mut self, at: TokenId) -> Option<(Argument, Run)> {
        let is_pack = self.parameter(at)?.is_pack;
        let (position, run) = match self.cx.syntax.pack_index(at).filter(|_| is_pack) {
            Some(indexing) => (self.index(indexing)?, indexing.run),
            None => {
                let position = if is_pack { self.open.last()?.1 } else { 0 };
                (position, self.invented.get(&at).map_or(Run::one(at), |&(_, written)| written))
            }
        };
        Some((self.parameter(at)?.arguments.get(position)?.clone(), run))
    }

    /// The text of a run, with the author's spacing and comments.
    pub fn write(&mut self, mut rest: Run) -> String {
        let syntax = self.cx.syntax;
        let mut text = String::new();
        let mut follows_nothing = true;
        while !rest.is_empty() && self.failure.is_none() {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                self.failure = Some("Its instantiation is too large to show.");
            }
            if !follows_nothing {
                text += syntax.gap_before(rest.start);
            }
            let (piece, mut taken) = self.piece(rest);
            let next = syntax.word(taken.end);
            let is_empty_pack = piece.is_empty() && self.expansions.contains_key(&rest.start);
            follows_nothing = piece.is_empty();
            if is_empty_pack && next == "," {
                taken = Run::one(taken.end);
            } else if is_empty_pack {
                let kept = text.trim_end().strip_suffix([',', ':']).unwrap_or(&text).trim_end().len();
                text.truncate(kept);
                follows_nothing = next != "{";
            } else if matches!(&*piece, ";" | " ") || piece.is_empty() && matches!(next, "," | ")" | ";") {
                text.truncate(text.trim_end_matches(' ').len());
                follows_nothing |= piece == " ";
            }
            if text.ends_with(is_word_character) && piece.starts_with(is_word_character) {
                text.push(' ');
            }
            text += &piece;
            rest = rest.after(if taken.is_empty() { Run::one(rest.start) } else { taken });
        }
        text
    }

    /// The text for the first tokens of a run.
    fn piece(&mut self, rest: Run) -> Replacement {
        let at = rest.start;
        let edited = self.edits.get(&at).cloned();
        edited
            .or_else(|| self.pack_piece(rest))
            .or_else(|| self.branch(at))
            .or_else(|| self.type_at(rest))
            .or_else(|| self.value_at(at))
            .unwrap_or_else(|| (self.cx.syntax.word(at).to_owned(), Run::one(at)))
    }

    pub(super) fn is_stringized(&self, at: TokenId) -> bool {
        self.cx.is_stringized(self.cx.syntax.token_span(at))
    }

    fn value_at(&mut self, at: TokenId) -> Option<Replacement> {
        let (argument, run) = self.argument(at)?;
        let text = match &argument.value {
            Value::Constant(constant) if self.is_stringized(at) => {
                self.unwritten.insert(argument.name.clone(), (at, Value::Nameless(constant.plain.clone())));
                argument.name
            }
            Value::Constant(constant) if self.cx.syntax.is_converted_constant(run) => constant.plain.clone(),
            Value::Constant(constant) => constant.typed.clone(),
            Value::Variable => argument.name,
            Value::Type(_) | Value::Object(_) | Value::Nameless(_) => {
                self.unwritten.entry(argument.name.clone()).or_insert((at, argument.value));
                argument.name
            }
        };
        Some((text, run))
    }

    /// A type parameter with the `const`, `*` and `&` around it, which apply to all of the type that it stands for.
    fn type_at(&mut self, rest: Run) -> Option<Replacement> {
        let syntax = self.cx.syntax;
        let before = syntax.qualifiers_starting(rest);
        let at = rest.after(before.run).iter().next()?;
        let (Argument { value: Value::Type(ty), .. }, name) = self.argument(at)? else { return None };
        let is_simple = matches!(&ty, Type::Named { cv, .. } if *cv == Cv::default());
        let usage = syntax.type_use(name);
        let alone = |text: String, run: Run| before.run.is_empty().then_some((text, run));
        match usage {
            _ if self.is_stringized(at) => return None,
            TypeUse::InheritedConstructors(run) => {
                return alone(format!("{}::{}", ty.clone().unqualified(), ty.name()), run);
            }
            TypeUse::Scope => return alone(ty.unqualified().to_string(), name),
            TypeUse::Destructor if !is_simple || ty.path().len() > 1 || ty.is_fundamental() => return None,
            TypeUse::Conversion if !is_simple || ty.name().contains(' ') => return None,
            _ if is_simple => return alone(ty.to_string(), name),
            _ if syntax.shares_specifiers(at) => return None,
            _ => {}
        }
        let after = syntax.qualifiers_starting(rest.after(name));
        let (marks, mut tail) = syntax.marks_starting(rest.after(after.run));
        let whole = marks.into_iter().fold(ty.qualified(cv(before)).qualified(cv(after)), |ty, mark| match mark {
            Mark::Pointer(qualifiers) => ty.pointer().with_cv(cv(qualifiers)),
            Mark::Reference { rvalue } => ty.reference(rvalue),
        });
        if whole.is_prefix() {
            return Some((whole.to_string(), Run::new(rest.start, tail.start)));
        }
        if self.is_open(tail.start) {
            tail = tail.after(Run::one(tail.start));
        }
        let declared = tail.iter().next().filter(|&first| syntax.is_name(first));
        let declared = declared.map(|first| self.piece(Run::one(first)));
        let end = declared.as_ref().map_or(tail.start, |(_, run)| run.end);
        let goes_on = syntax.continues_declarator(end) || usage == TypeUse::Allocation;
        (!goes_on).then(|| (whole.declare(declared.as_ref().map_or("", |(name, _)| name)), Run::new(rest.start, end)))
    }
}

fn cv(qualifiers: Qualifiers) -> Cv {
    Cv { constant: qualifiers.constant, volatile: qualifiers.volatile }
}
