//! A chapter with its `{{#include}}`s filled in, where each line comes from, and the way back.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::links::{self, FileLink, LinkKind};
use crate::base::span::{Lines, Span};
use crate::messages::message::Place;

/// mdBook's bound on includes within includes.
const DEPTH: usize = 10;

pub struct Expanded {
    pub text: String,
    lines: Lines,
    /// For each line of `text`: the file, from the book's root, and the line in it.
    origins: Vec<(Rc<Path>, usize)>,
    /// The chapter's own includes: what each became, and how it was written.
    includes: Vec<(Span, String)>,
}

pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// Some lines of a file.
struct Excerpt<'a> {
    text: &'a str,
    file: Rc<Path>,
    numbers: Vec<usize>,
    /// The file's folder, from the chapter's.
    folder: PathBuf,
    depth: usize,
}

impl Expanded {
    /// `file` is the chapter's path from the book's root. Includes are filled in only if `root` is given.
    pub fn new(text: &str, file: &Path, root: Option<&Path>) -> Expanded {
        let numbers = (1..=text.split('\n').count()).collect();
        Expanded::of(&Excerpt { text, file: file.into(), numbers, folder: PathBuf::new(), depth: 0 }, root)
    }

    /// Text that a directive at `place` stands for.
    pub fn generated(text: &str, place: &Place) -> Expanded {
        let (file, numbers) = (place.file.as_path().into(), vec![place.line; text.split('\n').count()]);
        Expanded::of(&Excerpt { text, file, numbers, folder: PathBuf::new(), depth: 0 }, None)
    }

    fn of(chapter: &Excerpt<'_>, root: Option<&Path>) -> Expanded {
        let origins = vec![(chapter.file.clone(), chapter.numbers[0])];
        let mut expanded = Expanded { text: String::new(), lines: Lines::new(""), origins, includes: Vec::new() };
        expanded.add(chapter, root);
        expanded.lines = Lines::new(&expanded.text);
        expanded
    }

    fn add(&mut self, excerpt: &Excerpt<'_>, root: Option<&Path>) {
        let lines = Lines::new(excerpt.text);
        let mut done = 0;
        let mut copy_until = |expanded: &mut Expanded, end: usize, resume: usize| {
            expanded.push(&excerpt.text[done..end], &excerpt.file, &excerpt.numbers[lines.line_of(done) - 1..]);
            done = resume;
        };
        for (link, root) in links::file_links(excerpt.text).map_while(|link| Some((link, root?))) {
            let file = excerpt.file.parent().unwrap_or(Path::new("")).join(link.path);
            match (link.kind != LinkKind::Playground).then(|| read(&root.join(&file))).flatten() {
                Some(content) => {
                    copy_until(self, link.span.start, link.span.end);
                    self.include(&link, &content, file.into(), excerpt, root);
                }
                // The link is left to mdBook, which will look for its file from the chapter's folder.
                None if excerpt.folder != Path::new("") && Path::new(link.path).is_relative() => {
                    copy_until(self, link.path_start, link.path_start);
                    self.text += &format!("{}/", excerpt.folder.display());
                }
                None => {}
            }
        }
        copy_until(self, excerpt.text.len(), excerpt.text.len());
    }

    fn include(&mut self, link: &FileLink<'_>, content: &str, file: Rc<Path>, outer: &Excerpt<'_>, root: &Path) {
        let start = self.text.len();
        let (numbers, lines): (Vec<_>, Vec<_>) = link.lines(content).into_iter().unzip();
        if outer.depth < DEPTH && !lines.is_empty() {
            let folder = outer.folder.join(link.path).parent().map(Path::to_owned).unwrap_or_default();
            self.add(&Excerpt { text: &lines.join("\n"), file, numbers, folder, depth: outer.depth + 1 }, Some(root));
        }
        if outer.depth == 0 {
            self.includes.push((Span::new(start, self.text.len()), link.span.of(outer.text).to_owned()));
        }
    }

    /// A line made of several files' text belongs to the last of them.
    fn push(&mut self, text: &str, file: &Rc<Path>, numbers: &[usize]) {
        for (index, (line, &number)) in text.split('\n').zip(numbers).enumerate() {
            if index == 0 && line.trim().is_empty() {
                continue;
            }
            if index == 0 {
                self.origins.pop();
            }
            self.origins.push((file.clone(), number));
        }
        self.text.push_str(text);
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.lines.line_of(offset)
    }

    pub fn place(&self, line: usize) -> Place {
        let (file, number) = &self.origins[line.clamp(1, self.origins.len()) - 1];
        let text = self.lines.start_of(line).and_then(|start| self.text[start..].lines().next());
        Place { file: file.to_path_buf(), line: *number, text: text.unwrap_or_default().to_owned() }
    }

    /// The chapter with the edits made. An include that no edit falls in is written as the author wrote it.
    pub fn write(&self, mut edits: Vec<Edit>) -> String {
        edits.sort_by_key(|edit| edit.span);
        let untouched = |include: Span| {
            let next = edits.partition_point(|edit| edit.span.end <= include.start);
            edits.get(next).is_none_or(|edit| edit.span.start >= include.end)
        };
        let restored = self.includes.iter().filter(|(span, _)| untouched(*span)).map(|(span, link)| (*span, link));
        let mut changes: Vec<_> = restored.chain(edits.iter().map(|edit| (edit.span, &edit.text))).collect();
        changes.sort_by_key(|&(span, _)| span);

        let (mut written, mut done) = (String::new(), 0);
        for (span, text) in changes {
            written.extend([Span::new(done, span.start).of(&self.text), text]);
            done = done.max(span.end);
        }
        written + &self.text[done..]
    }
}

pub fn read(file: &Path) -> Option<String> {
    file.is_file().then(|| fs::read_to_string(file).ok()).flatten()
}
