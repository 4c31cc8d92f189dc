//! A declaration that an example borrows from an earlier block of its chapter.

use super::layout;
use crate::syntax::{Form, Run, Syntax};

/// One declaration, which only the compiler sees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loan {
    pub text: String,
    /// Whether it is a variable that goes in the function around the example's statements.
    pub is_local: bool,
}

impl Loan {
    /// The same declaration without the bodies of its functions, which may use what no block declares.
    pub fn without_bodies(&self) -> Loan {
        let syntax = &Syntax::new(&self.text);
        let mut text = self.text.clone();
        for function in syntax.statements.iter().rev() {
            let (Form::Function { parameters }, Some(body)) = (function.form, syntax.body_of(function)) else {
                continue;
            };
            let head = Run::new(function.run.start, parameters.start);
            let needs_body = ["auto", "constexpr", "consteval"].iter().any(|word| syntax.has_word(head, word));
            let is_nested =
                syntax.enclosing(function.id).skip(1).any(|outer| matches!(outer.form, Form::Function { .. }));
            if needs_body || is_nested {
                continue;
            }
            let tail = Run::new(parameters.end, body.run.start);
            let dropped = match layout::member_defined(syntax, function) {
                Some(_) => function.run,
                None => Run::new(syntax.find(tail, ":").unwrap_or(body.run.start), function.run.end),
            };
            let dropped = syntax.span(dropped);
            text.replace_range(dropped.start..dropped.end, ";");
        }
        Loan { text, ..self.clone() }
    }
}
