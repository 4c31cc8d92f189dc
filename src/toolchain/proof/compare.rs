//! Decides whether two programs do the same.

use anyhow::Result;
use similar::TextDiff;

use super::Verdict;
use crate::base::limits;
use crate::base::report::Output;
use crate::toolchain::process::{End, Finished};

/// A coin-tossing example passes for steady once in 2 to the power of this.
const RUNS_BEFORE_BLAME: usize = 16;

/// With these a program can print a closure's type or a line number, which any lowering changes.
const SELF_DESCRIBING: [&str; 6] =
    ["typeid", "__PRETTY_FUNCTION__", "__LINE__", "__builtin_LINE", "source_location", "stacktrace"];

pub fn compare(
    run_original: impl Fn() -> Result<Finished>,
    run_lowered: impl Fn() -> Result<Finished>,
    source: &str,
) -> Result<Verdict> {
    let not_comparable = |reason: &str, output| Verdict::NotComparable { reason: reason.to_owned(), output };

    let original = run_original()?;
    let output = match original.end {
        End::Exit(exit_code) => Output { stdout: String::from_utf8_lossy(&original.stdout).into_owned(), exit_code },
        End::Signal(_) => return Ok(not_comparable(&ending(original.end), None)),
        End::OutOfTime | End::TooMuchOutput => return Ok(Verdict::Unfinished(ending(original.end))),
    };
    let lowered = run_lowered()?;
    let same = agree(&original, &lowered);
    // The original runs both before and after the lowering, so a clock cannot tick between them unnoticed.
    for _ in 0..if same { 1 } else { RUNS_BEFORE_BLAME } {
        if !agree(&original, &run_original()?) {
            return Ok(not_comparable("prints something else each time it runs", None));
        }
    }
    Ok(if same {
        Verdict::Same(output)
    } else if matches!(lowered.end, End::Exit(_)) && describes_itself(source) {
        not_comparable("names its own types or lines, which lowering changes", Some(output))
    } else {
        Verdict::Mismatch(difference(&original, &lowered))
    })
}

/// A header's name does not count: a fragment is given headers that it never uses.
fn describes_itself(source: &str) -> bool {
    let is_about_a_header = |line: &str| line.trim_start().starts_with('#') && line.contains("include");
    let mut code = source.lines().filter(|line| !is_about_a_header(line));
    code.any(|line| SELF_DESCRIBING.iter().any(|word| line.contains(word)))
}

fn agree(one: &Finished, other: &Finished) -> bool {
    one.end == other.end && one.stdout == other.stdout
}

fn ending(end: End) -> String {
    match end {
        End::Exit(code) => format!("exited with code {code}"),
        End::Signal(signal) => format!("was ended by signal {signal}"),
        End::OutOfTime => format!("was stopped after running for {} s", limits::PROGRAM_TIME.as_secs()),
        End::TooMuchOutput => format!("was stopped after printing {} MiB", limits::PROGRAM_OUTPUT_BYTES >> 20),
    }
}

fn difference(original: &Finished, lowered: &Finished) -> String {
    const SHOWN_LINES: usize = 40;

    let mut lines = Vec::new();
    if original.end != lowered.end {
        lines.push(format!("the original {}; the lowering {}", ending(original.end), ending(lowered.end)));
    }
    let (before, after) = (String::from_utf8_lossy(&original.stdout), String::from_utf8_lossy(&lowered.stdout));
    let diff = TextDiff::configure().timeout(limits::PROGRAM_TIME).diff_lines(&*before, &*after);
    let diff = diff.unified_diff().header("original", "lowered").to_string();
    lines.extend(diff.lines().take(SHOWN_LINES).map(str::to_owned));
    lines.join("\n")
}
