//! Follows a function's statements, knowing at each which objects are alive.

mod exits;
mod statements;

use std::collections::HashMap;

use super::dangling::{self, Risk};
use super::destructors::Destructors;
use super::notices::{Event, MOST_LISTED, Notice, Place, Topic, Words, block_of, listing, statement_of};
use super::objects::{self, Object};
use super::temporaries::{Evaluation, Role};
use crate::base::standard::Standard;
use crate::facts::{CastKind, Kind, Node, RangeFor, Try};
use crate::rulekit::Side;
use crate::syntax::{Form, Syntax};
use crate::types::Type;

pub struct Flow<'a> {
    destructors: &'a Destructors<'a>,
    syntax: &'a Syntax,
    /// The function, class or variable that is described.
    subject: Node<'a>,
    /// In order of construction, each with the statement that is its scope.
    alive: Vec<(Object<'a>, Node<'a>)>,
    /// How many of those a `return` leaves alive: in a constructor, the bases and members.
    kept: usize,
    targets: Vec<exits::Target>,
    /// How many objects were alive at the start of each `try` block that is open.
    tries: Vec<usize>,
    labels: HashMap<&'a str, Node<'a>>,
    notices: Vec<Notice>,
}

pub fn body(function: Node<'_>) -> Option<Node<'_>> {
    function
        .children()
        .find(|part| matches!(part.kind(), Kind::CompoundStmt | Kind::CXXTryStmt | Kind::CoroutineBodyStmt))
}

impl<'a> Flow<'a> {
    pub fn of(destructors: &'a Destructors<'a>, subject: Node<'a>) -> Vec<Notice> {
        let mut flow = Flow {
            destructors,
            syntax: destructors.cx.syntax,
            subject,
            alive: Vec::new(),
            kept: 0,
            targets: Vec::new(),
            tries: Vec::new(),
            labels: HashMap::new(),
            notices: Vec::new(),
        };
        match body(subject) {
            Some(body) => flow.function(body),
            None if subject.is_class() => flow.implicit_destructor(),
            None if subject.is(Kind::FieldDecl) => flow.initializer(subject, subject, false),
            None if objects::is_definition(subject) => flow.variable(subject, subject, subject, true),
            None => {}
        }
        flow.notices
    }

    fn function(&mut self, body: Node<'a>) {
        let function = self.subject;
        self.labels =
            function.evaluated().filter(|node| node.is(Kind::LabelStmt)).map(|node| (node.label(), node)).collect();
        let block = Try::of(body).map_or(body, |attempt| attempt.block);
        let initializers = || function.children_of(Kind::CXXCtorInitializer).filter_map(Node::operand);
        for value in initializers().filter(|value| !value.is(Kind::CXXDefaultInitExpr)) {
            let evaluation = Evaluation::of(self.destructors, value, false);
            self.destroy(
                self.first_in(block),
                Event::FullExpression,
                "destroyed as its member initializer ends",
                &evaluation,
                &[],
            );
        }
        let parameters = function.children_of(Kind::ParmVarDecl).filter(|&one| self.destructors.of_declaration(one));
        let mut names: Vec<_> = parameters.filter(|&one| !is_quiet_parameter(one)).map(objects::name_of).collect();
        names.dedup();
        if let Some(class) = function.owner().filter(|owner| owner.is_class()) {
            let delegates = initializers().any(|value| {
                let is_own = |ty: Type| self.destructors.class(&ty) == Some(class);
                value.unwrapped().is(Kind::CXXConstructExpr) && value.ty().is_some_and(is_own)
            });
            let parts = match function.kind() {
                Kind::CXXConstructorDecl if delegates => {
                    vec![Object { name: "`*this`".to_owned(), caveat: "", declaration: class }]
                }
                Kind::CXXConstructorDecl | Kind::CXXDestructorDecl => objects::of_class(self.destructors, class),
                _ => Vec::new(),
            };
            self.alive = parts.into_iter().map(|part| (part, block)).collect();
            self.kept = if function.is(Kind::CXXConstructorDecl) { self.alive.len() } else { 0 };
        }
        let floor = self.kept;
        match Try::of(body) {
            Some(attempt) => self.attempt(attempt, true),
            None => self.block(body, floor),
        };
        if !names.is_empty() {
            let line = format!("left for the caller to destroy: {}", names.join(", "));
            self.say(self.last_in(block), Event::Parameters, Words::line(line, Some(Topic::Parameter)));
        }
    }

    /// With one part or none there is no order to show.
    fn implicit_destructor(&mut self) {
        let class = self.subject;
        let has_body = class
            .children_of(Kind::CXXDestructorDecl)
            .any(|found| !found.is_implicit() && class.defaulted(crate::facts::Special::Destructor) != Some(found));
        let parts = objects::of_class(self.destructors, class);
        let statement = class.name_offset().and_then(|name| self.syntax.statement_at(self.syntax.token_at(name)));
        let is_written = |form: Form| matches!(form, Form::Class { name: Some(name), .. } if Some(self.syntax.offset(name)) == class.name_offset());
        let place = statement
            .filter(|found| is_written(found.form))
            .map(|found| Place { statement: found.id, side: Side::Last });
        if !has_body && parts.len() > 1 {
            let items: Vec<_> = parts.iter().rev().map(Object::described).collect();
            let lines = listing(&format!("destroyed by `~{}()`", class.name()), &items, items.len());
            self.say(place, Event::Parts, Words { lines, ..Words::topic(Topic::Members) });
        }
    }

    /// A variable that `statement` declares, alone or not, in `scope`.
    fn variable(&mut self, variable: Node<'a>, statement: Node<'a>, scope: Node<'a>, is_alone: bool) {
        self.initializer(variable, statement, is_alone);
        let objects = objects::of_variable(self.destructors, variable);
        if !variable.is_static() && !objects::is_nonlocal(variable) {
            self.alive.extend(objects.into_iter().map(|object| (object, scope)));
        } else if !objects.is_empty() && !objects::is_ordered_global(variable) && objects::is_definition(variable) {
            let lead = if variable.is_thread_local() { "destroyed when its thread ends" } else { "destroyed at exit" };
            let items: Vec<_> = objects.iter().rev().map(Object::described).collect();
            let topics = (!variable.is_thread_local()).then_some(Topic::Static).into_iter().collect();
            let lines = listing(lead, &items, items.len());
            self.say(self.after(statement), Event::Static, Words { lines, objects: items, topics });
        }
    }

    fn initializer(&mut self, variable: Node<'a>, statement: Node<'a>, is_alone: bool) {
        let Some(value) = variable.initializer() else { return };
        let evaluation = Evaluation::of(self.destructors, value, false);
        let name = objects::name_of(variable);
        let is_range = statement.parent().and_then(RangeFor::of).and_then(RangeFor::range_variable) == Some(variable);
        let place = self.after(statement);
        let lead = match place {
            Some(Place { side: Side::After, .. }) if is_alone => "destroyed at the semicolon".to_owned(),
            _ if is_range => "destroyed before the first pass".to_owned(),
            _ => format!("destroyed once {name} is initialized"),
        };
        self.throws(statement, &evaluation, false);
        self.destroy(place, Event::FullExpression, &self.within(statement, &lead), &evaluation, &[]);
        let extended = evaluation.built.iter().filter(|temporary| temporary.role == Role::Extended);
        let told =
            extended.filter(|temporary| !temporary.value.is_synthetic() && self.destructors.tells_of(temporary.value));
        for temporary in told.take(MOST_LISTED).collect::<Vec<_>>() {
            let what = temporary.name(self.destructors);
            let mut between = temporary.value.ancestors().take_while(|&outer| outer != variable);
            let is_passed = between.any(|outer| outer.is_call() || outer.is_construction() && !outer.is_elidable());
            let line = format!("{what} lives as long as {name}");
            let topic = if is_range && is_passed && self.destructors.cx.standard >= Standard::Cxx23 {
                Topic::Range(what)
            } else if temporary.value.ancestors().take(2).any(|outer| outer.casts(CastKind::DerivedToBase)) {
                Topic::ExtendedAsBase(what, name.clone())
            } else {
                Topic::Extended(name.clone())
            };
            self.say(place, Event::Extension, Words::line(line, Some(topic)));
        }
        if let Some(ty) = variable.ty().filter(|_| !variable.is(Kind::FieldDecl)) {
            let name = if is_range { "the range" } else { &name };
            self.dangles(place, name, dangling::risk(&ty, value, &evaluation.built));
        }
    }

    fn dangles(&mut self, place: Option<Place>, name: &str, risk: Option<Risk>) {
        let Some(risk) = risk else { return };
        let words = match risk {
            Risk::Certain => Words::line(
                format!("{name} now dangles: it points into a destroyed string"),
                Some(Topic::Dangling(name.into())),
            ),
            Risk::Possible => Words::line(format!("{name} dangles if it refers into a destroyed temporary"), None),
        };
        self.say(place, Event::Dangling(risk), words);
    }

    /// Tells of the temporaries that a full-expression destroys, and of the objects that go right after them.
    fn destroy(
        &mut self,
        place: Option<Place>,
        event: Event,
        lead: &str,
        evaluation: &Evaluation<'_>,
        then: &[Object<'_>],
    ) {
        let told = evaluation.built.iter().rev().filter(|temporary| match temporary.role {
            Role::Plain => true,
            Role::Parameter => !is_quiet_parameter(temporary.value),
            Role::Extended => false,
        });
        let dying: Vec<_> = told.filter(|temporary| self.destructors.tells_of(temporary.value)).collect();
        let mut items = Vec::new();
        let mut words = Words::default();
        for temporary in dying.iter().take(MOST_LISTED) {
            let name = temporary.name(self.destructors);
            items.push(format!("{name}{}", temporary.caveat()));
            words.objects.push(name.clone());
            words.topics.push(if temporary.role == Role::Parameter {
                Topic::Parameter
            } else {
                Topic::Temporary(name)
            });
        }
        for object in then.iter().take(MOST_LISTED) {
            items.push(object.described());
            words.objects.push(object.name.clone());
            words.topics.extend(object.topic(self.destructors));
        }
        if let [first, second, ..] = then {
            let order = Topic::Order(first.name.clone(), second.name.clone());
            words.topics.insert(0, if second.is_part() { Topic::Members } else { order });
        }
        let is_open = evaluation.is_unsequenced && dying.len() > 1;
        words.topics.extend(is_open.then_some(Topic::Unsequenced));
        let event = match event {
            Event::FunctionEnd if then.iter().any(Object::is_part) => Event::Parts,
            // An array has an order of its own.
            Event::FunctionEnd if matches!(words.topics[..], [Topic::Elements(_)]) => Event::BlockEnd,
            _ => event,
        };
        if !items.is_empty() {
            let lead = format!("{lead}{}", if is_open { " (in Clang's order)" } else { "" });
            words.lines = listing(&lead, &items, dying.len() + then.len());
            self.say(place, event, words);
        }
    }

    fn say(&mut self, place: Option<Place>, event: Event, words: Words) {
        self.notices.extend(place.map(|place| words.at(place, event)));
    }

    /// Says so if a macro hides the statement that a comment is about.
    fn within(&self, statement: Node<'_>, lead: &str) -> String {
        let is_hidden = |node: &Node<'_>| node.in_macro() && node.spelled_span().is_none();
        let is_part = is_hidden(&statement) && (!statement.is_expression() || statement.span().is_none());
        match statement.cover().filter(|_| is_part) {
            Some(cover) => format!("within `{}`, {lead}", self.syntax.word(self.syntax.token_at(cover.start))),
            None => lead.to_owned(),
        }
    }

    fn beside(&self, node: Node<'_>, side: Side) -> Option<Place> {
        let statement = statement_of(self.syntax, node)?;
        let in_header = |header: crate::syntax::Run| node.start().is_some_and(|at| self.syntax.span(header).has(at));
        let side = match statement.form {
            Form::Control { header, .. } if in_header(header) => Side::Before,
            _ => side,
        };
        Some(Place::beside(self.syntax, statement, side))
    }

    fn after(&self, node: Node<'_>) -> Option<Place> {
        self.beside(node, Side::After)
    }

    fn first_in(&self, block: Node<'_>) -> Option<Place> {
        match block_of(self.syntax, block)?.children.first() {
            Some(&statement) => Some(Place { statement, side: Side::Before }),
            None => self.last_in(block),
        }
    }

    /// The end of a scope. The scaffolding's blocks, like unbraced bodies, end with their last statement.
    fn last_in(&self, scope: Node<'_>) -> Option<Place> {
        match block_of(self.syntax, scope) {
            Some(block) => Some(Place { statement: block.id, side: Side::Last }),
            None if scope.start().is_some() => self.after(scope),
            None => scope.children().rev().find_map(|last| match last.start() {
                Some(_) => self.after(last),
                None => last.is(Kind::CompoundStmt).then(|| self.last_in(last)).flatten(),
            }),
        }
    }
}

/// A string passed by value would put a comment after every call, and its end cannot be seen.
fn is_quiet_parameter(node: Node<'_>) -> bool {
    node.ty().is_some_and(|ty| ty.holds_only_data())
}
