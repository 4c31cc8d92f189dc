//! What `explain` says of a structured binding: what its names really refer to.
//!
//! ```cpp
//! auto [x, y] = point;  // x and y name parts of a hidden copy
//! x = 5;
//! ```

use crate::base::span::Span;
use crate::base::word_list::is_among;
use crate::base::wording;
use crate::facts::{Binding, Call, Category, Construction, Decomposition, Kind, Node, RangeFor, Referent, Transfer};
use crate::rulekit::{Context, Decision, Rank, Remark, Remarks};
use crate::rules::helpers::changes::changing_uses;
use crate::rules::helpers::copying::traced_class;
use crate::rules::helpers::unanimous::remark_on_each;
use crate::syntax::{BindingSyntax, Run};
use crate::types::Type;

pub fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    remark_on_each(cx, Kind::DecompositionDecl, remarks, |node| {
        let Some(found) = Declaration::of(cx, node) else { return Vec::new() };
        let of_whole =
            [found.references(), found.hidden_copy(), found.gathered_copies(), found.swapped_names(), found.own_get()];
        let of_names = found
            .compiled
            .bindings()
            .flat_map(|name| [found.returned_copy(name), found.mutable_member(name), found.asked_type(name)]);
        of_whole.into_iter().chain(of_names).flatten().collect()
    });
}

struct Declaration<'a> {
    cx: &'a Context<'a>,
    written: BindingSyntax<'a>,
    compiled: Decomposition<'a>,
}

impl<'a> Declaration<'a> {
    fn of(cx: &'a Context<'a>, node: Node<'a>) -> Option<Declaration<'a>> {
        let list = cx.syntax.group(cx.syntax.token_at(node.name_offset()?))?;
        let written = cx.syntax.binding(list).filter(|written| written.names.iter().all(|name| !name.is_pack))?;
        Some(Declaration { cx, written, compiled: Decomposition::of(node)? })
    }

    fn subject(&self) -> Span {
        self.cx.syntax.span(self.written.list)
    }

    fn says(&self, specifier: &str) -> bool {
        self.cx.syntax.has_word(self.written.head, specifier)
    }

    fn is_reference(&self) -> bool {
        self.says("&") || self.says("&&")
    }

    fn specifiers(&self) -> String {
        self.cx.syntax.spelling(self.written.head)
    }

    /// Names that reach another object although the declaration seems to copy it, or to protect it.
    fn references(&self) -> Option<Remark> {
        let is_changed = |name: &Binding<'_>| changing_uses(name.node).next().is_some();
        let references: Vec<_> = self.compiled.bindings().filter(|name| name.is_reference()).collect();
        let defeats_const = self.says("const") && references.iter().any(is_changed);
        let defeats_copy =
            !self.is_reference() && (references.iter().any(is_changed) || self.later_change(&references).is_some());
        if !defeats_const && !defeats_copy {
            return None;
        }
        let names: Vec<_> = references.iter().map(|name| name.name()).collect();
        let (is, part) = if names.len() == 1 {
            ("is a reference", "a part that is a reference")
        } else {
            ("are references", "parts that are references")
        };
        let note = format!(
            "`{}` applies to the hidden object, not to the names. With {part}, {} still {} outside it{}.",
            self.specifiers(),
            wording::quoted(&names),
            if names.len() == 1 { "refers to an object" } else { "refer to objects" },
            if defeats_const { ", which the `const` does not reach" } else { "" }
        );
        let remark = Remark::new(self.subject(), Rank::Surprising).comment(format!("{} {is}", wording::listed(&names)));
        Some(remark.note(note, "dcl.struct.bind").about(Decision::Meaning))
    }

    /// The first later change to a variable that the initializer names, if one of some names is used after it.
    fn later_change(&self, names: &[Binding<'a>]) -> Option<Node<'a>> {
        let node = self.compiled.node;
        let mentioned =
            node.initializer()?.evaluated().filter(|part| part.is(Kind::DeclRefExpr)).filter_map(Node::target);
        let is_seen =
            |change: &Node<'_>| names.iter().flat_map(|name| name.node.uses()).any(|later| change.precedes(later));
        let mut changes = mentioned.filter(|variable| !variable.is_implicit()).flat_map(changing_uses);
        changes.find(|change| {
            node.precedes(*change) && !node.holds(*change) && change.function() == node.function() && is_seen(change)
        })
    }

    /// The range-for rule speaks for the variable of a loop.
    fn hidden_copy(&self) -> Option<Remark> {
        let node = self.compiled.node;
        if self.is_reference() || RangeFor::declaring(node).is_some() {
            return None;
        }
        let value = node.initializer()?.unwrapped();
        let source = match value.is(Kind::ArrayInitLoopExpr) {
            true => value.operand()?,
            false => {
                Construction::of(value)?.given_arguments().next().filter(|_| !value.is(Kind::CXXTemporaryObjectExpr))?
            }
        };
        let source = Some(source.bare()).filter(|source| source.category() == Some(Category::Lvalue))?;
        let copies: Vec<_> = self.compiled.bindings().filter(|name| !name.is_reference()).collect();
        let quoted = self.cx.syntax.quote(self.cx.syntax.span(self.written.source));
        let traced = traced_class(node.ty()?, node);
        let change = copies.iter().flat_map(|name| changing_uses(name.node)).next();
        let outside = self.later_change(&copies).filter(|change| change.target() == source.target());
        let consequence = match (change, outside) {
            (Some(change), _) => format!(
                " Changing `{}` on line {} leaves {quoted} as it was.",
                change.target_name(),
                self.cx.line(change.start()?)
            ),
            (None, Some(change)) => format!(" They do not see the change on line {}.", self.cx.line(change.start()?)),
            (None, None) => traced.map(|_| String::new())?,
        };
        let by = traced.map_or(String::new(), |class| format!(", which runs `{}`'s copy constructor", class.name()));
        let note = format!(
            "`{}` declares one hidden copy of all of {quoted}{by}, and the names refer to its parts.{consequence}",
            self.specifiers()
        );
        let subject = self.cx.syntax.span(Run::new(self.written.list.start, self.written.initializer.end));
        let remark = Remark::new(subject, Rank::Surprising).comment("names parts of a hidden copy");
        Some(remark.note(note, "dcl.struct.bind").about(Decision::Copy))
    }

    /// A name that is changed, and stands for a copy that `std::make_pair` or its kin made of a variable.
    fn gathered_copies(&self) -> Option<Remark> {
        let value = self.compiled.node.initializer()?.bare();
        let is_gathering = Call::of(value).is_some_and(|call| is_among("make_pair make_tuple", call.name()))
            || value.is(Kind::CXXTemporaryObjectExpr) && value.ty().is_some_and(|ty| is_among("pair tuple", ty.name()));
        let mut parts = self.compiled.bindings().zip(value.arguments().map(Node::bare)).filter(|_| is_gathering);
        let (name, variable) = parts.find(|(name, argument)| {
            let is_read_later = argument.target().is_some_and(|variable| {
                variable.uses().any(|later| changing_uses(name.node).any(|change| change.precedes(later)))
            });
            argument.is(Kind::DeclRefExpr) && !name.is_reference() && is_read_later
        })?;
        let (name, variable) = (name.name(), variable.target_name());
        let note = format!(
            "The hidden object holds a copy of `{variable}`, and `{name}` names that copy, so changing it leaves `{variable}` as it was. `std::tie` would hold references."
        );
        let remark =
            Remark::new(self.subject(), Rank::Surprising).comment(format!("{name} names a copy of {variable}"));
        Some(remark.note(note, "dcl.struct.bind").about(Decision::Copy))
    }

    /// A name that is spelled like another member than the one that it gets.
    fn swapped_names(&self) -> Option<Remark> {
        let members: Vec<_> =
            self.compiled.bindings().filter_map(|name| Some((name.name(), name.field()?.name()))).collect();
        let is_misleading =
            |&&(name, member): &&(&str, &str)| name != member && members.iter().any(|other| other.1 == name);
        let (name, member) = members.iter().find(is_misleading)?;
        let note = format!(
            "The names are matched with the members by position, not by spelling, so `{name}` is the member `{member}`."
        );
        let remark = Remark::new(self.subject(), Rank::Surprising).comment(format!("{name} names the member {member}"));
        Some(remark.note(note, "dcl.struct.bind"))
    }

    fn own_get(&self) -> Option<Remark> {
        let Referent::Got(Some(call)) = self.compiled.bindings().next()?.referent()? else { return None };
        let get = self.cx.name_function(call.function()?);
        let is_lvalue = self.compiled.node.ty().is_some_and(|ty| matches!(ty, Type::Reference { rvalue: false, .. }));
        let note = format!(
            "`std::tuple_size` knows the type, so its data members are not looked at. `{get}` is called here for each name in turn, with the hidden object as an {}, and not again when a name is used.",
            if is_lvalue { "lvalue" } else { "rvalue" }
        );
        let remark = Remark::new(self.subject(), Rank::Selecting).comment("calls get once for each name");
        Some(remark.note(note, "dcl.struct.bind").making_point(get))
    }

    /// A binding is no variable, so it is neither built in place of the result nor moved from, [class.copy.elision].
    fn returned_copy(&self, name: Binding<'a>) -> Option<Remark> {
        let is_copied_out = |named: &Node<'a>| {
            let copy = named.user().and_then(|(user, _)| Construction::of(user));
            let copy = copy.filter(|copy| copy.transfer() == Some(Transfer::Copy));
            copy.and_then(|copy| copy.node.user()).is_some_and(|(user, _)| user.is(Kind::ReturnStmt))
        };
        let returned = name.node.uses().find(is_copied_out).filter(|_| !self.is_reference() && !self.says("const"))?;
        let class = traced_class(returned.ty()?, returned)?;
        let note = format!(
            "`{}` names a part of the hidden object and is no local variable, so returning it neither elides nor moves: `{}`'s copy constructor runs.",
            name.name(),
            class.name()
        );
        let remark = Remark::new(returned.span()?, Rank::Surprising).comment("copied, not moved");
        Some(remark.note(note, "class.copy.elision").about(Decision::Copy))
    }

    /// `decltype` of a name ignores the `&` of the declaration, [dcl.type.decltype].
    fn asked_type(&self, name: Binding<'a>) -> Option<Remark> {
        let syntax = self.cx.syntax;
        let declared = syntax.lookup(syntax.token_at(name.node.name_offset()?));
        let declared = declared.filter(|_| self.is_reference() && !name.is_reference())?;
        let asked = syntax.uses_of(declared, syntax.run(declared.scope)).find_map(|at| syntax.decltype_of(at))?;
        let ty = self.cx.spell(name.value()?, declared.name.start)?;
        let name = name.name();
        let note = format!(
            "The `&` of `{}` applies to the hidden object. `decltype` of a binding is the type of the part that it names, here `{ty}`, and no reference.",
            self.specifiers()
        );
        let remark = Remark::new(syntax.span(asked), Rank::Surprising).comment(format!("decltype({name}) is {ty}"));
        Some(remark.note(note, "dcl.type.decltype").about(Decision::Meaning).making_point("decltype"))
    }

    fn mutable_member(&self, name: Binding<'a>) -> Option<Remark> {
        let member = name.field().filter(|_| self.says("const") && !name.is_reference())?;
        let is_writable = !name.value()?.ty()?.cv().constant;
        changing_uses(name.node).next().filter(|_| is_writable)?;
        let note = format!(
            "The `const` applies to the hidden object, and does not reach its `mutable` member `{}`.",
            member.name()
        );
        let remark = Remark::new(self.subject(), Rank::Surprising).comment(format!("{} is not const", name.name()));
        Some(remark.note(note, "dcl.struct.bind"))
    }
}
