//! Finds the implicit conversion sequence from an argument to a parameter, [over.best.ics].

use super::conversion::{Binding, Conversion, Fit, Grade, Obstacle, Step, includes};
use super::{Argument, Sort, Types};
use crate::facts::{Category, Class, Function, Kind, Node, ObjectParameter};
use crate::rulekit::Context;
use crate::types::{Cv, Type};

pub fn decayed(ty: &Type) -> Type {
    match ty {
        Type::Array { of, .. } => of.clone().pointer(),
        Type::Function { .. } => ty.clone().pointer(),
        _ => ty.clone().unqualified(),
    }
}

/// Converts arguments to canonical parameter types.
#[derive(Clone, Copy)]
pub struct Converter<'a> {
    pub types: Types<'a>,
    pub cx: &'a Context<'a>,
}

impl<'a> Converter<'a> {
    pub fn is_explicit(self, function: Function<'_>) -> bool {
        let place = function.node.name_offset().zip(function.node.start());
        place.is_some_and(|(name, start)| self.cx.syntax.name_at(name).follows("explicit", start))
    }

    pub fn fit(self, argument: &Argument<'a>, parameter: &Type) -> Fit<'a> {
        let Type::Reference { to, rvalue } = parameter else {
            return self.fit_value(argument, &parameter.clone().unqualified());
        };
        let binding = Some(if *rvalue { Binding::Rvalue } else { Binding::Lvalue });
        let takes_rvalue = *rvalue || to.cv() == Cv::CONST;
        let source = argument.ty.as_ref();
        if let Some((source, step)) = source.and_then(|source| Some((source, self.relation(source, to)?))) {
            return match argument.category {
                _ if !includes(to.cv(), source.cv()) => Fit::Impossible(Obstacle::DropsConst),
                Category::Lvalue if *rvalue && self.types.sort(to) != Sort::Function => {
                    Fit::Impossible(Obstacle::NeedsRvalue)
                }
                Category::Prvalue | Category::Xvalue if !takes_rvalue => Fit::Impossible(Obstacle::NeedsLvalue),
                _ => Fit::Viable(Conversion { binding, ..Conversion::new(step, to) }),
            };
        }
        match self.fit_value(argument, &to.clone().unqualified()) {
            // A conversion function may return a reference, and pointers that differ in `const` are related.
            Fit::Viable(Conversion { step: Step::ByFunction(..), .. }) if !takes_rvalue || *rvalue => Fit::Unknown,
            Fit::Viable(Conversion { qualifies: true, .. }) if *rvalue => Fit::Unknown,
            Fit::Viable(_) if !takes_rvalue => Fit::Impossible(Obstacle::NeedsTemporary),
            Fit::Viable(conversion) => Fit::Viable(Conversion { binding, target: (**to).clone(), ..conversion }),
            other => other,
        }
    }

    /// The object of a member function. All candidates count as members of the object's class, [over.match.funcs].
    pub fn fit_object(object: &Argument<'a>, parameter: ObjectParameter) -> Fit<'a> {
        let Some(source) = &object.ty else { return Fit::Unknown };
        let binding = match parameter.is_rvalue {
            _ if !includes(parameter.cv, source.cv()) => return Fit::Impossible(Obstacle::DropsConst),
            Some(true) if object.is_lvalue() => return Fit::Impossible(Obstacle::NeedsRvalue),
            Some(false) if !object.is_lvalue() && parameter.cv != Cv::CONST => {
                return Fit::Impossible(Obstacle::NeedsLvalue);
            }
            Some(true) => Binding::Rvalue,
            Some(false) => Binding::Lvalue,
            None => Binding::Object,
        };
        Fit::Viable(Conversion {
            binding: Some(binding),
            ..Conversion::new(Step::Identity, &source.clone().with_cv(parameter.cv))
        })
    }

    /// Whether `to` is the type `from`, or a base of it.
    fn relation(self, from: &Type, to: &Type) -> Option<Step<'a>> {
        match (self.types.sort(from), self.types.sort(to)) {
            (Sort::Class(derived), Sort::Class(base)) if derived == base => Some(Step::Identity),
            (Sort::Class(derived), Sort::Class(base)) => {
                derived.lineage().contains(&base).then_some(Step::ToBase(base))
            }
            _ => (from.clone().unqualified() == to.clone().unqualified()).then_some(Step::Identity),
        }
    }

    fn fit_value(self, argument: &Argument<'a>, target: &Type) -> Fit<'a> {
        let viable = |step| Fit::Viable(Conversion::new(step, target));
        let Some(source) = &argument.ty else {
            return if argument.is_braced { self.fit_list(argument, target) } else { Fit::Unknown };
        };
        let source = decayed(source);
        if let Some(step) = self.relation(&source, target) {
            return viable(step);
        }
        match (self.types.sort(&source), self.types.sort(target)) {
            (Sort::Unknown, _) | (_, Sort::Unknown) => Fit::Unknown,
            (Sort::Class(class), _) => self.fit_object_of(class, argument, target),
            (_, Sort::Class(class)) => self.fit_constructor(argument, class, target),
            (Sort::LibraryClass, _) if !source.is_plain_value() || !self.types.are_distinct(&source, target) => {
                Fit::Unknown
            }
            (from, Sort::LibraryClass) => {
                let is_text = matches!(target.name(), "string" | "string_view");
                let is_from_text = source.name() == "string" || source.pointee().is_some_and(|to| to.name() == "char");
                match is_text && from == Sort::Arithmetic && !argument.is_null_constant() {
                    true => Fit::Impossible(Obstacle::Unrelated),
                    false => viable(Step::ByConstructor { is_sure: is_text && is_from_text }),
                }
            }
            _ if argument.is_bit_field() => Fit::Unknown,
            _ => self.fit_standard(&source, argument.is_null_constant(), target),
        }
    }

    /// Between types that are no classes, [conv].
    pub fn fit_standard(self, source: &Type, is_null_constant: bool, target: &Type) -> Fit<'a> {
        use Sort::*;
        let is_bool = *target == Type::named("bool");
        let step = match (self.types.sort(source), self.types.sort(target)) {
            _ if source == target => Step::Identity,
            (Unknown | Class(_), _) | (_, Unknown | Class(_) | LibraryClass) | (MemberPointer, MemberPointer) => {
                return Fit::Unknown;
            }
            (Arithmetic, Arithmetic) if promoted(source).as_ref() == Some(target) => Step::Promotion,
            (Arithmetic, Arithmetic) => Step::Arithmetic,
            (Enumeration(enumeration), Arithmetic) if !enumeration.is_scoped_enumeration() => {
                let Some(step) = enumeration_step(enumeration, target) else { return Fit::Unknown };
                step
            }
            (Arithmetic, Pointer | MemberPointer | NullPointer) if is_null_constant => Step::NullToPointer,
            (NullPointer, Pointer | MemberPointer) => Step::NullToPointer,
            (Pointer | MemberPointer, Arithmetic) if is_bool => Step::PointerToBool,
            (Pointer, Pointer) => return self.fit_pointer(source, target),
            _ => return Fit::Impossible(Obstacle::Unrelated),
        };
        Fit::Viable(Conversion::new(step, target))
    }

    fn fit_pointer(self, source: &Type, target: &Type) -> Fit<'a> {
        let (Some(from), Some(to)) = (source.pointee(), target.pointee()) else { return Fit::Unknown };
        let step = match (self.relation(from, to), self.types.sort(from), self.types.sort(to)) {
            (Some(step), ..) => step,
            (_, Sort::Function, Sort::Void) => return Fit::Impossible(Obstacle::Unrelated),
            (_, known, Sort::Void) if known != Sort::Unknown => Step::ToVoidPointer,
            (_, Sort::Pointer, Sort::Pointer) | (_, Sort::Function, Sort::Function) => return Fit::Unknown,
            (_, Sort::Class(_) | Sort::LibraryClass, Sort::LibraryClass) => return Fit::Unknown,
            (_, Sort::Class(class), _) if has_unknown_bases(class) => return Fit::Unknown,
            (_, Sort::Class(base), Sort::Class(derived)) if derived.lineage().contains(&base) => {
                return Fit::Impossible(Obstacle::NeedsDerived);
            }
            _ if self.types.are_distinct(from, to) => return Fit::Impossible(Obstacle::Unrelated),
            _ => return Fit::Unknown,
        };
        match includes(to.cv(), from.cv()) {
            true => Fit::Viable(Conversion { qualifies: to.cv() != from.cv(), ..Conversion::new(step, target) }),
            false => Fit::Impossible(Obstacle::DropsConst),
        }
    }

    /// From an object of the example's class to an unrelated type.
    fn fit_object_of(self, class: Class<'a>, argument: &Argument<'a>, target: &Type) -> Fit<'a> {
        if has_unknown_bases(class) {
            return Fit::Unknown;
        }
        let members = class.lineage().into_iter().flat_map(Class::functions);
        let converting: Vec<_> = members.filter(|member| member.node.is(Kind::CXXConversionDecl)).collect();
        let implicit: Vec<_> = converting.iter().copied().filter(|&function| !self.is_explicit(function)).collect();
        match (&implicit[..], self.types.sort(target)) {
            ([], Sort::Class(to)) => match self.fit_constructor(argument, to, target) {
                Fit::Impossible(Obstacle::Unrelated) if to.lineage().contains(&class) => {
                    Fit::Impossible(Obstacle::NeedsDerived)
                }
                fit => fit,
            },
            ([], Sort::LibraryClass) => Fit::Viable(Conversion::new(Step::ByConstructor { is_sure: false }, target)),
            ([], _) if converting.is_empty() => Fit::Impossible(Obstacle::Unrelated),
            ([], _) => Fit::Impossible(Obstacle::NoImplicitConversion),
            ([only], _) if !only.is_template() => {
                let is_callable = only
                    .object_parameter()
                    .is_some_and(|object| matches!(Self::fit_object(argument, object), Fit::Viable(_)));
                let result =
                    only.result_type().map(|result| decayed(&self.types.canonical(result).without_reference()));
                match result.filter(|_| is_callable).map(|result| self.fit_standard(&result, false, target)) {
                    Some(Fit::Viable(second)) => {
                        Fit::Viable(Conversion::new(Step::ByFunction(*only, second.grade()), target))
                    }
                    _ => Fit::Unknown,
                }
            }
            _ => Fit::Unknown,
        }
    }

    /// To the example's class, by a constructor that needs no other user-defined conversion, [over.best.ics].
    fn fit_constructor(self, argument: &Argument<'a>, class: Class<'a>, target: &Type) -> Fit<'a> {
        let viable = |is_sure| Fit::Viable(Conversion::new(Step::ByConstructor { is_sure }, target));
        let is_from_library = argument.ty.as_ref().is_none_or(|ty| ty.is_from_library() && !ty.is_plain_value());
        let mut may_exist =
            is_from_library || class.node.children_of(Kind::ConstructorUsingShadowDecl).next().is_some();
        let mut obstacle = Obstacle::Unrelated;
        for constructor in class.constructors().filter(|constructor| !constructor.is_specialization()) {
            may_exist |= constructor.is_template() || constructor.node.is_variadic();
            let first =
                constructor.parameter_types().into_iter().next().filter(|_| constructor.required_arguments() <= 1);
            let Some(first) = first else { continue };
            let Some(first) = first.map(|first| self.types.canonical(first)) else { return viable(false) };
            let wanted = first.clone().without_reference();
            let is_related = argument.ty.as_ref().is_some_and(|source| self.relation(source, &wanted).is_some());
            if matches!(self.types.sort(&wanted), Sort::Class(_)) && !is_related {
                continue;
            }
            match self.fit(argument, &first) {
                Fit::Viable(inner) if inner.grade() < Grade::UserDefined && !self.is_explicit(constructor) => {
                    return viable(true);
                }
                Fit::Viable(inner) if inner.is_sure() => obstacle = Obstacle::NoImplicitConversion,
                Fit::Unknown => may_exist = true,
                _ => {}
            }
        }
        if may_exist { viable(false) } else { Fit::Impossible(obstacle) }
    }

    /// From a braced list, [over.ics.list].
    fn fit_list(self, list: &Argument<'a>, target: &Type) -> Fit<'a> {
        let viable = |step| Fit::Viable(Conversion::new(step, target));
        let elements: Vec<_> =
            list.node.arguments().filter(|element| element.start().is_some()).map(Node::as_written).collect();
        let only_type = match elements[..] {
            [only] if !list.node.is(Kind::CXXStdInitializerListExpr) => {
                only.ty().map(|ty| decayed(&self.types.canonical(ty)))
            }
            _ => None,
        };
        match (self.types.sort(target), only_type) {
            (Sort::LibraryClass, _) if target.name() == "initializer_list" => viable(Step::ToList),
            (Sort::Class(_) | Sort::LibraryClass, Some(only)) if self.relation(&only, target).is_some() => Fit::Unknown,
            (Sort::Class(_) | Sort::LibraryClass, _) => viable(Step::ByConstructor { is_sure: false }),
            (Sort::Arithmetic | Sort::Pointer, _) if list.node.is(Kind::CXXStdInitializerListExpr) => {
                viable(Step::ByConstructor { is_sure: false })
            }
            (Sort::Arithmetic | Sort::Pointer, None) if elements.is_empty() => viable(Step::Identity),
            (Sort::Arithmetic, Some(only)) => self.fit_standard(&only, false, target),
            _ => Fit::Unknown,
        }
    }
}

fn has_unknown_bases(class: Class<'_>) -> bool {
    class.lineage().into_iter().any(|class| class.own_bases().count() != class.node.direct_bases().count())
}

/// [conv.prom] and [conv.fpprom], for a 32-bit `int`.
fn promoted(ty: &Type) -> Option<Type> {
    Some(Type::named(match ty.name() {
        "bool" | "char" | "signed char" | "unsigned char" | "short" | "unsigned short" | "char8_t" | "char16_t"
        | "wchar_t" => "int",
        "char32_t" => "unsigned int",
        "float" => "double",
        _ => return None,
    }))
}

fn enumeration_step<'a>(enumeration: Node<'a>, target: &Type) -> Option<Step<'a>> {
    let promotes_to = match enumeration.fixed_underlying_type() {
        Some(underlying) if underlying == *target => return Some(Step::ToUnderlying),
        Some(underlying) => promoted(&underlying),
        None => {
            let mut values = enumeration.subtree().filter(|part| part.is(Kind::ConstantExpr)).map(Node::value);
            let fits_int =
                values.all(|value| value.is_some_and(|value| value.parse::<i32>().is_ok_and(|value| value < i32::MAX)));
            Some(fits_int.then(|| Type::named("int"))?)
        }
    };
    Some(if promotes_to.as_ref() == Some(target) { Step::Promotion } else { Step::Arithmetic })
}
