//! What a `#define` says, [cpp.replace].

use std::rc::Rc;

use crate::syntax::TokenId;
use crate::syntax::lexer::{self, TokenKind};

/// A preprocessing token on its way through an expansion.
#[derive(Clone, Debug)]
pub struct Token {
    /// Empty for a placemarker, [cpp.concat].
    pub text: Rc<str>,
    pub is_word: bool,
    pub follows_space: bool,
    /// Which token of the example it is, unless a definition gave it.
    pub source: Option<TokenId>,
    /// The macros that it came out of, which it may not invoke again, [cpp.rescan].
    pub hidden: Rc<Vec<Rc<str>>>,
    /// Whether it would have been replaced by now if the library defined it.
    pub is_scanned: bool,
}

impl Token {
    pub fn new(text: &str, follows_space: bool) -> Token {
        let is_word = text.chars().all(lexer::is_word_character) && text.starts_with(|c: char| !c.is_ascii_digit());
        Token { text: text.into(), is_word, follows_space, source: None, hidden: Rc::default(), is_scanned: false }
    }

    pub fn is(&self, text: &str) -> bool {
        &*self.text == text
    }
}

#[derive(Debug)]
pub struct Definition {
    pub name: Rc<str>,
    /// None for an object-like macro.
    pub parameters: Option<Vec<Rc<str>>>,
    /// Whether the last parameter takes all remaining arguments.
    pub is_variadic: bool,
    pub body: Vec<Token>,
}

impl Definition {
    /// `rest` is what follows `#define`.
    pub fn read(rest: &str) -> Option<Definition> {
        let tokens = tokens_of(rest);
        let (name, mut body) = tokens.split_first().filter(|(name, _)| name.is_word)?;
        let (mut parameters, mut is_variadic) = (None, false);
        if body.first().is_some_and(|open| open.is("(") && !open.follows_space) {
            let close = body.iter().position(|token| token.is(")"))?;
            let list = &body[1..close];
            let mut names: Vec<_> = list.iter().filter(|token| token.is_word).map(|name| name.text.clone()).collect();
            is_variadic = list.last().is_some_and(|last| last.is("..."));
            if is_variadic && !list.iter().nth_back(1).is_some_and(|name| name.is_word) {
                names.push("__VA_ARGS__".into());
            }
            (parameters, body) = (Some(names), &body[close + 1..]);
        }
        Some(Definition { name: name.text.clone(), parameters, is_variadic, body: body.to_vec() })
    }

    pub fn parameter(&self, token: &Token) -> Option<usize> {
        self.parameters.as_ref()?.iter().position(|name| *name == token.text)
    }
}

/// The tokens of the inside of a directive.
pub fn tokens_of(rest: &str) -> Vec<Token> {
    let (text, mut end) = (rest.replace("\\\n", ""), 0);
    let code = lexer::tokenize_line(&text).into_iter().filter(|token| token.kind != TokenKind::Comment);
    code.map(|token| Token::new(token.span.of(&text), std::mem::replace(&mut end, token.span.end) < token.span.start))
        .collect()
}
