//! The features of recent standards that some supported Clang lacks.

use super::{Syntax, TokenId};
use crate::base::span::Span;
use crate::base::standard::Standard;

#[derive(Clone, Copy, Debug)]
pub struct LanguageFeature {
    pub span: Span,
    pub name: &'static str,
    pub standard: Standard,
    /// The first version of Clang that has it.
    pub clang: Option<u32>,
}

impl Syntax {
    pub fn recent_features(&self) -> Vec<LanguageFeature> {
        let feature = |at: TokenId| {
            let (name, standard, clang) = self.feature_at(at)?;
            Some(LanguageFeature { span: self.token_span(at), name, standard, clang })
        };
        self.all().iter().filter_map(feature).collect()
    }

    fn feature_at(&self, at: TokenId) -> Option<(&'static str, Standard, Option<u32>)> {
        use Standard::{Cxx20, Cxx23, Cxx26};
        let is_static_member = || self.statement_at(at).is_some_and(|member| self.word(member.run.start) == "static");
        let has_several_parameters =
            || self.group(at + 3).is_some_and(|list| self.split_commas(list.inside()).len() > 1);
        Some(match (self.before(at), self.word(at), self.word(at + 1)) {
            // Before Clang 16 the constraints of libstdc++'s views are checked too early.
            (_, "views", "::") => ("the support that libstdc++'s views need", Cxx20, Some(16)),
            ("::", name, _) if name.ends_with("_view") && self.before(at - 1) == "ranges" => {
                ("the support that libstdc++'s views need", Cxx20, Some(16))
            }
            ("(", "this", next) if self.is_word(at + 1) && next != "and" => {
                ("explicit object parameters", Cxx23, Some(18))
            }
            (_, "operator", "(" | "[") if is_static_member() => ("static operators", Cxx23, Some(16)),
            (")" | "]", "static", "{" | "->") => ("static lambdas", Cxx23, Some(16)),
            (_, "operator", "[") if has_several_parameters() => ("subscripts with several indices", Cxx23, Some(15)),
            ("=" | "(" | "," | "return", "auto", "(" | "{") => ("`auto(x)`", Cxx23, Some(15)),
            (_, "...", "[") if self.is_name(at.wrapping_sub(1)) => ("pack indexing", Cxx26, Some(19)),
            ("=", "delete", "(") => ("deletion with a reason", Cxx26, Some(19)),
            (_, "_", "=" | "," | "]" | "(" | "{") => ("the placeholder `_`", Cxx26, Some(18)),
            ("[" | ",", "...", _) if self.opener(at).is_some_and(|open| self.is_binding_list(open)) => {
                ("binding packs", Cxx26, Some(21))
            }
            (_, "template", "for") => ("expansion statements", Cxx26, None),
            (_, "^", "^") | (_, "[", ":") => ("reflection", Cxx26, None),
            (_, "contract_assert", "(") | (")" | "const" | "noexcept", "pre" | "post", "(") => {
                ("contracts", Cxx26, None)
            }
            _ => return None,
        })
    }
}
