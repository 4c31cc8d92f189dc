//! The parts of a lambda expression, [expr.prim.lambda].

use super::lexer::{TokenKind, is_shouted};
use super::{Run, StatementId, Syntax};

#[derive(Clone, Debug, Default)]
pub struct Lambda {
    /// The statement that it is part of.
    pub statement: StatementId,
    /// With its brackets.
    pub introducer: Run,
    /// Without its angle brackets.
    pub template_head: Option<Run>,
    /// From `requires` on.
    pub template_constraint: Option<Run>,
    pub attributes: Vec<Run>,
    /// With its parentheses.
    pub parameters: Option<Run>,
    pub specifiers: Vec<usize>,
    pub exception_specification: Option<Run>,
    /// Without its arrow.
    pub return_type: Option<Run>,
    pub trailing_constraint: Option<Run>,
    /// With its braces.
    pub body: Run,
}

/// One entry between the brackets.
#[derive(Clone, Copy, Debug)]
pub enum CaptureSyntax {
    Default { by_reference: bool },
    This { run: Run, copy: bool },
    Named { run: Run, name: usize, by_reference: bool, is_pack: bool, initializer: Option<Run> },
}

impl Lambda {
    pub fn run(&self) -> Run {
        Run::new(self.introducer.start, self.body.end)
    }

    pub fn says(&self, syntax: &Syntax, specifier: &str) -> bool {
        self.specifiers.iter().any(|&at| syntax.word(at) == specifier)
    }

    /// The lambda that starts `rest`, if one does.
    pub(super) fn read(syntax: &Syntax, rest: Run, statement: StatementId) -> Option<Lambda> {
        if syntax.word(rest.start) != "[" || !starts_expression(syntax, rest.start) {
            return None;
        }
        let mut lambda = Lambda { statement, introducer: syntax.group(rest.start)?, ..Lambda::default() };
        let mut at = lambda.introducer.end;
        if syntax.word(at) == "<" {
            let end = syntax.skip_angles(at)?;
            lambda.template_head = Some(Run::new(at + 1, end - 1));
            at = end;
            if syntax.word(at) == "requires" {
                let constraint = Run::new(at, syntax.constraint_end(at)?);
                (lambda.template_constraint, at) = (Some(constraint), constraint.end);
            }
        }
        while syntax.word(at) != "{" {
            let part = |end: usize| Run::new(at, end);
            at = match syntax.word(at) {
                "(" if lambda.parameters.is_none() => lambda.parameters.insert(syntax.group(at)?).end,
                "mutable" | "constexpr" | "consteval" | "static" => {
                    lambda.specifiers.push(at);
                    at + 1
                }
                "noexcept" | "throw" => {
                    let end = if syntax.word(at + 1) == "(" { syntax.skip(at + 1) } else { at + 1 };
                    lambda.exception_specification.insert(part(end)).end
                }
                "->" => lambda.return_type.insert(Run::new(at + 1, type_end(syntax, at + 1)?)).end,
                "requires" => lambda.trailing_constraint.insert(part(syntax.constraint_end(at)?)).end,
                word if syntax.is_attribute(at) || word == "__attribute__" || is_shouted(word) => {
                    let end = syntax.skip(at + usize::from(word == "__attribute__"));
                    lambda.attributes.push(part(end));
                    end
                }
                _ => return None,
            };
        }
        lambda.body = syntax.group(at).filter(|body| body.end <= rest.end)?;
        Some(lambda)
    }

    /// None if an entry is malformed.
    pub fn captures(&self, syntax: &Syntax) -> Option<Vec<CaptureSyntax>> {
        syntax.split_commas(self.introducer.inside()).into_iter().map(|run| capture(syntax, run)).collect()
    }
}

fn capture(syntax: &Syntax, run: Run) -> Option<CaptureSyntax> {
    let words: Vec<&str> = run.iter().take(3).map(|at| syntax.word(at)).collect();
    match words[..] {
        [mode @ ("=" | "&")] => return Some(CaptureSyntax::Default { by_reference: mode == "&" }),
        ["this"] | ["*", "this"] => return Some(CaptureSyntax::This { run, copy: run.len() == 2 }),
        _ => {}
    }
    let name = run.iter().find(|&at| !matches!(syntax.word(at), "&" | "...")).filter(|&at| syntax.is_name(at))?;
    let initializer = match syntax.word(name + 1) {
        "=" => Some(Run::new(name + 2, run.end)),
        "(" | "{" => Some(syntax.group(name + 1)?.inside()),
        "," | "]" | "..." => None,
        _ => return None,
    };
    let is_pack = syntax.before(name) == "..." || syntax.word(name + 1) == "...";
    Some(CaptureSyntax::Named { run, name, by_reference: words[0] == "&", is_pack, initializer })
}

/// Whether a `[` stands where an operand can, and so is no subscript, declarator or attribute.
fn starts_expression(syntax: &Syntax, open: usize) -> bool {
    let Some(previous) = open.checked_sub(1) else { return !syntax.is_attribute(open) };
    if syntax.is_attribute(open) || syntax.is_binding_list(open) {
        return false;
    }
    let opener = syntax.partner(previous).unwrap_or(previous);
    match syntax.word(previous) {
        "return" | "co_return" | "co_yield" | "co_await" | "throw" | "else" | "do" | "case" | "and" | "or" | "not" => {
            true
        }
        ")" => {
            matches!(syntax.before(opener), "if" | "while" | "for" | "constexpr" | "switch")
                || !matches!(syntax.word(opener + 1), "&" | "&&" | "*") && !syntax.is_name(opener.wrapping_sub(1))
        }
        "]" => syntax.is_attribute(opener),
        "*" | ">" | ">>" => {
            !(0..open).rev().take_while(|&at| can_be_in_type(syntax, at)).any(|at| syntax.word(at) == "new")
        }
        _ => syntax.kind(previous) == Some(TokenKind::Punctuation),
    }
}

fn can_be_in_type(syntax: &Syntax, at: usize) -> bool {
    matches!(syntax.kind(at), Some(TokenKind::Word | TokenKind::Number))
        || matches!(syntax.word(at), "::" | "<" | ">" | ">>" | "*" | ",")
}

fn type_end(syntax: &Syntax, start: usize) -> Option<usize> {
    let mut at = start;
    loop {
        at = match syntax.word(at) {
            "{" | "requires" => return Some(at),
            "<" => syntax.skip_angles(at)?,
            "(" | "[" | "::" | "*" | "&" | "&&" => syntax.skip(at),
            _ if syntax.kind(at) == Some(TokenKind::Word) => at + 1,
            _ => return None,
        };
    }
}

impl Syntax {
    pub fn lambda_with_body(&self, open: usize) -> Option<&Lambda> {
        let end = self.skip(open);
        let found = self.lambdas.binary_search_by_key(&end, |lambda| lambda.body.end).ok()?;
        Some(&self.lambdas[found])
    }

    /// The lambdas whose bodies hold a token, innermost first.
    pub fn lambdas_around(&self, at: usize) -> impl Iterator<Item = &Lambda> {
        let blocks = self.around(at).filter(|statement| statement.form == super::Form::Block);
        blocks.filter_map(|block| self.lambda_with_body(block.run.start))
    }

    /// The lambdas that lie within a run.
    pub fn lambdas_in(&self, run: Run) -> impl Iterator<Item = &Lambda> {
        let first = self.lambdas.partition_point(|lambda| lambda.body.end <= run.start);
        let ending_inside = self.lambdas[first..].iter().take_while(move |lambda| lambda.body.end <= run.end);
        ending_inside.filter(move |lambda| lambda.introducer.start >= run.start)
    }

    /// Whether a `{` belongs to a requires-expression.
    pub(super) fn is_requirement_body(&self, open: usize) -> bool {
        let before = if self.before(open) == ")" { self.partner(open - 1).unwrap_or(open) } else { open };
        self.before(before) == "requires"
            && (before == open || matches!(self.before(before - 1), "requires" | "&&" | "||" | "=" | "("))
    }
}
