//! Finds the declarations that an example needs in the earlier blocks of its chapter.

mod gathering;
mod names;

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Loan, layout};
use crate::syntax::{Form, Run, Statement, Syntax};
use gathering::Gathering;
use names::{Completed, completed, declared_names, lendable, outside_names, signature, undeclared_names};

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
            let span = syntax.span(item.run);
            let names = declared_names(syntax, item);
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
        let mut gathering = Gathering::new(self, &own);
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
        let members = gathering.order.iter().map(|&index| &self.items[index]).filter(|item| item.completes.is_some());
        let members: String = members.flat_map(|item| [&item.text, "\n"]).collect();
        let definitions = Syntax::new(&(members + source));
        let loan = |&index: &usize| Loan {
            text: self.text_with_members(index, &definitions),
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

    /// Where dots stand for members of a class, declares those that are defined outside it.
    fn text_with_members(&self, index: usize, defining: &Syntax) -> String {
        let item = &self.items[index];
        let Some(gap) = item.gap else { return item.text.clone() };
        let class = Syntax::new(&item.text);
        let is_this_class = |name: &str| self.declarations.get(name).is_some_and(|items| items.contains(&index));
        let declaration = |definition: &Statement| {
            let (owner, name) = layout::member_defined(defining, definition)?;
            let mut namesakes = class.occurrences(defining.word(name), class.all());
            let is_declared = namesakes.any(|at| signature(&class, at) == signature(defining, name));
            let body = defining.body_of(definition).filter(|_| is_this_class(defining.word(owner)) && !is_declared)?;
            let specifiers = Run::new(definition.run.start, owner);
            let before_body = Run::new(owner + 2, body.run.start);
            let initializers = defining.find(before_body, ":");
            let declarator = Run::new(before_body.start, initializers.unwrap_or(before_body.end));
            Some(format!("public: {} {};", defining.spelling(specifiers), defining.spelling(declarator)))
        };
        let members: String = defining.items().filter_map(declaration).collect();
        // They go last, where they change the access of no other member.
        match item.text.rfind('}').filter(|&brace| brace > gap) {
            Some(brace) => format!("{}{members}{}", &item.text[..brace], &item.text[brace..]),
            None => item.text.clone(),
        }
    }
}
