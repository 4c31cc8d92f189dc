//! Copy and move constructors, and why it is the one and not the other: [class.copy.ctor], [class.copy.elision].

use super::destination::{self, Destination};
use super::{elision, remark_at};
use crate::base::span::Span;
use crate::base::wording;
use crate::facts::{Category, Class, Construction, Function, Initializer, Kind, Lambda, Node, Special, Transfer};
use crate::rulekit::{Decision, Rank, Remark};
use crate::rules::helpers::program::{Program, library_call, rank_if};
use crate::types::Type;

struct Copying<'p, 'a> {
    program: &'p Program<'p, 'a>,
    construction: Construction<'a>,
    /// The argument as written.
    source: Node<'a>,
    destination: Destination<'a>,
    class_name: String,
    /// `Selecting` if code of the author's runs.
    rank: Rank,
}

pub fn remark<'a>(program: &Program<'_, 'a>, construction: Construction<'a>) -> Option<Remark> {
    let transfer = construction.transfer()?;
    let is_own = |found: Function<'a>| !found.node.has_default_body() || program.is_noticeable(found);
    let copying = Copying {
        program,
        construction,
        source: construction.arguments().next()?.bare(),
        destination: destination::of(construction.node),
        class_name: program.type_name(construction.node)?,
        rank: rank_if(construction.constructor().is_some_and(is_own), Rank::Selecting),
    };
    if construction.class_type()?.has_closure() {
        return None;
    }
    let remark = elision::of_named_result(program, construction).or_else(|| match transfer {
        Transfer::Copy => copying.failed_move().or_else(|| copying.shallow()).or_else(|| copying.copy()),
        Transfer::Move => copying.copying_move().or_else(|| copying.moved()),
    });
    Some(remark?.about(Decision::Copy))
}

/// The first capture whose copy runs code of the author's. An init-capture is an ordinary initialization.
pub fn of_capture<'a>(program: &Program<'_, 'a>, lambda: Lambda<'a>) -> Option<Remark> {
    let implicit = lambda.captures().filter(|capture| capture.value.is_synthetic());
    let mut copies =
        implicit.filter_map(|capture| Some((capture.source_name()?, Construction::of(capture.value.unwrapped())?)));
    let (name, _) = copies.find(|(_, copy)| copy.constructor().is_some_and(|found| program.is_noticeable(found)))?;
    let note = format!("The closure's own `{name}` is copied when the lambda is evaluated, and not when it is called.");
    let start = lambda.node.cover()?.start;
    let introducer = Span::new(start, lambda.body()?.start()?);
    let remark = Remark::new(introducer, Rank::Selecting).comment(format!("copy constructor: captures {name}"));
    Some(remark.note(note, "expr.prim.lambda.capture").making_point("capture").about(Decision::Copy))
}

impl<'a> Copying<'_, 'a> {
    fn say(&self, rank: Rank, comment: &str) -> Option<Remark> {
        Some(remark_at(self.construction.node, rank)?.comment(comment))
    }

    fn source_name(&self) -> String {
        self.program.mention(self.source, "the source")
    }

    /// Whether it is a local object that `return` or `throw` names.
    fn is_local_leaving(&self) -> bool {
        let is_object =
            |variable: Node<'_>| variable.is_automatic() && variable.ty().is_some_and(|ty| !ty.is_reference());
        let is_local = self.source.is(Kind::DeclRefExpr) && self.source.target().is_some_and(is_object);
        let is_own = self.source.target().is_some_and(|variable| variable.function() == self.source.function());
        is_local && is_own && matches!(self.destination, Destination::Result | Destination::Exception)
    }

    fn failed_move(&self) -> Option<Remark> {
        let is_asked_for = self.source.category() == Some(Category::Xvalue);
        if self.source.category() == Some(Category::Lvalue) && !self.is_local_leaving() {
            return None;
        }
        let class = self.construction.class();
        let reason = why_not_moved(self.program, class, self.source, Special::MoveConstructor)?;
        let matters = is_asked_for && !class.is_some_and(Class::is_trivially_copyable);
        let rank = if matters { Rank::Surprising } else { self.rank };
        Some(self.say(rank, "copy constructor: nothing is moved")?.note(reason, "class.copy.ctor"))
    }

    fn shallow(&self) -> Option<Remark> {
        let pointer = owned_pointer(self.program, self.construction.constructor()?)?;
        let class = &self.class_name;
        let note = format!(
            "The compiler's copy constructor of `{class}` copies the pointer `{pointer}`, and not what it points to. \
             Both objects then hold one address, which the destructor deletes."
        );
        let remark = self.say(Rank::Hazard, &format!("copy constructor: both share one {pointer}"))?;
        Some(remark.note(note, "class.copy.ctor"))
    }

    fn copy(&self) -> Option<Remark> {
        let source = self.source_name();
        if is_named_rvalue_reference(self.source) {
            let note = format!(
                "{source} is declared as an rvalue reference, but it has a name and so is an lvalue. Without \
                 `std::move` it is copied."
            );
            let matters = !self.construction.class().is_some_and(Class::is_trivially_copyable);
            let remark = self.say(rank_if(matters, Rank::Surprising), "copy constructor: a name is an lvalue")?;
            return Some(remark.note(note, "basic.lval").making_point("named rvalue reference"));
        }
        let (how, why, clause) = match self.destination {
            Destination::Variable(variable) if variable.is_copy_initialized() => (
                ", not operator=",
                format!(
                    "The `=` in the declaration of `{}` is initialization, not assignment: it calls the copy \
                     constructor, and never `operator=`.",
                    variable.name()
                ),
                "dcl.init",
            ),
            Destination::Parameter(_) => (
                ": passed by value",
                format!("The parameter is a separate `{}`, which is copied from the lvalue {source}.", self.class_name),
                "expr.call",
            ),
            Destination::Result if self.construction.node.is_list_initialization() => (
                ": braces prevent the move",
                format!("Only a `return` of a bare name moves or elides. In braces {source} is an ordinary lvalue."),
                "class.copy.elision",
            ),
            Destination::Result => (
                ": the result is a copy",
                format!("Only a local object returned by its name is moved or elided, so {source} is copied."),
                "class.copy.elision",
            ),
            Destination::Exception => (
                ": a copy is thrown",
                format!("`throw` makes an exception object of its own, as a copy of {source}."),
                "except.throw",
            ),
            Destination::ListElement => (
                ": into the list",
                format!("A `std::initializer_list` refers to an array of its own, into which {source} is copied."),
                "dcl.init.list",
            ),
            Destination::Conditional => (
                ", if this branch is taken",
                format!("This `?:` gives a new object and not a reference, so it copies {source}."),
                "expr.cond",
            ),
            Destination::Capture => {
                (": into the closure", format!("The closure holds a copy of {source}."), "expr.prim.lambda.capture")
            }
            _ => return self.say(self.rank, "copy constructor"),
        };
        Some(self.say(self.rank, &format!("copy constructor{how}"))?.note(why, clause).making_point(how))
    }

    /// A defaulted move constructor that has to copy a base or member.
    fn copying_move(&self) -> Option<Remark> {
        let constructor = self.construction.constructor().filter(|found| found.node.has_default_body())?;
        let (part, reason) =
            Initializer::all_of(self.program.calls.definition(constructor)?).find_map(|initializer| {
                let copy = Construction::of(initializer.value.unwrapped())?;
                if copy.transfer()? != Transfer::Copy || copy.class().is_some_and(Class::is_trivially_copyable) {
                    return None;
                }
                let ty = self.program.type_name(copy.node)?;
                let part = initializer.member().map_or(ty.clone(), |member| member.name().to_owned());
                let is_const = initializer.member().and_then(Node::ty).is_some_and(|member| member.cv().constant);
                let reason =
                    if is_const { "it is `const`".to_owned() } else { format!("`{ty}` has no move constructor") };
                (is_const || copy.class().is_some_and(lacks_move_constructor)).then_some((part, reason))
            })?;
        let note = format!(
            "The compiler's move constructor of `{}` moves part by part, and has to copy `{part}`: {reason}.",
            self.class_name
        );
        let rank = if self.source.category() == Some(Category::Xvalue) { Rank::Surprising } else { self.rank };
        Some(self.say(rank, &format!("move constructor, which copies {part}"))?.note(note, "class.copy.ctor"))
    }

    fn moved(&self) -> Option<Remark> {
        let source = self.source_name();
        if self.is_local_leaving() {
            let variable = self.source.target()?;
            let elision = match self.destination {
                _ if variable.is(Kind::ParmVarDecl) => "The move from a parameter is never elided",
                Destination::Exception => "Clang does not build it in the place of the exception",
                _ => "Clang does not build it in the place of the result here",
            };
            let note = format!("{source} is a local that is about to end, so it is treated as an rvalue. {elision}.");
            let remark = self.say(self.rank, "move constructor: moved implicitly")?;
            return Some(remark.note(note, "class.copy.elision").making_point("implicit move"));
        }
        let moved = library_call(self.source, &["move"]).and_then(|call| call.arguments().next()).map(Node::bare);
        let is_elidable = |moved: Node<'a>| {
            let is_local = |found: Node<'a>| found.is(Kind::VarDecl) && found.is_automatic();
            let is_same_type = moved.target().and_then(Node::ty) == self.construction.class_type();
            moved.category() == Some(Category::Prvalue)
                || self.destination == Destination::Result && moved.target().is_some_and(is_local) && is_same_type
        };
        if let Some(moved) = moved.filter(|&moved| is_elidable(moved)) {
            let note = format!(
                "{source} is a reference, so the move constructor has to run. Without `std::move`, {} could be built \
                 in place.",
                self.program.mention(moved, "the object")
            );
            let rank = rank_if(self.rank > Rank::Routine, Rank::Surprising);
            return Some(
                self.say(rank, "move constructor: std::move prevents elision")?.note(note, "class.copy.elision"),
            );
        }
        let note = format!("{source} is an rvalue, so the `{}` is moved from it.", self.class_name);
        Some(self.say(self.rank, "move constructor")?.note(note, "class.copy.ctor").making_point("move"))
    }
}

pub fn is_named_rvalue_reference(source: Node<'_>) -> bool {
    let declared = source.target().filter(|_| source.is(Kind::DeclRefExpr)).and_then(Node::ty);
    matches!(declared, Some(Type::Reference { rvalue: true, to }) if !to.cv().constant)
}

fn lacks_move_constructor(class: Class<'_>) -> bool {
    class.node.summary(Special::MoveConstructor).is_some_and(|summary| !summary.exists)
}

/// Why an rvalue did not go to `wanted`, which is the move constructor or the move assignment.
pub fn why_not_moved<'a>(
    program: &Program<'_, 'a>,
    class: Option<Class<'a>>,
    source: Node<'a>,
    wanted: Special,
) -> Option<String> {
    let name = class.map_or_else(|| program.type_name(source), |class| Some(class.name().to_owned()))?;
    let noun = wanted.noun();
    if let Some(class) = class.filter(|class| class.node.summary(wanted).is_some_and(|summary| !summary.exists)) {
        let causes = Special::ALL.into_iter().filter(|&special| class.declares(special));
        let causes: Vec<_> = causes.map(|special| format!("a {}", special.noun())).collect();
        let causes = wording::listed(&causes);
        return Some(format!("`{name}` declares {causes}, so it has no {noun}, and the rvalue is copied."));
    }
    if source.ty()?.cv().constant {
        let source = program.mention(source, "The source");
        return Some(format!(
            "{source} is an rvalue of type `const {name}`, which `{name}&&` cannot bind, so it is copied."
        ));
    }
    class?.special_member(wanted).filter(|member| member.node.is_defined_as_deleted())?;
    Some(format!("The defaulted {noun} of `{name}` is deleted, because a part cannot be moved, and so it is ignored."))
}

/// For a copy that the compiler writes, a pointer member that the destructor always deletes.
pub fn owned_pointer<'a>(program: &Program<'_, 'a>, copy: Function<'a>) -> Option<&'a str> {
    let class = copy.class().filter(|_| copy.node.has_default_body())?;
    let body = program.calls.definition(class.special_member(Special::Destructor)?)?.node.body()?;
    let mut deleted = body.children_of(Kind::CXXDeleteExpr).filter_map(|deletion| deletion.operand()?.bare().target());
    deleted.find(|member| member.is(Kind::FieldDecl)).map(Node::name)
}
