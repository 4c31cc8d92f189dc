//! Times the preprocessor on a generated book, against `clang++ -fsyntax-only` once for each example.
//!
//! `cargo bench --bench book -- [EXAMPLES]`. `DESUGAR_TEST_CLANG` chooses the compiler.

mod examples;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use rayon::prelude::*;
use serde_json::json;
use support::{Tool, run, run_with_input};

const EXAMPLES_IN_A_CHAPTER: usize = 10;
/// Short measurements are the median of this many.
const REPEATS: usize = 5;

fn main() {
    // `cargo test --all-targets` runs this program too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let count = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(200);
    let clang = Tool::Clang.path();
    let version = run(Command::new(&clang).arg("--version")).stdout;
    println!("{count} examples, {} cores, {}", rayon::current_num_threads(), version.lines().next().unwrap());

    let mut programs: Vec<_> = (0..count).map(examples::program).collect();
    let baseline = seconds(|| programs.par_iter().for_each(|program| compile(&clang, program)));
    let one_compile = median(|repeat| seconds(|| compile(&clang, &programs[repeat % count])));
    println!("baseline    {baseline:8.3} s, and {one_compile:.3} s for one compile");

    let book = Book::new(&clang);
    let cold = book.preprocess(&programs, count).seconds;
    report("cold", cold, cold / baseline, 0.5, "times the baseline");

    let warm = median(|_| book.preprocess(&programs, 0).seconds);
    report("unchanged", warm, 100.0 * warm / cold, 2.0, "% of the cold time, with no example lowered anew");

    let edited = median(|repeat| {
        let program = &mut programs[repeat % count];
        *program = program.replace("    report();\n", "    report();\n    report();\n");
        book.preprocess(&programs, 1).seconds
    });
    report("one edited", edited, (edited - warm) / one_compile, 1.0, "compiles more than unchanged");

    let programs: Vec<_> = (0..10 * count).map(examples::program).collect();
    let large = Book::new(&clang).preprocess(&programs, programs.len());
    report("ten times", large.seconds, large.seconds / cold, 11.0, "times the cold time");
    match large.megabytes {
        Some(peak) => println!("memory      {peak:8.0} MB at ten times (at most 200: {})", verdict(peak, 200.0)),
        None => println!("memory      is measured on Linux only"),
    }
}

fn report(name: &str, seconds: f64, figure: f64, target: f64, unit: &str) {
    println!("{name:11} {seconds:8.3} s, {figure:.2} {unit} (at most {target}: {})", verdict(figure, target));
}

fn verdict(figure: f64, target: f64) -> &'static str {
    if figure <= target { "met" } else { "MISSED" }
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn median(measure: impl FnMut(usize) -> f64) -> f64 {
    let mut figures: Vec<_> = (0..REPEATS).map(measure).collect();
    figures.sort_by(f64::total_cmp);
    figures[REPEATS / 2]
}

fn compile(clang: &Path, program: &str) {
    run_with_input(Command::new(clang).args(["-std=c++20", "-fsyntax-only", "-x", "c++", "-"]), program).exits(0);
}

/// It starts with no cache, so the first build also pays for precompiled headers.
struct Book {
    root: tempfile::TempDir,
    clang: PathBuf,
}

struct Measured {
    seconds: f64,
    megabytes: Option<f64>,
}

impl Book {
    fn new(clang: &Path) -> Book {
        Book { root: tempfile::tempdir().unwrap(), clang: clang.to_owned() }
    }

    /// Panics unless every example compiles and exactly `anew` of them were not in the cache.
    fn preprocess(&self, programs: &[String], anew: usize) -> Measured {
        let input = self.input(programs);
        let log = self.root.path().join("log");
        let mut command = support::desugar();
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(fs::File::create(&log).unwrap());

        let mut megabytes = None;
        let seconds = seconds(|| {
            let mut child = command.spawn().unwrap();
            child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
            // After its first byte the process has done its work, and waits for us to read the rest.
            let mut stdout = child.stdout.take().unwrap();
            if stdout.read_exact(&mut [0]).is_ok() {
                megabytes = peak_megabytes(child.id());
            }
            std::io::copy(&mut stdout, &mut std::io::sink()).unwrap();
            child.wait().unwrap();
        });
        let log = fs::read_to_string(log).unwrap();
        assert!(log.contains(&format!("({} compiles), {anew} lowered anew", programs.len())), "{log}");
        Measured { seconds, megabytes }
    }

    fn input(&self, programs: &[String]) -> String {
        let chapter = |(number, programs): (usize, &[String])| {
            let blocks =
                programs.iter().map(|program| format!("Some prose.\n\n{}\n", support::block("desugar", program)));
            let (path, content) = (format!("chapter-{number}.md"), blocks.collect::<String>());
            json!({"Chapter": {"name": path, "path": path, "content": content, "sub_items": []}})
        };
        let mut input = support::preprocessor_input(self.root.path(), json!({"clang": self.clang}), "html", "");
        input[1]["items"] = programs.chunks(EXAMPLES_IN_A_CHAPTER).enumerate().map(chapter).collect();
        input.to_string()
    }
}

/// Of the process alone, without the compilers that it starts.
fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim_end_matches("kB").trim();
    Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}
