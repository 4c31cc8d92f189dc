//! The mdBook layer: finds a book's examples and adds their panels. It knows no C++.

mod assets;
mod blocks;
mod check;
mod config;
mod context;
mod directives;
mod example;
mod expanded;
mod explorer;
mod fence;
mod hidden_lines;
mod index;
mod links;
mod lowerer;
mod order;
mod outcome;
mod page;
mod parallel;
mod placement;
mod progress;
mod protocol;
mod reference;
mod survey;
mod written;

use std::fmt;

use serde_json::Value;

pub use assets::{ASSETS, Asset};
pub use check::{Checked, Grade, Suite};
pub use config::Assets;
pub use protocol::{Context, table_name};

use crate::messages::message::{self, Message};
use crate::panel::{self, Panel};
use config::Config;
use index::Index;
use lowerer::Lowerer;
use order::Turn;
use page::Rendered;
use progress::Progress;
use survey::Survey;

/// Our table's usual name in book.toml.
pub const NAME: &str = "desugar";

/// The book is at fault. The messages that say how have been printed.
#[derive(Debug)]
pub enum Faulty {
    Configuration,
    Strict { faults: usize },
}

impl fmt::Display for Faulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Faulty::Configuration => write!(f, "`[preprocessor.{NAME}]` has a value that cannot be used"),
            Faulty::Strict { faults } => {
                write!(f, "the book has {}, and `strict` is set", message::counted(*faults, "fault"))
            }
        }
    }
}

impl std::error::Error for Faulty {}

pub fn preprocess(context: &Context, book: &mut Value) -> Result<(), Faulty> {
    let (config, mut messages) = configure(context)?;
    if config.assets == Assets::Files && context.renders_html() {
        messages.extend(assets::complaint(context));
    }

    let mut chapters = protocol::chapters(book);
    let mut survey = Survey::new(context, &config);
    let pages: Vec<_> = chapters.iter().map(|chapter| (survey.read(chapter), survey.examples.len())).collect();
    messages.append(&mut survey.messages);
    let Lowering { mut panels, index, summary } = lower_all(&survey, context, &config, &mut messages);

    let rendered = if context.renders_html() { Rendered::Html } else { Rendered::Markdown };
    let mut first = 0;
    for (chapter, (page, end)) in chapters.iter_mut().zip(pages) {
        // After the last panel, where they come between no panel and its block.
        if let Some(last) = panels[first..end].iter_mut().flatten().last()
            && context.renders_html()
            && config.assets == Assets::Inline
        {
            last.push_str(&panel::inline_assets());
        }
        *chapter.content = page.write(&mut |example| panels[example].take().map(rendered), &index);
        first = end;
    }

    message::print(&messages, config.strict);
    summary.as_deref().inspect(|summary| message::print_line(summary));
    match message::count_faults(&messages) {
        faults @ 1.. if config.strict => Err(Faulty::Strict { faults }),
        _ => Ok(()),
    }
}

fn configure(context: &Context) -> Result<(Config, Vec<Message>), Faulty> {
    let mut messages = Vec::new();
    let Some(config) = Config::read(context, &mut messages) else {
        message::print(&messages, true);
        return Err(Faulty::Configuration);
    };
    Ok((config, messages))
}

#[derive(Default)]
struct Lowering {
    /// One for each example.
    panels: Vec<Option<String>>,
    index: Index,
    summary: Option<String>,
}

fn lower_all(survey: &Survey<'_>, context: &Context, config: &Config, messages: &mut Vec<Message>) -> Lowering {
    let mut lowering = Lowering::default();
    if survey.examples.is_empty() {
        return lowering;
    }
    let render = |panel: &Panel<'_>| match (context.renders_html(), survey.links) {
        (true, _) => links::escape_html(&panel::html(panel)),
        (false, Turn::AfterUs) => links::escape(&panel::markdown(panel)),
        (false, _) => panel::markdown(panel),
    };
    let lowerer = Lowerer::new(context, config);
    let mut progress = Progress::new(survey.examples.len());
    parallel::in_order(
        &survey.examples,
        |example| outcome::work_out(example, &lowerer, render),
        |example, outcome| {
            progress.advance(outcome.status);
            lowering.index.add(&example.address, &outcome.rules);
            lowering.panels.push(outcome.panel);
            messages.extend(outcome.messages);
        },
    );
    lowerer.finish();
    messages.extend(lowerer.complaint());
    Lowering { summary: Some(progress.finish(lowerer.misses())), ..lowering }
}
