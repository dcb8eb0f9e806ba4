//! Lowering: a syntax tree to the core, with names resolved and patterns compiled.
//!
//! What is written in the core's own forms comes out as it is, with no binder or step added.

mod block;
mod builtin;
mod call;
mod clause;
mod comprehension;
mod construct;
mod data;
mod draft;
mod expression;
mod fallback;
mod hygiene;
mod imports;
mod lazy;
mod link;
mod matching;
mod names;
mod output;
mod pattern;
mod record;
mod row;
mod scope;
mod text;
mod undeclared;

use std::rc::Rc;

use self::data::Types;
use self::draft::{Draft, Mentions};
use self::fallback::Hole;
use self::hygiene::Clashes;
use self::imports::Imports;
use self::link::Links;
use self::names::Place;
use self::scope::Scope;
use self::undeclared::Undeclared;
use super::Dialect;
use super::ast::{Expr, Module, Name};
use super::fault::{Fault, Result};
use super::library::Library;
use crate::term::{Binding, Program, Sources, Span, TermId, VarId, nearest};

type Bindings = Vec<Binding<VarId, TermId>>;

/// What a module declares that still holds in an expression typed later.
#[derive(Clone, Debug, Default)]
pub(super) struct Environment {
    types: Types,
    imports: Imports,
}

pub(super) struct Lowered {
    pub program: Program,
    pub environment: Environment,
    /// For a fragment, the names of the binders that its parameters stand for.
    pub parameters: Vec<String>,
}

/// What is known only once a whole program has been lowered.
#[derive(Default)]
struct Hindsight {
    /// An undeclared constructor's arity depends on all of its uses.
    undeclared: Undeclared,
    clashes: Clashes,
}

struct Lowering<'l> {
    program: Program,
    draft: Draft,
    dialect: Dialect,
    library: Rc<Library>,
    types: Types,
    imports: Imports,
    scope: Scope,
    place: Place,
    /// The places where a match fails, which wait for what comes next.
    holes: Vec<Hole>,
    /// The names of the non-recursive `let`s being lowered, for a hint.
    being_defined: Vec<Name>,
    undeclared: Undeclared,
    clashes: Clashes,
    /// The library's definitions that are used.
    used: Links,
    /// In a fragment, which names are binders of the running program, and those that are used.
    is_binder: Option<&'l dyn Fn(&str) -> bool>,
    parameters: Links,
}

/// Lowers a module, with `expression` in place of its `main`. The program holds its sources.
pub(super) fn module(
    program: &Program,
    module: &Module,
    expression: Option<&Expr>,
    dialect: Dialect,
) -> Result<Lowered> {
    let start = || {
        let mut lowering = Lowering::new(program.clone(), Environment::default(), dialect)?;
        lowering.imports = Imports::new(&module.body.declarations, &lowering.library)?;
        lowering.imports.is_open = dialect == Dialect::Need;
        lowering.scope = Scope::of_module(module.name.as_ref());
        lowering.declare_library_types()?;
        lowering.declare_user_types(&module.body.declarations)?;
        Ok(lowering)
    };
    run(start, |lowering| lowering.top_level(module, expression.or(module.term.as_ref())))
}

/// Lowers an expression to a function of the binders that it names.
pub(super) fn fragment(
    program: &Program,
    environment: &Environment,
    expression: &Expr,
    dialect: Dialect,
    is_binder: &dyn Fn(&str) -> bool,
) -> Result<Lowered> {
    let start = || {
        let mut lowering = Lowering::new(program.clone(), environment.clone(), dialect)?;
        lowering.imports.is_open = true;
        Ok(Lowering { is_binder: Some(is_binder), ..lowering })
    };
    run(start, |lowering| lowering.expression(expression))
}

/// Lowers a program, and once more if that has taught something.
fn run<'l>(
    start: impl Fn() -> Result<Lowering<'l>>,
    root: impl Fn(&mut Lowering<'l>) -> Result<TermId>,
) -> Result<Lowered> {
    let attempt = |Hindsight { undeclared, clashes }| {
        let mut lowering = Lowering { clashes, ..start()? };
        lowering.declare_by_use(undeclared);
        let body = root(&mut lowering)?;
        lowering.finish(body)
    };
    let (lowered, hindsight) = attempt(Hindsight::default())?;
    if hindsight.undeclared.is_empty() && hindsight.clashes.is_empty() {
        return Ok(lowered);
    }
    drop(lowered);
    attempt(hindsight).map(|(lowered, _)| lowered)
}

impl Lowering<'_> {
    fn new(program: Program, environment: Environment, dialect: Dialect) -> Result<Self> {
        Ok(Lowering {
            program,
            draft: Draft::default(),
            dialect,
            library: Library::get()?,
            types: environment.types,
            imports: environment.imports,
            scope: Scope::of_module(None),
            place: Place::outermost(),
            holes: Vec::new(),
            being_defined: Vec::new(),
            undeclared: Undeclared::default(),
            clashes: Clashes::default(),
            used: Links::default(),
            is_binder: None,
            parameters: Links::default(),
        })
    }

    fn is_need(&self) -> bool {
        self.dialect == Dialect::Need && !self.place.in_library
    }

    fn top_level(&mut self, module: &Module, term: Option<&Expr>) -> Result<TermId> {
        let mark = self.scope.mark();
        let mut bindings = self.define(&module.body)?.bindings;
        let body = match term {
            Some(term) => {
                self.imports.is_open = true;
                self.expression(term)?
            }
            None => self.take_main(&mut bindings)?,
        };
        self.scope.return_to(mark);
        Ok(self.draft.letrec(bindings, body, self.draft.span(body)))
    }

    /// The body of `main`, which keeps its binder only if something refers to it.
    fn take_main(&mut self, bindings: &mut Bindings) -> Result<TermId> {
        let main = self.scope.find("main").ok_or_else(|| self.no_main())?.var;
        let position = bindings.iter().position(|binding| binding.var == main);
        Ok(match position.filter(|_| self.draft.mentions(main) == Mentions::Never) {
            Some(position) => bindings.remove(position).term,
            None => self.draft.mention(main, self.program[main].span),
        })
    }

    fn no_main(&self) -> Box<Fault> {
        let similar = nearest("main", self.scope.names()).and_then(|name| self.scope.find(name));
        let start = Span::new(Sources::MAIN, 0..0);
        Fault::at(similar.map_or(start, |local| self.program[local.var].span), "there is no `main`")
            .help("define `main`, or give a term to evaluate with -e")
    }

    fn finish(mut self, body: TermId) -> Result<(Lowered, Hindsight)> {
        let body = self.with_library(body)?;
        let (names, parameters): (Vec<_>, Vec<_>) =
            self.parameters.in_order.iter().map(|(name, var)| (name.to_string(), *var)).unzip();
        let root = self.draft.lambdas(&parameters, body, self.draft.span(body));
        let clashes = hygiene::rename_captors(&self.draft, root, &mut self.program);
        let root = self.draft.commit(root, &mut self.program);
        self.program.finish(root);
        let environment = Environment { types: self.types, imports: self.imports };
        let hindsight = Hindsight { undeclared: self.undeclared, clashes };
        Ok((Lowered { program: self.program, environment, parameters: names }, hindsight))
    }
}
