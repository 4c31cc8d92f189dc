//! Expands packs and folds, and picks the elements that are indexed, [temp.variadic].

use super::arguments::{Argument, Parameter, Value, element_name};
use super::substitution::{Replacement, Substitution};
use crate::facts::Kind;
use crate::rulekit::Spot;
use crate::syntax::{Expansion, ExpansionShape, Fold, PackIndex, Run, TokenId};

/// A fold in one instantiation.
pub struct Folded {
    pub text: String,
    /// The same, also with the parentheses that the operator would imply.
    pub grouped: String,
    pub operator: String,
    /// Whether the dots are to the right of the pack.
    pub from_right: bool,
    /// The elements and the initial value.
    pub operands: usize,
}

impl Substitution<'_> {
    /// Gives names to the elements of a function parameter pack.
    pub(super) fn declare_pack(&mut self, expansion: Expansion) {
        match expansion.shape {
            ExpansionShape::Introduction => {
                self.failure = Some("It captures or binds a pack in a way that has no expanded form here.");
            }
            ExpansionShape::List { pattern, declares: Some(name) } => {
                let Some(length) = self.length(pattern) else { return };
                let mut pack = Parameter { token: Some(name), is_pack: true, arguments: Vec::new() };
                let Some(word) = pack.word(self.cx) else { return };
                let element = |index| Argument { name: element_name(self.cx, word, index), value: Value::Variable };
                pack.arguments.extend((0..length).map(element));
                self.named.insert(word, pack);
            }
            _ => {}
        }
    }

    /// The function parameter packs, which lambdas and local classes inside can use.
    pub fn declared_packs(&self) -> impl Iterator<Item = Parameter> {
        let is_declared = |at: TokenId| self.expansions.values().any(|expansion| declared_by(expansion) == Some(at));
        self.named.values().filter(move |parameter| parameter.token.is_some_and(is_declared)).cloned()
    }

    /// The length of the packs that a pattern expands; none if it has none of this template's.
    fn length(&self, pattern: Run) -> Option<usize> {
        let mut rest = pattern;
        while let Some(at) = rest.iter().next() {
            let inner = self.expansions.get(&at).filter(|inner| inner.run.end <= pattern.end);
            let is_expanded = inner.is_none() && self.cx.syntax.pack_index(at).is_none();
            if let Some(pack) = self.parameter(at).filter(|parameter| parameter.is_pack && is_expanded) {
                return Some(pack.arguments.len());
            }
            rest = rest.after(inner.map_or(Run::one(at), |inner| inner.run));
        }
        None
    }

    /// The position that `pack...[index]` selects, [expr.prim.pack.index].
    pub(super) fn index(&mut self, indexing: PackIndex) -> Option<usize> {
        let text = self.write(indexing.index);
        let literal = text.trim_end_matches(['U', 'L']).parse().ok().filter(|_| text == "0" || !text.starts_with('0'));
        let computed = || {
            let expression = text.replace("std::size_t{", "decltype(sizeof 0){");
            usize::try_from(self.cx.ask_value(Spot::End, &expression, self.cx.facts.nodes().next()?)?).ok()
        };
        let position = literal.or_else(computed);
        self.has_unknown_index |= position.is_none();
        position
    }

    /// The text for the expansion that starts a run, or for the dots of one that is being written.
    pub(super) fn pack_piece(&mut self, rest: Run) -> Option<Replacement> {
        let at = rest.start;
        if self.is_open(at) {
            let declares = self.cx.syntax.is_name(Run::one(at).end);
            return Some((if declares { " " } else { "" }.to_owned(), Run::one(at)));
        }
        let expansion =
            self.expansions.get(&at).copied().filter(|found| !self.is_open(found.dots) && found.run.end <= rest.end);
        if expansion.is_some() && self.is_stringized(at) {
            self.failure = Some("A macro makes a string of a pack expansion in it, which must stay as written.");
        }
        expansion.and_then(|found| Some((self.expand(found)?, found.run))).or_else(|| self.empty_initializer(at))
    }

    pub(super) fn is_open(&self, dots: TokenId) -> bool {
        self.open.iter().any(|open| open.0 == dots)
    }

    /// `T x(pack...)` value-initializes if the pack is empty, whereas `T x()` would declare a function.
    fn empty_initializer(&self, open: TokenId) -> Option<Replacement> {
        let (name, list) = self.cx.syntax.initializer_of_one_element(open)?;
        let inner = self.expansions.get(&list.inside().start).filter(|inner| inner.run == list.inside())?;
        let is_variable = self.cx.facts.declared_at(self.cx.syntax.offset(name)).any(|node| node.is(Kind::VarDecl));
        let is_empty = self.length(Run::new(inner.run.start, inner.dots)) == Some(0);
        (is_variable && is_empty).then(|| ("{}".to_owned(), list))
    }

    fn elements(&mut self, dots: TokenId, pattern: Run, length: usize) -> Vec<String> {
        let element = |index| {
            self.open.push((dots, index));
            let text = self.write(pattern);
            self.open.pop();
            text
        };
        (0..length).map(element).collect()
    }

    pub fn expand(&mut self, Expansion { run, dots, shape }: Expansion) -> Option<String> {
        match shape {
            ExpansionShape::Count { pack } => {
                let count = self.parameter(pack).filter(|pack| pack.is_pack)?.arguments.len();
                let is_converted = self.cx.syntax.is_converted_constant(run);
                Some(if is_converted { count.to_string() } else { format!("std::size_t{{{count}}}") })
            }
            ExpansionShape::List { pattern, .. } => {
                let length = self.length(pattern)?;
                Some(self.elements(dots, run, length).join(", "))
            }
            ExpansionShape::Fold(fold) => self.fold(dots, fold).map(|folded| folded.text),
            ExpansionShape::Introduction => None,
        }
    }

    /// [expr.prim.fold]
    pub fn fold(&mut self, dots: TokenId, Fold { left, operator, right }: Fold) -> Option<Folded> {
        let from_right = self.length(left).is_some();
        let (pattern, seed) = if from_right { (left, right) } else { (right, left) };
        let mut elements = self.elements(dots, pattern, self.length(pattern)?);
        if from_right {
            elements.reverse();
        }
        let seed = (!seed.is_empty()).then(|| self.write(seed));
        let operands: Vec<_> = seed.into_iter().chain(elements).collect();
        let operator = self.cx.syntax.word(operator).to_owned();
        let assigns = operator.ends_with('=') && !matches!(&*operator, "==" | "!=" | "<=" | ">=");
        Some(Folded {
            text: joined(&operands, &operator, from_right, from_right || assigns),
            grouped: joined(&operands, &operator, from_right, true),
            operands: operands.len(),
            operator,
            from_right,
        })
    }
}

fn declared_by(expansion: &Expansion) -> Option<TokenId> {
    match expansion.shape {
        ExpansionShape::List { declares, .. } => declares,
        _ => None,
    }
}

/// The operands are in the order in which they are combined.
fn joined(operands: &[String], operator: &str, from_right: bool, is_grouped: bool) -> String {
    let joint = if operator == "," { ", ".to_owned() } else { format!(" {operator} ") };
    let mut operands = operands.iter().cloned();
    let mut text = operands.next().unwrap_or_else(|| match operator {
        "&&" | "and" => "true".to_owned(),
        "||" | "or" => "false".to_owned(),
        _ => "void()".to_owned(),
    });
    for (index, operand) in operands.enumerate() {
        let so_far = if index > 0 && is_grouped { format!("({text})") } else { text };
        text = if from_right { operand + &joint + &so_far } else { so_far + &joint + &operand };
    }
    format!("({text})")
}
