//! Fills in the body of one macro: its parameters, `#`, `##` and `__VA_OPT__`.

use super::definition::{Definition, Token};
use super::expander::{COUNTER, Expander, LINE, MOST_STEPS};
use crate::syntax::lexer::{self, TokenKind};

const MOST_TOKEN_BYTES: usize = 16 * 1024;

/// The arguments of one macro, as written and, once needed, expanded.
pub struct Arguments {
    pub written: Vec<Vec<Token>>,
    pub expanded: Vec<Option<Vec<Token>>>,
    pub depth: usize,
}

impl Expander<'_> {
    /// [cpp.subst]
    pub fn substitute(
        &mut self,
        definition: &Definition,
        body: &[Token],
        arguments: &mut Arguments,
    ) -> Result<Vec<Token>, String> {
        let (mut done, mut rest, mut pastes) = (Vec::<Token>::new(), body, false);
        while let Some(first) = rest.first() {
            if first.is("##") {
                (pastes, rest) = (true, &rest[1..]);
                continue;
            }
            let quotes = first.is("#") && definition.parameters.is_some() && rest.len() > 1;
            rest = &rest[usize::from(quotes)..];
            let (operand, after) = rest.split_at(operand_length(definition, rest));
            let is_verbatim = quotes || pastes || after.first().is_some_and(|next| next.is("##"));
            let parameter = definition.parameter(&operand[0]);
            let mut tokens = match (parameter, operand) {
                (Some(index), _) if is_verbatim => arguments.written[index].clone(),
                (Some(index), _) => self.expanded(arguments, index)?,
                (None, [_, _, optional @ .., _]) => match self.expanded(arguments, arguments.written.len() - 1)?[..] {
                    [] => Vec::new(),
                    _ => self.substitute(definition, optional, arguments)?,
                },
                (None, _) => operand.to_vec(),
            };
            self.spend(tokens.len())?;
            if parameter.is_some() && is_verbatim {
                self.note_verbatim(&tokens, if quotes { "#" } else { "##" });
            }
            if quotes {
                tokens = vec![self.stringize(&tokens)?];
            }
            // In `, ## __VA_ARGS__`, an extension of every compiler, the comma goes if there are no arguments.
            let is_variable = definition.is_variadic && parameter == Some(arguments.written.len() - 1);
            if pastes && is_variable && !quotes && done.last().is_some_and(|last| last.is(",")) {
                done.truncate(done.len() - usize::from(tokens.is_empty()));
                done.append(&mut tokens);
            } else {
                tokens.extend(tokens.is_empty().then(|| Token::new("", false)));
                let owes_space = done.last().is_some_and(|last| last.is("") && last.follows_space);
                tokens[0].follows_space = first.follows_space || owes_space;
                if let Some(left) = pastes.then(|| done.pop()).flatten() {
                    tokens[0] = self.paste(left, tokens[0].clone())?;
                }
                done.append(&mut tokens);
            }
            (pastes, rest) = (false, after);
        }
        Ok(done)
    }

    /// An argument is expanded once, however often it is used, which `__COUNTER__` shows.
    fn expanded(&mut self, arguments: &mut Arguments, index: usize) -> Result<Vec<Token>, String> {
        if arguments.expanded[index].is_none() {
            arguments.expanded[index] = Some(self.scan(arguments.written[index].clone(), arguments.depth + 1)?);
        }
        Ok(arguments.expanded[index].clone().unwrap_or_default())
    }

    fn note_verbatim(&mut self, argument: &[Token], operator: &'static str) {
        let is_macro = |token: &&Token| {
            let is_object_like = self.table.get(&token.text).is_some_and(|entry| entry.definition.parameters.is_none());
            let is_called = self.table.get(&token.text).is_some() && argument.iter().any(|other| other.is("("));
            !token.is_scanned && (is_object_like || is_called || token.is(LINE) || token.is(COUNTER))
        };
        // Of an argument with several tokens, `##` takes only one as it is.
        let name = argument.iter().find(is_macro).filter(|_| operator == "#" || argument.len() == 1);
        let found = name.map(|name| (name.text.clone(), operator));
        self.trace.unexpanded = self.trace.unexpanded.take().or(found);
        self.trace.takes_expansion |= argument.iter().any(|token| token.is_scanned && token.source.is_none());
    }

    fn rely_on_spelling(&mut self, token: &Token) {
        if token.is_word && token.is_scanned && self.table.get(&token.text).is_none() {
            self.trace.spelled.insert(token.text.clone());
        }
    }

    /// [cpp.stringize]
    fn stringize(&mut self, tokens: &[Token]) -> Result<Token, String> {
        let mut text = String::new();
        for token in tokens.iter().filter(|token| !token.is("")) {
            self.rely_on_spelling(token);
            self.trace.stringized.extend(token.source);
            text.extend((token.follows_space && !text.is_empty()).then_some(' '));
            match token.text.contains(['"', '\'']) {
                true => text += &token.text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"),
                false => text += &token.text,
            }
            self.spend(if text.len() > MOST_TOKEN_BYTES { MOST_STEPS } else { token.text.len() / 16 })?;
        }
        let string = Token::new(&format!("\"{text}\""), false);
        self.trace.string = Some(string.text.clone());
        Ok(string)
    }

    /// [cpp.concat]
    fn paste(&mut self, left: Token, right: Token) -> Result<Token, String> {
        self.rely_on_spelling(&left);
        self.rely_on_spelling(&right);
        if left.is("") || right.is("") {
            return Ok(Token { follows_space: left.follows_space, ..if left.is("") { right } else { left } });
        }
        let text = format!("{}{}", left.text, right.text);
        self.spend(if text.len() > MOST_TOKEN_BYTES { MOST_STEPS } else { text.len() / 16 })?;
        if !matches!(lexer::tokenize_line(&text)[..], [only] if only.kind != TokenKind::Comment) {
            return Err(format!("Pasting `{}` to `{}` does not give one token.", left.text, right.text));
        }
        let pasted = Token::new(&text, left.follows_space);
        self.trace.pasted = Some(pasted.text.clone());
        Ok(pasted)
    }
}

/// One token, or all of `__VA_OPT__(...)`, which cannot nest.
fn operand_length(definition: &Definition, rest: &[Token]) -> usize {
    let is_optional = |token: &Token| token.is("__VA_OPT__");
    if !definition.is_variadic || !is_optional(&rest[0]) {
        return 1;
    }
    let mut open = 0;
    let close = rest[1..].iter().take_while(|token| !is_optional(token)).position(|token| {
        open += i32::from(token.is("(")) - i32::from(token.is(")"));
        open <= 0
    });
    close.filter(|&close| close > 0).map_or(1, |close| close + 2)
}
