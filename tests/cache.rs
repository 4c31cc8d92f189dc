//! The cache saves work, and whatever happens to it the book is the same.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use libtest_mimic::Trial;
use serde_json::json;

use crate::support::{BINARY, Book, LOOP, Tool, block, eventually, preprocessor_input, run, run_with_input, trials};

pub fn trials() -> Vec<Trial> {
    Vec::from_iter(
        trials![needs &[Tool::Clang] =>
            only_what_changed_is_compiled,
            every_input_is_in_the_key,
            a_header_behind_a_macro_or_a_flag_is_in_the_key,
            another_compiler_lowers_anew,
            a_copied_cache_serves_a_host_without_clang,
            results_without_clang_are_not_kept,
            corrupt_files_are_replaced,
            builds_at_once_agree,
            a_killed_build_leaves_a_usable_cache,
            a_cache_that_cannot_be_written_is_done_without,
            a_full_disk_gives_the_right_book,
            unused_entries_are_bounded,
            the_authors_files_are_not_ignored_or_published,
        ]
        .into_iter()
        .chain(trials![needs &[Tool::Clang, Tool::Git] => git_ignores_the_cache]),
    )
}

fn examples(count: usize) -> String {
    (1..=count).map(|size| block("desugar", &format!("int a[{size}] = {{}};\nfor (int x : a) (void)x;\n"))).collect()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

fn entries(book: &Book) -> Vec<PathBuf> {
    files_in(&book.path(".desugar-cache/lowered"))
}

/// The page that a book of these examples has when nothing goes wrong.
fn right_page(count: usize) -> String {
    let book = Book::new("cache = false", &examples(count));
    book.build().says(&format!("{count} compiles"));
    assert!(!book.path(".desugar-cache").exists());
    book.chapter().html
}

fn only_what_changed_is_compiled() {
    let book = Book::new("", &(examples(3) + &block("desugar,run", LOOP)));
    let log = book.outside("compiles");
    book.wrap_clang(&format!(r#"case "$*" in *-std=*) echo >> {log:?} ;; esac"#));
    book.build().says("4 lowered anew");
    let cold = book.chapter();
    fs::remove_file(&log).unwrap();

    book.build().says("0 lowered anew").says("1 same-output");
    assert!(!log.exists());
    assert_eq!(book.chapter(), cold);

    book.write("src/chapter.md", format!("Prose.\n\n{}", book.read("src/chapter.md").replace("a[2]", "a[9]")));
    book.build().says(", 1 lowered anew");
    book.chapter().assert_panel_shows(1, "__range + 9");
}

fn every_input_is_in_the_key() {
    let code = format!("#include \"outer.h\"\n{LOOP}");
    let book = Book::new("", &block("desugar", &code));
    book.write("src/outer.h", "#include \"deep/inner.h\"\n");
    book.write("src/deep/inner.h", "#if __has_include(\"later.h\")\n#endif\n");
    book.write("prelude.h", "");
    let changes: [&dyn Fn(); 10] = [
        &|| {},
        &|| book.configure("std = \"c++17\""),
        &|| book.configure("rules = \"range-for\""),
        &|| book.configure("flags = [\"-DX\"]"),
        &|| book.configure("prelude = \"prelude.h\""),
        &|| book.write("prelude.h", "struct X;"),
        &|| book.write("src/deep/later.h", ""),
        &|| book.write("src/deep/inner.h", "struct Y;\n"),
        &|| book.write("src/chapter.md", block("desugar,warnings", &code)),
        &|| book.write("src/chapter.md", block("desugar,compile_fail", &code)),
    ];
    for change in changes {
        change();
        book.build().says(", 1 lowered anew");
        book.build().says(", 0 lowered anew");
    }
}

fn a_header_behind_a_macro_or_a_flag_is_in_the_key() {
    let code = "#define SIZES <sizes.h>\n#include SIZES\nint a[A + B] = {};\nfor (int x : a) (void)x;\n";
    let book = Book::new("flags = [\"-I\", \"include\", \"-include\", \"forced.h\"]", &block("desugar", code));
    for (a, b) in [(1, 1), (2, 1), (2, 2)] {
        book.write("include/sizes.h", format!("#define A {a}\n"));
        book.write("forced.h", format!("#define B {b}\n"));
        book.build();
        book.chapter().assert_panel_shows(0, &format!("__range + {}", a + b));
    }
}

fn another_compiler_lowers_anew() {
    let book = Book::new("", &examples(1));
    book.build();
    book.wrap_clang(r#"case " $* " in *" --version "*) "$clang" "$@" | sed '1s/$/ (patched)/'; exit ;; esac"#);
    book.build().says(", 1 lowered anew");
}

fn a_copied_cache_serves_a_host_without_clang() {
    let chapter = examples(2) + &block("desugar,run,compare=c++14", &format!("#include \"local.h\"\n{LOOP}"));
    let (author, host) = (Book::new("", &chapter), Book::new("", ""));
    author.write("src/local.h", "struct Local;\n");
    author.build().says("1 same-output");
    fs::remove_dir_all(author.path(".desugar-cache/headers")).unwrap();
    host.copy(&author.root(), "");
    fs::remove_dir_all(host.path("book")).unwrap();
    host.build_bare().never_says("warning");
    assert_eq!(host.chapter(), author.chapter());

    host.write("src/local.h", "struct Changed;\n");
    host.build_bare().says("no Clang was found").says("2 compiles, 1 unchecked");
}

fn results_without_clang_are_not_kept() {
    let book = Book::new("", &examples(1));
    book.build_bare().says("1 unchecked");
    book.build().says("1 compiles");
    book.configure("clang = false");
    book.build().says("1 unchecked");
}

fn corrupt_files_are_replaced() {
    let book = Book::new("", &examples(2));
    book.build();
    let right = book.chapter();
    let damages: [fn(Vec<u8>) -> Vec<u8>; 3] = [
        |bytes| bytes[..bytes.len() / 2].to_vec(),
        |_| Vec::new(),
        |bytes| bytes.into_iter().map(|byte| if byte == b'x' { b'y' } else { byte }).collect(),
    ];
    for damage in damages {
        for file in files_in(&book.path(".desugar-cache")) {
            fs::write(&file, damage(fs::read(&file).unwrap())).unwrap();
        }
        book.build().says("2 lowered anew");
        assert_eq!(book.chapter(), right);
    }
    book.build().says("0 lowered anew");
}

fn builds_at_once_agree() {
    let book = Book::new("", "");
    let input = preprocessor_input(&book.root(), json!({}), "html", &examples(8)).to_string();
    let preprocess = || run_with_input(&mut book.command(BINARY), &input).exits(0).says("8 compiles");
    let at_once =
        std::thread::scope(|scope| [(); 3].map(|()| scope.spawn(preprocess)).map(|build| build.join().unwrap()));
    let later = preprocess().says("0 lowered anew");
    assert!(at_once.iter().all(|build| build.stdout == later.stdout));
}

fn a_killed_build_leaves_a_usable_cache() {
    let book = Book::new("", &examples(12));
    let mut build = book.command(BINARY).arg("build").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    eventually("an entry was written", || !entries(&book).is_empty());
    build.kill().unwrap();
    build.wait().unwrap();
    book.build();
    assert_eq!(book.chapter().html, right_page(12));
}

/// A file is in the folder's way, because permissions do not stop root.
fn a_cache_that_cannot_be_written_is_done_without() {
    let book = Book::new("cache = \"book.toml/cache\"", &examples(2));
    book.build().never_says("warning");
    assert_eq!(book.chapter().html, right_page(2));
}

/// Past `ulimit -f`, a write fails half way as it does on a full disk.
fn a_full_disk_gives_the_right_book() {
    let book = Book::new("", "");
    let input = preprocessor_input(&book.root(), json!({}), "html", &examples(2)).to_string();
    let on_full_disk = || {
        let mut command = book.command("sh");
        run_with_input(command.args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$0\"", BINARY]), &input).exits(0).stdout
    };
    let without_headers = on_full_disk();
    assert_eq!(entries(&book), Vec::<PathBuf>::new());
    let right = run_with_input(&mut book.command(BINARY), &input).says("2 compiles").says("2 lowered anew").stdout;
    fs::remove_dir_all(book.path(".desugar-cache/lowered")).unwrap();
    assert!(on_full_disk() == right, "with precompiled headers");
    assert!(without_headers == right, "without precompiled headers");
}

fn unused_entries_are_bounded() {
    let book = Book::new("", &examples(1));
    book.build();
    for old in 0..700 {
        book.write(&format!(".desugar-cache/lowered/{old:040x}.entry"), "of an example that is gone");
    }
    book.write("src/chapter.md", examples(2));
    book.build();
    assert_eq!(entries(&book).len(), 512 + 2);
    book.build().says("0 lowered anew");
}

fn the_authors_files_are_not_ignored_or_published() {
    let book = Book::new("cache = \"src\"", &examples(1));
    book.build();
    assert!(!book.path("src/.gitignore").exists());
    let published = files_in(&book.path("book/.desugar-cache"));
    assert!(published.iter().all(|file| file.ends_with(".gitignore")), "{published:?}");
    book.build().says("0 lowered anew");
}

fn git_ignores_the_cache() {
    let book = Book::new("", &examples(1));
    book.build();
    let git = |arguments: &[&str]| run(Command::new("git").current_dir(book.root()).args(arguments)).exits(0);
    git(&["init"]);
    assert!(!entries(&book).is_empty());
    assert!(!git(&["status", "--porcelain"]).prints("book.toml").stdout.contains("cache"));
}
