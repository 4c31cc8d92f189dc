//! Times the preprocessor on a generated book, against `clang++ -fsyntax-only` once for each example.
//!
//! `cargo bench --bench book -- [EXAMPLES] [--ten-times]`. `DESUGAR_TEST_CLANG` chooses the compiler.

mod examples;
#[path = "../../tests/support/mod.rs"]
#[allow(dead_code, unused_imports, unused_macros, reason = "the benchmark uses only a part of it")]
mod support;

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use examples::Program;
use rayon::prelude::*;
use serde_json::json;
use support::{Tool, run, run_with_input};

const EXAMPLES_IN_A_CHAPTER: usize = 10;
/// Short measurements are the median of this many.
const REPEATS: usize = 5;
/// Runs are counted for one program in this many. It shares no factor with the number of standards.
const SAMPLE_STEP: usize = 5;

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

    let mut cold_times = Vec::new();
    for rules in ["sugar", "explain"] {
        let book = Book::new(&clang, rules);
        let cold = book.preprocess(&programs, count).seconds;
        report(rules, "cold", cold, cold / baseline, "of the baseline");
        cold_times.push(cold);

        let warm = median(|_| book.preprocess(&programs, 0).seconds);
        report(rules, "unchanged", warm, 100.0 * warm / cold, "% of the cold time");

        let edited = median(|repeat| {
            let source = &mut programs[repeat % count].source;
            *source = source.replacen("    report();\n", "    report();\n    report();\n", 1);
            book.preprocess(&programs, 1).seconds
        });
        report(rules, "one edited", edited, (edited - warm) / one_compile, "compiles more than unchanged");
    }

    #[cfg(unix)]
    for rules in ["sugar", "explain", "all"] {
        let runs = runs_of_clang(&clang, &programs, rules);
        println!(
            "{rules:8} a median of {} runs of Clang for an example, and at most {}",
            runs[runs.len() / 2],
            runs[runs.len() - 1]
        );
    }

    if std::env::args().any(|argument| argument == "--ten-times") {
        let programs: Vec<_> = (0..10 * count).map(examples::program).collect();
        let large = Book::new(&clang, "sugar").preprocess(&programs, programs.len());
        report("sugar", "ten times", large.seconds, large.seconds / cold_times[0], "times the cold time");
        match large.megabytes {
            Some(peak) => println!("sugar    memory      {peak:8.0} MB at ten times"),
            None => println!("memory is measured on Linux only"),
        }
    }
}

fn report(rules: &str, case: &str, seconds: f64, figure: f64, unit: &str) {
    println!("{rules:8} {case:11} {seconds:8.3} s, {figure:.2} {unit}");
}

/// For a sample of the programs, in rising order. Precompiling a header is not counted.
#[cfg(unix)]
fn runs_of_clang(clang: &Path, programs: &[Program], rules: &str) -> Vec<usize> {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let counting = folder.path().join("clang++");
    let script = format!(
        "#!/bin/sh\ncase \"$*\" in *'-x c++ -'*) echo >> \"$RUNS\";; esac\nexec '{}' \"$@\"\n",
        clang.display()
    );
    fs::write(&counting, script).unwrap();
    fs::set_permissions(&counting, fs::Permissions::from_mode(0o755)).unwrap();
    let count = |(number, program): (usize, &Program)| {
        let log = folder.path().join(format!("{rules}-{number}"));
        let mut command = support::desugar();
        command.args(["lower", "--rules", rules, "--std", &program.standard, "--clang"]).arg(&counting);
        run_with_input(command.env("RUNS", &log), &program.source).exits(0);
        fs::read_to_string(log).unwrap().lines().count()
    };
    let mut runs: Vec<_> = programs.par_iter().enumerate().step_by(SAMPLE_STEP).map(count).collect();
    runs.sort_unstable();
    runs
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

fn compile(clang: &Path, program: &Program) {
    let standard = format!("-std={}", program.standard);
    run_with_input(Command::new(clang).args([&standard, "-fsyntax-only", "-x", "c++", "-"]), &program.source).exits(0);
}

/// It starts with no cache, so the first build also pays for precompiled headers.
struct Book {
    root: tempfile::TempDir,
    clang: PathBuf,
    rules: &'static str,
}

struct Measured {
    seconds: f64,
    megabytes: Option<f64>,
}

impl Book {
    fn new(clang: &Path, rules: &'static str) -> Book {
        Book { root: tempfile::tempdir().unwrap(), clang: clang.to_owned(), rules }
    }

    /// Panics unless every example compiles and exactly `anew` of them were not in the cache.
    fn preprocess(&self, programs: &[Program], anew: usize) -> Measured {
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

    fn input(&self, programs: &[Program]) -> String {
        let chapter = |(number, programs): (usize, &[Program])| {
            let block =
                |program: &Program| support::block(&format!("desugar,std={}", program.standard), &program.source);
            let blocks = programs.iter().map(|program| format!("Some prose.\n\n{}\n", block(program)));
            let (path, content) = (format!("chapter-{number}.md"), blocks.collect::<String>());
            json!({"Chapter": {"name": path, "path": path, "content": content, "sub_items": []}})
        };
        let mut input = support::preprocessor_input(
            self.root.path(),
            json!({"clang": self.clang, "rules": self.rules}),
            "html",
            "",
        );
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
