//! `mdbook-desugar install`

use libtest_mimic::Trial;

use crate::support::{Book, LOOP, block, trials};

pub fn trials() -> Vec<Trial> {
    trials![needs &[] =>
            keeps_the_file_and_can_be_run_twice,
            leaves_an_existing_table_alone,
            sets_up_asset_files,
    suggests_settings_that_work,
            refuses_what_is_not_a_book,
        ]
}

fn keeps_the_file_and_can_be_run_twice() {
    let unix = "# Ours\n[book]\ntitle   = 'T'  # short\n";
    let inline = "preprocessor = { index = {} }\n";
    for before in [unix, &format!("\u{feff}{}", unix.replace('\n', "\r\n")), "", inline] {
        let book = Book::new("", "");
        book.write("book.toml", before);
        book.desugar(&["install"]).exits(0).prints("Wrote");
        let after = book.read("book.toml");
        assert!(after.starts_with(before.trim_end_matches(" }\n")), "{after:?}");
        assert!(after.parse::<toml_edit::DocumentMut>().unwrap()["preprocessor"]["desugar"].is_table_like());
        assert_eq!(after.matches("\r\n").count() == after.lines().count(), before.contains('\r'));
        book.desugar(&["install", "."]).exits(0).prints("nothing changed");
        assert_eq!(book.read("book.toml"), after);
    }
}

fn leaves_an_existing_table_alone() {
    let book = Book::new("std = \"c++14\"  # for the old compiler", "");
    let before = book.read("book.toml");
    book.desugar(&["install"]).exits(0);
    assert_eq!(book.read("book.toml"), before);
}

fn sets_up_asset_files() {
    let book = Book::plain("[output.html]\nadditional-css = [\"own.css\"]", &block("desugar", LOOP));
    book.write("own.css", "");
    book.desugar(&["install", "--assets", "files"]).exits(0);
    assert!(book.read("book.toml").contains("additional-css = [\"own.css\", \"desugar.css\"]"));
    book.build().never_says("warning");
    let page = book.chapter();
    assert!(page.panels.len() == 1 && !page.html.contains("<style") && !page.html.contains("<script"));

    book.write("desugar.js", "// from an older version");
    book.build().says("desugar.js is missing or out of date");
    book.desugar(&["install"]).exits(0).prints("desugar.js");
    book.build().never_says("warning");
}

fn refuses_what_is_not_a_book() {
    let book = Book::new("", "");
    book.desugar(&["install", "src"]).exits(2).says("there is no book");
    for (broken, cause) in [("[book\n", "line 1"), ("preprocessor = 1\n", "is not a table")] {
        book.write("book.toml", broken);
        book.desugar(&["install"]).exits(2).says(cause);
        assert_eq!(book.read("book.toml"), broken);
    }
}

fn suggests_settings_that_work() {
    let book = Book::new("", "");
    book.write("book.toml", "");
    book.desugar(&["install"]).exits(0);
    let is_setting = |line: &&str| line.contains(" = ");
    let written = book.read("book.toml");
    let settings: Vec<_> = written.lines().filter(is_setting).map(|line| line.trim_start_matches("# ")).collect();
    assert!(["every-block", "explain", "context"].iter().all(|word| settings.concat().contains(word)), "{written}");
    book.configure(&settings.join("\n"));
    book.build().never_says("warning");
}
