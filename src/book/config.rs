//! `[preprocessor.desugar]`, parsed once into typed values.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::context::Borrowing;
use super::explorer;
use super::protocol::Context;
use crate::base::decode::decode;
use crate::base::rule_list;
use crate::base::rule_name::RuleSet;
use crate::base::standard::Standard;
use crate::base::suggest::Mistake;
use crate::messages::message::{Level, Message, Place};

const KEYS: [&str; 13] = [
    "std",
    "rules",
    "open",
    "run",
    "every-block",
    "strict",
    "clang",
    "flags",
    "prelude",
    "cache",
    "assets",
    "context",
    "explorer",
];
const MDBOOK_KEYS: [&str; 5] = ["command", "before", "after", "renderers", "optional"];
const DEFAULT_CACHE: &str = ".desugar-cache";

#[derive(Debug, Default)]
pub struct Config {
    pub standard: Standard,
    pub rules: RuleSet,
    pub context: Borrowing,
    pub open: bool,
    pub run: bool,
    pub every_block: bool,
    pub strict: bool,
    pub clang: Compiler,
    pub flags: Vec<String>,
    pub prelude: String,
    /// The folder of the prelude's file, if it has one.
    pub prelude_directory: Option<PathBuf>,
    pub cache: Option<PathBuf>,
    pub assets: Assets,
    /// The address of the Compiler Explorer that panels link to.
    pub explorer: Option<String>,
}

#[derive(Debug, Default, PartialEq)]
pub enum Compiler {
    #[default]
    OnPath,
    Named(PathBuf),
    Off,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Assets {
    /// In each page that has a panel
    #[default]
    Inline,
    /// In desugar.css and desugar.js, for sites that forbid inline code
    Files,
}

impl Config {
    /// An unknown key is reported and skipped. A bad value gives no configuration, because a guess would
    /// make every panel wrong.
    pub fn read(context: &Context, messages: &mut Vec<Message>) -> Option<Config> {
        let mut config = Config { cache: Some(context.root.join(DEFAULT_CACHE)), ..Config::default() };
        let mut usable = true;
        let table = context.setting(&format!("preprocessor/{}", context.table_name())).and_then(Value::as_object);
        for (key, value) in table.into_iter().flatten().filter(|(key, _)| !MDBOOK_KEYS.contains(&key.as_str())) {
            if let Err(mistake) = config.set(key, value, context) {
                usable &= !KEYS.contains(&key.as_str());
                messages.push(at_key(Message::mistake(mistake), key, context));
            }
        }
        if let Some(flag) = config.flags.iter().find(|flag| flag.starts_with("-std=") || flag.starts_with("--std")) {
            let message = Message::new(Level::Warning, format!("`{flag}` in `flags` has no effect"));
            messages.push(at_key(message.help("choose the standard with `std`"), "flags", context));
        }
        usable.then_some(config)
    }

    fn set(&mut self, key: &str, value: &Value, context: &Context) -> Result<(), Mistake> {
        let expected = |kind: &str, example: &str| {
            Mistake::new(format!("`{key}` must be {kind}"), format!("for example, `{key} = {example}`"))
        };
        let switch = || value.as_bool().ok_or_else(|| expected("true or false", "true"));
        let text = |example| value.as_str().ok_or_else(|| expected("a string", example));
        let list = || serde_json::from_value::<Vec<String>>(value.clone()).ok();
        match key {
            "std" => self.standard = text("\"c++17\"")?.parse()?,
            "rules" => {
                let names = list().map_or_else(|| text("\"sugar+auto\"").map(str::to_owned), |list| Ok(list.join("+")));
                self.rules = rule_list::parse(&names?)?;
            }
            "context" => self.context = text("\"chapter\"")?.parse()?,
            "open" => self.open = switch()?,
            "run" => self.run = switch()?,
            "every-block" => self.every_block = switch()?,
            "strict" => self.strict = switch()?,
            "flags" => self.flags = list().ok_or_else(|| expected("a list of strings", "[\"-Iinclude\"]"))?,
            "prelude" => self.set_prelude(text("\"prelude.hpp\"")?, context)?,
            "clang" => match value {
                Value::Bool(true) => {}
                Value::Bool(false) => self.clang = Compiler::Off,
                Value::String(name) if !name.contains(std::path::is_separator) => {
                    self.clang = Compiler::Named(name.into());
                }
                Value::String(path) => self.clang = Compiler::Named(context.root.join(path)),
                _ => return Err(expected("a path or false", "\"clang++-19\"")),
            },
            "cache" => match value {
                Value::Bool(true) => {}
                Value::Bool(false) => self.cache = None,
                Value::String(path) => self.cache = Some(context.root.join(path)),
                _ => return Err(expected("a path or false", "\"target/desugar\"")),
            },
            "explorer" => match value {
                Value::Bool(is_wanted) => self.explorer = is_wanted.then(|| explorer::PUBLIC_INSTANCE.to_owned()),
                Value::String(address) if is_web_address(address) => self.explorer = Some(address.clone()),
                _ => return Err(expected("true, false or a web address", "\"https://godbolt.org\"")),
            },
            "assets" => match text("\"files\"")? {
                "inline" => self.assets = Assets::Inline,
                "files" => self.assets = Assets::Files,
                other => return Err(Mistake::unknown("kind of assets", other, &["inline", "files"])),
            },
            _ => return Err(Mistake::unknown("key", key, &[&KEYS[..], &MDBOOK_KEYS].concat())),
        }
        Ok(())
    }

    fn set_prelude(&mut self, value: &str, context: &Context) -> Result<(), Mistake> {
        // No C++ declaration or directive can do without all of these.
        if value.trim().is_empty() || value.contains([';', '#', '{', '(', '\n']) {
            self.prelude = format!("{value}\n");
            return Ok(());
        }
        let unreadable = |cause: String| {
            let help = "`prelude` is C++ text, or the path of a file from the book's root or its chapters' folder";
            Mistake::new(format!("cannot read the prelude `{value}`: {cause}"), help)
        };
        let candidates = [context.root.join(value), context.root.join(context.sources()).join(value)];
        let file = candidates.iter().find(|path| path.is_file()).ok_or_else(|| unreadable("no such file".into()))?;
        let bytes = fs::read(file).map_err(|error| unreadable(error.to_string()))?;
        self.prelude = decode(&bytes).map_err(|error| unreadable(error.to_string()))?.text + "\n";
        self.prelude_directory = file.parent().map(Path::to_owned);
        Ok(())
    }
}

fn is_web_address(address: &str) -> bool {
    let rest = address.strip_prefix("https://").or(address.strip_prefix("http://"));
    rest.is_some_and(|rest| !rest.is_empty() && !rest.contains(|c: char| c.is_whitespace() || "<>\"?#".contains(c)))
}

/// Points at the key in book.toml, unless it came from the environment.
pub fn at_key(message: Message, key: &str, context: &Context) -> Message {
    let name = context.table_name();
    let place = || {
        let text = fs::read_to_string(context.root.join("book.toml")).ok()?;
        let document = toml_edit::Document::parse(text.as_str()).ok()?;
        let table = document.get("preprocessor")?.get(name)?.as_table_like()?;
        let line = text.get(..table.key(key)?.span()?.start)?.matches('\n').count();
        Some(Place { file: "book.toml".into(), line: line + 1, text: text.lines().nth(line)?.to_owned() })
    };
    match place() {
        Some(place) => message.at(&place),
        None => message.note(format!("in `preprocessor.{name}.{key}`")),
    }
}
