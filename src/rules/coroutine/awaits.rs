//! One await as its three calls, [expr.await].

use super::Outcome;
use super::expressions::{needs_room, same_category, takes_ampersand};
use super::lowering::{Lowering, known};
use super::members::{Member, Source};
use crate::facts::{Await, AwaiterStep, Handover, Kind, Node};
use crate::rulekit::{Code, Piece, code};

/// The text of a step towards an awaiter.
struct Awaitable {
    text: Code,
    /// Whether `.member` can follow it, and `&` stand before it.
    is_postfix: bool,
    takes_ampersand: bool,
}

impl Awaitable {
    fn call(text: Code) -> Awaitable {
        Awaitable { text, is_postfix: true, takes_ampersand: true }
    }
}

impl<'a> Lowering<'a, '_> {
    /// Writes an await of the author's up to where it resumes, and gives the call that is its value.
    pub fn suspend(&mut self, found: Await<'a>) -> Outcome<Code> {
        let awaitable = self.awaitable(found, self.awaiter_expression(found)?)?;
        self.suspensions.push(found);
        let state = self.suspensions.len();
        let awaiter = self.hold_awaiter(&format!("__awaiter_{state}"), found, awaitable)?;
        let stands_for = Piece::StandsFor(self.span(found.node)?);
        let suspension = self.suspension(found, &awaiter, Some(format!("__state = {state};")))?;
        self.steps.lines.push(code![stands_for, suspension, format!("\n__resume_{state}:")]);
        Ok(code![awaiter.access(), "await_resume()"])
    }

    /// Writes the statements that get the awaiter of the initial or final await.
    pub fn added_awaiter(&mut self, name: &str, found: Await<'a>) -> Outcome<Member> {
        let awaitable = self.awaitable(found, self.awaiter_expression(found)?)?;
        self.hold_awaiter(name, found, awaitable)
    }

    fn awaiter_expression(&self, found: Await<'a>) -> Outcome<Node<'a>> {
        if found.awaiter.is(Kind::MaterializeTemporaryExpr) {
            known(found.awaiter.operand())
        } else {
            Ok(found.awaiter)
        }
    }

    fn hold_awaiter(&mut self, name: &str, found: Await<'a>, awaitable: Awaitable) -> Outcome<Member> {
        match found.awaiter.is(Kind::MaterializeTemporaryExpr) {
            true if found.awaiter.start() != found.node.start() => {
                self.store(name, found.awaiter, Source::value(found.awaiter, awaitable.text))
            }
            true => self.store(name, found.awaiter, Source::Value(awaitable.text)),
            false => self.point_to(name, found.awaiter, awaitable.text, awaitable.takes_ampersand),
        }
    }

    fn awaitable(&mut self, found: Await<'a>, part: Node<'a>) -> Outcome<Awaitable> {
        Ok(match known(found.step(part))? {
            AwaiterStep::Written => {
                self.prepare(part, true)?;
                // A variable's name may have become `*name`.
                let is_postfix = part.is_postfix() && !part.as_written().is(Kind::DeclRefExpr);
                Awaitable { text: self.text_of(part)?, is_postfix, takes_ampersand: takes_ampersand(part) }
            }
            AwaiterStep::PromiseCall { name, argument } => {
                self.check_parameters(part)?;
                let argument = argument.map(|argument| self.awaitable(found, argument)).transpose()?;
                Awaitable::call(code![format!("__promise.{name}("), argument.map(|argument| argument.text), ")"])
            }
            AwaiterStep::Operator { is_member, operand } => {
                self.check_parameters(part)?;
                let operand = self.awaitable(found, operand)?;
                Awaitable::call(match is_member {
                    true => code![operand.text.parenthesized_if(!operand.is_postfix), ".operator co_await()"],
                    false => code!["operator co_await(", operand.text, ")"],
                })
            }
            AwaiterStep::Implicit(inner) if needs_room(part) => {
                let value = self.awaitable(found, inner)?;
                let member = self.store("__awaitable", part, Source::Value(value.text))?;
                Awaitable::call(same_category(&member, part))
            }
            AwaiterStep::Implicit(inner) => self.awaitable(found, inner)?,
        })
    }

    /// The statement that suspends unless the awaiter is ready. `record` notes in the frame where it stops.
    pub fn suspension(&self, found: Await<'a>, awaiter: &Member, record: Option<String>) -> Outcome<Code> {
        let call = format!("{}await_suspend(__Handle::from_promise(__promise))", awaiter.access());
        let back_to_resumer = self.return_to_resumer();
        let handover = match known(found.handover())? {
            Handover::Resumer => format!("{call};\n{back_to_resumer}"),
            Handover::Chosen => format!("if ({call}) {back_to_resumer}"),
            Handover::Transfer => format!("return {call};"),
        };
        let block = Code::join([code![record], code![handover]], "\n").braced();
        Ok(code![format!("if (!{}await_ready())", awaiter.access()), self.cx.brace_gap(), block])
    }

    pub fn return_to_resumer(&self) -> &'static str {
        if self.transfers { "return std::noop_coroutine();" } else { "return;" }
    }
}
