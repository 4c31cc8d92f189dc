//! A small book in a temporary folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{BINARY, Page, Ran, Tool, isolated, run};

/// A fragment that needs no header, with one piece of sugar on its second line.
pub const LOOP: &str = "int sizes[] = {1, 2};\nfor (int size : sizes) (void)size;\n";

pub fn block(options: &str, code: &str) -> String {
    format!("```cpp,{options}\n{code}```\n")
}

/// What mdBook 0.5 would send for a book of one chapter.
pub fn preprocessor_input(root: &Path, table: Value, renderer: &str, content: &str) -> Value {
    let config = json!({"book": {"src": "src"}, "preprocessor": {"desugar": table}});
    let chapter = json!({"name": "Chapter", "content": content, "path": "chapter.md", "sub_items": []});
    json!([
        {"root": root, "config": config, "renderer": renderer, "mdbook_version": "0.5.4"},
        {"items": [{"Chapter": chapter}]},
    ])
}

pub struct Book {
    /// Holds the book and, beside it, a folder that goes first on the PATH.
    folder: TempDir,
}

impl Book {
    /// `settings` follows `[preprocessor.desugar]` in book.toml. The one chapter is src/chapter.md.
    pub fn new(settings: &str, chapter: &str) -> Book {
        let book = Book { folder: tempfile::tempdir().unwrap() };
        book.configure(settings);
        book.write("src/SUMMARY.md", "- [Chapter](chapter.md)\n");
        book.write("src/chapter.md", chapter);
        book.script("mdbook-desugar", &format!("exec '{BINARY}' \"$@\""));
        book.wrap_clang("");
        book
    }

    /// A book that is lowered from syntax alone.
    pub fn plain(settings: &str, chapter: &str) -> Book {
        Book::new(&format!("clang = false\n{settings}"), chapter)
    }

    pub fn configure(&self, settings: &str) {
        self.write("book.toml", format!("[preprocessor.desugar]\n{settings}\n"));
    }

    /// Puts a `clang++` on the PATH that runs `before`, with the real one in `$clang`, and then the real one.
    pub fn wrap_clang(&self, before: &str) {
        let Some(clang) = Tool::Clang.find() else { return };
        self.script("clang++", &format!("clang='{}'\n{before}\nexec \"$clang\" \"$@\"", clang.display()));
    }

    /// Written by a child: a file that we had open while another test forks could not be run.
    fn script(&self, name: &str, body: &str) {
        fs::create_dir_all(self.outside("bin")).unwrap();
        let mut writer = Command::new("sh");
        writer.args(["-c", r#"printf '#!/bin/sh\n%s\n' "$1" > "$0" && chmod +x "$0""#]);
        run(writer.arg(self.outside("bin").join(name)).arg(body)).exits(0);
    }

    pub fn root(&self) -> PathBuf {
        self.outside("root")
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root().join(path)
    }

    pub fn outside(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), content).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
    }

    /// Copies a folder's contents to `path` in the book.
    pub fn copy(&self, from: &Path, path: &str) {
        fs::create_dir_all(self.path(path)).unwrap();
        run(Command::new("cp").arg("-R").arg(from.join(".")).arg(self.path(path))).exits(0);
    }

    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let path = std::iter::once(self.outside("bin")).chain(std::env::split_paths(&inherited));
        let mut command = isolated(program);
        command.current_dir(self.root()).env("PATH", std::env::join_paths(path).unwrap());
        command
    }

    pub fn desugar(&self, arguments: &[&str]) -> Ran {
        run(self.command(BINARY).args(arguments))
    }

    #[track_caller]
    pub fn build(&self) -> Ran {
        self.desugar(&["build"]).exits(0)
    }

    #[track_caller]
    pub fn build_with(&self, mdbook: Tool) -> Ran {
        run(self.command(mdbook.path()).arg("build")).exits(0)
    }

    /// Builds on a machine that has no program on its PATH.
    #[track_caller]
    pub fn build_bare(&self) -> Ran {
        run(self.command(BINARY).arg("build").env("PATH", self.outside("empty"))).exits(0)
    }

    pub fn page(&self, name: &str) -> Page {
        Page::new(&self.read(&format!("book/{name}.html")))
    }

    pub fn chapter(&self) -> Page {
        self.page("chapter")
    }
}
