//! What the tokens around a name say about its use, where the compiler has no tree or keeps none, as in `decltype`.

use crate::syntax::lexer::{TokenKind, is_shouted};
use crate::syntax::{Container, Declaration, Form, Run, Statement, Syntax, TokenId};

/// What a name that nothing declares seems to be, by the token after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Appearance {
    Type,
    Function,
    /// It is assigned, indexed or has a member selected.
    Object,
    Value,
}

/// How the keyword `this` is used.
#[derive(Clone, Copy)]
pub enum ThisUse {
    /// `this->`
    Selection(Run),
    /// `*this`
    Object(Run),
    Pointer,
}

impl Syntax {
    /// The declaration that a token is the name of.
    pub fn declared_by_name(&self, at: TokenId) -> Option<&Declaration> {
        self.lookup(at).filter(|found| found.name == self.token_span(at))
    }

    /// The tokens of a run that refer to a declaration.
    pub fn uses_of<'a>(&'a self, declaration: &'a Declaration, run: Run) -> impl Iterator<Item = TokenId> + 'a {
        let is_use = move |&at: &TokenId| {
            self.is_free_name(at)
                && self.token_span(at) != declaration.name
                && self.lookup(at).is_some_and(|found| found.name == declaration.name)
        };
        self.occurrences(declaration.name.of(&self.text), run).filter(is_use)
    }

    /// Whether a class declares a name as its member, and not as a friend.
    pub fn is_declared_as_member(&self, found: &Declaration) -> bool {
        let statement = self.statement_at(self.token_at(found.name.start));
        statement.is_some_and(|own| own.container == Container::Class && self.word(own.run.start) != "friend")
    }

    /// Whether a declaration starts with `static`, or has it after one or two other specifiers.
    pub fn is_declared_static(&self, statement: &Statement) -> bool {
        self.has_word(Run::new(statement.run.start, statement.run.start + 3), "static")
    }

    /// The innermost bracket around a declaration's name: `(` for a parameter, `[` for a binding or capture.
    pub fn bracket_around(&self, found: &Declaration) -> &str {
        self.opener(self.token_at(found.name.start)).map_or("", |open| self.word(open))
    }

    /// Whether the example itself declares a name in `namespace std`, to do without its header.
    pub fn declares_in_std(&self, name: &str) -> bool {
        let is_std = |outer: &Statement| outer.form == Form::Namespace && self.word(outer.run.start + 1) == "std";
        let is_directly_in_std = |found: &Declaration| {
            let statement = self.statement_at(self.token_at(found.name.start));
            let forward = statement.filter(|own| own.form == Form::Simple && self.is_templated(own));
            forward.and_then(|own| own.parent).is_some_and(|parent| is_std(&self.statements[parent]))
        };
        self.declarations_of(name).iter().any(is_directly_in_std)
    }

    /// The first definition of a class with a name.
    pub fn class_named(&self, name: &str) -> Option<&Statement> {
        let defines = |at: TokenId| {
            self.statement_at(at).filter(|found| matches!(found.form, Form::Class { name, .. } if name == Some(at)))
        };
        self.occurrences(name, self.all()).find_map(defines)
    }

    /// The last name of a qualified one, without its template arguments.
    pub fn last_name_in(&self, qualified: Run) -> Option<&str> {
        let is_last = |at: TokenId| at + 1 == qualified.end || self.skip_angles(at + 1) == Some(qualified.end);
        qualified.iter().rfind(|&at| self.is_name(at) && is_last(at)).map(|at| self.word(at))
    }

    /// How many parts of a qualified name have template arguments.
    pub fn count_templates_in(&self, qualified: Run) -> usize {
        (qualified.start + 1..=qualified.end).filter(|&at| self.word(at) == "::" && self.before(at) == ">").count()
    }

    /// The name that ends `first::inner::last`, unless `typename` announces it already.
    pub fn unannounced_member_of(&self, first: TokenId) -> Option<&str> {
        let last = (first..).step_by(2).find(|&at| self.word(at + 1) != "::")?;
        (last > first && self.before(first) != "typename").then(|| self.word(last))
    }

    /// Whether a statement is a using-directive, a using-declaration or a namespace alias.
    pub fn imports_names(&self, statement: &Statement) -> bool {
        match self.word(statement.run.start) {
            "using" => self.find(statement.run, "=").is_none(),
            first => first == "namespace",
        }
    }

    pub fn appearance(&self, name: TokenId) -> Appearance {
        match self.word(name + 1) {
            "::" | "{" => Appearance::Type,
            _ if self.is_name(name + 1) => Appearance::Type,
            "(" => Appearance::Function,
            "." | "->" | "[" | "=" | "++" | "+=" => Appearance::Object,
            _ => Appearance::Value,
        }
    }

    pub fn this_use(&self, this: TokenId) -> ThisUse {
        if self.word(this + 1) == "->" {
            ThisUse::Selection(Run::new(this, this + 2))
        } else if self.follows_prefix(this, "*") {
            ThisUse::Object(Run::new(this - 1, this + 1))
        } else {
            ThisUse::Pointer
        }
    }

    /// Whether a unary operator stands before a token.
    pub fn follows_prefix(&self, at: TokenId, operator: &str) -> bool {
        self.before(at) == operator && !self.ends_operand(at.wrapping_sub(2))
    }

    /// Whether a word ends right where a token starts, as `auto` does in `auto[a, b]`.
    pub fn touches_word_before(&self, at: TokenId) -> bool {
        at > 0 && self.is_word(at - 1) && self.token_span(at - 1).end == self.offset(at)
    }

    /// Whether a name is the operand of `sizeof...`.
    pub fn is_counted(&self, pack: TokenId) -> bool {
        pack >= 3 && self.word(pack - 3) == "sizeof" && self.word(pack - 2) == "..."
    }

    /// Whether a token is in an operand of `sizeof`, `decltype` or their kin that starts within a run.
    pub fn is_unevaluated_within(&self, at: TokenId, run: Run) -> bool {
        let opens = std::iter::successors(self.opener(at), |&open| self.opener(open));
        let is_operand = |start: TokenId| matches!(self.before(start), "sizeof" | "decltype" | "alignof" | "noexcept");
        self.is_counted(at) || opens.take_while(|&open| open > run.start).chain([at]).any(is_operand)
    }

    /// A name with all the parentheses that hold nothing else, those of a call or `decltype` among them.
    fn with_all_parentheses(&self, name: TokenId) -> Run {
        let mut run = Run::one(name);
        while self.before(run.start) == "(" && self.word(run.end) == ")" {
            run = Run::new(run.start - 1, run.end + 1);
        }
        run
    }

    /// The whole `decltype((name))`, if a token is that name.
    pub fn parenthesized_decltype_of(&self, name: TokenId) -> Option<Run> {
        let operand = self.with_all_parentheses(name);
        (operand.len() > 3 && self.before(operand.start) == "decltype")
            .then(|| Run::new(operand.start - 1, operand.end))
    }

    /// Whether a run is all of a type, so that any other type can be written in its place.
    pub fn is_whole_type(&self, run: Run) -> bool {
        matches!(self.before(run.start), "<" | "," | "=") && matches!(self.word(run.end), ">" | ">>" | "," | ";")
    }

    /// Whether a name, in parentheses or not, is all that is returned or thrown.
    pub fn is_returned_or_thrown(&self, name: TokenId) -> bool {
        let operand = self.with_all_parentheses(name);
        matches!(self.before(operand.start), "return" | "throw" | "co_return")
            && matches!(self.word(operand.end), ";" | ")" | ":" | ",")
    }

    /// Whether a name is all of `return name;`.
    pub fn is_returned_bare(&self, name: TokenId) -> bool {
        self.before(name) == "return" && self.word(name + 1) == ";"
    }

    /// Whether a name alone is a returned value or an initializer, from which `decltype(auto)` takes its declared type.
    pub fn stands_alone_as_value(&self, name: TokenId) -> bool {
        matches!(self.before(name), "return" | "=" | "{" | "(") && matches!(self.word(name + 1), ";" | "}" | ")")
    }

    /// The first `decltype(auto)` in a run.
    pub fn decltype_auto_in(&self, run: Run) -> Option<Run> {
        self.occurrences("decltype", run).map(|at| Run::new(at, at + 4)).find(|&found| self.is_decltype_auto(found))
    }

    /// The `x` of an expression that is all `std::move(x)`.
    pub fn moved_operand(&self, expression: Run) -> Option<Run> {
        let open = self.find(expression, "(")?;
        let is_library = match self.spelling(Run::new(expression.start, open)).as_str() {
            "std::move" | "::std::move" => true,
            "move" => self.declarations_of("move").is_empty(),
            _ => false,
        };
        let arguments = self.group(open).filter(|arguments| is_library && arguments.end == expression.end)?.inside();
        (self.split_commas(arguments).len() == 1).then_some(arguments)
    }

    pub fn is_braced_list(&self, expression: Run) -> bool {
        self.word(expression.start) == "{"
    }

    pub fn is_string_literal(&self, expression: Run) -> bool {
        expression.len() == 1 && self.kind(expression.start) == Some(TokenKind::Quoted)
    }

    /// Whether a `.` follows a run.
    pub fn has_member_selected(&self, object: Run) -> bool {
        self.word(object.end) == "."
    }

    /// Whether a run uses a macro whose name suggests that it returns.
    pub fn may_hide_return(&self, run: Run) -> bool {
        run.iter().any(|at| is_shouted(self.word(at)) && self.word(at).contains("RETURN"))
    }

    /// Whether a template's type parameter is value-initialized only to see if it can be, as in `decltype(T())`.
    pub fn is_constructed_as_a_test(&self, name: TokenId) -> bool {
        let is_empty_call = self.opens(name + 1) && self.skip(name + 1) == name + 3 && self.word(name + 1) != "[";
        let mut opens = std::iter::successors(self.opener(name), |&open| self.opener(open));
        is_empty_call && opens.any(|open| self.before(open) == "decltype" || self.is_requirement_body(open))
    }

    /// What a trait, or the compiler's own form of one, is asked about.
    pub fn arguments_of_trait(&self, name: TokenId) -> Option<Run> {
        let is_built_in = self.word(name).starts_with("__");
        if is_built_in { self.group(name + 1) } else { self.template_arguments(name) }
    }

    /// Whether a token is in a `template <...>` head.
    pub fn is_in_template_head(&self, at: TokenId) -> bool {
        let is_in_head = |statement: &Statement| at < self.template_heads(statement.run.start).1;
        self.around(at).any(is_in_head)
            || self.lambdas_ending_after(at).any(|outer| outer.template_head.is_some_and(|head| head.has(at)))
    }
}
