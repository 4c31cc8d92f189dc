//! The function call operator of a closure.

use super::captures::Capture;
use super::placement::Placement;
use super::{Closure, object};
use crate::base::span::Span;
use crate::base::standard::Standard;
use crate::facts::{CastKind, Kind, Node};
use crate::rulekit::{Code, Piece, Rewrite, code};
use crate::syntax::{Declared, Run};
use crate::types::Type;

/// Parameters and a body longer than this do not fit on one line of a panel, once the operator's name precedes them.
const ONE_LINE: usize = 48;

pub struct Operator {
    /// `template <...>` and its line break, for a generic lambda.
    pub head: Code,
    pub is_constexpr: bool,
    pub is_const: bool,
    /// The return type, if the compiler deduced it and it can be written.
    pub deduced: Option<Type>,
    /// What stands before the name, and after the qualifiers.
    pub returns: (Code, Code),
    pub body: Code,
    /// A `return`, and what confirms the deduced type before it.
    proof: Option<(Span, String)>,
}

/// The explicit template parameters, then one for each `auto` parameter, which is rewritten to use it.
pub fn template_parameters(closure: &Closure<'_>, rewrite: &mut Rewrite) -> Vec<Code> {
    let (syntax, lambda) = (closure.syntax, closure.lambda);
    let mut all: Vec<Code> = lambda.template_head.map(|head| code![syntax.span(head)]).into_iter().collect();
    let parameters = lambda.declared_parameters(syntax).into_iter();
    let invented: Vec<_> = parameters.filter_map(|found| Some((found.declaration, found.placeholder?))).collect();
    // The parameters of the generic lambdas around it are in scope too, and no template may hide one.
    let depth = syntax.lambdas_around(lambda.introducer.start).count();
    let mut taken = Vec::new();
    for (index, &(run, auto)) in invented.iter().enumerate() {
        let is_pack = syntax.find(run, "...").is_some();
        let letter = ["T", "U", "V", "W", "X"]
            .into_iter()
            .filter(|letter| !syntax.mentions(letter))
            .nth(depth)
            .map_or(format!("T{depth}_"), str::to_owned);
        let is_alone = invented.iter().filter(|other| syntax.find(other.0, "...").is_none()).count() == 1;
        let stem = if is_pack {
            format!("{letter}s")
        } else if is_alone {
            letter
        } else {
            format!("{letter}{}", index + 1)
        };
        let name = closure.cx.fresh(&stem, |name| taken.iter().any(|known| known == name));
        let placeholder = syntax.constrained_placeholder(auto);
        let concept = Run::new(placeholder.start, auto);
        let kind = if concept.is_empty() { code!["class"] } else { code![syntax.span(concept)] };
        rewrite.replace(syntax.span(placeholder), &name);
        all.push(code![kind, if is_pack { "... " } else { " " }, &name]);
        taken.push(name);
    }
    all
}

impl Operator {
    pub fn new(
        closure: &Closure<'_>,
        captures: &[Capture<'_>],
        generic: Vec<Code>,
        placement: &Placement<'_>,
    ) -> Operator {
        let cx = closure.cx;
        let syntax = closure.syntax;
        let lambda = closure.lambda;
        let constraint =
            lambda.template_constraint.map(|run| code![Piece::Indent, "\n", syntax.span(run), Piece::Dedent]);
        let head = if generic.is_empty() {
            Code::default()
        } else {
            code!["template <", Code::join(generic, ", "), ">", constraint, "\n"]
        };
        let is_const = lambda.is_const(syntax);
        let is_constexpr = lambda.says(syntax, "constexpr")
            || cx.standard >= Standard::Cxx17
                && closure.objections.is_constexpr.unwrap_or_else(|| surely_constexpr(closure));
        let returned = lambda.first_return(syntax);
        let value = returned.map(|(_, value)| value);
        let deduced = deduced_type(closure, placement).filter(|_| lambda.return_type.is_none() && head.is_empty());
        let hides_return = closure.resolved.is_empty() && syntax.may_hide_return(lambda.body);
        let returns = match (lambda.return_type, &deduced, value) {
            (Some(written), ..) if is_plain(closure, written) => (code![syntax.span(written)], Code::default()),
            (Some(written), ..) => (code!["auto"], code![" -> ", syntax.span(written)]),
            (None, Some(ty), _) if ty.is_prefix() => (code![ty.to_string()], Code::default()),
            (None, Some(ty), _) => (code!["auto"], code![format!(" -> {ty}")]),
            (None, None, None)
                if !hides_return && !closure.objections.avoids_type_names
                    || cx.standard == Standard::Cxx11 && value.is_none() =>
            {
                (code!["void"], Code::default())
            }
            (None, None, Some(value)) if cx.standard == Standard::Cxx11 => {
                (code!["auto"], code![" -> ", cx.transformed("decay", code!["decltype(", syntax.span(value), ")"])])
            }
            (None, None, _) => (code!["auto"], Code::default()),
        };
        let is_long = syntax.on_one_line(syntax.span(lambda.body))
            && lambda.body.len() > 2
            && syntax.span(closure.lambda.tail()).len() > ONE_LINE;
        let mut body = code![syntax.span(lambda.body)];
        if let Some(block) = syntax.statement_at(lambda.body.start).filter(|_| !placement.usings.is_empty() || is_long)
        {
            let lines = Code::join(
                placement.usings.iter().map(|&using| code![using]).chain([cx.contents(block, lambda.body)]),
                "\n",
            );
            let (open, close) = syntax.brackets_of(lambda.body);
            body = code![open, Piece::Indent, "\n", lines, Piece::Dedent, "\n", close];
        }
        let needs_proof = deduced.as_ref().filter(|ty| !ty.is_built_in() && ty.pointee().is_none());
        let is_spellable = |&(_, value): &(_, Run)| {
            syntax.lambdas_in(value).next().is_none()
                && !captures.iter().any(Capture::is_this)
                && !syntax.has_word(value, "...")
        };
        let proof = needs_proof.zip(returned.filter(is_spellable)).map(|(ty, (keyword, value))| {
            (
                syntax.token_span(keyword),
                format!("switch (__desugar::same<{ty}, decltype(({}))>()) default: ", syntax.spelling(value)),
            )
        });
        Operator { head, is_constexpr, is_const, deduced, returns, body, proof }
    }

    pub fn write(&self, closure: &Closure<'_>, rewrite: &mut Rewrite) -> Code {
        let (syntax, lambda) = (closure.syntax, closure.lambda);
        if let Some((keyword, proof)) = &self.proof {
            rewrite.replace(*keyword, code![Piece::Proof(proof.clone()), *keyword]);
        }
        let spaced = |run: Option<Run>| run.map(|run| code![" ", syntax.span(run)]);
        let attributes = Code::join(lambda.attributes.iter().map(|&run| code![syntax.span(run), " "]), "");
        let gap = if syntax.starts_line(syntax.offset(lambda.body.start)) { "\n" } else { " " };
        let comments = syntax.comments_between(lambda.body.start, lambda.body.start);
        object::name_parameter(closure, rewrite);
        code![
            Piece::StandsFor(syntax.span(lambda.head())),
            self.head.clone(),
            attributes,
            lambda.says(syntax, "static").then_some("static "),
            self.specifier(closure),
            self.returns.0.clone(),
            " operator()",
            parameters(closure),
            self.is_const.then_some(" const"),
            spaced(lambda.exception_specification),
            self.returns.1.clone(),
            spaced(lambda.trailing_constraint),
            Code::join(comments.map(|comment| code![" ", comment]), ""),
            gap,
            self.body.clone(),
            Piece::StandsFor(closure.site),
        ]
    }

    pub fn specifier(&self, closure: &Closure<'_>) -> &'static str {
        match self.is_constexpr {
            _ if closure.lambda.says(closure.syntax, "consteval") => "consteval ",
            true => "constexpr ",
            false => "",
        }
    }
}

pub fn parameters(closure: &Closure<'_>) -> Code {
    closure.lambda.parameters.map_or(code!["()"], |list| code![closure.syntax.span(list)])
}

/// Whether a trailing return type means the same before the name.
fn is_plain(closure: &Closure<'_>, written: Run) -> bool {
    let syntax = closure.syntax;
    let is_placeholder = syntax.is_decltype_auto(written);
    is_placeholder
        || !written.iter().any(|at| {
            syntax.opens(at)
                || syntax
                    .lookup(at)
                    .is_some_and(|found| closure.site.has(found.name.start) && found.what != Declared::Other)
        })
}

fn deduced_type(closure: &Closure<'_>, placement: &Placement<'_>) -> Option<Type> {
    let call = closure.resolved.first()?.call_operator()?.node;
    let Type::Function { returns, .. } = call.written_type()? else { return None };
    let is_own = |node: &Node<'_>| node.is(Kind::ReturnStmt) && node.function() == Some(call);
    let resolved = call.subtree().find(is_own).and_then(|first| first.operand()?.ty()).map(Type::unqualified);
    let spellings = closure.cx.speller(closure.site.start).spellings(Some(*returns), resolved);
    let is_from_inside = |ty: &Type| {
        ty.any(&mut |inner| {
            inner.path().first().is_some_and(|first| {
                closure.syntax.declarations_of(&first.name).iter().any(|found| closure.site.has(found.name.start))
            })
        })
    };
    let ty = spellings
        .into_iter()
        .filter(|ty| !is_from_inside(ty))
        .find_map(|ty| placement.with_closures_named(closure, ty))?;
    // In a template the pattern must agree: an instantiation's `int` may be a `T`.
    let is_fixed = !closure.is_templated()
        || closure
            .pattern?
            .call_operator()?
            .node
            .subtree()
            .filter(|node| node.is(Kind::ReturnStmt))
            .all(|node| node.operand().is_none_or(|value| value.ty().map(Type::unqualified).as_ref() == Some(&ty)));
    (is_fixed
        && (ty.is_built_in()
            || !closure.objections.avoids_type_names
            || closure.cx.standard == Standard::Cxx11 && !closure.objections.moves_out))
        .then_some(ty)
}

/// A call operator is `constexpr` whenever it may be, but writing that is an error if no call could be constant.
fn surely_constexpr(closure: &Closure<'_>) -> bool {
    let is_init_capture = |name: Node<'_>| {
        name.target().is_none()
            && !closure.syntax.declarations_of(name.target_name()).is_empty()
            && name.target_kind() == Kind::VarDecl
    };
    let is_harmless = |node: Node<'_>| match node.kind() {
        _ if node.type_text().contains("volatile") => false,
        Kind::DeclRefExpr => {
            node.is_non_odr_use()
                || is_init_capture(node)
                || node.target().is_some_and(|target| {
                    target.is_automatic()
                        || target.is_constexpr()
                        || target.is(Kind::EnumConstantDecl)
                        || target.is(Kind::VarDecl)
                            && closure.site.has(target.name_offset().unwrap_or(0))
                            && !target.is_static()
                })
        }
        Kind::MemberExpr => !node.has_placeholder_type() || node.target().is_some_and(Node::is_constexpr),
        Kind::CXXNewExpr
        | Kind::CXXDeleteExpr
        | Kind::CXXThrowExpr
        | Kind::CXXReinterpretCastExpr
        | Kind::CXXTypeidExpr
        | Kind::CXXDynamicCastExpr
        | Kind::LambdaExpr => false,
        Kind::CStyleCastExpr => {
            node.ty().is_some_and(|ty| ty.is_fundamental())
                && !node.cast_kind().is_some_and(CastKind::involves_a_pointer)
        }
        Kind::ParmVarDecl | Kind::VarDecl => {
            !node.is_static() && node.ty().is_some_and(|ty| ty.is_scalar() || ty.is_reference())
        }
        _ => !node.is_construction(),
    };
    let calls = closure.resolved.iter().flat_map(|lambda| lambda.call_operators());
    let real: Vec<Node<'_>> = calls.map(|call| call.node).filter(|call| !call.in_pattern()).collect();
    !real.is_empty() && real.iter().all(|call| call.is_constexpr() && call.evaluated().all(is_harmless))
}
