//! The definitions that frames share. Each is written once, and only if some frame would be wrong without it.

use std::collections::BTreeSet;

use crate::rulekit::{Code, Context, Rewrite, code};
use crate::syntax::Statement;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Helper {
    Slot,
    ArraySlot,
    Address,
    Transfer,
}

const SLOT: &str = "// Room in a frame for an object whose life begins and ends by hand.
template <class T>
struct __Slot {
\talignas(T) unsigned char room[sizeof(T)];
\tT* object = nullptr;
\tvoid operator=(const volatile void* made) { object = (T*)made; }
\tT& operator*() const { return *object; }
\tT* operator->() const { return object; }
\tvoid destroy() {
\t\tif (T* old = object) object = nullptr, std::destroy_at(old);
\t}
};";

const ARRAY_SLOT: &str = "// The same for an array, whose last element is destroyed first.
template <class T, class Element = std::remove_all_extents_t<T>>
struct __ArraySlot : __Slot<T> {
\tusing __Slot<T>::operator=;
\tvoid destroy() {
\t\tElement* first = (Element*)this->object;
\t\tthis->object = nullptr;
\t\tfor (auto n = sizeof(T) / sizeof(Element); first && n--;) first[n].~Element();
\t}
};";

const ADDRESS: &str = "// Where an object is, be it an rvalue.
template <class T>
auto* __address(T&& object) { return std::addressof(object); }";

const TRANSFER: &str = "// Stands for a tail call: a chain of transfers runs in one loop, so the stack does not grow.
inline void __transfer(void* from, std::coroutine_handle<> to) {
\tstruct Chain { void* running; std::coroutine_handle<> next; Chain* outer; };
\tstatic thread_local Chain* current = nullptr;
\tif (current && current->running == from) {
\t\tcurrent->next = to;
\t\treturn;
\t}
\tstruct Own : Chain { ~Own() { current = outer; } } chain{{nullptr, to, current}};
\tcurrent = &chain;
\twhile (std::coroutine_handle<> next = chain.next) {
\t\tchain.running = next.address();
\t\tchain.next = nullptr;
\t\tnext.resume();
\t}
}";

/// Puts helpers before the item at file scope that holds a body; in a fragment, before its loose statements.
pub fn declare(cx: &Context<'_>, body: &Statement, helpers: &BTreeSet<Helper>, rewrite: &mut Rewrite) {
    let text = |helper: &Helper| match helper {
        Helper::Slot => SLOT,
        Helper::ArraySlot => ARRAY_SLOT,
        Helper::Address => ADDRESS,
        Helper::Transfer => TRANSFER,
    };
    let Some(item) = cx.syntax.enclosing(body.id).last().filter(|_| !helpers.is_empty()) else { return };
    let first_loose = cx.syntax.items().find(|other| cx.is_local(item) && cx.is_local(other));
    let lines = helpers.iter().flat_map(|helper| text(helper).lines().chain([""]));
    let mut lines: Vec<_> = lines.map(|line| line.replace('\t', &cx.style.indent)).collect();
    lines.pop();
    // Each line is a piece, so that the comments are not taken for the code.
    let mut definitions = Code::default();
    for (index, line) in lines.into_iter().enumerate() {
        definitions.push(code![(index > 0).then_some("\n"), line]);
    }
    rewrite.before(first_loose.unwrap_or(item), code![definitions, first_loose.map(|_| "\n")]);
}
