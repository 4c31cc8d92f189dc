//! The parts of a lambda expression, [expr.prim.lambda].

use super::lexer::{TokenKind, is_shouted};
use super::{Form, ParameterSyntax, Run, StatementId, Syntax, TokenId};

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
    Default { run: Run, by_reference: bool },
    This { run: Run, copy: bool },
    Named { run: Run, name: usize, by_reference: bool, is_pack: bool, initializer: Option<Run> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptureMode {
    Copy,
    Reference,
}

impl Lambda {
    pub fn run(&self) -> Run {
        Run::new(self.introducer.start, self.body.end)
    }

    pub fn says(&self, syntax: &Syntax, specifier: &str) -> bool {
        self.specifiers.iter().any(|&at| syntax.word(at) == specifier)
    }

    /// Its tokens before the body.
    pub fn head(&self) -> Run {
        Run::new(self.introducer.start, self.body.start)
    }

    /// Its tokens after the captures.
    pub fn tail(&self) -> Run {
        Run::new(self.introducer.end, self.body.end)
    }

    pub fn has_captures(&self) -> bool {
        !self.introducer.inside().is_empty()
    }

    pub fn default_capture(&self, syntax: &Syntax) -> Option<CaptureMode> {
        let is_alone = matches!(syntax.word(self.introducer.start + 2), "," | "]");
        match syntax.word(self.introducer.start + 1) {
            "=" => Some(CaptureMode::Copy),
            "&" if is_alone => Some(CaptureMode::Reference),
            _ => None,
        }
    }

    /// How it would capture a variable that its body used.
    pub fn mode_of(&self, syntax: &Syntax, variable: &str) -> Option<CaptureMode> {
        let explicit = self.captures(syntax)?.into_iter().find_map(|capture| match capture {
            CaptureSyntax::Named { name, by_reference, .. } if syntax.word(name) == variable => Some(by_reference),
            _ => None,
        });
        let mode = |by_reference| if by_reference { CaptureMode::Reference } else { CaptureMode::Copy };
        explicit.map(mode).or(self.default_capture(syntax))
    }

    /// Its parameters; none for `(void)`.
    pub fn declared_parameters(&self, syntax: &Syntax) -> Vec<ParameterSyntax> {
        let list = self.parameters.filter(|list| syntax.spelling(list.inside()) != "void");
        list.map_or(Vec::new(), |list| syntax.parameters_in(list))
    }

    /// The parameter that starts with `this`.
    pub fn object_parameter(&self, syntax: &Syntax) -> Option<ParameterSyntax> {
        self.parameters.filter(|list| syntax.word(list.start + 1) == "this")?;
        self.declared_parameters(syntax).first().copied()
    }

    /// Whether its call operator is a `const` member function.
    pub fn is_const(&self, syntax: &Syntax) -> bool {
        !self.says(syntax, "mutable") && !self.says(syntax, "static") && self.object_parameter(syntax).is_none()
    }

    /// Whether a token belongs to its own function, and not to a lambda or class inside it.
    pub fn owns(&self, syntax: &Syntax, at: TokenId) -> bool {
        let mut inner = syntax.around(at).take_while(|statement| statement.run.start > self.body.start);
        self.tail().has(at)
            && !inner.any(|statement| {
                matches!(statement.form, Form::Class { .. })
                    || syntax.lambda_with_body(statement.run.start).is_some_and(|other| other.body == statement.run)
            })
    }

    /// The keyword and the value of its first `return` that has one.
    pub fn first_return(&self, syntax: &Syntax) -> Option<(TokenId, Run)> {
        let has_own_value = |&at: &TokenId| self.owns(syntax, at) && syntax.word(at + 1) != ";";
        let keyword = syntax.occurrences("return", self.body).find(has_own_value)?;
        Some((keyword, Run::new(keyword + 1, syntax.statement_at(keyword)?.run.end - 1)))
    }

    /// The name that it is the initializer of, or is assigned to.
    pub fn holder<'a>(&self, syntax: &'a Syntax) -> Option<&'a str> {
        let name = self.introducer.start.checked_sub(2).filter(|&name| syntax.is_name(name))?;
        (syntax.word(name + 1) == "=" && syntax.word(self.body.end) != "(").then(|| syntax.word(name))
    }

    /// Whether it follows `=` or `return`, where `T(x)` cannot be read as a declaration.
    pub fn starts_value(&self, syntax: &Syntax) -> bool {
        matches!(syntax.before(self.introducer.start), "=" | "return")
    }

    pub fn follows_comma(&self, syntax: &Syntax) -> bool {
        syntax.before(self.introducer.start) == ","
    }

    pub fn is_in_noexcept_operand(&self, syntax: &Syntax) -> bool {
        syntax.opener(self.introducer.start).is_some_and(|open| syntax.before(open) == "noexcept")
    }

    /// Whether it is part of the type that an alias template stands for.
    pub fn is_in_alias_template(&self, syntax: &Syntax) -> bool {
        let templated = syntax.templated(&syntax.statements[self.statement]);
        !templated.heads.is_empty() && syntax.word(templated.declaration.start) == "using"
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
        [mode @ ("=" | "&")] => return Some(CaptureSyntax::Default { run, by_reference: mode == "&" }),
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

    pub fn lambda_at(&self, offset: usize) -> Option<&Lambda> {
        let open = self.token_at(offset);
        self.lambdas_ending_after(open).find(|lambda| lambda.introducer.start == open)
    }

    /// The lambdas that end after a token and within its statement.
    pub(super) fn lambdas_ending_after(&self, at: TokenId) -> impl Iterator<Item = &Lambda> {
        let end = self.statement_at(at).map_or(0, |statement| statement.run.end);
        let first = self.lambdas.partition_point(|lambda| lambda.body.end <= at);
        self.lambdas[first..].iter().take_while(move |lambda| lambda.body.end <= end)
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
