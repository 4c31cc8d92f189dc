//! The picture of each polymorphic class: its bytes, and beside them its vtable as Clang has laid it out.

use super::Scene;
use crate::base::picture::{Slot, SlotKind, Vtable};
use crate::facts::{Class, DumpedEntry, DumpedTable, DumpedVtables, Function, Kind, namesakes};
use crate::rulekit::{Rank, Remark, Remarks};
use crate::rules::helpers::pictures::{self, MOST_PICTURES, class_span, name_span};
use crate::scaffold::Insertion;
use crate::syntax::Form;

pub fn draw<'a>(scene: &Scene<'a>, in_full: bool, remarks: &mut Remarks) {
    let cx = scene.cx;
    let is_wanted = |class: &Class<'a>| {
        in_full || remarks.found.iter().any(|remark| remark.pictured.contains(&scene.class(*class)))
    };
    let polymorphic = cx.facts.classes().filter(|class| class.is_polymorphic()).filter(is_wanted);
    let placed = polymorphic.filter_map(|class| Some((class, class_span(cx, class)?)));
    let classes: Vec<_> = placed.filter(|&(_, name)| cx.is_in_focus(name)).collect();
    let Some(&(_, first_name)) = classes.first() else { return };
    if !cx.facts.is_clean() {
        return remarks.keep(first_name, "The compiler lays out vtables only for an example that compiles.");
    }
    if let Some(&(_, name)) = classes.get(MOST_PICTURES) {
        remarks.keep(name, format!("Only the first {MOST_PICTURES} classes are drawn."));
    }
    let classes = &classes[..classes.len().min(MOST_PICTURES)];
    let demands = classes.iter().filter_map(|&(class, _)| demand(scene, class)).collect();
    let dumped = DumpedVtables::read_all(cx.ask_for_vtables(demands));
    for &(class, name) in classes {
        let picture = pictures::of_class(cx, scene.hierarchy, class);
        match picture.zip(tables(scene, class, &dumped)) {
            Some((mut picture, vtables)) => {
                picture.vtables = vtables;
                remarks.draw(picture);
            }
            None => remarks.keep(name, format!("The compiler did not show the vtable of `{}`.", scene.class(class))),
        }
    }
    if !remarks.pictures.is_empty() {
        let note = format!(
            "The vtables are how the ABI for {} makes virtual calls. The standard says only which function runs.",
            cx.facts.target()
        );
        remarks.add(Remark::new(first_name, Rank::Routine).note(note, "class.virtual"));
    }
}

/// A member function that is always emitted, and whose code needs the vtable of its class.
fn demand<'a>(scene: &Scene<'a>, class: Class<'a>) -> Option<Insertion> {
    let syntax = scene.cx.syntax;
    let Form::Class { body, .. } = pictures::class_statement(scene.cx, class)?.form else { return None };
    let name = class.name();
    let has_plain_address = |function: &Function<'a>| {
        function.node.is(Kind::CXXMethodDecl)
            && !function.node.is_implicit()
            && !function.node.is_written_as_deleted()
            && namesakes(class, *function).count() == 1
            && class.node.children_of(Kind::UsingDecl).next().is_none()
            && scene.hierarchy.is_virtual(*function) == Some(true)
    };
    let needs_table = match class.functions().find(has_plain_address) {
        Some(function) => format!("auto slot = &{name}::{}; (void)slot;", function.name()),
        None if scene.hierarchy.has_virtual_destructor(class)? && !class.node.is_final() => format!("this->~{name}();"),
        None => format!("__desugar::build<{name}>(0);"),
    };
    let at = syntax.span(body).end - '}'.len_utf8();
    Some(Insertion { at, text: format!(" __attribute__((used)) void __desugar_demand() {{ {needs_table} }} ") })
}

/// The dump names a class without its template arguments or its function, so the entries must tell namesakes apart.
fn tables<'a>(scene: &Scene<'a>, class: Class<'a>, dumped: &[DumpedVtables<'_>]) -> Option<Vec<Vtable>> {
    let family: Vec<_> = scene.hierarchy.with_ancestors(class).collect();
    let is_virtual = |function: &Function<'a>| scene.hierarchy.is_virtual(*function) == Some(true);
    let is_of_class = |group: &&DumpedVtables<'_>| {
        let entries = group.tables.iter().flat_map(|table| &table.entries);
        let functions = entries.filter(|entry| entry.kind == SlotKind::Function);
        let found: Vec<_> = functions.map(|entry| entry.function(&family)).collect();
        (!found.contains(&None) || scene.hierarchy.has_foreign_base(class))
            && class.functions().filter(is_virtual).all(|own| found.contains(&Some(own)))
    };
    let mut fitting = dumped.iter().filter(|group| group.may_be_of(class)).filter(is_of_class);
    let group = fitting.next()?;
    if fitting.any(|rival| rival.tables != group.tables) {
        return None;
    }
    let convert = |table: &DumpedTable<'_>| {
        let served: Vec<_> = family.iter().copied().filter(|&base| table.serves(base)).collect();
        Vtable {
            pointer_offset: table.pointer_offset,
            class: served.first().map(|&nearest| scene.class(nearest)),
            slots: table.entries.iter().map(|entry| slot(scene, entry, &family, &served)).collect(),
        }
    };
    Some(group.tables.iter().map(convert).collect())
}

/// `family` is the class and its bases, and `served` those of them whose pointers lead to this table.
fn slot<'a>(scene: &Scene<'a>, entry: &DumpedEntry<'_>, family: &[Class<'a>], served: &[Class<'a>]) -> Slot {
    let function = entry.function(family);
    let overridden = function.and_then(|function| {
        let all: Vec<_> = scene.hierarchy.overridden(function).collect();
        let in_this_table = all.iter().find(|base| base.class().is_some_and(|class| served.contains(&class)));
        in_this_table.or(all.first()).copied()
    });
    let content = match (entry.kind, function) {
        (SlotKind::TypeInfo, _) => family.first().map(|&class| scene.class(class)).unwrap_or_default(),
        (_, Some(function)) => with_arguments_of_class(scene, function),
        _ => entry.plain_text(),
    };
    Slot {
        index: entry.index,
        kind: entry.kind,
        content,
        traits: entry.traits.iter().map(|&word| word.to_owned()).collect(),
        overrides: overridden.map(|base| with_arguments_of_class(scene, base)),
        this_adjustment: entry.this_adjustment,
        result_adjustment: entry.result_adjustment,
        source: function.and_then(|function| name_span(scene.cx, function.node)),
    }
}

/// Such as `Buffer<char>::read()`.
fn with_arguments_of_class(scene: &Scene<'_>, function: Function<'_>) -> String {
    let name = scene.function(function);
    let in_class = function.class().and_then(|class| {
        let member = name.strip_prefix(&format!("{}::", class.name()))?;
        Some(format!("{}::{member}", scene.class(class)))
    });
    in_class.unwrap_or(name)
}
