//! The text of `clang -fdump-vtable-layouts`, for the Itanium ABI.
//!
//! ```text
//! Vtable for 'Phone' (3 entries).
//!    0 | offset_to_top (-8)
//!    1 | Phone RTTI
//!        -- (Radio, 8) vtable address --
//!    2 | void Phone::tune(int)
//!        [this adjustment: -8 non-virtual]
//! ```

use super::record_layouts::without_anonymous_namespaces;
use super::{Class, Function};
use crate::base::picture::{Adjustment, SlotKind};
use crate::types::Type;

const TRAITS: [&str; 5] = ["pure", "deleted", "unused", "complete", "deleting"];

/// The tables of one class: one for each vtable pointer in its objects.
pub struct DumpedVtables<'a> {
    class: &'a str,
    pub tables: Vec<DumpedTable<'a>>,
}

#[derive(Default, PartialEq)]
pub struct DumpedTable<'a> {
    pub pointer_offset: u64,
    /// The classes that share the pointer.
    classes: Vec<&'a str>,
    pub entries: Vec<DumpedEntry<'a>>,
}

#[derive(PartialEq)]
pub struct DumpedEntry<'a> {
    /// From where the pointer points.
    pub index: i64,
    pub kind: SlotKind,
    text: &'a str,
    pub traits: Vec<&'static str>,
    pub this_adjustment: Option<Adjustment>,
    pub result_adjustment: Option<Adjustment>,
}

impl<'a> DumpedVtables<'a> {
    /// Leaves out the tables that serve only while a base is constructed.
    pub fn read_all(dump: &'a str) -> Vec<DumpedVtables<'a>> {
        let mut lines = dump.lines();
        let mut all = Vec::new();
        while let Some(line) = lines.next() {
            let Some((class, _)) = line.strip_prefix("Vtable for '").and_then(|rest| rest.rsplit_once("' (")) else {
                continue;
            };
            let body = lines.by_ref().map(str::trim).take_while(|line| !line.is_empty());
            all.extend(read_tables(body).map(|tables| DumpedVtables { class, tables }));
        }
        all
    }

    /// The dump leaves out the arguments of a specialization, and the function of a local class.
    pub fn may_be_of(&self, class: Class<'_>) -> bool {
        may_name(self.class, class)
    }
}

impl DumpedTable<'_> {
    pub fn serves(&self, class: Class<'_>) -> bool {
        self.classes.iter().any(|name| may_name(name, class))
    }
}

fn may_name(text: &str, class: Class<'_>) -> bool {
    Type::parse(&without_anonymous_namespaces(text)).is_some_and(|ty| class.is_named_by(&ty))
}

fn read_tables<'a>(lines: impl Iterator<Item = &'a str>) -> Option<Vec<DumpedTable<'a>>> {
    let mut tables: Vec<DumpedTable<'a>> = Vec::new();
    for line in lines {
        if let Some(address) = line.strip_prefix("-- (").and_then(|rest| rest.strip_suffix(") vtable address --")) {
            let (class, offset) = address.rsplit_once(", ")?;
            let table = tables.last_mut()?;
            table.pointer_offset = offset.parse().ok()?;
            table.classes.push(class);
        } else if let Some(adjustment) = line.strip_prefix("[this adjustment: ") {
            tables.last_mut()?.entries.last_mut()?.this_adjustment = Some(read_adjustment(adjustment)?);
        } else if let Some(adjustment) = line.strip_prefix("[return adjustment: ") {
            tables.last_mut()?.entries.last_mut()?.result_adjustment = Some(read_adjustment(adjustment)?);
        } else {
            let entry = read_entry(line.split_once(" | ")?.1);
            if entry.kind != SlotKind::Function && tables.last().is_none_or(|table| !table.classes.is_empty()) {
                tables.push(DumpedTable::default());
            }
            tables.last_mut()?.entries.push(entry);
        }
    }
    for table in &mut tables {
        let before_functions = table.entries.iter().filter(|entry| entry.kind != SlotKind::Function).count();
        let first = -i64::try_from(before_functions).ok()?;
        table.entries.iter_mut().zip(first..).for_each(|(entry, index)| entry.index = index);
    }
    Some(tables)
}

fn read_adjustment(text: &str) -> Option<Adjustment> {
    let (bytes, rest) = text.split_once(" non-virtual")?;
    Some(Adjustment { bytes: bytes.parse().ok()?, reads_offset: rest.starts_with(',') })
}

fn read_entry(line: &str) -> DumpedEntry<'_> {
    const OFFSETS: [(&str, SlotKind); 3] = [
        ("offset_to_top (", SlotKind::OffsetToTop),
        ("vbase_offset (", SlotKind::VirtualBaseOffset),
        ("vcall_offset (", SlotKind::VirtualCallOffset),
    ];
    let offset = OFFSETS.iter().find_map(|&(start, kind)| Some((kind, line.strip_prefix(start)?.strip_suffix(')')?)));
    let type_info = line.strip_suffix(" RTTI").map(|class| (SlotKind::TypeInfo, class));
    let (kind, text) = offset.or(type_info).unwrap_or((SlotKind::Function, line.trim_start_matches("[unused] ")));
    let traits = TRAITS.into_iter().filter(|word| line.contains(&format!("[{word}]"))).collect();
    // What follows is a trait, or the arguments of a template.
    let text = text.split(" [").next().unwrap_or(text);
    DumpedEntry { index: 0, kind, text, traits, this_adjustment: None, result_adjustment: None }
}

impl DumpedEntry<'_> {
    /// A number, or a function without its return type.
    pub fn plain_text(&self) -> String {
        let text = without_anonymous_namespaces(self.text).replace("__cxx11::", "").replace("__1::", "");
        let name_end = text.rfind('(').unwrap_or(text.len());
        format!("{}{}", last_name(&text[..name_end]), &text[name_end..])
    }

    /// The function in the slot, if one of these classes declares it.
    pub fn function<'a>(&self, family: &[Class<'a>]) -> Option<Function<'a>> {
        let text = without_anonymous_namespaces(self.text);
        let declared = family.iter().flat_map(|&class| class.functions().map(move |function| (class, function)));
        let mut named = Vec::new();
        for (class, function) in declared.filter(|(_, function)| function.template().is_none()) {
            let Some((before, after)) = text.split_once(&format!("::{}(", function.name())) else { continue };
            if is_owner(before, class) {
                named.push((function, after));
            }
        }
        if named.len() > 1 {
            named.retain(|&(function, after)| has_signature(function, after));
        }
        named.first().map(|&(function, _)| function).filter(|_| named.len() == 1)
    }
}

/// `text` is a return type and a class, such as `int main()::Local`.
fn is_owner(text: &str, class: Class<'_>) -> bool {
    match class.node.function() {
        Some(function) => {
            text.contains(&format!("{}(", function.name())) && text.ends_with(&format!("::{}", class.name()))
        }
        None => may_name(last_name(text), class),
    }
}

/// The qualified name with which a text ends.
fn last_name(text: &str) -> &str {
    let mut depth = 0_usize;
    let starts_before = |&(_, letter): &(usize, char)| {
        match letter {
            '>' => depth += 1,
            '<' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && matches!(letter, ' ' | '*' | '&')
    };
    text.char_indices().rev().find(starts_before).map_or(text, |(at, _)| &text[at + 1..])
}

/// `text` follows the opening parenthesis. In a template it has the names of the template's parameters.
fn has_signature(function: Function<'_>, text: &str) -> bool {
    let Some(Type::Function { parameters, qualifiers, .. }) = Type::parse(&format!("void ({text}")) else {
        return false;
    };
    let is_spelled = |(spelled, declared): (&Type, super::Node<'_>)| {
        let declared = declared.written_type().map(Type::unqualified);
        declared == Some(spelled.clone().unqualified()) || function.node.in_instance() && !spelled.is_built_in()
    };
    let own_qualifiers = function.qualifiers();
    parameters.len() == function.parameters().count()
        && parameters.iter().zip(function.parameters()).all(is_spelled)
        && own_qualifiers.split("noexcept").next().map(str::trim) == Some(qualifiers.trim())
}
