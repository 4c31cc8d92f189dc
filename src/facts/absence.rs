//! The errors that say that something is not there.

use super::{Facts, Message};
use crate::base::standard::Standard;
use crate::syntax::LanguageFeature;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absence<'a> {
    Header(&'a str),
    InLibrary { namespace: &'a str, name: &'a str },
    InLibraryClass { name: &'a str },
}

impl Message {
    pub fn absence(&self) -> Option<Absence<'_>> {
        let mut quoted = self.text.split('\'').skip(1).step_by(2);
        let name = quoted.next()?;
        if self.text.ends_with("' file not found") {
            return Some(Absence::Header(name));
        }
        let is_unknown =
            ["no member named", "no type named", "no template named"].iter().any(|sign| self.text.starts_with(sign));
        let scope = quoted.next().filter(|scope| is_unknown && scope.starts_with("std"))?;
        Some(match self.text.contains("in namespace '") {
            true => Absence::InLibrary { namespace: scope, name },
            false => Absence::InLibraryClass { name },
        })
    }
}

impl Facts {
    /// The standard features that only an old Clang's error gives away.
    pub fn refused_features(&self) -> impl Iterator<Item = LanguageFeature> {
        self.errors().filter_map(|error| {
            let name = if error.text.contains("reference to local binding")
                || error.text.contains("does not name a variable")
            {
                "the capture of structured bindings"
            } else if error.text.contains("no member named 'source_location'") {
                "the support that `std::source_location` needs"
            } else {
                return None;
            };
            Some(LanguageFeature { span: error.span, name, standard: Standard::Cxx20, clang: Some(16) })
        })
    }

    /// A header that was not found, which stops the compiler.
    pub fn absent_header(&self) -> Option<&str> {
        self.errors().find_map(|error| match error.absence()? {
            Absence::Header(name) => Some(name),
            _ => None,
        })
    }
}
