//! For generated coroutine bodies, the frame does what the coroutine does, wherever it is destroyed.

use libtest_mimic::Trial;

use super::generated::Random;
use super::programs::{self, text, texts};
use crate::support::{Tool, trial};

pub fn trials() -> Vec<Trial> {
    let count = std::env::var("DESUGAR_SEEDS").map_or(3, |count| count.parse().unwrap());
    (0..count).map(|seed| trial(format!("coroutines/seed-{seed}"), &[Tool::Clang], move || check(seed))).collect()
}

const COROUTINES_PER_PROGRAM: usize = 4;

fn check(seed: u64) {
    let mut maker = Maker { random: Random(seed), names: 0 };
    let mut program = OPENING.to_owned();
    let mut calls = String::new();
    for number in 0..COROUTINES_PER_PROGRAM {
        program += &format!("Task work{number}(int n) {{\n{}\n}}\n", maker.statements(3, false));
        calls += &format!("    drive(work{number});\n");
    }
    program += &format!("int main() {{\n{calls}}}\n");
    let rules = ["coroutine", "sugar,coroutine,for"][seed as usize % 2];
    let report = programs::report(&program, &["--std", "c++20", "--rules", rules]);
    assert_eq!(text(&report, "status"), "compiles", "{}\n{program}", texts(&report, "diagnostics"));
    assert_eq!(texts(&report, "kept"), "", "{program}");
    let code = text(&report, "code");
    assert!(!["co_await", "co_yield", "co_return"].iter().any(|keyword| code.contains(keyword)), "{code}");
    // The reference is Clang's coroutine: g++ has had faults of its own in the temporaries of an await.
    let expected = programs::behaviour(Tool::Clang, &program, "c++20");
    let found = programs::behaviour(Tool::Clang, code, "c++20");
    assert!(expected.is_ok() && found == expected, "expected {expected:?}\nfound {found:?}\nfrom:\n{program}\n{code}");
}

/// `drive` destroys a coroutine after no step, after one, and so on until it has run to its end.
const OPENING: &str = r#"#include <coroutine>
#include <cstdio>

struct Tracer {
    int id;
    explicit Tracer(int id) : id(id) { std::printf(" +%d", id); }
    Tracer(const Tracer&) = delete;
    ~Tracer() { std::printf(" -%d", id); }
    explicit operator bool() const { return id % 3 != 0; }
    int plus(int more) const { return id + more; }
};
struct Pause : Tracer {
    using Tracer::Tracer;
    bool await_ready() { return id % 5 == 0; }
    bool await_suspend(std::coroutine_handle<>) { return id % 7 != 0; }
    int await_resume() { return id % 11 == 0 ? throw id : id; }
};
struct Task {
    struct promise_type {
        Task get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
        std::suspend_always initial_suspend() { return {}; }
        std::suspend_always final_suspend() noexcept { return {}; }
        std::suspend_always yield_value(int value) { std::printf(" yield %d", value); return {}; }
        void return_void() { std::printf(" return"); }
        void unhandled_exception() { std::printf(" unhandled"); }
    };
    std::coroutine_handle<> handle;
};
void drive(Task (*work)(int)) {
    for (int steps = 0, done = false; !done && steps < 40; ++steps) {
        Task task = work(1);
        for (int step = 0; step < steps; ++step) task.handle.resume(), std::printf(" |");
        done = task.handle.done();
        task.handle.destroy();
        std::puts("");
    }
}
"#;

struct Maker {
    random: Random,
    names: usize,
}

impl Maker {
    /// An `int` expression whose order of evaluation is fixed.
    fn value(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return format!("n + {}", self.random.below(9)) };
        let (first, second) = (self.value(depth), self.value(depth));
        match self.random.below(8) {
            0 | 1 => format!("co_await Pause({first})"),
            2 => format!("Tracer({first}).plus({second})"),
            3 => format!("(({first}) % 2 && ({second}))"),
            4 => format!("(n % 2 ? {first} : {second})"),
            _ => first,
        }
    }

    fn statements(&mut self, depth: usize, in_loop: bool) -> String {
        let gap = self.random.pick(&["\n", " ", " // remark\n"]);
        let mut all: Vec<_> =
            (0..2 + self.random.below(2)).map(|_| self.declaration_or_statement(depth, in_loop)).collect();
        all.extend((depth == 3).then(|| "co_yield n;".to_owned()));
        all.join(gap)
    }

    fn declaration_or_statement(&mut self, depth: usize, in_loop: bool) -> String {
        self.names += 1;
        let name = format!("local{}", self.names);
        match self.random.below(7) {
            0 | 1 => format!("Tracer {name}({});", self.value(1)),
            2 => format!("const Tracer& {name} = Tracer(n); n += {name}.id % 3;"),
            _ => self.statement(depth, in_loop),
        }
    }

    fn body(&mut self, depth: usize, in_loop: bool) -> String {
        if self.random.below(3) == 0 {
            self.statement(depth, in_loop)
        } else {
            format!("{{ {} }}", self.statements(depth, in_loop))
        }
    }

    fn statement(&mut self, depth: usize, in_loop: bool) -> String {
        let value = self.value(2);
        let Some(depth) = depth.checked_sub(1) else {
            let jump = if in_loop { self.random.pick(&["break", "continue"]) } else { "co_return" };
            return match self.random.below(6) {
                0 | 1 => format!("if (++n % 3 == 0) {jump};"),
                2 => "if (++n % 7 == 0) throw n;".to_owned(),
                3 => format!("co_yield {value};"),
                _ => format!("n = ({value}) % 50 + 1;"),
            };
        };
        match self.random.below(9) {
            0 => format!("for (int i = 0; i < 2; ++i) {}", self.body(depth, true)),
            1 => format!("for (int i = 0; i < 2; i += 1 + 0 * ({value})) {}", self.body(depth, true)),
            2 => format!("for (int i = 1; Tracer test{{i}}; ++i) {}", self.body(depth, true)),
            3 => format!("do {} while (({value}) < 0);", self.body(depth, true)),
            4 => format!(
                "if (({value}) % 2) {{ {} }} else {}",
                self.statements(depth, in_loop),
                self.body(depth, in_loop)
            ),
            5 => format!("if (Tracer test{{{value}}}) {}", self.body(depth, in_loop)),
            6 => format!(
                "try {{ {} }} catch (int code) {{ std::printf(\" caught %d\", code); }}",
                self.statements(depth, in_loop)
            ),
            7 => format!(
                "switch (({value}) % 2) {{ case 0: co_yield 0; break; default: {} }}",
                self.body(depth, in_loop)
            ),
            _ => self.statement(0, in_loop),
        }
    }
}
