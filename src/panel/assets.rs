//! The page's style and script.

pub const STYLE: &str = include_str!("desugar.css");
pub const SCRIPT: &str = include_str!("desugar.js");

/// A `<style>` and a `<script>` on one line, for a chapter that has a panel.
pub fn inline_assets() -> String {
    format!("<style>{}</style><script>{}</script>", one_line(STYLE), one_line(SCRIPT))
}

/// Both files have block comments only, and none inside a string. The script's lint demands semicolons. Neither
/// has a dollar or a backtick, which a later preprocessor would take for mathematics.
fn one_line(file: &str) -> String {
    let code: String = file.split("*/").map(|part| part.split_once("/*").map_or(part, |(code, _)| code)).collect();
    code.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
