//! The calls that are bound at run time, by the class of the object.
//!
//! ```cpp
//! alarm.ring();  // runs FireAlarm::ring(int) with volume = 3
//! ```

use super::Scene;
use super::calls::MemberCall;
use super::wording::either;
use crate::base::wording::capitalized;
use crate::facts::{DynamicObject, DynamicObjects, Function, Kind, Stage, namesakes};
use crate::rulekit::{Rank, Remark};

pub fn remark<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Option<Remark> {
    let Some(referents) = &call.referents else { return Some(on_unknown_object(scene, call)) };
    let mut runners = Vec::new();
    for object in &referents.objects {
        let Some(runner) = scene.hierarchy.final_overrider(object.class, call.named) else {
            return Some(on_unknown_object(scene, call));
        };
        if !runners.contains(&runner) {
            runners.push(runner);
        }
    }
    let mut unfinished = referents.objects.iter().filter(|object| object.stage != Stage::Complete);
    let in_special_member =
        unfinished.find_map(|&object| on_unfinished_object(scene, call, object, runners.len() == 1));
    in_special_member
        .or_else(|| with_foreign_default(scene, call, &runners, true))
        .or_else(|| Some(on_known_objects(scene, call, referents, &runners)))
}

/// None if the stage of the object makes no difference.
fn on_unfinished_object<'a>(
    scene: &Scene<'a>,
    call: &MemberCall<'a>,
    object: DynamicObject<'a>,
    is_only_runner: bool,
) -> Option<Remark> {
    let runner = scene.hierarchy.final_overrider(object.class, call.named)?;
    let callee = scene.function(runner);
    let class = scene.class(object.class);
    let (member, tense) = match object.stage {
        Stage::Constructing => ("constructor", "not yet"),
        _ => ("destructor", "no longer"),
    };
    let while_running = format!("While the {member} of `{class}` runs, the object is");
    if runner.node.is_pure_virtual() {
        let note = format!(
            "{while_running} only {}, in which `{callee}` is pure virtual. Calling it then is undefined behaviour.",
            scene.a(object.class)
        );
        return Some(
            call.remark(Rank::Hazard, format!("pure virtual call in a {member}")).note(note, "class.abstract"),
        );
    }
    let (heir, passed_over) = scene.hierarchy.descendants(object.class).find_map(|heir| {
        let overrider = scene.hierarchy.final_overrider(heir, call.named).filter(|&other| other != runner)?;
        Some((heir, overrider))
    })?;
    let note = format!(
        "{while_running} {tense} {}, so the virtual call runs `{callee}` and not `{}`.",
        scene.a(heir),
        scene.function(passed_over)
    );
    let comment = match is_only_runner {
        true => format!("in a {member}: calls {callee}"),
        false => format!("calls {callee} from the {member}"),
    };
    Some(call.remark(Rank::Surprising, comment).note(note, "class.cdtor"))
}

/// A call whose default argument is not the one that an overrider declares.
fn with_foreign_default<'a>(
    scene: &Scene<'a>,
    call: &MemberCall<'a>,
    runners: &[Function<'a>],
    is_known: bool,
) -> Option<Remark> {
    let default_of = |function: Function<'a>, position: usize| {
        let parameter = function.parameters().nth(position)?;
        Some((parameter.name(), scene.cx.quote(parameter.initializer()?)?))
    };
    let mut defaulted = call.call.arguments().enumerate().filter(|(_, argument)| argument.is(Kind::CXXDefaultArgExpr));
    let (runner, parameter, used, unused) = defaulted.find_map(|(position, _)| {
        let (_, used) = default_of(call.named, position)?;
        runners.iter().find_map(|&runner| {
            let (parameter, unused) = default_of(runner, position).filter(|(_, own)| *own != used)?;
            Some((runner, parameter, used, unused))
        })
    })?;
    let callee = scene.function(runner);
    let argument = if parameter.is_empty() { used.to_owned() } else { format!("{parameter} = {used}") };
    let (comment, opening) = match is_known && runners.len() == 1 {
        true => (format!("runs {callee} with {argument}"), format!("The object's class selects `{callee}`, but")),
        false => (format!("any overrider gets {argument}"), format!("Even where `{callee}` runs,")),
    };
    let note = format!(
        "{opening} the default argument comes from the static type `{}`: it is `{used}`, not `{unused}`.",
        scene.class(call.static_class)
    );
    Some(call.remark(Rank::Surprising, comment).note(note, "dcl.fct.default"))
}

fn on_known_objects<'a>(
    scene: &Scene<'a>,
    call: &MemberCall<'a>,
    referents: &DynamicObjects<'a>,
    runners: &[Function<'a>],
) -> Remark {
    let named = scene.function(call.named);
    let identity = scene.identify(call.object, referents);
    let names: Vec<_> = runners.iter().map(|&runner| scene.function(runner)).collect();
    let &[runner] = runners else {
        let quoted = names.iter().map(|name| format!("`{name}`")).collect();
        let note = format!("`{named}` is virtual, and {identity}, so the object's class selects {}.", either(quoted));
        return call.remark(Rank::Selecting, run_time_comment(names)).note(note, "class.virtual").making_point(named);
    };
    let callee = scene.function(runner);
    let comment = format!("virtual: runs {callee}");
    if runner == call.named {
        return not_overridden(scene, call, referents, comment);
    }
    let note = format!("`{named}` is virtual, and {identity}, so its overrider `{callee}` runs.");
    match twist(scene, call, runner) {
        Some(twist) => call.remark(Rank::Surprising, comment).note(format!("{note} {twist}"), "class.virtual"),
        None => call.remark(Rank::Selecting, comment).note(note, "class.virtual").making_point(named),
    }
}

fn not_overridden<'a>(
    scene: &Scene<'a>,
    call: &MemberCall<'a>,
    referents: &DynamicObjects<'a>,
    comment: String,
) -> Remark {
    let hierarchy = scene.hierarchy;
    let named = scene.function(call.named);
    let identity = capitalized(&scene.identify(call.object, referents));
    let classes = referents.objects.iter().flat_map(|object| hierarchy.with_ancestors(object.class));
    let mut below = classes.filter(|&class| hierarchy.derives(class, call.static_class));
    let near_miss = below.find_map(|class| namesakes(class, call.named).find(|other| !other.node.is_implicit()));
    if let Some(near_miss) = near_miss {
        let other = scene.function(near_miss);
        let note = format!("{identity}, but `{other}` does not override `{named}`, so that runs.");
        return call.remark(Rank::Selecting, comment).note(note, "class.virtual").making_point(format!("miss {other}"));
    }
    let rank = if hierarchy.overriders(call.named).is_empty() { Rank::Routine } else { Rank::Selecting };
    let is_just_the_base = referents.objects.iter().all(|object| Some(object.class) == call.named.class());
    let note = match is_just_the_base {
        true => format!("{identity} and nothing more, so `{named}` runs and no overrider."),
        false => format!("{identity}, in which nothing overrides `{named}`."),
    };
    call.remark(rank, comment).note(note, "class.virtual").making_point(format!("itself {named}"))
}

/// Why a reader might not expect the overrider to run, or to run as it does.
fn twist<'a>(scene: &Scene<'a>, call: &MemberCall<'a>, runner: Function<'a>) -> Option<String> {
    let named = scene.function(call.named);
    let class = runner.class()?;
    if call.is_through_member_pointer {
        return Some("A pointer to a virtual member still makes a virtual call.".to_owned());
    }
    if call.named.node.is_public_member() && !runner.node.is_public_member() {
        return Some(format!("That it is not public does not matter: access is checked on `{named}`."));
    }
    if !scene.hierarchy.is_or_derives(class, call.static_class) && !scene.hierarchy.derives(call.static_class, class) {
        let (sibling, own) = (scene.class(class), scene.class(call.static_class));
        return Some(format!("`{sibling}` is no relative of `{own}`, but they share a virtual base."));
    }
    let says_virtual = call.named.node.is_overridable();
    let inherited = scene.hierarchy.overridden(call.named).next().filter(|_| !says_virtual)?;
    Some(format!("`{named}` is virtual without saying so, because it overrides `{}`.", scene.function(inherited)))
}

fn on_unknown_object<'a>(scene: &Scene<'a>, call: &MemberCall<'a>) -> Remark {
    let hierarchy = scene.hierarchy;
    let named = scene.function(call.named);
    let may_run = |overrider: &Function<'a>| {
        let mut classes = hierarchy.descendants(call.static_class);
        let has_it = |class| overrider.class().is_some_and(|declaring| hierarchy.is_or_derives(class, declaring));
        !overrider.node.is_pure_virtual() && classes.any(has_it)
    };
    let overriders: Vec<_> = hierarchy.overriders(call.named).into_iter().filter(may_run).collect();
    if let Some(remark) = with_foreign_default(scene, call, &overriders, false) {
        return remark;
    }
    let comment = "virtual: chosen at run time".to_owned();
    let opening = format!("`{named}` is virtual, so the class of the object decides at run time");
    if overriders.is_empty() {
        return call.remark(Rank::Routine, comment).note(format!("{opening}."), "class.virtual").making_point("any");
    }
    let rivals = overriders.iter().map(|&overrider| format!("`{}`", scene.function(overrider))).collect();
    let note = format!("{opening} whether {} runs in its place.", either(rivals));
    call.remark(Rank::Selecting, comment).note(note, "class.virtual").making_point(named)
}

fn run_time_comment(names: Vec<String>) -> String {
    const LONGEST: usize = 60;
    let listed = format!("virtual: runs {}", either(names));
    if listed.len() <= LONGEST { listed } else { "virtual: chosen at run time".to_owned() }
}
