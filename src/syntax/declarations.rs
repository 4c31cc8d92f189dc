//! The names that an example declares, and where each is in scope.

use std::collections::HashMap;

use tree_sitter::Node;

use super::{CaptureSyntax, Form, Run, Syntax};
use crate::base::span::Span;

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Span,
    pub scope: Span,
    pub what: Declared,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declared {
    Variable {
        /// As written, without the name, such as `const int[]`.
        type_text: String,
        is_static: bool,
        /// `constexpr`, or `const` with a literal for its value.
        is_constant: bool,
        initializer: Option<Span>,
    },
    Field,
    Function,
    /// A type, enumerator or template parameter.
    Other,
}

pub(super) type Table = HashMap<String, Vec<Declaration>>;

impl Syntax {
    /// Every declaration of a name, in order.
    pub fn declarations_of(&self, name: &str) -> &[Declaration] {
        self.table().get(name).map_or(&[], Vec::as_slice)
    }

    pub fn is_pack(&self, found: &Declaration) -> bool {
        self.before(self.token_at(found.name.start)) == "..."
    }

    /// The declaration that a name token refers to, or makes.
    pub fn lookup(&self, at: usize) -> Option<&Declaration> {
        self.lookup_from(self.word(at), self.offset(at))
    }

    pub fn lookup_from(&self, name: &str, offset: usize) -> Option<&Declaration> {
        let all = self.declarations_of(name);
        let (earlier, later) = all.split_at(all.partition_point(|found| found.name.start <= offset));
        let visible = |found: &&Declaration| found.scope.has(offset) || found.name.has(offset);
        let later_member = || later.iter().filter(|found| found.what == Declared::Field).find(visible);
        earlier.iter().rev().find(visible).or_else(later_member)
    }

    fn table(&self) -> &Table {
        self.declarations.get_or_init(|| {
            let mut all = Vec::new();
            self.walk_tree(|node, ancestors| self.declared_by(node, ancestors, &mut all));
            self.init_captures(&mut all);
            self.bindings(&mut all);
            let mut table = Table::new();
            all.sort_by_key(|found| found.name);
            for found in all {
                table.entry(found.name.of(&self.text).to_owned()).or_default().push(found);
            }
            table
        })
    }

    fn declared_by(&self, node: Node<'_>, ancestors: &[Node<'_>], all: &mut Vec<Declaration>) {
        let named = match node.kind() {
            "declaration"
            | "field_declaration"
            | "parameter_declaration"
            | "optional_parameter_declaration"
            | "variadic_parameter_declaration"
            | "for_range_loop"
            | "function_definition"
            | "type_definition" => {
                for declarator in node.children_by_field_name("declarator", &mut node.walk()) {
                    self.declarator(node, declarator, ancestors, all);
                }
                None
            }
            "struct_specifier"
            | "class_specifier"
            | "union_specifier"
            | "enum_specifier"
            | "enumerator"
            | "alias_declaration"
            | "concept_definition"
            | "namespace_definition" => node.child_by_field_name("name"),
            "type_parameter_declaration"
            | "variadic_type_parameter_declaration"
            | "optional_type_parameter_declaration" => node.named_child(0),
            _ => None,
        };
        if let Some(name) = named.map(|name| self.node_span(name)) {
            let own = self.token_at(name.start);
            let is_parameter = node.kind().ends_with("parameter_declaration");
            all.push(Declaration { name, scope: self.scope_of(own, is_parameter), what: Declared::Other });
        }
    }

    fn declarator(&self, whole: Node<'_>, outer: Node<'_>, ancestors: &[Node<'_>], all: &mut Vec<Declaration>) {
        let value = outer.child_by_field_name("value").or(whole.child_by_field_name("value"));
        let outer = if outer.kind() == "init_declarator" { outer.named_child(0).unwrap_or(outer) } else { outer };
        let mut name = outer;
        while name.kind().ends_with("declarator") && name.kind() != "structured_binding_declarator" {
            let Some(inner) = name.child_by_field_name("declarator").or(name.named_child(0)) else { return };
            name = inner;
        }
        let is_parameter = whole.kind().ends_with("parameter_declaration");
        let own = self.token_at(name.start_byte());
        let mut declare = |name: Node<'_>, what: Declared| {
            all.push(Declaration { name: self.node_span(name), scope: self.scope_of(own, is_parameter), what });
        };
        let mut specifiers = Vec::new();
        for child in whole.children(&mut whole.walk()).take_while(|child| child.start_byte() < outer.start_byte()) {
            if child.kind() == "type_qualifier" || child.kind() == "storage_class_specifier" {
                specifiers.push(self.node_span(child).of(&self.text));
            }
        }
        let says = |word: &str| specifiers.contains(&word);
        let is_static = says("static") || says("thread_local") || says("extern");
        if !name.kind().ends_with("identifier") || name.kind() == "qualified_identifier" {
            return;
        }
        let in_template_head = ancestors.last().is_some_and(|list| list.kind() == "template_parameter_list");
        let has_parentheses = self.word(own + 1) == "(" && value.is_none();
        let what = if whole.kind() == "type_definition" || in_template_head {
            Declared::Other
        } else if whole.kind() == "function_definition" || (has_parentheses && self.holds_parameters(own + 1)) {
            Declared::Function
        } else if whole.kind() == "field_declaration" {
            Declared::Field
        } else {
            let written = |start: usize, end: usize| self.spelling(self.run(Span::new(start, end)));
            let base = whole.child_by_field_name("type").map(|base| written(base.start_byte(), base.end_byte()));
            let suffix = if has_parentheses { String::new() } else { written(name.end_byte(), outer.end_byte()) };
            let constant = if says("const") || says("constexpr") { "const " } else { "" };
            let prefix = written(outer.start_byte(), name.start_byte());
            let type_text = format!("{constant}{}{prefix}{suffix}", base.unwrap_or_default());
            let is_constant = says("constexpr") || says("const") && value.is_some_and(|v| v.kind() == "number_literal");
            Declared::Variable { type_text, is_static, is_constant, initializer: value.map(|v| self.node_span(v)) }
        };
        declare(name, what);
    }

    /// Tells `int f(int n)` from `lock_guard lock(mutex)`, which the grammar reads alike.
    pub fn holds_parameters(&self, open: usize) -> bool {
        let Some(first) = self.group(open).map(|group| self.split_commas(group.inside())) else { return false };
        first.first().is_none_or(|run| {
            let last = run.end.saturating_sub(1);
            let declares = self.is_name(last) && (self.is_name(last.wrapping_sub(1)) || self.before(last) == ">");
            let is_type = |word: &str| super::lexer::is_type_keyword(word) || word == "const";
            let is_own_type = self.statements.iter().any(|statement| {
                matches!(statement.form, Form::Class { name: Some(name), .. } if self.word(name) == self.word(run.start))
            });
            let calls = matches!(self.word(run.start + 1), "(" | "{");
            !calls && (is_type(self.word(run.start)) || is_own_type) || (declares && run.len() > 1)
                || matches!(self.word(last), "&" | "&&" | "*")
        })
    }

    fn scope_of(&self, name: usize, is_parameter: bool) -> Span {
        let whole = Span::new(0, self.text.len() + 1);
        let Some(statement) = self.statement_at(name) else { return whole };
        let in_head = |lambda: &&super::Lambda| Run::new(lambda.introducer.start, lambda.body.start).has(name);
        if let Some(lambda) = is_parameter.then(|| self.lambdas_in(statement.run).find(in_head)).flatten() {
            return self.span(lambda.run());
        }
        if let Form::Control { header, .. } = statement.form {
            // The variable of a range-based `for` is not in scope in its own range.
            let in_range_for = self.range_colon(Run::new(name, header.end)).is_some();
            return self.span(Run::new(if in_range_for { header.end - 1 } else { name }, statement.run.end));
        }
        match statement.parent {
            _ if is_parameter => self.span(statement.run),
            Some(parent) => self.span(self.statements[parent].run),
            None => whole,
        }
    }

    /// Read from tokens, because the grammar has neither packs nor attributes there.
    fn bindings(&self, all: &mut Vec<Declaration>) {
        for found in self.binding_lists().filter_map(|list| self.binding(list)) {
            let is_static = self.has_word(found.head, "static") || self.has_word(found.head, "thread_local");
            let what =
                Declared::Variable { type_text: "auto".into(), is_static, is_constant: false, initializer: None };
            let scope = self.scope_of(found.list.start, false);
            let names = found.names.iter().map(|bound| self.token_span(bound.name));
            all.extend(names.map(|name| Declaration { name, scope, what: what.clone() }));
        }
    }

    fn init_captures(&self, all: &mut Vec<Declaration>) {
        for lambda in &self.lambdas {
            for capture in lambda.captures(self).unwrap_or_default() {
                let CaptureSyntax::Named { name, initializer: Some(value), .. } = capture else { continue };
                let initializer = Some(self.span(value));
                let what =
                    Declared::Variable { type_text: "auto".into(), is_static: false, is_constant: false, initializer };
                let scope = self.span(Run::new(lambda.introducer.end, lambda.body.end));
                all.push(Declaration { name: self.token_span(name), scope, what });
            }
        }
    }
}
