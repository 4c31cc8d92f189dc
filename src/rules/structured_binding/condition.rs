//! A binding as a condition tests the hidden object, before any `get` is called, [stmt.pre] and [dcl.struct.bind].

use super::parts::Case;
use super::{Binding, MadeUp, lift_init};
use crate::base::span::Span;
use crate::facts::{CastKind, Selection};
use crate::rulekit::{Code, Context, Piece, Plan, Rewrite, code};
use crate::syntax::{Control, Header};

pub struct Test<'a> {
    header: Header<'a>,
    /// The declaration of the hidden object, and of its converted value if that must be kept.
    declarations: Code,
    /// What is left to test.
    value: String,
    note: String,
}

impl<'a> Test<'a> {
    pub fn new(
        cx: &Context<'_>,
        found: &Binding<'_>,
        header: Header<'a>,
        case: Case,
        hidden: &str,
        made_up: &mut MadeUp,
    ) -> Result<Test<'a>, String> {
        let syntax = cx.syntax;
        let written = &found.written;
        if cx.syntax.has_word(header.run, "constexpr") {
            return Err(
                "The condition must be a constant, which a variable declared before it would not be.".to_owned()
            );
        }
        // The condition as a whole is replaced, so its text is carried over in parts.
        let object = syntax.span(written.head).to(syntax.span(written.list));
        let gap = (object.end < syntax.offset(written.initializer.start)).then_some(" ");
        let declaration = code![object, gap, syntax.span(written.initializer), ";"];
        let tested = format!("The condition is `{hidden}` itself, and none of the names.");
        // A loop negates its test, and the class may have an `operator!`.
        if case != Case::TupleLike && !header.control.is_loop() {
            return Ok(Test { header, declarations: declaration, value: hidden.to_owned(), note: tested });
        }
        let value = made_up.fresh(cx, found.scope(), "__condition");
        let conversion = match header.control {
            Control::Switch => format!("{} {value} = {hidden};", switched_type(cx, found)?),
            _ => format!("bool {value} = static_cast<bool>({hidden});"),
        };
        let note = match case {
            Case::TupleLike => {
                format!("{tested} It is converted before the calls of `get`, which are made whatever the result.")
            }
            _ => tested,
        };
        Ok(Test { header, declarations: code![declaration, "\n", conversion], value, note })
    }

    /// `names` declares the references.
    pub fn place(self, cx: &Context<'_>, plan: &Plan<'_>, names: Code, made_up: &mut MadeUp, rewrite: &mut Rewrite) {
        let header = self.header;
        let lines = code![self.declarations, "\n", names, Piece::StandsFor(rewrite.site)];
        rewrite.note(self.note);
        rewrite.cite("stmt.pre");
        if header.control.is_loop() {
            let exit = format!("\nif (!{}) break;", self.value);
            return repeat(cx, header, code![lines, exit], made_up, rewrite);
        }
        rewrite.replace(cx.syntax.span(header.condition), self.value);
        match header.init {
            Some(init) => {
                lift_init(cx, plan, header, rewrite);
                rewrite.after(init, lines);
            }
            None => {
                let statement = cx.control_span(header.statement);
                rewrite.replace(statement, code![lines, "\n", statement].braced());
            }
        }
    }
}

/// A loop declares its condition anew for each pass, and its increment is still in the scope of that.
fn repeat(cx: &Context<'_>, header: Header<'_>, test: Code, made_up: &mut MadeUp, rewrite: &mut Rewrite) {
    let syntax = cx.syntax;
    let pass = match header.body.filter(|_| !header.increment.is_empty()) {
        Some(body) => {
            let continues: Vec<_> = syntax.continues_of(header.statement).collect();
            let label = (!continues.is_empty()).then(|| made_up.fresh(cx, None, "__next"));
            for (&keyword, label) in continues.iter().zip(label.iter().cycle()) {
                rewrite.replace(syntax.token_span(keyword), format!("goto {label}"));
            }
            let statements = cx.loop_body(header.statement);
            let needs_scope = label.is_some() || syntax.is_bare_block(body);
            let label = label.map(|label| code![Piece::Dedent, label, ":", Piece::Indent, "\n"]);
            let increment = code![label, syntax.span(header.increment), ";"];
            Code::join([if needs_scope { statements.braced() } else { statements }, increment], "\n")
        }
        None => cx.loop_body(header.statement),
    };
    let endless = if header.control == Control::While { "true" } else { ";" };
    let rest = Span::new(syntax.offset(header.condition.start), cx.extent(header.statement).end);
    rewrite.replace(rest, code![endless, header.close, cx.brace_gap(), Code::join([test, pass], "\n").braced()]);
    header.body.into_iter().for_each(|body| rewrite.opens(body.id));
}

/// The integer or enumeration that the object converts to.
fn switched_type(cx: &Context<'_>, found: &Binding<'_>) -> Result<String, String> {
    let at = cx.syntax.offset(found.written.list.start);
    let mut types = found.compiled.iter().filter(|one| !one.node.in_pattern()).map(|one| {
        let condition = one.node.ancestors().find_map(Selection::of)?.condition?;
        let converted = condition.subtree().find(|part| part.casts(CastKind::UserDefinedConversion))?;
        cx.spell(converted, at)
    });
    let first = types.next().flatten();
    let common = first.filter(|first| types.all(|other| other.as_ref() == Some(first)));
    common
        .map(|ty| ty.to_string())
        .ok_or("The type that the `switch` converts the object to cannot be written here.".to_owned())
}
