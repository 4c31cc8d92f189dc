//! Which functions of the library are known to change nothing.
//!
//! A name does not tell: `get` reads a pointer from a `unique_ptr`, and takes a character from a stream. So each is
//! known by its name together with its class or its arguments. A template that may run the example's code is not pure.

use super::{Call, Category, Class, Construction, Kind, Node};
use crate::base::word_list::is_among;
use crate::types::Type;

const CONTAINERS: &str = "basic_string string vector array deque list forward_list map multimap set multiset \
    unordered_map unordered_set stack queue priority_queue optional pair tuple variant";
/// They refer to their elements, and run none of the elements' code.
const HANDLES: &str = "unique_ptr shared_ptr weak_ptr basic_string_view string_view span initializer_list allocator \
    reference_wrapper __normal_iterator __wrap_iter _Deque_iterator _List_iterator _List_const_iterator \
    _Rb_tree_iterator _Rb_tree_const_iterator _Node_iterator _Node_const_iterator";
const ACCESSORS: &str =
    "begin end cbegin cend rbegin rend size length empty front back top data c_str value has_value get operator->";
const COMPUTING_OPERATORS: &str = "operator* operator+ operator- operator== operator!= operator< operator> operator<= \
    operator>= operator<=>";

impl Type {
    /// Whether it is one of some classes of the library's, whose names are separated by spaces.
    pub fn is_library_class(&self, names: &str) -> bool {
        // Clang leaves out the `std::` where the library's own text does.
        let lacks_namespace =
            self.path().len() == 1 && (!self.arguments().is_empty() || self.name().starts_with("string"));
        (self.is_from_library() || lacks_namespace) && is_among(names, self.name())
    }

    pub fn is_container(&self) -> bool {
        self.is_library_class(CONTAINERS)
    }

    fn is_handle(&self) -> bool {
        self.is_library_class(HANDLES)
    }

    /// Whether copying or comparing it runs only the library's code, and does nothing else.
    fn is_inert(&self) -> bool {
        match self {
            Type::Array { of, .. } => of.is_inert(),
            Type::Named { .. } if self.is_fundamental() || self.is_handle() => true,
            Type::Named { .. } => {
                (self.is_plain_value() || self.is_container()) && self.arguments().iter().all(Type::is_inert)
            }
            _ => true,
        }
    }
}

impl Node<'_> {
    /// Whether its type is one of the library's streams.
    pub(super) fn is_stream(self) -> bool {
        let is_librarys = |ty: &Type| ty.is_from_library() || !ty.arguments().is_empty();
        self.ty().is_some_and(|ty| is_librarys(&ty) && ty.name().ends_with("stream"))
    }
}

impl Call<'_> {
    /// Whether it calls by name a function that a header declares.
    pub fn is_to_library(self) -> bool {
        let is_named = self.callee.is(Kind::MemberExpr)
            || matches!(self.callee.target_kind(), Kind::FunctionDecl | Kind::CXXMethodDecl);
        is_named && self.callee.target().is_none()
    }

    /// The class of the object of a member function.
    pub fn object_type(self) -> Option<Type> {
        let ty = self.object()?.ty()?;
        Some(ty.pointee().cloned().unwrap_or(ty))
    }

    /// Whether it is the library's `move` or `forward` of one argument, which is only a cast.
    pub fn is_reference_cast(self) -> bool {
        self.is_to_library()
            && self.object().is_none()
            && matches!(self.name(), "move" | "forward")
            && self.arguments().count() == 1
            && self.node.category() != Some(Category::Prvalue)
    }

    pub(super) fn is_pure(self) -> bool {
        let has_inert_arguments = self.arguments().all(|argument| argument.ty().is_some_and(|ty| ty.is_inert()));
        self.is_to_library()
            && match self.object_type() {
                Some(class) => self.is_pure_member(&class, has_inert_arguments),
                None => self.object().is_none() && self.is_pure_free_function(has_inert_arguments),
            }
    }

    fn is_pure_member(self, class: &Type, has_inert_arguments: bool) -> bool {
        let is_keyed = class.name().ends_with("map");
        let has_inert_key = class.arguments().first().is_some_and(Type::is_inert);
        match self.name() {
            _ if !class.is_container() && !class.is_handle() => false,
            "operator[]" => !is_keyed,
            "at" => !is_keyed || has_inert_key,
            "operator*" | "operator bool" => true,
            name => is_among(ACCESSORS, name) || class.cv().constant && class.is_inert() && has_inert_arguments,
        }
    }

    fn is_pure_free_function(self, has_inert_arguments: bool) -> bool {
        let first = self.arguments().next().and_then(Node::ty);
        let is_of_container = first.as_ref().is_some_and(|ty| ty.is_container() || matches!(ty, Type::Array { .. }));
        let is_qualified = self.callee.span().is_some_and(|span| span.len() > self.name().len());
        match self.name() {
            "move" | "forward" => self.is_reference_cast(),
            "tie" => self.node.ty().is_some_and(|ty| ty.is_container()),
            "setw" | "setfill" | "setprecision" => self.node.ty().is_some_and(|ty| !ty.is_scalar()),
            "min" | "max" => has_inert_arguments && (is_qualified || self.node.category() == Some(Category::Lvalue)),
            "abs" | "to_string" => has_inert_arguments && is_qualified,
            name if is_among(ACCESSORS, name) => is_of_container,
            name => is_among(COMPUTING_OPERATORS, name) && has_inert_arguments,
        }
    }
}

impl Construction<'_> {
    /// Whether it does nothing but fill the new object.
    pub(super) fn is_pure(self) -> bool {
        let is_inert = |node: Node<'_>| node.ty().is_some_and(|ty| ty.is_inert());
        match self.class_type() {
            Some(ty) if ty.closure().is_some() => self.class().into_iter().flat_map(Class::fields).all(is_inert),
            // The types of the stream manipulators have reserved names.
            Some(ty) if ty.name().starts_with("_Set") || ty.name().starts_with("__iom") => true,
            Some(ty) => self.class().is_none() && ty.is_inert(),
            None => false,
        }
    }
}
