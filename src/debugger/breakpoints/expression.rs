//! The condition or the log of a breakpoint, read for each copy of the code that it may stop in.
//!
//! An overloaded function has a copy for each type that it is used at, and `x > y` needs another
//! instance in each. So where the copies disagree on the types, the expression is read again for the
//! variables that a step really has.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::debugger::expression::Expression;
use crate::debugger::names::{Reference, SymbolTable};
use crate::debugger::{CommandError, Debugger, Failure};
use crate::lower::Loaded;
use crate::machine::FastMachine;
use crate::term::VarId;

/// How many copies are tried for one in which a new breakpoint's expression is well typed.
const MAX_COPIES_TRIED: usize = 8;

pub(super) struct BreakExpression {
    /// A reading that tells which variables are named. It serves every step unless there are others.
    pub general: Rc<Expression>,
    by_copy: Option<Readings>,
}

/// An expression as it is read for one copy, or why it cannot be.
pub(super) type Reading = Result<Rc<Expression>, Failure>;

struct Readings {
    text: String,
    loaded: Loaded,
    /// The reading for each list of variables that the general one's parameters have meant so far.
    known: RefCell<FxHashMap<Vec<VarId>, Reading>>,
}

impl Debugger {
    /// Reads an expression in which each name may mean any of the `candidates` for it.
    pub(super) fn read_for_breakpoint(
        &self,
        text: &str,
        candidates: &dyn Fn(Reference) -> Vec<VarId>,
    ) -> Result<BreakExpression, CommandError> {
        let most = Cell::new(0);
        let for_all = self.read_expression(text, |reference| {
            let all = candidates(reference);
            most.set(most.get().max(all.len()));
            Some(all)
        });
        let is_typed = |read: &Expression| read.type_error.is_none();
        let in_copy = |nth: usize| {
            let nth_of = |all: Vec<VarId>| Vec::from_iter(all.into_iter().cycle().nth(nth));
            self.read_expression(text, |it| Some(nth_of(candidates(it)))).ok().filter(is_typed)
        };
        let has_copies = most.get() > 1 && !for_all.as_ref().is_ok_and(is_typed);
        let tried = if has_copies { most.get().min(MAX_COPIES_TRIED) } else { 0 };
        let general = Rc::new((0..tried).find_map(in_copy).map_or(for_all, Ok)?);
        let readings =
            |loaded| Readings { text: text.to_owned(), loaded, known: RefCell::default() };
        Ok(BreakExpression {
            general,
            by_copy: self.loaded.clone().filter(|_| has_copies).map(readings),
        })
    }
}

impl BreakExpression {
    pub(super) fn depends_on_the_copy(&self) -> bool {
        self.by_copy.is_some()
    }

    /// The reading for a step at which the general one's parameters mean these `variables`.
    pub(super) fn for_variables(
        &self,
        variables: Vec<VarId>,
        machine: &dyn FastMachine,
        symbols: &SymbolTable,
    ) -> Reading {
        let Some(Readings { text, loaded, known }) = &self.by_copy else {
            return Ok(Rc::clone(&self.general));
        };
        let read = |variables: &Vec<VarId>| {
            let meant = |reference: Reference| {
                let mut named = self.general.parameters.iter().zip(variables);
                let own = named.find(|((_, it), _)| *it == reference).map(|(_, &var)| vec![var]);
                Some(own.unwrap_or_else(|| symbols.variables(reference.symbol).to_vec()))
            };
            let read = Expression::read(text, loaded, machine, symbols, meant);
            read.map(Rc::new).map_err(|error| match error {
                CommandError::Expression(diagnostic) => Failure::IllTyped(diagnostic.message),
                other => Failure::IllTyped(other.to_string()),
            })
        };
        known.borrow_mut().entry(variables).or_insert_with_key(read).clone()
    }
}
