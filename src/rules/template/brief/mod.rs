//! What the compiler decided about templates, in a few words and without writing the instantiations out.

mod bodies;
mod choice;
mod defaults;
mod laziness;
mod mentions;

use super::instance::{Pattern, is_instantiation};
use super::specialization::Instance;
use crate::base::wording;
use crate::facts::Node;
use crate::rulekit::{Context, Remarks};

/// How many instantiations are read in all, and how many a comment or note names.
const MOST_READ: usize = 200;
const MOST_NAMED: usize = 3;

pub fn decisions(cx: &Context<'_>, remarks: &mut Remarks) {
    let all = cx.facts.nodes().filter(|&node| is_instantiation(node));
    let instances: Vec<_> = all.take(MOST_READ).filter_map(|node| read(cx, node)).collect();
    choice::remark(cx, remarks);
    laziness::remark(cx, &instances, remarks);
    bodies::remark(cx, &instances, remarks);
}

pub fn defaults(cx: &Context<'_>, remarks: &mut Remarks) {
    defaults::remark(cx, remarks);
}

/// None if an error touches it, or a macro writes it.
fn read<'a>(cx: &Context<'a>, node: Node<'a>) -> Option<Instance<'a>> {
    let pattern = Pattern::of(cx, node).filter(|_| !node.is_invalid())?;
    cx.facts.error_in(cx.syntax.span(pattern.run)).is_none().then(|| Instance::new(cx, node, pattern))
}

/// Such as "`f<int>`, `f<char>` and others".
fn some_of(titles: &[String]) -> String {
    let mut named: Vec<_> = titles.iter().take(MOST_NAMED).map(|title| format!("`{title}`")).collect();
    named.extend((titles.len() > MOST_NAMED).then(|| "others".to_owned()));
    wording::listed(&named)
}
