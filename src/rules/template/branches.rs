//! Replaces `if constexpr` by the branch that an instantiation takes, [stmt.if].

use super::instance::is_instantiation;
use super::substitution::Substitution;
use crate::base::span::Span;
use crate::facts::{Kind, Node};
use crate::syntax::{Container, Run, Statement, TokenId};

/// Gives the lines after the first another indentation.
pub fn reindent(text: &str, from: &str, to: &str) -> String {
    text.replace(&format!("\n{from}"), &format!("\n{to}"))
}

/// The value of the condition of an `if constexpr`, unless it still depends on a template parameter.
pub fn verdict(statement: Node<'_>) -> Option<bool> {
    let constant = statement.condition()?.subtree().take(3).find(|part| part.is(Kind::ConstantExpr))?;
    constant.value().map(|value| value != "false" && value != "0")
}

impl Substitution<'_> {
    /// The text for the `if constexpr` at a token, and the tokens that it stands for.
    pub fn branch(&mut self, at: TokenId) -> Option<(String, Run)> {
        let syntax = self.cx.syntax;
        let statement = syntax
            .statement_at(at)
            .filter(|found| syntax.constexpr_if(found).is_some_and(|found| found.keyword == at))?;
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
        Some((text, Run::new(at, statement.run.end)))
    }

    /// The value of a condition, unless it still depends on the parameters of a template inside.
    fn verdict(&self, keyword: TokenId) -> Option<bool> {
        let all = self.cx.facts.at(Kind::IfStmt, self.cx.syntax.offset(keyword));
        let is_own = |node: &Node<'_>| {
            self.instance.holds(*node) && node.ancestors().find(|&outer| is_instantiation(outer)) == Some(self.instance)
        };
        let mut values = all.filter(is_own).map(verdict);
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
        let branching = syntax.constexpr_if(statement).filter(|found| syntax.find(found.condition, "=").is_none())?;
        let holds = self.verdict(branching.keyword)?;
        let taken = if holds { branching.if_true } else { branching.if_false };
        let spelled = syntax.spelling(branching.condition);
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
        if let Some(init) = branching.init {
            let inner = format!("{indentation}{}", self.cx.style.indent);
            let (init, rest) = (self.write(init.run), reindent(&text, indentation, &inner));
            text = format!("{{\n{inner}{}\n{indentation}}}", format!("{init}\n{inner}{rest}").trim_end());
        }
        Some((verdicts, text))
    }

    /// A branch, in braces only if its names need a scope of their own.
    fn statements(&mut self, branch: &Statement, owner: &Statement, indentation: &str) -> String {
        let syntax = self.cx.syntax;
        let inside = syntax.inside_block(branch);
        let is_block = inside.is_some();
        let run = inside.unwrap_or(branch.run);
        let starts = if is_block {
            branch.children.iter().map(|&id| syntax.statements[id].run.start).collect()
        } else {
            vec![run.start]
        };
        let declares =
            starts.iter().any(|&start| self.cx.facts.at(Kind::DeclStmt, syntax.offset(start)).next().is_some());
        let is_alone = syntax.is_alone_in_block(owner);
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
