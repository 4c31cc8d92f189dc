//! What is said about destruction, and where in the text it goes.

use super::dangling::Risk;
use crate::base::span::Span;
use crate::facts::Node;
use crate::rulekit::Side;
use crate::syntax::{Container, Form, Statement, StatementId, Syntax};

/// A longer list gets a line for each object.
const WIDTH: usize = 74;
/// Every exit lists what is alive, so without a bound the comments could grow with the square of the code.
pub const MOST_LISTED: usize = 16;

/// What ends or lengthens a life. At one place they happen in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Event {
    Unwinding,
    FullExpression,
    Extension,
    /// A static variable that is built on first use, or in no fixed order.
    Static,
    ProgramEnd,
    Return,
    /// A `break` or a `continue`.
    Jump,
    Goto,
    Exit,
    Dangling(Risk),
    BlockEnd,
    FunctionEnd,
    /// A destructor goes on to the members and bases.
    Parts,
    Parameters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub statement: StatementId,
    pub side: Side,
}

pub struct Notice {
    pub place: Place,
    pub event: Event,
    pub lines: Vec<String>,
    /// The names of those that it is about.
    pub objects: Vec<String>,
    pub topics: Vec<Topic>,
}

/// What a notice says, before it has a place.
#[derive(Default)]
pub struct Words {
    pub lines: Vec<String>,
    pub objects: Vec<String>,
    pub topics: Vec<Topic>,
}

impl Words {
    pub fn line(line: String, topic: Option<Topic>) -> Words {
        Words { lines: vec![line], objects: Vec::new(), topics: topic.into_iter().collect() }
    }

    pub fn topic(topic: Topic) -> Words {
        Words { topics: vec![topic], ..Words::default() }
    }

    pub fn at(self, place: Place, event: Event) -> Notice {
        Notice { place, event, lines: self.lines, objects: self.objects, topics: self.topics }
    }
}

/// A point that deserves a note, with the name of what it is about.
#[derive(Clone)]
pub enum Topic {
    Order(String, String),
    Temporary(String),
    Extended(String),
    /// A temporary of a derived class, and the reference to its base.
    ExtendedAsBase(String, String),
    /// A temporary within the range of a `for`, since C++23.
    Range(String),
    Elements(String),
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
            Topic::Temporary(_)
            | Topic::Extended(_)
            | Topic::ExtendedAsBase(..)
            | Topic::Range(_)
            | Topic::Dangling(_) => "class.temporary",
            Topic::Unsequenced => "intro.execution",
            Topic::Parameter => "expr.call",
            Topic::InPlace(_) => "class.copy.elision",
            Topic::Deleter(_) => "unique.ptr.single.dtor",
            Topic::Unwinding => "except.ctor",
            Topic::Members | Topic::Elements(_) => "class.dtor",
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
            Topic::ExtendedAsBase(what, name) => format!(
                "{name} is bound to a base of {what}. All of that temporary lives as long as {name}, and its own \
                destructor runs, virtual or not."
            ),
            Topic::Range(what) => format!(
                "Since C++23 every temporary in the range of a `for` lives until the loop ends, {what} included, \
                although no reference is bound to it."
            ),
            Topic::Elements(name) => format!("The elements of {name} are destroyed from the last to the first."),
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
    let is_written = syntax.text.get(node.start()?..)?.starts_with('{');
    statement_of(syntax, node).filter(|block| is_written && block.form == Form::Block)
}

impl Place {
    /// Next to a statement, or to the nearest one around it that has room for a line.
    pub fn beside(syntax: &Syntax, statement: &Statement, side: Side) -> Place {
        // Braces around a macro of several statements would change which of them are conditional.
        let first = syntax.word(statement.run.start);
        let is_macro = || syntax.directives().any(|line| line.defined_name() == Some(first));
        match (statement.container, statement.parent.map(|id| &syntax.statements[id])) {
            (Container::Header, Some(outer)) => Place::beside(syntax, outer, Side::Before),
            (Container::Body, Some(outer)) if statement.form == Form::Block || is_macro() => {
                Place::beside(syntax, outer, side)
            }
            _ => Place { statement: statement.id, side },
        }
    }

    /// What a remark there is about: the statement, or its closing brace.
    pub fn subject(self, syntax: &Syntax) -> Span {
        let statement = &syntax.statements[self.statement];
        let tokens = match statement.form {
            Form::Class { body, .. } if self.side == Side::Last => body,
            _ => statement.run,
        };
        let span = syntax.span(tokens);
        if self.side == Side::Last { syntax.token_span(syntax.token_at(span.end.saturating_sub(1))) } else { span }
    }
}
