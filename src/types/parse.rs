//! Reads a type as Clang prints it.

use super::{Cv, Part, Type};
use crate::syntax::lexer::{self, is_type_keyword, is_word_character};

/// Types this long are unreadable anyway, and the bound keeps recursion shallow.
const MOST_TOKENS: usize = 600;

impl Type {
    pub fn parse(text: &str) -> Option<Type> {
        let words = lexer::tokenize_line(text).into_iter().map(|token| token.span.of(text));
        let words: Vec<&str> = words.flat_map(|word| if word == ">>" { vec![">", ">"] } else { vec![word] }).collect();
        if words.len() > MOST_TOKENS {
            return None;
        }
        let mut parser = Parser { words: &words };
        parser.whole().filter(|_| parser.words.is_empty())
    }
}

struct Parser<'a> {
    words: &'a [&'a str],
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        self.words.first().copied().unwrap_or("")
    }

    fn next(&mut self) -> Option<&'a str> {
        self.words.split_off_first().copied()
    }

    fn eat(&mut self, word: &str) -> bool {
        self.peek() == word && self.next().is_some()
    }

    fn whole(&mut self) -> Option<Type> {
        let base = self.specifiers()?;
        let whole = self.declarator(base)?;
        Some(if self.eat("...") { Type::Expansion(Box::new(whole)) } else { whole })
    }

    fn cv(&mut self) -> Cv {
        let mut cv = Cv::default();
        while matches!(self.peek(), "const" | "volatile" | "__restrict") {
            cv.constant |= self.peek() == "const";
            cv.volatile |= self.next() == Some("volatile");
        }
        cv
    }

    fn specifiers(&mut self) -> Option<Type> {
        let before = self.cv();
        let _elaborated = ["typename", "struct", "class", "enum", "union"].iter().any(|word| self.eat(word));
        let count = self.words.iter().take_while(|word| is_type_keyword(word)).count();
        let named = match self.words.split_off(..count)? {
            [] => self.name()?,
            words => Type::named(&words.join(" ")),
        };
        Some(named.with_cv(before).qualified(self.cv()))
    }

    fn name(&mut self) -> Option<Type> {
        let mut path = Vec::new();
        self.eat("::");
        loop {
            self.eat("template");
            let is_name = |word: &&str| word.starts_with(|c: char| is_word_character(c) && !c.is_ascii_digit());
            let name = self.next().filter(is_name).filter(|word| !lexer::is_keyword(word))?.to_owned();
            let arguments = if self.eat("<") { Some(self.list(">")?) } else { None };
            path.push(Part { name, arguments });
            if self.words.get(1) == Some(&"*") || !self.eat("::") {
                return Some(Type::Named { path, cv: Cv::default() });
            }
        }
    }

    fn list(&mut self, close: &str) -> Option<Vec<Type>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(self.value().or_else(|| self.whole())?);
            if self.peek() != close && !self.eat(",") {
                return None;
            }
        }
        Some(items)
    }

    fn value(&mut self) -> Option<Type> {
        let sign = if self.eat("-") { "-" } else { "" };
        let word = self.peek();
        let is_number = word.starts_with(|c: char| c.is_ascii_digit());
        if !is_number && !word.ends_with('\'') && !matches!(word, "true" | "false" | "nullptr" | "...") {
            return None;
        }
        self.next();
        Some(Type::Value(format!("{sign}{}", if is_number { word.trim_end_matches(['U', 'L']) } else { word })))
    }

    fn declarator(&mut self, mut base: Type) -> Option<Type> {
        loop {
            let class = self.member_pointer_class();
            base = match self.peek() {
                "*" => {
                    self.next();
                    Type::Pointer { to: Box::new(base), class: class.map(Box::new), cv: self.cv() }
                }
                "&" | "&&" => base.reference(self.next() == Some("&&")),
                _ => break,
            };
        }
        let mut ahead = Parser { words: self.words.get(1..).unwrap_or(&[]) };
        ahead.member_pointer_class();
        if self.peek() != "(" || !matches!(ahead.peek(), "*" | "&" | "&&") {
            return self.suffixes(base);
        }
        // What follows the parentheses applies first: `int (*)[3]` points to an array.
        let mut inner = Parser { words: self.parenthesized()? };
        let outer = self.suffixes(base)?;
        inner.declarator(outer).filter(|_| inner.words.is_empty())
    }

    fn member_pointer_class(&mut self) -> Option<Type> {
        let mut ahead = Parser { words: self.words };
        let class = ahead.name().filter(|_| ahead.eat("::"))?;
        self.words = ahead.words;
        Some(class)
    }

    fn parenthesized(&mut self) -> Option<&'a [&'a str]> {
        let mut depth = 0;
        let close = self.words.iter().position(|&word| {
            depth += i32::from(word == "(") - i32::from(word == ")");
            depth == 0
        })?;
        self.words.split_off(..=close)?.get(1..close)
    }

    fn suffixes(&mut self, base: Type) -> Option<Type> {
        if self.eat("[") {
            let bound = if self.peek() == "]" { "" } else { self.next()? }.to_owned();
            self.eat("]").then_some(())?;
            return Some(match self.suffixes(base)? {
                // There are no arrays of references: Clang has left out the parentheses of `int (&)[3]`.
                Type::Reference { to, rvalue } => Type::Array { of: to, bound }.reference(rvalue),
                element => Type::Array { of: Box::new(element), bound },
            });
        }
        if !self.eat("(") {
            return Some(base);
        }
        let (parameters, mut qualifiers) = (self.list(")")?, String::new());
        while matches!(self.peek(), "const" | "volatile" | "&" | "&&" | "noexcept" | "throw") {
            let word = self.next()?;
            let condition = if self.peek() == "(" { self.parenthesized()? } else { &[] };
            if condition != ["false"] {
                qualifiers = format!("{qualifiers} {}", word.replace("throw", "noexcept"));
            }
        }
        let returns = if self.eat("->") { self.whole()? } else { base };
        Some(Type::Function { returns: Box::new(returns), parameters, qualifiers })
    }
}
