//! How the notes speak of an object and its class.

use super::Scene;
use crate::facts::{Class, DynamicObjects, Function, Kind, Node};
use crate::rules::helpers::pictures::name_class;

/// How many classes or functions a sentence lists.
const MOST_LISTED: usize = 4;

/// "`a`", "`a` or `b`", "`a`, `b` or `c`".
pub fn either(mut items: Vec<String>) -> String {
    if items.len() > MOST_LISTED {
        items.truncate(MOST_LISTED - 1);
        items.push("another".to_owned());
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "a" or "an", as the name is most likely read aloud.
fn article(name: &str) -> &'static str {
    let is_spelled_out = !name.chars().nth(1).is_some_and(char::is_lowercase);
    let lower = name.to_lowercase();
    let sounds_like_you = ["uni", "us", "ut", "eu"].iter().any(|start| lower.starts_with(start));
    let vowels = if is_spelled_out { "aefhilmnorsx" } else { "aeiou" };
    if lower.starts_with(|first| vowels.contains(first)) && !sounds_like_you { "an" } else { "a" }
}

impl<'a> Scene<'a> {
    pub fn class(&self, class: Class<'_>) -> String {
        name_class(self.cx, class)
    }

    /// Such as "an `Engine`".
    pub fn a(&self, class: Class<'_>) -> String {
        let name = self.class(class);
        format!("{} `{name}`", article(&name))
    }

    pub fn function(&self, function: Function<'_>) -> String {
        self.cx.name_function(function)
    }

    /// Such as "`shape`", or "the object" for an expression that is too long or not written.
    pub fn mention(&self, expression: Node<'_>) -> String {
        let written = expression.bare();
        let written = written.smart_pointer_operand().unwrap_or(written);
        match self.cx.quote(written) {
            _ if written.is(Kind::CXXThisExpr) => "`this`".to_owned(),
            Some(text) => format!("`{text}`"),
            None if expression.has_pointer_type() => "the pointer".to_owned(),
            None => "the expression".to_owned(),
        }
    }

    /// Such as "`shape` refers to a `Circle`", or "`pet` can point to a `Cat` or a `Dog`".
    pub fn identify(&self, expression: Node<'_>, referents: &DynamicObjects<'_>) -> String {
        let mut classes: Vec<String> = Vec::new();
        for class in referents.objects.iter().map(|object| self.a(object.class)) {
            if !classes.contains(&class) {
                classes.push(class);
            }
        }
        let written = expression.bare();
        let is_object = written.names_an_object() || !written.is(Kind::DeclRefExpr);
        let verb = match (expression.has_pointer_type(), is_object, classes.len()) {
            (true, _, 1) => "points to",
            (true, _, _) => "can point to",
            (false, true, 1) => "is",
            (false, true, _) => "can be",
            (false, false, 1) => "refers to",
            (false, false, _) => "can refer to",
        };
        format!("{} {verb} {}", self.mention(expression), either(classes))
    }
}
