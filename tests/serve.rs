//! A real `mdbook serve` on loopback.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};

use libtest_mimic::Trial;

use crate::support::{Book, Tool, block, eventually, trial};

pub fn trials() -> Vec<Trial> {
    let versions = [("0_4", Tool::Mdbook04), ("0_5", Tool::Mdbook05)];
    Vec::from_iter(versions.into_iter().flat_map(|(version, mdbook)| {
        [("in_src", "src"), ("at_the_root", ".")].map(|(place, sources)| {
            let name = format!("{version}::an_edit_is_served_after_one_rebuild_with_chapters_{place}");
            trial(name, &[mdbook, Tool::Clang], move || an_edit_is_served_after_one_rebuild(mdbook, sources))
        })
    }))
}

struct Server {
    process: Child,
    port: u16,
}

impl Server {
    fn start(book: &Book, mdbook: Tool) -> Server {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let mut command = book.command(mdbook.path());
        command.args(["serve", "--hostname", "127.0.0.1", "--port", &port.to_string()]);
        command.env("XDG_CACHE_HOME", book.outside("user-cache")).env_remove("MDBOOK_LOG").env_remove("RUST_LOG");
        command.stdout(Stdio::null()).stderr(File::create(book.outside("log")).unwrap());
        Server { process: command.spawn().unwrap(), port }
    }

    fn shows(&self, text: &str) -> bool {
        let mut page = String::new();
        let fetched = TcpStream::connect(("127.0.0.1", self.port)).and_then(|mut stream| {
            stream.write_all(b"GET /chapter.html HTTP/1.0\r\n\r\n")?;
            stream.read_to_string(&mut page)
        });
        let whole = fetched.is_ok() && page.contains("</main>");
        whole && crate::support::Page::new(&page).panel_text(0).contains(text)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn an_edit_is_served_after_one_rebuild(mdbook: Tool, sources: &str) {
    let book = Book::new(&format!("[book]\nsrc = \"{sources}\"\n[build]\nbuild-dir = \"../site\""), "");
    book.write(&format!("{sources}/SUMMARY.md"), "- [Chapter](chapter.md)\n");
    let save = |size: usize| {
        let example =
            |size| block("desugar", &format!("int sizes[{size}] = {{}};\nfor (int size : sizes) (void)size;\n"));
        fs::write(book.outside("saving"), example(size) + &example(99)).unwrap();
        fs::rename(book.outside("saving"), book.path(&format!("{sources}/chapter.md"))).unwrap();
    };
    let log = || fs::read_to_string(book.outside("log")).unwrap();
    let rebuilds =
        || log().lines().filter(|line| line.contains("Files changed")).map(str::to_owned).collect::<Vec<_>>();

    save(1);
    let server = Server::start(&book, mdbook);
    eventually("the book was served", || server.shows("__range + 1"));
    // The watcher takes its first look some time after the server starts, so save until it notices.
    eventually("the watcher started", || {
        save(1);
        !rebuilds().is_empty()
    });
    save(2);
    eventually("the first edit was served", || server.shows("__range + 2"));

    // Anything that a build wrote into the watched folders shows up by the next edit's rebuild at the latest.
    let before = rebuilds().len();
    for size in [3, 4] {
        save(size);
        eventually("the edit was served", || server.shows(&format!("__range + {size}")));
    }
    assert_eq!(rebuilds().len(), before + 2, "{}", log());
    assert!(rebuilds().iter().all(|line| !line.contains(".desugar-cache")), "{}", log());
    assert!(log().rsplit("Files changed").next().unwrap().contains(", 1 lowered anew"), "{}", log());
}
