//! The words after a block's opening fence.

use super::context::Borrowing;
use crate::base::focus::Focus;
use crate::base::rule_list;
use crate::base::rule_name::{RuleName, RuleSet};
use crate::base::standard::Standard;
use crate::base::suggest::{self, Mistake};

const LANGUAGES: [&str; 3] = ["cpp", "c++", "cxx"];
const TAGS: [&str; 2] = ["desugar", "no_desugar"];
const OPTIONS: [&str; 12] = [
    "desugar",
    "no_desugar",
    "std",
    "compare",
    "open",
    "run",
    "no_run",
    "compile_fail",
    "warnings",
    "hidelines",
    "focus",
    "context",
];

#[derive(Debug, Default)]
pub struct Fence {
    /// As written, which is how mdBook looks up its `hidelines`.
    pub language: String,
    pub desugar: bool,
    pub no_desugar: bool,
    pub rules: Option<RuleSet>,
    pub standard: Option<Standard>,
    pub compare: Option<Standard>,
    pub focus: Focus,
    pub context: Option<Borrowing>,
    pub open: bool,
    pub run: bool,
    pub no_run: bool,
    pub compile_fail: bool,
    pub warnings: bool,
    pub hidelines: Option<String>,
    /// Each with the word it is about.
    pub mistakes: Vec<(String, Mistake)>,
    /// A rule list, a standard or a focus could not be read, so we do not know which lowering is wanted.
    pub unusable: bool,
}

impl Fence {
    pub fn parse(info: &str) -> Fence {
        let mut words = info.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        let mut fence = Fence { language: words.next().unwrap_or_default().to_owned(), ..Fence::default() };
        for word in words {
            if let Err(mistake) = fence.set(word) {
                fence.mistakes.push((word.to_owned(), mistake));
            }
        }
        fence
    }

    pub fn is_cpp(&self) -> bool {
        LANGUAGES.contains(&self.language.to_lowercase().as_str())
    }

    /// The mistakes that matter on a block that is not lowered: those that may be why it is not.
    pub fn mistyped_tags(&self) -> impl Iterator<Item = &(String, Mistake)> {
        self.mistakes.iter().filter(|(word, _)| suggest::nearest(split(word).0, &TAGS).is_some())
    }

    fn set(&mut self, word: &str) -> Result<(), Mistake> {
        let (name, value) = split(word);
        match (name.to_lowercase().as_str(), value) {
            ("desugar", None) => self.desugar = true,
            ("desugar", Some(list)) => {
                self.desugar = true;
                self.rules = Some(self.needed(rule_list::parse(list))?);
            }
            ("std", Some(standard)) => self.standard = Some(self.needed(standard.parse())?),
            ("compare", Some(standard)) => self.compare = Some(standard.parse()?),
            ("focus", Some(lines)) => self.focus = self.needed(lines.parse())?,
            ("context", Some(context)) => self.context = Some(context.parse()?),
            ("no_desugar", None) => self.no_desugar = true,
            ("open", None) => self.open = true,
            ("run", None) => self.run = true,
            ("no_run", None) => self.no_run = true,
            ("compile_fail", None) => self.compile_fail = true,
            ("warnings", None) => self.warnings = true,
            ("hidelines", prefix) => self.hidelines = self.hidelines.take().or(prefix.map(str::to_owned)),
            (name, _) => return explain(word, name).map_or(Ok(()), Err),
        }
        Ok(())
    }

    fn needed<T>(&mut self, value: Result<T, Mistake>) -> Result<T, Mistake> {
        value.inspect_err(|_| self.unusable = true)
    }
}

fn split(word: &str) -> (&str, Option<&str>) {
    word.split_once('=').map_or((word, None), |(name, value)| (name, Some(value)))
}

/// None for a word that is nothing like ours: it belongs to mdBook, a theme or another preprocessor.
fn explain(word: &str, name: &str) -> Option<Mistake> {
    let unknown = |help: String| Mistake::new(format!("unknown option `{word}`"), help);
    Some(match name {
        "std" | "compare" => Mistake::new(format!("`{name}` needs a standard"), format!("write `{name}=c++17`")),
        "focus" => Mistake::new("`focus` needs lines", "write `focus=4-6+9`"),
        "context" => Mistake::new("`context` needs a value", "write `context=chapter` or `context=none`"),
        "flags" | "prelude" | "clang" | "explorer" => {
            unknown(format!("`{name}` is set in book.toml only, never on a fence"))
        }
        "rules" => unknown("choose rules with `desugar=LIST`".to_owned()),
        _ if OPTIONS.contains(&name) => Mistake::new(format!("`{name}` takes no value"), format!("write `{name}`")),
        _ if RuleName::find(name).is_some() => {
            unknown(format!("join rules with `+`, as in `desugar=sugar+{name}`; a comma ends the option"))
        }
        _ if name.parse::<Standard>().is_ok() => unknown(format!("did you mean `std={name}`?")),
        _ => unknown(format!("did you mean `{}`?", suggest::nearest(name, &OPTIONS)?)),
    })
}
