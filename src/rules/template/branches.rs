//! Replaces `if constexpr` by the branch that an instantiation takes, [stmt.if].

use super::instance::is_instantiation;
use super::substitution::Substitution;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::syntax::{Container, Form, Statement};

/// Gives the lines after the first another indentation.
pub fn reindent(text: &str, from: &str, to: &str) -> String {
    text.replace(&format!("\n{from}"), &format!("\n{to}"))
}

impl Substitution<'_> {
    /// The text for the `if constexpr` at a token, and the token after it.
    pub fn branch(&mut self, at: usize) -> Option<(String, usize)> {
        let syntax = self.cx.syntax;
        let statement =
            syntax.statement_at(at).filter(|_| syntax.word(at) == "if" && syntax.word(at + 1) == "constexpr")?;
        let indentation = syntax.indentation(syntax.offset(at));
        let has_own_lines = statement.container == Container::Block
            && syntax.starts_line(syntax.offset(at))
            && syntax.starts_line(syntax.offset(statement.run.end));
        let (verdicts, mut text) = self.resolve(statement, statement, indentation)?;
        if has_own_lines {
            let lines: Vec<_> = verdicts.into_iter().chain((!text.is_empty()).then_some(text)).collect();
            text = lines.join(&format!("\n{indentation}"));
        } else if statement.container != Container::Block && !text.starts_with('{') {
            text = if text.is_empty() { "{}".to_owned() } else { format!("{{ {text} }}") };
        }
        self.resolved_branches = true;
        Some((text, statement.run.end))
    }

    /// The value of a condition, unless it still depends on the parameters of a template inside.
    fn verdict(&self, keyword: usize) -> Option<bool> {
        let all = self.cx.facts.at(Kind::IfStmt, self.cx.syntax.offset(keyword));
        let is_own = |node: &Node<'_>| {
            self.instance.holds(*node) && node.ancestors().find(|&outer| is_instantiation(outer)) == Some(self.instance)
        };
        let mut values = all.filter(is_own).map(|node| {
            let value =
                node.condition()?.subtree().take(3).find(|part| part.is(Kind::ConstantExpr)).and_then(Node::value);
            value.map(|value| value != "false" && value != "0")
        });
        let first = values.next()??;
        values.all(|other| other == Some(first)).then_some(first)
    }

    /// A comment for each condition of a chain, and the statements that are left.
    fn resolve(
        &mut self,
        statement: &Statement,
        chain: &Statement,
        indentation: &str,
    ) -> Option<(Vec<String>, String)> {
        let syntax = self.cx.syntax;
        let Form::Control { keyword, header, init, body } = statement.form else { return None };
        let condition = syntax.condition(header, init);
        if syntax.word(keyword + 1) != "constexpr" || syntax.find(condition, "=").is_some() {
            return None;
        }
        let holds = self.verdict(keyword)?;
        let children = statement.children.iter().map(|&id| &syntax.statements[id]);
        let otherwise = children.clone().find(|child| syntax.before(child.run.start) == "else");
        let taken = if holds { body.map(|id| &syntax.statements[id]) } else { otherwise };
        let spelled = syntax.spelling(condition);
        let mut verdicts = vec![format!("// {} is {holds}", spelled.replace('\n', " "))];
        let mut text = match taken {
            None => String::new(),
            Some(taken) => match self.resolve(taken, chain, indentation) {
                Some((more, text)) => {
                    verdicts.extend(more);
                    text
                }
                None => self.statements(taken, chain, indentation),
            },
        };
        if let Some(init) = init {
            let inner = format!("{indentation}{}", self.cx.style.indent);
            let (init, rest) = (self.write(syntax.statements[init].run), reindent(&text, indentation, &inner));
            text = format!("{{\n{inner}{}\n{indentation}}}", format!("{init}\n{inner}{rest}").trim_end());
        }
        Some((verdicts, text))
    }

    /// A branch, in braces only if its names need a scope of their own.
    fn statements(&mut self, branch: &Statement, owner: &Statement, indentation: &str) -> String {
        let syntax = self.cx.syntax;
        let is_block = branch.form == Form::Block && syntax.word(branch.run.start) == "{";
        let run = if is_block { branch.run.inside() } else { branch.run };
        let starts = if is_block {
            branch.children.iter().map(|&id| syntax.statements[id].run.start).collect()
        } else {
            vec![run.start]
        };
        let declares =
            starts.iter().any(|&start| self.cx.facts.at(Kind::DeclStmt, syntax.offset(start)).next().is_some());
        let is_alone = syntax.before(owner.run.start) == "{" && syntax.word(owner.run.end) == "}";
        let margins = [
            Span::new(syntax.offset(branch.run.start), syntax.offset(run.start)),
            Span::new(syntax.span(run).end, syntax.span(branch.run).end),
        ];
        let has_comments = margins.iter().any(|&margin| !syntax.trivia_in(margin).is_empty());
        if is_block && (has_comments || declares && !is_alone) {
            return self.write(branch.run);
        }
        let text = reindent(&self.write(run), syntax.indentation(syntax.offset(run.start)), indentation);
        if declares && !is_alone { format!("{{ {text} }}") } else { text }
    }
}
