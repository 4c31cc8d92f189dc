//! The shape of an example, read without a compiler. Reading never fails.
//!
//! Statements and the five sugars are found from tokens and brackets, which stay reliable around prose,
//! macros and the forms that tree-sitter misparses. Declarations and expressions come from tree-sitter.

mod declarations;
mod directive;
mod features;
mod lambda;
pub mod lexer;
mod operands;
mod outline;
mod placeholders;
mod statement;
mod style;
mod text;
mod tree;
mod views;

use std::cell::OnceCell;
use std::collections::HashMap;

pub use declarations::{Declaration, Declared};
pub use directive::Directive;
pub use features::LanguageFeature;
pub use lambda::{CaptureMode, CaptureSyntax, Lambda};
use lexer::{Token, TokenKind};
pub use statement::{Container, Form, Statement, StatementId};
pub use style::Style;
pub use views::*;

use crate::base::span::{Lines, Span};

/// Which token of a text.
pub type TokenId = usize;

/// A half-open range of tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run {
    pub start: usize,
    pub end: usize,
}

impl Run {
    pub fn new(start: usize, end: usize) -> Run {
        Run { start, end: end.max(start) }
    }

    pub fn one(at: usize) -> Run {
        Run::new(at, at + 1)
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn has(self, at: usize) -> bool {
        self.start <= at && at < self.end
    }

    pub fn iter(self) -> std::ops::Range<usize> {
        self.start..self.end
    }

    /// What is left of it after a part.
    pub fn after(self, part: Run) -> Run {
        Run::new(part.end, self.end)
    }

    /// With the token before it and the token after it.
    pub fn with_neighbours(self) -> Run {
        Run::new(self.start.saturating_sub(1), self.end + 1)
    }

    /// Without its first and last token, which are brackets.
    pub fn inside(self) -> Run {
        Run::new(self.start + 1, self.end.saturating_sub(1))
    }
}

pub struct Syntax {
    pub text: String,
    pub tokens: Vec<Token>,
    /// Comments, directives and placeholders.
    pub trivia: Vec<Token>,
    /// Each statement comes before those inside it.
    pub statements: Vec<Statement>,
    /// Each lambda comes after those inside it.
    pub lambdas: Vec<Lambda>,
    /// Where brackets or statements first nest past the limit. What is deeper is not read.
    pub too_deep: Option<usize>,
    pub lines: Lines,
    partners: Vec<Option<usize>>,
    /// For each token, the innermost statement and the innermost open bracket.
    owners: Vec<Option<StatementId>>,
    openers: Vec<Option<usize>>,
    /// The tokens of each word; none for one that only a directive has.
    words: HashMap<String, Vec<usize>>,
    tree: OnceCell<Option<tree_sitter::Tree>>,
    declarations: OnceCell<declarations::Table>,
}

impl Syntax {
    pub fn new(text: &str) -> Syntax {
        let is_trivia =
            |token: &Token| matches!(token.kind, TokenKind::Comment | TokenKind::Directive | TokenKind::Placeholder);
        let (trivia, tokens) = placeholders::mark(text, lexer::tokenize(text)).into_iter().partition(is_trivia);
        let mut syntax = Syntax {
            text: text.to_owned(),
            tokens,
            trivia,
            statements: Vec::new(),
            lambdas: Vec::new(),
            too_deep: None,
            lines: Lines::new(text),
            partners: Vec::new(),
            owners: Vec::new(),
            openers: Vec::new(),
            words: HashMap::new(),
            tree: OnceCell::new(),
            declarations: OnceCell::new(),
        };
        let in_directives = syntax.directives().flat_map(|line| line.rest.split(|c| !lexer::is_word_character(c)));
        let mut words: HashMap<_, _> = in_directives.map(|word| (word.to_owned(), Vec::new())).collect();
        for at in syntax.all().iter().filter(|&at| syntax.is_word(at)) {
            words.entry(syntax.word(at).to_owned()).or_default().push(at);
        }
        syntax.words = words;
        syntax.match_brackets();
        outline::read(&mut syntax);
        syntax
    }

    fn match_brackets(&mut self) {
        let mut open: Vec<usize> = Vec::new();
        self.partners = vec![None; self.tokens.len()];
        for at in self.all().iter() {
            let wanted = match self.word(at) {
                ")" => "(",
                "]" => "[",
                "}" => "{",
                _ => "",
            };
            // A brace closes over parentheses left open, so one mistake does not spoil the rest.
            let reach = if wanted == "{" { crate::base::limits::NESTING_DEPTH } else { 1 };
            if let Some(skipped) = open.iter().rev().take(reach).position(|&opener| self.word(opener) == wanted) {
                let opener = open[open.len() - 1 - skipped];
                open.truncate(open.len() - 1 - skipped);
                (self.partners[opener], self.partners[at]) = (Some(at), Some(opener));
            }
            self.openers.push(open.last().copied());
            if self.opens(at) {
                open.push(at);
            }
            if open.len() > crate::base::limits::NESTING_DEPTH {
                self.too_deep.get_or_insert(self.tokens[at].span.start);
            }
        }
    }

    pub fn all(&self) -> Run {
        Run::new(0, self.tokens.len())
    }

    /// The text of a token, with a digraph as its bracket; empty past either end.
    pub fn word(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| lexer::without_digraph(token.span.of(&self.text)))
    }

    pub fn before(&self, at: usize) -> &str {
        self.word(at.wrapping_sub(1))
    }

    pub fn kind(&self, at: usize) -> Option<TokenKind> {
        self.tokens.get(at).map(|token| token.kind)
    }

    pub fn is_word(&self, at: usize) -> bool {
        self.kind(at) == Some(TokenKind::Word)
    }

    pub fn is_name(&self, at: usize) -> bool {
        self.kind(at) == Some(TokenKind::Word) && !lexer::is_keyword(self.word(at))
    }

    /// A name that is looked up in the surrounding scopes: not a member, and not qualified.
    pub fn is_free_name(&self, at: usize) -> bool {
        self.is_name(at) && !matches!(self.before(at), "." | "->" | "::")
    }

    /// Whether the word occurs anywhere in code or directives.
    pub fn mentions(&self, word: &str) -> bool {
        self.words.contains_key(word)
    }

    /// The tokens of a run that are a given identifier or keyword.
    pub fn occurrences(&self, word: &str, run: Run) -> impl Iterator<Item = usize> + use<'_> {
        let all = self.words.get(word).map_or(&[][..], Vec::as_slice);
        all[all.partition_point(|&at| at < run.start)..].iter().copied().take_while(move |&at| at < run.end)
    }

    pub fn has_word(&self, run: Run, word: &str) -> bool {
        run.iter().any(|at| self.word(at) == word)
    }

    pub fn opens(&self, at: usize) -> bool {
        matches!(self.word(at), "(" | "[" | "{")
    }

    pub fn partner(&self, at: usize) -> Option<usize> {
        self.partners.get(at).copied().flatten()
    }

    /// The innermost bracket that is open at a token.
    pub fn opener(&self, at: usize) -> Option<usize> {
        self.openers.get(at).copied().flatten()
    }

    /// The brackets that open at a token, with their contents.
    pub fn group(&self, at: usize) -> Option<Run> {
        self.partner(at).filter(|&close| close > at).map(|close| Run::new(at, close + 1))
    }

    /// The token after this one, or after the group that it opens.
    pub fn skip(&self, at: usize) -> usize {
        self.group(at).map_or(at + 1, |group| group.end)
    }

    /// The tokens of a run that are outside its brackets, and the brackets that open.
    pub fn top_level(&self, run: Run) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(run.start), |&at| Some(self.skip(at))).take_while(move |&at| at < run.end)
    }

    pub fn find(&self, run: Run, word: &str) -> Option<usize> {
        self.top_level(run).find(|&at| self.word(at) == word)
    }

    /// The token after the `<...>` that opens here, if it can be a template argument list.
    pub fn skip_angles(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        for at in self.top_level(Run::new(open, self.tokens.len())).take(400) {
            depth += match self.word(at) {
                "<" => 1,
                ">" => -1,
                ">>" => -2,
                ";" | ")" | "]" | "}" => return None,
                _ => 0,
            };
            if depth <= 0 {
                return (at > open).then_some(at + 1);
            }
        }
        None
    }

    /// Splits at the commas outside brackets and template argument lists.
    pub fn split_commas(&self, run: Run) -> Vec<Run> {
        let (mut parts, mut start, mut at) = (Vec::new(), run.start, run.start);
        while at < run.end {
            if self.word(at) == "," {
                parts.push(Run::new(start, at));
                start = at + 1;
            }
            let angled = self.word(at) == "<" && self.kind(at.wrapping_sub(1)) == Some(TokenKind::Word);
            // No template argument has an `=`, so `lo = x < y, hi = x > y` compares.
            let is_list = |&end: &usize| {
                end <= run.end && (self.before(at) == "template" || self.find(Run::new(at, end), "=").is_none())
            };
            let after_angles = angled.then(|| self.skip_angles(at)).flatten().filter(is_list);
            at = after_angles.unwrap_or(self.skip(at));
        }
        parts.extend((start < run.end).then_some(Run::new(start, run.end)));
        parts
    }

    pub fn is_attribute(&self, at: usize) -> bool {
        self.word(at) == "[" && self.word(at + 1) == "[" && self.skip(at) == self.skip(at + 1) + 1
    }

    pub fn offset(&self, at: usize) -> usize {
        self.tokens.get(at).map_or(self.text.len(), |token| token.span.start)
    }

    pub fn token_span(&self, at: usize) -> Span {
        self.tokens.get(at).map_or(Span::empty(self.text.len()), |token| token.span)
    }

    pub fn span(&self, run: Run) -> Span {
        match run.is_empty() {
            true => Span::empty(self.offset(run.start)),
            false => self.token_span(run.start).to(self.token_span(run.end - 1)),
        }
    }

    /// The first token that ends after an offset.
    pub fn token_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.span.end <= offset)
    }

    pub fn run(&self, span: Span) -> Run {
        Run::new(self.token_at(span.start), self.tokens.partition_point(|token| token.span.start < span.end))
    }
}
