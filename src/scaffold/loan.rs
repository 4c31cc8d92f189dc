//! Declarations that an example borrows from the earlier blocks of its chapter.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::layout;
use crate::base::span::Span;
use crate::syntax::{Form, Run, Statement, Syntax, TokenId};

/// Keeps a chain of dependencies from the stack's end.
const MOST_LOANS: usize = 200;

/// One declaration, which only the compiler sees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loan {
    pub text: String,
    /// Whether it is a variable that goes in the function around the example's statements.
    pub is_local: bool,
}

/// Where a name that the example uses is declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub name: String,
    /// Counted from the chapter's first block.
    pub block: usize,
    /// Whether dots stand for some of the declaration.
    pub has_gap: bool,
}

/// The C++ blocks of a chapter so far.
#[derive(Default)]
pub struct Lender {
    items: Vec<Item>,
    /// For each name, its declarations in the last block that has any.
    declarations: HashMap<String, Vec<usize>>,
    blocks: usize,
}

struct Item {
    block: usize,
    text: String,
    /// Where in `text` the first dots were.
    gap: Option<usize>,
    is_variable: bool,
    needs: BTreeSet<String>,
    completes: Option<Completed>,
}

/// What an item that is found through a class, and not by its name, adds to that class.
#[derive(Clone, PartialEq)]
struct Completed {
    classes: BTreeSet<String>,
    member: String,
}

impl Lender {
    pub fn blocks(&self) -> usize {
        self.blocks
    }

    pub fn add_block(&mut self, source: &str) {
        let syntax = &Syntax::new(source);
        let text = syntax.compilable();
        for line in syntax.directives() {
            let Some(name) = line.defined_name() else { continue };
            let needs = line.rest.split(|c| !crate::syntax::lexer::is_word_character(c)).map(str::to_owned).collect();
            let text = line.span.of(&text).to_owned();
            self.add_item(
                Item { block: self.blocks, text, gap: None, is_variable: false, needs, completes: None },
                &[name],
            );
        }
        for item in lendable(syntax) {
            let (span, names) = (syntax.span(item.run), declared_names(syntax, item));
            let completes = completed(syntax, item);
            if names.is_empty() && completes.is_none() {
                continue;
            }
            let item = Item {
                block: self.blocks,
                text: format!("{};", span.of(&text)),
                gap: syntax.placeholders().find(|gap| span.contains(*gap)).map(|gap| gap.start - span.start),
                is_variable: item.form == Form::Simple && !layout::must_stay_outside(syntax, item),
                needs: outside_names(syntax, item.run, span).map(str::to_owned).collect(),
                completes,
            };
            self.add_item(item, &names);
        }
        self.blocks += 1;
    }

    fn add_item(&mut self, item: Item, names: &[&str]) {
        for &name in names {
            let known = self.declarations.entry(name.to_owned()).or_default();
            // One block may overload a function. A later block, or a second variable, starts afresh.
            known.retain(|&earlier| self.items[earlier].block == item.block && !item.is_variable);
            known.push(self.items.len());
        }
        self.items.push(item);
    }

    /// What an example needs, each declaration after those that it needs itself.
    pub fn lend(&self, source: &str) -> (Vec<Loan>, Vec<Source>) {
        let syntax = &Syntax::new(source);
        let macros = syntax.directives().filter_map(|line| line.defined_name());
        let own: HashSet<_> = syntax.items().flat_map(|item| declared_names(syntax, item)).chain(macros).collect();
        let mut gathering = Gathering { lender: self, own: &own, seen: HashSet::new(), order: Vec::new() };
        let mut sources = Vec::new();
        let mut asked = HashSet::new();
        for name in undeclared_names(syntax).filter(|&name| !own.contains(name) && asked.insert(name)) {
            let Some(&last) = self.declarations.get(name).and_then(|items| items.last()) else { continue };
            let item = &self.items[last];
            sources.push(Source { name: name.to_owned(), block: item.block, has_gap: item.gap.is_some() });
            gathering.take_name(name);
        }
        let own_members: Vec<_> = syntax.items().filter_map(|item| completed(syntax, item)).collect();
        gathering.take_members(&own_members);

        let needed_outside = self.needed_outside(&gathering.order, syntax);
        let loan = |&index: &usize| Loan {
            text: self.text_with_members(index, syntax),
            is_local: self.items[index].is_variable && !needed_outside.contains(&index),
        };
        (gathering.order.iter().map(loan).collect(), sources)
    }

    /// The items that something at file scope refers to, and which therefore cannot be in a function.
    fn needed_outside(&self, borrowed: &[usize], syntax: &Syntax) -> HashSet<usize> {
        let loose = layout::loose_items(syntax);
        let outside = syntax.items().filter(|item| loose.binary_search(&syntax.span(item.run)).is_err());
        let mut names: Vec<&str> =
            outside.flat_map(|item| outside_names(syntax, item.run, syntax.span(item.run))).collect();
        let functions_and_types = borrowed.iter().map(|&index| &self.items[index]).filter(|item| !item.is_variable);
        names.extend(functions_and_types.flat_map(|item| &item.needs).map(String::as_str));
        let mut found = HashSet::new();
        while let Some(name) = names.pop() {
            for &index in self.declarations.get(name).into_iter().flatten() {
                if found.insert(index) {
                    names.extend(self.items[index].needs.iter().map(String::as_str));
                }
            }
        }
        found
    }

    /// Where dots stand for members of a class, declares those that the example goes on to define.
    fn text_with_members(&self, index: usize, example: &Syntax) -> String {
        let item = &self.items[index];
        let Some(gap) = item.gap else { return item.text.clone() };
        let class = Syntax::new(&item.text);
        let is_this_class = |name: &str| self.declarations.get(name).is_some_and(|items| items.contains(&index));
        let declaration = |definition: &Statement| {
            let (owner, name) = layout::member_defined(example, definition)?;
            let is_declared = class.occurrences(example.word(name), class.all()).any(|at| class.word(at + 1) == "(");
            let body = example.body_of(definition).filter(|_| is_this_class(example.word(owner)) && !is_declared)?;
            let head = Run::new(owner + 2, body.run.start);
            let head = Run::new(head.start, example.find(head, ":").unwrap_or(head.end));
            Some(format!(
                "public: {} {};",
                example.spelling(Run::new(definition.run.start, owner)),
                example.spelling(head)
            ))
        };
        let members: String = example.items().filter_map(declaration).collect();
        // They go last, where they change the access of no other member.
        match item.text.rfind('}').filter(|&brace| brace > gap) {
            Some(brace) => format!("{}{members}{}", &item.text[..brace], &item.text[brace..]),
            None => item.text.clone(),
        }
    }
}

struct Gathering<'a> {
    lender: &'a Lender,
    own: &'a HashSet<&'a str>,
    seen: HashSet<usize>,
    order: Vec<usize>,
}

impl Gathering<'_> {
    fn take_name(&mut self, name: &str) {
        let declarations = self.lender.declarations.get(name).filter(|_| !self.own.contains(name));
        declarations.into_iter().flatten().for_each(|&index| self.take(index));
    }

    fn take(&mut self, index: usize) {
        if self.seen.len() < MOST_LOANS && self.seen.insert(index) {
            self.lender.items[index].needs.iter().for_each(|name| self.take_name(name));
            self.order.push(index);
        }
    }

    /// The members and operators of the borrowed classes: of each the last, unless the example has its own.
    fn take_members(&mut self, own_members: &[Completed]) {
        let mut taken: Vec<(&Completed, Option<usize>)> = own_members.iter().map(|member| (member, None)).collect();
        for (index, item) in self.lender.items.iter().enumerate().rev() {
            let Some(completed) = &item.completes else { continue };
            let is_borrowed = |class: &String| {
                let definitions = self.lender.declarations.get(class).into_iter().flatten();
                definitions.into_iter().any(|&class| class < index && self.seen.contains(&class))
            };
            let is_replaced = taken.iter().any(|&(other, block)| other == completed && block != Some(item.block));
            let needs_own =
                item.needs.iter().any(|name| self.own.contains(name.as_str()) && completed.classes.contains(name));
            if completed.classes.iter().any(is_borrowed) && !is_replaced && !needs_own {
                taken.push((completed, Some(item.block)));
                self.take(index);
            }
        }
    }
}

impl Loan {
    /// The same declaration without the bodies of its functions, which may use what no block declares.
    pub fn without_bodies(&self) -> Loan {
        let syntax = &Syntax::new(&self.text);
        let mut text = self.text.clone();
        for function in syntax.statements.iter().rev() {
            let (Form::Function { parameters }, Some(body)) = (function.form, syntax.body_of(function)) else {
                continue;
            };
            let head = Run::new(function.run.start, parameters.start);
            let needs_body = ["auto", "constexpr", "consteval"].iter().any(|word| syntax.has_word(head, word));
            let is_nested =
                syntax.enclosing(function.id).skip(1).any(|outer| matches!(outer.form, Form::Function { .. }));
            if needs_body || is_nested {
                continue;
            }
            let tail = Run::new(parameters.end, body.run.start);
            let dropped = match layout::member_defined(syntax, function) {
                Some(_) => function.run,
                None => Run::new(syntax.find(tail, ":").unwrap_or(body.run.start), function.run.end),
            };
            let dropped = syntax.span(dropped);
            text.replace_range(dropped.start..dropped.end, ";");
        }
        Loan { text, ..self.clone() }
    }
}

/// The items of a block, with the statements of its `main` in that function's place.
fn lendable(syntax: &Syntax) -> impl Iterator<Item = &Statement> {
    let opened = |item| match syntax.body_of(item).filter(|_| layout::is_main(syntax, item)) {
        Some(body) => body.children.iter().map(|&id| &syntax.statements[id]).collect(),
        None => vec![item],
    };
    syntax.items().flat_map(opened).filter(|item| !layout::is_statement(syntax, item))
}

/// The names that an item declares for what follows it.
fn declared_names<'a>(syntax: &'a Syntax, item: &Statement) -> Vec<&'a str> {
    let span = syntax.span(item.run);
    let declares = |&at: &TokenId| {
        let found = syntax.lookup(at).filter(|found| found.name == syntax.token_span(at));
        found.is_some_and(|found| found.scope.end > span.end)
    };
    let names = item.run.iter().filter(|&at| syntax.is_free_name(at)).filter(declares);
    names.map(|at| syntax.word(at)).filter(|&name| name != "main").collect()
}

/// The names in a run that are not declared within a span.
fn outside_names(syntax: &Syntax, run: Run, span: Span) -> impl Iterator<Item = &str> {
    let is_outside = move |&at: &TokenId| syntax.lookup(at).is_none_or(|found| !span.contains(found.name));
    run.iter().filter(|&at| syntax.is_free_name(at)).filter(is_outside).map(|at| syntax.word(at))
}

fn undeclared_names(syntax: &Syntax) -> impl Iterator<Item = &str> {
    outside_names(syntax, syntax.all(), Span::new(0, syntax.text.len()))
}

fn completed(syntax: &Syntax, item: &Statement) -> Option<Completed> {
    if let Some((class, member)) = layout::member_defined(syntax, item) {
        let member = syntax.spelling(Run::new(class + 2, member + 2));
        return Some(Completed { classes: [syntax.word(class).to_owned()].into(), member });
    }
    let Form::Function { parameters } = item.form else { return None };
    let keyword = syntax.find(Run::new(item.run.start, parameters.start), "operator")?;
    let classes = outside_names(syntax, parameters, syntax.span(item.run)).filter(|&name| name != "std");
    Some(Completed {
        classes: classes.map(str::to_owned).collect(),
        member: syntax.spelling(Run::new(keyword, parameters.start)),
    })
}
