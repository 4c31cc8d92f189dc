//! The sizes of a class's members, which the record layout leaves out.

use std::collections::HashMap;

use super::class_statement;
use crate::facts::{Class, Kind, Node};
use crate::rulekit::{Context, Spot};
use crate::types::Type;

pub struct Measure<'a> {
    pub size: u64,
    /// By name, with the members of anonymous unions. A reference counts as the pointer that it is stored as.
    pub members: HashMap<&'a str, MemberMeasure>,
    pub pointer_size: u64,
}

#[derive(Clone, Copy)]
pub struct MemberMeasure {
    pub size: u64,
    /// That of its type.
    pub alignment: u64,
}

/// Asks in the body of a member function, where the class is complete and nothing is private. Taking the class's size
/// there also makes the compiler lay it out, and `used` makes it do so for each instantiation.
pub fn measure<'a>(cx: &Context<'a>, class: Class<'a>) -> Option<Measure<'a>> {
    let names = member_names(class);
    let mut expressions = vec!["sizeof(*this)".to_owned(), "sizeof(void*)".to_owned()];
    for name in &names {
        let stored = format!("typename __desugar::stored<decltype(this->{name})>::type");
        expressions.extend([format!("sizeof({stored})"), format!("alignof({stored})")]);
    }
    let function =
        |name: &str| format!("__attribute__((used)) void {name}_in() {{ {} }}", enumerate(name, &expressions));
    let answer = cx.ask(Spot::LastIn(class_statement(cx, class)?.id), "measures", function).within(class.node)?;
    let numbers = enumerated(answer)?;
    let [size, pointer_size, members @ ..] = &numbers[..] else { return None };
    let members = members.chunks_exact(2).map(|pair| MemberMeasure { size: pair[0], alignment: pair[1] });
    Some(Measure { size: *size, members: names.into_iter().zip(members).collect(), pointer_size: *pointer_size })
}

/// An enumeration with an enumerator for each expression. The first has the name of the question.
pub fn enumerate(name: &str, expressions: &[String]) -> String {
    let suffix = |index: usize| if index == 0 { String::new() } else { format!("_{index}") };
    let numbered = expressions.iter().enumerate();
    let enumerators: Vec<_> = numbered.map(|(index, value)| format!("{name}{} = {value}", suffix(index))).collect();
    format!("enum : unsigned long long {{ {} }};", enumerators.join(", "))
}

pub fn enumerated(first: Node<'_>) -> Option<Vec<u64>> {
    let value =
        |enumerator: Node<'_>| enumerator.subtree().find(|part| part.is(Kind::ConstantExpr))?.value()?.parse().ok();
    first.parent()?.children_of(Kind::EnumConstantDecl).map(value).collect()
}

fn member_names(class: Class<'_>) -> Vec<&str> {
    let mut names = Vec::new();
    for field in class.fields() {
        match anonymous_class(field) {
            Some(inner) => names.extend(member_names(inner)),
            None if field.name().is_empty() || is_flexible_array(field) => {}
            None => names.push(field.name()),
        }
    }
    names
}

pub fn is_flexible_array(field: Node<'_>) -> bool {
    matches!(field.ty(), Some(Type::Array { bound, .. }) if bound.is_empty())
}

/// The anonymous union or struct for which the compiler has made up a field.
pub fn anonymous_class(field: Node<'_>) -> Option<Class<'_>> {
    let siblings = field.parent().filter(|_| field.name().is_empty() && !field.is_bit_field())?.children();
    siblings.take_while(|sibling| sibling.precedes(field)).filter_map(Class::of).last()
}
