//! What is known and made so far of one coroutine, in one instantiation.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::Outcome;
use super::helpers::Helper;
use super::locals::Local;
use super::members::Member;
use crate::base::span::Span;
use crate::facts::{Await, Coroutine, Handover, Kind, Node, Selection};
use crate::rulekit::{Code, Context, Rewrite};
use crate::syntax::{Statement, StatementId};
use crate::types::Type;

#[derive(Clone, Copy)]
pub struct Manner {
    /// The compiler has refused a first form, so types are written the other way: by name, or by `decltype`.
    pub is_retry: bool,
    /// Instantiations have disagreed, so nothing may rest on a type that depends on the template's arguments.
    pub suits_any_type: bool,
}

pub struct Lowered {
    pub rewrite: Rewrite,
    pub helpers: BTreeSet<Helper>,
}

/// The statements that one full-expression has turned into so far.
#[derive(Default)]
pub struct Steps {
    pub lines: Vec<Code>,
    /// The statements that destroy its temporaries, the oldest first.
    pub cleanups: Vec<Code>,
}

pub struct Lowering<'a, 'c> {
    pub cx: &'c Context<'a>,
    pub body: &'a Statement,
    pub coroutine: Coroutine<'a>,
    /// The template as written, or else the same as `coroutine`.
    pub written: Coroutine<'a>,
    pub manner: Manner,
    pub rewrite: Rewrite,
    pub helpers: BTreeSet<Helper>,
    pub locals: Vec<Local<'a>>,
    /// In the order in which their lives begin.
    pub members: Vec<Member>,
    pub names: HashSet<String>,
    /// The author's awaits. The state after the first is 1.
    pub suspensions: Vec<Await<'a>>,
    /// Declarations that the frame's members may need, which go before it.
    pub lifted: Vec<Code>,
    pub steps: Steps,
    /// What is left of the expressions that have been evaluated in earlier statements. None holds another.
    pub remainders: BTreeMap<Span, Code>,
    pub lines_before: BTreeMap<StatementId, Vec<Code>>,
    pub lines_after: BTreeMap<StatementId, Vec<Code>>,
    /// The `try` blocks that hold a suspension.
    pub try_blocks: Vec<Node<'a>>,
    /// The loops whose `continue` has to reach lines at the end of the body, with the label of those.
    pub loop_ends: Vec<(Node<'a>, String)>,
    /// Whether some `await_suspend` names the coroutine to run next.
    pub transfers: bool,
    pub uses_object: bool,
    pub jumps_to_finish: bool,
}

impl<'a, 'c> Lowering<'a, 'c> {
    pub fn new(
        cx: &'c Context<'a>,
        body: &'a Statement,
        coroutine: Coroutine<'a>,
        written: Coroutine<'a>,
        manner: Manner,
    ) -> Lowering<'a, 'c> {
        let mut awaits = coroutine.awaits().chain(coroutine.initial_await()).chain(coroutine.final_await());
        Lowering {
            cx,
            body,
            coroutine,
            written,
            manner,
            rewrite: Rewrite::at(cx.syntax.token_span(body.run.start)),
            helpers: BTreeSet::new(),
            locals: Vec::new(),
            members: Vec::new(),
            names: coroutine.function.parameters().map(|parameter| parameter.name().to_owned()).collect(),
            suspensions: Vec::new(),
            lifted: Vec::new(),
            steps: Steps::default(),
            remainders: BTreeMap::new(),
            lines_before: BTreeMap::new(),
            lines_after: BTreeMap::new(),
            try_blocks: Vec::new(),
            loop_ends: Vec::new(),
            transfers: awaits.any(|found| found.handover() == Some(Handover::Transfer)),
            uses_object: false,
            jumps_to_finish: false,
        }
    }

    pub fn run(mut self) -> Outcome<Lowered> {
        self.check_shape()?;
        self.place_locals()?;
        self.rewrite_names()?;
        let whole = self.function_body()?;
        let statements = &self.cx.syntax.statements;
        for (id, lines) in std::mem::take(&mut self.lines_before) {
            self.rewrite.before(&statements[id], Code::join(lines, "\n"));
        }
        for (id, lines) in std::mem::take(&mut self.lines_after) {
            self.rewrite.after(&statements[id], Code::join(lines, "\n"));
        }
        self.rewrite.replace(self.cx.syntax.span(self.body.run), whole);
        self.describe();
        Ok(Lowered { rewrite: self.rewrite, helpers: self.helpers })
    }

    fn check_shape(&self) -> Outcome<()> {
        if self.cx.syntax.is_function_try_block(self.body) {
            return Err("Its body is a function try block.".to_owned());
        }
        if self
            .written
            .function
            .parameters()
            .any(|parameter| parameter.is_pack() || matches!(parameter.written_type(), Some(Type::Expansion(_))))
        {
            return Err("A parameter pack cannot be a member of a frame.".to_owned());
        }
        let mut selections = self.coroutine.body.performed().filter_map(Selection::of);
        if selections.any(|found| found.constant_condition().is_some() && self.has_keyword(found.node)) {
            return Err("Resuming would have to jump into a branch of `if constexpr`, which no `goto` may.".to_owned());
        }
        let is_closure = self.coroutine.function.class().is_some_and(|class| class.node.is_closure());
        for part in self.coroutine.body.performed() {
            let is_foreign =
                |variable: Node<'_>| variable.is_automatic() && !self.coroutine.function.node.holds(variable);
            let obstacle = match part.kind() {
                Kind::CoawaitExpr | Kind::CoyieldExpr | Kind::CoreturnStmt if part.in_macro() => {
                    "a macro hides one of its keywords"
                }
                Kind::LambdaExpr => "it holds a lambda that is not lowered",
                Kind::StmtExpr if part.suspends() => "it suspends in a statement expression",
                Kind::CXXForRangeStmt if part.suspends() => "it suspends in a range-based `for` that is not lowered",
                Kind::CXXThisExpr if is_closure => "it is a lambda that is not lowered",
                Kind::DeclRefExpr if is_closure && part.target().is_some_and(is_foreign) => {
                    "it is a lambda that is not lowered"
                }
                _ => continue,
            };
            return Err(format!("Its body cannot be moved into a frame: {obstacle}."));
        }
        Ok(())
    }

    /// Whether the text of a statement has a keyword of this coroutine's, be it in a branch that is discarded here.
    fn has_keyword(&self, statement: Node<'a>) -> bool {
        let is_keyword = |part: &Node<'_>| {
            matches!(
                part.kind(),
                Kind::CoawaitExpr | Kind::CoyieldExpr | Kind::DependentCoawaitExpr | Kind::CoreturnStmt
            )
        };
        let as_written =
            self.written.body.performed().find(|part| part.is(statement.kind()) && part.start() == statement.start());
        let is_template = self.written != self.coroutine;
        as_written.is_some_and(|found| {
            if is_template { found.performed().any(|part| is_keyword(&part)) } else { found.suspends() }
        })
    }

    /// The text of a node.
    pub fn span(&self, node: Node<'_>) -> Outcome<Span> {
        node.span_with_operands().ok_or_else(|| "A macro hides the shape of a statement that would change.".to_owned())
    }

    /// The text's statement that a statement of the tree is.
    pub fn statement_of(&self, node: Node<'_>) -> Outcome<&'a Statement> {
        let syntax = self.cx.syntax;
        let start = node.start().filter(|_| !node.in_macro());
        let found = start.and_then(|start| syntax.statement_at(syntax.token_at(start)));
        found.ok_or_else(|| "A macro hides a statement that would change.".to_owned())
    }

    /// `stem`, or that with a number, as the name of nothing else.
    pub fn fresh(&mut self, stem: &str) -> String {
        let name = self.cx.fresh(stem, |name| self.names.contains(name));
        self.names.insert(name.clone());
        name
    }
}

/// For a part that Clang's tree has for every coroutine that compiles.
pub fn known<T>(part: Option<T>) -> Outcome<T> {
    part.ok_or_else(|| "The compiler does not tell all the calls that it makes for it.".to_owned())
}
