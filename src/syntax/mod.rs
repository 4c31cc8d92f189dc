//! The shape of an example, read without a compiler. Reading never fails.
//!
//! Statements and the five sugars are found from tokens and brackets, which stay reliable around prose,
//! macros and the forms that tree-sitter misparses. Declarations and expressions come from tree-sitter.

mod declarations;
mod directive;
mod expressions;
mod lambda;
pub mod lexer;
mod operands;
mod outline;
mod placeholders;
mod statement;
mod style;

use std::cell::OnceCell;
use std::collections::HashMap;

pub use declarations::{Declaration, Declared};
pub use directive::Directive;
pub use expressions::{Expression, Shape};
pub use lambda::{CaptureSyntax, Lambda};
use lexer::{Token, TokenKind};
pub use statement::{Container, Form, Statement, StatementId, TemplateParameter};
pub use style::Style;

use crate::span::{Lines, Span};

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
            let reach = if wanted == "{" { crate::limits::NESTING_DEPTH } else { 1 };
            if let Some(skipped) = open.iter().rev().take(reach).position(|&opener| self.word(opener) == wanted) {
                let opener = open[open.len() - 1 - skipped];
                open.truncate(open.len() - 1 - skipped);
                (self.partners[opener], self.partners[at]) = (Some(at), Some(opener));
            }
            self.openers.push(open.last().copied());
            if self.opens(at) {
                open.push(at);
            }
            if open.len() > crate::limits::NESTING_DEPTH {
                self.too_deep.get_or_insert(self.tokens[at].span.start);
            }
        }
    }

    pub fn all(&self) -> Run {
        Run::new(0, self.tokens.len())
    }

    /// The text of a token; empty past either end.
    pub fn word(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| token.span.of(&self.text))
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
            let after_angles = angled.then(|| self.skip_angles(at)).flatten().filter(|&end| end <= run.end);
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

    /// The text of a run on one line, without comments.
    pub fn spelling(&self, run: Run) -> String {
        let mut text = String::new();
        for at in run.iter() {
            let has_gap =
                |end: usize| end < self.offset(at) && !(self.word(at - 1) == "{" && self.text[end..].starts_with("/*"));
            if at > run.start && has_gap(self.token_span(at - 1).end) {
                text.push(' ');
            }
            text.push_str(self.word(at));
        }
        text
    }

    /// A span as a note quotes it: on one line, and without its middle if it is long.
    pub fn quote(&self, span: Span) -> String {
        let run = self.run(span);
        let length = |at: usize| self.word(at).chars().count() + 1;
        let fitting = |tokens: &mut dyn Iterator<Item = usize>, mut room: usize| {
            tokens.take_while(|&at| room.checked_sub(length(at)).map(|left| room = left).is_some()).count()
        };
        let text = if fitting(&mut run.iter(), 72) == run.len() {
            self.spelling(run)
        } else {
            let (first, last) = (fitting(&mut run.iter(), 32), fitting(&mut run.iter().rev(), 24));
            format!(
                "{} … {}",
                self.spelling(Run::new(run.start, run.start + first)),
                self.spelling(Run::new(run.end - last, run.end)).trim_start_matches("::")
            )
        };
        format!("`{}`", text.trim().replace(['`', '\n'], " "))
    }

    /// The type of a run that is one plain literal.
    pub fn literal_type(&self, run: Run) -> Option<&'static str> {
        let word = self.word(run.start);
        let is_decimal = |word: &str| word.len() < 10 && word.bytes().all(|byte| byte.is_ascii_digit());
        match word {
            _ if run.len() != 1 => None,
            "true" | "false" => Some("bool"),
            _ if is_decimal(word) => Some("int"),
            _ if is_decimal(&word.replacen('.', "", 1)) => Some("double"),
            _ => None,
        }
    }

    pub fn trivia_in(&self, span: Span) -> &[Token] {
        let first = self.trivia.partition_point(|token| token.span.start < span.start);
        let count = self.trivia[first..].partition_point(|token| token.span.end <= span.end);
        &self.trivia[first..first + count]
    }

    pub fn placeholders(&self) -> impl Iterator<Item = Span> {
        self.trivia.iter().filter(|token| token.kind == TokenKind::Placeholder).map(|token| token.span)
    }

    pub fn line_start(&self, offset: usize) -> usize {
        self.lines.start_of(self.lines.line_of(offset)).unwrap_or(0)
    }

    /// The white space that starts the line of an offset.
    pub fn indentation(&self, offset: usize) -> &str {
        let line = &self.text[self.line_start(offset)..];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    pub fn starts_line(&self, offset: usize) -> bool {
        self.line_start(offset) + self.indentation(offset).len() == offset
    }

    pub fn on_one_line(&self, span: Span) -> bool {
        self.lines.line_of(span.start) == self.lines.line_of(span.end)
    }

    /// The text as a compiler should get it: placeholders blanked, and every offset unchanged.
    pub fn compilable(&self) -> String {
        let mut text = self.text.clone();
        for span in self.placeholders() {
            let next = self.token_at(span.end);
            let stands_in = match (self.before(next), self.word(next)) {
                ("=" | "return", ";") => "{}",
                (")" | "else", _) if self.statement_at(next.wrapping_sub(1)).is_some_and(Statement::is_control) => ";",
                _ => "",
            };
            text.replace_range(span.start..span.end, &format!("{stands_in:width$}", width = span.len()));
        }
        text
    }

    fn tree(&self) -> Option<&tree_sitter::Tree> {
        let parse = || {
            let mut parser = tree_sitter::Parser::new();
            parser.set_language(&tree_sitter_cpp::LANGUAGE.into()).ok()?;
            // The semicolon finishes a last statement that has none.
            parser.parse(self.compilable() + "\n;", None)
        };
        self.tree.get_or_init(parse).as_ref()
    }

    /// Calls `visit` on every node of tree-sitter's tree, with its ancestors from the root down.
    fn walk_tree<'t>(&'t self, mut visit: impl FnMut(tree_sitter::Node<'t>, &[tree_sitter::Node<'t>])) {
        let Some(tree) = self.tree() else { return };
        let (mut cursor, mut ancestors) = (tree.walk(), Vec::new());
        loop {
            let node = cursor.node();
            visit(node, &ancestors);
            if cursor.goto_first_child() {
                ancestors.push(node);
                continue;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return;
                }
                ancestors.pop();
            }
        }
    }

    fn node_span(&self, node: tree_sitter::Node<'_>) -> Span {
        Span::new(node.start_byte().min(self.text.len()), node.end_byte().min(self.text.len()))
    }
}
