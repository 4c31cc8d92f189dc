//! The author's layout habits, which generated code follows.

use super::{Container, Form, Syntax};

#[derive(Clone, Debug)]
pub struct Style {
    /// One level of indentation.
    pub indent: String,
    /// Whether the opening brace of a loop has its own line.
    pub statement_brace_alone: bool,
    /// The same for a class.
    pub class_brace_alone: bool,
}

impl Syntax {
    pub fn style(&self) -> Style {
        let indent_at = |token: usize| self.indentation(self.offset(token));
        let step = self.statements.iter().find_map(|inner| {
            let outer = &self.statements[inner.parent?];
            let is_nested = inner.form != Form::Label && inner.container != Container::Header;
            let extra = indent_at(inner.run.start).strip_prefix(indent_at(outer.run.start))?;
            (is_nested && self.starts_line(self.offset(inner.run.start)) && (1..=8).contains(&extra.len()))
                .then_some(extra)
        });
        let mut indents = self
            .text
            .lines()
            .filter(|line| !line.trim().is_empty())
            .map(|line| &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]);
        let first = indents.next().unwrap_or("");
        let step = step.or_else(|| {
            indents.filter_map(|indent| indent.strip_prefix(first)).find(|&extra| matches!(extra, "  " | "    " | "\t"))
        });
        let mut bodies = self.statements.iter().filter(|body| {
            body.form == Form::Block && body.container == Container::Body && !self.on_one_line(self.span(body.run))
        });
        let of_control = bodies.clone().find(|body| body.parent.is_some_and(|id| self.statements[id].is_control()));
        let is_alone = |brace: usize| self.starts_line(self.offset(brace));
        let any_alone = bodies.next().is_some_and(|body| is_alone(body.run.start));
        let statement_brace_alone = of_control.map_or(any_alone, |body| is_alone(body.run.start));
        let class_brace = self.statements.iter().find_map(|statement| match statement.form {
            Form::Class { body, .. } if !self.on_one_line(self.span(body)) => Some(is_alone(body.start)),
            _ => None,
        });
        Style {
            indent: step.unwrap_or("    ").to_owned(),
            statement_brace_alone,
            class_brace_alone: class_brace.unwrap_or(statement_brace_alone),
        }
    }
}
