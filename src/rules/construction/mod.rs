//! ```cpp
//! Playlist saved = std::move(current);
//! ```
//! becomes
//! ```cpp
//! Playlist saved = std::move(current);  // copy constructor: nothing is moved
//! ```

mod aggregates;
mod allocation;
mod assignment;
mod bodies;
mod choice;
mod comparisons;
mod containers;
mod copies;
mod defaults;
mod destination;
mod elision;
mod initializers;
mod lists;
mod moves;
mod virtual_bases;
mod wrappers;

use crate::facts::{Aggregate, Class, Construction, Function, Lambda, Node};
use crate::rulekit::{Action, Context, Rank, Remark, Remarks, Rule};
use crate::rules::helpers::program::Program;

pub static RULE: Rule = Rule {
    summary: "Which constructor or assignment runs, what is elided, and the real order of initialization",
    explanation: "Each initialization is marked with the constructor that it calls, or as built in place, or as \
        default-, value- or aggregate-initialization. A move that is really a copy gets its reason. Above a \
        constructor stands its whole initializer list in the order in which it runs, with implicit and virtual bases \
        and default member initializers. It also shows copy and move assignment, what a defaulted member or \
        comparison does, inherited constructors, the two steps of `new` and `delete`, and the elements that a \
        standard container constructs.",
    limits: "They are comments, and need a compiler. A template is described for each instantiation in the example. \
        What happens inside the library is told only for the common operations of its containers and smart pointers. \
        Whether a named result is built in place is Clang's choice; the standard allows both.",
    since: None,
    clause: "dcl.init",
    example: "struct Playlist {\n    std::vector<int> tracks;\n    ~Playlist() {}\n};\n\nPlaylist current;\n\
        Playlist saved = std::move(current);\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let program = &Program::of(cx);
    let usage = &defaults::Usage::of(program);
    program.remark_on(remarks, |node| of_construction(program, usage, Construction::of(node)?));
    program.remark_on(remarks, |node| bodies::remark(program, Construction::of(node)?));
    program.remark_on(remarks, |node| elision::of_result(program, node));
    program.remark_on(remarks, |node| aggregates::elided_braces(program, Aggregate::of(node)?));
    program.remark_on(remarks, |node| aggregates::remark(program, usage, Aggregate::of(node)?));
    program.remark_on(remarks, |node| defaults::of_scalar(program, node));
    program.remark_on(remarks, |node| initializers::remark(program, Function::of(node)?));
    program.remark_on(remarks, |node| initializers::of_defaulted(program, Class::of(node)?));
    program.remark_on(remarks, |node| copies::of_capture(program, Lambda::of(node)?));
    program.remark_on(remarks, |node| wrappers::remark(program, node));
    program.remark_on(remarks, |node| virtual_bases::skipped(program, node));
    program.remark_on(remarks, |node| assignment::remark(program, node));
    program.remark_on(remarks, |node| comparisons::remark(program, Function::of(node)?));
    program.remark_on(remarks, |node| allocation::remark(program, node));
    program.remark_on(remarks, |node| containers::of_call(program, node));
    program.remark_on(remarks, |node| moves::remark(program, node));
}

/// The most surprising of the things that can be said about one constructor call; of equals, the most specific.
fn of_construction<'a>(
    program: &Program<'_, 'a>,
    usage: &defaults::Usage,
    construction: Construction<'a>,
) -> Option<Remark> {
    let node = construction.node;
    let is_damaged = |class: Node<'_>| class.cover().is_some_and(|span| program.cx.facts.error_in(span).is_some());
    let is_added = node.is_omitted_element() || destination::is_implicit_initializer(node);
    if is_added || construction.class().is_some_and(|class| is_damaged(class.node)) {
        return None;
    }
    if node.is_elidable() {
        return elision::before_cxx17(program, construction);
    }
    let candidates = [
        containers::of_construction(program, construction),
        copies::remark(program, construction),
        lists::remark(program, construction),
        defaults::of_object(program, usage, construction),
        choice::remark(program, construction),
        elision::of_temporary(program, construction),
    ];
    candidates.into_iter().flatten().rev().max_by_key(|remark| remark.rank)
}

fn remark_at(node: Node<'_>, rank: Rank) -> Option<Remark> {
    Some(Remark::new(node.cover()?, rank))
}
