//! Generated text around holes that refer to the text being lowered.

use crate::base::span::Span;
use crate::syntax::StatementId;
use crate::types::Type;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    /// A line break in it starts a line at the current depth.
    Text(String),
    /// The author's text, with the rewrites inside it applied.
    Hole(Span),
    /// The lines of the next hole are indented relative to the line of this offset, and not to its own first line.
    Anchor(usize),
    Indent,
    Dedent,
    /// A line break, unless the line is still empty.
    FreshLine,
    /// What the generated text from here on stands for.
    StandsFor(Span),
    /// Text that only the compiler sees. It makes a wrong guess fail to compile.
    Proof(String),
    /// The lines that other rewrites put first in the body of a loop.
    BodyStart(StatementId),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Code(pub Vec<Piece>);

/// Joins strings, spans (as holes), pieces and other code.
macro_rules! code {
    ($($part:expr),* $(,)?) => {{
        let mut code = $crate::rulekit::Code::default();
        $(code.push($part);)*
        code
    }};
}
pub(crate) use code;

impl Code {
    pub fn push(&mut self, part: impl Into<Code>) {
        self.0.extend(part.into().0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn join<T: Into<Code>>(parts: impl IntoIterator<Item = T>, separator: &str) -> Code {
        let mut joined = Code::default();
        for part in parts.into_iter().map(Into::into).filter(|part: &Code| !part.is_empty()) {
            if !joined.is_empty() {
                joined.push(separator);
            }
            joined.push(part);
        }
        joined
    }

    /// Between braces, on lines of its own.
    pub fn braced(self) -> Code {
        let gap = if self.is_empty() { "" } else { "\n" };
        code!["{", Piece::Indent, gap, self, Piece::Dedent, "\n}"]
    }

    /// An expression with the proof that it has a type, references and `const` aside. `spelled` is its text.
    pub fn proved(self, ty: &Type, spelled: &str, decays: bool) -> Code {
        let value = if decays { format!("__desugar::decayed({spelled})") } else { format!("({spelled})") };
        let proof = format!("(__desugar::same<{}, decltype({value})>(), ", ty.clone().without_reference());
        code![Piece::Proof(proof), self, Piece::Proof(")".to_owned())]
    }

    pub fn parenthesized_if(self, needed: bool) -> Code {
        if needed { code!["(", self, ")"] } else { self }
    }

    pub fn holes(&self) -> impl Iterator<Item = Span> {
        self.0.iter().filter_map(|piece| if let Piece::Hole(span) = piece { Some(*span) } else { None })
    }

    pub fn body_starts(&self) -> impl Iterator<Item = StatementId> {
        self.0.iter().filter_map(|piece| if let Piece::BodyStart(id) = piece { Some(*id) } else { None })
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|piece| if let Piece::Text(text) = piece { Some(text.as_str()) } else { None })
    }
}

impl From<Piece> for Code {
    fn from(piece: Piece) -> Code {
        Code(vec![piece])
    }
}

impl From<Span> for Code {
    fn from(span: Span) -> Code {
        if span.is_empty() { Code::default() } else { Piece::Hole(span).into() }
    }
}

impl From<String> for Code {
    fn from(text: String) -> Code {
        if text.is_empty() { Code::default() } else { Piece::Text(text).into() }
    }
}

impl From<&str> for Code {
    fn from(text: &str) -> Code {
        text.to_owned().into()
    }
}

impl From<&String> for Code {
    fn from(text: &String) -> Code {
        text.clone().into()
    }
}

impl<T: Into<Code>> From<Option<T>> for Code {
    fn from(part: Option<T>) -> Code {
        part.map(Into::into).unwrap_or_default()
    }
}
