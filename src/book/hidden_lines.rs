//! mdBook's hidden lines, which are compiled but not shown.

/// The code without the prefixes, and the numbers from 1 of the lines that had one.
pub fn reveal(code: &str, prefix: Option<&str>) -> (String, Vec<usize>) {
    let (mut revealed, mut hidden) = (String::new(), Vec::new());
    for (number, line) in (1..).zip(code.lines()) {
        let unindented = line.trim_start();
        match prefix.and_then(|prefix| unindented.strip_prefix(prefix)) {
            Some(rest) => {
                revealed.extend([&line[..line.len() - unindented.len()], rest, "\n"]);
                hidden.push(number);
            }
            None => revealed.extend([line, "\n"]),
        }
    }
    (revealed, hidden)
}
