//! What is said about destruction, and where in the text it goes.

use crate::base::span::Span;
use crate::facts::Node;
use crate::rulekit::{Context, Rewrite};
use crate::rules::helpers::comments::{self, commented};
use crate::syntax::{Container, Form, Run, Statement, StatementId, Syntax};

/// A longer list gets a line for each object.
const WIDTH: usize = 74;
/// Every exit lists what is alive, so without a bound the comments could grow with the square of the code.
pub const MOST_LISTED: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Before,
    /// Before the closing brace of a block or class.
    Last,
    After,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub statement: StatementId,
    pub side: Side,
}

pub struct Notice {
    pub place: Place,
    pub lines: Vec<String>,
    pub topics: Vec<Topic>,
}

/// A point that deserves a note, with the name of what it is about.
#[derive(Clone)]
pub enum Topic {
    Order(String, String),
    Temporary(String),
    Extended(String),
    Unsequenced,
    Parameter,
    InPlace(String),
    Deleter(String),
    Unwinding,
    Members,
    Static,
    Dangling(String),
}

impl Topic {
    pub fn clause(&self) -> &'static str {
        match self {
            Topic::Order(..) => "stmt.dcl",
            Topic::Temporary(_) | Topic::Extended(_) | Topic::Dangling(_) => "class.temporary",
            Topic::Unsequenced => "intro.execution",
            Topic::Parameter => "expr.call",
            Topic::InPlace(_) => "class.copy.elision",
            Topic::Deleter(_) => "unique.ptr.single.dtor",
            Topic::Unwinding => "except.ctor",
            Topic::Members => "class.dtor",
            Topic::Static => "basic.start.term",
        }
    }

    pub fn note(self) -> String {
        match self {
            Topic::Order(first, second) => {
                format!("Objects are destroyed in reverse order of construction: {first} before {second}.")
            }
            Topic::Temporary(what) => format!("No reference extends {what}, so it dies with its full-expression."),
            Topic::Extended(name) => {
                format!("Bound directly to a reference, a temporary lives on: here as long as {name}.")
            }
            Topic::Unsequenced => "The standard does not say which operand is evaluated first, so another compiler \
                may build and destroy these temporaries in another order."
                .to_owned(),
            Topic::Parameter => "With Clang and GCC the caller destroys a by-value parameter, along with its \
                temporaries. On Windows the called function does."
                .to_owned(),
            Topic::InPlace(name) => format!(
                "Compilers usually build {name} in the place of the result (NRVO). Then the return neither moves \
                nor destroys it."
            ),
            Topic::Deleter(name) => {
                format!("The destructor of {name} calls its deleter on the pointer it holds, unless that is null.")
            }
            Topic::Unwinding => "Unwinding is promised only if the exception is caught somewhere.".to_owned(),
            Topic::Members => "Members are destroyed last declared first, and then the bases.".to_owned(),
            Topic::Static => "Static objects are destroyed after `main`, in reverse order of construction.".to_owned(),
            Topic::Dangling(name) => format!(
                "A view or pointer owns no characters and keeps no string alive. Reading through {name} is \
                undefined behaviour."
            ),
        }
    }
}

/// `lead: a, then b`. `count` is how many there are, of which `items` are the first.
pub fn listing(lead: &str, items: &[String], count: usize) -> Vec<String> {
    let mut items = items[..items.len().min(MOST_LISTED)].to_vec();
    items.extend((count > items.len()).then(|| format!("{} more, last built first", count - items.len())));
    let line = format!("{lead}: {}", items.join(", then "));
    if line.chars().count() <= WIDTH {
        return vec![line];
    }
    if let [only] = &items[..] {
        return vec![format!("{lead}:"), format!("  {only}")];
    }
    let numbered = items.iter().enumerate().map(|(index, item)| format!("  {}. {item}", index + 1));
    std::iter::once(format!("{lead}:")).chain(numbered).collect()
}

/// The statement that holds the start of a node.
pub fn statement_of<'a>(syntax: &'a Syntax, node: Node<'_>) -> Option<&'a Statement> {
    syntax.statement_at(syntax.token_at(node.start()?))
}

/// The statement that is a block, if its braces are in the text.
pub fn block_of<'a>(syntax: &'a Syntax, node: Node<'_>) -> Option<&'a Statement> {
    let is_written = syntax.word(syntax.token_at(node.start()?)) == "{";
    statement_of(syntax, node).filter(|block| is_written && block.form == Form::Block)
}

impl Place {
    /// Next to a statement, or to the nearest one around it that has room for a line.
    pub fn beside(syntax: &Syntax, statement: &Statement, side: Side) -> Place {
        // Braces around a macro of several statements would change which of them are conditional.
        let is_macro = |at: usize| {
            syntax.is_name(at) && syntax.directives().any(|line| line.defined_name() == Some(syntax.word(at)))
        };
        match (statement.container, statement.parent.map(|id| &syntax.statements[id])) {
            (Container::Header, Some(outer)) => Place::beside(syntax, outer, Side::Before),
            (Container::Body, Some(outer)) if statement.form == Form::Block || is_macro(statement.run.start) => {
                Place::beside(syntax, outer, side)
            }
            _ => Place { statement: statement.id, side },
        }
    }

    pub fn write(self, cx: &Context<'_>, lines: &[String]) -> Option<Rewrite> {
        let (syntax, statement) = (cx.syntax, &cx.syntax.statements[self.statement]);
        let braces = match statement.form {
            Form::Class { body, .. } => body,
            _ => Run::new(syntax.find(statement.run, "{").unwrap_or(statement.run.start), statement.run.end),
        };
        let site: Span = match self.side {
            Side::Before => syntax.token_span(statement.run.start),
            Side::Last => syntax.token_span(braces.end - 1),
            Side::After => syntax.span(statement.run),
        };
        let mut rewrite = Rewrite::at(site);
        match self.side {
            Side::Before => rewrite.before(statement, commented(lines)),
            Side::Last => comments::put_last(cx, &mut rewrite, statement, braces, lines, false),
            Side::After => rewrite.after(statement, commented(lines)),
        }
        (!cx.is_stringized(site)).then_some(rewrite)
    }
}
