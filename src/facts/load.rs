//! Turns the dump of a translation unit into nodes placed in the example's own text.

use super::dump::{Kind, Location, Raw, RawType};
use super::{Data, Facts, Setting};
use crate::base::span::Span;
use crate::scaffold::{MAIN_FILE, PROBE, Unit};
use crate::syntax::Syntax;
use crate::types::CLOSURE;

/// One end of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    /// The token in the example; for a token that a macro gives, the macro's name.
    token: Span,
    /// For such a token: where it is spelled, in whichever file, and in the example if it is an argument.
    expanded: Option<(usize, Option<Span>)>,
}

impl Point {
    fn spelled(self) -> Option<Span> {
        self.expanded.map_or(Some(self.token), |(_, argument)| argument)
    }

    fn shares_expansion(self, other: Option<Point>) -> bool {
        self.expanded.is_some() && other.is_some_and(|other| other.token == self.token)
    }
}

pub(super) struct Loader<'a> {
    pub facts: Facts,
    pub unit: &'a Unit,
    pub syntax: &'a Syntax,
    pub in_main_file: bool,
}

impl Loader<'_> {
    pub fn load(mut self, root: Raw) -> Facts {
        self.add(root, None);
        for index in 0..self.facts.nodes.len() {
            self.place(index);
            self.facts.nodes[index].setting = self.setting(index);
            let data = &self.facts.nodes[index];
            if let Some(start) = data.start {
                self.facts.by_start.entry((data.raw.kind, start)).or_default().push(index);
            }
            if let Some(name) = data.name.filter(|_| !data.raw.is_implicit && !data.setting.synthetic) {
                self.facts.by_name.entry(name).or_default().push(index);
            }
            // A using-declaration holds a copy of what it brings in, which may come before the original.
            let is_copy = self.facts.node(index).ancestors().take(3).any(|outer| outer.is(Kind::UsingShadowDecl));
            if data.raw.value_category.is_none() && !is_copy {
                // A specialization is listed again, without its insides, under each redeclaration.
                let known = self.facts.by_id.entry(data.raw.id.clone()).or_insert(index);
                *known = if self.facts.nodes[*known].children.len() < data.children.len() { index } else { *known };
            }
            if let Some(target) = &data.raw.referenced_decl {
                self.facts.uses.entry(target.id.clone()).or_default().push(index);
            }
        }
        self.facts
    }

    fn add(&mut self, mut raw: Raw, parent: Option<usize>) {
        let name = raw.loc.take().and_then(|location| self.point(&location));
        let ends = raw.range.take().map_or((None, None), |range| (self.point(&range.begin), self.point(&range.end)));
        let mut children = std::mem::take(&mut raw.array_filler);
        children.append(&mut raw.inner);
        let referenced = raw.referenced_decl.as_mut().and_then(|target| target.ty.as_mut());
        for ty in [raw.ty.as_mut(), raw.ctor_type.as_deref_mut(), referenced].into_iter().flatten() {
            self.name_closures(ty);
        }
        for ty in [raw.arg_type.as_deref_mut(), raw.base_init.as_deref_mut()].into_iter().flatten() {
            self.name_closures(ty);
        }
        raw.bases.iter_mut().for_each(|base| self.name_closures(&mut base.ty));
        // Newer versions of Clang name the constructors and destructor of an unnamed class after its position.
        if raw.name.contains(MAIN_FILE) {
            raw.name = self.unit.replace_unnamed(&raw.name, |_| String::new()).into();
        }
        if let Some(number) = raw.name.strip_prefix(PROBE).and_then(|number| number.parse().ok()) {
            self.facts.probes.entry(number).or_default().push(self.facts.nodes.len());
        }
        let repeated_body =
            (raw.kind == Kind::LambdaExpr && children.first().is_some_and(has_body)).then(|| children.pop());
        let index = self.facts.nodes.len();
        self.facts.has_bit_fields |= raw.is_bitfield;
        let name = name.map(|name| name.spelled().unwrap_or(name.token).start);
        self.facts.nodes.push(Data { raw, parent, name, ends, ..Data::default() });
        if let Some(parent) = parent {
            self.facts.nodes[index].position = self.facts.nodes[parent].children.len();
            self.facts.nodes[parent].children.push(index);
        }
        let is_shadow = self.facts.nodes[index].raw.kind == Kind::UsingShadowDecl;
        for child in children {
            // A using-declaration repeats the template that it names, which would make the library's look like ours.
            if is_shadow && child.kind == Kind::FunctionTemplateDecl {
                self.pass_over(&child);
            } else {
                self.add(child, Some(index));
            }
        }
        repeated_body.flatten().iter().for_each(|body| self.pass_over(body));
        self.facts.nodes[index].end = self.facts.nodes.len();
    }

    /// Follows the changes of file within a node that is dropped.
    fn pass_over(&mut self, raw: &Raw) {
        let ends = raw.range.iter().flat_map(|range| [&range.begin, &range.end]);
        for location in raw.loc.as_deref().into_iter().chain(ends) {
            self.point(location);
        }
        raw.array_filler.iter().chain(&raw.inner).for_each(|child| self.pass_over(child));
    }

    fn token(&mut self, location: &Location) -> Option<Span> {
        if let Some(file) = &location.file {
            self.in_main_file = &**file == MAIN_FILE;
        }
        let start = self.unit.in_example(location.offset.filter(|_| self.in_main_file)?)?;
        Some(Span::new(start, start + location.tok_len))
    }

    fn point(&mut self, location: &Location) -> Option<Point> {
        let (Some(spelling), Some(expansion)) = (&location.spelling_loc, &location.expansion_loc) else {
            return Some(Point { token: self.token(location)?, expanded: None });
        };
        let (spelled, token) = (self.token(spelling), self.token(expansion)?);
        let argument = spelled.filter(|&spelled| self.invocation(token).contains(spelled) && spelled != token);
        Some(Point { token, expanded: Some((spelling.offset.unwrap_or(0), argument)) })
    }

    fn invocation(&self, name: Span) -> Span {
        let next = self.syntax.token_at(name.end);
        let arguments = self.syntax.group(next).filter(|_| self.syntax.word(next) == "(");
        arguments.map_or(name, |arguments| name.to(self.syntax.span(arguments)))
    }

    fn place(&mut self, index: usize) {
        let nodes = &self.facts.nodes;
        let (Some(begin), Some(end)) = nodes[index].ends else {
            let start = nodes[index].ends.0.map(|begin| begin.spelled().unwrap_or(begin.token).start);
            return self.facts.nodes[index].start = start;
        };
        // A node that a macro's expansion only partly fills, or that only partly fills one, has no text of its own.
        let (mut cut_begin, mut cut_end) = (false, false);
        if let Some(parent) = nodes[index].parent.map(|parent| &nodes[parent]) {
            let sibling = |position: Option<usize>| Some(&nodes[*parent.children.get(position?)?]);
            let (previous, next) =
                (sibling(nodes[index].position.checked_sub(1)), sibling(Some(nodes[index].position + 1)));
            cut_begin = begin.shares_expansion(parent.ends.0) && (parent.ends.0 != Some(begin) || parent.cut.0)
                || begin.shares_expansion(previous.and_then(|previous| previous.ends.1));
            cut_end = end.shares_expansion(parent.ends.1) && (parent.ends.1 != Some(end) || parent.cut.1)
                || end.shares_expansion(next.and_then(|next| next.ends.0));
        }
        let last = if end.expanded.is_some() { self.invocation(end.token) } else { end.token };
        let data = &mut self.facts.nodes[index];
        data.start = Some(begin.spelled().unwrap_or(begin.token).start);
        data.cover = Some(begin.token.to(last));
        data.cut = (cut_begin, cut_end);
        data.in_macro = begin.shares_expansion(Some(end));
        data.spelled = begin.spelled().zip(end.spelled()).filter(|(b, e)| b <= e).map(|(begin, end)| begin.to(end));
    }

    fn setting(&self, index: usize) -> Setting {
        let nodes = &self.facts.nodes;
        let data = &nodes[index];
        let Some(parent) = data.parent.map(|parent| &nodes[parent]) else { return Setting::default() };
        let mut setting = parent.setting;
        let has_arguments = data.children.iter().any(|&child| nodes[child].raw.kind == Kind::TemplateArgument);
        if matches!(
            parent.raw.kind,
            Kind::FunctionTemplateDecl | Kind::ClassTemplateDecl | Kind::VarTemplateDecl | Kind::TypeAliasTemplateDecl
        ) {
            setting.instance |= has_arguments;
            setting.pattern |= !has_arguments;
        }
        // The members of an explicit instantiation have their text in the template.
        setting.instance |= data.raw.kind == Kind::ClassTemplateSpecializationDecl
            && data.start.map(|start| self.syntax.token_at(start)).is_some_and(|at| {
                matches!(self.syntax.word(at), "template" | "extern") && self.syntax.word(at + 1) != "<"
            });
        // An instantiation of a variable template is listed beside its template, under the same name in the text.
        setting.instance |= data.raw.kind == Kind::VarTemplateSpecializationDecl
            && data.name.is_some_and(|name| self.facts.by_name.contains_key(&name));
        let owner = self
            .facts
            .by_id
            .get(&data.raw.parent_decl_context_id)
            .filter(|_| !data.raw.parent_decl_context_id.is_empty());
        setting.pattern |= data.raw.kind == Kind::ClassTemplatePartialSpecializationDecl
            || owner.is_some_and(|&owner| nodes[owner].setting.pattern);
        let is_closure = data.raw.definition_data.as_ref().is_some_and(|definition| definition.is_lambda);
        let in_loop_part = |part: &Data, position: usize| {
            part.position == position && part.parent.is_some_and(|whole| nodes[whole].raw.kind == Kind::CXXForRangeStmt)
        };
        setting.synthetic |= match parent.raw.kind {
            Kind::CXXForRangeStmt => (2..=5).contains(&data.position),
            Kind::CXXDefaultArgExpr | Kind::CXXDefaultInitExpr | Kind::BindingDecl => true,
            Kind::ArrayInitLoopExpr => data.position > 0,
            // The calls to the promise and the awaiter follow what is written, and each repeats it.
            Kind::CoroutineBodyStmt | Kind::CoawaitExpr | Kind::CoyieldExpr | Kind::CoreturnStmt => data.position > 0,
            Kind::LambdaExpr => data.raw.value_category.is_some() && !self.is_capture_initializer(data),
            Kind::VarDecl | Kind::DecompositionDecl => {
                data.raw.value_category.is_some() && parent.parent.is_some_and(|line| in_loop_part(&nodes[line], 6))
            }
            _ => !parent.raw.explicitly_defaulted.is_empty(),
        } || (data.raw.is_implicit && !is_closure && !in_loop_part(parent, 1));
        setting
    }

    /// Whether the expression that initializes a closure's member is one the author wrote.
    fn is_capture_initializer(&self, data: &Data) -> bool {
        data.start.is_some_and(|start| {
            let at = self.syntax.token_at(start);
            matches!(self.syntax.before(at), "=" | "(" | "{") || matches!(self.syntax.word(at), "(" | "{")
        })
    }

    /// Gives unnamed types names that parse, and that do not depend on the scaffolding.
    fn name_closures(&self, ty: &mut RawType) {
        for text in
            std::iter::once(&mut ty.qual_type).chain(&mut ty.desugared_qual_type).filter(|text| text.contains('('))
        {
            let named =
                self.unit.replace_unnamed(&text.replace("(anonymous namespace)::", ""), |lambda| match lambda {
                    Some(offset) => format!("{CLOSURE}{offset}"),
                    None => "__unnamed".to_owned(),
                });
            *text = named.into();
        }
    }
}

/// Whether a closure's class holds the body that the lambda's node repeats.
fn has_body(closure: &Raw) -> bool {
    let is_body = |raw: &Raw| raw.kind == Kind::CompoundStmt;
    closure
        .inner
        .iter()
        .filter(|member| &*member.name == "operator()")
        .any(|call| call.inner.iter().any(|part| is_body(part) || part.inner.iter().any(is_body)))
}
