use std::collections::HashSet;

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::Kind;
use crate::rulekit::{Action, Context, Plan, Rewrite, Rule, code};
use crate::syntax::lexer::{self, TokenKind, primary_token};
use crate::syntax::{Expression, Run, Shape, StatementId};

pub static RULE: Rule = Rule {
    summary: "The grouping a reader could mistake: `*it.first` as `*(it.first)`",
    explanation: "The grammar decides which operator gets which operands, whatever the spacing suggests. Postfix \
        operators bind tighter than prefix ones, so `*p++` is `*(p++)`. Comparisons bind tighter than `&`, so \
        `flags & mask == 0` is `flags & (mask == 0)`. The rule adds parentheses where such a grouping is often \
        misread. It needs no types, so it also explains code that does not compile.",
    limits: "Groupings that everyone reads correctly, such as `a + b * c` or `i < n && ok`, get no parentheses. \
        Grouping is not the order of evaluation.",
    since: None,
    clause: "expr.pre",
    example: "int flags = 6, mask = 1;\nint* p = &flags;\nbool clear = flags & mask == 0;\nint first = *p++;\n",
    action: Action::rewrite(plan),
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Product,
    Sum,
    Shift,
    Comparison,
    Bitwise,
    Logical,
}

fn level(operator: &str) -> Level {
    match primary_token(operator) {
        "*" | "/" | "%" => Level::Product,
        "+" | "-" => Level::Sum,
        "<<" | ">>" => Level::Shift,
        "&" | "^" | "|" => Level::Bitwise,
        "&&" | "||" => Level::Logical,
        _ => Level::Comparison,
    }
}

fn plan(cx: &Context<'_>, plan: &mut Plan<'_>) {
    let (syntax, reading) = (cx.syntax, Reading::new(cx));
    let mut explained = HashSet::new();
    for expression in syntax.expressions() {
        let (span, run) = (expression.span, syntax.run(expression.span));
        let Some((outer, is_first)) = expression.parent.filter(|_| !run.is_empty()) else { continue };
        let follows_operator = !is_first || matches!(outer, Shape::Prefix(_));
        let operator = if follows_operator { run.start.saturating_sub(1) } else { run.end };
        let is_generated = [operator, run.start, run.end - 1].iter().any(|&at| cx.is_generated(syntax.offset(at)));
        let Some(reason) = reading.why(&expression, run).filter(|_| !is_generated) else { continue };
        if reading.is_sure(span, run) && !cx.is_stringized(span) {
            let mut rewrite = Rewrite::at(span);
            rewrite.replace(span, code!["(", span, ")"]);
            if explained.insert(reason.clone()) {
                rewrite.note(format!("{reason}, so {} is one operand.", syntax.quote(span)));
            }
            plan.add(rewrite);
        }
    }
}

struct Reading<'a> {
    cx: &'a Context<'a>,
    /// The expressions in the compiler's tree.
    known: HashSet<Span>,
    /// The operands of overloaded operators.
    passed: HashSet<Span>,
    /// The statements whose grouping the grammar alone cannot settle.
    doubtful: HashSet<StatementId>,
}

impl<'a> Reading<'a> {
    fn new(cx: &'a Context<'a>) -> Reading<'a> {
        let expressions = || cx.facts.written().filter(|node| node.is_expression() && !node.repeats_macro_argument());
        let operators = expressions().filter(|node| node.is(Kind::CXXOperatorCallExpr));
        let syntax = cx.syntax;
        let doubts = syntax.all().iter().filter(|&at| !cx.facts.is_clean() && is_ambiguous(cx, at));
        Reading {
            cx,
            known: expressions().filter_map(|node| node.spelled_span()).collect(),
            passed: operators.flat_map(|call| call.arguments()).filter_map(|node| node.spelled_span()).collect(),
            doubtful: doubts.filter_map(|at| Some(syntax.statement_at(at)?.id)).collect(),
        }
    }

    /// The compiler's word counts where it has one, because tree-sitter knows neither types nor macros.
    fn is_sure(&self, span: Span, run: Run) -> bool {
        let is_plain = |id: StatementId| !self.doubtful.contains(&id) && !self.cx.is_macro_argument(run.start);
        match self.cx.facts.is_clean() {
            true => self.known.contains(&span),
            false => self.cx.syntax.statement_at(run.start).is_some_and(|statement| is_plain(statement.id)),
        }
    }

    /// The rule of the grammar that a reader could get wrong here, if there is one.
    fn why(&self, expression: &Expression<'_>, run: Run) -> Option<String> {
        let (syntax, (outer, is_first)) = (self.cx.syntax, expression.parent?);
        let tighter = |inner: &str, outer: &str| Some(format!("{inner} binds tighter than {outer}"));
        let named = |operator: &str| format!("`{operator}`");
        match (expression.shape, outer) {
            (Shape::Postfix(postfix), Shape::Prefix(_) | Shape::Cast) => {
                let mark = match postfix {
                    "(" => syntax.top_level(run).map(|at| syntax.word(at)).find(|word| matches!(*word, "." | "->"))?,
                    "[" => "[]",
                    other => other,
                };
                match (outer, mark) {
                    (Shape::Prefix("*"), "++" | "--") => tighter(&format!("Postfix `{mark}`"), "`*`"),
                    (Shape::Prefix(prefix @ "*"), _)
                    | (Shape::Prefix(prefix @ ("++" | "--")), "." | "->")
                    | (Shape::Prefix(prefix @ "&"), "->") => tighter(&named(mark), &format!("prefix `{prefix}`")),
                    (Shape::Cast, "." | "->") if !casts_are_named(self.cx) => tighter(&named(mark), "a cast"),
                    _ => None,
                }
            }
            (Shape::Prefix(not @ ("!" | "not")), Shape::Binary(binary))
                if is_first && level(binary) != Level::Logical =>
            {
                tighter(&named(not), &named(binary))
            }
            (Shape::Prefix("*"), Shape::Binary(sum @ ("+" | "-")))
                if is_first && syntax.kind(run.end + 1) == Some(TokenKind::Number) =>
            {
                tighter("Prefix `*`", &named(sum))
            }
            (Shape::Cast, Shape::Binary(binary))
                if is_first
                    && matches!(level(binary), Level::Product | Level::Sum | Level::Shift)
                    && !casts_are_named(self.cx) =>
            {
                tighter("A cast", &named(binary))
            }
            (Shape::Binary(inner), Shape::Binary(outer)) => self.between_binaries(inner, outer, expression.span),
            (Shape::Binary(inner), Shape::Conditional)
                if is_first && matches!(level(inner), Level::Sum | Level::Shift | Level::Bitwise) =>
            {
                tighter(&named(inner), "`?:`")
            }
            (Shape::Binary(inner), Shape::Assignment)
                if !is_first && level(inner) == Level::Comparison && syntax.word(run.end) != ";" =>
            {
                tighter(&named(inner), "assignment")
            }
            (Shape::Conditional, Shape::Conditional) if syntax.before(run.start) == ":" => {
                Some("`?:` groups from the right".to_owned())
            }
            (Shape::Assignment, Shape::Conditional) if syntax.before(run.start) == ":" => {
                Some("`?:` and assignment group from the right".to_owned())
            }
            (Shape::Assignment, Shape::Assignment) if !is_first => Some("Assignment groups from the right".to_owned()),
            _ => None,
        }
    }

    fn between_binaries(&self, inner: &str, outer: &str, span: Span) -> Option<String> {
        use Level::*;
        let (ours, theirs) = (primary_token(inner), primary_token(outer));
        let from_left = || match ours == theirs {
            true => Some(format!("`{inner}` groups from the left")),
            false => Some(format!("`{inner}` and `{outer}` group from the left")),
        };
        let is_equality = |operator: &str| matches!(operator, "==" | "!=");
        let is_mistakable = match (level(inner), level(outer)) {
            (Product, Product) => return from_left().filter(|_| ours != "*" || theirs == "%"),
            (Comparison, Comparison)
                if is_equality(ours) == is_equality(theirs) && (ours == "<=>") == (theirs == "<=>") =>
            {
                return from_left();
            }
            (Product | Sum, Shift) => !self.is_streamed(span),
            (Bitwise, Bitwise) | (Logical, Logical) => ours != theirs,
            (Shift | Comparison, Comparison) | (_, Bitwise) => true,
            _ => false,
        };
        is_mistakable.then(|| format!("`{inner}` binds tighter than `{outer}`"))
    }

    /// Nobody misreads `out << a + b`.
    fn is_streamed(&self, span: Span) -> bool {
        let syntax = self.cx.syntax;
        let run = syntax.run(span);
        let is_text = |at: usize| {
            syntax.kind(at) == Some(TokenKind::Quoted) || matches!(syntax.word(at), "cout" | "cerr" | "endl")
        };
        let statement = syntax.statement_at(run.start).map_or(run, |statement| statement.run);
        self.passed.contains(&span)
            || syntax.opener(run.start) == syntax.opener(statement.start)
                && syntax.top_level(statement).take(64).any(is_text)
    }
}

/// A named cast brings its own parentheses.
fn casts_are_named(cx: &Context<'_>) -> bool {
    cx.rules.has(RuleName::Cast) && cx.facts.is_clean()
}

/// Whether the grouping at a token depends on what a name is: `(a) - b` may be a cast, `a < b > (c)` a template,
/// and a macro anything. Tree-sitter also takes `.*` for a postfix operator.
fn is_ambiguous(cx: &Context<'_>, at: usize) -> bool {
    let syntax = cx.syntax;
    match syntax.word(at) {
        ")" => {
            syntax.is_name(at.wrapping_sub(1))
                && matches!(syntax.word(at + 1), "*" | "&" | "+" | "-" | "(" | "&&")
                && syntax.partner(at).is_some_and(|open| {
                    !syntax.ends_operand(open.wrapping_sub(1))
                        && (open + 1..at).all(|inner| syntax.is_name(inner) || syntax.word(inner) == "::")
                })
        }
        "<" => syntax.is_name(at.wrapping_sub(1)) && syntax.skip_angles(at).is_some_and(|end| !syntax.is_name(end)),
        ".*" | "->*" => true,
        name => lexer::is_shouted(name) && syntax.directives().any(|line| line.defined_name() == Some(name)),
    }
}
