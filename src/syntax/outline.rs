//! Finds where statements, functions, classes and lambdas begin and end.

use super::lexer::{TokenKind, is_shouted};
use super::{Container, Form, Lambda, Run, Statement, StatementId, Syntax};
use crate::base::limits::NESTING_DEPTH;

pub fn read(syntax: &mut Syntax) {
    let mut reader = Reader { syntax, statements: Vec::new(), lambdas: Vec::new(), depth: 0, too_deep: None };
    if syntax.too_deep.is_none() {
        reader.sequence(syntax.all(), None, Container::File);
    }
    let Reader { statements, mut lambdas, too_deep, .. } = reader;
    syntax.owners = vec![None; syntax.tokens.len()];
    for statement in &statements {
        syntax.owners[statement.run.iter()].fill(Some(statement.id));
    }
    lambdas.sort_by_key(|lambda| lambda.body.end);
    (syntax.statements, syntax.lambdas) = (statements, lambdas);
    syntax.too_deep = syntax.too_deep.or(too_deep);
}

struct Reader<'a> {
    syntax: &'a Syntax,
    statements: Vec<Statement>,
    lambdas: Vec<Lambda>,
    depth: usize,
    too_deep: Option<usize>,
}

impl Reader<'_> {
    fn sequence(&mut self, run: Run, parent: Option<StatementId>, container: Container) {
        let mut at = run.start;
        while at < run.end {
            let id = self.statement(Run::new(at, run.end), parent, container);
            at = self.statements[id].run.end;
        }
    }

    /// Reads the statement that starts `rest`, which is not empty. It takes at least one token.
    fn statement(&mut self, rest: Run, parent: Option<StatementId>, container: Container) -> StatementId {
        let id = StatementId(self.statements.len());
        self.statements.push(Statement { id, run: rest, form: Form::Simple, container, parent, children: Vec::new() });
        if let Some(parent) = parent {
            self.statements[parent].children.push(id);
        }
        // A loop and its block are two statements but one level to a reader.
        if self.depth > 2 * NESTING_DEPTH {
            self.too_deep.get_or_insert(self.syntax.offset(rest.start));
            return id;
        }
        self.depth += 1;
        let (form, end) = self.form(rest, id, container);
        self.depth -= 1;
        self.statements[id].form = form;
        self.statements[id].run.end = end.clamp(rest.start + 1, rest.end);
        id
    }

    fn form(&mut self, rest: Run, id: StatementId, container: Container) -> (Form, usize) {
        let syntax = self.syntax;
        let mut at = rest.start;
        while let Some(end) = self.label_end(Run::new(at, rest.end)).filter(|_| container != Container::Header) {
            if container != Container::Body {
                return (Form::Label, end);
            }
            at = end;
        }
        while syntax.is_attribute(at) {
            at = syntax.skip(at);
        }
        if at >= rest.end {
            return (Form::Simple, rest.end);
        }
        let rest = Run::new(at, rest.end);
        match syntax.word(at) {
            "{" => (Form::Block, self.braces(rest, id, Container::Block)),
            "if" | "switch" | "for" | "while" => self.control(rest, id),
            "do" => {
                let end = self.body(Run::new(at + 1, rest.end), id).1;
                let tail = Run::new(end + 1, rest.end);
                (Form::Do, if syntax.word(end) == "while" { self.simple(tail, id).1 } else { end })
            }
            "try" => {
                let end = self.body(Run::new(at + 1, rest.end), id).1;
                (Form::Try, self.handlers(Run::new(end, rest.end), id))
            }
            _ => match self.namespace_brace(rest) {
                Some(open) => (Form::Namespace, self.braces(Run::new(open, rest.end), id, Container::Namespace)),
                None => self.simple(rest, id),
            },
        }
    }

    fn label_end(&self, rest: Run) -> Option<usize> {
        let syntax = self.syntax;
        let colon = match syntax.word(rest.start) {
            "case" => syntax.range_colon(rest)?,
            "default" | "public" | "protected" | "private" => rest.start + 1,
            _ if syntax.is_name(rest.start) => rest.start + 1,
            _ => return None,
        };
        (syntax.word(colon) == ":" && colon < rest.end).then_some(colon + 1)
    }

    fn namespace_brace(&self, rest: Run) -> Option<usize> {
        let syntax = self.syntax;
        let linkage = syntax.word(rest.start) == "extern" && syntax.word(rest.start + 2) == "{";
        let keyword = rest.start + usize::from(syntax.word(rest.start) == "inline");
        if !linkage && syntax.word(keyword) != "namespace" {
            return None;
        }
        syntax.top_level(rest).find(|&at| matches!(syntax.word(at), "{" | ";")).filter(|&at| syntax.word(at) == "{")
    }

    /// Reads the braces that start `rest`. If they never close they take all of it.
    fn braces(&mut self, rest: Run, id: StatementId, container: Container) -> usize {
        let close = self.syntax.partner(rest.start).unwrap_or(rest.end).min(rest.end);
        self.sequence(Run::new(rest.start + 1, close), Some(id), container);
        (close + 1).min(rest.end)
    }

    fn body(&mut self, rest: Run, parent: StatementId) -> (Option<StatementId>, usize) {
        let gap =
            crate::base::span::Span::new(self.syntax.token_span(rest.start - 1).end, self.syntax.offset(rest.start));
        let is_placeholder = self.syntax.trivia_in(gap).iter().any(|token| token.kind == TokenKind::Placeholder);
        if rest.is_empty() || (is_placeholder && self.syntax.word(rest.start) != "{") {
            return (None, rest.start);
        }
        let id = self.statement(rest, Some(parent), Container::Body);
        (Some(id), self.statements[id].run.end)
    }

    fn handlers(&mut self, rest: Run, id: StatementId) -> usize {
        let mut at = rest.start;
        while at < rest.end && self.syntax.word(at) == "catch" {
            at = self.body(Run::new(self.syntax.skip(at + 1), rest.end), id).1;
        }
        at
    }

    fn control(&mut self, rest: Run, id: StatementId) -> (Form, usize) {
        let (syntax, keyword) = (self.syntax, rest.start);
        let mut open = keyword + 1;
        while matches!(syntax.word(open), "constexpr" | "consteval" | "!") {
            open += 1;
        }
        let header = match syntax.group(open).filter(|_| syntax.word(open) == "(") {
            Some(header) if header.end <= rest.end => header,
            None | Some(_) if syntax.before(open) == "consteval" => Run::new(open - 1, open),
            _ => return self.simple(rest, id),
        };
        let inside = header.inside();
        let init = syntax
            .find(inside, ";")
            .map(|semicolon| self.statement(Run::new(inside.start, semicolon + 1), Some(id), Container::Header));
        self.expressions(Run::new(init.map_or(inside.start, |init| self.statements[init].run.end), inside.end), id);
        let (body, mut end) = self.body(Run::new(header.end, rest.end), id);
        if syntax.word(keyword) == "if" && syntax.word(end) == "else" && end < rest.end {
            end = self.body(Run::new(end + 1, rest.end), id).1;
        }
        (Form::Control { keyword, header, init, body }, end)
    }

    /// Reads the lambdas and statement expressions in a run, however deep in brackets.
    fn expressions(&mut self, run: Run, id: StatementId) {
        let mut at = run.start;
        while at < run.end {
            at = match self.lambda(Run::new(at, run.end), id) {
                Some(end) => end,
                None if self.is_statement_expression(at) => self.body(Run::new(at, run.end), id).1,
                None => at,
            }
            .max(at + 1);
        }
    }

    fn is_statement_expression(&self, at: usize) -> bool {
        let syntax = self.syntax;
        syntax.word(at) == "{" && syntax.before(at) == "(" && syntax.before(syntax.skip(at) - 1) == ";"
    }

    fn lambda(&mut self, rest: Run, id: StatementId) -> Option<usize> {
        let lambda = Lambda::read(self.syntax, rest, id)?;
        let body = lambda.body;
        self.expressions(Run::new(rest.start + 1, body.start), id);
        self.statement(body, Some(id), Container::Body);
        self.lambdas.push(lambda);
        Some(body.end)
    }

    /// An expression statement or a declaration.
    fn simple(&mut self, rest: Run, id: StatementId) -> (Form, usize) {
        let syntax = self.syntax;
        let (mut form, mut at) = (Form::Simple, syntax.template_heads(rest.start).1);
        self.expressions(Run::new(rest.start, at.min(rest.end)), id);
        let (head, mut parameters, mut is_expression) = (at, None::<Run>, false);
        while at < rest.end {
            let word = syntax.word(at);
            let may_be_function = parameters.filter(|_| !is_expression);
            match word {
                ";" => return (form, at + 1),
                "for" | "if" | "while" | "switch" | "return" if at > rest.start => return (form, at),
                "operator" => at = self.operator_name_end(at) - 1,
                "=" | "return" | "co_return" | "new" | "?" => is_expression = true,
                "(" if self.is_bare_macro_call(rest.start, at) => {
                    self.expressions(Run::new(at, syntax.skip(at)), id);
                    return (form, syntax.skip(at));
                }
                "(" if !may_be_function.is_some_and(|run| self.has_tail(run, at)) => {
                    let is_declarator = !matches!(syntax.before(at), "noexcept" | "throw" | "decltype" | "requires");
                    if is_declarator && at > head && !(parameters.is_some() && syntax.before(at) == "__attribute__") {
                        parameters = syntax.group(at);
                    }
                }
                "{" => {
                    if let Some(name) = self.class_name(Run::new(head, at)).filter(|_| form == Form::Simple) {
                        let end = self.braces(Run::new(at, rest.end), id, Container::Class);
                        (form, parameters, at) = (Form::Class { name, body: Run::new(at, end) }, None, end);
                        continue;
                    }
                    if let Some(parameters) = may_be_function.filter(|&run| self.is_function_body(run, at)) {
                        let end = self.body(Run::new(at, rest.end), id).1;
                        return (Form::Function { parameters }, self.handlers(Run::new(end, rest.end), id));
                    }
                }
                _ => {}
            }
            if matches!(word, "operator") {
                at += 1;
            } else if let Some(end) = self.lambda(Run::new(at, rest.end), id) {
                (at, is_expression) = (end, true);
            } else {
                let end = syntax.skip(at).min(rest.end);
                self.expressions(Run::new(at + 1, end), id);
                at = end;
            }
        }
        (form, rest.end)
    }

    fn operator_name_end(&self, keyword: usize) -> usize {
        self.syntax.skip(keyword + 1)
    }

    /// A line such as `DECLARE(x)`, which needs no semicolon.
    fn is_bare_macro_call(&self, start: usize, open: usize) -> bool {
        let (syntax, next) = (self.syntax, self.syntax.skip(open));
        open == start + 1
            && is_shouted(syntax.word(start))
            && syntax.kind(next) == Some(TokenKind::Word)
            && syntax.starts_line(syntax.offset(next))
    }

    /// Whether a return type, constraint or member initializers have begun since the parameters.
    fn has_tail(&self, parameters: Run, at: usize) -> bool {
        let mut since = self.syntax.top_level(Run::new(parameters.end, at)).take(8);
        since.any(|at| matches!(self.syntax.word(at), "->" | ":" | "requires"))
    }

    fn is_function_body(&self, parameters: Run, open: usize) -> bool {
        let syntax = self.syntax;
        let tail = Run::new(parameters.end, open);
        for at in syntax.top_level(tail) {
            match syntax.word(at) {
                ":" => return matches!(syntax.before(open), ")" | "}" | "..."),
                "requires" => return !syntax.is_requirement_body(open),
                "->" => return !syntax.is_requirement_body(open) && syntax.find(tail, "<<").is_none(),
                "const" | "volatile" | "&" | "&&" | "noexcept" | "throw" | "override" | "final" | "try" | "(" | "[" => {
                }
                word if (is_shouted(word) || word.starts_with("__")) && syntax.is_name(parameters.start - 1) => {}
                _ => return false,
            }
        }
        true
    }

    /// If `head` introduces the body of a class: its name, if it has one.
    fn class_name(&self, head: Run) -> Option<Option<usize>> {
        let syntax = self.syntax;
        let is_key = |&at: &usize| matches!(syntax.word(at), "struct" | "class" | "union");
        let key = syntax.top_level(head).take(8).find(is_key).filter(|&key| syntax.before(key) != "enum")?;
        let (mut at, mut name) = (key + 1, None::<usize>);
        while at < head.end && syntax.word(at) != ":" {
            at = match syntax.word(at) {
                "final" | "::" | "[" => syntax.skip(at),
                "alignas" | "__attribute__" => syntax.skip(at + 1),
                "<" => syntax.skip_angles(at)?,
                _ if !syntax.is_name(at) => return None,
                _ if syntax.before(at) != "::" && name.is_some_and(|name| !is_shouted(syntax.word(name))) => {
                    return None;
                }
                _ => *name.insert(at) + 1,
            };
        }
        Some(name)
    }
}
