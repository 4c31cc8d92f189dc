//! Which of the body's variables move to the frame, and what becomes of their declarations.

use super::Outcome;
use super::expressions::takes_ampersand;
use super::lowering::{Lowering, known};
use super::members::{Source, Storage, type_of_object, type_of_value};
use crate::base::span::Span;
use crate::facts::{Await, CastKind, Kind, Loop, Node};
use crate::rulekit::{Code, Piece, code};
use crate::syntax::{Container, Form, InitializerSyntax, Statement};
use crate::types::Type;

pub struct Local<'a> {
    pub variable: Node<'a>,
    /// The block or control statement with which it ends.
    pub scope: Node<'a>,
    /// How the frame holds it, or would.
    pub storage: Storage,
    pub is_in_frame: bool,
    /// Of the member. It differs from the variable's where scopes have kept two of one name apart.
    pub name: String,
}

impl Local<'_> {
    pub fn is_alive_at(&self, place: Node<'_>) -> bool {
        self.scope.holds(place) && self.variable.precedes(place)
    }

    /// Whether a `break`, `continue` or `goto` ends its life.
    fn is_left_by(&self, jump: Node<'_>) -> bool {
        let is_outlived = match jump.jump_target() {
            Some(target) => target.holds(self.scope) && target != self.scope,
            None => {
                let mut labels = self.scope.performed().filter(|part| part.is(Kind::LabelStmt));
                !labels.any(|label| label.label() == jump.label() && self.is_alive_at(label))
            }
        };
        self.is_alive_at(jump) && is_outlived
    }
}

pub fn is_jump(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::BreakStmt | Kind::ContinueStmt | Kind::GotoStmt)
}

/// Whether control can reach the end of a block, as far as its last statement tells.
pub fn reaches_end(block: Node<'_>) -> bool {
    let Some(last) = block.children().next_back().map(Node::unlabeled) else { return true };
    let is_left = || last.performed().any(|part| part.is(Kind::BreakStmt) && part.jump_target() == Some(last));
    let is_endless = Loop::of(last).is_some_and(Loop::is_endless) && !is_left();
    !(is_jump(last) || last.is(Kind::CoreturnStmt) || last.unwrapped().is(Kind::CXXThrowExpr) || is_endless)
}

fn scope_of(declaration: Node<'_>) -> Option<Node<'_>> {
    declaration.ancestors().find(|outer| outer.unlabeled() == *outer)
}

/// The temporary that lives as long as a reference to it.
fn extended_temporary(variable: Node<'_>) -> Option<Node<'_>> {
    variable.initializer()?.unwrappings().find(|part| part.is_extended())
}

/// Whether a variable that cannot change has the same value each time, so that one object can serve every frame.
fn is_constant(variable: Node<'_>) -> bool {
    use Kind::*;
    let is_fixed = |part: Node<'_>| match part.kind() {
        IntegerLiteral | FloatingLiteral | CharacterLiteral | StringLiteral | CXXBoolLiteralExpr => true,
        UnaryOperator | BinaryOperator | ParenExpr | InitListExpr | CXXStdInitializerListExpr => true,
        ImplicitCastExpr | MaterializeTemporaryExpr | ExprWithCleanups | UnaryExprOrTypeTraitExpr => true,
        DeclRefExpr => part.is_non_odr_use() || part.target_kind() == EnumConstantDecl,
        _ => false,
    };
    let Some(value) = variable.initializer() else { return false };
    let is_list = value.unwrapped().is(CXXStdInitializerListExpr) && variable.has_reference_type();
    let is_read_only = is_list || variable.has_const_type();
    variable.is_constexpr() || is_read_only && value.performed().all(is_fixed)
}

impl<'a> Lowering<'a, '_> {
    pub fn place_locals(&mut self) -> Outcome<()> {
        for declaration in self.coroutine.body.performed().filter(|part| part.is(Kind::DeclStmt)) {
            let scope = known(scope_of(declaration))?;
            let is_crossed = self.is_crossed(declaration, scope);
            if self.is_lifted(declaration) {
                continue;
            }
            for variable in declaration.children().filter(|part| part.is_automatic()) {
                let storage = self.storage_of(variable);
                self.locals.push(Local { variable, scope, storage, is_in_frame: is_crossed, name: String::new() });
            }
        }
        self.keep_order_of_destruction();
        for index in 0..self.locals.len() {
            if self.locals[index].is_in_frame {
                self.check_movable(&self.locals[index])?;
                self.locals[index].name = self.member_name(self.locals[index].variable);
            }
        }
        Ok(())
    }

    /// Whether resuming would jump past a declaration into its scope.
    fn is_crossed(&self, declaration: Node<'a>, scope: Node<'a>) -> bool {
        let is_alone = scope.is(Kind::CompoundStmt) && declaration.children().count() == 1;
        let is_later =
            |suspension: Node<'_>| declaration.precedes(suspension) && !(is_alone && declaration.holds(suspension));
        scope.performed().any(|part| Await::of(part).is_some() && is_later(part))
    }

    /// Whether a statement declares types or constants that the frame's members may need.
    pub fn is_lifted(&self, declaration: Node<'a>) -> bool {
        let is_timeless = |part: Node<'_>| match part.kind() {
            Kind::VarDecl => is_constant(part),
            kind => kind != Kind::DecompositionDecl && kind != Kind::StaticAssertDecl,
        };
        let scope = scope_of(declaration).filter(|scope| scope.is(Kind::CompoundStmt));
        declaration.children().all(is_timeless) && scope.is_some_and(|scope| self.is_crossed(declaration, scope))
    }

    fn storage_of(&self, variable: Node<'a>) -> Storage {
        let is_reference = variable.has_reference_type();
        if is_reference && extended_temporary(variable).is_none() {
            return Storage::Pointer;
        }
        let object = extended_temporary(variable).filter(|_| !variable.in_instance()).unwrap_or(variable);
        let storage = self.storage_for(object);
        // A plain member is not `const`, which only a use that does more than read could tell.
        let is_qualified = variable.ty().is_some_and(|ty| ty.without_reference().cv() != Default::default());
        let is_read = |name: Node<'_>| name.parent().is_some_and(|user| user.casts(CastKind::LValueToRValue));
        match storage {
            Storage::Plain if is_qualified && !variable.uses().all(is_read) => Storage::Slot { has_destructor: false },
            other => other,
        }
    }

    /// The frame's objects are destroyed by statements, before a younger one on the stack would be. Such a one moves too.
    fn keep_order_of_destruction(&mut self) {
        let body = self.coroutine.body;
        let ending = |is_ended: &dyn Fn(&Local<'a>) -> bool| -> Vec<usize> {
            let all = self.locals.iter().enumerate();
            all.filter(|(_, local)| local.storage.has_destructor() && is_ended(local)).map(|(index, _)| index).collect()
        };
        let at_jumps =
            body.performed().filter(|&part| is_jump(part)).map(|jump| ending(&|local| local.is_left_by(jump)));
        let blocks = body.performed().filter(|&part| part.is(Kind::CompoundStmt) && reaches_end(part));
        let groups: Vec<_> = at_jumps.chain(blocks.map(|block| ending(&|local| local.scope == block))).collect();
        let return_void = self.coroutine.return_void().and_then(|call| call.function()?.node.definition()?.body());
        let is_last_seen = reaches_end(body) && return_void.is_some_and(|block| block.children().next().is_some());
        let mut moving = if is_last_seen { ending(&|local| local.scope == body) } else { Vec::new() };
        loop {
            for index in moving {
                let declaration = self.locals[index].variable.parent();
                let siblings = self.locals.iter_mut().filter(|local| local.variable.parent() == declaration);
                siblings.for_each(|local| local.is_in_frame = true);
            }
            let is_in_frame = |index: &usize| self.locals[*index].is_in_frame;
            let mixed = groups.iter().filter(|group| group.iter().any(is_in_frame));
            moving = mixed.flatten().copied().filter(|index| !is_in_frame(index)).collect();
            if moving.is_empty() {
                return;
            }
        }
    }

    fn check_movable(&self, local: &Local<'a>) -> Outcome<()> {
        let variable = local.variable;
        let own_temporary = extended_temporary(variable);
        if variable.is(Kind::DecompositionDecl) {
            return Err("A structured binding that is not lowered lives across a suspension.".to_owned());
        }
        let is_whole_body =
            |statement: &Statement| statement.container == Container::Body && statement.form == Form::Simple;
        let obstacle = if variable.performed().any(|part| part.is_extended() && Some(part) != own_temporary) {
            "keeps a temporary alive in a way that only a declaration can"
        } else if local.storage != Storage::Plain && variable.uses().any(|name| variable.holds(name)) {
            "is used in its own initializer"
        } else if is_whole_body(self.statement_of(variable)?) {
            "is declared as the whole body of a statement"
        } else {
            return Ok(());
        };
        Err(format!(
            "The variable of line {} would move to the frame, but it {obstacle}.",
            self.cx.line(known(variable.start())?)
        ))
    }

    pub fn local_of(&self, variable: Node<'a>) -> Option<&Local<'a>> {
        self.locals.iter().find(|local| local.variable == variable && local.is_in_frame)
    }

    /// The statements that destroy some of the frame's variables, the youngest first.
    pub fn destructions(&self, is_ended: impl Fn(&Local<'a>) -> bool) -> Vec<Code> {
        let ended = self.locals.iter().rev().filter(|local| local.is_in_frame && is_ended(local));
        ended.filter_map(|local| local.storage.destruction(&local.name)).collect()
    }

    pub fn destructions_at(&self, jump: Node<'a>) -> Vec<Code> {
        self.destructions(|local| local.is_left_by(jump))
    }

    /// Adds a variable's member, and gives the expression that takes the place of its declarator.
    pub fn initialize(&mut self, variable: Node<'a>) -> Outcome<Option<Code>> {
        let local = known(self.local_of(variable))?;
        let (name, storage) = (local.name.clone(), local.storage);
        let syntax = self.cx.syntax.initializer_of(known(variable.name_offset())?, self.span(variable)?.end);
        let value = variable.initializer();
        if let Some(value) = value {
            self.prepare(value, false)?;
        }
        let object = extended_temporary(variable).unwrap_or(variable);
        let ty = known(object.resolved_type())?.without_reference();
        let written = value.map(Node::as_written);
        let is_of_own_type =
            written.and_then(Node::ty).is_some_and(|given| given.unqualified() == ty.clone().unqualified());
        let is_scalar = ty.is_scalar() || value.is_none();
        if storage == Storage::Pointer {
            let written = known(written)?;
            let referent = written.operand().filter(|_| written.is(Kind::InitListExpr)).unwrap_or(written);
            let text = self.text(self.span(referent)?);
            let adds_const = ty.cv().constant && !referent.has_const_type();
            let constness = adds_const.then_some("const ");
            let spelled = self.spell(variable, is_of_own_type.then(|| code![constness, type_of_object(&text)]))?;
            let member = self.add_member(name, storage, spelled);
            return Ok(Some(self.binding(&member, referent, text, takes_ampersand(referent))));
        }
        let source = match syntax {
            InitializerSyntax::Equals(span) if is_of_own_type || is_scalar => {
                Source::value(known(value)?, self.text(span))
            }
            InitializerSyntax::Equals(span) if matches!(ty, Type::Array { .. }) => {
                Source::List(code!["{", self.text(span), "}"])
            }
            InitializerSyntax::Equals(span) | InitializerSyntax::Parentheses(span) => {
                Source::Arguments(self.text(span))
            }
            InitializerSyntax::List(span) => Source::List(self.text(span)),
            InitializerSyntax::Absent => Source::Default,
        };
        let computed = match source.expression() {
            Some(text) if is_of_own_type => {
                let constness = (ty.cv().constant && storage != Storage::Plain).then_some("const ");
                Some(code![constness, type_of_value(text)])
            }
            _ => None,
        };
        let spelled = self.spell(if variable.in_instance() { variable } else { object }, computed)?;
        let member = self.add_member(name, storage, spelled);
        Ok(self.construction(&member, source, is_scalar))
    }

    /// Moves a declaration to before the frame.
    pub fn lift(&mut self, declaration: Node<'a>) -> Outcome<()> {
        let statement = self.statement_of(declaration)?;
        let whole = self.cx.extent(statement);
        // In two holes, neither of which holds the edit that takes it out.
        let first = self.cx.syntax.token_span(statement.run.start);
        let needs_static = declaration.children().any(Node::is_automatic);
        self.lifted.push(code![
            needs_static.then_some("static "),
            first,
            Piece::Anchor(whole.start),
            Span::new(first.end, whole.end)
        ]);
        self.rewrite.replace(self.cx.syntax.with_line_break(whole), Code::default());
        Ok(())
    }
}
