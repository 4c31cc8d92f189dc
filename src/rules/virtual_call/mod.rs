//! Which function a call on a class with bases runs, and when that is decided.
//!
//! ```cpp
//! Shape& shape = circle;
//! shape.area();
//! ```
//! becomes
//! ```cpp
//! Shape& shape = circle;
//! shape.area();  // virtual: runs Circle::area()
//! ```

mod calls;
mod declarations;
mod deletion;
mod dispatch;
mod run_time_types;
mod tables;
mod wording;

use std::collections::BTreeMap;

use crate::base::rule_name::RuleName;
use crate::base::span::Span;
use crate::facts::{DynamicObjects, DynamicTypes, Hierarchy, Kind, MOST_CLASSES, Node};
use crate::rulekit::{Action, Context, Remark, Remarks, Rule};
use crate::rules::helpers::pictures::name_span;

pub static RULE: Rule = Rule {
    summary: "Whether a call is bound now or at run time, and to what; each class's vtable, drawn",
    explanation: "A call to a virtual function runs the final overrider in the class of the object, whatever the type \
        of the pointer or reference. Everything else goes by that static type: which function is found, its default \
        arguments, its access, and any function that is not virtual. While a constructor or destructor runs, the \
        object is of that class alone. `typeid`, `dynamic_cast` and `delete` look at the object in the same way, if \
        the class lets them. Compilers do all this through a table of functions for each class, which the panel \
        draws beside the class's bytes. The tables are the ABI's way, and the standard does not mention them.",
    limits: "The class of an object is followed through variables, parameters, returns and smart pointers, but not \
        through containers of pointers or data members; the overriders are then listed. Nothing is said of a call \
        that the instantiations of a template bind differently, or of the library's virtual functions. Tables are \
        drawn for the Itanium ABI, which all targets but Microsoft's use, and only if the example compiles. It needs \
        a compiler.",
    since: None,
    clause: "class.virtual",
    example: "struct Shape {\n    virtual int sides() const { return 0; }\n};\nstruct Square : Shape {\n    \
        int sides() const override { return 4; }\n};\nSquare tile;\nconst Shape& shape = tile;\n\
        int sides = shape.sides();\n",
    action: Action::remark(remark),
};

/// What every part of the rule reads.
struct Scene<'a> {
    cx: &'a Context<'a>,
    hierarchy: &'a Hierarchy<'a>,
    dynamic_types: DynamicTypes<'a>,
}

impl<'a> Scene<'a> {
    /// The objects behind an expression, if they are known and there are some.
    fn objects(&self, expression: Node<'a>) -> Option<DynamicObjects<'a>> {
        self.dynamic_types.referents(expression).filter(|referents| !referents.objects.is_empty())
    }
}

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    if cx.facts.is_empty() {
        let keyword = cx.syntax.occurrences("virtual", cx.syntax.all()).next();
        if let Some(keyword) = keyword {
            remarks.keep(cx.syntax.token_span(keyword), "Only a compiler can tell which function a call runs.");
        }
        return;
    }
    let Some(hierarchy) = Hierarchy::of(cx.facts) else {
        return remarks.keep(Span::default(), format!("The example has more than {MOST_CLASSES} classes."));
    };
    if !cx.facts.classes().any(|class| class.is_polymorphic() || class.node.direct_bases().next().is_some()) {
        return;
    }
    let scene = Scene { cx, hierarchy: &hierarchy, dynamic_types: DynamicTypes::new(cx.facts, &hierarchy) };
    remark_on_each_construct(&scene, remarks);
    let in_full = cx.rules.has(RuleName::Virtual);
    if in_full || remarks.found.iter().any(|remark| !remark.pictured.is_empty()) {
        tables::draw(&scene, in_full, remarks);
    }
}

/// A construct in a template gets a remark only if all its instantiations agree on it.
fn remark_on_each_construct(scene: &Scene<'_>, remarks: &mut Remarks) {
    let facts = scene.cx.facts;
    let mut by_place = BTreeMap::<Span, Vec<Option<Remark>>>::new();
    for node in facts.nodes().filter(|node| !node.in_pattern() && !node.is_synthetic() && !node.is_invalid()) {
        let speak = match node.kind() {
            Kind::CXXMemberCallExpr | Kind::CXXOperatorCallExpr => calls::remark,
            Kind::CXXMethodDecl | Kind::CXXConversionDecl | Kind::FunctionTemplateDecl => declarations::remark,
            Kind::CXXTypeidExpr => run_time_types::on_typeid,
            Kind::CXXDynamicCastExpr => run_time_types::on_dynamic_cast,
            Kind::CXXStaticCastExpr | Kind::CStyleCastExpr => run_time_types::on_unchecked_cast,
            Kind::ArraySubscriptExpr => run_time_types::on_subscript,
            Kind::CXXDeleteExpr => deletion::on_delete,
            Kind::CXXConstructExpr | Kind::CXXTemporaryObjectExpr => deletion::on_smart_pointer,
            _ => continue,
        };
        let place = if node.is_expression() { node.spelled_span() } else { name_span(scene.cx, node) };
        let Some(place) = place.filter(|&place| facts.error_in(place).is_none()) else { continue };
        let remark = speak(scene, node, place);
        if remark.is_some() || node.in_instance() && node.is_expression() {
            by_place.entry(place).or_default().push(remark);
        }
    }
    for (place, mut versions) in by_place {
        versions.dedup();
        match versions.len() {
            1 => remarks.extend(versions.into_iter().flatten()),
            _ => remarks.keep(place, "The instantiations of this template do not all bind it alike."),
        }
    }
}
