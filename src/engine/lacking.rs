//! Tells valid code that the installed toolchain cannot compile from code that is wrong.

use super::Request;
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{Absence, Facts};
use crate::library;
use crate::scaffold::Scaffold;
use crate::syntax::{LanguageFeature, Syntax};

/// A standard feature that the example uses, and a sentence on what lacks it and how to get it.
pub(super) struct Lack {
    pub span: Span,
    pub advice: String,
}

pub(super) fn find(request: Request<'_>, scaffold: &Scaffold, syntax: &Syntax, facts: &Facts) -> Option<Lack> {
    let version = request.compiler?.version();
    let header = scaffold.absent.iter().find_map(|header| {
        let name = format!("<{header}>");
        let line = syntax.directives().find(|line| line.rest == name)?;
        in_library(line.span, &name, &name, request.standard)
    });
    header.or_else(|| missing_name(facts, request.standard)).or_else(|| {
        facts.errors().next()?;
        in_compiler(syntax, facts, request.standard, version)
    })
}

fn missing_name(facts: &Facts, standard: Standard) -> Option<Lack> {
    facts.errors().find_map(|error| match error.absence()? {
        Absence::InLibrary { namespace, name } => {
            in_library(error.span, name, &format!("{namespace}::{name}"), standard)
        }
        Absence::InLibraryClass { name } => in_library(error.span, &format!(".{name}"), name, standard),
        Absence::Header(_) => None,
    })
}

fn in_library(span: Span, listed: &str, shown: &str, standard: Standard) -> Option<Lack> {
    let feature = library::feature(listed).filter(|feature| feature.standard <= standard)?;
    let remedy = match feature.libstdcxx {
        Some(version) => format!("It comes with libstdc++ {version} (GCC {version}); a recent libc++ may have it too."),
        None => "Few libraries have it yet.".to_owned(),
    };
    let advice = format!("The installed standard library lacks `{shown}`, which is {}. {remedy}", feature.standard);
    Some(Lack { span, advice })
}

fn in_compiler(syntax: &Syntax, facts: &Facts, standard: Standard, version: u32) -> Option<Lack> {
    let is_lacking = |feature: &LanguageFeature| {
        let is_met = facts.errors().any(|error| error.span.start >= feature.span.start || error.span.is_empty());
        is_met && feature.standard <= standard && feature.clang.is_none_or(|first| version < first)
    };
    let feature = syntax.recent_features().into_iter().chain(facts.refused_features()).find(is_lacking)?;
    let remedy = feature
        .clang
        .map_or("Few compilers have it yet.".to_owned(), |first| format!("Install Clang {first} or newer."));
    let advice = format!("Clang {version} lacks {}, which is {}. {remedy}", feature.name, feature.standard);
    Some(Lack { span: feature.span, advice })
}
