//! What every layer shares: spans, standards, limits, the names of rules, and the report.

pub mod decode;
pub mod focus;
pub mod limits;
pub mod picture;
pub mod report;
pub mod rule_list;
pub mod rule_name;
mod source_map;
pub mod span;
pub mod standard;
pub mod suggest;
pub mod word_list;
pub mod wording;
