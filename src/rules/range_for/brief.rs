//! What `explain` says of a loop's variable: that it is a copy, a conversion or a proxy where that could surprise.
//!
//! ```cpp
//! for (int price : prices) price *= 2;  // price is a copy of each element
//! ```

use super::brief_range;
use crate::base::span::Span;
use crate::facts::{Call, CastKind, Category, Construction, Decomposition, Kind, Node, RangeFor};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::changes::changing_uses;
use crate::rules::helpers::copying::{has_counted_owner, is_costly, traced_class};
use crate::rules::helpers::unanimous::remark_on_each;
use crate::types::Type;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remark_on_each(cx, Kind::CXXForRangeStmt, remarks, |node| {
        let Some(found) = RangeFor::of(node) else { return Vec::new() };
        let of_variable = Variable::of(cx, found).and_then(|variable| variable.remark());
        of_variable.into_iter().chain(brief_range::remarks(cx, found)).collect()
    });
}

struct Variable<'a> {
    cx: &'a Context<'a>,
    node: Node<'a>,
    subject: Span,
    /// Its name, or the brackets of a structured binding.
    name: String,
    ty: Type,
    /// `*__begin`
    element: Node<'a>,
    element_type: Type,
}

impl<'a> Variable<'a> {
    fn of(cx: &'a Context<'a>, found: RangeFor<'a>) -> Option<Variable<'a>> {
        let node = found.variable()?;
        let element = found.element()?;
        let statement = cx.syntax.statement_at(cx.syntax.token_at(found.node.start()?))?;
        let written = cx.syntax.range_for(cx.syntax.header_of(statement)?)?;
        let name = match Decomposition::of(node) {
            Some(whole) => format!("[{}]", whole.bindings().map(|part| part.name()).collect::<Vec<_>>().join(", ")),
            None => node.name().to_owned(),
        };
        let subject = cx.syntax.span(written.declaration);
        Some(Variable { cx, node, subject, name, ty: node.resolved_type()?, element, element_type: element.ty()? })
    }

    fn remark(&self) -> Option<Remark> {
        if self.element.category() == Some(Category::Prvalue) {
            return self.proxy();
        }
        if self.ty.is_reference() {
            return self.temporary();
        }
        self.sliced().or_else(|| self.truncated()).or_else(|| self.changed_copy()).or_else(|| self.noticeable_copy())
    }

    /// What is done to the element on its way to the variable.
    fn steps(&self) -> impl Iterator<Item = Node<'a>> {
        self.element.ancestors().take_while(|&outer| outer != self.node)
    }

    fn spelled(&self, ty: &Type) -> String {
        self.cx.name_type(&ty.clone().without_reference().unqualified(), self.node)
    }

    /// The first name through which the body changes the variable.
    fn change(&self) -> Option<Node<'a>> {
        match Decomposition::of(self.node) {
            Some(whole) => {
                whole.bindings().filter(|part| !part.is_reference()).flat_map(|part| changing_uses(part.node)).next()
            }
            None => changing_uses(self.node).next(),
        }
    }

    fn about_copy(&self, rank: Rank, comment: String, note: String, clause: &'static str) -> Remark {
        Remark::new(self.subject, rank).comment(comment).note(note, clause).about(Decision::Copy)
    }

    fn proxy(&self) -> Option<Remark> {
        let name = &self.name;
        let is_bit = matches!(self.ty.name(), "_Bit_reference" | "__bit_reference");
        self.change().filter(|_| is_bit)?;
        let note = format!(
            "`std::vector<bool>` gives out proxy objects, not `bool&`. `{name}` is such a proxy, so assigning to it changes the vector although it is no reference."
        );
        Some(self.about_copy(Rank::Surprising, format!("{name} is a proxy for the element"), note, "vector.bool"))
    }

    fn temporary(&self) -> Option<Remark> {
        // Nobody expects a `std::string` to be the pointer that it is made from.
        self.steps().find(|step| step.is_extended() && self.element_type.pointee().is_none())?;
        let name = &self.name;
        let (element, bound) = (self.spelled(&self.element_type), self.spelled(&self.ty));
        let has_const_key = self.element_type.name() == "pair"
            && self.element_type.arguments().first().is_some_and(|key| key.cv().constant);
        let cause = if has_const_key { ", with a `const` key" } else { "" };
        let note = format!(
            "Each element has the type `{element}`{cause}, and a reference to `{bound}` cannot bind to that. Each pass converts the element to a temporary, and `{name}` refers to this copy."
        );
        Some(self.about_copy(Rank::Surprising, format!("{name} refers to a temporary copy"), note, "dcl.init.ref"))
    }

    fn sliced(&self) -> Option<Remark> {
        let is_copied = self.steps().find_map(Construction::of)?.transfer().is_some();
        self.steps().find(|step| is_copied && step.cast_kind().is_some_and(CastKind::is_to_base))?;
        let name = &self.name;
        let (element, base) = (self.spelled(&self.element_type), self.spelled(&self.ty));
        let note = format!(
            "`{name}` is an object of type `{base}`, so each pass copies only that part of the `{element}`, and virtual calls on it run `{base}`'s functions."
        );
        Some(self.about_copy(Rank::Surprising, format!("slices each {element} to {base}"), note, "class.copy.ctor"))
    }

    fn truncated(&self) -> Option<Remark> {
        self.steps().find(|step| step.casts(CastKind::FloatingToIntegral))?;
        let name = &self.name;
        let (element, target) = (self.spelled(&self.element_type), self.spelled(&self.ty));
        let note = format!(
            "Each pass initializes `{name}` from a `{element}`, and the conversion to `{target}` drops the fraction."
        );
        let remark =
            Remark::new(self.subject, Rank::Surprising).comment(format!("each {element} is truncated to {target}"));
        Some(remark.note(note, "conv.fpint").about(Decision::Conversion))
    }

    fn changed_copy(&self) -> Option<Remark> {
        // A copy of what cannot be changed is made on purpose.
        let change = self.change().filter(|_| self.is_plain_copy() && !self.element_type.cv().constant)?;
        let (changed, line) = (change.target_name(), self.cx.line(change.start()?));
        let name = &self.name;
        let holder = match Decomposition::of(self.node) {
            Some(_) => format!("`{name}` names the parts of a hidden object, copied from the element"),
            None => format!("`{name}` is a new variable in each pass, copied from the element"),
        };
        let by = self.traced().map_or(String::new(), |class| format!(" by `{class}`'s copy constructor"));
        let note = format!(
            "{holder}{by}, so changing `{changed}` on line {line} leaves the range as it was. With `&` it would reach the element."
        );
        Some(self.about_copy(Rank::Surprising, self.copy_comment(), note, "stmt.ranged"))
    }

    fn is_plain_copy(&self) -> bool {
        self.element.category() == Some(Category::Lvalue) && self.element_type.name() == self.ty.name()
    }

    fn traced(&self) -> Option<&'a str> {
        traced_class(self.ty.clone(), self.node).filter(|_| self.is_plain_copy()).map(|class| class.name())
    }

    fn copy_comment(&self) -> String {
        format!("{} is a copy of each element", self.name)
    }

    fn noticeable_copy(&self) -> Option<Remark> {
        let declared = format!("`{}` is not declared as a reference, so each pass", self.name);
        if let Some(class) = self.traced() {
            let note =
                format!("{declared} runs `{class}`'s copy constructor, and destroys the copy when the pass ends.");
            return Some(self.about_copy(Rank::Surprising, self.copy_comment(), note, "stmt.ranged"));
        }
        if self.is_plain_copy() && has_counted_owner(self.cx, &self.ty) {
            let note = format!("{declared} copies the `std::shared_ptr`, which adds one to its `use_count()`.");
            return Some(self.about_copy(Rank::Surprising, self.copy_comment(), note, "stmt.ranged"));
        }
        let is_moved_on =
            self.node.uses().any(|name| name.parent().and_then(Call::of).is_some_and(|call| call.name() == "move"));
        if !self.is_plain_copy() || is_moved_on || !is_costly(self.ty.clone(), self.node) {
            return None;
        }
        let note = format!("{declared} copies a whole `{}`. `const auto&` would not.", self.spelled(&self.ty));
        Some(self.about_copy(Rank::Selecting, self.copy_comment(), note, "stmt.ranged").making_point("costly copy"))
    }
}
