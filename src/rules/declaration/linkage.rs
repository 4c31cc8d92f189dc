//! Declarations that are no definitions, and those that name an entity from elsewhere, [basic.def] and [basic.link].
//!
//! ```cpp
//! extern int total;  // declares, and does not define
//! ```

use super::Written;
use crate::base::standard::Standard;
use crate::facts::{Home, Kind, Node};
use crate::library;
use crate::rulekit::{Rank, Remark};
use crate::rules::helpers::program::has_main;
use crate::rules::helpers::resolution::scoped_name;

/// The other declarations of the same entity.
fn redeclarations<'a>(written: Written<'a>) -> impl Iterator<Item = Node<'a>> {
    let Written { cx, node, .. } = written;
    cx.facts.declarations_named(node.name()).filter(move |other| *other != node && other.entity() == node.entity())
}

pub fn language(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let specification = node.parent().filter(|parent| {
        parent.gives_c_linkage() && matches!(node.kind(), Kind::FunctionDecl | Kind::VarDecl) && !written.says("static")
    })?;
    let name = node.name();
    let has_c_linkage = |other: &Node<'_>| {
        other.kind() == node.kind()
            && other.parent().is_some_and(Node::gives_c_linkage)
            && (other.is_extern() || !other.is_static())
    };
    let mut namesakes = written.cx.facts.declarations_named(name).filter(has_c_linkage);
    let (comment, note) =
        match namesakes.find(|other| other.precedes(node) && other.namespace_path() != node.namespace_path()) {
            Some(earlier) => (
                format!("the same as {}", scoped_name(earlier)),
                format!(
                    "With C language linkage the namespace is no part of a name, so `{}` and `{}` are one entity.",
                    scoped_name(earlier),
                    scoped_name(node)
                ),
            ),
            None if node.is(Kind::VarDecl) && node.initializer().is_none() && !specification.has_braces() => (
                "declares, and does not define".to_owned(),
                format!("`extern \"C\"` without braces acts as `extern` too, so `{name}` must be defined elsewhere."),
            ),
            None if node.is(Kind::VarDecl) && !node.is_extern() => (
                format!("defines {name}"),
                "Within `extern \"C\" { }`, or with an initializer, a variable's declaration is a definition as usual."
                    .to_owned(),
            ),
            // Declaring `printf` by hand only saves an include.
            None if node.is_function() && library::entity(name).is_none() => (
                "C language linkage".to_owned(),
                format!(
                    "The linker knows `{name}` by its bare name, without namespace or parameters, so only \
                     one function of that name can be `extern \"C\"`."
                ),
            ),
            None => return None,
        };
    let point = comment.split(' ').next().unwrap_or_default().to_owned();
    Some(written.remark(Rank::Surprising, comment, note, "dcl.link").making_point(point))
}

pub fn external(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let name = Some(node.name()).filter(|_| node.is(Kind::VarDecl) && node.is_extern())?;
    if node.initializer().is_some() {
        let note = format!("With an initializer this defines `{name}`, in spite of `extern`.");
        return Some(written.remark(Rank::Surprising, "a definition all the same", note, "basic.def"));
    }
    if matches!(node.home(), Home::Block(_)) {
        let outer = format!("{}::{name}", node.namespace_path().join("::"));
        let hides_local = node
            .look_up(name)
            .iter()
            .flatten()
            .any(|hidden| matches!(hidden.home(), Home::Block(_)) && !hidden.is_extern());
        let hiding = if hides_local { format!(", and hides the local `{name}`") } else { String::new() };
        let note = format!("`extern` in a block makes no new variable: this names `{outer}`{hiding}.");
        return Some(written.remark(Rank::Surprising, format!("names {outer}; no new variable"), note, "basic.link"));
    }
    let definition = redeclarations(written).find(|other| !other.is_extern() || other.initializer().is_some());
    let place = definition
        .and_then(Node::name_offset)
        .map_or("must be elsewhere".to_owned(), |offset| format!("is on line {}", written.cx.line(offset)));
    let note = format!("`extern` without an initializer only announces `{name}`. Its definition {place}.");
    let rank = if definition.is_none() && has_main(written.cx) { Rank::Surprising } else { Rank::Routine };
    Some(written.remark(rank, "declares, and does not define", note, "basic.def"))
}

pub fn static_member(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let is_in_class = node.is(Kind::VarDecl) && node.parent()?.is_class() && !node.in_instance();
    if !is_in_class || written.says("inline") || node.is_constexpr() && written.cx.standard >= Standard::Cxx17 {
        return None;
    }
    let is_defined = redeclarations(written).next().is_some();
    let odr_use = node.uses().find(|used| !used.is_non_odr_use() && !used.in_pattern());
    let start = format!(
        "In its class, a static member that is not `inline` is only declared{}.",
        if node.initializer().is_some() { ", even with a value" } else { "" }
    );
    let (rank, note) = match odr_use.and_then(Node::start).filter(|_| !is_defined && has_main(written.cx)) {
        Some(at) => (
            Rank::Hazard,
            format!(
                "{start} Line {} needs the object, and this file does not define `{}`, so linking may fail.",
                written.cx.line(at),
                scoped_name(node)
            ),
        ),
        None => (Rank::Routine, start),
    };
    Some(written.remark(rank, "declares, and does not define", note, "class.static.data"))
}

/// `struct Name;` in a block.
pub fn local_class(written: Written<'_>) -> Option<Remark> {
    let node = written.node;
    let is_bare = node.is(Kind::CXXRecordDecl)
        && !node.is_defined_class()
        && node.parent()?.is(Kind::DeclStmt)
        && node.previous_declaration().is_none();
    let outer = node.look_up(node.name()).into_iter().flatten().find(|outer| is_bare && outer.is_class())?;
    let note = format!(
        "This declares a new local class, incomplete so far, which hides the `{}` of line {}.",
        node.name(),
        written.cx.line(outer.name_offset()?)
    );
    Some(written.remark(Rank::Surprising, "declares a new class", note, "dcl.type.elab"))
}
