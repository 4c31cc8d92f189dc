//! Distinct whole programs of the kind that books print: two short topics each, with their own headers, in one of four
//! standards.

const NAMES: [&str; 7] = ["prices", "scores", "weights", "lengths", "ages", "counts", "levels"];
const TYPES: [&str; 3] = ["int", "long", "double"];
const STANDARDS: [u32; 4] = [11, 14, 17, 20];

#[derive(Clone)]
pub struct Program {
    /// Such as `c++17`.
    pub standard: String,
    pub source: String,
}

struct Topic {
    since: u32,
    headers: Vec<&'static str>,
    declarations: &'static str,
    statements: &'static str,
}

fn topics() -> impl Iterator<Item = Topic> {
    include_str!("topics.txt").split("\n== ").skip(1).map(|topic| {
        let (head, code) = topic.split_once('\n').unwrap();
        let (declarations, statements) = code.split_once("--\n").unwrap();
        let mut words = head.split(' ');
        Topic { since: words.next().unwrap().parse().unwrap(), headers: words.collect(), declarations, statements }
    })
}

pub fn program(number: usize) -> Program {
    let standard = STANDARDS[number % STANDARDS.len()];
    let topics: Vec<_> = topics().filter(|topic| topic.since <= standard).collect();
    let turn = number / STANDARDS.len();
    let first = turn % topics.len();
    let second = (first + 1 + (5 * turn + turn / topics.len()) % (topics.len() - 1)) % topics.len();
    let chosen = [&topics[first], &topics[second]];

    let mut headers = [&chosen[0].headers[..], &chosen[1].headers].concat();
    headers.sort_unstable();
    headers.dedup();
    let includes: String = headers.iter().map(|header| format!("#include <{header}>\n")).collect();
    let varied = |index: usize, code: &str| {
        let code = code.replace("NAME", NAMES[(number + index) % NAMES.len()]);
        code.replace("TYPE", TYPES[(number + index) % TYPES.len()]).replace("SIZE", &number.to_string())
    };
    let declarations = [0, 1].map(|index| varied(index, chosen[index].declarations)).concat();
    let [one, other] = [0, 1].map(|index| -> String {
        varied(index, chosen[index].statements).lines().map(|line| format!("    {line}\n")).collect()
    });
    let source =
        format!("{includes}\n{declarations}void report() {{\n{one}}}\n\nint main() {{\n    report();\n{other}}}\n");
    Program { standard: format!("c++{standard}"), source }
}
