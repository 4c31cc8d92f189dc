//! ```cpp
//! try { throw CardExpired{}; }
//! catch (const PaymentError&) {}
//! catch (const CardExpired&) {}
//! ```
//! becomes
//! ```cpp
//! try { throw CardExpired{}; }  // caught by catch (const PaymentError&)
//! catch (const PaymentError&) {}
//! catch (const CardExpired&) {}
//! ```

mod flight;
mod growth;
mod handlers;
mod landings;
mod matching;
mod throws;
mod unwinding;

use crate::facts::Handler;
use crate::rulekit::{Action, Context, Remarks, Rule};
use crate::rules::helpers::program::Program;

pub static RULE: Rule = Rule {
    summary: "Which handler catches a `throw`, what is destroyed on the way, and what `noexcept` changes",
    explanation: "Each `throw` is followed through the example's calls to the first handler that matches, to a \
        `noexcept` function, where it calls `std::terminate`, or out of `main`. It shows the type that is really \
        thrown, `throw;` against `throw e;`, the copy that catching by value makes, the handler of a constructor \
        that rethrows by itself, the parts that a throwing constructor destroys, and whether a growing `std::vector` \
        moves or copies its elements.",
    limits: "They are comments, and need a compiler. They say what happens if a `throw` is reached, and not whether it \
        is. Of the library's exceptions only those of `at`, `substr`, `optional::value` and `dynamic_cast` are \
        followed. Calls through a function pointer or through the library are not, nor is an exception that \
        leaves the body of a coroutine.",
    since: None,
    clause: "except.handle",
    example: "struct Error {};\nstruct Timeout : Error {};\n\ntry {\n    throw Timeout{};\n} catch (const Error&) {\n\
        } catch (const Timeout&) {\n}\n",
    action: Action::remark(remark),
};

fn remark(cx: &Context<'_>, remarks: &mut Remarks) {
    let program = &Program::of(cx);
    let flights = &flight::Flights::of(program);
    program.remark_on(remarks, |node| throws::thrown(program, flights, node));
    program.remark_on(remarks, |node| landings::remark(program, flights, node));
    program.remark_on(remarks, |node| landings::at_boundary(program, flights, node));
    program.remark_on(remarks, |node| handlers::by_value(program, flights, Handler::of(node)?));
    program.remark_on(remarks, |node| handlers::rethrowing(program, flights, Handler::of(node)?));
    program.remark_on(remarks, |node| growth::remark(program, node));
    remarks.extend(unwinding::remarks(program, flights));
}
