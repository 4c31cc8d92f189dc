//! A constructor's whole initializer list, in its real order: [class.base.init].

use super::aggregates::with_value;
use super::virtual_bases::{builds_whole_object, class_that_names};
use crate::base::wording;
use crate::facts::{Call, Class, Function, Initializer, Kind, Node, Origin, Special, Subobject};
use crate::rulekit::{Decision, Rank, Remark, Side};
use crate::rules::helpers::program::{Program, changed_variable, in_turn};
use crate::rules::helpers::unset::{is_read, without_initializer};

/// A longer list gets a line for each step.
const LONGEST_LINE: usize = 66;
/// Comparing initializers in pairs stops there.
const MOST_STEPS: usize = 40;

struct Sequence<'p, 'a> {
    program: &'p Program<'p, 'a>,
    constructor: Function<'a>,
    class: Class<'a>,
    steps: Vec<Initializer<'a>>,
}

/// What is worth saying about a list.
struct Point {
    rank: Rank,
    note: String,
    decision: Decision,
}

pub fn remark<'a>(program: &Program<'_, 'a>, constructor: Function<'a>) -> Option<Remark> {
    let node = constructor.node;
    let is_defined = program.calls.definition(constructor) == Some(constructor);
    if !node.is(Kind::CXXConstructorDecl) || !is_defined || node.has_default_body() {
        return None;
    }
    let steps: Vec<_> = Initializer::all_of(constructor).collect();
    let sequence = Sequence { program, constructor, class: constructor.class()?, steps };
    if sequence.steps.is_empty() || sequence.steps.len() > MOST_STEPS {
        return None;
    }
    let is_as_written =
        matches!(&sequence.steps[..], [only] if only.origin == Origin::Written && only.member().is_some());
    if is_as_written
        && !sequence.steps[0].member()?.has_default_member_initializer()
        && sequence.class.fields().count() == 1
    {
        return None;
    }
    let point = (sequence.early_read())
        .or_else(|| sequence.forgotten_in_copy())
        .or_else(|| sequence.reordered())
        .or_else(|| sequence.remote_virtual_base())
        .or_else(|| sequence.delegation())
        .or_else(|| sequence.overridden_default())
        .or_else(|| sequence.assigned_after_construction());
    // The subject is the name alone, so that it does not swallow what other rules say about the body.
    let syntax = program.cx.syntax;
    let subject = syntax.token_span(syntax.token_at(node.name_offset().filter(|_| !node.in_macro())?));
    let remark = Remark::new(subject, point.as_ref().map_or(Rank::Routine, |point| point.rank));
    let remark = remark.lines(Side::Beside, sequence.lines());
    Some(match point {
        Some(point) => remark.note(point.note, "class.base.init").about(point.decision),
        None => remark,
    })
}

/// A default member initializer that reads a later member, in a class whose default constructor nobody wrote.
pub fn of_defaulted<'a>(program: &Program<'_, 'a>, class: Class<'a>) -> Option<Remark> {
    let constructor = program.calls.definition(class.special_member(Special::DefaultConstructor)?)?;
    let steps = Initializer::all_of(constructor).take(MOST_STEPS).collect();
    let sequence = Sequence { program, constructor, class, steps };
    let (step, member) = sequence.first_early_read().filter(|_| constructor.node.has_default_body())?;
    let note = format!(
        "Members are initialized in the order of their declaration, so `{}` reads `{}` before that is initialized.",
        sequence.name(step),
        member.name()
    );
    let remark = super::remark_at(step.value, Rank::Hazard)?.comment(format!("{} has no value yet", member.name()));
    Some(remark.note(note, "class.base.init").about(Decision::Order))
}

impl<'a> Sequence<'_, 'a> {
    fn name(&self, step: &Initializer<'a>) -> String {
        match &step.subobject {
            Subobject::Member(member) => member.name().to_owned(),
            Subobject::Base { ty, .. } => self.program.cx.name_type(ty, self.constructor.node),
            Subobject::Whole => self.class.name().to_owned(),
        }
    }

    fn called(&self, step: &Initializer<'a>) -> Option<String> {
        Some(self.program.cx.name_function(self.program.calls.callee(step.value.unwrapped())?))
    }

    fn describe(&self, step: &Initializer<'a>) -> String {
        let name = self.name(step);
        match (&step.subobject, step.origin) {
            (Subobject::Member(_), Origin::Written) => name,
            (Subobject::Member(_), Origin::DefaultMemberInitializer) => with_value(self.program, &name, step.value),
            (Subobject::Member(_), Origin::Implicit) => format!("{name}() implicitly"),
            (subobject, origin) => {
                let is_virtual = matches!(subobject, Subobject::Base { is_virtual: true, .. });
                let called = self.called(step).unwrap_or(if origin == Origin::Implicit { name + "()" } else { name });
                let how = if origin == Origin::Implicit { " implicitly" } else { "" };
                format!("{}{called}{how}", if is_virtual { "virtual " } else { "" })
            }
        }
    }

    fn lines(&self) -> Vec<String> {
        let steps: Vec<_> = self.steps.iter().map(|step| self.describe(step)).collect();
        let verb = if self.steps[0].subobject == Subobject::Whole { "first runs all of" } else { "initializes" };
        let line = format!("{verb} {}", in_turn(&steps));
        let mut lines = match line.len() <= LONGEST_LINE {
            true => vec![line],
            false => ["initializes, in this order:".to_owned()]
                .into_iter()
                .chain(steps.iter().map(|step| format!("  {step}")))
                .collect(),
        };
        let unset: Vec<_> = without_initializer(self.class, self.constructor).into_iter().map(Node::name).collect();
        lines.extend((!unset.is_empty()).then(|| format!("no initializer for {}", wording::listed(&unset))));
        lines
    }

    /// The members of this object that an initializer names.
    fn accesses(&self, step: &Initializer<'a>) -> impl Iterator<Item = (Node<'a>, Node<'a>)> + use<'a> {
        let is_own = |access: &Node<'a>| access.operand().is_some_and(|object| object.bare().is(Kind::CXXThisExpr));
        let accesses = step.value.evaluated().filter(|part| part.is(Kind::MemberExpr)).filter(is_own);
        accesses.filter_map(|access| Some((access, access.target().filter(|member| member.is(Kind::FieldDecl))?)))
    }

    /// An initializer, and the member that it uses before that has had its turn.
    fn first_early_read(&self) -> Option<(&Initializer<'a>, Node<'a>)> {
        self.steps.iter().enumerate().find_map(|(position, step)| {
            let is_later = |member| self.steps[position + 1..].iter().any(|later| later.member() == Some(member));
            let is_called_on = |access: Node<'a>| {
                access.user().is_some_and(|(user, _)| user.is(Kind::MemberExpr) && user.target().is_none())
            };
            let mut accesses = self.accesses(step);
            let (_, member) =
                accesses.find(|&(access, member)| is_later(member) && (is_read(access) || is_called_on(access)))?;
            Some((step, member))
        })
    }

    fn early_read(&self) -> Option<Point> {
        let (step, member) = self.first_early_read()?;
        let order = match step.member() {
            Some(_) => "Members are initialized in the order of their declaration, not of the list",
            None => "Bases are initialized before members",
        };
        let note = format!("{order}, so `{}` reads `{}` before that is initialized.", self.name(step), member.name());
        Some(Point { rank: Rank::Hazard, note, decision: Decision::Order })
    }

    /// A copy or move constructor that says nothing of a base or member.
    fn forgotten_in_copy(&self) -> Option<Point> {
        let (kind, done) = match self.class.role_of(self.constructor.first_declaration())? {
            Special::CopyConstructor => ("copy", "copied"),
            Special::MoveConstructor => ("move", "moved"),
            _ => return None,
        };
        let body = self.constructor.node.body()?;
        let callers = self.program.calls.callers(self.constructor);
        let is_only_for_bases = !callers.is_empty() && !callers.iter().any(|&caller| builds_whole_object(caller));
        let is_set_later = |member| body.subtree().any(|part| part.target() == Some(member));
        let step =
            self.steps.iter().filter(|step| step.origin != Origin::Written).find(|step| match step.subobject {
                Subobject::Member(member) => !is_set_later(member) && self.program.leaves_a_trace(step.value),
                Subobject::Base { is_virtual: true, .. } if is_only_for_bases => false,
                Subobject::Base { class, .. } => {
                    self.program.leaves_a_trace(step.value)
                        || class.is_some_and(|class| !class.is_empty() && class.fields().next().is_some())
                }
                Subobject::Whole => false,
            })?;
        let instead = match step.origin {
            Origin::DefaultMemberInitializer => "gets its default member initializer".to_owned(),
            _ => format!("is built by `{}`", self.called(step)?),
        };
        let note = format!(
            "The {kind} constructor of `{}` has no initializer for `{}`, which therefore {instead} and is not {done}.",
            self.class.name(),
            self.name(step)
        );
        Some(Point { rank: Rank::Surprising, note, decision: Decision::Copy })
    }

    /// Two initializers that run in the opposite order to their text, where that shows.
    fn reordered(&self) -> Option<Point> {
        let acts = |step: &Initializer<'a>| {
            let changes = |part: Node<'a>| changed_variable(part).is_some() || matches!(part.operator(), "++" | "--");
            self.program.leaves_a_trace(step.value) || step.value.evaluated().any(changes)
        };
        let uses = |step: &Initializer<'a>, other: &Initializer<'a>| {
            self.accesses(step).any(|(_, member)| Some(member) == other.member())
        };
        let written: Vec<_> =
            self.steps.iter().filter(|step| step.origin == Origin::Written && step.value.start().is_some()).collect();
        let (first, second) = written.iter().enumerate().find_map(|(position, &first)| {
            let mut overtaken =
                written[position + 1..].iter().filter(|second| second.value.start() < first.value.start());
            overtaken.find(|second| acts(first) || acts(second) || uses(second, first)).map(|&second| (first, second))
        })?;
        let order = match (&first.subobject, &second.subobject) {
            (Subobject::Member(_), _) => "members follow the order of their declaration in the class",
            (_, Subobject::Member(_)) => "bases come before members",
            (Subobject::Base { is_virtual: true, .. }, Subobject::Base { is_virtual: false, .. }) => {
                "virtual bases come first"
            }
            _ => "bases follow the order of the class's list of bases",
        };
        let note = format!(
            "`{}` is initialized before `{}`: {order}. The order of the initializer list does not count.",
            self.name(first),
            self.name(second)
        );
        Some(Point { rank: Rank::Surprising, note, decision: Decision::Order })
    }

    /// A virtual base that this constructor builds although a class in between has an initializer for it.
    fn remote_virtual_base(&self) -> Option<Point> {
        self.program.calls.callers(self.constructor).iter().find(|&&caller| builds_whole_object(caller))?;
        let (step, skipper) = self.steps.iter().find_map(|step| {
            let Subobject::Base { is_virtual: true, .. } = step.subobject else { return None };
            Some((step, class_that_names(self.program, &self.steps, &step.subobject)?))
        })?;
        let class = self.class.name();
        let note = format!(
            "The most derived class constructs a virtual base: `{class}` itself calls `{}`, and the initializer that \
             `{skipper}` has for `{}` is skipped.",
            self.called(step)?,
            self.name(step)
        );
        Some(Point { rank: Rank::Surprising, note, decision: Decision::Order })
    }

    fn delegation(&self) -> Option<Point> {
        let step = self.steps.first().filter(|step| step.subobject == Subobject::Whole)?;
        let note = format!(
            "This constructor delegates: `{}` runs to the end of its body, and only then does this body start.",
            self.called(step)?
        );
        self.program.leaves_a_trace(step.value).then_some(Point {
            rank: Rank::Selecting,
            note,
            decision: Decision::Order,
        })
    }

    fn overridden_default(&self) -> Option<Point> {
        let written = self.steps.iter().filter(|step| step.origin == Origin::Written).filter_map(Initializer::member);
        let mut overridden = written.filter_map(|member| Some((member, member.default_member_initializer()?)));
        let feeds_a_default = |member| {
            let mut defaults = self.steps.iter().filter(|step| step.origin == Origin::DefaultMemberInitializer);
            defaults.any(|step| self.accesses(step).any(|(_, used)| used == member))
        };
        let (member, _) =
            overridden.find(|&(member, default)| self.program.leaves_a_trace(default) || feeds_a_default(member))?;
        let note =
            format!("The list names `{}`, so its default member initializer is not evaluated at all.", member.name());
        Some(Point { rank: Rank::Surprising, note, decision: Decision::Value })
    }

    fn assigned_after_construction(&self) -> Option<Point> {
        let body = self.constructor.node.body()?;
        let assignments = body.evaluated().filter_map(Call::of).filter(|call| call.name() == "operator=");
        let assigned: Vec<_> = assignments.filter_map(|call| call.object()?.bare().target()).collect();
        let step = self.steps.iter().find(|step| {
            let is_assigned = step.member().is_some_and(|member| assigned.contains(&member));
            step.origin == Origin::Implicit && is_assigned && self.program.leaves_a_trace(step.value)
        })?;
        let note = format!(
            "`{}` is not in the initializer list, so `{}` builds it before the body starts. The body then assigns to it.",
            self.name(step),
            self.called(step)?
        );
        Some(Point { rank: Rank::Surprising, note, decision: Decision::Order })
    }
}
